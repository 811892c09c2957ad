"""The phrases of a timetable's cell, each with its sort, parted into lessons."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile

from solver.model.teaching import Teaching, teaching
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import (
    COURSE,
    OWN_LESSON,
    TEXT,
    Phrase,
    Vocabulary,
    is_unfinished,
    letters,
    shape,
)
from storage.formats.sheets.cells.gaps import in_gap, is_a_long_kind, parted
from storage.formats.sheets.cells.phrases import are_groups, phrases
from storage.formats.sheets.cells.room_phrases import HOUSE_NAME, is_a_place, is_room
from storage.formats.sheets.cells.spaced import closed_up
from storage.formats.sheets.cells.teacher_phrases import is_like_a_surname

Sorted = tuple[tuple[Phrase, ...], ...]  # by lesson

_PARTICLES = ("ul", "ur", "ud", "bin", "al", "el", "van", "von", "der", "da", "e")
_LEADING = ("weeks", "subgroup", "kind", "time")  # these may stand before their subject
_ADJECTIVE = re.compile(r"(?i)\w+(?:ая|ый|ое|ича|льна|чна)")
_DATE_OR_TIME = re.compile(r"[0-3]?\d(?:[.,/](?:0\d|1[0-2])|\.[0-5][05])\.?(?:$|,)")
_AHEAD = 12  # phrases that may bear on one


@lru_cache(maxsize=2**15)
def sorted_out(text: str, wanted: frozenset[str], known: Vocabulary) -> Sorted:
    found = []
    for number, line in enumerate(closed_up(text, known.order.words).split("\n")):
        for one in phrases(line, wanted, known.earlier or known):
            is_open = one.sort == TEXT and line[one.end :] in (":", ",", "-")
            found.append(one._replace(line=number, text=one.text + line[one.end :] * is_open))
    lessons = _Sorting(found, wanted, known).lessons()
    is_nameless = not any(one.sort == "subject" for own in lessons[:1] for one in own)
    if re.match(r"[A-Z]\. ?[^\W\d]{3}", text) and "teacher" in wanted and is_nameless:
        return sorted_out(text, wanted - {"teacher"}, known)  # "L. Engleză" is no person
    return lessons


class _Sorting:
    def __init__(self, found: Sequence[Phrase], wanted: frozenset[str], known: Vocabulary) -> None:
        self._left, self._wanted, self._known = list(found[::-1]), wanted, known
        self._leading = set(_LEADING)
        self._lessons: list[list[Phrase]] = []
        self._begin()

    def lessons(self) -> Sorted:
        while self._left:
            self._take(self._left.pop())
        return tuple(tuple(one) for one in self._lessons if one)

    def _begin(self) -> None:
        self._now: list[Phrase] = []
        self._lessons.append(self._now)
        self._had: set[str] = set()
        self._subject = ""

    @property
    def _is_closed(self) -> bool:
        """Whether anything has followed the subject."""
        return bool(self._subject) and self._now[-1].sort != "subject"

    def _take(self, phrase: Phrase) -> None:
        after = self._left[: -_AHEAD - 1 : -1]
        if phrase.sort == TEXT and self._names_a_house(phrase, after):
            room = self._left.pop()
            phrase = phrase._replace(sort="rooms", text=f"{phrase.text} {room.text}", end=room.end)
        sort = self._sort_of(phrase, after) if phrase.sort == TEXT else phrase.sort
        if sort == "kind" and self._ends_the_subject(phrase):
            sort = "subject"
        if sort == "rooms" and self._is_a_date(phrase, after):
            sort = "note"
        if self._subject and (sort == OWN_LESSON or self._leads(phrase, after)):
            self._begin()
        sort = "subject" if sort == OWN_LESSON else sort
        if sort == "subject" and phrase.sort == TEXT:
            ahead = takewhile(lambda one: not self._is_known(one.text), after)
            had = self._had | {one.sort for one in ahead}
            phrase, *rest = parted(phrase, had, self._known)
            self._left += rest[::-1]
        if sort == "subject":
            self._subject = f"{self._subject} {phrase.text}".strip()
        elif not self._subject and sort != "note":
            self._leading.add(sort)
        self._had.add(sort)
        is_guessed = phrase.is_guessed or phrase.sort == TEXT
        text = phrase.text if sort == "subject" else phrase.text.rstrip(":,-")
        self._now.append(phrase._replace(sort=sort, text=text, is_guessed=is_guessed))

    def _ends_the_subject(self, kind: Phrase) -> bool:
        if not self._subject or self._is_closed or kind.joint not in " \n":
            return False
        is_noun = len(kind.text) > 6 and _ADJECTIVE.fullmatch(self._subject) is not None
        return is_noun or letters(self._subject + kind.text) in self._known.order.subjects

    def _is_a_date(self, room: Phrase, after: Sequence[Phrase]) -> bool:
        """Or a time. It is no room where rooms are not like it, and its lesson needs none."""
        order = self._known.order
        if not (order.usual and _DATE_OR_TIME.match(room.text)) or shape(room.text) in order.shapes:
            return False
        has_another = "rooms" in self._had or any(one.sort == "rooms" for one in after)
        return has_another or "rooms" not in order.usual

    def _names_a_house(self, phrase: Phrase, after: Sequence[Phrase]) -> bool:
        """A short name between a teacher and the room that the lesson lacks is that room's."""
        own = list(takewhile(lambda one: one.sort != TEXT, after))
        return (
            bool(self._subject and self._known.subjects and own)
            and self._had & {"teacher", "rooms"} == {"teacher"}
            and (own[0].sort, own[0].text[:1].isdigit()) == ("rooms", True)
            and own[0].joint in " ,-"
            and not any(one.sort == "teacher" for one in own)
            and HOUSE_NAME.fullmatch(phrase.text) is not None
            and not (self._is_known(phrase.text) or is_a_place(phrase.text))
            and not (is_like_a_surname(phrase.text) and " " not in phrase.text)
        )

    def _leads(self, phrase: Phrase, after: Sequence[Phrase]) -> bool:
        """Whether it stands before the next lesson's subject, and not after this one's."""
        rest = [one for one in after if one.sort not in self._leading]
        if phrase.sort not in self._leading or not rest or rest[0].sort not in (TEXT, OWN_LESSON):
            return False
        following, opens_line = rest[0], phrase.joint == "\n"
        if phrase.sort == "weeks" == self._now[0].sort and following.joint == ":":
            return True  # each lesson is labelled with its weeks, whatever its subject looks like
        if not (following.sort == OWN_LESSON or self._is_known(following.text)) and (
            not _may_be_a_subject(following.text) or self._may_be_a_room(following, rest[1:])
        ):
            return False
        if teaching(following.text) is Teaching.EXAM and not self._is_known(following.text):
            return False
        repeats = phrase.sort in self._had
        return (opens_line or repeats) if following.line == phrase.line else opens_line and repeats

    def _sort_of(self, phrase: Phrase, after: Sequence[Phrase]) -> str:
        """What a run of text is, by what stands round it."""
        text, had, opens_line = phrase.text, self._had, phrase.joint == "\n"
        own = [one.sort for one in takewhile(lambda one: one.sort != TEXT, after)]
        if not self._subject:
            return self._sort_of_first(phrase, own, after)
        if not self._is_closed and is_unfinished(self._subject) and not is_room(text):
            return "subject"
        is_coded = re.fullmatch(COURSE, text) and re.fullmatch(COURSE, self._subject) and after
        if letters(text) == letters(self._subject) or (opens_line and is_coded):
            return OWN_LESSON
        if self._is_known(text) and (opens_line or own or self._now[-1].sort in self._leading):
            return OWN_LESSON
        if sort := self._by_shape(phrase, after):
            return sort
        if sort := in_gap(phrase, self._now[-1].sort, {*had, *own}, self._known):
            return sort
        if not self._is_closed:
            is_apart = opens_line and "kind" not in {*had, *own}
            return (
                "kind"
                if is_apart and is_a_long_kind(self._subject, text, self._known)
                else "subject"
            )
        if _may_be_a_subject(text) and not had.isdisjoint(own):
            return OWN_LESSON
        if self._may_be_a_room(phrase, after):
            return "rooms"
        is_whole = not had.isdisjoint(("teacher", "rooms", "weeks", "subgroup"))
        is_next = opens_line and (own or is_whole) and _may_be_a_subject(text)
        return OWN_LESSON if is_next else "note"

    def _sort_of_first(self, phrase: Phrase, own: Sequence[str], after: Sequence[Phrase]) -> str:
        text = phrase.text
        if "group" in self._wanted and are_groups(text) and len(own) < len(after):
            return "subject" if re.fullmatch(COURSE, text) else "group"
        if "teacher" in self._had and self._may_be_a_room(phrase, after):
            return "rooms" if is_room(text) and not re.fullmatch(COURSE, text) else "subject"
        has_details = not self._had.isdisjoint(("teacher", "rooms", "kind"))
        return "note" if re.fullmatch(r"\([^()]+\)", text) and (own or has_details) else "subject"

    def _by_shape(self, phrase: Phrase, after: Sequence[Phrase]) -> str:
        """What text after a subject is by its own look, if that tells."""
        text, lacking, opens_line = phrase.text, self._wanted - self._had, phrase.joint == "\n"
        if "group" in lacking and are_groups(text) and not _is_a_door(text):
            return "group"
        is_late = "rooms" in self._had and opens_line and after
        if "rooms" in self._wanted and is_room(text) and not is_late:
            return "rooms"
        is_last = "teacher" in self._had and "rooms" in lacking and not opens_line
        if is_last and re.fullmatch(r"[A-Z\d][A-Z\d_-]{1,11}", text):
            return "rooms"
        is_next = any(one.sort == "teacher" for one in after[:1])
        is_named = "teacher" in lacking and not is_next and _may_be_a_name(text)
        return "teacher" * (is_named or people.is_vacant(text))

    def _is_known(self, text: str) -> bool:
        return letters(text) in self._known.subjects

    def _may_be_a_room(self, phrase: Phrase, after: Sequence[Phrase]) -> bool:
        """Where lessons have rooms, a short name that is no subject is the room of one without."""
        text = phrase.text
        if "rooms" not in self._wanted - self._had or len(text) > 24 or text.count(" ") > 2:
            return False
        if any(one.sort == "rooms" for one in after[:2]) or re.fullmatch(r"\w\.", text):
            return False
        is_named = not text.lstrip("(")[:1].islower() or len(text) < 6
        is_expected = phrase.joint in "/|·" or "rooms" in self._known.order.usual
        return is_room(text) or (is_named and is_expected)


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
