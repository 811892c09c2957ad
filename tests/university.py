"""A small university: two faculties of two years, a stream across them, and vacant posts."""

from dataclasses import replace
from datetime import date, time

from solver.model import (
    About,
    Attendee,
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
)

MON, TUE, WED, THU, FRI, SAT = range(6)
HALVES = Division(2)
_GROUPS = "ДГг-1-1", "ДГг-2-1", "ДГг-2-2", "ДТмБ-1-1", "ДТмБ-2-1"
_LESSONS = (  # subject, teachers, groups; day, period, room
    ("History", (1,), (1, 4), (MON, 0, 1)),
    ("Drawing", (2,), (1,), (MON, 1, 1)),
    ("Drawing", (2,), (2,), (SAT, 0, 1)),
    ("Anatomy", (3,), (2,), (SAT, 1, 1)),
    ("Drawing", (2,), (2,), (WED, 0, 1)),
    ("English", (), (2,), (TUE, 0, 1)),
    ("English", (), (3,), (TUE, 1, 1)),
    ("English", (), (1,), (THU, 0, 1)),
    ("English", (), (5,), (THU, 1, 2)),
    ("English", (4,), (4,), (FRI, 0, 2)),
    ("Optics", (1,), (5,), (TUE, 0, 2)),
    ("English", (), (2,), (FRI, 1, 1)),
)


def university(*, divided=True, **changes):
    """The problem and its timetable. Unless `divided`, only the names tell faculties and years."""
    groups = {n: Group(n, name, 20) for n, name in enumerate(_GROUPS, 1)}
    groups[2] = replace(groups[2], divisions=(HALVES,))
    if divided:
        groups = {
            n: replace(one, faculty=one.name[:2], year=int(one.name[-3]))
            for n, one in groups.items()
        }
    staff = ("Alder", "Sciences"), ("Birch", "Arts"), ("Cedar", "Arts"), ("Damson", "Languages")
    periods = tuple(Period(str(n + 1), time(8 + 2 * n, 30), time(10 + 2 * n)) for n in range(4))
    problem = Problem(
        Calendar(("Mon", "Tue", "Wed", "Thu", "Fri", "Sat"), periods, term_start=date(2027, 9, 6)),
        "Autumn",
        {n: Teacher(n, name, department=own) for n, (name, own) in enumerate(staff, 1)},
        groups,
        rooms={n: Room(n, f"10{n}", seats=60) for n in (1, 2, 3)},
        lessons={
            n: Lesson(n, subject, "", teachers, tuple(map(Attendee, attending)), rooms=None)
            for n, (subject, teachers, attending, _at) in enumerate(_LESSONS, 1)
        },
        rules={
            1: Rule(1, "least_daily", About.GROUPS, state=State.SOFT, limit=2),
            2: Rule(2, "unavailable", About.TEACHERS, (3,), slots=frozenset({(TUE, 0)})),
        },
    )
    timetable = {n: Placement(*row[3][:2], 0, row[3][2]) for n, row in enumerate(_LESSONS, 1)}
    return replace(problem, **changes), timetable
