import zipfile
from dataclasses import replace

from solver.model import About, Rule, State
from storage.formats import registry
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys, under


async def test_the_formats_of_a_term(tmp_path):
    problem = replace(college(), calendar=replace(college().calendar, time_zone="Asia/Tokyo"))
    async with sitting(tmp_path / "p.db", problem, TIMETABLE) as user:
        await keys(user, "e<enter>eh<enter>ec<enter>ei<enter>")
        assert zipfile.is_zipfile(tmp_path / "p-timetable.xlsx")
        for name in ("p.html", "p-timetable.csv", "p.ics"):
            assert "Algebra" in (tmp_path / name).read_text("utf-8")
        assert user.notice == f"Wrote {tmp_path / 'p.ics'}"
        await keys(user, f"e<tab>{tmp_path}/one.ics<tab>alder<enter><enter>")
        assert (tmp_path / "one.ics").read_text("utf-8").count("BEGIN:VEVENT") == 2
        await keys(user, "ei<up><right><enter>")
        assert (tmp_path / "p-teachers-Birch.ics").exists()


async def test_the_formats_of_other_programs(tmp_path):
    source = tmp_path / "tiny.ctt"
    source.write_text(
        "Name: tiny\nCourses: 1\nRooms: 1\nDays: 2\nPeriods_per_day: 2\nCurricula: 1\n"
        "Constraints: 0\n\nCOURSES:\nc1 t1 2 1 10\n\nROOMS:\nr1 20\n\nCURRICULA:\nq1 1 c1\n\n"
        "UNAVAILABILITY_CONSTRAINTS:\n\nEND.\n"
    )
    async with sitting(tmp_path / "p.db", registry.read(source).problem) as user:
        await keys(user, "7n2<tab>0<enter>")
        await keys(user, "es<enter>ef<enter>")
        assert (tmp_path / "p.sol").read_text().count("c1 r1") == 2
        assert len(registry.read(tmp_path / "p-timetable.fet").problem.pins) == 2


async def test_nothing_is_overwritten_unasked_and_faults_are_explained(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.csv").write_text("mine")
    async with sitting(tmp_path / "p.db", college(), {1: TIMETABLE[1]}) as user:
        await keys(user, "6ec<tab>nowhere/x<enter>")
        assert "folder does not exist" in under(user, "› File")
        user.snapshot("export")
        await keys(user, "old<enter><escape>")
        assert (tmp_path / "old.csv").read_text() == "mine"
        await keys(user, "<enter><enter>")
        assert "Physics" in (tmp_path / "old.csv").read_text("utf-8")
        assert (tmp_path / "old.backup.csv").read_text() == "mine"
        assert "old.backup.csv" in user.text


async def test_what_a_format_leaves_out_is_shown(tmp_path):
    problem = replace(college(), rules={1: Rule(1, "even_week", About.GROUPS, state=State.SOFT)})
    async with sitting(tmp_path / "p.db", problem, TIMETABLE) as user:
        await keys(user, "ef<enter>")
        assert (tmp_path / "p-timetable.fet").exists()
        assert "Warnings" in user.text and "evenly" in user.text
