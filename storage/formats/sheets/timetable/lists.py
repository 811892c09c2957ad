"""A list, which has a row for each lesson, as entries."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from solver.model.limits import MOST_PERIODS
from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells import owners, text
from storage.formats.sheets.cells.cutting import SORTS, is_caseless
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.cells.held import Day, Held, Run, date_within, held, weeks_or_dates
from storage.formats.sheets.cells.lessons import Said, is_free, lessons_in, with_phrase
from storage.formats.sheets.cells.meetings import Meeting, is_unset
from storage.formats.sheets.cells.people import people_within
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.cells.text import Unreadable, one_line
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.recipe import Origin
from storage.formats.sheets.recognise.headings import spaced
from storage.formats.sheets.recognise.lists.signs import says_when
from storage.formats.sheets.report import Level
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable import exported
from storage.formats.sheets.timetable.attributes import attending, with_attribute
from storage.formats.sheets.timetable.entries import Entry, Gathering, entry_of
from storage.formats.sheets.timetable.placeholders import drop_placeholders
from storage.formats.sheets.timetable.timing import ColumnSet, Timing

_WHEN = ("day", "date", "period", "time")


def read_list(table: Table, gathering: Gathering) -> None:
    before = len(gathering.entries)
    _List(table, gathering).read()
    drop_placeholders(gathering.entries[before:], gathering.report)


class _List:
    def __init__(self, table: Table, gathering: Gathering) -> None:
        self._table, self._gathering = table, gathering
        self._is_ours = exported.is_ours(table.layout.headings)
        apart = {one.field for one in table.layout.ingredients if not one.mixed}
        # Where teachers have a column, a subject's cell holds little but the subject.
        unsought = {"rooms", "group", "time"} if "teacher" in apart else {"group"}
        self._wanted = SORTS - apart - unsought
        self._rows = list(rows(table, gathering.report, self._is_record))
        self._timing = Timing(table, self._rows, gathering, self._is_ours)
        self._known = gathering.known
        if is_caseless(row.text("subject") for row in self._rows):
            self._known = replace(gathering.known, is_caseless=True, earlier=None)
        teachers = table.layout.of("teacher")[:1]
        names = {
            row.text_of(replace(one, columns=one.columns[:1]))
            for row in self._rows
            for one in teachers
        }
        # Where most cells have one comma, it stands between a surname and a given name.
        inverted = [one for one in names if one.count(",") == 1 and not people_within(one)[1:]]
        inverted = [one for one in inverted if len(one) > 8]  # and not two pairs of initials
        self._is_inverted = len(inverted) * 2 > len(names - {""})

    def read(self) -> None:
        stems: list[Entry] = []
        sections: dict[Hashable, Entry] = {}
        for row in self._rows:
            met = [(own, self._timing.meetings(row, own)) for own in self._timing.sets]
            if not any(one.day is not None for _own, found in met for one in found):
                met = [(met[0][0], met[0][1] or [Meeting(None, None)])]
            elif met[1:]:
                met = [(own, [o for o in found if o.day is not None]) for own, found in met]
            self._gathering.ruled.update(o[:2] for _own, found in met for o in found if o.bell)  # type: ignore[misc]
            subject = row.read("subject", str) or ""
            if row.faulty:
                continue
            if is_free(subject) and not self._is_ours:
                self._pass_over(row)
                continue
            entries = [
                one
                for own, found in met
                if found
                for one in self._entries(row, own, subject, found)
            ]
            entries = [one for one in entries if not (row.faulty or _joins(one, row, sections))]
            self._gathering.entries += entries
            stems += entries * self._names_a_stem(row)
        self._widen(stems)
        self._timing.doubt()

    def _is_record(self, row: Row) -> bool:
        cells = self._table.sheet.rows[row.index]
        filled = sum(map(bool, cells))
        if self._is_ours:
            return filled > 1
        own = (at for one in self._table.layout.of(*_WHEN) for at in one.columns)
        if any(says_when(self._table.sheet.merged_down(row.index, at)) for at in own):
            return True
        return self._own(row, "subject") and filled > 1 and not any("__" in one for one in cells)

    def _pass_over(self, row: Row) -> None:
        if any(
            not is_free(row.text(field)) for field in ("teacher", "rooms") if self._own(row, field)
        ):
            remark = _("Left out: the row names no subject.")
            self._gathering.leave_out(self._table, [row.place("subject")], remark)
        elif (at := self._table.column("subject")) is not None:
            row.report.marks.cell(self._table.sheet, row.index, at, Mark.NO_LESSON)

    def _own(self, row: Row, field: str) -> bool:
        at = self._table.column(field)
        return bool(row.text(field) if at is None else self._table.sheet.merged_down(row.index, at))

    def _entries(
        self, row: Row, own: ColumnSet, subject: str, meetings: Sequence[Meeting]
    ) -> Iterator[Entry]:
        place = row.place("subject")
        dated = self._dates(row)
        length = row.read("length", _length, Level.WARNING) or 0
        heads = row.read("students", _heads, Level.WARNING) or 0
        for number, meeting in enumerate(meetings):
            if self._is_ours:
                entries = [exported.entry(row)]
            else:
                students, line = self._students(row), (number, len(meetings))
                entries = [
                    entry_of(self._table, [place], turn, students)
                    for said in self._lessons(subject)
                    for turn in _by_turns(row, own, self._described(row, own, said, meeting, line))
                ]
            day, rung = meeting[:2]
            for entry in entries if not row.faulty else ():
                if not self._is_ours and not (rung and (day is not None or dated or entry.held)):
                    remark = _("The row gives no day or no time, so its lesson is not placed.")
                    row.report.warn(place, remark)
                entry.day, entry.bells, entry.held = (
                    day,
                    (rung,) if rung else (),
                    (*dated, *entry.held),
                )
                entry.length, entry.students = length, heads
                yield entry

    def _lessons(self, subject: str) -> Sequence[Said]:
        found = lessons_in(one_line(subject), self._wanted, self._known)
        is_sound = found and all(said.subject for said in found)
        # A subject is never cut short at a word that only looks like a remark.
        if not is_sound or ("teacher" not in self._wanted and (found[1:] or found[0].notes)):
            return [Said(one_line(subject))]
        return found

    def _described(
        self, row: Row, own: ColumnSet, said: Said, meeting: Meeting, line: tuple[int, int]
    ) -> Said:
        """`line` is which of how many meetings it is. A cell may have a line for each."""
        rooms = ", ".join(filter(is_room, meeting.asides))
        for field in ("kind", "teacher", "rooms", "subgroup", "note"):
            cell = row.read_from([one for one in own.get(field, ()) if not one.mixed], str) or ""
            if cell.count("\n") + 1 == line[1] > 1:
                cell = cell.split("\n")[line[0]]
            cell = rooms or cell.replace(" / ", ", ") if field == "rooms" else cell
            if field == "teacher" and self._is_inverted and not is_free(cell):
                said = replace(said, teachers=tuple(re.split(r" ?[;/\n] ?", cell)))
            elif cell:
                said = with_attribute(said, field, cell)
        for aside in (one for one in meeting.asides if not is_room(one)):
            said = with_attribute(said, "weeks" if held(aside) else "note", aside)
        if said.rooms and (house := row.read("building", one_line)):
            said = replace(said, rooms=tuple(f"{room} ({house})" for room in said.rooms))
        if section := row.read("section", one_line):
            said = with_phrase(said, "note", _("section {name}").format(name=section))
        return (
            said if said.kind or not self._timing.sets[1:] else replace(said, kind=self._kind(own))
        )

    def _kind(self, own: ColumnSet) -> str:
        """That which a set's column of days is headed by, as in `Lab time`."""
        said = spaced(self._table.heading(own["day"][0].columns[0])).split()
        named = (one for word in said for one in (word, word[:3]) if len(one) > 2 and teaching(one))
        return next(named, "").capitalize()

    def _students(self, row: Row) -> Attending:
        for one in self._table.ingredients.get("group", ()):
            if len(one.columns) > 1:  # the last of its parts may be a list
                stem = row.text_of(replace(one, columns=one.columns[:-1]))
                last = row.text_of(replace(one, columns=one.columns[-1:]))
                ends = [""] if is_free(last) else re.split(r" ?[,;+&] ?", last)
                names = [one_line("-".join(filter(None, (stem, end)))) for end in ends]
                return tuple((name, None) for name in names if name)
            if (cell := row.read_from([one], str)) and not is_free(cell):
                is_cell = one.origin is Origin.CELL
                return attending([cell]) if is_cell else ((owners.owner("group", cell), None),)
        return ()

    def _names_a_stem(self, row: Row) -> bool:
        own = self._table.layout.of("group")[:1]
        return any(
            len(one.columns) > 1 and is_free(row.text_of(replace(one, columns=one.columns[-1:])))
            for one in own
        )

    def _widen(self, stems: Sequence[Entry]) -> None:
        """A row that gives a programme and a year but no group is for all their groups."""
        whole: dict[str, dict[str, None]] = {}
        for entry in self._gathering.entries if stems else ():
            for name, _part in entry.groups:
                whole.setdefault(name.rpartition("-")[0], {})[name] = None
        for entry in stems:
            entry.groups = tuple(
                (name, part) for stem, part in entry.groups for name in whole.get(stem, [stem])
            )

    def _dates(self, row: Row) -> tuple[Held, ...]:
        if self._is_ours and (dates := row.read("date", _dates)):
            return (dates,)
        if day := date_within(row.text("day")):
            return (Held(None, (Run(day, day),)),)
        first, last = row.read("first_date", _date), row.read("last_date", _date)
        every = row.read("frequency", _every) or 1
        if first or last:
            return (Held(None, (Run(first, last, every),)),)
        return tuple(filter(None, [held(f"1 of {every}")])) if every > 1 else ()


def _joins(entry: Entry, row: Row, sections: dict[Hashable, Entry]) -> bool:
    """Whether it only names one more teacher of a section's meeting, to which it is added."""
    if entry.groups or not row.text("section"):
        return False
    key = entry.subject, entry.kind, entry.notes, entry.day, entry.bells, entry.held, entry.rooms
    first = sections.setdefault(key, entry)
    if first is entry or not (first.teachers and entry.teachers):
        return False
    first.teachers = tuple(dict.fromkeys((*first.teachers, *entry.teachers)))
    first.places += entry.places
    return True


def _by_turns(row: Row, own: ColumnSet, said: Said) -> list[Said]:
    """Weeks such as `odd/even` are those of the first subgroup and of the second."""
    for field in ("weeks", "date"):
        cell = row.text(field)
        turns = [held(one) if one.strip() else False for one in cell.split("/")]
        if len(turns) == 2 and None not in turns and not held(cell):
            parts = ((Part(number, 2), one) for number, one in enumerate(turns, 1))
            return [replace(said, part=part, held=(o,)) for part, o in parts if isinstance(o, Held)]
    weeks = own.get("weeks", ())
    is_a_span = any(len(one.columns) == 2 for one in weeks)  # the first week and the last
    found = (
        row.read("date", _dates),
        row.read_from(weeks, lambda cell: _weeks(cell.replace(" ", "-") if is_a_span else cell)),
    )
    return [replace(said, held=(*filter(None, found), *said.held))]


def _weeks(cell: str) -> Held | None:
    if is_unset(cell) and not held(cell):
        return None
    return (
        re.fullmatch(r"[\d., -]+", cell) and not held(cell) and held(cell.replace(".", ","))
    ) or weeks_or_dates(cell)


def _heads(cell: str) -> int:
    return 0 if is_unset(cell) else text.whole_number(cell)


def _length(cell: str) -> int:
    if not 1 <= (count := text.whole_number(cell)) <= MOST_PERIODS:
        raise Unreadable(_("A day has at most {limit} pairs.").format(limit=MOST_PERIODS))
    return count


def _every(cell: str) -> int:
    if not is_unset(cell) and cell not in ("1", "2", "3", "4"):
        cause = _("“{text}” is not the number of weeks from one meeting to the next.")
        raise Unreadable(cause.format(text=cell))
    return 1 if is_unset(cell) else int(cell)


def _dates(cell: str) -> Held | None:
    if day := date_within(cell):
        return held(cell) or Held(None, (Run(day, day),))
    return None if is_unset(cell) else weeks_or_dates(cell)


def _date(cell: str) -> Day | None:
    if (found := date_within(cell)) is None and not is_unset(cell):
        raise Unreadable(_("“{text}” is not a date. Write it like 2027-09-06.").format(text=cell))
    return found
