import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from solver.events import Options
from solver.model import About, Kind, Rule
from solver.search.context import Context
from storage.project.codec import encode_run
from storage.project.creating import create_project
from storage.project.records import RunRecord
from tests.tui.college import CALCULUS, PHYSICS, TIMETABLE, college, renamed
from tests.tui.harness import sitting
from tui.actions import DESTINATIONS
from tui.terminal.app import THEMES


async def test_keys_work_in_the_russian_layout_and_typing_is_left_alone(tmp_path):
    async with sitting(tmp_path / "p.db", renamed(["Ёлка", "зима"] * 3), TIMETABLE) as user:
        await user.press("з", "enter")
        assert CALCULUS in user.session.problem.pins
        await user.press(".", *"ЗИМА")
        assert "ЗИМА" in user.text and user.app.screen.rows.items
        await user.press("escape", ",")
        assert "Help" in user.text


async def test_the_palette_runs_a_command_and_the_theme_is_remembered(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await user.press(":", *"thx", "backspace", *"eme", "enter", *"light", "enter")
        assert user.app.theme == "light"
    async with sitting(tmp_path / "p.db") as user:
        assert user.app.theme == "light"


async def test_every_theme_draws_the_same_text(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        text = user.text
        for name in THEMES:
            user.app.theme = name
            await user.idle()
            assert user.text == text


@pytest.mark.parametrize(
    ("env", "theme"),
    [({"TERM": "xterm", "COLORTERM": ""}, "16-colours"), ({"NO_COLOR": "1"}, "no-colour")],
)
async def test_a_poor_terminal_gets_a_theme_that_it_can_show(tmp_path, env, theme):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE, env=env) as user:
        assert user.app.theme == theme
        styles = [segment.style for strip in user.strips for segment in strip if segment.style]
        assert any(style.reverse for style in styles)  # the cursor
        colours = [c for style in styles for c in (style.color, style.bgcolor) if c]
        assert all(c.is_default or (theme == "16-colours" and c.number < 16) for c in colours)


async def test_ascii_only(tmp_path):
    problem = renamed(["Физика", "Café", "数学"] * 2)
    async with sitting(tmp_path / "p.db", problem, TIMETABLE, env={"OPORA_ASCII": "1"}) as user:
        for key in ["p", "enter", "z", "?"]:
            await user.press(key)
            assert user.text.isascii()
        await user.press("escape")
        assert "*Fizika" in user.text


async def test_save_as_carries_on_in_the_new_file(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await user.press("S", *"copy.txt", "enter")
        assert "ends in .db" in user.text
        await user.press("ctrl+u", *str(tmp_path / "copy.db"), "enter", "p", "enter")
    async with sitting(tmp_path / "copy.db") as user:
        assert CALCULUS in user.session.problem.pins


async def test_each_place_opens_and_leads_back_to_the_desk(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        for name, place in list(DESTINATIONS.items())[1:]:
            await user.press(place.key)
            assert user.app.screen is not user.app.desk, name
            await user.press("escape")
            assert user.app.screen is user.app.desk, name


async def test_a_fault_that_the_run_outlives_is_told(tmp_path, monkeypatch):
    progress, death = Context.progress, "The exact search has died."
    monkeypatch.setattr(Context, "progress", lambda run: replace(progress(run), warning=death))
    async with sitting(tmp_path / "p.db", college()) as user:
        await user.press("space")
        assert death in user.text


async def test_a_stored_timetable_that_breaks_a_hard_rule_opens_whole_and_says_so(tmp_path):
    problem, slot = college(), TIMETABLE[PHYSICS][:2]
    rule = Rule(99, Kind.UNAVAILABLE, About.LESSONS, (PHYSICS,), slots=frozenset({slot}))
    problem = replace(problem, rules={**problem.rules, rule.id: rule})
    async with sitting(tmp_path / "p.db", problem, TIMETABLE) as user:
        assert "breaks hard rules in 1 place" in user.text and "Physics" in user.text
        await user.press("enter")
        assert user.session.timetable == TIMETABLE
        assert user.app.desk.view.cursor.lesson == PHYSICS
        await user.press("x", "enter", "B")
        assert user.notice == "The timetable breaks no hard rule."


async def test_a_run_that_was_cut_off_is_not_resumed_over_a_broken_timetable(tmp_path):
    path, slot = tmp_path / "p.db", TIMETABLE[PHYSICS][:2]
    rule = Rule(99, Kind.UNAVAILABLE, About.LESSONS, (PHYSICS,), slots=frozenset({slot}))
    await create_project(path, replace(college(), rules={99: rule}), TIMETABLE)
    with closing(sqlite3.connect(path)) as raw, raw:
        run = json.dumps(
            encode_run(RunRecord(number=1, unfinished=True, options=Options(first=True)))
        )
        raw.execute("UPDATE project SET run = ?", (run,))
    async with sitting(path) as user:
        assert "breaks hard rules in 1 place" in user.text
        assert user.session.interrupted and user.session.timetable == TIMETABLE
