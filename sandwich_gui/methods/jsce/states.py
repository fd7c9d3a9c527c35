"""The elastic stresses that the checks in service and of the bare steel assume, for the overlays."""

from collections.abc import Sequence

import numpy as np

from sandwich_gui import mechanics
from sandwich_gui.mechanics import Law
from sandwich_gui.methods.jsce.stage import Stage
from sandwich_gui.model.parts import ConcreteShape, Plate
from sandwich_gui.results.state import Caption, State

_CRACKED = "The cracked elastic section under the load itself, with no creep. Yield is at the design strength."
_BARE = (
    "The plates alone, elastic, under the load itself. The local stresses from the pressure of wet concrete are "
    "left out. Yield is at the design strength."
)


def state(stages: Sequence[Stage], load: int | None, _: str | None) -> State | str:
    """Empty for a load that is checked at the ultimate state."""
    stage = next((each for each in stages if load is not None and each.applies[load]), None)
    if load is None or stage is None or (stage.state.endswith("uls") and not _is_bare(stage)):
        return ""
    name, forces = stage.job.member.loads.names[load], stage.job.forces[load, :3]
    if not forces.any():
        return f'"{name}" has no axial force or moment'
    if _is_bare(stage) and not stage.sandwich.webs:
        return f'with no web, the bare steel is not one section under "{name}"'
    section = stage.model_of(_laws(stage)).section
    plane = mechanics.service_planes(section, forces)[0]
    if not np.isfinite(plane).all():
        return f'no equilibrium was found for "{name}"'
    title, explanation = ("Bare steel, elastic", _BARE) if _is_bare(stage) else ("Cracked elastic section", _CRACKED)
    return State.cracked(section, Caption(title, f"under {name}", explanation), plane)


def _is_bare(stage: Stage) -> bool:
    return stage.state.startswith("steel")


def _laws(stage: Stage) -> dict[int, Law]:
    """A skin has its yield strength here, not that at which it buckles."""
    return {
        index: stage.laws[index] if isinstance(part, ConcreteShape) else stage.steel_of(part).law()
        for index, part in enumerate(stage.job.layout.parts)
        if isinstance(part, Plate) or not _is_bare(stage)
    }
