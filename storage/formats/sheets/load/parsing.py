"""The cells of one row as its records: one for each kind, group or term that has hours there."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells import groups, terms, text
from storage.formats.sheets.cells.frequency import Frequency, frequency
from storage.formats.sheets.cells.groups import Attending
from storage.formats.sheets.cells.text import is_nought, is_number, one_line, plain
from storage.formats.sheets.cells.weeks import WeekList, names_weeks, week_list, weeks
from storage.formats.sheets.fields import AMOUNTS, LEAST_MINUTES
from storage.formats.sheets.load.records import About, Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.recipe import Ingredient
from storage.formats.sheets.report import Level
from storage.formats.sheets.row import Row

_NOTHING = ("0", "нет", "no", "n/a", "na", "none", "nil", "false")


def common_record(row: Row, about: About, pair: int, grouped: bool = False) -> Record | None:
    """What the row says for all its kinds. It is `grouped` if its columns name the groups."""
    attendance = _attendance(row, grouped)
    if attendance is None:
        return None
    often = row.read("frequency", frequency) or Frequency()
    held = row.read_from(_of(row, "weeks", about), _weeks) or None
    wishes = row.read("wishes", one_line) or ""
    if names_weeks(wishes) and not isinstance(held, WeekList) and (listed := week_list(wishes)):
        often, wishes = often._replace(listed=listed), ""
    year = re.match(r"[1-7](?!\d)", row.text("year"))
    return Record(
        row.table,
        row.index,
        None,
        attendance[0],
        about.kind,
        attendance[1],
        (),
        students=row.read_from(_of(row, "students", about), text.whole_number, Level.WARNING) or 0,
        frequency=often,
        weeks=held,
        pair=pair,
        subgroups=row.read("subgroups", text.whole_number, Level.WARNING) or 0,
        stream=row.read("stream", _label) or "",
        section=row.read("section", one_line, Level.WARNING) or "",
        half=terms.half_of_term(row.text("half")) or 0,
        basket=row.read("basket", _label) or "",
        part_time=terms.is_part_time(row.text("form")),
        rooms=row.read_from(_of(row, "rooms", about), str) or "",
        wishes=wishes,
        faculty=row.read("faculty", one_line, Level.WARNING) or "",
        year=int(year[0]) if year else 0,
        department=row.read("department", one_line, Level.WARNING) or "",
    )


def with_hours(row: Row, common: Record, about: About, amounts: Sequence[Ingredient]) -> Record:
    record = replace(common, column=next(iter(amounts[0].columns), None), kind=about.kind)
    record.rooms = row.read_from(_of(row, "rooms", about), str) or ""
    is_lecture = teaching(about.kind) is Teaching.LECTURE
    counts = [one for one in _of(row, "classes", about) if one.kind or not is_lecture]
    record.classes = row.read_from(counts, text.whole_number, Level.WARNING) or 0
    if about.group and amounts[0].group:
        record.groups = groups.groups(about.group)
    elif about.group:  # a section's column holds its teacher
        within = (f"{name}-{about.group}" for name, _part in common.groups)
        record.groups = tuple((name, None) for name in within) or groups.groups(about.group)
    for one in amounts:
        if value := row.read_from([one], _hours):
            _take(row, record, one, value)
            if one.field != "per_week" and not record.blank and one is counted(amounts):
                record.written = value
    planned = row.read("planned", text.amount, Level.WARNING)
    if planned and record.written and not is_lecture and record.written % planned == 0:
        record.classes, record.summed = int(record.written / planned), True
    if not about.group and not any(map(row.text_of, amounts)):
        record.blank = True
    if record.per_week and (length := row.read_from(_of(row, "length", about), text.whole_number)):
        if row.table.shortest >= LEAST_MINUTES:
            length = max(1, round(length / row.table.shortest))
        record.frequency = record.frequency._replace(length=length)
        record.per_week *= length if counted(amounts).field == "per_week" else 1
    if any(one.kind for one in counts) and not record.classes and record.column is not None:
        # The hours are the curriculum's, and another row holds the lessons of this kind.
        for at in counted(amounts).columns:
            row.report.marks.cell(row.table.sheet, row.index, at, Mark.NO_LESSON)
        return replace(idle(record), hours=None, per_week=None, written=Fraction(0), blank=False)
    return record


def _take(row: Row, record: Record, one: Ingredient, value: Fraction) -> None:
    record.column = next(iter(one.columns), None)
    # Part-time students have no weeks, so a column of weekly hours holds their whole session's.
    if one.field == "hours" or (one.field == "weekly_hours" and record.part_time):
        record.hours = value
    else:
        record.per_week = value / (record.pair if one.field == "weekly_hours" else 1)
    if row.text_of(one).endswith("*"):
        remark = _("The number has a footnote's mark, and is read without it.")
        row.report.warn(row.place(record.column), remark)
    elif len(one.columns) == 1 and not is_number(row.text_of(one)):
        row.report.warn(row.place(record.column), _("The cell's numbers are added up."))
    merge = row.table.sheet.merge_at(row.index, record.column or 0)
    record.blank = bool(one.columns and merge and merge[0] < row.index)


def idle(record: Record) -> Record:
    return replace(record, frequency=Frequency())


def counted(amounts: Sequence[Ingredient]) -> Ingredient:
    """Of several columns that say the same in different units, the one whose hours are added up."""
    return min(amounts, key=lambda one: AMOUNTS.index(one.field))


def exams(row: Row, common: Record, term: str) -> Iterator[Record]:
    for one in (
        one for one in row.table.ingredients.get("exam", ()) if one.term in ("", term) or not term
    ):
        cell = row.text_of(one)
        if one.kind and is_number(cell) and not is_nought(cell):
            yield replace(common, kind=one.kind)
        elif not one.kind and teaching(cell) is Teaching.EXAM:
            yield replace(common, kind=one_line(cell))


def _of(row: Row, field: str, about: About) -> list[Ingredient]:
    given = row.table.ingredients.get(field)
    return about.chosen(given) if given else []


def _hours(cell: str) -> Fraction:
    """A course that earns no credit may have a word in place of its hours."""
    return Fraction(0) if plain(cell) in ("nc", "n/a", "na", "nil") else text.amount(cell)


def _weeks(cell: str) -> int | WeekList:
    """`1-8:2, 9-16:4` also gives each run's weekly hours, which the row's own hours add up."""
    return weeks(re.sub(r"(?<=\d):\d{1,2}(?=[,;]|$)", "", cell))


def _label(cell: str) -> str:
    """Of a stream or a set of electives."""
    label = re.sub(r"(?<=\d)[.,]0+$", "", plain(cell))
    return "" if label in _NOTHING else label


def _attendance(row: Row, grouped: bool) -> tuple[str, Attending] | None:
    """The subject and who attends it. A subgroup may be written with either, or by itself."""
    ticked = [one for one in row.table.ingredients.get("group", ()) if one.columns and one.constant]
    listed = groups.groups(", ".join(map(row.text_of, ticked)))
    attending = listed if ticked else row.read("group", groups.groups) or ()
    subject, suffix = row.read("subject", groups.without_subgroup) or ("", None)
    part = row.read("subgroup", groups.subgroup)
    if row.faulty:
        return None
    if not attending and not grouped:
        row.leave_out("group", _("Left out: the row names no group."))
        return None
    if not subject:
        row.leave_out("subject", _("Left out: the row names no subject."))
        return None
    at = row.table.column("subject")
    if at is not None and not row.table.sheet.merged_down(row.index, at):
        row.report.warn(row.place("subject"), _("The subject is empty: the one above is taken."))
    if any(len({one.number for one in (own, part, suffix) if one}) > 1 for _name, own in attending):
        row.fault("subgroup", _("The row names two different subgroups."))
    return subject, tuple((name, own or part or suffix) for name, own in attending)
