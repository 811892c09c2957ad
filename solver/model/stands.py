"""The weekly timetable through the term: where each lesson has stood, from when until when."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from solver.model.changes import Former
from solver.model.deltas import Delta, put
from solver.model.lessons import Lesson
from solver.model.problem import Problem
from solver.model.timetable import Placement, Timetable


class Stand(NamedTuple):
    """A lesson in one place, from one date up to another."""

    lesson: Lesson
    at: Placement
    since: date
    before: date


def stands(problem: Problem, timetable: Timetable) -> Iterator[Stand]:
    """Each lesson's come in order of time. They name no teacher, group or room that is gone."""
    since: dict[int, date] = {}
    for former in sorted(problem.formers.values(), key=lambda one: (one.before, one.id)):
        lesson, at = _surviving(problem, former.lesson), former.placement
        if at and at.period + lesson.length <= len(problem.calendar.periods):
            at = at if at.room in problem.rooms else at._replace(room=None)
            yield Stand(lesson, at, since.get(lesson.id, date.min), former.before)
        since[lesson.id] = former.before
    for key, at in timetable.items():
        yield Stand(problem.lessons[key], at, since.get(key, date.min), date.max)


def latest_edit(problem: Problem) -> date | None:
    """The date from which the weekly timetable is as it now stands, if it was once otherwise."""
    return max((former.before for former in problem.formers.values()), default=None)


def keeping_past(
    old: tuple[Problem, Timetable], new: tuple[Problem, Timetable], lessons: set[int], since: date
) -> list[Delta]:
    """The formers by which the dates before `since` stay as they were while these lessons change.

    No former may be later than `since`. So every date has a timetable that once stood whole, and
    is as free of clashes as that was. A lesson that is put back loses its former again.
    """
    (was, stood), (problem, timetable) = old, new
    kept = {one.lesson.id: one for one in problem.formers.values() if one.before == since}
    deltas: list[Delta] = []
    key = problem.next_id("formers")
    for lesson in sorted(lessons):
        now = _look(problem.lessons.get(lesson), timetable.get(lesson))
        if former := kept.get(lesson):
            if _look(former.lesson, former.placement) == now:
                deltas.append(put(problem, "formers", former.id, None))
        elif _look(was.lessons.get(lesson), stood.get(lesson)) != now:
            row = was.lessons.get(lesson) or problem.lessons[lesson]
            deltas.append(put(problem, "formers", key, Former(key, since, row, stood.get(lesson))))
            key += 1
    return deltas


def _look(lesson: Lesson | None, at: Placement | None) -> object:
    """What decides its meetings. A subject that is spelt anew is so for the past as well."""
    if lesson is None or at is None:
        return None
    weeks = lesson.weeks, lesson.stretch
    return at, weeks, lesson.teachers, lesson.groups, lesson.length, lesson.online


def _surviving(problem: Problem, lesson: Lesson) -> Lesson:
    teachers = tuple(one for one in lesson.teachers if one in problem.teachers)
    groups = tuple(one for one in lesson.groups if one.group in problem.groups)
    if (teachers, groups) == (lesson.teachers, lesson.groups):
        return lesson
    aliases = tuple(one for one in lesson.aliases if one[0] in problem.groups)
    return replace(lesson, teachers=teachers, groups=groups, aliases=aliases)
