from pathlib import Path

import pytest

from storage.formats.sheets.files.opening import open_files
from storage.formats.sheets.recipe import Content, read_recipe, write_recipe
from tests.storage.formats.sheets.timetable.sheets import imported, lines

CASES = Path(__file__).parents[4] / "cases"
RIGHT = {
    "20": """
        Mon 1|Гидрология|ГД-1-1+ГД-1-2|Лунёв А.Б.|101
        Mon 2|Гидрология|ГД-1-1|Лунёв А.Б.|102
        Tue 2|Гидрология|ГД-1-2|Лунёв А.Б.|102
        Mon 2 odd|Картография|ГД-2-1|Мирова В.Г.|103
        Wed 3x2|Геодезия|МТ-1-1|Озеров Д.Е.|104""",
    "22": """
        Mon 1|HYD101||arun velu|R101
        Wed 1|HYD101||arun velu|R101
        Mon 2|HYD101||bina roy|R102
        Tue 2x2|MAP201||chand sen|R103""",
    "23": """
        Mon 1|HYD101||Ann Reed|R101
        Wed 1|HYD101||Ann Reed|R101
        Tue 1|HYD101||Bo Lake|R101
        Thu 1|HYD101||Bo Lake|R101
        Mon 2|MAP201||Ann Reed|R102
        Wed 2|MAP201||Ann Reed|R102
        Fri 2|MAP201||Ann Reed|R102
        Fri 3x2|SUR301||Cy Ford|R103""",
    "24": """
        Mon 1 1-10|Гідрологія|24-list-ua-weeks|А.Б. Луньов|1-101
        Mon 2 2-11|Гідрологія|24-list-ua-weeks/1|А.Б. Луньов|1-102
        Mon 3 2-11|Гідрологія|24-list-ua-weeks/2|В.Г. Мирова|1-102
        Tue 1 1-7|Картографія|24-list-ua-weeks|В.Г. Мирова|online""",
    "30": """
        Mon 1|Гидрология|ГДБО-01-23+ГДБО-02-23|Лунёв А.Б.|А-1
        Mon 2 3, 5, 7, 9, 11, 13, 15|Картография|ГДБО-01-23|Мирова В.Г.|Б-2
        Mon 2 2, 6, 10|Геодезия|ГДБО-02-23/1|Озеров Д.Е.|В-3
        Mon 2 4, 8, 12|Геодезия|ГДБО-02-23/2|Рябко Ж.З.|В-3
        Tue 1 odd|Картография|ГДБО-02-23|Мирова В.Г.|Б-2""",
    "31": """
        Mon 1|Гидрология|101+102+103|Лунёв А.Б.|201 ГК
        Mon 2|Картография|101||305ГК
        Mon 2x2|Геодезия|102
        Mon 2|Ин.яз.|103
        Mon 3 odd|Картография|103
        Mon 3 even|Геодезия|103||305ГК
        Tue 1|Ин.яз.|101""",
    "33": """
        Mon 1|Гидрология|ГД-11|Лунёв А.Б.|11
        Mon 1|Картография|ГД-12|Мирова В.Г.|12
        Mon 2|Геодезия|ГД-11/1|Озеров Д.Е.|13
        Mon 2|Геодезия|ГД-11/2|Рябко Ж.З.|14
        Mon 2|Гидрология|ГД-12|Лунёв А.Б.|11
        Tue 1|Картография|ГД-11|Мирова В.Г.|12
        Tue 2|Плавание|ГД-12|Рябко Ж.З.|с/з""",
    "34": """
        Mon 1 1-2|Гидрология|ГД/б-23-1-о|Лунёв Антон Борисович|А-101
        Mon 2 1|Геодезия|ГД/б-23-1-о/1|Мирова Вера Глебовна|А-102
        Mon 2 2|Геодезия|ГД/б-23-1-о/2|Мирова Вера Глебовна|А-102""",
}


def case(number):
    return open_files(list((CASES / "timetables").glob(f"{number}-*")))[0]


@pytest.mark.parametrize("number", RIGHT)
def test_a_case_comes_in_right_and_again_by_its_recipe(number):
    right = sorted(line.strip() for line in RIGHT[number].strip().splitlines())
    found = imported(*case(number), yes=False)
    assert lines(found) == right
    assert not any(any(found.report.marks.unmarked(one.sheet)) for one in found.tables)
    recipe = read_recipe(write_recipe(found.recipe), "r.json")
    assert recipe == found.recipe
    assert lines(imported(*case(number), yes=False, recipe=recipe)) == right


def test_our_own_partial_export_keeps_its_pins_and_its_waiting_lessons():
    found = imported(*case("25"), yes=False)
    problem = found.problem
    assert (len(problem.lessons), len(problem.groups), len(problem.teachers)) == (14, 2, 5)
    assert sorted(pin[:2] for pin in problem.pins.values()) == [(0, 0), (0, 1), (0, 2)]
    assert found.timetable.keys() == problem.pins.keys()
    assert "-|Программирование [lab]|ИТ-22/3" in lines(found)


def test_bells_dates_and_cells_are_kept():
    found = imported(*case("34"))
    calendar = found.problem.calendar
    assert str(calendar.term_start) == "2027-09-06"
    assert [f"{one.start:%H:%M}" for one in calendar.periods] == ["08:30", "10:10"]
    assert found.problem.lessons[2].cells.endswith("неделя 1!E5, F5, G5")
    assert [place[2:] for place in found.origins[2]] == [(4, 4), (4, 5), (4, 6)]
    sheet = found.tables[0].sheet
    marks = [found.report.marks.of(sheet, 4, column) for column in range(2, 7)]
    assert marks == ["period", "time", "subject", "kind", "rooms"]


@pytest.mark.parametrize(
    "path", sorted([*CASES.glob("loads/*"), *CASES.glob("term/*.csv")]), ids=lambda path: path.name
)
def test_no_load_is_taken_for_a_timetable(path):
    found = imported(*open_files([path])[0])
    assert not found.has(Content.LIST) and not found.has(Content.GRID)
