import xml.etree.ElementTree as ET

import numpy as np
import pytest

from sandwich_gui.calc.figures import Axis, BarChart, Chart, Label, Series, Shading, Sketch, Stack
from sandwich_gui.report import figure_svg
from sandwich_gui.report.boxes import Path, Text, marks
from sandwich_gui.report.drawing import drawing_box
from sandwich_gui.report.figures import figure_box
from sandwich_gui.report.plot_parts import pens_for
from sandwich_gui.units.table import kN, mm
from tests.report.checker import text_of
from tests.report.samples import checked
from tests.report.test_layout import faults_in

X, NONE = np.linspace(0, 1000, 6), np.zeros(0)
EVERY_KIND = tuple(
    Series(kind, X, X * n + 50 * np.sin(X), kind)
    for n, kind in enumerate(["line", "dashed", "points", "area", "arrow"])
)
CROWD = tuple(Label(500, 500, f"Label {n}", "V_d", 1e4, kN, "right") for n in range(5))
GRID = Shading(X, X, np.where(np.eye(6), np.nan, np.add.outer(X, X) / 1500))
FIGURES = {
    "chart": Chart("A <chart>", Axis("Depth", mm, "h"), Axis("Force", kN), EVERY_KIND, CROWD, caption="Words " * 60),
    "shaded": Chart("Study", Axis("Depth", mm), Axis("Width", mm), EVERY_KIND[:1], shading=GRID),
    "empty": Chart("Nothing", Axis(""), Axis(""), (Series("line", NONE, NONE), Series("points", NONE, NONE))),
    "flat": Chart("Flat", Axis("x"), Axis("y"), (Series("line", np.array([5, 5, np.nan]), np.array([0, 0, np.inf])),)),
    "huge": Chart("Huge", Axis("x"), Axis("y"), (Series("line", X * 1e12, X * 1e-12),)),
    "named": Chart("Names", Axis("Load", names=("W" * 30,) * 6), Axis("y"), (Series("points", X / 200 + 1, X),)),
    "sketch": Sketch("Truss", EVERY_KIND, (*CROWD, Label(0, 0, "A long label at the edge", anchor="left"))),
    "blank sketch": Sketch("Nothing", ()),
    "bars": BarChart(
        "Shares",
        Axis("V", kN),
        ("One", "Two " * 20),
        (Stack("a", (5, -2)), Stack("b", (3, np.nan))),
        Stack("Ed", (9, 1)),
    ),
    "no bars": BarChart("Nothing", Axis("V", kN), (), ()),
}


@pytest.mark.parametrize("name", FIGURES)
@pytest.mark.parametrize("system", ["si", "us"])
def test_every_kind_of_figure_stays_in_its_box(name, system):
    box = figure_box(FIGURES[name], system, 245, 165)
    assert faults_in(box, 245, 0, box.height) == []


def tick(box, text):
    return next((x + mark.width / 2, y) for x, y, mark in marks(box) if isinstance(mark, Text) and mark.text == text)


def test_a_point_lies_at_its_value_on_the_axes_in_the_shown_units():
    # 254 mm is 10 in, and 1779.29 kN is 400 kip.
    frame, point = (
        Series("line", np.array([0, 508]), np.array([0, 3e6])),
        Series("points", np.array([254]), np.array([1779.29e3]), tone="fail"),
    )
    box = figure_box(Chart("", Axis("", mm), Axis("", kN), (frame, point)), "us", 245, 165)
    ((x, y),) = ((x, y) for x, y, mark in marks(box) if isinstance(mark, Path) and mark.fill == "fail")
    assert x == pytest.approx(tick(box, "10")[0], abs=0.1)
    assert y == pytest.approx(tick(box, "400")[1] - 2, abs=0.5)


def test_things_with_different_labels_differ_without_colour():
    pens = pens_for([("main", "line", "a"), ("auto", "line", "b"), ("auto", "line", "c"), ("auto", "line", "d")])
    assert len({pen.dash for pen in pens}) == 4
    pens = pens_for([(tone, "points", tone) for tone in ("pass", "fail", "incomplete", "muted")])
    assert len({(pen.marker, pen.hollow) for pen in pens}) == 4
    first, second = pens_for([("steel", "area", "Profiles"), ("steel", "area", "Stirrups")])
    assert first.hatch != second.hatch


def test_shading_hatches_what_fails_and_says_what_was_not_checked():
    box = figure_box(FIGURES["shaded"], "si", 245, 165)
    assert "> 1: failsNot checked" in text_of(box)
    assert any(isinstance(mark, Path) and mark.stroke == "fail" and len(mark.rings) > 10 for _, _, mark in marks(box))


def test_an_svg_is_well_formed_and_keeps_its_text():
    root = ET.fromstring(figure_svg(FIGURES["chart"]))
    assert "A <chart>" in [element.text for element in root]


def test_the_drawing_is_at_the_scale_that_it_states_with_z_up():
    result = checked("case section-l-wall").members[0]
    box = drawing_box(result, "si", 500, 290)
    denominator = float(text_of(box).partition("Scale 1:")[2].rstrip("."))
    ring = next(mark for _, _, mark in marks(box) if isinstance(mark, Path) and mark.fill == "concrete").rings[0]
    drawn = (np.array(ring) - ring[0]) * 25.4 / 72 * denominator * (1, -1)
    outline = np.array(next(piece for piece in result.layout.pieces if piece.is_concrete).shape.exterior.coords)
    assert drawn == pytest.approx(outline - outline[0])
    assert all(f"{size:g}" in text_of(box) for size in np.ptp(outline, axis=0))


def test_a_long_name_crosses_a_line_sooner_than_another_load():
    level = np.array([0.0, 1000.0])
    lines = [Series("line", level, np.full(2, y), tone="main") for y in (0, 460, 500, 1000)]
    loads = Series("points", np.array([500, 440, 560]), np.array([500, 540, 540]), tone="fail")
    name = "Wind from the north, with all floors loaded"
    chart = Chart("", Axis("", mm), Axis("", mm), (*lines, loads), (Label(500, 500, name, anchor="above"),))
    drawn = list(marks(figure_box(chart, "si", 400, 165)))
    ((left, base, text),) = (each for each in drawn if isinstance(each[2], Text) and each[2].text == name)
    points = [(x, y) for x, y, mark in drawn if isinstance(mark, Path) and mark.fill == "fail"]
    assert len(points) == 3
    assert not any(left < x < left + text.width and base - 7 < y < base + 2 for x, y in points)
