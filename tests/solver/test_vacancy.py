from dataclasses import replace

from solver.model import (
    About,
    Calendar,
    Kind,
    Lesson,
    Period,
    Placement,
    Problem,
    Room,
    Rule,
    Weeks,
)
from solver.model.vacancy import Misfit, Vacancy

SLOT = 0, 0
CLOSURE = Rule(1, Kind.UNAVAILABLE, About.ROOMS, (1,), slots=frozenset({SLOT}))


def vacancy(rule):
    rooms = {1: Room(1, "A"), 2: Room(2, "B", seats=10), 3: Room(3, "Hall", parts=(1, 2))}
    return Vacancy(
        Problem(Calendar(("Mon",), (Period("1"),), weeks=4), rooms=rooms, rules={1: rule})
    )


def test_a_closed_part_closes_the_hall_but_not_the_other_part():
    found = vacancy(CLOSURE)
    assert [found.closed(room) for room in (1, 2, 3)] == [{SLOT}, set(), {SLOT}]
    assert found.overlapping(1) == [1, 3]


def test_a_closure_for_some_weeks_leaves_the_others():
    found, lesson = (
        vacancy(replace(CLOSURE, weeks=frozenset({1, 2}))),
        Lesson(1, "Law", students=11),
    )
    assert (found.closed(1), found.open_weeks(1, SLOT)) == (set(), {3, 4})
    assert found.misfit(1, lesson, [SLOT], frozenset({2, 4})) is Misfit.CLOSED
    assert found.misfit(1, lesson, [SLOT], frozenset({3})) is None
    assert found.misfit(2, lesson, [SLOT], frozenset({3})) is Misfit.SEATS


def test_a_shared_room_is_full_by_its_classes_or_by_its_seats():
    lessons = {1: Lesson(1, "Sport", students=30), 2: Lesson(2, "Sport", weeks=Weeks(2))}
    calendar, gym = Calendar(("Mon",), (Period("1"),), weeks=4), Room(1, "Gym", seats=50, at_once=2)
    found = Vacancy(Problem(calendar, rooms={1: gym}, lessons=lessons))
    there = dict.fromkeys(lessons, Placement(0, 0, 0, 1))
    assert [found.full_weeks(1, there, students) for students in (20, 21)] == [{1, 3}, {1, 2, 3, 4}]
