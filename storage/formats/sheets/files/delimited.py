"""A .csv, with whichever separator it was saved with."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from solver.text.language import _
from storage.errors import InputError
from storage.formats.sheets.files.sheet import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    Sheet,
    tidy_rows,
    too_large,
)

_SEPARATORS = "\t;,|"
_SAMPLE = 2**16


def read_delimited(text: str, file: str) -> Sheet:
    text = text.rstrip("\x1a").replace("\r\r\n", "\n")
    if declared := re.match(r'"?sep=([^\w\r\n"])"?(?=[\r\n])', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda one: _regularity(text[:_SAMPLE], one))
    if text.count(separator) > MOST_CELLS:
        raise too_large(file)
    rows: list[list[str]] = []
    # Strictness would also refuse a space after a closing quote, which does no harm.
    text = re.sub(rf'"[ \xa0]+(?={re.escape(separator)}|\r|\n|\Z)', '"', text)
    lines = io.StringIO(text, newline="")
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True):
            if len(rows) == MOST_ROWS or len(row) > MOST_COLUMNS:
                raise too_large(file)
            rows.append(row)
    except csv.Error as error:
        place = _("row {numbers}").format(numbers=len(rows) + 1)
        cause = _("A quotation mark is not closed where its cell ends, or a cell is far too long.")
        raise InputError(file, place, cause) from error
    return Sheet(file, "", _without_points(tidy_rows(rows)) if ".0" in text else tidy_rows(rows))


def _without_points(rows: list[list[str]]) -> list[list[str]]:
    """Programs write 12 as 12.0 in a column that has gaps. Beside 12.1 it is a name."""
    pointed: dict[int, bool] = {}
    for at, cell in {(at, cell) for row in rows for at, cell in enumerate(row)}:
        if cell[:1].isdigit():
            pointed[at] = pointed.get(at, True) and re.fullmatch(r"\d+\.0", cell) is not None
    whole = [at for at, is_whole in pointed.items() if is_whole]
    for row in rows:
        for at in (at for at in whole if at < len(row) and row[at][:1].isdigit()):
            row[at] = row[at][:-2]
    return rows


def _regularity(sample: str, separator: str) -> tuple[int, int]:
    """How many rows it splits, and how many separators stand in rows of the commonest width.

    Lists inside cells may have more separators than the table, but the header has none of them.
    """
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        for row in islice(csv.reader(io.StringIO(sample, newline=""), delimiter=separator), 200):
            widths[len(row)] += 1
    split = sum(rows for width, rows in widths.items() if width > 1)
    return split, max(((width - 1) * rows for width, rows in widths.items()), default=0)
