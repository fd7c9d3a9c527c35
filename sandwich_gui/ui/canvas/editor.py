"""What stands between the tools and the document: the tool in hand, its options, and the making of edits."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar, cast

from msgspec.structs import replace
from PySide6.QtCore import QObject, Signal

from sandwich_gui.errors import InputError
from sandwich_gui.methods.registry import GRADES, method_of
from sandwich_gui.model.editing.arrange import require_room
from sandwich_gui.model.editing.following import with_changes
from sandwich_gui.model.editing.outlines import Parts
from sandwich_gui.model.editing.picking import drawn_bars
from sandwich_gui.model.fields import Record, fields_of, tag_of, validate
from sandwich_gui.model.materials import Material
from sandwich_gui.model.parts import BarRing, ConcreteShape, Part, kind_of
from sandwich_gui.model.project import Member
from sandwich_gui.ui.document import Document

if TYPE_CHECKING:
    from sandwich_gui.ui.canvas.tools.base import Tool

Options = TypeVar("Options", bound=Record)


@dataclass(frozen=True)
class Change:
    """An edit of the current member's parts."""

    text: str
    parts: Parts
    selection: Sequence[int] | None = None
    materials: Mapping[str, Material] = field(default_factory=dict)
    """To add to the project."""
    remark: str = ""
    motion: Callable[[Any], Any] | None = None
    """What was done to all the concrete, for the method's settings to follow."""

    def applied_to(self, member: Member) -> Member:
        method = member.method.carried(self.motion) if self.motion else member.method
        return replace(member.with_parts(self.parts), method=method)


def noun_for(parts: Sequence[Part]) -> str:
    """Such as "profile" or "3 parts", for the name of an undo step."""
    return kind_of(parts[0]).lower() if len(parts) == 1 else f"{len(parts)} parts"


def new_parts(before: Parts, after: Parts) -> list[Part]:
    known = set(map(id, before))
    return [part for part in after if id(part) not in known]


def _followed(before: Parts, after: Parts) -> str:
    """Says so if the number of bars has changed with the concrete."""
    gone, made = new_parts(after, before), new_parts(before, after)
    old, new = (sum(len(drawn_bars(part)) for part in parts if isinstance(part, BarRing)) for parts in (gone, made))
    is_reshaped = any(isinstance(part, ConcreteShape) for part in made)
    return f"The bars follow the concrete: {old} became {new}." if is_reshaped and old and new != old else ""


def removal(verb: str, parts: Parts, chosen: Sequence[int]) -> Change:
    gone = set(chosen)
    kept = tuple(part for index, part in enumerate(parts) if index not in gone)
    return Change(f"{verb} {noun_for([parts[index] for index in chosen])}", kept, ())


def commit(document: Document, change: Change) -> None:
    """Make one undo step, which ends any template. Raises `InputError` for a part that a file could not hold."""
    project = document.committed
    member = project.members[document.member_index]
    if change.parts == member.parts:
        document.end_preview()
        return
    require_room(len(change.parts))
    for part in new_parts(member.parts, change.parts):
        validate(part, project.units)
    project = replace(project, materials=project.materials | dict(change.materials))
    text = change.text + (" and leave the template" if member.template else "")
    edited = project.with_member(document.member_index, change.applied_to(member))
    document.edit(text, edited, selection=change.selection)


class Editor(QObject):
    changed = Signal()
    """The tool's points, prompt or options."""
    tool_changed = Signal()
    said = Signal(str, bool)
    """A sentence for the prompt line, and whether it is a refusal."""
    editing = Signal()
    """The user is about to change the drawing, so the view must hold still."""
    committed = Signal(object)
    """The parts as they were before an edit."""

    def __init__(self, document: Document, resting_tool: Callable[["Editor"], "Tool"], parent: QObject) -> None:
        super().__init__(parent)
        self.document, self._resting_tool = document, resting_tool
        self._options: dict[tuple[type[Record], str], Record] = {}
        self._last_materials: dict[tuple[str, ...], str] = {}
        self.tool = resting_tool(self)
        self.repeat: Callable[[], None] | None = None
        """Starts the last command again."""
        document.undo_stack.indexChanged.connect(self._take_back_remark)

    def _take_back_remark(self) -> None:
        self.said.emit("", False)

    @property
    def parts(self) -> Parts:
        """Without any preview."""
        members = self.document.committed.members
        return members[self.document.member_index].parts if members else ()

    @property
    def selection(self) -> tuple[int, ...]:
        count = len(self.parts)
        return tuple(index for index in self.document.selection if index < count)

    @property
    def selected(self) -> list[Part]:
        parts = self.parts
        return [parts[index] for index in self.selection]

    def use(self, tool: "Tool | None" = None) -> None:
        """With None, go back to selecting."""
        previous, self.tool = self.tool, tool or self._resting_tool(self)
        if previous.is_live:
            self.document.end_preview()
        self.tool_changed.emit()
        self.changed.emit()

    def attempt(self, action: Callable[[], Any], *, afresh: bool = True) -> bool:
        """Run what the user asked for. A refusal goes to the prompt line, which is first cleared if `afresh`."""
        if afresh:
            self.said.emit("", False)
        try:
            action()
        except InputError as error:
            self.said.emit(str(error), True)
            return False
        finally:
            self.changed.emit()
        return True

    def commit(self, change: Change) -> None:
        self.editing.emit()
        known = self.document.project.materials.keys() | change.materials.keys()
        used = dict.fromkeys(part.material for part in new_parts(self.parts, change.parts))
        library = self._library()
        grades = {name: library[name] for name in used if name not in known and name in library}
        before = self.parts
        commit(self.document, dataclasses.replace(change, materials={**change.materials, **grades}))
        self.committed.emit(before)
        remarks = (change.remark, _followed(before, self.parts), self._left_behind(before))
        if remark := " ".join(filter(None, remarks)):
            self.said.emit(remark, False)

    def _left_behind(self, before: Parts) -> str:
        """A section that is moved away from its moment point gets other moments from the same loads."""
        member, parts = self.document.member, self.parts
        if member and member.moment_point and len(new_parts(before, parts)) == len(parts) == len(before):
            return "The moment point did not move with the section. It is set under Member."
        return ""

    def preview(self, change: Change) -> None:
        self.editing.emit()
        member = self.document.member
        if member and change.parts != member.parts:
            self.document.preview(change.applied_to(self.document.committed.members[self.document.member_index]))

    def adding(self, verb: str, parts: Sequence[Part], noun: str = "") -> Change:
        count = len(self.parts)
        return Change(f"{verb} {noun or noun_for(parts)}", (*self.parts, *parts), range(count, count + len(parts)))

    def replacing(self, verb: str, parts: Iterable[Part]) -> Change:
        """Put these in place of the selected parts."""
        changed = with_changes(self.parts, dict(zip(self.selection, parts, strict=True)))
        return Change(f"{verb} {noun_for(self.selected)}", changed)

    def carrying(self, verb: str, motion: Callable[[Any], Any]) -> Change:
        """Move, turn or mirror the selected parts as one."""
        change = self.replacing(verb, map(motion, self.selected))
        concrete = {index for index, part in enumerate(self.parts) if isinstance(part, ConcreteShape)}
        return dataclasses.replace(change, motion=motion) if concrete and concrete <= set(self.selection) else change

    def options(self, kind: type[Options]) -> Options:
        """As the user last set them, or else round numbers in the project's units."""
        options = self._options.get((kind, self.document.units))
        if options is None:
            inches = getattr(kind, "inches", {}) if self.document.units == "us" else {}
            options = kind(**{name: round(25.4 * size, 6) for name, size in inches.items()})
        names = {each.name: self.material(each.spec.material) for each in fields_of(kind) if each.kind == "material"}
        return cast(Options, replace(options, **names))

    def set_options(self, options: Record) -> None:
        self._options[type(options), self.document.units] = options
        for each in fields_of(type(options)):
            if each.kind == "material":
                self._last_materials[each.spec.material] = getattr(options, each.name)
        self.changed.emit()

    def material(self, kinds: tuple[str, ...]) -> str:
        """The last chosen; else the last drawn, the project's first or the method's first, of the first kind."""
        if self.kind_of_material(last := self._last_materials.get(kinds, "")) in kinds:
            return last
        names = (*(part.material for part in reversed(self.parts)), *self.document.project.materials, *self._library())
        return next(name for name in dict.fromkeys(names) if self.kind_of_material(name) == kinds[0])

    def kind_of_material(self, name: str) -> str:
        material = self.document.project.materials.get(name) or GRADES.get(name)
        return tag_of(type(material)) if material else ""

    def _library(self) -> dict[str, Material]:
        member = self.document.member
        own = dict(method_of(member.method).grades) if member else {}
        return own | {name: grade for name, grade in GRADES.items() if name not in own}
