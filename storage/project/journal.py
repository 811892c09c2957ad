"""The journal of edits, which gives history, undo, and news for other processes."""

from collections.abc import Iterator
from dataclasses import fields, replace
from datetime import datetime
from functools import cache
from typing import Any

from sqlalchemy import ColumnElement, Text, cast, func, update
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlalchemy.orm import load_only
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from solver.model import Timetable
from solver.model.deltas import Delta, Moves
from storage.project.codec import decode, decode_deltas, encode, encode_deltas
from storage.project.records import Effect, Entry, EntryKind
from storage.project.tables import EntryRow, orm

_ENTRY = tuple(field.name for field in fields(Entry))
_EFFECT = ("deltas", "before", "moves", "fingerprint")
_id, _about, _undone = col(EntryRow.id), col(EntryRow.about), col(EntryRow.undone)
_author, _action = col(EntryRow.author), col(EntryRow.action)
_DONE_ANEW = _action.in_((EntryKind.EDIT, EntryKind.FILL))


async def append(connection: AsyncConnection, entry: Entry, effect: Effect) -> Entry:
    """Returns the entry with its id."""
    row = EntryRow(
        **encode(Entry, entry) | {"id": None},
        deltas=encode_deltas(effect.deltas),
        before=encode(Moves, effect.before),
        moves=encode(Moves, effect.moves),
        origin=encode(Timetable | None, effect.origin),
        fingerprint=effect.fingerprint,
    )
    async with orm(connection) as rows:
        rows.add(row)
        if entry.about is not None:
            undone = entry.action is EntryKind.UNDO
            await rows.exec(update(EntryRow).filter_by(id=entry.about).values(undone=undone))
    return replace(entry, id=row.id)


async def history(
    connection: AsyncConnection, count: int, before: int | None = None
) -> list[Entry]:
    earlier = [] if before is None else [_id < before]
    return await _latest(connection, count, _action != EntryKind.KEEP, *earlier)


async def landmarks(connection: AsyncConnection) -> tuple[int, datetime | None]:
    """The id of the last entry, and when a run first moved a lesson."""
    first_fill = select(func.min(EntryRow.at)).where(_action == EntryKind.FILL).scalar_subquery()
    last, at = (await connection.execute(select(func.max(_id), first_fill.correlate(None)))).one()
    return last or 0, decode(datetime | None, at)


async def entries_after(connection: AsyncConnection, last: int) -> list[tuple[Entry, Effect]]:
    """In order, and without their origins."""
    found = await _rows(connection, (*_ENTRY, *_EFFECT), None, _id > last)
    return [(_entry(row), _effect(row, None)) for row in reversed(found)]


async def to_undo(connection: AsyncConnection, author: str, entry: int | None) -> Entry | None:
    """The given edit or fill, or the author's latest, if it still stands."""
    which = _author == author if entry is None else _id == entry
    return next(iter(await _latest(connection, 1, which, _DONE_ANEW, ~_undone)), None)


async def to_redo(connection: AsyncConnection, author: str) -> Entry | None:
    """What the author undid last, unless they have done something new since."""
    own = _author == author
    since = next((entry.id for entry in await _latest(connection, 1, own, _DONE_ANEW)), 0)
    undone = select(_id).where(_undone).correlate(None)
    waiting = _action == EntryKind.UNDO, _id > since, _about.in_(undone)
    for undo in await _latest(connection, 1, own, *waiting):
        return (await _latest(connection, 1, _id == undo.about))[0]
    return None


async def last_effect(connection: AsyncConnection, entry: int) -> tuple[int, Effect]:
    """The id and effect of an entry, or of its latest undo or redo: the one to reverse next."""
    (row,) = await _rows(connection, (*_EFFECT, "origin"), 1, (_id == entry) | (_about == entry))
    return row.id, _effect(row, row.origin)


async def deltas_of_rule(connection: AsyncConnection, rule: int) -> Iterator[Delta]:
    """Those that stand, the latest first."""
    mentions = cast(EntryRow.deltas, Text).contains(f'["rules",{rule:d},')
    found = await _rows(connection, ("deltas",), None, mentions, _DONE_ANEW, ~_undone)
    deltas = [delta for row in found for delta in decode_deltas(row.deltas)]
    return (delta for delta in deltas if (delta.table, delta.key) == ("rules", rule))


async def _latest(
    connection: AsyncConnection, count: int, *which: ColumnElement[bool]
) -> list[Entry]:
    return [_entry(row) for row in await _rows(connection, _ENTRY, count, *which)]


async def _rows(
    connection: AsyncConnection,
    columns: tuple[str, ...],
    count: int | None,
    *which: ColumnElement[bool],
) -> list[EntryRow]:
    """The latest first, with only these columns: the others may hold whole timetables."""
    async with orm(connection) as rows:
        return list(await rows.exec(_query(columns).where(*which).limit(count)))


@cache
def _query(columns: tuple[str, ...]) -> SelectOfScalar[EntryRow]:
    only = load_only(*(getattr(EntryRow, name) for name in columns))
    return select(EntryRow).options(only).order_by(_id.desc())


def _entry(row: EntryRow) -> Entry:
    entry: Entry = decode(Entry, {name: getattr(row, name) for name in _ENTRY})
    return entry


def _effect(row: EntryRow, origin: Any) -> Effect:
    return Effect(
        deltas=decode_deltas(row.deltas),
        before=decode(Moves, row.before),
        moves=decode(Moves, row.moves),
        origin=decode(Timetable | None, origin),
        fingerprint=decode(int, row.fingerprint),
    )
