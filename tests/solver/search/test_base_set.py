"""A branch of the base set, and its fallback on a random walk."""

from dataclasses import replace
from itertools import combinations

import pytest

from solver.check import breaches, penalty
from solver.events import Options
from solver.model import Kind, Pin, Rule, State
from solver.run import solve
from solver.score import distance
from solver.search.engine import Engine
from solver.search.stages import base_set
from tests.solver.search.problems import school

PIN = Pin(1, 1)
LESSONS = [(teacher, group) for teacher in range(6) for group in range(3)]
PROBLEM = school(*LESSONS, days=3, rooms=3, pins={1: PIN})


@pytest.fixture
def trunk():
    engine = Engine(PROBLEM, Options())
    engine.take(PROBLEM.pins, solve(PROBLEM, options=Options(first=True)).timetable)
    return engine


def grown(trunk, seed, steps):
    branch = base_set.Branch(trunk, Options(seed=seed), {}, steps)
    while branch.found is None:
        branch.advance()
    return trunk.timetable(branch.found)


def assert_valid_and_unlike(problem, timetables):
    for timetable in timetables:
        assert len(timetable) == len(problem.lessons) and PIN.holds(timetable[1])
        assert breaches(problem, timetable) == []
    assert min(distance(problem, *two) for two in combinations(timetables, 2)) > 0.5


def test_a_branch_with_enough_steps_builds_its_own_timetable(trunk, monkeypatch):
    monkeypatch.delattr(base_set.Annealer, "walk")
    assert_valid_and_unlike(PROBLEM, [trunk.timetable(), grown(trunk, 1, steps=1_000)])


def test_a_branch_that_runs_out_of_steps_walks_away_from_the_trunk(trunk):
    first = trunk.timetable()
    walks = [grown(trunk, seed, steps=3) for seed in (1, 2)]
    assert_valid_and_unlike(PROBLEM, [first, *walks])
    assert trunk.timetable() == first
    assert grown(trunk, 1, steps=3) == walks[0]


def test_a_run_whose_branches_all_fall_back_still_has_a_base_set_with_the_best_first(monkeypatch):
    monkeypatch.setattr(base_set, "_steps", lambda context: 3)
    problem = replace(PROBLEM, rules={1: Rule(1, Kind.NOT_LATE, state=State.SOFT, limit=1)})
    outcome = solve(problem, options=Options(first=True, count=3))
    assert_valid_and_unlike(problem, outcome.base_set)
    penalties = [penalty(problem, timetable) for timetable in outcome.base_set]
    assert len(penalties) == 3 and penalties == sorted(penalties)
    assert outcome.penalty == penalties[0]
