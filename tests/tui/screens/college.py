"""A small college with a timetable made by hand, and a short way to write what a user types."""

import re
from dataclasses import replace
from datetime import date, time
from itertools import pairwise
from unittest import mock

from solver.model import (
    About,
    Attendee,
    Building,
    Calendar,
    Division,
    Group,
    Lesson,
    Period,
    Placement,
    Problem,
    Room,
    Rule,
    State,
    Teacher,
    Weeks,
)

HALVES = Division(2)
TIMETABLE = {
    1: Placement(0, 0, 0, 1),
    2: Placement(0, 3, 0, 2),
    3: Placement(1, 0, 0, 2),
    4: Placement(2, 0, 1, 3),
    5: Placement(0, 2, 0, 2),
}


def by_id(*rows):
    return {row.id: row for row in rows}


def college(**deltas):
    periods = tuple(Period(str(n + 1), time(8 + 2 * n, 30), time(10 + 2 * n)) for n in range(4))
    algebra = Lesson(2, "Algebra", "seminar", (2,), (Attendee(1),), students=24, rooms=None)
    half = (Attendee(1, HALVES, 1),)
    problem = Problem(
        Calendar(("Mon", "Tue", "Wed", "Thu", "Fri"), periods, term_start=date(2027, 2, 1)),
        "College",
        by_id(Teacher(1, "Alder"), Teacher(2, "Birch"), Teacher(3, "Cedar")),
        by_id(Group(1, "21", 24, (HALVES,)), Group(2, "22", 20)),
        by_id(Building(1, "Main")),
        by_id(
            Room(1, "101", 1, 60, frozenset({"projector"})), Room(2, "9", 1, 30), Room(3, "Lab", 1)
        ),
        by_id(
            Lesson(
                1, "Physics", "lecture", (1,), (Attendee(1), Attendee(2)), students=44, rooms=None
            ),
            algebra,
            replace(algebra, id=3),
            Lesson(4, "Physics", "lab", (1,), half, weeks=Weeks(2), students=12, rooms=(3,)),
            Lesson(5, "History", "seminar", (), (Attendee(2),), students=20, rooms=None),
        ),
        by_id(
            Rule(1, "most_daily", About.TEACHERS, limit=3),
            Rule(2, "gaps_weekly", About.GROUPS, state=State.SOFT, weight=10),
            Rule(3, "not_late", state=State.SOFT, weight=0.5, limit=3),
            Rule(4, "unavailable", About.TEACHERS, (3,), slots=frozenset({(0, 2), (0, 3)})),
        ),
    )
    return replace(problem, **deltas)


async def keys(user, script):
    """`await keys(user, "nAlder<enter>")`: letters as they stand, and named keys in brackets.

    They come in one burst, and each waits for the edit before it however slow the machine is.
    """
    named = re.findall(r"<([\w+]+)>|(.)", script)
    with mock.patch("tui.screens.keyboard._PATIENCE", 600):
        await user.press(*(name or letter for name, letter in named))


def under(user, label):
    """The line of the screen below the one that holds `label`."""
    lines = user.text.splitlines()
    return next(below for line, below in pairwise(lines) if label in line)
