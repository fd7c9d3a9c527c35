"""The member under one row of Table 2.6.1: its factors, design strengths and dimensions as terms."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sandwich_gui.calc.record import Calc, reading
from sandwich_gui.calc.terms import Mask, Note, Term, constant, least, pi, sqrt
from sandwich_gui.errors import no_progress
from sandwich_gui.mechanics import Law
from sandwich_gui.methods.bending import SectionModel, build_section
from sandwich_gui.methods.jsce.actions import Actions
from sandwich_gui.methods.jsce.anatomy import Face, Sandwich, Strip
from sandwich_gui.methods.jsce.factors import STANDARD, Factors
from sandwich_gui.methods.jsce.materials import DesignConcrete, DesignMaterials, DesignSteel, shear_steel, steel_law
from sandwich_gui.methods.jsce.settings import Overrides, SandwichSettings, ShapeSteel, SideOverrides, Studs
from sandwich_gui.methods.plug import Job, setting
from sandwich_gui.model.fields import Point, Record, fields_of
from sandwich_gui.model.layout import Layout
from sandwich_gui.model.loads import STATE_NAMES
from sandwich_gui.model.parts import Bars, ConcreteShape, Part
from sandwich_gui.model.project import Member, Settings
from sandwich_gui.model.shapes import thickness_of
from sandwich_gui.units.table import MPa, Unit, mm, one

_EULER = reading(
    "A skin with no stiffeners or webs buckles as an Euler strip between its studs or cross ribs, "
    "as Kiyomiya and Yokota propose."
)
_REPEATS = (
    "The drawn strip is taken to repeat, so the gaps at its two edges add up to one. "
    "Where the drawing shows b₁ and b₂, b is their sum."
)


@dataclass(frozen=True)
class Skin:
    """The plates of one face that share a grade and a thickness."""

    strips: tuple[Strip, ...]
    suffix: str
    t: Term
    steel: DesignSteel
    f_ud: Term

    @property
    def indices(self) -> tuple[int, ...]:
        return tuple(strip.index for strip in self.strips)


def from_drawing(
    symbol: str, drawn: float, override: float | None, unit: Unit, description: str, *, key: str = "", note: str = ""
) -> Term:
    if override is None:
        return Calc().given(symbol, drawn, unit, description, ref="Drawing", key=key, notes=reading(note) * bool(note))
    notes = (Note(f"{description}: entered in place of the drawing's value.", "override"),)
    return Calc().given(symbol, override, unit, description, ref="Entered", key=key, notes=notes)


def corroded_note(*faces: Face) -> str:
    """Tells a checker why a value differs from the drawn one."""
    return ", corroded" if any(face.corrosion for face in faces) else ""


@lru_cache(maxsize=64)
def _model(layout: Layout, moment_point: Point, laws: tuple[Law | None, ...]) -> SectionModel:
    member = Member("", Settings(), layout.parts, moment_point=moment_point)
    return build_section(Job(member, {}, layout, no_progress), lambda index, _: laws[index])


class Stage:
    def __init__(self, job: Job, settings: SandwichSettings, sandwich: Sandwich, actions: Actions, state: str) -> None:
        self.job, self.settings, self.sandwich, self.actions, self.state = job, settings, sandwich, actions, state
        self.applies: Mask = job.in_state(state, "seismic") if state == "uls" else job.in_state(state)
        self.factors = settings.factors or Factors()
        self.overrides = settings.overrides or Overrides()
        self.materials = DesignMaterials(job.materials, self.factor)
        self._calc = Calc()
        self._factors: dict[str, Term] = {}
        self._settings: dict[tuple[Record, str], Term] = {}
        self._skins: dict[int, tuple[Skin, ...]] = {}
        self._spacings: dict[int, Term | None] = {}

    def factor(self, name: str) -> Term:
        if name not in self._factors:
            row = self.factors.row(self.state)
            spec = next(field.spec for field in fields_of(type(row)) if field.name == name)
            value, standard = getattr(row, name), getattr(STANDARD[self.state], name)
            changed = f"{spec.label} ({STATE_NAMES[self.state].lower()}): {value:g} in place of {standard:g}."
            notes, ref = ((), "Table 2.6.1") if value == standard else ((Note(changed, "override"),), "Entered")
            self._factors[name] = self._calc.given(spec.symbol, value, one, spec.label, ref=ref, notes=notes)
        return self._factors[name]

    def given(self, record: Record, name: str) -> Term:
        """A setting, as one line however many formulas use it."""
        if (record, name) not in self._settings:
            self._settings[record, name] = setting(self._calc, record, name)
        return self._settings[record, name]

    def weakest(self, strips: Iterable[Strip]) -> DesignSteel:
        return min((self.steel_of(strip.part) for strip in strips), key=lambda steel: steel.f_y.value)

    def side_overrides(self, compressed: Face) -> SideOverrides:
        return (self.overrides.sagging if compressed.sign > 0 else self.overrides.hogging) or SideOverrides()

    @cached_property
    def core(self) -> DesignConcrete:
        """The weakest concrete."""
        names = (self.job.layout.parts[index].material for index in self.sandwich.cores)
        return self.materials.concrete(min(names, key=lambda name: self.job.concrete(name).fck))

    @cached_property
    def b_w(self) -> Term:
        return from_drawing("b_w", self.sandwich.width, self.overrides.width, mm, "Width in shear")

    @cached_property
    def h(self) -> Term:
        return from_drawing("h", self.sandwich.depth, None, mm, f"Full depth{corroded_note(*self.sandwich.faces)}")

    @cached_property
    def h_c(self) -> Term:
        return from_drawing("h_c", self.sandwich.core_depth, None, mm, "Depth of the core")

    @cached_property
    def t_w(self) -> Term:
        return from_drawing("t_w", sum(web.part.t for web in self.sandwich.webs), None, mm, "Thickness of all webs")

    @cached_property
    def s_w(self) -> Term:
        gap, note = self.sandwich.web_gap, _REPEATS
        assert gap
        return from_drawing("s_w", gap.size, self.overrides.web_spacing, mm, "Widest gap between webs", note=note)

    @cached_property
    def web_steel(self) -> DesignSteel:
        return self.weakest(self.sandwich.webs)

    @cached_property
    def f_wyd(self) -> Term:
        mixed = len({self.steel_of(web.part).f_y.value for web in self.sandwich.webs}) > 1
        notes = reading("Every web takes the strength of the weakest.") * mixed
        strength = shear_steel(self.web_steel.f_yd)
        return self._calc.let("f_wyd", strength, MPa, "Design strength of the webs", ref="6.3.3(4)", notes=notes)

    def steel_of(self, part: Part) -> DesignSteel:
        return self.materials.steel(part.material, part.d if isinstance(part, Bars) else thickness_of(part))

    def stiffener_spacing(self, face: Face) -> Term | None:
        """b of (6.3.3). None if nothing runs along the skin."""
        if face.sign not in self._spacings:
            override, drawn = self.side_overrides(face).b, face.gap.size if face.gap else 0.0
            about = f"Stiffener spacing, {face.name} skin"
            b = from_drawing(f"b_{face.suffix}", drawn, override, mm, about, note=_REPEATS)
            self._spacings[face.sign] = b if b.value else None
        return self._spacings[face.sign]

    def skins(self, face: Face) -> tuple[Skin, ...]:
        if face.sign not in self._skins:
            kinds: dict[tuple[str, float], list[Strip]] = {}
            for strip in face.skins:
                kinds.setdefault((strip.part.material, strip.part.t), []).append(strip)
            self._skins[face.sign] = tuple(
                self._skin(face, tuple(strips), face.suffix + (str(number) if len(kinds) > 1 else ""))
                for number, strips in enumerate(kinds.values(), 1)
            )
        return self._skins[face.sign]

    def _skin(self, face: Face, strips: tuple[Strip, ...], suffix: str) -> Skin:
        calc, plate, label = self._calc, strips[0].part, self.job.layout.label(strips[0].index)
        t = calc.given(f"t_{suffix}{',0' * bool(face.corrosion)}", plate.t, mm, f"Thickness of {label}, {face.name}")
        if face.corrosion:
            allowance = calc.given(f"c_{suffix}", face.corrosion, mm, "Corrosion allowance", ref="7.1")
            t = calc.let(f"t_{suffix}", t - allowance, mm, "After corrosion", ref="7.1")
        steel, symbol, about = self.steel_of(plate), f"f'_ud,{suffix}", f"Buckling strength, {face.name} skin"
        if (b := self.stiffener_spacing(face)) is not None:
            f_ud = calc.let(symbol, least(t / b * sqrt(steel.E * steel.f_yd), steel.f_yd), MPa, about, ref="(6.3.3)")
        elif (s := self._buckling_length) is not None:
            euler = pi**2 * steel.E / 12 * (t / s) ** 2
            f_ud = calc.let(symbol, least(euler, steel.f_yd), MPa, about, ref="6.3.2(2)", notes=_EULER)
        else:
            notes = reading("A skin that no stiffener, web, stud or rib holds carries no compression.")
            f_ud = calc.let(symbol, constant(0, MPa), MPa, about, ref="6.3.2(2)", notes=notes)
        return Skin(strips, suffix, t, steel, f_ud)

    @cached_property
    def _buckling_length(self) -> Term | None:
        calc, connectors, diaphragms = self._calc, self.settings.connectors, self.settings.diaphragms
        spacings = [self.given(diaphragms, "spacing")] if diaphragms else []
        if isinstance(connectors, Studs) and connectors.pitch > 2 * connectors.spacing:
            notes = reading("Where the studs' pitch is over twice their spacing, half the pitch is the buckling span.")
            spacings.append(calc.let("s_e", self.given(connectors, "pitch") / 2, mm, "Buckling span", notes=notes))
        elif isinstance(connectors, Studs | ShapeSteel):
            spacings.append(self.given(connectors, "spacing"))
        if not spacings:
            return None
        K = self.given(self.settings, "buckling_length")
        return calc.let("l_cr", K * least(*spacings), mm, "Buckling length of a skin", ref="6.3.2(2)")

    @cached_property
    def laws(self) -> dict[int, Law]:
        """Of each part: (6.3.1), (6.3.2), (6.3.4) and (6.3.5). The webs are not yet weakened by shear."""
        laws: dict[int, Law] = {}
        for face in self.sandwich.faces:
            for skin in self.skins(face):
                laws |= dict.fromkeys(skin.indices, steel_law(skin.steel.f_yd, skin.f_ud, skin.steel.E))
        for web in self.sandwich.webs:
            laws[web.index] = steel_law(self.f_wyd, self.f_wyd, self.web_steel.E)
        for index, part in enumerate(self.job.layout.parts):
            if isinstance(part, ConcreteShape):
                laws[index] = self.materials.concrete(part.material).law()
            elif index not in laws:
                laws[index] = self.steel_of(part).law()
        return laws

    def model_of(self, laws: Mapping[int, Law]) -> SectionModel:
        """A section of the parts that have a law."""
        layout = self.sandwich.layout
        return _model(layout, self.job.moment_point, tuple(map(laws.get, range(len(layout.parts)))))

    @cached_property
    def model(self) -> SectionModel:
        return self.model_of(self.laws)
