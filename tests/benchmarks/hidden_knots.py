"""Knots that no counting can find, tied into the demo faculty; and what counting costs."""

import time
from dataclasses import replace

from solver.events import Options, Status
from solver.generate.faculty import demo
from solver.model.deltas import apply
from solver.reasons.counting import plain_knots
from solver.run import solve
from tests.solver.exact.knots import FIRST, KNOTS


def measure(bench):
    faculty, options = demo(), Options(first=True, seconds=bench.seconds(20))
    seconds, wrong = [], 0
    bench.table("knot", "status", "s", "innocents named", "relaxation", "then")
    for tie in bench.cases(KNOTS, name=lambda tie: tie.__name__):
        problem, began = tie(faculty), time.perf_counter()
        outcome = solve(problem, options=options)
        seconds.append(time.perf_counter() - began)
        named = [i for knot in outcome.knots for i in (*knot.lessons, *knot.rules) if i < FIRST]
        relaxation = outcome.knots[0].relaxation if outcome.knots else None
        then = relaxation and solve(apply(problem, relaxation.deltas), options=options).status
        told = relaxation and relaxation.sentence
        bench.row(tie.__name__, outcome.status, seconds[-1], len(named), told, then)
        wrong += bool(named) or then is not Status.COMPLETE
    bench.figure("Not explained alone and untied", wrong, most=0, always=True)
    bench.figure("Slowest, s", max(seconds), most=5, always=True)
    bench.figure("Counting checks on the faculty, ms", min(_counting(faculty) for _ in range(9)))


def _counting(problem):
    fresh, began = replace(problem, rules=dict(problem.rules)), time.perf_counter()
    assert plain_knots(fresh) == []
    return 1000 * (time.perf_counter() - began)
