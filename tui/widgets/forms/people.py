"""The forms for a group and for a teacher."""

from collections.abc import Iterable
from dataclasses import replace

from solver.model import Attendee, Group, Teacher
from solver.text.language import N_, _, ngettext
from storage.session.edit import Edit
from storage.session.edits.groups import put_group, within
from tui import parsing
from tui.widgets.forms.fields import Text
from tui.widgets.forms.form import RowForm
from tui.widgets.forms.naming import in_order, namer
from tui.widgets.forms.picking import Pick


class TeacherForm(RowForm[Teacher]):
    TABLE = "teachers"
    TITLES = N_("Teacher"), N_("New teacher")

    def build(self) -> None:
        hint = _("As it is to be printed. A vacant post needs no teacher.")
        self.name = self.add(Text(_("Full name"), self.row.name, parsing.required, hint))

    def typed(self) -> Teacher:
        return replace(self.row, name=self.unique(self.name, self.problem.teachers.values()))


class GroupForm(RowForm[Group]):
    TABLE = "groups"
    TITLES = N_("Group"), N_("New group")

    def build(self) -> None:
        row = self.row
        self.name = self.add(Text(_("Name"), row.name, parsing.required))
        hint = _("Rooms are chosen to seat them. It may be left empty.")
        self.size = self.add(Text(_("Students"), row.size or None, parsing.optional_whole, hint))
        hint = _(
            "Each way to split the group, as its number of subgroups with or without a label: "
            "2, language 3. Subgroups of one division may meet at once."
        )
        text = parsing.divisions_text(row.divisions)
        self.divisions = self.add(
            Text(_("Divisions"), row.divisions, parsing.divisions, hint, text=text)
        )
        hint = _("For a year or a stream that is made of other groups.")
        self.members = self.add(
            Pick(
                _("Members"),
                row.members,
                lambda: (g for g in in_order(self.problem, "groups") if self.new or g != row.id),
                namer(self, "groups"),
                hint,
            )
        )

    def typed(self) -> Group:
        name = self.unique(self.name, self.problem.groups.values())
        members, divisions = self.members.read(), self.divisions.read()
        if members and divisions:
            raise self.divisions.refuse(_("A group with members cannot have divisions."))
        if not self.new and self.row.id in within(self.problem, members):
            raise self.members.refuse(_("A group cannot be among its own members."))
        size = self.size.read() or 0
        return replace(self.row, name=name, size=size, divisions=divisions, members=members)

    def edit(self) -> Edit:
        return put_group(self.problem, self.to_save(self.typed()))

    def warning(self, edit: Edit) -> str:
        def parts(attendees: Iterable[Attendee]) -> int:
            return sum(attendee.division is not None for attendee in attendees)

        lessons = (delta for delta in edit.deltas if delta.table == "lessons")
        count = sum(parts(one.after.groups) < parts(one.before.groups) for one in lessons)
        text = ngettext(
            "{count} lesson of a subgroup that is gone will be for the whole group.",
            "{count} lessons of subgroups that are gone will be for the whole group.",
            count,
        )
        return text.format(count=count) if count else ""
