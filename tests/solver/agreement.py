"""What the exact search and the counting checks owe to brute force, for one tiny problem."""

from dataclasses import replace

from solver.check import breaches
from solver.events import Options, Status
from solver.exact.answers import Found, Proved
from solver.exact.decide import Encoding, Verdict
from solver.exact.search import search
from solver.model import Rule
from solver.model.deltas import apply
from solver.model.scope import scopes_of
from solver.reasons.counting import plain_knots
from solver.reasons.remedies import deltas_of
from solver.reasons.subset import narrowed, whole
from solver.validate import faults
from tests.solver.tiny import brute_force, placements


def assert_complete(problem, timetable):
    assert timetable.keys() == problem.lessons.keys()
    assert breaches(problem, timetable) == []


def is_impossible(problem, subset):
    return Encoding(problem, subset).settle(10) is Verdict.IMPOSSIBLE


def agree(problem, rng, *, brute=True):
    """Returns whether the problem has a timetable."""
    answers = list(search(problem, {}, [], 0))
    feasible = isinstance(answers[0], Found)
    if brute:
        assert feasible == (brute_force(problem) is not None), "the verdicts differ"
    knots = plain_knots(problem)
    if feasible:
        assert_complete(problem, answers[0].timetable)
        assert knots == [], "counting calls a feasible problem impossible"
        some = rng.sample(list(problem.lessons), rng.randint(1, len(problem.lessons)))
        subset = narrowed(problem, scopes_of(problem), whole(problem), some)
        assert not is_impossible(problem, subset), "leaving lessons out is no relaxation"
        return True
    assert isinstance(answers[0], Proved) and answers[-1].final
    _assert_minimal(problem, answers[-1].subset)
    if remedy := answers[-1].remedy:
        eased = apply(problem, deltas_of(remedy))
        assert faults(eased) == []
        subset = whole(eased)._replace(lessons=answers[-1].subset.lessons)
        # A `spread` of too few lessons elsewhere is broken even with nothing placed.
        assert set(breaches(eased, Encoding(eased, subset).settle(10))) <= set(breaches(eased, {}))
    for knot in knots:
        subset = whole(problem)._replace(rules=knot.rules, pins=knot.pins)
        assert is_impossible(problem, subset), "a plain knot lacks a rule or a pin"
        if knot.relaxation:
            eased = apply(problem, knot.relaxation.deltas)
            assert faults(eased) == []
            assert knot not in plain_knots(eased)
    return False


def agree_on_timetables(problem, rng, tries=3):
    """The encoding accepts a timetable that is free of clashes just if the check does."""
    bare = replace(problem, rules={}, pins={})
    choices = {lesson: placements(problem, lesson) for lesson in problem.lessons}
    for _ in range(tries):
        timetable = {}
        for lesson, options in choices.items():
            shuffled = rng.sample(options, len(options))
            free = (at for at in shuffled if not breaches(bare, timetable | {lesson: at}))
            if at := next(free, None):
                timetable[lesson] = at
        # A pin cannot say "no room", so that is said by a rule.
        exactly = Rule(0, "stay_close", published=tuple(timetable.items()))
        held = replace(problem, rules={**problem.rules, 0: exactly}, pins={})
        subset = whole(held)._replace(lessons=tuple(timetable))
        if len(timetable) == len(choices) or not breaches(held, {}):
            assert is_impossible(held, subset) == bool(breaches(held, timetable)), timetable


def run_agrees(problem, feasible):
    from solver.run import solve

    outcome = solve(problem, options=Options(first=True, seconds=120))
    assert outcome.status is (Status.COMPLETE if feasible else Status.IMPOSSIBLE)
    if feasible:
        assert_complete(problem, outcome.timetable)
    else:
        assert outcome.reasons


def _assert_minimal(problem, subset):
    assert is_impossible(problem, subset)
    for field, ids in subset._asdict().items():
        for gone in ids:
            smaller = subset._replace(**{field: tuple(i for i in ids if i != gone)})
            assert not is_impossible(problem, smaller), f"{gone} of the {field} is innocent"
