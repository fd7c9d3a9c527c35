"""Several sections that go through one search, which has a fixed cost for each step however few its lines.

Each row belongs to one section. A `Crowd` stands in for both the body and the limits, row by row.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .body import Body
from .integration import Response, Strengths, response_from, take
from .laws import Array, Index
from .section import Section


@dataclass(frozen=True, eq=False)
class Crowd:
    members: Sequence[tuple[Body, Strengths | None]]
    owners: Index  # of each row, in rising order
    loads: Index  # each row's place among its owner's strengths
    columns: Array  # as in `Limits`, after an axis for the rows
    pivots: Array
    corners: Array

    @classmethod
    def of(cls, sections: Sequence[Section], strengths: Sequence[Strengths | None], counts: Sequence[int]) -> "Crowd":
        """The sections must all have concrete that crushes, and one yield strain."""
        owners = np.repeat(np.arange(len(sections)), counts)
        loads = np.concatenate([np.arange(count) for count in counts])
        tables = zip(
            *((each.limits.columns, each.limits.pivots, each.limits.corners) for each in sections), strict=True
        )
        members = [(section.body, each) for section, each in zip(sections, strengths, strict=True)]
        return cls(members, owners, loads, *(_stacked(table)[owners] for table in tables))

    @staticmethod
    def admits(sections: Sequence[Section]) -> bool:
        return all(
            each.limits.corners.size and each.body.yield_strain == sections[0].body.yield_strain for each in sections
        )

    @property
    def yield_strain(self) -> float:
        return self.members[0][0].yield_strain

    @cached_property
    def flexibility(self) -> Array:
        return np.array([body.flexibility for body, _ in self.members])[self.owners]

    def take(self, rows: Index) -> "Crowd":
        """`rows` must rise."""
        tables = (table.take(rows, axis=0) for table in (self.columns, self.pivots, self.corners))
        return Crowd(self.members, self.owners[rows], self.loads[rows], *tables)

    def respond(self, planes: Array, _: Strengths | None = None) -> Response:
        sums = [body.integrator.sums(planes[rows], strengths) for body, rows, strengths in self._turns]
        return response_from(np.concatenate(sums, axis=1), planes)

    @cached_property
    def _turns(self) -> list[tuple[Body, slice, Strengths | None]]:
        """Each section that has rows left, with them and their strengths."""
        bounds = self.owners.searchsorted(np.arange(len(self.members) + 1)).tolist()
        return [
            (body, slice(first, last), take(strengths, self.loads[first:last]))
            for (body, strengths), first, last in zip(self.members, bounds, bounds[1:], strict=False)
            if first < last
        ]

    def ratios(self, planes: Array) -> Array:
        by_row = planes.swapaxes(0, 1)
        strains = by_row @ self.corners
        least = strains[np.arange(len(strains)), :, strains[:, 0].argmin(axis=1)]
        ratios: Array = (by_row @ self.columns + least[..., None] * self.pivots[:, None]).transpose(1, 2, 0).copy()
        return ratios

    def usage(self, planes: Array) -> Array:
        usage: Array = self.ratios(planes[None])[0].max(axis=0)
        return usage


def _stacked(tables: Sequence[Array]) -> Array:
    """Made equally long by repeating their own entries, which changes no greatest or least."""
    longest = np.arange(max(table.shape[-1] for table in tables))
    return np.array([table.take(longest, axis=-1, mode="wrap") for table in tables])
