"""Finding the headers of a sheet's tables under their titles."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from solver.model.teaching import teaching
from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.people import is_surely_a_person
from storage.formats.sheets.cells.pieces import piece_of_title
from storage.formats.sheets.cells.text import is_number, one_line, words
from storage.formats.sheets.cells.totals import is_numbering
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.headings import LOOSE, NAMES, claim

_SEARCHED_ROWS = 60  # not counting empty ones
_SEARCHED_CELLS = 3000  # a very wide sheet is slow to search
_MOST_DEPTH = 8
_MOST_TABLES = 200  # of one sheet
_LONGEST_HEADING = 80


class Heading(NamedTuple):
    lines: tuple[str, ...]  # from the top row of the header down
    above: str = ""  # what the nearest headings to the left in the upper rows say

    @property
    def text(self) -> str:
        return one_line(" ".join(self.lines))


class Header(NamedTuple):
    top: int
    end: int  # the row under it; a table with no header ends it where it begins
    last: int | None = None  # of its table, if another follows


def find_headers(sheet: Sheet) -> list[Header]:
    """A header that is only repeated begins no new table."""
    anchor = _anchor(sheet)
    if anchor is None:
        first = next((row for row, cells in enumerate(sheet.rows) if sum(map(bool, cells)) > 1), 0)
        return [Header(first, first)]
    headers, said = [_round(sheet, anchor)], _said(sheet.rows[anchor])
    for row in range(headers[0].end, len(sheet.rows)):
        cells = sheet.rows[row]
        if row < headers[-1].end or len(headers) == _MOST_TABLES or any(map(is_number, cells)):
            continue
        own = _said(cells)
        is_like = len(own.items() & said.items()) > 2 and len(own.items() - said.items()) > 0
        if own != said and (is_like or _known(cells) >= 3) and _key_column(cells, None) is not None:
            header, said = _round(sheet, row), own
            header = header._replace(top=max(header.top, headers[-1].end))
            headers[-1:] = [headers[-1]._replace(last=header.top - 1), header]
    return headers


def headings(sheet: Sheet, header: Header) -> list[Heading]:
    found = []
    rows = range(header.top, min(header.end, len(sheet.rows)))
    spanning = [""] * len(rows)
    numberings = {n for n, row in enumerate(rows) if n and is_number(sheet.shown(row, 0))}
    for column in range(sheet.width):
        cells = [sheet.shown(row, column) for row in rows]
        for level, cell in enumerate(cells):
            if cell:
                spanning[level:] = [cell] + [""] * (len(rows) - level - 1)
        said = (
            _numbered(cell, spanning[level - 1] if level else "") if is_number(cell) else cell
            for level, cell in enumerate(cells)
            if level not in numberings
        )
        found.append(Heading(tuple(dict.fromkeys(filter(None, said))), " ".join(spanning[:-1])))
    return found


def _numbered(number: str, above: str) -> str:
    """A number in a header says something only under "Semester" or "Groups"."""
    if re.search(r"семестр|semester", words(above)) and not terms.term_named_in(above):
        return f"{number} семестр"
    return number if re.search(r"\b(?:по )?груп(?:п?ы|и|пам)$|^groups$", words(above)) else ""


def _said(cells: Sequence[str]) -> dict[int, str]:
    return {column: words(cell) for column, cell in enumerate(cells) if cell}


def _known(cells: Sequence[str]) -> float:
    """How many fields of one sort of table the cells name."""
    short = [cell for cell in cells if cell and len(cell) < 200]
    counts = []
    for content in NAMES:
        claims = sorted(filter(None, (claim(cell, content) for cell in short)), reverse=True)
        counts.append(sum(0.5 if rank == LOOSE else 1 for rank in dict(claims).values()))
    return max(counts) + (sum(teaching(cell) is not None for cell in short) > 1)


def _candidates(sheet: Sheet) -> Iterator[int]:
    passed = 0
    for row in islice((row for row, cells in enumerate(sheet.rows) if any(cells)), _SEARCHED_ROWS):
        if passed <= _SEARCHED_CELLS:
            yield row
        passed += sum(map(bool, sheet.rows[row]))


def _anchor(sheet: Sheet) -> int | None:
    """The row of the header that says most. Without known headings, the first full row of words."""
    rows = list(_candidates(sheet))
    known = {row: _known(sheet.rows[row]) for row in rows}
    best = max(known.values(), default=0)
    if best >= 2:
        return next(row for row in rows if known[row] >= max(2, best * 0.7))
    widths = Counter(sum(map(bool, sheet.rows[row])) for row in rows)
    usual = max((width for width in widths if width > 1), key=widths.__getitem__, default=2)
    for row in rows:
        cells = [cell for cell in sheet.rows[row] if cell]
        if len(cells) >= max(2, usual * 0.6):
            is_record = any(is_number(cell) or is_surely_a_person(cell) for cell in cells)
            return None if is_record or is_code(cells[0]) else row
    return None


def _key_column(cells: Sequence[str], otherwise: int | None) -> int | None:
    claims = ((claim(cell, Content.LOAD), column) for column, cell in enumerate(cells) if cell)
    return next((at for found, at in claims if found and found.field == "subject"), otherwise)


def _round(sheet: Sheet, anchor: int) -> Header:
    """The rows above and below the anchor that belong to its header."""
    cells = sheet.rows[anchor]
    first = next(column for column, cell in enumerate(cells) if cell)
    top, end = anchor, anchor + 1
    while end - top < _MOST_DEPTH and top and _is_upper(sheet, top - 1):
        top -= 1
    keys = (_key_column(sheet.rows[row], None) for row in range(top, end))
    key = next((column for column in keys if column is not None), first)
    while end - top < _MOST_DEPTH and end < len(sheet.rows) and _is_lower(sheet, end, key):
        end += 1
    return Header(top, end)


def _is_upper(sheet: Sheet, row: int) -> bool:
    filled = {column: cell for column, cell in enumerate(sheet.rows[row]) if cell}
    merges = (sheet.merge_at(row, column) for column in range(sheet.width))
    if any(merge and merge[2] > row and sheet.cell(merge[0], merge[1]) for merge in merges):
        return True
    cells = list(filled.values())
    if any(len(one) > _LONGEST_HEADING or is_number(one) or "__" in one for one in cells):
        return False
    fields = {found.field for cell in cells if (found := claim(cell, Content.LOAD))}
    if len(cells) == 1:
        return bool(fields & {"hours", "per_week"}) and any(sheet.rows[row + 1][: min(filled)])
    telling = bool(fields) or sum(bool(terms.term_named_in(cell)) for cell in cells) > 1
    return telling and not any(":" in cell or is_surely_a_person(cell) for cell in cells)


def _is_lower(sheet: Sheet, row: int, key: int) -> bool:
    cells = [cell for cell in sheet.rows[row] if cell]
    if (merge := sheet.merge_at(row, key)) and merge[0] < row:
        return True
    first = next((at for at, cell in enumerate(sheet.rows[row]) if cell), 0)
    if first > key and all(map(is_number, cells)) and len(set(cells)) == len(cells) > 1:
        return bool(_numbered(cells[0], sheet.shown(row - 1, first)))
    if not cells or is_numbering(cells) or any(map(is_number, cells)):
        return False
    own = sheet.cell(row, key)
    is_title = len(cells) == 1 and (any(sheet.rows[row][:key]) or terms.is_only_a_term(cells[0]))
    is_title = is_title or (len(cells) == 1 and bool(piece_of_title("group", (own,), False)))
    is_title = is_title and not any(map(terms.term_named_in, sheet.rows[row - 1]))
    return (not own or own == sheet.cell(row - 1, key)) and not is_title
