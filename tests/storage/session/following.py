"""Following a session as a screen does."""

import asyncio

from solver.model.deltas import move
from storage.session.notices import Advanced, Edited


def replayed(start, notices):
    timetable = dict(start)
    for notice in notices:
        if isinstance(notice, Advanced | Edited):
            move(timetable, notice.moves)
    return timetable


async def until(session, condition):
    """Wait for a notice after which `condition()` holds."""
    met = asyncio.Event()
    unsubscribe = session.listen(lambda notice: condition() and met.set())
    try:
        async with asyncio.timeout(180):  # a first run compiles
            if not condition():
                await met.wait()
    finally:
        unsubscribe()


async def steps(session, count):
    for _ in range(count):
        session.step()
        await session.idle()
