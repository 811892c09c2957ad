"""The process that `detaching` starts. It holds one run, and ends with it."""

import asyncio
import json
import os
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from solver.events import Options
from solver.text import language
from storage.errors import StorageError
from storage.project.codec import decode
from storage.session.detaching import DETACHED, FAILURE, STARTED, forget, remember
from storage.session.notices import Failed, RunState
from storage.session.session import Session

LONGEST_STUCK = 1800.0  # seconds of building with no more lessons placed
LONGEST_PAUSE = 3600.0
_LOOK_SECONDS = 0.2
_NICENESS = 5  # nobody is waiting at a terminal for it


async def hold(session: Session) -> None:
    """Wait until the run has ended, and end it if nobody else is ever going to."""
    assert session.path is not None
    file, moved_at = os.stat(session.path), time.monotonic()
    while session.state is not RunState.IDLE and session.holder is None:
        await asyncio.sleep(_LOOK_SECONDS)
        progress = session.progress
        if session.state is RunState.RUNNING:
            moved_at = time.monotonic()
        stuck = progress.placed < progress.lessons and progress.stuck_seconds > LONGEST_STUCK
        forgotten = time.monotonic() - moved_at > LONGEST_PAUSE
        timed = session.options.seconds is not None
        if (stuck and not timed) or forgotten or not _is_still_there(session.path, file):
            await session.stop()


def _is_still_there(path: Path, file: os.stat_result) -> bool:
    try:
        return os.path.samestat(file, os.stat(path))
    except OSError:
        return False


async def _work(path: Path, options: Options, journalled: bool) -> None:
    async with await Session.open(path, carry_on=False) as session:
        failures: list[str] = []
        session.listen(
            lambda one: failures.append(one.message) if isinstance(one, Failed) else None
        )
        session.save_on_signals(lambda _number: None)
        session.narrow(options.within)
        await session.start(replace(options, until_no_gain=True), journalled=journalled)
        await session.set_settings({DETACHED: session.run_number, FAILURE: None})
        remember(path)
        _tell(STARTED)
        try:
            await hold(session)
        finally:
            forget(path)
        if failures:
            await session.set_settings({FAILURE: failures[-1]})


def _tell(text: str) -> None:
    """The one thing that the starter hears. Closing the pipe lets it go."""
    with suppress(OSError):
        os.write(1, text.encode())
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def main(path: str, order: str) -> None:
    if os.fork():  # so that the starter has no child to wait for
        os._exit(0)
    os.nice(_NICENESS)
    language.choose()
    said = json.loads(order)
    try:
        asyncio.run(_work(Path(path), decode(Options, said["options"]), said["journalled"]))
    except StorageError as error:
        _tell(str(error))


if __name__ == "__main__":
    main(*sys.argv[1:])
