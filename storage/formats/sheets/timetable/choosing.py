"""Which tables are read, where files hold both a load and a timetable, or one timetable twice."""

import re
from collections.abc import Sequence

from solver.text.language import _
from storage.formats.sheets.fields import CONTENTS
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Origin
from storage.formats.sheets.recognise.survey import lacking
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_WORD = re.compile(r"[^\W_]+(?:-\d+)*")
_TIMETABLES = (Content.LIST, Content.GRID)


def is_a_timetable(tables: Sequence[Table], report: Report) -> bool:
    """A timetable has its own lessons, so it cannot be read together with a load."""
    finished = [one for one in tables if one.content in _TIMETABLES and not lacking(one.layout)]
    loads = [one for one in tables if one.content is Content.LOAD]
    if not (finished and loads):
        return bool(finished)
    answers = [Answer("load", _(CONTENTS[Content.LOAD])), Answer("timetable", _("the timetable"))]
    rows, lessons = _size(loads), _size(finished)
    # A load's workbook often keeps last term's timetable on a sheet.
    is_an_annexe = {one.sheet.file for one in finished} <= {one.sheet.file for one in loads}
    question = Question(
        "take",
        _("The sheets hold both a teaching load and a finished timetable. Which is imported?"),
        answers if rows >= lessons else answers[::-1],
        [finished[0].sheet.place(), loads[0].sheet.place()],
        usual="load" if is_an_annexe and rows > lessons else None,
        guessable=rows >= lessons or lessons > 5 * rows,
    )
    is_finished = report.ask(question) == "timetable"
    remark = _("Left out: a load and a timetable are imported one after the other.")
    leave_out(loads if is_finished else finished, tables, remark, report)
    return is_finished


def without_other_views(tables: Sequence[Table], report: Report) -> list[Table]:
    """The timetable's tables, but for teachers' and rooms' grids that repeat the groups'."""
    own = [one for one in tables if one.content in _TIMETABLES and one.layout.of("subject")]
    grids = [one for one in own if one.content is Content.GRID]
    others = [one for one in grids if _is_by(one, "teacher", "rooms") and not _is_by(one, "group")]
    names = {name for one in grids if one not in others for name in _groups_of(one)}
    views = [one for one in others if _mentions(one, names)]
    question = Question(
        "views",
        _("There are grids of teachers or rooms beside the groups'. Are they the same lessons?"),
        [Answer("skip", _("yes: leave them out")), Answer("read", _("no: read them too"))],
        [one.sheet.place() for one in views],
    )
    if not views or report.ask(question) == "read":
        return own
    leave_out(views, tables, _("Left out: the groups' grids have the same lessons."), report)
    skipped = set(map(id, views))
    return [one for one in own if id(one) not in skipped]


def _is_by(table: Table, *fields: str) -> bool:
    return any(one.rows or one.carried for one in table.layout.of(*fields))


def _groups_of(table: Table) -> set[str]:
    sheet, found = table.sheet, set[str]()
    for one in table.layout.of("group"):
        found.update(cell for row in one.rows for cell in sheet.rows[row])
        found.update(sheet.cell(row, at) for at in one.columns for row in table.body)
        found.update([sheet.name] * (one.origin is Origin.SHEET))
    return {word for cell in found for word in _WORD.findall(cell) if re.search(r"\d", word)}


def _mentions(table: Table, groups: set[str]) -> bool:
    """Whether its lessons are said to be those groups'."""
    lanes = [at for one in table.layout.of("subject", "group") for at in one.columns]
    cells = [cell for row in table.body for at in lanes if (cell := table.sheet.cell(row, at))]
    return sum(not groups.isdisjoint(_WORD.findall(cell)) for cell in cells) * 4 > len(cells)


def _size(tables: Sequence[Table]) -> int:
    """How many cells name a subject."""
    return sum(
        bool(table.sheet.cell(row, at))
        for table in tables
        for at in {at for one in table.layout.of("subject") for at in one.columns}
        for row in table.body
    )


def leave_out(own: Sequence[Table], tables: Sequence[Table], remark: str, report: Report) -> None:
    """`own` are some of the `tables`. The doubts about their sheets no longer matter."""
    gone = set(map(id, own))
    kept = {one.sheet.place() for one in tables if id(one) not in gone}
    report.withdraw({one.sheet.place() for one in own} - kept)
    for table in own:
        report.warn(table.sheet.place(), remark)
        for row in range(table.body.stop):
            report.marks.row(table.sheet, row, Mark.UNREAD)
