"""A cross-section as polygons and points, each with a law. Lengths are in mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from .body import Body
from .laws import Array, Law, ParabolaRectangle, RigidPlastic
from .limits import Limits, crushing_limits
from .pieces import Bar, Pieces, Region

Scales = Mapping[int, float | Array] | None
"""For a tag, a factor from 0 to 1 on both strengths of its steel: one, or one for each load."""


@dataclass(frozen=True, eq=False)
class Section:
    """Regions that do not overlap, bars, and the point (y, z) about which moments are taken."""

    regions: Sequence[Region]
    bars: Sequence[Bar]
    moment_point: tuple[float, float]

    def __post_init__(self) -> None:
        object.__setattr__(self, "regions", tuple(self.regions))
        object.__setattr__(self, "bars", tuple(self.bars))
        if not self.regions and not self.bars:
            raise ValueError("A section needs at least one region or bar.")

    @cached_property
    def pieces(self) -> Pieces:
        return Pieces(self.regions, self.bars, self.moment_point)

    @cached_property
    def body(self) -> Body:
        return Body(self.pieces, [law.ramp for law in self.pieces.laws])

    @cached_property
    def limits(self) -> Limits:
        return crushing_limits(self.body)


def with_stress_blocks(section: Section, concrete_factor: float) -> Section:
    """The same section with rigid-plastic laws. The factor multiplies the strength of parabolic concrete."""

    def block(law: Law) -> Law:
        if isinstance(law, ParabolaRectangle):
            return RigidPlastic(0.0, concrete_factor * law.fc, law.E)
        return RigidPlastic(law.f_t, law.f_c, law.E)

    regions = [replace(region, law=block(region.law)) for region in section.regions]
    bars = [Bar(b.y, b.z, b.area, block(b.law), b.tag, b.displaces and block(b.displaces)) for b in section.bars]
    return Section(regions, bars, section.moment_point)
