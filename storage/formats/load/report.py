"""Everything that an import has to say, each remark with its sheet, row and column."""

from collections import defaultdict
from enum import IntEnum
from typing import NamedTuple

from solver.text.language import _
from solver.text.ordering import runs_text


class Level(IntEnum):
    ERROR = 0  # nothing is imported
    WARNING = 1  # something may be wrong, or was left out
    NOTE = 2  # how the load was read


class Place(NamedTuple):
    file: str = ""
    sheet: str = ""
    row: int | None = None  # from 0, like the column
    column: int | None = None

    def at(self, column: int | None) -> "Place":
        return Place(self.file, self.sheet, self.row, column)


class Remark(NamedTuple):
    """One thing said about any number of rows of one column."""

    level: Level
    place: Place
    rows: tuple[int, ...]
    text: str

    @property
    def where(self) -> str:
        file, sheet, _row, column = self.place
        parts = [file]
        if sheet:
            parts.append(_("sheet {name}").format(name=sheet))
        if self.rows:
            rows = _("row {numbers}") if len(self.rows) == 1 else _("rows {numbers}")
            parts.append(rows.format(numbers=runs_text(row + 1 for row in self.rows)))
        if column is not None:
            parts.append(_("column {letter}").format(letter=column_letter(column)))
        return ", ".join(filter(None, parts))

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.where, self.text)))


class Report:
    def __init__(self) -> None:
        self._rows: dict[tuple[Level, Place, str], set[int]] = defaultdict(set)

    def add(self, level: Level, place: Place, text: str) -> None:
        rows = self._rows[level, place._replace(row=None), text]
        if place.row is not None:
            rows.add(place.row)

    def error(self, place: Place, text: str) -> None:
        self.add(Level.ERROR, place, text)

    def warn(self, place: Place, text: str) -> None:
        self.add(Level.WARNING, place, text)

    def note(self, place: Place, text: str) -> None:
        self.add(Level.NOTE, place, text)

    @property
    def failed(self) -> bool:
        return any(level is Level.ERROR for level, _place, _text in self._rows)

    def remarks(self, *levels: Level) -> list[Remark]:
        """Those of the given levels, or all; the gravest first."""
        found = (
            Remark(level, place, tuple(sorted(rows)), text)
            for (level, place, text), rows in self._rows.items()
            if level in levels or not levels
        )
        return sorted(found, key=lambda remark: remark.level)


def level_name(level: Level) -> str:
    return (_("Error"), _("Warning"), _("Note"))[level]


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)
