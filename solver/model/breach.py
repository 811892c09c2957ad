"""What the check finds wrong with a timetable."""

from enum import StrEnum
from typing import NamedTuple

from solver.model.kinds import About


class Broken(StrEnum):
    """A rule, or one of the conditions that always hold."""

    RULE = "rule"
    CLASH = "clash"
    CROWD = "crowd"  # too many classes or students in a room that takes several classes
    PIN = "pin"
    ROOM = "room"  # the lesson's room is not one that fits it
    BREAK = "break"
    CALENDAR = "calendar"  # no such day or phase, or it runs past the day's end
    UNKNOWN = "unknown"  # the timetable places a lesson that the problem lacks


class Breach(NamedTuple):
    rule: int | None  # None unless `broken` is RULE
    amount: float
    lessons: tuple[int, ...]
    about: About | None = None  # with `owner`: the teacher, memberless group or room concerned
    owner: int | None = None
    broken: Broken = Broken.RULE
    day: int | None = None  # where it happens, if it happens in one place
    period: int | None = None
