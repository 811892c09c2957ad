"""What follows from an edit for exams, aliases, travel, rules' weeks and the days' own data."""

from dataclasses import replace
from datetime import date, time

from solver.model import (
    Attendee,
    Building,
    DayBells,
    Division,
    Exam,
    Group,
    LongName,
    Pin,
    Rule,
    Source,
    Weeks,
)
from storage.session import edits
from storage.session.edits.consequences import consequences
from storage.session.edits.copies import as_new
from storage.session.edits.groups import put_group
from storage.session.edits.lessons import put_series
from tests.storage.project.samples import HALVES, by_id, school
from tests.storage.session.test_builders import after

BOTH = Attendee(1), Attendee(2)
BELLS = tuple((time(hour), time(hour, 45)) for hour in (8, 9, 10))


def faculty():
    problem = school()
    stream = replace(problem.lessons[1], groups=BOTH, aliases=((1, "One"), (2, "Two")), cells="B4")
    split = Group(1, "G1", divisions=(HALVES,), part_names=((HALVES, ("en", "de")),))
    return replace(
        problem,
        groups={**problem.groups, 1: split},
        buildings=by_id(Building(1, "Main"), Building(2, "Far", travel=((1, 30),))),
        lessons={**problem.lessons, 1: stream},
        exams=by_id(
            Exam(1, "Optics", teachers=(1, 2), groups=BOTH),
            Exam(2, "German", groups=(Attendee(1, HALVES, 1),)),
        ),
    )


def test_exams_and_aliases_lose_a_deleted_teacher_or_group():
    problem = faculty()
    assert after(problem, edits.delete_rows(problem, "teachers", [1])).exams[1].teachers == (2,)
    edit = edits.delete_rows(problem, "groups", [1])
    changed = after(problem, edit)
    assert changed.exams == {1: Exam(1, "Optics", teachers=(1, 2), groups=BOTH[1:])}
    assert changed.lessons[1].aliases == ((2, "Two"),)
    assert "Exams deleted: 1" in consequences(edit, "groups", [1])


def test_no_travel_leads_to_a_deleted_building():
    problem = faculty()
    assert after(problem, edits.delete_rows(problem, "buildings", [1])).buildings[2].travel == ()


def test_part_names_and_exams_follow_their_division():
    problem, renamed = faculty(), Division(2, "Language")
    changed = after(problem, put_group(problem, replace(problem.groups[1], divisions=(renamed,))))
    assert changed.groups[1].part_names == ((renamed, ("en", "de")),)
    assert changed.exams[2].groups == (Attendee(1, renamed, 1),)
    changed = after(problem, edits.put_rows(problem, replace(problem.groups[1], divisions=())))
    assert changed.groups[1].part_names == () and changed.exams[2].groups == (Attendee(1),)


def test_rules_and_stretches_are_fitted_to_a_shorter_term():
    problem = school(
        Rule(1, "seats", weeks=frozenset({2, 12})), Rule(2, "seats", weeks=frozenset({12}))
    )
    block = replace(problem.lessons[1], weeks=Weeks(numbers=frozenset(range(7, 15))), stretch=4)
    problem = replace(problem, lessons={1: block}, pins={1: Pin(0, 0, 3)})
    changed = after(problem, edits.set_calendar(problem, replace(problem.calendar, weeks=8)))
    assert changed.rules == {1: Rule(1, "seats", weeks=frozenset({2}))}
    assert changed.lessons[1].held(0, 8) == {7, 8} and changed.lessons[1].phases == 1
    assert changed.pins == {1: Pin(0, 0)}


def test_a_rule_for_the_odd_weeks_goes_on_in_a_longer_term():
    problem = school(Rule(1, "seats", weeks=frozenset(range(1, 17, 2))))
    changed = after(problem, edits.set_calendar(problem, replace(problem.calendar, weeks=18)))
    assert changed.rules[1].weeks == frozenset(range(1, 19, 2))


def test_what_each_day_has_follows_the_days_and_periods():
    calendar = replace(
        school().calendar,
        days=("A", "B", "C"),
        day_bells=(DayBells(0, BELLS), DayBells(2, BELLS)),
        weekdays=(1, 3, 4),
    )
    names = by_id(LongName(1, "day", "A", "First"), LongName(2, "day", "C", "Third"))
    problem = replace(school(), calendar=calendar, long_names=names)
    shorter = replace(calendar, days=("Z", "B"), periods=calendar.periods[:2])
    changed = after(problem, edits.set_calendar(problem, shorter))
    assert changed.calendar.day_bells == (DayBells(0, BELLS[:2]),)
    assert changed.calendar.weekdays == (1, 3)
    assert changed.long_names == {1: LongName(1, "day", "Z", "First")}
    longer = edits.set_calendar(problem, replace(calendar, days=(*calendar.days, "D")))
    assert after(problem, longer).calendar.weekdays == (1, 3, 4, 5)


def test_a_day_added_to_an_exam_session_gets_the_next_date_that_is_no_holiday():
    dates = tuple(date(2028, 1, day) for day in (4, 5, 6))
    calendar = replace(
        school().calendar, weeks=1, dates=dates, holidays=frozenset({date(2028, 1, 7)})
    )
    problem = replace(school(), calendar=calendar)
    longer = edits.set_calendar(problem, replace(calendar, days=(*calendar.days, "More")))
    assert after(problem, longer).calendar.dates == (*dates, date(2028, 1, 8))


def test_copies_keep_all_but_what_marks_the_original():
    problem = faculty()
    changed = after(problem, put_series(problem, [problem.lessons[1]], 3))
    assert changed.lessons[1] == problem.lessons[1]
    assert changed.lessons[8] == replace(problem.lessons[1], id=8, cells="")
    rule = Rule(1, "seats", weeks=frozenset({1}), firm=True, protected=True)
    assert as_new(replace(rule, source=Source.LOAD, source_key="k"), 2) == replace(rule, id=2)
