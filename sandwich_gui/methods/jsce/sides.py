"""What is read from the drawing for each sign of the moment: d, z and A_s, and their dimensions."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sandwich_gui import mechanics
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc, Table
from sandwich_gui.calc.terms import Mask, Term, fraction, least
from sandwich_gui.methods.bending import SectionModel, forces_table
from sandwich_gui.methods.jsce.anatomy import Face, Frame
from sandwich_gui.methods.jsce.stage import Stage, corroded_note, from_drawing
from sandwich_gui.model.dimensions import Dimension, Zone
from sandwich_gui.model.shapes import rectangle
from sandwich_gui.units.table import mm, mm2, one

_LEVER_ARM = (
    "z runs from the middle of the tension steel to the compressive resultant at the ultimate state in pure bending, "
    "with the webs left out."
)


@dataclass(frozen=True)
class Side:
    compressed: Face
    stretched: Face
    applies: Mask
    d: Term
    z: Term
    A_s: Term
    p_w: Term
    beta_d: Term
    beta_p: Term
    drawn_z: float
    pure_bending: tuple[SectionModel, Floats]

    def pure_bending_table(self, _: int | None) -> Table:
        model, plane = self.pure_bending
        table = forces_table(model.section, model.tags, plane, {})
        return Table("For z: the forces in pure bending without the webs", table.columns, table.rows, table.has_total)


@lru_cache(maxsize=64)
def _pure_bending(section: mechanics.Section, frame: Frame) -> tuple[Floats, list[float]]:
    """In sagging and in hogging: the strain plane, and the level of the compressive resultant."""
    y, z = frame.normal
    solution = mechanics.solve(section, [(0, z, y), (0, -z, -y)])
    N, My, Mz = mechanics.compression(section, solution.planes).T
    return solution.planes, (frame.local(section.moment_point)[1] + (My * z + Mz * y) / np.where(N, N, np.nan)).tolist()


def sides_of(stage: Stage) -> tuple[Side, ...]:
    """Sagging, then hogging."""
    sandwich = stage.sandwich
    webs = {web.index for web in sandwich.webs}
    model = stage.model_of({index: law for index, law in stage.laws.items() if index not in webs})
    planes, levels = _pure_bending(model.section, sandwich.frame)
    return tuple(
        _side(stage, face, level, (model, plane))
        for face, level, plane in zip(sandwich.faces, levels, planes, strict=True)
    )


def _side(stage: Stage, compressed: Face, resultant: float, pure_bending: tuple[SectionModel, Floats]) -> Side:
    calc, stretched, entered = Calc(), stage.sandwich.opposite(compressed), stage.side_overrides(compressed)
    sense = "sagging" if compressed.sign > 0 else "hogging"
    steel = f"{stretched.name} {'skin' if stretched.skins else 'bars'}"
    drawn_z = compressed.sign * (resultant - stretched.middle)
    about = f"Effective depth, {sense}{corroded_note(compressed, stretched)}"
    d = from_drawing("d", abs(compressed.outer - stretched.middle), entered.d, mm, about, key="d")
    z = from_drawing("z", drawn_z, entered.z, mm, f"Lever arm, {sense}", key="z", note=_LEVER_ARM)
    A_s = from_drawing("A_s", stretched.area, entered.A_s, mm2, f"Area of the {steel}{corroded_note(stretched)}")
    ref = "6.3.3(3)"
    p_w = calc.let("p_w", A_s / (stage.b_w * d), one, "Ratio of tension steel", ref=ref)
    beta_d = calc.let("beta_d", least((1000 / d) ** fraction(1, 4), 1.5), one, "Size effect", ref=ref, empirical=True)
    beta_p = calc.let("beta_p", least((100 * p_w) ** fraction(1, 3), 1.5), one, "Effect of the steel", ref=ref)
    applies = stage.applies & stage.actions.compress(compressed)
    return Side(compressed, stretched, applies, d, z, A_s, p_w, beta_d, beta_p, drawn_z, pure_bending)


def dimensions_of(stage: Stage, side: Side) -> tuple[Dimension, ...]:
    """Sagging on the right of the section, and hogging on its left."""
    sandwich, entered, face = stage.sandwich, stage.side_overrides(side.compressed), side.compressed
    at, edge, steel = sandwich.frame.point, sandwich.u1 if face.sign > 0 else sandwich.u0, side.stretched.middle
    dimensions = [Dimension(at(edge, face.outer), at(edge, steel), "d", override=entered.d)]
    if np.isfinite(side.drawn_z):
        resultant = steel + face.sign * side.drawn_z
        dimensions.append(Dimension(at(edge, resultant), at(edge, steel), "z", override=entered.z))
    spans = sandwich.spans_of(face.gap) if face.gap else []
    symbols = ("b_1", "b_2") if len(spans) > 1 and entered.b is None else ("b",)
    for symbol, span in zip(symbols, spans, strict=False):
        start, end = (at(u, face.outer) for u in span[:: face.sign])
        dimensions.append(Dimension(start, end, symbol, override=entered.b))
    return tuple(dimensions)


def zone_of(stage: Stage, side: Side) -> Zone:
    """The tension steel."""
    sandwich, face = stage.sandwich, side.stretched
    half = face.t / 2 or max(bar.part.d for bar in face.bars) / 2
    corners = rectangle(sandwich.u0, face.middle - half, sandwich.u1, face.middle + half)
    label = f"Tension {'skin' if face.skins else 'bars'} in {'sagging' if face.sign < 0 else 'hogging'}"
    return Zone(label, tuple(sandwich.frame.point(*corner) for corner in corners))
