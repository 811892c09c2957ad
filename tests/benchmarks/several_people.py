"""Edits between processes: how soon they arrive, and that none is lost."""

import asyncio
import time
from random import Random

from solver.events import Options
from solver.generate.faculty import demo
from solver.model import Pin
from storage.session import edits
from storage.session.notices import Edited
from storage.session.session import Session
from tests.benchmarks.edits import random_pin
from tests.benchmarks.frame.problems import as_project
from tests.storage.project.processes import Child
from tests.storage.session.following import until
from tests.storage.session.test_sharing import add_teachers

EDITS = 200


def measure(bench):
    asyncio.run(_measure(bench, as_project(bench, demo(), "demo")))


async def _measure(bench, path):
    with Child(_follow, path, True) as solver, Child(_follow, path, False) as watcher:
        assert solver.hear() == watcher.hear() == "ready"
        async with await Session.open(path) as session:
            random, delays = Random(0), []
            for _ in range(40 if bench.full else 10):
                await asyncio.sleep(random.uniform(0, 0.2))
                pinned = (await random_pin(session, random))[1]
                acknowledged = time.monotonic()  # one clock for all processes
                delays.append([child.hear() - acknowledged for child in (solver, watcher)])
                await session.edit(edits.unpin(session.problem, pinned.deltas[0].key))
            for name, seconds in zip(
                ("the solver", "a watcher"), zip(*delays, strict=True), strict=True
            ):
                bench.figure(f"Longest for a pin to reach {name}, s", max(seconds), most=1)

            before, began = len(session.problem.teachers), time.monotonic()
            with (
                Child(add_teachers, path, "a", EDITS) as one,
                Child(add_teachers, path, "b", EDITS) as two,
            ):
                one.hear(), two.hear()
            await session.idle()
            lost = before + 2 * EDITS - len(session.problem.teachers)
            bench.figure(f"Two processes' {EDITS} edits each, mid-run, s", time.monotonic() - began)
            bench.figure("Edits lost", lost, most=0, always=True)


async def _follow(say, path, solving):
    def hear(notice):
        if isinstance(notice, Edited) and isinstance(notice.deltas[0].after, Pin):
            say(time.monotonic())

    async with await Session.open(path, read_only=not solving) as session:
        session.listen(hear)
        if solving:
            await session.start(Options())
        await until(session, lambda: session.progress.penalty is not None)
        say("ready")
        await asyncio.Event().wait()
