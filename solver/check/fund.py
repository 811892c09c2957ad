"""Whether the lessons pinned to one time leave a room for one more."""

from collections import deque
from collections.abc import Iterator

from solver.check.always import crowds
from solver.check.choices import Choices
from solver.check.layout import Placed
from solver.model.weeks import alike_weeks


def room_holders(choices: Choices, ways: list[Placed], rivals: list[int]) -> list[int]:
    """The pinned lessons that together must take every room in `ways`. Empty if a room is left.

    `ways` has the new lesson once for each room that is open to it. `rivals` are the pinned
    lessons that overlap it. A rival is ignored while its phase is still open.
    """
    if any(way.room is None for way in ways):
        return []
    sure = [phases[0] for phases in map(choices.phases, rivals) if len(phases) == 1]
    crowding: set[int] = set()
    for way in ways:
        if way.room in choices.layout.shared:
            if not (found := _crowding(choices, way, sure)):
                return []
            crowding |= found
    if not (ways := [way for way in ways if way.room not in choices.layout.shared]):
        return sorted(crowding)
    sure = _contending(choices, ways, sure)
    own = ways[0]
    for weeks in alike_weeks(own.weeks, frozenset(placed.weeks for placed in sure)):
        for period in range(own.start, own.end):
            present = [m for m in sure if m.weeks & weeks and m.start <= period < m.end]
            if holders := _Fund(choices, present).shut_out(ways):
                return sorted(crowding.union(holders))
    return []


def _crowding(choices: Choices, way: Placed, rivals: list[Placed]) -> set[int]:
    """The rivals that can have no other room than this shared one, if they leave it no space."""
    layout, room = choices.layout, choices.layout.shared[way.room]
    fitting = ((rival, choices.fitting(rival.lesson)) for rival in rivals)
    held = [rival._replace(room=rooms[0]) for rival, rooms in fitting if len(rooms) == 1]
    joined = (one for one in held if room.id in layout.taken(one.room)[1:] and one.overlaps(way))
    full = (crowd.lessons for crowd in crowds(layout, room, [way, *held]))
    found = {one.lesson for one in joined}.union(*(ids for ids in full if way.lesson in ids))
    return found - {way.lesson}


def _contending(choices: Choices, ways: list[Placed], rivals: list[Placed]) -> list[Placed]:
    """The rivals that compete for a room in `ways`, directly or through other rivals."""
    taken = choices.layout.taken
    wanted: set[int | None] = {part for way in ways for part in taken(way.room)}
    joined = [room for room in choices.layout.problem.rooms.values() if room.parts]
    found: list[Placed] = []
    while True:
        wanted.update(*((r.id, *r.parts) for r in joined if not wanted.isdisjoint(r.parts)))
        near = {m.lesson: m for m in rivals if not wanted.isdisjoint(choices.fitting(m.lesson))}
        if not near:
            return found
        found += near.values()
        rivals = [placed for placed in rivals if placed.lesson not in near]
        for rooms in {id(rooms): rooms for rooms in map(choices.fitting, near)}.values():
            wanted.update(part for room in rooms for part in taken(room))


class _Fund:
    """A matching of the lessons at one moment to rooms.

    A joined or shared room is taken only by a lesson that has no other room. That leaves out
    some conflicts, so a failure to match is a proof, but a success is not.
    """

    def __init__(self, choices: Choices, present: list[Placed]) -> None:
        self._choices = choices
        self._fixed: dict[int, int] = {}  # by room: the lesson that can have no other room
        self._holder: dict[int | None, Placed] = {}
        self._blockers: set[int] = set()
        movable = []
        for placed in present:
            rooms = choices.fitting(placed.lesson)
            if len(rooms) == 1:
                self._fixed.update(dict.fromkeys(choices.layout.taken(rooms[0]), placed.lesson))
            elif any(room in rooms for room in choices.layout.shared):
                continue
            elif None not in rooms or choices.room_breach(placed._replace(room=None)):
                movable.append(placed)
        self._movable = movable

    def shut_out(self, ways: list[Placed]) -> list[int]:
        if sum(1 for way in self._not_fixed(iter(ways))) > len(self._movable):
            return []
        for placed in self._movable:
            self._house(placed, None)
        self._blockers.clear()
        return [] if self._house(ways[0], ways) else sorted(self._blockers)

    def _house(self, newcomer: Placed, ways: list[Placed] | None) -> bool:
        """Find an augmenting path, breadth first."""
        wanted_by: dict[int | None, Placed] = {}
        room_of: dict[int, int | None] = {}
        queue = deque([newcomer])
        while queue:
            placed = queue.popleft()
            own = ways if placed is newcomer else None
            # Free rooms are tried first, since finding one ends the search.
            for skip in (self._holder, wanted_by):
                rooms = (
                    self._choices.rooms(placed, skip)
                    if own is None
                    else (way for way in own if way.room not in skip)
                )
                for way in self._not_fixed(rooms):
                    wanted_by[way.room] = placed
                    holder = self._holder.get(way.room)
                    if holder is None:
                        self._shift(way.room, wanted_by, room_of)
                        return True
                    room_of[holder.lesson] = way.room
                    self._blockers.add(holder.lesson)
                    queue.append(holder)
        return False

    def _shift(
        self, room: int | None, wanted_by: dict[int | None, Placed], room_of: dict[int, int | None]
    ) -> None:
        while room is not None:
            self._holder[room] = wanted_by[room]
            room = room_of.get(wanted_by[room].lesson)

    def _not_fixed(self, ways: Iterator[Placed]) -> Iterator[Placed]:
        for way in ways:
            parts = self._choices.layout.taken(way.room)
            if blockers := [self._fixed[part] for part in parts if part in self._fixed]:
                self._blockers.update(blockers)
            else:
                yield way
