"""The grid, the axes and the scale."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from sandwich_gui.model.editing.snaps import round_length
from sandwich_gui.model.fields import Point
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.canvas.lettering import paint_tag, paint_text, tag_box
from sandwich_gui.ui.canvas.painting import blend, pen, saved, tint
from sandwich_gui.ui.canvas.tools.base import length_number, length_text
from sandwich_gui.ui.theme import colours
from sandwich_gui.units.table import System

_GRID_PIXELS = 9
FOOTER = 24
"""The height, in pixels, of the scale and the coordinates."""


def grid_step(camera: Camera, system: System) -> float:
    return round_length(_GRID_PIXELS / camera.scale, system)


def paint_grid(painter: QPainter, camera: Camera, room: QRectF, system: System) -> None:
    step = grid_step(camera, system)
    major = round_length(4 * step, system)
    while not math.isclose(major / step, round(major / step)):
        major = round_length(1.01 * major, system)
    (left, top), (right, bottom) = camera.point(room.topLeft()), camera.point(room.bottomRight())
    (y, z), scale, width, height = camera.corner, camera.scale, room.right(), room.bottom()
    with saved(painter):
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for pitch, colour in ((step, blend(colours().grid, colours().canvas, 0.43)), (major, colours().grid)):
            xs = ((n * pitch - y) * scale for n in range(math.ceil(left / pitch), int(right // pitch) + 1))
            ys = ((z - n * pitch) * scale for n in range(math.ceil(bottom / pitch), int(top // pitch) + 1))
            painter.setPen(pen(colour))
            painter.drawLines([*(QLineF(x, 0, x, height) for x in xs), *(QLineF(0, y, width, y) for y in ys)])


def paint_axes(painter: QPainter, camera: Camera, room: QRectF) -> None:
    origin = camera.place((0, 0))
    with saved(painter):
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(pen(colours().border))
        if 0 <= origin.x() <= room.right():
            painter.drawLine(QLineF(origin.x(), 0, origin.x(), room.bottom()))
        if 0 <= origin.y() <= room.bottom():
            painter.drawLine(QLineF(0, origin.y(), room.right(), origin.y()))


def paint_footer(painter: QPainter, camera: Camera, room: QRectF, system: System, pointer: Point | None) -> None:
    """Which way y and z run, a scale bar, and where the pointer is."""
    muted, corner = colours().muted, QPointF(12.5, room.bottom() - 11.5)
    for name, way in (("y", QPointF(1, 0)), ("z", QPointF(0, -1))):
        tip, across = corner + way * 20, QPointF(way.y(), way.x()) * 2.5
        painter.setPen(pen(muted))
        painter.drawLine(corner, tip)
        painter.drawPolyline([tip - way * 5 + across, tip, tip - way * 5 - across])
        paint_text(painter, name, tip + way * 7, muted, 0.5)
    length = round_length(45 / camera.scale, system)
    start, end, tick = corner + QPointF(48, 0), corner + QPointF(48 + length * camera.scale, 0), QPointF(0, -4)
    scale = length_text(length, system)
    box = tag_box(painter, scale, end + QPointF(3, -2), 0)
    painter.fillRect(box.adjusted(start.x() - box.left() - 3, 0, 0, 0), tint(colours().canvas, 230))
    paint_tag(painter, scale, box, muted)
    painter.setPen(pen(muted))
    painter.drawPolyline([start + tick, start, end, end + tick])
    if pointer:
        text = f"y {length_number(pointer[0], system)}   z {length_text(pointer[1], system)}"
        paint_tag(painter, text, tag_box(painter, text, QPointF(room.right() - 6, corner.y() - 2), 1), muted)
