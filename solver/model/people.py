"""Teachers and students."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class Teacher:
    id: int
    name: str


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


class Attendee(NamedTuple):
    """A whole group, or one part of one of its divisions."""

    group: int
    division: Division | None = None
    part: int = 0
