"""Numbers as people type them: "1.2 m", "300/2", "12,5", "1-3/8 in"."""

import ast
import math
import operator
import re
from collections.abc import Callable

from sandwich_gui.errors import InputError
from sandwich_gui.units.table import BY_NAME, System, Unit

_LONGEST = 200
_OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_NUMBER = re.compile(r"(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?")
_SUM_THEN_UNIT = re.compile(rf"((?:{_NUMBER.pattern}|[-+*/()\s])++)(.*)", re.DOTALL)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")
_WHOLE_AND_FRACTION = r"(?<![\w.,/])(\d{{1,9}}){}(\d{{1,9}})/(\d{{1,9}})(?![\d/]|[.,]\d)"
_SPACED, _HYPHENATED = (re.compile(_WHOLE_AND_FRACTION.format(join)) for join in (" +", "-"))
_INCHES = rf"(?:\d+[- ])?\d+/\d+|{_NUMBER.pattern}"
_FEET_AND_INCHES = re.compile(rf"""(-?)(\d+) ?(?:' ?- ?|' ?|ft-|ft ?)({_INCHES}) ?("|in)?""")
_IN_FEET_OR_INCHES = re.compile(r"""(?:["']|\din|\dft| in| ft)$""")
_PLAIN_MARKS = str.maketrans("−×′’″”", "-*''\"\"")


def _spelling(name: str) -> str:
    return re.sub(r"[·*.\s^-]", "", name).replace("²", "2").replace("³", "3").replace("⁴", "4").casefold()


_BY_SPELLING = {_spelling(name): unit for name, unit in BY_NAME.items()} | {"deg": BY_NAME["°"]}


def parse_quantity(text: str, unit: Unit, system: System = "si") -> float:
    """The typed value in `unit`. With no unit of its own, the text is in the unit that `system` shows."""
    found = _SUM_THEN_UNIT.fullmatch(_as_a_sum(text, system)) if len(text.strip()) <= _LONGEST else None
    if not found:
        raise InputError(f'"{text[:40]}" is not a number.')
    typed = _typed_unit(found[2], unit, system) if found[2] else unit.shown(system)
    try:
        formula = ast.parse(_NUMBER.sub(_with_point, found[1]).strip(), mode="eval").body
        value = _evaluate(formula)
    except (SyntaxError, NameError):
        raise InputError(f'"{text[:40]}" is not a number.') from None
    except ZeroDivisionError:
        raise InputError(f'"{text[:40]}" divides by zero.') from None
    if not math.isfinite(value):
        raise InputError(f'"{text[:40]}" is too large.')
    if typed.scale != unit.shown(system).scale and _is_an_open_sum(formula):
        raise InputError(
            f'The unit could be that of the last term. For the whole sum, type "({found[1].strip()[:40]}) {found[2]}".'
        )
    return value if typed.scale == unit.scale else float(f"{value * typed.scale / unit.scale:.12g}")


def is_one_value(text: str) -> bool:
    """Whether it is feet and inches, or a whole number and a fraction, in which a space parts nothing."""
    plain = text.strip().translate(_PLAIN_MARKS)
    feet = _FEET_AND_INCHES.fullmatch(plain)
    return bool(feet and feet[4]) or (plain.count(" ") <= 1 + plain.endswith(" in") and _mixed(_SPACED, plain) != plain)


def _as_a_sum(text: str, system: System) -> str:
    """With inches, a hyphen joins, as on a drawing: 1-1/2 is one and a half."""
    plain = text.strip().translate(_PLAIN_MARKS)
    if feet := _FEET_AND_INCHES.fullmatch(plain):
        return f"{feet[1]}({feet[2]}*12+{re.sub(r'(?<=[0-9])[- ]', '+', feet[3])}) in"
    plain = _mixed(_SPACED, plain)
    return _mixed(_HYPHENATED, plain) if system == "us" or _IN_FEET_OR_INCHES.search(plain) else plain


def _mixed(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda n: f"({n[1]}+{n[2]}/{n[3]})" if int(n[2]) < int(n[3]) else n[0], text)


def _is_an_open_sum(formula: ast.expr) -> bool:
    return isinstance(formula, ast.BinOp) and isinstance(formula.op, ast.Add | ast.Sub) and formula.col_offset == 0


def _typed_unit(name: str, wanted: Unit, system: System) -> Unit:
    typed = _BY_SPELLING.get(_spelling(name))
    has_dimension = wanted.force or wanted.length
    if typed and (typed == wanted or (has_dimension and (typed.force, typed.length) == (wanted.force, wanted.length))):
        return typed
    expected = f"a unit such as {wanted.shown(system).name}" if wanted.name else "a plain number"
    if re.search(r"[-+\s'\"]\d", name):
        raise InputError(f"Give one unit, at the end: {expected}.")
    raise InputError(f'"{name[:20]}" doesn\'t fit here: give {expected}.')


def _with_point(number: re.Match[str]) -> str:
    if _THOUSANDS_OR_DECIMAL.fullmatch(number[0]):
        whole, part = number[0].split(",")
        raise InputError(f'"{number[0]}" could be {whole}{part} or {whole}.{part}: type one of those.')
    return f" {float(number[0].replace(',', '.'))!r} "


def _evaluate(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=float() as value):
            return value
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_evaluate(operand)
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return _evaluate(operand)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluate(left), _evaluate(right))
    raise SyntaxError
