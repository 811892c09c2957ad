"""What the dispatcher has said of a grid's rows and columns.

An answer names columns as in `specs`, and also rows: `@4`, or `@4+@40`.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import column_letter, column_number
from storage.formats.sheets.recognise.specs import NONE


class Lines(NamedTuple):
    rows: tuple[int, ...] = ()
    columns: tuple[int, ...] = ()
    repeats: bool = False  # one line is named, and it stands for its like in other blocks too

    @property
    def spec(self) -> str:
        names = (*map(column_letter, self.columns), *(row + 1 for row in self.rows))
        ending = [NONE] * (len(names) < 2 and not self.repeats)
        return "+".join((*(f"@{name}" for name in names), *ending))


Told = Mapping[str, Lines]  # by field; one that has no lines is nowhere in the cells


def lines_named(spec: str, sheet: Sheet) -> Lines | None:
    """None if the sheet has no such lines. `@4+none` is that row and no other."""
    names = {one.strip() for one in spec.split("+")}
    rows = sorted(int(one[1:]) - 1 for one in names if re.fullmatch(r"@[1-9]\d{0,5}", one))
    columns = sorted(column_number(o[1:]) for o in names if re.fullmatch("@[A-Za-z]{1,3}", o))
    fits = max(rows, default=0) < len(sheet.rows) and max(columns, default=0) < sheet.width
    if len(rows) + len(columns) < len(names - {NONE}) or not fits:
        return None
    return Lines(tuple(rows), tuple(columns), len(names) == 1 and NONE not in names)


def with_likes(lines: Lines, sheet: Sheet) -> Lines:
    """A line of days or pairs, and the others that have the same labels."""
    if not lines.repeats:
        return lines
    along = sheet.rows if lines.rows else list(zip_longest(*sheet.rows, fillvalue=""))
    named = (lines.rows or lines.columns)[0]
    own = {*along[named]} - {""}

    def is_alike(cells: Sequence[str]) -> bool:
        other = {*cells} - {""}
        if len(own) == 1 == len(other) and lines.rows:  # a title for each day
            text = min(other)
            is_like = len(text) < 30 and bool(bell(text)) == bool(bell(min(own)))
            return is_like and cells.index(text) == along[named].index(min(own))
        return len(own & other) > max(1, 0.6 * min(len(own), len(other)), 0.4 * len(other))

    found = tuple(at for at, cells in enumerate(along) if at == named or is_alike(cells))
    return lines._replace(rows=found) if lines.rows else lines._replace(columns=found)


def rows_of(told: Told) -> dict[int, str]:
    return {row: field for field, lines in told.items() for row in lines.rows}


def columns_of(told: Told) -> dict[int, str]:
    return {at: field for field, lines in told.items() for at in lines.columns}
