"""Days and pairs that are known only by their order, written out so that they can be read."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby, pairwise

from solver.model.limits import MOST_PERIODS
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.held import PARITY, date_within
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.weekdays import by_initials, weekday
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import DAYS, TIMES, Line

_WEEK = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_TURN = re.compile(rf"(?i)(?<![^\W\d])(?:{PARITY})(?![^\W\d])")


def legible(sheet: Sheet, rows: Mapping[int, str], columns: Mapping[int, str]) -> Sheet:
    """`rows` and `columns` are lines of headings, with their fields."""
    first = min((at for at, field in columns.items() if field in DAYS | TIMES), default=-1)
    while first >= 0 and first + 1 in columns:
        first += 1
    rows = {row: field for row, field in sorted(rows.items()) if row < len(sheet.rows)}
    days = {row: {*sheet.rows[row]} - {""} for row, field in rows.items() if field == "day"}
    titles = {row: min(own) for row, own in days.items() if len(own) == 1}
    cells = {
        (row, at): text
        for row, field in rows.items()
        if row not in titles
        for at, text in _written_out(field, _row(sheet, row, first)).items()
    }
    for row, text in _written_out("day", titles).items():
        cells |= {(row, at): text for at in _row(sheet, row, -1)}
    for row in (row for row, field in rows.items() if field == "time"):
        cells |= {(row, at): text for at, text in minutes_under_hours(sheet, row).items()}
    top = _above_the_slots(sheet, rows, columns)
    for at, field in columns.items():
        line = {
            row: one for row, one in _column(sheet, at).items() if row > top and row not in rows
        }
        cells |= {(row, at): text for row, text in _written_out(field, line).items()}
    changed = {row: list(sheet.rows[row]) for row, _at in cells}
    for (row, at), text in cells.items():
        changed[row] += [""] * (at + 1 - len(changed[row]))
        changed[row][at] = text
    written = [changed.get(row, own) for row, own in enumerate(sheet.rows)]
    merges = [one for one in sheet.merges if not (one[3] > one[1] and (one[0], one[3]) in cells)]
    return replace(sheet, rows=written, merges=merges) if cells else sheet


def _above_the_slots(sheet: Sheet, rows: Mapping[int, str], columns: Mapping[int, str]) -> int:
    """The last row in which a column of labels may still have a title or its own heading."""
    for at in (at for at, field in columns.items() if field in TIMES):
        rung = (row for row in range(len(sheet.rows)) if bell(sheet.cell(row, at)))
        if (first := next(rung, None)) is not None and not shares_turns(_column(sheet, at)):
            return min((sheet.merge_at(first, one) or [first])[0] for one in columns) - 1
    return min((row for row, field in rows.items() if field in DAYS | TIMES), default=-1)


def _column(sheet: Sheet, at: int) -> Line:
    return {row: cell for row in range(len(sheet.rows)) if (cell := sheet.cell(row, at))}


def _row(sheet: Sheet, row: int, after: int) -> Line:
    return {at: cell for at, cell in enumerate(sheet.rows[row]) if cell and at > after}


def minutes_under_hours(sheet: Sheet, row: int) -> dict[int, str]:
    """By column, the times under hours that a row of minutes beside them divides."""
    rung = ((at, bell(cell, True)) for at, cell in _row(sheet, row, -1).items())
    hours = {at: one.start for at, one in rung if one and one.start and one.start % 60 == 0}
    widths = {later - at for at, later in pairwise(hours)}
    if len(widths) != 1 or (width := widths.pop()) not in (2, 4, 6, 12):
        return {}
    for near in (row - 1, row + 1):
        marks = [sheet.cell(near, min(hours) + step).lstrip(":") for step in range(width)]
        minutes = [int(one) for one in marks if one.isdecimal() and len(one) < 3]
        if [later - one for one, later in pairwise(minutes)] == [60 // width] * (width - 1):
            return {
                at + step: f"{start // 60}:{step * 60 // width:02}"
                for at, start in hours.items()
                for step in range(width)
            }
    return {}


def lettered_days(line: Line) -> dict[int, int]:
    """By position, the days of a line like M T W T F, whose letters may be repeated."""
    short = [(at, cell.rstrip(".")) for at, cell in line.items() if len(cell.rstrip(".")) == 1]
    runs = [[at for at, _cell in run] for _letter, run in groupby(short, lambda one: one[1])]
    for own in ([[at] for at, _cell in short], runs) if len(short) * 2 > len(line) else ():
        if days := by_initials("".join(line[run[0]][0] for run in own)):
            return {at: day for run, day in zip(own, days, strict=True) for at in run}
    return {}


def turn_in(label: str) -> str:
    """The odd or even weeks that a label names beside its pair."""
    return found[0] if (found := _TURN.search(label)) else ""


def without_turn(label: str) -> str:
    return _TURN.sub("", label).strip(" \n,;/()")


def shares_turns(line: Line) -> bool:
    """Whether a line of pairs names odd and even weeks as well."""
    turns = [cell for cell in line.values() if len(cell) < 60 and turn_in(cell)]
    rung = sum(bool(bell(without_turn(cell))) for cell in line.values())
    return min(len(turns), rung) * 3 > len(line) and len(set(map(turn_in, turns))) > 1


def _written_out(field: str, line: Line) -> dict[int, str]:
    if field in TIMES and shares_turns(line):
        return {at: without_turn(cell) for at, cell in line.items()}
    labels = {at: one for at, one in line.items() if len(one) < 30 and not field_of(one)}
    labels = {at: one for at, one in labels.items() if not is_free(one)}
    if field == "day":
        is_read = (weekday(one) is not None or date_within(one) for one in line.values())
        days = lettered_days(line) or ({} if any(is_read) else _days_in_order(labels))
        return {at: _WEEK[day] for at, day in days.items()}
    if field in TIMES and not any(bell(one, field == "time") or bell(one) for one in line.values()):
        return {at: f"{n + 1} pair" for at, n in _in_order(labels, MOST_PERIODS).items()}
    return {}


def _days_in_order(labels: Line) -> dict[int, int]:
    numbers = {at: int(one) for at, one in labels.items() if re.fullmatch("[1-7]", one)}
    if len(numbers) * 2 > len(labels):
        return {at: number - 1 for at, number in numbers.items()}
    spelt = sum(len(one) == 1 for one in labels.values()) > len(_WEEK)  # a letter to a cell
    return {} if spelt else _in_order(labels, len(_WEEK))


def _in_order(labels: Line, most: int) -> dict[int, int]:
    """Labels count from 0 as they first appear."""
    order = {one: number for number, one in enumerate(dict.fromkeys(labels.values()))}
    return {at: order[one] for at, one in labels.items() if order[one] < most}
