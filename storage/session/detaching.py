"""Handing a run over to a process of its own, which outlives the terminal."""

import asyncio
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

from solver.events import Options
from solver.text.language import _
from storage.errors import StorageError
from storage.project.codec import encode

DETACHED = "run.detached"  # the setting that holds the number of the latest detached run
FAILURE = "run.failure"  # what went wrong in one, until someone has been told
STARTED = "started"


async def detach(path: Path, options: Options, *, journalled: bool) -> None:
    """Returns once the new process holds the project. Raises StorageError if it cannot."""
    order = {"options": encode(Options, options), "journalled": journalled}
    command = [sys.executable, "-P", "-m", f"{__package__}.detached", os.path.realpath(path)]
    try:
        process = subprocess.Popen(
            [*command, json.dumps(order)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd="/",
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            start_new_session=True,
        )
    except OSError as error:
        said = error.strerror or ""
    else:
        assert process.stdout is not None
        with process.stdout:
            said = (await asyncio.to_thread(process.stdout.read)).decode(errors="replace").strip()
        await asyncio.to_thread(process.wait)  # it forks, and only its child stays
    if said != STARTED:
        raise StorageError(_("The run could not be left going: {cause}").format(cause=said or "?"))


def detached_projects() -> Iterator[Path]:
    """Where this user has left runs going. One that was killed stays listed until `forget`."""
    with suppress(OSError, RuntimeError):
        for mark in sorted(_marks().iterdir()):
            with suppress(OSError):
                yield mark.readlink()


def remember(path: Path) -> None:
    with suppress(OSError, RuntimeError):  # with no writable home, only the project knows
        _marks().mkdir(parents=True, exist_ok=True)
        (_marks() / str(os.getpid())).symlink_to(path)


def forget(path: Path) -> None:
    with suppress(OSError, RuntimeError):
        for mark in _marks().iterdir():
            if mark.readlink() == path:
                mark.unlink()


def _marks() -> Path:
    return user_state_path("opora") / "runs"
