"""What is left in subjects and notes when a cell's parts have not been told apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import (
    CAPITAL,
    OWN_LESSON,
    Vocabulary,
    is_unfinished,
    letters,
    shape,
    trimmed,
)
from storage.formats.sheets.cells.gaps import may_be
from storage.formats.sheets.cells.held import held
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.phrasebook import Phrasebook
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.cells.teacher_phrases import WORD, is_like_a_surname
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.timetable.entries import Entry
from storage.formats.sheets.timetable.meanings import told_of
from storage.formats.sheets.timetable.strays import Stray

_OF_SUBJECTS = ("subject", OWN_LESSON)
_CODE = re.compile(
    r"\b[A-ZА-ЯЁ]{1,5}\d?[. ]{0,2}(?:0\d\d\d|\d\d?)(?:\.\w{1,3})*\b\.?|\b(?:19|20)\d\d\b"
)
_PERSON = re.compile(rf"{WORD} {CAPITAL}\. ?{CAPITAL}\b\.?|\b{CAPITAL}\. ?{CAPITAL}\. ?{WORD}")
_NO_ROOM = re.compile(r"\w{3} \w\. ?\w\b|\bнед|п/г|п[оі]дгр|\d\d\.\d\d\.\d|\d:\d\d")
_NO_TEACHER = re.compile(r"\d\d")
_FOREIGN = re.compile(
    r"(?i:\b(?:ауд|каб|нед|неделя|тижд|тижні|неч[её]?т?н?|ч[её]тн?|числ|чис|знам|доц|преп|викл"
    r"|п/гр?|п[оі]дгр\w*)\b(?!\.? ?[^\W\d]{3}))"
)
_NUMBERED = re.compile(
    r"(?<![\w.])\d{3}(?!\d\d)|\d[-_]\d{3}|[а-я]\d{3}|\d\d[.:]\d\d|^\d\d?[ ,.](?!курс)"
)
_LEGEND = re.compile(
    r"(?i)справочно|примечани|примітк|условные обозн|декан\b|утверждаю|согласовано"
)
_TAIL = re.compile(rf"(.{{3,}}?)[ ,.]+(\(?(?:[^\W\d]{{1,4}}\.?|{WORD}|\S*\d\S*)\)?|\*+)")


class Residue:
    def __init__(self, entries: Sequence[Entry], known: Vocabulary, book: Phrasebook) -> None:
        self._known, self._book = known, book
        self._counts = spelt = Counter(one.subject for one in entries)
        self._subjects = set(map(letters, spelt))
        self._groups = {letters(name) for one in entries for name, _part in one.groups}
        self._rooms = {letters(name) for one in entries for name in one.rooms}
        self._taught = {one.subject for one in entries if one.teachers}
        self._sharing = Counter(one.places[0] for one in entries)
        self._shapes = {shape(name) for one in entries for name in one.rooms}
        names = (name for one in entries for name in one.teachers)
        self._surnames = {word for name in names for word in re.findall(WORD, name)[:1]}
        self._surnames -= {re.split(r"\W", one)[0] for one in self._taught}
        self._are_capitalised = sum(not one[0].islower() for one in spelt) > 0.85 * len(spelt)
        self._end_in_names = _end_in_names(spelt)
        stems = defaultdict(set)
        for found in filter(None, map(_TAIL.fullmatch, spelt)):
            if letters(found[1]) in self._subjects and not re.fullmatch(r"[IVXІ]+|\d", found[2]):
                stems[found[2]].add(found[0])
        for head, _space, rest in (one.partition(" ") for one in spelt):
            if len(head) < 4 and letters(rest) in self._subjects:
                stems[head].add(f"{head} {rest}")
        # The same short word beside several subjects that also stand alone is a mark of some sort.
        self._marked = {one: mark for mark, own in stems.items() if len(own) > 2 for one in own}

    def in_subject(self, entry: Entry) -> Stray | None:
        text, stray = entry.subject, self._as_a_whole(entry)
        for form, sort in self._known.meanings:
            text = form.sub("", text).strip() if sort in _OF_SUBJECTS else text
        if not text or told_of(text, self._known) in _OF_SUBJECTS:
            return None
        if not stray and entry.box is not None:  # a list's column holds what its heading says
            stray = (
                self._person(entry, text) or self._number(entry, text) or self._rest(entry, text)
            )
        return None if stray and told_of(stray.text, self._known) in _OF_SUBJECTS else stray

    def in_notes(self, entry: Entry) -> Stray | None:
        notes = (one for one in entry.notes if not told_of(one, self._known))
        strays = (self._of_note(entry, one) for one in notes if entry.box is not None)
        return next((one._replace(now="note") for one in strays if one), None)

    def in_names(self, entry: Entry) -> Stray | None:
        """A teacher or a room that looks like something else."""
        named = ("teacher", _NO_TEACHER, entry.teachers), ("rooms", _NO_ROOM, entry.rooms)
        for sort, form, names in named if entry.box is not None else ():
            for name in (one for one in names if told_of(one, self._known) != sort):
                if letters(name) in self._subjects:
                    return Stray(name, "rooms" if is_room(name) else OWN_LESSON, now=sort)
                if form.search(name):
                    likely = "weeks" if held(name) else "rooms" if sort == "teacher" else "note"
                    return Stray(name, likely, now=sort)
        return None

    def _as_a_whole(self, entry: Entry) -> Stray | None:
        text, key = entry.subject, letters(entry.subject)
        if not re.search(r"[^\W\d]|\d{4}", text) or weekday(text) is not None:
            return Stray("")
        is_a_group = re.match(r"[А-ЯЁ]{2,5} ?- ?\d\d\b", text) and not _CODE.fullmatch(text)
        if key in self._groups or is_a_group:
            return Stray(text if re.search(r"\d", text) else "", "group")
        is_unsure = text in self._taught or (entry.box and re.match(r"[A-Z]\. ", text))
        if not is_unsure and people.name_spans(text) and people.is_surely_a_person(text):
            return Stray(text, "teacher")
        if entry.box is not None and key in self._rooms:
            return Stray(text, "rooms")
        return Stray(text) if is_a_legend(entry) else None

    def _person(self, entry: Entry, text: str) -> Stray | None:
        is_lacking = not entry.teachers
        if name := _PERSON.search(text):
            return Stray(name[0], "teacher", is_lacking and text.endswith(name[0]), is_lacking)
        words = list(re.finditer(r"[\w-]+", text))
        for word in words[1:] or words:
            is_known = word[0] in self._surnames
            is_like = word.start() and word[0].istitle() and is_like_a_surname(word[0])
            if is_known or (is_lacking and is_like):
                is_last = is_lacking and word.start() > 0 and len(text) < word.end() + 9
                is_missed = is_last and (is_known or "teacher" in self._known.order.usual)
                return Stray(word[0], "teacher", is_last and is_known, is_missed)
        return None

    def _number(self, entry: Entry, text: str) -> Stray | None:
        is_coded = re.match(r"\d{0,2}[A-Z]{1,5}[ -]?\d", text) is not None
        cased = text.upper() if self._known.is_caseless else text
        blanked = _CODE.sub(lambda code: "_" * len(code[0]), cased)
        if is_coded or not (number := _NUMBERED.search(blanked)):
            return None
        word = next(o for o in re.finditer(r"\S+", text) if o.end() > number.start())
        own = trimmed(word[0])
        if shape(own) not in self._shapes and letters(own) not in self._rooms:
            return Stray(own, "weeks" if held(own) else "rooms" if is_room(own) else "note")
        is_sure = not entry.rooms and word.start() > 0 and word.end() == len(text)
        return Stray(own, "rooms", is_sure, is_sure)

    def _rest(self, entry: Entry, text: str) -> Stray | None:
        if mark := self._marked.get(text):
            return Stray(mark, "note" if entry.kind else "kind")
        if word := _FOREIGN.search(text):
            return Stray(trimmed(text[word.start() :]))
        for at in (one.start() for one in re.finditer(rf"[ /]{CAPITAL}", text)):
            if {letters(text[:at]), letters(text[at:])} <= self._subjects:
                return Stray(text[at + 1 :], OWN_LESSON)
        is_one_word = re.fullmatch(r"(?i)\w{4,}но[йї]", text)  # of several cells
        if (is_kind(text) and len(text) < 8) or is_one_word or self._is_a_fragment(entry):
            return Stray("")
        # What never opens a slot, and lacks the teacher that lessons have, may be no lesson.
        is_late = letters(text) not in self._known.subjects and not (entry.teachers or entry.kind)
        if is_late and self._sharing[entry.places[0]] > 1 and "teacher" in self._known.order.usual:
            return Stray(text, "rooms" if re.search(r"\d\w?$", text) else "note", now=OWN_LESSON)
        return self._hidden_teacher(text) if len(self._taught) * 5 < len(self._counts) else None

    def _hidden_teacher(self, text: str) -> Stray | None:
        """Where next to no lesson has one, it may be what all the subjects end in."""
        ends = [text[one.end() :] for one in re.finditer(" ", text)]
        if line := next((one for one in ends if one in self._book.second_lines), ""):
            is_a_name = may_be("teacher", line) and line.isascii() == text.isascii()
            return Stray(line, "teacher", is_a_name and not line.isupper())
        return Stray(ends[-1], "teacher") if ends and self._end_in_names else None

    def _of_note(self, entry: Entry, note: str) -> Stray | None:
        if _PERSON.search(note) or not self._surnames.isdisjoint(re.findall(WORD, note)):
            return Stray(note, "teacher", len(note.split()) < 3 and may_be("teacher", note))
        if letters(note) in self._subjects and not is_kind(note):
            return Stray(note, OWN_LESSON)
        is_numbered = re.search(r"(?<!\d)\d{3}(?!\d)", note) or letters(note) in self._rooms
        if not entry.rooms and (is_numbered or shape(note) in self._shapes):
            return Stray(note, "rooms", letters(note) in self._rooms)
        if _FOREIGN.search(note) or re.fullmatch(r"[\d, -]+|\*+|\d\d?[./][01]\d\.?", note):
            return Stray(note, "weeks" if held(note) else "note")
        is_named = not entry.teachers and note[:1].isupper() and may_be("teacher", note)
        return Stray(note, "teacher") if is_named else None

    def _is_a_fragment(self, entry: Entry) -> bool:
        text = entry.subject
        is_small = self._are_capitalised and text[0].islower() and self._counts[text] < 3
        return (
            is_small or text[0] == "(" or is_unfinished(text) or text.count("(") != text.count(")")
        )


def _end_in_names(subjects: Collection[str]) -> bool:
    """Whether most end in a word with a capital, and one subject often has several such."""
    parts = (one.rpartition(" ") for one in subjects)
    heads = Counter(head for head, _space, tail in parts if head and tail[:1].isupper())
    repeated = sum(count for count in heads.values() if count > 1)
    return heads.total() > max(5, 0.7 * len(subjects)) and repeated * 3 > len(subjects)


def is_a_legend(entry: Entry) -> bool:
    """Whether it is the title of remarks that were written in a grid's empty slots."""
    return entry.box is not None and _LEGEND.match(entry.subject) is not None
