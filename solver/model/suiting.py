"""Which rooms would be wasted on a lesson: special ones, and ones far too large."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from math import inf
from typing import NamedTuple

from solver.model.lessons import Lesson
from solver.model.rooms import Room


class _Suits(NamedTuple):
    needless: tuple[int, ...]  # special rooms
    fewest_seats: float  # of the rooms that suit it


class Suiting:
    """`asked` has, by lesson, the rooms that rules name for it."""

    def __init__(self, rooms: Mapping[int, Room], asked: Mapping[int, Collection[int]]) -> None:
        self._rooms, self._asked = rooms, asked
        self._general = [room for room in rooms.values() if room.is_general]
        self._in_building: dict[int | None, set[int]] = defaultdict(set)
        for room in self._general:
            self._in_building[room.building].add(room.id)
        self._known: dict[object, _Suits] = {}

    def kept_from(self, lesson: Lesson) -> tuple[int, ...]:
        """The special rooms that the lesson could have, but does not need."""
        needless, asked = self._suits(lesson).needless, self._asked.get(lesson.id)
        return tuple(room for room in needless if room not in asked) if asked else needless

    def ample(self, lesson: Lesson, spare: int) -> float:
        """The most seats that are not too many: `spare` more than it has students, or those of
        the smallest room that suits it."""
        fewest = self._suits(lesson).fewest_seats
        return max(lesson.students + spare, fewest) if lesson.students else inf

    def _suits(self, lesson: Lesson) -> _Suits:
        key = lesson.rooms, lesson.students, lesson.features
        if key not in self._known:
            own = self._general if lesson.rooms is None else [self._rooms[i] for i in lesson.rooms]
            listed = {room.id for room in own}
            # To ask for any room of a building is not to ask for its gym.
            whole = {at for at, rooms in self._in_building.items() if rooms <= listed}
            unasked = {
                room.id
                for room in own
                if room.special and room.is_general and room.building in whole
            }
            if seats := _seats(lesson, (room for room in own if room.id not in unasked)):
                self._known[key] = _Suits(tuple(sorted(unasked)), min(seats))
            else:
                self._known[key] = _Suits((), min(_seats(lesson, own), default=inf))
        return self._known[key]


def _seats(lesson: Lesson, rooms: Iterable[Room]) -> list[float]:
    """Of each of those rooms that has the lesson's equipment, and a seat for every student."""
    seats = (inf if r.seats is None else r.seats for r in rooms if lesson.features <= r.features)
    return [count for count in seats if count >= lesson.students]


def times_too_large(seats: int | None, ample: float) -> int:
    """0 for a room of up to `ample` seats, 1 for one up to twice that, and so on."""
    return 0 if seats is None or seats <= ample else int((seats - 1) // ample)
