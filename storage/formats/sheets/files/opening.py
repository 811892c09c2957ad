"""Files to sheets, by what each file is: a workbook is often saved under another's extension."""

import os
from collections.abc import Sequence
from pathlib import Path, PurePath

from solver.text.language import _
from storage.errors import InputError
from storage.files import read_bytes
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.files.text import read_text
from storage.formats.sheets.files.workbook import damaged, is_workbook, read_workbook

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")


def is_spreadsheet(path: PurePath) -> bool:
    return path.suffix.lower() in EXTENSIONS


def open_files(paths: Sequence[Path]) -> tuple[list[Sheet], list[InputError]]:
    """The sheets of the files that open, and what is wrong with each of the others."""
    sheets: list[Sheet] = []
    unopened = []
    for path in {os.path.realpath(path): path for path in paths}.values():
        namesakes = sum(other.name == path.name for other in paths) > 1
        try:
            sheets += open_sheets(read_bytes(path), str(path) if namesakes else path.name)
        except InputError as error:
            unopened.append(error)
    return sheets, unopened


def open_sheets(data: bytes, name: str) -> list[Sheet]:
    if not data.strip():
        raise InputError(name, "", _("The file is empty."))
    if is_workbook(data):
        return read_workbook(data, name)
    # Only a web page can be told from a damaged workbook.
    is_zipped = PurePath(name).suffix.lower() in (".xlsx", ".xlsm", ".ods")
    if is_zipped and b"<table" not in data.lower():
        raise damaged(name)
    return [read_text(data, name)]
