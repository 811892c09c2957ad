import asyncio
from dataclasses import replace

from textual import events

from storage.errors import StorageError
from storage.session import edits
from storage.session.session import Session
from tests.tui.harness import sitting
from tests.tui.screens.college import college, keys, under


def names(table):
    return [row.name for row in table.values()]


async def test_errors_stand_at_their_fields_and_nothing_typed_is_lost(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<right>n21<tab>many<tab>lang<enter>")
        assert "whole number" in under(user, "many")
        assert "number of subgroups" in under(user, "Divisions  lang")
        user.snapshot("errors")
        await keys(user, "18<tab>lang 2<enter>")
        assert "“21” is already there." in under(user, "› Name")
        await keys(user, "23?<enter><escape>")
        group = user.session.problem.groups[3]
        assert (group.name, group.size, group.divisions) == ("23?", 18, ((2, "lang"),))
        assert "New group" not in user.text


async def test_escape_asks_before_it_drops_what_was_typed(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<right><right>nЁлкин, Q<escape>")
        assert "This is not saved" in user.text and "Ёлкин, Q" in user.text
        await keys(user, "<escape>")
        assert "New teacher" not in user.text
        assert await user.session.history() == []


async def test_keys_typed_during_a_slow_save_go_to_the_next_row(tmp_path, monkeypatch):
    monkeypatch.setattr("tui.screens.keyboard._PATIENCE", 0)
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<right>n")
        gate, edit = asyncio.Event(), user.session.edit

        async def slow(asked):
            await gate.wait()
            return await edit(asked)

        user.session.edit = slow
        for key in ("a", "enter", "b", "tab", "7", "enter"):
            user.app.post_message(events.Key(key, key if len(key) == 1 else None))
        user.app.call_later(lambda: user.app.screen.view.call_later(gate.set))
        await user.idle()
        added = [(group.name, group.size) for group in user.session.problem.groups.values()][2:]
        assert added == [("a", 0), ("b", 7)]


async def test_a_failed_save_keeps_the_form(tmp_path):
    async def full(edit):
        raise StorageError("The disk is full.")

    async with sitting(tmp_path / "p.db", college()) as user:
        user.session.edit = full
        await keys(user, "2<right><right>nElm<enter>")
        assert "The disk is full." in user.text and "Elm" in user.text
        del user.session.edit
        await keys(user, "<enter>")
        assert "Elm" in names(user.session.problem.teachers)


async def test_what_another_user_did_while_the_form_was_open_is_respected(tmp_path):
    async with (
        sitting(tmp_path / "p.db", college()) as user,
        await Session.open(tmp_path / "p.db") as other,
    ):
        await keys(user, "2<right><down><enter>22B")
        await other.edit(edits.put_rows(other.problem, replace(other.problem.groups[2], size=31)))
        await user.idle()
        await keys(user, "<enter>")
        group = user.session.problem.groups[2]
        assert (group.name, group.size) == ("22B", 31)

        await keys(user, "<enter>22C")
        await other.idle()
        await other.edit(edits.delete_rows(other.problem, "groups", [2]))
        await user.idle()
        await keys(user, "<enter>")
        assert "deleted while the form was open" in user.text
        assert names(user.session.problem.groups) == ["21"]


async def test_editing_keys_and_a_paste(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<right><right>none two three<ctrl+w><backspace><home><delete><right>")
        user.app.post_message(events.Paste("[/]"))
        await keys(user, "<enter>")
        assert "n[/]e two" in names(user.session.problem.teachers)


async def test_a_known_word_is_completed_only_on_request(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<left>nph")
        assert user.app.screen.view.form.subject.read() == "ph" and "physics" in user.text
        await keys(user, "<right>")
        assert user.app.screen.view.form.subject.read() == "Physics"


async def test_the_end_of_a_long_text_stays_in_view(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<right><right>n" + "数" * 40 + "end")
        assert "数end" in user.text


async def test_the_mouse_chooses_a_field_a_name_and_a_key_of_the_footer(tmp_path):
    async def click(text, times=1):
        y, line = next(one for one in enumerate(user.text.split("\n")) if text in one[1])
        await user.pilot.click(offset=(line.index(text), y), times=times)
        await user.idle()

    async with sitting(tmp_path / "p.db", college()) as user:
        await click("2 Data")
        await keys(user, "<right>nYear")
        await click("Members")
        await keys(user, "<space>")
        await user.pilot.click("FormView RowList", offset=(4, 1), times=2)
        await user.idle()
        await click("Enter save")
        assert user.session.problem.groups[3].members == (2,)


async def test_a_letter_is_not_lost_to_a_resize_that_comes_just_after_it(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<right><right>nEl")
        user.app.focused.insert_text_at_cursor("m")
        user.app.screen.view.on_resize()
        await keys(user, "<enter>")
        assert "Elm" in names(user.session.problem.teachers)
