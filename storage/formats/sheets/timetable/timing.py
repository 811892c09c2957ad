"""When the rows of a list meet. A row may have several sets of columns, each for some meetings."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from solver.model.limits import MOST_DAYS
from solver.text.language import _
from solver.text.weekdays import day_names
from storage.formats.sheets.cells import meetings as cells
from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.cells.day_codes import DayCode, coded_days, day_words
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.meetings import Meeting, Notation, is_unset
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.cells.text import Unreadable, plain
from storage.formats.sheets.load.reconcile import doubt
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Ingredient, Origin
from storage.formats.sheets.recognise.lists.signs import day_columns
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.entries import Gathering

_FEW = 0.03  # of the rows
_MARKS, _NOES = "xXхХ+*✓✔●•", ("n", "no", "false", "нет")
ColumnSet = dict[str, list[Ingredient]]  # by field
_OF_A_MEETING = ("period", "time", "start", "end", "duration", "weeks", "rooms", "teacher", "kind")


def column_sets(table: Table) -> list[ColumnSet]:
    """One for each column of days. A field with as many columns has one in each, in order."""

    def apart(field: str) -> list[Ingredient]:
        own = (one for one in table.layout.of(field) if one.origin is Origin.CELL)
        found = {at: replace(one, columns=(at,)) for one in own for at in one.columns}
        return [found[at] for at in sorted(found)]

    days = apart("day")
    if len(days) < 2:
        return [table.ingredients]
    sets = [table.ingredients | {"day": [one]} for one in days]
    for field in _OF_A_MEETING:
        if len(own := apart(field)) == len(sets):
            for found, one in zip(sets, own, strict=True):
                found[field] = [one]
    return sets


class Timing:
    def __init__(
        self, table: Table, rows: Sequence[Row], gathering: Gathering, is_ours: bool
    ) -> None:
        self._table, self._rows, self._gathering = table, rows, gathering
        self._is_ours = is_ours
        self.sets = column_sets(table)
        self._unread: dict[Place, str] = {}  # with the cause
        columns = [at for one in table.layout.of("day") for at in one.columns]
        self._headed = day_columns({at: table.heading(at) for at in columns})
        days = self._cells("day")
        self._are_numbers = not self._headed and (is_ours or cells.are_numbered_days(days))
        self._monday = self._numbering(days) if self._are_numbers else 1
        code = () if self._are_numbers or self._headed else self._code(days)
        self._notations = {"day": cells.notation_of(days, code)}
        for fields in (("period",), ("time",), ("start", "end")):
            own = cells.notation_of(self._cells(*fields))
            hours = own.hours and fields != ("period",)
            self._notations |= dict.fromkeys(fields, own._replace(hours=hours))

    def meetings(self, row: Row, own: ColumnSet) -> list[Meeting]:
        """A meeting that has no day or no time is not placed."""
        times, days = self._times(row, own), own.get("day", [])
        headed = self._headed.get(days[0].columns[0]) if days and days[0].columns else None
        if headed is not None:
            found = self._read(row, days, lambda cell: self._marked(cell, times))
            return [one._replace(day=headed) for one in found]
        found = self._read(row, days, lambda cell: self._on_days(cell, times))
        return found or (times if own is self.sets[0] else [])

    def doubt(self) -> None:
        """A few slips only leave their lessons unplaced. Many are a misread column."""
        if len(self._unread) > _FEW * len(self._rows):
            sentence = _("Days or times that are not understood: {count}. {cause}")
            said = sentence.format(count=len(self._unread), cause=next(iter(self._unread.values())))
            doubt(self._gathering.report, "unplaced", said, list(self._unread), slight=False)

    def _read(
        self, row: Row, own: Sequence[Ingredient], parse: Callable[[str], list[Meeting]]
    ) -> list[Meeting]:
        cell = row.read_from(own, str)
        try:
            return parse(cell) if cell else []
        except Unreadable as cause:
            place = row.place(own[0].columns[0] if own[0].columns else None)
            row.report.warn(place, str(cause))
            self._unread[place] = str(cause)
            return []

    def _cells(self, *fields: str) -> Counter[str]:
        own = [one for found in self.sets for field in fields for one in found.get(field, ())]
        return Counter(filter(None, (row.text_of(one) for row in self._rows for one in own)))

    def _numbering(self, days: Counter[str]) -> int:
        """The number that Monday has."""
        numbers = {number for cell in days for number in cells.numbered_days(cell)[1]}
        if self._is_ours or not numbers:
            return 1
        likeliest = 0 if 0 in numbers else 2 if min(numbers) == 2 and len(numbers) > 3 else 1
        answers = [
            Answer(str(first), _("Monday is {number}").format(number=first))
            for first in dict.fromkeys((likeliest, 1, 0, 2))
        ]
        question = Question(
            "monday",
            _("The days are numbers. Which is Monday?"),
            answers,
            [self._rows[0].place("day")],
            usual="1" if likeliest == 1 else None,
        )
        return int(self._gathering.ask(self._table, question))

    def _code(self, days: Counter[str]) -> DayCode:
        """Names that no language has are offered in the order in which they come."""
        names, codes = cells.names_in(days), cells.codes_of(days)
        known = sum(count for name, count in names.items() if coded_days(name, ()))
        if not codes and (known * 2 >= names.total() or len(names) > 7):
            return ()
        offered = {"+".join(one).rstrip("+").upper(): one for one in codes or [tuple(names)]}
        answers = [Answer(value, _described(one)) for value, one in offered.items()]
        question = Question(
            "weekdays",
            _("Which day is which? Give the sheet's names for them, from Monday on."),
            answers[:3],
            [self._rows[0].place("day")],
            usual=answers[0].value if len(codes) == 1 else None,
            guessable=len(codes) == 1,
            free=True,
        )
        said = re.split("[+,]", self._gathering.ask(self._table, question))
        return tuple("".join(day_words(one)) for one in said[:7])

    def _marked(self, cell: str, times: list[Meeting]) -> list[Meeting]:
        """A day's own column has the times, or a mark or a room beside a column of times."""
        is_timed = times[0].bell is not None
        is_a_mark = is_timed and len(cell) < 6 and not re.search(r"\d\D+\d", cell)
        if not is_a_mark and (found := cells.timed(cell, self._notations["day"])):
            return list(found)
        if plain(cell) in _NOES or (cell not in _MARKS and (is_unset(cell) or is_free(cell))):
            return []
        if not is_timed:
            raise _no_time(cell)
        return [one._replace(asides=(cell,) * (len(cell) > 2 and is_room(cell))) for one in times]

    def _on_days(self, cell: str, times: list[Meeting]) -> list[Meeting]:
        notation = self._notations["day"]
        if self._are_numbers and (numbers := cells.numbered_days(cell)[1]):
            days = [one - self._monday for one in numbers]
            if max(days) < (MOST_DAYS if self._is_ours else 7) and min(days) >= -1:
                return cells.paired([[day % 7 if day < 0 else day for day in days]], times)
        is_dated = date_within(cell) is not None
        if not (is_dated and times[0].bell) and (found := cells.meetings(cell, notation)):
            return list(found)
        lines = [coded_days(line, notation.code) for line in cell.split("\n")]
        if all(lines) or all(lines := [coded_days(cell, notation.code)]):
            return cells.paired(lines, times)
        if is_unset(cell) or is_dated:
            return []
        raise Unreadable(_("“{text}” is not a day or a list such as Mon-Wed.").format(text=cell))

    def _times(self, row: Row, own: ColumnSet) -> list[Meeting]:
        """What its cells of pairs and times say together; at least one, which may say nothing."""
        found = [Meeting(None, None)]
        for field in ("period", "time", "start", "end"):
            if field == "end" and found[0].bell is None:
                continue
            notation = self._notations[field]
            said = self._read(row, own.get(field, ()), partial(_timed, notation=notation))
            if said and (found[0].bell is None or len(said) != len(found)):
                found = said if found[0].bell is None or field != "end" else found
            elif said:
                found = [_with(*both, field == "end") for both in zip(found, said, strict=True)]
        span = row.read_from(own.get("duration", ()), _duration)
        return [_lasting(one, span) for one in found] if span else found


def _described(code: DayCode) -> str:
    named = zip(code, day_names(7), strict=False)
    return ", ".join(f"{name.upper()} = {day}" for name, day in named if name)


def _no_time(cell: str) -> Unreadable:
    cause = _("“{text}” is neither a pair nor a time such as 8:30-10:00.")
    return Unreadable(cause.format(text=cell))


def _timed(cell: str, notation: Notation) -> list[Meeting]:
    found = cells.timed(cell, notation) or cells.meetings(cell, notation)
    if not found and not is_unset(cell) and not is_free(cell):
        raise _no_time(cell)
    return list(dict.fromkeys(one._replace(day=None) for one in found))


def _with(one: Meeting, other: Meeting, is_the_end: bool) -> Meeting:
    first, second = one.bell or Bell(), other.bell or Bell()
    both = first.joined(second)
    if is_the_end and first.first is not None and second.last and second.last >= first.first:
        both = both._replace(last=second.last)
    return Meeting(None, both, (*one.asides, *other.asides))


def _duration(cell: str) -> float:
    """In hours, or in pairs where a list has no times. A large number is minutes."""
    if is_unset(cell):
        return 0
    found = re.fullmatch(r"(\d{1,3})(?:([.,]\d{1,9})|[:h](\d\d)(?::00)?)? ?[^\W\d]{0,9}\.?", cell)
    if not found:
        raise Unreadable(_("“{text}” is no length of time, such as 1:30.").format(text=cell))
    number = float(found[1] + (found[2] or "").replace(",", ".")) + int(found[3] or 0) / 60
    return number / 60 if number > 12 else number


def _lasting(one: Meeting, span: float) -> Meeting:
    rung = one.bell
    if rung and rung.start is not None and rung.end is None:
        rung = rung.joined(Bell(start=rung.start + round(span * 60)))
    elif rung and rung.start is None and rung.first is not None and rung.first == rung.last:
        rung = rung._replace(last=rung.first + max(1, round(span)) - 1)
    return one._replace(bell=rung)
