"""One connection to a project file, and its transactions."""

import asyncio
import os
import sqlite3
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, closing, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.ext.asyncio import AsyncConnection

from storage.project import connecting, faults
from storage.project.connecting import Opener, driver_of, open_copy, open_file, open_memory
from storage.project.faults import ProjectError, explained
from storage.project.sharing import beside, in_turn, is_writable, share_like

PATIENCE = 10.0  # seconds to wait for another writer

_T = TypeVar("_T")
_Signature = tuple[int | None, ...]
Conversion = Callable[[sqlite3.Connection], bool]  # returns whether it was needed


class Database:
    """Faults inside its transactions come out as ProjectError. One task at a time may use it."""

    _connection: AsyncConnection

    def __init__(self, path: Path | None, *, read_only: bool = False) -> None:
        self.name = str(path or ":memory:")
        self.path = path and Path(os.path.realpath(path))
        self._refusal = faults.WATCHED if read_only else None
        self._frozen: _Signature | None = None  # of the file, if the connection cannot follow it
        self._convert: Conversion | None = None
        self._inode: int | None = None

    @property
    def read_only(self) -> bool:
        return self._refusal is not None

    async def open(self) -> None:
        _require_sqlite(self.name)
        path = self.path
        if path is None:
            return await self._connect(open_memory)
        if not os.access(path, os.R_OK):
            hidden = os.path.exists(path) or (
                os.path.exists(path.parent) and not os.access(path.parent, os.X_OK)
            )
            raise ProjectError(faults.FORBIDDEN if hidden else faults.MISSING, self.name)
        if not path.is_file():
            raise ProjectError(faults.FOREIGN, self.name)
        async with in_turn(path.parent):
            self._inode = _inode(path)
            if is_writable(path):
                await self._connect_to_write(path)
            else:
                self._refusal = self._refusal or faults.READ_ONLY
                await self._connect_to_read(path)

    async def read_converted(self, convert: Conversion) -> None:
        """From now on read a converted copy in memory, made again whenever the file changes."""
        assert self.path and self.read_only
        self._convert = convert
        await self._reconnect(self.path)

    async def close(self) -> None:
        with suppress(SQLAlchemyError):  # nothing is uncommitted, and the log outlives a failure
            await self._connection.close()

    @asynccontextmanager
    async def reading(self) -> AsyncIterator[AsyncConnection]:
        """One consistent view, which holds up no writer."""
        with explained(self.name):
            if self.path and self._frozen and self._frozen != _signature(self.path):
                await self._reconnect(self.path)
        async with self._transaction("BEGIN") as connection:
            yield connection

    @asynccontextmanager
    async def writing(self) -> AsyncIterator[AsyncConnection]:
        """The only writer from its first read, so that nothing read goes stale. Commits at exit."""
        self.require_writable()
        self._require_same_file()
        async with self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    async def version(self) -> object:
        """A value that changes when another process commits, at a tenth of a transaction's cost."""
        with explained(self.name):
            if self.path and self._frozen:
                return _signature(self.path)
            driver = await driver_of(self._connection)
            return await self._patiently(lambda: driver.execute_fetchall("PRAGMA data_version"))

    def require_writable(self) -> None:
        if self._refusal:
            raise ProjectError(self._refusal, self.name)

    async def copy_to(self, target: Path) -> None:
        """The copy is on the disk when this returns."""
        with closing(sqlite3.connect(target, check_same_thread=False)) as copy:
            await (await driver_of(self._connection)).backup(copy)
            copy.execute("PRAGMA journal_mode = WAL")

    def _require_same_file(self) -> None:
        # SQLite would go on writing to a file that nobody can open any more.
        if self.path and _inode(self.path) != self._inode:
            raise ProjectError(faults.MOVED, self.name)

    @asynccontextmanager
    async def _transaction(self, begin: str) -> AsyncIterator[AsyncConnection]:
        connection = self._connection
        with explained(self.name):
            try:
                await self._patiently(lambda: connection.exec_driver_sql(begin))
                yield connection
                await connection.commit()
            except BaseException:
                with suppress(SQLAlchemyError):
                    await connection.rollback()
                raise

    async def _patiently(self, attempt: Callable[[], Awaitable[_T]]) -> _T:
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                with explained(self.name):
                    return await attempt()
            except ProjectError as fault:
                if fault.reason != faults.LOCKED or time.monotonic() > deadline:
                    raise
                await asyncio.sleep(0.001)

    async def _reconnect(self, path: Path) -> None:
        self._require_same_file()
        await self.close()
        with explained(self.name):
            async with in_turn(path.parent):
                await self._connect_to_read(path)

    async def _connect(self, opener: Opener) -> None:
        with explained(self.name):
            self._connection = await connecting.connect(opener)
        # FULL: an acknowledged edit outlives a power cut too.
        pragmas = (
            "trusted_schema = OFF",
            "foreign_keys = ON",
            "synchronous = FULL",
            "schema_version",
        )
        try:
            for pragma in pragmas:
                await self._patiently(partial(self._connection.exec_driver_sql, f"PRAGMA {pragma}"))
        except BaseException:
            await self.close()
            raise

    async def _connect_to_write(self, path: Path) -> None:
        try:
            await self._connect(partial(open_file, path, connecting.WRITABLE))
        except ProjectError as fault:
            # A full disk has no room for the log's index, yet the timetable can be rescued.
            signature = _signature(path)
            if fault.reason != faults.FULL or not self.read_only or _log_size(path):
                raise
            await self._connect(partial(open_file, path, connecting.FROZEN))
            self._frozen = signature
        for suffix in ("-wal", "-shm"):
            share_like(path, beside(path, suffix))

    async def _connect_to_read(self, path: Path) -> None:
        # With no writer about, a plain reader would have to make the log's files, which it either
        # cannot do or would do as their owner. So it reads the file as frozen, until that changes.
        signature, mode = _signature(path), connecting.FROZEN
        if beside(path, "-wal").exists() and beside(path, "-shm").exists():
            mode = connecting.FOLLOWING
        elif _log_size(path):
            mode = connecting.UNINDEXED
        copied = self._convert is not None or mode == connecting.UNINDEXED
        await self._connect(partial(self._open_copy if copied else open_file, path, mode))
        self._frozen = signature if copied or mode == connecting.FROZEN else None

    def _open_copy(self, path: Path, mode: str) -> sqlite3.Connection:
        copy = open_copy(path, mode)
        try:
            if self._convert and not self._convert(copy):
                self._convert = None  # someone has converted the file itself
        except BaseException:
            copy.close()
            raise
        return copy


def _require_sqlite(name: str) -> None:
    if sqlite3.sqlite_version_info < connecting.LEAST_SQLITE:
        least = ".".join(map(str, connecting.LEAST_SQLITE))
        raise ProjectError(faults.OLD_SQLITE, name, sqlite3.sqlite_version, least=least)


def _inode(path: Path) -> int | None:
    with suppress(OSError):
        return path.stat().st_ino
    return None


def _log_size(path: Path) -> int | None:
    with suppress(OSError):
        return beside(path, "-wal").stat().st_size
    return None


def _signature(path: Path) -> _Signature:
    """It changes when the file or its log is written, and when a writer comes or goes."""
    found = path.stat()
    signature = found.st_ino, found.st_mtime_ns, found.st_size, beside(path, "-shm").exists()
    with suppress(OSError):
        log = beside(path, "-wal").stat()
        return *signature, log.st_mtime_ns, log.st_size
    return signature
