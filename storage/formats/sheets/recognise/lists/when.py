"""The columns of a list that say when each lesson is, by their cells before their headings."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import combinations, pairwise

from storage.formats.sheets.cells import meetings as cells
from storage.formats.sheets.cells.day_codes import coded_days
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.meetings import Notation, is_unset
from storage.formats.sheets.cells.weekdays import weekday, weekdays
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.lists.evidence import field_named, is_headed, said_share
from storage.formats.sheets.recognise.lists.signs import (
    HEADED,
    TIMES,
    UNHEADED,
    day_columns,
    has_an_end,
    is_joint,
    is_the_end_of,
    names_weeks,
    notation_in,
    restates,
    without_copies,
)
from storage.formats.sheets.recognise.timetables.headings import is_a_wish
from storage.formats.sheets.recognise.timetables.sequences import is_a_date

_OF_AN_EXAM = re.compile(r"\b(?:exam|midsem|midterm|compre|экзам|created|updated)|^final \w")
_MILITARY = re.compile(r"(?:0?[7-9]|1\d|2[01])[0-5][05]")


class When:
    """`found` has each field's columns. It `is_whole` if they give both days and times."""

    def __init__(self, columns: Columns) -> None:
        self.found: dict[str, list[Column]] = {}
        self.guessed: set[str] = set()  # fields that have neither a heading nor telling cells
        self.is_compact = False  # a row says when in a way that no grid does
        self._all = columns.all
        own = [one for one in columns if not is_a_wish(one.heading.text)]
        own = [one for one in own if not _OF_AN_EXAM.search(one.words)]
        self._free = without_copies([one for one in own if one.count])
        is_timed = self._take_a_column_a_day(own)
        self._take_times()
        is_timed = is_timed or ("day" not in self.found and self._take_days())
        self._take_dates()
        if not self.found.keys() & {"day", "date"} and weekday(columns.sheet.name) is None:
            self._guess_days()
        if not is_timed and not self.found.keys() & {*TIMES}:
            self._guess_pairs()
        self._take_durations()
        has_days = self.found.keys() & {"day", "date"} or weekday(columns.sheet.name) is not None
        self.is_whole = bool(has_days and (is_timed or self.found.keys() & {*TIMES}))

    @property
    def columns(self) -> list[Column]:
        return [one for own in self.found.values() for one in own]

    @cached_property
    def share(self) -> float:
        """Of the rows, those that give a time."""
        own = [one for field in TIMES for one in self.found.get(field, ())]
        rows = list(zip(*(one.cells for one in own or self.found.get("day", [])), strict=True))
        return sum(not all(map(is_unset, row)) for row in rows) / max(1, len(rows))

    def _take(self, field: str, own: Iterable[Column]) -> None:
        for column in list(own):
            self.found.setdefault(field, []).append(column)
            self._free = [one for one in self._free if one is not column]

    def _headed(self, test: Callable[[str], object], *fields: str) -> list[Column]:
        own = (one for one in self._free if is_headed(one, *fields))
        return [one for one in own if said_share(one, test) >= HEADED]

    def _unheaded(self, test: Callable[[str], object], *fields: str) -> list[Column]:
        own = (one for one in self._free if field_named(one) in ("", *fields) and one.filled > 0.05)
        return [one for one in own if said_share(one, test) >= UNHEADED]

    def _take_a_column_a_day(self, columns: Sequence[Column]) -> bool:
        """Whether those hold the times. They may also hold marks, beside one column of times."""
        headed = day_columns({one.at: one.heading.text for one in columns})
        own = [one for one in columns if one.at in headed]
        notation = cells.notation_of(cell for one in own for cell in one.values)

        def is_timed(cell: str) -> bool:
            return any(one.bell and len(cell) < 40 for one in cells.timed(cell, notation))

        timed = [one for one in own if not one.count or said_share(one, is_timed) >= UNHEADED]
        marked = [one for one in own if one.share(lambda c: len(c) > 5 and not is_free(c)) < 0.2]
        has_times = any(len(one.values) > 2 or one.length > 4 for one in timed)
        days = timed if has_times and len({headed[one.at] for one in timed}) > 3 else marked
        if len({headed[one.at] for one in days}) > 3:
            firsts = {headed[one.at]: one for one in reversed(days)}
            self._take("day", sorted(firsts.values(), key=lambda one: one.at))
            if days is timed and len(days) == 2 * len(firsts):  # each has a start and an end
                self._take("start", self.found["day"])
                self._take("end", (one for one in days if one not in firsts.values()))
            self.is_compact = True
        return self.is_compact and days is timed

    def _take_times(self) -> None:
        def is_timed(cell: str) -> bool:
            return any(one.start is not None for one in cells.bells(cell, Notation(early=True)))

        def is_rung(cell: str) -> bool:
            return bool(cells.bells(cell, Notation(hours=True, digits=True)))

        def is_a_clock(cell: str) -> bool:
            """Rooms such as 2.15 and hours such as 4.25 are not."""
            is_plain = re.search(
                r"(?i)\d[:h]\d\d|\d ?[ap]\.?m|\d[.,]\d\d\D+\d+[.,]\d\d|\d{4}\D+\d{4}", cell
            )
            return bool(is_plain) and is_timed(cell)

        own = {*self._headed(is_timed, *TIMES), *self._unheaded(is_a_clock, "date", "day")}
        bare = [one for one in self._unheaded(_MILITARY.fullmatch) if one.length > 3]
        own |= {one for both in pairwise(bare) if is_the_end_of(*both[::-1]) for one in both}
        own |= {
            one for one in self._headed(is_rung, "start", "end", "time") if notation_in(one).hours
        }
        clocks = sorted((one for one in own if not self._lists_bells(one)), key=lambda one: one.at)
        spans = [one for one in clocks if said_share(one, has_an_end) > 0.5]
        lone = [one for one in clocks if one not in spans]
        if spans:
            self._take("time", spans)
        else:
            self._take_starts(lone)
        self._take("period", self._headed(is_rung, "period")[:1])
        if not self.found.keys() & {*TIMES}:
            self._take_starts(self._headed(is_rung, "start", "end"))
        if not self.found.keys() & {*TIMES}:
            self._take("period", self._headed(is_rung, "time")[:1])

    def _lists_bells(self, column: Column) -> bool:
        """Whether it is of a table of the pairs' times, which stands apart on the right."""
        is_apart = any(not (one.count or one.words) for one in self._all[3 : column.at])
        return is_apart and len(column.values) == column.count > 3

    def _take_starts(self, lone: Sequence[Column]) -> None:
        """A column is another's end if it is nearly always later, by a lesson's length."""
        for first, second in combinations(lone, 2):
            if first in self._free and second in self._free and is_the_end_of(second, first):
                self._take("start", [first])
                self._take("end", [second])
        if "start" not in self.found:
            self._take("start", [one for one in lone if field_named(one) != "end"][:1])
            self._take(
                "end",
                [one for one in lone if field_named(one) == "end" and "start" in self.found][:1],
            )

    def _take_days(self) -> bool:
        """Whether some column of days has their times as well."""
        joint = [one for one in self._free if is_joint(one)]
        named = [one for one in self._free if one not in joint and self._has_days(one)]
        named.sort(key=lambda one: field_named(one) != "day")
        named = named or self._headed(lambda cell: cells.numbered_days(cell)[1], "day")
        sets = max(len(self.found.get(field, ())) for field in TIMES)
        own = named[:sets] if len(named) >= sets else named[:1]
        for column in joint:
            own += [column] * (not any(restates(column, one) for one in own))
        if not own and sets:  # its cells will say what is wrong
            own = self._headed(lambda cell: not is_a_date(cell), "day")[:1]
        self._take("day", sorted(own or named[:1], key=lambda one: one.at))
        for field in TIMES:
            if len(self.found.get(field, ())) not in (0, len(own)):
                del self.found[field][1:]
        is_listed = any(said_share(one, lambda cell: weekdays(cell)[1:]) > 0.2 for one in own)
        self.is_compact = any(one in joint for one in own) or is_listed
        return any(one in joint for one in own)

    def _has_days(self, column: Column) -> bool:
        """A letter or two may be anything, so they need a heading, or most days and a time near."""
        field = field_named(column)
        if (
            field not in ("", "day", "date", "time", "period")
            or column.is_numeric
            or column.length > 30
        ):
            return False
        code = next(iter(cells.codes_of(column.values) if len(column.values) < 60 else ()), ())
        share = said_share(column, lambda cell: all(coded_days(o, code) for o in cell.split("\n")))
        if field or is_headed(column, "day"):
            return share >= HEADED
        days = {day for cell in column.values for day in coded_days(cell, code)}
        is_near = any(abs(one.at - column.at) <= 2 for one in self.columns)
        is_short = column.length < 3 or bool(code)
        return share >= UNHEADED and (not is_short or len(days) > 4 - is_near)

    def _take_dates(self) -> None:
        self._take("first_date", self._headed(date_within, "first_date", "start")[:1])
        self._take("last_date", self._headed(date_within, "last_date", "end")[:1])
        is_dated = self._headed(lambda cell: date_within(cell) or names_weeks(cell), "date", "day")
        self._take(
            "date", [one for one in is_dated if not (one.is_numeric and "day" in self.found)][:1]
        )
        unheaded = self._unheaded(is_a_date)
        if "day" not in self.found and "date" not in self.found:
            own = [one for one in self.found.get("start", ()) if said_share(one, date_within) > 0.8]
            self._take("date", (own or unheaded or self.found.pop("first_date", []))[:1])
        elif len(unheaded) == 2 and not self.found.keys() & {"date", "first_date", "last_date"}:
            self._take("first_date", unheaded[:1])
            self._take("last_date", unheaded[1:])
            self.guessed |= {"first_date", "last_date"}

    def _guess_days(self) -> None:
        """Beside the times: the numbers of five to seven days, evenly spread."""
        for column in self._near(self.columns * bool(self.found.keys() & {"time", "start"})):
            counts = sorted(
                n for cell, n in column.values.items() if not is_unset(cell) or cell == "0"
            )
            is_even = 5 <= len(counts) <= 7 and counts[-1] <= 3 * counts[-4]
            if is_even and cells.are_numbered_days(column.values):
                self._take("day", [column])
                self.guessed.add("day")
                return

    def _guess_pairs(self) -> None:
        """Beside the days: small numbers, which may be a start and an end."""
        near = [
            one
            for one in self._near(self.found.get("day", [])[:1], 3)
            if said_share(one, lambda cell, own=one: cells.bells(cell, notation_in(own))) >= 0.9  # type: ignore[misc]
            and (len(one.values) > 2 or not one.words)
        ]
        for first, second in combinations(near, 2):
            if second.at == first.at + 1 and is_the_end_of(second, first):
                self._take_starts([first, second])
                self.guessed |= {"start", "end"}
                return
        for column in near[:1]:
            field = "time" if notation_in(column).hours else "period"
            self._take(field, [column])
            self.guessed |= {field} if column.words else set()

    def _near(self, others: Sequence[Column], reach: int = 2) -> list[Column]:
        """The unheaded columns beside some; the nearest first, and of two the one on the right."""

        def distance(one: Column) -> float:
            return min((abs(one.at - other.at - 0.1) for other in others), default=99)

        own = [one for one in self._free if not (field_named(one) or one.claim())]
        return sorted((one for one in own if distance(one) < reach + 0.5), key=distance)

    def _take_durations(self) -> None:
        """`Hours` are a lesson's length only if it has no end, and they stand next to its start."""
        starts = self.found.get("start") or self.found.get("period") or []
        if "end" in self.found or "time" in self.found or len(starts) != 1:
            return
        self._take("duration", self._headed(lambda cell: cell[0].isdigit(), "duration")[:1])
        after = [one for one in self._free if one.at == starts[0].at + 1 and one.is_numeric]
        for column in (one for one in after if "duration" not in self.found):
            is_hours = field_named(column) == "time" or column.field == "hours"
            if is_hours and max(column.numbers, default=9) < 9:
                self._take("duration", [column])
                self.guessed.add("duration")
