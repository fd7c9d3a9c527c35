"""The areas and second moments of the concrete, the profiles and the bars, as terms."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc, reading
from sandwich_gui.calc.terms import Term, total
from sandwich_gui.methods.eurocode import BLOCK_FACTOR, DesignConcrete, DesignMaterials, DesignSteel
from sandwich_gui.methods.hybrid.lines import PAPER, Lines
from sandwich_gui.model.layout import Layout
from sandwich_gui.model.parts import Bars, ConcreteShape
from sandwich_gui.units.table import kN, mm2, mm4, one

LEAST_BARS = 0.003
"""Of the concrete of a composite column, EN 1994-1-1 6.7.5.2(1)."""
_NAMES = {"a": "profiles", "c": "concrete", "s": "bars"}
_SYMMETRIC = np.array([[0, 1, 2], [1, 3, 4], [2, 4, 5]])


@dataclass(frozen=True, eq=False)
class Portion:
    """All that is of one material."""

    kind: str
    """"c" for concrete, "a" for profiles and "s" for bars, as in the symbols."""
    lines: Lines
    moments: Floats
    """The integrals of the products of 1, y and z, from the gross centroid."""
    A: Term
    E: Term
    f_k: Term
    f_d: Term


class Amounts:
    def __init__(self, layout: Layout, design: DesignMaterials, leg: str = "") -> None:
        self._lines = Lines(leg)
        sums: dict[int, tuple[str, DesignConcrete | DesignSteel, Floats]] = {}
        for index, moments in _moments(layout).items():
            part = layout.parts[index]
            kind = "c" if isinstance(part, ConcreteShape) else "s" if isinstance(part, Bars) else "a"
            material = design.of_part(part)
            sums[id(material)] = kind, material, moments + sums.get(id(material), (0, 0, 0))[2]
        kinds = [kind for kind, _, _ in sums.values()]
        self.portions: list[Portion] = []
        for number, (kind, material, moments) in enumerate(sums.values()):
            lines = Lines(str(kinds[: number + 1].count(kind)) if kinds.count(kind) > 1 else "", leg)
            A = lines.given(
                f"A_{kind}", moments[0, 0], mm2, f"{'Net area' if kind == 'c' else 'Area'} of {_NAMES[kind]}"
            )
            if isinstance(material, DesignConcrete):
                self.portions.append(Portion(kind, lines, moments, A, material.E_cm, material.f_ck, material.f_cd))
            else:
                self.portions.append(Portion(kind, lines, moments, A, material.E, material.f_y, material.f_yd))
        self.portions.sort(key=lambda portion: portion.kind)

    def sum(self, kinds: str, term: Callable[[Portion], Term]) -> Term:
        return total(*(term(portion) for portion in self.portions if portion.kind in kinds))

    def has(self, kind: str) -> bool:
        return any(portion.kind == kind for portion in self.portions)

    @cached_property
    def bar_ratio(self) -> float:
        """The area of the bars over the net area of the concrete."""
        bars, concrete = (sum(each.A.value for each in self.portions if each.kind == kind) for kind in "sc")
        return float(bars / concrete) if concrete else 0.0

    def squash_load(self, strength: Callable[[Portion], Term]) -> Term:
        return self.sum("acs", lambda each: (BLOCK_FACTOR * each.A if each.kind == "c" else each.A) * strength(each))

    @cached_property
    def N_pl_Rd(self) -> Term:
        net = reading("In (55) the concrete's area is net of the steel, though the paper calls it gross.")
        formula = self.squash_load(lambda each: each.f_d)
        return self._lines.let("N_pl,Rd", formula, kN, "Plastic resistance", ref=f"{PAPER} (55)", notes=net)

    @cached_property
    def delta(self) -> Term:
        steel = self.sum("a", lambda each: each.A * each.f_d)
        return self._lines.let("delta", steel / self.N_pl_Rd, one, "Steel contribution ratio", ref=f"{PAPER} (54)")

    @cached_property
    def _stiffness(self) -> Floats:
        return np.asarray(sum(portion.E.value * portion.moments for portion in self.portions))

    @cached_property
    def centroid(self) -> Floats:
        """Of the transformed section, from the gross centroid."""
        return np.asarray(self._stiffness[0, 1:] / self._stiffness[0, 0])

    @property
    def bending_stiffness(self) -> Floats:
        """The integrals of E times the products of y and z, from `centroid`."""
        return np.asarray(self._stiffness[1:, 1:] - self._stiffness[0, 0] * np.outer(self.centroid, self.centroid))

    def second_moments(self, direction: Floats, suffix: str = "") -> dict[Portion, Term]:
        """For bending that compresses the side in `direction`, about the transformed section's centroid."""
        lever, terms = np.array([-self.centroid @ direction, *direction]), {}
        for each in self.portions:
            symbol = ",".join(filter(None, (f"I_{each.kind}", suffix)))
            value = max(float(lever @ each.moments @ lever), 0.0)
            terms[each] = each.lines.given(symbol, value, mm4, f"Second moment of {_NAMES[each.kind]}")
        return terms

    def stiffness(self, kinds: str, second_moments: dict[Portion, Term]) -> Term:
        return self.sum(kinds, lambda each: each.E * second_moments[each])

    def transformed_area(self, calc: Calc, E_cm: Term) -> Term:
        area = self.sum("acs", lambda each: each.A if each.E is E_cm else each.A * each.E / E_cm)
        return calc.let("A_tr", area, mm2, "Transformed area")


@lru_cache(maxsize=64)
def _moments(layout: Layout) -> dict[int, Floats]:
    """For each part. An edge adds the triangle that it makes with the origin; a bar moves area out of its host."""
    rings = [
        (piece.index, number > 0, ring)
        for piece in layout.pieces
        for polygon in piece.rings
        for number, ring in enumerate(polygon)
    ]
    parts, is_hole, corners = zip(*rings, strict=True)
    sizes = np.array([len(ring) for ring in corners])
    p = (np.concatenate(corners) - layout.centroid).T / 2
    ends, following = sizes.cumsum(), np.arange(1, p.shape[1] + 1)
    following[ends - 1] -= sizes
    q = p.take(following, axis=1)
    thirds = (p[0] * q[1] - p[1] * q[0]) * (2 / 3)
    thirds *= np.where((np.add.reduceat(thirds, ends - sizes) < 0) == is_hole, 1.0, -1.0).repeat(sizes)
    centres, bar_areas = (layout.bar_centres - layout.centroid).T, np.array([bar.area for bar in layout.bars])
    # The midpoints of a triangle's sides integrate a quadratic exactly.
    y, z = np.concatenate([p, q, p + q, centres, centres], axis=1)
    area = np.concatenate([thirds, thirds, thirds, bar_areas, -bar_areas])
    of_bars = np.array([bar.index for bar in layout.bars] + [bar.host for bar in layout.bars], int)
    owner = np.concatenate([*[np.array(parts).repeat(sizes)] * 3, of_bars])
    products = (area, area * y, area * z, area * y * y, area * y * z, area * z * z)
    totals = np.array([np.bincount(owner, product, len(layout.parts)) for product in products])
    sums = totals.T.take(_SYMMETRIC, axis=1)
    return {index: sums[index] for index in totals[0].nonzero()[0].tolist()}
