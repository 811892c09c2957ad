"""Lessons as a dispatcher enters them: several alike at a time, with a choice of rooms."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import Literal

from solver.model import Lesson, Problem, Timetable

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


def tidied(lesson: Lesson) -> Lesson:
    """Without a stretch that its weeks no longer hold, or the aliases of groups that left it."""
    groups = {attendee.group for attendee in lesson.groups}
    return replace(
        lesson,
        stretch=lesson.stretch if lesson.stretch <= len(lesson.weeks.numbers) else 0,
        aliases=tuple(alias for alias in lesson.aliases if alias[0] in groups),
    )
