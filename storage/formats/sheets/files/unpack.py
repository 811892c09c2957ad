"""The process that `workbook` starts: a workbook on standard input, its cells as JSON out."""

import io
import json
import os
import resource
import signal
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, time
from typing import NamedTuple
from zipfile import ZipFile

from storage.formats.sheets.files import markup
from storage.formats.sheets.files.sheet import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_SHEETS,
    MOST_TEXT,
    Merge,
)
from storage.formats.sheets.files.workbook import COMPOUND, LOCKED, TOO_LARGE


class _Cells(NamedTuple):
    name: str
    hidden: bool
    rows: list[list[str]]
    merges: list[Merge]


def main(memory: int, seconds: int) -> int:
    data = sys.stdin.buffer.read()
    for cap, most in ((resource.RLIMIT_DATA, memory), (resource.RLIMIT_CPU, seconds)):
        with suppress(ValueError, OSError):  # already lower, or not offered by this system
            resource.setrlimit(cap, (most, most))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    _end_with_parent()
    if data.startswith(COMPOUND) and "EncryptedPackage".encode("utf-16-le") in data:
        return LOCKED
    sheets: list[_Cells] = []
    cells = letters = 0
    try:
        for sheet in _binary(data) if data.startswith(COMPOUND) else _zipped(data):
            sheets.append(sheet)
            cells += sum(map(len, sheet.rows))
            letters += sum(len(cell) for row in sheet.rows for cell in row)
            if len(sheets) > MOST_SHEETS or cells > MOST_CELLS or letters > MOST_TEXT:
                return TOO_LARGE
        sys.stdout.buffer.write(json.dumps(sheets, ensure_ascii=False).encode(errors="replace"))
    except MemoryError:
        return TOO_LARGE
    except Exception as error:
        cause = str(error).lower()
        if "limit exceeded" in cause:  # calamine's own, on cells
            return TOO_LARGE
        return LOCKED if "password" in cause or "encrypted" in cause else 1
    return 0


def _end_with_parent() -> None:
    parent = os.getppid()
    signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
    signal.setitimer(signal.ITIMER_REAL, 0.5, 0.5)


def _zipped(data: bytes) -> Iterator[_Cells]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    extras = markup.extras(ZipFile(io.BytesIO(data)))
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        errors, merges = extras.get(about.name) or markup.Extras({}, [])
        last_row, last_column = sheet.end or (0, 0)
        _check_size(last_row + 1, last_column + 1)
        rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
        for (row, column), error in errors.items():
            with suppress(IndexError):
                rows[row][column] = error
        merges += [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        yield _Cells(about.name, about.visible != SheetVisibleEnum.Visible, rows, merges)


def _binary(data: bytes) -> Iterator[_Cells]:
    """xlrd, because calamine gives a formula's error as an empty cell."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=sys.stderr
    )

    def text(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 100_000:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return _text(moment.time() if cell.value < 1 else moment)
        return _text(cell.value)

    for sheet in book.sheets():
        _check_size(sheet.nrows, 1)
        rows = [list(map(text, row)) for row in sheet.get_rows()]
        merges: list[Merge] = [(t, left, b - 1, r - 1) for t, b, left, r in sheet.merged_cells]
        yield _Cells(sheet.name, bool(sheet.visibility), rows, merges)


def _check_size(rows: int, columns: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise MemoryError


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, time):  # a fraction of a day, so 8:30 may arrive as 8:29:59.999
        return "{:02}:{:02}".format(
            *divmod(value.hour * 60 + value.minute + value.second // 30, 60)
        )
    if isinstance(value, datetime):
        return str(value.date())
    return str(value)


if __name__ == "__main__":
    try:
        sys.exit(main(*map(int, sys.argv[1:])))
    finally:
        # Python drops its handlers as it exits, and a late alarm would then kill the process.
        signal.setitimer(signal.ITIMER_REAL, 0)
