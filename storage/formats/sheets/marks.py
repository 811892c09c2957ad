"""What each cell was taken for. A filled cell with no mark has not been accounted for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from storage.formats.sheets.files.sheet import Sheet


class Mark(StrEnum):
    """Why a cell gives no lesson. One that is read is marked with the name of its field."""

    HEADER = "header"
    TITLE = "title"  # or a signature
    TOTALS = "totals"
    UNREAD = "unread"  # its column or its sheet is not read
    OTHER_TERM = "other_term"
    NO_LESSON = "no_lesson"  # an exam, or supervision
    LEFT_OUT = "left_out"  # for a cause that the report gives


@dataclass
class _SheetMarks:
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    rows: dict[int, Mark] = field(default_factory=dict)
    records: dict[int, Mapping[int, str]] = field(default_factory=dict)  # by row and column
    whole: Mark | None = None


class Marks:
    """A cell's own mark outranks its row's, and that outranks its column's."""

    def __init__(self) -> None:
        self._sheets: dict[tuple[str, str], _SheetMarks] = defaultdict(_SheetMarks)

    def cell(self, sheet: Sheet, row: int, column: int, mark: str) -> None:
        self._sheets[sheet.file, sheet.name].cells[row, column] = mark

    def row(self, sheet: Sheet, row: int, mark: Mark) -> None:
        self._sheets[sheet.file, sheet.name].rows[row] = mark

    def record(self, sheet: Sheet, row: int, columns: Mapping[int, str]) -> None:
        self._sheets[sheet.file, sheet.name].records[row] = columns

    def sheet(self, sheet: Sheet, mark: Mark) -> None:
        self._sheets[sheet.file, sheet.name].whole = mark

    def of(self, sheet: Sheet, row: int, column: int) -> str | None:
        marks = self._sheets[sheet.file, sheet.name]
        found = marks.cells.get((row, column)) or marks.rows.get(row)
        return found or marks.records.get(row, {}).get(column) or marks.whole

    def unmarked(self, sheet: Sheet) -> Iterator[tuple[int, int]]:
        marks = self._sheets[sheet.file, sheet.name]
        for row, cells in enumerate(() if marks.whole else sheet.rows):
            if row not in marks.rows:
                columns = marks.records.get(row, {})
                for column, cell in enumerate(cells):
                    if cell and column not in columns and (row, column) not in marks.cells:
                        yield row, column
