"""Edits, undo and redo: each planned, committed, and only then shown and given to the run."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from sqlalchemy.ext.asyncio import AsyncConnection

from solver.advice import Settlement
from solver.check import refusal
from solver.events import Options, Status
from solver.kernels.native.cache import is_compiled
from solver.model import Pin, Problem, Timetable
from solver.text.language import _
from storage.errors import StorageError
from storage.project import journal
from storage.project.records import Action, Entry, now, user_name
from storage.session.compiling import compile_faults
from storage.session.driver import Driver
from storage.session.edit import Edit, Refused
from storage.session.ledger import Ledger
from storage.session.notices import Edited, RunState
from storage.session.planning import Plan, plan, reversal

if TYPE_CHECKING:
    from solver.adviser import Adviser

_T = TypeVar("_T")


class _Request(NamedTuple):
    entry: Entry
    edit: Edit
    trusted: bool = False
    ends_run: bool = False  # it takes back what a run did


_Ask = Callable[[AsyncConnection], Awaitable[_Request]]


class Editor:
    def __init__(self, ledger: Ledger, driver: Driver) -> None:
        self._ledger, self._replica, self._driver = ledger, ledger.replica, driver
        self._advising = Lock()

    async def edit(self, edit: Edit, carry_on: bool) -> Edited:
        async def ask(connection: AsyncConnection) -> _Request:
            return _Request(Entry(action=Action.EDIT, description=edit.description), edit)

        return await self._make(ask, carry_on)

    async def undo(self, chosen: int | None) -> Edited:
        async def ask(connection: AsyncConnection) -> _Request:
            entry = await journal.to_undo(connection, user_name(), chosen)
            if entry is None:
                raise Refused(_("There is nothing to undo."))
            return await self._reverse(connection, entry, Action.UNDO)

        self._ledger.database.require_writable()
        await self._driver.save()  # so that a run that has just begun is in the journal
        async with self._ledger.mutex, self._ledger.reading() as connection:
            ends_run = (await ask(connection)).ends_run
        if ends_run:
            await self._driver.stop()
        return await self._make(ask)

    async def redo(self) -> Edited:
        async def ask(connection: AsyncConnection) -> _Request:
            entry = await journal.to_redo(connection, user_name())
            if entry is None:
                raise Refused(_("There is nothing to redo."))
            return await self._reverse(connection, entry, Action.REDO)

        return await self._make(ask)

    def advise(self, question: Callable[["Adviser"], _T]) -> _T:
        """Blocking. The first call loads the kernels, and may compile them."""
        with self._advising, compile_faults():
            return question(self._adviser)

    def warm_up(self, problem: Problem) -> None:
        """Blocking. It never compiles, since a quit would have to wait for that."""
        if problem.lessons and is_compiled():
            self.advise(lambda adviser: adviser.settle(problem, {}))
            refusal(problem, next(iter(problem.lessons)), Pin(0, 0))  # it keeps its indexes

    @cached_property
    def _adviser(self) -> "Adviser":
        from solver.adviser import Adviser

        return Adviser()

    async def _reverse(self, connection: AsyncConnection, entry: Entry, action: Action) -> _Request:
        last, effect = await journal.last_effect(connection, entry.id)
        ends_run = effect.origin is not None
        if ends_run:
            self._driver.require_no_other()
        since = await journal.entries_after(connection, last)
        others = [done for later, done in since if later.author != user_name()]
        kept = {lesson for done in others for lesson in done.moves}
        edit = reversal(effect, self._replica.timetable, kept)
        reversing = Entry(action=action, description=entry.description, about=entry.id)
        return _Request(reversing, edit, not others, ends_run)

    async def _make(self, ask: _Ask, carry_on: bool = False) -> Edited:
        ledger, replica = self._ledger, self._replica
        ledger.database.require_writable()
        async with ledger.mutex:
            # Planning may have to compile, which is too long to keep other writers waiting.
            async with ledger.reading() as connection:
                request, seen = await ask(connection), replica.stamp
            planned = await self._plan(request)
            async with ledger.writing() as connection:
                if replica.stamp != seen:
                    request = await ask(connection)
                    planned = await self._plan(request)
                if request.entry.action is Action.EDIT and not planned.effect.is_something:
                    return Edited(request.entry, (), {}, {})
                mending = self._mending(planned) if carry_on else None
                notice = await self._commit(connection, request.entry, planned, mending is not None)
        if mending:
            try:
                await self._driver.start(mending, own_entry=False)
            except StorageError as fault:  # the edit itself stands
                ledger.tell_fault(str(fault))
        return notice

    async def _plan(self, request: _Request) -> Plan:
        def settle(problem: Problem, timetable: Timetable, wanted: Mapping[int, Pin]) -> Settlement:
            return self.advise(lambda adviser: adviser.settle(problem, timetable, wanted))

        return await asyncio.to_thread(
            plan,
            self._replica.problem,
            self._replica.timetable,
            request.edit,
            settle,
            reversing=request.entry.action is not Action.EDIT,
            trusted=request.trusted,
        )

    def _mending(self, planned: Plan) -> Options | None:
        """The run that should follow the edit, if any."""
        replica, outcome = self._replica, self._ledger.outcome
        if self._ledger.state is not RunState.IDLE:
            return None
        if outcome and outcome.status is Status.IMPOSSIBLE and planned.effect.deltas:
            return replica.run.options
        was_complete = 0 < len(replica.timetable) == len(replica.problem.lessons)
        # Until the first run, adding a lesson to a few placed by hand is not a call to fill.
        displaced = None in planned.effect.moves.values()
        if was_complete and planned.leaves_waiting and (replica.run.number or displaced):
            return replace(replica.run.options, first=True, count=1, seconds=None)
        return None

    async def _commit(
        self, connection: AsyncConnection, entry: Entry, planned: Plan, sets_run_going: bool
    ) -> Edited:
        ledger, replica, effect = self._ledger, self._replica, planned.effect
        if sets_run_going:  # one undo takes back both the edit and the run
            effect = replace(effect, origin=dict(replica.timetable))
        verdict = replica.run.outcome
        stands = verdict is not None and verdict.status is Status.IMPOSSIBLE and not effect.deltas
        progress = replace(ledger.progress, penalty=None)
        run = replace(
            replica.run, events=(), progress=progress, outcome=verdict if stands else None
        )
        (entry,) = await ledger.commit(connection, run, (replace(entry, at=now()), effect))
        if ledger.update_run:
            ledger.update_run()
        ledger.progress, ledger.outcome = progress, ledger.outcome if stands else None
        notice = Edited(entry, effect.deltas, effect.moves, effect.before, planned.events)
        ledger.tell(notice)
        return notice
