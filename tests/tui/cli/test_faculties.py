import asyncio
import csv
from dataclasses import replace
from pathlib import Path

import pytest

from solver.model import About, Attendee, Group, Rule
from storage.project.creating import create_project
from tests.university import HALVES, MON, university
from tui.cli.sources import read_project


def make(problem, timetable=None):
    asyncio.run(create_project(Path("u.db"), problem, timetable))


def listed(name):
    return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines()))


def test_patterns_are_proposed_and_taken(opora):
    make(*university(divided=False))
    assert "opora faculties" in opora("list u.db --faculty ДГ").err
    proposed = opora("faculties u.db")
    assert "no faculty" in proposed.out and "ДГ (3: ДГг-1-1), ДТ (2: ДТмБ-1-1)" in proposed.err
    assert opora("faculties u.db --year-pattern 9").status == 2
    assert "ДГ\tyear 2\tgroups: 2" in opora("faculties u.db --from-names").out
    assert opora("list u.db groups --faculty дг --year 2").out == "2\tДГг-2-1\n3\tДГг-2-2\n"


@pytest.mark.parametrize(
    ("flags", "lessons"),
    [
        ("--faculty ДТ", {1, 9, 10, 11}),
        ("--faculty ДГ --year 2", {3, 4, 5, 6, 7, 12}),
        ("--year 1", {1, 2, 8, 10}),
        ("--department Arts", {2, 3, 4, 5}),
        ("--department Arts --year 1", {2}),
    ],
)
def test_one_filter_for_lists_scores_and_exports(opora, flags, lessons):
    make(*university())
    assert {
        int(line.split()[0]) for line in opora(f"list u.db {flags}").out.splitlines()
    } == lessons
    assert opora(f"check u.db {flags}").out.startswith(f"Lessons: {len(lessons)}.")
    for extension in ("csv", "ics", "html"):
        assert opora(f"export u.db -o out.{extension} {flags}").status == 0
    assert {int(row["id"]) for row in listed("out.csv")} == lessons
    assert Path("out.ics").read_text().count("BEGIN:VEVENT") == len(lessons)
    assert ("Optics" in Path("out.html").read_text()) == (11 in lessons)
    assert "whole term" in opora(f"export u.db -o out.fet {flags}").err


def test_the_faculties_penalties_add_up(opora):
    make(*university())
    said = [opora(f"check u.db {flags}").out for flags in ("", "--faculty ДГ", "--faculty ДТ")]
    whole, *parts = (float(one.split("Penalty: ")[1].split(".\n")[0]) for one in said)
    assert all(parts) and whole == sum(parts)


def test_a_subgroup_has_its_own_lessons_and_the_whole_groups(opora):
    problem, timetable = university()
    lessons = dict(problem.lessons)
    for lesson, part in ((3, 0), (4, 1)):
        lessons[lesson] = replace(lessons[lesson], groups=(Attendee(2, HALVES, part),))
    group = replace(problem.groups[2], part_names=((HALVES, ("oil", "ink")),))
    make(replace(problem, lessons=lessons, groups={**problem.groups, 2: group}), timetable)
    assert opora("export u.db -o out.csv --group дгг-2-1/ink").status == 0
    assert {row["id"] for row in listed("out.csv")} == {"4", "5", "6", "12"}


def test_a_title_is_remembered_for_its_filter(opora):
    make(*university())
    opora("export u.db -o a.html --faculty ДГ --title Painters")
    opora("export u.db -o b.html --faculty ДГ")
    opora("export u.db -o c.html --faculty ДГ --year 2")
    assert "<title>Painters<" in Path("b.html").read_text()
    assert "<title>Autumn – ДГ, year 2<" in Path("c.html").read_text()


def test_one_faculty_after_another_is_solved_without_pins(opora):
    make(university()[0])
    first = opora("solve u.db --faculty ДГ --first --json")
    assert first.status == 0 and first.json["lessons"] == first.json["placed"] == 9
    before = read_project(Path("u.db"))[0].timetable
    assert opora("solve u.db --faculty ДТ --seconds 0.5").status == 0
    after = read_project(Path("u.db"))[0]
    assert before.items() <= after.timetable.items() and len(after.timetable) == 12
    assert not after.problem.pins


def test_next_term(opora):
    problem, timetable = university(divided=False)
    rules = {
        3: Rule(3, "unavailable", About.GROUPS, (2,), slots=frozenset({(MON, 3)})),
        4: Rule(4, "days_apart", named=(3, 5), limit=1),
    }
    groups = {6: Group(6, "ДГг-3-1"), 7: Group(7, "ДГг-4-1"), 8: Group(8, "Guests")}
    make(replace(problem, rules=problem.rules | rules, groups=problem.groups | groups), timetable)
    said = opora("next-term u.db -o next.db --term-start 4.9.2028")
    assert said.status == 0 and "left out: 1 (ДГг-4-1)" in said.out
    old, new = (read_project(Path(name))[0].problem for name in ("u.db", "next.db"))
    assert [(one.name, one.year) for one in new.groups.values()] == [
        *(("ДГг-2-1", 2), ("ДГг-3-1", 3), ("ДГг-3-2", 3), ("ДТмБ-2-1", 2), ("ДТмБ-3-1", 3)),
        *(("ДГг-4-1", 4), ("Guests", 0)),
    ]
    assert (new.rooms, new.teachers) == (old.rooms, old.teachers)
    assert new.calendar.periods == old.calendar.periods and new.calendar.term_start.year == 2028
    assert list(new.rules) == [1, 2, 3] and not new.lessons
    assert new.identity not in ("", old.identity)
    assert opora("next-term u.db -o next.db").status == 1

    assert opora("next-term u.db -o spring.db --same-year").status == 0
    assert read_project(Path("spring.db"))[0].problem.groups == old.groups
