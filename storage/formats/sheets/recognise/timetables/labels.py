"""The days and the pairs down the side of a grid as the eye sees them, merged or not."""

from collections import Counter
from functools import cache
from itertools import pairwise

from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.lessons import lessons_in
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import owner_by_cells

_TALLEST = 12  # rows of one slot
_LONGEST_DAY = 12  # letters
_SAMPLE = 40  # slots


class Labels:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._column = cache(self._read)

    def shown(self, row: int, column: int) -> str:
        """A label fills the rows that its borders enclose."""
        return self._column(column).get(row) or self._sheet.shown(row, column)

    def _read(self, column: int) -> dict[int, str]:
        sheet, found = self._sheet, spelt_days(self._sheet, column)
        rows = range(len(sheet.rows) + 1) if sheet.borders.rows and not found else ()
        merges = ((row, sheet.merge_at(row, column)) for row in rows)
        lines = [
            row
            for row, merge in merges
            if sheet.borders.above(row, column) and not (merge and merge[0] < row)
        ]
        heights = Counter(end - top for top, end in pairwise(lines))
        for top, end in (one for one in pairwise(lines) if heights[one[1] - one[0]] > 2):
            texts = {sheet.shown(row, column) for row in range(top, min(end, top + _TALLEST + 1))}
            if end - top <= _TALLEST and len(texts - {""}) == 1:
                found |= dict.fromkeys(range(top, end), max(texts))
        return found or self._raised(column)

    def _raised(self, column: int) -> dict[int, str]:
        """Pairs' numbers that stand in the middle of their rows, with nothing drawn round them."""
        sheet = self._sheet
        cells = ((row, sheet.cell(row, column)) for row in range(len(sheet.rows)))
        rows = [row for row, cell in cells if cell and bell(cell)]
        steps = Counter(later - row for row, later in pairwise(rows))
        height = max(steps, key=steps.__getitem__, default=0)
        if not 1 < height <= _TALLEST or any(sheet.merge_at(row, column) for row in rows):
            return {}
        # A slot begins on the row that has most subjects.
        opening = [
            sum(
                _opens(sheet.cell(row - up, at))
                for row in rows[:_SAMPLE]
                for at in range(column + 1, column + _SAMPLE // 4)
                if row >= up
            )
            for up in range(height)
        ]
        up = opening.index(max(opening))
        # A card may begin with its room, and then the row above the first slot is the header.
        top = [cell for cell in sheet.rows[max(0, rows[0] - up)][column + 1 :] if cell]
        is_a_header = top and (owner_by_cells(top) or any(map(field_of, top)))
        if opening[up] < 3 * opening[0] + 3 or is_a_header:
            return {}
        slots = ((row, range(max(0, row - up), row - up + height)) for row in rows)
        return {one: sheet.cell(row, column) for row, slot in slots for one in slot}


def _opens(cell: str) -> bool:
    return 3 < len(cell) < 200 and any(len(said.subject) > 3 for said in lessons_in(cell)[:1])


def spelt_days(sheet: Sheet, column: int) -> dict[int, str]:
    """By row, the days of a column that has a letter, or a few, to a cell."""
    cells = [(row, cell) for row in range(len(sheet.rows)) if (cell := sheet.cell(row, column))]
    if sum(len(cell) == 1 and cell.isalpha() for _row, cell in cells) * 2 <= len(cells):
        return {}
    found: dict[int, str] = {}
    at = 0
    while at < len(cells):
        runs = (cells[at : at + count] for count in range(_LONGEST_DAY, 4, -1))
        words = ((run, "".join(cell for _row, cell in run)) for run in runs)
        named = [
            (run, word)
            for run, word in words
            if word[-1].isalpha() and weekday(word, True) is not None
        ]
        for run, word in named[:1]:
            last = sheet.merge_at(run[-1][0], column) or (0, 0, run[-1][0])
            found |= dict.fromkeys(range(run[0][0], last[2] + 1), word)
        at += len(named[0][0]) if named else 1
    return found
