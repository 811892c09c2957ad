"""A line of a timetable's cell from which phrases are taken one sort after another."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from storage.formats.sheets.cells.text import as_cyrillic

TEXT = "text"  # a phrase of no known sort: a subject, or else a remark
SORTS = frozenset({"subgroup", "weeks", "time", "rooms", "teacher", "kind", "group"})
START, END = r"(?<![^\W_])", r"(?![^\W_])"  # the edges of a word
CAPITAL = "[А-ЯЁІЇЄҐЎӘҒҚҢӨҰҮҺ]"
SMALL = "[а-яёіїєґўәғқңөұүһ'’ʼ`]"
COURSE = r"\d{0,2}[A-Z]{1,5}(?:\d{1,2}[A-Z]{2,3})?[ -]?\d{3,4}[A-Z]?"
_EDGES = " ,;:/\\-–—|·_*"
_UNFINISHED = re.compile(
    r"(?:[:,-]|[^\W\d]{3}\.? (?:[иіИІйвусзко]|по|та|на|для|and|of|in|to|for))$"
)


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """What the whole timetable shows about its words, which one cell cannot."""

    meanings: tuple[tuple[str, str], ...] = ()  # phrases, with the fields that the dispatcher gave
    subjects: frozenset[str] = frozenset()  # the `letters` of those that open a slot
    surnames: frozenset[str] = frozenset()
    kinds: frozenset[str] = frozenset()  # the timetable's own abbreviations
    titles: frozenset[str] = frozenset()  # and those before its teachers' names
    groups: frozenset[str] = frozenset()
    has_rooms: bool = False  # most lessons have theirs in their text
    has_short_rooms: bool = False  # numbers below 100 follow many subjects
    has_stars: bool = False  # a legend says that * is odd weeks and ** even
    numbers: str = ""  # the field of those beside a subject: "1,3 Physics", "Physics (2)"
    cycle: int = 0  # the weeks after which they begin again, if they are weeks


NO_VOCABULARY = Vocabulary()


def letters(text: str) -> str:
    """A text without what differs between two typings of it."""
    return "".join(filter(str.isalnum, as_cyrillic(text)))


def is_unfinished(text: str) -> bool:
    """Whether it ends in a word or a sign that something must follow."""
    return _UNFINISHED.search(text) is not None


class Phrase(NamedTuple):
    sort: str  # the field that it fills, or TEXT
    text: str
    line: int
    start: int
    fenced: bool = False  # it stands after a slash or a bar


class Cutting:
    """What is taken is blanked out with NULs, so that every phrase keeps its place."""

    def __init__(self, line: str) -> None:
        self.line = line
        self.found: list[Phrase] = []

    def blank(self, start: int, end: int, sort: str = "", text: str = "") -> None:
        if sort:
            self.found.append(Phrase(sort, (text or self.line[start:end]).strip(), 0, start))
        self.line = self.line[:start] + "\0" * (end - start) + self.line[end:]

    def take(self, sort: str, form: re.Pattern[str], test: Callable[[str], object] = bool) -> None:
        """If the form has named groups, the first that is not empty is the phrase."""
        for one in list(form.finditer(self.line)):
            text = next(filter(None, one.groupdict().values()), one[0]).partition("\0")[0]
            if test(text):
                self.blank(one.start(), one.end(), sort, text)

    def rest(self) -> Iterator[Phrase]:
        for run in re.finditer(r"(?:(?! [·|] )[^\0·|])+", self.line):
            text = trimmed(run[0])
            if re.search(r"[^\W_]", text):
                before = self.line[max(0, run.start() - 1) : run.end()]
                fenced = re.match(r"\0?[ .]*[/|·]", before) is not None
                yield Phrase(TEXT, text, 0, run.start() + run[0].find(text), fenced)


def trimmed(text: str) -> str:
    """Without the punctuation and the halves of brackets that a taken phrase left."""
    while True:
        bare = text.strip(_EDGES).lstrip(".)]'").rstrip("([")
        if bare.count("(") > bare.count(")"):
            bare = bare.removeprefix("(")
        elif bare.count(")") > bare.count("("):
            bare = bare.removesuffix(")")
        if bare == text:
            return text
        text = bare
