"""Helpers for workings that have the same lines for several legs and profiles."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from sandwich_gui.calc.figures import Floats
from sandwich_gui.calc.record import Calc
from sandwich_gui.calc.terms import Term, at_load, cos, sin
from sandwich_gui.model.shapes import turning
from sandwich_gui.units.table import Unit, deg

PAPER, EC2, EC3, EC4 = "Plumier", "EN 1992-1-1", "EN 1993-1-1", "EN 1994-1-1"

Values = Mapping[str, tuple[Term, Unit]]


class Lines(Calc):
    """Adds subscripts to every symbol: a profile's number, a leg's letter."""

    def __init__(self, *subscripts: str) -> None:
        super().__init__()
        self._subscripts = ",".join(filter(None, subscripts))

    def _named(self, symbol: str) -> str:
        return f"{symbol}{',' if '_' in symbol else '_'}{self._subscripts}" if self._subscripts else symbol


class Direction:
    """An angle from y, anticlockwise. Along an axis, it adds nothing to a formula."""

    def __init__(self, lines: Calc, angle: float, description: str, symbol: str = "alpha") -> None:
        self.angle = round(angle, 7) % 180
        with lines.only(False):
            self.alpha = lines.given(symbol, self.angle, deg, description)

    @property
    def vector(self) -> Floats:
        return np.asarray(turning(self.angle)[0])

    def component(self, y: Term, z: Term) -> Term:
        return y if self.angle == 0 else z if self.angle == 90 else y * cos(self.alpha) + z * sin(self.alpha)

    def added(self, y: Term, z: Term, size: Term) -> tuple[Term, Term]:
        """A vector, plus one of this size and direction."""
        if self.angle in (0, 90):
            return (y, z + size) if self.angle else (y + size, z)
        return y + size * cos(self.alpha), z + size * sin(self.alpha)


def publish(calc: Calc, values: Values) -> None:
    """Put terms in the JSON results of this check alone, though other checks print them too."""
    for key, (term, unit) in values.items():
        value_for: Callable[[int], float] = partial(at_load, term.value)
        calc.publish(key, value_for, unit)
