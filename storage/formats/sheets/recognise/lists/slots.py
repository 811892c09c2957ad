"""A list that names its times by codes, such as `A1`, which a small grid on another sheet explains.

Each code is written out as its days and times, and the rest of the reader sees a plain list.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver.text.language import _
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.recognise.lists.signs import day_columns
from storage.formats.sheets.report import Report

_DAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
_CODE = re.compile(r"[A-Z]{1,3}\d{0,2}")
_BRACKETS = re.compile(r"\([^()]*\)")
_MOST_CELLS = 400  # of a grid of slots
_FEWEST = 5  # codes
_Slots = Mapping[str, Sequence[str]]


def with_slots_written_out(sheets: Sequence[Sheet], report: Report) -> list[Sheet]:
    """The grid of slots is left out, if some list has its codes."""
    for legend in sheets if sheets[1:] else ():
        slots = _slots(legend.rows) or _slots(_turned(legend)) if _is_small(legend) else {}
        written = {one: _written(one, slots) for one in sheets if slots and one is not legend}
        if any(one is not own for one, own in written.items()):
            report.note(legend.place(), _("The codes of slots are read by this sheet."))
            report.marks.sheet(legend, Mark.HEADER)
            return list(written.values())
    return list(sheets)


def _is_small(sheet: Sheet) -> bool:
    return (
        len(sheet.rows) < _MOST_CELLS
        and sum(sum(map(bool, row)) for row in sheet.rows) < _MOST_CELLS
    )


def _turned(sheet: Sheet) -> list[list[str]]:
    rows = range(len(sheet.rows))
    return [[sheet.cell(row, at) for row in rows] for at in range(min(sheet.width, 40))]


def _slots(rows: Sequence[Sequence[str]]) -> _Slots:
    """Of a grid with days across and times down, in which nearly every cell is a code."""
    heads = (day_columns(dict(enumerate(row))) for row in rows[:8])
    days = next(filter(None, heads), {})
    found: dict[str, list[str]] = defaultdict(list)
    others = 0
    for row in rows if days else ():
        times = (bell(cell, True) for cell in row[: min(days)])
        if rung := next((one for one in times if one and one.end), None):
            for at, day in days.items():
                cell = "".join(row[at : at + 1])
                codes = _codes(cell)
                others += not (codes or is_free(cell))
                for code in codes:
                    found[code].append(f"{_DAYS[day]} {rung.text}")
    return found if len(found) >= max(_FEWEST, 4 * others) else {}


def _codes(cell: str) -> list[str]:
    """None unless it has nothing else, but for what is in brackets."""
    found = re.findall(r"[^\s,;/+&]+", _BRACKETS.sub(" ", cell))
    return found if all(map(_CODE.fullmatch, found)) else []


def _written(sheet: Sheet, slots: _Slots) -> Sheet:
    def is_coded(cell: str) -> bool:
        return bool(codes := _codes(cell)) and all(one in slots for one in codes)

    def written(cell: str) -> str:
        asides = "".join(_BRACKETS.findall(cell.replace("\n", " ")))
        return "\n".join(f"{one} {asides}".strip() for code in _codes(cell) for one in slots[code])

    coded = set()
    for at in range(min(sheet.width, 60)):
        cells = [cell for row in sheet.rows if (cell := "".join(row[at : at + 1]))]
        own = list(filter(is_coded, cells))
        codes = {code for one in own for code in _codes(one)}
        is_an_axis = len(own) == len(codes)  # of a grid, which names each slot once
        if len(own) > 0.7 * len(cells) and len(codes) >= _FEWEST and not is_an_axis:
            coded.add(at)
    rows = [
        [written(cell) if at in coded and is_coded(cell) else cell for at, cell in enumerate(row)]
        for row in (sheet.rows if coded else ())
    ]
    return replace(sheet, rows=rows) if coded else sheet
