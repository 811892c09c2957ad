from pathlib import Path

import pytest

from storage.errors import StorageError
from tui.cli.arguments import find
from tui.cli.sources import read_source

pytestmark = pytest.mark.usefixtures("project")


def row(opora, table, key):
    rows = (line.split("\t") for line in opora(f"list p.db {table}").out.splitlines())
    return next(fields[1:] for fields in rows if fields[0] == str(key))


def test_a_pin_moves_what_is_in_its_way_and_says_so(opora):
    said = opora("pin p.db 1 tue 2 --room Hall")
    assert said.status == 0
    assert "was Tue 2, Hall" in said.out
    assert row(opora, "lessons", 1)[2:] == ["Tue 2, Hall", "pinned"]
    assert opora("unpin p.db 1").status == 0
    assert row(opora, "lessons", 1)[2:] == ["Tue 2, Hall", ""]


def test_a_lesson_is_pinned_where_it_is(opora):
    opora("pin p.db 4")
    assert row(opora, "lessons", 4)[2:] == ["Tue 2, Hall", "pinned"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("pin p.db 99", "no lesson number 99"),
        ("pin p.db 1 Sun 1", '"Sun"'),
        ("pin p.db 1 1 4", '"4"'),
        ("pin p.db 1 --week 2", "are fixed"),
        ("pin p.db 4 Mon 1", "Optics"),
        ("unpin p.db 1", "not pinned"),
        ("relax p.db 99", "no rule number 99"),
        ("relax p.db 1 --limit 2", "no limit"),
    ],
)
def test_a_refused_edit_changes_nothing(opora, line, cause):
    before = opora("list p.db")
    said = opora(line)
    assert said.status == 1
    assert cause in said.err
    assert opora("list p.db") == before


@pytest.mark.parametrize(
    ("rule", "flags", "shown"),
    [
        (6, "", "soft, weight 1"),
        (6, "--weight 2.5", "soft, weight 2.5"),
        (6, "--off", "off"),
        (3, "", "2"),
        (3, "--limit 4", "4"),
        (2, "--except second", "Second"),
    ],
)
def test_a_rule_is_relaxed_and_restored(opora, rule, flags, shown):
    strict = row(opora, "rules", rule)
    assert shown not in " ".join(strict)
    assert opora(f"relax p.db {rule} {flags}").status == 0
    assert shown in " ".join(row(opora, "rules", rule))
    assert opora(f"relax p.db {rule} --restore").status == 0
    assert row(opora, "rules", rule) == strict


def test_a_name_comes_before_an_id_and_twins_are_not_guessed():
    rooms = {1: ("2", "2 (Main)"), 2: ("7", "7 (Main)"), 3: ("7", "7 (East)")}
    assert [find(text, rooms) for text in ("2", "id:2", "3", "7 (east)")] == [1, 2, 3, 3]
    with pytest.raises(StorageError, match=r"id:2 .*, id:3 "):
        find("7", rooms)


@pytest.mark.parametrize(("weight", "firm"), [(1000, True), (999, False)])
def test_a_weight_of_a_thousand_makes_a_wish_firm(opora, weight, firm):
    assert opora(f"relax p.db 1 --weight {weight}").status == 0
    assert read_source(Path("p.db")).problem.rules[1].firm is firm


def test_a_surname_alone_finds_its_only_bearer():
    names = {1: ("Orlova A.",), 2: ("Orlov B.",), 3: ("Orlov C.",)}
    assert find("orlova", names) == 1
    with pytest.raises(StorageError, match="could mean any of"):
        find("Orlov", names)
