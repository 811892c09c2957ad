"""Which of FET's soft constraints are read as firm wishes: those that their authors all but mean.

FET cannot place a locked timetable that breaks many of them.
"""

from dataclasses import replace

from solver.model import About, Family, Problem, Rule, State

_ALL_BUT_HARD = 0.995
# One lecture too many breaks a limit on students' days for a whole stream at once.
FIRM_FOR_STUDENTS = 0.9


def limits_students(rule: Rule) -> bool:
    return rule.kind.family is Family.AGENDA and rule.about is not About.TEACHERS


def is_firm(rule: Rule) -> bool:
    """Of a wish whose weight is its percentage ÷ 100."""
    if limits_students(rule):
        return rule.weight >= FIRM_FOR_STUDENTS
    return rule.weight > _ALL_BUT_HARD


def with_firm_wishes(problem: Problem) -> Problem:
    wishes = (rule for rule in problem.rules.values() if rule.state is State.SOFT)
    firm = {rule.id: replace(rule, firm=True) for rule in wishes if is_firm(rule)}
    return replace(problem, rules={**problem.rules, **firm}) if firm else problem
