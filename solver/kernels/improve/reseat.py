"""The second subproblem: the best rooms for lessons whose slots are known."""

from solver.kernels.construct.rooms import (
    find_room,
    is_free,
    is_open,
    room_excess,
    room_holder,
)
from solver.kernels.construct.sharing import SEVERAL
from solver.kernels.improve.moves import Move, note
from solver.kernels.native.library import kernel
from solver.kernels.rules.cost import room_cost
from solver.kernels.rules.routes import route_cost
from solver.kernels.rules.sets import set_amount
from solver.kernels.solution import Solution, new_stamp, seat
from solver.kernels.tables import NEVER, NONE


@kernel
def _shared_cost(s: Solution, lesson: int, room: int) -> float:
    """The cost of the wishes that an unseated lesson shares with others, were it in `room`."""
    s.at.room[lesson], cost = room, 0.0
    for soft in s.t.soft_room_sets[lesson]:
        cost += s.t.sets[soft].weight * set_amount(s, soft)
    for agenda in s.t.route_wishful[s.at.variant[lesson]]:
        cost += route_cost(s, agenda)
    s.at.room[lesson] = NONE
    return cost


@kernel
def _cheapest_free(m: Move, lesson: int, favourite: int) -> int:
    """The choice of the best free room for an unseated lesson. A tie goes to `favourite`."""
    s, t = m.s, m.s.t
    slot, variant = s.at.slot[lesson], s.at.variant[lesson]
    choices, best, found = t.choices[t.room_class[lesson]], NEVER, NONE
    shares = m.room_focus > 0 and len(t.soft_room_sets[lesson]) + len(t.route_wishful[variant]) > 0
    floor = m.room_focus * _shared_cost(s, lesson, NONE) if shares else 0.0
    for turn in range(-1 if shares and favourite != NONE else 0, len(choices)):
        index = favourite if turn < 0 else turn
        choice = choices[index]
        if choice.cost + floor >= best:
            break
        if is_free(s, choice.room, slot, variant) and is_open(s, lesson, choice, slot):
            cost = room_cost(s, lesson, index, slot, variant)
            if shares:
                cost += m.room_focus * _shared_cost(s, lesson, choice.room)
            if cost < best:
                best, found = cost, index
    return found


@kernel
def seat_well(m: Move, lesson: int, favourite: int) -> bool:
    """Seat an unseated lesson cheaply, sending one other lesson elsewhere if that pays."""
    s, t, slot = m.s, m.s.t, m.s.at.slot[lesson]
    choices, found = t.choices[t.room_class[lesson]], _cheapest_free(m, lesson, favourite)
    if found == NONE:
        return find_room(s, lesson)
    best, wanted, mover, refuge = choices[found].cost, NONE, NONE, NONE
    for index in range(found):
        if choices[index].cost >= best:
            break
        other = room_holder(s, lesson, choices[index].room, True)
        if other < 0 or not is_open(s, lesson, choices[index], slot):
            continue
        theirs = t.choices[t.room_class[other]]
        for spare in range(len(theirs)):
            cost = choices[index].cost + theirs[spare].cost - theirs[s.choice[other]].cost
            if cost >= best:
                break
            there = s.at.slot[other]
            if is_free(s, theirs[spare].room, there, s.at.variant[other]) and is_open(
                s, other, theirs[spare], there
            ):
                best, wanted, mover, refuge = cost, index, other, spare
    if mover != NONE:
        seat(s, mover, refuge)
        if is_free(s, choices[wanted].room, slot, s.at.variant[lesson]):
            found = wanted
        elif not is_free(s, choices[found].room, slot, s.at.variant[lesson]):
            return False
    seat(s, lesson, found)
    return True


@kernel
def choice_of(s: Solution, lesson: int, room: int) -> int:
    choices = s.t.choices[s.t.room_class[lesson]]
    for index in range(len(choices)):
        if choices[index].room == room:
            return index if is_open(s, lesson, choices[index], s.at.slot[lesson]) else NONE
    return NONE


@kernel
def take_room(m: Move, lesson: int, room: int) -> bool:
    """Give the lesson that room. Its one holder, if any, takes the best room that is then free."""
    s, choice = m.s, choice_of(m.s, lesson, room)
    other = room_holder(s, lesson, room, True)
    if choice == NONE or other == SEVERAL:
        return False
    if other != NONE:
        seat(s, other, NONE)
    seat(s, lesson, choice)
    if other == NONE:
        return True
    choice = _cheapest_free(m, other, NONE)
    if choice != NONE:
        seat(s, other, choice)
    return choice != NONE


@kernel
def room_stake(m: Move, lesson: int) -> float:
    """The most that the cost can fall if the lesson leaves its room."""
    s, t, shared = m.s, m.s.t, 0.0
    for soft in t.soft_room_sets[lesson]:
        shared += m.sets.cost[soft]
    for agenda in t.route_wishful[s.at.variant[lesson]]:
        shared += m.routes.cost[agenda]
    return (
        room_cost(s, lesson, s.choice[lesson], s.at.slot[lesson], s.at.variant[lesson])
        + m.room_focus * shared
    )


@kernel
def room_change(m: Move) -> float:
    """The change in all cost that depends on rooms, over the trail. NEVER if a rule breaks."""
    s, t, stamp, change, shared = m.s, m.s.t, new_stamp(m.s), 0.0, 0.0
    for index in range(s.trail_size):
        before = s.trail[index]
        lesson = before.lesson
        if s.lesson_mark[lesson] == stamp:
            continue
        s.lesson_mark[lesson] = stamp
        if room_excess(s, lesson):
            return NEVER
        change += room_cost(s, lesson, s.choice[lesson], s.at.slot[lesson], s.at.variant[lesson])
        change -= room_cost(s, lesson, before.choice, before.slot, before.variant)
        if m.room_focus == 0:
            continue
        for soft in t.soft_room_sets[lesson]:
            if m.sets.mark[soft] != stamp:
                shared += note(m.sets, soft, stamp, t.sets[soft].weight * set_amount(s, soft))
        for side in range(2):
            for agenda in t.route_wishful[before.variant if side else s.at.variant[lesson]]:
                if m.routes.mark[agenda] != stamp:
                    shared += note(m.routes, agenda, stamp, route_cost(s, agenda))
    return change + m.room_focus * shared
