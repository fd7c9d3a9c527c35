"""Marks on the drawing: problems, zones, the moment point, grips and snaps."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter

from sandwich_gui.calc.checks import Status
from sandwich_gui.model.dimensions import Zone
from sandwich_gui.model.editing.grips import Grip
from sandwich_gui.model.editing.picking import bounds_of, centre_of
from sandwich_gui.model.editing.snaps import Snap
from sandwich_gui.model.fields import Point
from sandwich_gui.model.layout import Problem
from sandwich_gui.model.parts import Box, IProfile, Part, Plate, Tube
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.canvas.lettering import paint_tag, tag_box
from sandwich_gui.ui.canvas.painting import paint_outlined, pen, saved, tint
from sandwich_gui.ui.icons import status_icon
from sandwich_gui.ui.theme import colours

MARK_RADIUS = 9
_DASHED = Qt.PenStyle.DashLine
_SNAP_STROKES: dict[str, list[list[tuple[float, float]]]] = {
    "end": [[(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]],
    "middle": [[(0, -1.2), (1.2, 0.9), (-1.2, 0.9), (0, -1.2)]],
    "quadrant": [[(0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0), (0, -1.3)]],
    "edge": [[(-1, -1), (1, -1), (-1, 1), (1, 1), (-1, -1)]],
    "perpendicular": [[(-1, -1), (-1, 1), (1, 1)], [(-1, 0), (0, 0), (0, 1)]],
    "aligned": [[(-0.8, -0.8), (0.8, 0.8)], [(-0.8, 0.8), (0.8, -0.8)]],
    "grid": [[(-0.8, 0), (0.8, 0)], [(0, -0.8), (0, 0.8)]],
    "free": [],
}


def problem_icon(problem: Problem) -> QIcon:
    return status_icon(Status.FAIL if problem.error else Status.MISSING_INPUT)


def problem_point(problem: Problem, parts: Sequence[Part]) -> Point | None:
    own = [parts[index] for index in problem.parts if index < len(parts)]
    return problem.at or (centre_of(own) if own else None)


def paint_problems(painter: QPainter, camera: Camera, problems: Sequence[Problem], parts: Sequence[Part]) -> None:
    c = colours()
    for is_error, colour in ((False, c.incomplete), (True, c.failed)):
        own = [problem for problem in problems if problem.error == is_error]
        indices = {index for problem in own for index in problem.parts if is_error and index < len(parts)}
        paint_outlined(painter, camera, [parts[index] for index in sorted(indices)], pen(colour, 1.5))
        for problem in own:
            if (at := problem_point(problem, parts)) and QRectF(painter.window()).contains(place := camera.place(at)):
                painter.setPen(pen(colour, 1.5))
                painter.setBrush(tint(colour, 40))
                painter.drawEllipse(place, MARK_RADIUS, MARK_RADIUS)
                problem_icon(problem).paint(painter, QRect(round(place.x()) + 6, round(place.y()) - 21, 16, 16))


def paint_zones(
    painter: QPainter, camera: Camera, zones: Sequence[Zone], parts: Sequence[Part], avoid: Sequence[QRectF]
) -> None:
    """A label is left out where it would cover a profile, a stiffener or another label."""
    colour, taken = colours().series[2], list(avoid)
    painter.setPen(pen(colour, 1, _DASHED))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for zone in zones:
        painter.drawPolygon([camera.place(corner) for corner in zone.outline])
    profiles = [camera.area(bounds_of([part])) for part in parts if zones and _is_compact_steel(part)]
    for zone in (zone for zone in zones if zone.label):
        ys, zs = zip(*zone.outline, strict=True)
        places = _label_places(painter, zone.label, camera.area((min(ys), min(zs), max(ys), max(zs))))
        if free := [box for box in places if not any(map(box.intersects, (*taken, *profiles)))]:
            taken.append(free[0])
            paint_tag(painter, zone.label, taken[-1], colour)


def _is_compact_steel(part: Part) -> bool:
    return isinstance(part, IProfile | Tube | Box) or (isinstance(part, Plate) and part.role == "stiffener")


def _label_places(painter: QPainter, text: str, area: QRectF) -> list[QRectF]:
    box = tag_box(painter, text, area.center())
    along = QPointF(0, area.height()) if area.height() > area.width() else QPointF(area.width(), 0)
    if area.height() < box.height():
        box.moveBottom(area.top() - 1)
    lifts = (0, 1, 2) if area.height() < box.height() else (0,)
    shares = (-0.25, 0.25, -0.12, 0.12, 0)
    return [box.translated(along * share - QPointF(0, lift * box.height())) for lift in lifts for share in shares]


def moment_point_box(place: QPointF) -> QRectF:
    return QRectF(place.x() - 5, place.y() - 5, 10, 10)


def paint_moment_point(painter: QPainter, place: QPointF) -> None:
    box = moment_point_box(place)
    painter.setPen(pen(colours().text))
    painter.setBrush(QColor(colours().canvas))
    painter.drawEllipse(box)
    painter.setBrush(QColor(colours().text))
    for start in (0, 180):
        painter.drawPie(box, start * 16, 90 * 16)


def paint_grips(painter: QPainter, camera: Camera, grips: Iterable[Grip], hot: Point | None) -> None:
    c = colours()
    painter.setPen(pen(c.accent, 1.2))
    for grip in grips:
        place = camera.place(grip.at)
        painter.setBrush(QColor(c.accent if grip.at == hot else c.canvas))
        if grip.kind in ("edge", "hole", "centre"):
            painter.drawEllipse(place, 3.2, 3.2)
        else:
            painter.drawRect(QRectF(place.x() - 3.5, place.y() - 3.5, 7, 7))


def paint_box(painter: QPainter, camera: Camera, first: Point, second: Point) -> None:
    """Dashed, as in CAD, when it also takes what it crosses."""
    crosses = second[0] < first[0]
    colour = colours().passed if crosses else colours().accent
    painter.setPen(pen(colour, 1, _DASHED if crosses else Qt.PenStyle.SolidLine))
    painter.setBrush(tint(colour, 28))
    painter.drawRect(QRectF(camera.place(first), camera.place(second)).normalized())


def paint_band(painter: QPainter, camera: Camera, points: Sequence[Point]) -> None:
    places = [camera.place(point) for point in points]
    if len(places) > 1:
        painter.setPen(pen(colours().accent, 1, _DASHED))
        painter.drawPolyline(places)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours().accent))
        for place in places:
            painter.drawEllipse(place, 2.5, 2.5)


def paint_snap(painter: QPainter, camera: Camera, snap: Snap) -> None:
    colour, place = colours().passed, camera.place(snap.at)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(pen(colour, 1, Qt.PenStyle.DotLine))
    painter.drawLines([QLineF(camera.place(guide), place) for guide in snap.guides])
    with saved(painter):
        painter.translate(place)
        painter.setPen(pen(colour, 1.8))
        if snap.kind not in _SNAP_STROKES:
            painter.drawEllipse(QPointF(), 6, 6)
        for stroke in _SNAP_STROKES.get(snap.kind, ()):
            painter.drawPolyline([QPointF(x, y) * 5.5 for x, y in stroke])


def paint_pointer_notes(painter: QPainter, place: QPointF, room: QRectF, notes: Sequence[tuple[str, str]]) -> None:
    """Lines of text and their colours, beside the pointer and inside the view."""
    flips = place.y() > room.bottom() - 70
    for row, (text, colour) in enumerate(note for note in notes if note[0]):
        box = tag_box(painter, text, place + QPointF(16, (-1 if flips else 1) * (22 + 19 * row)), 0)
        if box.right() > room.right():
            box.moveRight(place.x() - 16)
        paint_tag(painter, text, box, colour, framed=True)
