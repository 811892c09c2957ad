"""The days, periods and weeks of a term."""

from dataclasses import dataclass
from datetime import date, time

Slot = tuple[int, int]  # day, period


@dataclass(frozen=True, slots=True)
class Period:
    name: str
    start: time | None = None
    end: time | None = None


@dataclass(frozen=True, slots=True)
class Calendar:
    days: tuple[str, ...]
    periods: tuple[Period, ...]
    breaks: frozenset[Slot] = frozenset()  # closed to everyone, and never a gap
    weeks: int = 16
    term_start: date | None = None  # a date in week 1, on which teaching begins
    time_zone: str = ""
    holidays: frozenset[date] = frozenset()
