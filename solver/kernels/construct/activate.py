"""Activating a link: the one way in which the search places a lesson."""

from solver.kernels.construct.rooms import find_room
from solver.kernels.construct.victims import (
    FOR_AGENDA,
    FOR_RULE,
    clear_room,
    evict,
    eviction_price,
    mend_agenda,
    mend_set,
)
from solver.kernels.native.library import kernel
from solver.kernels.rules.pairs import against_placed
from solver.kernels.solution import Solution, covered, new_stamp, place
from solver.kernels.tables import NEVER, NONE

ANY_PRICE = NEVER / 2


@kernel
def is_pinned(s: Solution, leader: int) -> bool:
    for coupled in s.t.coupling[leader]:  # noqa: SIM110
        if s.pins.slot[coupled.lesson] != NONE:
            return True
    return False


@kernel
def is_allowed(s: Solution, leader: int, phase: int, slot: int) -> bool:
    """Whether the link exists: no hard rule of the lesson family bars it, nor any pin."""
    t = s.t
    if t.barred[t.variants[leader] + phase, slot] != NONE:
        return False
    for coupled in t.coupling[leader]:
        pinned, variant = s.pins.slot[coupled.lesson], s.pins.variant[coupled.lesson]
        if pinned != NONE and pinned != slot + coupled.offset:
            return False
        if variant != NONE and variant != t.variants[coupled.lesson] + phase:
            return False
    return True


@kernel
def _price_once(s: Solution, lesson: int, stamp: int) -> float:
    leader = s.t.leader[lesson]
    if s.lesson_mark[leader] == stamp:
        return 0.0
    s.lesson_mark[leader] = stamp
    return eviction_price(s, leader)


@kernel
def least_price(s: Solution, leader: int, phase: int, start: int) -> float:
    """A lower bound on the link's price: that of the lessons that it plainly clashes with."""
    t, stamp, price = s.t, new_stamp(s), 0.0
    for coupled in t.coupling[leader]:
        slot, variant = start + coupled.offset, t.variants[coupled.lesson] + phase
        for held in range(slot, slot + t.length[coupled.lesson]):
            for agenda in t.agendas[variant]:
                other = s.holder[agenda, held]
                if other != NONE:
                    price += _price_once(s, other, stamp)
        for pair in t.hard_pairs[coupled.lesson]:
            if against_placed(s, pair, slot, variant):
                price += _price_once(s, pair.other, stamp)
    return price


@kernel
def _enter(s: Solution, lesson: int, slot: int, variant: int) -> None:
    """Evict whoever clashes with the lesson, and place it without a room."""
    t = s.t
    for agenda in t.agendas[variant]:
        if s.busy[agenda, t.day_of[slot]] & covered(t, lesson, slot):
            for held in range(slot, slot + t.length[lesson]):
                if s.holder[agenda, held] != NONE:
                    evict(s, s.holder[agenda, held], lesson, FOR_AGENDA, agenda)
    for pair in t.hard_pairs[lesson]:
        if against_placed(s, pair, slot, variant):
            evict(s, pair.other, lesson, FOR_RULE, pair.rule)
    if s.price < NEVER:
        place(s, lesson, slot, variant, NONE)


@kernel
def enter_slot(s: Solution, leader: int, phase: int, start: int, most: float) -> bool:
    """All of `activate` but the rooms. The leader is left locked."""
    t = s.t
    s.price, s.victim_count = 0.0, 0
    s.locked[leader] += 1
    for coupled in t.coupling[leader]:
        if s.price <= most:
            _enter(s, coupled.lesson, start + coupled.offset, t.variants[coupled.lesson] + phase)
    for coupled in t.coupling[leader]:
        for agenda in t.guarded[t.variants[coupled.lesson] + phase]:
            mend_agenda(s, agenda, coupled.lesson, most)
        for index in t.hard_sets[coupled.lesson]:
            mend_set(s, index, coupled.lesson, most)
    return s.price <= most


@kernel
def activate(s: Solution, leader: int, phase: int, start: int, most: float) -> bool:
    """Place a waiting leader and its coupling on an allowed link, evicting whoever is in the way.

    On success all hard rules hold, and `victims` and `price` say who left. It fails once the
    price passes `most`; the caller must then roll the trail back.
    """
    enter_slot(s, leader, phase, start, most)
    for coupled in s.t.coupling[leader]:
        if s.price <= most and not find_room(s, coupled.lesson):
            clear_room(s, coupled.lesson, most)
    s.locked[leader] -= 1
    return s.price <= most
