"""The rows of a load as records."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells import groups, people, terms, text
from storage.formats.sheets.cells.frequency import Frequency, frequency
from storage.formats.sheets.cells.groups import Attending
from storage.formats.sheets.cells.text import is_number, one_line, plain
from storage.formats.sheets.cells.weeks import WeekList, names_weeks, week_list, weeks
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Ingredient
from storage.formats.sheets.report import Level, Report
from storage.formats.sheets.table import Row, Table, rows


class _About(NamedTuple):
    """What one or more columns of hours are about."""

    kind: str = ""
    term: str = ""
    group: str = ""


class LoadRows:
    """The records of a table. They are found first, and read once the term is chosen."""

    def __init__(self, table: Table, report: Report) -> None:
        self._table, self._report = table, report
        self._amounts: dict[_About, list[Ingredient]] = defaultdict(list)
        for one in table.layout.of(*AMOUNTS):
            self._amounts[_About(one.kind, one.term, one.group)].append(one)
        self._rows = [
            (row, row.read("term", terms.term) or "")
            for row in rows(table, report, self._is_record)
        ]
        self.exams: list[Record] = []

    @property
    def terms(self) -> Counter[str]:
        """How many rows each term has."""
        found = Counter(term for _row, term in self._rows if term)
        for about in (one for one in self._amounts if one.term):
            found[about.term] += sum(self._has_hours(row, about) for row, _term in self._rows)
        return +found

    def groups_and_terms(self) -> list[tuple[str, str]]:
        """Of each row. A term that a title or a heading names is no semester of study."""
        if self._table.column("term") is None:
            return [("", term) for term in self.terms]
        dated = ((re.split(r"[,;\n]", row.text("group")), term) for row, term in self._rows if term)
        return [(name.strip(), term) for names, term in dated for name in names if name.strip()]

    def records(self, term: str | None, pair: int) -> Iterator[Record]:
        """Those of one term, or with None all. Some ask for nothing: they may join a stream."""
        dated = any(own for _row, own in self._rows)
        wanted = [one for one in self._amounts if term is None or one.term in ("", term)]
        others = [one for one in self._amounts if one not in wanted]
        other_term = _("Left out: it belongs to another term.")
        unknown = self._unknown_kinds()
        for row, own in self._rows:
            elsewhere = [one for one in others if self._has_hours(row, one)]
            if term is not None and dated and not own:
                row.leave_out("term", _("Left out: the row names no term."))
            elif (term is not None and own not in ("", term)) or (
                elsewhere and not any(self._has_hours(row, one) for one in wanted)
            ):
                row.leave_out("term", other_term, Mark.OTHER_TERM)
            else:
                for at in (at for one in others for i in self._amounts[one] for at in i.columns):
                    self._report.marks.cell(self._table.sheet, row.index, at, Mark.OTHER_TERM)
                yield from self._read(row, wanted, pair, unknown)

    def _has_hours(self, row: Row, about: _About) -> bool:
        return any(re.search("[1-9]", row.text_of(one)) for one in self._amounts[about])

    def _is_record(self, row: Row) -> bool:
        sheet = self._table.sheet
        filled = sum(map(bool, sheet.rows[row.index]))
        cells = [row.text_of(one) for found in self._amounts.values() for one in found]
        if any(map(is_number, cells)) and (filled > 1 or row.text("group")):
            return True
        own = [one for one in self._table.layout.of("group") if one.columns]
        if own:  # it has a group, and is more than a title that strays into that column
            merge = sheet.merge_at(row.index, own[0].columns[0])
            named = row.text_of(replace(own[0], carried=False)) and not (
                merge and merge[3] > merge[1] + 1
            )
            return bool(named) and (filled > 1 or groups.is_code(row.text("group").split()[0]))
        return filled > 2 and not any("__" in cell for cell in sheet.rows[row.index])

    def _unknown_kinds(self) -> set[str]:
        """Those that are taken for no lessons. Only a list of all sorts of work has any."""
        kinds = [(row, row.text("kind")) for row, _term in self._rows]
        sorts = Counter(teaching(kind) for _row, kind in kinds if kind)
        unknown = [(row, kind) for row, kind in kinds if kind and not teaching(kind)]
        if not unknown or not sorts[Teaching.SUPERVISION] or len(unknown) > sorts.total() / 3:
            return set()
        question = Question(
            "kinds",
            _("These kinds of work are not known: {kinds}. Are they lessons?").format(
                kinds=", ".join(list(dict.fromkeys(kind[:30] for _row, kind in unknown))[:6])
            ),
            [Answer("skip", _("leave them out")), Answer("read", _("they are lessons"))],
            [row.place("kind") for row, _kind in unknown],
        )
        return {kind for _row, kind in unknown} if self._report.ask(question) == "skip" else set()

    def _read(
        self, row: Row, wanted: list[_About], pair: int, unknown: set[str]
    ) -> Iterator[Record]:
        kind = row.read("kind", one_line) or ""
        sort = Teaching.SUPERVISION if row.text("kind") in unknown else teaching(kind)
        if not kind and not any(about.kind for about in wanted):
            sort = _as_a_subject(row.text("subject"))
        if sort and not sort.is_lesson:
            remark = _("Left out: “{kind}” has no place in a weekly timetable.")
            row.leave_out("kind", remark.format(kind=kind or row.text("subject")), Mark.NO_LESSON)
            if sort is Teaching.EXAM and kind and (exam := _common(row, kind, pair, quiet=True)):
                self.exams.append(exam)
            return
        common = _common(row, kind, pair, grouped=any(about.group for about in wanted))
        if common is None:
            return
        self.exams += _exams(row, common)
        found = [_with_hours(row, common, about, self._amounts[about]) for about in wanted]
        found = [one for one in found if one.groups and (one.asks or one.blank)]
        if not any(one.hours or one.per_week for one in found) and common.asks:
            found = [replace(found[0], blank=False) if len(found) == 1 else common]
        elif len(wanted) > 1:  # a frequency alone does not make a lesson of every kind
            found = [one if one.hours or one.per_week else _idle(one) for one in found]
        if row.faulty:
            return
        lectures = [one for one in found if one.asks and teaching(one.kind) is Teaching.LECTURE]
        if common.stream and lectures and sum(one.asks for one in found) > 1:
            remark = _(
                "The row has hours of several kinds. Its stream is taken to be for the lectures."
            )
            self._report.note(row.place("stream"), remark)
            found = [one if one in lectures else replace(one, stream="") for one in found]
        yield from found or [common]


def _idle(record: Record) -> Record:
    return replace(record, frequency=Frequency())


def _as_a_subject(subject: str) -> Teaching | None:
    """Supervision is often written where a subject would be. A short word may be a real one."""
    sort = teaching(subject) if len(subject) > 12 else None
    return sort if sort is Teaching.SUPERVISION and re.match(_SUPERVISED, plain(subject)) else None


_CANDIDATES = r"(?i)(?:eligible|qualified|possible|available)[ _]?(?:teach|facul|instr|lectur|prof)"
_SUPERVISED = r"(?:научное )?руководство|керівництво|реценз|защита вкр|.*практика\b|.*supervision"


def _common(
    row: Row, kind: str, pair: int, grouped: bool = False, quiet: bool = False
) -> Record | None:
    """What the row says for all its kinds. With `quiet`, a fault only means that there is none."""
    if quiet:
        row = row.quietly()
    attendance = _attendance(row, grouped)
    if attendance is None:
        return None
    often = row.read("frequency", frequency) or Frequency()
    held, wishes = row.read("weeks", weeks) or None, row.read("wishes", one_line) or ""
    if names_weeks(wishes) and not isinstance(held, WeekList) and (listed := week_list(wishes)):
        often, wishes = often._replace(listed=listed), ""
    stream = row.read("stream", lambda cell: re.sub(r"(?<=\d)[.,]0+$", "", plain(cell))) or ""
    year = re.match(r"[1-7](?!\d)", row.text("year"))
    return Record(
        row.table,
        row.index,
        None,
        attendance[0],
        kind,
        attendance[1],
        _teachers(row, kind),
        students=row.read("students", text.whole_number, Level.WARNING) or 0,
        frequency=often,
        weeks=held,
        pair=pair,
        subgroups=row.read("subgroups", text.whole_number, Level.WARNING) or 0,
        stream="" if stream in ("0", "нет", "no") else stream,
        rooms=row.read_from(_for_kind(row, "rooms", kind), str) or "",
        wishes=wishes,
        faculty=row.read("faculty", one_line, Level.WARNING) or "",
        year=int(year[0]) if year else 0,
        department=row.read("department", one_line, Level.WARNING) or "",
    )


def _with_hours(row: Row, common: Record, about: _About, amounts: Sequence[Ingredient]) -> Record:
    record = replace(common, column=next(iter(amounts[0].columns), None))
    if about.kind:
        record.kind = about.kind
        if any(one.kind for one in row.table.layout.of("teacher", "rooms")):
            record.teachers = _teachers(row, about.kind)
            record.rooms = row.read_from(_for_kind(row, "rooms", about.kind), str) or ""
    counts = _for_kind(row, "classes", record.kind)
    record.classes = row.read_from(counts, text.whole_number, Level.WARNING) or 0
    if about.group:
        record.groups = groups.groups(about.group)
    for one in amounts:
        if value := row.read_from([one], text.number):
            record.column = next(iter(one.columns), None)
            if one.field == "hours":
                record.hours = value
            else:
                record.per_week = value / (record.pair if one.field == "weekly_hours" else 1)
            if row.text_of(one).endswith("*"):
                remark = _("The number has a footnote's mark, and is read without it.")
                row.report.warn(row.place(record.column), remark)
            merge = row.table.sheet.merge_at(row.index, record.column or 0)
            record.blank = bool(one.columns and merge and merge[0] < row.index)
            if one.field != "per_week" and not record.blank and one is counted(amounts):
                record.written = Fraction(value)
    if not about.group and not any(map(row.text_of, amounts)):
        record.blank = True
    if record.per_week and (length := row.read("length", text.whole_number)):
        record.frequency = record.frequency._replace(length=length)
        record.per_week *= length if counted(amounts).field == "per_week" else 1
    if any(one.kind for one in counts) and not record.classes and record.column is not None:
        # The hours are the curriculum's, and another row holds the lessons of this kind.
        row.report.marks.cell(row.table.sheet, row.index, record.column, Mark.NO_LESSON)
        return replace(_idle(record), hours=None, per_week=None, written=Fraction(0), blank=False)
    return record


def counted(amounts: Sequence[Ingredient]) -> Ingredient:
    """Of several columns that say the same in different units, the one whose hours are added up."""
    return min(amounts, key=lambda one: AMOUNTS.index(one.field))


def _for_kind(row: Row, field: str, kind: str) -> list[Ingredient]:
    """The column for this kind of lesson, then the one for all."""
    given = row.table.ingredients.get(field, [])
    own = [one for one in given if one.kind and plain(one.kind) == plain(kind)]
    own = own or [one for one in given if one.kind and teaching(one.kind) is teaching(kind)]
    return own + [one for one in given if not one.kind]


def _attendance(row: Row, grouped: bool) -> tuple[str, Attending] | None:
    """The subject and who attends it. A subgroup may be written with either, or by itself."""
    attending = row.read("group", groups.groups) or ()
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


def _teachers(row: Row, kind: str) -> tuple[str, ...]:
    found = row.read_from(_for_kind(row, "teacher", kind), people.people) or ()
    for name in filter(people.is_vacant, found):
        remark = _("“{name}” is read as a vacant post.")
        row.report.note(row.place("teacher"), remark.format(name=name))
    found = tuple(name for name in found if not people.is_vacant(name))
    if len(found) > 1 and _are_candidates(row):
        return found[:1]
    if len(found) > 1:
        remark = _("Read as several teachers who teach together: {names}.")
        row.report.note(row.place("teacher"), remark.format(names="; ".join(found)))
    return found


def _are_candidates(row: Row) -> bool:
    if not any(re.search(_CANDIDATES, one) for one in row.table.layout.headings):
        return False
    question = Question(
        "teachers",
        _("Some rows list the teachers who could take them. Who teaches?"),
        [Answer("first", _("the first of them")), Answer("together", _("all together"))],
        [row.place("teacher")],
    )
    return row.report.ask(question) == "first"


def _exams(row: Row, common: Record) -> Iterator[Record]:
    for one in row.table.ingredients.get("exam", ()):
        cell = row.text_of(one)
        if one.kind and is_number(cell) and re.search("[1-9]", cell):
            yield replace(common, kind=one.kind)
        elif not one.kind and teaching(cell) is Teaching.EXAM:
            yield replace(common, kind=one_line(cell))
