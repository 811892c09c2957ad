"""The rooms that fit a lesson, as a field."""

from collections.abc import Sequence

from solver.model import Problem
from solver.text.language import _
from storage.session.edits.lessons import RoomChoice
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
