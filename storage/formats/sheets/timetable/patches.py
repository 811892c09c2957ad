"""The filled cells of a grid, by the slot and the owner under which they stand."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from solver.text.language import _
from storage.formats.sheets.cells.classes import are_classes, classes_in
from storage.formats.sheets.cells.cutting import SORTS, letters
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.lessons import is_free, lessons_in
from storage.formats.sheets.cells.phrasebook import Sample
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.cells.text import is_formula_error
from storage.formats.sheets.files.sheet import MOST_CELL_LENGTH
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place, column_letter
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recognise.timetables.scan import unseen_columns
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.axis import Stripe
from storage.formats.sheets.timetable.entries import Gathering
from storage.formats.sheets.timetable.frame import Frame
from storage.formats.sheets.timetable.sharing import Patch, apportioned

Box = tuple[Stripe, Stripe]


class Patches:
    def __init__(self, table: Table, gathering: Gathering) -> None:
        self.table, self._gathering = table, gathering
        self.frame = frame = Frame(table, self._skipped_columns())
        apart = {*frame.heading_rows.values(), *frame.heading_columns.values()}
        self.wanted = SORTS - ({"group", "rooms"} & {*apart, *frame.attributes.values()})
        if "rooms" in frame.attributes.values():  # some lessons still have theirs in their text
            self.wanted |= {"rooms"}
        self.boxes: dict[Box, list[Patch]] = defaultdict(list)
        self.beside: list[Patch] = []  # in the columns of kinds, teachers and rooms
        self.free: dict[Box, list[Patch]] = defaultdict(list)  # a dash, or a word such as "Lunch"
        found = list(self._apportioned())
        self._boxes = {patch[:2]: box for patch, box in found}
        lines = (one.text.partition("\n")[0] for one, _box in found if not self._is_beside(one))
        openings = set(map(letters, lines))
        for patch, box in sorted(found, key=lambda one: one[0][:2]):
            if self._is_beside(patch) and self._has_strayed(patch, openings):
                lanes = sorted({frame.served[patch.column][0], *patch.lanes})
                self.boxes[box].append(patch._replace(lanes=lanes))
                gathering.report.marks.cell(table.sheet, patch.row, patch.column, "subject")
            elif self._is_beside(patch):
                self.beside += [patch] * (not is_free(patch.text))
            elif is_free(patch.text) or self._is_a_mark(patch.text, box):
                self.free[box].append(patch)
                gathering.report.marks.cell(table.sheet, patch.row, patch.column, Mark.NO_LESSON)
            else:
                self.boxes[box].append(patch)
        self.classes: dict[tuple[int, int], Patch] = {}  # by cell, where those name only groups
        if "teacher" in {*apart, *frame.everywhere} and "group" not in apart:
            self._take_classes()

    def place(self, patch: Patch) -> Place:
        return self.table.sheet.place(patch.row, patch.column)

    def box_of(self, patch: Patch) -> Box:
        return self._boxes[patch[:2]]

    def samples(self) -> Iterator[Sample]:
        for own in self.boxes.values():
            text = "\n".join(one.text for one in own)[:MOST_CELL_LENGTH]
            yield Sample(text, self.wanted, self.place(own[0]))

    def leave_out(self, patches: Sequence[Patch], remark: str, is_lost: bool = True) -> None:
        self._gathering.leave_out(self.table, list(map(self.place, patches)), remark, is_lost)

    def _take_classes(self) -> None:
        """The subject is then the rest of the cell, or the one beside the teacher's name."""
        if not are_classes([one.text for own in self.boxes.values() for one in own]):
            return
        for box, own in self.boxes.items():
            headed = (self.frame.everywhere | box[1].texts | box[0].texts).get("subject")
            for at, patch in enumerate(own):
                names, rest = classes_in(patch.text)
                if names:
                    self.classes[patch[:2]] = patch._replace(text=", ".join(names))
                    own[at] = patch._replace(text=headed or rest or _("Lesson"))

    def _is_a_mark(self, text: str, box: Box) -> bool:
        """A lone letter says nothing, unless it is the kind of the lesson before it."""
        return bool(re.fullmatch(r"\D", text)) and not (box in self.boxes and is_kind(text))

    def _is_beside(self, patch: Patch) -> bool:
        return patch.column in self.frame.attributes

    def _has_strayed(self, patch: Patch, openings: Container[str]) -> bool:
        """Whether a lesson stands in a column that is elsewhere the teachers' or the rooms'."""
        text = patch.text[:MOST_CELL_LENGTH]
        if self.frame.attributes[patch.column] not in ("teacher", "rooms") or is_room(text):
            return False
        said = next(iter(lessons_in(text)), None)
        if not (said and re.search(r"[^\W\d]{5}", said.subject)) or is_free(text):
            return False
        is_whole = said.teachers and (said.rooms or said.kind) and text.startswith(said.subject)
        return bool(is_whole) or (not said.has_details and letters(text) in openings)

    def _skipped_columns(self) -> frozenset[int]:
        """The hidden ones, unless they count."""
        sheet, report = self.table.sheet, self._gathering.report
        named = {at for one in self.table.layout.ingredients for at in one.columns}
        hidden = unseen_columns(sheet)
        rows = range(len(sheet.rows))
        cells = [(row, at) for at in sorted(hidden) for row in rows if sheet.cell(row, at)]
        places = [sheet.place(row, at) for row, at in cells if at in hidden & named]
        if places and self._counts(
            "hidden_columns", _("Some columns are hidden. Do they count?"), places
        ):
            hidden -= named
        elif places:
            report.warn(sheet.place(), _("Left out: the hidden columns."))
        for row, at in (one for one in cells if one[1] in hidden):
            report.marks.cell(sheet, row, at, Mark.LEFT_OUT)
        return hidden

    def _apportioned(self) -> Iterator[tuple[Patch, Box]]:
        slots: dict[Stripe, list[Patch]] = defaultdict(list)
        for patch, box in self._patches():
            if self._is_beside(patch):
                yield patch, box
            else:
                slots[box[0]].append(patch)
        for patch in (one for own in slots.values() for one in apportioned(own)):
            yield from ((patch, box) for box in [self.frame.at(*patch[:2])] if box)

    def _patches(self) -> Iterator[tuple[Patch, Box]]:
        sheet, frame = self.table.sheet, self.frame
        fields = dict.fromkeys(frame.lanes, "subject") | frame.attributes
        for row in frame.rows:
            for column, text in enumerate(sheet.rows[row]):
                if column not in fields or not (text or (row, column) in sheet.uncomputed):
                    continue
                lane = frame.served[column][0] if column in frame.attributes else column
                if (box := frame.at(row, lane)) is None:
                    continue
                _top, _left, bottom, right = sheet.merge_at(row, column) or (0, 0, row, column)
                lanes = frame.lanes[
                    bisect_left(frame.lanes, column) : bisect_right(frame.lanes, right)
                ]
                rows = range(row, min(bottom + 1, len(sheet.rows)))
                patch = Patch(row, column, rows, lanes, text)
                if self._is_sound(patch) and (is_free(text) or not self._is_withdrawn(patch)):
                    mark = Mark.NO_LESSON if is_free(text) else fields[column]
                    self._gathering.report.marks.cell(sheet, row, column, mark)
                    yield patch, box

    def _is_sound(self, patch: Patch) -> bool:
        if formula := self.table.sheet.uncomputed.get((patch.row, patch.column)):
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
        self._gathering.report.error(self.place(patch), cause)
        return False

    def _is_withdrawn(self, patch: Patch) -> bool:
        sheet, report = self.table.sheet, self._gathering.report
        number = self._gathering.numbers[id(self.table)]
        own = f"cell:{column_letter(patch.column)}{patch.row + 1}" + f":{number}" * bool(number)
        if report.questions.given(own) is not None:
            key, text = own, _("Does this cell count?")
        elif sheet.hidden_rows.issuperset(patch.rows):
            key, text = "hidden", _("Some rows are hidden. Do they count?")
        elif (patch.row, patch.column) in sheet.struck:
            key, text = "struck", _("Some cells are struck out. Do they count?")
        else:
            return False
        if self._counts(key, text, [self.place(patch)]):
            return False
        report.warn(self.place(patch), _("Left out: the cell is hidden, struck out or skipped."))
        report.marks.cell(sheet, patch.row, patch.column, Mark.LEFT_OUT)
        return True

    def _counts(self, key: str, text: str, places: Sequence[Place]) -> bool:
        answers = (
            Answer("skip", _("leave them out")),
            Answer("read", _("read them like the others")),
        )
        return self._gathering.report.ask(Question(key, text, answers, places)) == "read"
