"""Firm wishes: soft rules so heavy that the search keeps them as if hard, for as long as it can."""

from dataclasses import replace

from solver.check import breaches
from solver.model import Kind, Problem, Rule, State, Timetable
from solver.reasons.counting import plain_knots

FIRM_WEIGHT = 1000


def _is_firm(rule: Rule) -> bool:
    # Made hard, an unavailable slot would stop being a gap, and so loosen other rules.
    return rule.state is State.SOFT and rule.firm and rule.kind is not Kind.UNAVAILABLE


def hardened(problem: Problem, timetable: Timetable) -> Problem | None:
    """The problem with those firm wishes made hard that are not plainly lost. None if none is."""
    firm = {key for key, rule in problem.rules.items() if _is_firm(rule)}

    def with_firm() -> Problem:
        hard = {key: replace(problem.rules[key], state=State.HARD) for key in firm}
        return replace(problem, rules={**problem.rules, **hard})

    if firm:
        firm -= {breach.rule for breach in breaches(with_firm(), timetable)}
    if firm and len(timetable) < len(problem.lessons):
        firm -= {rule for knot in plain_knots(with_firm()) for rule in knot.rules}
    return with_firm() if firm else None


def is_any_broken(problem: Problem, timetable: Timetable) -> bool:
    firm = {key: rule for key, rule in problem.rules.items() if _is_firm(rule)}
    return bool(firm and breaches(replace(problem, rules=firm), timetable, soft=True))
