"""The text of a grid's cells, read by what the whole timetable shows."""

import pytest

from storage.formats.sheets.cells.lessons import lessons_in
from tests.storage.formats.sheets.books import doubts
from tests.storage.formats.sheets.timetable.sheets import grid_of, imported, lines


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("Оптика Л 1-210(46) Лунёв А.Б.", "Оптика|Л|Лунёв А.Б.|1-210(46)"),
        ("История А.Б. Лунёва", "История||А.Б. Лунёва|"),
        ("Оптика л/р\nК.Т.Н. Лунёв А.Б.\n314", "Оптика|л/р|Лунёв А.Б.|314"),
        ("Оптика (ПЗ), доцент,к.ф.-м.н.,Лунёв А.Б", "Оптика|ПЗ|Лунёв А.Б|"),
        ("Оптика - семинар -\nЛунёв А.Б. (ст.пр.)", "Оптика|семинар|Лунёв А.Б.|"),
        ("Оптика. Лунёв А.Б. ауд. 410 (Речная, 3)", "Оптика||Лунёв А.Б.|410 (Речная, 3)"),
        ("Оптика доц.Лунёв А.Б а 422 к 8", "Оптика||Лунёв А.Б|422 к 8"),
        ("Оптика; сем; ОРД-458;*см. объявление*", "Оптика|сем||ОРД-458"),
        ("319 лек. Оптика Лунёв АБ", "Оптика|лек|Лунёв АБ|319"),
        ("Работы по профессии 14995 Наладчик", "Работы по профессии 14995 Наладчик|||"),
        (
            'Оптика\nЗащита КР\nМар"янов Антон Борисович',
            'Оптика|Защита КР|Мар"янов Антон Борисович|',
        ),
        ("УП.01 305", "УП.01|||305"),
        ("МДК 02.01 Ознакомительная практика", "МДК 02.01 Ознакомительная практика|||"),
        ("ТЕОРИЯ МАШИН лекц. 4-316", "ТЕОРИЯ МАШИН|лекц.||4-316"),
        ("Численные методы", "Численные методы|||"),
    ],
)
def test_a_cell_is_cut_into_its_parts(text, right):
    (said,) = lessons_in(text)
    assert "|".join((said.subject, said.kind, *map("+".join, (said.teachers, said.rooms)))) == right


def test_each_label_of_weeks_begins_a_lesson_even_in_small_letters():
    assert lines(imported(grid_of("ЧИС.: оптика / ЗНАМ.: хімія пр.", "логіка пр."))) == [
        "Mon 1 even|хімія|ГД-11",
        "Mon 1 odd|оптика|ГД-11",
        "Mon 2|логіка|ГД-11",
    ]


@pytest.mark.parametrize("joint", [" ", " /", " / "])
def test_a_short_subgroup_stands_before_its_teacher(joint):
    (said,) = lessons_in(f"Оптика 2П{joint}Лунёв А.Б., 21")
    assert (said.subject, said.part.number) == ("Оптика", 2)


def test_surnames_kinds_and_titles_are_learnt_from_all_the_cells():
    cells = "у Химия д. Лунёв А.Б.", "у Оптика д. Рябко Ж.З.", "у Логика д. Жук В.Г."
    found = imported(grid_of(*cells, "лк Этика д. Жук В.Г.", "у Физика Жук"))
    assert {one.kind for one in found.problem.lessons.values()} == {"у", "лк"}
    assert [line.split("|")[1::2] for line in lines(found)] == [
        ["Химия", "Лунёв А.Б."],
        ["Оптика", "Рябко Ж.З."],
        ["Логика", "Жук В.Г."],
        ["Этика", "Жук В.Г."],
        ["Физика", "Жук"],
    ]


@pytest.mark.parametrize("divider", [" / ", "~-------~"])
def test_a_slash_or_dashes_part_odd_and_even_weeks(divider):
    grid = grid_of(f"Химия; лек; 101{divider}Оптика; сем; 102", f"Физ/ра; сем; 103{divider}")
    assert doubts(imported(grid, yes=False)) == ["divider"]
    assert lines(imported(grid)) == [
        "Mon 1 even|Оптика|ГД-11||102",
        "Mon 1 odd|Химия|ГД-11||101",
        "Mon 2 odd|Физ/ра|ГД-11||103",
    ]
    assert "Mon 1|Оптика|ГД-11/2||102" in lines(imported(grid, divider="subgroups"))
    whole = imported(grid, divider="nothing").problem.lessons.values()
    assert {one.phases for one in whole} == {1}


def test_a_slash_between_teachers_or_in_a_room_parts_nothing():
    grid = grid_of("Химия Лунёв А.Б./Рябко Ж.З. 301/2", "Логика")
    assert lines(imported(grid, yes=False))[0] == "Mon 1|Химия|ГД-11|Лунёв А.Б.+Рябко Ж.З.|301/2"


def test_the_last_word_of_several_subjects_is_no_title():
    cells = (f"{one} сети. Лунёв А.Б." for one in ("Малые", "Большие", "Новые", "Старые"))
    assert all(" сети|" in line for line in lines(imported(grid_of(*cells))))


@pytest.mark.parametrize(("weeks", "right"), [("2..5 нед", "2-5"), ("6,13,27.09.2027", "1-2, 4")])
def test_weeks_are_written_in_short(weeks, right):
    assert lines(imported(grid_of(f"Химия {weeks}", "", "")))[0] == f"Mon 1 {right}|Химия|ГД-11"


def test_stars_with_no_legend_are_a_doubt():
    grid = grid_of("Химия*", "Оптика**", "Логика*", "Этика**")
    assert doubts(imported(grid)) == ["stars"]
    assert lines(imported(grid, stars="weeks"))[1] == "Mon 2 even|Оптика|ГД-11"


def test_numbers_before_subjects_may_be_the_weeks_of_a_month():
    grid = grid_of("1,3 Химия", "2,4 Оптика", "1 Логика", "4 Этика")
    assert [line.split("|")[0] for line in lines(imported(grid))] == [
        "Mon 1 odd",
        "Mon 2 even",
        "Mon 3 1, 5, 9, 13",
        "Tue 1 4, 8, 12, 16",
    ]


def test_small_numbers_after_many_subjects_are_rooms():
    cells = "Химия 12", "Оптика 7", "Логика 31", "Этика 4а", "Физика 15"
    assert lines(imported(grid_of(*cells)))[3] == "Tue 1|Этика|ГД-11||4а"
    assert lines(imported(grid_of("Химия 2", "Оптика", "Логика")))[0] == "Mon 1|Химия 2|ГД-11"


def test_numbers_in_brackets_may_be_subgroups_or_weeks():
    grid = grid_of("Химия (1)", "Химия (2)", "Логика (1)", "Логика (2)")
    assert doubts(imported(grid)) == ["numbers"]
    assert lines(imported(grid, numbers="subgroup"))[1] == "Mon 2|Химия|ГД-11/2"
    assert lines(imported(grid, numbers="weeks"))[1] == "Mon 2 even|Химия|ГД-11"


def test_weeks_before_a_subject_are_no_time():
    assert lines(imported(grid_of("11-15 н. Химия", "", ""))) == ["Mon 1 11-15|Химия|ГД-11"]


def test_dates_may_follow_an_abbreviation():
    assert lessons_in("Химия\nЛунёв А.Б. ТПП 4сен-25дек Ауд:101")[0].held


def test_an_address_is_a_part_of_its_room():
    for text, room in (
        ("Химия Лунёв А.Б., ул. Речная, 11, ауд.3", "3 ул. Речная 11"),
        ("Химия\nРечная, 4, ауд. 101", "101 Речная, 4"),
    ):
        assert [said.rooms for said in lessons_in(text)] == [(room,)]


def test_spaced_words_are_closed_up():
    cells = "Химия воды Лунёв А.Б.", "Оптика Жук В.Г.", "Этика Жук В.Г."
    found = imported(grid_of(*cells, "Х и м и я в о д ы (л е к ц и я) Л у н ё в А. Б."))
    assert lines(found)[3] == "Tue 1|Химия воды|ГД-11|Лунёв А.Б."


def test_one_subject_has_a_kind_for_each_list_of_dates():
    text = "Химия; 06,13.09.2027 - лекция; 20,27.09; 04.10.2027 - практика: доцент ЛунёвА.Б. 101"
    found = imported(grid_of(text, "", ""))
    assert lines(found) == [f"Mon 1 {one}|Химия|ГД-11|Лунёв А.Б.|101" for one in ("1-2", "3-5")]
    assert [one.kind for one in found.problem.lessons.values()] == ["лекция", "практика"]


def test_weeks_that_open_a_line_hold_for_all_that_it_lists():
    first, second = lessons_in("(1-8 нед) Химия Лунёв А.Б. 101; Оптика Жук В.Г. 102")
    assert first.held == second.held != ()


def test_each_teacher_keeps_the_weeks_that_follow_the_name():
    found = lessons_in("Химия Лунёв А.Б. 1-8 нед Жук В.Г. 9-16 нед 101")
    assert [(*one.teachers, *one.rooms) for one in found] == [
        ("Лунёв А.Б.", "101"),
        ("Жук В.Г.", "101"),
    ]


def test_the_date_of_a_cancellation_is_no_week_of_the_lesson():
    (said,) = lessons_in("Химия\nЛунёв А.Б.\n11.10. - отмена занятия")
    assert (said.held, said.notes) == ((), ("11.10. - отмена занятия",))


def test_a_title_that_looks_like_a_kind():
    cells = (f"лекция~{one}~пр. Жук В.Г." for one in ("Химия", "Оптика", "Логика", "Этика"))
    lessons = imported(grid_of(*cells)).problem.lessons.values()
    assert {(one.kind, one.note) for one in lessons} == {("лекция", "")}
