"""A line of a timetable's cell from which phrases are taken one sort after another."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from storage.formats.sheets.cells.text import as_cyrillic

TEXT = "text"  # a phrase of no known sort: a subject, or else a remark
OWN_LESSON = "lesson"  # a subject that begins another lesson of its cell
TURNS = ("odd", "even")  # what the dispatcher may say of a mark that stands for those weeks
SORTS = frozenset({"subgroup", "weeks", "time", "rooms", "teacher", "kind", "group"})
START, END = r"(?<![^\W_])", r"(?![^\W_])"  # the edges of a word
CAPITAL = "[А-ЯЁІЇЄҐЎӘҒҚҢӨҰҮҺ]"
SMALL = "[а-яёіїєґўәғқңөұүһ'’ʼ`]"
COURSE = r"\d{0,2}[A-Z]{1,5}(?:\d{1,2}[A-Z]{2,3})?[ -]?\d{3,4}[A-Z]?"
_EDGES = " ,;:/\\-–—|·_*"
_UNFINISHED = re.compile(
    r"(?:[:,-]|[^\W\d]{3}\.? (?:[иіИІйвусзко]|по|та|на|для|and|of|in|to|for))$"
)
_ASIDE = re.compile(r" ?\([^()]*\)$")

Meanings = tuple[tuple[re.Pattern[str], str], ...]  # forms of phrases, with their sorts


class Record(NamedTuple):
    sign: str  # that parts its fields
    sorts: tuple[str, ...]


class Order(NamedTuple):
    """How a timetable writes a lesson, by the cells that leave no doubt."""

    usual: tuple[str, ...] = ()  # the sorts that many lessons have, as they follow one another
    habits: frozenset[tuple[str, str, str]] = frozenset()  # a sort, a joint and the next sort
    subjects: frozenset[str] = frozenset()  # the `letters` of those that nothing can be left in
    words: frozenset[str] = frozenset()  # of those subjects, in lower case
    kinds: frozenset[str] = frozenset()  # that many lessons have, as they are written
    shapes: frozenset[str] = frozenset()  # that many rooms have
    has_capital_names: bool = False  # its teachers are written in capitals


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """What the whole timetable shows about its words, which one cell cannot."""

    # What the dispatcher has said: forms that hold wherever they stand, and whole phrases.
    meanings: Meanings = ()
    likes: Mapping[str, str] = field(default_factory=dict)
    subjects: frozenset[str] = frozenset()  # the `letters` of those that open a slot
    surnames: frozenset[str] = frozenset()
    kinds: frozenset[str] = frozenset()  # the timetable's own abbreviations
    titles: frozenset[str] = frozenset()  # and those before its teachers' names
    groups: frozenset[str] = frozenset()
    room_shapes: frozenset[str] = frozenset()  # those with letters that many rooms have
    record: Record | None = None  # the form of most lines, if they have one
    has_dates: bool = False  # many lessons have theirs, so a bare 30.05 is one
    has_weeks: bool = False  # many have their weeks' numbers, so a bare 3-13 is weeks
    has_short_rooms: bool = False  # numbers below 100 follow many subjects
    is_caseless: bool = False  # it is in Cyrillic, and all in capitals or all without
    has_stars: bool = False  # a legend says that * is odd weeks and ** even
    numbers: str = ""  # the field of those beside a subject: "1,3 Physics", "Physics (2)"
    cycle: int = 0  # the weeks after which they begin again, if they are weeks
    order: Order = field(default_factory=Order)
    # Subjects and order change no cut, so the cuts that were made before they were known serve.
    earlier: "Vocabulary | None" = None


NO_VOCABULARY = Vocabulary()


def is_caseless(texts: Iterable[str]) -> bool:
    whole = " ".join(texts)
    return (whole.isupper() or whole.islower()) and re.search(CAPITAL, whole.upper()) is not None


def letters(text: str) -> str:
    """A text without what differs between two typings of it."""
    return "".join(filter(str.isalnum, as_cyrillic(text)))


def is_unfinished(text: str) -> bool:
    """Whether it ends in a word or a sign that something must follow."""
    return _UNFINISHED.search(text) is not None


def shape(text: str) -> str:
    """The same for `УЛК417` and `УЛК112а`, and for `9.00` and `8.30`."""
    bare = re.sub(r"(?<=\d\d)[^\W\d]\b", "", _ASIDE.sub("", text) or text)
    if re.search(r"[^\W\d]", bare):
        return re.sub(r"\d+", "9", bare)
    return re.sub(r"\d+", lambda one: "999" if len(one[0]) > 2 else "9", bare)


class Phrase(NamedTuple):
    sort: str  # the field that it fills, or TEXT
    text: str
    line: int
    start: int
    end: int
    joint: str = " "  # the sign that parts it from the phrase before; a line's first has "\n"
    is_guessed: bool = False  # only what stands round it showed its sort

    def piece(self, sort: str, start: int, end: int | None = None) -> "Phrase":
        """Some of its text, as a phrase of its own."""
        text = trimmed(self.text[start:end])
        at = self.start + self.text.find(text, start)
        return Phrase(sort, text, self.line, at, at + len(text), " " if start else self.joint)


class Cutting:
    """What is taken is blanked out with NULs, so that every phrase keeps its place."""

    def __init__(self, line: str) -> None:
        self.line = line
        self.found: list[Phrase] = []

    def blank(self, start: int, end: int, sort: str = "", text: str = "") -> None:
        if sort:
            self.found.append(Phrase(sort, (text or self.line[start:end]).strip(), 0, start, end))
        self.line = self.line[:start] + "\0" * (end - start) + self.line[end:]

    def take(self, sort: str, form: re.Pattern[str], test: Callable[[str], object] = bool) -> None:
        """If the form has named groups, the first that is not empty is the phrase."""
        for one in list(form.finditer(self.line)):
            text = next(filter(None, one.groupdict().values()), one[0]).partition("\0")[0]
            if test(text):
                self.blank(one.start(), one.end(), sort, text)

    def rest(self) -> Iterator[Phrase]:
        for run in re.finditer(r"(?:\([^()\0]*\)|[^\0·|])+", self.line):
            text = trimmed(run[0])
            if re.search(r"[^\W_]", text):
                start = run.start() + run[0].find(text)
                yield Phrase(TEXT, text, 0, start, start + len(text))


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
