"""The strains and stresses that a check assumes in the section, as a method describes them."""

from collections.abc import Callable
from dataclasses import dataclass

from shapely import Polygon

from sandwich_gui.calc.figures import Floats
from sandwich_gui.mechanics import ElasticPlastic, Law, Section
from sandwich_gui.mechanics.laws import is_concrete
from sandwich_gui.model.fields import Point
from sandwich_gui.units.table import Unit

Areas = tuple[tuple[Polygon, Law], ...]


@dataclass(frozen=True)
class Caption:
    title: str
    subject: str
    """Follows the title, as in "of G + P"."""
    explanation: str
    figures: tuple[tuple[str, float, Unit], ...] = ()
    """A few numbers that tie the picture to the check's working."""


@dataclass(frozen=True, eq=False)
class State:
    caption: Caption
    plane: Floats
    """The strain at `origin`, positive in compression, and its gradients along z and along y."""
    origin: Point
    concrete: Areas
    steel: Areas
    bars: tuple[tuple[Point, float, Law], ...] = ()
    """Centres and areas."""
    is_plastic: bool = False
    """The strains only place the neutral axis."""
    is_elastic: bool = False
    """The steel's stress follows its modulus however far, and its law only says where it counts as yielded."""

    @classmethod
    def cracked(cls, section: Section, caption: Caption, plane: Floats) -> "State":
        """Elastic, with no tension in the concrete."""
        areas = [(Polygon(region.outline, region.holes), region.law) for region in section.regions]
        return cls(
            caption,
            plane,
            section.moment_point,
            concrete=tuple((shape, elastic(law.E, cracks=True)) for shape, law in areas if is_concrete(law)),
            steel=tuple((shape, law) for shape, law in areas if not is_concrete(law)),
            bars=tuple(((bar.y, bar.z), bar.area, bar.law) for bar in section.bars),
            is_elastic=True,
        )


States = Callable[[int | None, str | None], State | str]
"""For a load and the id of a check, either of which may be None: the state, or in a few words why there is none.

With no words either, the ultimate state is shown, if the method solved one.
"""


def elastic(modulus: float, *, cracks: bool = False) -> Law:
    """A law that never yields, as a check by allowable stresses assumes."""
    beyond_any_load = 1e12 * modulus
    return ElasticPlastic(0.0 if cracks else beyond_any_load, beyond_any_load, modulus)
