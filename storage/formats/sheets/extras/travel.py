"""The optional sheet of minutes between buildings: a row for each two, or a square table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.model.limits import MOST_TRAVEL
from solver.text.language import _
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells.text import Unreadable, one_line, plain, whole_number
from storage.formats.sheets.extras.fund import RoomFund
from storage.formats.sheets.report import Level, Report
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table


def read_travel(tables: Sequence[Table], fund: RoomFund, report: Report) -> None:
    ways: dict[tuple[int, int], int] = {}
    for row in (row for table in tables for row in rows(table, report)):
        for column, names, minutes in _ways(row):
            found = [fund.find_building(name) for name in names]
            if unknown := [name for name, one in zip(names, found, strict=True) if one is None]:
                remark = _("Left out: no room is in a building called “{name}”.")
                row.fault(column, remark.format(name=unknown[0]), Level.WARNING)
                continue
            first, second = sorted(one for one in found if one is not None)
            if first != second and ways.setdefault((first, second), minutes) != minutes:
                remark = _("The way back takes another time. The longer is taken for both.")
                row.fault(column, remark, Level.WARNING)
                ways[first, second] = max(minutes, ways[first, second])
    travel = {key: dict(one.travel) for key, one in fund.buildings.items()}
    for (first, second), minutes in ways.items():
        travel[first][second] = travel[second][first] = minutes
    for key in {key for way in ways for key in way}:
        fund.buildings[key] = replace(fund.buildings[key], travel=(*sorted(travel[key].items()),))


def _ways(row: Row) -> Iterator[tuple[int | None, tuple[str, str], int]]:
    start, end = row.read("origin", one_line) or "", row.read("destination", one_line) or ""
    for one in row.table.ingredients["minutes"]:
        for own in [replace(one, columns=(at,)) for at in one.columns] or [one]:
            at = own.columns[0] if own.columns else None
            if (minutes := row.read_from([own], _minutes)) is not None:
                yield at, (start, end or row.table.heading(at or 0)), minutes


def _minutes(text: str) -> int:
    if plain(text) in ("x", "х", "×"):  # the diagonal of a square table
        return 0
    clock = re.fullmatch(r"(\d\d?):([0-5]\d)", text)
    number = re.sub(r" ?(?:мин\w*|хв\w*|min\w*)\.?$", "", plain(text))
    minutes = int(clock[1]) * 60 + int(clock[2]) if clock else whole_number(number)
    if minutes > MOST_TRAVEL:
        cause = _("{text} is more than the limit of {limit}.")
        raise Unreadable(cause.format(text=text, limit=MOST_TRAVEL))
    return minutes
