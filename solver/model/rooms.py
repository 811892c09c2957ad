"""Rooms, and the buildings that they are in."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Building:
    id: int
    name: str


@dataclass(frozen=True, slots=True)
class Room:
    """A room with parts joins those plain rooms: a lesson in it takes them all."""

    id: int
    name: str
    building: int | None = None
    seats: int | None = None  # None: enough for anyone
    features: frozenset[str] = frozenset()
    parts: tuple[int, ...] = ()
