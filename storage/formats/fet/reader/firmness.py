"""Soft constraints that FET keeps in practice.

FET gives way on a constraint by chance, and draws anew for each teacher or subgroup of an activity,
and for each constraint on it. Where the odds are nil, it rejects a timetable that breaks it.
"""

from dataclasses import replace

from solver.model import About, Family, Problem, Rule, State
from solver.model.scope import Scopes

FIRM_WEIGHT = 1000
_NIL = 1e-5


def with_firm_wishes(problem: Problem) -> Problem:
    scopes = Scopes(problem)
    firm = {
        key: replace(rule, weight=FIRM_WEIGHT + 100 * rule.weight, firm=True)
        for key, rule in problem.rules.items()
        if rule.state is State.SOFT and (1 - rule.weight) ** _draws(problem, scopes, rule) < _NIL
    }
    return replace(problem, rules={**problem.rules, **firm}) if firm else problem


def _draws(problem: Problem, scopes: Scopes, rule: Rule) -> int:
    family = rule.kind.family
    if family is not Family.AGENDA:
        return 2 if family is Family.PAIR else 1  # lessons are seldom in just one pair rule
    lessons = [problem.lessons[lesson] for lesson in scopes.lessons(rule)]
    owners = set(scopes.owners(rule))
    if rule.about is About.TEACHERS:
        bound = (owners.intersection(lesson.teachers) for lesson in lessons)
    else:
        leaves = (
            (g for one in lesson.groups for g in scopes.leaves(one.group)) for lesson in lessons
        )
        bound = (owners.intersection(groups) for groups in leaves)
    return max(map(len, bound), default=1)
