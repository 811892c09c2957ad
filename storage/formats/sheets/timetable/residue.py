"""What is left in subjects and notes when a cell's parts have not been told apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import CAPITAL, is_unfinished, letters
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.teacher_phrases import WORD, is_like_a_surname
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.timetable.entries import Entry

_CODE = re.compile(
    r"\b[A-ZА-ЯЁ]{1,5}\d?[. ]{0,2}(?:0\d\d\d|\d\d?)(?:\.\w{1,3})*\b\.?|\b(?:19|20)\d\d\b"
)
_FOREIGN = re.compile(
    rf"{WORD} {CAPITAL}\. ?{CAPITAL}\b|\b{CAPITAL}\. ?{CAPITAL}\. ?{WORD}"
    r"|(?i:\b(?:ауд|каб|нед|неделя|тижд|тижні|неч[её]?т?н?|ч[её]тн?|числ|чис|знам|доц|преп|викл"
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
    def __init__(self, entries: Sequence[Entry]) -> None:
        self._counts = spelt = Counter(one.subject for one in entries)
        self._subjects = set(map(letters, spelt))
        self._groups = {letters(name) for one in entries for name, _part in one.groups}
        self._rooms = {letters(name) for one in entries for name in one.rooms}
        names = (name for one in entries for name in one.teachers)
        self._surnames = {word for name in names for word in re.findall(WORD, name)[:1]}
        self._are_capitalised = sum(not one[0].islower() for one in spelt) > 0.85 * len(spelt)
        stems = defaultdict(set)
        for found in filter(None, map(_TAIL.fullmatch, spelt)):
            if letters(found[1]) in self._subjects and not re.fullmatch(r"[IVXІ]+|\d", found[2]):
                stems[found[2]].add(found[0])
        # The same short word after several subjects that also stand alone is a mark of some sort.
        self._marked = {one for own in stems.values() if len(own) > 3 for one in own}

    def in_subject(self, entry: Entry) -> bool:
        text, key = entry.subject, letters(entry.subject)
        if (
            not re.search(r"[^\W\d]|\d{4}", text)
            or key in self._groups
            or weekday(text) is not None
        ):
            return True
        if not entry.teachers and people.name_spans(text) and people.is_surely_a_person(text):
            return True
        if re.match(r"[А-ЯЁ]{2,5} ?- ?\d\d\b", text) and not _CODE.fullmatch(text):
            return True
        if entry.box is None:  # a list's column holds what its heading says
            return False
        words = re.findall(r"[\w-]+", text)
        is_coded = re.match(r"\d{0,2}[A-Z]{1,5}[ -]?\d", text) is not None
        return (
            text in self._marked
            or key in self._rooms
            or (is_kind(text) and len(text) < 8)
            or _FOREIGN.search(text) is not None
            or (not is_coded and _NUMBERED.search(_CODE.sub("", text)) is not None)
            or not self._surnames.isdisjoint(words[1:] or words)
            or (not entry.teachers and any(o.istitle() and is_like_a_surname(o) for o in words[1:]))
            or is_a_legend(entry)
            or re.fullmatch(r"(?i)\w{4,}но[йї]", text) is not None  # one word of several cells
            or self._is_a_fragment(entry)
            or self._is_two(text)
        )

    def in_notes(self, entry: Entry) -> bool:
        return entry.box is not None and any(
            _FOREIGN.search(note)
            or letters(note) in self._subjects
            or not self._surnames.isdisjoint(re.findall(WORD, note))
            or (not entry.rooms and re.search(r"(?<!\d)\d{3}(?!\d)", note))
            or re.fullmatch(r"[\d, -]+|\*+", note)
            for note in entry.notes
        )

    def _is_a_fragment(self, entry: Entry) -> bool:
        text = entry.subject
        is_small = self._are_capitalised and text[0].islower() and self._counts[text] < 3
        return (
            is_small or text[0] == "(" or is_unfinished(text) or text.count("(") < text.count(")")
        )

    def _is_two(self, text: str) -> bool:
        cuts = (one.start() for one in re.finditer(rf"[ /]{CAPITAL}", text))
        return any({letters(text[:at]), letters(text[at:])} <= self._subjects for at in cuts)


def is_a_legend(entry: Entry) -> bool:
    """Whether it is the title of remarks that were written in a grid's empty slots."""
    return entry.box is not None and _LEGEND.match(entry.subject) is not None
