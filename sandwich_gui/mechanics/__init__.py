"""Section analysis on polygons, points and stress-strain laws. It knows no design code.

Units are N, mm, MPa and radians, and compression is positive. A plane (eps0, ky, kz) gives the
strain eps0 + ky·(z - z0) + kz·(y - y0), and forces (N, My, Mz) act at the moment point (y0, z0).
"""

from .curvature import CurvePoint, MomentCurvature, first_yield, moment_curvature
from .diagrams import axial_limits, moment_contour, surface
from .elastic import (
    CrackedProperties,
    Properties,
    cracked_properties,
    gross_properties,
    service_planes,
    stress_ranges,
    transformed_properties,
)
from .interaction import interaction_curve
from .laws import ElasticPlastic, Law, ParabolaRectangle, RigidPlastic
from .pieces import Bar, Region
from .resistance import Solution, integrate, moment_resistance, solve, solve_each
from .section import Scales, Section, with_stress_blocks
from .shares import Share, breakdown, compression

__all__ = [
    "Bar",
    "CrackedProperties",
    "CurvePoint",
    "ElasticPlastic",
    "Law",
    "MomentCurvature",
    "ParabolaRectangle",
    "Properties",
    "Region",
    "RigidPlastic",
    "Scales",
    "Section",
    "Share",
    "Solution",
    "axial_limits",
    "breakdown",
    "compression",
    "cracked_properties",
    "first_yield",
    "gross_properties",
    "integrate",
    "interaction_curve",
    "moment_contour",
    "moment_curvature",
    "moment_resistance",
    "service_planes",
    "solve",
    "solve_each",
    "stress_ranges",
    "surface",
    "transformed_properties",
    "with_stress_blocks",
]
