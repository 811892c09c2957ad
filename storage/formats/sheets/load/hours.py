"""From hours in the term, or a frequency, to weekly, fortnightly and monthly lessons."""

from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import NamedTuple

from solver.model import Weeks
from storage.formats.sheets.cells.weeks import WeekList
from storage.formats.sheets.load.records import Record


class Series(NamedTuple):
    lessons: int  # that are alike
    length: int
    weeks: Weeks


class Allotment(NamedTuple):
    """The lessons that a row's hours become."""

    series: tuple[Series, ...]
    weeks: int  # over which the row's hours are spread

    @property
    def pairs(self) -> Fraction:
        """What the lessons give in those weeks, on average over their phases."""
        pairs = sum(
            lessons * length * (len(weeks.numbers) or Fraction(self.weeks, weeks.every))
            for lessons, length, weeks in self.series
        )
        return Fraction(pairs)

    @property
    def pairs_a_week(self) -> Fraction:
        return self.pairs / self.weeks


def plan(record: Record, usual_weeks: int, term_weeks: int) -> Allotment:
    """A frequency outranks pairs a week, and those outrank hours."""
    every, length, times, listed = record.frequency
    count = record.weeks if isinstance(record.weeks, int) else 0
    listed = listed or (record.weeks if isinstance(record.weeks, WeekList) else None)
    if listed is None:
        numbers = []
    else:
        numbers = sorted(listed.within(count if count and listed.to_end else term_weeks))
    span = len(numbers) or count or usual_weeks
    if record.per_week:
        rate = record.per_week / length
    else:
        rate = (record.hours or Fraction(0)) / record.pair / span / length
    if times or every or not rate:
        step = every or 1
        if all(later - week >= step for week, later in pairwise(numbers)) and numbers:
            step = 1  # "every second week: 2, 4, 6" is thinned out already
        counts = {step: times or max(1, _half_up(rate * step))}
    else:
        counts = _rounded(rate, span, exact=bool(record.per_week))
    series = (
        Series(lessons, length, _weeks(numbers, step, term_weeks))
        for step, lessons in counts.items()
        if lessons
    )
    return Allotment(tuple(series), span)


def _rounded(rate: Fraction, span: int, exact: bool) -> dict[int, int]:
    """How many lessons to hold every week, every second and every fourth."""
    if exact:
        quarters = max(1, _half_up(rate * 4))
    elif rate * span <= span // 4:  # a monthly lesson gives them all, whichever its first week
        quarters = 1
    else:
        quarters = 2 * max(1, _half_up(rate * 2))
    return {1: quarters // 4, 2: quarters // 2 % 2, 4: quarters % 2}


def _weeks(numbers: list[int], step: int, term_weeks: int) -> Weeks:
    if not numbers or len(numbers) == term_weeks:
        return Weeks(step)
    return Weeks(1, frozenset(numbers[::step]))


def _half_up(value: Fraction) -> int:
    return floor(value + Fraction(1, 2))
