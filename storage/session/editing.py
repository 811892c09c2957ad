"""Edits, undo and redo. Each is planned and committed, and only then shown and given to the run."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from sqlalchemy.ext.asyncio import AsyncConnection

from solver.advice import Settlement
from solver.events import Options, Status
from solver.model import Pin, Problem, Timetable
from solver.model.filters import EVERYTHING
from solver.text.language import _
from storage.errors import StorageError
from storage.project import journal
from storage.project.records import Entry, EntryKind, now, user_name
from storage.session.advising import Advising
from storage.session.edit import Edit, Refused
from storage.session.notices import Edited, RunState
from storage.session.planning import (
    Plan,
    Preview,
    concerns_search,
    fingerprint,
    is_overtaken,
    plan,
    reversal,
)
from storage.session.runner import Runner
from storage.session.store import Store


class _Request(NamedTuple):
    entry: Entry
    edit: Edit
    ends_run: bool = False  # it takes back what a run did
    overtaken: bool = False


class _Outdated(Exception):
    """The edit would no longer do what its preview showed."""


# Reads what is to be done. It is called again if another process commits during the planning.
_Ask = Callable[[AsyncConnection], Awaitable[_Request]]
# Is shown each preview, and raises Declined to stop the edit. With True it must ask the dispatcher.
Approve = Callable[[Preview, bool], Awaitable[None]]


def _asking_for(edit: Edit) -> _Ask:
    async def ask(connection: AsyncConnection) -> _Request:
        return _Request(Entry(action=EntryKind.EDIT, description=edit.description), edit)

    return ask


class Editing(Advising):
    """The part of Session that changes the problem and the timetable."""

    def __init__(self, store: Store, runner: Runner, carry_on: bool) -> None:
        super().__init__(store)
        self.carry_on = carry_on  # whether an edit may start a run to place what it took off
        self.approve: Approve | None = None  # with none, edits are made unseen
        self._runner = runner

    async def edit(self, edit: Edit, *, ask: bool = False) -> Edited:
        """Settle and commit an edit, or raise Refused. Listeners get the same notice, unless
        the edit turned out to change nothing. With `ask` the dispatcher sees its preview even
        if it moves only what it points at: pass that for an edit of many rows or lessons."""
        return await self._approved(_asking_for(edit), ask)

    async def preview(self, edit: Edit) -> Preview:
        """What `edit` would do now, or Refused. It changes nothing."""
        return await self._preview(_asking_for(edit))

    async def preview_undo(self, entry: int | None = None) -> Preview:
        return await self._preview(self._undoing(entry))

    async def undo(self, entry: int | None = None) -> Edited:
        """Take back this user's latest edit or fill, or the given entry of anyone's."""
        self._store.database.require_writable()
        await self._store.shield(self._runner.save())  # so that a new run is in the journal
        return await self._approved(self._undoing(entry), True)

    async def redo(self) -> Edited:
        async def ask(connection: AsyncConnection) -> _Request:
            entry = await journal.to_redo(connection, user_name())
            if entry is None:
                raise Refused(_("There is nothing to redo."))
            return await self._reverse(connection, entry, EntryKind.REDO)

        return await self._approved(ask, True)

    def _undoing(self, chosen: int | None) -> _Ask:
        async def ask(connection: AsyncConnection) -> _Request:
            entry = await journal.to_undo(connection, user_name(), chosen)
            if entry is None:
                raise Refused(_("There is nothing to undo."))
            return await self._reverse(connection, entry, EntryKind.UNDO)

        return ask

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
        return _Request(reversing, edit, ends_run, is_overtaken(effect, self._replica.timetable))

    async def _approved(self, ask: _Ask, insist: bool) -> Edited:
        """No lock is held while the dispatcher thinks, so the preview may go out of date."""
        self._store.database.require_writable()
        while True:
            shown = None
            if self.approve is not None:
                shown = await self._preview(ask)
                await self.approve(shown, insist)
            with suppress(_Outdated):
                return await self._store.shield(self._make(ask, shown))

    async def _preview(self, ask: _Ask) -> Preview:
        async def foresee() -> Preview | Refused:
            try:
                return await self._foresee(ask)
            except Refused as refused:  # if the caller has gone, this is no fault to report
                return refused

        if isinstance(found := await self._store.shield(foresee()), Refused):
            raise found
        return found

    async def _foresee(self, ask: _Ask) -> Preview:
        store, replica = self._store, self._replica
        async with store.mutex:
            async with store.reading() as connection:
                request = await ask(connection)
            planned = await self._plan(request)
            return Preview(
                request.entry,
                replica.problem,
                dict(replica.timetable),
                planned,
                beyond=frozenset(planned.effect.moves.keys() - request.edit.pointed_at),
                running=store.state is RunState.RUNNING,
                starts_run=self._follow_up(request, planned) is not None,
                ends_run=request.ends_run and store.state is not RunState.IDLE,
                overtaken=request.overtaken,
            )

    async def _make(self, ask: _Ask, shown: Preview | None) -> Edited:
        store, replica = self._store, self._replica
        if store.live_run:
            async with store.mutex, store.reading() as connection:
                request = await ask(connection)
            if request.ends_run and (shown is None or shown.entry.about == request.entry.about):
                await self._runner.stop()
        async with store.mutex:
            # Planning may have to compile, which is too long to keep other writers waiting.
            async with store.reading() as connection:
                request, seen = await ask(connection), replica.stamp
            planned = await self._plan_as_shown(request, shown)
            async with store.writing() as connection:
                if replica.stamp != seen:
                    request = await ask(connection)
                    planned = await self._plan_as_shown(request, shown)
                if request.entry.action is EntryKind.EDIT and not planned.effect.is_something:
                    return Edited(request.entry, (), {}, {})
                follow_up = self._follow_up(request, planned)
                notice = await self._commit(
                    connection, request.entry, planned, follow_up is not None
                )
        if follow_up:
            try:
                await self._runner.start(follow_up, journalled=False)
            except StorageError as fault:  # the edit itself stands
                store.report(fault)
        return notice

    async def _plan_as_shown(self, request: _Request, shown: Preview | None) -> Plan:
        if shown is None:
            return await self._plan(request)
        if request.entry.about != shown.entry.about:
            raise _Outdated
        if shown.is_for(self._replica.problem, self._replica.timetable):
            return shown.plan
        planned = await self._plan(request)
        # A run never stands still, so its moves can be no part of what was agreed.
        if planned.effect.moves != shown.plan.effect.moves and not (
            shown.running or shown.ends_run
        ):
            raise _Outdated
        return planned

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

    def _follow_up(self, request: _Request, planned: Plan) -> Options | None:
        """The options of the run that should follow the edit, if one should."""
        replica, outcome = self._replica, self._store.outcome
        if not (self.carry_on and (request.entry.action is EntryKind.EDIT or request.overtaken)):
            return None
        if self._store.state is not RunState.IDLE or not concerns_search(planned.effect):
            return None
        if outcome and outcome.status is Status.IMPOSSIBLE and planned.effect.deltas:
            is_whole = planned.effect.moves and not planned.leaves_waiting
            return None if is_whole else replica.run.options
        was_complete = 0 < len(replica.timetable) == len(replica.problem.lessons)
        # Before the first run the dispatcher is still entering data: a new lesson starts no run.
        displaced = None in planned.effect.moves.values()
        if was_complete and planned.leaves_waiting and (replica.run.number or displaced):
            return replace(
                replica.run.options, first=True, count=1, seconds=None, within=EVERYTHING
            )
        return None

    async def _commit(
        self, connection: AsyncConnection, entry: Entry, planned: Plan, sets_run_going: bool
    ) -> Edited:
        store, replica, effect = self._store, self._replica, planned.effect
        if sets_run_going:  # one undo takes back both the edit and the run
            effect = replace(effect, origin=dict(replica.timetable))
        elif store.state is not RunState.IDLE:
            effect = replace(effect, fingerprint=fingerprint(planned.timetable))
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
