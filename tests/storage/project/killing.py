"""Kill a process at a random moment of its work, and look at what it leaves.

Each trial takes a folder of its own, a problem and a Random, and asserts that nothing is lost.
"""

import asyncio
import shutil
import sqlite3
import time
from contextlib import closing, suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from solver.check import breaches
from solver.events import Options
from solver.model import Teacher
from solver.model.deltas import apply
from storage.project.creating import create_project
from storage.session import edits
from storage.session.edit import Refused
from storage.session.notices import Advanced, RunState
from storage.session.session import Session
from tests.storage.project import next_format
from tests.storage.project.processes import Child, result_of


async def importing(folder, problem, random):
    path = folder / "p.db"
    heard = _kill(random, 0.4, _import_again_and_again, path, problem)
    if heard or path.exists():
        async with await Session.open(path) as session:
            assert replace(session.problem, name=problem.name) == problem
            assert int(session.problem.name) - len(heard) in (-1, 0)


async def editing(folder, problem, random):
    path = folder / "p.db"
    await create_project(path, problem)
    heard = _kill(random, 0.3, _edit_again_and_again, path)
    async with await Session.open(path) as session:
        unheard = len(await session.history(10**6)) - len(heard)
        assert unheard in (0, 1)
        if unheard:  # committed, but killed before it could say so
            await session.undo()
        assert session.problem == apply(problem, [one for deltas in heard for one in deltas])


async def solving(folder, problem, random):
    path = folder / "p.db"
    await create_project(path, problem)
    heard = _kill(random, 1.5, _solve_and_pin, path)
    async with await Session.open(path) as session:
        assert session.state is RunState.IDLE and session.holder is None
        assert session.problem.pins.keys() >= set(heard)
        assert breaches(session.problem, session.timetable) == []
        await session.start(paused=True)


async def migrating(folder, problem, random):
    path = folder / "p.db"
    await create_project(path, problem)
    _kill(random, 0.15, _open_in_next_release, path, folder)
    assert result_of(_open_in_next_release, path, folder) == problem
    backups = list(folder.glob("*.bak"))
    assert backups
    for backup in backups:
        async with await Session.open(backup) as session:
            assert session.problem == problem


async def migrating_the_first_format(folder, problem, random):
    first = Path(__file__).with_name("format_1_load.db")
    path = Path(shutil.copy(first, folder))
    _kill(random, 0.15, _open, path)
    async with await Session.open(Path(shutil.copy(first, folder / "spared.db"))) as spared:
        expected = spared.problem, await spared.history()
    for file in (path, *folder.glob("*.bak")):
        async with await Session.open(file) as session:
            assert (session.problem, await session.history()) == expected


TRIALS = (importing, editing, solving, migrating, migrating_the_first_format)


def _kill(random, within, work, path, *arguments):
    """All that the process said after it was ready."""
    with Child(work, path, *arguments) as child:
        assert child.hear() == "ready"
        time.sleep(random.uniform(0, within))
        child.kill()
        heard = child.hear_rest()
    if path.exists():
        with closing(sqlite3.connect(f"file:{path}?mode=ro", uri=True)) as raw:
            assert raw.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    return heard


async def _import_again_and_again(say, path, problem):
    say("ready")
    for number in count():
        await create_project(path, replace(problem, name=str(number)), overwrite=True)
        say(number)


async def _edit_again_and_again(say, path):
    async with await Session.open(path) as session:
        say("ready")
        for number in count(session.problem.next_id("teachers")):
            lesson = session.problem.lessons[min(session.problem.lessons)]
            rows = Teacher(number, f"T{number}"), replace(lesson, teachers=(number,))
            say((await session.edit(edits.put_rows(session.problem, *rows))).deltas)


async def _solve_and_pin(say, path):
    async with await Session.open(path) as session:
        moved = asyncio.Event()
        session.listen(lambda notice: isinstance(notice, Advanced) and notice.moves and moved.set())
        session.pace = len(session.problem.lessons)
        await session.start(Options())
        await moved.wait()
        say("ready")
        while True:
            await asyncio.sleep(0.3)
            for lesson in sorted(session.timetable.keys() - session.problem.pins.keys())[:1]:
                with suppress(Refused):
                    await session.edit(edits.pin_here(session.problem, session.timetable, lesson))
                    say(lesson)


async def _open_in_next_release(say, path, folder):
    next_format.install(folder)
    return await _open(say, path)


async def _open(say, path):
    say("ready")
    async with await Session.open(path) as session:
        return session.problem
