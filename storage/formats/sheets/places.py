"""Where something stands in a spreadsheet, and how to say so."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from solver.text.language import _
from solver.text.ordering import runs_text

_MOST_ROWS_NAMED = 40  # characters


class Place(NamedTuple):
    file: str = ""
    sheet: str = ""
    row: int | None = None  # from 0, like the column
    column: int | None = None

    def at(self, column: int | None) -> "Place":
        return Place(self.file, self.sheet, self.row, column)


def where(place: Place, rows: Iterable[int] = (), short: bool = False) -> str:
    """`rows` are those of the place's sheet and column that are meant."""
    parts = [place.file]
    if place.sheet:
        parts.append(_("sheet {name}").format(name=place.sheet))
    if numbers := sorted({row + 1 for row in rows}):
        listed = runs_text(numbers)
        if short and len(listed) > _MOST_ROWS_NAMED:
            listed = listed[:_MOST_ROWS_NAMED].rpartition(",")[0] + "…"
        words = _("row {numbers}") if len(numbers) == 1 else _("rows {numbers}")
        parts.append(words.format(numbers=listed))
    if place.column is not None:
        parts.append(_("column {letter}").format(letter=column_letter(place.column)))
    return ", ".join(filter(None, parts))


def where_first(places: Iterable[Place]) -> str:
    """The first few of many places, for one line."""
    places = list(places)
    if not places:
        return ""
    beside = [one for one in places if one[:2] == places[0][:2]]
    column = places[0].column if len({one.column for one in beside}) == 1 else None
    text = where(places[0].at(column), (one.row for one in beside if one.row is not None), True)
    return text if len(beside) == len(places) else _("{place} and elsewhere").format(place=text)


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    """Raises ValueError unless they name a column."""
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(letters.upper()[::-1])) - 1
