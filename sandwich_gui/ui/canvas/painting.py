"""Painting parts, for the canvas and for thumbnails."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

import shapely
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPixmap, QPolygonF

from sandwich_gui.model.editing.picking import bounds_of, drawn_bars
from sandwich_gui.model.fields import Point
from sandwich_gui.model.layout import Layout
from sandwich_gui.model.parts import BarLine, BarRing, Bars, ConcreteShape, Part, Solid
from sandwich_gui.model.shapes import rings_in, shape_of
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.theme import colours

Dots = dict[float, QPolygonF]
"""The centres of bars, by their diameter."""

_LEAST_BAR_PIXELS = 2.6


def tint(colour: str, alpha: int) -> QColor:
    tinted = QColor(colour)
    tinted.setAlpha(alpha)
    return tinted


def blend(colour: str, ground: str, share: float) -> QColor:
    """As a `tint` looks on that ground. Being opaque, it paints faster."""
    over, under = QColor(colour), QColor(ground)
    channels = (QColor.red, QColor.green, QColor.blue)
    return QColor(*(round(share * channel(over) + (1 - share) * channel(under)) for channel in channels))


def pen(colour: str | QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def set_unzoomed_pen(painter: QPainter, wanted: QPen) -> None:
    """For a painter in the drawing's coordinates: the width stays in pixels, on dense screens too."""
    unzoomed = QPen(wanted)
    unzoomed.setCosmetic(True)
    unzoomed.setWidthF(wanted.widthF() * painter.device().devicePixelRatioF())
    painter.setPen(unzoomed)


@contextmanager
def saved(painter: QPainter, camera: Camera | None = None) -> Iterator[None]:
    """Restores the painter afterwards. With a camera, it takes the drawing's coordinates meanwhile."""
    painter.save()
    if camera:
        painter.setTransform(camera.transform, True)
    try:
        yield
    finally:
        painter.restore()


def polygon_path(polygons: Iterable[shapely.Polygon]) -> QPainterPath:
    path = QPainterPath()
    for ring in (ring for polygon in polygons if not polygon.is_empty for ring in rings_in(polygon)):
        path.addPolygon(QPolygonF(list(map(QPointF, *ring.T.tolist()))))
        path.closeSubpath()
    return path


def by_diameter(bars: Iterable[tuple[Point, float]]) -> Dots:
    centres: dict[float, list[QPointF]] = {}
    for at, d in bars:
        centres.setdefault(d, []).append(QPointF(*at))
    return {d: QPolygonF(points) for d, points in centres.items()}


def paint_dots(painter: QPainter, camera: Camera, dots: Dots, colour: QColor, rim: float = 0.0) -> None:
    """Bars, grown by `rim` pixels. As points of a wide pen, thousands paint far faster than one path of circles."""
    with saved(painter, camera):
        for d, centres in dots.items():
            width = max(d, _LEAST_BAR_PIXELS / camera.scale) + 2 * rim / camera.scale
            painter.setPen(QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
            painter.drawPoints(centres)


@lru_cache(maxsize=8192)
def _solid_path(part: Solid) -> QPainterPath:
    return polygon_path([shape_of(part)])


@lru_cache(maxsize=16)
def _dots(groups: tuple[Bars, ...]) -> Dots:
    return by_diameter((at, group.d) for group in groups for at in drawn_bars(group))


def _bars_among(parts: Sequence[Part]) -> Dots:
    return _dots(tuple(part for part in parts if isinstance(part, Bars)))


def paint_parts(
    painter: QPainter, camera: Camera, parts: Sequence[Part], glowing: Sequence[Part] = (), *, plain_bars: bool = False
) -> None:
    """The glow of a selection goes under the steel, whose own colour tells whether it has yielded.

    `plain_bars` are in the steel's colour, as their own is too like that of yield in tension.
    """
    c = colours()
    for is_concrete, fill, edge in ((True, c.concrete, c.concrete_edge), (False, c.steel, c.steel_edge)):
        with saved(painter, camera):
            set_unzoomed_pen(painter, pen(edge))
            painter.setBrush(QColor(fill))
            for part in parts:
                if not isinstance(part, Bars) and isinstance(part, ConcreteShape) == is_concrete:
                    painter.drawPath(_solid_path(part))
        if is_concrete:
            paint_outlined(painter, camera, glowing, pen(tint(c.accent, 120), 8))
    paint_dots(painter, camera, _bars_among(parts), QColor(c.steel_edge if plain_bars else c.bar))


def paint_outlined(
    painter: QPainter, camera: Camera, parts: Sequence[Part], edge: QPen, fill: QColor | None = None
) -> None:
    """Parts that are selected, highlighted or not yet placed."""
    if not parts:
        return
    with saved(painter, camera):
        set_unzoomed_pen(painter, edge)
        painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
        for part in parts:
            if not isinstance(part, Bars):
                painter.drawPath(_solid_path(part))
        set_unzoomed_pen(painter, pen(tint(edge.color().name(), 70)))
        for part in parts:
            if isinstance(part, BarLine | BarRing):
                track = (part.start, part.end) if isinstance(part, BarLine) else (*part.outline, part.outline[0])
                painter.drawPolyline([QPointF(*at) for at in track])
    paint_dots(painter, camera, _bars_among(parts), edge.color(), edge.widthF() / 2)


def section_pixmap(layout: Layout, size: QSize, device_pixel_ratio: float = 1.0) -> QPixmap:
    """A thumbnail in the current theme, on a clear background."""
    pixmap = QPixmap(size * device_pixel_ratio)
    pixmap.setDevicePixelRatio(device_pixel_ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    if layout.parts:
        margin = max(1.0, min(size.width(), size.height()) / 16)
        room = QRectF(margin, margin, size.width() - 2 * margin, size.height() - 2 * margin)
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_parts(painter, Camera.showing(bounds_of(layout.parts), room), layout.parts)
    return pixmap
