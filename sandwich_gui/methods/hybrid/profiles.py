"""The encased steel, as the drawing shows it."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from sandwich_gui.methods.hybrid.strips import Strip
from sandwich_gui.model.fields import Point
from sandwich_gui.model.layout import TOUCH, Layout, Piece
from sandwich_gui.model.parts import Box, IProfile, Solid, Tube
from sandwich_gui.model.shapes import placed, polygons_in, rectangle

Form = Literal["web", "flanges", "tube", "box", "other"]
"""What lies along the wall to take shear. "other" takes none: a skewed profile, an angle, a free shape."""
SQUARE = 5.0
"""A profile within this many degrees of the wall's axes is taken as square to them."""


@dataclass(frozen=True, eq=False)
class Profile:
    index: int
    part: Solid
    shape: shapely.Polygon
    centre: Point
    perimeter: float
    """Of its outer faces, less where they touch other steel."""
    cover: float
    is_outside: bool
    is_filled: bool
    """Concrete fills its hollows, such as those between the flanges."""

    @property
    def area(self) -> float:
        return float(self.shape.area)

    @property
    def is_encased(self) -> bool:
        return self.cover > 0

    def span(self, strip: Strip) -> tuple[Point, Point]:
        """Its least and greatest distances along the strip, then across it."""
        if isinstance(self.part, Tube):
            points = strip.local(np.array([self.centre])) + np.array([[-0.5], [0.5]]) * self.part.d
        else:
            points = strip.local(shapely.get_coordinates(self.shape))
        (u0, v0), (u1, v1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return (u0, u1), (v0, v1)

    def depth_along(self, strip: Strip) -> bool | None:
        """Whether its depth h lies along the strip, or across it. None if it is skewed, or has no depth."""
        if not isinstance(self.part, IProfile | Box):
            return None
        skew = abs((self.part.angle - strip.angle) % 180 - 90)
        return None if SQUARE < skew < 90 - SQUARE else skew <= SQUARE

    def form(self, strip: Strip) -> Form:
        if isinstance(self.part, Tube):
            return "tube"
        if (along := self.depth_along(strip)) is None:
            return "other"
        return "box" if isinstance(self.part, Box) else "web" if along else "flanges"

    def shear_zone(self, strip: Strip) -> shapely.Geometry:
        """A region that cuts its shear area out of it."""
        part = self.part
        if isinstance(part, IProfile):
            # A little wider than the steel, so that no sliver is left along the web.
            if self.form(strip) == "web":
                return _rectangle(part, part.tw + 2 * part.r + 1e-3, part.h - part.tf)
            return _rectangle(part, 2 * part.b, 2 * part.h) - _rectangle(
                part, part.tw + 1e-3, part.h - 2 * part.tf - 1e-3
            )
        (u0, u1), (v0, v1) = self.span(strip)
        side = np.array([(0, 0), (u1 - u0, v1 - v0), (u0 - u1, v1 - v0)])
        return shapely.MultiPolygon(
            [shapely.Polygon(placed(sign * side, self.centre, strip.angle)) for sign in (1, -1)]
        )


def _rectangle(part: IProfile, b: float, h: float) -> shapely.Polygon:
    return shapely.Polygon(placed(rectangle(-b / 2, -h / 2, b / 2, h / 2), part.at, part.angle))


def read_profiles(layout: Layout) -> tuple[shapely.Geometry, tuple[Profile, ...]]:
    """The body of the wall, which is the concrete and the steel let into it; and each piece of steel."""
    steel = [piece for piece in layout.pieces if not piece.is_concrete]
    shapes = np.array([piece.shape for piece in steel], object)
    envelope = body = layout.concrete
    if sum(piece.is_concrete for piece in layout.pieces) > 1 or not shapely.contains(body, shapes).all():
        solid = [body, *(shapely.Polygon(piece.shape.exterior) for piece in steel)]
        envelope = shapely.union_all(solid).buffer(TOUCH, join_style="mitre").buffer(-TOUCH, join_style="mitre")
        joined = [each for each in polygons_in(envelope & body.convex_hull) if shapely.dwithin(each, body, TOUCH)]
        body = shapely.union_all(joined)
    tree = shapely.STRtree(shapes)
    faces, profiles = envelope.boundary, []
    for piece in steel:
        centre = piece.shape.centroid
        at = piece.part.at if isinstance(piece.part, IProfile | Tube | Box) else (centre.x, centre.y)
        # Steel with no concrete round it, as in a shaft or round a filled tube, is outside too.
        outside = not (shapely.dwithin(body, centre, TOUCH) and _is_held(piece, layout.concrete))
        others = [shapes[other] for other in tree.query(piece.shape, "dwithin", TOUCH) if steel[other] is not piece]
        cover = 0.0 if outside else _cover(piece, faces)
        filled = cover > 0 or (piece.shape.convex_hull - envelope).area < 0.02 * piece.shape.convex_hull.area
        perimeter = _perimeter(piece, others)
        profiles.append(Profile(piece.index, piece.part, piece.shape, at, perimeter, cover, outside, filled))
    return body, tuple(profiles)


def _is_held(piece: Piece, concrete: shapely.Geometry) -> bool:
    return bool(shapely.dwithin(concrete, piece.shape.exterior, TOUCH))


def _cover(piece: Piece, faces: shapely.Geometry) -> float:
    cover = float(faces.distance(piece.shape))
    if isinstance(piece.part, Tube) and cover > TOUCH:
        cover = float(faces.distance(shapely.Point(piece.part.at))) - piece.part.d / 2
    return round(cover, 4) if cover > TOUCH else 0.0


def _perimeter(piece: Piece, touching: list[shapely.Polygon]) -> float:
    part, ring = piece.part, piece.shape.exterior
    hidden = ring.intersection(shapely.union_all(touching).buffer(TOUCH)).length if touching else 0.0
    whole = ring.length
    if isinstance(part, IProfile):
        whole = 2 * part.h + 4 * part.b - 2 * part.tw - (8 - 2 * math.pi) * part.r
    elif isinstance(part, Tube):
        whole = math.pi * part.d
    return max(round(float(whole - hidden), 6), 0.0)
