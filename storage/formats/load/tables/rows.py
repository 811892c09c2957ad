"""The rows of a load sheet as records. Each row that gives none is reported."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from solver.text.language import _
from storage.formats.load.cells import names, terms, text
from storage.formats.load.cells.frequency import Frequency, frequency
from storage.formats.load.cells.names import Part
from storage.formats.load.cells.text import Unreadable, is_blank, one_line, plain
from storage.formats.load.cells.weeks import WeekList, names_weeks, week_list, weeks
from storage.formats.load.files.sheet import MOST_CELL_LENGTH
from storage.formats.load.report import Level, Place, Report
from storage.formats.load.tables.columns import is_lecture, is_untaught_kind, words
from storage.formats.load.tables.header import HoursColumn, Table

HOURS_IN_A_PAIR = 2

_T = TypeVar("_T")
_TOTAL = re.compile(
    r"(?:итого|всего)\b.*|(?:grand |sub-?)?totals?(?: ?:.*| for .*| hours)?|сумма:?"
)
_AMOUNTS = ("per_week", "frequency")


@dataclass(slots=True)
class Entry:
    """One kind of lesson in one row."""

    table: Table
    row: int
    hours_column: int | None
    subject: str
    kind: str
    groups: tuple[tuple[str, Part | None], ...]
    teachers: tuple[str, ...]
    students: int
    hours: Fraction | None
    weeks: int | WeekList | None
    per_week: Fraction | None
    frequency: Frequency
    stream: str
    rooms: str
    wishes: str

    def place(self, field: str) -> Place:
        column = self.hours_column if field == "hours" else self.table.columns.get(field)
        return self.table.sheet.place(self.row, column)


class Row:
    """The cells of one row, read so that each fault is reported at its cell."""

    def __init__(self, table: Table, index: int, report: Report) -> None:
        self.table, self.index, self.report = table, index, report
        self.faulty = False

    def place(self, column: str | int | None = None) -> Place:
        at = self.table.columns.get(column) if isinstance(column, str) else column
        return self.table.sheet.place(self.index, at)

    def fault(self, column: str | int | None, cause: str, level: Level = Level.ERROR) -> None:
        self.report.add(level, self.place(column), cause)
        self.faulty |= level is Level.ERROR

    def read(
        self, column: str | int | None, parse: Callable[[str], _T], level: Level = Level.ERROR
    ) -> _T | None:
        """None for a cell that is blank, absent or faulty."""
        at = self.table.columns.get(column) if isinstance(column, str) else column
        cell = "" if at is None else self.table.sheet.cell(self.index, at)
        if is_blank(cell):
            return None
        try:
            if len(cell) > MOST_CELL_LENGTH:
                cause = _("The cell is longer than the limit of {limit} characters.")
                raise Unreadable(cause.format(limit=MOST_CELL_LENGTH))
            if text.is_formula_error(cell):
                raise Unreadable(_("The cell holds the formula error {text}.").format(text=cell))
            return parse(cell)
        except Unreadable as cause:
            remark = "{cause}" if level is Level.ERROR else _("{cause} The cell is read as empty.")
            self.fault(column, remark.format(cause=cause), level)
            return None


class Rows:
    """The records of a sheet. They are found first and read once the term is chosen."""

    def __init__(self, table: Table, report: Report) -> None:
        self._table, self._report = table, report
        self._records = list(self._find())

    @property
    def terms(self) -> set[str]:
        found = {term for _row, term, _source in self._records}
        return ({column.term for column in self._table.hours} | found) - {""}

    def entries(self, term: str | None) -> Iterator[Entry]:
        """Those of one term, or with None all."""
        dated = any(own for _row, own, _source in self._records)
        hours = [
            column for column in self._table.hours if term is None or column.term in ("", term)
        ]
        other_term = _("Left out: it belongs to another term.")
        for index, own, source in self._records:
            row = Row(self._table, index, self._report)
            if term is not None and dated and not own:
                self._report.warn(row.place("term"), _("Left out: the row names no term."))
            elif (term is not None and own not in ("", term)) or (self._table.hours and not hours):
                self._report.note(row.place("term"), other_term)
            else:
                yield from _entries(row, source, hours)

    def _find(self) -> Iterator[tuple[int, str, int | None]]:
        """Each record's row, its term, and the row that holds its subject."""
        table, sheet = self._table, self._table.sheet
        titles = " ".join(cell[:200] for row in sheet.rows[: table.top] for cell in row if cell)
        section = terms.term_named_in(sheet.name) or terms.term_named_in(titles)
        used, source = sorted(table.used()), None
        for index in table.filled_rows():
            cells = [cell for cell in sheet.rows[index] if cell]
            if remark := self._not_a_record(index, cells, used):
                self._report.note(sheet.place(index), remark)
                if len(cells) == 1 and terms.is_only_a_term(cells[0][:200]):
                    section = terms.term_named_in(cells[0][:200])
                source = None
                continue
            row = Row(table, index, self._report)
            if not sheet.name and any(sheet.rows[index][len(table.headings) :]):
                cause = _("The row has more cells than the header. Put lists in quotation marks.")
                row.fault(len(table.headings), cause)
                continue
            source = index if table.cell(index, "subject") else source
            yield index, row.read("term", terms.term) or section, source

    def _not_a_record(self, index: int, cells: list[str], used: list[int]) -> str:
        table = self._table
        grouped = bool(table.cell(index, "group"))
        heads = (cells[0], table.cell(index, "subject"), table.cell(index, "group"))
        if any(_TOTAL.fullmatch(plain(cell)) for cell in (heads if grouped else cells)):
            return _("Left out: a row of totals.")
        if len(cells) > 2 and all(c.isdecimal() for c in (*cells, table.cell(index, "subject"))):
            return _("Left out: a row of column numbers.")
        own = [(table.sheet.cell(index, column), table.headings[column]) for column in used]
        if all(not cell or cell in heading.lines for cell, heading in own) and len(cells) > 1:
            return _(
                "Left out: it repeats the header, or has nothing in the columns that are read."
            )
        amounts = [table.sheet.cell(index, column.at) for column in table.hours]
        amounts += [table.cell(index, field) for field in _AMOUNTS]
        if len(cells) == 1 or not (grouped or any(map(text.is_number, amounts))):
            return _("Left out: a heading or a signature, with no hours for any group.")
        return ""


def _entries(row: Row, source: int | None, hours: list[HoursColumn]) -> Iterator[Entry]:
    table, report = row.table, row.report
    kind = row.read("kind", one_line) or ""
    if is_untaught_kind(kind):
        remark = _("Left out: “{kind}” has no place in a weekly timetable.")
        report.warn(row.place("kind"), remark.format(kind=kind))
        return
    attendance = _attendance(row, source)
    teachers = _teachers(row)
    students = row.read("students", text.whole_number, Level.WARNING) or 0
    often = row.read("frequency", frequency) or Frequency()
    per_week = row.read("per_week", text.number)
    if per_week:
        per_week = _pairs(per_week, table.headings[table.columns["per_week"]].text)
    held, wishes = row.read("weeks", weeks) or None, row.read("wishes", one_line) or ""
    if names_weeks(wishes) and not isinstance(held, WeekList) and (listed := week_list(wishes)):
        often, wishes = often._replace(listed=listed), ""
    stream = row.read("stream", lambda cell: re.sub(r"(?<=\d)[.,]0+$", "", plain(cell))) or ""
    rooms = row.read("rooms", str) or ""
    amounts: list[tuple[HoursColumn | None, Fraction | None]] = [
        (column, given) for column in hours if (given := row.read(column.at, text.number))
    ]
    if row.faulty or attendance is None:
        return
    if not amounts and not (per_week or often.every or often.listed):
        cause = _("Left out: the row gives neither hours nor a frequency.")
        report.warn(row.place(hours[0].at if hours else None), cause)
        return
    subject, groups = attendance
    stream = "" if stream in ("0", "нет", "no") else stream
    lectures = [column for column, _given in amounts if column and is_lecture(column.kind)]
    if stream and lectures and len(amounts) > 1:
        remark = _(
            "The row has hours of several kinds. Its stream is taken to be for the lectures."
        )
        report.note(row.place("stream"), remark)
    for column, amount in amounts or [(None, None)]:
        weekly = _pairs(amount, column.weekly) if amount and column and column.weekly else None
        yield Entry(
            table=table,
            row=row.index,
            hours_column=column.at if column else None,
            subject=subject,
            kind=column.kind if column and column.kind else kind,
            groups=groups,
            teachers=teachers,
            students=students,
            hours=None if weekly else amount,
            weeks=held,
            per_week=weekly or per_week or None,
            frequency=often,
            stream=stream if column in lectures or not lectures else "",
            rooms=rooms,
            wishes=wishes,
        )


def _pairs(amount: Fraction, heading: str) -> Fraction:
    in_hours = re.search(r"час|\bч\b|hour|нагрузка", words(heading))
    return amount / HOURS_IN_A_PAIR if in_hours else amount


def _attendance(
    row: Row, source: int | None
) -> tuple[str, tuple[tuple[str, Part | None], ...]] | None:
    """The subject and who attends it. A subgroup may be written with either, or by itself."""
    report = row.report
    groups = row.read("group", names.groups)
    named = row if source in (None, row.index) else Row(row.table, source or 0, report)
    subject, suffix = named.read("subject", names.without_subgroup) or ("", None)
    part = row.read("subgroup", names.subgroup)
    if row.faulty or named.faulty:
        return None
    if not groups:
        report.warn(row.place("group"), _("Left out: the row names no group."))
        return None
    if not subject:
        report.warn(row.place("subject"), _("Left out: the row names no subject."))
        return None
    if named is not row:
        report.warn(row.place("subject"), _("The subject is empty: the one above is taken."))
    if any(len({one.number for one in (own, part, suffix) if one}) > 1 for _name, own in groups):
        row.fault("subgroup", _("The row names two different subgroups."))
    return subject, tuple((name, own or part or suffix) for name, own in groups)


def _teachers(row: Row) -> tuple[str, ...]:
    found = row.read("teacher", names.people) or ()
    for name in filter(names.is_vacant, found):
        remark = _("“{name}” is read as a vacant post.")
        row.report.note(row.place("teacher"), remark.format(name=name))
    found = tuple(name for name in found if not names.is_vacant(name))
    if len(found) > 1:
        remark = _("Read as several teachers who teach together: {names}.")
        row.report.note(row.place("teacher"), remark.format(names="; ".join(found)))
    return found
