"""Changes on one date: what is refused, several people at once, and changes that go stale."""

from dataclasses import replace

import pytest

from solver.dated.altering import as_changed
from solver.dated.free import Finder
from solver.dated.hours import Account, Hours, hours
from solver.dated.standing import Stale, stale_changes
from solver.model import About, Absence, Attendee, Change, Pin, Room, Rule
from solver.model.meetings import Diary
from storage.session import edits
from storage.session.edit import Refused
from storage.session.edits import changes
from tests.storage.dates.term import (
    ALGEBRA,
    ASH,
    BIRCH,
    CEDAR,
    DRAWING,
    GYM,
    HALL,
    LAB,
    LOGIC,
    OPTICS,
    OPTICS_2,
    SMALL,
    WELDING,
    september,
    term,
)

MONDAY, TUESDAY, WEDNESDAY = september(13), september(14), september(15)


def diary(session):
    return Diary(session.problem, session.timetable)


def altering(session, lesson, due, **fields):
    (meeting,) = changes.meetings_of(diary(session), lesson, due)
    return changes.alter(diary(session), as_changed(meeting)._replace(**fields))


def booking(session, room, on, period):
    meeting = changes.draft(diary(session), None, on, period, "Guest")
    return changes.alter(diary(session), meeting._replace(room=room))


def guarded():
    problem, timetable = term()
    rules = (
        Rule(1, "unavailable", About.TEACHERS, (CEDAR,), slots=frozenset({(2, 0)})),
        Rule(
            2, "unavailable", About.ROOMS, (LAB,), slots=frozenset({(0, 1)}), weeks=frozenset({2})
        ),
    )
    problem = replace(
        problem,
        calendar=replace(problem.calendar, breaks=frozenset({(2, 3)})),
        rooms={**problem.rooms, 5: Room(5, "Both", parts=(HALL, GYM))},
        rules={rule.id: rule for rule in rules},
        absences={1: Absence(1, About.TEACHERS, BIRCH, MONDAY, MONDAY)},
    )
    return problem, timetable


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"period": 0}, "Group G1: busy on Mon 13.09, period 1 with Optics"),
        ({"on": september(17), "period": 0}, "Teacher Cedar: busy"),
        ({"on": TUESDAY, "period": 0}, "Room Small: busy"),
        ({"on": september(18), "period": 1}, "Group G1: busy on Sat 18.09, period 1–2"),
        ({"on": september(16)}, "Thu 16.09.2027 is a holiday"),
        ({"on": WEDNESDAY, "period": 0}, "hard rule"),
        ({"on": WEDNESDAY, "period": 3}, "is a break"),
        ({"room": LAB}, "hard rule"),
        ({"teachers": (BIRCH,)}, "Teacher Birch: away Mon 13.09"),
        ({"period": 3, "length": 2}, "after the day's last period"),
        ({"room": 77}, "deleted"),
    ],
)
async def test_a_change_is_checked_against_its_date(sit, fields, cause):
    session = await sit(*guarded())
    with pytest.raises(Refused, match=cause):
        await session.edit(altering(session, LOGIC, MONDAY, **fields))
    assert not session.problem.changes


async def test_what_is_free_only_on_that_date_may_be_taken(sit):
    session = await sit(*guarded())
    await session.edit(altering(session, LOGIC, MONDAY, period=2))  # Ethics meets in odd weeks
    await session.edit(altering(session, LOGIC, september(6), room=LAB))
    await session.edit(altering(session, WELDING, september(9), period=1))  # beside the other half
    with pytest.raises(Refused, match="Room Hall: busy"):
        await session.edit(booking(session, 5, MONDAY, 0))
    await session.edit(altering(session, OPTICS, MONDAY, room=None, online=True))
    await session.edit(booking(session, 5, MONDAY, 0))
    assert len(session.problem.changes) == 5 and session.timetable == term()[1]


def test_a_room_for_several_classes_is_free_until_it_is_full_or_booked():
    problem, timetable = term()
    rooms = {**problem.rooms, LAB: Room(LAB, "Lab", seats=45, at_once=2)}
    lessons = {**problem.lessons, DRAWING: replace(problem.lessons[DRAWING], students=10)}
    problem = replace(problem, rooms=rooms, lessons=lessons)
    held, thursday = Diary(problem, timetable), september(9)

    def is_free(diary, lesson):
        meeting = changes.draft(diary, problem.lessons.get(lesson), thursday, 0)
        return LAB in Finder(problem).rooms(diary, meeting)

    assert is_free(held, OPTICS_2) and not is_free(held, OPTICS) and not is_free(held, None)
    full = held.having([Change(id=1, lesson=WELDING, due=thursday, room=LAB)])
    assert not full.suspended(thursday) and not is_free(full, OPTICS_2)


def test_a_day_off_and_a_small_room_need_agreeing_to():
    held = Diary(*term())
    (optics,) = changes.meetings_of(held, OPTICS, MONDAY)
    moved = as_changed(optics)._replace(on=september(21), room=SMALL)
    assert changes.cautions(held, moved, optics) == [
        "Tue 21.09.2027 is not a day of teaching.",
        "Room Small: too few seats.",
    ]


async def test_a_meeting_that_is_changed_back_has_no_change(sit):
    session = await sit(*term())
    await session.edit(altering(session, LOGIC, MONDAY, on=WEDNESDAY))
    await session.edit(altering(session, LOGIC, WEDNESDAY, teachers=(ASH,)))
    assert [(one.due, one.teachers) for one in session.problem.changes.values()] == [
        (MONDAY, (ASH,))
    ]
    await session.edit(altering(session, LOGIC, MONDAY, on=MONDAY, teachers=(CEDAR,)))
    assert not session.problem.changes


async def test_two_people_cannot_take_one_room_or_one_meeting(sit):
    first, second = await sit(*term()), await sit()
    late = (
        booking(second, LAB, MONDAY, 1),
        altering(second, LOGIC, MONDAY, teachers=(BIRCH,)),
        booking(second, GYM, MONDAY, 1),
    )
    await first.edit(altering(first, LOGIC, MONDAY, room=LAB))
    for edit, cause in zip(late, ("Room Lab: busy", "changed in the meantime"), strict=False):
        with pytest.raises(Refused, match=cause):
            await second.edit(edit)
    await second.edit(late[2])
    await first.idle()
    assert first.problem == second.problem and len(first.problem.changes) == 2


async def test_an_undo_that_would_make_a_clash_is_refused(sit):
    session = await sit(*term())
    moved = await session.edit(altering(session, LOGIC, MONDAY, on=WEDNESDAY))
    await session.edit(booking(session, SMALL, MONDAY, 1))
    with pytest.raises(Refused, match="Room Small: busy"):
        await session.undo(moved.entry.id)
    await session.undo()
    await session.undo()
    assert not session.problem.changes


async def test_changes_that_the_weekly_timetable_overtakes_are_kept_and_shown(sit):
    session = await sit(*term())
    await session.edit(altering(session, LOGIC, MONDAY, room=LAB))
    await session.edit(altering(session, OPTICS_2, TUESDAY, on=WEDNESDAY))
    await session.edit(altering(session, DRAWING, september(9), teachers=(ASH,)))
    kept = dict(session.problem.changes)
    for lesson, to in ((LOGIC, Pin(1, 3)), (ALGEBRA, Pin(2, 0)), (DRAWING, Pin(3, 2))):
        await session.edit(edits.move(session.problem, lesson, to))
    stale = {one.change.lesson: one.stale for one in stale_changes(diary(session))}
    assert stale == {LOGIC: Stale.GONE, OPTICS_2: Stale.SUSPENDED, DRAWING: Stale.MOVED}
    assert [one.lesson.id for one in diary(session).on(WEDNESDAY)] == [ALGEBRA]
    await session.edit(changes.reaffirm(diary(session), kept[3]))
    assert len(stale_changes(diary(session))) == 2
    for _ in range(4):
        await session.undo()
    assert session.problem.changes == kept and not stale_changes(diary(session))


def test_hours_go_to_whoever_taught_and_what_is_lost_is_owed():
    problem, timetable = term()
    rows = (
        Change(id=1, lesson=OPTICS, due=september(6), teachers=(BIRCH,)),
        Change(id=2, lesson=OPTICS, due=MONDAY, cancelled=True),
        Change(id=3, lesson=OPTICS, due=september(27), without=(2,)),
    )
    calendar = replace(problem.calendar, worked_days=())
    held = Diary(replace(problem, calendar=calendar), timetable).having(rows)
    by_teacher, by_group = (hours(held, by, TUESDAY) for by in (About.TEACHERS, About.GROUPS))
    own, lent = (by_teacher[Account(one, "Optics", "lecture")] for one in (ASH, BIRCH))
    assert (own, own.owed) == (Hours(planned=10, held=0, to_come=6, by_others=2), 2)
    assert (lent, lent.owed) == (Hours(held=2, for_others=2), 0)
    assert [by_group[Account(Attendee(g), "Optics", "lecture")].owed for g in (1, 2)] == [2, 4]
    assert by_teacher[Account(BIRCH, "Drawing", "lab")].owed == 4  # the holiday's double lesson
