"""Where the headings and the lessons of a grid stand."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.recognise.timetables.blocks import Blocks
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lanes import Lanes
from storage.formats.sheets.recognise.timetables.lines import (
    BESIDE,
    DAYS,
    OWNERS,
    TIMES,
    names_fields,
    owner_by_cells,
    owner_named,
    share,
)
from storage.formats.sheets.recognise.timetables.scan import Scan
from storage.formats.sheets.recognise.timetables.sequences import is_a_date, is_a_label
from storage.formats.sheets.recognise.timetables.told import rows_of

_SMALL_NUMBER = re.compile(r"-?\d\d?")


class Grid:
    """Each of `rows`, `labels` and `columns` gives lines their fields.

    `rows` and `labels` are the rows and the columns of headings, and `columns` hold lessons.
    A row in `titles` says its one thing anywhere in it, perhaps among other words.
    """

    def __init__(self, scan: Scan) -> None:
        self._scan, self._sheet = scan, scan.sheet
        self.rows, self.labels = dict(scan.across), dict(scan.down)
        self.titles: set[int] = set()
        self.columns: dict[int, str] = {}
        self.is_sure = True  # of whose lessons the columns or rows hold
        self.rivals: list[int] = []  # other rows that may say so, the likeliest first
        self.has_rooms_between = False
        self._find_axes()
        self.slots = self._slot_rows()
        self._slot_set = set(self.slots)
        if self.slots:
            self._find_the_rest()

    @property
    def fields(self) -> set[str]:
        return {*self.rows.values(), *self.labels.values()}

    @property
    def runs_across(self) -> bool:
        """Whether days or times head the columns, as they do in no list."""
        return any(f in TIMES | DAYS and row not in self.titles for row, f in self.rows.items())

    @property
    def is_in_order(self) -> bool:
        """Whether it has days and no pairs, and its rows are said to be the pairs."""
        return "period" in self._scan.told and bool(self.fields & DAYS) and not self.fields & TIMES

    @property
    def header(self) -> tuple[int, int]:
        """Its first row, and the first row under it."""
        first = min(self.slots, default=0)
        above = (row for row in self.rows if row < first and row not in self.titles)
        return min(above, default=first), first

    @property
    def turned(self) -> list[int]:
        """The columns of pairs that name odd and even weeks as well."""
        return sorted(at for at in self._scan.turned if self.labels.get(at) in TIMES)

    def like(self, column: int) -> list[int]:
        """The columns that stand under their headings where this one does."""
        return self._lanes.like(column, self._above) if self.slots else [column]

    @property
    def _above(self) -> list[int]:
        """The rows that name owners or times, with those of weeks and subgroups last."""
        own = (row for row, f in self.rows.items() if row not in self.titles and f != "heading")
        return sorted(own, key=lambda row: self.rows[row] in ("weeks", "subgroup"))

    def _find_axes(self) -> None:
        scan, across = self._scan, set(self.rows.values())
        if across & TIMES:
            self.labels = {at: f for at, f in self.labels.items() if f not in TIMES}
        weekdays = [at for at, field in self.labels.items() if field == "day"]
        named = {weekday(cell) for at in weekdays for cell in scan.columns.get(at, {}).values()}
        if across & DAYS == {"date"} and len(named - {None}) > 1:
            # Each day has its own row of dates, or else one row has the dates of weeks.
            dated = [row for row, field in self.rows.items() if field == "date"]
            cells = scan.columns[weekdays[0]].items()
            blocks = {(bisect_left(dated, row), weekday(one)) for row, one in cells}
            if len({block for block, _day in blocks}) * 3 < len(blocks):
                self.rows |= dict.fromkeys(dated, "weeks")
        elif across & DAYS:
            self.labels = {at: f for at, f in self.labels.items() if f not in DAYS}
        days = [at for at, field in self.labels.items() if field in DAYS]
        if days and not self.fields & TIMES:
            rest = (
                row for row, line in scan.rows.items() if weekday(line.get(days[0], "")) is None
            )
            self.rows |= scan.pairs_across(rest, days[0])
        told = [row for row, field in rows_of(scan.told).items() if field in DAYS]
        self.titles.update(row for row in told if len({*scan.rows.get(row, {}).values()}) == 1)
        for row, line in scan.rows.items() if self.titles or not self.fields & DAYS else ():
            said = {cell for cell in line.values() if weekday(cell) is not None or is_a_date(cell)}
            if len(said) == 1 and row not in self.rows and not self._has_a_bell(row):
                is_dated = weekday(next(iter(said))) is None
                if not is_dated or len(set(line.values())) == 1:
                    self.rows[row] = "date" if is_dated else "day"
                    self.titles.add(row)

    def _drop_spoilt_copies(self) -> None:
        """A column of pairs may be repeated for some groups, and then filled down by mistake."""
        for field in TIMES:
            lines = {a: self._scan.columns.get(a, {}) for a, f in self.labels.items() if f == field}
            runs = {at: len(list(groupby(line.values()))) for at, line in lines.items()}
            first = min(lines, default=0)
            for at, line in lines.items():
                is_level = len(line.keys() & lines[first].keys()) > 0.9 * len(lines[first])
                if is_level and runs[at] < 0.7 * runs[first] and at > first + 2:
                    self.labels[at] = "heading"

    def _has_a_bell(self, row: int) -> bool:
        own = ((at, field) for at, field in self.labels.items() if field in TIMES)
        shown = [(self._scan.labels.shown(row, at), field == "time") for at, field in own]
        rung = [bell(*one) for one in shown if one[0]]
        return any(rung) and (len(rung) < 4 or share(rung, bool) > 0.3)

    def _slot_rows(self) -> list[int]:
        """The rows that a label of their own shows to be in the grid."""
        headings = self.rows | rows_of(self._scan.told)
        rows = [row for row in range(len(self._sheet.rows)) if row not in headings]
        if self.runs_across:
            top = min(row for row in self.rows if row not in self.titles)
            rows = [row for row in rows if row > top]
        if TIMES & set(self.labels.values()):
            found = [row for row in rows if self._has_a_bell(row)]
            return self._without_corner(found)
        if not (self.fields & TIMES or self.is_in_order):
            return []
        shown, days = self._sheet.shown, [at for at, f in self.labels.items() if f in DAYS]
        if days:
            cells = ((row, shown(row, at)) for row in rows for at in days)
            own = {row for row, cell in cells if weekday(cell) is not None or is_a_date(cell)}
            return sorted(own - {row for row in own if self._names_fields(row)})
        filled = (row for row in rows if row in self._scan.rows)
        return [row for row in filled if not (self._names_fields(row) or self._is_a_banner(row))]

    def _without_corner(self, rows: list[int]) -> list[int]:
        """A number in the corner, such as the year of study, is parted from the pairs by words."""
        lead = min(at for at, field in self.labels.items() if field in TIMES)
        for count, (row, later) in enumerate(pairwise(rows[:3]), 1):
            if any(self._sheet.cell(between, lead) for between in range(row + 1, later)):
                words = (self._sheet.cell(one, lead) for one in range(row + 1, later))
                is_first = not any(len(one) > 3 and is_free(one) for one in words)
                return rows[count:] if is_first and count == 1 else rows
        return rows

    def _find_the_rest(self) -> None:
        for at, line in list(self._scan.columns.items())[:4]:  # "Subject", "Teacher" down the side
            cells = [cell for row, cell in line.items() if row >= self.slots[0]]
            if len(cells) > 5 and share(cells, field_of) > 0.5 and at not in self.labels:
                self.labels[at] = "heading"
        if self.runs_across:
            own = [row for row in self.rows if row not in self.titles]
            spans = [self._labelled(row) for row in own]
            lanes = sorted({at for span in spans for at in span} - set(self.labels))
            self._find_owners_down(min(lanes, default=0))
            if "rooms" in self.labels.values():  # a room may be named afresh before some lessons
                between = [at for at in lanes if field_of(self._sheet.cell(own[0], at)) == "rooms"]
                self.labels |= dict.fromkeys(between, "rooms")
                self.has_rooms_between = bool(between)
                lanes = [at for at in lanes if at not in between]
        else:
            first = min(self.labels, default=0)
            for at, line in self._scan.columns.items():  # each group may have its own pairs
                heads = {field_of(cell) for row, cell in line.items() if row < self.slots[0]}
                cells = [cell for row, cell in line.items() if row in self._slot_set]
                if at > first and "period" in heads and cells and share(cells, bell) > 0.8:
                    self.labels[at] = "period"
                elif "date" in self.labels.values() and cells and share(cells, is_a_date) > 0.8:
                    is_daily = len(cells) * 3 < len(self.slots)  # and not a lesson's own dates
                    self.labels |= {at: "date"} if is_daily and len(cells) < 8 else {}
            self._drop_spoilt_copies()
            lanes = [at for at in range(first, self._sheet.width) if at not in self.labels]
            self._find_owners_down(first)
        lanes = [at for at in lanes if at not in self._scan.hidden]
        self._lanes = Lanes(self._scan, lanes, self.slots, self.rows)
        self.columns = self._lanes.columns
        blocks = Blocks(self._scan, self._lanes, self.rows, self.titles, self.labels)
        self.is_sure, self.rivals = self.is_sure and blocks.is_sure, blocks.rivals
        if not (DAYS | TIMES) & {*self.labels.values()}:  # then only titles part the blocks
            inside = range(self.slots[0], len(self._sheet.rows))
            rest = [row for row in inside if row in self._scan.rows and row not in self.rows]
            self.rows |= dict.fromkeys(filter(self._is_a_banner, rest), "heading")
        # A sheet called "Rooms" is headed by rooms, however much they look like groups.
        if field_of(self._sheet.name) == "rooms" and "rooms" not in self.fields:
            for lines in (self.rows, self.labels):
                lines.update({at: "rooms" for at, field in lines.items() if field == "group"})
        headed = [row for row, f in self.rows.items() if f == "heading" and self._names_fields(row)]
        self._lanes.name(headed or blocks.half_headed, self._above)
        self._keep_hidden_lanes(headed)

    def _keep_hidden_lanes(self, headed: Sequence[int]) -> None:
        """It is for the dispatcher to say whether hidden columns of lessons count."""
        for at in self._scan.hidden - self.labels.keys():
            heads = (field_of(self._sheet.cell(row, at)) for row in headed)
            cells = [cell for row in self.slots if (cell := self._sheet.cell(row, at))]
            is_worded = cells and share(cells, lambda one: one.isdecimal() or is_a_label(one)) < 0.5
            if is_worded and at > min(self.labels, default=-1):
                self.columns[at] = next((one for one in heads if one in BESIDE), "subject")

    def _labelled(self, row: int) -> Iterator[int]:
        """The columns under a row of days or times, the last label being as wide as the others."""
        line = self._scan.rows.get(row, {})
        own = [
            at
            for at, c in line.items()
            if weekday(c) is not None or bell(c, True) or bell(c) or is_a_date(c)
        ]
        if not own:
            return
        width = Counter(later - at for at, later in pairwise(own)).most_common(1) or [(1, 0)]
        merge = self._sheet.merge_at(row, own[-1])
        yield from range(
            own[0], min(self._sheet.width, merge[3] + 1 if merge else own[-1] + width[0][0])
        )

    def _find_owners_down(self, before: int) -> None:
        """Columns that stand before the lessons, and name a group, a teacher or a room."""
        inside = set(range(self.slots[0], self.slots[-1] + 1))
        before *= not {*OWNERS} & {*rows_of(self._scan.told).values()}
        for at in (at for at in self._scan.columns if at < before and at not in self.labels):
            line = self._scan.columns[at]
            cells = [cell for row, cell in line.items() if row in inside and not field_of(cell)]
            above = range(self.slots[0])[::-1][:3]
            heads = (self._sheet.shown(row, at) for row in above)
            named = next(filter(None, map(owner_named, heads)), "")
            if not named and any(field_of(self._sheet.shown(r, at)) == "subject" for r in above):
                named = "subject" * ("teacher" in self.labels.values())
            is_serial = bool(cells) and share(cells, _SMALL_NUMBER.fullmatch) > 0.8
            is_inner = any(f in TIMES and one < at for one, f in self.labels.items())
            if cells and is_inner and not (named or owner_by_cells(cells)):
                self.labels[at] = "heading"  # it says something about each time, such as meals
            elif cells and (named or not is_serial) and max(map(len, cells)) < 80:
                self.labels[at] = named or owner_by_cells(cells) or "group"
                self.is_sure &= bool(named)

    def _names_fields(self, row: int) -> bool:
        return names_fields(self._scan.rows.get(row, {}), self.labels)

    def _is_a_banner(self, row: int) -> bool:
        """Whether a title runs from before the lessons' columns into them."""
        own = (one for one, f in self.rows.items() if f in DAYS | TIMES and one not in self.titles)
        first = min(self._labelled(min(own, default=-1)), default=0)
        merge = self._sheet.merge_at(row, first)
        return merge is not None and merge[1] < first
