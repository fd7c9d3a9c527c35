"""Charts, bar charts and sketches as vectors."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from sandwich_gui.calc.figures import BarChart, Chart, Figure, Floats, Label, Series, Shading, Sketch
from sandwich_gui.report.axes import Axes, Ruler, axes, left_margin, ruler
from sandwich_gui.report.blocks import Block
from sandwich_gui.report.boxes import Box, Path, Placed, beside, disc, line, stacked
from sandwich_gui.report.plot_parts import (
    LETTERING,
    Pen,
    Room,
    Scale,
    area,
    backed,
    beside_point,
    hatch,
    key,
    label_box,
    legend,
    pens_for,
    series_keys,
    series_marks,
    swatch,
)
from sandwich_gui.report.text import BODY, QUIET, paragraph, text_width
from sandwich_gui.units.table import System

Drawing = Callable[[float, float], Box]
"""Makes its own box, for a width and a height."""

_GAP, _HEIGHT = 18.0, 160.0
_MOST_UNNUMBERED = 5
_FEW_POINTS = 60
_LEAST_LETTERING = 0.78
_BAND_TOPS = (0.5, 0.75, 0.9, 1 + 1e-9)
_BANDS = (
    ("Utilisation ≤ 0.5", Pen("rule", fill="band-1")),
    ("≤ 0.75", Pen("rule", fill="band-2")),
    ("≤ 0.9", Pen("rule", fill="band-3")),
    ("≤ 1", Pen("rule", fill="band-4")),
    ("> 1: fails", Pen("fail", fill="band-5", hatch=(45,))),
    ("Not checked", Pen("rule", fill="paper", hatch=(0, 90))),
)


def figure_box(figure: Figure, system: System, width: float, height: float) -> Box:
    """With its title, legend and caption. `height` is the most that the picture itself may take."""
    keys: list[Box]
    if isinstance(figure, Chart) and not (figure.series or figure.shading):
        picture, keys = Box(width), []
    elif isinstance(figure, Chart):
        picture, keys = _chart(_numbered(figure), system, width, height)
    elif isinstance(figure, BarChart):
        picture, keys = _bar_chart(figure, system, width, height)
    else:
        picture, keys = _sketch(figure, system, width, 1.25 * height)
    return captioned(figure.title, picture, keys, figure.caption)


def captioned(title: str, picture: Box, keys: Sequence[Box], caption: str) -> Box:
    parts = [paragraph(title, BODY.bold, picture.width, 4), picture]
    parts += [legend(keys, picture.width)] if keys else []
    parts += [paragraph(caption, QUIET, picture.width, 16)] if caption else []
    return stacked(parts, 4.0)


def figure_blocks(figures: Sequence[Figure | Drawing], system: System, width: float) -> Iterator[Block]:
    """Two side by side; then those that need the whole width."""

    def box(figure: Figure | Drawing, room: float) -> Box:
        return figure(room, _HEIGHT) if callable(figure) else figure_box(figure, system, room, _HEIGHT)

    narrow = [figure for figure in figures if not _needs_width(figure)]
    for start in range(0, len(narrow), 2):
        row = narrow[start : start + 2]
        each = (width - _GAP) / 2 if len(row) == 2 else 0.68 * width
        yield Block(beside((box(figure, each) for figure in row), _GAP), 12.0)
    for figure in filter(_needs_width, figures):
        yield Block(box(figure, width), 12.0)


def _needs_width(figure: Figure | Drawing) -> bool:
    if isinstance(figure, BarChart):
        return (_LEAST_LETTERING * _longest_word(figure.categories) + 4) * len(figure.categories) > 200
    return isinstance(figure, Sketch) or (isinstance(figure, Chart) and len(figure.x.names) > 6)


def _longest_word(names: Sequence[str]) -> float:
    return max((text_width(word, LETTERING) for name in names for word in name.split()), default=0.0)


def _all_points(series: Sequence[Series], *more: Sequence[tuple[float, float]]) -> Floats:
    points = np.concatenate([np.zeros((0, 2)), *(np.column_stack([s.x, s.y]) for s in series), *filter(None, more)])
    return np.asarray(points[np.isfinite(points).all(axis=1)])


def _drawn(series: Sequence[Series], x: Scale, y: Scale, width: float) -> tuple[list[Placed], list[Box]]:
    pens = pens_for([(each.tone, each.kind, each.label) for each in series])
    items = [
        mark
        for each, pen in zip(series, pens, strict=True)
        for mark in series_marks(each.kind, np.column_stack([x(each.x), y(each.y)]), pen)
    ]
    return items, series_keys(series, pens, width)


def _chart(chart: Chart, system: System, width: float, height: float) -> tuple[Box, list[Box]]:
    labels = [label for label in chart.labels if np.isfinite(label.x + label.y)]
    grid = chart.shading
    corners = [(grid.x.min(), grid.y.min()), (grid.x.max(), grid.y.max())] if grid else []
    points = _all_points(chart.series, [(label.x, label.y) for label in labels], corners)
    y = ruler(chart.y, points[:, 1], system, height, margin=0.0 if grid else 0.06, upright=True)
    margin = 0.0 if grid or chart.x.names else 0.04
    x = ruler(chart.x, points[:, 0], system, width - left_margin(y) - 2, margin=margin, upright=False)
    frame = axes(x, y, width, height, upright_grid=not chart.x.names)
    shades, shade_keys = _shading(grid, frame, width) if grid else ([], [])
    lines, keys = _drawn(chart.series, frame.x, frame.y, width)
    backings, lettering = _chart_labels(chart, labels, frame, system, width)
    items = [*frame.under, *shades, *frame.over, *backings, *lines, *lettering]
    return Box(width, 0.0, frame.height, items), [*shade_keys, *keys]


def _numbered(chart: Chart) -> Chart:
    """Where there are more lines than dashes can tell apart, each carries its number."""
    lines = [s for s in chart.series if s.tone == "auto" and s.kind == "line" and s.label and len(_all_points([s])) > 1]
    if len(lines) <= _MOST_UNNUMBERED:
        return chart
    labels = []
    for number, each in enumerate(lines, 1):
        points = _all_points([each])
        at = (len(points) - 1) * number / (len(lines) + 1)
        x, y = (float(np.interp(at, np.arange(len(points)), column)) for column in points.T)
        labels.append(Label(x, y, str(number)))
    series = (replace(s, label=f"{lines.index(s) + 1}  {s.label}") if s in lines else s for s in chart.series)
    return replace(chart, series=tuple(series), labels=(*labels, *chart.labels))


def _chart_labels(
    chart: Chart, labels: Sequence[Label], frame: Axes, system: System, width: float
) -> tuple[list[Placed], list[Placed]]:
    """What goes under the series, and what goes over. Only a label that is centred on its point may hide a line."""
    room, under, over = Room(frame.bounds), list[Placed](), list[Placed]()
    room.inked = np.concatenate([room.inked, *(_ink(each, frame) for each in chart.series if labels)])
    for label in labels:
        box = label_box(label, system, 0.5 * width)
        corner = room.near(box, float(frame.x(label.x)), float(frame.y(label.y)), label.anchor)
        (over if label.anchor == "centre" else under).extend(backed(box, *corner))
    return under, over


def _ink(series: Series, frame: Axes) -> Floats:
    points = _all_points([series])
    places = np.column_stack([frame.x(points[:, 0]), frame.y(points[:, 1])])
    if series.kind == "points" and len(places) <= _FEW_POINTS:
        # A marker hides a letter, where a line only crosses it: so each counts for as much as a long line.
        return np.asarray(places[:, None] + disc(0, 0, 1.5, 100)).reshape(-1, 2)
    if series.kind == "points" or not 2 <= len(places) <= 1000:
        return places
    return np.asarray(shapely.get_coordinates(shapely.segmentize(shapely.LineString(places), 2.0)))


def _shading(shading: Shading, frame: Axes, width: float) -> tuple[list[Placed], list[Box]]:
    def edges(centres: Floats) -> Floats:
        return np.concatenate([centres[:1], (centres[1:] + centres[:-1]) / 2, centres[-1:]])

    xs, ys = frame.x(edges(shading.x)), frame.y(edges(shading.y))
    bands = np.where(np.isnan(shading.values), len(_BANDS) - 1, np.searchsorted(_BAND_TOPS, shading.values))
    cells: dict[int, list[shapely.Polygon]] = {}
    for row, (y0, y1) in zip(bands, pairwise(ys), strict=True):
        for start, end in pairwise([0, *np.flatnonzero(np.diff(row)) + 1, len(row)]):
            cells.setdefault(int(row[start]), []).append(shapely.box(xs[start], y0, xs[end], y1))
    items: list[Placed] = []
    for band in sorted(cells):
        pen, shape = _BANDS[band][1], shapely.union_all([cell for cell in cells[band] if cell.area > 0])
        if not shape.is_empty:
            rings = [list(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))]
            items.append((0.0, 0.0, Path(rings, pen.colour, pen.fill, 0.3, closed=True)))
            items += [hatch(shape, angle, pen.colour, 5.0) for angle in pen.hatch]
    shown = _BANDS if len(_BANDS) - 1 in cells else _BANDS[:-1]
    return items, [key(swatch(pen), label, width) for label, pen in shown]


def _bar_chart(chart: BarChart, system: System, width: float, height: float) -> tuple[Box, list[Box]]:
    count = len(chart.categories)
    values = np.nan_to_num(np.array([stack.values for stack in chart.stacks], float).reshape(len(chart.stacks), count))
    rising, falling = (np.cumsum(limit(values, 0), axis=0) for limit in (np.maximum, np.minimum))
    ends = np.where(values >= 0, rising, falling)
    levels = np.array(chart.marks.values if chart.marks else (), float)
    y = ruler(chart.axis, np.concatenate([[0.0], ends.ravel(), levels]), system, height, upright=True)
    pitch = (width - left_margin(y) - 2) / max(count, 1)
    fit = (pitch - 4.5) / max(_longest_word(chart.categories), 1.0)
    names = [
        paragraph(name, LETTERING.scaled(min(1.0, max(fit, _LEAST_LETTERING))), pitch - 4, 4, 0.5)
        for name in chart.categories
    ]
    frame = axes(
        Ruler(0.5, max(count, 1) + 0.5, list(enumerate(names, 1)), Box(0.0)), y, width, height, upright_grid=False
    )
    half, pens = min(0.3 * pitch, 26.0), pens_for([(stack.tone, "area", stack.label) for stack in chart.stacks])
    items = list(frame.under)
    for stack, category in np.argwhere(values != 0).tolist():
        x, end = float(frame.x(category + 1)), ends[stack, category]
        y0, y1 = float(frame.y(end - values[stack, category])), float(frame.y(end))
        items += area([(x - half, y0), (x + half, y0), (x + half, y1), (x - half, y1)], pens[stack])
    keys = [key(swatch(pen), stack.label, width) for stack, pen in zip(chart.stacks, pens, strict=True) if stack.label]
    for category in np.flatnonzero(np.isfinite(levels)).tolist():
        x, level = float(frame.x(category + 1)), float(frame.y(levels[category]))
        ends_of_mark = (x - 1.35 * half, level), (x + 1.35 * half, level)
        items += [line(*ends_of_mark, colour="paper", width=3.2), line(*ends_of_mark, colour="demand", width=1.8)]
    if chart.marks and chart.marks.label:
        keys.append(key([line((2, -2.6), (16, -2.6), colour="demand", width=1.8)], chart.marks.label, width))
    return Box(width, 0.0, frame.height, [*items, *frame.over]), keys


def _sketch(sketch: Sketch, system: System, width: float, height: float) -> tuple[Box, list[Box]]:
    """As large as leaves room for its labels."""
    labels = [label for label in sketch.labels if np.isfinite(label.x + label.y)]
    boxes = [label_box(label, system, 0.4 * width) for label in labels]
    points = _all_points(sketch.series, [(label.x, label.y) for label in labels]) * (1, -1)
    if not len(points):
        return Box(width), []
    low, high = points.min(axis=0), points.max(axis=0)
    scale = float(np.min(np.array([width, height]) / np.maximum(high - low, 1e-9)))
    for _ in range(60):
        corners = [low * scale - 3, high * scale + 3]
        for label, box in zip(labels, boxes, strict=True):
            corner = np.array(beside_point(box, label.x * scale, -label.y * scale, label.anchor))
            corners += [corner - 1, corner + np.array([box.width + 1, box.height])]
        start, size = np.min(corners, axis=0), np.ptp(corners, axis=0)
        if size[0] <= width and size[1] <= height:
            break
        scale *= 0.97
    x, y = Scale(scale, float((width - size[0]) / 2 - start[0])), Scale(-scale, float(-start[1]))
    items, keys = _drawn(sketch.series, x, y, width)
    room = Room((1.0, 0.0, width - 1, float(size[1])))
    for label, box in zip(labels, boxes, strict=True):
        items += backed(box, *room.near(box, float(x(label.x)), float(y(label.y)), label.anchor))
    return Box(width, 0.0, float(size[1]), items), keys
