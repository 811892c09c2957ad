"""The lessons that the text of a timetable's cell names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

from solver.model.limits import MOST_PARTS
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.cutting import (
    COURSE,
    NO_VOCABULARY,
    SORTS,
    TEXT,
    Phrase,
    Vocabulary,
    is_unfinished,
    letters,
)
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import Held, held
from storage.formats.sheets.cells.phrases import SUBGROUPS, are_groups, phrases
from storage.formats.sheets.cells.room_phrases import is_a_building, is_room
from storage.formats.sheets.cells.teacher_phrases import is_like_a_surname
from storage.formats.sheets.cells.text import plain

_FREE = re.compile(
    r"(?:(?:short|long|tea|lunch|coffee|prayer|namaz|jumm?ah?|большой|обеденный)(?:and)?)*"
    r"(?:(?:break|lunch)(?:time|hour)?|recess|interval|обед|перерыв|перемена|обід|перерва|pause|pausa"
    r"|almuerzo|almoço|intervalo|receso|recreo|istirahat|ishoma|午休|öğlearası)"
    r"|free(?:period|slot|day)?|off(?:day)?|dayoff|holiday|no(?:class(?:es)?|lectures?)|nil|none|nan?"
    r"|null|empty|x+|х+|нет(?:пары?|занятий)?|окно|выходной(?:день)?|вихідний|праздни\w+|свободно"
    r"|(?:день)?(?:самост\w+?(?:ой|ая|ої|на))?(?:р[ао]бот[аыи]|(?:само)?п[оі]дготовк[аи]|занятий)?"
    r"(?:студент[оаі]в?)?|заня\w+(?:перенесен|отменен)\w*|libre"
)
_PARTICLES = ("ul", "ur", "ud", "bin", "al", "el", "van", "von", "der", "da", "e")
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

    @property
    def has_details(self) -> bool:
        return bool(self.teachers or self.rooms or self.kind)

    @property
    def names_its_weeks(self) -> bool:
        """Whether it says more than that its weeks begin late or end early."""
        is_open = (any(None in run[:2] for run in one.runs) for one in self.held)
        return not all(is_open)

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
    text: str, wanted: frozenset[str] = SORTS, known: Vocabulary = NO_VOCABULARY
) -> tuple[Said, ...]:
    """A lesson may lack its subject, if the text only goes on from another cell."""
    found = [
        phrase._replace(line=number)
        for number, line in enumerate(text.split("\n"))
        for phrase in phrases(line, wanted, known)
    ]
    reading = _Reading(wanted, known)
    lines = text.split("\n")
    for at, phrase in enumerate(found):
        if phrase.sort == TEXT and re.match(
            r"[:,-]$", lines[phrase.line][phrase.start + len(phrase.text) :]
        ):
            phrase = phrase._replace(text=lines[phrase.line][phrase.start :])
        reading.take(phrase, found[at - 1] if at else None, found[at + 1 : at + 12])
    lessons = tuple(reading.done())
    if re.match(r"[A-Z]\. ?[^\W\d]{3}", text) and "teacher" in wanted and not lessons[0].subject:
        return lessons_in(text, wanted - {"teacher"}, known)  # "L. Engleză" is no person
    return lessons


def part_of(text: str) -> Part | None:
    """Of `2 п/г` or `подгр.:1(из 2)`. Subgroup 0 is the whole group."""
    text = re.sub(r"(?i)\b[iі]{1,3}\b", lambda roman: str(len(roman[0])), text)
    number, of, *_rest = *map(int, re.findall(r"\d{1,3}", text)), 0, 0
    return Part(number, of * (number <= of <= MOST_PARTS)) if 0 < number <= MOST_PARTS else None


def with_phrase(said: Said, sort: str, text: str) -> Said:
    match sort:
        case "subject":
            joint = "" if re.search(r"\w-$", said.subject) else " "
            return replace(said, subject=f"{said.subject}{joint}{text}".strip())
        case "kind" if not said.kind:
            return replace(said, kind=text.strip("()"))
        case "teacher":
            return replace(said, teachers=(*said.teachers, text))
        case "rooms":
            bare = text[1:-1] if re.fullmatch(r"\([^()]+\)", text) else text
            both = sorted((*said.rooms[-1:], bare), key=is_a_building)
            if len(both) == 2 and is_a_building(both[1]) and not is_a_building(both[0]):
                return replace(said, rooms=(*said.rooms[:-1], " ".join(both)))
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
    def __init__(self, wanted: frozenset[str], known: Vocabulary) -> None:
        self._wanted, self._known = wanted, known
        self._leading = set(_LEADING)
        self._done: list[Said] = []
        self._now = Said()
        self._closed = False  # whether anything has followed the subject
        self._at_part = Said()  # what had been said when the subgroup was named

    def done(self) -> list[Said]:
        found = [*self._done, self._now] if self._now != Said() else self._done
        return [replace(said, subject=_without_stop(said.subject)) for said in found]

    def take(self, phrase: Phrase, before: Phrase | None, after: Sequence[Phrase]) -> None:
        opens_line = before is None or before.line != phrase.line
        sort = phrase.sort if phrase.sort != TEXT else self._sort_of(phrase, before, after)
        if sort == "next" or (self._now.subject and self._leads(phrase, opens_line, after)):
            self._begin(Said())
            sort = "subject" if sort == "next" else sort
        elif sort in ("subgroup", "weeks") and self._now.has(sort):
            self._vary(sort, phrase.text, before)
        if not self._now.subject and sort not in ("subject", "note"):
            self._leading.add(sort)
        self._closed = bool(self._now.subject) and sort != "subject"
        self._now = with_phrase(self._now, sort, phrase.text)
        if sort == "subgroup":
            self._at_part = self._now

    def _begin(self, said: Said) -> None:
        self._done.append(self._now)
        self._now, self._closed = said, False

    def _leads(self, phrase: Phrase, opens_line: bool, after: Sequence[Phrase]) -> bool:
        """Whether it stands before the next lesson's subject, and not after this one's."""
        rest = [one for one in after if one.sort not in self._leading]
        if phrase.sort not in self._leading or not rest or rest[0].sort != TEXT:
            return False
        following = rest[0]
        if not self._is_known(following.text) and (
            not _may_be_a_subject(following.text) or self._may_be_a_room(following, rest[1:])
        ):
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
        now, text = self._now, phrase.text
        opens_line = before is None or before.line != phrase.line
        own = [one.sort for one in takewhile(lambda one: one.sort != TEXT, after)]
        if not now.subject:
            if "group" in self._wanted and are_groups(text) and len(own) < len(after):
                return "subject" if re.fullmatch(COURSE, text) else "group"
            if "rooms" in self._wanted and now.teachers and self._may_be_a_room(phrase, after):
                return "rooms" if is_room(text) and not re.fullmatch(COURSE, text) else "subject"
            is_aside = re.fullmatch(r"\([^()]+\)", text) and (own or now.has_details)
            return "note" if is_aside else "subject"
        if not self._closed and is_unfinished(now.subject) and not is_room(text):
            return "subject"
        is_coded = re.fullmatch(COURSE, text) and re.fullmatch(COURSE, now.subject) and after
        if letters(text) == letters(now.subject) or (opens_line and is_coded):
            return "next"
        if self._is_known(text) and (opens_line or own or before.sort in self._leading):  # type: ignore[union-attr]
            return "next"
        if sort := self._by_shape(phrase, opens_line, after):
            return sort
        if not self._closed:
            return "subject"
        if _may_be_a_subject(text) and any(map(now.has, own)):
            return "next"
        if self._may_be_a_room(phrase, after):
            return "rooms"
        is_whole = now.teachers or now.rooms or now.held or now.part
        return "next" if opens_line and (own or is_whole) and _may_be_a_subject(text) else "note"

    def _by_shape(self, phrase: Phrase, opens_line: bool, after: Sequence[Phrase]) -> str:
        """What text after a subject is by its own look, if that tells."""
        now, text, wanted = self._now, phrase.text, self._wanted
        if "group" in wanted and not now.groups and are_groups(text) and not _is_a_door(text):
            return "group"
        if "rooms" in wanted and is_room(text) and not (now.rooms and opens_line and after):
            return "rooms"
        is_late = now.teachers and not (now.rooms or opens_line)
        if "rooms" in wanted and is_late and re.fullmatch(r"[A-Z\d][A-Z\d_-]{1,11}", text):
            return "rooms"
        is_next = any(one.sort == "teacher" for one in after[:1])
        is_named = "teacher" in wanted and not (now.teachers or is_next) and _may_be_a_name(text)
        return "teacher" * (is_named or people.is_vacant(text))

    def _is_known(self, text: str) -> bool:
        return letters(text) in self._known.subjects

    def _may_be_a_room(self, phrase: Phrase, after: Sequence[Phrase]) -> bool:
        """Where lessons have rooms, a short name that is no subject is the room of one without."""
        if (
            "rooms" not in self._wanted
            or self._now.rooms
            or len(phrase.text) > 24
            or phrase.text.count(" ") > 2
        ):
            return False
        if any(one.sort == "rooms" for one in after[:2]) or re.fullmatch(r"\w\.", phrase.text):
            return False
        is_named = not phrase.text.lstrip("(")[:1].islower() or len(phrase.text) < 6
        return is_room(phrase.text) or (is_named and (phrase.fenced or self._known.has_rooms))


def _without_stop(subject: str) -> str:
    """A full stop after a whole word only parts the subject from what follows."""
    is_whole = re.search(
        r"(?:[^\W\d]{3}(?:[аеиійоыьяї]|[ео]в|ам|из|нт|ум|рс)|[)\"»#+]|[A-Za-z]{2})\.$", subject
    )
    return subject[:-1] if is_whole else subject.rstrip(":,-")


def _may_be_a_subject(text: str) -> bool:
    first = text.lstrip('"«')[:1]
    is_coded = re.fullmatch(COURSE, text) is not None
    return is_coded or (first.isalpha() and not first.islower() and len(text) > 2)


def _may_be_a_name(text: str) -> bool:
    """Two to four words with capitals, as a line of its own would name a teacher, or initials."""
    words = [one for one in text.strip("()").split() if one not in _PARTICLES]
    if not re.search(r"[^\W\d]{2}", text):
        return False
    if not all(word.isascii() for word in words) and re.search("(?i)[а-я]", text):
        words = re.split("[,/ ]+", text)
        is_named = all if len(words) != 2 else any  # a given name may go with the surname
        return all(map(str.istitle, words)) and is_named(map(is_like_a_surname, words))
    return people.is_maybe_a_person(" ".join(words)) and len(words) <= 4


def _is_a_door(text: str) -> bool:
    return re.fullmatch(r"[A-Z]{1,3}-?\d{3}\w?", text) is not None
