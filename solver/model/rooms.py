"""Rooms, and the buildings that they are in."""

from collections.abc import Collection
from dataclasses import KW_ONLY, dataclass


@dataclass(frozen=True, slots=True)
class Building:
    id: int
    name: str
    _: KW_ONLY
    campus: str = ""
    travel: tuple[tuple[int, int], ...] = ()  # another building, and the minutes to it or back
    long_name: str = ""
    code: str = ""


@dataclass(frozen=True, slots=True)
class Room:
    """A room with parts joins those plain rooms: a lesson in it takes them all."""

    id: int
    name: str
    building: int | None = None
    seats: int | None = None  # None: enough for anyone
    features: frozenset[str] = frozenset()
    parts: tuple[int, ...] = ()
    _: KW_ONLY
    in_fund: bool = True  # if not, it serves only the lessons that name it
    special: bool = False  # a gym or a lab, best kept for the lessons that need it
    at_once: int = 1  # the classes that it can hold together
    long_name: str = ""
    code: str = ""

    @property
    def is_general(self) -> bool:
        """Whether a lesson that may have any room may have this one."""
        return self.in_fund and not self.parts

    def holds(self, classes: Collection[int]) -> bool:
        """Whether classes of these sizes can be in it at once. One that is too large fills it."""
        seats = self.seats
        seated = seats is None or sum(min(students, seats) for students in classes) <= seats
        return seated and len(classes) <= self.at_once
