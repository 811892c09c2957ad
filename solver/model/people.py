"""Teachers and students."""

from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class Teacher:
    id: int
    name: str
    _: KW_ONLY
    department: str = ""
    long_name: str = ""
    code: str = ""


class Division(NamedTuple):
    """One way to split a group. Its parts may meet at once; other divisions' parts may not."""

    parts: int
    label: str = ""


@dataclass(frozen=True, slots=True)
class Group:
    """Students. A group with members (a year, say) is their union, and has no divisions."""

    id: int
    name: str
    size: int = 0
    divisions: tuple[Division, ...] = ()
    members: tuple[int, ...] = ()
    _: KW_ONLY
    faculty: str = ""
    year: int = 0  # of study; 0 if it is not known
    part_names: tuple[tuple[Division, tuple[str, ...]], ...] = ()  # where they are not numbers
    long_name: str = ""
    code: str = ""


class Attendee(NamedTuple):
    """A whole group, or one part of one of its divisions."""

    group: int
    division: Division | None = None
    part: int = 0
