import asyncio
from dataclasses import replace
from itertools import combinations

import pytest

from solver.check import breaches, penalty
from solver.events import Cause, Compact, EventType, Options, Stage, Status
from solver.generate.faculty import demo
from solver.model import About, Pin, Placement, Rule, State
from solver.run import Run, solve
from solver.score import distance
from solver.search.engine import Engine
from tests.solver.search.problems import replay, school

FIRST = Options(first=True)


@pytest.fixture(scope="module")
def faculty():
    return demo()


def test_the_first_timetable_depends_on_the_input_and_the_seed_alone(faculty):
    one = solve(faculty, options=FIRST)
    backwards = replace(faculty, lessons=dict(reversed(faculty.lessons.items())))
    assert one.status is Status.COMPLETE
    assert solve(backwards, options=FIRST).timetable == one.timetable
    assert solve(faculty, options=replace(FIRST, seed=1)).timetable != one.timetable
    assert one.penalty == pytest.approx(penalty(faculty, one.timetable))


def test_a_problem_with_no_lessons_is_complete():
    assert solve(school(), options=Options(count=2)).status is Status.COMPLETE


def test_with_everything_pinned_a_run_ends_by_itself():
    late = Rule(1, "not_late", state=State.SOFT, limit=1)
    outcome = solve(school((1, 1), (2, 1), rules=[late], pins={1: Pin(0, 2), 2: Pin(0, 1)}))
    assert outcome.timetable == {1: Placement(0, 2), 2: Placement(0, 1)}
    assert (outcome.status, outcome.penalty) == (Status.COMPLETE, 3)


def test_improving_ends_when_nothing_is_left_to_gain():
    gaps = Rule(1, "gaps_weekly", About.GROUPS, state=State.SOFT)
    start = {1: Placement(0, 0), 2: Placement(0, 4)}
    assert solve(school((1, 1), (2, 1), periods=5, rules=[gaps]), start).penalty == 0


def test_rooms_are_rearranged_before_any_lesson_is_moved():
    problem = school((1, 1), (2, 2, {"rooms": (1,)}), periods=1, rooms=2)
    outcome = solve(problem, {1: Placement(0, 0, 0, 1)}, FIRST)
    assert outcome.timetable == {1: Placement(0, 0, 0, 2), 2: Placement(0, 0, 0, 1)}


@pytest.mark.parametrize("seed", range(6))
def test_the_release_moves_the_latest_placed_lesson(seed):
    engine = Engine(school((1, 1), (2, 2), (3, 3), rooms=2), Options(seed=seed))
    engine.take({}, {})
    order = [event.lesson for event in engine.advance(3)[0] if event.lesson != 3]
    both_rooms = {1: Placement(0, 0, 0, 1), 2: Placement(0, 0, 0, 2)}
    _events, moves = engine.take({3: Pin(0, 0)}, both_rooms)
    assert moves.keys() == {3, order[-1]}


def test_strict_compactness_leaves_no_gap_that_it_can_avoid():
    gaps = Rule(1, "gaps_weekly", About.GROUPS, state=State.SOFT)
    problem = school(*[(teacher, 1) for teacher in range(6)], days=3, periods=7, rules=[gaps])

    def penalties(compact):
        options = (replace(FIRST, compact=compact, seed=seed) for seed in range(8))
        return sum(solve(problem, options=one).penalty for one in options)

    assert penalties(Compact.STRICT) == 0 < penalties(Compact.OFF)


def test_the_base_set_is_valid_and_unlike(faculty):
    found = solve(faculty, options=replace(FIRST, count=3)).base_set
    assert [len(one) for one in found] == [len(faculty.lessons)] * 3
    assert not any(breaches(faculty, one) for one in found)
    assert min(distance(faculty, *two) for two in combinations(found, 2)) > 0.3


def test_swapping_interchangeable_lessons_makes_no_second_timetable():
    problem = school((1, 1), (1, 1), periods=2)
    twins = {1: problem.lessons[1], 2: replace(problem.lessons[1], id=2)}
    assert (
        len(solve(replace(problem, lessons=twins), options=replace(FIRST, count=2)).base_set) == 1
    )


async def test_a_paused_run_makes_one_activation_a_step_and_still_takes_edits(faculty):
    run, told = Run(faculty, options=FIRST), {}
    run.pause()
    batches = aiter(run)
    await anext(batches)
    for placed in (1, 2, 3):
        run.step()
        replay(told, (await anext(batches)).events)
        assert len(told) == placed
    waiting = asyncio.ensure_future(anext(batches))
    lesson, at = next(iter(told.items()))
    barred = Rule(9999, "unavailable", named=(lesson,), slots=frozenset({at[:2]}))
    run.update(replace(faculty, rules={**faculty.rules, 9999: barred}))
    batch = await waiting
    assert [(e.type, e.lesson, e.cause) for e in batch.events] == [
        (EventType.BACKTRACK, lesson, Cause.EDIT),
        (EventType.ACTIVATE, lesson, Cause.EDIT),
    ]
    run.stop()
    assert [b.progress.stage async for b in batches] == [Stage.DONE]
    assert (run.outcome.status, len(run.outcome.timetable)) == (Status.INCOMPLETE, 3)


async def test_improvement_streams_valid_timetables_and_honours_a_pin(faculty):
    run, told, penalties, problem = Run(faculty), {}, [], faculty
    async for batch in run:
        replay(told, batch.events)
        if batch.progress.stage is not Stage.IMPROVING or not batch.moves:
            continue
        assert breaches(problem, told) == []
        assert batch.progress.penalty == pytest.approx(penalty(problem, told))
        penalties.append(batch.progress.penalty)
        if len(penalties) == 1:
            problem = replace(faculty, pins={i: Pin(*told[i]) for i in list(told)[::20]})
            run.update(problem)
        elif len(penalties) == 3:
            run.stop()
    assert penalties == sorted(penalties, reverse=True)
    assert run.outcome.timetable == told
    assert all(pin.holds(told[lesson]) for lesson, pin in problem.pins.items())
