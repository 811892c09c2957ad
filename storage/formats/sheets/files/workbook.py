"""An .xlsx, .xlsm, .xls or .ods, or Excel's old XML.

A few bytes of a workbook can claim billions of cells, and the library that reads it then
aborts the process. So `unpack` reads it in a process of its own, with capped memory and time.
"""

import io
import json
import os
import re
import subprocess
import sys
import zipfile

from solver.text.language import _
from storage.errors import InputError
from storage.formats.sheets.files.cells import Cells
from storage.formats.sheets.files.sheet import MOST_UNPACKED_BYTES, Sheet, too_large

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
TOO_LARGE, LOCKED = 3, 4  # exit statuses of `unpack`

_OLD_XML = re.compile(rb"<(?:\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet")
_BASE_MEMORY = 192 * 2**20
_MEMORY_PER_BYTE = 8
_BASE_SECONDS = 5
_BYTES_PER_SECOND = 2**20


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND)) or bool(
        _OLD_XML.search(data[:4096].replace(b"\0", b""))
    )


def read_workbook(data: bytes, file: str) -> list[Sheet]:
    size = _unpacked_size(data, file)
    if size > MOST_UNPACKED_BYTES:
        cause = _("The workbook unpacks to more than the limit of {limit} MB.")
        raise InputError(file, "", cause.format(limit=MOST_UNPACKED_BYTES >> 20))
    caps = _BASE_MEMORY + _MEMORY_PER_BYTE * size, _BASE_SECONDS + size // _BYTES_PER_SECOND
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", f"{__package__}.unpack", *map(str, caps)],
            input=data,
            capture_output=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "RUST_BACKTRACE": "0"},
        )
    except OSError as error:
        cause = _("The workbook reader could not be started: {cause}.")
        raise InputError(file, "", cause.format(cause=error.strerror)) from error
    if done.returncode == LOCKED:
        raise InputError(file, "", _("The workbook has a password. Save a copy without one."))
    if done.returncode == TOO_LARGE or done.returncode < 0:  # a signal: it ran into a cap
        raise too_large(file)
    if done.returncode:
        raise damaged(file)
    return [Cells(**one).sheet(file) for one in json.loads(done.stdout)]


def damaged(file: str) -> InputError:
    cause = _(
        "The file is damaged or is not a workbook. Open it in a spreadsheet and save it anew."
    )
    return InputError(file, "", cause)


def _unpacked_size(data: bytes, file: str) -> int:
    """What the file claims. One that claims too little runs into the memory cap."""
    if not data.startswith(ZIP):
        return len(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OverflowError) as error:
        raise damaged(file) from error
