"""Loads that have other shapes than our own form, and the checks that keep them honest."""

import random

import pytest

from solver.model.teaching import Teaching, teaching
from storage.formats.sheets.cells.groups import groups
from storage.formats.sheets.cells.people import bare_name
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import HEADER, as_xlsx, doubts, load_of, problem_of, said


def lessons(problem):
    return sorted(
        (
            one.subject,
            "+".join(problem.groups[a.group].name for a in one.groups),
            "+".join(problem.teachers[t].name for t in one.teachers),
        )
        for one in problem.lessons.values()
    )


def terse_rows(rng):
    rows = []
    for year in range(1, 5):
        for number, subject in enumerate(rng.sample(SUBJECTS, 5)):
            teacher = f"{rng.choice(SURNAMES)} {rng.choice('ABC')}.{rng.choice('DEF')}."
            hours = rng.choice((17, 34, 68))
            for group in (1, 2):
                stream, size = year * 100 + number, 18 + 3 * year + group
                common = subject, f"WD-{year}-{group}", size, 17
                rows += [
                    (*common, "Lec", hours, teacher, stream),
                    (*common, "Lab", 34, teacher, ""),
                ]
    return rows


WORDS = "toky díla stavby právo zdroje cesty mapy nádrže"
SUBJECTS = [f"Vodní {word}" for word in WORDS.split()]
SURNAMES = ["Lípa", "Javor", "Topol", "Habr", "Jasan"]


@pytest.mark.parametrize("seed", range(6))
def test_columns_in_any_order_are_told_by_their_cells(seed):
    rng = random.Random(seed)
    rows, order = terse_rows(rng), rng.sample(range(8), 8)

    def text(header, order):
        return "\n".join(
            "|".join(str(row[at]) for at in order) for row in (header.split("|"), *rows)
        )

    known = "Subject|Group|Students|Weeks|Kind|Hours|Teacher|Stream"
    foreign = text("Předmět|Kruh|Počet|Týdny|Druh|Rozsah|Vyučující|Proud", order)
    assert doubts(load_of(foreign))
    assert problem_of(foreign, yes=True) == problem_of(text(known, range(8)))


@pytest.mark.parametrize(
    "text",
    [
        "Преподаватель|Дисциплина|ИТ-21|ИТ-22\nОрлова А.Б.|Алгебра|32|32\nКотов В.Г.|Оптика||32",
        "Дисциплина|Группа|Часов\nОрлова А.Б.\nАлгебра|ИТ-21|32\n|ИТ-22|32\n"
        "Котов В.Г.\nОптика|ИТ-22|32",
        "Дисциплина|ФИО|Часов\nГруппа ИТ-21\nАлгебра|Орлова А.Б.|32\nГруппа ИТ-22\n"
        "Алгебра|доц. Орлова А. Б. (совм.)|32\nОптика|Котов В.Г.|32",
        "Дисциплина|Группа|ФИО|Часов\nАлгебра|ИТ-21|Орлова А.Б.|32\n\n"
        "Часов|Преподаватель|Группа|Предмет\n32|Орлова А.Б.|ИТ-22|Алгебра\n"
        "32|Котов В.Г.|ИТ-22|Оптика",
        as_xlsx(
            {
                "ИТ-21": "Дисциплина|ФИО|Часов\nАлгебра|Орлова А.Б.|32",
                "ИТ-22": "Дисциплина|ФИО|Часов\nАлгебра|Орлова А.Б.|32\nОптика|Котов В.Г.|32",
            }
        ),
    ],
    ids=["a-column-a-group", "teachers'-blocks", "groups'-blocks", "two-tables", "a-sheet-a-group"],
)
def test_many_shapes_give_one_load(text):
    assert lessons(problem_of(text, yes=True)) == [
        ("Алгебра", "ИТ-21", "Орлова А.Б."),
        ("Алгебра", "ИТ-22", "Орлова А.Б."),
        ("Оптика", "ИТ-22", "Котов В.Г."),
    ]


def test_a_teacher_written_once_for_several_rows_is_a_question():
    rows = "".join(f"\n{name * (n == 0)}|S{n}{name}|G|32" for name in "XYZ" for n in range(3))
    text = f"Teacher|Subject|Group|Hours{rows}"
    assert doubts(load_of(text)) == ["empty:teacher"]
    assert [one[2] for one in lessons(problem_of(text, yes=True))] == list("XYZ") * 3


def test_a_copy_of_a_sheet_does_not_double_the_load():
    book = as_xlsx(dict.fromkeys("AB", f"{HEADER}\nA|Lec|G|T|32|16"))
    assert doubts(load_of(book)) == ["copies"]
    assert len(problem_of(book, yes=True).lessons) == 1


@pytest.mark.parametrize(
    ("rows", "key"),
    [
        ([f"S{n}|L|G|T|160|16" for n in range(11)], "overload"),
        ([f"S{n}|L|G{n}|T|2|16" for n in range(3)], "rounding"),
    ],
)
def test_what_makes_no_sense_is_not_settled_by_yes(rows, key):
    text = "\n".join([HEADER, *rows])
    assert doubts(load_of(text, yes=True)) == [key]
    assert load_of(text, answers={key: "accept"}).is_settled


def test_every_hour_is_accounted_for_and_totals_are_checked():
    rows = ["A|Lec|G|T|32|16|1|1", "A|Lec|H|T|32|16|1|1", "A|Exam|G|T|4|16||1", "B|Lec||T|8|16||1"]
    rows += ["Total||||76", "C|Lec|G|T|64|16||2", "Total||||100"]
    load = load_of("\n".join([f"{HEADER}|Stream|Term", *rows]), term="1")
    assert load.report.totals == [
        "Hours: 140, of which 32 in lessons, 32 repeated for the groups of a stream, "
        "64 of another term, 4 no lessons, 8 left out.",
        "The sheets' own totals: 1 of 2 agree with their rows.",
    ]
    assert "row 8, column E: The sheet's total is not" in said(load, Level.WARNING)


def test_an_answer_that_a_question_cannot_take_is_an_error():
    load = load_of(f"{HEADER}\nA|Lec|G|T|32|16", answers={"pair": "3"})
    assert "“3” does not answer pair. Give one of: 2, 1." in said(load, Level.ERROR)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("а.о.Лунёв Қ.С.", "Лунёв Қ.С."),
        ("доц. А.Б. Луньов", "А.Б. Луньов"),
        ("проф., д.т.н. Лунёв Антон Борисович", "Лунёв Антон Борисович"),
        ("Dr.Arun Velu", "Arun Velu"),
        ("Prof. Arun K. Velu", "Arun K. Velu"),
        ("Преподаватель-01", "Преподаватель-01"),
        ("Drake Msila", "Drake Msila"),
    ],
)
def test_titles_round_a_name(written, name):
    assert bare_name(written) == name


@pytest.mark.parametrize("cell", ["ИТ-21, ИТ-22,", "ИТ-21, 22", "ИТ-21 ИТ-22", "ИТ-21/ИТ-22"])
def test_lists_of_groups(cell):
    assert groups(cell) == (("ИТ-21", None), ("ИТ-22", None))


@pytest.mark.parametrize(
    ("sort", "kinds"),
    [
        (Teaching.LECTURE, ["Лек", "Лекційні заняття", "дәрістер", "Lecture_hrs"]),
        (Teaching.PRACTICE, ["Пр", "Практические (семинарские) занятия", "практикалық", "Tut"]),
        (Teaching.LAB, ["ЛР", "Лаборат орных занятий", "зертханалық сабақ", "Labs"]),
        (Teaching.EXAM, ["Дифференцированный зачёт", "Іспит", "Exam"]),
        (Teaching.SUPERVISION, ["Учебная практика", "Руководство ВКР", "КП", "ОСӨЖ"]),
        (None, ["Гидрология", "", "Часов", "Всего"]),
    ],
)
def test_sorts_of_teaching(sort, kinds):
    assert [teaching(kind) for kind in kinds] == [sort] * len(kinds)
