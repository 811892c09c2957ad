"""What an empty project shows in place of the grids: what to do next."""

from solver.model import Problem
from solver.text.language import N_, _
from tui.widgets.desk.report import steps
from tui.widgets.text import Line, paragraph

_WAYS = (
    ("i", N_("Import a teaching load from a spreadsheet (.xlsx, .xls, .ods, .csv)")),
    ("2", N_("Or enter the data by hand, starting with the calendar and bell times")),
)
_THEN = (
    (N_("Enter"), N_("Pin the lessons whose time is already agreed")),
    (N_("Space"), N_("Fill in the rest automatically, and steer while it runs")),
    ("e", N_("Export the timetable for the wall, the web or a calendar")),
)


def welcome(problem: Problem, width: int, *, read_only: bool) -> list[Line]:
    lines: list[Line] = [[], *_heading(_("This project has no lessons yet."), width)]
    if read_only:
        return lines
    lines += [*steps(_WAYS, width), []]
    for title, rows in (
        (_("Groups: {count}"), problem.groups),
        (_("Teachers: {count}"), problem.teachers),
        (_("Rooms: {count} (you can do without)"), problem.rooms),
        (_("Lessons: {count}"), problem.lessons),
    ):
        mark = ("    [x] ", "good") if rows else ("    [ ] ", "muted")
        lines += paragraph(title.format(count=len(rows)), width, "" if rows else "muted", mark)
    lines += [[], *_heading(_("Then, back here at the desk:"), width)]
    return lines + steps(_THEN, width)


def _heading(text: str, width: int) -> list[Line]:
    return [*paragraph(text, width, "strong", (" ", "")), []]
