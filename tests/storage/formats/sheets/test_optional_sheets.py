from dataclasses import replace
from datetime import time

import pytest

from solver.model import About, State
from storage.errors import StorageError
from storage.formats.sheets.report import Level
from storage.formats.sheets.template import write_template
from tests.storage.formats.sheets.books import load_of, problem_of, said

FUND = "Room|Building|Seats|Equipment\n101|Main|60|проектор\n101|Annexe|20|\n7|Main||lab"


def asking(rooms):
    return f"Subject|Group|Teacher|Hours|Weeks|Rooms\nA|G|T|32|16|{rooms}"


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("2201, 2210", ["2201", "2210"]),
        ("2201,2210", ["2201", "2210"]),
        ("2608 2609", ["2608", "2609"]),
        ("2303 или 2306", ["2303", "2306"]),
        ("ауд. с проектором 2303, 2306", ["2303", "2306"]),
        ("Классы 1,2", ["Классы 1", "Классы 2"]),
        ("3.14", ["3.14"]),
        ("любая", []),
        ("любая ауд.с мелом", []),
    ],
)
def test_with_no_list_of_rooms_only_those_named_are_booked(cell, names):
    problem = problem_of(asking(cell))
    assert [problem.rooms[room].name for room in problem.lessons[1].rooms] == names


@pytest.mark.parametrize("cell", ["2201.221", "2201,221"])
def test_a_list_that_became_a_number_is_reported(cell):
    load = load_of(asking(cell))
    assert not load.problem.rooms
    assert f"row 2, column F: The room “{cell}”" in said(load, Level.WARNING)
    assert "“2201, 2210”" in said(load)


@pytest.mark.parametrize(
    ("cell", "rooms", "features", "warning"),
    [
        ("", None, set(), ""),
        ("с проектором", None, {"проектор"}, ""),
        ("с мелом", None, set(), "No room has “мел”"),
        ("online", (), set(), ""),
        ("Annexe 101", (2,), set(), ""),
        ("101", (1, 2), set(), "Several buildings"),
        ("Lab", (3,), set(), ""),
        ("999", (4,), set(), "not on the sheet of rooms"),
    ],
)
def test_with_a_list_of_rooms(cell, rooms, features, warning):
    load = load_of(asking(cell), FUND)
    lesson, warnings = load.problem.lessons[1], said(load, Level.WARNING)
    assert (lesson.rooms, lesson.features) == (rooms, features)
    assert warning in warnings if warning else not warnings


def test_availability():
    sheet = "Teacher|Day|Pair|Status\nT|Mon|1-2|\nT|3||\nT|Fri|6|disliked\nNobody|Mon||\nT|Sun||"
    load = load_of(asking(""), sheet)
    hard, soft = load.problem.rules[1], load.problem.rules[2]
    assert (hard.about, hard.named, hard.state) == (About.TEACHERS, (1,), State.HARD)
    assert hard.slots == {(0, 0), (0, 1), *((2, period) for period in range(6))}
    assert (soft.slots, soft.state) == ({(4, 5)}, State.SOFT)
    assert "row 5, column A: Left out: “Nobody” is not in the load" in said(load)
    assert "row 6: Left out: the week has no such day" in said(load)


def test_bells_set_the_day_unless_it_is_given():
    bells = "Пара|Время\nI|8.30-10.00\nII|10:10 – 11:40"
    first, second = problem_of(asking(""), bells).calendar.periods
    assert (first.name, first.start, second.end) == ("I", time(8, 30), time(11, 40))
    calendar = problem_of(asking(""), bells, days=5, periods=3).calendar
    assert (len(calendar.days), [one.name for one in calendar.periods]) == (5, ["I", "II", "3"])
    load = load_of(asking(""), "Pair|Start|End\n1|9:00|10:30\n2|10:00|11:30\n3|noon|")
    assert [one.rows for one in load.report.remarks(Level.ERROR)] == [(2,), (3,)]


def test_the_template_imports_cleanly_and_alike_in_both_languages(tmp_path):
    shapes = []
    for language in ("en", "ru"):
        write_template(path := tmp_path / f"{language}.xlsx", language)
        load = load_of(path.read_bytes())
        assert not said(load, Level.ERROR, Level.WARNING)
        problem = load.problem
        assert len(problem.rooms) == 5
        assert [one.special for one in problem.rooms.values()] == [False, False, True, True, True]
        assert (problem.rooms[5].at_once, problem.buildings[1].travel) == (3, ((2, 10),))
        assert problem.calendar.periods[5].end == time(18, 50)
        rules = [
            replace(rule, note="", source_key="") for rule in problem.rules.values() if rule.named
        ]
        assert len(rules) == 6
        shapes.append(
            (rules, [(one.groups, one.weeks, one.rooms) for one in problem.lessons.values()])
        )
    assert shapes[0] == shapes[1]
    with pytest.raises(StorageError, match="already exists"):
        write_template(path, "en")


def test_a_project_is_named_for_its_load_whichever_file_comes_first():
    assert problem_of("Room|Seats\n101|30", "Subject|Group|Hours\nA|G|32").name == "b"
