"""Firm wishes: soft rules so heavy that the search keeps them as if hard, for as long as it can."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

from solver.check import breaches
from solver.model import Kind, Problem, Rule, State, Timetable
from solver.reasons.counting import plain_knots
from solver.search.clock import Clock
from solver.search.cooling import Heat
from solver.search.cores import Cores
from solver.search.engine import Engine
from solver.search.improver import Improver, Scored

FIRM_WEIGHT = 1000
_HEAT = Heat(0.06 * FIRM_WEIGHT, rooms_count=True, wish_unit=FIRM_WEIGHT)
_PATIENCE_A_LESSON = 0.01  # seconds with no more wishes mended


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


def mend(engine: Engine, clock: Clock) -> Iterator[Scored]:
    """Anneal at the firm wishes' own temperature. Yields the best so far after every slice."""
    state = engine.state
    with closing(Cores()) as cores:
        lines = [Improver(state, state.at.copy(), state.seed + i) for i in range(cores.count)]
        best, since, began = lines[0].best, clock.seconds, clock.seconds
        patience = len(state.choice) * _PATIENCE_A_LESSON
        while best.penalty >= FIRM_WEIGHT and clock.left != 0:
            cores.run([partial(line.advance, _HEAT) for line in lines])
            found = min((line.best for line in lines), key=lambda one: one.penalty)
            if found.penalty < best.penalty - FIRM_WEIGHT / 2:
                best, since = found, clock.seconds
            yield best
            if clock.seconds - since > max(patience, since - began):
                return
