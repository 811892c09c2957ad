from dataclasses import replace
from datetime import datetime

from storage.session import edits
from storage.session.session import Session
from tests.tui.harness import sitting
from tests.tui.screens.college import college, keys, under


async def test_anothers_edit_appears_and_can_be_taken_back(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "5")
        assert "Nothing has been changed yet." in user.text
        async with await Session.open(tmp_path / "p.db") as other:
            entry = (await other.edit(edits.switch_off(other.problem, 1))).entry
            await other.edit(edits.rename(other.problem, "Spring"))
        await user.idle()
        assert entry.author[:9] in under(user, "When") and "Spring" in under(user, "When")
        await keys(user, "<down>x<enter>")
        assert user.session.problem == college(name="Spring")

        at = datetime(2027, 2, 1, 9, 30).astimezone()
        fixed = [replace(one, at=at, author="desk1") for one in await user.session.history()]

        async def history(count):
            return fixed

        user.session.history = history
        await keys(user, "15")
        user.snapshot("history")


async def test_older_entries_are_loaded_on_request(tmp_path, monkeypatch):
    monkeypatch.setattr("tui.screens.history._PAGE", 2)
    async with sitting(tmp_path / "p.db", college()) as user:
        for name in ("First", "Second", "Third"):
            await user.session.edit(edits.rename(user.session.problem, name))
        await keys(user, "5")
        assert "Second" in user.text and "First" not in user.text
        await keys(user, "o")
        assert "First" in user.text
