"""The small terms in tests/cases, from their files to a timetable."""

from dataclasses import replace
from datetime import time

import pytest

from solver.check import breaches
from solver.events import Options, Status
from solver.model import (
    About,
    Attendee,
    Building,
    Calendar,
    Group,
    Kind,
    Lesson,
    Period,
    Placement,
    Problem,
    Room,
    Rule,
    State,
    Weeks,
)
from solver.model.deltas import apply
from solver.reasons.counting import plain_knots
from solver.run import solve
from storage.formats.sheets.recipe import Recipe
from storage.session import edits
from tests.storage.formats.sheets.books import problem_of
from tests.storage.formats.sheets.test_cases import imported

HEADER = "Subject|Kind|Group|Teacher|Hours|Weeks|Wishes\n"


def case(number, days=6, periods=6, **answers):
    return imported(
        f"term/{number}-*", recipe=Recipe((), answers, days=days, periods=periods)
    ).problem


def solved(problem):
    outcome = solve(problem, options=Options(first=True, seconds=60))
    assert outcome.status is Status.COMPLETE
    assert breaches(problem, outcome.timetable) == []
    return outcome.timetable


def is_impossible(problem):
    return solve(problem, options=Options(first=True, seconds=60)).status is Status.IMPOSSIBLE


def held(problem, timetable):
    return {i: sorted(x.held(timetable[i].phase, 16)) for i, x in problem.lessons.items()}


def one_group(days, periods, lessons, *rules, **fields):
    return Problem(
        Calendar(("Mon", "Tue")[:days], tuple(Period(str(i + 1)) for i in range(periods))),
        groups={1: Group(1, "G")},
        lessons={i: replace(x, id=i, groups=(Attendee(1),)) for i, x in enumerate(lessons, 1)},
        rules={rule.id: rule for rule in rules},
        **fields,
    )


def test_07_after_the_lecture_is_a_rule():
    problem = case("07", 1, 2)
    hard = [r for r in problem.rules.values() if (r.kind, r.state) == ("lecture_first", "hard")]
    assert sorted(lesson for rule in hard for lesson in rule.named) == [2, 3]
    assert {i: at.period for i, at in solved(problem).items()} == {1: 0, 2: 1, 3: 1}


def test_after_the_lecture_may_be_soft_and_stand_beside_days():
    problem = problem_of(HEADER + "Optics|Lab|G|T|32|16|не в пн, желательно после лекции")
    own = {rule.kind: rule.state for rule in problem.rules.values() if rule.named}
    assert own == {Kind.UNAVAILABLE: State.HARD, Kind.LECTURE_FIRST: State.SOFT}


def test_10_two_courses_of_any_eight_weeks_share_a_slot():
    problem = case("10", 1, 2)
    weeks = held(problem, solved(problem))
    assert sorted([weeks[1], weeks[2]]) == [list(range(1, 9)), list(range(9, 17))]


def test_all_lessons_of_a_short_subject_take_the_same_weeks():
    rows = [
        f"{one}|{kind}|G|T|{hours}|8|" for one in "AB" for kind, hours in (("Lec", 16), ("Lab", 24))
    ]
    problem = problem_of(HEADER + "\n".join([*rows, "C|Lec|G|T|32|16|"]), days=1, periods=4)
    weeks = held(problem, solved(problem))
    for subject in "AB":
        own = [weeks[i] for i, lesson in problem.lessons.items() if lesson.subject == subject]
        assert sorted(map(len, own)) == [4, 8, 8]
        assert len(set().union(*own)) == 8


@pytest.mark.parametrize(
    "rows", ["A|Lec|G|T|34|17|\nB|Lec|G|T|36|18|", "A|Lec|G|T|16|8|\nB|Lec|H|T|32|16|"]
)
def test_nearly_all_of_a_term_and_a_short_term_are_no_choice_of_weeks(rows):
    assert {(x.weeks, x.stretch) for x in problem_of(HEADER + rows).lessons.values()} == {
        (Weeks(), 0)
    }


@pytest.mark.parametrize(
    ("answers", "lesson"), [({}, (1, Weeks())), ({"double_labs": "yes"}, (2, Weeks(2)))]
)
def test_a_weekly_lab_may_be_held_as_a_fortnightly_double(answers, lesson):
    problem = problem_of(HEADER + "A|Lab|G|T|32|16|\nA|Lec|G|T|32|16|", answers=answers)
    assert [(one.length, one.weeks) for one in problem.lessons.values()] == [lesson, (1, Weeks())]


def test_11_saturday_has_its_own_bells():
    problem = imported("term/11-*").problem
    bells = [
        problem.calendar.periods_on(at.day)[at.period] for _, at in sorted(solved(problem).items())
    ]
    assert [one.start for one in bells] == [time(10, 30), time(10, 10)]


def test_14_a_gym_holds_two_classes():
    assert {at.room for at in solved(case("14", 1, 1)).values()} == {1}
    assert plain_knots(case("14", 1, 1, at_once="1"))


def test_a_gym_that_holds_two_classes_has_places_for_two():
    sport = [Lesson(i, "Sport", rooms=(1,)) for i in (1, 2, 3)]
    gym = {1: Room(1, "Gym", at_once=2)}
    (knot,) = plain_knots(replace(one_group(1, 1, [], rooms=gym), lessons={x.id: x for x in sport}))
    assert "Gym is needed for 3" in knot.sentences[0]


def test_b1_a_practice_before_its_lecture_is_a_breach():
    lessons = Lesson(0, "Optics", "Lecture"), Lesson(0, "Optics", "Practice")
    problem = one_group(2, 1, lessons, Rule(1, "lecture_first", subject="Optics"))
    assert len(breaches(problem, {2: Placement(0, 0), 1: Placement(1, 0)})) == 1
    assert solved(problem)[1].day == 0


def test_a_lecture_that_begins_after_its_practice_is_a_plain_reason():
    late = Lesson(0, "Optics", "Lecture", weeks=Weeks(numbers=frozenset({9, 10})))
    problem = one_group(2, 1, [late, Lesson(0, "Optics", "Practice")], Rule(1, "lecture_first"))
    (knot,) = plain_knots(problem)
    assert knot.sentences[0].startswith("No lecture can be held before")


def test_c_lunch_is_no_gap():
    rules = Rule(1, "lunch", About.GROUPS, window=(2, 4)), Rule(2, "gaps_weekly", About.GROUPS)
    problem = one_group(1, 6, [Lesson(0, f"S{i}") for i in range(5)], *rules)
    assert set(range(6)) - {at.period for at in solved(problem).values()} <= {2, 3}


@pytest.mark.parametrize("online", [False, True])
def test_d_a_lesson_in_no_building_is_no_time_to_travel(online):
    day = (
        Lesson(0, "Optics", rooms=(1,)),
        Lesson(0, "Logic", online=online),
        Lesson(0, "Ethics", rooms=(2,)),
    )
    sites = {
        "buildings": {1: Building(1, "North"), 2: Building(2, "South")},
        "rooms": {1: Room(1, "N1", 1), 2: Room(2, "S1", 2)},
    }
    travel = Rule(1, "travel", About.GROUPS, limit=1)
    assert is_impossible(one_group(1, 3, day, travel, **sites))
    as_in_fet = replace(travel, roomless_free=True)
    assert is_impossible(one_group(1, 3, day, as_in_fet, **sites)) == online


def test_the_first_minutes_of_travel_bring_their_rules_but_deleted_ones_stay_away():
    def with_minutes(problem, minutes):
        row = Building(2, "South", travel=((1, minutes),))
        return apply(problem, edits.put_rows(problem, row).deltas)

    timed = with_minutes(one_group(1, 1, [], buildings={1: Building(1, "North")}), 20)
    assert [(rule.kind, rule.about, rule.state) for rule in timed.rules.values()] == [
        ("travel_minutes", about, "hard") for about in ("groups", "teachers")
    ]
    assert with_minutes(replace(timed, rules={}), 30).rules == {}
