"""How many periods make a full day, whether lessons are pairs or last an hour."""

from datetime import date, datetime
from statistics import median

from solver.model import Calendar

_FULL_PAIRS = 4
_SHORTEST_PAIR, _FULL_DAY = 75, 360  # in minutes
_MOST_PAIRS = 8  # a day of more periods than this, with no bells, is taken to be in hours


def full_day(calendar: Calendar) -> int:
    """Four pairs, or six hours of shorter periods. A day with more is long."""
    minutes = [
        (datetime.combine(date.min, one.end) - datetime.combine(date.min, one.start)).seconds / 60
        for one in calendar.periods
        if one.start and one.end and one.start < one.end
    ]
    usual = median(minutes or [90 if len(calendar.periods) <= _MOST_PAIRS else 60])
    return _FULL_PAIRS if usual >= _SHORTEST_PAIR else round(_FULL_DAY / max(usual, 1))
