import random
from dataclasses import replace

import pytest

from solver.check import breaches, penalty
from solver.events import EventType, Options, Stage, Status
from solver.model import About, Rule
from solver.model.filters import Filter, Selection
from solver.run import Run, solve
from tests.solver.tiny import brute_force, tiny_problem
from tests.university import MON, university

ARTISTS = Filter("ДГ")


@pytest.mark.parametrize("seed", range(150))
def test_nothing_outside_the_filter_changes_and_the_whole_stays_valid(seed):
    rng = random.Random(seed)
    problem = tiny_problem(rng, lessons=5, soft=seed % 2)
    if (whole := brute_force(problem)) is None:
        return
    teachers = {i: replace(t, department=rng.choice("ab")) for i, t in problem.teachers.items()}
    problem, within = replace(problem, teachers=teachers), Filter(department="a")
    before = {lesson: at for lesson, at in whole.items() if rng.random() < 0.6}
    outcome = solve(problem, before, Options(seconds=0.03, within=within))
    outside = problem.lessons.keys() - Selection(problem, within).lessons
    assert all(outcome.timetable.get(lesson) == before.get(lesson) for lesson in outside)
    assert not breaches(problem, outcome.timetable)
    whole_again = len(outcome.timetable) == len(problem.lessons)
    assert outcome.status is (Status.COMPLETE if whole_again else Status.INCOMPLETE)


def test_a_faculty_is_filled_with_the_stream_that_it_shares():
    problem, _timetable = university()
    outcome = solve(problem, {}, Options(first=True, within=ARTISTS))
    assert outcome.timetable.keys() == problem.lessons.keys() - {9, 10, 11}


def test_improving_leaves_a_shared_stream_where_it_is():
    problem, before = university()
    after = solve(problem, before, Options(seconds=0.3, within=ARTISTS)).timetable
    assert penalty(problem, after) < penalty(problem, before)
    assert all(after[lesson] == before[lesson] for lesson in (1, 9, 10, 11))


async def test_the_term_is_not_called_impossible_because_the_rest_stays_still():
    problem, before = university()
    # The shared stream holds the only slot that is left for the first year's drawing.
    rule = Rule(3, "starts", About.LESSONS, (2,), slots=frozenset({(MON, 0)}))
    problem = replace(problem, rules={**problem.rules, 3: rule})
    del before[2]
    run = Run(problem, before, Options(first=True, within=ARTISTS))
    async for batch in run:
        assert batch.progress.stage is not Stage.EXPLAINING
        verdicts = [event.status for event in batch.events if event.type is EventType.VERDICT]
    assert verdicts == [run.outcome.status] == [Status.INCOMPLETE]
    assert "others stay" in run.outcome.reasons[0]
    assert solve(problem, before, Options(first=True)).status is Status.COMPLETE
