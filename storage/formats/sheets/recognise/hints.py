"""Signs that a table of no known shape is a timetable, and so must not be guessed to be a load."""

import re
from itertools import pairwise

from storage.formats.sheets.cells.meetings import are_numbered_days
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.lists.evidence import field_named
from storage.formats.sheets.recognise.timetables.headings import is_a_wish

_CLOCK = re.compile(r"(?<![\d:.])\d\d?(?::[0-5]\d|\.[0-5][05] ?[-–] ?\d\d?\.[0-5][05])(?![\d.])")
_FEWEST = 4  # different days, or different times


def hinted(columns: Columns) -> tuple[Content, ...]:
    """What it may be if it has days or times, the likelier first.

    A list's run down one column, and a grid's along a row or in several columns.
    """
    if any(is_a_wish(one.heading.text) for one in columns):
        return ()
    sheet = columns.sheet
    cells = [
        (at, c) for row in sheet.rows[:400] for at, c in enumerate(row[:60]) if 1 < len(c) < 60
    ]
    days = {(at, day) for at, cell in cells if (day := weekday(cell)) is not None}
    times = {(at, cell) for at, cell in cells if _CLOCK.search(cell)}
    is_many = any(len({said for _at, said in own}) >= _FEWEST for own in (days, times))
    if not (is_many or any(map(_says_when, columns)) or weekday(sheet.name) is not None):
        return ()
    is_across = len({at for at, _said in (*days, *times)}) > 3 or not (days or times)
    is_across = is_across and not any(map(_says_when, columns))
    return (Content.GRID, Content.LIST) if is_across else (Content.LIST, Content.GRID)


def _says_when(column: Column) -> bool:
    """A load's "Time" has hours."""
    is_named = field_named(column) in ("day", "time") and not (column.is_numeric or column.claim())
    is_named |= field_named(column) == "day" and are_numbered_days(column.values)
    has_days = len(column.values) > 2 and column.share(lambda cell: weekday(cell) is not None) > 0.8
    return column.filled > 0.6 and (is_named or has_days or _counts_pairs(column))


def _counts_pairs(column: Column) -> bool:
    """It counts up from 1 day after day, which a load's number of periods does not."""
    if field_named(column) != "period" or not column.is_numeric:
        return False
    steps = [later - one for one, later in pairwise(column.numbers) if later != one]
    return steps.count(1) > 2 * sum(step < 0 for step in steps) > 2 and max(steps) < 3
