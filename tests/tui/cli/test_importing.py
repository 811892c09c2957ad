import asyncio
from dataclasses import replace

import pytest

from solver.model import Pin, Placement, State
from solver.model.deltas import put
from storage.project.records import describe
from storage.session.edit import Edit
from storage.session.session import Session
from tests.storage.formats.load.books import HEADER, as_csv
from tui.cli.commands import loading
from tui.cli.frame import run

LOAD = f"{HEADER}|Wishes\nA|L|G|T1|32|16|not Friday\nB|L|H|T2|32|16|\nC|L|G|T2|32|16|"
PLACED = {1: Placement(0, 0), 2: Placement(0, 0), 3: Placement(1, 0)}


@pytest.fixture
def importing(tmp_path, capsys):
    def command(text, *flags):
        (tmp_path / "a.csv").write_bytes(as_csv(text))
        status = run(["import", str(tmp_path / "a.csv"), "-o", str(tmp_path / "p.db"), *flags])
        return status, "".join(capsys.readouterr())

    return command


def stored(tmp_path, edit=None):
    async def look():
        async with await Session.open(tmp_path / "p.db", carry_on=False) as session:
            if edit:
                await session.edit(edit(session.problem))
            return session.problem, dict(session.timetable)

    return asyncio.run(look())


def work(problem):
    relaxed = replace(problem.rules[1], state=State.SOFT)
    deltas = put(problem, "pins", 1, Pin(0, 0)), put(problem, "rules", 1, relaxed)
    return Edit(describe("Work"), deltas, moves=dict(PLACED))


def test_an_error_writes_nothing(importing, tmp_path):
    status, text = importing(LOAD.replace("32", "lots"))
    assert status == 1
    assert "Error: a.csv, rows 2-4, column E: “lots” is not a number" in text
    assert [path.name for path in tmp_path.iterdir()] == ["a.csv"]


def test_a_project_changes_only_when_asked_and_without_error(importing, tmp_path):
    assert importing(LOAD, "--days", "5")[0] == 0
    before = stored(tmp_path, work)
    corrected = LOAD.replace("C|L", "D|L")
    status, text = importing(corrected)
    assert (status, "Removed: C (L)" in text, "--update" in text) == (1, True, True)
    assert importing(corrected, "--update", "--dry-run")[0] == 0
    for flag in ("--update", "--replace"):
        assert importing(corrected.replace("16", "x"), flag)[0] == 1
    assert stored(tmp_path) == before

    assert importing(corrected, "--update")[0] == 0
    problem, timetable = stored(tmp_path)
    assert {key: one.subject for key, one in problem.lessons.items()} == {1: "A", 2: "B", 4: "D"}
    assert (problem.pins, problem.rules) == (before[0].pins, before[0].rules)
    assert problem.calendar == before[0].calendar
    assert timetable == {1: PLACED[1], 2: PLACED[2]}

    assert importing(corrected, "--replace")[0] == 0
    assert not stored(tmp_path)[0].pins


def test_questions_are_asked_at_a_terminal_and_named_as_flags_elsewhere(
    importing, tmp_path, monkeypatch
):
    load = f"{HEADER}|Term\nA|L|G|T|32|16|1\nB|L|G-1|T|32|16|2\nC|L|g 1|T|32|16|2"
    status, text = importing(load)
    assert (status, "--term 1" in text) == (1, True)
    assert "groups: 2" in importing(load, "--term", "2", "--dry-run")[1]
    assert "groups: 1" in importing(load, "--term", "2", "--dry-run", "--merge-twins")[1]
    answers = iter(["2", "y"])
    monkeypatch.setattr(loading, "_ask", lambda question: next(answers))
    assert importing(load)[0] == 0
    problem, _ = stored(tmp_path)
    assert (len(problem.lessons), len(problem.groups)) == (2, 1)


def test_names_cannot_steer_the_terminal(importing):
    _, text = importing(f"{HEADER}|Wishes\nA|L|G|T|32|16|\x1b[2Jwipe")
    assert "wipe" in text
    assert "\x1b" not in text


@pytest.mark.parametrize("flags", [("--columns", "x=y"), ("--add", "--replace"), ("--days", "0")])
def test_bad_usage(importing, flags):
    assert importing(LOAD, *flags)[0] == 2


def test_a_problem_file_and_the_template(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "x.ctt").write_text(
        "Name: X\nCourses: 1\nRooms: 1\nDays: 2\nPeriods_per_day: 2\nCurricula: 0\nConstraints: 0\n"
        "COURSES:\nc t 2 1 5\nROOMS:\nr 9\nCURRICULA:\nUNAVAILABILITY_CONSTRAINTS:\nEND.\n"
    )
    assert [run(["import", "x.ctt", "-o", "p.db"]) for _ in range(2)] == [0, 1]
    assert len(stored(tmp_path)[0].lessons) == 2
    assert [run(["template"]) for _ in range(2)] == [0, 1]
    assert run(["import", "load.xlsx", "-o", "p.db", "--replace"]) == 0
    assert len(stored(tmp_path)[0].rooms) == 4
