"""The lessons that the text of a timetable's cell names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

from solver.model.limits import MOST_PARTS
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import Held, held
from storage.formats.sheets.cells.phrases import (
    COURSE,
    SORTS,
    SUBGROUPS,
    TEXT,
    Meanings,
    Phrase,
    are_groups,
    is_room,
    phrases,
)
from storage.formats.sheets.cells.text import plain

_FREE = re.compile(
    r"(?:(?:short|long|tea|lunch|coffee|prayer|namaz|jumm?ah?|большой|обеденный)(?:and)?)*"
    r"(?:(?:break|lunch)(?:time|hour)?|recess|interval|обед|перерыв|перемена|обід|перерва|pause|pausa"
    r"|almuerzo|almoço|intervalo|receso|recreo|istirahat|ishoma|午休|öğlearası)"
    r"|free(?:period|slot|day)?|off(?:day)?|dayoff|holiday|no(?:class(?:es)?|lectures?)|nil|none|nan?"
    r"|null|empty|x+|х+|нет(?:пары?|занятий)?|окно|выходной(?:день)?|вихідний|праздни\w+|свободно"
    r"|(?:день)?самостоятельн\w\w(?:работ[аы]|подготовк[аи]|занятий)|деньсамоподготовки|libre|"
)
_PARTICLES = ("ul", "ur", "ud", "bin", "al", "el", "van", "von", "der", "da", "e")
_SURNAMES = re.compile(
    r"(?:[А-ЯЁ][а-яё]+(?:[оеё]ва?|[^ц]ина?|[сцн]кая|[сц]кий|ная|ко|[ую]к)\b[,/ ]{0,3})+"
)
_LEADING = ("weeks", "subgroup", "kind", "time")  # these may stand before their subject


@dataclass(frozen=True, slots=True)
class Said:
    """What is said of one lesson."""

    subject: str = ""
    kind: str = ""
    teachers: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    part: Part | None = None
    more_parts: tuple[Part, ...] = ()  # that sit with it
    held: tuple[Held, ...] = ()  # it meets in the weeks that all of these allow
    time: Bell | None = None
    notes: tuple[str, ...] = ()

    def has(self, sort: str) -> bool:
        return bool(getattr(self, _FIELDS[sort]))


_FIELDS = {"teacher": "teachers", "group": "groups", "subgroup": "part", "weeks": "held"}
_FIELDS |= {"rooms": "rooms", "kind": "kind", "time": "time", "subject": "subject", "note": "notes"}


@lru_cache(maxsize=2**14)
def is_free(text: str) -> bool:
    """Whether a cell says only that there is no lesson: a dash, `Lunch`, `выходной`."""
    bare = re.sub(r"\d\d?[:.]\d\d(?: ?[ap]m)?(?: to)?", "", plain(text[:200]))
    return _FREE.fullmatch("".join(filter(str.isalnum, bare))) is not None or bare == "0"


@lru_cache(maxsize=2**15)
def lessons_in(
    text: str, wanted: frozenset[str] = SORTS, meanings: Meanings = ()
) -> tuple[Said, ...]:
    """A lesson may lack its subject, if the text only goes on from another cell."""
    found = [
        phrase._replace(line=number)
        for number, line in enumerate(text.split("\n"))
        for phrase in phrases(line, wanted, meanings)
    ]
    reading = _Reading(wanted)
    for at, phrase in enumerate(found):
        reading.take(phrase, found[at - 1] if at else None, found[at + 1 : at + 12])
    return tuple(reading.done())


def part_of(text: str) -> Part | None:
    """Of `2 п/г` or `подгр.:1(из 2)`. Subgroup 0 is the whole group."""
    text = re.sub(r"(?i)\b[iі]{1,3}\b", lambda roman: str(len(roman[0])), text)
    number, of, *_rest = *map(int, re.findall(r"\d{1,3}", text)), 0, 0
    return Part(number, of * (number <= of <= MOST_PARTS)) if 0 < number <= MOST_PARTS else None


def with_phrase(said: Said, sort: str, text: str) -> Said:
    match sort:
        case "subject":
            return replace(said, subject=f"{said.subject} {text}".strip())
        case "kind" if not said.kind:
            return replace(said, kind=text.strip("()"))
        case "teacher":
            return replace(said, teachers=(*said.teachers, text))
        case "rooms":
            bare = text[1:-1] if re.fullmatch(r"\([^()]+\)", text) else text
            return replace(said, rooms=(*said.rooms, bare))
        case "group":
            return replace(said, groups=(*said.groups, text.strip("()")))
        case "subgroup" if SUBGROUPS.fullmatch(text):
            first, *others = (part_of(one) for one in text.split(","))
            return replace(said, part=first, more_parts=tuple(filter(None, others)))
        case "subgroup" if part := part_of(text):
            return replace(said, part=part)
        case "subgroup" if re.search("0", text):
            return said
        case "weeks" if weeks := held(text):
            return replace(said, held=(*said.held, weeks))
        case "time" if time := bell(text):
            return replace(said, time=time)
    return replace(said, notes=(*said.notes, text))


class _Reading:
    def __init__(self, wanted: frozenset[str]) -> None:
        self._wanted = wanted
        self._done: list[Said] = []
        self._now = Said()
        self._closed = False  # whether anything has followed the subject
        self._at_part = Said()  # what had been said when the subgroup was named

    def done(self) -> list[Said]:
        return [*self._done, self._now] if self._now != Said() else self._done

    def take(self, phrase: Phrase, before: Phrase | None, after: Sequence[Phrase]) -> None:
        opens_line = before is None or before.line != phrase.line
        sort = phrase.sort if phrase.sort != TEXT else self._sort_of(phrase, before, after)
        if sort == "next" or (self._now.subject and self._leads(phrase, opens_line, after)):
            self._begin(Said())
            sort = "subject" if sort == "next" else sort
        elif sort in ("subgroup", "weeks") and self._now.has(sort):
            self._vary(sort, phrase.text, before)
        self._closed = bool(self._now.subject) and sort != "subject"
        self._now = with_phrase(self._now, sort, phrase.text)
        if sort == "subgroup":
            self._at_part = self._now

    def _begin(self, said: Said) -> None:
        self._done.append(self._now)
        self._now, self._closed = said, False

    def _leads(self, phrase: Phrase, opens_line: bool, after: Sequence[Phrase]) -> bool:
        """Whether it stands before the next lesson's subject, and not after this one's."""
        rest = (one for one in after if one.sort not in _LEADING)
        following = next(rest, None)
        if phrase.sort not in _LEADING or following is None or following.sort != TEXT:
            return False
        if not _may_be_a_subject(following.text):
            return False
        repeats = self._now.has(phrase.sort)
        return (opens_line or repeats) if following.line == phrase.line else opens_line and repeats

    def _vary(self, sort: str, text: str, before: Phrase | None) -> None:
        """A second subgroup, or other dates, of the same subject."""
        now = self._now
        if sort == "weeks":
            earlier, later = now.held[-1], held(text)
            narrows = later and any(one.weeks and one.weeks.to_end for one in (earlier, later))
            if not narrows or (before and before.sort != "weeks"):
                self._begin(replace(now, held=(), rooms=()))
            return
        first = self._at_part
        if first.teachers or first.rooms:  # each subgroup follows its teacher
            rooms = now.rooms if not first.rooms else first.rooms
            self._now = replace(now, teachers=first.teachers, rooms=rooms)
            teachers = now.teachers[len(first.teachers) :] or first.teachers
            self._begin(replace(now, teachers=teachers, rooms=now.rooms[len(rooms) :], part=None))
        else:
            self._begin(replace(now, teachers=(), rooms=(), part=None))

    def _sort_of(self, phrase: Phrase, before: Phrase | None, after: Sequence[Phrase]) -> str:
        """What a run of text is, by what stands round it; "next" if it begins another lesson."""
        now, text, wanted = self._now, phrase.text, self._wanted
        opens_line = before is None or before.line != phrase.line
        if not now.subject:
            if "group" in wanted and are_groups(text) and any(o.sort == TEXT for o in after):
                return "subject" if re.fullmatch(COURSE, text) else "group"
            is_late = now.teachers and not re.fullmatch(COURSE, text)
            return "rooms" if is_late and is_room(text) else "subject"
        if plain(text) == plain(now.subject):
            return "next"
        if (
            opens_line
            and re.fullmatch(COURSE, text)
            and re.fullmatch(COURSE, now.subject)
            and after
        ):
            return "next"
        if "group" in wanted and not now.groups and are_groups(text) and not _is_a_door(text):
            return "group"
        if "rooms" in wanted and is_room(text) and not (now.rooms and opens_line and after):
            return "rooms"
        if (
            "rooms" in wanted
            and now.teachers
            and not (now.rooms or opens_line)
            and _is_a_code(text)
        ):
            return "rooms"
        if people.is_vacant(text):
            return "teacher"
        named = "teacher" in wanted and not now.teachers and _may_be_a_name(text)
        # One word and a room, under a subject that has neither, are a surname and its room.
        is_housed = not now.rooms and [one.sort for one in after[:1]] == ["rooms"]
        if "teacher" in wanted and not now.teachers and is_housed and not self._closed:
            named = named or re.fullmatch(r"[А-ЯЁ][а-яё]+", text) is not None
        if named and not any(one.sort == "teacher" for one in after[:1]):
            return "teacher"
        if not self._closed:
            return "subject"
        own = [one.sort for one in takewhile(lambda one: one.sort != TEXT, after)]
        if _may_be_a_subject(text) and (any(map(now.has, own)) or (opens_line and own)):
            return "next"
        if phrase.fenced and not now.rooms and "rooms" in wanted and len(text) < 16:
            return "rooms"
        is_whole = now.teachers or now.rooms or now.held
        return "next" if opens_line and is_whole and _may_be_a_subject(text) else "note"


def _may_be_a_subject(text: str) -> bool:
    first = text.lstrip('"«')[:1]
    is_coded = re.fullmatch(COURSE, text) is not None
    return is_coded or (first.isalpha() and not first.islower() and len(text) > 2)


def _may_be_a_name(text: str) -> bool:
    """Two to four words with capitals, as a line of its own would name a teacher, or initials."""
    words = [one for one in text.strip("()").split() if one not in _PARTICLES]
    if not re.search(r"[^\W\d]{2}", text):
        return False
    if not all(word.isascii() for word in words) and re.search("[а-я]", text):
        return _SURNAMES.fullmatch(text) is not None
    return people.is_maybe_a_person(" ".join(words)) and len(words) <= 4


def _is_a_code(text: str) -> bool:
    return re.fullmatch(r"[A-Z\d][A-Z\d_-]{1,11}", text) is not None


def _is_a_door(text: str) -> bool:
    return re.fullmatch(r"[A-Z]{1,3}-?\d{3}\w?", text) is not None
