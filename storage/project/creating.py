"""Making a project file. It appears whole, or not at all."""

import os
import secrets
import sqlite3
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing, suppress
from glob import escape
from pathlib import Path

from sqlalchemy.ext.asyncio import AsyncConnection
from sqlmodel import SQLModel

from solver.model import Problem, Timetable
from solver.model.fitting import fitting
from solver.validate import faults as faults_of
from storage.errors import InputError
from storage.files import check_writable
from storage.project import faults, tables
from storage.project.database import Database
from storage.project.faults import ProjectError, explained
from storage.project.rows import write_problem
from storage.project.settings import Settings, write_settings
from storage.project.sharing import beside, in_turn, share_like, share_with_folder, sync
from storage.project.timetables import write_moves

_ABANDONED = 3600  # seconds after which a draft can only be a killed process's


async def create_project(
    path: Path,
    problem: Problem,
    timetable: Timetable | None = None,
    *,
    overwrite: bool = False,
    settings: Settings | None = None,
) -> None:
    _check_target(path, overwrite)
    database = await scratch_database(problem, timetable, str(path), settings)
    try:
        await copy_project(database, path, overwrite=overwrite)
    finally:
        await database.close()


async def scratch_database(
    problem: Problem,
    timetable: Timetable | None = None,
    name: str = "",
    settings: Settings | None = None,
) -> Database:
    """A project in memory. `name` is for messages."""
    database = Database(None)
    database.name = name or problem.name
    if found := faults_of(problem):
        raise InputError(database.name, "", "\n".join(found))
    await database.open()
    try:
        async with database.writing() as connection:
            await _create_schema(connection)
            await write_problem(connection, problem)
            await write_moves(connection, fitting(problem, timetable or {}), stamp=0)
            if settings:
                await write_settings(connection, settings, stamp=0)
    except BaseException:
        await database.close()
        raise
    return database


async def copy_project(database: Database, path: Path, *, overwrite: bool = False) -> None:
    _check_target(path, overwrite)
    with explained(path):
        async with _drafted(Path(os.path.realpath(path)), overwrite) as draft:
            await database.copy_to(draft)


async def _create_schema(connection: AsyncConnection) -> None:
    # What the migrations would make (a test holds them equal), without importing Alembic.
    await connection.run_sync(SQLModel.metadata.create_all, checkfirst=False)
    for statement in (
        f"PRAGMA application_id = {tables.APPLICATION_ID}",
        "CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL PRIMARY KEY)",
        f"INSERT INTO alembic_version VALUES ('{tables.FORMAT}')",
    ):
        await connection.exec_driver_sql(statement)


def _check_target(path: Path, overwrite: bool) -> None:
    if os.path.exists(path) and not overwrite:
        raise ProjectError(faults.EXISTS, path)
    check_writable(path)


@asynccontextmanager
async def _drafted(path: Path, overwrite: bool) -> AsyncIterator[Path]:
    """An empty file beside `path`, which takes its place if the block ends well."""
    for old in path.parent.glob(f".{escape(path.name)}.*.draft*"):
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _ABANDONED:
                old.unlink()
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.draft")
    draft.touch(exist_ok=False)
    try:
        yield draft
        async with in_turn(path.parent):
            _check_target(path, overwrite)
            if path.exists():
                _retire(path)
                share_like(path, draft)
            else:
                share_with_folder(draft)
            for suffix in ("-wal", "-shm"):  # a dead project's log would corrupt the new one
                beside(path, suffix).unlink(missing_ok=True)
            draft.replace(path)
        sync(path.parent)
    finally:
        for suffix in ("", "-journal", "-wal", "-shm"):
            beside(draft, suffix).unlink(missing_ok=True)


def _retire(path: Path) -> None:
    """Fold the old project's log into it, so that it stays whole until it is replaced."""
    try:
        with explained(path), closing(sqlite3.connect(path, timeout=0.5)) as old:
            old.execute("PRAGMA locking_mode = EXCLUSIVE")
            old.execute("BEGIN EXCLUSIVE")
    except ProjectError as fault:
        if fault.reason == faults.LOCKED:
            raise ProjectError(faults.IN_USE, path) from fault
        if fault.reason not in (faults.FOREIGN, faults.DAMAGED):
            raise
