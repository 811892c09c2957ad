"""Terms whose lessons or absences last only some weeks, from the load to the timetable."""

import pytest

from tests.cases import CASES


def imported(opora, shape, *names):
    files = (str(CASES / "term" / name) for name in names)
    said = opora(f"import -o p.db {shape}", *files)
    assert said.status == 0, said.err


def test_lessons_that_share_no_week_cost_nothing_for_sharing_a_day(opora):
    imported(opora, "--days 1 --periods 2", "06-halves.csv")
    assert opora("solve p.db --first").status == 0
    lines = opora("check p.db").out.splitlines()
    assert [line.split()[0] for line in lines if "different days" in line] == ["3"]


def test_a_stand_in_may_have_the_slot_of_the_course(opora):
    imported(opora, "", "06-stand-in.csv")
    assert [opora(f"pin p.db {lesson} Mon 1").status for lesson in (1, 2)] == [0, 0]
    assert opora("solve p.db --first").status == 0
    assert "different days" not in opora("check p.db").out


@pytest.mark.parametrize(("away", "status"), [("9-16", 0), ("8-16", 3)])
def test_an_absence_closes_a_day_only_in_its_weeks(opora, tmp_path, away, status):
    sheet = (CASES / "term" / "08-away-availability.csv").read_text().replace("9-16", away)
    (tmp_path / "away.csv").write_text(sheet)
    imported(opora, "--days 1 --periods 2", "08-away.csv", tmp_path / "away.csv")
    assert opora("solve p.db --first").status == status


def test_by_default_a_stand_in_is_given_the_slot_and_the_room_of_the_course(opora):
    imported(opora, "", "06-stand-in.csv")
    assert opora("solve p.db --seconds 0.5").status == 0
    own, stand_in, _other = (line.split("\t")[3] for line in opora("list p.db").out.splitlines())
    assert own.split(",")[0] == stand_in.split(",")[0]
