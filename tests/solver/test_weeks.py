"""Rules know weeks: whole runs on small terms."""

from dataclasses import replace

import pytest

from solver.check import breaches
from solver.events import Options, Status
from solver.model import (
    About,
    Attendee,
    Calendar,
    Group,
    Kind,
    Lesson,
    Period,
    Placement,
    Problem,
    Room,
    Rule,
    Teacher,
    Weeks,
)
from solver.model.weeks import TermWeeks, week_mask
from solver.run import solve
from solver.text.sentences import rule_sentence
from solver.validate import faults
from storage.formats.registry import export

EARLY, LATE = frozenset(range(1, 9)), frozenset(range(9, 17))
ODD = frozenset(range(1, 17, 2))
MONDAY = frozenset({(0, 0), (0, 1)})


def term(days, periods, lessons, *rules):
    return Problem(
        Calendar(("Mon", "Tue")[:days], (Period("1"), Period("2"))[:periods]),
        teachers={1: Teacher(1, "T")},
        groups={1: Group(1, "G")},
        rooms={1: Room(1, "R1"), 2: Room(2, "R2")},
        lessons={
            i: Lesson(i, "Optics", "", (1,), (Attendee(1),), **fields)
            for i, fields in enumerate(lessons, 1)
        },
        rules={rule.id: rule for rule in rules},
    )


def during(weeks):
    return {"weeks": Weeks(numbers=weeks)}


def solved(problem):
    return solve(problem, options=Options(first=True, seconds=30))


@pytest.mark.parametrize("kind", [Kind.DAYS_APART, Kind.MOST_ON_A_DAY])
def test_a_course_that_meets_twice_and_then_once_a_week_fits_two_days(kind):
    lessons, rule = [during(EARLY), during(EARLY), during(LATE)], Rule(1, kind, limit=1)
    assert solved(term(2, 2, lessons, rule)).status is Status.COMPLETE
    assert solved(term(2, 2, [during(EARLY)] * 3, rule)).status is Status.IMPOSSIBLE


def test_order_is_kept_by_the_choice_of_weeks_where_the_slots_cannot_keep_it():
    rule = Rule(1, Kind.ORDERED, named=(2, 1))
    found = solved(term(1, 1, [{"weeks": Weeks(2)}] * 2, rule)).timetable
    assert (found[2].phase, found[1].phase) == (0, 1)


def test_lessons_that_share_no_week_cannot_be_consecutive():
    rule = Rule(1, Kind.CONSECUTIVE, named=(1, 2))
    outcome = solved(term(1, 2, [during(EARLY), during(LATE)], rule))
    assert (outcome.status, outcome.knots[0].rules) == (Status.IMPOSSIBLE, (1,))


def test_a_teacher_who_is_away_in_some_weeks_teaches_in_the_others():
    away = Rule(1, Kind.UNAVAILABLE, About.TEACHERS, (1,), slots=MONDAY, weeks=LATE)
    assert solved(term(1, 2, [during(EARLY)] * 2, away)).status is Status.COMPLETE
    outcome = solved(problem := term(1, 2, [{}], away))
    assert outcome.status is Status.IMPOSSIBLE
    assert rule_sentence(problem, away).endswith("(weeks 9–16)")
    assert any("9–16" in reason for reason in outcome.reasons)


def test_a_room_that_is_busy_in_odd_weeks_is_free_in_even_ones():
    busy = Rule(1, Kind.UNAVAILABLE, About.ROOMS, (1,), slots=frozenset({(0, 0)}), weeks=ODD)
    problem = term(1, 1, [{"weeks": Weeks(2), "rooms": (1,)}], busy)
    assert solved(problem).timetable == {1: Placement(0, 0, 1, 1)}
    assert breaches(problem, {1: Placement(0, 0, 0, 1)})


def test_two_stretches_share_a_slot_by_taking_turns():
    eight = {**during(EARLY | LATE), "stretch": 8}
    found = solved(problem := term(1, 1, [eight, eight])).timetable
    assert {problem.lessons[i].held(at.phase, 16) for i, at in found.items()} == {EARLY, LATE}


def test_weeks_are_told_apart_by_lessons_and_by_rules():
    problem = term(1, 1, [{"weeks": Weeks(2)}], Rule(1, Kind.SEATS, weeks=LATE))
    expected = (ODD & EARLY, EARLY - ODD, ODD & LATE, LATE - ODD)
    assert TermWeeks(problem).classes == tuple(map(week_mask, expected))


def test_a_rule_cannot_hold_in_a_week_that_the_term_lacks():
    (fault,) = faults(term(1, 1, [{}], Rule(1, Kind.SEATS, weeks=frozenset({3, 17}))))
    assert "not 17" in fault


def test_fet_is_not_given_a_rule_of_some_weeks_as_one_of_all(tmp_path):
    away = Rule(1, Kind.UNAVAILABLE, About.TEACHERS, (1,), slots=MONDAY, weeks=LATE)
    problem, path = term(2, 2, [{}], away), tmp_path / "term.fet"
    (warning,) = export(problem, {}, path)
    assert "9–16" in warning and "NotAvailable" not in path.read_text()
    assert export(replace(problem, rules={1: replace(away, weeks=EARLY | LATE)}), {}, path) == []
    assert "NotAvailable" in path.read_text()
