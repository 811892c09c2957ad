"""A load whose columns come again to the right, each time with subjects of their own.

Such blocks are the two terms, several groups, or a teacher's first and second subject. Each is read
as a sheet of its own, in which the other blocks are empty.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from solver.model.teaching import teaching
from storage.formats.sheets.cells import terms
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import column_letter
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.columns import Columns
from storage.formats.sheets.recognise.header import Header
from storage.formats.sheets.recognise.headings import claim, spaced
from storage.formats.sheets.recognise.hints import hinted

_SEARCHED_ROWS = 25
_MOST_BLOCKS = 40
_NUMBER = re.compile(r"[ _#№-]*\b(?:\d\d?|[IV]{1,3})$|(?<=[^\W\d])_?\d$")


def unfolded(sheets: Sequence[Sheet]) -> list[Sheet]:
    return [block for sheet in sheets for block in list(_blocks(sheet)) or [sheet]]


def _blocks(sheet: Sheet) -> Iterator[Sheet]:
    filled = (row for row, cells in enumerate(sheet.rows) if any(cells))
    for row in islice(filled, 0 if sheet.hidden else _SEARCHED_ROWS):
        said = [_bare(cell) for cell in sheet.rows[row]]
        subjects = [at for at, own in enumerate(said) if _field(own) == "subject"]
        subjects = [at for at in subjects if said[at] == said[subjects[0]]]
        if 1 < len(subjects) <= _MOST_BLOCKS:
            spans = _spans(said, subjects, sheet.width)
            if _has_hours(sheet, row, spans[0]) and not hinted(
                Columns(sheet, Header(row, row + 1))
            ):
                yield from (_block(sheet, row, own, spans) for own in spans)
            return


def _bare(heading: str) -> str:
    """Without what tells one block from another."""
    return spaced(terms.without_term(_NUMBER.sub("", heading[:200]))) if heading else ""


def _field(said: str) -> str:
    found = claim(said, Content.LOAD) if said else None
    return found.field if found else ""


def _spans(said: Sequence[str], subjects: Sequence[int], width: int) -> list[range]:
    """A block begins with the headings that stand before each of the subjects alike."""
    first, second = subjects[:2]
    lead = 0
    while (
        lead < min(first, second - first - 1)
        and said[first - lead - 1] == said[second - lead - 1] != ""
    ):
        lead += 1
    starts = [at - lead for at in subjects]
    ends = [*starts[1:], min(width, starts[-1] + second - first)]
    return [range(start, end) for start, end in zip(starts, ends, strict=True)]


def _has_hours(sheet: Sheet, row: int, span: range) -> bool:
    said = [_bare(sheet.cell(row + below, at)) for below in range(3) for at in span]
    kinds = sum(bool(own and (sort := teaching(own)) and sort.is_lesson) for own in said)
    return kinds > 1 or bool({"hours", "per_week", "credits"} & set(map(_field, said)))


def _block(sheet: Sheet, header: int, own: range, spans: Sequence[range]) -> Sheet:
    others = {at for span in spans for at in span} - set(own)

    def kept(row: int, cells: Sequence[str]) -> Sequence[str]:
        if row < header and sum(map(bool, cells)) == 1:  # a title over them all
            return cells
        cells = [_NUMBER.sub("", cell) or cell for cell in cells] if row == header else cells
        return ["" if at in others else cell for at, cell in enumerate(cells)]

    name = f"{sheet.name} [{column_letter(own[0])}:{column_letter(own[-1])}]".strip()
    merges = [one for one in sheet.merges if one[1] not in others]
    rows = [kept(row, cells) for row, cells in enumerate(sheet.rows)]
    values = {cell: value for cell, value in sheet.values.items() if cell[1] not in others}
    return replace(sheet, name=name, rows=rows, merges=merges, values=values)
