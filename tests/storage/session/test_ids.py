"""An id is never used twice."""

from datetime import date

from solver.model import (
    About,
    Absence,
    Attendee,
    Building,
    Change,
    Exam,
    Former,
    Group,
    Lesson,
    Pin,
    Room,
    Teacher,
)
from storage.session import edits
from tests.storage.project.samples import MONDAY, school

DAY = date(2027, 10, 12)


async def test_a_version_does_not_show_a_new_lesson_in_a_deleted_ones_place(sit):
    session = await sit(timetable=MONDAY)
    version = await session.save_version("Published")
    await session.edit(edits.delete_rows(session.problem, "lessons", [6]))
    for key in (session.problem.next_id("lessons"), 6):  # the second asks for the old id
        await session.edit(edits.put_rows(session.problem, Lesson(key, "New")))
    assert session.problem.lessons.keys() == {1, 2, 3, 4, 5, 7, 8}
    assert (await session.version_timetable(version.id)).keys() == {1, 2, 3, 4, 5}


async def test_a_stale_edit_gets_no_id_that_was_used_and_deleted_meanwhile(sit):
    one, two = await sit(), await sit()
    stale = edits.put_rows(two.problem, Lesson(7, "Late"))
    await one.edit(edits.put_rows(one.problem, Lesson(7, "A"), Lesson(8, "B")))
    await one.edit(edits.delete_rows(one.problem, "lessons", [8]))
    await two.edit(stale)
    assert two.problem.lessons[9].subject == "Late"


async def test_a_deleted_row_comes_back_under_its_own_id(sit):
    session = await sit(timetable=MONDAY)
    await session.edit(edits.pin(session.problem, 6, Pin(2, 2)))
    deleted = await session.edit(edits.delete_rows(session.problem, "lessons", [6]))
    await session.edit(edits.put_rows(session.problem, Lesson(7, "New")))
    await session.undo(deleted.entry.id)
    assert session.problem.lessons[6].subject == "S6" and session.timetable[6][:2] == (2, 2)


def new_rows(n):
    """A row for each table. They refer to one another, by the `n`th free ids."""
    teacher, group, room, lesson, near, far = 2 + n, 2 + n, 3 + n, 6 + n, 2 * n - 1, 2 * n
    taught = Lesson(lesson, "L", "", (teacher,), (Attendee(group),), aliases=((group, "Own"),))
    was = MONDAY[1]._replace(room=room)
    return (
        Teacher(teacher, "T"),
        Group(group, "G"),
        Building(near, "Near"),
        Building(far, "Far", travel=((near, 20),)),
        Room(room, "R", far),
        taught,
        Exam(n, "E", teachers=(teacher,), groups=(Attendee(group),)),
        Absence(n, About.TEACHERS, teacher, DAY, DAY),
        Change(id=n, lesson=lesson, due=DAY, was=was, room=room, teachers=(teacher,), absence=n),
        Former(n, DAY, taught, was),
    )


async def test_renumbered_rows_of_every_table_keep_their_references(sit):
    one, two = await sit(), await sit()
    await one.edit(edits.put_rows(school(), *new_rows(1)))
    edited = await two.edit(edits.put_rows(school(), *new_rows(1)))
    # The minutes of travel bring their rules with them.
    assert tuple(one.after for one in edited.deltas if one.table != "rules") == new_rows(2)
