import asyncio
from dataclasses import replace

import pytest

from solver.check import breaches
from solver.model import About, Lesson, Pin, Rule, State, Teacher
from storage.errors import StorageError
from storage.project.records import user_name
from storage.session import edits
from storage.session.edit import Refused
from storage.session.session import Session
from tests.storage.project.samples import MONDAY, school

DAILY = Rule(1, "most_daily", About.GROUPS, limit=3)


async def test_a_pin_displaces_only_what_is_in_its_way_and_is_kept(sit):
    session = await sit(timetable=MONDAY)
    edited = await session.edit(edits.pin(session.problem, 1, Pin(0, 1)))
    assert edited.moves.keys() == {1, 3} and edited.before == {1: MONDAY[1], 3: MONDAY[3]}
    assert session.heard == [edited]
    assert edited.entry.author == user_name() and "Mon 2" in edited.entry.sentence
    assert session.timetable[1][:2] == (0, 1) and len(session.timetable) == 6
    assert breaches(session.problem, session.timetable) == []
    other = await sit()
    assert (other.problem, other.timetable) == (session.problem, session.timetable)
    assert await other.history() == [edited.entry]


async def test_what_can_never_hold_is_refused_and_leaves_no_trace(sit):
    session = await sit(timetable=MONDAY)
    await session.edit(edits.pin_here(session.problem, session.timetable, 1))
    problem = session.problem
    closed = Rule(1, "unavailable", About.TEACHERS, (1,), slots=frozenset({(0, 0)}))
    for edit, why in (
        (edits.pin(problem, 3, Pin(0, 0)), "S1"),
        (edits.move(problem, 3, Pin(0, 0)), "S1"),
        (edits.pin(problem, 3, Pin(1, 0, room=99)), "S3"),
        (edits.put_rows(problem, closed), "S1"),
        (edits.put_rows(problem, Lesson(7, "S7", teachers=(99,))), "no teacher with id 99"),
    ):
        with pytest.raises(Refused, match=why):
            await session.edit(edit)
    assert (session.problem, session.timetable) == (problem, MONDAY)
    assert len(await session.history()) == 1


async def test_moving_swapping_and_changing_rooms(sit):
    session = await sit(timetable=MONDAY)
    await session.edit(edits.swap(session.problem, session.timetable, 1, 5))
    assert (session.timetable[1].period, session.timetable[5].period) == (2, 0)
    await session.edit(edits.change_room(session.problem, session.timetable, 2, 3))
    assert session.timetable[2] == MONDAY[2]._replace(room=3)
    assert session.problem.pins == {}
    await session.edit(edits.pin_here(session.problem, session.timetable, 4))
    edited = await session.edit(edits.move(session.problem, 4, Pin(2, 2)))
    assert edited.moves.keys() == {4} and session.problem.pins == {4: Pin(2, 2)}


async def test_following_a_suggestion(sit):
    session = await sit(timetable=MONDAY)
    assert len(await session.links(1)) == 9
    suggestion = (await session.suggestions(1))[-1]
    await session.edit(edits.follow(session.problem, 1, suggestion))
    assert session.timetable == MONDAY | suggestion.moves


async def test_pinning_a_teacher_and_clearing_a_day(sit):
    session = await sit(timetable=MONDAY)
    theirs = edits.lessons_of(session.problem, session.timetable, About.TEACHERS, 1)
    await session.edit(edits.pin_all(session.problem, session.timetable, theirs, "T1"))
    await session.edit(edits.clear(session.problem, edits.lessons_on(session.timetable, 0), "Mon"))
    await session.idle()
    assert session.timetable == {lesson: MONDAY[lesson] for lesson in (1, 3, 5)}
    await session.edit(edits.unpin_all(session.problem, theirs, "T1"))
    assert session.problem.pins == {}


async def test_a_rule_relaxed_in_all_four_ways_is_restored(sit):
    session = await sit(school(DAILY))
    assert await session.unrelaxed(1) is None
    await session.edit(edits.set_limit(session.problem, 1, 2))
    await session.edit(edits.set_limit(session.problem, 1))
    await session.edit(edits.except_from(session.problem, 1, 2))
    await session.edit(edits.soften(session.problem, 1, 2.5))
    await session.edit(edits.switch_off(session.problem, 1))
    assert session.problem.rules[1] == replace(DAILY, excepted=(2,), weight=2.5, state=State.OFF)
    await session.edit(edits.restore(session.problem, 1, await session.unrelaxed(1)))
    assert session.problem.rules[1] == replace(DAILY, limit=2)
    assert await session.unrelaxed(1) is None


async def test_undo_and_redo_walk_the_whole_history_across_restarts(sit):
    session = await sit(school(DAILY), MONDAY)
    states = [(session.problem, dict(session.timetable))]
    for build in (
        lambda problem: edits.pin(problem, 1, Pin(0, 1)),
        lambda problem: edits.set_limit(problem, 1, 2),
        lambda problem: edits.delete_rows(problem, "groups", [1]),
        lambda problem: edits.delete_rows(problem, "rooms", [2]),
        lambda problem: edits.unplace(problem, 2),
    ):
        await session.edit(build(session.problem))
        await session.idle()
        states.append((session.problem, dict(session.timetable)))
    for step, expected in [
        ("undo", states[-2::-1]),
        ("redo", states[1:]),
        ("undo", states[-2::-1]),
    ]:
        await session.close()
        session = await sit()
        for state in expected:
            await getattr(session, step)()
            assert (session.problem, session.timetable) == state
        with pytest.raises(Refused, match=f"nothing to {step}"):
            await getattr(session, step)()


async def test_a_new_edit_ends_redo_and_an_empty_one_does_not(sit):
    session = await sit()
    for name in ("A", "B"):
        await session.edit(edits.rename(session.problem, name))
    await session.undo()
    await session.undo()
    await session.edit(edits.rename(session.problem, "School"))
    await session.redo()
    await session.edit(edits.rename(session.problem, "C"))
    with pytest.raises(Refused, match="nothing to redo"):
        await session.redo()
    history = await session.history()
    assert [entry.sentence[:4] for entry in history] == [
        "Name",
        "Redo",
        "Undo",
        "Undo",
        "Name",
        "Name",
    ]
    assert [entry.undone for entry in history[-2:]] == [True, False]
    assert await session.history(2, before=history[1].id) == history[2:4]


async def test_versions_are_named_kept_and_gone_back_to(sit):
    session = await sit(timetable=MONDAY)
    version = await session.save_version(" Осень ")
    for name, why in (("ОСЕНЬ", "already"), (" ", "needs a name")):
        with pytest.raises(Refused, match=why):
            await session.save_version(name)
    await session.edit(edits.pin(session.problem, 1, Pin(2, 2)))
    await session.edit(edits.move(session.problem, 2, Pin(1, 1)))
    await session.edit(edits.delete_rows(session.problem, "lessons", [6]))
    await session.rename_version(version.id, "Autumn")
    assert await (await sit()).versions() == [version._replace(name="Autumn")]
    kept = await session.version_timetable(version.id)
    await session.edit(edits.adopt(session.problem, session.timetable, kept, "Autumn"))
    assert session.timetable[1][:2] == (2, 2)
    assert all(session.timetable[lesson] == MONDAY[lesson] for lesson in (2, 3, 4, 5))
    await session.delete_version(version.id)
    with pytest.raises(Refused, match="deleted"):
        await session.version_timetable(version.id)


async def test_an_edit_goes_through_when_its_caller_is_cancelled(sit):
    session = await sit()
    caller = asyncio.create_task(session.edit(edits.put_rows(session.problem, Teacher(3, "T3"))))
    await asyncio.sleep(0)
    caller.cancel()
    await session.close()
    assert 3 in (await sit()).problem.teachers


async def test_a_watcher_changes_nothing(sit):
    session = await sit(read_only=True)
    for attempt in (
        session.edit(edits.rename(session.problem, "A")),
        session.start(),
        session.save_version("A"),
        session.undo(),
    ):
        with pytest.raises(StorageError, match="watching only"):
            await attempt


async def test_a_scratch_project_is_saved_with_its_history_and_its_run(sit, path):
    async with await Session.create(None, school()) as session:
        await session.edit(edits.rename(session.problem, "Before"))
        await session.start(paused=True)
        await session.save_as(path)
        await session.edit(edits.rename(session.problem, "After"))
        other = await sit()
        assert other.holder and other.problem.name == "After"
    await other.undo()
    await other.undo()
    assert other.problem == school()
