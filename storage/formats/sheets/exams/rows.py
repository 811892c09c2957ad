"""The rows of a list of exams as records, with the dates that they give."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, time
from functools import partial
from typing import NamedTuple

from solver.dated.exam_days import OPEN, Span
from solver.model import Calendar
from solver.model.sittings import kinds_in
from solver.text.dates import dates_name
from solver.text.language import _
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells import groups, text
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.days import ends
from storage.formats.sheets.cells.frequency import Frequency
from storage.formats.sheets.cells.pieces import piece_of_title
from storage.formats.sheets.cells.text import Unreadable, one_line, plain
from storage.formats.sheets.load.parsing import common_record
from storage.formats.sheets.load.records import About, Record
from storage.formats.sheets.load.staffing import staffed
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Level, Report
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table

_NO = "0", "нет", "ні", "жоқ", "no", "false", "не нужна", "не требуется"


class Fixed(NamedTuple):
    """The day and the period that a row gives its exam. None: it is left open."""

    day: int | None
    period: int | None


class ExamRows:
    def __init__(self, calendar: Calendar, report: Report) -> None:
        self._calendar, self._report = calendar, report
        self._whole = Span(calendar.dates[0], calendar.dates[-1])
        self.records: list[Record] = []
        self.own_days: list[tuple[str, Span, Place]] = []  # by the group's name as written
        # Each of these is by the place of a row, with no column.
        self.fixed: dict[Place, Fixed] = {}
        self.consulted: dict[Place, bool] = {}

    def read(self, table: Table) -> None:
        for row in rows(table, self._report, _is_record):
            has_own_days = self._read_own_days(row)
            if has_own_days and not _own_subject(row):
                continue
            kinds = list(_kinds(row))
            if not kinds:
                row.leave_out("exam", _("Left out: the row marks no exam or credit."))
            elif common := common_record(row, About(), 2):
                # A length of 0 is not said.
                often = Frequency(length=row.read("length", self._length) or 0, times=1)
                common = staffed(row, common, About())[0]
                once = replace(common, column=table.column("subject"), frequency=often, weeks=1)
                self._read_wants(row)
                self.records += [replace(once, kind=kind) for kind in kinds if not row.faulty]

    def _read_own_days(self, row: Row) -> bool:
        read = partial(ends, calendar=self._calendar)
        opening, closing = row.read("first_date", read), row.read("last_date", read)
        if not (opening or closing):
            return False
        first, last = opening or (None, None)
        last = closing[1] or closing[0] if closing else last if last != first else None
        span = Span(first or self._whole.first, last or self._whole.last)
        field = "first_date" if opening else "last_date"
        if first and last and last < first:
            row.fault(field, _("The group's last day is before its first."))
        elif span.last < self._whole.first or self._whole.last < span.first:
            row.fault(field, self._outside())
        else:
            if span.first < self._whole.first or self._whole.last < span.last:
                remark = _(
                    "The group's days reach outside the session, {dates}, and are cut to it."
                )
                self._report.warn(row.place(field), remark.format(dates=dates_name(*self._whole)))
            named = row.quietly().read("group", groups.groups) or ()
            given = Span(first or OPEN.first, last or OPEN.last)
            self.own_days += [(name, given, row.place(field)) for name, _part in named]
        return True

    def _read_wants(self, row: Row) -> None:
        fixed = Fixed(row.read("date", self._day), row.read("time", self._period, Level.WARNING))
        if fixed != (None, None):
            self.fixed[row.place()] = fixed
        if row.table.column("consultation") is not None:
            self.consulted[row.place()] = _is_marked(row.text("consultation"))

    def _day(self, cell: str) -> int:
        first, last = ends(cell, self._calendar)
        if first != last:
            raise Unreadable(_("“{text}” is not one date.").format(text=cell))
        if first not in self._calendar.dates:
            raise Unreadable(self._outside())
        return self._calendar.dates.index(first or date.min)

    def _period(self, cell: str) -> int:
        found, periods = bell(cell), self._calendar.periods
        if found and found.first and found.first <= len(periods):
            return found.first - 1
        if found and found.start is not None:
            start = time(*divmod(found.start % (24 * 60), 60))
            for at, one in enumerate(periods):
                if one.start and one.start <= start <= (one.end or one.start):
                    return at
        cause = _("“{text}” is no pair of the day, nor a time within its bells.")
        raise Unreadable(cause.format(text=cell))

    def _length(self, cell: str) -> int:
        return text.whole_number(re.sub(r"(?i) ?(?:пар\w*|pairs?|periods?)$", "", cell))

    def _outside(self) -> str:
        text = _("The date is outside the session, {dates}.")
        return text.format(dates=dates_name(*self._whole, year=True))


def _is_record(row: Row) -> bool:
    """A title may stray into the column of subjects, and a signature into several."""
    cells = [cell for cell in row.table.sheet.rows[row.index] if cell]
    if any("__" in cell for cell in cells):
        return False
    alone = len(cells) == 1 and not _is_a_title(cells[0]) and bool(row.text("group"))
    return len(cells) > 1 or (alone and bool(_own_subject(row)) and not _is_spanning(row))


def _is_a_title(cell: str) -> bool:
    return any(piece_of_title(field, (cell,), False) for field in ("group", "kind"))


def _is_spanning(row: Row) -> bool:
    merge = row.table.sheet.merge_at(row.index, row.table.column("subject") or 0)
    return bool(merge and merge[3] > merge[1])


def _own_subject(row: Row) -> str:
    at = row.table.column("subject")
    return row.text("subject") if at is None else row.table.sheet.merged_down(row.index, at)


def _is_marked(cell: str) -> bool:
    return not text.is_blank(cell) and plain(cell) not in _NO


def _kinds(row: Row) -> Iterator[str]:
    """Of each sitting in the row. An empty one is not said."""
    table = row.table
    marks = [at for one in table.ingredients.get("exam", ()) for at in one.columns]
    yield from (table.heading(at) for at in marks if _is_marked(table.sheet.cell(row.index, at)))
    said = row.read("kind", one_line) or ""
    if said or not marks:
        yield from kinds_in(said)
