"""Whatever a timetable holds, reading it ends in a report, and loses no cell in silence."""

import random

import pytest

from solver.validate import faults
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.held import date_within, held
from storage.formats.sheets.cells.lessons import lessons_in
from storage.formats.sheets.cells.text import tidy
from storage.formats.sheets.cells.weekdays import weekdays
from storage.formats.sheets.files.sheet import Sheet
from tests.storage.formats.sheets.timetable.sheets import imported, sheet_of
from tests.storage.formats.sheets.timetable.test_cases import RIGHT, case
from tests.storage.formats.sheets.timetable.test_shapes import HALVES, SHAPES

BITS = """
    0 1 2 12 31 60 99 900 2027 9999 ² ٣ . , - : / ( ) * [ ] ; + AM PM h I II пн Mon MWF сен Sep кр.
    н. нед чет неч с по кроме ч/н п/г ауд. лек Лунёв А.Б. Dr. Химия ГД-11 CS101 8:30 23:59 29.02
    31.12.2027 1-101 Zoom odd Group: Предмет День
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
        assert set(weekdays(text)) <= set(range(7)), text
        assert (day := date_within(text)) is None or 1 <= day.month <= 12, text
        assert (weeks := held(text)) is None or weeks.weeks or weeks.runs, text
        assert all("\0" not in str(said) for said in lessons_in(text)), text


@pytest.mark.parametrize("seed", range(6))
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
