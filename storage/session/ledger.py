"""The state that a session's parts share, and the telling of each change in it."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace

from sqlalchemy.ext.asyncio import AsyncConnection

from solver.events import Outcome, Progress
from solver.model.deltas import Moves
from solver.model.fitting import fits
from solver.text.language import N_
from storage.project.database import Database
from storage.project.lock import SolverLock
from storage.project.records import Action, Effect, Entry, Holder, RunRecord, describe
from storage.project.replica import News, Replica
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


class Ledger:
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
        self.fill_owed = False  # the run's first saved move is to open an entry in the journal
        self.update_run: Callable[[], None] | None = None  # set while this session solves
        self._last_fault = ""
        self._version: object = None
        self._look_at_holder()

    def tell(self, notice: Notice) -> None:
        for listener in list(self.listeners):
            try:
                listener(notice)
            except Exception as fault:  # a broken screen must not stop the saving
                context = {"message": "A session's listener failed", "exception": fault}
                asyncio.get_running_loop().call_exception_handler(context)

    def tell_fault(self, message: str) -> None:
        """Once, however often it recurs before the next commit."""
        if message != self._last_fault:
            self._last_fault = message
            self.tell(Failed(message))

    def set_state(self, state: RunState, holder: Holder | None = None) -> None:
        if (state, holder) != (self.state, self.holder):
            self.state, self.holder = state, holder
            self.tell(StateChanged(state, holder))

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
            return self._look_at_holder()
        async with self.reading():
            self._version = version

    async def commit(
        self, connection: AsyncConnection, run: RunRecord, *done: tuple[Entry, Effect]
    ) -> Sequence[Entry]:
        fill = []
        if self.fill_owed and self.replica.unsaved():
            entry = Entry(action=Action.FILL, description=describe(N_("Fill automatically")))
            fill = [(entry, Effect(origin=self.replica.saved_timetable()))]
        entries = await self.replica.commit(connection, run, [*fill, *done])
        self.fill_owed &= not fill
        self._last_fault = ""
        return entries[len(fill) :]

    async def _catch_up(self, connection: AsyncConnection) -> None:
        news = await self.replica.catch_up(connection)
        if news is None:
            return self._look_at_holder()
        run = self.replica.run
        if self.update_run:
            self.update_run()
        else:
            self.progress, self.outcome = run.progress, self._stored_outcome()
        self._tell_news(news)
        self._look_at_holder()
        if self.outcome and (news.last_run.outcome is None or news.last_run.number != run.number):
            self.tell(Finished(self.outcome))

    def _tell_news(self, news: News) -> None:
        problem, timetable, run = self.replica.problem, self.replica.timetable, self.replica.run
        told: Moves = {}
        for entry, effect in news.entries:
            if entry.action is not Action.FILL:
                # A later entry may have deleted what this one mentions.
                moves = {i: at for i, at in effect.moves.items() if not at or fits(problem, i, at)}
                self.tell(Edited(entry, effect.deltas, moves, effect.before, remote=True))
                told |= moves
        rest = {
            lesson: timetable.get(lesson)
            for lesson in news.moves | told
            if lesson not in told or told[lesson] != timetable.get(lesson)
        }
        if rest or run.events or run.progress != news.last_run.progress:
            self.tell(Advanced(run.events, rest, self.progress))

    def _look_at_holder(self) -> None:
        run = self.replica.run
        if self.update_run:
            return
        if run.holder and self.solver_lock.is_held():
            self.set_state(RunState.PAUSED if run.paused else RunState.RUNNING, run.holder)
        else:
            self.set_state(RunState.IDLE)

    def _stored_outcome(self) -> Outcome | None:
        outcome, timetable = self.replica.run.outcome, self.replica.timetable
        return outcome and replace(outcome, timetable=dict(timetable))
