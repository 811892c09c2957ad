"""Teachers, groups and subgroups as loads write them."""

import re
from functools import lru_cache
from typing import NamedTuple

from solver.model.limits import MOST_PARTS
from solver.text.language import _
from storage.formats.load.cells.text import Unreadable, is_blank, one_line, plain

TITLES = (
    r"(?:ст\.? ?)?преп(?:од(?:аватель)?)?|старший преподаватель|доц(?:ент)?|проф(?:ессор)?"
    r"|асс(?:ист(?:ент)?)?|[кд]\. ?[а-я.-]{1,8}\. ?н|dr|prof(?:essor)?|ph\.?d|mrs?|ms"
)
_VACANT = re.compile(
    r"(?:вакан\w*|вак\.?|почас\w*\.?(?: фонд)?|нет|не (?:назначен|определен|указан)\w*"
    r"|(?:ст\.? ?)?преп\.?|vacan\w*|tb[adc]|staff|none|n/a|unassigned)[ №#-]*\(?\d*\)?\?*"
    rf"|(?:{TITLES})?\.? ?\?*|вакан\w* ?[(,].*"
)
_INITIALS = r"(?:[A-ZА-ЯЁ]\.[ -]?){1,2}[A-ZА-ЯЁ]?\.?"
_NEXT_PERSON = re.compile(rf"(?<=[A-ZА-ЯЁ]\.[A-ZА-ЯЁ]\.) (?=[A-ZА-ЯЁ][\w-]+ {_INITIALS})")
_SUBGROUP = r"(?:п/гр?|подгр(?:уппа)?|пг|sub-?group)\.?"
_SUFFIX = re.compile(
    rf"[ ,(]+(?:{_SUBGROUP} ?№? ?(\d+(?:/\d+)?)|(\d+)(?:-?я)? ?{_SUBGROUP})\)?$| \[(\d+/\d+)\]$",
    re.IGNORECASE,
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi")


class Part(NamedTuple):
    """Subgroup `number`, from 1; `of` is 0 unless the load says into how many the group splits."""

    number: int
    of: int = 0


def is_vacant(name: str) -> bool:
    return is_blank(name) or _VACANT.fullmatch(plain(name)) is not None


@lru_cache(maxsize=4096)
def people(text: str) -> tuple[str, ...]:
    """The names in a cell, those of vacant posts included."""
    lines = text.split("\n")
    text = ";".join(lines) if all(" " in line for line in lines) else " ".join(lines)
    found: list[str] = []
    for run in _NEXT_PERSON.sub(";", text).replace(" / ", ";").split(";"):
        names: list[str] = []
        for piece in filter(None, map(str.strip, run.split(","))):
            # "Ivanov, I. I., доц." is one person.
            goes_on = re.fullmatch(rf"{_INITIALS}|(?i:{TITLES})\.?", piece)
            if names and goes_on:
                names[-1] += f", {piece}"
            else:
                names.append(piece)
        found += names
    return tuple(dict.fromkeys(found))


@lru_cache(maxsize=4096)
def groups(text: str) -> tuple[tuple[str, Part | None], ...]:
    """The groups in a cell, each with its subgroup if it has one."""
    found: list[tuple[str, Part | None]] = []
    pieces = re.split(rf"[;\n]|,(?! ?(?:\d+ ?)?{_SUBGROUP})| \+ ", text, flags=re.IGNORECASE)
    for piece in filter(None, map(str.strip, pieces)):
        if found and piece.isdecimal() and not found[-1][0].isdecimal():
            cause = _("“{text}” seems to shorten a list of groups. Write each name in full.")
            raise Unreadable(cause.format(text=text))
        found.append(without_subgroup(piece))
    return tuple(dict.fromkeys(found))


@lru_cache(maxsize=4096)
def without_subgroup(text: str) -> tuple[str, Part | None]:
    """`Physics, п/г 2` as the subject and the subgroup."""
    text = one_line(text)
    found = _SUFFIX.search(text)
    if found is None or not found.start():
        return text, None
    return text[: found.start()], subgroup(found[1] or found[2] or found[3])


def subgroup(text: str) -> Part | None:
    """None is the whole group."""
    word = re.sub(rf"{_SUBGROUP}|№|(?<=\d)-?я|[.,]0+$", "", plain(text)).strip()
    if is_blank(word) or word in ("0", "все", "вся", "вся группа", "all", "whole"):
        return None
    for series in (_ROMAN, tuple("абвгде"), tuple("abcdef")):
        if word in series:
            return Part(series.index(word) + 1)
    found = re.fullmatch(r"(\d{1,3})(?: ?(?:/|из|of) ?(\d{1,3}))?", word)
    if found and 1 <= int(found[1]) <= int(found[2] or MOST_PARTS) <= MOST_PARTS:
        return None if found[2] == "1" else Part(int(found[1]), int(found[2] or 0))
    cause = _("“{text}” is not a subgroup. Write its number, up to {limit}, such as 2 or 2/3.")
    raise Unreadable(cause.format(text=text, limit=MOST_PARTS))
