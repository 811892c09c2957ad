"""A sheet as rows of tidy text, and the largest that is accepted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solver.text.language import _
from storage.errors import InputError
from storage.formats.load.cells.text import tidy
from storage.formats.load.report import Place

MOST_SHEETS = 500
MOST_ROWS = 200_000  # of one sheet
MOST_COLUMNS = 1_024
MOST_CELLS = 5_000_000  # of one file
MOST_CELL_LENGTH = 1_000  # of a cell that is read
MOST_TEXT = 128 * 2**20  # characters in all cells of a workbook
MOST_UNPACKED_BYTES = 256 * 2**20

Merge = Sequence[int]  # top, left, bottom, right; the last two included


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str  # empty for a .csv
    rows: Sequence[Sequence[str]]  # of any lengths
    hidden: bool = False

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def place(self, row: int | None = None, column: int | None = None) -> Place:
        return Place(self.file, self.name, row, column)


def tidy_rows(rows: Iterable[Sequence[str]], merges: Iterable[Merge] = ()) -> list[list[str]]:
    """A cell merged downwards is repeated in each of its rows that has anything of its own."""
    seen: dict[str, str] = {"": ""}
    tidied = [
        [seen[cell] if cell in seen else seen.setdefault(cell, tidy(cell)) for cell in row]
        for row in rows
    ]
    filled = [any(row) for row in tidied]
    reached: dict[int, int] = {}  # by column, so that overlapping merges cost nothing
    for top, left, bottom, _right in sorted(map(tuple, merges)):
        if top < len(tidied) and left < len(tidied[top]) and top > reached.get(left, -1):
            reached[left] = bottom
            for row in range(top + 1, min(bottom + 1, len(tidied))):
                if filled[row] and left < len(tidied[row]):
                    tidied[row][left] = tidied[top][left]
    return tidied


def too_large(file: str) -> InputError:
    cause = _(
        "The file is past the limits: {sheets} sheets, {rows} rows and {columns} columns in a "
        "sheet, {cells} cells in all. Look for a stray cell far from the table."
    )
    limits = {"sheets": MOST_SHEETS, "rows": MOST_ROWS, "columns": MOST_COLUMNS}
    return InputError(file, "", cause.format(cells=MOST_CELLS, **limits))
