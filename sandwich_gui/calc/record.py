"""The record of a calculation, in the order that a checker reads it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from sandwich_gui.calc.terms import Mask, Note, Operand, Step, Term, Value, as_term
from sandwich_gui.units.table import Unit


@dataclass(frozen=True)
class Column:
    heading: str
    unit: Unit | None = None
    """None for a column of text."""
    symbol: str = ""


@dataclass(frozen=True)
class Table:
    """Numbers are in N and mm."""

    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[str | float | None, ...], ...]
    has_total: bool = False
    """The last row is the sum of the others."""


@dataclass(frozen=True, eq=False)
class TableEntry:
    make: Callable[[int | None], Table]
    when: Value


Entry = Step | Note | TableEntry


class Calc:
    """Lines from another `Calc` need no repeating: a working brings in every line that its formulas use.

    Symbols are written as "gamma_b2", "f'_ud" or "V_u1d,web".
    """

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.on_demand: dict[str, tuple[Callable[[int], float | None], Unit]] = {}
        self._when: Value = True

    def given(
        self,
        symbol: str,
        value: Value,
        unit: Unit,
        description: str,
        *,
        ref: str = "",
        key: str = "",
        notes: tuple[Note, ...] = (),
    ) -> Term:
        """An input, a value read from the drawing or a solver's result, in N and mm. See `let`."""
        step = Step(self._named(symbol), value, unit, description, ref, None, False, key, notes, self._when)
        self.entries.append(step)
        return Term(value, step)

    def let(
        self,
        symbol: str,
        formula: Operand,
        unit: Unit,
        description: str,
        *,
        ref: str = "",
        key: str = "",
        notes: tuple[Note, ...] = (),
        empirical: bool = False,
    ) -> Term:
        """Name the value of a formula.

        `key` publishes it in the JSON results, in `unit`. `notes` go wherever the line goes.
        An `empirical` formula holds only in N and mm, so it is printed in those.
        """
        term, symbol = as_term(formula), self._named(symbol)
        step = Step(symbol, term.value, unit, description, ref, term.expression, empirical, key, notes, self._when)
        self.entries.append(step)
        return Term(term.value, step)

    def _named(self, symbol: str) -> str:
        return symbol

    def _and(self, loads: Mask | bool) -> Value:
        return self._when if loads is True else np.logical_and(self._when, loads)

    def heading(self, text: str) -> None:
        self.note(text, "heading")

    def note(self, text: str, kind: str = "note", when: Mask | bool = True) -> None:
        """A sentence in the working, for the loads in `when`. See `Note` for the kinds."""
        self.entries.append(Note(text, kind, self._and(when)))

    def table(self, make: Callable[[int | None], Table]) -> None:
        """A table that is made only when the working of a load is read."""
        self.entries.append(TableEntry(make, self._when))

    def publish(self, key: str, value_for: Callable[[int], float | None], unit: Unit) -> None:
        """Put in the JSON results a value that is too dear to work out for every load."""
        self.on_demand[key] = value_for, unit

    def show(self, *terms: Term) -> None:
        """Print, and publish, lines of another `Calc` that no formula here uses."""
        self.entries += [term.expression for term in terms if isinstance(term.expression, Step)]

    @contextmanager
    def only(self, loads: Mask | bool) -> Iterator[None]:
        """What is recorded inside is shown and published only for these loads."""
        outer, self._when = self._when, self._and(loads)
        try:
            yield
        finally:
            self._when = outer


def reading(text: str) -> tuple[Note, ...]:
    """`notes` for a line where the source is open and the choice is ours."""
    return (Note(text, "reading"),)
