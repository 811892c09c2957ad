from datetime import datetime

from solver.model import Pin
from storage.session import edits
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys


async def test_save_compare_go_back_and_stay_close(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        session = user.session
        await keys(user, "6nSigned<enter>")
        assert "Nothing differs." in user.text
        await session.edit(edits.pin(session.problem, 5, Pin(0, 1, room=2)))
        await session.edit(edits.unpin(session.problem, 5))
        await keys(user, "nSigned<enter>")
        assert "already a version" in user.text
        await keys(user, " 2<enter>")
        await keys(user, "<down>")
        assert "30.5 → 20.5" in user.text and "Mon 3 → Mon 2" in user.text

        at = datetime(2027, 2, 1, 9, 30).astimezone()
        fixed = [one._replace(at=at, author="desk1") for one in await session.versions()]

        async def versions():
            return fixed

        session.versions = versions
        await keys(user, "<up> <down>")
        user.snapshot("versions")
        await keys(user, "<enter>")
        user.snapshot("what_differs")
        del session.versions

        await keys(user, "<escape>b<enter>")
        assert session.timetable == TIMETABLE
        await keys(user, "s4<enter>")
        rule = session.problem.rules[5]
        assert (rule.kind, rule.weight, dict(rule.published)) == ("stay_close", 4, TIMETABLE)
        assert "stays close" in user.text


async def test_rename_and_delete(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "6nA<enter>nB<enter>rC<enter>")
        await keys(user, "<down>d<enter>")
        assert [version.name for version in await user.session.versions()] == ["C"]
