from pathlib import Path

import pytest

from tests.storage.formats.sheets.books import HEADER, as_csv

DATES = "--term-start 6.9.2027 --bells 8:30-10:00,10:10 --time-zone Europe/Berlin"


@pytest.fixture
def load(opora):
    Path("a.csv").write_bytes(as_csv(f"{HEADER}\nA|L|G|T|32|16"))


def calendar(opora, flags=""):
    assert opora("pin p.db 1 Tue 2").status == 0
    assert opora(f"export p.db -o a.ics {flags}").status == 0
    return Path("a.ics").read_text("utf-8")


def test_an_import_keeps_them_and_a_correction_changes_only_those_given(opora, load):
    assert opora(f"import a.csv -o p.db {DATES}").status == 0
    said = opora("import a.csv -o p.db --update --holidays 2027-09-13..2027-09-15")
    assert "holidays change" in said.out
    text = calendar(opora)
    assert "DTSTART;TZID=Europe/Berlin:20270907T101000" in text
    assert "DTEND;TZID=Europe/Berlin:20270907T114000" in text
    assert "EXDATE;TZID=Europe/Berlin:20270914T101000" in text


def test_an_export_uses_them_once(opora, load):
    assert opora("import a.csv -o p.db --periods 2").status == 0
    assert "20270907T101000" in calendar(opora, DATES)
    said = opora("export p.db -o b.ics")
    assert said.status == 1 and "--term-start" in said.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--term-start 31.2.2027", "not a date"),
        ("--time-zone Europe/Nowhere", "not a time zone"),
        ("--bells 8:30-10:00,9:00", "ends only at 10:00"),
        ("--bells 8:30-10:00 --periods 3", "Periods a day: 3"),
    ],
)
def test_bad_ones_write_nothing(opora, load, flags, cause):
    said = opora(f"import a.csv -o p.db {flags}")
    assert said.status == 2 and cause in said.err
    assert not Path("p.db").exists()
