"""The lines of a sheet along which days and times run, found by their cells."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import groupby, islice, pairwise

from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.held import held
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
from storage.formats.sheets.recognise.timetables.sequences import (
    LONGEST_LABEL,
    are_hours,
    are_pairs,
    field_across,
    field_down,
    is_a_date,
    is_a_label,
    is_a_time,
    labels_of,
    most,
)
from storage.formats.sheets.recognise.timetables.told import Told, columns_of, rows_of, with_likes

_HEADER = 20  # rows, among which the first times across stand
_GLANCE = 20_000  # filled cells, among which a grid has some day or time


def may_be_a_grid(sheet: Sheet) -> bool:
    cells = set(islice((cell for row in sheet.rows for cell in row if cell), _GLANCE))
    short = [cell for cell in cells if len(cell) <= LONGEST_LABEL]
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
            if field := field_across({at: cell for at, cell in line.items() if at not in tall}):
                found[row] = field
        for row, field in list(found.items()):  # pairs may have their numbers beside their times
            for near in (row - 1, row + 1):
                if near in self.rows and near not in found and are_pairs(self._under(near, row)):
                    found[near] = "period"
                elif near in self.rows and near not in found and field == "day":
                    own = self._under(near, row).values()
                    found |= {near: "date"} if most(own, is_a_date) and own else {}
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
        return {row: "period" for row, line in lines if are_pairs(line) and len(line) > 2}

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
        found = {at: field for at, line in self.columns.items() if (field := field_down(line))}
        # A subject may be abbreviated like a day, but its column does not go through the week.
        days = {at: {*map(weekday, self.columns[at].values())} - {None} for at in found}
        longest = max(map(len, days.values()), default=0)
        found = {at: f for at, f in found.items() if f != "day" or len(days[at]) * 3 > longest}
        told = {at: field for at, field in columns_of(self.told).items() if field in DAYS | TIMES}
        firm = [at for at, field in found.items() if field == "day" or self._is_firm(at, field)]
        firm, found = [*firm, *told], found | told
        if not firm:  # only the first columns can hold the pairs
            firm = [at for at in list(self.columns)[:2] if are_pairs(labels_of(self.columns[at]))][
                :1
            ]
            found |= dict.fromkeys(firm, "period")
        if not firm and "day" in self.across.values():
            firm = [at for at in list(self.columns)[:2] if are_hours(labels_of(self.columns[at]))][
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
        cells = labels_of(self.columns[at])
        if len(cells) * 4 < len(self.columns[at]) or len(cells) == 1 < len(self.columns[at]) - 1:
            return ""
        near = {field for column, field in kept.items() if abs(column - at) <= 3}
        has_bells = bool(near & {"period", "time"}) or bool(
            {"period", "time"} & {*self.across.values()}
        )
        marks = {held(cell) for cell in cells.values() if len(cell) < 20}
        is_weeks = len(marks) <= 3 and most(cells.values(), held) and len(cells) > 1
        worded = is_weeks and not most(cells.values(), bell)
        if is_weeks and (worded or (has_bells and len(marks) == 2 and self._halves(at, kept))):
            return "weeks"
        if (
            "period" not in near
            and not {"period", "time"} & {*self.across.values()}
            and are_pairs(cells, least=1 + (at < start))
        ):
            return "period"
        return "time" if "time" not in near and are_hours(cells) else ""

    def _halves(self, at: int, kept: Mapping[int, str]) -> bool:
        """Whether the column has more labels than there are slots, as odd and even weeks do."""
        bells = (column for column, field in kept.items() if field in ("period", "time"))
        slots = max(
            (len(list(groupby(labels_of(self.columns[c]).values()))) for c in bells), default=0
        )
        named = any(field_of(cell) == "weeks" for cell in list(self.columns[at].values())[:6])
        return named or len(labels_of(self.columns[at])) > 1.5 * slots > 0
