import os
import shutil
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest

from storage.errors import StorageError
from storage.project.creating import create_project
from storage.session import edits
from storage.session.session import Session
from tests.storage.project.processes import open_folder, result_of
from tests.storage.project.samples import school


def test_a_connection_that_is_never_closed_does_not_hang_the_exit():
    """It fails if aiosqlite's private `_thread` moves."""
    code = """
import asyncio, threading
from storage.project.connecting import connect, open_memory
kept = asyncio.run(connect(open_memory))
print([one.daemon for one in threading.enumerate() if one is not threading.main_thread()])
"""
    command, root = [sys.executable, "-c", code], Path(__file__).parents[3]
    assert subprocess.check_output(command, text=True, cwd=root, timeout=120).strip() == "[True]"


async def test_too_old_an_sqlite_is_named_and_not_called_damage(tmp_path, monkeypatch):
    await create_project(tmp_path / "p.db", school())
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 7, 17))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.7.17")
    for attempt in (Session.open(tmp_path / "p.db"), create_project(tmp_path / "q.db", school())):
        with pytest.raises(StorageError, match=r"needs SQLite 3\.22 or later.* 3\.7\.17"):
            await attempt
    assert os.listdir(tmp_path) == ["p.db"]


async def name_of(say, path):
    async with await Session.open(path) as session:
        return session.problem.name, session.read_only


@pytest.mark.parametrize("mode", [0o555, 0o777])
@pytest.mark.parametrize("kept", [None, 0, 100])  # bytes of the log
async def test_a_read_only_copy_with_a_log_but_no_index_opens(tmp_path, mode, kept):
    with open_folder(0o755) as folder:
        async with await Session.create(tmp_path / "p.db", school()) as session:
            await session.edit(edits.rename(session.problem, "Only in the log"))
            shutil.copy(tmp_path / "p.db", folder)
            (folder / "p.db-wal").write_bytes((tmp_path / "p.db-wal").read_bytes()[:kept])
        for file in folder.iterdir():
            file.chmod(0o444)
        folder.chmod(mode)
        before = {file: file.read_bytes() for file in folder.iterdir()}
        name = "Only in the log" if kept is None else "School"
        assert result_of(name_of, folder / "p.db", user=(60003,)) == (name, True)
        assert {file: file.read_bytes() for file in folder.iterdir()} == before
        assert {file: file.read_bytes() for file in folder.iterdir()} == before


async def test_a_read_only_copy_with_a_log_and_a_stale_index_opens(tmp_path):
    with open_folder(0o755) as folder:
        async with await Session.create(tmp_path / "p.db", school()) as session:
            await session.edit(edits.rename(session.problem, "Only in the log"))
            for file in tmp_path.iterdir():
                Path(shutil.copy(file, folder)).chmod(0o444)
        folder.chmod(0o555)
        assert result_of(name_of, folder / "p.db", user=(60003,)) == ("Only in the log", True)
