"""An id is never used twice, and a project has an identity of its own."""

import pytest

from solver.model import Lesson, Teacher
from storage.project.creating import create_project
from storage.session import edits
from storage.session.session import Session
from tests.storage.project.samples import MONDAY, school


@pytest.fixture
async def path(tmp_path):
    await create_project(tmp_path / "p.db", school(), MONDAY)
    return tmp_path / "p.db"


async def test_a_new_lesson_does_not_take_a_deleted_ones_place_in_a_version(path):
    async with await Session.open(path, carry_on=False) as session:
        version = await session.save_version("Published")
        await session.edit(edits.delete_rows(session.problem, "lessons", [6]))
    async with await Session.open(path, carry_on=False) as session:
        new = Lesson(session.problem.next_id("lessons"), "New")
        await session.edit(edits.put_rows(session.problem, new))
        assert new.id not in await session.version_timetable(version.id)


async def test_the_id_of_an_undone_row_is_spent_for_everyone(path):
    async with await Session.open(path) as one, await Session.open(path) as other:
        await one.edit(edits.put_rows(one.problem, Teacher(3, "New")))
        await one.undo()
        await other.idle()
        assert other.problem.next_id("teachers") == 4
        await other.edit(edits.rename(other.problem, "Renamed"))
    async with await Session.open(path) as later:
        assert later.problem.next_id("teachers") == 4


async def test_the_id_of_a_deleted_version_is_spent(path):
    async with await Session.open(path) as session:
        first = await session.save_version("First")
        await session.delete_version(first.id)
        await session.save_as(path.with_name("copy.db"))
        assert (await session.save_version("Second")).id > first.id


async def test_an_identity_is_made_once_for_each_project(path):
    async with await Session.open(path) as session:
        identity = session.problem.identity
        await session.edit(edits.rename(session.problem, "Renamed"))
    async with await Session.open(path) as session:
        assert session.problem.identity == identity != ""
        async with await Session.create(None, session.problem) as other:
            assert other.problem.identity not in ("", identity)
