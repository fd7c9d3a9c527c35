import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from sandwich_gui.methods.section import SectionSettings
from sandwich_gui.model import catalogue
from sandwich_gui.model.editing.outlines import circle_of
from sandwich_gui.model.layout import lay_out
from sandwich_gui.model.materials import Concrete, Rebar, Steel
from sandwich_gui.model.parts import BarRing, Box, ConcreteShape, Plate, Tube
from sandwich_gui.model.project import Member, Project
from sandwich_gui.model.shapes import circle, rectangle, shape_of
from sandwich_gui.model.transform import mirrored, turned
from sandwich_gui.ui.parts import PartProperties, PartsTree

LEFT = Qt.MouseButton.LeftButton
CORE = ConcreteShape("C", rectangle(0, 0, 2000, 600), (circle((1000, 300), 100),))
POSTS = [catalogue.named("HEB 200").part("S", (y, 300)) for y in (300, 1700)]
PARTS = (CORE, *POSTS, BarRing("B", CORE.outline, 16, 40, 200))


@pytest.fixture
def document(open_document):
    materials = {"C": Concrete(30), "S": Steel(355), "B": Rebar(500)}
    return open_document(Project(materials=materials, members=(Member("M", SectionSettings(), PARTS),)))


def shown(qtbot, widget):
    qtbot.addWidget(widget)
    widget.resize(340, 500)
    with qtbot.waitActive(widget):
        widget.show()
        widget.activateWindow()
    return widget


def type_in(qtbot, field, text):
    field.selectAll()
    qtbot.keyClicks(field, text)
    qtbot.keyClick(field, Qt.Key.Key_Return)
    QApplication.processEvents()


def test_the_tree_and_the_selection_keep_in_step(qtbot, document):
    tree = shown(qtbot, PartsTree(document))
    assert [tree.item_of(3).text(column) for column in (0, 1)] == ["Bar ring 4", "26 Ø16 mm"]
    document.select([3])
    assert tree.selectedItems() == [tree.item_of(3)]
    qtbot.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(tree.item_of(1).parent()).center())
    assert document.selection == (1, 2)
    qtbot.keyClick(tree, Qt.Key.Key_Delete)
    assert (document.member.parts, tree.topLevelItemCount()) == ((PARTS[0], PARTS[3]), 2)
    document.undo_stack.undo()
    assert tree.selectedItems() == [tree.item_of(1), tree.item_of(2)]


def test_several_parts_change_at_once_and_lose_a_name_that_no_longer_fits(qtbot, document):
    panel = shown(qtbot, PartProperties(document))
    document.select([1, 2])
    assert panel.form.input_at("at").placeholderText() == "Varies"
    type_in(qtbot, panel.form.input_at("tf"), "2 cm")
    assert [(part.tf, part.at[0], part.name) for part in document.member.parts[1:3]] == [(20, 300, ""), (20, 1700, "")]
    assert document.undo_stack.undoText() == "Change flange thickness of 2 parts"


def test_profiles_are_swapped_from_the_catalogue(qtbot, document):
    panel = shown(qtbot, PartProperties(document))
    document.select([1, 2])
    qtbot.mouseClick(panel.catalogue, LEFT)
    picker = QApplication.activePopupWidget()
    assert picker.list.currentItem().text() == "HEB 200"
    type_in(qtbot, picker.search, "no such thing")
    assert (picker.isVisible(), document.member.parts) == (True, PARTS)
    type_in(qtbot, picker.search, "ipe 300")
    assert [(part.name, part.b, part.at[0]) for part in document.member.parts[1:3]] == [
        ("IPE 300", 150, 300),
        ("IPE 300", 150, 1700),
    ]


def test_corners_are_typed_added_and_removed(qtbot, document):
    panel = shown(qtbot, PartProperties(document))
    document.select([0])
    outline, table = panel.outline, panel.outline.table
    for text, is_refused in (("wide", True), ("1e9", True), ("2,5 m", False)):
        table.setCurrentIndex(table.model().index(1, 0))
        qtbot.keyClick(table, Qt.Key.Key_F2)
        type_in(qtbot, table.focusWidget(), text)
        assert outline.error.isVisible() == is_refused
    qtbot.mouseClick(outline.add, LEFT)
    table.setCurrentIndex(table.model().index(0, 0))
    qtbot.mouseClick(outline.remove, LEFT)
    core, *_, bars = document.member.parts
    assert core.outline == bars.outline == ((2500, 0), (2250, 300), (2000, 600), (0, 600))


def test_a_round_hole_is_edited_by_its_diameter_and_can_be_filled(qtbot, document):
    panel = shown(qtbot, PartProperties(document))
    document.select([0])
    qtbot.keyClick(panel.outline.rings, Qt.Key.Key_Down)
    type_in(qtbot, panel.outline.circle.input_at("d"), "250")
    assert circle_of(document.member.parts[0].holes[0]) == ((1000, 300), 250)
    qtbot.mouseClick(panel.outline.fill, LEFT)
    assert document.member.parts[0].holes == ()


def panel_on(qtbot, document, parts, selection):
    document.edit_member("Draw", document.member.with_parts(parts), selection=selection)
    return shown(qtbot, PartProperties(document))


@pytest.mark.parametrize("t", [6, 20])
def test_skins_change_their_thickness_on_the_outside(qtbot, document, t):
    top, bottom = (Plate("S", "skin", (0, z), (2000, z), 12) for z in (606, -6))
    web = Plate("S", "web", (500, 0), (500, 600), 12)
    panel = panel_on(qtbot, document, (CORE, top, bottom, web), [1, 2, 3])
    type_in(qtbot, panel.form.input_at("t"), str(t))
    assert [shape_of(part).bounds for part in document.member.parts[1:]] == [
        (0, 600, 2000, 600 + t),
        (0, -t, 2000, 0),
        (500 - t / 2, 0, 500 + t / 2, 600),
    ]


@pytest.mark.parametrize(
    ("tube", "inside", "area"),
    [
        (Tube("S", (50, 0), 400, 10), circle((50, 0), 380), 3.14159 * 180**2),
        (Box("S", (50, 0), 400, 400, 10), rectangle(-140, -190, 240, 190), 360**2),
    ],
)
def test_a_filling_follows_its_tube(qtbot, document, tube, inside, area):
    panel = panel_on(qtbot, document, (tube, ConcreteShape("C", inside), BarRing("B", inside, 16, 30, 200)), [0])
    type_in(qtbot, panel.form.input_at("t"), "20")
    type_in(qtbot, panel.form.input_at("at"), "1000")
    _, filling, bars = document.member.parts
    assert (shape_of(filling).area, shape_of(filling).centroid.x) == pytest.approx((area, 1000))
    assert bars.outline == filling.outline


def test_concrete_round_a_tube_stays_where_it_is(qtbot, document):
    panel = panel_on(qtbot, document, (CORE, Tube("S", (300, 300), 200, 10)), [1])
    type_in(qtbot, panel.form.input_at("d"), "300")
    assert (document.member.parts[0], document.member.parts[1].d) == (CORE, 300)


@pytest.mark.parametrize("is_mirrored", [False, True])
def test_a_swapped_angle_points_the_same_way(qtbot, document, is_mirrored):
    def posed(entry):
        part = entry.part("S", (300, 300))
        return turned(mirrored(part, (300, 0), (300, 1)) if is_mirrored else part, 120, (300, 300))

    first, *_, last = (
        each for each in catalogue.entries() if each.family == "Angle" and len(set(each.name[2:].split("×"))) == 3
    )
    panel = panel_on(qtbot, document, (posed(first),), [0])
    qtbot.mouseClick(panel.catalogue, LEFT)
    type_in(qtbot, QApplication.activePopupWidget().search, last.name.replace("×", "x"))
    assert lay_out(document.member.parts).gross.hausdorff_distance(shape_of(posed(last))) < 0.01


def test_parts_share_a_material_field_only_if_they_take_the_same_materials(qtbot, document):
    panel = shown(qtbot, PartProperties(document))
    document.select([0, 1, 3])
    assert panel.form.input_at("material") is None
    document.select([1, 2])
    assert panel.form.input_at("material").currentText() == "S"
