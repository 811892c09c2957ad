"""Other processes for a test to talk to and to kill, forked from one that has done the imports."""

import asyncio
import multiprocessing
import os
import traceback
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from storage.errors import StorageError

_CONTEXT = multiprocessing.get_context("forkserver")
# Also what is imported late: Python's own files may be closed to the user that a child becomes.
_LATE = [
    "concurrent.futures.thread",
    "sqlalchemy.dialects.sqlite",
    "alembic.command",
    "alembic.config",
    "encodings.utf_8_sig",
]
_CONTEXT.set_forkserver_preload(["pytest", "storage.session.session", "solver.run", *_LATE])
_HUNG = 180  # seconds; only a test that is failing, or a first compilation, comes near


class Child:
    """Runs `await work(say, *arguments)`. `user` is a Unix user's id and their groups' ids."""

    def __init__(self, work, *arguments, user=None):
        self._pipe, theirs = _CONTEXT.Pipe(duplex=False)
        self.process = _CONTEXT.Process(target=_main, args=(theirs, work, arguments, user))
        self.process.start()
        theirs.close()

    def __enter__(self):
        return self

    def __exit__(self, *fault):
        self.kill()
        self._pipe.close()

    def hear(self):
        """The next thing that it says; after its last, its result or its StorageError's text."""
        assert self._pipe.poll(_HUNG)
        heard = self._pipe.recv()
        if isinstance(heard, Exception):
            raise heard
        return heard

    def hear_rest(self):
        heard = []
        try:
            while True:
                heard.append(self.hear())
        except EOFError:
            return heard

    def kill(self):
        self.process.kill()
        self.process.join()


def result_of(work, *arguments, user=None):
    with Child(work, *arguments, user=user) as child:
        return child.hear_rest()[-1]


def _main(pipe, work, arguments, user):
    if user and os.geteuid() == 0:
        os.setgroups(user[1:])
        os.setgid(user[0])
        os.setuid(user[0])
        os.umask(0o022)
    try:
        pipe.send(asyncio.run(work(pipe.send, *arguments)))
    except StorageError as fault:
        pipe.send(str(fault))
    except Exception:
        pipe.send(AssertionError(traceback.format_exc()))


@contextmanager
def open_folder(mode):
    """One that other users can reach, as they cannot reach pytest's."""
    with TemporaryDirectory() as name:
        os.chmod(name, mode)
        yield Path(name)
