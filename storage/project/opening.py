"""Opening a file as a project: is it ours, is it whole, and is its format today's?"""

import asyncio
from functools import partial
from pathlib import Path

from sqlmodel import SQLModel

from solver.text.language import _
from storage.project import faults, tables
from storage.project.database import Database
from storage.project.faults import ProjectError, explained


async def open_database(path: Path, *, read_only: bool = False) -> Database:
    database = Database(path, read_only=read_only)
    await database.open()
    try:
        if await _format_of(database) < tables.FORMAT:
            await _upgrade(database)
    except BaseException:
        await database.close()
        raise
    return database


async def is_current(path: Path) -> bool:
    """If not, writing to it would upgrade it, and an earlier release could no longer open it."""
    database = Database(path, read_only=True)
    await database.open()
    try:
        return await _format_of(database) == tables.FORMAT
    finally:
        await database.close()


async def _format_of(database: Database) -> int:
    async with database.reading() as connection:
        ask = connection.exec_driver_sql
        if (await ask("PRAGMA application_id")).scalar() != tables.APPLICATION_ID:
            raise ProjectError(faults.FOREIGN, database.name)
        found = str((await ask("SELECT version_num FROM alembic_version")).scalar_one())
        if not (found.isdecimal() and len(found) < 9 and 1 <= int(found) <= tables.FORMAT):
            raise ProjectError(faults.NEWER, database.name, found[:32])
        verdict = str((await ask("PRAGMA quick_check(1)")).scalar())
        if verdict != "ok":
            raise ProjectError(faults.DAMAGED, database.name, verdict.splitlines()[-1])
        present = (await ask("SELECT name FROM sqlite_master")).scalars().all()
        if int(found) == tables.FORMAT and (lost := SQLModel.metadata.tables.keys() - present):
            detail = _("the table {name} is missing").format(name=min(lost))
            raise ProjectError(faults.DAMAGED, database.name, detail)
    return int(found)


async def _upgrade(database: Database) -> None:
    from storage.project.migrations import upgrade  # Alembic is slow to import

    if database.read_only:
        await database.read_converted(partial(upgrade.upgrade_copy, name=database.name))
    elif database.path:
        with explained(database.name):
            await asyncio.to_thread(upgrade.upgrade, database.path)
