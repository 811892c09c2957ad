"""Where lessons stand in the week, and where they are pinned."""

from collections.abc import Mapping
from typing import NamedTuple


class Placement(NamedTuple):
    """A lesson's active link, and its room."""

    day: int
    period: int
    phase: int = 0
    room: int | None = None


class Pin(NamedTuple):
    """Where a lesson must stand. A phase or room of None is left to the solver."""

    day: int
    period: int
    phase: int | None = None
    room: int | None = None

    def holds(self, placement: Placement) -> bool:
        return (
            (placement.day, placement.period) == (self.day, self.period)
            and self.phase in (None, placement.phase)
            and self.room in (None, placement.room)
        )


Timetable = Mapping[int, Placement]  # by lesson id; an unplaced lesson is absent
