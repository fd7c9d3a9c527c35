import math

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox

from sandwich_gui.files.project_format import project_from_text, project_to_text
from sandwich_gui.methods.section import METHOD
from sandwich_gui.model.editing.outlines import circle_of
from sandwich_gui.model.layout import lay_out
from sandwich_gui.model.parts import Bar, BarLine, BarRing, Box, ConcreteShape, Flange, Plate, SteelShape, Tube
from sandwich_gui.model.shapes import rectangle, shape_of
from sandwich_gui.ui.canvas.options_bar import OptionsBar

CORE = ConcreteShape("C", rectangle(0, 0, 2000, 600))
SKIN = Plate("S", "skin", (0, 606), (2000, 606), 12)


def test_a_rectangle_by_two_clicks_by_a_drag_and_by_typing(drawing):
    user = drawing()
    user.keys("R")
    user.click((10, -10), (990, 410))
    user.drag((1200, 0), (1510, 290))
    user.type("0, 500", "1 m x 300/2")
    assert [part.outline for part in user.parts] == [
        rectangle(0, 0, 1000, 400),
        rectangle(1200, 0, 1500, 300),
        rectangle(0, 500, 1000, 650),
    ]
    assert user.steps == ["Draw rectangle"] * 3


def test_a_size_alone_draws_about_the_origin_in_a_grade_of_the_method(drawing):
    user = drawing(materials={})
    user.keys("R")
    user.type("3000x400")
    (part,) = user.parts
    assert part.outline == rectangle(-1500, -200, 1500, 200)
    assert user.document.project.materials == {part.material: METHOD.grades[part.material]}
    user.document.undo_stack.undo()
    assert user.document.project.materials == {}


def test_a_shape_takes_the_last_material_chosen(drawing):
    user = drawing()
    user.keys("R", "Tab", "Down", "Return")
    user.type("100x20")
    assert user.parts == (SteelShape("S", rectangle(-50, -10, 50, 10)),)


@pytest.mark.parametrize("ending", ["Enter", "C", "first point", "double click", "right click"])
def test_a_polygon_and_the_ways_to_end_it(drawing, ending):
    user = drawing()
    user.keys("P")
    user.click((100, 100), (1000, 100), (1500, 900))
    user.keys("Backspace")
    user.double_click((100, 700)) if ending == "double click" else user.click((100, 700))
    if ending in ("Enter", "C"):
        user.keys(ending)
    elif ending != "double click":
        user.click(
            (110, 95), button=Qt.MouseButton.RightButton if ending == "right click" else Qt.MouseButton.LeftButton
        )
    assert user.parts == (ConcreteShape("C", ((100, 100), (1000, 100), (100, 700))),)


def test_a_polygon_from_coordinates_offsets_angles_and_lengths(drawing):
    user = drawing()
    user.keys("P")
    user.type("0,0", "@2000,0", "300<90")
    user.move((900, 520))  # Only roughly level.
    user.type("1700", "300,1200", "@-300,0", "")
    assert user.parts[0].outline == ((0, 0), (2000, 0), (2000, 300), (300, 300), (300, 1200), (0, 1200))


def test_a_self_crossing_polygon_is_marked_and_can_be_saved(drawing):
    user = drawing()
    user.keys("P")
    user.type("0,0", "500,500", "500,0", "0,500", "")
    assert user.canvas.problems.item(0).text() == "Concrete 1: the outline crosses itself."
    assert project_from_text(project_to_text(user.document.project)) == user.document.project


def test_a_circle_by_a_point_on_it_or_by_its_diameter(drawing):
    user = drawing()
    user.keys("C")
    user.click((500, 500), (800, 500), (1500, 500))
    user.type("450")
    assert [circle_of(part.outline) for part in user.parts] == [((500, 500), 600), ((1500, 500), 450)]


def test_a_wall_with_the_orthogonal_lock_and_a_typed_thickness(drawing):
    user = drawing()
    user.keys("W", "F8", "Tab")
    user.type("200")
    user.click((0, 1000), (130, 0), (1500, 170))
    user.keys("Return")
    corners = {(-100, 1000), (100, 1000), (100, 100), (1500, 100), (1500, -100), (-100, -100)}
    assert set(user.parts[0].outline) == corners


def test_voids_of_each_shape(drawing):
    user = drawing(CORE)
    user.keys("O")
    user.click((100, 100), (400, 400))
    user.keys("Tab", "Down", "Return")
    user.type("1000,300", "200")
    user.keys("Tab", "Down", "Return")
    user.type("1500,100", "@300,0", "@0,300", "")
    (core,) = user.parts
    assert len(core.holes) == 3
    assert shape_of(core).area == pytest.approx(1_200_000 - 90_000 - math.pi * 100**2 - 45_000)


def test_plates_land_on_faces_and_between_skins(drawing):
    user = drawing(CORE)
    user.keys("L")
    user.click((0, 600), (2000, 600), (2000, 0), (0, 0), (500, 615), (500, -15))
    assert user.parts[1:] == (
        SKIN,
        Plate("S", "skin", (2000, -6), (0, -6), 12),
        Plate("S", "web", (500, 600), (500, 0), 12),
    )
    assert not user.canvas.problems.isVisible()


@pytest.mark.parametrize(("downs", "flange"), [(0, None), (1, Flange(90, 9, "right")), (3, Flange(90, 9, "both"))])
def test_a_stiffener_lands_on_the_skin(drawing, downs, flange):
    user = drawing(CORE, SKIN)
    user.keys("T", "Tab", *["Down"] * downs, "Return")
    user.click((400, 750))
    assert user.parts[2] == Plate("S", "stiffener", (400, 600), (400, 450), 9, flange)
    assert shape_of(user.parts[2]).bounds[0] == pytest.approx({0: 395.5, 1: 314.5, 3: 355}[downs])


def test_a_row_of_stiffeners(drawing):
    user = drawing(CORE, SKIN)
    user.keys("T", "Tab", "Tab", "Tab", "Tab")
    user.type("600", "1000,600")
    assert [part.start for part in user.parts[2:]] == [(400, 600), (1000, 600), (1600, 600)]
    assert user.steps == ["Add stiffeners"]


def test_a_profile_from_the_catalogue(drawing):
    user = drawing(CORE)
    user.keys("I")
    user.type("heb300")
    assert QApplication.activePopupWidget() is None
    user.keys("Tab", "Tab")
    user.type("90")
    user.click((310, 290))
    profile = user.parts[1]
    assert (profile.name, profile.at, profile.h, profile.tf, profile.angle) == ("HEB 300", (300, 300), 300, 19, 90)


def test_a_tube_is_filled_once(drawing):
    user = drawing(CORE)
    user.keys("U")
    user.click((500, 300))
    user.keys("Tab", "Down", "Return")
    user.type("2200,300")
    assert user.parts[1:3] == (Tube("S", (500, 300), 400, 12), Box("S", (2200, 300), 400, 400, 12))
    assert lay_out(user.parts).net_area(3) == 376**2
    assert not user.canvas.problems.isVisible()


def test_a_choice_hands_the_keys_back_to_the_drawing_only_if_it_was_clicked(drawing):
    user = drawing(CORE)
    user.keys("U")
    bar = user.canvas.findChild(OptionsBar)
    bar.setAttribute(Qt.WidgetAttribute.WA_UnderMouse)
    user.keys("Tab", "Down")
    assert user.focus.objectName() == "shape"
    (filled,) = (box for box in bar.findChildren(QCheckBox) if box.isVisible())
    QTest.mouseClick(filled, Qt.MouseButton.LeftButton, pos=QPoint(6, 8))
    assert user.focus is user.view


def test_bars_singly_along_a_face_and_round_the_outline(drawing):
    user = drawing(CORE)
    user.keys("B")
    user.click((500, 200))
    user.keys("N")
    user.click((0, 0), (2000, 0))
    user.keys("G")
    user.click((700, 400))
    assert user.parts[1:] == (
        Bar("B", (500, 200), 20),
        BarLine("B", (48, 48), (1952, 48), 16, 200),
        BarRing("B", CORE.outline, 16, 40, 200),
    )


@pytest.mark.parametrize(
    ("key", "lines", "refusal"),
    [
        ("R", ["0,0", "@100,0"], "both a width and a depth"),
        ("R", ["1,2,3"], "two values"),
        ("C", ["0,0", "-5"], "needs a diameter"),
        ("P", ["0,0", "5,5", ""], "at least 3 points"),
        ("L", ["0,0", "0,0"], "same point"),
        ("T", ["0,0"], "draw a plate first"),
        ("G", ["0,0"], "draw the concrete first"),
        ("O", ["0,0", "9,9"], "must cut into"),
        ("N", ["0,0", "900 m, 0"], "at most 2000 bars"),
        ("V", ["5,5"], "Choose a tool"),
    ],
)
def test_a_refusal_is_said_beside_the_input_and_changes_nothing(drawing, key, lines, refusal):
    user = drawing()
    user.keys(key)
    user.type(*lines)
    assert refusal in user.prompt
    assert user.steps == []


def test_a_bad_option_is_refused_and_the_old_one_stands(drawing):
    user = drawing(CORE)
    user.keys("B", "Tab")
    user.type("900")
    assert user.prompt == "Diameter must be at most 200 mm, not 900 mm."
    user.click((500, 200))
    assert user.parts[1].d == 20


def test_escape_drops_the_points_then_the_tool_and_enter_takes_it_up_again(drawing):
    user = drawing()
    user.keys("W")
    user.click((0, 0), (500, 0))
    user.keys("Esc")
    assert (user.prompt, user.action("Wall").isChecked()) == ("Start of the wall", True)
    user.keys("Esc")
    assert [action.text() for action in user.canvas.tool_actions if action and action.isChecked()] == ["Select"]
    user.keys("Return")
    assert user.action("Wall").isChecked()
    assert user.parts == ()


def test_taking_back_more_points_than_were_given_deletes_nothing(drawing):
    user = drawing()
    user.keys("W")
    user.type("0,0", "900,0", "", "0,900", "900,900")
    user.keys("Ctrl+Z", "Backspace", "Backspace")
    assert (user.prompt, user.steps) == ("Start of the wall", ["Draw wall"])


def test_the_core_of_the_manual(drawing):
    user = drawing()
    user.keys("W", "Tab")
    user.type("400", "0, 2400", "0, 0", "@1800, 0", "")
    user.keys("I")
    user.type("heb 240", "0, 2200", "0, 0", "1600, 0")
    user.keys("G")
    user.type("0, 1000")
    assert (len(user.parts), lay_out(user.parts).gross.area) == (5, pytest.approx(4200 * 400))
    assert not user.canvas.problems.isVisible()


def test_the_slab_of_the_manual(drawing):
    user = drawing()
    user.keys("R")
    user.type("3000 x 1176")
    user.keys("L")
    user.type("-1500, 588", "@3000, 0", "-1500, -588", "@3000, 0", "0, -588", "0, 588")
    user.keys("T", *["Tab"] * 4)
    user.type("600", "300, 588", "300, -588")
    assert [part.role for part in user.parts[1:]] == ["skin", "skin", "web", *["stiffener"] * 8]
    assert lay_out(user.parts).gross.area == pytest.approx(3000 * 1200)
    assert not user.canvas.problems.isVisible()


def test_us_units_give_round_inches(drawing):
    user = drawing(units="us")
    user.keys("W")
    user.click((0, 0), (1210, 0))
    user.keys("Return")
    assert shape_of(user.parts[0]).bounds == pytest.approx((0, -8 * 25.4, 48 * 25.4, 8 * 25.4))


def test_the_first_wall_profile_and_bars_fit_each_other(drawing):
    user = drawing()
    user.keys("W")
    user.type("0, 2000", "0, 0", "2000, 0", "")
    user.keys("I", "Return")
    user.type("0, 1800", "0, 0", "1800, 0")
    user.keys("G")
    user.type("0, 1000")
    assert (len(user.parts), user.view.scene.problems) == (5, ())
