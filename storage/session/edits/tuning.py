"""Small steps on one rule, each of which leaves the rest of the rule as it is."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from solver.model import Problem, Rule, State
from solver.model.deltas import put
from solver.model.limits import MOST_NUMBER
from solver.text.language import N_, _
from storage.project.records import describe
from storage.session.edit import Edit
from storage.session.edits.names import row_name, row_of
from storage.session.edits.rules import (
    except_from,
    restore,
    set_firm,
    set_limit,
    soften,
    switch_off,
)

STAY_CLOSE_WEIGHT = 10.0  # the proposed penalty for each lesson that leaves its place
_LEAST_WEIGHT = 0.01

Way = Callable[[Problem, int], Edit]  # builds the edit of a rule, from the problem as it is by then


def ways_to_relax(
    problem: Problem, rule: Rule, strict: Rule | None, owners: Iterable[int]
) -> Iterator[tuple[str, Way]]:
    """The steps that apply to the rule, each with its sentence. `strict` is the rule before it
    was relaxed, and `owners` are those whom it may be worth excepting."""
    if strict is not None and strict != rule:
        yield _("Restore it as it was"), partial(restore, strict=strict)
    if rule.state is not State.OFF:
        if rule.kind.looser and (limit := rule.limit + rule.kind.looser) >= 0:
            text = _("Change the limit from {old} to {new}")
            yield text.format(old=rule.limit, new=limit), set_limit
        for owner in owners:
            name = row_name(problem, rule.about.value, owner)
            text = _("Make an exception for {name}").format(name=name)
            yield text, partial(except_from, owner=owner)
        if rule.state is State.HARD:
            yield _("Make it a wish"), partial(set_firm, firm=False) if rule.firm else soften
        elif rule.firm:
            yield _("Make it an ordinary wish"), partial(set_firm, firm=False)
        yield _("Switch it off"), switch_off
    if not (rule.state is State.SOFT and rule.firm):
        yield _("Make it a firm wish"), partial(set_firm, firm=True)
    if rule.state is not State.HARD:
        yield _("Make it a hard rule"), restore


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


def protect(problem: Problem, rules: Iterable[int], protected: bool = True) -> Edit:
    """Relaxing a protected rule is never offered as a remedy."""
    held: list[Rule] = [row_of(problem, "rules", rule) for rule in rules]
    template = N_("Never offer to relax: {rule}") if protected else N_("Offer to relax: {rule}")
    names = "; ".join(row_name(problem, "rules", rule.id) for rule in held)
    deltas = (put(problem, "rules", rule.id, replace(rule, protected=protected)) for rule in held)
    return Edit(describe(template, rule=names), tuple(deltas))
