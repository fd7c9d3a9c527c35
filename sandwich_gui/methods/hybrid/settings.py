"""What the user sets, besides the drawing."""

import math
from collections.abc import Callable
from typing import Annotated, Any, Self

from msgspec.structs import replace

from sandwich_gui.errors import InputError
from sandwich_gui.methods.eurocode import EurocodeSettings
from sandwich_gui.model.fields import Point, Record, Spec
from sandwich_gui.model.parts import LARGEST, THINNEST, RebarName, size
from sandwich_gui.units.table import MPa, deg, mm, percent

FLATTEST_STRUT, STEEPEST_STRUT, FLATTEST_TESTED = 21.8, 45.0, 30.0
_BARS = (8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 25.0)
_CONNECTOR_SPACINGS = (150.0, 200.0, 250.0, 300.0, 400.0, 500.0)


class Stirrups(Record, frozen=True):
    d: Annotated[float, Spec("Stirrup diameter", mm, "d_w", least=1, most=60, start=12.0, stock=_BARS)]
    legs: Annotated[
        int,
        Spec(
            "Bars at each level", symbol="n_w", least=1, most=50, start=2, help="Along the wall; in a column, each way."
        ),
    ]
    spacing: Annotated[
        float, size("Stirrup spacing", "s", start=150.0, stock=(100.0, 125.0, 150.0, 200.0, 250.0, 300.0))
    ]
    material: RebarName


class Studs(Record, frozen=True, tag="stud", tag_field="type"):
    d: Annotated[float, Spec("Stud diameter", mm, "d", least=1, most=60, stock=(16.0, 19.0, 22.0, 25.0))] = 19.0
    h: Annotated[float, size("Stud height", "h_sc")] = 100.0
    fu: Annotated[float, Spec("Tensile strength", MPa, "f_u", least=100, most=2000, help="At most 500 MPa counts.")] = (
        450.0
    )
    per_row: Annotated[
        int, Spec("Studs in a row", symbol="n_r", least=1, most=50, help="On each profile, half on each side.")
    ] = 2
    spacing: Annotated[float, size("Spacing of rows", "s_r", stock=_CONNECTOR_SPACINGS)] = 200.0
    on_web: Annotated[
        bool, Spec("Welded to the web", help="Studs between the flanges of an I-profile add friction on the flanges.")
    ] = False


class Ties(Record, frozen=True):
    d: Annotated[float, Spec("Tie diameter", mm, "d_t", least=1, most=60, start=12.0, stock=_BARS)]
    legs: Annotated[int, Spec("Legs at each plate", symbol="n_t", least=1, most=50, start=2)]
    material: RebarName


class Plates(Record, frozen=True, tag="plate", tag_field="type"):
    """Plates welded between the flanges of an I-profile."""

    t: Annotated[float, Spec("Plate thickness", mm, "t_p", least=1, most=200, help="For quantities only.")] = 10.0
    per_row: Annotated[
        int, Spec("Plates in a row", symbol="n_r", least=1, most=2, help="On one side of the web, or on both.")
    ] = 2
    spacing: Annotated[float, size("Spacing of rows", "s_r", stock=_CONNECTOR_SPACINGS)] = 300.0
    ties: Annotated[
        Ties | None, Spec("Ties", help="Links that hold a plate's strut where it faces the side of the wall.")
    ] = None


class BestAngle(Record, frozen=True):
    least: Annotated[float, Spec("Flattest angle", deg, "theta_min", least=FLATTEST_STRUT, most=STEEPEST_STRUT)] = (
        FLATTEST_TESTED
    )


class Slenderness(Record, frozen=True):
    length: Annotated[
        float,
        Spec(
            "Buckling length",
            mm,
            "L",
            least=THINNEST,
            most=LARGEST,
            start=3500.0,
            help="It also sets the bow, so give a composite member at least the length between its supports.",
        ),
    ]
    end_moments: Annotated[
        float,
        Spec(
            "Ratio of end moments",
            symbol="r_m",
            least=-1,
            most=1,
            help="The smaller over the larger: 1 for a uniform moment, −1 for double curvature. "
            "Keep 1 if a load acts between the ends.",
        ),
    ] = 1.0
    creep: Annotated[
        float,
        Spec(
            "Effective creep ratio",
            symbol="phi_ef",
            least=0,
            most=6,
            help="The creep coefficient times the permanent share of the load.",
        ),
    ] = 1.5


class GivenLeg(Record, frozen=True):
    start: Annotated[Point, Spec("Start", mm, start=(0.0, 0.0), help="Of the leg's centre line, at its end face.")]
    end: Annotated[Point, Spec("End", mm, start=(0.0, 1000.0))]
    thickness: Annotated[float, size("Thickness", "b_w", start=300.0)]
    stirrups: Annotated[Stirrups | None, Spec("Stirrups", absent="The member's")] = None

    def validate(self) -> None:
        if math.dist(self.start, self.end) < 1:
            raise InputError("A leg's start and end are the same point.")


class NationalValues(Record, frozen=True):
    nu: Annotated[
        float, Spec("Strut strength factor", symbol="nu_0", least=0.1, most=1, help="ν = ν₀·(1 − fck/250).")
    ] = 0.6
    compression_helps: Annotated[
        bool,
        Spec("Compression helps struts", help="Lets αcw rise to 1.25, as the paper does. Otherwise it is at most 1."),
    ] = True
    c_rd: Annotated[
        float, Spec("Concrete shear factor", symbol="C_Rk,c", least=0.05, most=0.3, help="C_Rd,c times γc.")
    ] = 0.18
    k1: Annotated[float, Spec("Factor on axial stress", symbol="k_1", least=0, most=0.3)] = 0.15
    v_min: Annotated[float, Spec("Least shear factor", symbol="c_min", least=0, most=0.1, help="In v_min.")] = 0.035
    gamma_ce: Annotated[float, Spec("Factor on the modulus", symbol="gamma_cE", least=1, most=2)] = 1.2
    vertical: Annotated[float, Spec("Least vertical bars", percent, "rho_v,min", least=0, most=4)] = 0.2
    most_vertical: Annotated[float, Spec("Most vertical bars", percent, "rho_v,max", least=1, most=10)] = 4.0
    horizontal: Annotated[float, Spec("Least horizontal bars", percent, "rho_h,min", least=0, most=4)] = 0.1


def _gap(label: str) -> Spec:
    about = "The greatest clear distance between flanges at which web studs add friction."
    return Spec(label, mm, "h_w,max", least=0, most=LARGEST, assumed=True, help=about)


def _on_blocks(label: str) -> Spec:
    about = "The factor on the moment resistance by plastic blocks, in the check of slenderness."
    return Spec(label, symbol="alpha_M", least=0.1, most=1, assumed=True, help=about)


class Assumptions(Record, frozen=True):
    confinement: Annotated[
        float, Spec("Confined modulus factor", symbol="k_conf", least=1, most=3, help="On Ecm, between the flanges.")
    ] = 1.5
    beta_max: Annotated[float, Spec("Greatest cover factor", symbol="beta_max", least=1, most=5, assumed=True)] = 2.5
    gap_1: Annotated[float, _gap("Flange gap, one stud")] = 300.0
    gap_2: Annotated[float, _gap("Flange gap, two studs")] = 400.0
    gap_3: Annotated[float, _gap("Flange gap, three studs")] = 600.0
    bare_flange: Annotated[
        float,
        Spec(
            "Bare flange's b/t limit",
            symbol="k_bt",
            least=1,
            most=200,
            assumed=True,
            help="For a partly encased profile of 235 MPa steel.",
        ),
    ] = 44.0
    alpha_m: Annotated[float, _on_blocks("Blocks, up to S355")] = 0.9
    alpha_m_high: Annotated[float, _on_blocks("Blocks, above S355")] = 0.8


class HybridSettings(EurocodeSettings, frozen=True, tag="hybrid-wall"):
    gamma_v: Annotated[float, Spec("Factor on studs", symbol="gamma_V", least=1, most=3)] = 1.25
    theta: Annotated[
        float,
        Spec("Strut angle", deg, "theta", least=FLATTEST_STRUT, most=STEEPEST_STRUT, help="From the vertical."),
    ] = STEEPEST_STRUT
    best_theta: Annotated[
        BestAngle | None,
        Spec("Pick the best angle", help="Replaces the strut angle with the one that suits shear and bond best."),
    ] = None
    tau: Annotated[float, Spec("Bond strength", MPa, "tau_Rd", least=0, most=2)] = 0.3
    mu: Annotated[float, Spec("Friction coefficient", symbol="mu", least=0, most=1)] = 0.5
    painted: Annotated[bool, Spec("Painted profiles", help="Painted steel has no bond or friction.")] = False
    stirrups: Annotated[Stirrups | None, Spec("Stirrups", help="The horizontal bars, anchored round the chords.")] = (
        None
    )
    connectors: Annotated[
        Studs | Plates | None, Spec("Connectors", names=("Headed studs", "Welded plates"), help="On every profile.")
    ] = None
    plastic_blocks: Annotated[
        bool, Spec("Plastic stress blocks", help="Bending by rigid-plastic blocks, not by strain compatibility.")
    ] = False
    chord_tension: Annotated[
        bool,
        Spec("Add the truss's tension", help="Turn this on unless the section is that of the greatest moment."),
    ] = False
    height: Annotated[
        float | None,
        Spec(
            "Height of the wall",
            mm,
            "H",
            least=1,
            most=LARGEST,
            start=12000.0,
            absent="Not given",
            help="One cell of the truss, z·cot θ, must fit in it.",
        ),
    ] = None
    slenderness: Annotated[
        Slenderness | None, Spec("Slenderness", absent="Not checked", help="Buckling out of the wall's plane.")
    ] = None
    chord_length: Annotated[
        float,
        Spec(
            "Chord grouping distance",
            mm,
            "l_ch",
            least=0,
            most=LARGEST,
            help="Profiles whose centres are within this distance of an end profile's form one chord with it.",
        ),
    ] = 0.0
    legs: Annotated[
        tuple[GivenLeg, ...],
        Spec(
            "Legs",
            absent="Found in the drawing",
            help="Leave empty to have the straight legs found in the drawing. Adding a row first lists those.",
        ),
    ] = ()
    national: Annotated[NationalValues, Spec("National values")] = NationalValues()
    assumptions: Annotated[Assumptions, Spec("Assumptions")] = Assumptions()

    def carried(self, motion: Callable[[Any], Any]) -> Self:
        return replace(self, legs=tuple(map(motion, self.legs)))
