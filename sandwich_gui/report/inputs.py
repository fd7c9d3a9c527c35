"""A member's input as tables: its parts, materials, settings and loads."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from msgspec import NODEFAULT

from sandwich_gui.calc.checks import Status
from sandwich_gui.calc.record import Column, Table
from sandwich_gui.model.fields import Field, Record, fields_of, tag_of, value_at, walk
from sandwich_gui.model.loads import FORCE_SYMBOLS, FORCES, STATE_NAMES, STATES, force_unit
from sandwich_gui.model.parts import Bars
from sandwich_gui.report.blocks import Block, kept, prose
from sandwich_gui.report.boxes import Box, beside, stacked
from sandwich_gui.report.status import sign
from sandwich_gui.report.tables import CELL, Cell, Head, Row, grid, table_blocks
from sandwich_gui.report.text import QUIET, brief, flowed, symbol, words, wrapped
from sandwich_gui.results.member import MemberResult
from sandwich_gui.units.table import System, mm, mm2
from sandwich_gui.units.text import number_text, quantity_text, utilisation_text, with_unit
from sandwich_gui.units.wording import Wording

_INPUT_DIGITS = 6
_MOST_POINTS = 12
_COLUMN_GAP, _BAND_ROWS = 16.0, 20
_MARKS = ("* Given in place of the method's default.", "† An assumption, not checked against its standard.")


def _point(point: Sequence[float], field: Field, system: System) -> str:
    factor = field.spec.unit.scale / field.spec.unit.shown(system).scale
    return f"({', '.join(number_text(round(value * factor, 3), _INPUT_DIGITS) for value in point)})"


def value_text(field: Field, value: Any, system: System) -> str:
    spec = field.spec
    if value is None:
        return Wording(system)(spec.absent)
    match field.kind:
        case "number" | "integer":
            converted = spec.unit.shown(system) is not spec.unit
            return quantity_text(value * spec.unit.scale, spec.unit, system, 4 if converted else _INPUT_DIGITS)
        case "flag":
            return "Yes" if value else "No"
        case "choice":
            return field.option_name(value)
        case "group":
            return field.option_name(type(value)) if len(field.options) > 1 else ""
        case "table":
            return "" if value else spec.absent
        case "point":
            return with_unit(_point(value, field, system), spec.unit.shown(system).name)
        case "ring" | "rings":
            points = value if field.kind == "ring" else [point for ring in value for point in ring]
            if len(points) > _MOST_POINTS:
                return f"{len(points)} points, as drawn"
            return with_unit(" ".join(_point(p, field, system) for p in points), spec.unit.shown(system).name)
    return str(value)


def _inline(record: Record, system: System, width: float, skip: Sequence[str] = (), implied: str = "") -> Box:
    """Its values in a running line, without those that are left empty, and without the `implied` unit."""
    phrases: list[Box] = []
    for path, field, value in sorted(walk(record), key=lambda each: any(isinstance(s, int) for s in each[0])):
        if field.name in skip or field.kind in ("material", "table") or (not value and field.default is not NODEFAULT):
            continue
        text = value_text(field, value, system).removesuffix(f" {implied}")
        opens_row = len(path) > 2 and field.name == value_at(record, path[:-1]).__struct_fields__[0]
        if opens_row:
            phrases += wrapped(f"{field.spec.label} {text}:", CELL, width)
        elif field.kind == "choice":
            phrases += wrapped(text, CELL, width)
        elif field.spec.symbol:
            phrases.append(beside([symbol(field.spec.symbol, CELL), words(f" = {text}", CELL)]))
        else:
            label = field.spec.label
            phrases += wrapped(label if value is True else f"{label} {text}" if text else label, CELL, width)
    return stacked(flowed(phrases, width, 9.0)[:24], 1.4)


def materials_table(result: MemberResult, system: System, width: float) -> list[Block]:
    rows = [
        Row([name, tag_of(type(material)).capitalize(), _inline(material, system, 0.72 * width)])
        for name, material in result.materials.items()
    ]
    return grid([Head("Material"), Head("Kind"), Head("Characteristic values")], rows, width)


def parts_table(result: MemberResult, system: System, width: float, most: int) -> list[Block]:
    layout, area = result.layout, mm2.shown(system)
    rows = []
    for index, part in enumerate(layout.parts[:most]):
        label = layout.label(index)
        if isinstance(part, Bars) and (count := sum(bar.index == index for bar in layout.bars)) > 1:
            label += f", {count} bars"
        geometry = _inline(part, system, 0.6 * width, ("name", "role"), mm.shown(system).name)
        rows.append(Row([label, part.material, geometry, number_text(layout.net_area(index) / area.scale)]))
    heads = [
        Head("Part"),
        Head("Material"),
        Head("Geometry, with points as (y, z)", "", mm.shown(system).name),
        Head("Net area", "", area.name, True),
    ]
    blocks = grid(heads, rows, width) if rows else []
    if len(layout.parts) > most:
        blocks += prose(f"A full report lists the other {len(layout.parts) - most:,} parts.", width, QUIET)
    return blocks


def _mark(field: Field, value: Any) -> str:
    if field.kind in ("group", "table", "material") or field.default is NODEFAULT or value == field.default:
        return " †" if field.spec.assumed else ""
    return "" if field.kind == "number" and field.default == 0 else " *"


def _setting_rows(record: Record, system: System, marked: bool) -> Iterator[Row]:
    for path, field, value in walk(record):
        if any(isinstance(step, int) for step in path) or (field.kind == "table" and value):
            continue
        spec, is_group = field.spec, field.kind == "group" and value is not None
        name: Cell = symbol(spec.symbol, CELL) if spec.symbol else ""
        text = value_text(field, value, system) + (_mark(field, value) if marked else "")
        yield Row([spec.label, name, text], bold=is_group, keep=is_group, indent=7.0 * (len(path) - 1))


def _list_of(field: Field, records: Sequence[Record], system: System) -> Table:
    """A setting that is a table, without the columns that are left empty."""

    def cell(column: Field, record: Record) -> str | float | None:
        value = getattr(record, column.name)
        is_number = column.kind in ("number", "integer") and value is not None
        return value * column.spec.unit.scale if is_number else value_text(column, value, system)

    used = [each for each in fields_of(field.options[0]) if any(getattr(r, each.name) is not None for r in records)]
    columns = [
        Column(f.spec.label, f.spec.unit if f.kind in ("number", "integer") else None, f.spec.symbol) for f in used
    ]
    return Table(field.spec.label, tuple(columns), tuple(tuple(cell(f, record) for f in used) for record in records))


def _in_two_columns(rows: Sequence[Row], width: float) -> Iterator[Block]:
    """In bands, between which a page may end. No group is split."""
    half = (width - _COLUMN_GAP) / 2
    lines = [block.box for block in grid([Head(), Head(), Head()], rows, half)]
    starts = [index for index, row in enumerate(rows) if not row.indent] + [len(rows)]
    first = 0
    while first < len(rows):
        later = [start for start in starts if start > first]
        ends = [len(rows)] if len(rows) - first <= _BAND_ROWS + 4 else later
        splits = [(cut, end) for end in ends for cut in later if cut <= end]
        # Columns of a height matter more than a band of the right size.
        cut, end = min(splits, key=lambda s: 3 * abs(2 * s[0] - first - s[1] - 0.3) + abs(s[1] - first - _BAND_ROWS))
        yield Block(
            beside([stacked(lines[first:cut], width=half), stacked(lines[cut:end])], _COLUMN_GAP), 7.0 * (first > 0)
        )
        first = end


def settings_table(record: Record, system: System, width: float, *, marked: bool = True) -> list[Block]:
    """In two columns. With `marked`, values that are assumed or not the method's own carry a sign."""
    rows = list(_setting_rows(record, system, marked))
    blocks = list(_in_two_columns(rows, width))
    if meanings := [text for text in _MARKS if any(str(row.cells[2]).endswith(f" {text[0]}") for row in rows)]:
        blocks[-1:] = [*kept(blocks[-1:]), *prose("   ".join(meanings), width, QUIET)]
    for path, field, value in walk(record):
        if field.kind == "table" and value and not any(isinstance(step, int) for step in path):
            blocks += table_blocks(
                _list_of(field, value, system), system, width, _INPUT_DIGITS if system == "si" else 4
            )
    return blocks


def listed_loads(result: MemberResult, chosen: int | None, most: int) -> list[int]:
    """All, if they are few. Else those that govern a check, then the worst of the others."""
    count = len(result.member.loads)
    if count <= most:
        return list(range(count))
    governing = [chosen, result.governing_load, *(check.governing for check in result.worst_first)]
    worst = np.lexsort((-np.nan_to_num(result.load_utilisations), -result.load_statuses))[:most].tolist()
    return sorted(list(dict.fromkeys(load for load in (*governing, *worst) if load is not None))[:most])


def loads_table(result: MemberResult, rows: Sequence[int], system: System, width: float) -> list[Block]:
    loads, per_metre = result.member.loads, result.member.per_metre
    if not len(loads):
        return prose("The member has no loads.", width)
    used = [index for index in range(len(FORCES)) if loads.forces[:, index].any()] or [0]
    units = [force_unit(FORCES[index], per_metre) for index in used]
    factors = np.array([unit.scale / unit.shown(system).scale for unit in units])
    heads = [Head("No.", numeric=True), Head("Load"), Head("State")]
    heads += [Head("", FORCE_SYMBOLS[FORCES[i]], u.shown(system).name, True) for i, u in zip(used, units, strict=True)]
    table = []
    for row in rows:
        forces = [number_text(force) for force in (loads.forces[row, used] * factors).tolist()]
        status, utilisation = Status(result.load_statuses[row]), float(result.load_utilisations[row])
        cells = [str(row + 1), brief(loads.names[row]), STATE_NAMES[STATES[loads.states[row]]], *forces]
        source = f"From {brief(loads.sources[row])}" if loads.sources[row] else ""
        table.append(Row([*cells, utilisation_text(utilisation), sign(status, CELL.size)], remark=source))
    blocks = grid([*heads, Head("Utilisation", numeric=True), Head()], table, width)
    if len(rows) < len(loads):
        blocks += prose(_unlisted(result, len(rows)), width, QUIET)
    return blocks


def _unlisted(result: MemberResult, listed: int) -> str:
    statuses = result.load_statuses
    failing, open_ = (
        int((statuses == Status.FAIL).sum()),
        int(((statuses > Status.PASS) & (statuses < Status.FAIL)).sum()),
    )
    return (
        f"Listed: {listed:,} of {len(statuses):,} that were calculated, chosen by what governs. "
        f"Loads that fail: {failing:,}. Others not fully checked: {open_:,}. The project inside this PDF has them all."
    )
