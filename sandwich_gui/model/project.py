"""A project and its members. An edit makes a new project."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any, ClassVar, Self

from msgspec.structs import replace

from sandwich_gui.model.combinations import Combining
from sandwich_gui.model.dimensions import Dimension
from sandwich_gui.model.fields import Point, R, Record, Spec, materials_named, validate, with_value
from sandwich_gui.model.loads import Loads
from sandwich_gui.model.materials import Material
from sandwich_gui.model.parts import Part
from sandwich_gui.model.study import Study
from sandwich_gui.units.table import System, mm

MOST_MEMBERS = 2000
MOST_PARTS = 5000


class Settings(Record, frozen=True, tag_field="type"):
    """The base of each method's settings. Its `tag` is the method's `type` in the file."""

    def carried(self, motion: Callable[[Any], Any]) -> Self:
        """After all the concrete is moved, turned or mirrored: `motion` does the same to a record that has points."""
        return self


class Template(Record, frozen=True, tag_field="type"):
    """A section drawn from a few parameters. Every parameter has a default."""

    title: ClassVar[str]
    summary: ClassVar[str]

    def parts(self) -> tuple[Part, ...]:
        raise NotImplementedError

    def dimensions(self) -> tuple[Dimension, ...]:
        """Dimensions whose `parameter` the user can type over."""
        return ()

    def starter(self) -> "Member":
        """A member with a name, settings and sample loads that pass. The caller adds the parts."""
        raise NotImplementedError


class Member(Record, frozen=True, omit_defaults=True):
    name: Annotated[str, Spec("Name")]
    method: Settings
    parts: tuple[Part, ...] = ()
    loads: Loads = Loads()
    per_metre: Annotated[bool, Spec("Loads per metre", help="Loads act on each metre of the drawn width.")] = False
    moment_point: Annotated[Point | None, Spec("Moments about", mm, absent="Gross centroid", start=(0.0, 0.0))] = None
    template: Template | None = None
    """What drew the parts, until the user edits them freely."""
    load_notes: tuple[str, ...] = ()
    """What the sheet must say of how the loads were made, such as that envelopes became their corners."""
    studies: tuple[Study, ...] = ()
    combining: Combining | None = None
    """The characteristic actions that some of the loads were combined from."""

    def drawn_by(self, template: Template) -> "Member":
        """Raises `InputError` if the template's parameters don't make a section."""
        validate(template)
        return replace(self, template=template, parts=template.parts())

    def with_parts(self, parts: Iterable[Part]) -> "Member":
        """Drawn freely from now on."""
        return replace(self, template=None, parts=tuple(parts))

    def material_names(self) -> list[str]:
        records = [self.method, *([self.template] if self.template else [])]
        others = [name for record in records for _, _, name in materials_named(record)]
        return list(dict.fromkeys([part.material for part in self.parts] + others))


class TitleBlock(Record, frozen=True, omit_defaults=True):
    company: Annotated[str, Spec("Company")] = ""
    job: Annotated[str, Spec("Job number")] = ""
    revision: Annotated[str, Spec("Revision")] = ""
    date: Annotated[str, Spec("Date", help="Left empty, the sheet takes the day of printing.")] = ""
    calculated_by: Annotated[str, Spec("Calculated by")] = ""
    checked_by: Annotated[str, Spec("Checked by")] = ""
    approved_by: Annotated[str, Spec("Approved by")] = ""
    logo: bytes = b""
    """A PNG or JPEG picture."""


class Project(Record, frozen=True):
    title: Annotated[str, Spec("Project")] = ""
    units: Annotated[System, Spec("Units", names=("SI", "US customary"))] = "si"
    title_block: Annotated[TitleBlock, Spec("Title block")] = TitleBlock()
    materials: dict[str, Material] = {}  # noqa: RUF012  (msgspec makes a new one for each project)
    """Never changed in place."""
    members: tuple[Member, ...] = ()

    def with_member(self, index: int, member: Member) -> "Project":
        return replace(self, members=(*self.members[:index], member, *self.members[index + 1 :]))

    def with_material_renamed(self, old: str, new: str) -> "Project":
        def renamed(record: R) -> R:
            for path, _, name in materials_named(record):
                record = with_value(record, path, new) if name == old else record
            return record

        members = tuple(
            replace(
                member,
                parts=tuple(map(renamed, member.parts)),
                method=renamed(member.method),
                template=member.template and renamed(member.template),
            )
            for member in self.members
        )
        materials = {new if name == old else name: material for name, material in self.materials.items()}
        return replace(self, materials=materials, members=members)


def unused_name(wanted: str, taken: Iterable[str]) -> str:
    names, name, number = set(taken), wanted, 1
    while name in names:
        number += 1
        name = f"{wanted} {number}"
    return name
