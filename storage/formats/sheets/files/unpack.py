"""The process that `workbook` starts: a workbook on standard input, its cells as JSON out."""

import io
import json
import os
import resource
import signal
import sys
from collections.abc import Iterator
from contextlib import suppress
from zipfile import ZipFile

from storage.formats.sheets.files.cells import Cells
from storage.formats.sheets.files.ods import read_ods
from storage.formats.sheets.files.sheet import MOST_CELLS, MOST_SHEETS, MOST_TEXT
from storage.formats.sheets.files.spreadsheet_ml import read_spreadsheet_ml
from storage.formats.sheets.files.workbook import COMPOUND, LOCKED, TOO_LARGE, ZIP
from storage.formats.sheets.files.xls import read_xls
from storage.formats.sheets.files.xlsx import read_xlsx


def main(memory: int, seconds: int) -> int:
    data = sys.stdin.buffer.read()
    for cap, most in ((resource.RLIMIT_DATA, memory), (resource.RLIMIT_CPU, seconds)):
        with suppress(ValueError, OSError):  # already lower, or not offered by this system
            resource.setrlimit(cap, (most, most))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    _end_with_parent()
    if data.startswith(COMPOUND) and "EncryptedPackage".encode("utf-16-le") in data:
        return LOCKED
    sheets: list[Cells] = []
    cells = letters = 0
    try:
        for sheet in _sheets(data):
            sheets.append(sheet)
            cells += sum(map(len, sheet.rows))
            letters += sum(len(cell) for row in sheet.rows for cell in row)
            if len(sheets) > MOST_SHEETS or cells > MOST_CELLS or letters > MOST_TEXT:
                return TOO_LARGE
        text = json.dumps(sheets, ensure_ascii=False, default=vars)
        # Under PYTHONUNBUFFERED the alarm would cut a write to stdout short.
        with open(sys.stdout.fileno(), "wb", closefd=False) as parent:
            parent.write(text.encode(errors="replace"))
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


def _sheets(data: bytes) -> Iterator[Cells]:
    if data.startswith(COMPOUND):
        return read_xls(data)
    if not data.startswith(ZIP):
        return read_spreadsheet_ml(data)
    archive = ZipFile(io.BytesIO(data))
    return read_ods(archive) if "content.xml" in archive.namelist() else read_xlsx(data)


if __name__ == "__main__":
    try:
        sys.exit(main(*map(int, sys.argv[1:])))
    finally:
        # Python drops its handlers as it exits, and a late alarm would then kill the process.
        signal.setitimer(signal.ITIMER_REAL, 0)
