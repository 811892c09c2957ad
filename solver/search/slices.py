"""What a slice of a run reports: its events, by lessons' ids, and their net effect."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import overload

from solver.events import Cause, Event, EventType
from solver.kernels.construct.log import ACTIVATE, BACKTRACK
from solver.kernels.construct.victims import FOR_EDIT, FOR_RULE
from solver.kernels.native.flat import Array
from solver.model import Pin, Placement, Timetable
from solver.model.deltas import Moves
from solver.search.tables.numbering import Numbering

Slice = tuple[Sequence[Event], Moves]
NOTHING: Slice = (), {}  # work that has nothing to show yet

_ACTIVATION_CAUSES = (Cause.HEAVIEST, Cause.FORCED, Cause.RELEASE, Cause.PIN)
_BACKTRACK_CAUSES = (Cause.CLASH, Cause.ROOM, Cause.RULE)


class Events(Sequence[Event]):
    """A kernel's log, decoded only as far as it is read."""

    def __init__(self, numbering: Numbering, entries: Array) -> None:
        self._numbering, self._entries = numbering, entries

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Event]:
        return (self._decode(*entry) for entry in self._entries.tolist())

    @overload
    def __getitem__(self, index: int) -> Event: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Event]: ...
    def __getitem__(self, index: int | slice) -> Event | Sequence[Event]:
        if isinstance(index, slice):
            return Events(self._numbering, self._entries[index])
        return self._decode(*self._entries[index].tolist())

    def _decode(
        self, kind: int, lesson: int, slot: int, variant: int, room: int, *why: int
    ) -> Event:
        n = self._numbering
        lesson_id, placement = n.lesson_ids[lesson], n.placement(lesson, slot, variant, room)
        if kind == BACKTRACK:
            return _backtrack(n, lesson_id, placement, *why)
        if kind == ACTIVATE:
            return Event(EventType.ACTIVATE, lesson_id, placement, _ACTIVATION_CAUSES[why[0]])
        return Event(EventType.ROOM, lesson_id, placement, Cause.RELEASE)


def _backtrack(
    n: Numbering, lesson: int, at: Placement, cause: int, other: int, culprit: int
) -> Event:
    if cause == FOR_EDIT:
        return Event(EventType.BACKTRACK, lesson, at, Cause.EDIT)
    rule = n.rules[culprit].id if cause == FOR_RULE else None
    return Event(
        EventType.BACKTRACK, lesson, at, _BACKTRACK_CAUSES[cause], n.lesson_ids[other], rule
    )


def _events_of(
    before: Timetable,
    moves: Moves,
    leave: Callable[[int, Placement], Event],
    cause_of: Callable[[int], Cause],
) -> list[Event]:
    """Backtracks come first, so that no two lessons ever seem to stand in one place."""
    backtracks, rooms, activations = [], [], []
    for lesson, new in moves.items():
        old = before.get(lesson)
        if old and new and old[:3] == new[:3]:
            rooms.append(Event(EventType.ROOM, lesson, new, cause_of(lesson)))
            continue
        if old:
            backtracks.append(leave(lesson, old))
        if new:
            activations.append(Event(EventType.ACTIVATE, lesson, new, cause_of(lesson)))
    return backtracks + rooms + activations


def switch_events(before: Timetable, moves: Moves, cause: Cause) -> list[Event]:
    """The events of replacing one timetable with another."""
    return _events_of(
        before,
        moves,
        lambda lesson, at: Event(EventType.BACKTRACK, lesson, at, cause),
        lambda _: cause,
    )


def edit_events(
    n: Numbering, blame: Array, before: Timetable, moves: Moves, pins: Mapping[int, Pin]
) -> list[Event]:
    """The events of settling an edit. `blame` says why each numbered lesson was taken off."""

    def leave(lesson: int, at: Placement) -> Event:
        number = n.lesson_number.get(lesson)
        return _backtrack(
            n, lesson, at, *((FOR_EDIT, 0, 0) if number is None else blame[number].tolist())
        )

    return _events_of(before, moves, leave, lambda i: Cause.PIN if i in pins else Cause.EDIT)
