"""What a project keeps for looking back: its history, its named versions and the candidates."""

from collections.abc import Awaitable, Callable, Iterable
from datetime import date
from typing import TypeVar

from sqlalchemy.ext.asyncio import AsyncConnection

from solver.model import Rule, Timetable
from solver.model.fitting import fitting
from solver.text.language import _
from storage.project import journal, timetables
from storage.project.records import Entry, Version
from storage.session import past
from storage.session.edit import Refused
from storage.session.edits.rules import is_looser
from storage.session.store import Store

_T = TypeVar("_T")


class Versioning:
    """The part of Session that never changes the problem or the timetable."""

    _store: Store

    @property
    def applies_from(self) -> date | None:
        """The date from which an edit of the weekly timetable would apply; None: all term."""
        return past.applies_from(self._store.replica, self._store.since)

    def apply_from(self, since: date | None) -> None:
        """For this session alone. With None, the project decides again."""
        past.require_open(self._store.replica.problem, since)
        self._store.since = since

    async def history(self, count: int = 500, before: int | None = None) -> list[Entry]:
        """The latest entries first; `before` is an entry's id, for paging."""
        return await self._use(lambda connection: journal.history(connection, count, before))

    async def unrelaxed(self, rule: int) -> Rule | None:
        """The rule as it was before it was last relaxed, however many steps that took."""
        strict = None
        for delta in await self._use(lambda connection: journal.deltas_of_rule(connection, rule)):
            if delta.before is None or delta.after is None or is_looser(delta.before, delta.after):
                break
            if is_looser(delta.after, delta.before):
                strict = delta.before
        return strict

    async def versions(self) -> list[Version]:
        """The latest first."""
        return await self._use(timetables.read_versions)

    async def save_version(self, name: str, timetable: Timetable | None = None) -> Version:
        """Of the project's timetable, unless another is given."""

        async def save(connection: AsyncConnection) -> Version:
            free = free_name(name, await timetables.read_versions(connection))
            kept = self._store.replica.timetable if timetable is None else timetable
            return await timetables.add_version(connection, free, kept)

        return await self._use(save, writing=True)

    async def version_timetable(self, version: int) -> Timetable:
        """The saved timetable, without the lessons, slots and rooms deleted since."""

        async def read(connection: AsyncConnection) -> Timetable:
            await _require_version(connection, version)
            found = await timetables.read_version(connection, version)
            return fitting(self._store.replica.problem, found)

        return await self._use(read)

    async def rename_version(self, version: int, name: str) -> None:
        async def rename(connection: AsyncConnection) -> None:
            await _require_version(connection, version)
            free = free_name(name, await timetables.read_versions(connection), version)
            await timetables.rename_version(connection, version, free)

        await self._use(rename, writing=True)

    async def delete_version(self, version: int) -> None:
        await self._use(lambda connection: timetables.delete_version(connection, version), True)

    async def candidates(self) -> list[Timetable]:
        """The timetables of the latest run that was asked for several, best first."""
        found = await self._use(timetables.read_base_set)
        return [fitting(self._store.replica.problem, timetable) for timetable in found]

    async def _use(
        self, work: Callable[[AsyncConnection], Awaitable[_T]], writing: bool = False
    ) -> _T:
        async def in_transaction() -> _T:
            store = self._store
            async with (
                store.mutex,
                store.writing() if writing else store.reading() as connection,
            ):
                return await work(connection)

        return await self._store.shield(in_transaction())


async def _require_version(connection: AsyncConnection, version: int) -> None:
    if all(found.id != version for found in await timetables.read_versions(connection)):
        raise Refused(_("That version has been deleted."))


def free_name(name: str, versions: Iterable[Version], renamed: int | None = None) -> str:
    """The name as it would be stored, or Refused if it is empty or another version has it."""
    name = name.strip()
    if not name:
        raise Refused(_("A version needs a name."))
    for found in versions:
        if found.name.casefold() == name.casefold() and found.id != renamed:
            raise Refused(_("There is already a version named “{name}”.").format(name=found.name))
    return name
