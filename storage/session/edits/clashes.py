"""Which placed lessons stand in the way of a teacher or of a lesson."""

from collections.abc import Iterable

from solver.model import About, Lesson, Placement, Problem, Timetable
from solver.model.scope import scopes_of


def overlapping(
    problem: Problem, timetable: Timetable, lesson: Lesson, at: Placement, among: Iterable[int]
) -> set[int]:
    """The other lessons `among` these that meet while this one does, if it stands `at`."""
    term, found = problem.calendar.weeks, set()
    for key in among:
        there = timetable.get(key)
        if there and there.day == at.day and key != lesson.id:
            other = problem.lessons[key]
            meets = -other.length < there.period - at.period < lesson.length
            if meets and lesson.held(at.phase, term) & other.held(there.phase, term):
                found.add(key)
    return found


def neighbours(problem: Problem, lesson: Lesson) -> set[int]:
    """The lessons that share a teacher or students with it, itself included."""
    scopes = scopes_of(problem)
    owners = [(About.TEACHERS, teacher) for teacher in lesson.teachers]
    owners += [(About.GROUPS, leaf) for one in lesson.groups for leaf in scopes.leaves(one.group)]
    everyone = (one.lessons for owner in owners for one in scopes.participants[owner])
    return {lesson.id}.union(*(lessons for lessons in everyone if lesson.id in lessons))
