"""Random problems, with random edits mid-run, against the plain check."""

import random
from dataclasses import replace

import pytest

from solver.check import breaches, penalty
from solver.check.pins import refusal
from solver.events import Compact, Options, Status, Strategy
from solver.kernels.construct.eject import IMPROVING, Ejection
from solver.kernels.improve import anneal
from solver.kernels.improve.rebuild import rebuild
from solver.kernels.rules import cost
from solver.kernels.rules.quotas import QUOTA_KINDS
from solver.model import Family, Kind, Pin, State
from solver.model.deltas import apply, put
from solver.run import Run
from solver.search.annealer import Annealer
from solver.search.engine import Engine
from tests.solver.search.problems import is_valid, replay
from tests.solver.tiny import tiny_problem

# Any kinds; then those that are seldom broken by chance, or that bear on one another.
BATCHES = [
    *((batch, None) for batch in range(4)),
    (4, [kind for kind in Kind if kind.family is Family.ROUTE]),
    (5, ["lunch", "gaps_daily", "gaps_weekly", "early_start", "few_days"]),
    (6, ["lecture_first", "doubles", "days_apart", "same_weeks", "steady_load"]),
    (7, ["exams_apart", "most_exams", "most_sittings", "consultation_before", "exam_last"]),
    (8, [*QUOTA_KINDS, "begins_day", "begins_or_ends_day", "not_with_tag", "periods_once"]),
]


def random_edit(rng, problem):
    if problem.rules and rng.random() < 0.4:
        rule = rng.choice(list(problem.rules.values()))
        return apply(
            problem, [put(problem, "rules", rule.id, replace(rule, state=rng.choice(list(State))))]
        )
    lesson, calendar = rng.choice(list(problem.lessons)), problem.calendar
    pin = Pin(rng.randrange(len(calendar.days)), rng.randrange(len(calendar.periods)))
    if lesson in problem.pins or refusal(problem, lesson, pin):
        pin = None
    return apply(problem, [put(problem, "pins", lesson, pin)])


def built(seed, **sizes):
    """A random problem and an engine that has done its best, valid at every step."""
    rng = random.Random(seed)
    problem = tiny_problem(rng, lessons=rng.choice([4, 8, 16, 30]), **sizes)
    options = Options(
        seed=seed, strategy=rng.choice(list(Strategy)), compact=rng.choice(list(Compact))
    )
    engine, told = Engine(problem, options), {}
    replay(told, engine.take(problem.pins, {})[0])
    for steps in (1, 2, 3, 5, 8, 13, 21, 300):
        replay(told, engine.advance(steps)[0])
        assert told == engine.timetable()
        assert is_valid(problem, told), seed
    return problem, engine


@pytest.mark.parametrize(("batch", "kinds"), BATCHES)
def test_construction_keeps_every_rule_and_tells_every_change(batch, kinds):
    seeds = range(batch * 60, batch * 60 + 60)
    complete = sum(built(seed, kinds=kinds)[1].complete for seed in seeds)
    assert complete > 10


@pytest.mark.parametrize(("batch", "kinds"), BATCHES)
def test_each_moves_change_in_cost_equals_a_full_rescoring(batch, kinds):
    accepted = 0
    for seed in range(batch * 30, batch * 30 + (90 if kinds else 30)):
        problem, engine = built(seed, soft=True, kinds=kinds)
        if not engine.complete:
            continue
        annealer = Annealer(engine.state, engine.state.at, seed)
        a = annealer.annealing
        a.temperature, a.room_moves, a.swaps, a.reach = 5.0, 0.4, 30, 10
        for move in range(100):
            anneal.anneal(a, 1)
            assert a.cost == pytest.approx(cost.penalty(annealer.state), abs=1e-6), (seed, move)
            if move % 25 == 24:
                rebuild(a, Ejection.empty(annealer.state, IMPROVING), 30, 1.0)
                timetable = engine.timetable(annealer.state.at)
                assert breaches(problem, timetable) == [], seed
                assert a.cost == pytest.approx(penalty(problem, timetable), abs=1e-6), seed
        accepted += a.accepted
    assert accepted > (30 if kinds else 100)  # so that the moves above did change costs


@pytest.mark.parametrize("batch", range(4))
async def test_a_run_stays_valid_through_edits(batch):
    complete = 0
    for seed in range(batch * 15, batch * 15 + 15):
        rng = random.Random(seed)
        problem = tiny_problem(rng, lessons=rng.choice([8, 16, 30]), soft=rng.random() < 0.5)
        run, told, batches = Run(problem, options=Options(seed=seed, first=True)), {}, 0
        run.pace = 1e9
        async for found in run:
            replay(told, found.events)
            assert found.revision == run.revision
            assert found.progress.placed == len(told)
            assert {lesson: told.get(lesson) for lesson in found.moves} == found.moves
            assert is_valid(problem, told), seed
            assert all(pin.holds(told[i]) for i, pin in problem.pins.items() if i in told)
            batches += 1
            if batches > 80:
                run.stop()
            elif rng.random() < 0.2:
                problem = random_edit(rng, problem)
                run.update(problem)
        assert run.outcome.timetable == told
        complete += run.outcome.status is Status.COMPLETE
    assert complete > 2
