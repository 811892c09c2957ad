"""Permissions, tried as Unix users who are not root."""

import asyncio
import os

import pytest

from solver.model import Teacher
from storage.project.creating import create_project
from storage.project.lock import SolverLock
from storage.session import edits
from storage.session.notices import Edited
from storage.session.session import Session
from tests.storage.project.processes import Child, open_folder, result_of
from tests.storage.project.samples import school

OFFICE = 60100
FIRST, SECOND, OUTSIDER = (60001, OFFICE), (60002, OFFICE), (60003,)
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as several users")


async def create(say, path):
    await create_project(path, school())


async def add_teacher(say, path, stay=False):
    async with await Session.open(path) as session:
        say(session.read_only)
        teacher = Teacher(session.problem.next_id("teachers"), "New")
        author = (await session.edit(edits.put_rows(session.problem, teacher))).entry.author
        say(author)
        holder = await SolverLock(path).acquire()
        if stay:
            say("staying")
            await asyncio.Event().wait()
        return len(session.problem.teachers), holder is not None


async def watch(say, path):
    async with await Session.open(path) as session:
        heard = asyncio.Queue()
        session.listen(lambda notice: isinstance(notice, Edited) and heard.put_nowait(notice))
        while True:
            say(session.problem.name)
            await heard.get()


@pytest.mark.parametrize(("folder_mode", "file_mode"), [(0o555, 0o666), (0o777, 0o444)])
async def test_a_read_only_project_opens_and_refuses_edits(folder_mode, file_mode):
    with open_folder(0o755) as folder:
        await create_project(folder / "p.db", school())
        (folder / "p.db").chmod(file_mode)
        folder.chmod(folder_mode)
        with Child(add_teacher, folder / "p.db", user=OUTSIDER) as child:
            read_only, refusal = child.hear_rest()
        assert read_only and "p.db is read-only" in refusal
        assert os.listdir(folder) == ["p.db"]


async def test_an_unreadable_project_and_an_unwritable_folder():
    with open_folder(0o755) as folder:
        await create_project(folder / "p.db", school())
        (folder / "p.db").chmod(0)
        folder.chmod(0o555)
        assert "no permission" in result_of(add_teacher, folder / "p.db", user=OUTSIDER)
        assert "folder is read-only" in result_of(create, folder / "q.db", user=OUTSIDER)


@needs_root
@pytest.mark.parametrize("mode", [0o770, 0o2770, 0o3770])
def test_a_group_shares_a_project_even_after_a_kill(mode):
    with open_folder(mode) as folder:
        os.chown(folder, 0, OFFICE)
        path = folder / "p.db"
        assert result_of(create, path, user=FIRST) is None
        with Child(add_teacher, path, True, user=SECOND) as staying:
            assert [staying.hear() for _ in range(3)] == [False, "60002", "staying"]
            assert result_of(add_teacher, path, user=FIRST) == (4, False)
        assert result_of(add_teacher, path, user=FIRST) == (5, True)


@needs_root
async def test_one_who_may_only_read_follows_the_edits():
    with open_folder(0o755) as folder:
        path = folder / "p.db"
        await create_project(path, school())
        with Child(watch, path, user=OUTSIDER) as watcher:
            assert watcher.hear() == "School"
            for name in ("Autumn", "Spring"):
                async with await Session.open(path) as session:
                    await session.edit(edits.rename(session.problem, name))
                assert watcher.hear() == name


@needs_root
def test_a_project_in_a_public_folder_is_not_given_away():
    with open_folder(0o1777) as folder:
        os.chown(folder, 0, OFFICE)
        result_of(create, folder / "p.db", user=FIRST)
        assert (folder / "p.db").stat().st_mode & 0o777 == 0o644
