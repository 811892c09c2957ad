"""What a run does with the answers of the exact search."""

from dataclasses import replace

import pytest

from solver.events import Cause, EventType, Knot, Options, Stage, Status
from solver.exact import process
from solver.exact.process import Explained, Failed, Found, Proved
from solver.model import About, Kind, Pin, Placement, Rule, State
from solver.search import exact
from solver.search.search import Search
from tests.solver.search.problems import batches_of, is_valid, replay, school

PROBLEM = school(*[(teacher, 1) for teacher in range(6)], days=2, pins={1: Pin(0, 0)})
ANSWER = {lesson: Placement(*divmod(lesson - 1, 3)) for lesson in PROBLEM.lessons}


@pytest.fixture(autouse=True)
def called_at_once(monkeypatch):
    monkeypatch.setattr(exact, "_PATIENCE", 0)


@pytest.fixture
def answers(monkeypatch):
    """What a stand-in for the exact search will say. Each one must have been closed."""
    script, running = [], set()

    class Scripted:
        def __init__(self, problem, hint, troubled, seed):
            assert is_valid(problem, hint)
            running.add(self)

        def poll(self):
            return script.pop(0) if script else None

        def close(self):
            running.remove(self)

    monkeypatch.setattr(process, "ExactSearch", Scripted)
    yield script
    assert not (script or running)


def run(problem=PROBLEM):
    """A step at a time, so that the exact search answers before the construction ends."""
    search, reported = Search(problem, {}, Options(first=True)), {}
    search.context.stepwise = True
    batches = list(batches_of(search))
    for batch in batches:
        replay(reported, batch.events)
    assert reported == search.outcome.timetable
    assert is_valid(problem, reported)
    return search.outcome, batches


def causes(batches):
    events = (event for batch in batches for event in batch.events)
    return [event.cause for event in events if event.type is EventType.ACTIVATE]


def test_a_found_timetable_is_adopted_whole(answers):
    answers += [None, Found(ANSWER)]
    outcome, batches = run()
    assert (outcome.status, outcome.timetable) == (Status.COMPLETE, ANSWER)
    assert Stage.EXACT in {batch.progress.stage for batch in batches}
    assert causes(batches)[-1] is Cause.EXACT


def test_an_answer_with_a_clash_is_not_taken_on_trust(answers):
    answers.append(Found({**ANSWER, 2: ANSWER[3]}))
    outcome, _batches = run()
    assert outcome.status is Status.COMPLETE


def test_the_real_search_answers_in_a_form_that_is_adopted(monkeypatch):
    poll = process.ExactSearch.poll
    monkeypatch.setattr(process.ExactSearch, "poll", lambda search: poll(search, wait=60))
    outcome, batches = run()
    assert (outcome.status, outcome.activations) == (Status.COMPLETE, 1)
    assert Cause.EXACT in causes(batches)


def test_a_proof_ends_the_run_with_the_narrowest_reason(answers):
    wide, narrow = Knot(("wide",)), Knot(("narrow",))
    answers += [Proved(), Explained((wide,), False), Explained((narrow,), True)]
    outcome, _batches = run()
    assert (outcome.status, outcome.knots) == (Status.IMPOSSIBLE, (narrow,))


def test_a_proof_about_firm_wishes_is_no_verdict_on_the_problem(answers):
    firm = Rule(1, Kind.MOST_DAILY, About.GROUPS, state=State.SOFT, limit=3, firm=True)
    answers.append(Proved())
    outcome, _batches = run(replace(PROBLEM, rules={1: firm}))
    assert (outcome.status, outcome.knots) == (Status.COMPLETE, ())


def test_the_run_outlives_a_failure_and_says_so(answers):
    answers.append(Failed("Out of memory"))
    outcome, batches = run()
    assert (outcome.status, batches[-1].progress.warning) == (Status.COMPLETE, "Out of memory")
