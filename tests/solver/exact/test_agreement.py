import random

import pytest

from solver.exact import decide
from solver.exact.decide import Encoding, Verdict
from solver.model import Family, Kind
from solver.reasons.subset import whole
from tests.solver.agreement import agree, agree_on_timetables, assert_complete, run_agrees
from tests.solver.tiny import brute_force, tiny_problem


@pytest.mark.parametrize("pool_above", [0, decide.POOL_ABOVE], ids=["pooled", "exact rooms"])
def test_verdicts_equal_brute_force_and_knots_are_minimal(monkeypatch, pool_above):
    monkeypatch.setattr(decide, "POOL_ABOVE", pool_above)
    rng = random.Random(pool_above)
    verdicts = [agree(tiny_problem(rng, lessons=3 + i % 3), rng) for i in range(40)]
    assert 8 < sum(verdicts) < 32


@pytest.mark.parametrize("kind", Kind)
def test_the_encoding_accepts_just_what_the_check_accepts(kind):
    rng = random.Random(kind)
    for _ in range(8):
        agree_on_timetables(tiny_problem(rng, lessons=5, kinds=[kind], rules=2), rng)


def test_the_encoding_takes_lunch_for_no_gap():
    rng, kinds = random.Random(6), [Kind.LUNCH, Kind.GAPS_DAILY, Kind.GAPS_WEEKLY]
    for _ in range(20):
        agree_on_timetables(tiny_problem(rng, lessons=8, kinds=kinds, rules=3), rng)


def test_pooled_rooms_still_know_their_buildings(monkeypatch):
    monkeypatch.setattr(decide, "POOL_ABOVE", -1)
    rng = random.Random(5)
    kinds = [kind for kind in Kind if kind.family is Family.ROUTE]
    for _ in range(15):
        problem = tiny_problem(rng, lessons=9, kinds=kinds, rules=4)
        pooled = Encoding(problem, whole(problem)).settle(10)
        exact = Encoding(problem, whole(problem), may_pool=False).settle(10)
        if exact is Verdict.IMPOSSIBLE:
            assert pooled is Verdict.IMPOSSIBLE
        else:
            assert_complete(problem, pooled)


def test_larger_problems_get_a_timetable_or_a_minimal_knot():
    rng = random.Random(3)
    verdicts = {agree(tiny_problem(rng, lessons=16), rng, brute=False) for _ in range(8)}
    assert verdicts == {True, False}


def test_a_run_gives_the_same_verdict():
    rng = random.Random(4)
    for _ in range(20):
        problem = tiny_problem(rng)
        run_agrees(problem, brute_force(problem) is not None)
