"""A sandwich in its own axes: u runs along the skins, and w across them, towards the top."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from msgspec import structs

from sandwich_gui.calc.figures import Floats
from sandwich_gui.model.fields import Point
from sandwich_gui.model.layout import Layout, Piece, PlacedBar
from sandwich_gui.model.parts import Plate
from sandwich_gui.model.shapes import shape_of
from sandwich_gui.model.transform import moved


@dataclass(frozen=True)
class Frame:
    normal: Point
    """Towards the top: the +z side, or the +y side if the skins are upright."""

    @property
    def angle(self) -> float:
        """From +z towards +y, in degrees."""
        return math.degrees(math.atan2(*self.normal))

    @property
    def axes(self) -> Floats:
        y, z = self.normal
        return np.array([[z, -y], [y, z]])

    def local(self, points: Floats | Point) -> Floats:
        return np.asarray(np.asarray(points) @ self.axes.T)

    def point(self, u: float, w: float) -> Point:
        y, z = (np.array([u, w]) @ self.axes).tolist()
        return y, z


@dataclass(frozen=True)
class Strip:
    """A plate, and the rectangle that bounds it."""

    index: int
    part: Plate
    u0: float
    w0: float
    u1: float
    w1: float
    at: float
    """Where its own centre line lies along u."""

    @property
    def width(self) -> float:
        return self.u1 - self.u0

    @property
    def height(self) -> float:
        return self.w1 - self.w0


@dataclass(frozen=True)
class Gap:
    """The widest distance between supports. It may run past the edge, as the strip is taken to repeat."""

    start: float
    size: float


def widest_gap(stations: list[float], width: float) -> Gap | None:
    if not stations:
        return None
    stations = sorted(stations)
    sizes = np.diff([*stations, stations[0] + width])
    widest = int(np.argmax(sizes > sizes.max() - 1e-6))
    return Gap(stations[widest], float(sizes[widest]))


@dataclass(frozen=True)
class Face:
    """The top or the bottom of the core, and the steel on it."""

    sign: int
    level: float
    skins: tuple[Strip, ...]
    """None on the bare face of an open sandwich."""
    stiffeners: tuple[Strip, ...]
    """Those that stand on the skin."""
    bars: tuple[PlacedBar, ...]
    bar_level: float
    gap: Gap | None
    """Between its stiffeners and the webs."""
    corrosion: float = 0.0

    @property
    def name(self) -> str:
        return "top" if self.sign > 0 else "bottom"

    @property
    def suffix(self) -> str:
        return self.name[:3]

    @property
    def area(self) -> float:
        """Of the skin, or of the bars if there is none."""
        skin = sum(strip.width * (strip.part.t - self.corrosion) for strip in self.skins)
        return skin or sum(bar.area for bar in self.bars)

    @property
    def t(self) -> float:
        """The mean thickness of the skin."""
        return self.area / sum(strip.width for strip in self.skins) if self.skins else 0.0

    @property
    def outer(self) -> float:
        return self.level + self.sign * self.t

    @property
    def middle(self) -> float:
        return self.level + self.sign * self.t / 2 if self.skins else self.bar_level

    @property
    def indices(self) -> tuple[int, ...]:
        return tuple(strip.index for strip in self.skins) or tuple({bar.index: None for bar in self.bars})


@dataclass(frozen=True, eq=False)
class Sandwich:
    layout: Layout
    frame: Frame
    u0: float
    u1: float
    top: Face
    bottom: Face
    webs: tuple[Strip, ...]
    """In order along u."""
    stiffeners: tuple[Strip, ...]
    cores: tuple[int, ...]
    is_solid: bool
    """Concrete and steel fill the whole rectangle between the faces."""

    @property
    def width(self) -> float:
        return self.u1 - self.u0

    @property
    def depth(self) -> float:
        return self.top.outer - self.bottom.outer

    @property
    def core_depth(self) -> float:
        return self.top.level - self.bottom.level

    @property
    def faces(self) -> tuple[Face, Face]:
        return self.top, self.bottom

    @property
    def skinned(self) -> tuple[Face, ...]:
        return tuple(face for face in self.faces if face.skins)

    @property
    def is_open(self) -> bool:
        return len(self.skinned) == 1

    @cached_property
    def web_gap(self) -> Gap | None:
        return widest_gap([web.at for web in self.webs], self.width)

    def spans_of(self, gap: Gap) -> list[tuple[float, float]]:
        """Where a gap lies on the drawn strip: in two pieces if it runs past the edge."""
        if gap.size > self.width - 1e-3:
            return [(self.u0, self.u1)]
        end = gap.start + gap.size
        spans = [(self.u0, end - self.width), (gap.start, min(end, self.u1))]
        return [(low, high) for low, high in spans if high - low > 1e-3]

    def opposite(self, face: Face) -> Face:
        return self.bottom if face.sign > 0 else self.top


@lru_cache(maxsize=64)
def corroded(sandwich: Sandwich, top: float, bottom: float) -> Sandwich:
    """With this much lost from the outside of each skin."""
    faces = replace(sandwich.top, corrosion=top), replace(sandwich.bottom, corrosion=bottom)
    thinned: dict[int, Piece] = {}
    for face in faces:
        for strip in face.skins:
            thinner = structs.replace(strip.part, t=strip.part.t - face.corrosion)
            plate = moved(thinner, *sandwich.frame.point(0, -face.sign * face.corrosion / 2))
            thinned[strip.index] = Piece(strip.index, plate, shape_of(plate), (shape_of(plate),))
    # The concrete keeps its net shape, even where it was drawn over a skin.
    layout = replace(sandwich.layout, pieces=tuple(thinned.get(each.index, each) for each in sandwich.layout.pieces))
    return replace(sandwich, layout=layout, top=faces[0], bottom=faces[1])
