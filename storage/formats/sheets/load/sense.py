"""Signs that a column was mistaken, which show only once the rows are read."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from solver.text.language import _
from storage.formats.sheets.load.courses import Course
from storage.formats.sheets.load.reconcile import doubt
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.report import Report

_FEW_ROWS = 8  # so many may be slips, and are only warned of
_TELLING_SHARE = 0.3  # of all the rows


def reconcile_repeats(courses: Sequence[Course], report: Report) -> None:
    """Several groups that are read as one have each subject several times."""
    alike: dict[object, list[Record]] = defaultdict(list)
    for course in courses:
        lead = course.lead
        # A plain list of lessons may well give one subject several rows.
        if lead.table.unread:
            alike[lead.subject, lead.kind, lead.groups, lead.weeks, lead.frequency].append(lead)
    repeats = [one for rows in alike.values() if _is_repeated(rows) for one in rows]
    if len(repeats) > max(_FEW_ROWS, _TELLING_SHARE * len(courses)):
        sentence = _(
            "The same students have the same subject and kind several times over, in {count} "
            "rows. Are several groups, or several terms, being read as one?"
        )
        places = [one.place("subject") for one in repeats]
        doubt(report, "repeats", sentence.format(count=len(repeats)), places, False)


def _is_repeated(rows: Sequence[Record]) -> bool:
    table = rows[0].table
    if any(one.kind for one in table.layout.of("hours", "weekly_hours")):
        return len(rows) > 1
    is_named = [len(one.columns) for one in table.layout.of("group")] == [1]
    return not is_named and len({one.teachers for one in rows}) > 1


def reconcile_left_out(courses: Sequence[Course], report: Report) -> None:
    """A load many of whose rows lack a group or a subject has been misread."""
    for table in {id(one.lead.table): one.lead.table for one in courses}.values():
        sheet = table.sheet
        at = table.column("subject") or 0
        rows = [
            row
            for row in table.body
            if any(sheet.rows[row]) and row not in sheet.hidden_rows and not sheet.struck
        ]
        marks = {row: report.marks.of(sheet, row, at) for row in rows}
        counts = Counter(marks.values())
        if counts[Mark.LEFT_OUT] > max(_FEW_ROWS, _TELLING_SHARE * len(rows)):
            sentence = _("Many rows are left out: {count}. Give --report to see why.")
            places = [sheet.place(row) for row in rows if marks[row] is Mark.LEFT_OUT]
            doubt(report, "rows_lost", sentence.format(count=len(places)), places, False)
