"""Stored timetables: the current one, the named versions and the base set."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Table
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlmodel import col, select

from solver.model import Placement, Timetable
from solver.model.deltas import Moves
from storage.project.codec import decode, place_columns
from storage.project.records import Version, now, user_name
from storage.project.rows import put_all
from storage.project.tables import VersionRow, orm, table

_CURRENT, _KEPT, _BASE = table("placements"), table("version_placements"), table("base_set")


async def read_moves(connection: AsyncConnection, since: int) -> Moves:
    """What has changed in the current timetable after the stamp `since`."""
    return await _read(connection, _CURRENT, _CURRENT.c.stamp > since)


async def write_moves(
    connection: AsyncConnection, moves: Mapping[int, Placement | None], stamp: int
) -> None:
    await _write(connection, _CURRENT, moves, stamp=stamp)


async def read_versions(connection: AsyncConnection) -> list[Version]:
    async with orm(connection) as rows:
        found = await rows.exec(select(VersionRow).order_by(col(VersionRow.id).desc()))
        return [_version(row) for row in found]


async def read_version(connection: AsyncConnection, version: int) -> Timetable:
    return placed(await _read(connection, _KEPT, _KEPT.c.version == version))


async def add_version(connection: AsyncConnection, name: str, timetable: Timetable) -> Version:
    row = VersionRow(name=name, author=user_name(), at=now().isoformat(), placed=len(timetable))
    async with orm(connection) as rows:
        rows.add(row)
    await _write(connection, _KEPT, timetable, version=row.id)
    return _version(row)


async def rename_version(connection: AsyncConnection, version: int, name: str) -> None:
    async with orm(connection) as rows:
        if row := await rows.get(VersionRow, version):
            row.name = name


async def delete_version(connection: AsyncConnection, version: int) -> None:
    await connection.execute(_KEPT.delete().where(_KEPT.c.version == version))
    async with orm(connection) as rows:
        if row := await rows.get(VersionRow, version):
            await rows.delete(row)


async def read_base_set(connection: AsyncConnection) -> list[Timetable]:
    ranks = await connection.scalars(select(_BASE.c.rank).distinct().order_by(_BASE.c.rank))
    return [placed(await _read(connection, _BASE, _BASE.c.rank == rank)) for rank in ranks.all()]


async def write_base_set(connection: AsyncConnection, timetables: Sequence[Timetable]) -> None:
    await connection.execute(_BASE.delete())
    for rank, timetable in enumerate(timetables):
        await _write(connection, _BASE, timetable, rank=rank)


def placed(moves: Moves) -> dict[int, Placement]:
    return {lesson: at for lesson, at in moves.items() if at is not None}


def _version(row: VersionRow) -> Version:
    version: Version = decode(Version, {name: getattr(row, name) for name in Version._fields})
    return version


async def _read(connection: AsyncConnection, source: Table, which: ColumnElement[bool]) -> Moves:
    columns = source.c["lesson", "day", "period", "phase", "room"]
    found = await connection.execute(source.select().with_only_columns(*columns).where(which))
    rows = {lesson: None if at[0] is None else at for lesson, *at in found.all()}
    moves: Moves = decode(Moves, rows)
    return moves


async def _write(
    connection: AsyncConnection, target: Table, moves: Mapping[int, Placement | None], **same: Any
) -> None:
    rows = [{"lesson": int(lesson), **place_columns(at), **same} for lesson, at in moves.items()]
    await put_all(connection, target.name, rows)
