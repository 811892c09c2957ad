"""A finished timetable laid over a project's own lessons, which it names in its own way."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from solver.model import Lesson, Placement, Problem, Timetable
from solver.model.fitting import fits
from solver.model.teaching import teaching
from storage.formats.sheets.twins import skeleton


class _Look(NamedTuple):
    """A lesson by names, so that those of two problems can be compared."""

    subject: Hashable
    kind: Hashable
    students: frozenset[tuple[Hashable, int | None]]
    teachers: frozenset[Hashable]
    size: tuple[int, int]  # its length, and in how many weeks it meets

    @property
    def groups(self) -> frozenset[Hashable]:
        return frozenset(group for group, _part in self.students)


# Ever looser ways to know a lesson again. Each may give several keys.
_LIKENESSES: tuple[Callable[[_Look], list[Hashable]], ...] = (
    lambda one: [one],
    lambda one: [(one[:4], one.size[0])],
    lambda one: [(one[:3], one.size)],
    lambda one: [one[:3]],
    lambda one: [(one[:2], one.groups)],
    lambda one: [(one[:2], group) for group in sorted(one.groups, key=str)],
    lambda one: [(one.subject, one.students)],
    # A year on, the same teacher gives the same course to groups with other names.
    lambda one: [(one[:2], one.teachers, one.size)] * bool(one.teachers),
    lambda one: [(one[:2], one.teachers)] * bool(one.teachers),
)


def laid_over(project: Problem, other: Problem, timetable: Timetable) -> dict[int, int]:
    """For each of the project's lessons that the timetable places, the other's lesson."""
    free = {key: _look(project, one) for key, one in project.lessons.items()}
    theirs = {key: _look(other, other.lessons[key]) for key in timetable}
    found = {}
    for likeness in _LIKENESSES:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for key, look in free.items():
            for one in likeness(look):
                waiting[one].append(key)
        for own, look in list(theirs.items()):
            alike = (key for one in likeness(look) for key in _drained(waiting[one]))
            slot = Placement(*timetable[own][:2])
            key = next((one for one in alike if one in free and fits(project, one, slot)), 0)
            if key:
                found[key] = own
                del free[key], theirs[own]
    return found


def placement(project: Problem, key: int, theirs: Lesson, at: Placement) -> Placement:
    """Where the project's lesson stands if it takes the place of theirs."""
    lesson, term = project.lessons[key], project.calendar.weeks
    weeks = theirs.held(at.phase, term)
    phase = max(range(lesson.phases), key=lambda one: len(lesson.held(one, term) & weeks))
    has_room = at.room in project.rooms and lesson.rooms != ()
    return Placement(at.day, at.period, phase, at.room if has_room else None)


def _drained(keys: deque[int]) -> Iterator[int]:
    while keys:
        yield keys.popleft()


def _look(problem: Problem, lesson: Lesson) -> _Look:
    students = (
        (skeleton(problem.groups[one.group].name), one.part if one.division else None)
        for one in lesson.groups
    )
    weeks = len(lesson.held(0, problem.calendar.weeks))
    return _Look(
        skeleton(lesson.subject),
        teaching(lesson.kind) or skeleton(lesson.kind),
        frozenset(students),
        frozenset(skeleton(problem.teachers[one].name) for one in lesson.teachers),
        (lesson.length, weeks),
    )
