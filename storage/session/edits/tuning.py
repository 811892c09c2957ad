"""Small steps on one rule, each of which leaves the rest of the rule as it is."""

from dataclasses import replace

from solver.model import Problem, Rule, State
from solver.model.limits import MOST_NUMBER
from storage.session.edit import Edit
from storage.session.edits.names import row_of
from storage.session.edits.rules import restore, soften

STAY_CLOSE_WEIGHT = 10.0  # what is proposed for each lesson that leaves its published place
_LEAST_WEIGHT = 0.01


def scale_weight(problem: Problem, rule: int, factor: float) -> Edit:
    weight = row_of(problem, "rules", rule).weight * factor
    return soften(problem, rule, min(max(weight, _LEAST_WEIGHT), MOST_NUMBER))


def switch_on(problem: Problem, rule: int, strict: Rule | None) -> Edit:
    """It comes back as a wish if `strict`, the rule before it was relaxed, was one."""
    state = State.SOFT if strict and strict.state is State.SOFT else State.HARD
    return restore(problem, rule, replace(row_of(problem, "rules", rule), state=state))


def bind_again(problem: Problem, rule: int, owner: int) -> Edit:
    """End one exception."""
    held: Rule = row_of(problem, "rules", rule)
    excepted = tuple(one for one in held.excepted if one != owner)
    return restore(problem, rule, replace(held, excepted=excepted))
