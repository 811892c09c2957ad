"""What it means when a lesson fills only some of the rows of its slot: odd weeks, as a rule."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from solver.text.language import _
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.held import Held, parity
from storage.formats.sheets.cells.lessons import Said
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.timetable.cards import Card
from storage.formats.sheets.timetable.patches import Box

LINES = "lines"
_UPPER_IS_EVEN = re.compile(
    r"(?i)(?:верх\w+|числител\w|над чертой)(?: (?:недел|строк)\w)? ?[-–—:(] ?(?:по )?ч[её]тн"
)


class Halves:
    def __init__(self, lessons: Mapping[Card, Sequence[Said]]) -> None:
        self._lessons = lessons
        cards = [card for card, own in lessons.items() if any(said.subject for said in own)]
        boxed: dict[Box, list[Card]] = defaultdict(list)
        for card in cards:
            boxed[card.box].append(card)
        # By card, those that stand above or under it.
        self._mates = {
            card: [one for one in boxed[card.box][:40] if _are_stacked(card, one)] for card in cards
        }
        found = {card: half for card in cards if (half := self._half(card)) is not None}
        self.of = self._meant(found)

    def question(self, place: Callable[[Card], Place], sheet: Sheet) -> Question:
        """Its places are the lessons that fill a part of a slot and are silent about weeks."""
        silent = [
            one for one in self._mates if not any(s.names_its_weeks for s in self._lessons[one])
        ]
        halved = [one for one in silent if one in self.of]
        crowded = [one for one in silent if self._mates[one]]
        answers = {
            "odd": _("the upper half is odd weeks, and the lower even"),
            "even": _("the upper half is even weeks, and the lower odd"),
            "weekly": _("each row is a lesson of every week"),
            LINES: _("the rows are the lines of one lesson"),
        }
        are_weeks = self._are_weeks(halved) and 2 * len({*crowded} & {*halved}) >= len(crowded)
        order = dict.fromkeys((_upper_weeks(sheet) if are_weeks else "weekly", *answers))
        return Question(
            "halves",
            _("Some lessons fill only some of the rows of their slot. What does that mean?"),
            [Answer(value, answers[value]) for value in order],
            [place(one) for one in halved or crowded],
        )

    def weeks(self, answer: str) -> dict[Card, Held]:
        own = self.of.items() if answer in ("odd", "even") else ()
        return {card: parity(1 + (half + (answer == "even")) % 2) for card, half in own}

    def _are_weeks(self, halved: Sequence[Card]) -> bool:
        """Halves for weeks are a custom of the countries that write in Cyrillic."""
        undated = [one for one in halved if not (one.box[0].date or one.box[1].date)]
        if not any(re.search("[а-яА-Я]", one.text) for one in undated):
            # Elsewhere only a lower half with nothing above it shows them.
            return sum(self.of[one] and not self._mates[one] for one in undated) > 2
        # A school, whose classes are like "5А", puts its subgroups one under another.
        if all(re.fullmatch(r"\d\d? ?[^\W\d]", o.box[1].texts.get("group", "")) for o in halved):
            return False
        return len(halved) < 6 or not all(map(self._shares_a_subject, halved))

    def _shares_a_subject(self, card: Card) -> bool:
        """Whether the other half has its subject and kind with another teacher."""
        said = self._lessons[card][0]
        others = (self._lessons[one][0] for one in self._mates[card])
        return any(
            (letters(one.subject), one.kind) == (letters(said.subject), said.kind)
            and one.teachers != said.teachers
            for one in others
        )

    def _half(self, card: Card) -> int | None:
        """0 for the upper half of its slot, and 1 for the lower."""
        slot, rows, mates = card.box[0].positions, card.rows, self._mates[card]
        if len(slot) < 2 or rows[-1] > slot[-1] or "weeks" in card.box[0].texts:
            return None
        if len({one.rows.start for one in mates}) == 1:
            return int(rows.start > mates[0].rows.start)
        if rows[-1] < slot[len(slot) // 2]:
            return 0 if len(slot) % 2 == 0 or len(rows) > 1 or card.is_outlined else None
        return 1 if rows[0] >= slot[(len(slot) + 1) // 2] else None

    def _meant(self, halves: Mapping[Card, int]) -> dict[Card, int]:
        """A lesson alone on the first rows of its slot may only have been written there."""
        tall = [one for one in self._mates if len(one.box[0].positions) > 1]
        is_repeated = any(mate.text == one.text for one in tall for mate in self._mates[one])
        shows_whole = is_repeated or any(one not in halves for one in tall)
        is_by_lines = 2 * sum(len(one.patches) > 1 for one in tall) >= len(tall)
        has_lower = 1 in halves.values()

        def is_meant(card: Card) -> bool:
            # Where a lesson takes several rows, one on the first alone may only lack its teacher.
            is_taught = any(said.teachers for said in self._lessons[card])
            return shows_whole and (not is_by_lines or (is_taught and has_lower))

        return {
            card: half
            for card, half in halves.items()
            if half or self._mates[card] or card.is_outlined or is_meant(card)
        }


def _upper_weeks(sheet: Sheet) -> str:
    """Odd, unless a legend says otherwise."""
    cells = (cell for row in sheet.rows for cell in row if "ет" in cell.lower() or "ёт" in cell)
    return "even" if any(map(_UPPER_IS_EVEN.search, cells)) else "odd"


def _are_stacked(card: Card, other: Card) -> bool:
    is_apart = card.rows.stop <= other.rows.start or other.rows.stop <= card.rows.start
    return is_apart and not set(card.lanes).isdisjoint(other.lanes)


def in_weeks(said: Said, half: Held | None) -> Said:
    """Weeks that a lesson names outrank its half, unless they only say when it begins or ends."""
    return replace(said, held=(*said.held, half)) if half and not said.names_its_weeks else said
