"""The rows above each block of a grid's slots: whose lessons it holds, and of which weeks."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from storage.formats.sheets.cells import owners
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.heads import Head, Heads
from storage.formats.sheets.recognise.timetables.lanes import Lanes
from storage.formats.sheets.recognise.timetables.lines import (
    DAYS,
    OWNERS,
    TIMES,
    is_a_subgroup,
    names_fields,
    owner_by_cells,
    share,
)
from storage.formats.sheets.recognise.timetables.scan import Scan
from storage.formats.sheets.recognise.timetables.sequences import is_a_date
from storage.formats.sheets.recognise.timetables.told import rows_of

_DEPTH = 6  # rows of a header
_SAMPLE = 150  # rows of a block


class Blocks:
    """It adds to `rows` and `titles`, which are the grid's own."""

    def __init__(
        self,
        scan: Scan,
        lanes: Lanes,
        rows: dict[int, str],
        titles: set[int],
        labels: Mapping[int, str],
    ) -> None:
        self._scan, self._sheet, self._lanes = scan, scan.sheet, lanes
        self._rows, self._titles, self._labels = rows, titles, labels
        self._slots, self._columns = lanes.slots, lanes.columns
        self._slot_set = set(self._slots)
        self._runs_across = any(f in DAYS | TIMES and r not in titles for r, f in rows.items())
        self._top = {cell for row in range(self._slots[0]) for cell in self._over_lanes(row)}
        self.is_sure = True  # of whose lessons the columns hold
        self.rivals: list[int] = []  # other rows that may name the owners, the likeliest first
        headers = dict(self._headers())
        self._told = self._told_rows(headers)
        # The rows in which only the columns of rooms or teachers are headed as such.
        self.half_headed = [row for row in headers.get(self._slots[0], ()) if self._half_names(row)]
        for first, header in headers.items():
            self._read_header(header, first)
        rows |= {row: field for row, field in self._told.items() if row not in rows}
        if not {"group", "teacher"} & {*rows.values(), *labels.values()}:
            self._name_blocks(list(headers.values()))

    def _headers(self) -> Iterator[tuple[int, list[int]]]:
        """Each block's first slot, with the filled rows above it, the lowest first."""
        steps = Counter(later - row for row, later in pairwise(self._slots))
        height = max(steps, key=steps.__getitem__, default=1)
        restarts = [] if self._runs_across else self._restarts_of_days()
        for before, first in pairwise((-1, *self._slots)):
            above = [row for row in range(before + 1, first) if row in self._scan.rows]
            if before >= 0:  # rows of a slot that has one label for several are no header
                is_new = any(last <= before < later for last, later in restarts)
                above = self._breaking(above, before + height if is_new else first)
            if above:
                yield first, above[::-1][: 2 * _DEPTH]

    def _restarts_of_days(self) -> list[tuple[int, int]]:
        """The rows of a block's last day, and of the next block's first."""
        at = next((at for at, field in self._labels.items() if field == "day"), -1)
        cells = self._scan.columns.get(at, {}).items()
        days = [(row, day) for row, cell in cells if (day := weekday(cell)) is not None]
        return [(one[0], later[0]) for one, later in pairwise(days) if later[1] < one[1]]

    def _breaking(self, above: Sequence[int], clear: int) -> list[int]:
        """Those of the rows between two slots that head a block. From `clear` on, any may."""
        start = next((row for row in above if row in self._rows or self._breaks_in(row)), None)
        if start is None:
            return [row for row in above if row >= clear]
        near = above[max(0, above.index(start) - 3) :]
        return [row for row in near if row >= min(start, clear) or self._is_a_title(row)]

    def _breaks_in(self, row: int) -> bool:
        line = self._scan.rows[row]
        if any(at in self._labels and field_of(cell) for at, cell in line.items()):
            return True
        cells = self._over_lanes(row)
        is_again = bool(cells) and share(cells, self._top.__contains__) > 0.7
        if is_again and (len(cells) > 1 or owner_by_cells(cells)):
            return True
        are_groups = all(owners.names_a_group(one) and not is_room(one[:3] + "x") for one in cells)
        return self._names_fields(row) or (bool(cells) and are_groups and self._precedes_a_day(row))

    def _precedes_a_day(self, row: int) -> bool:
        later = next((one for one in range(row + 1, row + 5) if one in self._slot_set), None)
        fields = self._labels.items()
        is_a_day = later and any(self._sheet.cell(later, at) for at, f in fields if f in DAYS)
        return bool(is_a_day) and not any(
            self._sheet.shown(row, a) for a, f in fields if f in TIMES
        )

    def _is_a_title(self, row: int) -> bool:
        line = self._scan.rows[row]
        is_lone = len(line) == 1 and min(line) <= min(self._columns, default=0)
        cells = [cell for at in self._columns if (cell := self._sheet.shown(row, at))]
        is_headed = self._names_fields(row + 1) or row + 1 in self._rows
        if is_headed and cells and share(cells, owners.names_a_group) > 0.6:
            return True
        return is_lone or any(self._titled(field, row) for field in OWNERS)

    def _over_lanes(self, row: int) -> list[str]:
        return [cell for at, cell in self._scan.rows.get(row, {}).items() if at in self._columns]

    def _names_fields(self, row: int) -> bool:
        return names_fields(self._scan.rows.get(row, {}), self._labels)

    def _half_names(self, row: int) -> bool:
        cells = self._over_lanes(row)
        named = sum(field_of(cell) in ("rooms", "teacher", "kind") for cell in cells)
        return named > 1 and named * 3 >= len(cells)

    def _told_rows(self, headers: Mapping[int, Sequence[int]]) -> dict[int, str]:
        """A row that is named in one block has its like in the header of each other."""
        told = self._scan.told
        found = {row: f for row, f in rows_of(told).items() if f not in DAYS | TIMES}
        for row, field in [one for one in found.items() if told[one[1]].repeats]:
            height = min((first - row for first in headers if first > row), default=0)
            later = ((first, own) for first, own in headers.items() if first - height != row)
            like = (self._most_like(row, own, first - height) for first, own in later)
            found = {one: field for one in like if one is not None} | found
        for row in found:
            is_lone = len(set(self._scan.rows.get(row, {}).values())) == 1
            is_a_title = (is_lone and len(self._columns) > 1) or self._is_a_form(row, found[row])
            self._titles.update([row] * is_a_title)
        return found

    def _most_like(self, row: int, header: Sequence[int], expected: int) -> int | None:
        """The row that is filled in the same columns, and else is as high above its slots."""
        own = self._scan.rows.get(row, {}).keys()

        def likeness(other: int) -> tuple[float, bool, int]:
            filled = self._scan.rows[other].keys()
            same = round(len(own & filled) / len(own | filled), 1)
            return same, other not in self._sheet.hidden_rows, -abs(other - expected)

        free = (one for one in header if one not in self._rows and not self._names_fields(one))
        best = max(free, key=likeness, default=None)
        return best if best is not None and (best == expected or likeness(best)[0] > 0.4) else None

    def _read_header(self, header: Sequence[int], first: int) -> None:
        rows, told = self._rows, self._scan.told
        free = [row for row in header[:_DEPTH] if row not in rows]
        # Names that only come again keep what the earlier header said of them, such as their year.
        last = max((row for row in rows if rows[row] in OWNERS and row < first), default=-1)
        again = [row for row in free if last >= 0 and self._repeats(row, last)]
        if again == free != [] and last not in self._titles:
            rows |= dict.fromkeys(again, "heading")
            return
        titles = [row for row in header[_DEPTH:] if self._titled("weeks", row)]
        for row in (one for one in free if one not in self._told):
            cells = self._over_lanes(row)
            upper = self._over_lanes(row - 1)
            is_headed = upper and share(upper, lambda one: field_of(one.split()[0]) == "subgroup")
            if cells and share(cells, is_a_subgroup) > 0.6:
                rows[row] = "subgroup"
            elif cells and (is_headed or 0) > 0.6 and share(cells, str.isdecimal) > 0.8:
                rows[row], rows[row - 1] = "subgroup", "heading"
        free = [row for row in free if row not in rows]
        found = {row: self._told[row] for row in header if row in self._told}
        # The blocks of one grid are all groups', or all teachers' or rooms'.
        earlier = {*rows.values()} & {*OWNERS}
        forms = [row for row in free if not found and self._is_a_form(row, "group")]
        if self._columns and (not self._runs_across or found or self._is_split(header)):
            heads = self._heads(free, first)
            chosen = [(row, field) for row, field in found.items() if field in OWNERS]
            own, is_sure = heads.owner_rows(max(chosen, default=None), earlier)
            if forms and not is_sure:
                own, is_sure = {}, True
            free_fields = {f for f in own.values() if f not in told or (chosen and told[f].repeats)}
            found = {row: field for row, field in own.items() if field in free_fields} | found
            self.is_sure &= is_sure
            self.rivals = self.rivals or [row for row in heads.ranked if row not in found]
        rows |= found
        for row in (row for row in (*free, *titles) if row not in found):
            is_owned = found or {*self._labels.values()} & {*OWNERS}
            wanted = [*(f for f in OWNERS if not is_owned and f in (earlier or OWNERS)), "weeks"]
            taken = {*found.values(), *self._labels.values(), *told}
            titled = next((f for f in wanted if f not in taken and self._titled(f, row)), "")
            if self._names_fields(row) or (row > min(found, default=row) and not titled):
                rows[row] = "heading"
            elif titled:
                rows[row], found[row] = titled, titled
                self._titles.add(row)
            elif any(at in self._labels and field_of(c) for at, c in self._scan.rows[row].items()):
                rows[row] = "heading"

    def _is_a_form(self, row: int, field: str) -> bool:
        """Whether each name in it has a cell beside it that says "Group", or the like."""
        cells = list(self._scan.rows.get(row, {}).values())
        if field not in OWNERS:
            return False
        labels = sum(field_of(cell) == field for cell in cells)
        named = {owners.in_a_form(field, *both) for both in pairwise(cells)} - {""}
        return 0 < labels == len(named) == len(set(filter(owners.is_group, cells)))

    def _repeats(self, row: int, earlier: int) -> bool:
        return all(
            self._sheet.cell(row, at) == self._sheet.cell(earlier, at) for at in self._columns
        )

    def _name_blocks(self, headers: Sequence[Sequence[int]]) -> None:
        """Blocks that each have a short title of their own are groups', whatever it says."""
        rows = self._scan.rows
        lone = [
            next((row for row in header if row not in self._rows and len(rows[row]) == 1), -1)
            for header in headers
        ]
        names = {cell for row in lone for cell in rows.get(row, {}).values() if len(cell) < 40}
        if len(names) == len(headers) > 1:
            self._rows |= dict.fromkeys(lone, "group")
            self._titles.update(lone)
            self.is_sure = False

    def _is_split(self, header: Sequence[int]) -> bool:
        """Whether each day or time across has several columns, or all have one heading above."""
        own = [row for row in header if row in self._rows and row not in self._titles]
        lines = (self._over_lanes(row) for row in header if row not in self._rows)
        is_owned = not {*self._labels.values()}.isdisjoint(OWNERS)
        return bool(own and not is_owned) and any(
            len(cells) > 1 and (share(cells, owners.names_a_group) > 0.7 or _recur(cells))
            for cells in lines
        )

    def _titled(self, field: str, row: int) -> bool:
        if field == "group" and self._is_a_form(row, field):
            return True
        cells = list(self._scan.rows[row].values())
        texts = (*cells, *map(" ".join, pairwise(cells)))
        # A bare code names a group only where it stands alone, and not in a legend.
        found = (text for text in texts if len(cells) == 1 or not owners.is_group(text))
        named = sum(bool(owners.titled(field, text)) for text in set(found))
        return named > 0 and len(set(cells)) < (named + 3 if field == "weeks" else 12)

    def _heads(self, header: Sequence[int], first: int) -> Heads:
        leads, shown = self._leads(header), self._sheet.shown
        heads = {
            row: Head(
                [c for at in range(leads[0]) if (c := shown(row, at)) != shown(row, leads[0])],
                {at: cell for at in leads if (cell := shown(row, at))},
                row in self._sheet.hidden_rows,
            )
            for row in header
            if not self._names_fields(row)
            and not all(map(is_a_date, self._scan.rows[row].values()))
            and not any("__" in cell for cell in self._scan.rows[row].values())
        }
        start = bisect_right(self._slots, first) - 1
        rows = [] if self._runs_across else self._slots[start : start + _SAMPLE]
        return Heads(heads, leads, [self._scan.rows.get(row, {}) for row in rows])

    def _leads(self, header: Sequence[int]) -> list[int]:
        """The columns in which lessons, rather than their rooms or teachers, seem to stand."""
        for row in filter(self._names_fields, header):
            if own := [a for a in self._columns if field_of(self._sheet.cell(row, a)) == "subject"]:
                return own
        rows = [row for row in header if self._half_names(row)]
        filled = [
            at
            for at in self._columns
            if at in self._scan.columns and not any(field_of(self._sheet.cell(r, at)) for r in rows)
        ]
        return [at for at in filled if not self._lanes.by_cells(at)] or list(self._columns)


def _recur(cells: Sequence[str]) -> bool:
    """Whether a few names come again under each day or time."""
    counts = Counter(cell for cell in cells if len(cell) > 2 and not field_of(cell))
    again = [count for count in counts.values() if count > 2]
    return len(again) > 1 and sum(again) > 0.7 * len(cells)
