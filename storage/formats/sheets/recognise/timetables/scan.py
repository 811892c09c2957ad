"""The lines of a sheet along which days and times run, found by their cells."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby, islice, pairwise

from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.held import DATE, date_within, held
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.text import is_number, plain
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.labels import Labels, spelt_days
from storage.formats.sheets.recognise.timetables.legible import (
    legible,
    lettered_days,
    minutes_under_hours,
    shares_turns,
)
from storage.formats.sheets.recognise.timetables.lines import DAYS, TIMES, Line
from storage.formats.sheets.recognise.timetables.told import Told, columns_of, rows_of, with_likes

_LONGEST = 60  # characters of a heading
_WIDEST_SLOT = 8  # columns
_HEADER = 20  # rows, among which the first times across stand
_GLANCE = 20_000  # filled cells, among which a grid has some day or time


def is_a_time(cell: str) -> bool:
    found = bell(cell) if len(cell) <= _LONGEST and not cell.isalpha() else None
    return found is not None and found.start is not None


def is_a_date(cell: str) -> bool:
    """It may have its day beside it, but no subject, as `МДК 02.01` has."""
    if len(cell) >= 24 or date_within(cell) is None or is_a_time(cell):
        return False
    words = re.findall(r"[^\W\d]{3,}", re.sub(DATE, "", plain(cell)))
    return all(weekday(one) is not None or one.startswith(("год", "рок", "дат")) for one in words)


def may_be_a_grid(sheet: Sheet) -> bool:
    cells = set(islice((cell for row in sheet.rows for cell in row if cell), _GLANCE))
    short = [cell for cell in cells if len(cell) <= _LONGEST]
    is_ruled = any(weekday(one) is not None or is_a_time(one) or is_a_date(one) for one in short)
    is_ruled = is_ruled or any(spelt_days(sheet, at) for at in range(min(sheet.width, 3)))
    # With no days, only the word "timetable" tells a column of pairs from a serial number.
    return is_ruled or any(re.search("(?i)расписание|розклад|timetable", one) for one in short)


def unseen_columns(sheet: Sheet) -> frozenset[int]:
    """The hidden ones, but for those whose merged cells reach into columns that are not."""
    hidden = sheet.hidden_columns
    own = (one for one in sheet.merges if one[1] in hidden and sheet.cell(one[0], one[1]))
    seen = {one[1] for one in own if not hidden >= {*range(one[1], min(one[3], sheet.width) + 1)}}
    return frozenset(at for at in hidden - seen if at < sheet.width)


def _lines_to_write_out(sheet: Sheet) -> tuple[dict[int, str], dict[int, str]]:
    """The rows and the columns with days by initials, bare hours, or weeks among their times."""
    rows, columns = dict[int, str](), dict[int, dict[int, str]]()
    for row, cells in enumerate(sheet.rows):
        line = {at: cell for at, cell in enumerate(cells) if cell}
        rows |= {row: "day"} if len(line) > 4 and lettered_days(line) else {}
        rows |= {row: "time"} if row < _HEADER and minutes_under_hours(sheet, row) else {}
        for at, cell in line.items():
            columns.setdefault(at, {})[row] = cell
    fields = {
        at: "day" if lettered_days(line) else "time" * shares_turns(line)
        for at, line in columns.items()
    }
    return rows, {at: field for at, field in fields.items() if field}


class Scan:
    """What the dispatcher has `told` outranks what the cells suggest."""

    def __init__(self, sheet: Sheet, told: Told | None = None) -> None:
        self.told = {
            field: with_likes(lines, sheet) if field in DAYS | TIMES else lines
            for field, lines in (told or {}).items()
        }
        rows, columns = _lines_to_write_out(sheet)
        # These columns of pairs also name odd and even weeks.
        self.turned = {at for at, field in columns.items() if field == "time"}
        sheet = legible(sheet, rows | rows_of(self.told), columns | columns_of(self.told))
        self.sheet, self.labels = sheet, Labels(sheet)
        self.hidden = hidden = unseen_columns(sheet)
        self.rows = {
            row: line
            for row, cells in enumerate(sheet.rows)
            if (line := {at: cell for at, cell in enumerate(cells) if cell and at not in hidden})
        }

    @cached_property
    def across(self) -> dict[int, str]:
        """The rows along which days, dates, pairs or times run, each with its field."""
        found = {}
        for row, line in self.rows.items():
            # A label that is merged far down heads rows, though its like stand beside it.
            merges = ((at, self.sheet.merge_at(row, at)) for at in line)
            tall = {at for at, merge in merges if merge and merge[2] - merge[0] > 3}
            if field := _field_across({at: cell for at, cell in line.items() if at not in tall}):
                found[row] = field
        for row, field in list(found.items()):  # pairs may have their numbers beside their times
            for near in (row - 1, row + 1):
                if near in self.rows and near not in found and _are_pairs(self._under(near, row)):
                    found[near] = "period"
                elif near in self.rows and near not in found and field == "day":
                    own = self._under(near, row).values()
                    found |= {near: "date"} if _most(own, is_a_date) and own else {}
        return self._as_told(found, rows_of(self.told), columns_of(self.told))

    def _as_told(
        self, found: Mapping[int, str], along: Mapping[int, str], athwart: Mapping[int, str]
    ) -> dict[int, str]:
        """The dispatcher has named lines `along` this axis, and others `athwart` it."""
        gone = {*self.told, *(TIMES if TIMES & {*athwart.values()} else ())}
        # To name a line that was found is to confirm those that were found with it.
        gone -= {f for at, f in along.items() if found.get(at) == f and self.told[f].repeats}
        kept = {at: field for at, field in found.items() if field not in gone and at not in along}
        named = {at: field for at, field in along.items() if field in DAYS | TIMES}
        return dict(sorted((kept | named).items()))

    def _under(self, near: int, row: int) -> Line:
        first = min(at for at, cell in self.rows[row].items() if is_a_label(cell))
        return {at: cell for at, cell in self.rows[near].items() if at >= first}

    def pairs_across(self, rows: Iterable[int], after: int) -> dict[int, str]:
        """Of a grid whose days run down: the rows that hold only the numbers of pairs."""
        lines = ((row, {at: c for at, c in self.rows[row].items() if at > after}) for row in rows)
        return {row: "period" for row, line in lines if _are_pairs(line) and len(line) > 2}

    @cached_property
    def columns(self) -> dict[int, Line]:
        found: dict[int, dict[int, str]] = defaultdict(dict)
        for row, line in self.rows.items():
            # A day's name may be repeated all along a row that parts it from the day before.
            is_a_rule = len(line) > 3 and len(set(map(weekday, line.values())) - {None}) == 1
            is_a_rule = (
                is_a_rule and None not in map(weekday, line.values()) and min(line) + 1 in line
            )
            for at, cell in line.items() if row not in self.across and not is_a_rule else ():
                found[at][row] = cell
        for at, own in found.items():
            spelt = spelt_days(self.sheet, at) if len(own) > 9 else {}
            own |= {row: spelt[row] for row in own.keys() & spelt.keys()}
        return dict(sorted(found.items()))

    @cached_property
    def down(self) -> dict[int, str]:
        """The columns along which days, dates, pairs, times or weeks run."""
        found = {at: field for at, line in self.columns.items() if (field := _field_down(line))}
        # A subject may be abbreviated like a day, but its column does not go through the week.
        days = {at: {*map(weekday, self.columns[at].values())} - {None} for at in found}
        most = max(map(len, days.values()), default=0)
        found = {at: f for at, f in found.items() if f != "day" or len(days[at]) * 3 > most}
        told = {at: field for at, field in columns_of(self.told).items() if field in DAYS | TIMES}
        firm = [at for at, field in found.items() if field == "day" or self._is_firm(at, field)]
        firm, found = [*firm, *told], found | told
        if not firm:  # only the first columns can hold the pairs
            firm = [at for at in list(self.columns)[:2] if _are_pairs(_labels(self.columns[at]))][
                :1
            ]
            found |= dict.fromkeys(firm, "period")
        if not firm and "day" in self.across.values():
            firm = [at for at in list(self.columns)[:2] if _are_hours(_labels(self.columns[at]))][
                :1
            ]
            found |= dict.fromkeys(firm, "time")
        kept = {at: found[at] for at in firm}
        for start in firm:
            for step in (1, -1):
                at = start + step
                at += step * (at not in self.columns)
                while at in self.columns and at not in kept:
                    if not (field := found.get(at) or self._beside(at, kept, start)):
                        break
                    kept[at] = field
                    at += step
        return self._as_told(kept, columns_of(self.told), rows_of(self.told))

    def _is_firm(self, at: int, field: str) -> bool:
        """Rooms such as 2.15 look like times, but do not rise or come first."""
        starts = [one.start or 0 for cell in self.columns[at].values() if (one := bell(cell, True))]
        rises = sum(later >= one for one, later in pairwise(starts))
        is_first = at in list(self.columns)[:3]
        if field == "date":
            return is_first
        return rises * 10 >= (len(starts) - 1) * 6 and (is_first or len(starts) > 8)

    def _beside(self, at: int, kept: Mapping[int, str], start: int) -> str:
        cells = _labels(self.columns[at])
        if len(cells) * 4 < len(self.columns[at]) or len(cells) == 1 < len(self.columns[at]) - 1:
            return ""
        near = {field for column, field in kept.items() if abs(column - at) <= 3}
        has_bells = bool(near & {"period", "time"}) or bool(
            {"period", "time"} & {*self.across.values()}
        )
        marks = {held(cell) for cell in cells.values() if len(cell) < 20}
        is_weeks = len(marks) <= 3 and _most(cells.values(), held) and len(cells) > 1
        worded = is_weeks and not _most(cells.values(), bell)
        if is_weeks and (worded or (has_bells and len(marks) == 2 and self._halves(at, kept))):
            return "weeks"
        if (
            "period" not in near
            and not {"period", "time"} & {*self.across.values()}
            and _are_pairs(cells, least=1 + (at < start))
        ):
            return "period"
        return "time" if "time" not in near and _are_hours(cells) else ""

    def _halves(self, at: int, kept: Mapping[int, str]) -> bool:
        """Whether the column has more labels than there are slots, as odd and even weeks do."""
        bells = (column for column, field in kept.items() if field in ("period", "time"))
        slots = max(
            (len(list(groupby(_labels(self.columns[c]).values()))) for c in bells), default=0
        )
        named = any(field_of(cell) == "weeks" for cell in list(self.columns[at].values())[:6])
        return named or len(_labels(self.columns[at])) > 1.5 * slots > 0


def is_a_label(cell: str) -> bool:
    return weekday(cell) is not None or bell(cell, True) is not None or is_a_date(cell)


def _most(cells: Iterable[str], test: Callable[[str], object], share: float = 0.6) -> bool:
    own = list(cells)
    return bool(own) and sum(bool(test(cell)) for cell in own) >= share * len(own)


def _labels(line: Line) -> Line:
    """Without the words above the first label and below the last, and repeated headings."""
    marked = [
        at
        for at, cell in line.items()
        if len(cell) <= _LONGEST and (bell(cell) or held(cell) or is_a_label(cell))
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


def _field_across(line: Line) -> str:
    cells = [cell for cell in line.values() if len(cell) <= _LONGEST]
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
    if len(line) > 3 and _are_hours(dict(list(line.items())[1:])):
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


def _field_down(line: Line) -> str:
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


def _are_pairs(line: Line, least: int = 2) -> bool:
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


def _are_hours(line: Line) -> bool:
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
