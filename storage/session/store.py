"""The state of a session. The store commits each change and notifies the listeners of it."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Coroutine, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING, Any, TypeVar

from sqlalchemy.ext.asyncio import AsyncConnection

from solver.events import Batch, Outcome, Progress
from solver.model.deltas import Moves
from solver.model.fitting import fits
from solver.text.language import N_, _
from storage.errors import StorageError
from storage.project.database import Database
from storage.project.lock import SolverLock
from storage.project.records import Effect, Entry, EntryKind, Holder, RunRecord, describe
from storage.project.replica import Incoming, Replica
from storage.project.settings import Settings
from storage.session.notices import (
    Advanced,
    Edited,
    Failed,
    Finished,
    Listener,
    Notice,
    RunState,
    StateChanged,
)
from storage.session.past import with_past_kept
from storage.session.planning import concerns_search

if TYPE_CHECKING:
    from solver.run import Run

EVENTS_SHARED = 40  # how many of a run's latest events each save passes on to watchers

_T = TypeVar("_T")


class Store:
    """Hold `mutex` to use the database or to change the replica."""

    def __init__(self, database: Database, replica: Replica) -> None:
        self.database, self.replica = database, replica
        self.mutex = asyncio.Lock()
        self.solver_lock = SolverLock(database.path)
        self.listeners: list[Listener] = []
        self.state = RunState.IDLE
        self.holder: Holder | None = None
        self.progress: Progress = replica.run.progress
        self.outcome: Outcome | None = self._stored_outcome()
        self.fill_unrecorded = False  # the run gets its journal entry with its first saved move
        self.since: date | None = None  # from when this session's edits apply, if it was told
        self.live_run: Run | None = None  # set while this session solves
        self.recent: deque[Batch] = deque(maxlen=EVENTS_SHARED)  # batches since the last save
        self.tasks: set[asyncio.Task[Any]] = set()  # closing the session waits for these
        self._last_fault = ""
        self._version: object = None
        self._refresh_holder()

    def shield(self, work: Coroutine[Any, Any, _T]) -> "asyncio.Future[_T]":
        """Finish the work even if its caller is cancelled, and in that case report its fault."""
        task = asyncio.create_task(work)
        self.tasks.add(task)
        task.add_done_callback(self.tasks.discard)
        result = asyncio.shield(task)

        def report_if_abandoned(_result: object) -> None:
            if result.cancelled():
                task.add_done_callback(self.report_failed)

        result.add_done_callback(report_if_abandoned)
        return result

    def notify(self, notice: Notice) -> None:
        for listener in list(self.listeners):
            try:
                listener(notice)
            except Exception as fault:  # a broken screen must not stop the saving
                if not isinstance(notice, Failed):
                    self.report(fault)

    def report(self, fault: BaseException) -> None:
        """Notify of a fault that has no caller to be raised to. If it recurs, it is not
        repeated until a commit has succeeded."""
        message = str(fault)
        if not isinstance(fault, StorageError):
            sentence = _("Work in the background has failed: {cause}")
            message = sentence.format(cause=f"{type(fault).__name__}: {fault}")
        if message != self._last_fault:
            self._last_fault = message
            self.notify(Failed(message))

    def report_failed(self, work: "asyncio.Future[Any]") -> None:
        """The done callback for work that nobody waits for."""
        if not work.cancelled() and (fault := work.exception()):
            self.report(fault)

    def set_state(self, state: RunState, holder: Holder | None = None) -> None:
        if (state, holder) != (self.state, self.holder):
            self.state, self.holder = state, holder
            self.notify(StateChanged(state, holder))

    def update_run(self) -> None:
        """Give this session's run, if there is one, the problem and timetable as they are now."""
        if self.live_run:
            self.live_run.update(self.replica.problem, dict(self.replica.timetable))
            self.recent.clear()  # their events may name what an edit has deleted

    @asynccontextmanager
    async def reading(self) -> AsyncIterator[AsyncConnection]:
        async with self.database.reading() as connection:
            await self._catch_up(connection)
            yield connection

    @asynccontextmanager
    async def writing(self) -> AsyncIterator[AsyncConnection]:
        async with self.database.writing() as connection:
            await self._catch_up(connection)
            yield connection

    async def refresh(self) -> None:
        version = self.database, await self.database.version()
        if version == self._version:
            return self._refresh_holder()
        async with self.reading():
            self._version = version

    async def commit(
        self,
        connection: AsyncConnection,
        run: RunRecord,
        *done: tuple[Entry, Effect],
        settings: Settings | None = None,
    ) -> Sequence[Entry]:
        fill = []
        if self.fill_unrecorded and self.replica.unsaved():
            entry = Entry(action=EntryKind.FILL, description=describe(N_("Fill automatically")))
            fill = [(entry, Effect(origin=self.replica.saved_timetable()))]
        whole = with_past_kept(self.replica, [*fill, *done], self.since)
        entries = await self.replica.commit(connection, run, whole, settings)
        self.fill_unrecorded &= not fill
        self._last_fault = ""
        return [entry for entry in entries if entry.action is not EntryKind.KEEP][len(fill) :]

    async def _catch_up(self, connection: AsyncConnection) -> None:
        """Take in what other processes have committed."""
        unsaved = self.replica.unsaved()
        incoming = await self.replica.catch_up(connection)
        if incoming is None:
            return self._refresh_holder()
        run = self.replica.run
        if not self.live_run:
            self.progress, self.outcome = run.progress, self._stored_outcome()
        elif any(concerns_search(effect) for _entry, effect in incoming.entries):
            self.update_run()
        else:  # catching up dropped the run's unsaved moves, but nothing has contradicted them
            self.replica.advance(unsaved)
            incoming = replace(incoming, moves={})
        self._notify_incoming(incoming)
        self._refresh_holder()
        if self.outcome and (
            incoming.last_run.outcome is None or incoming.last_run.number != run.number
        ):
            self.notify(Finished(self.outcome))

    def _notify_incoming(self, incoming: Incoming) -> None:
        problem, timetable, run = self.replica.problem, self.replica.timetable, self.replica.run
        told: Moves = {}
        for entry, effect in incoming.entries:
            if entry.action not in (EntryKind.FILL, EntryKind.KEEP):
                # A later entry may have deleted what this one mentions.
                moves = {i: at for i, at in effect.moves.items() if not at or fits(problem, i, at)}
                self.notify(Edited(entry, effect.deltas, moves, effect.before, remote=True))
                told |= moves
        rest = {
            lesson: timetable.get(lesson)
            for lesson in incoming.moves | told
            if lesson not in told or told[lesson] != timetable.get(lesson)
        }
        if rest or run.events or run.progress != incoming.last_run.progress:
            self.notify(Advanced(run.events, rest, self.progress))

    def _refresh_holder(self) -> None:
        run = self.replica.run
        if self.live_run:
            return
        if run.holder and self.solver_lock.is_held():
            self.set_state(RunState.PAUSED if run.paused else RunState.RUNNING, run.holder)
        else:
            self.set_state(RunState.IDLE)

    def _stored_outcome(self) -> Outcome | None:
        outcome, timetable = self.replica.run.outcome, self.replica.timetable
        return outcome and replace(outcome, timetable=dict(timetable))
