"""A project that is open: its problem and timetable, the edits to them, and the run."""

import asyncio
import signal
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Self

from solver.advice import Link, Suggestion
from solver.events import Options, Outcome, Progress
from solver.model import Problem, Timetable
from solver.text.language import _
from storage.errors import StorageError
from storage.project.creating import copy_project, create_project, scratch_database
from storage.project.database import Database
from storage.project.lock import SolverLock
from storage.project.opening import open_database
from storage.project.records import Holder
from storage.project.replica import Replica
from storage.session.driver import Driver
from storage.session.edit import Edit, Refused
from storage.session.editor import Editor
from storage.session.edits.names import row_of
from storage.session.ledger import Ledger
from storage.session.notices import Edited, Listener, RunState
from storage.session.shelf import Shelf

BEAT = 0.2  # seconds between saves of a run, and between looks at what others have done


class Session(Shelf):
    """Use it on one event loop, and close it: `async with await Session.open(path) as session`.

    Every fault that a dispatcher can mend is a StorageError (`Refused` is one) with a whole
    sentence. To write a new project without opening it, see `storage.project.creating`.
    """

    def __init__(self, ledger: Ledger, path: Path | None, carry_on: bool) -> None:
        super().__init__(ledger)
        self.path = path  # None: a scratch project, in memory
        self.carry_on = carry_on  # whether an edit may start a run to mend what it broke
        self._driver = Driver(ledger)
        self._editor = Editor(ledger, self._driver)
        self._signals: list[signal.Signals] = []
        self._closing: asyncio.Task[None] | None = None
        self._heart = asyncio.create_task(self._beat())

    @classmethod
    async def open(cls, path: Path, *, read_only: bool = False, carry_on: bool = True) -> Self:
        """Open a project, migrating an old one. One that cannot be written opens read-only."""
        return cls(await _load(await open_database(path, read_only=read_only)), path, carry_on)

    @classmethod
    async def create(
        cls,
        path: Path | None,
        problem: Problem,
        timetable: Timetable | None = None,
        *,
        overwrite: bool = False,
    ) -> Self:
        """Write a new project, whole or not at all, and open it. With no path it is in memory."""
        if path is None:
            return cls(await _load(await scratch_database(problem, timetable)), None, True)
        await create_project(path, problem, timetable, overwrite=overwrite)
        return await cls.open(path)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *fault: object) -> None:
        await self.close()

    @property
    def problem(self) -> Problem:
        return self._ledger.replica.problem

    @property
    def timetable(self) -> Timetable:
        """It changes in place: copy it to keep it or to hand it to a thread."""
        return self._ledger.replica.timetable

    @property
    def read_only(self) -> bool:
        return self._ledger.database.read_only

    @property
    def state(self) -> RunState:
        """Of the run, whichever process has it."""
        return self._ledger.state

    @property
    def holder(self) -> Holder | None:
        """The other process that is solving, if any."""
        return self._ledger.holder

    @property
    def progress(self) -> Progress:
        counts = len(self.problem.lessons), len(self.timetable)
        return replace(self._ledger.progress, lessons=counts[0], placed=counts[1])

    @property
    def options(self) -> Options:
        """Of the latest run."""
        return self._ledger.replica.run.options

    @property
    def outcome(self) -> Outcome | None:
        """The latest verdict, kept across restarts, until an edit outdates it."""
        return self._ledger.outcome

    @property
    def interrupted(self) -> bool:
        """The latest run was cut off by a quit, a signal or a kill. `start()` resumes it."""
        return self.state is RunState.IDLE and self._ledger.replica.run.unfinished

    @property
    def pace(self) -> float | None:
        """Events a second; None is flat out."""
        return self._driver.pace

    @pace.setter
    def pace(self, pace: float | None) -> None:
        self._driver.pace = pace

    def listen(self, listener: Listener) -> Callable[[], None]:
        """Call `listener` on the event loop with each notice. Returns what unsubscribes it."""
        listeners = self._ledger.listeners
        listeners.append(listener)
        return lambda: listeners.remove(listener) if listener in listeners else None

    async def edit(self, edit: Edit) -> Edited:
        """Settle and commit an edit, or raise Refused. Listeners get the same notice, unless
        the edit turned out to change nothing."""
        return await self._whole(self._editor.edit(edit, self.carry_on))

    async def undo(self, entry: int | None = None) -> Edited:
        """Take back this user's latest edit or fill, or the given entry of anyone's."""
        return await self._whole(self._editor.undo(entry))

    async def redo(self) -> Edited:
        return await self._whole(self._editor.redo())

    def warm_up(self) -> asyncio.Future[None]:
        """Prepare in the background what the first pin would otherwise wait for."""
        loop = asyncio.get_running_loop()
        return loop.run_in_executor(None, self._editor.warm_up, self.problem)

    async def links(self, lesson: int) -> list[Link]:
        asked = self._about(lesson)
        return await asyncio.to_thread(self._editor.advise, lambda one: one.links(*asked))

    async def suggestions(self, lesson: int, count: int = 8) -> list[Suggestion]:
        asked = *self._about(lesson), count
        return await asyncio.to_thread(self._editor.advise, lambda one: one.suggestions(*asked))

    async def start(self, options: Options | None = None, *, paused: bool = False) -> None:
        """Start a run from the timetable as it stands, or resume a paused one, and return at
        once. With no options, the latest run's. Refused, with who, if another process solves."""
        await self._whole(self._driver.start(options or self.options, paused=paused))

    def pause(self) -> None:
        """Like `resume`, `step` and `stop`, it is Refused for another process's run."""
        self._driver.pause()

    def resume(self) -> None:
        self._driver.resume()

    def step(self) -> None:
        self._driver.step()

    async def stop(self) -> None:
        """End the run and save its best timetable."""
        await self._driver.stop()

    async def wait(self) -> Outcome:
        """The outcome of this session's run, once it has ended and is saved."""
        return await self._driver.wait()

    async def idle(self) -> None:
        """Wait until edits and steps are done, other processes' edits are read, and this
        session's run has ended or is paused."""
        while True:
            await self._finish_work()
            while not self._driver.at_rest:
                await asyncio.sleep(0.005)
            if self._closing is None:
                await self._whole(self._keep_in_step())
            if self._driver.at_rest and all(task.done() for task in self._busy):
                return

    async def flush(self) -> None:
        """Save what the run has done so far."""
        await self._whole(self._driver.save())

    def save_on_signals(self, then: Callable[[int], None]) -> None:
        """On SIGHUP (unless under nohup), SIGTERM or SIGINT: end the run, save, call `then`."""

        def caught(number: int) -> None:
            self.carry_on = False
            self._whole(save(number, list(self._busy)))

        async def save(number: int, begun: list[asyncio.Task[object]]) -> None:
            await asyncio.gather(*begun, return_exceptions=True)  # one may be starting a run
            try:
                await self._driver.quit()
            except StorageError as fault:
                self._ledger.tell_fault(str(fault))
            then(number)

        for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT):
            if number is not signal.SIGHUP or signal.getsignal(number) is not signal.SIG_IGN:
                asyncio.get_running_loop().add_signal_handler(number, caught, number)
                self._signals.append(number)

    async def save_as(self, path: Path, *, overwrite: bool = False) -> None:
        """Copy the project with its history to `path`, and carry on there."""
        await self._whole(self._move_to(path, overwrite))

    async def close(self) -> None:
        """End this session's run so that it can be resumed, save, and let go. Safe to repeat."""
        self._closing = self._closing or asyncio.create_task(self._close())
        await asyncio.shield(self._closing)

    def _about(self, lesson: int) -> tuple[Problem, Timetable, int]:
        return self.problem, dict(self.timetable), row_of(self.problem, "lessons", lesson).id

    async def _beat(self) -> None:
        while True:
            await asyncio.sleep(BEAT)
            await self._whole(self._keep_in_step())

    async def _keep_in_step(self) -> None:
        try:
            if not await self._driver.save() and self.path:
                async with self._ledger.mutex:
                    await self._ledger.refresh()
        except StorageError as fault:
            self._ledger.tell_fault(str(fault))

    async def _finish_work(self) -> None:
        while busy := [task for task in self._busy if not task.done()]:
            await asyncio.wait(busy)

    async def _move_to(self, path: Path, overwrite: bool) -> None:
        ledger = self._ledger
        async with ledger.mutex:
            await ledger.refresh()
            await copy_project(ledger.database, path, overwrite=overwrite)
            database = await open_database(path)
            lock = SolverLock(database.path)
            if ledger.update_run and not await lock.acquire():
                await database.close()
                raise Refused(_("Another process is solving this project."))
            ledger.solver_lock.release()
            await ledger.database.close()
            ledger.database, ledger.solver_lock, self.path = database, lock, path

    async def _close(self) -> None:
        self._heart.cancel()
        try:
            await self._finish_work()
            await self._driver.quit()
        finally:
            async with self._ledger.mutex:
                await self._ledger.database.close()
            for number in self._signals:
                asyncio.get_running_loop().remove_signal_handler(number)


async def _load(database: Database) -> Ledger:
    try:
        async with database.reading() as connection:
            return Ledger(database, await Replica.load(connection, database.name))
    except BaseException:
        await database.close()
        raise
