"""What the cells of one row or column of a grid are like."""

import re
from collections.abc import Callable, Container, Mapping, Sequence
from typing import TypeVar

from storage.formats.sheets.cells import owners, people
from storage.formats.sheets.cells.groups import SUBGROUP, is_code
from storage.formats.sheets.cells.text import is_formula_error, plain
from storage.formats.sheets.recognise.timetables.headings import field_of

_T = TypeVar("_T")
Line = Mapping[int, str]  # the filled cells of a row or a column, by position
DAYS, TIMES = frozenset({"day", "date"}), frozenset({"period", "time"})
OWNERS = ("group", "teacher", "rooms")
BESIDE = ("subject", "kind", "teacher", "rooms", "weeks", "group", "subgroup", "note")


def share(cells: Sequence[_T], test: Callable[[_T], object]) -> float:
    return sum(bool(test(cell)) for cell in cells) / len(cells)


def names_fields(line: Line, labels: Container[int]) -> bool:
    """Whether a row is like "Subject, Room, Teacher", the columns of `labels` aside."""
    cells = [cell for at, cell in line.items() if at not in labels]
    named = [field_of(cell) for cell in cells if len(cell) < 50]
    is_most = sum(field in BESIDE for field in named) * 2 > len(cells) > 0
    return is_most and (len(cells) > 1 or named == ["subject"])


def are_codes(cell: str) -> bool:
    return all(map(is_code, re.split(r"[\s,;]+", cell)))


def is_weak(cells: Sequence[str]) -> bool:
    """A bare "1" or "A" is only a part of a name."""
    return share(cells, lambda cell: len(cell) < 3) > 0.6


def is_a_subgroup(cell: str) -> bool:
    return (
        re.fullmatch(rf"(?:{SUBGROUP} ?№? ?\w{{1,2}}|\w{{1,2}}(?:-?я)? ?{SUBGROUP})", plain(cell))
        is not None
    )


def is_only_a_person(cell: str) -> bool:
    is_named = people.is_surely_a_person(cell) and not owners.is_group(cell)
    return is_named and len(people.without_people(cell)) < 10


def owner_named(heading: str) -> str:
    if is_formula_error(heading):
        return ""
    fields = {field_of(part) for part in re.split(r"[/\\\n]", heading)} | {field_of(heading)}
    fields |= {"group"} if fields & {"section", "programme"} else set()
    return next((field for field in OWNERS if field in fields), "")


def _names_a_room(cell: str) -> bool:
    """A group's name may have its own room after it."""
    is_named = owners.titled("rooms", cell) or re.match(r"(?i)(?:lab|hall|lt|lh|cr)\b", cell)
    return bool(is_named) and not owners.is_group(re.split(r"[\s(]", cell)[0])


def owner_by_cells(cells: Sequence[str]) -> str:
    if share(cells, is_only_a_person) >= 0.5:
        return "teacher"
    if share(cells, _names_a_room) >= 0.3:
        return "rooms"
    return "group" if share(cells, owners.names_a_group) >= 0.6 else ""
