"""Concrete walls, cores and columns with several encased profiles, by Plumier, Dragan, Nguyen and Degée (2017)."""

from sandwich_gui.methods import eurocode
from sandwich_gui.methods.hybrid.outcome import check
from sandwich_gui.methods.hybrid.settings import HybridSettings
from sandwich_gui.methods.hybrid.templates import TEMPLATES
from sandwich_gui.methods.hybrid.wall import found_legs
from sandwich_gui.methods.plug import Method
from sandwich_gui.results.member import About

METHOD = Method(
    About(
        "Hybrid wall or core",
        (
            "Plumier, Dragan, Nguyen and Degée, An analytical design method for steel-concrete hybrid walls, "
            "Structures 9 (2017)",
            "EN 1992-1-1:2004",
            "EN 1993-1-1:2005",
            "EN 1994-1-1:2004",
        ),
        "methods/hybrid-wall.md",
        not_checked=(
            "Torsion, loads on the face of a core's leg, and the vertical shear where legs meet.",
            "Service limit states, fire, and the bare profiles during construction.",
            "The sway of the building, and buckling of a whole core, of a wall in its own plane, or of its end alone.",
            "Imperfections and the least eccentricity, except in the check of buckling.",
            "A lower axial force where compression helps and is independent of the moment: give that as a load.",
            "Capacity design and ductile detailing for earthquakes.",
            "The spacing and links of vertical bars, their share at each face, and the detailing rules for columns.",
            "Load introduction, splices, anchorage, openings, and the room for connectors.",
        ),
    ),
    HybridSettings,
    check,
    eurocode.design_law,
    eurocode.GRADES,
    TEMPLATES,
    {"legs": found_legs},
)
