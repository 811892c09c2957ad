"""A stored timetable that breaks a hard rule, as one from an earlier release may."""

import asyncio
from pathlib import Path

import pytest

from solver.model import Rule
from storage.project.creating import create_project
from tests.storage.project.samples import MONDAY, school
from tui.cli.sources import read_source

CORRECTED = Rule(1, "unavailable", named=(1,), slots=frozenset({(0, 0)}))


@pytest.fixture(autouse=True)
def broken(opora):
    asyncio.run(create_project(Path("p.db"), school(CORRECTED), MONDAY))


@pytest.mark.parametrize("line", ["check p.db", "export p.db -o out.csv"])
def test_a_command_says_what_is_broken_and_the_way_out_and_changes_nothing(opora, line):
    said = opora(line)
    assert said.status == 1 and "S1" in said.out + said.err
    assert "'opora solve' moves" in said.err
    assert not Path("out.csv").exists() and read_source(Path("p.db")).timetable == MONDAY


def test_solve_says_so_and_moves_only_what_it_must(opora):
    said = opora("solve p.db --first --json")
    assert said.json["status"] == "complete" and "S1" in said.err
    mended = read_source(Path("p.db")).timetable
    assert [lesson for lesson in MONDAY if mended[lesson] != MONDAY[lesson]] == [1]
    assert "S1" not in opora("solve p.db --first").err
    assert opora("export p.db -o out.csv").status == 0


def test_relaxing_the_rule_keeps_the_timetable(opora):
    assert opora("relax p.db 1 --off").status == opora("check p.db").status == 0
    assert read_source(Path("p.db")).timetable == MONDAY
