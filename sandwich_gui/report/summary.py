"""What a reader looks for first and last: the verdict, the table of checks, and what the result rests on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from sandwich_gui.calc.checks import Check, Status
from sandwich_gui.calc.terms import Note
from sandwich_gui.report.blocks import Block, heading, prose
from sandwich_gui.report.boxes import Box, Placed, SheetNumber, panel, stacked
from sandwich_gui.report.status import badge, bar, colour_of, status_of, verdict_badge, wash_of
from sandwich_gui.report.tables import CELL, Cell, Head, Row, grid
from sandwich_gui.report.text import BODY, QUIET, Style, brief, paragraph, words
from sandwich_gui.report.working import symbols_of
from sandwich_gui.results.member import MemberResult, Verdict
from sandwich_gui.units.text import utilisation_text
from sandwich_gui.units.wording import Wording

_REMARK_TITLES = {
    "warning": "Warnings",
    "override": "Overridden values",
    "confirm": "For the engineer to confirm",
    "assumption": "Assumptions",
    "reading": "Readings, where the source is open",
}
_DASH = words("–", CELL)._replace(width=10.0)
_TICK_BOX = Box(10.0, items=[panel(0, -5.6, 5.8, 5.8, None, "ink")])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def banner(verdict: Verdict, utilisation: float | None, text: str, width: float) -> Block:
    status = status_of(verdict)
    label = verdict_badge(verdict, Style(14))
    figure = stacked([words(utilisation_text(utilisation), Style(15, "bold")), words("Utilisation", QUIET)], align=1.0)
    left = label.width + 32
    sentences = paragraph(text, BODY, width - left - figure.width - 30, 8)
    height = max(40.0, sentences.height + 14)
    items: list[Placed] = [panel(0, 0, width, height, wash_of(status)), panel(0, 0, 3.5, height, colour_of(status))]
    items += [(14.0, height / 2 + 5, label), (left, (height - sentences.height) / 2, sentences)]
    items += [] if utilisation is None else [(width - figure.width - 12, (height - figure.height) / 2, figure)]
    return Block(Box(width, 0.0, height, items), 8.0)


def member_banner(result: MemberResult, width: float) -> Block:
    statuses = [check.status for check in result.checks]
    tally = (
        (statuses.count(Status.FAIL), "failed"),
        (sum(status.is_incomplete for status in statuses), "could not be completed"),
        (statuses.count(Status.PASS), "passed"),
    )
    counts = ", ".join(f"{counted(count, 'check')} {what}" for count, what in tally if count) or "No check was made"
    lines = [f"{counts}, with {counted(len(result.member.loads), 'load')}."]
    if check := result.governing:
        load = "" if check.governing is None else f', under "{brief(result.member.loads.names[check.governing])}"'
        lines.insert(0, f"Governing: {check.topic.title}{load}.")
    if open_items := len(result.open_points):
        lines[-1] += f" {counted(open_items, 'point')} to read or confirm."
    return banner(result.status, result.utilisation, "\n".join(lines), width)


def sheet_number(anchor: str) -> Box:
    return Box(20.0, words("", CELL).ascent, words("", CELL).depth, [(20.0, 0.0, SheetNumber(anchor, CELL.size))])


def checks_table(
    result: MemberResult, checks: Sequence[Check], places: Mapping[Check, tuple[str, str]], say: Wording, width: float
) -> list[Block]:
    """`places` has the number and the anchor of each check whose working is printed."""
    heads = [Head(), Head("Check"), Head("Clause"), Head("Governing load"), Head("Utilisation", numeric=True), Head()]
    heads += [Head("Result"), *([Head("Sheet", numeric=True)] if places else [])]
    rows = []
    for check in checks:
        number, anchor = places.get(check, ("", ""))
        load = "" if check.governing is None else brief(result.member.loads.names[check.governing])
        load = load or ("Detailing" if check.topic.detail else "")
        utilisation = "" if check.utilisation is None else utilisation_text(check.utilisation)
        cells: list[Cell] = [number, check.topic.title, check.topic.ref, load, utilisation]
        cells += [bar(check.utilisation, check.status), badge(check.status, CELL)]
        cells += [sheet_number(anchor) if anchor else ""] if places else []
        is_open = check.status is Status.NOT_APPLICABLE or any(
            Status(s).is_incomplete for s in set(check.statuses.tolist())
        )
        remark = " ".join(map(say, check.messages)) if is_open else ""
        rows.append(Row(cells, bold=check is result.governing, remark=remark, link=anchor))
    if not places:
        heads, rows = heads[1:], [Row(row.cells[1:], row.bold, row.remark) for row in rows]
    blocks = grid(heads, rows, width)
    if any((check.utilisation or 0) > (result.utilisation or 0) for check in checks):
        blocks += prose("A rule of detailing sets the member's utilisation only if it fails.", width, QUIET, space=4.0)
    return blocks


def not_applicable(result: MemberResult, width: float) -> list[Block]:
    titles = [check.topic.title for check in result.checks if check.status is Status.NOT_APPLICABLE]
    return prose(f"Not applicable: {'; '.join(titles)}.", width, QUIET, space=4.0) if titles else []


def listed(
    title: str, sentences: Sequence[str], width: float, symbols: Mapping[str, str] | None = None, lead: Box = _DASH
) -> Iterator[Block]:
    blocks = [block for text in sentences for block in prose(text, width, CELL, lead=lead, space=2.4, symbols=symbols)]
    if blocks:
        again = (heading(f"{title} (continued)", 3, width).box,)
        yield heading(title, 3, width)
        for index, block in enumerate(blocks):
            keep = index < len(blocks) - 1 and (block.keep or index < 2 or index >= len(blocks) - 3)
            yield replace(block, repeat=again, keep=keep)


def remarks(result: MemberResult, kinds: Sequence[str], say: Wording, width: float) -> Iterator[Block]:
    notes = [note if note.kind in _REMARK_TITLES else Note(note.text, "assumption") for note in result.remarks]
    symbols = symbols_of(result.checks) if any(note.kind in kinds for note in notes) else None
    for kind in kinds:
        sentences = [say(note.text) for note in notes if note.kind == kind]
        yield from listed(_REMARK_TITLES[kind], sentences, width, symbols, _TICK_BOX if kind == "confirm" else _DASH)


def basis(result: MemberResult, say: Wording, width: float) -> Iterator[Block]:
    """Warnings are not here: they follow the table of checks."""
    yield from listed("Standards and sources", result.about.standards, width)
    yield from remarks(result, ("override", "confirm", "assumption", "reading"), say, width)
    unfinished = [f"{c.topic.title}: {' '.join(c.messages)}" for c in result.checks if c.status.is_incomplete]
    yield from listed("Not checked", list(map(say, (*unfinished, *result.about.not_checked))), width)
