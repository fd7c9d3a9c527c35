"""Materials and partial factors of EN 1992-1-1, EN 1993-1-1 and EN 1994-1-1, for the methods that stand on them."""

from dataclasses import dataclass
from typing import Annotated

from sandwich_gui.calc.record import Calc
from sandwich_gui.calc.terms import Term
from sandwich_gui.mechanics import ElasticPlastic, Law, ParabolaRectangle, RigidPlastic
from sandwich_gui.methods.plug import Job, setting
from sandwich_gui.model.fields import Spec
from sandwich_gui.model.materials import Concrete, Material, Materials, Rebar, Steel, ThicknessStep
from sandwich_gui.model.parts import Bars, ConcreteShape, Part
from sandwich_gui.model.project import Settings
from sandwich_gui.model.shapes import thickness_of
from sandwich_gui.units.table import MPa, one, permille

STRONGEST_CONCRETE = 90.0
STEEL_MODULUS, REBAR_MODULUS = 210_000.0, 200_000.0
BLOCK_FACTOR = 0.85
"""On f_cd in rigid-plastic blocks, EN 1994-1-1 6.7.3.2."""


def _structural_steel(fy: float, over_40: float) -> Steel:
    """EN 1993-1-1 Table 3.1."""
    return Steel(fy, STEEL_MODULUS, (ThicknessStep(40.0, over_40),), t_max=80.0)


GRADES: dict[str, Material] = {
    **{f"C{fck}": Concrete(float(fck)) for fck in (40, 20, 25, 30, 35, 45, 50, 55, 60, 70, 80, 90)},
    "S355": _structural_steel(355.0, 335.0),
    "S235": _structural_steel(235.0, 215.0),
    "S275": _structural_steel(275.0, 255.0),
    "S420": _structural_steel(420.0, 390.0),
    "S460": _structural_steel(460.0, 430.0),
    "B500": Rebar(500.0, REBAR_MODULUS),
}


class EurocodeSettings(Settings, frozen=True):
    gamma_c: Annotated[float, Spec("Factor on concrete", symbol="gamma_c", least=1, most=3)] = 1.5
    gamma_s: Annotated[float, Spec("Factor on reinforcement", symbol="gamma_s", least=1, most=3)] = 1.15
    gamma_m0: Annotated[float, Spec("Factor on structural steel", symbol="gamma_M0", least=1, most=3)] = 1.0
    alpha_cc: Annotated[float, Spec("Long-term factor on concrete", symbol="alpha_cc", least=0.5, most=1)] = 1.0


@dataclass(frozen=True)
class DesignConcrete:
    f_ck: Term
    f_cd: Term
    E_cm: Term
    n: Term
    eps_c2: Term
    eps_cu2: Term

    def law(self, blocks: bool = False) -> Law:
        f_cd, E = float(self.f_cd.value), float(self.E_cm.value)
        if blocks:
            return RigidPlastic(0.0, BLOCK_FACTOR * f_cd, E)
        eps_cu2 = float(self.eps_cu2.value)
        # At 90 MPa the two formulas cross by 0.0005‰; Table 3.1 gives 2.6‰ for both.
        return ParabolaRectangle(f_cd, min(float(self.eps_c2.value), eps_cu2), eps_cu2, E, float(self.n.value))


@dataclass(frozen=True)
class DesignSteel:
    f_y: Term
    f_yd: Term
    E: Term

    def law(self, blocks: bool = False) -> Law:
        f_yd = float(self.f_yd.value)
        return (RigidPlastic if blocks else ElasticPlastic)(f_yd, f_yd, float(self.E.value))


class DesignMaterials:
    """Design values as terms. Each is worked out once, and printed wherever a formula uses it."""

    def __init__(self, materials: Materials, settings: EurocodeSettings) -> None:
        self._materials = materials
        self._calc = calc = Calc()
        self.gamma_c, self.gamma_s = setting(calc, settings, "gamma_c"), setting(calc, settings, "gamma_s")
        self.gamma_m0, self.alpha_cc = setting(calc, settings, "gamma_m0"), setting(calc, settings, "alpha_cc")
        self._concretes: dict[str, DesignConcrete] = {}
        self._steels: dict[tuple[str, float, bool], DesignSteel] = {}
        self._of_parts: dict[Part, DesignConcrete | DesignSteel] = {}

    def concrete(self, name: str) -> DesignConcrete:
        if name not in self._concretes:
            material = self._materials[name]
            assert isinstance(material, Concrete)
            self._concretes[name] = self._design_concrete(name, material)
        return self._concretes[name]

    def _design_concrete(self, name: str, material: Concrete) -> DesignConcrete:
        calc, table = self._calc, "EN 1992-1-1 Table 3.1"
        f_ck = calc.given("f_ck", material.fck, MPa, f"Cylinder strength of {name}")
        f_cd = calc.let("f_cd", self.alpha_cc * f_ck / self.gamma_c, MPa, "Design strength", ref="EN 1992-1-1 (3.15)")
        if material.E:
            E_cm = calc.given("E_cm", material.E, MPa, f"Modulus of {name}")
        else:
            E_cm = calc.let("E_cm", 22000 * ((f_ck + 8) / 10) ** 0.3, MPa, "Modulus", ref=table, empirical=True)
        about = ("Exponent of the parabola", "Strain at the peak stress", "Limit strain")
        if material.fck <= 50:
            n = calc.given("n", 2.0, one, about[0], ref=table)
            eps_c2 = calc.given("eps_c2", 0.002, permille, about[1], ref=table)
            eps_cu2 = calc.given("eps_cu2", 0.0035, permille, about[2], ref=table)
        else:
            q = ((90 - f_ck) / 100) ** 4
            n = calc.let("n", 1.4 + 23.4 * q, one, about[0], ref=table, empirical=True)
            peak = (2 + 0.085 * (f_ck - 50) ** 0.53) / 1000
            eps_c2 = calc.let("eps_c2", peak, permille, about[1], ref=table, empirical=True)
            limit = (2.6 + 35 * q) / 1000
            eps_cu2 = calc.let("eps_cu2", limit, permille, about[2], ref=table, empirical=True)
        return DesignConcrete(f_ck, f_cd, E_cm, n, eps_c2, eps_cu2)

    def steel(self, name: str, t: float, *, as_bar: bool = False) -> DesignSteel:
        """Of steel `t` thick. A bar takes γs, and structural steel γM0."""
        material = self._materials[name]
        assert not isinstance(material, Concrete)
        key = (name, material.strength(t), as_bar)
        if key not in self._steels:
            calc = self._calc
            strength, design, modulus = ("f_sk", "f_sd", "E_s") if as_bar else ("f_y", "f_yd", "E_a")
            # A second strength of a kind gets a number, so that a symbol means one thing.
            if number := sum(other[2] == as_bar for other in self._steels):
                strength, design, modulus = (f"{symbol},{number + 1}" for symbol in (strength, design, modulus))
            thick = f", {t:g} mm thick" if material.strength(t) != material.fy else ""
            f_y = calc.given(strength, material.strength(t), MPa, f"Yield strength of {name}{thick}")
            f_yd = calc.let(design, f_y / (self.gamma_s if as_bar else self.gamma_m0), MPa, "Design strength")
            E = material.E or (REBAR_MODULUS if as_bar else STEEL_MODULUS)
            self._steels[key] = DesignSteel(f_y, f_yd, calc.given(modulus, E, MPa, f"Modulus of {name}"))
        return self._steels[key]

    def of_part(self, part: Part) -> DesignConcrete | DesignSteel:
        if (found := self._of_parts.get(part)) is None:
            found = self._of_parts[part] = self._of_part(part)
        return found

    def _of_part(self, part: Part) -> DesignConcrete | DesignSteel:
        if isinstance(part, ConcreteShape):
            return self.concrete(part.material)
        if isinstance(part, Bars):
            return self.steel(part.material, part.d, as_bar=True)
        return self.steel(part.material, thickness_of(part))

    def show_laws(self, calc: Calc, parts: tuple[Part, ...], blocks: bool = False) -> None:
        """Print what defines the stress-strain law of each of these parts."""
        calc.heading("Materials")
        for design in {id(each): each for each in map(self.of_part, parts)}.values():
            if isinstance(design, DesignSteel):
                calc.show(design.f_yd, *(() if blocks else (design.E,)))
            else:
                calc.show(design.f_cd, *(() if blocks else (design.n, design.eps_c2, design.eps_cu2)))


def beyond_range(job: Job) -> str | None:
    """Why the Eurocode's laws don't hold for this member's concrete, if they don't."""
    for part in job.layout.parts:
        if isinstance(part, ConcreteShape) and job.concrete(part.material).fck > STRONGEST_CONCRETE:
            return f'"{part.material}" is stronger than {STRONGEST_CONCRETE:g} MPa, where EN 1992-1-1 ends.'
    return None


def design_law(material: Material, settings: EurocodeSettings) -> Law | None:
    design = DesignMaterials({"": material}, settings)
    if isinstance(material, Concrete):
        return design.concrete("").law() if material.fck <= STRONGEST_CONCRETE else None
    return design.steel("", 0.0, as_bar=isinstance(material, Rebar)).law()
