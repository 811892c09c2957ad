"""Which soft constraints FET keeps in practice. They are read as firm wishes.

FET gives way on a soft constraint by chance. It draws once for each teacher or subgroup of an
activity, and once for each constraint on it, and must win every draw. Where that is all but
impossible, FET cannot place a timetable that breaks the constraint.
"""

from dataclasses import replace

from solver.model import About, Family, Problem, Rule, State
from solver.model.scope import Scopes

_LEAST_ODDS = 1e-5  # of giving way; below them, a wish is firm


def with_firm_wishes(problem: Problem) -> Problem:
    scopes = Scopes(problem)
    wishes = (rule for rule in problem.rules.values() if rule.state is State.SOFT)
    firm = {
        rule.id: replace(rule, firm=True)
        for rule in wishes
        if (1 - rule.weight) ** _draws(problem, scopes, rule) < _LEAST_ODDS
    }
    return replace(problem, rules={**problem.rules, **firm}) if firm else problem


def _draws(problem: Problem, scopes: Scopes, rule: Rule) -> int:
    """The most draws that FET must win to break the rule for one activity."""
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
