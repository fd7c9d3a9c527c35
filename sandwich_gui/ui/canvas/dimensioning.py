"""Dimensions on the canvas."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QStaticText, QTransform

from sandwich_gui.model.dimensions import Dimension, DimensionLine, place_dimensions
from sandwich_gui.model.editing.outlines import Shape, circle_of, rings_of
from sandwich_gui.model.fields import Ring
from sandwich_gui.model.layout import Layout
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.canvas.lettering import paint_tag, tag_box, typeset
from sandwich_gui.ui.canvas.painting import pen, saved, tint
from sandwich_gui.ui.canvas.tools.base import length_number
from sandwich_gui.ui.theme import colours
from sandwich_gui.ui.widgets.labels import symbol_html
from sandwich_gui.units.table import System

PITCH = 21
"""Pixels between tiers."""
_SLIDES = (0, 0.3, -0.3, 0.6, -0.6)


@dataclass(frozen=True)
class Label:
    line: DimensionLine
    text: QStaticText
    box: QRectF
    frame: QTransform
    """From the box to the screen."""

    @cached_property
    def area(self) -> QRectF:
        return self.frame.mapRect(self.box)

    def holds(self, place: QPointF) -> bool:
        return self.box.adjusted(-3, -2, 3, 2).contains(self.frame.inverted()[0].map(place))


def labels_of(
    dimensions: Sequence[Dimension], layout: Layout, camera: Camera, font: QFont, system: System
) -> list[Label]:
    labels: list[Label] = []
    taken: list[QRectF] = []
    for line in place_dimensions(dimensions, layout, PITCH / camera.scale):
        dimension, on_screen = line.dimension, QLineF(camera.place(line.start), camera.place(line.end))
        html = length_number(dimension.length, system)
        if dimension.override is not None:
            html = f"{length_number(dimension.override, system)} (given)"
        text = typeset(f"{symbol_html(dimension.symbol)} = {html}" if dimension.symbol else html, font)
        # Read from below or from the right, as on a drawing.
        slope = (-on_screen.angle() + 90.5) % 180 - 90.5
        frame = QTransform().translate(on_screen.center().x(), on_screen.center().y()).rotate(slope)
        width, height = (size := text.size()).width(), size.height()
        # At a corner of the section, a label slides along its line until it is clear of the others.
        for slide in (*_SLIDES, 0):
            label = Label(line, text, QRectF((slide - 0.5) * width, -height - 2, width, height), frame)
            if not any(map(label.area.adjusted(-3, -2, 3, 2).intersects, taken)):
                break
        labels.append(label)
        taken.append(label.area)
    return labels


def paint_dimensions(
    painter: QPainter, camera: Camera, labels: Sequence[Label], stale: Collection[Dimension], hovered: Label | None
) -> None:
    c = colours()
    for label in labels:
        with saved(painter):
            painter.setOpacity(0.35 if label.line.dimension in stale else 1)
            _paint_lines(painter, camera, label.line)
    for label in labels:
        dimension = label.line.dimension
        with saved(painter):
            painter.setOpacity(0.35 if dimension in stale else 1)
            painter.setTransform(label.frame, True)
            is_hovered = hovered is not None and hovered.line.dimension == dimension
            painter.setPen(pen(c.accent) if is_hovered else Qt.PenStyle.NoPen)
            painter.setBrush(QColor(c.accent_soft) if dimension.parameter else tint(c.canvas, 200))
            painter.drawRoundedRect(label.box.adjusted(-3, 0, 3, 0), 3, 3)
            painter.setPen(QColor(c.accent if dimension.parameter else c.dimension))
            painter.drawStaticText(label.box.topLeft(), label.text)


def _paint_lines(painter: QPainter, camera: Camera, line: DimensionLine) -> None:
    start, end = camera.place(line.start), camera.place(line.end)
    along = (end - start) / max(QLineF(start, end).length(), 1e-9)
    outward = QPointF(along.y(), -along.x())
    painter.setPen(pen(tint(colours().dimension, 70)))
    for foot, head in ((line.dimension.start, start), (line.dimension.end, end)):
        painter.drawLine(camera.place(foot) + outward * 3, head + outward * 3)
    painter.setPen(pen(colours().dimension))
    tick = (along + outward) * 3
    painter.drawLines([QLineF(start, end), QLineF(start - tick, start + tick), QLineF(end - tick, end + tick)])


def paint_edge_lengths(painter: QPainter, camera: Camera, part: Shape, labels: Sequence[Label], system: System) -> None:
    """Outside each edge that has room for it, and no dimension beside it already."""
    taken = [label.area for label in labels]
    for number, ring in enumerate(rings_of(part)):
        for text, place, outwards in _edge_texts(camera, ring, system):
            box, away = tag_box(painter, text, place), -outwards if number else outwards
            box.translate(away * ((abs(away.x()) * box.width() + abs(away.y()) * box.height()) / 2 + 5))
            if not any(box.intersects(other) for other in taken):
                taken.append(box)
                paint_tag(painter, text, box, colours().dimension)


def _edge_texts(camera: Camera, ring: Ring, system: System) -> Iterator[tuple[str, QPointF, QPointF]]:
    """Each text, the middle of its edge, and the way out of the ring."""
    if found := circle_of(ring):
        (y, z), d = found
        yield f"Ø {length_number(d, system)}", camera.place((y, z + d / 2)), QPointF(0, -1)
        return
    edges = list(zip(ring, (*ring[1:], ring[0]), strict=True))
    winding = math.copysign(1, sum(a[0] * b[1] - b[0] * a[1] for a, b in edges))
    for start, end in edges:
        edge = QLineF(camera.place(start), camera.place(end))
        if edge.length() > 24:
            outwards = QPointF(-edge.dy(), edge.dx()) * (winding / edge.length())
            yield length_number(math.dist(start, end), system), edge.center(), outwards
