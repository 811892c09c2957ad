"""Signs that a column was mistaken, which show only once the rows are read."""

from collections import defaultdict
from collections.abc import Sequence

from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.text import is_nought, words
from storage.formats.sheets.fields import AMOUNTS, MAPPED
from storage.formats.sheets.load.courses import Course
from storage.formats.sheets.load.reconcile import doubt, misfit
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.load.repeats import question_of, repeated
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import ACCEPT, Answer
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_FEW_ROWS = 8  # so many may be slips, and are only warned of
_TELLING_SHARE = 0.3  # of all the rows
_FEW_SLIPS = 2
_SEARCHED_ROWS = 200


def reconcile_repeats(courses: Sequence[Course], report: Report) -> None:
    """Several groups that are read as one have each subject several times."""
    if runs := repeated([course.lead for course in courses]):
        report.ask(question_of(runs, [Answer(ACCEPT, _("import it as it is"))]))


def reconcile_left_out(courses: Sequence[Course], report: Report) -> None:
    """A load many of whose rows lack a group, a subject or their hours has been misread."""
    for table in {id(one.lead.table): one.lead.table for one in courses}.values():
        if lost := _lost_rows(table, report):
            sentence = _("Many rows are left out: {count}. Give --report to see why.")
            places = [table.sheet.place(row) for row in lost]
            share = len(lost) / len(table.body)
            misfit(report, "rows_lost", sentence.format(count=len(places)), places, share)


def _lost_rows(table: Table, report: Report) -> list[int]:
    """None if they are few enough to be slips."""
    sheet, subject = table.sheet, table.column("subject") or 0
    group, kind = table.column("group"), table.column("kind")
    amounts = [at for one in table.layout.of(*AMOUNTS) for at in one.columns]
    shown = (row for row in table.body if any(sheet.rows[row]) and row not in sheet.hidden_rows)
    marks = {row: report.marks.of(sheet, row, subject) for row in shown if not sheet.struck}
    timed = [row for row in marks if not all(is_nought(sheet.cell(row, at)) for at in amounts)]
    lost = [row for row in timed if marks[row] is Mark.LEFT_OUT]
    if report.questions.given("faulty"):
        return []
    if "ungrouped" in report.questions.asked:  # that question is about those with no group
        lost = [row for row in lost if group is not None and sheet.merged_down(row, group)]
    if len(lost) > max(_FEW_ROWS, _TELLING_SHARE * len(timed)):
        return lost
    idle = [
        row
        for row, mark in marks.items()
        if mark is Mark.NO_LESSON and kind is not None and table.unread
        if (sort := teaching(sheet.cell(row, kind))) and sort.is_lesson
        if not any(sheet.cell(row, at) for at in amounts)
    ]
    return idle if len(idle) > max(_FEW_ROWS, _TELLING_SHARE * len(timed)) else []


def reconcile_teachers(courses: Sequence[Course], report: Report) -> None:
    """Teachers who are in the sheet and are not read could be in two rooms at once."""
    if report.questions.given(MAPPED) or report.questions.given("column:teacher") is not None:
        return
    tables: dict[int, list[Record]] = defaultdict(list)
    for one in (one for course in courses for one in course.records):
        tables[id(one.table)].append(one)
    for records in tables.values():
        table = records[0].table
        if any(one.teachers for one in records):
            _doubt_other_people(table, records, report)
            continue
        rows = range(table.layout.top_row, max(one.row for one in records) + 1)
        found = {
            cell: table.sheet.place(row, at)
            for row in rows[:_SEARCHED_ROWS]
            for at, cell in enumerate(table.sheet.rows[row])
            if "__" not in cell and table.columns[at] not in ("wishes", "group", "rooms")
            if not cell.isascii() or " " in cell
            if people.is_surely_a_person(cell)
        }
        if len(found) > _FEW_SLIPS:
            sentence = _("No teachers are read, though the sheet has names such as “{name}”.")
            sentence = sentence.format(name=next(iter(found))[:40])
            hint = _("Name their column, as in --columns teacher=@C.")
            misfit(report, "no_teachers", f"{sentence} {hint}", list(found.values()), 0)


def _doubt_other_people(table: Table, records: Sequence[Record], report: Report) -> None:
    """A column that only spells the teachers in another way has nobody else."""
    for at in table.unread:
        cells = ((one, table.sheet.cell(one.row, at)) for one in records[:_SEARCHED_ROWS])
        pairs = {(one.teachers, cell) for one, cell in cells if not people.is_vacant(cell)}
        names = {cell for _teachers, cell in pairs}
        named = sum(map(people.is_surely_a_person, names))
        is_alias = len(pairs) == len(names) == len({one.teachers for one in records})
        if named > max(_FEW_SLIPS, len(names) / 2) and not is_alias:
            sentence = _(
                "A column that is not read has people, such as “{name}”. If they teach, name all "
                "the teachers' columns, as in --columns teacher=@C+@D."
            ).format(name=min(filter(people.is_surely_a_person, names))[:40])
            is_slight = people.oversees(words(table.heading(at)))
            key = "overseers" if is_slight else "other_people"
            doubt(report, key, sentence, [table.sheet.place(table.layout.top_row, at)], is_slight)
