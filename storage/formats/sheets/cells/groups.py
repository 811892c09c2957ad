"""Groups and subgroups as sheets write them."""

import re
from collections.abc import Collection
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from solver.model.limits import MOST_PARTS
from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, is_blank, one_line, plain

SUBGROUP = r"(?:п/гр?|п[оі]дгр(?:упп?а)?|пг|топша|sub-?group)\.?"
_PART = rf"(?:{SUBGROUP} ?№? ?(\d+(?:/\d+)?)|(\d+)(?:-?я)? ?{SUBGROUP})"
_SUFFIX = re.compile(rf"[ ,(]+{_PART}\)?$| \[(\d+/\d+)\]$", re.IGNORECASE)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi")
_COUNT = re.compile(r" ?\((\d{1,2})\)$")
_JOINT = re.compile(rf"(?i)[;\n]|,(?! ?(?:\d+ ?)?{SUBGROUP})| [+&] |(?<=\b\d{{3}}) (?=\d{{3}}\b)")
_HEADS = re.compile(r"(?<=\w) ?(?:\((?:[1-9]\d|[7-9])\)|[-(] ?\d+ ?(?:чел|студ|ст|ос)\.?\)?(?!\w))")
_PAIRED = re.compile(r"(?<=[^\W\d]{2}) ?[&/] ?(?=[^\W\d]{2})")
_LETTERS = "абвгде"
_LETTERED = re.compile(r"(.*\d[ -]?)([а-е]{1,6})")
_LONGEST_CODE = 24
_LONGEST_RUN = 20  # groups


class Part(NamedTuple):
    """Subgroup `number`, from 1; `of` is 0 unless the sheet says into how many the group splits.

    A subgroup that is known by its name has the number 0.
    """

    number: int
    of: int = 0
    name: str = ""


Attending = tuple[tuple[str, Part | None], ...]  # groups by name, each whole or a part of it


@lru_cache(maxsize=8192)
def is_code(word: str) -> bool:
    """Whether a word is shaped like a group's name: ИТ-21, бГД-231, HY1, ГД/б-23-1-о."""
    shaped = re.fullmatch(r"\w[\w/.-]*", word) and len(word) <= _LONGEST_CODE
    letters = sum(map(str.isalpha, word))
    if not (shaped and letters and re.search(r"\d", word)) or re.search(r"[^\W\d]{10}", word):
        return False
    ordinal = re.fullmatch(r"\d+-?(?:[а-я]{1,3}|st|nd|rd|th|d)\.?", word, re.IGNORECASE)
    return not (ordinal and (word.islower() or len(word) < 3)) and len(word) > 2


@lru_cache(maxsize=4096)
def groups(text: str) -> Attending:
    """The groups in a cell that holds nothing else."""
    found: list[tuple[str, Part | None]] = []
    pieces = _JOINT.split(_HEADS.sub("", text))
    for piece in filter(None, map(str.strip, pieces)):
        if found and piece.isdecimal() and not found[-1][0].isdecimal():
            piece = _in_full(piece, found[-1][0], text)
        several = next((one for one in _splittings(piece) if all(map(is_code, one))), [piece])
        found += map(without_subgroup, several)
    return tuple(dict.fromkeys(found))


def level_of(code: str) -> str:
    """The year of study in a course's code such as `CS301L`; empty if it is no such code."""
    found = re.fullmatch(r"[^\W\d_]{2,5}[ -]?(\d)\d\d[ -]?[^\W\d_]?", code)
    return found[1] if found else ""


def groups_in_run(name: str, known: Collection[str]) -> list[str]:
    """The groups of `ИТ-21-23`, `ИТ-21/22`, `ИТ-2*` or `ИТ-2аб`, if known names bear that out."""
    if stem := re.fullmatch(r"(.*\d.?)(?:\*+|…)", name):
        return [one for one in known if one.startswith(stem[1]) and one[-1] != name[-1]]
    if (run := _LETTERED.fullmatch(name)) and run[2][1:] and run[2] in _LETTERS:
        # A load that tells any groups apart by one letter has no group with several.
        lettered = filter(None, map(_LETTERED.fullmatch, known))
        own = {
            one[2]
            for one in lettered
            if not one[2][1:] or (one[1] == run[1] and one[2] in _LETTERS)
        }
        is_a_run = any(one != run[2] and {*one} & {*run[2]} for one in own)
        return [run[1] + letter for letter in run[2] if is_a_run]
    if "+" in name and (joined := _joined_by_plus(name, known)):
        return joined
    if _PAIRED.search(name) and (joined := _joined_within(name, known)):
        return joined
    found = re.fullmatch(r"(.*?)(\d{2,6}) ?([-–/]|\.{2,3}) ?(?:\1)?(\d{2,6})", name[:60])
    if found is None or len(found[2]) != len(found[4]):
        return []
    first, last = int(found[2]), int(found[4])
    numbers = (first, last) if found[3] == "/" else range(first, last + 1)[:_LONGEST_RUN]
    listed = [f"{found[1]}{number:0{len(found[2])}}" for number in numbers]
    are_known = first < last and listed[0] in known and f"{found[1]}{found[4]}" in known
    return [one for one in listed if one in known] if are_known else []


def _joined_by_plus(name: str, known: Collection[str]) -> list[str]:
    """`Bio+Eco-2` is `Bio-2` and `Eco-2`, if either is named elsewhere, alone or with a third."""

    def members(one: str) -> list[str]:
        *firsts, last = one.split("+")
        tail = re.search(r"(?:-[^-]{1,3})*$", last[:200])
        return [own if own in known else own + (tail[0] if tail else "") for own in firsts] + [last]

    own = members(name)
    if not all(re.match(r"\w", one) for one in own) or re.search(r"\([^)]*\+", name):
        return []
    met = (one for other in known if other != name for one in members(other))
    return [] if {*own}.isdisjoint(met) else own


def _joined_within(name: str, known: Collection[str]) -> list[str]:
    """`Bio&Eco-2` is `Bio-2` and `Eco-2`, if each word stands alone in that place of some name."""
    alone = {pair for one in known for pair in enumerate(one.split("-"))}
    parts = []
    for at, part in enumerate(name.split("-")):
        words = _PAIRED.split(part)
        parts.append(words if all((at, one) in alone for one in words) else [part])
    joined = list(map("-".join, islice(product(*parts), _LONGEST_RUN)))
    return joined if joined[1:] else []


def _splittings(piece: str) -> list[list[str]]:
    found = [words for joint in " +/" if len(words := piece.split(joint)) > 1]
    # After a slash, the short end of `ИБ2-09/23д` is a year and no group.
    is_a_year = re.fullmatch(r"[^/]{6,}/\d\d ?[^\W\d]", piece)
    return [words for words in found if not (is_a_year and words == piece.split("/"))]


def _in_full(digits: str, before: str, text: str) -> str:
    """The second group of `ИТ-21, 22`."""
    stem = re.fullmatch(rf"(.*\D)\d{{{len(digits)}}}", before)
    if stem is None:
        cause = _("“{text}” seems to shorten a list of groups. Write each name in full.")
        raise Unreadable(cause.format(text=text))
    return stem[1] + digits


@lru_cache(maxsize=4096)
def split_off_groups(text: str) -> tuple[str, str, str]:
    """`Maps ГД-1,ГД-2(4)` as what leads, the groups that end it, and the number in brackets."""
    text, count = one_line(text), ""
    if counted := _COUNT.search(text):
        text, count = text[: counted.start()], counted[1]
    end = found.start() if (found := _SUFFIX.search(text)) else len(text)
    start = len(text)
    for word in reversed(list(re.finditer(r"[^\s,;()]+", text[:end]))):
        if not is_code(word[0]):
            break
        start = word.start()
    return text[:start].strip(" ,;("), text[start:].strip(" ,;)"), count


def code_within(text: str) -> str:
    """The last group's name in a file's or a sheet's name, or else all of it."""
    shape = r"(?<![^\W_])[^\W\d_]{1,8}[ _-]?\d[^\W_]*(?:[_-][^\W_]{1,3}(?![^\W_]))*"
    capitals = [one.replace("_", "-") for one in re.findall(shape, text)]
    return next((one for one in reversed(capitals) if not one.islower()), text)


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
    word = re.sub(rf"{SUBGROUP}|№|(?<=\d)-?я|[.,]0+$", "", plain(text)).strip()
    if is_blank(word) or word in ("0", "все", "вся", "вся группа", "all", "whole", "нет", "no"):
        return None
    for series in (_ROMAN, tuple("абвгде"), tuple("abcdef")):
        if word in series:
            return Part(series.index(word) + 1)
    found = re.fullmatch(r"(\d{1,3})(?: ?(?:/|из|of) ?(\d{1,3}))?", word)
    if found and 1 <= int(found[1]) <= int(found[2] or MOST_PARTS) <= MOST_PARTS:
        return None if found[2] == "1" else Part(int(found[1]), int(found[2] or 0))
    if re.search(r"[^\W\d]", word) and not re.search(r"[,;]", word):
        return Part(0, name=one_line(text))
    cause = _("“{text}” is not a subgroup. Write its number, up to {limit}, such as 2 or 2/3.")
    raise Unreadable(cause.format(text=text, limit=MOST_PARTS))
