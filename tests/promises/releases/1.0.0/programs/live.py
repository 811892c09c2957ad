"""A run that is stepped, edited and stopped, and followed by its moves alone."""

import asyncio
from dataclasses import replace
from pathlib import Path

from solver.check import breaches
from solver.events import Options, Status
from solver.model import Pin
from solver.run import Run
from storage.formats.registry import read

problem = read(Path("tiny.ctt")).problem
pinned = replace(problem, pins={1: Pin(2, 2)})


async def steer():
    run, seen, edited = Run(problem, {}, Options(first=True)), {}, False
    run.pace = 1000
    run.pause()
    async for batch in run:
        seen = {lesson: at for lesson, at in (seen | dict(batch.moves)).items() if at is not None}
        if len(seen) < 2:
            assert run.paused or edited
            run.step()
        elif not edited:
            edited = True
            run.update(pinned)
            run.pace = None
            run.resume()
    assert edited and run.outcome.status is Status.COMPLETE
    assert seen == dict(run.outcome.timetable) and not breaches(pinned, seen)
    assert seen[1][:2] == (2, 2)


async def stop_at_once():
    run = Run(problem)
    run.pause()
    async for _batch in run:
        run.stop()
    assert run.outcome.status is Status.INCOMPLETE


asyncio.run(steer())
asyncio.run(stop_at_once())
