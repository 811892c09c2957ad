"""What a dispatcher can say by pointing at a cell. Each choice is only some answers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.text.language import _, ngettext
from storage.formats.sheets.cells import pieces
from storage.formats.sheets.cells.cutting import TURNS
from storage.formats.sheets.cells.text import one_line
from storage.formats.sheets.fields import AMOUNTS, CONTENTS, FIELDS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place, column_letter, column_number
from storage.formats.sheets.questions import Asked
from storage.formats.sheets.reader import Import
from storage.formats.sheets.recipe import Content, Origin
from storage.formats.sheets.recognise.specs import NONE
from storage.formats.sheets.recognise.timetables.told import Lines
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.meanings import MEANINGS, MEANS, ONLY
from storage.session.importing.workflow import Importer

_OFFERED_FIRST = ("subject", "kind", "group", "teacher", "hours", "rooms", "day", "period")
_IN_TITLES = ("teacher", "group", "subject", "term", "department")
_IN_GRID_ROWS = ("day", "date", "period", "time", "weeks", "group", "subgroup", "teacher", "rooms")
_IN_NAMES = ("teacher", "group", "term")
_OF_SEVERAL_COLUMNS = (*AMOUNTS, "group", "subject", "teacher", "rooms", "wishes", "minutes")
_BESIDE_A_SUBJECT = ("group", "teacher", "kind", "subgroups")  # these may share its cell
_DEEPEST_HEADER = 20
_LONGEST_QUOTED = 30


class Choice(NamedTuple):
    text: str
    answers: Mapping[str, str]
    outdated: tuple[str, ...] = ()  # the keys of earlier answers that it makes senseless
    narrower: Sequence["Choice"] = ()  # to choose among next, if it has no answers itself

    def tell(self, importer: Importer) -> None:
        kept = {k: one for k, one in importer.recipe.answers.items() if k not in self.outdated}
        importer.recipe = replace(importer.recipe, answers=kept)
        importer.answer(self.answers)


def table_at(found: Import, sheet: Sheet, row: int) -> Table:
    """A title belongs to the table under it."""
    own = [table for table in found.tables if table.sheet is sheet]
    return next((table for table in own if row < table.body.stop), own[-1])


def places_of(asked: Asked) -> Sequence[Place]:
    """A question about a field is shown at the column that it is now read from."""
    named = re.match("@([A-Z]{1,3})", asked.value)
    places = asked.question.places
    return [one.at(column_number(named[1])) for one in places] if named else places


class Pointer:
    """`given` are the answers so far."""

    def __init__(
        self, found: Import, given: Mapping[str, str], sheet: Sheet, row: int, column: int
    ) -> None:
        self._found, self._given, self._row, self._column = found, given, row, column
        self._table = table = table_at(found, sheet, row)
        self._fields = {field: _(name) for field, name in FIELDS[table.content].items()}
        numbered = list(enumerate(found.tables, 1))
        self._number = next(number for number, one in numbered if one is table)
        # What is said of one table's columns holds for all that have the same headings.
        self._alike = [
            number
            for number, one in numbered
            if one is table or (any(one.layout.headings) and _looks(one) == _looks(table))
        ]

    def choices(self) -> list[Choice]:
        """The likeliest come first: those about the cell's row, if it is no record."""
        mark = self._found.report.marks.of(self._table.sheet, self._row, self._column)
        is_grid = self._table.content is Content.GRID
        row = [*self._of_grid_row()] if is_grid else [*self._of_title(), *self._of_header()]
        if self._table.content is Content.NOTHING:
            return [*self.of_sheet(), *row]
        layout = self._table.layout
        if mark == Mark.TITLE or self._row < (layout.first_row if is_grid else layout.top_row):
            return [*row, *self.of_column(), *self.of_sheet()]
        phrases = self._of_phrases() if is_grid else ()
        return [*phrases, *self.of_column(row), *self.of_sheet()]

    def of_column(self, others: Sequence[Choice] = ()) -> Iterator[Choice]:
        """`others` stand before the rarer fields."""
        at, letter = self._column, column_letter(self._column)
        taking = {
            field: self._choice(
                _("{field}: column {letter}").format(letter=letter, field=name),
                self._freeing(field) | {field: _spec([at])},
            )
            for field, name in self._fields.items()
        }
        yield from (taking.pop(field) for field in _OFFERED_FIRST if field in taking)
        if held := [field for field in self._fields if at in self._columns(field)]:
            text = _("Column {letter} is not to be read").format(letter=letter)
            yield self._choice(text, {field: self._without(field) for field in held})
        for field, name in self._fields.items():
            several = field in _OF_SEVERAL_COLUMNS or self._table.content is Content.GRID
            if several and (own := self._columns(field)) and at not in own:
                text = _("Add column {letter} to: {field}").format(letter=letter, field=name)
                yield self._choice(
                    text, self._freeing(field) | {field: _spec([*own, at], self._rows(field))}
                )
        yield from (*others, *taking.values())

    def of_sheet(self) -> Iterator[Choice]:
        table = self._table
        of_columns = tuple(self._key(f"column:{field}", self._number) for field in self._fields)
        for content, name in CONTENTS.items():
            if content is not table.content:
                text = _("This sheet holds {content}").format(content=_(name))
                yield Choice(text, {self._key("sheet", self._number): content.value}, of_columns)
        for field in (one for one in _IN_NAMES if one in self._fields):
            if table.sheet.name:
                text = _("The sheet's name gives: {field}").format(field=self._fields[field])
                yield self._choice(text, {field: Origin.SHEET})
            text = _("The file's name gives: {field}").format(field=self._fields[field])
            yield self._choice(text, {field: Origin.FILE})

    def _of_phrases(self) -> Iterator[Choice]:
        """A choice for each phrase of a lesson's cell, which leads to what it may be."""
        sheet, book = self._table.sheet, self._found.report.phrasebook
        row, column, *_end = sheet.merge_at(self._row, self._column) or (self._row, self._column)
        for phrase in book.within(sheet.cell(row, column)):
            count = len(book.likes(phrase))
            every = ngettext(
                "{meaning}, as is {count} like it", "{meaning}, as are {count} like it", count
            )
            ways = [(MEANS, every), (ONLY, _("{meaning}, but only this"))]
            keys = f"{MEANS}:{phrase}", f"{ONLY}:{phrase}"
            narrower = [
                Choice(text.format(meaning=_(name), count=count), {f"{way}:{phrase}": sort}, keys)
                for way, text in (ways if count else [(MEANS, "{meaning}")])
                for sort, name in MEANINGS.items()
                if sort not in TURNS or way == ONLY or not count
            ]
            yield Choice(_("“{text}” is…").format(text=phrase), {}, narrower=narrower)

    def _of_title(self) -> Iterator[Choice]:
        sheet, layout = self._table.sheet, self._table.layout
        merge = sheet.merge_at(self._row, self._column)
        at = merge[1] if merge else self._column
        cell, filled = one_line(sheet.cell(self._row, at)), (*filter(None, sheet.rows[self._row]),)
        above = self._row < layout.top_row
        if self._table.content is not Content.LOAD or not cell:
            return
        if not (above or (len(filled) <= 3 and self._row >= layout.first_row)):
            return
        for field in (one for one in _IN_TITLES if one in self._fields):
            known = pieces.piece_of_title(field, filled, above)
            text = _("Titles like this give: {field} (“{text}”)").format(
                field=self._fields[field], text=(known or cell)[:_LONGEST_QUOTED]
            )
            spec = Origin.TITLE.value + ("" if known else _spec([at]))
            yield self._choice(text, {field: spec})

    def _of_grid_row(self) -> Iterator[Choice]:
        """A grid has headings in rows too, and may repeat them for each block."""
        at, number = self._row, self._row + 1
        freed = {
            field: Lines(
                tuple(row for row in self._rows(field) if row != at), tuple(self._columns(field))
            ).spec
            for field in self._fields
            if at in self._rows(field)
        }
        for field in (one for one in self._fields if one in _IN_GRID_ROWS):
            name, own = self._fields[field], self._rows(field)
            text = _("{field}: row {row}").format(field=name, row=number)
            yield self._choice(text, freed | {field: _spec([], [at])})
            if own and at not in own:
                text = _("Add row {row} to: {field}").format(row=number, field=name)
                yield self._choice(text, freed | {field: _spec(self._columns(field), [*own, at])})
        if freed:
            yield self._choice(_("Row {row} is no heading").format(row=number), freed)

    def _of_header(self) -> Iterator[Choice]:
        layout, row, key = self._table.layout, self._row + 1, f"header:{self._number}"
        top, bottom = layout.top_row + 1, layout.first_row
        if (top, bottom) != (row, row):
            yield Choice(_("Row {row} is the header").format(row=row), {key: str(row)})
        for first, last in ((top, row), (row, bottom)) if bottom else ():
            if 0 < last - first < _DEEPEST_HEADER and (first, last) != (top, bottom):
                text = _("Rows {first}-{last} are the header").format(first=first, last=last)
                yield Choice(text, {key: f"{first}-{last}"})
        if bottom >= top:
            yield Choice(_("This table has no header"), {key: "0"})

    def _columns(self, field: str) -> list[int]:
        own = self._table.layout.of(field)
        return list(dict.fromkeys(at for one in own for at in one.columns))

    def _rows(self, field: str) -> list[int]:
        return [row for one in self._table.layout.of(field) for row in one.rows]

    def _without(self, field: str) -> str:
        left = tuple(at for at in self._columns(field) if at != self._column)
        is_grid = self._table.content is Content.GRID  # there one line would stand for its like
        return Lines(tuple(self._rows(field)), left).spec if is_grid else _spec(left)

    def _freeing(self, taker: str) -> dict[str, str]:
        """A field that was only guessed is left to be guessed again, from the other columns."""
        return {
            field: self._without(field)
            for field in self._fields
            if field != taker and self._column in (own := self._columns(field))
            if self._table.content is Content.GRID
            or not (field == "subject" and taker in _BESIDE_A_SUBJECT)
            if own[1:] or any(key.split(":")[:2] == ["column", field] for key in self._given)
        }

    def _choice(self, text: str, specs: Mapping[str, str]) -> Choice:
        keys = ((field, number) for field in specs for number in self._alike)
        return Choice(text, {self._key(f"column:{f}", n): str(specs[f]) for f, n in keys})

    def _key(self, name: str, number: int) -> str:
        return f"{name}:{number}" if self._found.tables[1:] else name


def _looks(table: Table) -> tuple[Content, tuple[str, ...]]:
    return table.content, table.layout.headings


def _spec(columns: Sequence[int], rows: Sequence[int] = ()) -> str:
    lines = (*map(column_letter, columns), *(row + 1 for row in rows))
    return "+".join(f"@{line}" for line in lines) or NONE
