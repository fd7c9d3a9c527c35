"""A term holds a value for every load case, and the expression that made it.

Values are in N, mm and MPa. Angles are in degrees, and the trigonometric functions take and give degrees.
"""

from collections.abc import Callable
from contextvars import Context
from functools import reduce
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from sandwich_gui.units.table import Unit, one

Value = Any
"""One number for all loads, or an array with one for each."""
Mask = NDArray[np.bool_]

NO_RESISTANCE = 999.0
"""The utilisation of a demand on no resistance."""


def _ratio(demand: Value, resistance: Value) -> Value:
    quotient = np.where(resistance <= 0, NO_RESISTANCE, np.minimum(np.divide(demand, resistance), NO_RESISTANCE))
    return np.where(np.isnan(demand), np.nan, np.where(demand <= 0, 0.0, quotient))


OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.float_power,
    "ratio": _ratio,
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "floor": lambda x: np.floor(x + 1e-9),
    "ceil": lambda x: np.ceil(x - 1e-9),
    "min": lambda *x: reduce(np.minimum, x),
    "max": lambda *x: reduce(np.maximum, x),
    "sin": lambda x: np.sin(np.radians(x)),
    "cos": lambda x: np.cos(np.radians(x)),
    "tan": lambda x: np.tan(np.radians(x)),
    "cot": lambda x: np.cos(np.radians(x)) / np.sin(np.radians(x)),
    "arctan": lambda x: np.degrees(np.arctan(x)),
    "tanh": np.tanh,
    "cosh": np.cosh,
    "log": np.log10,
    "exp": np.exp,
    "<": np.less,
    "≤": np.less_equal,
    ">": np.greater,
    "≥": np.greater_equal,
    "where": np.where,
}


# Python's own arithmetic gives the same number as numpy's, in a fraction of the time.
_ON_FLOATS = {"+": float.__add__, "-": float.__sub__, "*": float.__mul__, "/": float.__truediv__}


class Note(Struct, frozen=True, eq=False):
    text: str
    kind: str = "note"
    """"note", or what the sheet also lists apart: "reading", "assumption", "override", "warning" or "confirm"."""
    when: Value = True


class Constant(Struct, frozen=True, eq=False):
    value: float
    unit: Unit = one
    symbol: str = ""


class Operation(Struct, frozen=True, eq=False):
    name: str
    args: tuple["Expression", ...]


class Step(Struct, frozen=True, eq=False):
    """A named value: one line of the working, and a symbol in later lines."""

    symbol: str
    value: Value
    unit: Unit
    description: str
    ref: str
    formula: "Expression | None"
    empirical: bool
    key: str
    notes: tuple[Note, ...]
    when: Value


Expression = Constant | Operation | Step


class Term(Struct, frozen=True, eq=False):
    value: Value
    expression: Expression

    # An array in a formula would have no symbol to print: name it with `Calc.given`.
    __array_ufunc__ = None

    def __add__(self, other: "Operand") -> "Term":
        return _arithmetic("+", self, as_term(other))

    def __radd__(self, other: float) -> "Term":
        return _arithmetic("+", as_term(other), self)

    def __sub__(self, other: "Operand") -> "Term":
        return _arithmetic("-", self, as_term(other))

    def __rsub__(self, other: float) -> "Term":
        return _arithmetic("-", as_term(other), self)

    def __mul__(self, other: "Operand") -> "Term":
        return _arithmetic("*", self, as_term(other))

    def __rmul__(self, other: float) -> "Term":
        return _arithmetic("*", as_term(other), self)

    def __truediv__(self, other: "Operand") -> "Term":
        return _arithmetic("/", self, as_term(other))

    def __rtruediv__(self, other: float) -> "Term":
        return _arithmetic("/", as_term(other), self)

    def __pow__(self, other: "Operand") -> "Term":
        return apply("^", self, other)

    def __rpow__(self, other: float) -> "Term":
        return apply("^", other, self)

    def __neg__(self) -> "Term":
        return apply("neg", self)

    def __abs__(self) -> "Term":
        return apply("abs", self)

    def __lt__(self, other: "Operand") -> "Term":
        return apply("<", self, other)

    def __le__(self, other: "Operand") -> "Term":
        return apply("≤", self, other)

    def __gt__(self, other: "Operand") -> "Term":
        return apply(">", self, other)

    def __ge__(self, other: "Operand") -> "Term":
        return apply("≥", self, other)

    def __bool__(self) -> bool:
        raise TypeError("A term has a value for each load: use where(), or test its .value.")


Operand = Term | float


def constant(value: float, unit: Unit = one) -> Term:
    """A number that a formula states in its own unit, such as `constant(392.3, MPa)`."""
    scaled = value * unit.scale
    return Term(scaled, Constant(scaled, unit))


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Term(value := float(operand), Constant(value))


# A branch that `where` discards may divide by zero. A NaN that reaches a verdict never passes.
# A copy of this context is quicker to enter than `np.errstate`.
_NO_WARNINGS = Context()
_NO_WARNINGS.run(np.seterr, all="ignore")


def apply(name: str, *operands: Operand) -> Term:
    values, expressions = [], []
    for term in map(as_term, operands):
        values.append(term.value)
        expressions.append(term.expression)
    return Term(_NO_WARNINGS.copy().run(OPERATIONS[name], *values), Operation(name, tuple(expressions)))


def _arithmetic(name: str, first: Term, second: Term) -> Term:
    a, b = first.value, second.value
    if isinstance(a, float) and isinstance(b, float) and b:
        value = np.float64(_ON_FLOATS[name](a, b))
    else:
        value = _NO_WARNINGS.copy().run(OPERATIONS[name], a, b)
    return Term(value, Operation(name, (first.expression, second.expression)))


def _function(name: str) -> Callable[[Operand], Term]:
    return lambda x: apply(name, x)


sqrt, floor, ceil = _function("sqrt"), _function("floor"), _function("ceil")
sin, cos, tan, cot = _function("sin"), _function("cos"), _function("tan"), _function("cot")
arctan, tanh, cosh = _function("arctan"), _function("tanh"), _function("cosh")
log, exp = _function("log"), _function("exp")
pi = Term(np.pi, Constant(np.pi, symbol="pi"))


def fraction(numerator: int, denominator: int) -> Term:
    """For an exponent that should print as 1/3, not 0.3333."""
    return apply("/", numerator, denominator)


def least(*operands: Operand) -> Term:
    return apply("min", *operands) if len(operands) > 1 else as_term(operands[0])


def greatest(*operands: Operand) -> Term:
    return apply("max", *operands) if len(operands) > 1 else as_term(operands[0])


def total(*operands: Operand) -> Term:
    return reduce(Term.__add__, map(as_term, operands)) if operands else constant(0)


def where(condition: Term, then: Operand, otherwise: Operand) -> Term:
    """`condition` is a comparison of terms. The working shows it, and only the branch that holds."""
    return apply("where", condition, then, otherwise)


def choose(mask: Mask | bool, then: Operand, otherwise: Operand) -> Term:
    """Like `where`, for a condition that is no formula, such as a load's state. The working shows only the branch."""
    return apply("where", Term(mask, Step("", mask, one, "", "", None, False, "", (), False)), then, otherwise)


def ratio(demand: Operand, resistance: Operand) -> Term:
    """A utilisation: 0 for no demand, and `NO_RESISTANCE` for a demand on no resistance."""
    return apply("ratio", demand, resistance)


def at_load(value: Value, load: int | None) -> float:
    """The value for one load. NaN if it differs from load to load and there is none."""
    if np.ndim(value) == 0:
        return float(value)
    return float("nan") if load is None else float(value[load])
