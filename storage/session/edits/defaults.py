"""Edits that set a project's priorities, or give it today's default wishes."""

from collections.abc import Collection

from solver.model import Problem
from solver.score.priorities import Priority, opposite, priorities_name, priority_title
from solver.score.renewal import priorities_of, renewal
from solver.text.language import N_, _
from storage.project.records import describe
from storage.session.edit import Edit, Refused


def set_priorities(problem: Problem, priorities: Collection[Priority]) -> Edit:
    for priority in sorted(priorities):
        if (other := opposite(priority)) and other in priorities:
            text = _("“{one}” and “{other}” cannot be had together. Choose one.")
            raise Refused(text.format(one=priority_title(priority), other=priority_title(other)))
    description = describe(N_("Set the priorities: {names}"), names=priorities_name(priorities))
    return Edit(description, renewal(problem, priorities, whole=False).deltas)


def take_defaults(problem: Problem) -> Edit:
    deltas = renewal(problem, priorities_of(problem), whole=True).deltas
    return Edit(describe(N_("Take the default wishes")), deltas)
