from dataclasses import replace

import pytest

from solver.check import penalty
from solver.generate.faculty import generate
from solver.model import About, Attendee, Placement, Rule, State
from solver.score import differing, distance, pareto_best, score
from tests.solver.check.worked import (
    EMPTY,
    LAB,
    MON,
    TUE,
    at,
    build,
    day,
    unplaced,
)

GAPS = Rule(1, "gaps_weekly", About.TEACHERS, state=State.SOFT, weight=10)
LATE = Rule(2, "not_late", state=State.SOFT, weight=2, limit=3)
MET = Rule(3, "seats", state=State.SOFT, weight=0)


def test_penalties_by_rule_and_by_owner():
    stream = at(TUE, 5, teachers=(2,), groups=(Attendee(3),))
    found = score(*build(*day(MON, "x..x"), stream, rules=[MET, LATE, GAPS]))
    assert (found.total, found.worst) == (28, 20)
    assert found.mean == 28 / (10 * 2 + 2 * 3)  # two teachers wish for one, three lessons the other
    assert list(found.by_rule.items()) == [(1, 20), (2, 8), (3, 0)]
    assert list(found.by_group.items()) == [(1, 2 + 3), (2, 3)]
    assert found.by_teacher == {1: 20}
    assert [breach.rule for breach in found.breaches] == [1, 2, 2]


def test_a_teachers_wish_costs_only_that_teacher():
    wish = replace(LATE, about=About.TEACHERS, named=(2,))
    assert score(*build(at(MON, 3, teachers=(1, 2)), rules=[wish])).by_teacher == {2: 2}


def test_the_parts_sum_to_the_penalty():
    problem, timetable = generate()
    found = score(problem, timetable)
    assert found.total == pytest.approx(penalty(problem, timetable)) and found.total > 0
    assert sum(found.by_group.values()) + sum(found.by_teacher.values()) == pytest.approx(
        found.total
    )


def test_pareto_best():
    blank = score(EMPTY, {})
    scores = [replace(blank, mean=m, worst=w) for m, w in [(1, 9), (2, 5), (2, 6), (1, 9), (3, 9)]]
    assert pareto_best(scores) == [True, True, False, True, False]


def test_interchangeable_lessons_are_the_same():
    problem, first = build(*day(MON, "xx"), at(MON, 2, kind="lab"), unplaced(kind="exam"))
    assert distance(problem, first, {1: first[2], 2: first[1], 3: first[3]._replace(room=LAB)}) == 0
    assert differing(problem, first, {1: first[2], 2: Placement(TUE, 0), 3: first[3]}) == [1]
    assert distance(problem, first, {1: first[3], 2: first[2], 3: first[1]}) == 2 / 4
    assert differing(problem, first, {**first, 4: Placement(TUE, 0)}) == [4]
