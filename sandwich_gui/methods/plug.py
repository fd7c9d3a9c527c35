"""What a design method provides, and what it is given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc
from sandwich_gui.calc.terms import Mask, Note, Term
from sandwich_gui.errors import Progress
from sandwich_gui.mechanics import Law
from sandwich_gui.model.fields import Point, Record, Spec, fields_of, tag_of
from sandwich_gui.model.layout import Layout
from sandwich_gui.model.loads import FORCES, STATES, force_unit
from sandwich_gui.model.materials import Concrete, Material, Materials, Rebar, Steel
from sandwich_gui.model.project import Member, Settings, Template
from sandwich_gui.results.member import About, Outcome
from sandwich_gui.units.table import m

S = TypeVar("S", bound=Settings)

_FORCE_NAMES = {
    "N": "Axial force, positive in compression",
    "My": "Moment that compresses the +z side",
    "Mz": "Moment that compresses the +y side",
    "Vz": "Shear along z",
    "Vy": "Shear along y",
    "T": "Torsion",
}
_SHORT_NAMES = {"N": "Axial force", "My": "Moment about y", "Mz": "Moment about z"}


@dataclass(frozen=True, eq=False)
class Job:
    """A member whose drawing has no errors, and whose materials all exist and are of the right type."""

    member: Member
    materials: Materials
    layout: Layout
    progress: Progress

    @cached_property
    def forces(self) -> Floats:
        """One column for each of `FORCES`, on the whole drawn section, in N and mm."""
        scales = np.array([force_unit(force, self.member.per_metre).scale for force in FORCES])
        return np.asarray(self.member.loads.forces * scales * (self.layout.width if self.member.per_metre else 1.0))

    @property
    def moment_point(self) -> Point:
        return self.member.moment_point or self.layout.centroid

    def column(self, force: str) -> Floats:
        return self.forces[:, FORCES.index(force)]

    def in_state(self, *states: str) -> Mask:
        return np.array([state in states for state in STATES]).take(self.member.loads.states)

    def force(self, calc: Calc, force: str, symbol: str, *, key: str = "") -> Term:
        """A force of the loads on the whole section, as a line of the working. It keeps its sign."""
        description, unit = _FORCE_NAMES[force], force_unit(force)
        if not self.member.per_metre:
            return calc.given(symbol, self.column(force), unit, description, key=key)
        # Lines of a calc of their own are printed only where a formula uses them.
        each = Calc().given(
            symbol[0].lower() + symbol[1:],
            self.column(force) / self.layout.width,
            force_unit(force, per_metre=True),
            f"{description}, per unit width",
        )
        return calc.let(
            symbol, each * self._width, unit, f"{_SHORT_NAMES.get(force, description)} on the drawn width", key=key
        )

    @cached_property
    def _width(self) -> Term:
        return Calc().given("B", self.layout.width, m, "Drawn width")

    def concrete(self, name: str) -> Concrete:
        material = self.materials[name]
        assert isinstance(material, Concrete)
        return material

    def steel(self, name: str) -> Steel | Rebar:
        material = self.materials[name]
        assert not isinstance(material, Concrete)
        return material


def setting(calc: Calc, record: Record, name: str, *, ref: str = "", key: str = "") -> Term:
    """A number of the settings as a line of the working, with the symbol, unit and label that it declares."""
    spec, notes = _declared(type(record), name)
    value = getattr(record, name) * spec.unit.scale
    return calc.given(spec.symbol, value, spec.unit, spec.label, ref=ref, key=key, notes=notes)


@cache
def _declared(record: type[Record], name: str) -> tuple[Spec, tuple[Note, ...]]:
    spec = next(each.spec for each in fields_of(record) if each.name == name)
    assumed = Note(f"{spec.label}: this value was not checked against its standard.", "assumption")
    return spec, (assumed,) if spec.assumed else ()


@dataclass(frozen=True)
class Method(Generic[S]):
    about: About
    settings: type[S]
    """Every field has a default, so that any drawing can be given this method."""
    check: Callable[[Job, S], Outcome]
    law: Callable[[Material, S], Law | None]
    """A material's design stress-strain law, for the material library's plot. None outside the method's range."""
    grades: Materials
    """What it adds to the material library. The first of each type is what a new drawing starts with."""
    templates: tuple[type[Template], ...] = ()
    drawn_tables: Mapping[str, Callable[[Layout, S], tuple[Record, ...]]] = field(default_factory=dict, hash=False)
    """For each table of the settings that is read from the drawing while it is empty: the rows that are read."""

    @property
    def type(self) -> str:
        return tag_of(self.settings)


AnyMethod = Method[Any]
