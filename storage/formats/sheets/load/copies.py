"""Sheets that say the same as others."""

from itertools import groupby

from solver.text.language import _
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table


def without_copies(records: list[Record], report: Report) -> list[Record]:
    """A sheet that repeats another would double its load."""
    seen: dict[object, Table] = {}
    kept = []
    for _key, run in groupby(records, key=lambda one: id(one.table)):
        own = list(run)
        table = own[0].table
        said = frozenset(
            (one.subject, one.kind, one.groups, one.teachers, one.hours, one.per_week)
            for one in own
        )
        if seen.setdefault(said, table) is not table:
            question = Question(
                "copies",
                _("Some sheets repeat others, row for row. Do they count again?"),
                [Answer("skip", _("leave them out")), Answer("read", _("they add to the load"))],
                [table.sheet.place()],
            )
            if report.ask(question) == "skip":
                report.warn(table.sheet.place(), _("Left out: it repeats another sheet."))
                for one in own:
                    report.marks.row(table.sheet, one.row, Mark.LEFT_OUT)
                continue
        kept += own
    return kept
