"""How soon an edit takes effect, from its call until it is committed and told."""

import asyncio
import sys
import time
from contextlib import suppress
from random import Random
from statistics import median, quantiles

from solver.events import Options
from solver.generate.faculty import demo, generate
from solver.model import Pin
from storage.project.creating import create_project
from storage.session import edits
from storage.session.edit import Refused
from storage.session.session import Session
from tests.benchmarks.frame.commands import timed
from tests.benchmarks.frame.problems import as_project
from tests.storage.session.following import until

OPEN = """
import asyncio, pathlib, sys
from storage.session.session import Session
async def main():
    await (await Session.open(pathlib.Path(sys.argv[1]))).close()
asyncio.run(main())
"""


def measure(bench):
    bench.table("project", "run", "first, ms", "median, ms", "95%, ms", "median of others moved")
    slowest, moved = asyncio.run(_on_the_demo(bench, as_project(bench, demo(), "demo")))
    university, path = generate(branches=40), bench.scratch / "university.db"
    asyncio.run(create_project(path, university.problem, university.timetable))
    opening = timed([sys.executable, "-c", OPEN, path])
    pinning = asyncio.run(_on_the_university(bench, path))
    bench.figure("A pin on the demo at the worst pace, 95%, ms", slowest, most=50, always=True)
    bench.figure("Others moved by a pin on the finished demo", moved, most=3, always=True)
    seconds = None if opening.status else opening.seconds
    bench.figure("Opening 40 branches in a new process, s", seconds, most=3, always=True)
    bench.figure("A pin on 40 branches, 95%, ms", pinning, most=250, always=True)


async def random_pin(session, random):
    """Make a random pin that is allowed. Returns when it was asked for, and its notice."""
    calendar, lessons = session.problem.calendar, list(session.problem.lessons)
    while True:
        at = Pin(random.randrange(len(calendar.days)), random.randrange(len(calendar.periods)))
        lesson = random.choice(lessons)
        if lesson not in session.problem.pins:
            with suppress(Refused):
                return time.monotonic(), await session.edit(edits.pin(session.problem, lesson, at))


async def _on_the_demo(bench, path):
    async with await Session.open(path) as session:
        await session.start(Options(first=True))
        await session.wait()
        worst, moved = await _pin(bench, session, "finished")
        for pace in (20, 1000, None):
            await session.edit(edits.clear(session.problem, session.problem.lessons, "all"))
            session.pace = pace
            await session.start(Options())
            await until(session, lambda: len(session.timetable) > 20)
            name = f"{pace} events a second" if pace else "flat out"
            worst = max(worst, (await _pin(bench, session, name))[0])
            await session.stop()
    return worst, moved


async def _on_the_university(bench, path):
    async with await Session.open(path) as session:
        await session.warm_up()  # as the app does once it is on screen
        return (await _pin(bench, session, "finished"))[0]


async def _pin(bench, session, run):
    random, times, moved = Random(0), [], []
    for _ in range(101 if bench.full else 21):
        began, edited = await random_pin(session, random)
        times.append((time.monotonic() - began) * 1000)
        lesson = edited.deltas[0].key
        if run == "finished":
            await session.idle()
            origin = (await session.undo()).moves  # with those of a run that the pin set going
            moved.append(len(origin.keys() - {lesson}))
        else:
            await session.edit(edits.unpin(session.problem, lesson))
            await asyncio.sleep(0.02)
    first = times.pop(0)  # it loads the kernels
    most, others = quantiles(times, n=20, method="inclusive")[-1], median(moved) if moved else None
    bench.row(f"{len(session.problem.lessons)} lessons", run, first, median(times), most, others)
    return most, others
