import random
from dataclasses import replace

from solver.advice import Obstacle
from solver.adviser import Adviser
from solver.check import breaches, penalty
from solver.events import Cause, EventType
from solver.model import About, Pin, Placement, Rule
from solver.model.deltas import move
from tests.solver.search.problems import is_valid, school
from tests.solver.search.test_properties import built


def at(*periods):
    return {lesson: Placement(0, period) for lesson, period in enumerate(periods, 1)}


def test_a_pin_displaces_only_what_is_in_its_way():
    problem = school((1, 1), (1, 2), (2, 3), pins={1: Pin(0, 1)})
    moves, events = Adviser().settle(problem, at(0, 1, 1))
    assert moves.keys() == {1, 2}
    assert moves[1] == Placement(0, 1)
    (displaced,) = [e for e in events if e.type is EventType.BACKTRACK and e.lesson == 2]
    assert (displaced.cause, displaced.other) == (Cause.CLASH, 1)


def test_a_pinned_lesson_gives_up_its_room_but_not_its_slot():
    problem = school((1, 1), (2, 2), rooms=2, pins={1: Pin(0, 0), 2: Pin(0, 0, room=1)})
    moves, _ = Adviser().settle(problem, {1: Placement(0, 0, 0, 1)})
    assert moves == {1: Placement(0, 0, 0, 2), 2: Placement(0, 0, 0, 1)}


def test_a_lesson_whose_day_was_removed_is_placed_again():
    moves, _ = Adviser().settle(school((1, 1), periods=1), {1: Placement(3, 0), 7: Placement(0, 0)})
    assert moves == {1: Placement(0, 0), 7: None}


def test_lessons_that_start_together_move_as_one():
    problem = school((1, 1), (2, 2), rules=[Rule(1, "same_start", named=(1, 2))])
    assert Adviser().settle(problem, at(0, 0), {2: Pin(0, 2)}).moves == at(2, 2)


def test_each_link_says_whether_it_is_free_displaces_or_is_barred():
    away = Rule(5, "unavailable", About.TEACHERS, (1,), slots=frozenset({(0, 3)}))
    problem = school((1, 1), (1, 2), (2, 1), periods=4, rules=[away], pins={3: Pin(0, 2)})
    links = Adviser().links(problem, at(0, 1, 2), 1)
    assert [link[2:] for link in links] == [
        ((), None, None),
        ((2,), None, None),
        ((), Obstacle.PIN, 3),
        ((), Obstacle.RULE, 5),
    ]
    assert [link.weight and link.weight.total for link in links] == [1, None, None, None]


def test_on_random_problems_free_links_hold_and_suggestions_do_what_they_say():
    suggested = 0
    for seed in range(60):
        problem, engine = built(seed, soft=True)
        if not engine.complete:
            continue
        timetable, adviser = engine.timetable(), Adviser()
        lesson = random.Random(seed).choice(sorted(timetable))
        unpinned = replace(problem, pins={i: p for i, p in problem.pins.items() if i != lesson})
        for link in adviser.links(problem, timetable, lesson):
            if link.obstacle is None:
                after = dict(timetable)
                move(
                    after, adviser.settle(unpinned, after, {lesson: Pin(*link.placement[:3])}).moves
                )
                assert after[lesson][:3] == link.placement[:3], seed
                assert is_valid(unpinned, after), seed
        for found in adviser.suggestions(problem, timetable, lesson):
            after = {**timetable, **found.moves}
            assert breaches(unpinned, after) == [], seed
            change = penalty(problem, after) - penalty(problem, timetable)
            assert abs(change - found.penalty_change) < 1e-5, seed
            suggested += 1
    assert suggested > 30
