"""Edits, undo and redo. Each is planned and committed, and only then shown and given to the run."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from sqlalchemy.ext.asyncio import AsyncConnection

from solver.advice import Link, Settlement, Suggestion
from solver.check import refusal
from solver.events import Options, Status
from solver.kernels.native.cache import is_compiled
from solver.model import Pin, Problem, Timetable
from solver.text.language import _
from storage.errors import StorageError
from storage.project import journal
from storage.project.records import Entry, EntryKind, now, user_name
from storage.session.compiling import compile_faults
from storage.session.edit import Edit, Refused
from storage.session.edits.names import row_of
from storage.session.notices import Edited, RunState
from storage.session.planning import Plan, concerns_search, plan, reversal
from storage.session.runner import Runner
from storage.session.store import Store

if TYPE_CHECKING:
    from solver.adviser import Adviser

_T = TypeVar("_T")


class _Request(NamedTuple):
    entry: Entry
    edit: Edit
    ends_run: bool = False  # it takes back what a run did


# Reads what is to be done. It is called again if another process commits during the planning.
_Ask = Callable[[AsyncConnection], Awaitable[_Request]]


class Editing:
    """The part of Session that changes the problem and the timetable, and advises on moves."""

    def __init__(self, store: Store, runner: Runner, carry_on: bool) -> None:
        self.carry_on = carry_on  # whether an edit may start a run to place what it took off
        self._store, self._replica, self._runner = store, store.replica, runner
        self._advising = Lock()

    async def edit(self, edit: Edit) -> Edited:
        """Settle and commit an edit, or raise Refused. Listeners get the same notice, unless
        the edit turned out to change nothing."""

        async def ask(connection: AsyncConnection) -> _Request:
            return _Request(Entry(action=EntryKind.EDIT, description=edit.description), edit)

        return await self._store.shield(self._make(ask, self.carry_on))

    async def undo(self, entry: int | None = None) -> Edited:
        """Take back this user's latest edit or fill, or the given entry of anyone's."""
        return await self._store.shield(self._undo(entry))

    async def redo(self) -> Edited:
        async def ask(connection: AsyncConnection) -> _Request:
            entry = await journal.to_redo(connection, user_name())
            if entry is None:
                raise Refused(_("There is nothing to redo."))
            return await self._reverse(connection, entry, EntryKind.REDO)

        return await self._store.shield(self._make(ask))

    async def links(self, lesson: int) -> list[Link]:
        asked = self._about(lesson)
        return await asyncio.to_thread(self._advise, lambda one: one.links(*asked))

    async def suggestions(self, lesson: int, count: int = 8) -> list[Suggestion]:
        asked = *self._about(lesson), count
        return await asyncio.to_thread(self._advise, lambda one: one.suggestions(*asked))

    def warm_up(self) -> asyncio.Future[None]:
        """Prepare in the background what the first pin would otherwise wait for."""
        work = asyncio.get_running_loop().run_in_executor(
            None, self._warm_up, self._replica.problem
        )
        work.add_done_callback(self._store.report_failed)
        return work

    def _about(self, lesson: int) -> tuple[Problem, Timetable, int]:
        problem = self._replica.problem
        return problem, dict(self._replica.timetable), row_of(problem, "lessons", lesson).id

    async def _undo(self, chosen: int | None) -> Edited:
        async def ask(connection: AsyncConnection) -> _Request:
            entry = await journal.to_undo(connection, user_name(), chosen)
            if entry is None:
                raise Refused(_("There is nothing to undo."))
            return await self._reverse(connection, entry, EntryKind.UNDO)

        self._store.database.require_writable()
        await self._runner.save()  # so that a run that has just begun is in the journal
        async with self._store.mutex, self._store.reading() as connection:
            ends_run = (await ask(connection)).ends_run
        if ends_run:
            await self._runner.stop()
        return await self._make(ask)

    def _advise(self, question: Callable[["Adviser"], _T]) -> _T:
        """Blocking. The first call loads the kernels, and may compile them."""
        with self._advising, compile_faults():
            return question(self._adviser)

    def _warm_up(self, problem: Problem) -> None:
        """Blocking. It never compiles, since a quit would have to wait for that."""
        if problem.lessons and is_compiled():
            self._advise(lambda adviser: adviser.settle(problem, {}))
            refusal(
                problem, next(iter(problem.lessons)), Pin(0, 0)
            )  # to build the indexes that it caches

    @cached_property
    def _adviser(self) -> "Adviser":
        from solver.adviser import Adviser

        return Adviser()

    async def _reverse(
        self, connection: AsyncConnection, entry: Entry, action: EntryKind
    ) -> _Request:
        last, effect = await journal.last_effect(connection, entry.id)
        ends_run = effect.origin is not None
        if ends_run:
            self._runner.require_no_other()
        since = await journal.entries_after(connection, last)
        colleagues = (done for later, done in since if later.author != user_name())
        kept = {lesson for done in colleagues for lesson in done.moves}
        edit = reversal(effect, self._replica.timetable, kept)
        reversing = Entry(action=action, description=entry.description, about=entry.id)
        return _Request(reversing, edit, ends_run)

    async def _make(self, ask: _Ask, carry_on: bool = False) -> Edited:
        store, replica = self._store, self._replica
        store.database.require_writable()
        async with store.mutex:
            # Planning may have to compile, which is too long to keep other writers waiting.
            async with store.reading() as connection:
                request, seen = await ask(connection), replica.stamp
            planned = await self._plan(request)
            async with store.writing() as connection:
                if replica.stamp != seen:
                    request = await ask(connection)
                    planned = await self._plan(request)
                if request.entry.action is EntryKind.EDIT and not planned.effect.is_something:
                    return Edited(request.entry, (), {}, {})
                follow_up = self._follow_up(planned) if carry_on else None
                notice = await self._commit(
                    connection, request.entry, planned, follow_up is not None
                )
        if follow_up:
            try:
                await self._runner.start(follow_up, journalled=False)
            except StorageError as fault:  # the edit itself stands
                store.report(fault)
        return notice

    async def _plan(self, request: _Request) -> Plan:
        def settle(problem: Problem, timetable: Timetable, wanted: Mapping[int, Pin]) -> Settlement:
            return self._advise(lambda adviser: adviser.settle(problem, timetable, wanted))

        return await asyncio.to_thread(
            plan,
            self._replica.problem,
            self._replica.timetable,
            request.edit,
            settle,
            reversing=request.entry.action is not EntryKind.EDIT,
        )

    def _follow_up(self, planned: Plan) -> Options | None:
        """The options of the run that should follow the edit, if one should."""
        replica, outcome = self._replica, self._store.outcome
        if self._store.state is not RunState.IDLE or not concerns_search(planned.effect):
            return None
        if outcome and outcome.status is Status.IMPOSSIBLE and planned.effect.deltas:
            return replica.run.options
        was_complete = 0 < len(replica.timetable) == len(replica.problem.lessons)
        # Before the first run the dispatcher is still entering data: a new lesson starts no run.
        displaced = None in planned.effect.moves.values()
        if was_complete and planned.leaves_waiting and (replica.run.number or displaced):
            return replace(replica.run.options, first=True, count=1, seconds=None)
        return None

    async def _commit(
        self, connection: AsyncConnection, entry: Entry, planned: Plan, sets_run_going: bool
    ) -> Edited:
        store, replica, effect = self._store, self._replica, planned.effect
        if sets_run_going:  # one undo takes back both the edit and the run
            effect = replace(effect, origin=dict(replica.timetable))
        verdict, searched = replica.run.outcome, concerns_search(effect)
        # Moving lessons does not outdate a proof that there is no timetable.
        proved = verdict is not None and verdict.status is Status.IMPOSSIBLE
        stands = not searched or (proved and not effect.deltas)
        progress = replace(store.progress, penalty=None) if searched else store.progress
        run = replace(
            replica.run, events=(), progress=progress, outcome=verdict if stands else None
        )
        (entry,) = await store.commit(connection, run, (replace(entry, at=now()), effect))
        if searched:
            store.update_run()
        store.progress, store.outcome = progress, store.outcome if stands else None
        notice = Edited(entry, effect.deltas, effect.moves, effect.before, planned.events)
        store.notify(notice)
        return notice
