"""From a date to the week and day whose lessons are held on it, and back."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache

from solver.model.calendar import Calendar, Period
from solver.model.weekdays import weekdays_of

DAY, WEEK = timedelta(days=1), timedelta(weeks=1)


def between(first: date, last: date) -> Iterator[date]:
    """Both ends are counted."""
    return map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))


class TermDates:
    """It is false for a calendar that has no start, or whose week is longer than seven days."""

    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self._weekdays = () if calendar.dates else weekdays_of(calendar)
        # A week that lacks Monday, say Wed and Fri, still begins on Monday.
        in_order = list(self._weekdays) == sorted(self._weekdays)
        self._opening = 0 if in_order else self._weekdays[0]
        self.recesses = frozenset(map(self.week_of, calendar.recesses))
        self.own = dict(self._numbered())  # each date's week and day, be it a holiday or not
        start = calendar.term_start or date.min
        held = {on: at for on, at in self.own.items() if on >= start}
        held = {on: at for on, at in held.items() if on not in calendar.holidays}
        held |= {on: self.own[other] for on, other in calendar.worked_days if other in self.own}
        self.held = dict(sorted(held.items()))  # the week and day whose lessons a date has
        self.first = min(self.held, default=date.max)
        self.last = max(self.held, default=date.min)
        self._periods: dict[int | None, tuple[Period, ...]] = {
            day: calendar.periods_on(day) for day, _times in calendar.day_bells
        }
        self._numbers = {self.week_of(on): week for on, (week, _day) in self.own.items()}

    def __bool__(self) -> bool:
        return bool(self.held)

    def week_of(self, on: date) -> date:
        """The date on which its week begins."""
        return on - timedelta(days=(on.weekday() - self._opening) % 7)

    def number(self, on: date) -> int | None:
        """Of its week. A recess has none, nor has a week outside the term."""
        return self._numbers.get(self.week_of(on))

    def own_day(self, on: date) -> int | None:
        """The calendar's day that falls on this day of the week, if any does."""
        if on.weekday() in self._weekdays:
            return self._weekdays.index(on.weekday())
        return self.own[on][1] if on in self.own else None

    def day(self, on: date) -> int | None:
        """The day whose bells and rules hold on the date."""
        return self.held[on][1] if on in self.held else self.own_day(on)

    def periods(self, on: date) -> tuple[Period, ...]:
        return self._periods.get(self.day(on), self._calendar.periods)

    def is_holiday(self, on: date) -> bool:
        return on in self._calendar.holidays and on not in self.held

    def _numbered(self) -> Iterator[tuple[date, tuple[int, int]]]:
        calendar = self._calendar
        if calendar.dates:
            yield from ((on, (1, day)) for day, on in enumerate(calendar.dates))
        elif calendar.term_start and len(calendar.days) <= 7:
            first = self.week_of(calendar.term_start)
            for week in range(1, calendar.weeks + 1):
                while first in self.recesses:
                    first += WEEK
                for day, weekday in enumerate(self._weekdays):
                    yield first + DAY * ((weekday - self._opening) % 7), (week, day)
                first += WEEK


@lru_cache(maxsize=8)
def dates_of(calendar: Calendar) -> TermDates:
    return TermDates(calendar)
