"""Tools that draw outlines: rectangle, polygon, circle, wall and void."""

import math
from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal

from sandwich_gui.errors import InputError
from sandwich_gui.model.editing.exact import is_single, refuse_decimal_comma
from sandwich_gui.model.editing.outlines import Shape, Side, wall, with_polygon, with_shape, with_void
from sandwich_gui.model.fields import Point, Record, Ring, Spec
from sandwich_gui.model.parts import THINNEST, ConcreteShape, SteelShape, part_label, size
from sandwich_gui.model.shapes import circle, rectangle
from sandwich_gui.ui.canvas.editor import Change, Editor
from sandwich_gui.ui.canvas.tools.base import PathTool, Tool, length_number, length_text
from sandwich_gui.units.table import mm
from sandwich_gui.units.typed import parse_quantity

ShapeMaterial = Annotated[str, Spec("Material", material=("concrete", "steel"))]


class ShapeOptions(Record, frozen=True):
    material: ShapeMaterial = ""


class WallOptions(Record, frozen=True):
    inches: ClassVar = {"t": 16}
    t: Annotated[float, size("Thickness", "t")] = 400.0
    side: Annotated[
        Side, Spec("Wall lies", names=("On the line", "To the left", "To the right"), help="Seen from the start.")
    ] = "centre"
    material: ShapeMaterial = ""


class VoidOptions(Record, frozen=True):
    shape: Annotated[Literal["rectangle", "circle", "polygon"], Spec("Shape")] = "rectangle"


def _blank(editor: Editor) -> Shape:
    material = editor.options(ShapeOptions).material
    return (ConcreteShape if editor.kind_of_material(material) == "concrete" else SteelShape)(material, ())


def _drawing(editor: Editor, noun: str, shape: Shape) -> Change:
    parts, index = with_shape(editor.parts, shape)
    remark = "" if parts[index] is shape else f"Joined to {part_label(parts[index], index)}."
    return Change(f"Draw {noun}", parts, (index,), remark=remark)


class _Outline(Tool):
    options_type: ClassVar[type[Record] | None] = ShapeOptions

    def ring(self, points: Sequence[Point]) -> Ring:
        raise NotImplementedError

    def propose(self, points: Sequence[Point]) -> Change:
        blank = _blank(self.editor)
        return _drawing(self.editor, self.title.lower(), type(blank)(blank.material, self.ring(points)))


class Rectangle(_Outline):
    title, icon, key = "Rectangle", "rectangle-outline", "R"
    summary = "Concrete or steel, by two corners."
    prompts = ("First corner", "Opposite corner, or the size")

    @property
    def example(self) -> str:
        return "width x depth" if self.points else "y, z  or  width x depth"

    @property
    def trail(self) -> Sequence[Point]:
        return ()

    def ring(self, points: Sequence[Point]) -> Ring:
        (y0, y1), (z0, z1) = (sorted(axis) for axis in zip(*points, strict=True))
        if min(y1 - y0, z1 - z0) < THINNEST:
            raise InputError("A rectangle needs both a width and a depth.")
        return rectangle(y0, z0, y1, z1)

    def typed(self, text: str) -> None:
        """A size alone draws it about the origin."""
        y, z = self._typed_point(text)
        if not self.points and "x" in text.lower():
            self.finish(self.propose([(-y / 2, -z / 2), (y / 2, z / 2)]))
        else:
            self.take((y, z))

    def band(self, at: Point) -> Sequence[Point]:
        return (*rectangle(*self.points[0], *at), self.points[0]) if self.points else ()

    def readout(self, at: Point) -> str:
        if not self.points:
            return ""
        (y, z), units = self.points[0], self.editor.document.units
        return f"{length_number(abs(at[0] - y), units)} × {length_text(abs(at[1] - z), units)}"


class Circle(_Outline):
    title, icon, key = "Circle", "circle-outline", "C"
    summary = "Concrete or steel, by its centre and diameter."
    prompts = ("Centre", "A point on the circle, or the diameter")

    @property
    def example(self) -> str:
        return "diameter" if self.points else "y, z"

    def ring(self, points: Sequence[Point]) -> Ring:
        if math.dist(*points) < THINNEST:
            raise InputError("A circle needs a diameter.")
        return circle(points[0], 2 * math.dist(*points))

    def typed(self, text: str) -> None:
        if self.points:
            refuse_decimal_comma(text, "a diameter")
        if self.points and is_single(text):
            (y, z), d = self.points[0], parse_quantity(text, mm, self.editor.document.units)
            self.take((y + max(d, 0) / 2, z))
        else:
            super().typed(text)

    def readout(self, at: Point) -> str:
        return f"Ø {length_text(2 * math.dist(self.points[0], at), self.editor.document.units)}" if self.points else ""


class Polygon(PathTool, _Outline):
    title, icon, key = "Polygon", "vector-polygon", "P"
    summary = "Concrete or steel, corner by corner."
    prompts = ("First corner", "Next corner", "Next corner", "Next corner; Enter closes")

    def ring(self, points: Sequence[Point]) -> Ring:
        return tuple(points[:-1] if points[0] == points[-1] else points)


class Wall(PathTool):
    title, icon, key = "Wall", "wall", "W"
    summary = "By its centre line, or one face, and its thickness."
    options_type = WallOptions
    prompts = ("Start of the wall", "Next point", "Next point; Enter ends", "Next point; Enter ends, C closes")
    least_points = 2

    def propose(self, points: Sequence[Point]) -> Change:
        options = self.editor.options(WallOptions)
        shape = wall(points, options.t, options.side)
        if shape.is_empty:
            raise InputError("The wall has no length.")
        return _drawing(self.editor, "wall", with_polygon(_blank(self.editor), shape))


class Void(_Outline):
    title, icon, key = "Void", "void", "O"
    summary = "Cut an opening, a duct or a notch out of the concrete."
    options_type = VoidOptions

    @classmethod
    def variant(cls, editor: Editor) -> type[Tool]:
        kinds = {"rectangle": _RectangularVoid, "circle": _RoundVoid, "polygon": _PolygonalVoid}
        return kinds[editor.options(VoidOptions).shape]

    def propose(self, points: Sequence[Point]) -> Change:
        return Change("Cut void", with_void(self.editor.parts, self.ring(points)))


class _RectangularVoid(Void, Rectangle):
    pass


class _RoundVoid(Void, Circle):
    pass


class _PolygonalVoid(Void, Polygon):
    pass
