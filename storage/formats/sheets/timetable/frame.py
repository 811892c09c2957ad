"""A grid's layout applied to its sheet: the headings under which each cell stands."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import groupby
from pathlib import PurePath

from solver.model.limits import MOST_PERIODS
from storage.formats.sheets.cells import owners, pieces
from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.recipe import Ingredient, Origin
from storage.formats.sheets.recognise.timetables.labels import Labels
from storage.formats.sheets.recognise.timetables.legible import legible, turn_in
from storage.formats.sheets.recognise.timetables.lines import OWNERS
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.axis import Stripe, stripes

_MOST_SERVED = 24
_Lines = tuple[tuple[str, tuple[int, ...]], ...]


class Frame:
    """Headings may be repeated. Those nearest on the left and above are a cell's own."""

    def __init__(self, table: Table, skipped: frozenset[int]) -> None:
        self._sheet, layout = table.sheet, table.layout
        parts = [
            replace(one, columns=tuple(at for at in one.columns if at not in skipped))
            for one in layout.ingredients
        ]
        self.heading_rows = {row: one.field for one in parts for row in one.rows}
        labels = (one for one in parts if one.carried and not one.mixed)
        self.heading_columns = {at: one.field for one in labels for at in one.columns}
        own = {at: one.field for one in parts if not one.carried for at in one.columns}
        self.lanes = sorted(at for at, field in own.items() if field == "subject")
        self.attributes = {at: field for at, field in own.items() if field != "subject"}
        self.served = {
            at: _served(at, self.lanes, self.attributes) for at in self.attributes if self.lanes
        }
        self._titles = {row for one in parts if one.mixed for row in one.rows}
        self._turned = {at for one in parts if one.mixed and one.carried for at in one.columns}
        self._left = {
            one.field: _runs(one.columns, lambda at, later: later == at + 1)
            for one in parts
            if one.carried and one.columns and one.field != "heading"
        }
        self._above = {
            field: _runs([r for r, f in self.heading_rows.items() if f == field], self._are_joined)
            for field in dict.fromkeys(self.heading_rows.values())
            if field != "heading"
        }
        self._written = table.sheet
        self._sheet = legible(table.sheet, self.heading_rows, self.heading_columns)
        self._body, self._labels = table.body, Labels(self._sheet)
        self.everywhere = {one.field: text for one in parts if (text := self._of_the_sheet(one))}
        self._down_by, self._across_by = cache(self._down), cache(self._across)
        self._left_of, self._above_of = cache(self._nearest_left), cache(self._nearest_above)

    def at(self, row: int, lane: int) -> tuple[Stripe, Stripe] | None:
        """The stripe of rows and the stripe of columns, if the cell is in both."""
        down = self._down_by(self._left_of(lane)).get(row)
        across = self._across_by(self._above_of(row)).get(lane)
        return (down, across) if down and across else None

    def beside(self, row: int) -> list[Stripe]:
        """The stripes of columns in a row."""
        return list(dict.fromkeys(self._across_by(self._above_of(row)).values()))

    @cached_property
    def rows(self) -> list[int]:
        """Those in which lessons may stand."""
        sides = {self._left_of(lane) for lane in self.lanes}
        return sorted({row for side in sides for row in self._down_by(side)})

    def _are_joined(self, row: int, later: int) -> bool:
        """Whether two rows of one field are in one header, and so are read together."""
        between = (one for one in range(row + 1, later) if any(self._sheet.rows[one]))
        is_near = later - row < 6 and all(one in self.heading_rows for one in between)
        return is_near and self._titles.isdisjoint((row, later))

    def _of_the_sheet(self, one: Ingredient) -> str:
        if one.origin is Origin.CONSTANT:
            return one.constant
        if one.origin not in (Origin.SHEET, Origin.FILE):
            return ""
        name = self._sheet.name if one.origin is Origin.SHEET else PurePath(self._sheet.file).stem
        if one.field == "weeks":
            return owners.titled("weeks", name) or name
        return pieces.piece_of_name(one.field, name) if one.field == "teacher" else name

    def _nearest_left(self, lane: int) -> _Lines:
        found = {
            field: runs[max(0, bisect_left(runs, (lane,)) - 1)]
            for field, runs in self._left.items()
        }
        # The days or the dates of another block say nothing where this one has its own.
        dated = sorted((found[one][0], one) for one in ("day", "date") if one in found)
        if len(dated) == 2 and bisect_left(self.lanes, dated[0][0]) != bisect_left(
            self.lanes, dated[1][0]
        ):
            del found[dated[dated[1][0] > lane][1]]
        return tuple(found.items())

    def _nearest_above(self, row: int) -> _Lines:
        found = {
            field: runs[at - 1]
            for field, runs in self._above.items()
            if (at := bisect_left(runs, (row,)))
        }
        if found.get("subgroup", ()) < found.get("group", ()):  # those of an earlier block
            found.pop("subgroup", None)
        return tuple(found.items())

    def _down(self, lines: _Lines) -> dict[int, Stripe]:
        sheet = self._sheet
        runs = groupby(self._body, self.heading_rows.__contains__)
        sections = [list(run) for is_heading, run in runs if not is_heading]
        if not lines:
            return self._by_rows([Stripe(run, None, None, None, 0) for run in sections])

        def is_empty(row: int) -> bool:
            return not any(sheet.rows[row]) and not sheet.shown(row, self.lanes[0])

        def shown(row: int, column: int, field: str) -> str:
            if field == "weeks" and column in self._turned:
                return turn_in(self._written.shown(row, column))
            return self._labels.shown(row, column)

        found = stripes(sections, dict(lines), shown, is_empty)
        if "period" in self.everywhere:
            return self._by_rows(found)
        return {row: stripe for stripe in found for row in stripe.positions}

    def _by_rows(self, whole: Sequence[Stripe]) -> dict[int, Stripe]:
        """Each row is a stripe of its own, and a pair if the rows' order is all that gives them."""
        is_counted, end = "period" in self.everywhere, self._body.stop
        while end > self._body.start and not any(self._sheet.rows[end - 1]):
            end -= 1
        return {
            row: replace(one, positions=[row], bell=Bell(number, number) if is_counted else None)
            for one in whole
            for number, row in enumerate(one.positions, 1)
            if not is_counted or (row < end and number <= MOST_PERIODS)
        }

    def _across(self, lines: _Lines) -> dict[int, Stripe]:
        if not lines:
            return {lane: Stripe([lane], None, None, None, 0) for lane in self.lanes}
        texts = {row: self._along(row) for _field, rows in lines for row in rows}
        found = stripes(
            [self.lanes], dict(lines), lambda at, row, _field: texts[row][at], lambda _at: False
        )
        return {lane: stripe for stripe in found for lane in stripe.positions}

    def _along(self, row: int) -> dict[int, str]:
        """What a row of headings says over each lane."""
        sheet = self._sheet
        if row in self._titles:
            said = dict(self._said_in_title(row)) or {0: ""}
            starts = sorted(said)
            return {at: said[starts[max(0, bisect_left(starts, at + 1) - 1)]] for at in self.lanes}
        found = {}
        for before, lane in zip((-1, *self.lanes), self.lanes, strict=False):
            leading = (at for at in range(before + 1, lane) if at in self.attributes)
            is_led = min(self.attributes, default=lane) < self.lanes[0]
            found[lane] = sheet.shown(row, lane) or is_led * next(
                filter(None, (sheet.cell(row, at) for at in leading)), ""
            )
        return found

    def _said_in_title(self, row: int) -> Iterator[tuple[int, str]]:
        field = self.heading_rows[row]
        cells = [(at, cell) for at, cell in enumerate(self._sheet.rows[row]) if cell]
        last = -1
        for (at, cell), (_at, after) in zip(cells, (*cells[1:], (0, "")), strict=False):
            if field in ("day", "date"):
                text = cell * (weekday(cell) is not None or date_within(cell) is not None)
            elif field not in (*OWNERS, "weeks"):
                text = cell
            else:
                text = owners.titled(field, cell) or owners.titled(field, f"{cell} {after}")
                text = text or (owners.in_a_form(field, cell, after) if field in OWNERS else "")
                text = text or cell * (len(set(self._sheet.rows[row]) - {""}) == 1)
            if text:
                # A title anywhere over a block is for all its columns.
                block = max((one for one in self.heading_columns if last < one <= at), default=at)
                yield block, text
                last = at


def _runs(lines: Iterable[int], are_joined: Callable[[int, int], bool]) -> list[tuple[int, ...]]:
    runs: list[tuple[int, ...]] = []
    for at in sorted(lines):
        if runs and are_joined(runs[-1][-1], at):
            runs[-1] += (at,)
        else:
            runs.append((at,))
    return runs


def _served(column: int, lanes: Sequence[int], attributes: dict[int, str]) -> list[int]:
    """The lanes to which a column of kinds, teachers or rooms may belong, the nearest first."""
    field, later = attributes[column], bisect_left(lanes, column)
    leading = [own for at, own in attributes.items() if at < lanes[0]]
    others = [at for at, own in attributes.items() if own == field and at != column]
    if (
        later < len(lanes)
        and (not later or field in leading)
        and lanes[later] - column <= len(leading)
    ):
        end = min((at for at in others if at > column), default=lanes[-1] + 1)
        return [lane for lane in lanes[later:] if lane < end][:_MOST_SERVED] or [lanes[later]]
    return [lanes[max(0, later - 1)]]
