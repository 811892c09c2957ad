"""Simulated annealing over complete, valid timetables."""

import math

from solver.kernels.chance import below, uniform
from solver.kernels.improve.chains import kempe
from solver.kernels.improve.moves import Move, keep, time_change
from solver.kernels.improve.reseat import room_change, room_stake, seat_well, take_room
from solver.kernels.native.flat import Flat, Ints
from solver.kernels.native.library import entry, kernel
from solver.kernels.rules.agendas import week_cost
from solver.kernels.rules.cost import penalty
from solver.kernels.rules.routes import route_cost
from solver.kernels.rules.sets import MOST_ROOMS, set_amount
from solver.kernels.solution import LONGEST_CHAIN, Solution, place, roll_back
from solver.kernels.tables import NEVER, NONE

_EPSILON = 1e-9
_LOST = 0.03  # the share of the acceptable Kempe chains that may be given up for their rough cost
_SLACK_STEP = 0.05
_SHORT_REACH = 3


class Annealing(Flat):
    move: Move
    cost: float  # the penalty, with shared room wishes at `room_focus`
    temperature: float
    room_moves: int  # the percentage of moves that change only rooms
    swaps: int  # the percentage of Kempe chains that also move the holder of the lesson's room
    reach: int  # the most lessons that a Kempe chain may add
    long_chains: int  # the percentage of them that may add more than a few
    blocks: int  # the percentage that begin with two lessons in a row
    audit: int  # one chain in so many is never given up, and shows what giving up would lose
    slack: float  # by how much a chain's rough cost may pass what the move is allowed
    tried: int
    accepted: int  # moves that changed the cost
    favourite: Ints  # [lesson] the room choice that it had before the move


@entry
def recount(a: Annealing) -> None:
    """Count all costs anew, after the timetable or `room_focus` has changed."""
    m, s, t = a.move, a.move.s, a.move.s.t
    a.cost = penalty(s)
    for agenda in range(len(t.hours)):
        m.weeks.cost[agenda], m.routes.cost[agenda] = week_cost(s, agenda), route_cost(s, agenda)
        a.cost -= (1 - m.room_focus) * m.routes.cost[agenda]
    for index in range(len(t.sets)):
        if t.sets[index].weight < NEVER:
            m.sets.cost[index] = t.sets[index].weight * set_amount(s, index)
            if t.sets[index].kind >= MOST_ROOMS:
                a.cost -= (1 - m.room_focus) * m.sets.cost[index]


@kernel
def allowance(a: Annealing) -> float:
    """By how much this move may raise the cost."""
    return -a.temperature * math.log(uniform(a.move.s)) + _EPSILON


@kernel
def _decide(a: Annealing, change: float, most: float) -> None:
    m = a.move
    if change > most:
        roll_back(m.s, 0)
        return
    keep(m.weeks)
    keep(m.routes)
    keep(m.sets)
    m.s.trail_size = 0
    a.cost += change
    a.accepted += abs(change) > _EPSILON


@kernel
def _try_move(a: Annealing, most: float) -> None:
    m, s, stake = a.move, a.move.s, 0.0
    for index in range(m.count):
        stake += room_stake(m, m.lessons[index])
    change = time_change(m, most + stake)
    if change >= NEVER:
        return
    for index in range(m.count):
        a.favourite[m.lessons[index]] = s.choice[m.lessons[index]]
        place(s, m.lessons[index], NONE, NONE, NONE)
    for index in range(m.count):
        lesson = m.lessons[index]
        place(s, lesson, m.other.slot[lesson], m.other.variant[lesson], NONE)
    for index in range(m.count):
        if not seat_well(m, m.lessons[index], a.favourite[m.lessons[index]]):
            roll_back(s, 0)
            return
    _decide(a, change + room_change(m), most)


@kernel
def _next_in_row(s: Solution, lesson: int) -> int:
    """The lesson that follows this one at once in a random one of its agendas, or NONE."""
    t, slot, agendas = s.t, s.at.slot[lesson], s.t.agendas[s.at.variant[lesson]]
    if len(agendas) == 0 or t.period_of[slot] + t.length[lesson] == t.periods:
        return NONE
    return int(s.holder[agendas[below(s, len(agendas))], slot + t.length[lesson]])


@kernel
def _shift(a: Annealing, lesson: int) -> None:
    m, s, t = a.move, a.move.s, a.move.s.t
    slot, partner = below(s, t.slots), NONE
    phases = t.variants[lesson + 1] - t.variants[lesson]
    turn = below(s, phases) if phases > 1 else 0
    if slot == s.at.slot[lesson] and turn == 0:
        return
    if s.at.room[lesson] != NONE and below(s, 100) < a.swaps:
        partner = s.room_holder[slot, s.at.room[lesson] * t.weeks + below(s, t.weeks)]
    m.companion = _next_in_row(s, lesson) if below(s, 100) < a.blocks else NONE
    reach = a.reach if below(s, 100) < a.long_chains else min(a.reach, _SHORT_REACH)
    most, accepted, audited = allowance(a), a.accepted, below(s, a.audit) == 0
    bound = most + room_stake(m, lesson) + a.slack
    m.bound = NEVER if audited else bound
    if kempe(m, lesson, slot - s.at.slot[lesson], turn, partner, reach):
        _try_move(a, most)
    if audited and a.accepted > accepted:
        step = _SLACK_STEP * (a.slack + a.temperature)
        a.slack = max(0.0, a.slack + step * ((m.peak > bound) - _LOST))


@kernel
def _change_room(a: Annealing, lesson: int) -> None:
    """Another room for the lesson, or for a whole set that wishes to share one."""
    m, s, t = a.move, a.move.s, a.move.s.t
    choices, sets = t.choices[t.room_class[lesson]], t.soft_room_sets[lesson]
    choice, most = choices[below(s, len(choices))], allowance(a)
    if choice.cost > most + room_stake(m, lesson):
        return
    m.weeks.count = m.sets.count = m.routes.count = 0
    if len(sets) and m.room_focus > 0 and below(s, 2):
        for member in t.members[sets[below(s, len(sets))]]:
            moves = s.at.room[member] != choice.room and s.trail_size < LONGEST_CHAIN
            if moves and not take_room(m, member, choice.room):
                roll_back(s, 0)
                return
    elif choice.room == s.at.room[lesson] or not take_room(m, lesson, choice.room):
        roll_back(s, 0)
        return
    _decide(a, room_change(m), most)


@entry
def anneal(a: Annealing, moves: int) -> None:
    s, t = a.move.s, a.move.s.t
    for _ in range(moves):
        if a.cost < _EPSILON and a.move.room_focus == 1:
            return
        lesson = below(s, len(t.length))
        if below(s, 100) < a.room_moves and len(t.choices[t.room_class[lesson]]) > 1:
            _change_room(a, lesson)
        else:
            _shift(a, lesson)
        a.tried += 1


@entry
def choose_rooms(a: Annealing) -> None:
    """Give each of the move's lessons a better room wherever one can be had."""
    m, s, t = a.move, a.move.s, a.move.s.t
    recount(a)
    for _ in range(2):
        for index in range(m.count):
            lesson = m.lessons[index]
            for choice in t.choices[t.room_class[lesson]]:
                if choice.cost >= room_stake(m, lesson):
                    break
                m.weeks.count = m.sets.count = m.routes.count = 0
                taken = choice.room != s.at.room[lesson] and take_room(m, lesson, choice.room)
                _decide(a, room_change(m) if taken else NEVER, -_EPSILON)
