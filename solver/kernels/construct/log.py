"""Committing the trail: its changes become final, and are logged as events."""

from typing import Annotated, NamedTuple

import numpy as np

from solver.kernels.native.flat import Array, Flat, Ints, dtype_of
from solver.kernels.native.library import kernel
from solver.kernels.solution import BY_MOVES, Places, Solution
from solver.kernels.tables import NONE

ACTIVATE, BACKTRACK, ROOM = range(3)
HEAVIEST, FORCED, RELEASED, PINNED = range(4)  # the causes of an activation
_EVENTS_A_CALL = 20_000


class Logged(NamedTuple):
    type: int
    lesson: int
    slot: int
    variant: int
    room: int
    cause: int  # of an activation, or for a backtrack that of its Blame
    other: int
    culprit: int


class Log(Flat):
    s: Solution
    logged: Places  # the timetable after the events so far
    entries: Annotated[Array, Logged, 1]
    count: int
    activations: int
    backtracks: int
    changed: Ints  # the lessons that have moved since the weights were updated
    changed_count: int
    is_changed: Ints  # [lesson]

    @staticmethod
    def empty(s: Solution) -> "Log":
        lessons = len(s.choice)
        return Log(
            s=s,
            logged=Places.empty(lessons),
            entries=np.empty(4 * lessons + _EVENTS_A_CALL, dtype_of(Logged)),
            changed=np.zeros(lessons),
            is_changed=np.zeros(lessons),
        )


@kernel
def has_space(log: Log) -> bool:
    """Whether any one more step's events would fit."""
    return log.count + 2 * len(log.changed) < len(log.entries)


@kernel
def _add_event(log: Log, kind: int, lesson: int, cause: int) -> None:
    s, logged, entry = log.s, log.logged, log.entries[log.count]
    log.count += 1
    at = logged if kind == BACKTRACK else s.at
    entry.type, entry.lesson, entry.cause = kind, lesson, cause
    entry.slot, entry.variant, entry.room = at.slot[lesson], at.variant[lesson], at.room[lesson]
    if kind == BACKTRACK:
        blame = s.blame[s.t.leader[lesson]]
        entry.cause, entry.other, entry.culprit = blame.cause, blame.other, blame.culprit
        logged.slot[lesson] = logged.variant[lesson] = logged.room[lesson] = NONE
        log.backtracks += 1
    else:
        logged.slot[lesson], logged.variant[lesson] = at.slot[lesson], at.variant[lesson]
        logged.room[lesson] = at.room[lesson]
    if kind == ACTIVATE:
        log.activations += 1
        # The later a lesson was placed, the sooner the release moves it.
        s.eviction_price[BY_MOVES, lesson] = len(s.t.coupling[lesson]) + 1e-2 / log.activations**0.5
    if not log.is_changed[lesson]:
        log.is_changed[lesson] = 1
        log.changed[log.changed_count] = lesson
        log.changed_count += 1


@kernel
def commit(log: Log, cause: int) -> None:
    """Report the trail's net effect, backtracks first, and forget the trail."""
    s, logged = log.s, log.logged
    for position in range(s.trail_size):
        lesson = s.trail[position].lesson
        moved = (
            logged.slot[lesson] != s.at.slot[lesson]
            or logged.variant[lesson] != s.at.variant[lesson]
        )
        if moved and logged.slot[lesson] != NONE:
            _add_event(log, BACKTRACK, lesson, NONE)
    for position in range(s.trail_size):
        lesson = s.trail[position].lesson
        if logged.slot[lesson] != NONE and logged.room[lesson] != s.at.room[lesson]:
            _add_event(log, ROOM, lesson, NONE)
    for position in range(s.trail_size):
        lesson = s.trail[position].lesson
        if logged.slot[lesson] != s.at.slot[lesson]:
            _add_event(log, ACTIVATE, lesson, cause if s.pins.slot[lesson] == NONE else PINNED)
    s.trail_size = 0
