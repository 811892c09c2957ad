"""The weekly timetable on real dates."""

from dataclasses import replace
from datetime import date, time

from solver.model import (
    Calendar,
    Change,
    DayBells,
    Former,
    Lesson,
    Period,
    Placement,
    Problem,
    Room,
    Teacher,
    Weeks,
    WorkedDay,
)
from solver.model.meetings import meetings

CALENDAR = Calendar(
    ("Mon", "Fri"), (Period("1"), Period("2")), weeks=4, term_start=date(2027, 9, 1)
)  # the term starts on a Wednesday
WEEKLY, ODD = Lesson(1, "Optics", teachers=(1,)), Lesson(2, "Logic", weeks=Weeks(2))
STAFF = {"teachers": {n: Teacher(n, "T") for n in (1, 9)}, "rooms": {5: Room(5, "R")}}
TIMETABLE = {1: Placement(0, 0, room=5), 2: Placement(1, 1)}


def september(day):
    return date(2027, 9, day)


def held(calendar=CALENDAR, **tables):
    problem = Problem(calendar, lessons={1: WEEKLY, 2: ODD}, **STAFF, **tables)
    return meetings(problem, TIMETABLE)


def days(found, lesson):
    return [one.on.day for one in found if one.lesson and one.lesson.id == lesson]


def test_a_lesson_meets_in_its_weeks_from_the_start_of_term():
    assert (days(held(), 1), days(held(), 2)) == ([6, 13, 20], [3, 17])


def test_a_recess_has_no_lessons_and_does_not_count_towards_odd_and_even():
    found = held(replace(CALENDAR, recesses=frozenset({september(8)})))
    assert (days(found, 1), days(found, 2)) == ([13, 20, 27], [3, 24])


def test_a_holiday_is_lost_unless_another_day_is_worked_for_it():
    calendar = replace(CALENDAR, holidays=frozenset({september(17)}))
    assert days(held(calendar), 2) == [3]
    worked = (WorkedDay(on=september(11), instead_of=september(17)),)
    assert days(held(replace(calendar, worked_days=worked)), 2) == [3, 11]


def test_the_days_of_a_session_are_its_dates():
    calendar = replace(CALENDAR, weeks=1, dates=(september(14), september(30)))
    assert [one.on.day for one in held(calendar)] == [14, 30]


def test_changes_cancel_alter_and_add_single_meetings():
    changes = [
        Change(id=1, lesson=1, due=september(6), cancelled=True),
        Change(id=2, lesson=1, due=september(13), on=september(14), teachers=(9,), online=True),
        Change(id=3, on=september(1), period=1, room=5, note="Open day"),
        Change(id=4, lesson=2, on=september(30), period=0),
        Change(id=5, lesson=2, due=september(10), on=september(11)),  # it has no such meeting
    ]
    found = held(changes={change.id: change for change in changes})
    assert (days(found, 1), days(found, 2)) == ([14, 20], [3, 17, 30])
    guest, _, moved, *_ = found
    assert (guest.lesson, guest.room, guest.period) == (None, 5, 1)
    assert (moved.teachers, moved.online, moved.room, moved.period) == ((9,), True, None, 0)


def test_an_edit_from_a_date_leaves_the_past_as_it_was():
    formers = {
        1: Former(1, september(13), WEEKLY, Placement(1, 0)),
        2: Former(2, september(13), ODD, None),
        3: Former(3, september(13), Lesson(3, "Dropped"), Placement(0, 1)),
    }
    found = held(formers=formers)
    assert [days(found, lesson) for lesson in (1, 2, 3)] == [[3, 10, 13, 20], [17], [6]]


def test_a_day_may_have_bells_of_its_own():
    calendar = replace(CALENDAR, day_bells=(DayBells(1, ((time(9), time(10)),)),))
    assert calendar.periods_on(0) == CALENDAR.periods
    assert calendar.periods_on(1) == (Period("1", time(9), time(10)), Period("2"))
