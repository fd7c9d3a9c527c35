"""From a drawing to the section solver, and from its answer to a working that a checker can verify."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from sandwich_gui import mechanics
from sandwich_gui.calc.checks import Gap, Status
from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc, Column, Table
from sandwich_gui.calc.terms import NO_RESISTANCE, Mask, Term, Value
from sandwich_gui.mechanics import Law, Section
from sandwich_gui.methods.plug import Job
from sandwich_gui.model.parts import Bars, Part, Plate
from sandwich_gui.model.shapes import polygons_in, rings_in
from sandwich_gui.results.bending import Bending, Tag
from sandwich_gui.units.table import MPa, kN, kNm, mm, mm2, one, per_km, permille


@dataclass(frozen=True)
class SectionModel:
    section: Section
    tags: Mapping[int, Tag]
    laws: Mapping[int, Law]
    """Of each part that is in it."""


def zone_tag(job: Job, index: int) -> int:
    """The tag of a part's zone. The rest of the part, like every other part, is tagged with its index."""
    return len(job.layout.parts) + index


def build_section(
    job: Job, law_of: Callable[[int, Part], Law | None], zones: Mapping[int, shapely.Geometry] | None = None
) -> SectionModel:
    """`law_of` gives None for a part that is left out. `zones` marks areas of parts that can be weakened apart."""
    layout, zones = job.layout, zones or {}
    laws = {index: law for index, part in enumerate(layout.parts) if (law := law_of(index, part)) is not None}
    tags = {index: Tag(index, _row_label(job, index)) for index in laws}
    regions = []
    for piece in (piece for piece in layout.pieces if piece.index in laws):
        areas = {piece.index: piece.rings}
        if piece.index in zones:
            tag, zone = zone_tag(job, piece.index), zones[piece.index]
            tags[tag] = Tag(piece.index, f"{layout.label(piece.index)}, shear area")
            cuts = {piece.index: piece.shape - zone, tag: piece.shape & zone}
            areas = {each: list(map(rings_in, polygons_in(cut))) for each, cut in cuts.items()}
        regions += [_region(polygon, laws[piece.index], tag) for tag, polygons in areas.items() for polygon in polygons]
    return SectionModel(Section(regions, _bars(job, laws), job.moment_point), tags, laws)


def cut_from(whole: SectionModel, job: Job) -> SectionModel:
    """The section of a layout that has some of the whole's steel and bars, and a part of its concrete."""
    pieces, section, laws = job.layout.pieces, whole.section, whole.laws
    steel = {piece.index for piece in pieces if not piece.is_concrete}
    regions = [region for region in section.regions if whole.tags[region.tag].part in steel]
    regions += [_region(net, laws[each.index], each.index) for each in pieces if each.is_concrete for net in each.rings]
    return SectionModel(Section(regions, _bars(job, laws), job.moment_point), whole.tags, laws)


def _bars(job: Job, laws: Mapping[int, Law]) -> list[mechanics.Bar]:
    return [
        mechanics.Bar(*bar.at, bar.area, laws[bar.index], bar.index, None if bar.host is None else laws.get(bar.host))
        for bar in job.layout.bars
        if bar.index in laws
    ]


def _region(rings: list[Floats], law: Law, tag: int) -> mechanics.Region:
    return mechanics.Region(rings[0], rings[1:], law, tag)


def _row_label(job: Job, index: int) -> str:
    part = job.layout.parts[index]
    if isinstance(part, Bars):
        return f"Bars, {part.material}"
    if isinstance(part, Plate) and part.role == "stiffener":
        return f"Stiffeners, {part.material}"
    return job.layout.label(index)


def solve_bending(
    job: Job,
    check: str,
    model: SectionModel,
    applies: Mask,
    *,
    scales: Mapping[int, Value] | None = None,
    factor: float = 1.0,
    loads: Floats | None = None,
) -> Bending:
    """Solve the loads in `applies`. `scales` weakens tags, by one factor or one for each load.

    `loads` replaces the member's own N, My and Mz, as for second-order moments.
    """
    loads, scales = job.forces[:, :3] if loads is None else loads, scales or {}
    solution = (
        mechanics.solve(model.section, loads[applies], _among(scales, applies), job.progress) if applies.any() else None
    )
    return _bending(check, Bent(model, applies, loads), scales, factor, solution)


class Bent(NamedTuple):
    model: SectionModel
    applies: Mask
    loads: Floats


def solve_bendings(check: str, cases: Sequence[Bent], scales: Mapping[int, Value]) -> list[Bending]:
    """As `solve_bending` for each, and quicker, for so few loads that they need no report of progress."""
    problems = [(model.section, loads[rows], _among(scales, rows)) for model, rows, loads in cases if rows.any()]
    solutions = iter(mechanics.solve_each(problems))
    return [_bending(check, case, scales, 1.0, next(solutions) if case.applies.any() else None) for case in cases]


def _among(scales: Mapping[int, Value], loads: Mask) -> mechanics.Scales:
    return {tag: scale[loads] if np.ndim(scale) else scale for tag, scale in scales.items()} or None


def _bending(
    check: str, case: Bent, scales: Mapping[int, Value], factor: float, solution: mechanics.Solution | None
) -> Bending:
    model, applies, loads = case
    utilisation, plastic = np.full(len(applies), np.nan), np.zeros(len(applies), bool)
    planes, resistance = np.full((2, len(applies), 3), np.nan)
    if solution:
        utilisation[applies] = np.where(solution.converged, np.minimum(solution.utilisation, NO_RESISTANCE), np.nan)
        planes[applies], resistance[applies], plastic[applies] = solution.planes, solution.resistance, solution.plastic
    return Bending(
        check, model.section, model.tags, applies, loads, scales, factor, utilisation, planes, resistance, plastic
    )


def unsolved(bending: Bending) -> Gap:
    message = "The section solver found no strain plane in equilibrium."
    return Gap(Status.NOT_CONVERGED, np.isnan(bending.utilisation), message)


def ultimate_state(calc: Calc, bending: Bending) -> Term:
    """Record the strain plane and each part's force, and give λ: the factor that takes the load to the surface."""
    with np.errstate(divide="ignore"):
        factor = np.where(bending.utilisation >= NO_RESISTANCE, 0.0, 1 / bending.utilisation)
    found, planes = (factor > 0) & np.isfinite(factor), _without_noise(bending.planes)
    calc.heading("Ultimate state at the load's eccentricity")
    calc.note("The section has no resistance to this combination of forces.", when=factor == 0)
    with calc.only(found):
        plastic = "The steel is fully plastic. The strains below only place the neutral axis: their size means nothing."
        calc.note(plastic, when=bending.plastic)
        calc.note("Strain is ε = ε₀ + κy·z + κz·y, positive in compression, with y and z from the moment point.")
        calc.given("eps_0", planes[:, 0], permille, "Strain at the moment point")
        calc.given("kappa_y", planes[:, 1], per_km, "Curvature about y")
        calc.given("kappa_z", planes[:, 2], per_km, "Curvature about z")
        calc.table(
            lambda load: forces_table(bending.section, bending.tags, bending.planes[load], bending.scales_at(load))
        )
    return calc.given("lambda", factor, one, "Factor on N, My and Mz that gives the sums of these forces")


def _without_noise(planes: Floats) -> Floats:
    """A term of the strain that is a millionth of the others, a metre from the moment point, is the solver's noise."""
    strains = np.abs(planes) * (1, 1000, 1000)
    return np.where(strains < 1e-6 * strains.max(axis=1, keepdims=True), 0.0, planes)


def forces_table(section: Section, tags: Mapping[int, Tag], plane: Floats, scales: Mapping[int, float]) -> Table:
    """Each part's force and lever arms under a strain plane, and their sums."""
    sums: dict[tuple[str, str], Floats] = {}
    for share in mechanics.breakdown(section, plane, scales or None):
        key = (share.sense, tags[share.tag].label)
        sums[key] = sums.get(key, np.zeros(4)) + np.array([share.area, share.N, share.My, share.Mz])
    largest = np.abs(np.array([*sums.values(), np.zeros(4)])).max(axis=0)
    noise = 1e-6 * np.array([0, largest[1], largest[2:].max(), largest[2:].max()]) + 1e-3

    def clean(values: Floats) -> list[float]:
        return [float(value) for value in np.where(np.abs(values) < noise, 0.0, values)]

    rows: list[tuple[str | float | None, ...]] = []
    for sense in ("compression", "tension"):
        for label, (area, N, My, Mz) in ((key[1], clean(values)) for key, values in sums.items() if key[0] == sense):
            if N:
                rows.append((label, area, N / area if area else None, N, My / N, Mz / N, My, Mz))
    _, N, My, Mz = clean(sum(sums.values(), np.zeros(4)))
    columns = (
        Column("Part"),
        Column("Area", mm2, "A"),
        Column("Mean stress", MPa, "sigma"),
        Column("Force", kN, "N"),
        Column("Lever", mm, "z"),
        Column("Lever", mm, "y"),
        Column("Moment", kNm, "M_y"),
        Column("Moment", kNm, "M_z"),
    )
    total = ("Sum", None, None, N, None, None, My, Mz)
    return Table("Forces in the parts, compression positive", columns, (*rows, total), has_total=True)


def resistance_at_same_axial_force(calc: Calc, bending: Bending) -> None:
    """Record, beside the utilisation, the moment resistance at the load's own N and moment direction."""

    def table(load: int | None) -> Table:
        N, My, Mz = bending.loads[load].tolist()
        M_Rd = bending.moment_resistance(load or 0)
        columns = (Column("Axial force", kN, "N"), Column("Moment", kNm, "M"), Column("Resistance", kNm, "M_Rd"))
        M = float(np.hypot(My, Mz))
        title = "For information: the greatest moment that passes, with all factors, at the same axial force"
        if M_Rd is not None and M_Rd > M and bending.utilisation[load] * bending.factor > 1 + 1e-6:
            title += ". This load's moment is too small: the axial force is carried only off the moment point"
        return Table(title, columns, ((N, M, "none at this N" if M_Rd is None else M_Rd),))

    calc.table(table)
    calc.publish("M_Rd_at_N", bending.moment_resistance, kNm)
