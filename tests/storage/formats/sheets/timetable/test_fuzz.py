"""Whatever a timetable holds, reading it ends in a report, and loses no cell in silence."""

import random

import pytest

from solver.validate import faults
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.held import date_within, held
from storage.formats.sheets.cells.lessons import lessons_in
from storage.formats.sheets.cells.meetings import meetings, notation_of
from storage.formats.sheets.cells.text import tidy
from storage.formats.sheets.cells.weekdays import weekdays
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.timetable.sheets import imported, sheet_of
from tests.storage.formats.sheets.timetable.test_cases import RIGHT, case
from tests.storage.formats.sheets.timetable.test_lists import LISTS
from tests.storage.formats.sheets.timetable.test_shapes import HALVES, SHAPES

BITS = """
    0 1 2 12 31 60 99 900 2027 9999 ² ٣ . , - : / ( ) * [ ] ; + AM PM h I II пн Mon MWF сен Sep кр.
    н. нед чет неч с по кроме ч/н п/г ауд. лек Лунёв А.Б. Dr. Химия ГД-11 CS101 8:30 23:59 29.02
    31.12.2027 1-101 T1T2 345 24T34 LU Zoom odd Group: Предмет День
""".split()  # noqa: SIM905


def noise(chance):
    count = chance.choice((1, 1, 2, 3, 5, 9))
    return tidy(
        "".join(chance.choice(BITS) + chance.choice(("", "", " ", "\n")) for _ in range(count))
    )


@pytest.mark.parametrize("seed", range(3))
def test_no_text_breaks_a_parser(seed):
    chance = random.Random(seed)
    for text in (noise(chance) for _ in range(1500)):
        for found in filter(None, (bell(text), bell(text, True))):
            assert found.end is None or found.start < found.end <= 1440, text
        for day, rung, _asides in meetings(text, notation_of([text])):
            assert day in range(7) and (rung.start or rung.first <= rung.last), text
        assert set(weekdays(text)) <= set(range(7)), text
        assert (day := date_within(text)) is None or 1 <= day.month <= 12, text
        assert (weeks := held(text)) is None or weeks.weeks or weeks.runs, text
        assert all("\0" not in str(said) for said in lessons_in(text)), text


@pytest.mark.parametrize("seed", range(3))
def test_a_damaged_timetable_is_refused_or_accounted_for(seed):
    chance = random.Random(seed)
    samples = [sheet_of(text) for text in (HALVES, *(one for one, _right in SHAPES.values()))]
    samples += [case(number)[0] for number in ("22", "23", "25", *list(RIGHT)[4 + seed % 4 :][:1])]
    for sample in (chance.choice(samples) for _ in range(40)):
        rows = [list(row) for row in sample.rows]
        for _ in range(chance.randint(1, 4)):
            row = chance.choice(rows)
            at = chance.randrange(len(row) + 1)
            row[at : at + chance.randint(0, 1)] = [chance.choice(("", noise(chance), *row))]
        sheet = Sheet("t.xlsx", "S", chance.sample(rows, len(rows)) if seed % 3 == 2 else rows)
        found = imported(Sheet(sheet.file, sheet.name, sheet.rows, merges=sample.merges))
        if found.is_settled and found.is_timetable:
            assert not faults(found.problem)
            assert not any(list(found.report.marks.unmarked(one.sheet)) for one in found.tables)
            assert found.origins.keys() == found.problem.lessons.keys()


def test_a_list_with_a_damaged_column_comes_in_or_says_why_not():
    chance = random.Random(0)
    for text, _right in list(LISTS.values()) * 3:
        rows = [list(row) for row in sheet_of(text).rows]
        at, said = chance.randrange(len(rows[0])), noise(chance)
        damage = chance.choice(([], [""], [said], [said, said]))
        for row in rows[chance.randrange(2) :]:
            row[at : at + 1] = damage
        answers = chance.choice(({}, {"sheet": "list"}, {"sheet": "grid"}))
        found = imported(Sheet("t.xlsx", "S", rows), **answers)
        assert not answers or found.tables[0].content == answers["sheet"]
        if found.is_settled:
            assert not faults(found.problem)
        else:
            assert found.report.remarks(Level.ERROR) or found.report.questions.doubts[0].answers
