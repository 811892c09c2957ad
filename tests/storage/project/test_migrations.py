import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import create_engine
from sqlmodel import SQLModel

from solver.events import Status
from storage.errors import StorageError
from storage.project import tables
from storage.project.creating import create_project
from storage.project.migrations.upgrade import migrate
from storage.session.session import Session
from tests.storage.project import next_format
from tests.storage.project.samples import EVERY_FIELD_TIMETABLE, every_field


def dump(path):
    with closing(sqlite3.connect(path)) as raw:
        return list(raw.iterdump())


def test_the_migrations_make_the_tables_that_a_new_project_has():
    with create_engine("sqlite://").begin() as connection:
        migrate(connection)
        context = MigrationContext.configure(connection)
        assert context.get_current_revision() == str(tables.FORMAT)
        assert compare_metadata(context, SQLModel.metadata) == []


async def test_a_project_of_the_first_format_opens_with_all_it_had(tmp_path):
    """format_1.db was written by the first release. Never make it again."""
    path = Path(shutil.copy(Path(__file__).with_name("format_1.db"), tmp_path))
    async with await Session.open(path, carry_on=False) as session:
        assert session.problem == replace(every_field(), name="Renamed")
        assert session.timetable == EVERY_FIELD_TIMETABLE
        (version,) = await session.versions()
        assert version.name == "Published"
        assert await session.version_timetable(version.id) == EVERY_FIELD_TIMETABLE
        assert await session.candidates() == [EVERY_FIELD_TIMETABLE] * 2
        assert session.outcome.status is Status.IMPOSSIBLE
        assert session.outcome.knots[0].relaxation.deltas[0].before == every_field().rules[2]
        (entry,) = await session.history()
        assert (entry.author, entry.sentence) == ("dispatcher", "Name the project “Renamed”")
        await session.undo(entry.id)
        assert session.problem == every_field()


async def test_an_upgrade_keeps_every_row_and_a_backup(tmp_path, monkeypatch):
    path = tmp_path / "p.db"
    await create_project(path, every_field(), EVERY_FIELD_TIMETABLE)
    before, backup = dump(path), tmp_path / f"p.db.format{tables.FORMAT}.bak"
    next_format.install(tmp_path, monkeypatch.setattr)
    for _ in range(2):
        async with await Session.open(path) as session:
            assert session.problem == every_field()
    assert any("colour" in line for line in dump(path))
    assert list(tmp_path.glob("*.bak")) == [backup]
    assert dump(backup) == before


async def test_a_failed_upgrade_changes_nothing(tmp_path, monkeypatch):
    path = tmp_path / "p.db"
    await create_project(path, every_field())
    before = dump(path)
    next_format.install(tmp_path, monkeypatch.setattr, then="op.execute('DELETE FROM buildings')")
    with pytest.raises(StorageError, match="left as it is"):
        await Session.open(path)
    assert dump(path) == before
