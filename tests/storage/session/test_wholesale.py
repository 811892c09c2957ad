from dataclasses import replace

import pytest

from solver.events import Options
from solver.model import About, Attendee, Pin, Placement, Rule, Weeks
from solver.model.deltas import apply
from solver.model.filters import Filter
from storage.session.edit import Refused
from storage.session.edits import put_rows
from storage.session.edits.bulk import set_fields
from storage.session.edits.days import move_day
from storage.session.edits.staffing import free_teachers
from storage.session.session import Session
from tests.university import MON, SAT, TUE, WED, university

SATURDAYS = 3, 4


def periods(problem, timetable):
    wanted = move_day(problem, timetable, SATURDAYS, (SAT, WED), "").wanted
    return [wanted[lesson].period for lesson in SATURDAYS]


def test_a_moved_day_keeps_its_periods_if_it_can_and_its_order_always():
    problem, timetable = university()
    assert periods(problem, timetable | {5: Placement(WED, 3, 0, 1)}) == [0, 1]
    assert periods(problem, timetable | {5: Placement(WED, 1, 0, 1)}) == [2, 3]
    closed = Rule(3, "unavailable", About.TEACHERS, (3,), slots=frozenset({(WED, 2), (WED, 1)}))
    assert periods(replace(problem, rules={3: closed}), timetable) == [2, 3]


def test_a_pin_goes_with_its_day_and_an_empty_day_is_refused():
    problem, timetable = university(pins={3: Pin(SAT, 0)})
    edit = move_day(problem, timetable, SATURDAYS, (SAT, MON), "")
    assert apply(problem, edit.deltas).pins[3].day == MON
    with pytest.raises(Refused, match="Tue has no lessons"):
        move_day(problem, timetable, SATURDAYS, (TUE, MON), "")


def test_a_teacher_who_is_busy_in_the_other_weeks_is_free():
    problem, timetable = university()
    lessons = {i: replace(one, weeks=Weeks(2)) for i, one in problem.lessons.items()}
    problem = replace(problem, lessons=lessons)
    assert 1 not in {one.teacher for one in free_teachers(problem, timetable, 6)}
    timetable[11] = timetable[11]._replace(phase=1)
    assert 1 in {one.teacher for one in free_teachers(problem, timetable, 6)}


def test_what_follows_from_a_field_follows_in_bulk_too():
    problem, _timetable = university()

    def after(table, keys, **values):
        return apply(problem, set_fields(problem, table, keys, values, "").deltas)

    problem = after("lessons", [1, 2], students=None)
    assert [after("groups", [1, 4], size=5).lessons[key].students for key in (1, 2)] == [10, 5]
    assert after("lessons", [2], groups=(Attendee(2), Attendee(3))).lessons[2].students == 40
    assert after("lessons", [2], online=True).lessons[2].rooms == ()


async def test_an_edit_is_followed_up_for_the_whole_term_after_a_run_with_a_filter():
    problem, timetable = university()
    async with await Session.create(None, problem, timetable) as session:
        session.narrow(Filter("ДГ"))
        await session.start(Options(first=True))
        await session.wait()
        await session.edit(put_rows(session.problem, replace(problem.lessons[11], id=13)))
        await session.idle()
        assert 13 in session.timetable
