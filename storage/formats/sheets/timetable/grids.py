"""A grid as entries."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells import groups, owners
from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.cells.held import Day, Held, Run, date_within, held, parity
from storage.formats.sheets.cells.lessons import Said, part_of
from storage.formats.sheets.cells.owners import is_a_part_of
from storage.formats.sheets.cells.text import Unreadable
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.attributes import attending
from storage.formats.sheets.timetable.beside import attach, lessons_of
from storage.formats.sheets.timetable.cards import Card, Cards
from storage.formats.sheets.timetable.dividers import divided, in_turn
from storage.formats.sheets.timetable.entries import Entry, Gathering, entry_of
from storage.formats.sheets.timetable.halves import LINES, Halves, in_weeks
from storage.formats.sheets.timetable.learning import learn
from storage.formats.sheets.timetable.legend import by_legend
from storage.formats.sheets.timetable.margins import mark_the_rest
from storage.formats.sheets.timetable.outlines import outlined
from storage.formats.sheets.timetable.patches import Box, Patches
from storage.formats.sheets.timetable.sides import by_sides, lanes_in_use

_NEAR = 45  # minutes
_MARKS = ("вн", "чз")


class _When(NamedTuple):
    day: int | None
    date: Day | None
    weeks: str
    turn: int


def read_grids(tables: Sequence[Table], gathering: Gathering) -> None:
    """What is learnt from the cells of all serves each."""
    filled = [Patches(table, gathering) for table in tables]
    known = gathering.known = learn(filled, gathering.report)
    for patches in filled:
        _Grid(Cards(patches, known), gathering).read()


class _Grid:
    def __init__(self, reader: Cards, gathering: Gathering) -> None:
        self._reader, self._gathering = reader, gathering
        self._table, self._frame = table, _frame = reader.patches.table, reader.patches.frame
        self._ask = partial(gathering.ask, table)
        self._before = len(gathering.entries)
        marks = (at for one in table.layout.of("weeks") for at in one.columns)
        cells = {table.sheet.cell(row, at) for at in marks for row in table.body}
        # Beside "В" and "З", the letters "Н" and "Ч" are not those of odd and even.
        self._marks = next(
            (own for own in _MARKS if {one.casefold() for one in cells} >= {*own}), ""
        )
        self._fortnight: dict[Box, Held] = {}
        self._in_use: set[int] = set()
        self._has_days = bool(table.layout.of("day", "date"))

    def read(self) -> None:
        lessons = self._lessons()
        lessons |= by_legend(lessons, self._reader.patches, self._gathering.report)
        cards = [card for card, said in lessons.items() if said]
        self._in_use = lanes_in_use(cards, self._frame)
        lessons |= by_sides(lessons, self._in_use, self._place, self._ask)
        if cards and not self._has_days and not self._days_are_in_order(cards):
            return
        self._fortnight = self._weeks_drawn_twice() or self._weeks_untitled(cards)
        for card in cards:
            for said in lessons[card]:
                self._gathering.entries += self._entries(card, said)
        self._rule(cards)
        mark_the_rest(self._reader, self._gathering.report)

    def _lessons(self) -> dict[Card, list[Said]]:
        """With the weeks that their places in their slots and cells give them."""
        reader = self._reader
        cards = outlined(reader.gather(by_lines=False), reader)
        halves = Halves({card: reader.read(card.text) for card in cards})
        question = halves.question(self._place, self._table.sheet)
        is_told = self._gathering.report.questions.expected("halves") is not None
        answer = self._ask(question) if question.places or is_told else ""
        if answer == LINES:
            cards = reader.gather(by_lines=True)
        attach(cards, reader.patches)
        weeks = {card.patches[0][:2]: own for card, own in halves.weeks(answer).items()}
        has_weeks = bool(weeks or self._table.layout.of("weeks")) or any(
            o.box[0].date for o in cards
        )
        cards, meaning = divided(cards, reader, has_weeks, self._ask)
        lessons = {}
        for card in cards:
            half = weeks.get(card.patches[0][:2])
            own = [in_weeks(said, half) for said in lessons_of(card, reader)]
            lessons[card] = in_turn(own, card.turn, meaning)
        return lessons

    def _place(self, card: Card) -> Place:
        return self._reader.patches.place(card.patches[0])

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

    def _weeks_untitled(self, cards: Sequence[Card]) -> dict[Box, Held]:
        """If only the even weeks' block has a title, the same groups' other is the odd weeks'."""
        texts = {card.box: self._texts(card.box) for card in cards}
        titled = {
            (one.get("group"), held(one["weeks"])) for one in texts.values() if "weeks" in one
        }
        bare = {box: one.get("group") for box, one in texts.items() if "weeks" not in one}
        for first in (1, 2):
            again = sum((group, parity(first)) in titled for group in bare.values())
            if {weeks for _group, weeks in titled} == {parity(first)} and again * 2 > len(bare):
                return dict.fromkeys(bare, parity(3 - first))
        return {}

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
            students = tuple(one for one in students if one[0] in said.groups) or students
            own = replace(said, teachers=teachers, rooms=rooms)
            patches = (*card.patches, *(patch for _field, patch in card.attributes))
            places = list(map(self._reader.patches.place, patches))
            entry = entry_of(self._table, places, own, students)
            entry.day, entry.day_is_assumed, entry.box = when.day, not self._has_days, card.box
            entry.held = (*self._held(when, entry), *entry.held)
            entry.held += tuple(filter(None, [self._fortnight.get(next(iter(boxes)))]))
            entry.bells = _with_time([box[0].bell or box[1].bell for box in boxes], said, entry)
            yield entry

    def _held(self, when: _When, entry: Entry) -> tuple[Held, ...]:
        if when.date:
            return (Held(None, (Run(when.date, when.date),)),)
        if len(when.weeks) == 1 and when.weeks.casefold() in self._marks:
            return (parity(self._marks.index(when.weeks.casefold()) + 1),)
        if week := _dated_week(when.weeks):
            return (Held(None, (week,)),)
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
            if any("subgroup" in one for one in texts) and "subgroup" not in card.box[0].texts:
                stripes = self._frame.beside(card.rows[0])
                used = (one for one in stripes if not self._in_use.isdisjoint(one.positions))
                beside = (self._texts((card.box[0], one)) for one in used)
                every = {one.get("subgroup", "") for one in beside if one.get("group") == heading}
            is_whole = every <= set(parts) and (
                len(parts) > 1 or "subgroup" not in card.box[0].texts
            )
            for name, own in attending([owners.owner("group", heading)]):
                found += [(name, own)] if is_whole else [(name, _part(one, name)) for one in parts]
        return tuple(found)

    def _rule(self, cards: Sequence[Card]) -> None:
        """The day has every slot that is drawn, but for those that are only a break."""
        frame = self._frame
        boxes = {frame.at(row, lane) for row in frame.rows for lane in frame.lanes[:40]}
        free = self._reader.patches.free.items()
        breaks = {box[0].bell or box[1].bell for box, own in free if len(own[0].text) > 3}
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


def _dated_week(heading: str) -> Run | None:
    """Of a week that is known by its first day, or like `3 - 8 June`."""
    if (day := date_within(heading)) is None:
        return None
    if (first := re.match(r"(\d\d?) ?[-–] ?\d\d? ", heading)) and int(first[1]) < day.day:
        return Run(day._replace(day=int(first[1])), day)
    if held(heading) != Held(None, (Run(day, day),)):
        return None
    last = date(day.year or 2000, day.month, 1) + timedelta(day.day + 5)
    return Run(day, Day(last.month, last.day, day.year and last.year))


def _part(text: str, group: str) -> Part | None:
    """A subgroup's heading may repeat its group's name."""
    if is_a_part_of(text, group):
        return (
            part_of(text.removeprefix(group))
            if "п" in text[-9:]
            else groups.subgroup(letters(text)[-1])
        )
    try:
        return part_of(text) or groups.subgroup(text)
    except Unreadable:
        return Part(0, name=text)


def _with_time(drawn: Sequence[Bell | None], said: Said, entry: Entry) -> tuple[Bell, ...]:
    """A time in the cell outranks its row's, unless it is near that or the pairs have numbers."""
    bells = tuple(filter(None, dict.fromkeys(drawn)))
    if said.time and said.time.first is not None:  # it names its pairs
        return (said.time,)
    is_near = said.time and bells and abs((said.time.start or 0) - (bells[0].start or 0)) < _NEAR
    if said.time and not (is_near or any(one.first is not None for one in bells)):
        return (said.time,)
    if said.time and bells and said.time.start != bells[0].start:
        entry.notes += (said.time.text,)
    return bells
