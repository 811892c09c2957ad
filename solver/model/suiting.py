"""Which rooms would be wasted on a lesson: special ones, and ones far too large."""

from collections.abc import Collection, Iterable, Mapping

from solver.model.lessons import Lesson
from solver.model.rooms import Room


class Suiting:
    """`asked` has, by lesson, the rooms that rules name for it."""

    def __init__(self, rooms: Mapping[int, Room], asked: Mapping[int, Collection[int]]) -> None:
        self._rooms, self._asked = rooms, asked
        general = [room for room in rooms.values() if room.is_general]
        self._general = tuple(room.id for room in general)
        self._special = tuple(room.id for room in general if room.special)
        self._ordinary = tuple(room.id for room in general if not room.special)
        self._fewest: dict[object, float | None] = {}

    def kept_from(self, lesson: Lesson) -> tuple[int, ...]:
        """The special rooms that the lesson could have, but does not need."""
        if lesson.rooms is not None or self._fewest_seats(lesson, self._ordinary) is None:
            return ()
        asked = self._asked.get(lesson.id, ())
        return tuple(room for room in self._special if room not in asked)

    def ample(self, lesson: Lesson, spare: int) -> float:
        """The most seats that are not too many: `spare` more than it has students, or those of
        the smallest room that suits it."""
        fewest = None
        if lesson.students:
            rooms = self._ordinary if lesson.rooms is None else lesson.rooms
            fewest = self._fewest_seats(lesson, rooms)
            if fewest is None and lesson.rooms is None:
                fewest = self._fewest_seats(lesson, self._general)
        return float("inf") if fewest is None else max(lesson.students + spare, fewest)

    def _fewest_seats(self, lesson: Lesson, rooms: tuple[int, ...]) -> float | None:
        """Of those rooms that have the lesson's equipment and seats. None if there is none."""
        # The lists of general rooms are long, and hashing them for each lesson would be slow.
        key = lesson.rooms or rooms is self._general, lesson.rooms is None, lesson.students
        if (key, lesson.features) not in self._fewest:
            self._fewest[key, lesson.features] = min(self._seats(lesson, rooms), default=None)
        return self._fewest[key, lesson.features]

    def _seats(self, lesson: Lesson, rooms: tuple[int, ...]) -> Iterable[float]:
        for room in map(self._rooms.__getitem__, rooms):
            seats = float("inf") if room.seats is None else room.seats
            if seats >= lesson.students and lesson.features <= room.features:
                yield seats


def times_too_large(seats: int | None, ample: float) -> int:
    """0 for a room of up to `ample` seats, 1 for one up to twice that, and so on."""
    return 0 if seats is None or seats <= ample else int((seats - 1) // ample)
