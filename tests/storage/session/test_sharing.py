"""Several people on one project."""

import asyncio
import os
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from solver.events import Options, Status
from solver.model import About, Attendee, Group, Lesson, Pin, Rule, Teacher
from storage.project.records import user_name
from storage.session import edits
from storage.session.edit import Refused
from storage.session.notices import Advanced, Edited, Finished, RunState
from storage.session.session import Session
from tests.storage.project.processes import Child
from tests.storage.project.samples import MONDAY, school
from tests.storage.session.following import replayed, steps, until

FIRST = Options(first=True)


async def add_teachers(say, path, prefix, count):
    async with await Session.open(path) as session:
        for number in range(count):
            teacher = Teacher(session.problem.next_id("teachers"), f"{prefix}{number}")
            await session.edit(edits.put_rows(session.problem, teacher))


async def test_two_processes_editing_at_once_lose_nothing(sit, path):
    session = await sit()
    with Child(add_teachers, path, "a", 40) as one, Child(add_teachers, path, "b", 40) as two:
        assert one.hear() is two.hear() is None
    await session.idle()
    names = {teacher.name for teacher in session.problem.teachers.values()}
    assert names == {"T1", "T2"} | {f"{prefix}{n}" for prefix in "ab" for n in range(40)}
    assert [notice.remote for notice in session.heard] == [True] * 80


async def test_new_rows_whose_ids_were_taken_keep_their_references(sit):
    def new_course(name):
        lesson = Lesson(7, name, teachers=(3,), groups=(Attendee(3),))
        rule = Rule(1, "most_daily", About.GROUPS, (3,), limit=2)
        return edits.put_rows(school(), Teacher(3, name), Group(3, name), lesson, rule)

    one, two = await sit(), await sit()
    await one.edit(new_course("First"))
    await two.edit(new_course("Second"))
    problem = two.problem
    assert problem.teachers[4].name == problem.groups[4].name == "Second"
    assert problem.lessons[8] == Lesson(8, "Second", teachers=(4,), groups=(Attendee(4),))
    assert (problem.rules[1].named, problem.rules[2].named) == ((3,), (4,))


async def test_stale_edits_merge_or_are_refused(sit):
    stale = school(Rule(1, "unavailable", About.TEACHERS, slots=frozenset({(0, 0), (0, 1)})))
    one, two, lesson, rule = await sit(stale), await sit(), stale.lessons[1], stale.rules[1]
    await one.edit(edits.put_rows(stale, replace(lesson, subject="Optics")))
    await two.edit(edits.put_rows(stale, replace(lesson, students=20)))
    assert two.problem.lessons[1] == replace(lesson, subject="Optics", students=20)
    with pytest.raises(Refused, match="changed in the meantime: Optics"):
        await two.edit(edits.put_rows(stale, replace(lesson, subject="Algebra")))

    await one.edit(edits.put_rows(stale, replace(rule, slots=frozenset({(0, 1)}), excepted=(1,))))
    await two.edit(edits.put_rows(stale, replace(rule, slots=rule.slots | {(2, 2)}, excepted=(2,))))
    assert two.problem.rules[1] == replace(rule, slots={(0, 1), (2, 2)}, excepted=(1, 2))

    await one.edit(edits.delete_rows(stale, "lessons", [2]))
    for edit in (edits.pin(stale, 2, Pin(1, 1)), edits.put_rows(stale, Lesson(2, "Other"))):
        with pytest.raises(Refused, match="deleted in the meantime"):
            await two.edit(edit)


async def test_a_pin_is_judged_against_pins_not_yet_heard_of(sit):
    one, two = await sit(timetable=MONDAY), await sit()
    await one.edit(edits.pin_here(one.problem, MONDAY, 1))
    with pytest.raises(Refused, match="S1"):
        await two.edit(edits.pin(school(), 3, Pin(0, 0)))


async def test_undo_takes_back_ones_own_edit_and_spares_a_colleagues(sit, path):
    session = await sit(timetable=MONDAY)
    await session.edit(edits.pin_here(session.problem, MONDAY, 1))
    await session.edit(edits.pin_here(session.problem, MONDAY, 2))
    theirs = await session.edit(edits.pin_here(session.problem, MONDAY, 1, room=True))
    with closing(sqlite3.connect(path)) as raw, raw:
        raw.execute("UPDATE journal SET author = 'colleague' WHERE id = ?", (theirs.entry.id,))
    await session.undo()
    assert session.problem.pins.keys() == {1}
    with pytest.raises(Refused, match="changed in the meantime"):
        await session.undo()
    await session.undo(theirs.entry.id)
    await session.undo()
    assert session.problem.pins == {}


async def test_a_watcher_follows_a_run_that_a_third_steers(sit):
    solver, watcher, steerer = await sit(), await sit(read_only=True), await sit()
    await solver.start(FIRST, paused=True)
    await steps(solver, 3)
    await until(watcher, lambda: watcher.timetable == solver.timetable)
    assert watcher.state is RunState.PAUSED and watcher.holder.pid == os.getpid()
    assert watcher.progress.activations == solver.progress.activations > 0
    assert any(isinstance(notice, Advanced) and notice.events for notice in watcher.heard)

    await steerer.edit(edits.pin(steerer.problem, 6, Pin(2, 2)))
    await until(solver, lambda: 6 in solver.problem.pins)
    solver.resume()
    outcome = await solver.wait()
    await until(watcher, lambda: isinstance(watcher.heard[-1], Finished))
    assert watcher.outcome.status is Status.COMPLETE and outcome.timetable[6][:2] == (2, 2)
    assert watcher.state is RunState.IDLE
    for session in (solver, watcher):
        assert replayed({}, session.heard) == session.timetable == outcome.timetable
        assert sum(isinstance(notice, Edited) for notice in session.heard) == 1


async def hold(say, path):
    session = await Session.open(path)
    await session.start(FIRST, paused=True)
    say("holding")
    await asyncio.Event().wait()


async def test_a_second_solver_is_told_who_holds_it_until_that_one_dies(sit, path):
    session = await sit()
    with Child(hold, path) as child:
        child.hear()
        with pytest.raises(Refused, match=rf"{user_name()} .*process {child.process.pid}"):
            await session.start(FIRST)
    await until(session, lambda: session.holder is None)
    assert session.interrupted
    await session.start()
    assert (await session.wait()).status is Status.COMPLETE
    await session.close()
    assert os.listdir(path.parent) == [path.name]
