"""Every breach of a whole timetable."""

from collections.abc import Iterable
from math import fsum

from solver.check import agenda, always, pair, route, sets
from solver.check import lesson as lesson_rules
from solver.check.layout import Layout
from solver.model import Family, Problem, Rule, State, Timetable
from solver.model.breach import Breach

_FAMILIES = {
    Family.LESSON: lesson_rules.breaches,
    Family.PAIR: pair.breaches,
    Family.AGENDA: agenda.breaches,
    Family.ROUTE: route.breaches,
    Family.SET: sets.breaches,
}


def breaches(problem: Problem, timetable: Timetable, *, soft: bool = False) -> list[Breach]:
    """The clashes, moved pins and broken hard rules; or with `soft`, the broken soft rules.

    An unplaced lesson is no breach. The problem must be free of `solver.validate.faults`.
    """
    layout = Layout(problem, timetable)
    found = [] if soft else list(always.breaches(layout, timetable))
    state = State.SOFT if soft else State.HARD
    for rule in problem.rules.values():
        if rule.state is state:
            found.extend(_FAMILIES[rule.kind.family](layout, rule))
    return found


def broken_rules(problem: Problem, timetable: Timetable, rules: Iterable[Rule]) -> set[int]:
    """The ids of those of the problem's `rules` that the timetable breaks."""
    layout = Layout(problem, timetable)
    return {rule.id for rule in rules if any(_FAMILIES[rule.kind.family](layout, rule))}


def penalty(problem: Problem, timetable: Timetable) -> float:
    """The sum over soft rules of weight times amount."""
    return fsum(
        problem.rules[breach.rule].weight * breach.amount
        for breach in breaches(problem, timetable, soft=True)
        if breach.rule is not None
    )
