"""A doubt about phrases is a question with ready answers, and an answer holds for their class."""

import pytest

from storage.formats.sheets import reader
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import doubts, said
from tests.storage.formats.sheets.timetable.sheets import grid_of, imported, lines

SUBJECTS = "Химия", "Оптика", "Логика", "Этика", "Физика", "Музыка"
RIGHT = [f"{subject} Лунёв А.Б. 10{n}" for n, subject in enumerate(SUBJECTS)]


def column(found, at):
    return [line.split("|")[at] for line in lines(found)]


def test_the_largest_class_is_asked_about_first_and_one_answer_ends_it():
    odd = "Химия 201 поток", "Оптика 202 поток", "Этика 203 поток", "Логика нед. Б", "Этика нед. Б"
    grid = grid_of(*RIGHT, *odd)
    first, second = imported(grid).report.questions.doubts
    assert first.text == "What is “201”, and 2 like it, such as “202”?"
    assert (first.answers[0].value, len(first.places), second.key) == ("rooms", 3, "means:нед. Б")
    found = imported(grid, **{"means:201": "rooms", "means:нед. Б": "subject"})
    assert {"Wed 3|Этика|ГД-11||203", "Thu 1|Логика нед. Б|ГД-11"} <= set(lines(found))
    assert imported(grid, subjects="accept").is_settled


def test_a_code_teaches_all_that_differ_in_their_numbers():
    grid = grid_of("Химия цех 4", "Оптика цех 12а", "Логика 2")
    assert lines(imported(grid, **{"means:цех 4": "rooms"})) == [
        "Mon 1|Химия|ГД-11||цех 4",
        "Mon 2|Оптика|ГД-11||цех 12а",
        "Mon 3|Логика 2|ГД-11",
    ]
    assert column(imported(grid, **{"only:цех 4": "rooms"}), 1)[1] == "Оптика цех 12а"


@pytest.mark.parametrize("form", ["{}~{}", "{} {}"])
def test_a_word_teaches_all_that_stand_in_its_place(form):
    names = "Цой", "Ким", "Пак", "Хан"
    grid = grid_of(*map(form.format, SUBJECTS, names))
    found = imported(grid, **{"means:Цой": "teacher"})
    assert (column(found, 1), column(found, 3)) == ([*SUBJECTS[:4]], [*names])
    found = imported(grid, **{"means:Цой": "teacher", "means:Хан": "rooms"})
    assert column(found, 3) == [*names[:3], ""]


def test_a_rare_line_teaches_no_piece_of_a_long_subject():
    grid = grid_of(*RIGHT, "Химия~по желанию~Жук В.Г.", "Основы теории~машин~Жук В.Г.")
    found = imported(grid, **{"means:по желанию": "note"})
    assert column(found, 1)[-2:] == ["Химия", "Основы теории машин"]


def test_what_cannot_be_weeks_is_refused():
    found = imported(grid_of(*RIGHT, "Химия потом"), **{"means:потом": "weeks"})
    assert "“потом” cannot be read as weeks" in said(found, Level.ERROR)


def test_one_teacher_in_a_subject_is_a_question_that_yes_answers():
    grid = grid_of("Химия Лунёв А.Б.", "Оптика", "Логика", "Этика", "Физика лунного света Лунёв?")
    assert doubts(imported(grid, yes=False)) == ["means:Лунёв"]
    assert column(imported(grid), 1)[-1] == "Физика лунного света"


def test_the_cleanest_reading_gives_the_likeliest_answer():
    cells = [f"{one} ({n}) Лунёв А.Б. 101" for one in SUBJECTS for n in (1, 2)]
    grid = grid_of(*("~".join(both) for both in zip(cells[::2], cells[3::2], strict=False)))
    # As subgroups, or as the whole group, the teacher would be in two places at once.
    found = imported(grid)
    assert found.report.questions.asked["numbers"].guessed
    assert lines(found)[0].startswith("Mon 1 even|Оптика")


def test_a_clean_timetable_is_read_once(monkeypatch):
    surveys, survey = [], reader.survey
    monkeypatch.setattr(reader, "survey", lambda *given: surveys.append(1) or survey(*given))
    grid = grid_of(*RIGHT, "Химия; лек; 101 / Оптика; сем; 102", "Этика; лек; 101 /")
    assert imported(grid, yes=False).report.questions.doubts and len(surveys) == 1


def test_any_mark_may_stand_for_odd_or_even_weeks():
    found = imported(grid_of("▲Химия", "Оптика ▲▲", ""), **{"means:▲": "odd", "means:▲▲": "even"})
    assert lines(found) == ["Mon 1 odd|Химия|ГД-11", "Mon 2 even|Оптика|ГД-11"]


def test_subjects_that_all_end_in_names_are_asked_about():
    grid = grid_of(
        *(f"{one} {name}" for one in ("Optics", "Logic", "Art") for name in ("Ito", "Oe"))
    )
    assert doubts(imported(grid)) == ["means:Ito"]
    assert column(imported(grid, **{"means:Ito": "teacher"}), 3) == ["Ito", "Oe"] * 3


def test_a_second_line_that_all_cells_have_is_likely_the_teacher():
    grid = grid_of(*map("{}~{}".format, SUBJECTS, ("Цой", "Ким", "Пак", "Хан")))
    assert doubts(imported(grid, yes=False)) == ["means:Цой"]
    assert column(imported(grid), 3) == ["Цой", "Ким", "Пак", "Хан"]
