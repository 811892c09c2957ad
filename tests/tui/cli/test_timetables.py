"""What a dispatcher does with a finished timetable."""

import asyncio
import shutil
from pathlib import Path

import pytest

from solver.model import Source
from storage.formats import xlsx
from storage.formats.sheets.files.opening import open_sheets
from storage.project.creating import create_project
from storage.session.session import Session
from tests.storage.formats.sheets.timetable.sheets import described, imported, lines
from tests.university import university
from tui.cli.sources import read_source

CASES = Path(__file__).parents[2] / "cases"
HEADER = "Subject,Kind,Group,Teacher,Room,Day,Pair,Weeks\n"
LOAD = (
    "Subject,Kind,Group,Teacher,Hours,Weeks\nMaps,Lecture,G-1,Reed,32,16\nSoil,Lab,G-1,Lake,16,16\n"
)


def state(name):
    found = read_source(Path(name))
    return described(found.problem, found.timetable)


def closures(name):
    rules = read_source(Path(name)).problem.rules.values()
    own = (one for one in rules if one.source is Source.TIMETABLE)
    return sorted((one.about.value, sorted(one.slots), len(one.weeks)) for one in own)


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_our_own_export_comes_back_as_the_same_timetable(opora, suffix, language):
    asyncio.run(create_project(Path("u.db"), *university()))
    assert opora(f"export u.db -o u.{suffix} --lang {language}").status == 0
    back = opora(f"import u.{suffix} -o back.db --lang en")
    assert back.status == 0, back.err
    assert state("back.db") == state("u.db")


def test_clashes_are_repaired_by_moving_one_lesson(opora):
    rows = ["Maps,Lecture,G-1,Reed,101,Mon,1,", "Soil,Lab,G-2,Reed,102,Mon,1,"]
    rows += [f"Art{day},Lab,G-1,Lake,103,{day},2," for day in ("Tue", "Wed", "Thu")]
    Path("t.csv").write_text(HEADER + "\n".join(rows))
    assert "t.csv, A2 / t.csv, A3" in opora("import t.csv -o t.db").err
    before, checked = state("t.db"), opora("check t.db")
    assert checked.status == 1 and "t.csv, A2" in checked.out
    assert opora("solve t.db --first").status == opora("check t.db").status == 0
    assert len(set(before) - set(state("t.db"))) == 1


def test_another_facultys_teachers_and_rooms_are_busy_until_it_is_imported_again(opora):
    for name in "ab":
        shutil.copy(CASES / f"term/13-faculty-{name}.csv", f"{name}.csv")
    opora("import b.csv -o b.db --yes --days 1 --periods 3")
    Path("theirs.csv").write_text(
        HEADER + "Optics,Lecture,PH-1,Marlow,Hall,Mon,1,\nWaves,Lecture,PH-1,Nerys,Hall,Mon,2,odd"
    )
    assert "teachers: 1, rooms: 1" in opora("import theirs.csv -o b.db --as busy").out
    assert closures("b.db") == [
        ("rooms", [(0, 0)], 0),
        ("rooms", [(0, 1)], 8),
        ("teachers", [(0, 0)], 0),
    ]
    assert opora("solve b.db --first").status == 0
    assert "Mon 3|Light|BI-1|Marlow|Hall" in state("b.db")
    Path("theirs.csv").write_text(HEADER + "Optics,Lecture,PH-1,Marlow,Gym 2,Mon,3,")
    assert opora("import theirs.csv -o b.db --as busy").status == 0
    assert closures("b.db") == [("teachers", [(0, 2)], 0)]
    assert opora("check b.db").status == 0


def test_a_timetable_is_a_version_or_a_start_for_a_loads_project(opora):
    async def versions():
        async with await Session.open(Path("p.db"), read_only=True) as session:
            return {one.name: one.placed for one in await session.versions()}

    Path("load.csv").write_text(LOAD)
    rows = "Maps,лек,G-1,Reed,,Tue,3,\nSoil,Lab,G-1,Orr,,Fri,2,even\nArt,Lab,G-1,Orr,,Fri,4,"
    Path("old.csv").write_text(HEADER + rows)
    opora("import load.csv -o p.db --yes")
    saved = opora("import old.csv -o p.db --as version")
    assert "2 of 2" in saved.out and "Not in the project: Art" in saved.err
    assert asyncio.run(versions()) == {"old.csv": 2}
    assert state("p.db") == ["-|Maps|G-1|Reed", "-|Soil|G-1|Lake"]
    assert opora("import old.csv -o p.db --as start").status == 0
    assert state("p.db") == ["Fri 2 even|Soil|G-1|Lake", "Tue 3|Maps|G-1|Reed"]
    assert "No sheet holds a finished timetable" in opora("import load.csv -o p.db --as busy").err


def test_a_corrected_timetable_updates_its_project(opora):
    Path("t.csv").write_text(
        HEADER + "Maps,Lecture,G-1,Reed,101,Mon,1,\nSoil,Lab,G-1,Orr,102,Tue,1,"
    )
    opora("import t.csv -o t.db")
    Path("t.csv").write_text(HEADER + "Maps,Lecture,G-1,Reed,103,Wed,2,")
    assert opora("import t.csv -o t.db --update").status == 0
    assert state("t.db") == ["Wed 2|Maps|G-1|Reed|103"]
    assert "Nothing differs" in opora("import t.csv -o t.db --update").out


def test_our_own_grids_are_read_when_the_list_is_deleted():
    problem, timetable = university()
    sheets = open_sheets(xlsx.write(problem, timetable), "u.xlsx")
    assert lines(imported(*(one for one in sheets if one.name != "List"))) == described(
        problem, timetable
    )


@pytest.mark.parametrize(("days", "language"), [(6, "ru"), (3, "en")])
def test_our_own_workbook_comes_back_with_its_empty_days(opora, days, language):
    Path("t.csv").write_text(HEADER + "Maps,Lecture,G-1,Reed,101,Mon,1,")
    opora(f"import t.csv -o t.db --days {days}")
    opora(f"export t.db -o t.xlsx --lang {language}")
    assert opora("import t.xlsx -o back.db --lang en").status == 0
    assert len(read_source(Path("back.db")).problem.calendar.days) == days
    opora("export t.db -o list.csv")
    listed = opora("import list.csv -o list.db")
    assert "give --days" in listed.out + listed.err


def test_the_command_that_is_offered_accepts_no_wrong_reading(opora):
    rows = "".join(f"Art{n},Lecture,G-1,Reed,320\n" for n in range(8))
    rows += "Maps,Lab,G-1 /1/,Lake,32\nMaps,Lab,G-1 /2/,Lake,32\n"
    Path("t.csv").write_text("Subject,Kind,Group,Teacher,Hours\n" + rows)
    refusal = opora("import t.csv -o t.db").err
    assert "read rightly, add: --answer overload=accept" in refusal
    command = next(one for one in refusal.splitlines() if one.startswith("  opora "))
    assert opora(command.removeprefix("  opora ")).status == 1 and not Path("t.db").exists()
