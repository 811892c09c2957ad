"""The lines and sections of ITC's text files. Each line knows its place, for errors."""

import io
from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeVar

from solver.model import Calendar, Room, Slot
from solver.text.language import _
from storage.errors import InputError
from storage.files import decode

MOST_LINES = 1_000_000
MOST_WORDS = 5_000_000

_SECTIONS = ("COURSES", "ROOMS", "CURRICULA", "UNAVAILABILITY_CONSTRAINTS", "ROOM_CONSTRAINTS")
_QUOTED = 40  # characters of a word that an error repeats
_T = TypeVar("_T")


class Line(NamedTuple):
    file: str
    place: int
    words: list[str]

    def error(self, cause: str) -> InputError:
        return InputError(self.file, _("line {line}").format(line=self.place), cause)

    def quote(self, index: int) -> str:
        word = self.words[index]
        return f'"{word}"' if len(word) <= _QUOTED else f'"{word[:_QUOTED]}..."'

    def expect(self, count: int) -> None:
        if len(self.words) != count:
            cause = _("The number of values should be {expected}, and is {found}.")
            raise self.error(cause.format(expected=count, found=len(self.words)))

    def number(self, index: int, most: int, least: int = 0) -> int:
        if index >= len(self.words):
            raise self.error(_("A number is missing at the end of the line."))
        word = self.words[index]
        if word.isascii() and word.isdigit() and len(word) < 20 and least <= int(word) <= most:
            return int(word)
        cause = _("{value} should be a whole number from {least} to {most}.")
        raise self.error(cause.format(value=self.quote(index), least=least, most=most))

    def slot(self, index: int, calendar: Calendar) -> Slot:
        day = self.number(index, len(calendar.days) - 1)
        return day, self.number(index + 1, len(calendar.periods) - 1)

    def course(self, index: int, courses: Mapping[str, _T]) -> _T:
        if self.words[index] not in courses:
            raise self.error(_("There is no course {name}.").format(name=self.quote(index)))
        return courses[self.words[index]]

    def room(self, index: int, rooms: Mapping[str, Room]) -> Room:
        if self.words[index] not in rooms:
            raise self.error(_("There is no room {name}.").format(name=self.quote(index)))
        return rooms[self.words[index]]


def lines_of(data: bytes, name: str) -> Iterator[Line]:
    """The lines that are not blank."""
    words_left = MOST_WORDS
    content = decode(data, name).rstrip("\x1a")  # DOS ended a file with that
    for place, text in enumerate(io.StringIO(content, newline=None), 1):
        line = Line(name, place, text.split(maxsplit=words_left))
        words_left -= len(line.words)
        if place > MOST_LINES or words_left < 0:
            cause = _("The file is longer than the limit of {lines} lines or {words} values.")
            raise line.error(cause.format(lines=MOST_LINES, words=MOST_WORDS))
        if line.words:
            yield line


class Sections:
    """A problem file: `Field: value` lines, then sections whose lengths those fields give."""

    def __init__(self, data: bytes, name: str) -> None:
        self._header: dict[str, Line] = {}
        self._sections: dict[str, list[Line]] = {}
        self._last = Line(name, 1, [])
        section: list[Line] | None = None
        ended = False
        for line in lines_of(data, name):
            self._last = line
            title = line.words[0].rstrip(":.").upper() if len(line.words) == 1 else ""
            if ended:
                raise line.error(_("There is text after END."))
            if title == "END":
                ended = True
            elif title in _SECTIONS:
                if title in self._sections:
                    raise line.error(_("{name} is listed twice.").format(name=line.quote(0)))
                section = self._sections[title] = []
            elif section is None:
                self._add_field(line)
            else:
                section.append(line)
        if not self._header:
            raise self._last.error(_("The file holds no problem."))
        self.extended = "ROOM_CONSTRAINTS" in self._sections or "roomconstraints" in self._header

    def _add_field(self, line: Line) -> None:
        key, colon, value = " ".join(line.words).partition(":")
        key = key.strip()
        if not colon:
            raise line.error(_("A header line such as 'Days: 5' was expected."))
        if key.lower() in self._header:
            raise line.error(_("{name} is listed twice.").format(name=line.quote(0)))
        self._header[key.lower()] = line._replace(words=[key, *value.split()])

    def number(self, key: str, most: int, least: int = 0) -> int:
        """The value of a header field that holds just one."""
        line = self.header(key)
        value = line.number(1, most, least)
        line._replace(words=line.words[1:]).expect(1)
        return value

    def header(self, key: str) -> Line:
        if key.lower() not in self._header:
            last = next(reversed(self._header.values()))
            raise last.error(_("The header has no {field} line.").format(field=key))
        return self._header[key.lower()]

    def section(
        self, title: str, counted_by: str, width: int | None, most: int = MOST_LINES
    ) -> Iterator[Line]:
        """Its lines, each of `width` words. The header's count shows a file that was cut short."""
        header, count = self.header(counted_by), self.number(counted_by, most)
        if title not in self._sections:
            raise self._last.error(_("The section {section} is missing.").format(section=title))
        lines = self._sections[title]
        for line in lines:
            if width is not None:
                line.expect(width)
            yield line
        if len(lines) != count:
            cause = _("The header gives {expected}, but the section {section} lists {found}.")
            raise header.error(cause.format(expected=count, section=title, found=len(lines)))
