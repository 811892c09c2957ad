"""`opora figures`, `priorities` and `defaults`."""

import asyncio
import shutil
from pathlib import Path

import pytest

from storage.project.creating import create_project
from storage.session.session import Session
from tests.tui.screens.college import TIMETABLE, college
from tui.cli.sources import read_source

RELEASED = Path(__file__).parents[2] / "storage" / "project" / "format_1_load.db"


def in_session(work, path="p.db"):
    async def do():
        async with await Session.open(Path(path), carry_on=False) as session:
            await work(session)

    asyncio.run(do())


@pytest.fixture
def term(opora):
    asyncio.run(create_project(Path("p.db"), college(), TIMETABLE))
    asyncio.run(create_project(Path("other.db"), college(), {1: TIMETABLE[1]}))
    in_session(lambda session: session.save_version("Draft"))


def test_figures_stand_beside_a_version_and_another_project(opora, term):
    lines = opora("figures p.db --beside draft --beside other.db").out.splitlines()
    assert lines[0].split() == ["p.db", "Draft", "other.db"]
    assert lines[1].split() == ["Students:", "gaps", "a", "week", "1.50", "1.50", "0.00"]
    assert lines[-1].split()[-3:] == ["5/5", "5/5", "1/5"]
    found = opora("figures p.db --json --beside other.db").json
    assert (found["figures"]["student_gaps"], found["placed"]) == (1.5, 5)
    assert found["beside"][0]["figures"]["practice_first"] is None


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("figures p.db --beside Darft", "Did you mean one of: Draft"),
        ("figures p.db --beside tiny.ctt", "It holds no timetable"),
        ("figures p.db --beside gone.db", "gone.db"),
        ("figures p.db --year 3", "No group is in year 3"),
        ("priorities p.db students-first teachers-first", "cannot be had together"),
        ("priorities p.db saturdays", "free-saturdays"),
        ("priorities p.db balanced fewer-days", "alone"),
        ("defaults tiny.ctt", "takes a project"),
    ],
)
def test_what_is_wrong_is_said(opora, term, line, error):
    said = opora(line)
    assert said.status and error in said.err
    assert read_source(Path("p.db")).problem.rules == college().rules


def test_priorities_are_set_listed_and_taken_off(opora, term):
    said = opora("priorities p.db teachers-first free-saturdays").out
    assert "Set the priorities: Teachers first, Free Saturdays" in said
    assert said.count("Left as you set it") == 2
    assert opora("priorities p.db").out.count("[x]") == 2
    opora("priorities p.db balanced")
    assert "[x]" not in opora("priorities p.db").out


def test_a_released_project_takes_the_defaults_in_one_step_that_can_be_undone(opora):
    shutil.copy(RELEASED, "p.db")
    before = read_source(Path("p.db"))
    assert "Added: " in opora("defaults p.db").out
    after = read_source(Path("p.db"))
    own = {key: rule for key, rule in before.problem.rules.items() if rule.source != "defaults"}
    assert own and own.items() <= after.problem.rules.items()
    assert after.timetable == before.timetable
    assert "Nothing needed to change" in opora("defaults p.db").out
    in_session(lambda session: session.undo())
    assert read_source(Path("p.db")).problem.rules == before.problem.rules
