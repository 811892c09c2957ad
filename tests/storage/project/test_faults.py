"""Each fault gets a sentence that names the file, and loses nothing."""

import os
import resource
import sqlite3
from contextlib import closing
from random import Random

import pytest

from solver.model import Teacher
from storage.errors import StorageError
from storage.project import database
from storage.project.creating import create_project
from storage.session import edits
from storage.session.notices import Failed
from storage.session.session import Session
from tests.storage.project.processes import result_of
from tests.storage.project.samples import EVERY_FIELD_TIMETABLE, MONDAY, every_field, school


@pytest.fixture
async def path(tmp_path):
    await create_project(tmp_path / "p.db", school(), MONDAY)
    return tmp_path / "p.db"


def execute(path, sql):
    with closing(sqlite3.connect(path)) as raw:
        raw.executescript(sql)


async def refused(path, why):
    before = path.read_bytes()
    with pytest.raises(StorageError, match=why) as caught:
        await Session.open(path)
    assert str(path) in str(caught.value)
    assert path.read_bytes() == before
    assert os.listdir(path.parent) == [path.name]


async def test_a_missing_project_is_not_made(tmp_path):
    with pytest.raises(StorageError, match="no such project"):
        await Session.open(tmp_path / "p.db")
    with pytest.raises(StorageError, match="not an Opora project"):
        await Session.open(tmp_path)
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("data", [b"", b"x", b"subject,group\n" * 100])
async def test_a_file_that_is_no_database(path, data):
    path.write_bytes(data)
    await refused(path, "not an Opora project")


async def test_another_programs_database(tmp_path):
    execute(tmp_path / "p.db", "CREATE TABLE alembic_version (version_num)")
    await refused(tmp_path / "p.db", "not an Opora project")


@pytest.mark.parametrize(
    ("sql", "why"),
    [
        ("UPDATE alembic_version SET version_num = '999'", "newer release.*999"),
        ("DELETE FROM alembic_version", "damaged"),
        ("DROP TABLE rules", "damaged"),
        ("DROP TABLE versions", "damaged"),
        ("DELETE FROM calendar", "damaged"),
        ("UPDATE lessons SET groups = '[[1'", "damaged"),
        ("UPDATE lessons SET groups = printf('%.*c', 100000, '[')", "damaged"),
        ("UPDATE lessons SET length = 'long'", "damaged"),
        ("UPDATE lessons SET subject = CAST(x'ff' AS TEXT)", "damaged"),
        ("UPDATE lessons SET teachers = '[99]'", "damaged.*no teacher with id 99"),
        ("UPDATE calendar SET weeks = 500000000", "damaged"),
        ("UPDATE project SET run = '[]x'", "damaged"),
    ],
)
async def test_a_project_that_cannot_be_trusted(path, sql, why):
    execute(path, sql)
    await refused(path, why)


async def test_a_truncated_project(path):
    path.write_bytes(path.read_bytes()[:20_000])
    await refused(path, "damaged")


async def test_random_damage_gives_a_sentence_or_a_sound_project(tmp_path):
    path, random, refusals = tmp_path / "p.db", Random(1), 0
    await create_project(path, every_field(), EVERY_FIELD_TIMETABLE)
    whole = path.read_bytes()
    used = [index for index, byte in enumerate(whole) if byte]
    for _ in range(40):
        damaged = bytearray(whole)
        damaged[random.choice(used)] = random.randrange(256)
        path.write_bytes(damaged)
        try:
            await (await Session.open(path)).close()
        except StorageError as fault:
            refusals += str(path) in str(fault)
    assert refusals > 10


async def test_a_locked_project_can_be_read_and_later_changed(path, monkeypatch):
    monkeypatch.setattr(database, "PATIENCE", 0.05)
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        async with await Session.open(path) as session:
            with pytest.raises(StorageError, match=r"p\.db is locked"):
                await session.edit(edits.unplace(session.problem, 1))
            assert session.timetable == MONDAY
            other.execute("ROLLBACK")
            await session.edit(edits.unplace(session.problem, 1))
        other.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE")
        with pytest.raises(StorageError, match=r"p\.db is locked"):
            await Session.open(path)


async def test_an_upgrade_by_a_newer_release_is_noticed(path):
    async with await Session.open(path) as session:
        notices = []
        session.listen(notices.append)
        execute(path, "UPDATE alembic_version SET version_num = '999'")
        await session.idle()
        await session.idle()
        assert [type(notice) for notice in notices] == [Failed]
        with pytest.raises(StorageError, match="newer release"):
            await session.edit(edits.unplace(session.problem, 1))


async def test_an_edit_is_not_written_to_a_deleted_file(path):
    async with await Session.open(path) as session:
        path.unlink()
        with pytest.raises(StorageError, match="deleted since it was opened"):
            await session.edit(edits.unplace(session.problem, 1))
        await session.save_as(path.with_name("rescued.db"))
        await session.edit(edits.unplace(session.problem, 1))
        assert len(session.timetable) == 5


async def test_a_name_that_is_not_text_is_refused(tmp_path):
    async with await Session.create(tmp_path / "p.db", school()) as session:
        with pytest.raises(StorageError, match="not valid text"):
            await session.edit(edits.put_rows(session.problem, Teacher(3, "\udcff")))
        assert session.problem == school()


def limit_files(size):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))


async def edit_until_full(say, path):
    async with await Session.create(path, school()) as session:
        limit_files(200_000)
        with pytest.raises(StorageError, match=r"p\.db.*disk is full"):
            for number in range(3, 100):
                await session.edit(edits.put_rows(session.problem, Teacher(number, "x" * 9000)))
        assert max(session.problem.teachers) == number - 1
        limit_files(resource.RLIM_INFINITY)
        await session.edit(edits.rename(session.problem, "Room again"))
        return session.problem


async def test_a_full_disk_refuses_the_edit_and_keeps_the_rest(tmp_path):
    problem = result_of(edit_until_full, tmp_path / "p.db")
    async with await Session.open(tmp_path / "p.db") as session:
        assert session.problem == problem and len(problem.teachers) > 3


async def overwrite_on_a_full_disk(say, path):
    limit_files(20_000)
    await create_project(path, every_field(), overwrite=True)


async def test_a_full_disk_keeps_the_project_that_was_to_be_replaced(path):
    before = path.read_bytes()
    assert "disk is full" in result_of(overwrite_on_a_full_disk, path)
    assert path.read_bytes() == before and os.listdir(path.parent) == ["p.db"]


async def read_on_a_full_disk(say, path):
    limit_files(1_000)
    with pytest.raises(StorageError, match="disk is full"):
        await Session.open(path)
    async with await Session.open(path, read_only=True) as session:
        return session.problem


async def test_a_project_on_a_full_disk_can_still_be_read(path):
    problem = result_of(read_on_a_full_disk, path)
    async with await Session.open(path) as session:
        assert session.problem == problem
