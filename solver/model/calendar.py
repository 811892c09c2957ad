"""The days, periods and weeks of a term, and the dates on which they fall."""

from dataclasses import KW_ONLY, dataclass
from datetime import date, time
from typing import NamedTuple

Slot = tuple[int, int]  # day, period
NO_ZONE = "none"  # as a time zone: the times are those of whoever reads them


@dataclass(frozen=True, slots=True)
class Period:
    name: str
    start: time | None = None
    end: time | None = None


class DayBells(NamedTuple):
    """The times of a day whose bells differ: a start and an end for its first so many periods."""

    day: int
    times: tuple[tuple[time, time], ...]


class WorkedDay(NamedTuple):
    """A date on which the lessons of another date are held, in place of its own."""

    on: date
    instead_of: date


@dataclass(frozen=True, slots=True)
class Calendar:
    days: tuple[str, ...]
    periods: tuple[Period, ...]
    breaks: frozenset[Slot] = frozenset()  # closed to everyone, and never a gap
    weeks: int = 16
    term_start: date | None = None  # a date in week 1, on which teaching begins
    time_zone: str = ""
    holidays: frozenset[date] = frozenset()
    _: KW_ONLY
    day_bells: tuple[DayBells, ...] = ()
    weekdays: tuple[int, ...] = ()  # of each day, Monday being 0; empty: as the names say
    recesses: frozenset[date] = frozenset()  # a date in each week that has no number or lessons
    worked_days: tuple[WorkedDay, ...] = ()
    dates: tuple[date, ...] = ()  # of each day of an exam session, which has one week

    def periods_on(self, day: int) -> tuple[Period, ...]:
        """The periods with that day's own bells."""
        times = dict(self.day_bells).get(day, ())
        own = (Period(one.name, *bells) for one, bells in zip(self.periods, times, strict=False))
        return (*own, *self.periods[len(times) :])
