"""A grid as entries."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells import groups, owners
from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.cells.held import Day, Held, Run, date_within, held, parity
from storage.formats.sheets.cells.lessons import Said, is_free, part_of
from storage.formats.sheets.cells.text import Unreadable
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable import halves
from storage.formats.sheets.timetable.attributes import attending
from storage.formats.sheets.timetable.cards import Box, Card, Cards
from storage.formats.sheets.timetable.entries import Entry, Gathering, entry_of
from storage.formats.sheets.timetable.frame import Frame


class _When(NamedTuple):
    day: int | None
    date: Day | None
    weeks: str
    turn: int


def read_grid(table: Table, gathering: Gathering) -> None:
    _Grid(table, gathering).read()


class _Grid:
    def __init__(self, table: Table, gathering: Gathering) -> None:
        self._table, self._gathering, self._frame = table, gathering, Frame(table)
        self._cards = Cards(table, self._frame, gathering)
        self._ask = partial(gathering.ask, table)
        self._before = len(gathering.entries)
        marks = (at for one in table.layout.of("weeks") for at in one.columns)
        cells = {table.sheet.cell(row, at) for at in marks for row in table.body}
        self._is_upper_and_lower = bool(cells & {"В", "в"})  # then "Н" is not the odd weeks
        self._fortnight: dict[Box, Held] = {}
        self._has_days = bool(table.layout.of("day", "date"))

    def read(self) -> None:
        lessons, weeks = self._lessons()
        cards = [card for card, said in lessons.items() if said]
        by_group = [card for card in cards if "group" in card.box[1].texts]
        sides = halves.subgroups_of_sides(by_group, self._place, lessons, self._ask)
        if cards and not self._has_days and not self._days_are_in_order(cards):
            return
        self._fortnight = self._weeks_drawn_twice()
        for card in cards:
            for said in lessons[card]:
                own = said.held or ((weeks[card],) if card in weeks else ())
                said = replace(said, held=own, part=said.part or sides.get(card))
                self._gathering.entries += self._entries(card, said)
        self._rule(cards)
        self._mark_the_rest({card.text for card in cards})

    def _lessons(self) -> tuple[dict[Card, list[Said]], dict[Card, Held]]:
        cards = self._cards.gather(by_lines=False)
        said = {card: self._cards.read(card.text) for card in cards}
        question = halves.rows_question(cards, self._place, said)
        answer = self._ask(question) if question else ""
        if answer == halves.LINES:
            cards = self._cards.gather(by_lines=True)
        self._cards.attach(cards)
        lessons = {card: self._cards.lessons(card) for card in cards}
        return lessons, halves.weeks_of_halves(cards, lessons, answer)

    def _place(self, card: Card) -> Place:
        return self._table.sheet.place(card.patches[0].row, card.patches[0].column)

    def _days_are_in_order(self, cards: Sequence[Card]) -> bool:
        text = _("The grid names no days. Does a day begin wherever the pairs begin again?")
        answers = Answer(YES, _("yes, from Monday on")), Answer(NO, _("no"))
        is_likely = any(self._when(card.box).turn for card in cards)
        question = Question("days", text, answers, [self._place(cards[0])], guessable=is_likely)
        if self._ask(question) == NO:
            cause = _("Say where the days are, as in: opora import --columns day=@A")
            self._gathering.report.error(self._table.sheet.place(), cause)
            return False
        return True

    def _weeks_drawn_twice(self) -> dict[Box, Held]:
        """Slots that are drawn twice under the same headings differ in something unsaid."""
        frame, seen = self._frame, defaultdict[object, dict[object, list[Box]]](dict)
        boxes = dict.fromkeys(frame.at(row, lane) for row in frame.rows for lane in frame.lanes)
        for box in filter(None, boxes):
            key = self._when(box), box[0].bell or box[1].bell, *self._texts(box).items()
            dated = tuple(one for one in box if one.day is not None)
            seen[key].setdefault(dated, []).append(box)
        again = [list(one.values()) for one in seen.values() if len(one) > 1]
        if len(again) * 2 < len(seen) or not seen:
            return {}
        down, across = again[0][1][0]
        question = Question(
            "twice",
            _("The same days are drawn again under the same headings. What does that mean?"),
            [
                Answer("odd", _("the first are odd weeks, and the second even")),
                Answer("even", _("the first are even weeks, and the second odd")),
                Answer("weekly", _("all are lessons of every week")),
            ],
            [self._table.sheet.place(down.positions[0], across.positions[0])],
            guessable=max(map(len, again)) == 2,
        )
        answer = self._ask(question)
        return {
            box: parity(1 + (turn + (answer == "even")) % 2)
            for drawn in (again if answer != "weekly" else ())
            for turn, own in enumerate(drawn)
            for box in own
        }

    def _texts(self, box: Box) -> dict[str, str]:
        return self._frame.everywhere | box[1].texts | box[0].texts

    def _when(self, box: Box) -> _When:
        texts = self._texts(box)
        days = box[0].day, box[1].day, weekday(texts.get("day", ""))
        date = box[0].date or box[1].date or date_within(texts.get("date", texts.get("day", "")))
        day = next((one for one in days if one is not None), None)
        turn = 0 if self._has_days else box[0].turn + box[1].turn
        return _When(day if self._has_days else turn % 7, date, texts.get("weeks", ""), turn)

    def _entries(self, card: Card, said: Said) -> Iterator[Entry]:
        """A merged cell is one lesson for all the pairs and groups that it covers."""
        covered: dict[_When, dict[Box, None]] = defaultdict(dict)
        for row in card.rows:
            for box in filter(None, (self._frame.at(row, lane) for lane in card.lanes)):
                covered[self._when(box)][box] = None
        for when, boxes in covered.items():
            texts = [self._texts(box) for box in boxes]
            named = {
                field: tuple(
                    dict.fromkeys(owners.owner(field, t[field]) for t in texts if field in t)
                )
                for field in ("teacher", "rooms")
            }
            teachers, rooms = (*named["teacher"], *said.teachers), said.rooms or named["rooms"]
            students = self._students(card, texts)
            if said.groups and (not students or "group" in self._frame.everywhere):
                students = attending(said.groups)
            own = replace(said, teachers=teachers, rooms=rooms)
            entry = entry_of(self._table, self._cards.places(card), own, students)
            entry.day, entry.day_is_assumed, entry.box = when.day, not self._has_days, card.box
            entry.held = (*self._held(when, entry), *entry.held)
            entry.held += tuple(filter(None, [self._fortnight.get(next(iter(boxes)))]))
            entry.bells = _with_time([box[0].bell or box[1].bell for box in boxes], said, entry)
            yield entry

    def _held(self, when: _When, entry: Entry) -> tuple[Held, ...]:
        if when.date:
            return (Held(None, (Run(when.date, when.date),)),)
        if self._is_upper_and_lower and (half := {"в": 1, "н": 2}.get(when.weeks.casefold())):
            return (parity(half),)
        if when.weeks and not held(when.weeks):
            remark = _("“{text}” names no weeks. It is kept as the lesson's note.")
            self._gathering.report.warn(entry.places[0], remark.format(text=when.weeks[:40]))
            entry.notes += (when.weeks,)
        return tuple(filter(None, [held(when.weeks)]))

    def _students(self, card: Card, texts: Sequence[dict[str, str]]) -> Attending:
        """A cell that covers all of a group's subgroups is the whole group's."""
        covered: dict[str, dict[str, None]] = defaultdict(dict)
        for one in texts:
            if "group" in one:
                covered[one["group"]][one.get("subgroup", "")] = None
        found: list[tuple[str, Part | None]] = []
        for heading, parts in covered.items():
            every = set(parts)
            if "subgroup" in card.box[1].texts:
                beside = (self._texts((card.box[0], o)) for o in self._frame.beside(card.rows[0]))
                every = {one.get("subgroup", "") for one in beside if one.get("group") == heading}
            is_whole = every == set(parts) and (
                len(parts) > 1 or "subgroup" not in card.box[0].texts
            )
            for name, own in attending([owners.owner("group", heading)]):
                found += [(name, own)] if is_whole else [(name, _part(one)) for one in parts]
        return tuple(found)

    def _rule(self, cards: Sequence[Card]) -> None:
        """The day has every slot that is drawn, but for those that are only a break."""
        frame = self._frame
        boxes = {frame.at(row, lane) for row in frame.rows for lane in frame.lanes[:40]}
        breaks = {box[0].bell or box[1].bell for box in self._cards.free}
        breaks -= {card.box[0].bell or card.box[1].bell for card in cards}
        busy = {
            name for one in self._gathering.entries[self._before :] for name, _part in one.groups
        }
        for stripe in frame.beside(frame.rows[0]) if frame.rows else ():
            name = owners.owner("group", stripe.texts.get("group", ""))
            self._gathering.idle += [name] * (owners.is_group(name) and name not in busy)
        for box in filter(None, boxes):
            if (rung := box[0].bell or box[1].bell) and (rung not in breaks or rung.first):
                self._gathering.ruled.add((self._when(box).day, rung))

    def _mark_the_rest(self, lessons: set[str]) -> None:
        """A cell outside every slot that reads like one inside is left for the reconciling."""
        sheet, frame, report = self._table.sheet, self._frame, self._gathering.report
        inside = set(frame.rows)
        for row, cells in enumerate(sheet.rows):
            filled = [at for at, cell in enumerate(cells) if cell]
            if row in frame.heading_rows:
                report.marks.row(sheet, row, Mark.HEADER)
                field = frame.heading_rows[row]
                for at in filled if field != "heading" else ():
                    if at not in frame.heading_columns and at not in frame.attributes:
                        report.marks.cell(sheet, row, at, field)
            elif row in inside:
                for at in filled:
                    if at in frame.heading_columns:
                        report.marks.cell(sheet, row, at, frame.heading_columns[at])
                    elif is_free(cells[at]):
                        report.marks.cell(sheet, row, at, Mark.NO_LESSON)
            elif filled and (
                row < min(self._frame.rows[:1], default=0) or lessons.isdisjoint(cells)
            ):
                report.marks.row(sheet, row, Mark.TITLE)
                report.note(sheet.place(row), _("Left out: it stands outside the grid's slots."))


def _part(text: str) -> Part | None:
    try:
        return part_of(text) or groups.subgroup(text)
    except Unreadable:
        return Part(0, name=text)


def _with_time(drawn: Sequence[Bell | None], said: Said, entry: Entry) -> tuple[Bell, ...]:
    """A time in the cell outranks its row's, unless pairs are known by their numbers."""
    bells = tuple(filter(None, dict.fromkeys(drawn)))
    if said.time and not any(one.first is not None for one in bells):
        return (said.time,)
    if said.time and bells and said.time.start != bells[0].start:
        entry.notes += (said.time.text,)
    return bells
