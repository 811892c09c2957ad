import pytest

from solver.model import Attendee, Division, State
from storage.formats.sheets.cells.people import is_vacant, people
from storage.formats.sheets.report import Level
from storage.formats.sheets.twins import find_twins
from tests.storage.formats.sheets.books import HEADER, load_of, meetings, problem_of, said


def row(hours="", weeks="", frequency="", per_week="", wishes=""):
    header = "Subject|Group|Hours|Weeks|Frequency|Pairs a week|Wishes"
    return f"{header}\nA|G|{hours}|{weeks}|{frequency}|{per_week}|{wishes}"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (row(34, 17), [(1, 1)]),
        (row(17, 17), [(1, 2)]),
        (row(51, 17), [(1, 1), (1, 2)]),
        (row(27, 18), [(1, 1)]),
        (row(8, 16), [(1, 4)]),
        (row(9, 18), [(1, 2)]),
        (row("3.4e1", "17 нед."), [(1, 1)]),
        (row(per_week="1,75"), [(1, 1), (1, 2), (1, 4)]),
        (row(99, 17, "1 п к/н"), [(1, 1)]),
        (row(frequency="2 п  ч/н"), [(2, 2)]),
        (row(frequency="2 п р.в.м."), [(2, 4)]),
        (row(frequency="1 п  раз в м."), [(1, 4)]),
        (row(frequency="twice a week"), [(1, 1), (1, 1)]),
        (row(32, 16, "сдвоенные"), [(2, 2)]),
        (row(32, 16, "через неделю"), [(1, 2), (1, 2)]),
        (row(8, "1,5,9,13 н."), [(1, [1, 5, 9, 13])]),
        (row(14, "10–16 н."), [(1, list(range(10, 17)))]),
        (row(12, "1-4"), [(1, [1, 2, 3, 4]), (1, [1, 3])]),
        (row(30, "кр. 1 н."), [(1, list(range(2, 17)))]),
        (row(16, "чёт."), [(1, list(range(2, 17, 2)))]),
        (row("", "2,4,6", "2 п ч/н"), [(2, [2, 4, 6])]),
        (row(frequency="2 п 1,5 н."), [(2, [1, 5])]),
        (row(4, 16, wishes="3, 7 н."), [(1, [3, 7])]),
    ],
)
def test_hours_and_frequencies_become_lessons(cells, expected):
    assert meetings(problem_of(cells)) == expected


@pytest.mark.parametrize(
    "cells",
    [
        row("1,234"),
        row(-2),
        row(32, "2025-10-16"),
        row(32, "17,5"),
        row(frequency="2"),
        row(8, "9-3"),
    ],
)
def test_what_is_ambiguous_is_an_error(cells):
    load = load_of(cells)
    assert load.problem is None
    assert said(load, Level.ERROR).startswith("a.csv, row 2, column")


def test_rounding_is_shown_by_row_and_in_all():
    load = load_of(f"{HEADER}\nA|L|G|T|17|18\nB|L|G|T|40|18\nC|L|G|T|36|18")
    text = said(load, Level.NOTE)
    assert "row 2, column E: 17 h in 18 weeks become 0.5 a week in pairs: 1 h are added" in text
    assert "row 3, column E: 40 h in 18 weeks become 1 a week in pairs: 4 h are lost" in text
    assert "added 1 h and lost 4 h, of 93 h" in load.report.totals[-1]


def test_a_stream_takes_the_most_hours_and_all_teachers():
    load = load_of(
        f"{HEADER}|Stream\nA|L|G1|T1|16|16|5\nA, part 2|L|G2|T2|32|16|5\nB|L|G1|T1|32|16|5"
    )
    first, other = load.problem.lessons.values()
    assert (first.teachers, len(first.groups), first.weeks.every) == ((1, 2), 2, 1)
    assert (first.subject, other.subject) == ("A", "B")
    assert "rows 2-3, column D: The rows of a stream name different teachers" in said(load)


def test_splits_into_the_same_number_of_parts_are_one_division():
    rows = [
        f"{s}, п/г {n}|L|G||32|16"
        for s, parts in zip("ABC", (2, 4, 2), strict=True)
        for n in range(1, parts + 1)
    ]
    problem = problem_of("\n".join([HEADER, *rows, "D|L|G [2/4]; H||32|16"]))
    assert problem.groups[1].divisions == (Division(2), Division(4))
    assert problem.lessons[1].groups == problem.lessons[7].groups == (Attendee(1, Division(2), 0),)
    assert problem.lessons[9].groups == (Attendee(1, Division(4), 1), Attendee(2))


def test_teachers_in_a_cell():
    for nobody in ("вакансия", "Вакансия 2", "почасовой фонд", "преп.1", "ассистент?", "TBA", "-"):
        assert is_vacant(nobody)
    for somebody in ("Преподаватель-01", "Вакуленко А.А.", "Нетребко", "доц. Орлова"):
        assert not is_vacant(somebody)
    assert people("Орлова, А. Б., доц.") == ("Орлова, А. Б., доц.",)
    for joint in (", ", "; ", "\n", " "):
        assert people(f"Орлова А.Б.{joint}Котов В.Г.") == ("Орлова А.Б.", "Котов В.Г.")


@pytest.mark.parametrize(
    ("wish", "days", "periods"),
    [
        ("кроме 1-й пары", range(6), [0]),
        ("Not the first pair", range(6), [0]),
        ("не ставить на последнюю пару", range(6), [5]),
        ("не позже 4 пары", range(6), [4, 5]),
        ("после второй пары", range(6), [0, 1]),
        ("с 2 по 4 пару", range(6), [0, 4, 5]),
        ("кроме субботы", [5], range(6)),
        ("только пн, ср-пт", [1, 5], range(6)),
        ("not Tuesday, pairs 1-2", [1], [0, 1]),
    ],
)
def test_a_wish_becomes_a_hard_rule(wish, days, periods):
    rule = problem_of(row(32, 16, wishes=wish)).rules[1]
    assert (rule.kind, rule.named, rule.state) == ("unavailable", (1,), State.HARD)
    assert rule.slots == {(day, period) for day in days for period in periods}


def test_a_mild_wish_is_soft_and_a_strange_one_is_kept_and_reported():
    assert problem_of(row(32, wishes="нежелательно в субботу")).rules[1].state is State.SOFT
    for wish in ("не в субботу после обеда", "2609", "2"):
        load = load_of(row(32, wishes=wish))
        assert load.problem.lessons[1].note == wish
        assert f"column G: The wish “{wish}” is not understood" in said(load, Level.WARNING)


@pytest.mark.parametrize(
    ("field", "kept", "other", "twins"),
    [
        ("group", "АС-21", "AC-21", True),
        ("group", "ИТ-21", "ит 21", True),
        ("group", "ИТ-1-11", "ИТ-11-1", False),
        ("subject", "C++", "C#", False),
        ("teacher", "Орлова А.Б.", "доц. Орлова А. Б.", True),
        ("teacher", "Орлова А.Б.", "Орлова Анна Борисовна", True),
        ("teacher", "Орлова А.Б.", "А.Б. Орлова", True),
        ("teacher", "Кузнецов А.Б.", "Кузницов А.Б.", True),
        ("teacher", "Кузнецов А.Б.", "Кузнецова А.Б.", False),
        ("teacher", "Орлова А.Б.", "Орлова А.В.", False),
        ("teacher", "Орлова Анна", "Орлова Алла", False),
        ("teacher", "Преподаватель-01", "Преподаватель-02", False),
    ],
)
def test_twins(field, kept, other, twins):
    found = find_twins(field, {other: [None], kept: [None, None]}, ())
    assert [(one.kept, one.other) for one in found] == [(kept, other)] * twins


def test_twins_stay_apart_until_merged():
    text = f"{HEADER}\nA|L|АС-1|Кимова А.Б.|32|16\nB|L|АС-1|Кимова А.Б.|32|16"
    text += "\nC|L|AC-1|Кимова Анна Борисовна|32|16"
    load = load_of(text)
    assert len(load.problem.groups) == len(load.problem.teachers) == 2
    assert "row 4, column C: “AC-1” and “АС-1” differ only in Latin" in said(load)
    merged = load_of(text, answers={"same": "yes"})
    assert len(merged.problem.groups) == len(merged.problem.teachers) == 1
    assert load.is_settled
    assert not said(merged, Level.WARNING)
