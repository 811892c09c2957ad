"""Connections to SQLite. This is the only module that touches a private name of aiosqlite."""

import json
import os
import sqlite3
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any
from urllib.parse import quote

import aiosqlite
from sqlalchemy import URL, NullPool
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

# The first that lets someone who may only read a project follow its log.
LEAST_SQLITE = (3, 22)

# How a file is opened.
WRITABLE = "mode=rw"
FOLLOWING = "mode=ro"  # it needs the log and the log's index, and would make them
FROZEN = "immutable=1"  # with no locks, and no look at the log
UNINDEXED = "mode=ro&vfs=unix-none"  # with no locks, and the log's index built in memory

to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode

Opener = Callable[[], sqlite3.Connection]


def open_file(path: Path, mode: str) -> sqlite3.Connection:
    # SQLite's own waits grow until a busy writer starves us, so the caller does the waiting.
    uri = f"file:{quote(os.fsencode(path))}?{mode}"
    return sqlite3.connect(uri, uri=True, isolation_level=None, timeout=0.02)


def open_memory() -> sqlite3.Connection:
    return sqlite3.connect(":memory:", isolation_level=None)


def open_copy(path: Path, mode: str) -> sqlite3.Connection:
    """A copy in memory of the file as it stands."""
    copy = open_memory()
    try:
        with closing(open_file(path, mode)) as source:
            if mode == UNINDEXED:
                source.execute("PRAGMA locking_mode = EXCLUSIVE")
            # A backup would wait for ever on a locked file, so take the lock to read first.
            source.executescript("PRAGMA busy_timeout = 2000; BEGIN; PRAGMA schema_version")
            source.backup(copy)
    except BaseException:
        copy.close()
        raise
    return copy


async def connect(opener: Opener) -> AsyncConnection:
    """A connection that begins no transaction by itself. `opener` runs in its thread."""

    async def start() -> Any:
        starting = aiosqlite.Connection(opener, iter_chunk_size=64)
        starting._thread.daemon = True  # a forgotten close must not hang the exit
        return await starting

    engine = create_async_engine(
        URL.create("sqlite+aiosqlite"),
        async_creator=start,
        poolclass=NullPool,
        json_serializer=to_json,
        json_deserializer=lambda cell: json.loads(str(cell)),  # a damaged one may be a number
    )
    return await engine.connect()


async def driver_of(connection: AsyncConnection) -> aiosqlite.Connection:
    driver = (await connection.get_raw_connection()).driver_connection
    assert isinstance(driver, aiosqlite.Connection)
    return driver
