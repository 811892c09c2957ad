"""Whether the cells of one row or column are a run of days, dates, pairs or times."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, pairwise

from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.held import DATE, date_within, held
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.text import is_number, plain
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import Line

LONGEST_LABEL = 60  # characters of a heading
_WIDEST_SLOT = 8  # columns


def is_a_time(cell: str) -> bool:
    found = bell(cell) if len(cell) <= LONGEST_LABEL and not cell.isalpha() else None
    return found is not None and found.start is not None


def is_a_date(cell: str) -> bool:
    """It may have its day beside it, but no subject, as `МДК 02.01` has."""
    if len(cell) >= 24 or date_within(cell) is None or is_a_time(cell):
        return False
    words = re.findall(r"[^\W\d]{3,}", re.sub(DATE, "", plain(cell)))
    return all(weekday(one) is not None or one.startswith(("год", "рок", "дат")) for one in words)


def is_a_label(cell: str) -> bool:
    return weekday(cell) is not None or bell(cell, True) is not None or is_a_date(cell)


def most(cells: Iterable[str], test: Callable[[str], object], share: float = 0.6) -> bool:
    own = list(cells)
    return bool(own) and sum(bool(test(cell)) for cell in own) >= share * len(own)


def labels_of(line: Line) -> Line:
    """Without the words above the first label and below the last, and repeated headings."""
    marked = [
        at
        for at, cell in line.items()
        if len(cell) <= LONGEST_LABEL and (bell(cell) or held(cell) or is_a_label(cell))
    ]
    return {
        at: cell
        for at, cell in line.items()
        if marked
        and marked[0] <= at <= marked[-1]
        and not field_of(cell)
        and weekday(cell) is None
        and not is_free(cell)
    }


def field_across(line: Line) -> str:
    cells = [cell for cell in line.values() if len(cell) <= LONGEST_LABEL]
    days = [day for day in map(weekday, cells) if day is not None]
    if len(set(days)) == 2 and any(weekday(cell) is not None and held(cell) for cell in cells):
        return ""  # a day, and "чет" for its even weeks
    if len(set(days)) > 1 and len(days) * 2 >= len(line) - 2:
        return "day"
    if _are_dates(line):
        return "date"
    timed = [cell for cell in cells if is_a_time(cell)]
    starts = [one.start or 0 for cell in timed if (one := bell(cell))]
    spans = sum(bool((bell(cell) or Bell()).end) for cell in timed)
    rises = sum(later > one for one, later in pairwise(starts))
    is_timed = len(set(starts)) > 2 or (len(set(starts)) == 2 and spans >= max(2, len(line) - 2))
    # A column of times that is repeated for each few groups is far from the next.
    columns = [at for at, cell in line.items() if cell in timed]
    widest = _WIDEST_SLOT if len(set(starts)) > 2 else 2
    is_timed = is_timed and min(later - at for at, later in pairwise(columns)) <= widest
    least = 0.5 if len(timed) == len(line) else 0.7  # its times may begin again
    if is_timed and rises >= least * (len(starts) - 1) and len(timed) * 2 >= len(line) - 3:
        return "time"
    if len(line) > 3 and are_hours(dict(list(line.items())[1:])):
        return "time"
    return ""


def _are_dates(line: Line) -> bool:
    """`4.12` may be a time, and a room, but those do not come day after day or a week apart."""
    bare = (cell for cell in line.values() if is_a_date(cell) or is_a_time(cell))
    dates = list(filter(None, map(date_within, bare)))
    sure = {date_within(cell) for cell in line.values() if is_a_date(cell)}
    if len(sure) > 3 and len(sure) * 2 >= len(line):
        return True
    steps = [
        later.day - one.day + 30 * ((later.month - one.month) % 12)
        for one, later in pairwise(dates)
    ]
    are_timely = all(one.month % 5 == 0 for one in dates)  # as 9.10 and 10.10 are
    regular = sum(6 <= step <= 9 or (0 <= step <= 3 and not are_timely) for step in steps)
    is_most = len(dates) >= len(line) - 2 and len(set(dates)) > 2
    return is_most and regular * 2 > len(steps)


def field_down(line: Line) -> str:
    days = [at for at, cell in line.items() if weekday(cell) is not None]
    if days and all(held(line[at]) for at in days):  # "чет" is even weeks, if it is the only day
        return ""
    times = [at for at, cell in line.items() if is_a_time(cell)]
    dates = [at for at, cell in line.items() if is_a_date(cell)]
    others = [at for at, cell in line.items() if not field_of(cell) and not is_free(cell)]

    def fills(own: Sequence[int], *neutral: Sequence[int]) -> bool:
        skipped = {at for one in neutral for at in one} - set(own)
        between = [at for at in others if own[0] <= at <= own[-1] and at not in skipped]
        return len(own) * 2 >= len(between) + (len(own) > 2)

    numbers = [at for at, cell in line.items() if is_number(cell)]
    if len(times) > max(1, len(days)) and fills(times, days, dates, numbers):
        return "time"
    # Legends may stand between the blocks, under days that follow one another.
    named = [weekday(cell) for cell in line.values()]
    steps = sum(one is not None and later == one + 1 for one, later in pairwise(named))
    if days and (fills(days, dates) or steps * 2 > len(days) > 3) and len(numbers) <= len(days) + 2:
        is_lone = len(days) == 1 and len(others) > 6
        return "" if is_lone else "day"
    return (
        "date"
        if dates and fills(dates) and len(dates) * 3 > len(others)
        else "time" * (len(times) == 1 and len(others) < 3)
    )


def are_pairs(line: Line, least: int = 2) -> bool:
    """Whether the cells count up from the first pair, and perhaps begin again."""
    bells = [bell(cell) for cell in line.values() if not is_free(cell) or cell == "0"]
    found = [one for one, _run in groupby(bells) if one and one.first is not None]
    if len(found) < least or sum(map(bool, bells)) < 0.8 * len(bells):
        return False
    steps = [(later.first or 0) - (one.last or 0) for one, later in pairwise(found)]
    is_small = (
        max(one.last or 0 for one in found) <= 20 and min(one.first or 0 for one in found) <= 4
    )
    return is_small and sum(step == 1 for step in steps) * 2 >= len(steps)


def are_hours(line: Line) -> bool:
    """Whether the cells are like `9-10`, `10-11`, or like `8`, `9`, `10`."""
    found = [bell(cell, True) for cell in line.values() if not (is_free(cell) or field_of(cell))]
    spans = [one for one in found if one and one.start is not None]
    joined = sum(
        (one.end or (one.start or 0) + 60) == later.start for one, later in pairwise(spans)
    )
    # Bare numbers are hours only if they begin in the morning.
    is_early = any(one.end or (one.start or 0) <= 10 * 60 for one in spans)
    return (
        is_early and len(spans) > 2 and len(spans) >= 0.8 * len(found) and joined * 2 > len(spans)
    )
