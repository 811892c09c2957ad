"""Lessons as a dispatcher enters them: several alike at a time, with a choice of rooms."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import Literal

from solver.model import Lesson, Problem, Timetable
from storage.session.edit import Edit
from storage.session.edits.copies import as_new
from storage.session.edits.rows import Row, put_rows

_likeness = attrgetter(*(one.name for one in fields(Lesson) if one.name not in ("id", "cells")))

RoomChoice = int | Literal["any", "none"]


def room_choices(lesson: Lesson) -> list[RoomChoice]:
    """The rooms that fit it, as a list that `housed` reads back."""
    chosen: list[RoomChoice] = [*(lesson.rooms or ())]
    if lesson.rooms is None and lesson.room_optional:
        chosen.append("any")
    return [*chosen, "none"] if lesson.room_optional or lesson.rooms == () else chosen


def housed(lesson: Lesson, chosen: Sequence[RoomChoice]) -> Lesson:
    """Choosing nothing means any room. "none" among others makes the room optional."""
    rooms = tuple(room for room in chosen if isinstance(room, int))
    return replace(
        lesson,
        rooms=None if "any" in chosen or not chosen else rooms,
        room_optional="none" in chosen and len(chosen) > 1,
    )


def blank_lesson(problem: Problem) -> Lesson:
    """It takes any room, or none in a project that has no rooms."""
    return Lesson(0, "", rooms=None if problem.rooms else ())


def series(problem: Problem) -> dict[int, list[int]]:
    """The lessons that are alike, by the first of them."""
    found: dict[object, list[int]] = defaultdict(list)
    for lesson in problem.lessons.values():
        found[_likeness(lesson)].append(lesson.id)
    return {min(keys): sorted(keys) for keys in found.values()}


def alike(problem: Problem, lesson: Lesson) -> list[int]:
    likeness = _likeness(lesson)
    return [one.id for one in problem.lessons.values() if _likeness(one) == likeness]


def by_work_done(problem: Problem, timetable: Timetable, lessons: Iterable[int]) -> list[int]:
    """The pinned first, then the placed. The last is the one to delete, or to change alone."""
    kept = (key for key in lessons if key in problem.lessons)
    return sorted(kept, key=lambda key: (key not in problem.pins, key not in timetable, key))


def put_series(problem: Problem, lessons: Sequence[Lesson], count: int, *others: Row) -> Edit:
    """Save `count` lessons that are alike: the first ones of these, or all and copies of them.
    The rest are deleted. `others` are rows to be added in the same edit."""
    first = max(problem.next_id("lessons"), *(lesson.id + 1 for lesson in lessons))
    copies = (as_new(lessons[0], first + more) for more in range(count - len(lessons)))
    deleting = [lesson.id for lesson in lessons[count:]]
    rows = (*lessons[:count], *copies, *others)
    return put_rows(problem, *rows, deleting=(("lessons", key) for key in deleting))
