"""How far one timetable lies from another."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace

from solver.model import Problem, Timetable


def differing(problem: Problem, first: Timetable, second: Timetable) -> list[int]:
    """The lessons that must change slot or weeks to turn `first` into `second`.

    Rooms do not count. Lessons that differ only in their id stand in for one another.
    """
    places: Counter[Hashable] = Counter()
    moved = []
    for lesson in problem.lessons.values():
        was, now = (at[:3] if (at := one.get(lesson.id)) else None for one in (first, second))
        if was != now:
            alike = replace(lesson, id=0, note="", cells="")
            places[alike, now] += 1
            moved.append((lesson.id, (alike, was)))
    found = []
    for lesson_id, place in moved:
        if places[place]:
            places[place] -= 1
        else:
            found.append(lesson_id)
    return found


def distance(problem: Problem, first: Timetable, second: Timetable) -> float:
    """The share of the lessons that are `differing`, from 0 to 1."""
    return len(differing(problem, first, second)) / max(len(problem.lessons), 1)
