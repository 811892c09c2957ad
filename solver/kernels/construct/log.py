"""Turns the trail into events, which makes its changes final."""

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
    cause: int  # of a backtrack: a Blame's
    other: int
    culprit: int


class Log(Flat):
    s: Solution
    told: Places  # the timetable as the events have it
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
            told=Places.empty(lessons),
            entries=np.empty(4 * lessons + _EVENTS_A_CALL, dtype_of(Logged)),
            changed=np.zeros(lessons),
            is_changed=np.zeros(lessons),
        )


@kernel
def has_space(log: Log) -> bool:
    """Whether any one more step's events would fit."""
    return log.count + 2 * len(log.changed) < len(log.entries)


@kernel
def tell(log: Log, kind: int, lesson: int, cause: int) -> None:
    s, told, entry = log.s, log.told, log.entries[log.count]
    log.count += 1
    at = told if kind == BACKTRACK else s.at
    entry.type, entry.lesson, entry.cause = kind, lesson, cause
    entry.slot, entry.variant, entry.room = at.slot[lesson], at.variant[lesson], at.room[lesson]
    if kind == BACKTRACK:
        blame = s.blame[s.t.leader[lesson]]
        entry.cause, entry.other, entry.culprit = blame.cause, blame.other, blame.culprit
        told.slot[lesson] = told.variant[lesson] = told.room[lesson] = NONE
        log.backtracks += 1
    else:
        told.slot[lesson], told.variant[lesson] = at.slot[lesson], at.variant[lesson]
        told.room[lesson] = at.room[lesson]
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
    s, told = log.s, log.told
    for step in range(s.steps):
        lesson = s.trail[step].lesson
        moved = (
            told.slot[lesson] != s.at.slot[lesson] or told.variant[lesson] != s.at.variant[lesson]
        )
        if moved and told.slot[lesson] != NONE:
            tell(log, BACKTRACK, lesson, NONE)
    for step in range(s.steps):
        lesson = s.trail[step].lesson
        if told.slot[lesson] != NONE and told.room[lesson] != s.at.room[lesson]:
            tell(log, ROOM, lesson, NONE)
    for step in range(s.steps):
        lesson = s.trail[step].lesson
        if told.slot[lesson] != s.at.slot[lesson]:
            tell(log, ACTIVATE, lesson, cause if s.pins.slot[lesson] == NONE else PINNED)
    s.steps = 0
