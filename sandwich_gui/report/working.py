"""The working of a check, as the sheet and the screen both show it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from sandwich_gui.calc.checks import Check, Status
from sandwich_gui.calc.record import Table
from sandwich_gui.calc.terms import Note, Step
from sandwich_gui.calc.working import Equation, Line, entries_for, leaves_of
from sandwich_gui.model.loads import FORCE_SYMBOLS, STATE_NAMES, STATES, Loads
from sandwich_gui.report.blocks import Anchor, Block, heading, height_of, kept, prose, run_of, spaced
from sandwich_gui.report.boxes import Box, Placed, beside, line, moved, panel, stacked
from sandwich_gui.report.lines import DESCRIPTION, GUTTER, ROW_SPACE, Columns, clause_lines, equation_blocks
from sandwich_gui.report.status import badge, colour_of, wash_of
from sandwich_gui.report.tables import table_blocks
from sandwich_gui.report.text import (
    BODY,
    QUIET,
    SMALL,
    brief,
    flowed,
    paragraph,
    spellings,
    symbol,
    words,
)
from sandwich_gui.units.table import System
from sandwich_gui.units.text import number_text, utilisation_text, with_unit
from sandwich_gui.units.wording import Wording

NOTE_KINDS = {
    "warning": "Warning",
    "override": "Overridden",
    "confirm": "To confirm",
    "assumption": "Assumption",
    "reading": "Reading",
}
_MOST_VARIANTS, _MOST_KEPT = 4, 3000
_SHORT_CHECK = 130.0


def symbols_of(checks: Iterable[Check]) -> dict[str, str]:
    """The symbols that sentences about these checks may name, by their spelling."""
    entries = (
        entry
        for check in checks
        for variant in check.variants[:_MOST_VARIANTS]
        for entry in entries_for(variant.calc, check.governing)
    )
    return spellings({*FORCE_SYMBOLS.values(), *(entry.symbol for entry in entries if isinstance(entry, Step))})


@dataclass
class Printed:
    """What earlier checks of a member have shown, each with the number of its check."""

    lines: dict[Equation | Table, str] = field(default_factory=dict)
    notes: set[str] = field(default_factory=set)
    typeset: dict[Equation, list[Block]] = field(default_factory=dict)
    """Shared between members, which often have the same materials and section."""


def shown_load(check: Check, wanted: int | None) -> int | None:
    """The load that was asked for if the check applies to it, or else the governing one."""
    applies = wanted is not None and check.per_load and check.status_at(wanted) is not Status.NOT_APPLICABLE
    return wanted if applies else check.governing


def load_sentence(check: Check, loads: Loads, wanted: int | None) -> str:
    """Which load the working is for, and why."""
    load = shown_load(check, wanted)
    if load is None or check.governing is None:
        return (
            ""
            if check.status is Status.NOT_APPLICABLE or check.status.is_incomplete
            else "It is the same for every load."
        )
    count = int((check.statuses != Status.NOT_APPLICABLE).sum())
    text = f'Load "{brief(loads.names[load])}" ({STATE_NAMES[STATES[loads.states[load]]].lower()})'
    if load != check.governing:
        at = "" if check.utilisation is None else f", at {utilisation_text(check.utilisation)}"
        return f'{text}, as chosen. The governing load is "{brief(loads.names[check.governing])}"{at}.'
    if count == 1:
        text += ", the only one that this check applies to."
    else:
        text += f", which governs among {count:,}." if check.utilisation is not None else f", one of {count:,}."
    return (
        text if wanted in (None, load) else f'{text} The check does not apply to "{brief(loads.names[wanted or 0])}".'
    )


def check_blocks(
    check: Check,
    loads: Loads,
    wanted: int | None,
    say: Wording,
    width: float,
    number: str = "",
    anchor: Anchor | None = None,
    printed: Printed | None = None,
) -> list[Block]:
    """With `printed`, lines that an earlier check has shown are only recalled."""
    load, columns = shown_load(check, wanted), Columns(width)
    title = _with_clause(heading(check.topic.title, 2, columns.body, number, anchor), check.topic.ref, columns)
    sentence = load_sentence(check, loads, wanted)
    opening = kept(spaced(prose(sentence, columns.body, QUIET, space=0.0), 2.5)) if sentence else []
    lines = [_worded(item, say) for item in check.working(load, say.system)]
    body = list(_Writer(columns, say.system, number, printed, check.utilisation_at(load)).blocks(lines))
    margin = [replace(block, box=_ruled(block, columns)) for block in (*opening, *body)]
    # A short check stays whole, and no page takes only the first or the last lines of a long one.
    opens = len(margin) if height_of(margin) < _SHORT_CHECK else len(opening) + 3
    margin[:opens] = kept(margin[:opens])
    margin[-3:] = kept(margin[-3:])
    again = heading(f"{check.topic.title} (continued)", 2, columns.body, number).box
    again = again._replace(depth=again.depth + 2)
    rest = [*margin, verdict_block(check, loads, load, say, width)]
    return [title, *(replace(block, repeat=(again, *block.repeat)) for block in rest)]


def _worded(item: Line, say: Wording) -> Line:
    if isinstance(item, Equation):
        return replace(item, description=say(item.description))
    return Note(say(item.text), item.kind, item.when) if isinstance(item, Note) else item


def verdict_block(check: Check, loads: Loads, load: int | None, say: Wording, width: float) -> Block:
    """The result for the load shown. It never hides a worse one."""
    status, utilisation = check.status_at(load), check.utilisation_at(load)
    sentences = []
    if utilisation is not None:
        sentences.append(f"Utilisation {utilisation_text(utilisation)} {'>' if status is Status.FAIL else '≤'} 1.")
    elif status is Status.INFO:
        sentences.append("For information: it does not decide whether the member passes.")
    if check.status is not status and load is not None:
        count = int((check.statuses == check.status).sum())
        sentences.insert(0, f'"{brief(loads.names[load])}": {status.label.lower()}.')
        sentences.append(f"{check.status.label} for {count:,} other load{'s' * (count > 1)}.")
    label = badge(check.status, BODY)
    left = label.width + 18
    text = paragraph(" ".join([*sentences, *map(say, check.messages)]), BODY, width - left - 6, 30)
    height = text.height + 8
    items = [panel(0, 0, width, height, wash_of(check.status)), panel(0, 0, 2, height, colour_of(check.status))]
    return Block(Box(width, 0.0, height, [*items, (8, 4.4 + label.ascent, label), (left, 4.4, text)]), 5.0)


def _note_blocks(note: Note, width: float, symbols: Mapping[str, str]) -> list[Block]:
    if note.kind not in NOTE_KINDS:
        return prose(note.text, width, DESCRIPTION, space=ROW_SPACE + 1, symbols=symbols)
    colour = "muted" if note.kind in ("reading", "assumption") else "incomplete"
    lead = words(NOTE_KINDS[note.kind], SMALL.bold.coloured(colour))._replace(width=52.0)
    return prose(note.text, width, DESCRIPTION, lead=lead, space=ROW_SPACE + 1, symbols=symbols)


def _with_clause(block: Block, ref: str, columns: Columns) -> Block:
    clause = stacked(clause_lines(ref, columns), 1.0)
    items: list[Placed] = [(0.0, 0.0, block.box), (columns.width - columns.clause, 2.2, clause)]
    return replace(block, box=Box(columns.width, 0.0, max(block.box.height, clause.height + 4), items))


def _ruled(block: Block, columns: Columns) -> Box:
    """With its stretch of the line that parts the margin from the working."""
    box, x = block.box, columns.body + GUTTER / 2
    rule = line((x, -box.ascent - block.space), (x, box.depth), colour="grid")
    return box._replace(items=[*box.items, rule])


@dataclass
class _Writer:
    columns: Columns
    system: System
    number: str
    printed: Printed | None
    utilisation: float | None

    def blocks(self, lines: Sequence[Line]) -> Iterator[Block]:
        fresh, recalled = self._sorted(lines)
        symbols = spellings(item.symbol for item in lines if isinstance(item, Equation)) | symbols_of(())
        yield from self._recalled(recalled)
        for item, following in zip(fresh, [*fresh[1:], None], strict=False):
            if isinstance(item, Equation):
                blocks = self._equation(item, symbols)
                has_remark = isinstance(following, Note) and following.kind in NOTE_KINDS
                yield from (*blocks[:-1], replace(blocks[-1], keep=has_remark))
            elif isinstance(item, Table):
                yield from table_blocks(item, self.system, self.columns.body)
            elif item.kind != "heading":
                yield from spaced(_note_blocks(item, self.columns.body, symbols), 1.5)
            elif following is not None and not (isinstance(following, Note) and following.kind == "heading"):
                yield heading(item.text, 3, self.columns.body)

    def _sorted(self, lines: Sequence[Line]) -> tuple[list[Line], list[tuple[str, Equation]]]:
        """The lines to print, and the earlier ones that they rest on directly."""
        if self.printed is None:
            return list(lines), []
        fresh: list[Line] = []
        earlier: list[Equation] = []
        follows_earlier = False
        for item in lines:
            if isinstance(item, Note):
                if item.text not in self.printed.notes or not (item.kind in NOTE_KINDS or follows_earlier):
                    fresh.append(item)
                if item.kind != "heading":
                    self.printed.notes.add(item.text)
                continue
            source = self.printed.lines.setdefault(item, self.number)
            is_wanted = isinstance(item, Equation) and (item.is_of_the_load or self._is_utilisation(item))
            follows_earlier = source != self.number and not is_wanted
            if not follows_earlier:
                fresh.append(item)
            elif isinstance(item, Equation):
                earlier.append(item)
            else:
                fresh.append(Note(f"{item.title}: as in {source}."))
        hidden = _symbols_in(earlier) - _symbols_in(fresh)
        fresh = [item for item in fresh if not self._is_orphan(item, hidden)]
        return fresh, [(self.printed.lines[item], item) for item in dict.fromkeys(earlier) if item.symbol not in hidden]

    def _equation(self, item: Equation, symbols: Mapping[str, str]) -> list[Block]:
        known = self.printed.typeset if self.printed else {}
        if (blocks := known.get(item)) is None:
            if len(known) > _MOST_KEPT:
                known.clear()
            blocks = known[item] = equation_blocks(item, self.columns, symbols)
        return blocks

    def _is_orphan(self, item: Line, hidden: set[str]) -> bool:
        """A force that was printed before, and that only recalled lines use."""
        if not (isinstance(item, Equation) and item.is_of_the_load and item.symbol in hidden):
            return False
        return self.printed is not None and self.printed.lines[item] != self.number

    def _is_utilisation(self, item: Equation) -> bool:
        return self.utilisation is not None and (item.number, item.unit) == (number_text(self.utilisation), "")

    def _recalled(self, recalled: Sequence[tuple[str, Equation]]) -> Iterator[Block]:
        by_source: dict[str, list[Box]] = {}
        for source, item in recalled:
            value = words(f" = {with_unit(item.number, item.unit)}", DESCRIPTION)
            by_source.setdefault(source, []).append(beside([symbol(item.symbol, DESCRIPTION), value]))
        for source in sorted(by_source, key=lambda number: (len(number), number)):
            lead = words(f"From {source}", QUIET)._replace(width=42.0)
            first, *rest = flowed(by_source[source], self.columns.body - lead.width, 11.0)
            yield from kept(run_of([beside([lead, first]), *(moved(row, lead.width) for row in rest)], 4.0, 2.0))


def _symbols_in(lines: Sequence[Line]) -> set[str]:
    formulas = (
        f for item in lines if isinstance(item, Equation) and item.formula for f in (item.formula, *item.conditions)
    )
    return {leaf.symbol for formula in formulas for leaf in leaves_of(formula)}
