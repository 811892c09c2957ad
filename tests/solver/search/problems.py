"""Tiny named problems, and what the search's tests ask of a timetable."""

from contextlib import closing

from solver.check import breaches
from solver.events import EventType
from solver.model import Attendee, Calendar, Group, Lesson, Period, Problem, Room, Teacher


def school(*lessons, days=1, periods=3, rooms=0, rules=(), pins=None):
    """Each lesson is (teacher, group) or (teacher, group, fields). Ids count from 1."""
    calendar = Calendar(
        tuple(f"Day {day}" for day in range(days)), tuple(Period(str(p)) for p in range(periods))
    )
    made = {}
    for number, (teacher, group, *more) in enumerate(lessons, 1):
        fields = {"rooms": None if rooms else (), **(more[0] if more else {})}
        made[number] = Lesson(number, f"S{number}", "", (teacher,), (Attendee(group),), **fields)
    return Problem(
        calendar,
        teachers={i: Teacher(i, f"T{i}") for i, *_ in lessons},
        groups={i: Group(i, f"G{i}") for _, i, *_ in lessons},
        rooms={i: Room(i, f"R{i}") for i in range(1, rooms + 1)},
        lessons=made,
        rules={rule.id: rule for rule in rules},
        pins=pins or {},
    )


def replay(timetable, events):
    for event in events:
        if event.type is EventType.ACTIVATE:
            assert event.lesson not in timetable
            timetable[event.lesson] = event.placement
        elif event.type is EventType.BACKTRACK:
            assert timetable.pop(event.lesson) == event.placement
        elif event.type is EventType.ROOM:
            assert timetable[event.lesson][:3] == event.placement[:3]
            timetable[event.lesson] = event.placement


def is_valid(problem, timetable):
    """A rule such as "spread two lessons over three days" is broken before anything is placed."""
    hopeless = {breach.rule for breach in breaches(problem, {})}
    return all(breach.rule in hopeless for breach in breaches(problem, timetable))


def batches_of(search):
    """Every batch of a search, to its end."""
    with closing(search):
        while search.outcome is None:
            yield search.advance()
