"""Invented sheets in the shapes that real timetables have."""

import pytest

from storage.formats.sheets.files.opening import open_sheets
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import as_csv, doubts, said
from tests.storage.formats.sheets.timetable.sheets import grid_of, imported, lines, sheet_of

HALVES = """
    День|Пара|ГД-11|ГД-12
    Понедельник|1|Химия (лек) Лунёв А.Б. ауд. 101|
    |||
    |2|Физика Мирова В.Г. 102|
    ||Оптика Рябко Ж.З. 103|Оптика Рябко Ж.З. 103
    Вторник|1||Логика Озеров Д.Е. 104
    |||
"""
MERGES = [(1, 2, 2, 3), (1, 1, 2, 1), (3, 1, 4, 1), (5, 1, 6, 1)]
SHAPES = {
    "days across, a block a group": (
        """
        Группа: ГД-11
        Время|Понедельник|Вторник
        8:30-10:00|Химия~Лунёв А.Б.~ауд. 101|
        10:10-11:40||Физика~Мирова В.Г.~Zoom
        Группа: ГД-12
        Время|Понедельник|Вторник
        8:30-10:00|Химия~Лунёв А.Б.~ауд. 101|Логика
        10:10-11:40||
        """,
        "Mon 1|Химия|ГД-11+ГД-12|Лунёв А.Б.|101; Tue 1|Логика|ГД-12; "
        "Tue 2|Физика|ГД-11|Мирова В.Г.|online",
    ),
    "times across, rooms down": (
        """
        Day|Room|9:00-10:00|10:00-11:00|11:00-12:00
        Monday|E-1|Maps BCS-1A~Ann Reed|LUNCH BREAK|
        |E-2||LUNCH BREAK|Soil BCS-1B~Dr. Bo Lake
        Tuesday|E-1|||Maps BCS-1B~Ann Reed
        |E-2|||
        """,
        "Mon 1|Maps|BCS-1A|Ann Reed|E-1; Mon 2|Soil|BCS-1B|Bo Lake|E-2; "
        "Tue 2|Maps|BCS-1B|Ann Reed|E-1",
    ),
    "teachers down, days and pairs across": (
        """
        Преподаватель|Понедельник||Вторник|
        |1|2|1|2
        Лунёв А.Б.|Химия ГД-11 ауд. 101|||Химия ГД-12 ауд. 101
        Мирова В.Г.||Физика ГД-11 ауд. 102||
        """,
        "Mon 1|Химия|ГД-11|Лунёв А.Б.|101; Mon 2|Физика|ГД-11|Мирова В.Г.|102; "
        "Tue 2|Химия|ГД-12|Лунёв А.Б.|101",
    ),
    "cards of three rows": (
        """
        День|Пара|ГД-11|ГД-12
        Понедельник|1|Химия|Физика
        ||Лунёв А.Б.|Мирова В.Г.
        ||101|102
        |2|Логика|
        ||Озеров Д.Е.|
        ||103|
        Вторник|1||Химия
        |||Лунёв А.Б.
        |||101
        """,
        "Mon 1|Физика|ГД-12|Мирова В.Г.|102; Mon 1|Химия|ГД-11|Лунёв А.Б.|101; "
        "Mon 2|Логика|ГД-11|Озеров Д.Е.|103; Tue 1|Химия|ГД-12|Лунёв А.Б.|101",
    ),
    "tutors, counts and a home room round the groups' names": (
        """
        Группа||ГД-11 (ауд. 12)|ГД-12 (ауд. 14)
        Куратор||Озеров Д.Е.|Рябко Ж.З.
        чел.||20|27
        Пн|1-2|Химия|Логика
        |3-4|Физика|
        Вт|1-2||Химия
        """,
        "Mon 1|Логика|ГД-12; Mon 1|Химия|ГД-11; Mon 2|Физика|ГД-11; Tue 1|Химия|ГД-12",
    ),
    "subgroups that repeat their group's name": (
        """
        День|Пара|ГД-11|ГД-11
        ||ГД-11(1)|ГД-11(2)
        Пн|1|Химия Лунёв А.Б.|Химия Лунёв А.Б.
        Вт|1||Логика
        """,
        "Mon 1|Химия|ГД-11|Лунёв А.Б.; Tue 1|Логика|ГД-11/2",
    ),
    "weeks and a kind above each subject": (
        """
        День|Пара|ГД-11
        Пн|1|1-15 н/п лаб
        ||Хімія
        ||доц. Луньов А.Б.
        Вт|1|1-12 лекція
        ||Логіка
        ||доц. Рябко Ж.З.
        """,
        "Mon 1 odd|Хімія|ГД-11|Луньов А.Б.; Tue 1 1-12|Логіка|ГД-11|Рябко Ж.З.",
    ),
    "a year above each group's number, and чет beside its days": (
        """
        |||1 курс|2 курс
        День|Пара|Неделя|1|1
        Пн|1|нечет|Химия, Л5|Логика, 505П
        Пн|1|чет||Логика, 505П
        Вт|1|нечет||
        Вт|1|чет|Физика, 291|
        """,
        "Mon 1 odd|Химия|1 курс-1||Л5; Mon 1|Логика|2 курс-1||505П; "
        "Tue 1 even|Физика|1 курс-1||291",
    ),
    "days spelt a letter to a cell": (
        "|Пара|ГД-11\n"
        + "\n".join(
            f"{letter}|{pair}|{'Химия' * (pair == 2)}"
            for day in ("ВТОРНИК", "СРЕДА")
            for pair, letter in enumerate(day, 1)
        ),
        "Tue 2|Химия|ГД-11; Wed 2|Химия|ГД-11",
    ),
    "two groups in one heading, and an address for a room": (
        """
        День|Пара|КБ 11-20 КБ 12-20|Ауд.
        Пн|1|Химия|Озёрная, 9
        |2|Логика|101
        |3||
        """,
        "Mon 1|Химия|КБ 11-20+КБ 12-20||Озёрная 9; Mon 2|Логика|КБ 11-20+КБ 12-20||101",
    ),
    "numbers under their programmes": (
        """
        ||Гео|Гео|Мет|Мет|Мет
        ||1|2|1|2|3
        Пн|1|Химия||||Логика
        Вт|1||Физика|||
        """,
        "Mon 1|Логика|Мет-3; Mon 1|Химия|Гео-1; Tue 1|Физика|Гео-2",
    ),
    "coded cells": (
        """
        Day|9-10|10-11|11-12
        MON|L-CS101 A1,A2 (BKP) LT2||T-MA102 A1 (RK) TR5
        |||T-MA102 A2 (SV) TR6
        TUE||L-CS101 A1,A2 (BKP) LT2|
        |||
        """,
        "Mon 1|CS101|A1+A2|BKP|LT2; Mon 3|MA102|A1|RK|TR5; Mon 3|MA102|A2|SV|TR6; "
        "Tue 2|CS101|A1+A2|BKP|LT2",
    ),
    "surnames with no initials": (
        """
        День|Пара|МК1-21
        Пн|1|ФИЗИКА лекц. 1-306 Лунёв
        |2|ГРАФИКА лаб. I 1-309 Мирова II 1-311 Озеров
        Вт|1|Алгебра, 515, Рябко
        """,
        "Mon 1|ФИЗИКА|МК1-21|Лунёв|1-306; Mon 2|ГРАФИКА|МК1-21/1|Мирова|1-309; "
        "Mon 2|ГРАФИКА|МК1-21/2|Озеров|1-311; Tue 1|Алгебра|МК1-21|Рябко|515",
    ),
    "groups and days down, pairs across": (
        """
        Branch|Day|Period1|Period2|Break|Period3
        A1|Monday|Maps||RECESS|Soil
        A1|Tuesday||Art|RECESS|
        A2|Monday||Maps|RECESS|
        A2|Tuesday|Soil||RECESS|
        """,
        "Mon 1|Maps|A1; Mon 2|Maps|A2; Mon 3|Soil|A1; Tue 1|Soil|A2; Tue 2|Art|A1",
    ),
    "a Spanish list": (
        """
        CURSO|NOMBRE DEL CURSO|SECCION|DIA|INICIO|FINAL|AULA|DOCENTE|VACANTES
        BF1|FISICA|1|LU|8:00|10:00|S4-205|RIOS VEGA, ANA|35
        BF2|ETICA|2|MI|10:00|12:00|S4-210|SOTO PAZ, LUIS|35
        """,
        "Mon 1|FISICA||RIOS VEGA, ANA|S4-205; Wed 2|ETICA||SOTO PAZ, LUIS|S4-210",
    ),
    "subgroups by turns": (
        """
        Группа|День|Время|Дата|Дисциплина|Преподаватель
        4131|пн|8:00|неч/чет|Химия|Лунёв А.Б.
        4131|вт|9:40|чет|Логика|Озеров Д.Е.
        """,
        "Mon 1 even|Химия|4131/2|Лунёв А.Б.; Mon 1 odd|Химия|4131/1|Лунёв А.Б.; "
        "Tue 2 even|Логика|4131|Озеров Д.Е.",
    ),
    "a row for each date": (
        """
        Date|Start|End|Subject|Group
        09/06/2027|9:00 AM|10:00 AM|Maps|G-11
        09/13/2027|9:00 AM|10:00 AM|Maps|G-11
        09/28/2027|1:00 PM|2:00 PM|Soil|G-11
        """,
        "Mon 1 1-2|Maps|G-11; Tue 2 4|Soil|G-11",
    ),
    "a run of dates with an exception": (
        """
        Группа|День|Пара|Дисциплина|Сроки
        ГД-11|вт|1|Химия|с 07.09.2027 по 28.09.2027 кроме 14.09.2027
        ГД-11|пн|2|Логика|22ноя_13дек
        """,
        "Mon 2 12-15|Логика|ГД-11; Tue 1 1, 3-4|Химия|ГД-11",
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_shape_comes_in_right(shape):
    text, right = SHAPES[shape]
    assert lines(imported(text)) == right.split("; ")


def test_halves_of_a_slot_are_a_doubt_and_each_answer_holds():
    sheet = sheet_of(HALVES, merges=MERGES)
    assert doubts(imported(sheet, yes=False)) == ["halves"]
    assert lines(imported(sheet)) == [
        "Mon 1|Химия|ГД-11+ГД-12|Лунёв А.Б.|101",
        "Mon 2 even|Оптика|ГД-11+ГД-12|Рябко Ж.З.|103",
        "Mon 2 odd|Физика|ГД-11|Мирова В.Г.|102",
        "Tue 1 odd|Логика|ГД-12|Озеров Д.Е.|104",
    ]
    assert "Tue 1 even|Логика|ГД-12|Озеров Д.Е.|104" in lines(imported(sheet, halves="even"))
    assert "Tue 1|Логика|ГД-12|Озеров Д.Е.|104" in lines(imported(sheet, halves="weekly"))


def test_a_legend_says_which_half_is_even():
    sheet = sheet_of(HALVES + "\n\nЧислитель - чётная неделя", merges=MERGES)
    assert "Tue 1 even|Логика|ГД-12|Озеров Д.Е.|104" in lines(imported(sheet))


def test_the_dispatcher_corrects_a_grid_by_rows_columns_cells_and_phrases():
    grid = """
        День|Пара|Озёрная|Лесная
        ||ГД-11|ГД-12
        Пн|1|Химия Большая|Обзор
        Вт|1|Логика|
    """
    found = imported(grid, column__group="@1", cell__D3="skip", means__Большая="rooms")
    assert lines(found) == ["Mon 1|Химия|Озёрная||Большая", "Tue 1|Логика|Озёрная"]
    assert lines(imported(grid, yes=False, recipe=found.recipe)) == lines(found)
    assert "Tue 1|Логика|||ГД-11" in lines(imported(grid, whose="rooms"))
    assert "no column" in said(imported(grid, column__group="@99"), Level.ERROR)


def test_a_clash_comes_in_and_is_listed_with_its_cells():
    found = imported("""
        День|Пара|ГД-11|ГД-12
        Пн|1|Химия Лунёв А.Б. 101|Физика Лунёв А.Б. 102
        Вт|1|Логика|
    """)
    assert len(lines(found)) == len(found.timetable) == 3
    assert "t.xlsx, C2 / t.xlsx, D2: Teacher Лунёв А.Б., Mon 1" in said(found, Level.WARNING)


def test_groups_of_one_name_in_different_files_are_told_apart():
    grid = "День|Пара|1|2\nПн|1|{0}|{1}\n|2|{1}|{0}\nВт|1|{0}|"
    first = sheet_of(grid.format("Химия", "Физика"), file="I.xlsx")
    found = imported(first, sheet_of(grid.format("Логика", "Оптика"), file="II.xlsx"))
    assert {one.name for one in found.problem.groups.values()} == {"I 1", "I 2", "II 1", "II 2"}


@pytest.mark.parametrize(
    "text",
    [
        "Teacher|Day|Pairs|Status\nAnn Reed|Mon|1-2|unavailable\nBo Lake|Tue|3|only",
        "Преподаватель|Пн|Вт|Ср\nЛунёв А.Б.|нет|да|1-2\nМирова В.Г.|да|нет|да",
        "Pair|Mon|Sat\n1|8:30-10:00|9:00-10:00\n2|10:10-11:40|10:10-11:10",
        "Subject|Group|Hours|Preferred day|Preferred time\nMaps|G-1|32|Mon|9:00",
    ],
)
def test_availability_bells_and_wishes_are_no_timetable(text):
    found = imported(text)
    assert not found.has(Content.LIST) and not found.has(Content.GRID)


def test_a_cell_outside_every_heading_stops_the_import():
    found = imported("Время|Пн|Вт\n8:30|Химия|Логика\n10:10|Физика||Оптика")
    assert doubts(found) == ["cells"]


def test_a_day_that_is_not_understood_is_a_doubt_at_its_cell():
    text = "Subject|Group|Day|Time\nMaps|G-1|Mon|9:00\nSoil|G-1|Someday|9:00"
    assert "row 3, column C: “Someday” is not a day" in said(imported(text), Level.WARNING)
    assert doubts(imported(text)) == ["unplaced"]
    assert lines(imported(text, unplaced="accept")) == ["-|Soil|G-1", "Mon 1|Maps|G-1"]


def test_a_week_that_is_drawn_twice_is_a_fortnight():
    grid = "Пара|Пн|Вт|Пн|Вт\n1|Химия|Логика|Химия|\n2||||Оптика"
    assert doubts(imported(grid, yes=False)) == ["twice"]
    assert lines(imported(grid)) == ["Mon 1|Химия|t", "Tue 1 odd|Логика|t", "Tue 2 even|Оптика|t"]


def test_blocks_are_known_by_their_titles_and_legends_are_left_out():
    block = "{}\nDay|9:00-10:00|10:00-11:00|11:00-12:00\nMon|Maps||\nTue||{}|\n\nMaps: Ann Reed\n"
    found = imported(block.format("II Civil A", "Soil") + block.format("II Civil B", "Art"))
    assert lines(found) == [
        "Mon 1|Maps|II Civil A",
        "Mon 1|Maps|II Civil B",
        "Tue 2|Art|II Civil B",
        "Tue 2|Soil|II Civil A",
    ]


def test_a_teachers_grid_is_left_out_only_if_it_repeats_the_groups():
    groups = sheet_of("День|Пара|ГД-11\nПн|1|Химия Лунёв А.Б.\nВт|1|Логика", "A")
    teachers = "День|Пара|Лунёв А.Б.\nПн|1|Химия {}\nВт|1|"
    assert len(lines(imported(groups, sheet_of(teachers.format("ГД-11"), "B")))) == 2
    found = imported(groups, sheet_of(teachers.format("МТ-21"), "B"))
    assert "Mon 1|Химия|ГД-11+МТ-21|Лунёв А.Б." in lines(found)


def test_buildings_are_taken_from_the_brackets_after_rooms():
    rows = (f"G-{n}|Mon|1|Maps {n}|10{n % 3} ({'Main' if n < 3 else 'East'})" for n in range(6))
    problem = imported("\n".join(("Group|Day|Pair|Subject|Room", *rows))).problem
    rooms = [(one.name, problem.buildings[one.building].name) for one in problem.rooms.values()]
    assert len(rooms) == 6 and {("100", "Main"), ("100", "East")} <= set(rooms)


@pytest.mark.parametrize(("separator", "encoding"), [(";", "cp1251"), ("\t", "utf-16")])
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_other_encodings_separators_and_cases_give_the_same(separator, encoding, case):
    text = """День|Пара|ГД-11|ГД-12
        Понедельник|1|Химия (лек) Лунёв А.Б. ауд. 101|Физика (чет нед) Мирова В.Г. 102
        Вторник|1||Логика Озеров Д.Е. 104"""
    saved = imported(*open_sheets(as_csv(case(text), separator, encoding), "t.csv"))
    assert [one.lower() for one in lines(saved)] == [one.lower() for one in lines(imported(text))]


def test_a_timetable_of_an_unknown_shape_is_not_guessed_to_be_a_load():
    rows = (
        f"Kartographie {n}|{day}|ab Woche {n}|Raum {n}"
        for n, day in enumerate(("Mon", "Tue", "Fri"))
    )
    found = imported("\n".join(("Was|Wann|Ab wann|Wo", *rows)))
    assert "sheet" in doubts(found)


NAMED = (
    "Теория кристаллов, доц. В.С. Лунёв",
    "Основы геодезии. Мирова Е.Н",
    "Химия ЛесковаВ.И.",
    "Оптика лек.319",
    "Логика~к.т.н. Орехов С.А. 321",
    "МДК.08.02 Черчение Мирова Е.Н.",
)


@pytest.mark.parametrize("case", [str.upper, str.lower])
@pytest.mark.parametrize("is_a_list", [False, True])
def test_teachers_are_found_without_capitals_to_show_them(case, is_a_list):
    rows = (f"{day}|1|ГД-11|{cell}" for day, cell in zip(["Пн", "Вт", "Ср"], NAMED, strict=False))
    text = "\n".join(("День|Пара|Группа|Дисциплина", *rows)) if is_a_list else grid_of(*NAMED)
    usual = lines(imported(text))
    assert "Mon 1|Теория кристаллов|ГД-11|В.С. Лунёв" in usual
    assert [one.lower() for one in lines(imported(case(text)))] == [one.lower() for one in usual]


def test_a_column_that_is_headed_as_the_rooms_is_never_guessed_to_be_groups():
    cells = (
        "|".join(f"GEO {6 + n}{at}1 (A{'BCDE'[at]}{'KLMNOP'[n]})" for at in range(4))
        for n in range(4)
    )
    rows = (f"ENG 10{n}|{own}" for n, own in enumerate(cells))
    text = "\n".join(("Room #|9:00 - 10:00|10:10 - 11:10|11:20 - 12:20|12:30 - 13:30", *rows))
    problem = imported(sheet_of(text, "Monday")).problem
    assert not problem.groups and len(problem.rooms) == 4


def test_a_sheet_that_counts_pairs_day_after_day_is_no_load():
    subjects = "Химия", "Оптика", "Логика", "Черчение"
    rows = (f"{n % 4 + 1}|{subjects[n % 3]}|{32 + n % 2 * 16}|Лунёв А.Б." for n in range(16))
    aside = sheet_of("\n".join(("№ пары|Дисциплина|№ кабинета|Преподаватель", *rows)), "Лист2")
    found = imported(sheet_of(grid_of(*NAMED), "Лист1"), aside)
    assert found.is_timetable and not found.has(Content.LOAD)
