"""A change of a group, with what follows from it for the lessons' head counts."""

from collections.abc import Iterable
from dataclasses import replace
from math import ceil

from solver.model import Attendee, Group, Problem
from solver.model.deltas import apply
from solver.model.scope import scopes_of
from storage.session.edit import Edit
from storage.session.edits.consequences import with_lessons
from storage.session.edits.rows import put_rows


def head_count(problem: Problem, attendees: Iterable[Attendee]) -> int:
    """The students that a lesson has unless the dispatcher says otherwise."""
    scopes, groups = scopes_of(problem), problem.groups
    count = 0
    for group, division, _part in attendees:
        if group in groups:
            size = groups[group].size or sum(groups[leaf].size for leaf in scopes.leaves(group))
            count += ceil(size / division.parts) if division else size
    return count


def within(problem: Problem, groups: Iterable[int]) -> set[int]:
    """These groups, their members, the members of those, and so on."""
    seen, waiting = set(), list(groups)
    while waiting:
        if (group := waiting.pop()) not in seen and group in problem.groups:
            seen.add(group)
            waiting += problem.groups[group].members
    return seen


def put_group(problem: Problem, group: Group) -> Edit:
    edit = put_rows(problem, group)
    return recounted(problem, edit) if group.id in problem.groups else edit


def recounted(problem: Problem, edit: Edit) -> Edit:
    """An edit of groups, in which a lesson whose head count was its groups' size follows that."""
    after = apply(problem, edit.deltas)
    following = (
        after.lessons[lesson.id]
        for lesson in problem.lessons.values()
        if lesson.students == head_count(problem, lesson.groups)
    )
    changed = (
        replace(lesson, students=count)
        for lesson in following
        if (count := head_count(after, lesson.groups)) != lesson.students
    )
    return with_lessons(problem, edit, changed)
