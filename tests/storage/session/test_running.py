import asyncio
import os
import resource
import signal
from contextlib import suppress
from dataclasses import replace
from random import Random

import pytest

from solver.check import breaches
from solver.events import Options, Status
from solver.generate.faculty import demo
from solver.model import About, Lesson, Pin, Rule
from solver.run import Run
from storage.errors import StorageError
from storage.project.creating import create_project
from storage.session import edits
from storage.session.edit import Refused
from storage.session.notices import Failed, Finished, RunState, StateChanged
from storage.session.session import Session
from tests.storage.project.processes import Child, result_of
from tests.storage.project.samples import MONDAY, school
from tests.storage.session.following import replayed, steps, until

FIRST = Options(first=True)


async def test_a_fill_keeps_pins_is_saved_and_can_be_undone(sit):
    session = await sit()
    await session.edit(edits.pin(session.problem, 1, Pin(2, 2)))
    by_hand = dict(session.timetable)
    await session.start(FIRST)
    outcome = await session.wait()
    assert outcome.status is Status.COMPLETE and outcome.timetable[1][:2] == (2, 2)
    assert replayed({}, session.heard) == session.timetable == outcome.timetable
    assert session.heard[-2:] == [StateChanged(RunState.IDLE, None), Finished(outcome)]
    await session.close()

    session = await sit()
    assert session.outcome.timetable == outcome.timetable and not session.interrupted
    await session.undo()
    assert session.timetable == by_hand and session.outcome is None
    await session.redo()
    assert session.timetable == outcome.timetable


async def test_a_run_steps_and_is_resumed_after_a_quit(sit):
    session = await sit()
    await session.start(replace(FIRST, seed=5), paused=True)
    await steps(session, 3)
    partial = dict(session.timetable)
    assert session.state is RunState.PAUSED and 0 < len(partial) <= 3
    await session.close()

    session = await sit()
    assert session.interrupted and session.timetable == partial
    await session.start()
    await session.idle()
    assert session.options.seed == 5 and len(session.timetable) == 6
    assert not session.interrupted


async def test_a_run_stopped_by_hand_is_not_resumed(sit):
    session = await sit()
    await session.start(FIRST, paused=True)
    await session.stop()
    assert session.outcome.status is Status.INCOMPLETE and not (await sit()).interrupted


async def test_undoing_a_fill_ends_it(sit):
    session = await sit()
    await session.start(FIRST, paused=True)
    await steps(session, 3)
    await session.undo()
    assert session.state is RunState.IDLE and session.timetable == {}


async def test_random_edits_mid_run_hold(sit):
    session, random = await sit(demo()), Random(0)
    session.pace, made = 2000, 0
    await session.start(Options())
    await until(session, lambda: len(session.timetable) > 50)
    for _ in range(15):
        lesson, at = random.choice(list(session.problem.lessons)), Pin(*random.sample(range(4), 2))
        edit = random.choice(
            [edits.pin(session.problem, lesson, at), edits.bar(session.problem, lesson, *at[:2])]
        )
        with suppress(Refused):
            made += bool(await session.edit(edit))
        assert breaches(session.problem, session.timetable) == []
    await session.stop()
    assert made > 5 and session.problem.pins.keys() <= session.timetable.keys()
    assert breaches(session.problem, session.timetable) == []
    assert replayed({}, session.heard) == session.timetable == (await sit()).timetable


async def test_an_edit_that_comes_as_the_run_ends_is_still_solved(sit):
    session, other = await sit(), await sit(carry_on=False)
    await session.start(FIRST, paused=True)
    session._autosave.cancel()  # so that only the last save can find the edit
    await other.edit(edits.put_rows(other.problem, Lesson(7, "Late")))
    session.resume()
    outcome = await session.wait()
    assert outcome.status is Status.COMPLETE and 7 in outcome.timetable


async def test_relaxing_after_a_proof_carries_on_even_in_a_later_sitting(sit):
    closed = frozenset((day, period) for day in range(3) for period in range(3)) - {(0, 0), (0, 1)}
    session = await sit(school(Rule(1, "unavailable", About.TEACHERS, (1,), slots=closed)))
    await session.start(FIRST)
    assert (await session.wait()).status is Status.IMPOSSIBLE
    await session.close()

    session = await sit()
    await session.edit(edits.apply_relaxation(session.outcome.knots[0].relaxation))
    await session.idle()
    assert session.outcome.status is Status.COMPLETE


async def test_a_lesson_added_to_a_finished_timetable_is_placed_and_one_undo_takes_it_back(sit):
    session = await sit()
    await session.start(FIRST)
    finished = (await session.wait()).timetable
    await session.edit(edits.put_rows(session.problem, Lesson(7, "New", teachers=(1,))))
    await session.idle()
    assert len(session.timetable) == 7
    await session.undo()
    assert (session.problem, session.timetable) == (school(), finished)


async def test_entering_data_starts_no_run(sit):
    session = await sit(timetable=MONDAY)
    await session.edit(edits.put_rows(session.problem, Lesson(7, "New")))
    await session.idle()
    assert session.timetable == MONDAY


async def test_the_candidates_are_kept(sit):
    session = await sit()
    await session.start(replace(FIRST, count=3))
    candidates = list((await session.wait()).base_set)
    assert len(candidates) == 3 and await (await sit()).candidates() == candidates


async def test_a_run_that_fails_says_so_and_lets_go(sit, monkeypatch):
    async def broken(self):
        raise MemoryError
        yield

    monkeypatch.setattr(Run, "__aiter__", broken)
    session = await sit()
    await session.start(FIRST)
    with pytest.raises(StorageError, match="MemoryError"):
        await session.wait()
    assert Failed in map(type, session.heard) and (await sit()).state is RunState.IDLE


async def solve_on_a_full_disk(say, path):
    async with await Session.open(path) as session:
        heard = []
        session.listen(heard.append)
        await session.start(FIRST, paused=True)
        await steps(session, 2)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
        session.resume()
        outcome = await session.wait()
        resource.setrlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        return outcome, [notice.message for notice in heard if isinstance(notice, Failed)]


async def test_a_run_outlasts_a_full_disk(sit, path):
    warming = await sit()  # so that the other process has no kernels to write
    await warming.start(FIRST)
    await warming.wait()
    await warming.undo()
    await warming.close()
    outcome, (message,) = result_of(solve_on_a_full_disk, path)
    assert "disk is full" in message and outcome.status is Status.COMPLETE
    assert (await sit()).timetable == outcome.timetable


async def die_at_a_signal(say, path, nohup):
    signal.signal(signal.SIGHUP, signal.SIG_IGN if nohup else signal.SIG_DFL)
    session = await Session.open(path)
    session._autosave.cancel()  # so that only the signal can have saved
    session.save_on_signals(lambda number: (say(number), os._exit(0)))
    await session.start(FIRST, paused=True)
    for _ in range(3):
        session.step()
        placed = len(session.timetable)
        await until(session, lambda placed=placed: len(session.timetable) > placed)
    say(dict(session.timetable))
    await asyncio.Event().wait()


@pytest.mark.parametrize(
    ("signals", "nohup"),
    [
        ([signal.SIGHUP], False),
        ([signal.SIGINT], False),
        ([signal.SIGHUP, signal.SIGTERM], True),
    ],
)
async def test_a_signal_saves_the_run(sit, path, signals, nohup):
    await create_project(path, school())
    with Child(die_at_a_signal, path, nohup) as child:
        partial = child.hear()
        for number in signals:
            os.kill(child.process.pid, number)
        assert child.hear() == signals[-1]
    session = await sit()
    assert partial and session.timetable == partial and session.interrupted
