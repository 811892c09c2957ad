"""The cells of a grid, gathered into cards: all that is written about one lesson or a few."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from storage.formats.sheets.cells.cutting import Vocabulary, is_unfinished, letters
from storage.formats.sheets.cells.lessons import Said, lessons_in
from storage.formats.sheets.files.sheet import MOST_CELL_LENGTH
from storage.formats.sheets.timetable.enclosures import enclosed
from storage.formats.sheets.timetable.patches import Box, Patches
from storage.formats.sheets.timetable.sharing import Patch

_MOST_BESIDE = 20  # cards that may stand between a cell and the one that it continues


@dataclass(eq=False)
class Card:
    box: Box  # in which it begins
    patches: list[Patch]
    rows: range  # of its cells, and of the empty ones that its borders enclose
    lanes: list[int]
    attributes: list[tuple[str, Patch]] = field(default_factory=list)
    is_outlined: bool = False  # its borders show how many rows it has
    turn: int | None = None  # 0 before the slash or the dashes that divide its cell, and 1 after

    @property
    def text(self) -> str:
        return "\n".join(one.text for one in self.patches if one.text)

    def add(self, patches: Sequence[Patch]) -> None:
        self.patches += patches
        self.rows = range(self.rows.start, max(self.rows.stop, *(o.rows.stop for o in patches)))
        self.lanes = sorted({*self.lanes, *(lane for one in patches for lane in one.lanes)})


class Cards:
    def __init__(self, patches: Patches, known: Vocabulary) -> None:
        self.patches, self.known = patches, known

    def read(self, text: str) -> tuple[Said, ...]:
        return lessons_in(text, self.patches.wanted, self.known)

    def gather(self, by_lines: bool) -> list[Card]:
        """With `by_lines`, the cells that stand one under another in a box are always one card."""
        whole = {own[0][:2]: own for own in map(self._as_one, enclosed(self.patches)) if own}
        taken = {patch[:2] for own in whole.values() for patch in own[1:]}
        cards: list[Card] = []
        for box, patches in self.patches.boxes.items():
            own: list[Card] = []
            for patch in (one for one in patches if one[:2] not in taken):
                card = _card(box, whole.get(patch[:2], [patch]))
                over = [o for o in own[-_MOST_BESIDE:] if not set(o.lanes).isdisjoint(card.lanes)]
                before = (over or own)[-1:]
                if before and ((by_lines and over) or self._goes_on(before[0], card, bool(over))):
                    before[0].add(card.patches)
                else:
                    own.append(card)
            cards += own
        return self._run_on(cards)

    def _as_one(self, patches: Sequence[Patch]) -> list[Patch]:
        """The cells of an outline, if they are about one subject. They may be in several slots."""
        if len({one.text for one in patches}) < len(patches):
            return []
        box = self.patches.box_of(patches[0])
        card = _card(box, patches[:1])
        for patch in patches[1:]:
            lower = _card(self.patches.box_of(patch), [patch])
            is_wrapped = lower.box == box and self.is_a_beginning(card, lower)
            if not (is_wrapped or self._goes_on(card, lower, True)):
                return []
            card.add([patch])
        return card.patches if self._names_a_subject(card) else []

    def is_a_beginning(self, card: Card, lower: Card) -> bool:
        """Whether a card's subject may go on in the one under it."""
        said, both = self.read(card.text), self.read(f"{card.text}\n{lower.text}")
        is_under = lower.rows.start >= card.rows.stop
        return is_under and not any(one.has_details for one in said) and len(both) == len(said)

    def _names_a_subject(self, card: Card) -> bool:
        return any(said.subject for said in self.read(card.text))

    def _run_on(self, cards: Sequence[Card]) -> list[Card]:
        """A lesson goes on into the next pair, if that has only its teacher or its room."""
        ending = {(one.rows.stop, one.lanes[0]): one for one in cards}
        rests = {}
        for card in (one for one in cards if not self._names_a_subject(one)):
            slot, top = card.box[0].positions, card.rows.start
            ends = range(slot[0], slot[0] - len(slot), -1) if top in slot else ()
            upper = next(filter(None, (ending.get((end, card.lanes[0])) for end in ends)), None)
            if upper and _is_the_pair_before(upper.box, card.box) and self._completes(upper, card):
                rests[card] = upper
        if len(rests) * 3 > len(cards):  # then it is the slots that have been misjudged
            return list(cards)
        for card, upper in rests.items():
            upper.add(card.patches)
        return [one for one in cards if one not in rests]

    def _completes(self, card: Card, rest: Card) -> bool:
        said, more = self.read(card.text)[-1:], self.read(rest.text)[:1]
        if not (said and more and said[0].subject):
            return False
        has = [(said[0].has(sort), more[0].has(sort)) for sort in ("teacher", "rooms")]
        return (False, True) in has and (True, True) not in has

    def _heads_again(self, card: Card, later: Card) -> bool:
        """Where a kind or a room stands above its subject, another such line heads the next."""
        head, line = (self.read(one.patches[0].text)[:1] for one in (card, later))
        if not (head and line) or head[0].subject:
            return False
        if line[0].teachers and not any(said.teachers for said in self.read(card.text)):
            return False
        return any(head[0].has(sort) and line[0].has(sort) for sort in ("kind", "rooms"))

    def _goes_on(self, card: Card, later: Card, is_under: bool) -> bool:
        """Whether some cells only add to the lesson in those before them."""
        before, text = card.text, later.text
        if len(before) + len(text) > MOST_CELL_LENGTH:
            return False
        alone, own, both = self.read(before), self.read(text), self.read(f"{before}\n{text}")
        if not (alone and alone[-1].subject):
            return True
        if not any(said.subject for said in own):
            return not (is_under and self._heads_again(card, later))
        if len(both) > len(alone):
            return False
        if both[-1].subject == alone[-1].subject:
            return is_under or both[-1].notes == alone[-1].notes
        is_whole = letters(both[-1].subject) in self.known.subjects - {letters(alone[-1].subject)}
        is_one = is_whole and letters(alone[-1].subject) not in self.known.subjects
        return is_under and (text.lstrip("(")[:1].islower() or is_unfinished(before) or is_one)


def _card(box: Box, patches: Sequence[Patch]) -> Card:
    card = Card(box, [], patches[0].rows, [])
    card.add(patches)
    return card


def _is_the_pair_before(upper: Box, lower: Box) -> bool:
    days = [(box[0].day, box[0].date, box[0].turn, box[0].texts) for box in (upper, lower)]
    return upper[1] is lower[1] and days[0] == days[1] and upper[0].bell != lower[0].bell
