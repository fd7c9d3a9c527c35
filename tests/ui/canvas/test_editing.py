import random

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt

from sandwich_gui.files.project_format import project_from_text, project_to_text
from sandwich_gui.methods.hybrid.settings import GivenLeg, HybridSettings
from sandwich_gui.model import catalogue
from sandwich_gui.model.editing.outlines import circle_of
from sandwich_gui.model.materials import Steel
from sandwich_gui.model.parts import Bar, BarLine, BarRing, ConcreteShape, IProfile, Plate, SteelShape
from sandwich_gui.model.shapes import bar_centres, circle, rectangle
from sandwich_gui.model.transform import moved
from sandwich_gui.ui.canvas.tools.modify import MirrorOptions

SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
CORE = ConcreteShape("C", rectangle(0, 0, 2000, 600))
LEFT_POST = IProfile("S", (303, 207), 200, 200, 9, 15)
RIGHT_POST = moved(LEFT_POST, 1000, 150)
WALL = (CORE, LEFT_POST, RIGHT_POST)


def places(user):
    return [part.at for part in user.parts[1:]]


def test_selecting_by_click_and_by_box(drawing):
    user = drawing(*WALL)
    for act, selection in (
        (lambda: user.click((800, 100)), (0,)),
        (lambda: user.click((303, 207)), (1,)),
        (lambda: user.click((1303, 357), held=SHIFT), (1, 2)),
        (lambda: user.click((303, 207), held=CTRL), (2,)),
        (lambda: user.click((800, 900)), ()),
        (lambda: user.drag((100, 50), (1300, 550)), (1,)),
        (lambda: user.drag((1300, 550), (100, 50)), (1, 2)),
        (lambda: user.drag((900, 800), (800, 500)), (0,)),
        (lambda: user.keys("Ctrl+A"), (0, 1, 2)),
        (lambda: user.keys("Esc"), ()),
    ):
        act()
        assert user.document.selection == selection
    assert user.steps == []


def test_a_drag_is_previewed_and_is_one_step(drawing):
    user = drawing(*WALL)
    user.press((340, 230))
    user.move((600, 235))
    user.move((845, 235))
    assert (user.document.previewing, places(user)[0], user.steps) == (True, (803, 207), [])
    user.release((845, 235))
    assert (user.document.previewing, places(user)[0], user.steps) == (False, (803, 207), ["Move profile"])


def test_escape_or_undo_during_a_drag_puts_the_part_back(drawing):
    user = drawing(*WALL)
    for key in ("Esc", "Ctrl+Z"):
        user.press((340, 230))
        user.move((845, 235))
        user.keys(key)
        user.move((900, 235))
        user.release((900, 235))
        assert (user.parts, user.steps) == (WALL, [])


def test_a_dragged_profile_snaps_to_the_middle_of_the_wall_unless_ctrl_is_held(drawing):
    user = drawing(*WALL)
    user.drag((340, 230), (1050, 335))
    assert places(user)[0] == (1000, 300)
    user.drag((1030, 330), (1015, 305), held=CTRL)
    assert places(user)[0] == (985, 275)


def test_nudging_by_the_grid_and_by_a_typed_offset(drawing):
    user = drawing(*WALL)
    user.click((303, 207))
    user.keys("Right", "Shift+Right", "Ctrl+Up")
    user.type("@-3,-2")
    assert places(user)[0] == (850, 210)
    assert user.steps == [*["Nudge profile"] * 3, "Move profile"]


def test_dragging_a_corner_and_an_edge_takes_the_ring_of_bars_along(drawing):
    user = drawing(CORE, BarRing("B", CORE.outline, 16, 40, 200))
    user.click((800, 300))
    user.drag((2000, 300), (2310, 420))
    user.drag((0, 600), (190, 810))
    assert user.parts[0].outline == user.parts[1].outline == ((0, 0), (2300, 0), (2300, 600), (200, 800))
    assert user.steps == ["Reshape concrete"] * 2


def test_a_clicked_grip_takes_typing_or_delete_and_a_double_click_adds_a_corner(drawing):
    user = drawing(CORE)
    user.click((800, 300), (2000, 600))
    user.type("@0,123")
    user.double_click((500, 0))
    user.click((0, 0))
    user.keys("Delete")
    assert user.parts[0].outline == ((500, 0), (2000, 0), (2000, 723), (0, 600))


def test_a_hole_moves_and_goes_by_its_middle_grip(drawing):
    user = drawing(ConcreteShape("C", CORE.outline, (rectangle(200, 100, 500, 400),)))
    user.click((800, 500))
    user.drag((350, 250), (650, 250))
    assert user.parts[0].holes == (rectangle(500, 100, 800, 400),)
    user.click((650, 250))
    user.keys("Delete")
    assert user.parts == (CORE,)


def test_a_plate_stretches_by_its_end_but_not_to_nothing(drawing):
    user = drawing(Plate("S", "skin", (0, 0), (1000, 0), 10))
    user.click((400, 0))
    user.drag((1000, 0), (1500, 10))
    user.drag((1500, 0), (0, 0))
    assert (user.parts[0].end, user.document.previewing) == ((1500, 0), False)
    assert "same point" in user.prompt


def test_a_command_waits_for_a_selection(drawing):
    user = drawing(*WALL)
    user.keys("M")
    user.click((303, 207), (1303, 357))
    user.keys("Return")
    user.click((303, 207), (0, 0))
    assert (places(user), user.steps) == ([(0, 0), (1000, 150)], ["Move 2 parts"])


@pytest.mark.parametrize(
    ("keys", "lines", "clicks", "expected", "angle"),
    [
        (["M"], ["@10,20"], [], [(313, 227)], 0),
        (["D"], ["500<0"], [], [(303, 207), (803, 207)], 0),
        (["Shift+R"], ["90"], [], [(303, 207)], 90),
        (["Shift+R"], [], [(0, 0), (0, 900)], [(-207, 303)], 90),
        (["Shift+M"], [], [(1000, 0), (1000, 600)], [(303, 207), (1697, 207)], 0),
        (["Shift+M", "Tab", "Space", "Return"], ["0,0", "@1,1"], [], [(207, 303)], 90),
        (["A"], ["@400,0"], [], [(303, 207), (703, 207), (1103, 207)], 0),
        (["A", "Tab", "Tab", "Down", "Return"], ["@1000,0"], [], [(303, 207), (803, 207), (1303, 207)], 0),
        (["A", "Tab", "2", "Tab", "End", "Return"], [], [(1000, 300)], [(303, 207), (1697, 393)], 180),
    ],
)
def test_each_command_on_a_profile(drawing, keys, lines, clicks, expected, angle):
    user = drawing(CORE, LEFT_POST)
    user.click((303, 207))
    user.keys(*keys)
    user.type(*lines)
    user.click(*clicks)
    assert (places(user), user.parts[-1].angle, len(user.steps)) == (expected, angle, 1)
    assert user.action("Select").isChecked()


def test_aligning_joining_and_splitting(drawing):
    user = drawing(*WALL, moved(CORE, 0, 600), BarLine("B", (700, 100), (900, 100), 20, 100))
    user.document.select([1, 2])
    user.action("Bottom edges").trigger()
    user.keys("Ctrl+A", "J", "Ctrl+A", "X")
    assert set(user.parts[0].outline) == set(rectangle(0, 0, 2000, 1200))
    assert places(user) == [(303, 207), (1303, 207), (700, 100), (800, 100), (900, 100)]
    assert user.parts[-1] == Bar("B", (900, 100), 20)


def test_a_profile_pasted_onto_itself_is_marked_and_the_problem_leads_to_it(drawing, qtbot):
    user = drawing(*WALL)
    user.click((303, 207))
    user.keys("Ctrl+C", "Ctrl+V", "Return", "Esc", *["Right"] * 30)
    problems = user.canvas.problems
    assert problems.item(0).text() == "Profile 2 and Profile 4 overlap."
    assert not user.view.rect().contains(user.pixel((303, 207)))
    qtbot.mouseClick(
        problems.viewport(), Qt.MouseButton.LeftButton, pos=problems.visualItemRect(problems.item(0)).center()
    )
    assert user.document.selection == (1, 3)
    assert user.view.rect().contains(user.pixel((303, 207)))
    user.document.undo_stack.undo()
    assert not problems.isVisible()


def test_parts_cut_from_one_project_bring_their_materials_to_another(drawing):
    first = drawing(*WALL)
    first.click((303, 207))
    first.keys("Ctrl+X")
    assert first.parts == (CORE, RIGHT_POST)
    second = drawing(materials={"S": Steel(235)})
    second.keys("Ctrl+V")
    second.type("100,100")
    assert second.parts == (IProfile("S 2", (100, 100), 200, 200, 9, 15),)
    assert second.document.project.materials == {"S": Steel(235), "S 2": Steel(355)}


def test_shortcuts_leave_the_keys_of_a_field_alone(drawing):
    user = drawing(*WALL)
    user.click((303, 207))
    user.canvas.command_line.input.setFocus()
    user.keys("R", "Ctrl+A", "Delete", "M")
    assert (user.canvas.command_line.input.text(), user.parts) == ("m", WALL)


@pytest.mark.parametrize("seed", [1, 2])
def test_random_edits_can_be_saved_and_undone_to_the_first_project(drawing, seed):
    user, chance = drawing(*WALL, loads=[{"name": "L", "N": 1000, "My": 100}]), random.Random(seed)
    first, stack = user.document.project, user.document.undo_stack
    tools = [*"RPCWOLTUBNGMDAJXVVVV", "Shift+R", "Shift+M", "Shift+D", "Ctrl+V"]
    keys = ["Return", "Return", "Esc", "Delete", "Left", "Up", "Ctrl+C", "F8", "Backspace"]

    def point():
        return chance.uniform(-300, 2200), chance.uniform(-300, 900)

    gestures = (
        lambda: user.keys(chance.choice(keys)),
        lambda: user.click(point(), point()),
        lambda: user.drag(point(), point()),
        lambda: user.type("@{:.0f},{:.0f}".format(*point())),
    )
    for tool in chance.sample(tools, len(tools)):
        user.keys("Esc", "Esc", "Esc")
        user.document.select(chance.sample(range(len(user.parts)), min(len(user.parts), 2)))
        user.keys(tool)
        for gesture in chance.choices(gestures, k=3):
            gesture()
            user.view.setFocus()
        user.view.repaint()
        user.keys("Return")
    user.keys("Esc", "Esc")
    last = user.document.project
    assert len(set(user.steps)) > 10
    assert project_from_text(project_to_text(last)) == last
    stack.setIndex(0)
    assert user.document.project == first
    assert project_to_text(user.document.project) == project_to_text(first)
    stack.setIndex(stack.count())
    assert user.document.project == last


def test_parts_are_selected_and_changed_from_the_keyboard_alone(drawing):
    user = drawing(*WALL)
    user.type("303, 207", "+1303, 357", "@0, 10")
    assert (user.document.selection, places(user)) == ((1, 2), [(303, 217), (1303, 367)])
    user.type("5000, 0")
    assert ("No part is at that point" in user.prompt, user.document.selection) == (True, (1, 2))
    user.keys("Esc", "Esc", "D")
    user.type("303, 217", "1303, 367", "", "@400, 0")
    assert places(user)[2:] == [(703, 217), (1703, 367)]


def test_a_value_that_could_be_a_length_or_a_point_is_refused(drawing):
    user = drawing()
    user.keys("W")
    user.type("0, 0", "1,5 m")
    assert user.prompt == 'Type "1.5 m" for a length, or "1, 5 m" for a point.'
    assert user.canvas.editor.tool.points == [(0, 0)]


def bars_drawn_afresh(user):
    """Those that the tool would lay round every face of the concrete as it now is."""
    shapes = [part for part in user.parts if isinstance(part, ConcreteShape)]
    rings = [(shape.outline, 40) for shape in shapes] + [(hole, -40) for shape in shapes for hole in shape.holes]
    return {BarRing("B", ring, 16, cover, 200) for ring, cover in rings}


def groups(user):
    return {part for part in user.parts if isinstance(part, BarRing)}


def test_bars_stay_on_both_sides_of_a_door(drawing):
    user = drawing(CORE, BarRing("B", CORE.outline, 16, 40, 200))
    user.keys("O")
    user.type("800, -100", "400 x 800")
    assert (len(user.parts), groups(user)) == (4, bars_drawn_afresh(user))
    assert user.prompt == "The bars follow the concrete: 26 became 28."


def test_bars_stay_on_the_inside_of_a_core_that_is_opened_and_closed(drawing):
    box = ConcreteShape("C", rectangle(0, 0, 2000, 1000), (rectangle(300, 300, 1700, 700),))
    user = drawing(BarRing("B", box.holes[0], 16, -40, 200), BarRing("B", box.outline, 16, 40, 200), box)
    user.keys("O")
    user.type("800, -100", "400 x 500")
    assert (len(user.parts), groups(user)) == (2, bars_drawn_afresh(user))
    user.keys("R")
    user.type("700, 0", "600 x 300")
    assert (len(user.parts), groups(user)) == (3, bars_drawn_afresh(user))
    assert (user.prompt.startswith("Joined to Concrete 2."), user.document.selection) == (True, (1,))


def test_a_duct_gets_no_bars_of_its_own(drawing):
    bars = BarRing("B", CORE.outline, 16, 40, 200)
    user = drawing(CORE, bars)
    user.keys("O")
    user.type("800, 200", "200 x 200")
    assert [set(bar_centres(group)) for group in groups(user)] == [set(bar_centres(bars))]


def test_a_catalogue_section_that_is_cut_loses_its_name(drawing):
    angle = next(entry for entry in reversed(catalogue.entries()) if entry.family == "Angle").part("S", (0, 0))
    user = drawing(angle)
    user.keys("O")
    user.type("0, -500", "10 x 1000")
    assert [part.name for part in user.parts] == ["", ""]


def test_moving_the_section_away_from_its_moment_point_is_pointed_out(drawing):
    user = drawing(*WALL)
    user.document.edit_member("Set moment point", replace(user.document.member, moment_point=(1000.0, 300.0)))
    user.type("303, 207", "@10, 0")
    assert "moment point" not in user.prompt
    user.keys("Ctrl+A")
    user.type("@500, 0")
    assert user.prompt.startswith("The moment point did not move")
    user.document.undo_stack.undo()
    assert "moment point" not in user.prompt


def test_given_legs_follow_the_concrete_and_nothing_else(drawing):
    user = drawing(*WALL)
    leg = GivenLeg((0.0, 100.0), (2000.0, 100.0), 200.0)
    user.document.edit_member("Give a leg", replace(user.document.member, method=HybridSettings(legs=(leg,))))

    def ends():
        (leg,) = user.document.member.method.legs
        return leg.start, leg.end

    user.type("303, 207", "@10, 0")
    assert ends() == ((0, 100), (2000, 100))
    user.keys("Ctrl+A")
    user.type("@500, 0")
    assert ends() == ((500, 100), (2500, 100))
    user.canvas.editor.set_options(MirrorOptions(keep=False))
    user.keys("Shift+M")
    user.type("0, 0", "100, 0")
    assert ends() == ((500, -100), (2500, -100))
    user.keys("Shift+R")
    user.type("0, 0", "90")
    assert ends() == ((100, 500), (100, 2500))
    user.keys("Right")
    assert ends() == ((150, 500), (150, 2500))
    user.document.undo_stack.undo()
    assert ends() == ((100, 500), (100, 2500))


def test_a_circle_is_aligned_by_its_true_edge(drawing):
    user = drawing(CORE, SteelShape("S", circle((1000, 300), 400)))
    user.keys("Ctrl+A")
    user.action("Left edges").trigger()
    assert circle_of(user.parts[1].outline) == (pytest.approx((200, 300)), 400)


@pytest.mark.parametrize(("key", "advice"), [("Shift+R", '"22.5" for an angle'), ("C", '"22.5" for a diameter')])
def test_a_decimal_comma_is_not_taken_for_a_point_where_a_value_is_asked_for(drawing, key, advice):
    user = drawing(*WALL)
    user.keys("Ctrl+A", key)
    user.type("0,0", "22,5")
    assert advice in user.prompt
    assert tuple(user.parts) == tuple(WALL)
