"""Which tables are read, where files hold both a load and a timetable, or one timetable twice."""

from collections.abc import Sequence

from solver.text.language import _
from storage.formats.sheets.fields import CONTENTS
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Origin
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_TIMETABLES = (Content.LIST, Content.GRID)


def is_a_timetable(tables: Sequence[Table], report: Report) -> bool:
    """A timetable has its own lessons, so it cannot be read together with a load."""
    finished = [one for one in tables if one.content in _TIMETABLES]
    loads = [one for one in tables if one.content is Content.LOAD]
    if not (finished and loads):
        return bool(finished)
    question = Question(
        "take",
        _("The sheets hold both a teaching load and a finished timetable. Which is imported?"),
        [Answer("load", _(CONTENTS[Content.LOAD])), Answer("timetable", _("the timetable"))],
        [finished[0].sheet.place(), loads[0].sheet.place()],
    )
    is_finished = report.ask(question) == "timetable"
    remark = _("Left out: a load and a timetable are imported one after the other.")
    _leave_out(loads if is_finished else finished, remark, report)
    return is_finished


def without_other_views(tables: Sequence[Table], report: Report) -> list[Table]:
    """The timetable's tables, but for teachers' and rooms' grids that repeat the groups'."""
    own = [one for one in tables if one.content in _TIMETABLES and one.layout.of("subject")]
    by_group = {
        one.sheet.file
        for one in own
        if any(found.origin is not Origin.FILE for found in one.layout.of("group"))
    }
    views = [
        one
        for one in own
        if one.content is Content.GRID and one.sheet.file in by_group and not one.layout.of("group")
    ]
    question = Question(
        "views",
        _("There are grids of teachers or rooms beside the groups'. Are they the same lessons?"),
        [Answer("skip", _("yes: leave them out")), Answer("read", _("no: read them too"))],
        [one.sheet.place() for one in views],
    )
    if not views or report.ask(question) == "read":
        return own
    _leave_out(views, _("Left out: the groups' grids have the same lessons."), report)
    skipped = set(map(id, views))
    return [one for one in own if id(one) not in skipped]


def _leave_out(tables: Sequence[Table], remark: str, report: Report) -> None:
    for table in tables:
        report.warn(table.sheet.place(), remark)
        for row in range(table.body.stop):
            report.marks.row(table.sheet, row, Mark.UNREAD)
