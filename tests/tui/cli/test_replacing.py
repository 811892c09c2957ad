import os
import shutil
from pathlib import Path

import openpyxl
import pytest

from storage.formats.provenance import is_foreign
from tui.cli import asking

DATES = "--term-start 2027-09-06 --bells 9:00-10:00,11:00,13:00"
FORMATS = ["sol", "fet", "csv", "xlsx", "html", "ics"]


def backups():
    return sorted(path.name for path in Path().glob("*.backup*"))


@pytest.mark.parametrize("extension", FORMATS)
def test_only_a_file_that_is_not_ours_is_backed_up(opora, project, extension):
    Path(f"out.{extension}").write_text("a year's work")
    said = opora(f"export p.db -o out.{extension} {DATES}")
    assert said.status == 0 and f"kept as out.backup.{extension}" in said.err
    assert "backup" not in opora(f"export p.db -o out.{extension} {DATES}").err
    assert backups() == [f"out.backup.{extension}"]
    assert Path(f"out.backup.{extension}").read_text() == "a year's work"


@pytest.mark.parametrize("extension", FORMATS[1:])
def test_a_copy_of_an_export_is_known_by_its_content(opora, project, extension):
    opora(f"export p.db -o out.{extension} {DATES}")
    assert not is_foreign(Path(shutil.copyfile(f"out.{extension}", f"copy.{extension}")))


def test_the_load_that_a_project_came_from_is_kept(opora):
    assert opora("template -o term.xlsx").status == 0
    load = Path("term.xlsx").read_bytes()
    assert opora("import term.xlsx -o term.db --yes").status == 0
    assert opora("export term.db -o term.xlsx").status == 0
    assert Path("term.backup.xlsx").read_bytes() == load


def test_an_export_that_was_edited_is_kept_and_no_backup_replaces_another(opora, project):
    opora("export p.db -o out.xlsx")
    for word in ("first", "second"):
        book = openpyxl.load_workbook("out.xlsx")
        book.create_sheet(word)
        os.remove("out.xlsx")
        book.save("out.xlsx")
        opora("export p.db -o out.xlsx")
    assert "first" in openpyxl.load_workbook("out.backup.xlsx").sheetnames
    assert "second" in openpyxl.load_workbook("out.backup-2.xlsx").sheetnames


def test_solve_keeps_what_its_output_and_events_replace(opora):
    for name in ("out.csv", "log.txt"):
        Path(name).write_text("mine")
    for _again in range(2):
        assert opora("solve tiny.ctt --first -o out.csv --events log.txt").status == 0
    assert backups() == ["log.backup.txt", "out.backup.csv"]


def test_a_calendar_for_each_keeps_what_it_replaces(opora, project):
    opora(f"export p.db -o t.ics --each {DATES}")
    one = next(Path().glob("t-groups-*.ics"))
    one.write_text("BEGIN:VCALENDAR")
    assert opora(f"export p.db -o t.ics --each {DATES}").status == 0
    assert backups() == [f"{one.stem}.backup.ics"]


@pytest.mark.parametrize(("answer", "status", "kept"), [("", 1, "out"), ("да", 0, "out.backup")])
def test_a_terminal_is_asked(opora, project, monkeypatch, answer, status, kept):
    monkeypatch.setattr(asking, "_has_terminal", lambda: True)
    monkeypatch.setattr(asking, "_ask", lambda question: answer)
    Path("out.csv").write_text("mine")
    assert opora("export p.db -o out.csv").status == status
    assert Path(f"{kept}.csv").read_text() == "mine"
