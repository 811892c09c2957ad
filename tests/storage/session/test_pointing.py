"""Pointing at a cell is only a way to give answers."""

import random

from storage.formats.sheets.recipe import Content, Recipe
from storage.session.importing.pointing import Pointer
from storage.session.importing.workflow import Importer
from tests.cases import CASES
from tests.storage.formats.sheets.books import HEADER, as_csv, said


def importer_of(folder, *texts):
    paths = [folder / f"{name}.csv" for name in "abc"[: len(texts)]]
    for path, text in zip(paths, texts, strict=True):
        path.write_bytes(as_csv(text))
    return Importer(paths, Recipe())


def choices(importer, row, column, table=0):
    found = importer.found
    return Pointer(found, importer.recipe.answers, found.tables[table].sheet, row, column).choices()


def say(importer, row, column, text, table=0):
    offered = {one.text: one for one in choices(importer, row, column, table)}
    offered[text].tell(importer)
    return importer.found


def test_a_column_that_is_named_again_loses_its_first_meaning(tmp_path):
    importer = importer_of(tmp_path, f"{HEADER}|X\nA|L|G|T|32|16|U")
    say(importer, 1, 6, "Teacher: column G")
    found = say(importer, 1, 6, "Rooms: column G")
    assert ([one.name for one in found.problem.rooms.values()], found.problem.teachers) == (
        ["U"],
        {},
    )


def test_what_is_said_of_a_table_holds_for_those_with_its_headings(tmp_path):
    alike = (f"{HEADER}|X\nA|L|{group}|T|32|16|U{group}" for group in "GH")
    importer = importer_of(tmp_path, *alike, f"{HEADER}|Y\nA|L|I|T|32|16|V")
    found = say(importer, 1, 6, "Teacher: column G", table=1)
    assert [one.name for one in found.problem.teachers.values()] == ["UG", "UH", "T"]


def test_the_header_and_the_sheet_are_named(tmp_path):
    importer = importer_of(tmp_path, f"{HEADER}\nA|L|G|T|32|16", "Plan|of|rooms\nWhere|Many\n7|30")
    say(importer, 1, 0, "Row 2 is the header", table=1)
    say(importer, 1, 0, "This sheet holds a list of rooms", table=1)
    say(importer, 2, 0, "Room: column A", table=1)
    found = say(importer, 2, 1, "Seats: column B", table=1)
    assert found.tables[1].content is Content.ROOMS
    assert [(one.name, one.seats) for one in found.problem.rooms.values()] == [("7", 30)]


def test_a_title_that_is_pointed_at_is_taken_at_its_word(tmp_path):
    importer = importer_of(tmp_path, "Marlow\nSubject|Group|Hours\nA|G|32\nNerys\nB|G|32")
    found = say(importer, 0, 0, "Titles like this give: Teacher (“Marlow”)")
    assert [one.name for one in found.problem.teachers.values()] == ["Marlow", "Nerys"]


def test_a_row_of_a_grid_is_named():
    importer = Importer(list(CASES.glob("timetables/31-*")), Recipe(), guessing=True)
    problem = say(importer, 1, 2, "Teacher: row 2").problem
    assert {"101", "102", "103"} <= {one.name for one in problem.teachers.values()}
    problem = say(importer, 1, 2, "Group: row 2").problem
    assert [one.name for one in problem.groups.values()] == ["101", "102", "103"]


def test_any_choice_at_any_cell_is_an_answer_that_fits():
    chance = random.Random(5)
    for path in sorted(CASES.glob("[lt][oi]*/*.csv")) + sorted(CASES.glob("*/[13]0-*.xlsx")):
        importer = Importer([path], Recipe())
        for _ in range(12):
            table = chance.randrange(len(importer.found.tables))
            sheet = importer.found.tables[table].sheet
            cell = chance.randrange(len(sheet.rows)), chance.randrange(sheet.width)
            chance.choice(choices(importer, *cell, table)).tell(importer)
            text = said(importer.found)
            assert "There is no column" not in text
            assert "does not answer" not in text


def test_a_phrase_of_a_cell_is_pointed_at_and_teaches_its_like(tmp_path):
    rows = (f"{'Пн' * (n == 1)},{n},{one} цех {n}" for n, one in enumerate(("Химия", "Оптика"), 1))
    path = tmp_path / "t.csv"
    path.write_text("\n".join(("День,Пара,ГД-11", *rows, "Вт,1,Логика")))
    importer = Importer([path], Recipe())
    phrase = next(one for one in choices(importer, 1, 2, 0) if one.text == "“цех 1” is…")
    assert phrase.narrower[0].text == "a room, as is 1 like it"
    phrase.narrower[0].tell(importer)
    assert [one.name for one in importer.found.problem.rooms.values()] == ["цех 1", "цех 2"]
