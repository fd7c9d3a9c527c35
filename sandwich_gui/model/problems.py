"""What is wrong with a member's drawing."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from sandwich_gui.errors import suggestion
from sandwich_gui.model.fields import Point, materials_named, path_text, tag_of
from sandwich_gui.model.layout import TOUCH, Layout, Piece, Problem, lay_out
from sandwich_gui.model.materials import Materials, Steel
from sandwich_gui.model.parts import Tube
from sandwich_gui.model.project import Member
from sandwich_gui.model.shapes import thickness_of

SUSPECT_GAP = 2.0
"""Parts nearer than this, in mm, were probably meant to touch."""
LEAST_BAR_COVER = 10.0
"""EN 1992-1-1 4.4.1.2(2) allows no less in any exposure."""
_MOST_OF_A_KIND = 100
_BATCH = 200


def problems_of(member: Member, materials: Materials) -> tuple[Problem, ...]:
    """Errors first."""
    layout = lay_out(member.parts)
    found = [*_material_problems(member, materials, layout), *_geometry_problems(layout)]
    return tuple(sorted(found, key=lambda problem: not problem.error))


def _material_problems(member: Member, materials: Materials, layout: Layout) -> Iterator[Problem]:
    def fault(name: str, wanted: tuple[str, ...]) -> str | None:
        if name not in materials:
            return f'there is no material "{name}". {suggestion(name, materials)}'
        kind = tag_of(type(materials[name]))
        return None if kind in wanted else f'the material "{name}" is {kind}, but it must be {" or ".join(wanted)}.'

    alike = {(type(part), part.material): part for part in member.parts}
    faults = {key: fault(name, f.spec.material) for key, part in alike.items() for _, f, name in materials_named(part)}
    for index, part in enumerate(member.parts):
        if message := faults[type(part), part.material]:
            yield Problem(f"{layout.label(index)}: {message}", (index,))
    for path, field, name in materials_named(member.method):
        if message := fault(name, field.spec.material):
            yield Problem(f'Setting "{path_text(path)}": {message}')
    for piece in layout.pieces:
        steel = materials.get(piece.part.material)
        if (
            isinstance(steel, Steel)
            and steel.t_max
            and not piece.is_concrete
            and thickness_of(piece.part) > steel.t_max
        ):
            message = f'"{piece.part.material}" has no strength for steel thicker than {steel.t_max:g} mm.'
            yield Problem(f"{layout.label(piece.index)}: {message}", (piece.index,), _inside(piece.shape))


@lru_cache(maxsize=64)
def _geometry_problems(layout: Layout) -> tuple[Problem, ...]:
    if not layout.parts:
        return (Problem("Nothing is drawn yet."),)
    kinds = (_between_pieces(layout), _bars_in_concrete(layout), _bars_on_steel(layout))
    return (*layout.malformed, *(problem for kind in kinds for problem in _first_few(kind)))


def _first_few(problems: Iterator[Problem]) -> Iterator[Problem]:
    """Errors and warnings are counted apart, so that no number of warnings hides an error."""
    errors = warnings = 0
    for problem in problems:
        errors, warnings = errors + problem.error, warnings + (not problem.error)
        if problem.error or warnings <= _MOST_OF_A_KIND:
            yield problem
        if errors == _MOST_OF_A_KIND:
            return


def _inside(shape: shapely.Geometry) -> Point:
    point = shape.representative_point()
    return point.x, point.y


def _slack(piece: Piece) -> float:
    # A tube's polygon keeps its area by reaching a little past the true circle.
    return TOUCH + (piece.part.d / 1000 if isinstance(piece.part, Tube) else 0)


def _between_pieces(layout: Layout) -> Iterator[Problem]:
    shapes = np.array([piece.shape for piece in layout.pieces], object)
    if not len(shapes):
        return
    tree = shapely.STRtree(shapes)
    touching: list[tuple[int, int]] = []
    for i, j in tree.query(shapes, "dwithin", SUSPECT_GAP).T.tolist():
        if i >= j:
            continue
        first, second = layout.pieces[i], layout.pieces[j]
        pair, slack = (first.index, second.index), max(_slack(first), _slack(second))
        both = f"{layout.label(first.index)} and {layout.label(second.index)}"
        gap = first.shape.distance(second.shape)
        touching.append((i, j))
        if gap > slack:
            line = shapely.shortest_line(first.shape, second.shape)
            yield Problem(f"There is a gap of {gap:.2g} mm between {both}.", pair, _inside(line), error=False)
        elif first.is_concrete == second.is_concrete:
            shared = first.shape.intersection(second.shape)
            if shared.area and not shared.buffer(-slack / 2).is_empty:
                yield Problem(f"{both} overlap.", pair, _inside(shared))
    yield from _adrift(layout, touching)


def _adrift(layout: Layout, touching: list[tuple[int, int]]) -> Iterator[Problem]:
    """Pieces that are not joined to the largest one."""
    neighbours: dict[int, list[int]] = {i: [] for i in range(len(layout.pieces))}
    for i, j in touching:
        neighbours[i].append(j)
        neighbours[j].append(i)
    frontier = [max(neighbours, key=lambda i: layout.pieces[i].shape.area)]
    while frontier:
        frontier += neighbours.pop(frontier.pop(), [])
    for piece in (layout.pieces[i] for i in neighbours):
        message = f"{layout.label(piece.index)} is not joined to the rest, but is taken to act with it."
        yield Problem(message, (piece.index,), _inside(piece.shape), error=False)


def _faces(area: shapely.Geometry) -> shapely.Geometry:
    """Its boundary, less the hairlines that rounding leaves between parts that touch."""
    return area.buffer(TOUCH / 2, join_style="mitre").buffer(-TOUCH / 2, join_style="mitre").boundary


def _bars_in_concrete(layout: Layout) -> Iterator[Problem]:
    if not layout.bars:
        return
    points = shapely.points(layout.bar_centres)
    to_concrete_face = to_air = shapely.distance(points, _faces(layout.concrete))
    if layout.gross is not layout.concrete:
        to_air = shapely.distance(points, _faces(layout.gross))
    told: set[tuple[int, bool]] = set()
    for bar, inside, covered in zip(layout.bars, to_concrete_face.tolist(), to_air.tolist(), strict=True):
        outside, cover = bar.host is None or inside < bar.part.d / 2 - TOUCH, covered - bar.part.d / 2
        if (outside or cover < LEAST_BAR_COVER - TOUCH) and (bar.index, outside) not in told:
            told.add((bar.index, outside))
            fault = "is not inside the concrete" if outside else f"has only {max(cover, 0):.1f} mm of cover"
            yield Problem(f"{layout.label(bar.index)} {fault}.", (bar.index,), bar.at, error=outside)


def _bars_on_steel(layout: Layout) -> Iterator[Problem]:
    if not layout.bars:
        return
    steel = [piece for piece in layout.pieces if not piece.is_concrete]
    points = shapely.points(layout.bar_centres)
    radii = np.array([bar.part.d / 2 for bar in layout.bars])
    others = np.concatenate([points, np.array([piece.shape for piece in steel], object)])
    reach = np.concatenate([radii - TOUCH, [-_slack(piece) for piece in steel]])
    owners = [bar.index for bar in layout.bars] + [piece.index for piece in steel]
    tree, told = shapely.STRtree(others), set[tuple[int, ...]]()
    # In batches that pass over parts already at fault, so that a heap of bars is refused before every pair is found.
    for start in range(0, len(points), _BATCH):
        faulty = {owner for pair in told for owner in pair}
        batch = np.array([i for i in range(start, min(start + _BATCH, len(points))) if owners[i] not in faulty], int)
        found, other = tree.query(points[batch], "dwithin", 2 * radii.max())
        near = batch[found]
        clash = (near < other) & (shapely.distance(points[near], others[other]) < radii[near] + reach[other])
        for i, j in zip(near[clash].tolist(), other[clash].tolist(), strict=True):
            pair = tuple(sorted({owners[i], owners[j]}))
            if pair not in told:
                told.add(pair)
                names = " and ".join(map(layout.label, pair))
                message = f"{names} overlap." if len(pair) > 1 else f"The bars of {names} overlap each other."
                yield Problem(message, pair, layout.bars[i].at)
