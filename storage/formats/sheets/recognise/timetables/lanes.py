"""Which of a grid's columns hold lessons, and which their kinds, teachers or rooms."""

from collections import Counter
from collections.abc import Mapping, Sequence

from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.phrases import is_kind, is_room
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import (
    BESIDE,
    are_codes,
    is_only_a_person,
    share,
)
from storage.formats.sheets.recognise.timetables.scan import Scan

_SAMPLE = 200


class Lanes:
    """`columns` begin as lessons', and some turn out to hold kinds, teachers or rooms."""

    def __init__(
        self, scan: Scan, columns: Sequence[int], slots: Sequence[int], rows: Mapping[int, str]
    ) -> None:
        self._scan, self._sheet, self.slots, self.rows = scan, scan.sheet, slots, rows
        self.columns = dict.fromkeys(columns, "subject")

    def _body(self, at: int) -> list[str]:
        line = self._scan.columns.get(at, {})
        own = (
            c
            for row, c in line.items()
            if self.slots[0] <= row <= self.slots[-1] + 1 and row not in self.rows
        )
        return [cell for cell in own if not is_free(cell)][:_SAMPLE]

    def by_cells(self, at: int) -> str:
        lines = [line for cell in self._body(at) for line in cell.split("\n")]
        if not lines or at == min(self.columns):
            return "kind" * bool(lines and share(lines, is_kind) >= 0.8)
        if share(lines, is_kind) >= 0.7:
            return "kind"
        if share(lines, is_only_a_person) >= 0.7:
            return "teacher"
        return "rooms" if share(lines, is_room) >= 0.6 else ""

    def name(self, headed: Sequence[int], above: Sequence[int]) -> None:
        """`headed` are the rows that name fields, and `above` those that name owners or times."""
        sheet = self._sheet
        has_subjects = any(
            field_of(sheet.cell(row, at)) == "subject" for row in headed for at in self.columns
        )
        for at in list(self.columns):
            heads = [sheet.shown(row, at) for row in (*headed[:1], *above[:1])]
            named = next((f for f in map(field_of, heads) if f in BESIDE), "")
            is_own = any((c := sheet.cell(row, at)) and not field_of(c) for row in above[:3])
            if named or (has_subjects and heads[0] and not (is_own or self.by_cells(at))):
                self.columns[at] = named or "note"
            elif not is_own or (has_subjects and self.by_cells(at)):
                self.columns[at] = self.by_cells(at) or "subject"
            is_bare = above and not any(sheet.shown(row, at) for row in above)
            if self.columns[at] == "subject" and is_bare and not self._body(at):
                del self.columns[at]
        self._reconsider(named=bool(headed))
        # An empty column is taken for what those in the same place under other headings hold.
        offsets = {at: self._offset(at, above) for at in self.columns}
        usual = Counter(
            (offsets[at], f) for at, f in self.columns.items() if offsets[at] and self._body(at)
        )
        for at in (at for at in self.columns if offsets[at] and not self._body(at) and not headed):
            own = (
                field for (offset, field), _count in usual.most_common() if offset == offsets[at]
            )
            self.columns[at] = next(own, "subject")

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

    def _offset(self, at: int, above: Sequence[int]) -> int:
        merge = next(filter(None, (self._sheet.merge_at(row, at) for row in above[:1])), None)
        return at - merge[1] if merge else 0
