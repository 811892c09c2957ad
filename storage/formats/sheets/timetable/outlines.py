"""How far a card goes where its cells are not merged: to the borders that are drawn round it."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from storage.formats.sheets.timetable.cards import Card, Cards
from storage.formats.sheets.timetable.patches import Box


def outlined(cards: Sequence[Card], reader: Cards) -> list[Card]:
    """A sheet's borders are trusted only as far as they agree with what its texts show."""
    outlines = _Outlines(cards, reader)
    if not outlines.are_drawn():
        return list(cards)
    found = outlines.down() if outlines.part_the_halves() else list(cards)
    outlines.across(found)
    return found


class _Outlines:
    def __init__(self, cards: Sequence[Card], reader: Cards) -> None:
        self._cards, self._reader = cards, reader
        self._sheet, self._frame = reader.patches.table.sheet, reader.patches.frame
        # Where a lesson's cells begin in different columns, a group's columns are no subgroups'.
        scattered = sum(len({patch.column for patch in one.patches}) > 1 for one in cards)
        self._are_scattered = scattered * 10 > len(cards)
        self._drawn_share = cache(self._share_drawn)

    def are_drawn(self) -> bool:
        tops = [self._is_under_a_line(one.box[0].positions[0], one.lanes[0]) for one in self._cards]
        return sum(tops) >= 0.8 * len(tops) > 0

    def part_the_halves(self) -> bool:
        """Whether a lesson in the lower half of its slot has a line above it, as a rule."""
        parted = []
        for card in self._cards:
            slot = card.box[0].positions
            is_low = len(slot) > 1 and card.rows.start >= slot[(len(slot) + 1) // 2]
            if is_low and any(said.has_details for said in self._reader.read(card.text)):
                parted.append(self._enclosed(card).start > slot[0])
        return sum(parted) >= 0.7 * len(parted)

    def down(self) -> list[Card]:
        """A card takes the empty rows in its outline, and the line that its subject began on."""
        inside: dict[tuple[Box, int, range], list[Card]] = defaultdict(list)
        for card in self._cards:
            own = inside[card.box, card.lanes[0], self._enclosed(card)]
            if own and self._reader.is_a_beginning(own[-1], card):
                own[-1].add(card.patches)
            else:
                own.append(card)
        lone = [(rows, own[0]) for (_box, _lane, rows), own in inside.items() if len(own) == 1]
        # Where every cell has its borders, they say nothing.
        is_telling = any(len(rows) > max(len(o.rows) for o in card.patches) for rows, card in lone)
        for rows, card in lone if is_telling else ():
            card.rows, card.is_outlined = rows, True
        return [card for own in inside.values() for card in own]

    def across(self, cards: Sequence[Card]) -> None:
        """A card takes the empty columns beside it, where the line that parts them is left out."""
        lanes = self._frame.lanes
        taken = {(row, lane) for one in cards for row in one.rows for lane in one.lanes}
        for card in cards:
            for step in (1, -1):
                at = bisect_left(lanes, card.lanes[-1] if step > 0 else card.lanes[0])
                while 0 <= at + step < len(lanes) and self._is_open(
                    card, *sorted((lanes[at], lanes[at + step]))
                ):
                    at += step
                    cells = {(row, lanes[at]) for row in card.rows}
                    if cells & taken or any(self._sheet.shown(*one) for one in cells):
                        break
                    taken |= cells
                    card.lanes = sorted((*card.lanes, lanes[at]))

    def _is_open(self, card: Card, left: int, right: int) -> bool:
        edges = range(left + 1, right + 1)
        if any(self._sheet.borders.before(row, at) for row in card.rows for at in edges):
            return False
        boxes = [self._frame.at(card.rows.start, lane) for lane in (left, right)]
        if not (boxes[0] and boxes[1]):
            return False
        owners = {box[1].texts.get("group") for box in boxes if box}
        if len(owners) == 1 and None not in owners:
            return self._are_scattered or self._drawn_share(right) > 0
        return self._drawn_share(right) > 0.6

    def _share_drawn(self, lane: int) -> float:
        rows = [row for row in self._frame.rows if not self._is_inside_a_merge(row, lane)]
        return sum(self._sheet.borders.before(row, lane) for row in rows) / (len(rows) or 1)

    def _is_inside_a_merge(self, row: int, lane: int) -> bool:
        merge = self._sheet.merge_at(row, lane)
        return merge is not None and merge[1] < lane

    def _enclosed(self, card: Card) -> range:
        slot, lane = card.box[0].positions, card.lanes[0]
        top, end = card.rows.start, card.rows.stop
        while top > slot[0] and not self._is_under_a_line(top, lane):
            top -= 1
        while end <= slot[-1] and not self._is_under_a_line(end, lane):
            end += 1
        return range(top, end)

    def _is_under_a_line(self, row: int, lane: int) -> bool:
        merge = self._sheet.merge_at(row, lane)
        return self._sheet.borders.above(row, lane) and not (merge and merge[0] < row)
