"""The lessons that the text of a timetable's cell names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from solver.model.limits import MOST_PARTS
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.cutting import NO_VOCABULARY, SORTS, Phrase, Vocabulary
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import Held, held
from storage.formats.sheets.cells.phrases import SUBGROUPS
from storage.formats.sheets.cells.room_phrases import with_room
from storage.formats.sheets.cells.sorting import sorted_out
from storage.formats.sheets.cells.text import plain

_FREE = re.compile(
    r"(?:(?:short|long|tea|lunch|coffee|prayer|namaz|jumm?ah?|большой|обеденный)(?:and)?)*"
    r"(?:(?:break|lunch)(?:time|hour)?|recess|interval|обед|перерыв|перемена|обід|перерва|pause|pausa"
    r"|almuerzo|almoço|intervalo|receso|recreo|istirahat|ishoma|午休|öğlearası)"
    r"|free(?:period|slot|day)?|off(?:day)?|dayoff|holiday|no(?:class(?:es)?|lectures?)|nil|none|nan?"
    r"|null|empty|x+|х+|нет(?:пары?|занятий)?|окно|выходной(?:день)?|вихідний|праздни\w+|свободно"
    r"|кан[иі]кул[ыи]"
    r"|(?:день)?(?:самост\w+?(?:ой|ая|ої|на))?(?:р[ао]бот[аыи]|(?:само)?п[оі]дготовк[аи]|занятий)?"
    r"(?:студент[оаі]в?)?|заня\w+(?:перенесен|отменен)\w*|libre"
)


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
        return not all(map(_is_open, self.held))

    def has(self, sort: str) -> bool:
        return bool(getattr(self, _FIELDS[sort]))


_FIELDS = {"teacher": "teachers", "group": "groups", "subgroup": "part", "weeks": "held"}
_FIELDS |= {"rooms": "rooms", "kind": "kind", "time": "time", "subject": "subject", "note": "notes"}


def _is_open(weeks: Held) -> bool:
    return any(None in run[:2] for run in weeks.runs)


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
    found: list[Said] = []
    lead: list[Phrase] = []
    for own in sorted_out(text, wanted, known):
        # Weeks that open a line hold for all the lessons that are listed in it.
        if own[0].joint == "\n":
            lead = [one for one in own[:1] if one.sort == "weeks"]
        is_listed = own[0].joint in ";," and not any(one.sort == "weeks" for one in own)
        found += _Variants([*lead * is_listed, *own]).lessons()
    return tuple(found)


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
            names = people.people(text) if re.search(r"\w \w.*, \w+ \w", text) else (text,)
            return replace(
                said, teachers=(*said.teachers, *(re.sub(r"\.\.+$", "", o) for o in names))
            )
        case "rooms":
            return replace(said, rooms=with_room(said.rooms, text))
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


class _Variants:
    """One subject may be given for several subgroups, or in several sets of weeks."""

    def __init__(self, found: Sequence[Phrase]) -> None:
        self._all = [Said()]
        self._marked: dict[str, Said] = {}  # what had been said when each sort was last named
        is_dated = sum(one.sort == "weeks" for one in found) > 1
        subject = Said()
        for at, (sort, text, *_place) in enumerate(found):
            if sort == "subject":
                subject = with_phrase(subject, sort, text)
                continue
            is_varied = sort in ("subgroup", "weeks") or (sort == "kind" and is_dated)
            if is_varied and self._all[-1].has(sort) and not self._narrows(found[at - 1 : at + 1]):
                self._vary(sort)
            self._all[-1] = self._marked[sort] = with_phrase(self._all[-1], sort, text)
        self._subject = _without_stop(subject.subject)

    def lessons(self) -> list[Said]:
        """What one variant lacks, it has from the one before it, or else from the one after."""
        found = self._all
        for at in range(1, len(found)):
            found[at] = _filled(found[at], found[at - 1], is_later=True)
        for at in range(len(found) - 1)[::-1]:
            found[at] = _filled(found[at], found[at + 1], is_later=False)
        return [replace(said, subject=self._subject) for said in found]

    def _narrows(self, pair: Sequence[Phrase]) -> bool:
        """Whether both say when one lesson is held, as `odd weeks, from 1.10` does."""
        if pair[-1].sort != "weeks":
            return False
        both = list(filter(None, (self._all[-1].held[-1], held(pair[-1].text))))
        are_turns = [bool(one.weeks and one.weeks.to_end) for one in both]
        if pair[0].sort == "weeks":
            return any(are_turns) or any(map(_is_open, both))
        return any(are_turns) and any(map(_is_open, both))

    def _vary(self, sort: str) -> None:
        """Where the first teacher or room stands before its mark, so does the next."""
        now, first = self._all.pop(), self._marked[sort]
        teachers, rooms = first.teachers or now.teachers, first.rooms or now.rooms
        later = Said(teachers=now.teachers[len(teachers) :], rooms=now.rooms[len(rooms) :])
        self._all += replace(now, teachers=teachers, rooms=rooms), later


def _filled(said: Said, other: Said, is_later: bool) -> Said:
    """Subgroups that meet at once do not share a room."""
    are_apart = bool(said.held and other.held) and said.held != other.held
    return replace(
        said,
        kind=said.kind or other.kind,
        teachers=said.teachers or other.teachers * (are_apart or is_later),
        rooms=said.rooms or other.rooms * are_apart,
        groups=said.groups or other.groups,
        part=said.part or (other.part if is_later and said.kind in ("", other.kind) else None),
        held=said.held or other.held * is_later,
        time=said.time or other.time,
    )


def _without_stop(subject: str) -> str:
    """A full stop after a whole word only parts the subject from what follows."""
    is_whole = re.search(
        r"(?:[^\W\d]{3}(?:[аеиійоыьяї]|[ео]в|ам|из|нт|ум|рс)|[)\"»#+]|[A-Za-z]{2})\.$",
        subject.lower() if subject.isupper() else subject,
    )
    return subject[:-1] if is_whole else subject.rstrip(":,-").removesuffix(" .")
