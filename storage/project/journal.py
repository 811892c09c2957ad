"""The journal of edits, which gives history, undo, and news for other processes."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any

from sqlalchemy import ColumnElement, Row, Text, cast, null, select
from sqlalchemy.ext.asyncio import AsyncConnection

from solver.model import Timetable
from solver.model.deltas import Delta, Moves
from storage.project.codec import decode, decode_deltas, encode, encode_deltas
from storage.project.records import Effect, Entry, EntryKind
from storage.project.tables import table

_JOURNAL = table("journal")
_ENTRY = [_JOURNAL.c[field.name] for field in fields(Entry)]
_EFFECT = [_JOURNAL.c.deltas, _JOURNAL.c.before, _JOURNAL.c.moves]
_DONE_ANEW = _JOURNAL.c.action.in_((EntryKind.EDIT, EntryKind.FILL))


async def append(connection: AsyncConnection, entry: Entry, effect: Effect) -> Entry:
    """Returns the entry with its id."""
    row = encode(Entry, entry) | {
        "id": None,
        "deltas": encode_deltas(effect.deltas),
        "before": encode(Moves, effect.before),
        "moves": encode(Moves, effect.moves),
        "origin": encode(Timetable | None, effect.origin),
    }
    added = await connection.execute(_JOURNAL.insert(), row)
    if entry.about is not None:
        marking = _JOURNAL.update().where(_JOURNAL.c.id == entry.about)
        await connection.execute(marking.values(undone=entry.action is EntryKind.UNDO))
    return replace(entry, id=added.lastrowid)


async def history(
    connection: AsyncConnection, count: int, before: int | None = None
) -> list[Entry]:
    return await _latest(connection, count, *([] if before is None else [_JOURNAL.c.id < before]))


async def entries_after(connection: AsyncConnection, last: int) -> list[tuple[Entry, Effect]]:
    """In order, and without their origins."""
    query = select(*_ENTRY, *_EFFECT, null().label("origin")).where(_JOURNAL.c.id > last)
    found = await connection.execute(query.order_by(_JOURNAL.c.id))
    return [(_entry(row), _effect(row)) for row in found]


async def to_undo(connection: AsyncConnection, author: str, entry: int | None) -> Entry | None:
    """The given edit or fill, or the author's latest, if it still stands."""
    which = _JOURNAL.c.author == author if entry is None else _JOURNAL.c.id == entry
    return next(iter(await _latest(connection, 1, which, _DONE_ANEW, ~_JOURNAL.c.undone)), None)


async def to_redo(connection: AsyncConnection, author: str) -> Entry | None:
    """What the author undid last, unless they have done something new since."""
    own = _JOURNAL.c.author == author
    since = next((entry.id for entry in await _latest(connection, 1, own, _DONE_ANEW)), 0)
    undone = select(_JOURNAL.c.id).where(_JOURNAL.c.undone).correlate(None)
    waiting = (
        _JOURNAL.c.action == EntryKind.UNDO,
        _JOURNAL.c.id > since,
        _JOURNAL.c.about.in_(undone),
    )
    for undo in await _latest(connection, 1, own, *waiting):
        return (await _latest(connection, 1, _JOURNAL.c.id == undo.about))[0]
    return None


async def last_effect(connection: AsyncConnection, entry: int) -> tuple[int, Effect]:
    """The id and effect of an entry, or of its latest undo or redo: the one to reverse next."""
    chain = _JOURNAL.select().where((_JOURNAL.c.id == entry) | (_JOURNAL.c.about == entry))
    row = (await connection.execute(chain.order_by(_JOURNAL.c.id.desc()).limit(1))).one()
    return row.id, _effect(row)


async def deltas_of_rule(connection: AsyncConnection, rule: int) -> Iterator[Delta]:
    """Those that stand, the latest first."""
    mentions = cast(_JOURNAL.c.deltas, Text).contains(f'["rules",{rule:d},')
    query = select(_JOURNAL.c.deltas).where(mentions, _DONE_ANEW, ~_JOURNAL.c.undone)
    found = await connection.scalars(query.order_by(_JOURNAL.c.id.desc()))
    deltas = [delta for data in found for delta in decode_deltas(data)]
    return (delta for delta in deltas if (delta.table, delta.key) == ("rules", rule))


async def _latest(
    connection: AsyncConnection, count: int, *which: ColumnElement[bool]
) -> list[Entry]:
    query = select(*_ENTRY).where(*which).order_by(_JOURNAL.c.id.desc()).limit(count)
    return [_entry(row) for row in await connection.execute(query)]


def _entry(row: Row[*tuple[Any, ...]]) -> Entry:
    entry: Entry = decode(Entry, row._asdict())
    return entry


def _effect(row: Row[*tuple[Any, ...]]) -> Effect:
    return Effect(
        deltas=decode_deltas(row.deltas),
        before=decode(Moves, row.before),
        moves=decode(Moves, row.moves),
        origin=decode(Timetable | None, row.origin),
    )
