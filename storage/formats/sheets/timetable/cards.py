"""The cells of a grid, gathered into cards: all that is written about one lesson or a few."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from storage.formats.sheets.cells.cutting import Vocabulary, is_unfinished, letters
from storage.formats.sheets.cells.lessons import Said, lessons_in
from storage.formats.sheets.files.sheet import MOST_CELL_LENGTH
from storage.formats.sheets.timetable.patches import Box, Patch, Patches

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
        cards: list[Card] = []
        for box, patches in self.patches.boxes.items():
            own: list[Card] = []
            for patch in patches:
                over = [
                    one for one in own[-_MOST_BESIDE:] if not set(one.lanes).isdisjoint(patch.lanes)
                ]
                before = (over or own)[-1:]
                if before and ((by_lines and over) or self._goes_on(before[0], patch, bool(over))):
                    before[0].add([patch])
                else:
                    own.append(Card(box, [patch], patch.rows, list(patch.lanes)))
            cards += own
        return cards

    def _goes_on(self, card: Card, patch: Patch, is_under: bool) -> bool:
        """Whether a cell only adds to the lesson in the cells before it."""
        before, text = card.text, patch.text
        if len(before) + len(text) > MOST_CELL_LENGTH:
            return False
        alone, own, both = self.read(before), self.read(text), self.read(f"{before}\n{text}")
        if not (alone and alone[-1].subject):
            return True
        if not any(said.subject for said in own):
            # Where a kind and weeks head each lesson, another such line heads the next.
            heads = (
                not any(one.subject for one in self.read(card.patches[0].text))
                and alone[-1].teachers
            )
            return not (heads and is_under and any(said.kind for said in own) and alone[-1].kind)
        if len(both) > len(alone):
            return False
        if both[-1].subject == alone[-1].subject:
            return is_under or both[-1].notes == alone[-1].notes
        is_whole = letters(both[-1].subject) in self.known.subjects - {letters(alone[-1].subject)}
        is_one = is_whole and letters(alone[-1].subject) not in self.known.subjects
        return is_under and (text.lstrip("(")[:1].islower() or is_unfinished(before) or is_one)
