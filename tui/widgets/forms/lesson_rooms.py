"""The rooms that fit a lesson, as a field; and a form that sets them for many lessons at once."""

from collections.abc import Sequence

from solver.model import Problem
from solver.text.language import _, ngettext
from storage.session import edits
from storage.session.edit import Edit
from storage.session.edits.lessons import RoomChoice, housed
from tui.widgets.forms.form import Form
from tui.widgets.forms.naming import in_order, name_of
from tui.widgets.forms.picking import Pick


def room_choice_name(problem: Problem, room: RoomChoice) -> str:
    if isinstance(room, int):
        return name_of(problem, "rooms", room)
    return _("any room") if room == "any" else _("no room")


def rooms_field(form: Form, chosen: Sequence[RoomChoice]) -> Pick[RoomChoice]:
    return Pick(
        _("Rooms"),
        chosen,
        lambda: [*in_order(form.problem, "rooms"), "any", "none"],
        lambda room: room_choice_name(form.problem, room),
        _("The rooms that fit; with “no room” among them, it may also go without."),
        empty=_("any room"),
    )


class LessonRoomsForm(Form):
    """For lessons that were entered or imported before the rooms were known."""

    def __init__(self, problem: Problem, lessons: Sequence[int]) -> None:
        super().__init__(_("Rooms of the listed lessons"), problem)
        self._lessons = lessons
        self.rooms = self.add(rooms_field(self, ()))

    def preview(self) -> str:
        count = len(self._lessons)
        text = ngettext("This changes {count} lesson.", "This changes {count} lessons.", count)
        return text.format(count=count)

    def edit(self) -> Edit:
        lessons, chosen = self.problem.lessons, self.rooms.read()
        rows = (housed(lessons[key], chosen) for key in self._lessons if key in lessons)
        return edits.put_rows(self.problem, *rows)
