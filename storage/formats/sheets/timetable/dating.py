"""The dates of a timetable as real ones: which year is meant, and whether the month is first."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from solver.text.language import _
from storage.formats.sheets.cells.held import Day
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.entries import Entry

_EVERY_CALENDAR = range(2001, 2029)  # years among which each day falls on each weekday
_TITLE_ROWS = 12
Use = tuple[Day, int | None]  # a date, and the weekday of the lesson that it is given for


class Dating:
    """The weekdays that stand with dates settle what the dates leave out."""

    def __init__(self, entries: Sequence[Entry], known: date | None, report: Report) -> None:
        uses = Counter(use for entry in entries for use in _uses(entry))
        self._swapped = False
        if any(day.swappable for day, _weekday in uses):
            self._swapped = _is_month_first(uses, entries, report)
        days = [self._ordered(day) for day, _weekday in uses.elements()]
        dated = sorted(filter(None, (_real(day, day.year) for day in days if day.year)))
        self._middle = dated[len(dated) // 2] if dated else date.min
        self.knows_year = bool(dated)
        if days and not dated:
            self._guess_year(uses, _first_month(days), known, entries)

    def real(self, day: Day) -> date | None:
        """A date with no year is the one nearest to the middle of the term."""
        day, middle = self._ordered(day), self._middle
        years = [day.year] if day.year else range(middle.year - 1, middle.year + 2)
        found = filter(None, (_real(day, year) for year in years))
        return min(found, key=lambda one: abs(one - middle), default=None)

    def is_astray(self, day: date) -> bool:
        return abs((day - self._middle).days) > 300

    def _ordered(self, day: Day) -> Day:
        return Day(day.day, day.month, day.year) if day.swappable and self._swapped else day

    def _guess_year(
        self, uses: Counter[Use], month: int, known: date | None, entries: Sequence[Entry]
    ) -> None:
        def agreeing(year: int) -> int:
            self._middle = date(year + (month + 2) // 12, (month + 2) % 12 + 1, 1)
            real = ((self.real(day), weekday, count) for (day, weekday), count in uses.items())
            return sum(count for one, weekday, count in real if one and one.weekday() == weekday)

        named = [known.year] if known else _years_named(entries)
        # "2026/27" above a term that begins in February means 2027.
        named += [year + 1 for year in named] if month < 8 else []
        best = max((*named, *_EVERY_CALENDAR), key=agreeing)
        if named and agreeing(best) < 0.7 * uses.total():
            best = max(named[::-1] if month < 8 and not known else named, key=agreeing)
        self.knows_year = best in named
        agreeing(best)


def _uses(entry: Entry) -> Iterator[Use]:
    for run in (run for held in entry.held for run in held.runs):
        weekday = None if entry.day_is_assumed else entry.day
        yield from ((day, weekday) for day in dict.fromkeys(run[:2]) if isinstance(day, Day))


def _real(day: Day, year: int) -> date | None:
    with suppress(ValueError):
        return date(year, day.month, day.day)
    return None


def _first_month(days: Sequence[Day]) -> int:
    """The one after the longest run of months that are never named."""
    months = {day.month for day in days}
    return max(months, key=lambda one: min((one - other - 1) % 12 for other in months))


def _years_named(entries: Sequence[Entry]) -> list[int]:
    sheets = {id(one.table.sheet): one.table.sheet for one in entries}.values()
    titles = (
        cell
        for sheet in sheets
        for cell in (sheet.file, *(one for row in sheet.rows[:_TITLE_ROWS] for one in row[:40]))
    )
    years = (
        re.findall(r"(?<!\d)(20\d\d)(?: ?[-/–] ?(?:20)?\d\d\b| ?[гр]\b)", one) for one in titles
    )
    return sorted({int(year) for found in years for year in found})


def _is_month_first(uses: Counter[Use], entries: Sequence[Entry], report: Report) -> bool:
    def fit(swapped: bool) -> tuple[int, int]:
        """How many weekdays agree, and how short the term is."""
        real = [
            (found, weekday)
            for day, weekday in uses
            if (
                found := _real(
                    Day(day.day, day.month) if swapped and day.swappable else day, day.year or 2000
                )
            )
        ]
        dates = [found.toordinal() for found, _weekday in real] or [0]
        return sum(one.weekday() == weekday for one, weekday in real), min(dates) - max(dates)

    fits = {"day": fit(False), "month": fit(True)}
    order = sorted(fits, key=fits.__getitem__, reverse=True)
    # A date such as 25/09 can be read in only one way, and the others go with it.
    is_plain = not all(day.swappable for day, _weekday in uses) or fits[order[0]][0] == len(uses)
    texts = {"day": _("the day: 03/04 is 3 April"), "month": _("the month: 03/04 is 4 March")}
    question = Question(
        "dates",
        _("What comes first in the dates?"),
        [Answer(value, texts[value]) for value in order],
        [one.places[0] for one in entries if any(day.swappable for day, _weekday in _uses(one))],
        usual=order[0] if is_plain and fits["day"] != fits["month"] else None,
    )
    return report.ask(question) == "month"
