"""The cells of a grid, gathered into cards: all that is written about one lesson or a few."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.lessons import Said, is_free, lessons_in, with_phrase
from storage.formats.sheets.cells.phrases import LAST_SURNAME, SORTS, STARS, SURNAMES, is_room
from storage.formats.sheets.cells.text import is_formula_error
from storage.formats.sheets.files.sheet import MOST_CELL_LENGTH
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place, column_letter
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.attributes import shared_out
from storage.formats.sheets.timetable.axis import Stripe
from storage.formats.sheets.timetable.entries import Gathering
from storage.formats.sheets.timetable.frame import Frame, lane_of

Box = tuple[Stripe, Stripe]
_MOST_BESIDE = 20  # cards that may stand between a cell and the one that it continues
_STARRED = re.compile(
    r"(?i)(?<!\*)\*(?!\*)[^*]{0,30}(?:неч|непар|odd)|неч\w+ нед\w+\W{0,4}\*(?!\*)"
)


class Patch(NamedTuple):
    """A filled cell, merged or not."""

    row: int
    column: int
    rows: range
    lanes: Sequence[int]
    text: str


@dataclass(eq=False)
class Card:
    box: Box  # in which it begins
    patches: list[Patch]
    attributes: list[tuple[str, Patch]] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(one.text for one in self.patches)

    @property
    def rows(self) -> range:
        return range(self.patches[0].row, max(one.rows.stop for one in self.patches))

    @property
    def lanes(self) -> list[int]:
        return sorted({lane for one in self.patches for lane in one.lanes})


class Cards:
    def __init__(self, table: Table, frame: Frame, gathering: Gathering) -> None:
        self._table, self._frame, self._gathering = table, frame, gathering
        headed = {*frame.heading_rows.values(), *frame.heading_columns.values()}
        beside = set(frame.attributes.values())
        self._wanted = SORTS - (headed & {"group", "rooms"}) - (beside & {"rooms", "group"})
        if any(_STARRED.search(cell) for row in table.sheet.rows for cell in row if "*" in cell):
            self._wanted |= {STARS}
        self.boxes: dict[Box, list[Patch]] = defaultdict(list)
        self.free: set[Box] = set()  # those with a word such as "Lunch"
        self._beside: list[Patch] = []
        for patch in self._patches():
            if patch.column in frame.attributes:
                self._beside.append(patch)
            elif box := frame.at(patch.row, patch.column):
                self.boxes[box].append(patch)
        self._firsts = {patches[0].text for patches in self.boxes.values()}
        named = sum(bool(LAST_SURNAME.search(text)) for text in self._firsts)
        if "teacher" not in beside and named > max(2, 0.6 * len(self._firsts)):
            self._wanted |= {SURNAMES}

    def gather(self, by_lines: bool) -> list[Card]:
        """With `by_lines`, the cells that stand one under another in a box are always one card."""
        cards: list[Card] = []
        for box, patches in self.boxes.items():
            own: list[Card] = []
            for patch in patches:
                over = [
                    one for one in own[-_MOST_BESIDE:] if not set(one.lanes).isdisjoint(patch.lanes)
                ]
                before = (over or own)[-1:]
                if before and ((by_lines and over) or self._goes_on(before[0].text, patch.text)):
                    before[0].patches.append(patch)
                else:
                    own.append(Card(box, [patch]))
            cards += own
        return cards

    def attach(self, cards: Sequence[Card]) -> None:
        """Give each card the kinds, teachers and rooms that stand beside it."""
        frame, standing = self._frame, defaultdict(list)
        boxed: dict[Box | None, list[Card]] = defaultdict(list)
        for card in cards:
            boxed[card.box].append(card)
            for cell in ((row, lane) for row in card.rows for lane in card.lanes):
                standing[cell].append(card)
        for patch in self._beside:
            lane = lane_of(patch.column, frame.lanes, frame.attributes)
            level = [card for row in patch.rows for card in standing.get((row, lane), ())]
            near = sorted(
                boxed.get(frame.at(patch.row, lane), ()),
                key=lambda one: (lane in one.lanes, one.rows.start <= patch.row, one.rows.start),
            )
            for card in dict.fromkeys(level) or near[-1:]:
                card.attributes.append((frame.attributes[patch.column], patch))
            if not level and not near:
                remark = _("Left out: no lesson stands beside “{text}”.")
                self._leave_out([patch], remark.format(text=patch.text[:40]))

    def lessons(self, card: Card) -> list[Said]:
        found = list(self.read(card.text))
        lines = card.text.split("\n")
        # Where every column has as many lines, each line is a lesson.
        counts = {patch.text.count("\n") + 1 for _field, patch in card.attributes}
        if len(found) < len(lines) and counts == {len(lines)} and len(card.attributes) > 1:
            apart = [said for line in lines for said in self.read(line)]
            found = apart if all(said.subject[:1].isupper() for said in apart) else found
        stacked: dict[str, list[str]] = defaultdict(list)
        for name, patch in card.attributes:
            stacked[name].append(patch.text)
        for name, texts in stacked.items():
            if (shared := shared_out(found, name, text := "\n".join(texts))) is None:
                remark = _("“{text}” cannot be matched to the lessons beside it. It is their note.")
                self._gathering.report.warn(self.places(card)[0], remark.format(text=text[:60]))
                shared = [with_phrase(said, "note", text.replace("\n", "; ")) for said in found]
            found = shared
        # "Консультация" or "Практика" may be all that a lesson is called.
        found = [one if one.subject else replace(one, subject=one.kind) for one in found]
        if not any(said.subject for said in found):
            remark = _("Left out: “{text}” names no subject.").format(text=card.text[:40])
            self._leave_out(card.patches, remark)
            return []
        return [said if said.subject else with_phrase(said, "subject", "?") for said in found]

    def places(self, card: Card) -> list[Place]:
        patches = (*card.patches, *(patch for _field, patch in card.attributes))
        return [self._table.sheet.place(one.row, one.column) for one in patches]

    def read(self, text: str) -> tuple[Said, ...]:
        return lessons_in(text, self._wanted, self._gathering.meanings)

    def _goes_on(self, before: str, text: str) -> bool:
        """Whether a cell only adds to the lesson in the cells before it."""
        if len(before) + len(text) > MOST_CELL_LENGTH:
            return False
        alone, both = self.read(before), self.read(f"{before}\n{text}")
        if not alone or not alone[-1].subject:
            return True
        if not any(said.subject for said in self.read(text)):
            return True
        if len(both) > len(alone):
            return False
        if both[-1].subject != alone[-1].subject or both[-1].notes != alone[-1].notes:
            return text.lstrip("(")[:1].islower() or before.endswith(("-", ",", " и"))
        # A line with capitals may be a teacher, unless it is a subject elsewhere.
        return is_room(text) or text not in self._firsts

    def _patches(self) -> Iterator[Patch]:
        sheet, frame = self._table.sheet, self._frame
        fields = dict.fromkeys(frame.lanes, "subject") | frame.attributes
        marks = self._gathering.report.marks
        for row in frame.rows:
            for column, text in enumerate(sheet.rows[row]):
                if column not in fields or not (text or (row, column) in sheet.uncomputed):
                    continue
                lane = column if column not in frame.attributes else self._lane(column)
                if (box := frame.at(row, lane)) is None:
                    continue
                _top, _left, bottom, right = sheet.merge_at(row, column) or (0, 0, row, column)
                lanes = frame.lanes[
                    bisect_left(frame.lanes, column) : bisect_right(frame.lanes, right)
                ]
                patch = Patch(
                    row, column, range(row, min(bottom + 1, len(sheet.rows))), lanes, text
                )
                if not self._is_sound(patch):
                    continue
                if is_free(text) or (fields[column] == "subject" and re.fullmatch(r"\D", text)):
                    marks.cell(sheet, row, column, Mark.NO_LESSON)
                    self.free.update([box] * (fields[column] == "subject" and len(text) > 3))
                elif not self._is_withdrawn(patch):
                    marks.cell(sheet, row, column, fields[column])
                    yield patch

    def _lane(self, column: int) -> int:
        return lane_of(column, self._frame.lanes, self._frame.attributes)

    def _is_sound(self, patch: Patch) -> bool:
        sheet = self._table.sheet
        if formula := sheet.uncomputed.get((patch.row, patch.column)):
            cause = _(
                "The formula {formula} has no stored value. Open the file in a spreadsheet, "
                "let it calculate, and save it."
            ).format(formula=formula)
        elif len(patch.text) > MOST_CELL_LENGTH:
            cause = _("The cell is longer than the limit of {limit} characters.")
            cause = cause.format(limit=MOST_CELL_LENGTH)
        elif is_formula_error(patch.text):
            cause = _("The cell holds the formula error {text}.").format(text=patch.text)
        else:
            return True
        self._gathering.report.error(sheet.place(patch.row, patch.column), cause)
        return False

    def _is_withdrawn(self, patch: Patch) -> bool:
        sheet, report = self._table.sheet, self._gathering.report
        number = self._gathering.numbers[id(self._table)]
        own = f"cell:{column_letter(patch.column)}{patch.row + 1}" + f":{number}" * bool(number)
        if report.questions.given(own) is not None:
            key, text = own, _("Does this cell count?")
        elif sheet.hidden_rows.issuperset(patch.rows):
            key, text = "hidden", _("Some rows are hidden. Do they count?")
        elif sheet.hidden_columns.issuperset((patch.column, *patch.lanes)):
            key, text = "hidden_columns", _("Some columns are hidden. Do they count?")
        elif (patch.row, patch.column) in sheet.struck:
            key, text = "struck", _("Some cells are struck out. Do they count?")
        else:
            return False
        answers = (
            Answer("skip", _("leave them out")),
            Answer("read", _("read them like the others")),
        )
        place = sheet.place(patch.row, patch.column)
        if report.ask(Question(key, text, answers, [place])) == "read":
            return False
        report.warn(place, _("Left out: the cell is hidden, struck out or skipped."))
        report.marks.cell(sheet, patch.row, patch.column, Mark.LEFT_OUT)
        return True

    def _leave_out(self, patches: Sequence[Patch], remark: str) -> None:
        places = [self._table.sheet.place(one.row, one.column) for one in patches]
        self._gathering.leave_out(self._table, places, remark)
