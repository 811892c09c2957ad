"""Rooms that hold several classes at once, which share their seats."""

from solver.kernels.bits import lowest
from solver.kernels.native.library import kernel, seldom
from solver.kernels.solution import Solution
from solver.kernels.tables import NEVER, NONE

SEVERAL = -2


@kernel
def _is_at(s: Solution, lesson: int, slot: int, weeks: int) -> bool:
    during = 0 <= slot - s.at.slot[lesson] < s.t.length[lesson]
    return during and s.t.week_mask[s.at.variant[lesson]] & weeks != 0


@kernel
def _is_full(s: Solution, room: int, slot: int, week: int, lesson: int, a: int, b: int) -> bool:
    """Whether one more class like `lesson` is too many at that moment, without `a` and `b`."""
    t, seats, holder = s.t, s.t.seats[room], s.room_holder[slot, room * s.t.weeks + week]
    if holder != NONE and s.at.room[holder] != room:  # a joined room takes all of it
        return holder != a and holder != b
    classes, students = 1, min(t.students[lesson], seats)
    other = s.first_sharer[room, t.day_of[slot]]
    while other != NONE:
        if other != a and other != b and _is_at(s, other, slot, 1 << week):
            classes += 1
            students += min(t.students[other], seats)
        other = s.next_sharer[other]
    return bool(classes > t.at_once[room] or students > seats)


@seldom
def first_full(s: Solution, room: int, slot: int, variant: int, a: int, b: int) -> int:
    """The first moment, as slot * weeks + week, at which the variant would not fit into the
    room even without the lessons `a` and `b`. NONE if it fits."""
    t, lesson = s.t, s.t.lesson_of[variant]
    for held in range(slot, slot + t.length[lesson]):
        weeks = s.room_weeks[held, room] & t.week_mask[variant]
        while weeks:
            if _is_full(s, room, held, lowest(weeks), lesson, a, b):
                return held * t.weeks + lowest(weeks)
            weeks &= weeks - 1
    return NONE


@seldom
def crowder(s: Solution, lesson: int, room: int, sole: bool) -> int:
    """`room_holder` for a shared room: the cheapest lesson to evict at a moment when it is full.
    One whose leaving is enough is preferred, and with `sole` required."""
    t, slot, variant = s.t, s.at.slot[lesson], s.at.variant[lesson]
    moment = first_full(s, room, slot, variant, lesson, NONE)
    if moment == NONE:
        return NONE
    held = int(moment / t.weeks)
    week = moment - held * t.weeks
    found, least = int(s.room_holder[held, room * t.weeks + week]), 4 * NEVER
    other = s.first_sharer[room, t.day_of[slot]]
    while other != NONE:
        if other != lesson and _is_at(s, other, held, 1 << week):
            leader = t.leader[other]
            price = 1e9 if s.locked[leader] else float(s.eviction_price[s.pricing, leader])
            if first_full(s, room, slot, variant, lesson, other) != NONE:
                price = NEVER if sole else price * 2
            if price < least:
                found, least = other, price
        other = s.next_sharer[other]
    if sole and first_full(s, room, slot, variant, lesson, found) != NONE:
        return SEVERAL
    return found
