"""Where a grid's days, pairs and groups run, and what the dispatcher can say about that."""

from dataclasses import replace

import pytest

from storage.formats.sheets.fields import FIELDS
from storage.formats.sheets.files.borders import Borders, digit
from storage.formats.sheets.recipe import Content
from tests.storage.formats.sheets.timetable.sheets import imported, lines, sheet_of

CHEMISTRY, OPTICS = "Химия Лунёв А.Б. 101", "Оптика Рябко Ж.З. 102"


def slots(found):
    """Each lesson's slot, subject and groups."""
    return ["|".join(one.split("|")[:3]) for one in lines(found)]


def outlined(text, *boxes):
    """Each box is drawn round its top, left, bottom and right cells."""
    sheet = sheet_of(text)

    def sides(row, at):
        own = [one for one in boxes if one[0] <= row <= one[2] and one[1] <= at <= one[3]]
        edges = ((1, at), (3, at), (0, row), (2, row))
        return digit([any(one[side] == place for one in own) for side, place in edges])

    rows = ["".join(sides(row, at) for at in range(sheet.width)) for row in range(len(sheet.rows))]
    return replace(sheet, borders=Borders(rows))


@pytest.mark.parametrize("letters", ["MTWTF", "ПВСЧП", "LMMJV", "LMXJV"])
def test_days_are_known_by_their_initials(letters):
    grid = f"|{'|'.join(letters)}\n8:00-9:30|||{CHEMISTRY}\n9:40-11:10||||{OPTICS}"
    assert slots(imported(sheet_of(grid, "ГД-11"))) == ["Thu 2|Оптика|ГД-11", "Wed 1|Химия|ГД-11"]


def test_one_column_has_the_weeks_and_the_times():
    found = imported(f"""
        День|Пара||ГД-11
        Пн|1|числ|{CHEMISTRY}
        ||знам 8.00-9.20|{OPTICS}
        |2|числ|
        ||знам 9.30-10.50|{CHEMISTRY}
    """)
    assert slots(found) == [
        "Mon 1 even|Оптика|ГД-11",
        "Mon 1 odd|Химия|ГД-11",
        "Mon 2 even|Химия|ГД-11",
    ]
    assert f"{found.problem.calendar.periods[1].start:%H:%M}" == "09:30"


def test_a_pairs_number_stands_in_the_middle_of_its_rows():
    subjects = "Химия", "Оптика", "Логика", "Этика"
    cards = (
        f"{'Пн' * (n == 1)}||{one}\n|{n}|Лунёв А.Б.\n||101" for n, one in enumerate(subjects, 1)
    )
    assert lines(imported("\n".join(("День|Пара|ГД-11", *cards)))) == [
        f"Mon {n}|{one}|ГД-11|Лунёв А.Б.|101" for n, one in enumerate(subjects, 1)
    ]


def test_a_misspelt_day_is_the_one_between_its_neighbours():
    days = (f"{day}|1|{CHEMISTRY}\n|2|" for day in ("Понедельник", "Фторнк", "Среда", "Четверг"))
    found = imported("\n".join(("День|Пара|ГД-11", *days)))
    assert [one[:3] for one in lines(found)] == ["Mon", "Thu", "Tue", "Wed"]


def test_quarters_of_an_hour_are_no_pairs():
    ticks = [f"{9 + n // 4}:{n % 4 * 15:02}||" for n in range(12)]
    ticks[0], ticks[6] = f"9:00|{CHEMISTRY}|", f"10:30||{OPTICS}"
    text = "\n".join(("|Пн|Вт", *ticks))
    found = imported(sheet_of(text, "ГД-11", merges=[(1, 1, 6, 1), (7, 2, 12, 2)]))
    assert slots(found) == ["Mon 1|Химия|ГД-11", "Tue 2|Оптика|ГД-11"]
    assert [f"{one.end:%H:%M}" for one in found.problem.calendar.periods] == ["10:30", "12:00"]


def test_a_long_title_names_its_group():
    rest = "~2 семестр 2023/2024 учебного года (5.02.2024 – 5.07.2024), практика с 3.06 по 15.06"
    found = imported(f"""
        ||1 курс, 1211{rest}|1 курс, 1212{rest}
        День|Пара|Дисциплина|Дисциплина
        Пн|1|{CHEMISTRY}|{OPTICS}
        |2||{CHEMISTRY}
    """)
    assert slots(found) == ["Mon 1|Оптика|1212", "Mon 1|Химия|1211", "Mon 2|Химия|1212"]


def test_numbers_that_come_again_take_their_year_from_a_higher_row():
    text = f"""
        ||1 курс||2 курс|
        ||25|24|20|21
        День|Пара|10|11|10|11
        Пн|1|{CHEMISTRY}||{OPTICS}|
        |2||{CHEMISTRY}||{OPTICS}
    """
    found = imported(sheet_of(text, merges=[(0, 2, 0, 3), (0, 4, 0, 5)]), column__group="@3")
    assert slots(found)[:2] == ["Mon 1|Оптика|2 курс-10", "Mon 1|Химия|1 курс-10"]


def test_a_lesson_runs_on_into_the_next_pair():
    found = imported(f"""
        День|Пара|ГД-11
        Пн|1|Химия лаб.
        |2|Лунёв А.Б. 101
        |3|{OPTICS}
        |4|{OPTICS}
    """)
    assert lines(found)[0] == "Mon 1x2|Химия|ГД-11|Лунёв А.Б.|101"


def test_an_outline_makes_one_lesson_of_scattered_cells():
    text = f"""
        День|Пара|ГД-11||ГД-12
        Пн|1|Основы||{OPTICS}
        ||Геодезии||
        |2||лаб.|{OPTICS}
        ||Лунёв А.Б. 101||
    """
    sheet = outlined(text, (1, 2, 4, 3), (1, 4, 2, 4), (3, 4, 4, 4))
    assert "Mon 1x2|Основы Геодезии|ГД-11|Лунёв А.Б.|101" in lines(imported(sheet))


def test_a_lesson_stands_in_a_column_of_rooms():
    rows = [f"{'Пн' * (n == 1)}|{n}|Химия Лунёв А.Б.|10{n}" for n in range(1, 6)]
    found = imported("\n".join(("День|Пара|ГД-11|", *rows, f"|6||{OPTICS}")))
    assert lines(found)[-1] == "Mon 6|Оптика|ГД-11|Рябко Ж.З.|102"


UNKNOWN = f"""
    ||Озёрные|Лесные
    Эхний|раз|{CHEMISTRY}|
    |два||{OPTICS}
    Удаах|раз||{CHEMISTRY}
    |два||
    ||Горные|Степные
    Эхний|раз|{OPTICS}|
    |два||{CHEMISTRY}
"""


def test_four_answers_give_a_frame_of_which_nothing_is_recognised():
    told = {"column__day": "@A", "column__period": "@B", "column__group": "@1"}
    found = imported(UNKNOWN, sheet="grid", **told)
    assert slots(found) == [
        "Mon 1|Оптика|Горные",
        "Mon 1|Химия|Озёрные",
        "Mon 2|Оптика|Лесные",
        "Mon 2|Химия|Степные",
        "Tue 1|Химия|Лесные",
    ]
    assert lines(imported(UNKNOWN, yes=False, recipe=found.recipe)) == lines(found)


def test_a_column_that_is_named_once_stands_for_its_like_under_each_group():
    grid = """
        День|Пара|ГД-11||ГД-12|
        Пн|1|Химия|Большая|Оптика|Малая
        |2|Логика|Малая|Этика|Большая
    """
    rooms = [one.split("|")[-1] for one in lines(imported(grid, column__rooms="@D"))]
    assert rooms == ["Малая", "Большая", "Малая", "Большая"]
    alone = lines(imported(grid, column__rooms="@D+none"))
    assert sum(one.endswith("||Большая") for one in alone) == 1


def test_a_row_is_found_again_in_a_sheet_with_more_titles():
    body = "||{}|{}\nДень|Пара|ГД-1|ГД-2\nПн|1|Химия|Оптика\nВт|1|Логика|"
    first = sheet_of(body.format("Озёрные", "Лесные"), "1")
    second = sheet_of("Расписание на 2024 год\n" + body.format("Горные", "Степные"), "2")
    groups = imported(first, second, column__group="@1").problem.groups.values()
    assert {one.name for one in groups} == {"Озёрные", "Лесные", "Горные", "Степные"}


def test_a_doubted_frame_is_described_and_the_answer_that_it_offers_mends_it():
    rows = (f"{'Пн' * (n == 1)}|{n}|{CHEMISTRY}|{OPTICS}" for n in range(1, 5))
    grid = "\n".join(("||Озёрные|Лесные", "День|Пара|Группа Химия|Группа Оптика", *rows))
    said = "\n".join(imported(grid).report.totals)
    assert "day @A; pair @B; group @2; lessons @C+@D" in said
    assert "--answer column:group=@1 (Озёрные, Лесные)" in said
    assert slots(imported(grid, column__group="@1"))[0] == "Mon 1|Оптика|Лесные"


def test_a_subject_is_merged_over_groups_that_each_have_their_teacher():
    text = """
        День|Пара|ГД-11|ГД-12
        Пн|1|Химия|
        ||Лунёв А.Б.|Рябко Ж.З.
        ||101|102
        |2|Логика|
    """
    assert lines(imported(sheet_of(text, merges=[(1, 2, 1, 3)])))[:2] == [
        "Mon 1|Химия|ГД-11|Лунёв А.Б.|101",
        "Mon 1|Химия|ГД-12|Рябко Ж.З.|102",
    ]


def sided(*rows):
    """Two groups, each with two columns of lessons and one of rooms."""
    body = (f"{'Пн' * (n == 1)}|{n}|{row}" for n, row in enumerate(rows, 1))
    text = "\n".join(("День|Пара|ГД-11||ауд.|ГД-12||ауд.", *body))
    return sheet_of(text, merges=[(0, 2, 0, 3), (0, 5, 0, 6)])


def test_lessons_side_by_side_share_out_the_cell_beside_them():
    found = imported(sided("Химия Лунёв А.Б.|Оптика Рябко Ж.З.|101/102", "|||Этика||103"))
    assert lines(found)[:2] == [
        "Mon 1|Оптика|ГД-11/2|Рябко Ж.З.|102",
        "Mon 1|Химия|ГД-11/1|Лунёв А.Б.|101",
    ]


def test_sides_are_weeks_if_teachers_could_not_otherwise_take_both():
    one, other = "Химия Лунёв А.Б.", "Оптика Рябко Ж.З."
    sheet = sided(*[f"{one}|{other}|1/2|{other}|{one}|2/1"] * 3)
    assert slots(imported(sheet))[:2] == ["Mon 1 even|Оптика|ГД-11", "Mon 1 even|Химия|ГД-12"]
    assert "Mon 1 odd|Оптика|ГД-11" in slots(imported(sheet, sides="even"))


def test_each_day_has_a_row_of_dates_that_look_like_times():
    found = imported(f"""
        День|Группа|ГД-11||
        ||27.11|4.12|11.12
        Понедельник|8.30-10.00|{CHEMISTRY}||{OPTICS}
        |10.10-11.40|||
        ||28.11|5.12|12.12
        Вторник|8.30-10.00||{CHEMISTRY}|
        |10.10-11.40|||
    """)
    assert slots(found) == ["Mon 1 1|Химия|ГД-11", "Mon 1 3|Оптика|ГД-11", "Tue 1 2|Химия|ГД-11"]


def test_a_form_above_each_block_names_its_group():
    found = imported(f"""
        Институт||горный|1|Институт||горный|1
        ||606-51|Группа|||606-52|Группа
        день|пара|дисциплина||день|пара|дисциплина|
        Пн|1|{CHEMISTRY}||Пн|1||
        |2||||2|{OPTICS}|
        Вт|1|{OPTICS}||Вт|1||
    """)
    assert slots(found) == ["Mon 1|Химия|606-51", "Mon 2|Оптика|606-52", "Tue 1|Оптика|606-51"]


def test_a_row_of_minutes_divides_the_hours():
    text = "||15|30|45|60|15|30|45|60|15|30|45|60\nDay|Room|8:00||||9:00||||10:00|||\n"
    text += "Monday|Lab 1|||Optics (BCS-1A)\nTuesday|Lab 1|Logic (BCS-1A)"
    found = imported(sheet_of(text, merges=[(2, 4, 2, 9), (3, 2, 3, 3)]))
    periods = found.problem.calendar.periods
    assert [f"{one.start:%H:%M}-{one.end:%H:%M}" for one in periods] == [
        "08:00-08:30",
        "08:30-10:00",
    ]


def test_a_day_with_its_own_bells_has_the_same_pairs():
    usual = f"8:30-10:00|{CHEMISTRY}\n|10:10-11:40|{OPTICS}"
    late = f"9:20-10:50|{CHEMISTRY}\n|11:00-12:30|{OPTICS}"
    found = imported(f"День|Время|ГД-11\nПн|{late}\nВт|{usual}\nСр|{usual}")
    assert slots(found)[:2] == ["Mon 1|Химия|ГД-11", "Mon 2|Оптика|ГД-11"]
    assert f"{found.problem.calendar.periods_on(0)[1].start:%H:%M}" == "11:00"


def test_a_legend_explains_the_codes_of_subjects_and_teachers():
    text = """
        Day|9:00-10:00|10:00-11:00|11:00-12:00
        Monday|GD|MAP|
        Tuesday|CS201 (RKS) LT2||GD

        Code|Subject|Faculty
        MAP|Map Projections|Dr. Ada Stone
        CS201|Field Computing|
        RKS|Dr. Ravi Sen|
        Gravity Data: Mr. Ian Moor||
    """
    assert lines(imported(sheet_of(text, "GD-1"))) == [
        "Mon 1|Gravity Data|GD-1|Ian Moor",
        "Mon 2|Map Projections|GD-1|Ada Stone",
        "Tue 1|Field Computing|GD-1|Ravi Sen|LT2",
        "Tue 3|Gravity Data|GD-1|Ian Moor",
    ]


def test_a_teachers_grid_names_only_classes():
    text = """
        Teacher|Subject|8:00-8:45|8:55-9:40|9:50-10:35
        Ms. Ada Stone|English|10A||9B/C
        Mr. Ian Moor|History||10A|
    """
    assert lines(imported(sheet_of(text, "Monday"))) == [
        "Mon 1|English|10A|Ada Stone",
        "Mon 2|History|10A|Ian Moor",
        "Mon 3|English|9B+9C|Ada Stone",
    ]


def test_a_teachers_grid_has_its_groups_in_cells_apart():
    text = """
        ||Лунёв Антон Борисович||Рябко Жанна Захаровна|
        Пн|1|2/410|АС-55,56|2/406|ПО-4
        ||Химия||Оптика|
        |2|2/411|АС-55|2/406|ПО-5
        ||Логика||Оптика|
        Вт|1|2/410|АС-56|2/406|ПО-4
        ||Химия||Этика|
        |2|2/410|АС-56|2/406|ПО-4
        ||Химия||Этика|
    """
    assert lines(imported(text))[1] == "Mon 1|Химия|АС-55+АС-56|Лунёв Антон Борисович|2/410"


@pytest.mark.parametrize(
    "grid",
    [
        f"Понедельник|Вторник|Среда\n|{OPTICS}\n{CHEMISTRY}||",
        f"День|ГД-11\nПонедельник|\n|{CHEMISTRY}\nВторник|{OPTICS}\n|",
    ],
)
def test_rows_are_the_pairs_of_a_grid_that_names_none(grid):
    found = imported(sheet_of(grid, "ГД-11"), sheet="grid")
    assert slots(found) == ["Mon 2|Химия|ГД-11", "Tue 1|Оптика|ГД-11"]
    assert found.report.questions.asked["pairs"].guessed


def test_a_header_of_any_names_may_be_repeated_between_days():
    header = "||Озёрные|Лесные"
    days = (f"{header}\n{day}|1|{CHEMISTRY}|{OPTICS}\n|2||" for day in ("Пн", "Вт"))
    assert len(lines(imported("\n".join(days)))) == 4


def test_a_column_names_the_rows_of_each_lesson():
    card = "{}|Subject|{}||\n|Teacher|Dr. Ada Stone||\n|Room|201||"
    days = card.format("Monday", "Optics"), card.format("Tuesday", "Logic")
    text = "\n".join(("Day||8:00-9:30|9:40-11:10|11:20-12:50", *days))
    assert lines(imported(sheet_of(text, "GD-1")))[1] == "Tue 1|Logic|GD-1|Ada Stone|201"


def test_a_spoilt_copy_of_the_pairs_gives_way_to_the_first():
    rows = [f"Пн|{n}|{CHEMISTRY}|Пн|{min(n, 2)}|{OPTICS}" for n in range(1, 6)]
    found = imported("\n".join(("День|Пара|0811-до 1812-до|День|Пара|2812-до", *rows)))
    assert slots(found)[-2:] == ["Mon 5|Оптика|2812-до", "Mon 5|Химия|0811-до+1812-до"]


@pytest.mark.parametrize("field", FIELDS[Content.GRID])
def test_any_field_may_be_said_to_be_anywhere(field):
    grid = f"Заочники\nДень|Пара|ГД-11|ГД-12\nПн|1|{CHEMISTRY}|\n|2||{OPTICS}"
    for spec in ("@1", "@2", "@C", "sheet"):
        found = imported(grid, sheet="grid", **{f"column__{field}": spec})
        assert found.problem or found.report.failed
