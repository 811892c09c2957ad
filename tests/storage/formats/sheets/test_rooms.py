"""Rooms that are joined, a building or online; and what the sheets of rooms and travel give."""

import random
from dataclasses import replace
from datetime import time

import pytest

from solver.model.deltas import apply
from storage.formats.sheets.files.opening import open_files
from storage.formats.sheets.reader import read_sheets
from storage.formats.sheets.recipe import Recipe
from storage.formats.sheets.report import Level
from storage.session.importing.correction import corrections
from tests.cases import CASES
from tests.storage.formats.sheets.books import load_of, problem_of, said
from tests.storage.formats.sheets.test_cases import imported
from tests.storage.formats.sheets.test_optional_sheets import asking

FUND = """Аудитория|Корпус|Мест|Тип|Площадка
101|Корпус 1|30||Центр
102|Корпус 1|20|компьютерный класс|
201|Корпус 2|30|лекционная|Север"""


def named(problem, lesson=1):
    rooms = problem.lessons[lesson].rooms
    return rooms and [problem.rooms[room].name for room in rooms]


def test_rooms_that_are_joined_are_one_room_with_parts():
    problem = imported("term/03-two-rooms*").problem
    assert [named(problem, one) for one in (1, 2, 3)] == [["L1+L2"], ["L1+L2"], ["L2"]]
    parts = problem.rooms[problem.lessons[1].rooms[0]].parts
    assert [problem.rooms[one].name for one in parts] == ["L1", "L2"]


def test_a_building_is_any_of_its_rooms():
    problem = imported("term/03-building*").problem
    assert (named(problem, 2), len(problem.rooms)) == (["201", "202"], 4)
    assert (problem.lessons[1].rooms, problem.lessons[1].features) == (None, {"chalkboard"})


def test_a_platform_is_no_room():
    problem = imported("term/04-*").problem
    assert not problem.rooms
    held = [(one.online, one.platform, one.rooms) for one in problem.lessons.values()]
    assert held == [(True, where, ()) for where in ("Zoom", "Zoom", "СДО", "СДО", "")]


@pytest.mark.parametrize(
    ("cell", "rooms"),
    [
        ("корп. 2", ["201"]),
        ("1 корпус", ["101", "102"]),
        ("Север", ["201"]),
        ("комп. класс", ["102"]),
        ("101 и 102, 201", ["201", "101+102"]),
        ("101.201", ["101", "201"]),
        ("Зал истории и права", ["Зал истории и права"]),
        ("дистанционно (MS Teams)", ()),
        ("101 или онлайн", ["101"]),
        ("корпус 9", None),
    ],
)
def test_what_a_cell_asks_of_the_fund(cell, rooms):
    assert named(problem_of(asking(cell), FUND)) == rooms


def test_a_room_that_is_not_in_the_fund_serves_only_its_rows():
    problem = problem_of(asking("999") + "\nB|G|T|32|16|", FUND)
    assert [one.name for one in problem.rooms.values() if not one.is_general] == ["999"]


def test_the_sheet_of_rooms_gives_special_rooms_and_campuses():
    problem = problem_of(asking(""), FUND)
    assert [one.special for one in problem.rooms.values()] == [False, True, False]
    assert [one.campus for one in problem.buildings.values()] == ["Центр", "Север"]
    sheet = "Room|Seats|Special|At once\nLab 1|9|no|\nHall|90|yes|2\nLab 1+Hall|99||"
    rooms = problem_of(asking(""), sheet).rooms.values()
    assert [(one.special, one.at_once, one.parts) for one in rooms] == [
        (False, 1, ()),
        (True, 2, ()),
        (False, 1, (1, 2)),
    ]


def test_a_gym_may_hold_several_classes():
    assert imported("term/14-*").problem.rooms[1].at_once == 3
    assert imported("term/14-*", at_once="2").problem.rooms[1].at_once == 2
    assert imported("term/14-*", yes=False).problem.rooms[1].at_once == 1


@pytest.mark.parametrize(
    "sheet",
    [
        "Откуда|Куда|Минут\nкорп. 1|Корпус 2|15 мин\nКорпус 2|Корпус 1|10",
        "|Корпус 1|Корпус 2\nКорпус 1|-|15\nКорпус 2|15|0",
    ],
)
def test_travel_as_a_list_or_a_square(sheet):
    buildings = problem_of(asking(""), FUND, sheet).buildings
    assert [one.travel for one in buildings.values()] == [((2, 15),), ((1, 15),)]


def test_bells_that_differ_by_day():
    calendar = imported("term/11-*").problem.calendar
    assert [one.start for one in calendar.periods_on(4)] == [time(8, 30), time(10, 10)]
    assert [one.start for one in calendar.periods_on(5)] == [time(9), time(10, 30)]
    wide = "Pair|Mon-Fri|Sat\n1|8:30-10:00|9:00-10:20\n2|10:10-11:40|10:30-11:50"
    assert problem_of(asking(""), wide).calendar == calendar


def amended(project, *sheets):
    load = load_of(*sheets, project=project)
    assert load.is_settled, said(load)
    return apply(project, corrections(project, load).deltas)


def test_rooms_alone_go_to_the_lessons_that_had_none():
    rows = ["B|G|T|32|16|", "C|G|T|32|16|Zoom", "D|G|T|32|16|без аудитории", "E|G|T|32|16|7"]
    project = problem_of("\n".join([asking("101"), *rows]))
    after = amended(project, FUND)
    assert [named(after, one) for one in after.lessons] == [["101"], None, (), (), ["7"]]
    assert (after.rooms[1].seats, after.rooms[1].building, after.rooms[2].in_fund) == (30, 1, False)
    assert replace(after, rooms=project.rooms, buildings={}, lessons=project.lessons) == project
    assert amended(after, FUND) == after


def test_availability_alone_replaces_only_what_was_said_of_the_same_people():
    project = problem_of(asking(""), "Who|Days|Status\nT|Mon|no\nG|Tue|no")
    after = amended(project, "Who|Days|Status\nt|Fri|no")
    days = [{day for day, _ in after.rules[one].slots} for one in (1, 2)]
    assert days == [{4}, {1}]
    assert replace(after, rules=project.rules) == project


def test_bells_alone_keep_the_pairs_of_the_day():
    project = problem_of(asking(""))
    sheets, _ = open_files([CASES / "term/11-bells.csv"])
    after = apply(project, corrections(project, read_sheets(sheets, Recipe(), project)).deltas)
    assert (len(after.calendar.periods), after.calendar.periods_on(5)[0].start) == (6, time(9))
    assert replace(after, calendar=project.calendar) == project


def test_any_cell_of_rooms_gives_a_valid_problem():
    words = "101 102 201 + и , Zoom корпус 1 с проектором любая 1.2 Север ( нет or"
    chance = random.Random(2)
    cells = (" ".join(chance.choices(words.split(), k=4)) for _ in range(400))
    rows = [f"S{n}|G{n}|T{n}|32|16|{cell}" for n, cell in enumerate(cells)]
    for others in ((), (FUND,)):
        load = load_of("\n".join([asking(""), *rows]), *others)
        assert not said(load, Level.ERROR)
