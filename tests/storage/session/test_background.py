"""No background task of a session fails in silence."""

import asyncio
import os
import signal

from solver.adviser import Adviser
from solver.events import Options
from solver.model import Pin
from storage.project.replica import Replica
from storage.session import advising, edits
from storage.session.notices import Edited, Failed
from tests.storage.project.samples import MONDAY
from tests.storage.session.following import until


def broken(*_args):
    raise ZeroDivisionError("a bug")


def failures(session):
    return [notice.message for notice in session.heard if isinstance(notice, Failed)]


async def reported(session):
    async with asyncio.timeout(10):
        await until(session, lambda: failures(session))
    (message,) = failures(session)
    return message


async def test_autosave_reports_any_fault_and_carries_on(sit, monkeypatch):
    session, watcher = await sit(), await sit(read_only=True)
    await session.start(Options(first=True), paused=True)
    with monkeypatch.context() as patch:
        patch.setattr(Replica, "commit", broken)
        session.step()
        assert "ZeroDivisionError" in await reported(session)
    await until(watcher, lambda: watcher.timetable)


async def test_an_edit_that_fails_after_its_caller_has_gone_is_reported(sit):
    session = await sit()
    caller = asyncio.create_task(session.edit(edits.pin(session.problem, 1, Pin(0, 0, room=9))))
    await asyncio.sleep(0)
    caller.cancel()
    assert "S1" in await reported(session)


async def test_a_failed_warm_up_is_reported(sit, monkeypatch):
    monkeypatch.setattr(advising, "is_compiled", lambda: True)
    monkeypatch.setattr(Adviser, "settle", broken)
    session = await sit()
    session.warm_up()
    assert "a bug" in await reported(session)


async def test_a_listener_that_fails_is_reported_and_the_others_still_hear(sit):
    session = await sit(timetable=MONDAY)
    session.listen(broken)
    await session.edit(edits.rename(session.problem, "New"))
    assert "a bug" in await reported(session) and isinstance(session.heard[0], Edited)


async def test_a_signal_is_obeyed_even_if_the_save_fails(sit, monkeypatch):
    session, obeyed = await sit(), asyncio.Event()
    session.save_on_signals(lambda _number: obeyed.set())
    with monkeypatch.context() as patch:
        patch.setattr(Replica, "unsaved", broken)
        os.kill(os.getpid(), signal.SIGTERM)
        await asyncio.wait_for(obeyed.wait(), 10)
    assert "a bug" in await reported(session)
