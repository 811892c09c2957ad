"""The phrases of a timetable's cells in classes, so that what is said of one holds for its like."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from storage.formats.sheets.cells.cutting import (
    END,
    OWN_LESSON,
    START,
    Phrase,
    Vocabulary,
    letters,
    shape,
)
from storage.formats.sheets.cells.phrases import INNER_NUMBER
from storage.formats.sheets.cells.sorting import sorted_out
from storage.formats.sheets.places import Place

_LONGEST_END = 3  # words at the end of a subject that may be something else
_LONGEST_PHRASE = 80


class Sample(NamedTuple):
    """All that stands in one slot of one column's owner."""

    text: str
    wanted: frozenset[str]
    place: Place


class Use(NamedTuple):
    text: str
    sort: str  # as it is read; empty if it is several phrases, or a piece of one
    likeness: Hashable  # its look and its place in the cell; None if it is like no other
    is_apart: bool  # whether its lesson's subject is whole without it
    cell: int


def form_of(phrase: str, is_alone: bool) -> re.Pattern[str]:
    """A phrase of letters and digits stands for all that differ from it only in their numbers."""
    form = re.escape(phrase)
    if _is_coded(phrase) and not is_alone:
        form = re.sub(r"\d+(?:(?<=\d\d)[^\W\d]\b)?", lambda _one: r"\d+(?:[^\W\d]\b)?", form)
    if not re.search(r"[^\W_]", phrase):  # a sign may touch a word, but not more of itself
        return re.compile(f"(?<!{re.escape(phrase[0])}){form}(?!{re.escape(phrase[-1])})")
    return re.compile(f"{START}{form}{END}")


def _is_coded(text: str) -> bool:
    return bool(re.search(r"\d", text) and re.search(r"[^\W\d]", text))


class Phrasebook:
    """`known` is what the cells show before the dispatcher says anything."""

    def __init__(self, cells: Sequence[Sample], known: Vocabulary) -> None:
        self._places: dict[str, list[Place]] = defaultdict(list)
        for one in cells:
            self._places[one.text].append(one.place)
        self._cells, self.known = list({one.text: one for one in cells}.values()), known

    def __bool__(self) -> bool:
        return bool(self._cells)

    def __contains__(self, phrase: str) -> bool:
        return phrase in self._uses

    def likes(self, phrase: str) -> list[str]:
        """The other phrases of its shape, or else of its look and its place."""
        if _is_coded(phrase):
            form = form_of(phrase, is_alone=False)
            found = [one for cell in self._cells for one in form.findall(cell.text)]
        elif own := self._uses.get(phrase):
            first = next((one for one in own if one.sort), own[0])
            found = self._class_of(first)
        else:
            found = []
        return [one for one in dict.fromkeys(found) if one != phrase]

    def places(self, phrase: str, likes: Sequence[str] = ()) -> list[Place]:
        form = form_of(phrase, is_alone=True)
        numbers = {at for at, cell in enumerate(self._cells) if form.search(cell.text)}
        if likes and _is_coded(phrase):
            form = form_of(phrase, is_alone=False)
            numbers.update(at for at, cell in enumerate(self._cells) if form.search(cell.text))
        numbers.update(use.cell for one in likes for use in self._uses.get(one, ()))
        return [one for at in sorted(numbers) for one in self._places[self._cells[at].text]]

    def within(self, cell: str) -> list[str]:
        """The phrases of a cell, and then the pieces of them that might be others."""
        lines = set(cell.split("\n"))
        holders = (n for n, one in enumerate(self._cells) if lines <= set(one.text.split("\n")))
        uses = (use for number in list(holders)[:1] for use in self._of_cell(number))
        ranked = sorted((use for use in uses if use.text in cell), key=lambda use: not use.sort)
        return list(dict.fromkeys(use.text for use in ranked))

    @cached_property
    def second_lines(self) -> frozenset[str]:
        """Those that are read as more of the subject, if most cells have one: too many to be so."""
        cells = (sorted_out(text, wanted, self.known) for text, wanted, _place in self._cells)
        subjects = ([one for one in own[0] if one.sort == "subject"] for own in cells if own)
        found = [own[-1].text for own in subjects if own[1:] and own[-1].joint == "\n"]
        return frozenset(found if len(found) > max(3, 0.7 * len(self._cells)) else ())

    def _class_of(self, example: Use) -> list[str]:
        """Unless most cells have one, a phrase must leave a whole subject behind it."""
        if example.likeness is None:
            return []
        same = self._classes[example.likeness]
        if len({use.cell for use in same}) * 2 > len(self._cells):
            return [use.text for use in same]
        return [use.text for use in same if use.is_apart]

    @cached_property
    def _uses(self) -> dict[str, list[Use]]:
        found: dict[str, list[Use]] = defaultdict(list)
        for use in (one for number in range(len(self._cells)) for one in self._of_cell(number)):
            found[use.text].append(use)
        return dict(found)

    @cached_property
    def _classes(self) -> dict[Hashable, list[Use]]:
        found: dict[Hashable, list[Use]] = defaultdict(list)
        for use in (one for own in self._uses.values() for one in own):
            found[use.likeness].append(use)
        return found

    def _of_cell(self, number: int) -> Iterator[Use]:
        text, wanted, _place = self._cells[number]
        lessons = sorted_out(text, wanted, self.known)
        for turn, own in enumerate(lessons):
            for phrase, likeness, is_apart in self._of_lesson(own, is_first=not turn):
                if 0 < len(phrase.text) <= _LONGEST_PHRASE:
                    is_apart &= letters(phrase.text) not in self.known.subjects
                    likeness = likeness and (likeness, _look(phrase.text))
                    yield Use(phrase.text, phrase.sort, likeness, is_apart, number)
        lines = text.split("\n")
        for at, line in enumerate(lines if lines[1:] else ()):
            if len(line) <= _LONGEST_PHRASE:
                is_apart = at > 0 and letters(line) not in self.known.subjects
                yield Use(line, "", (at, len(lines), _look(line)), is_apart, number)

    def _of_lesson(
        self, own: Sequence[Phrase], is_first: bool
    ) -> Iterator[tuple[Phrase, Hashable, bool]]:
        is_taught, subject, before = any(one.sort == "teacher" for one in own), "", ""
        for one in own:
            where = one.sort, before, one.joint, is_taught
            if one.sort != "subject":
                # What a phrase plainly is says nothing of others, unless they are numbers.
                yield one, where if one.is_guessed or not one.text[:1].isalpha() else None, True
            elif subject:
                yield one, where, self._is_whole(subject)
            elif is_first:
                goes_on = sum(other.sort == "subject" for other in own) > 1
                yield one, where if goes_on else None, False
            else:
                yield one._replace(sort=OWN_LESSON), (OWN_LESSON, *where), True
            if one.sort == "subject":
                yield from self._ends(one, subject, is_taught)
                subject += one.text
            before = one.sort

    def _is_whole(self, subject: str) -> bool:
        return letters(subject) in (self.known.order.subjects or self.known.subjects)

    def _ends(
        self, phrase: Phrase, earlier: str, is_taught: bool
    ) -> Iterator[tuple[Phrase, Hashable, bool]]:
        gaps = [one.start() for one in re.finditer(" ", phrase.text)]
        for count, at in enumerate(gaps[::-1][:_LONGEST_END], 1):
            is_whole = self._is_whole(earlier + phrase.text[:at])
            yield phrase.piece("", at), ("last", count, is_taught), is_whole
        for one in INNER_NUMBER.finditer(phrase.text):
            yield phrase.piece("", *one.span()), "within", True
        for at in gaps[:1]:
            is_whole = self._is_whole(phrase.text[at:])
            yield phrase.piece("", 0, at), ("first", is_taught), is_whole


def _look(text: str) -> Hashable:
    if re.search(r"\d", text):
        return shape(text)
    return text[0] == "(", text.isupper(), text.lstrip("(")[:1].islower()
