from dataclasses import replace

import pytest

from solver.model import Attendee, Division
from storage.errors import StorageError
from storage.formats.sheets.reader import read
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import as_csv, as_ods, as_xls, as_xlsx, load_of, said

LOAD = """
Дисциплина|Вид занятий|Группа|Подгруппа|Кол-во студентов|Преподаватель|Часов|Недель|Поток|Аудитория
    Алгебра|Лек|М-11||20|Учитель А|32|16|7|101
    Алгебра|Лек|М-12||25|Учитель А|32|16|7|101
    Оптика [lab]|Лаб|М-11|1|10|Учитель Б|47.5|16||201, 202
    Оптика [lab]|Лаб|М-11|2|10|вакансия|8|16||
"""
FIRST, REST = LOAD.strip().split("\n", 1)

FORMS = {
    "cp1251.csv": as_csv(LOAD, encoding="cp1251"),
    "utf16.csv": as_csv(LOAD, "\t", "utf-16"),
    "utf16-unmarked.csv": as_csv(LOAD, encoding="utf-16-le"),
    "mark.csv": as_csv(LOAD, encoding="utf-8-sig"),
    "semicolons-decimal-commas.csv": as_csv(LOAD.replace("47.5", "47,5"), ";"),
    "declared.csv": b"sep=;\r\n" + as_csv(LOAD, ";"),
    "spaces.csv": as_csv(LOAD.replace(" А", "\xa0 А").replace("|", " |\xa0")),
    "capitals.csv": as_csv(f"{FIRST.upper()}\n{REST}"),
    "latin-in-header.csv": as_csv(LOAD.replace("Группа", "Гpуппa")),
    "empty-and-total-rows.csv": as_csv(f"{FIRST}\n||\n{REST}\n\nИтого:||||||119.5"),
    "titles.csv": as_csv(f"|||УТВЕРЖДАЮ\n|||Ректор\nНагрузка кафедры\n{LOAD}Диспетчер|||подпись"),
    "load.xlsx": as_xlsx({"A": LOAD}),
    "load.xls": as_xls({"A": LOAD}),
    "load.ods": as_ods({"A": LOAD}),
    "misnamed.xls": as_xlsx({"A": LOAD}),
}


def test_the_plain_form():
    problem = read(as_csv(LOAD), "a.csv").problem
    halves = [Attendee(1, Division(2), part) for part in range(2)]
    assert [
        (one.subject, one.groups, one.teachers, one.weeks.every, one.students, one.rooms)
        for one in problem.lessons.values()
    ] == [
        ("Алгебра", (Attendee(1), Attendee(2)), (1,), 1, 45, (1,)),
        ("Оптика [lab]", (halves[0],), (2,), 1, 10, (2, 3)),
        ("Оптика [lab]", (halves[0],), (2,), 2, 10, (2, 3)),
        ("Оптика [lab]", (halves[1],), (), 4, 10, ()),
    ]
    assert (len(problem.calendar.days), len(problem.calendar.periods)) == (6, 6)
    assert "gaps_weekly" in {rule.kind for rule in problem.rules.values()}


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same(name):
    problem = read(FORMS[name], name).problem
    assert replace(problem, name="a") == read(as_csv(LOAD), "a.csv").problem


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_formula_error_is_not_taken_for_an_empty_cell(save):
    load = load_of(save({"Физика": LOAD.replace("Учитель Б", "#REF!")}))
    assert load.problem is None
    assert said(load, Level.ERROR) == (
        "a.xls, sheet Физика, row 4, column F: The cell holds the formula error #REF!."
    )


@pytest.mark.parametrize("cell", ["#DIV/0!", "about 32"])
def test_a_bad_cell_does_not_lose_its_kind_of_lesson(cell):
    load = load_of(f"Subject|Group|Lectures|Labs\nA|G|{cell}|32\nB|G|32|32", yes=True)
    assert "row 2, column C" in said(load, Level.ERROR)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b'Subject,Group,Hours\nA,1,32\n"B,2,32\nC,3,32\n', "row 3: A quotation mark"),
        (b"Subject,Group,Hours,Rooms\nA,G,32,101,102\n", "row 2, column E: The row has more"),
        (b"Subject,Group,Hours\n", "No row gives a lesson"),
        (b"PK\x03\x04 and no more", "damaged"),
    ],
)
def test_a_broken_file_is_named_with_its_cause(data, cause):
    with pytest.raises(StorageError, match=f"^a.csv.*{cause}"):
        read(data, "a.csv")
