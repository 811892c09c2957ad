"""A reading that shows the traces of a wrong one is a doubt, even with --yes."""

import pytest

from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import doubts, said
from tests.storage.formats.sheets.timetable.sheets import grid_of, imported, lines, sheet_of

SUBJECTS = "Химия", "Оптика", "Логика", "Этика", "Физика", "Музыка"
RIGHT = [f"{subject} Лунёв А.Б. 10{n}" for n, subject in enumerate(SUBJECTS)]


@pytest.mark.parametrize(
    ("key", "cells"),
    [
        ("subjects", ["Основы теории и", "Введение в"]),
        ("left_out", ["Рябко Ж.З.", "Мирова В.Г."]),
        ("details", ["Химия", "Оптика"]),
        ("weeks", [f"{one} (нечет нед)" for one in RIGHT]),
    ],
)
def test_a_trace_is_a_doubt_that_can_be_accepted(key, cells):
    assert imported(grid_of(*RIGHT)).is_settled
    grid = grid_of(*RIGHT, *cells)
    assert doubts(imported(grid)) == [key]
    assert imported(grid, **{key: "accept"}).is_settled


def test_one_odd_cell_is_only_a_warning():
    found = imported(grid_of(*RIGHT, "Основы теории и"))
    assert found.is_settled and "row 8, column C: Subjects that" in said(found, Level.WARNING)


def test_saying_what_a_phrase_is_ends_the_doubt():
    grid = grid_of(*RIGHT, "Химия Рябко Ж.З. 201", *(f"{one} 7 эт" for one in SUBJECTS[:4]))
    assert "Thu 1|Логика|ГД-11||7 эт" in lines(imported(grid, **{"means:7 эт": "rooms"}))


def test_a_title_is_no_group():
    assert doubts(imported(grid_of(*RIGHT, group="Осенний семестр"))) == ["groups"]


def test_a_sheet_of_lessons_that_is_not_read():
    other = sheet_of("|".join(("Пн", "Вт", "Ср")) + "\n" + "\n".join(RIGHT), "B")
    sheets = sheet_of(grid_of(*RIGHT), "A"), other
    assert doubts(imported(*sheets)) == ["unread"]
    assert imported(*sheets, sheet__2="nothing").is_settled


def test_a_load_with_a_few_fixed_lessons_is_a_load():
    rows = (f"{subject}|ГД-11|Лунёв А.Б.|32" for subject in SUBJECTS)
    load = sheet_of("\n".join(("Дисциплина|Группа|Преподаватель|Часы", *rows)), "A")
    found = imported(load, sheet_of(grid_of("Химия", "Оптика", *[""] * 14), "B"))
    assert found.is_settled and not found.is_timetable


def test_a_legend_in_an_empty_slot_is_a_doubt():
    assert doubts(imported(grid_of(*RIGHT, "Справочно:"))) == ["subjects"]
