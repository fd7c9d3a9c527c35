"""Checks and their statuses. What was not checked never looks like a pass."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from sandwich_gui.calc.record import Calc
from sandwich_gui.calc.terms import NO_RESISTANCE, Mask, Note, Operation, Step, Term, at_load
from sandwich_gui.calc.working import Line, entries_for, working
from sandwich_gui.units.table import System

LIMIT = 1 + 1e-9
"""A utilisation of exactly 1 passes, whatever the last bit of the arithmetic."""
_REMARKS = ("reading", "assumption", "override", "warning", "confirm")
_ONCE = np.ones(1, bool)


class Status(IntEnum):
    """From best to worst."""

    NOT_APPLICABLE = 0
    INFO = 1
    PASS = 2
    MISSING_INPUT = 3
    OUTSIDE_SCOPE = 4
    NOT_CONVERGED = 5
    FAIL = 6

    @property
    def key(self) -> str:
        return self.name.lower().replace("_", "-")

    @property
    def label(self) -> str:
        return self.name.capitalize().replace("_", " ")

    @property
    def is_incomplete(self) -> bool:
        return Status.PASS < self < Status.FAIL


@dataclass(frozen=True)
class Topic:
    """What a check is about."""

    id: str
    title: str
    ref: str
    covers: tuple[str, ...] = ()
    """The forces that it answers for, in the loads that it applies to."""
    detail: bool = False
    """A rule of detailing: it sets the member's utilisation only when it fails."""


@dataclass(frozen=True)
class Gap:
    """Loads that a check applies to but can't judge, and why."""

    status: Status
    loads: Mask | bool
    message: str


@dataclass(frozen=True, eq=False)
class Variant:
    calc: Calc
    parts: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Check:
    """The arrays have one entry for each of the member's loads, or a single entry if `per_load` is false."""

    topic: Topic
    per_load: bool
    utilisations: NDArray[np.float64]
    """NaN where there is none."""
    statuses: NDArray[np.int8]
    variants: tuple[Variant, ...]
    chosen: NDArray[np.intp]
    """Which variant governs."""
    messages: tuple[str, ...] = ()
    """Why it did not apply, or could not judge."""
    rank: NDArray[np.float64] | None = None
    """What picks the governing load of a check that has no utilisation."""

    @cached_property
    def status(self) -> Status:
        return Status(self.statuses.max(initial=0))

    @cached_property
    def utilisation(self) -> float | None:
        worst = float(np.fmax.reduce(self.utilisations, initial=np.nan))
        return None if np.isnan(worst) else worst

    @cached_property
    def governing(self) -> int | None:
        """The worst load."""
        if not self.per_load or self.status is Status.NOT_APPLICABLE:
            return None
        size = self.utilisations if self.rank is None else self.rank
        candidates = self.statuses == self.status if self.utilisation is None else ~np.isnan(self.utilisations)
        return int(np.argmax(np.where(candidates, _comparable(size), -np.inf)))

    def status_at(self, load: int | None) -> Status:
        return Status(self.statuses[load]) if self.per_load and load is not None else self.status

    def utilisation_at(self, load: int | None) -> float | None:
        if not self.per_load or load is None:
            return self.utilisation
        return None if np.isnan(self.utilisations[load]) else float(self.utilisations[load])

    def _case(self, load: int | None) -> tuple[Variant, int | None]:
        load = self.governing if load is None or not self.per_load else load
        return self.variants[0 if not len(self.chosen) else self.chosen[load or 0]], load

    def parts(self, load: int | None = None) -> tuple[int, ...]:
        """The indices of the parts that it concerns."""
        return self._case(load)[0].parts

    def working(self, load: int | None = None, system: System = "si") -> list[Line]:
        """For one load, by default the governing one. Empty for a load that it doesn't apply to."""
        variant, load = self._case(load)
        return [] if self.status_at(load) is Status.NOT_APPLICABLE else working(variant.calc, load, system)

    def values(self, load: int | None = None) -> dict[str, float]:
        """The lines that have a `key`, each in its own unit."""
        variant, load = self._case(load)
        steps = [entry for entry in entries_for(variant.calc, load) if isinstance(entry, Step) and entry.key]
        values = {step.key: at_load(step.value, load) / step.unit.scale for step in steps}
        for key, (value_for, unit) in variant.calc.on_demand.items():
            if load is not None and (value := value_for(load)) is not None:
                values[key] = value / unit.scale
        return {key: float(value) for key, value in values.items() if np.isfinite(value)}

    @cached_property
    def remarks(self) -> tuple[Note, ...]:
        """The readings, assumptions, overrides, warnings and items to confirm that hold for any of its loads."""
        found: dict[str, Note] = {}
        for number, variant in enumerate(self.variants):
            governed = (self.chosen == number) & (self.statuses != Status.NOT_APPLICABLE)
            for note in _remarks_in(variant.calc) if governed.any() else ():
                if note.text not in found and (governed & note.when).any():
                    found[note.text] = note
        return tuple(found.values())


def _comparable(sizes: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where(np.isnan(sizes), -1.0, np.maximum(sizes, -1e300))


def _remarks_in(calc: Calc) -> Iterator[Note]:
    seen: set[Step] = set()
    pending: list[object] = list(reversed(calc.entries))
    while pending:
        item = pending.pop()
        # A core has thousands of items, and `isinstance` would take most of the time.
        if type(item) is Operation:
            pending += item.args
        elif type(item) is Step and item not in seen:
            seen.add(item)
            pending.append(item.formula)
            for note in item.notes:
                pending.append(Note(note.text, note.kind, np.logical_and(note.when, item.when)))
        elif type(item) is Note and item.kind in _REMARKS:
            yield item


def _blank(
    topic: Topic, calc: Calc, applies: Mask | None, status: Status, parts: Iterable[int], *messages: str
) -> Check:
    statuses = (_ONCE if applies is None else applies) * np.int8(status)
    variants, count = (Variant(calc, tuple(parts)),), len(statuses)
    return Check(topic, applies is not None, np.full(count, np.nan), statuses, variants, np.zeros(count, int), messages)


def verdict(
    topic: Topic,
    calc: Calc,
    utilisation: Term,
    applies: Mask | None,
    *,
    parts: Iterable[int] = (),
    gaps: Iterable[Gap] = (),
) -> Check:
    """Pass or fail, for the loads in `applies`; None for a check that doesn't depend on the loads.

    `utilisation` is the last line of `calc`, made with `ratio`.
    """
    rated = _ONCE if applies is None else applies
    statuses, messages = rated * np.int8(Status.PASS), []
    values = np.minimum(utilisation.value, NO_RESISTANCE) + np.zeros(len(rated))
    no_number = Gap(Status.NOT_CONVERGED, ~(values >= 0), "The calculation gave no valid result.")
    for gap in (*gaps, no_number):
        if gap.loads is not False and np.count_nonzero(inside := rated & gap.loads):
            statuses[inside], rated = gap.status, rated & ~inside
            messages.append(gap.message)
    values = np.where(rated, values, np.nan)
    statuses[values > LIMIT] = int(Status.FAIL)
    variants, chosen = (Variant(calc, tuple(parts)),), np.zeros(len(rated), int)
    return Check(topic, applies is not None, values, statuses, variants, chosen, tuple(messages))


def unchecked(
    topic: Topic, status: Status, message: str, applies: Mask | None = None, *, parts: Iterable[int] = ()
) -> Check:
    """A check that doesn't apply, or that should but can't be made."""
    return _blank(topic, Calc(), applies, status, parts, message)


def information(
    topic: Topic, calc: Calc, applies: Mask | None, *, rank: Term | None = None, parts: Iterable[int] = ()
) -> Check:
    """A working that never decides whether the member passes. The load with the greatest `rank` is shown."""
    check = _blank(topic, calc, applies, Status.INFO, parts)
    return check if rank is None else replace(check, rank=np.broadcast_to(rank.value, check.statuses.shape))


def worst_of(checks: Sequence[Check]) -> Check:
    """One check from variants of it, such as each profile or each sign of the moment: each load takes its worst."""
    if len(checks) == 1:
        return replace(checks[0], messages=tuple(dict.fromkeys(checks[0].messages)))
    statuses = np.array([check.statuses for check in checks])
    utilisations = np.array([check.utilisations for check in checks])
    ranks = np.array([check.utilisations if check.rank is None else check.rank for check in checks])
    among_worst = np.where(statuses == statuses.max(axis=0), _comparable(ranks), -np.inf)
    worst = among_worst.argmax(axis=0), np.arange(statuses.shape[1])
    offsets = accumulate((len(check.variants) for check in checks), initial=0)
    chosen = np.array([check.chosen + offset for check, offset in zip(checks, offsets, strict=False)])
    return replace(
        checks[0],
        utilisations=utilisations[worst],
        statuses=statuses[worst],
        variants=tuple(variant for check in checks for variant in check.variants),
        chosen=chosen[worst],
        messages=tuple(dict.fromkeys(message for check in checks for message in check.messages)),
        rank=ranks[worst] if any(check.rank is not None for check in checks) else None,
    )
