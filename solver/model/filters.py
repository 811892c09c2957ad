"""A filter: the part of a term that is looked at, exported or solved."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solver.model.breach import Breach
from solver.model.kinds import About
from solver.model.lessons import Lesson
from solver.model.people import Attendee, Division
from solver.model.problem import Problem
from solver.model.rules import Rule
from solver.model.scope import scopes_of
from solver.model.timetable import Timetable


class Owner(NamedTuple):
    """A group, teacher or room; with a division, one part of the group."""

    about: About
    id: int
    division: Division | None = None
    part: int = 0


@dataclass(frozen=True, slots=True)
class Filter:
    """What passes must fit every field that is set. With none set it is false."""

    faculty: str = ""
    year: int = 0
    department: str = ""
    owner: Owner | None = None

    def __bool__(self) -> bool:
        return bool(self.faculty or self.year or self.department or self.owner)

    def sets(self, about: About) -> bool:
        """Whether it chooses among the groups, the teachers or the rooms themselves."""
        own = {About.GROUPS: self.faculty or self.year, About.TEACHERS: self.department}
        return bool(own.get(about) or (self.owner and self.owner.about is about))


EVERYTHING = Filter()


class Selection:
    """The rows that pass a filter. Only a filter for a room reads the timetable."""

    def __init__(self, problem: Problem, by: Filter, timetable: Timetable | None = None) -> None:
        self.problem, self.filter = problem, by
        self.timetable, self._leaves = timetable or {}, scopes_of(problem).leaves

    def of(self, about: About) -> frozenset[int]:
        found: frozenset[int] = getattr(self, about.value)
        return found

    @cached_property
    def lessons(self) -> frozenset[int]:
        """Those that a chosen group attends and a chosen teacher gives."""
        if not self.filter:
            return frozenset(self.problem.lessons)
        return frozenset(
            lesson.id
            for lesson in self.problem.lessons.values()
            if self.passes(lesson, lesson.teachers, self._room_of(lesson.id))
        )

    @cached_property
    def groups(self) -> frozenset[int]:
        """The chosen groups, or else those that attend the lessons; and unions of just these."""
        if self.filter and not self.filter.sets(About.GROUPS):
            attending = (one for lesson in self._rows for one in lesson.groups)
            leaves = frozenset(leaf for one in attending for leaf in self._leaves(one.group))
        else:
            leaves = self._chosen_groups
        return frozenset(key for key in self.problem.groups if leaves.issuperset(self._leaves(key)))

    @cached_property
    def teachers(self) -> frozenset[int]:
        chosen = self._chosen_teachers
        if self.filter.sets(About.GROUPS) or self.filter.sets(About.ROOMS):
            return chosen.intersection(one for lesson in self._rows for one in lesson.teachers)
        return chosen

    @cached_property
    def rooms(self) -> frozenset[int]:
        """Rooms belong to nobody, so only a filter for one room leaves any out."""
        owner = self.filter.owner
        if owner and owner.about is About.ROOMS:
            return frozenset({owner.id}).intersection(self.problem.rooms)
        return frozenset(self.problem.rooms)

    def passes(self, lesson: Lesson, teachers: Iterable[int], room: int | None) -> bool:
        """Whether the lesson passes when these give it in this room."""
        by = self.filter
        if by.sets(About.GROUPS) and not any(map(self._attends, lesson.groups)):
            return False
        if by.sets(About.TEACHERS) and self._chosen_teachers.isdisjoint(teachers):
            return False
        found = None if room is None else self.problem.rooms.get(room)
        taken = (found.id, *found.parts) if found else ()
        return not (by.sets(About.ROOMS) and self.rooms.isdisjoint(taken))

    def binds(self, rule: Rule) -> bool:
        """Whether the rule is about anything that passes."""
        owners = scopes_of(self.problem).owners
        return not (self.filter and rule.named and self.of(rule.about).isdisjoint(owners(rule)))

    def concerns(self, breach: Breach) -> bool:
        """Whether it falls on a group or teacher that passes, or else on a lesson that does."""
        if breach.about in (About.GROUPS, About.TEACHERS) and breach.owner is not None:
            return breach.owner in self.of(breach.about)
        return not (self.filter and self.lessons.isdisjoint(breach.lessons))

    def subject(self, lesson: Lesson) -> str:
        """Under the name that the chosen groups give it, if they agree on one."""
        if not (lesson.aliases and self.filter.sets(About.GROUPS)):
            return lesson.subject
        leaves = {leaf for one in lesson.groups for leaf in self._leaves(one.group)} & self.groups
        names = {subject_for(self.problem, lesson, leaf) for leaf in leaves}
        return names.pop() if len(names) == 1 else lesson.subject

    def is_shared(self, lesson: Lesson) -> bool:
        """Whether a group outside the chosen ones attends it."""
        leaves = (leaf for one in lesson.groups for leaf in self._leaves(one.group))
        return not self._chosen_groups.issuperset(leaves)

    def _attends(self, attendee: Attendee) -> bool:
        owner = self.filter.owner
        if owner and owner.division and attendee[:2] == (owner.id, owner.division):
            return attendee.part == owner.part
        # Any student of a subgroup may be in any part of another division.
        return not self._chosen_groups.isdisjoint(self._leaves(attendee.group))

    def _room_of(self, lesson: int) -> int | None:
        return self.timetable[lesson].room if lesson in self.timetable else None

    @property
    def _rows(self) -> Iterable[Lesson]:
        return map(self.problem.lessons.__getitem__, self.lessons)

    @cached_property
    def _chosen_groups(self) -> frozenset[int]:
        by, groups = self.filter, self.problem.groups
        leaves = (
            key
            for key, (faculty, year) in memberships(self.problem).items()
            if by.faculty in ("", faculty) and by.year in (0, year)
        )
        if by.owner and by.owner.about is About.GROUPS:
            named = self._leaves(by.owner.id) if by.owner.id in groups else ()
            return frozenset(leaves).intersection(named)
        return frozenset(leaves)

    @cached_property
    def _chosen_teachers(self) -> frozenset[int]:
        by, teachers = self.filter, self.problem.teachers.values()
        found = frozenset(one.id for one in teachers if by.department in ("", one.department))
        if by.owner and by.owner.about is About.TEACHERS:
            return found & {by.owner.id}
        return found


def subject_for(problem: Problem, lesson: Lesson, group: int) -> str:
    """What a group calls the lesson's subject."""
    leaves = scopes_of(problem).leaves
    own = (name for key, name in lesson.aliases if key == group or group in leaves(key))
    return next(own, lesson.subject)


def memberships(problem: Problem) -> dict[int, tuple[str, int]]:
    """Each memberless group's faculty and year. Where it has none, a union's is taken."""
    leaves, groups = scopes_of(problem).leaves, problem.groups.values()
    found = {group.id: (group.faculty, group.year) for group in groups if not group.members}
    for union in (group for group in groups if group.members):
        for leaf in leaves(union.id):
            faculty, year = found[leaf]
            found[leaf] = faculty or union.faculty, year or union.year
    return found
