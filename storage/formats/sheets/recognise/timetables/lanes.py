"""Which of a grid's columns hold lessons, and which their kinds, teachers or rooms."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby, pairwise

from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.lessons import is_free, lessons_in
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import (
    BESIDE,
    are_codes,
    is_only_a_person,
    share,
)
from storage.formats.sheets.recognise.timetables.scan import Scan

_SAMPLE = 200
_GROUP = re.compile(r"[^\W\d]{2,5}-\d\d?(?!\d)")


def _is_only_a_teacher(line: str) -> bool:
    """A short subject may stand before the name."""
    said = lessons_in(line) if is_only_a_person(line) else ()
    return bool(said) and not (said[0].teachers and line.startswith(said[0].subject or "\0"))


class Lanes:
    """`columns` begin as lessons', and some turn out to hold kinds, teachers or rooms."""

    def __init__(
        self, scan: Scan, columns: Sequence[int], slots: Sequence[int], rows: Mapping[int, str]
    ) -> None:
        self._scan, self._sheet, self.slots, self.rows = scan, scan.sheet, slots, rows
        self.columns = dict.fromkeys(columns, "subject")
        self.by_cells = cache(self._by_cells)

    def _body(self, at: int) -> list[str]:
        line = self._scan.columns.get(at, {})
        own = (
            c
            for row, c in line.items()
            if self.slots[0] <= row <= self.slots[-1] + 1 and row not in self.rows
        )
        return [cell for cell in own if not is_free(cell)][:_SAMPLE]

    def _by_cells(self, *columns: int) -> str:
        lines = [line for at in columns for cell in self._body(at) for line in cell.split("\n")]
        if not lines or min(self.columns) in columns:
            return "kind" * bool(lines and share(lines, is_kind) >= 0.8)
        if share(lines, is_kind) >= 0.7:
            return "kind"
        if share(lines, _is_only_a_teacher) >= 0.7:
            return "teacher"
        # Rooms with no number, such as "СЗ", have short names.
        is_short = share(lines, lambda line: is_room(line) or len(line) < 5) >= 0.8
        least = 0.6 if not is_short else 0.3 if len(columns) == 1 else 0.05
        return "rooms" if share(lines, is_room) >= least else ""

    def name(self, headed: Sequence[int], above: Sequence[int]) -> None:
        """`headed` are the rows that name fields, and `above` those that name owners or times."""
        sheet = self._sheet
        self._drop_the_margin((*headed, *above), above[:1])
        has_subjects = any(
            field_of(sheet.cell(row, at)) == "subject" for row in headed for at in self.columns
        )
        for at, field in self._fields_by_cells(above).items():
            heads = [sheet.shown(row, at) for row in (*headed, *above[:1])]
            named = self._named(at, sorted(headed)[:3], heads)
            is_own = any((c := sheet.cell(row, at)) and not field_of(c) for row in above[:3])
            is_covered = not any(sheet.cell(row, at) for row in headed[:1])
            if named == "subject" and field == "rooms" and is_covered and not is_own:
                self.columns[at] = field
            elif named or (has_subjects and any(heads[:1]) and not (is_own or field)):
                self.columns[at] = named or "note"
            elif not is_own or (has_subjects and field):
                self.columns[at] = field or "subject"
            is_bare = above and not any(sheet.shown(row, at) for row in above)
            is_a_corner = at == min(self.columns) and {*map(field_of, heads)} - {"", "subject"}
            if (is_a_corner or (self.columns[at] == "subject" and is_bare)) and not self._body(at):
                del self.columns[at]
        self._reconsider(named=bool(headed))
        if "teacher" in self.rows.values() and not headed:
            self._find_groups()

    def _find_groups(self) -> None:
        """Under teachers' names, codes like `ГД-11` are more likely groups than rooms."""
        columns = [at for at, field in self.columns.items() if field == "rooms"]
        cells = [cell for at in columns for cell in self._body(at)]
        if cells and share(cells, _GROUP.match) > 0.7:
            self.columns |= dict.fromkeys(columns, "group")

    def like(self, column: int, above: Sequence[int]) -> list[int]:
        """The columns as far as this one from where their heading in `above` begins."""
        cells = self._scan.rows.get(min(above, default=-1), {})
        own = [(at, cell) for at, cell in cells.items() if at >= min(self.columns, default=0)]
        starts = [next(run)[0] for _cell, run in groupby(own, lambda one: one[1])]
        offset = column - max((at for at in starts if at <= column), default=column + 1)
        spans = pairwise((*starts, self._sheet.width)) if offset >= 0 else ()
        return sorted({column, *(at + offset for at, end in spans if at + offset < end)})

    def _named(self, at: int, header: Sequence[int], heads: Sequence[str]) -> str:
        """A header's rows may stand for a slot's: the subject above, and the teacher under it."""
        own = [self._sheet.cell(row, at) for row in header]
        covering = [self._sheet.shown(row, at) for row in header]
        return next((one for one in map(field_of, (*own, *covering, *heads)) if one in BESIDE), "")

    def _fields_by_cells(self, above: Sequence[int]) -> dict[int, str]:
        """Columns in the same place under headings of the same width hold the same things."""
        alike: dict[object, list[int]] = defaultdict(list)
        for at in self.columns:
            alike[self._place(at, above)].append(at)
        found = {}
        for columns in alike.values():
            usual = self.by_cells(*columns)
            for at in columns:
                body = self._body(at)
                if len(body) < 4:
                    found[at] = usual
                else:
                    is_short = share(body, lambda cell: len(cell) < 20) > 0.7
                    own = self.by_cells(at)
                    # A lesson's text shows its teacher anyway, so a doubtful column stays a lane.
                    found[at] = usual * is_short if own in ("", "teacher") else own
                    found[at] = own if own == usual else found[at]
        return dict(sorted(found.items()))

    def _drop_the_margin(self, rows: Sequence[int], owning: Sequence[int]) -> None:
        """A legend may stand to the right of the last owner's columns."""
        starts = [at for row in owning for at in self.columns if self._sheet.cell(row, at)]
        width = max((later - at for at, later in pairwise(starts)), default=0)
        covered = [at for at in self.columns if any(self._sheet.shown(row, at) for row in owning)]
        ends = [at for row in rows for at in self.columns if field_of(self._sheet.shown(row, at))]
        last = max((*covered, *ends, starts[-1] + width - 1)) if width else self._sheet.width
        for at in [one for one in self.columns if one > last]:
            del self.columns[at]

    def _reconsider(self, named: bool) -> None:
        """What only the cells suggest must hold for many lanes. Codes beside rooms are groups."""
        counts = Counter(field for at, field in self.columns.items() if self._body(at))
        for at, field in list(self.columns.items()) if not named else ():
            if field != "subject" and counts[field] * 5 < counts["subject"]:
                self.columns[at] = "subject"
            elif (
                field == "rooms" == self.columns.get(at + 1)
                and self._body(at)
                and self._body(at + 1)
            ):
                coded = [share(self._body(one), are_codes) > 0.7 for one in (at, at + 1)]
                if sum(coded) == 1:
                    self.columns[at + coded.index(True)] = "group"

    def _place(self, at: int, above: Sequence[int]) -> tuple[int, int]:
        """How many columns its heading has, and which of them it is."""
        merge = next(filter(None, (self._sheet.merge_at(row, at) for row in above[:1])), None)
        own = [one for one in range(merge[1], merge[3] + 1) if one in self.columns] if merge else []
        return (len(own), own.index(at)) if at in own[1:] else (-1, at)
