"""The route family: by how much one participant's way between buildings breaks a rule."""

from solver.kernels.bits import lowest, past
from solver.kernels.native.library import kernel, seldom
from solver.kernels.solution import Solution
from solver.kernels.tables import NONE, Demand
from solver.model import Kind

ROUTE_KINDS = (
    Kind.BUILDING_CHANGES_DAILY,
    Kind.BUILDING_CHANGES_WEEKLY,
    Kind.TRAVEL,
    "travel_while_roomless",
    Kind.TRAVEL_MINUTES,
)
CHANGES_DAILY, CHANGES_WEEKLY, TRAVEL, TRAVEL_WHILE_ROOMLESS, TRAVEL_MINUTES = range(
    len(ROUTE_KINDS)
)


@kernel
def building_of(s: Solution, lesson: int) -> int:
    room = s.at.room[lesson]
    return NONE if room == NONE or s.t.online[lesson] else int(s.t.building[room])


@kernel
def changes(s: Solution, agenda: int, day: int) -> int:
    """The day's changes of building."""
    busy, found, last = s.busy[agenda, day], 0, NONE
    if busy & (busy - 1) == 0:
        return 0
    while busy:
        building = building_of(s, s.holder[agenda, day * s.t.periods + lowest(busy)])
        busy &= busy - 1
        if building != NONE:
            found += last != NONE and building != last
            last = building
    return found


@seldom
def _hurried(s: Solution, agenda: int, day: int, demand: Demand) -> int:
    """The day's changes of building with too few free periods to make them."""
    busy, found, last, free_from = s.busy[agenda, day], 0, NONE, 0
    while busy:
        period = lowest(busy)
        busy &= busy - 1
        lesson = s.holder[agenda, day * s.t.periods + period]
        building = building_of(s, lesson)
        if building != NONE:
            found += last != NONE and building != last and period - free_from < demand.limit
            last, free_from = building, period + 1
        elif demand.kind == TRAVEL or s.t.online[lesson]:
            free_from += 1
    return found


@seldom
def _late(s: Solution, agenda: int, day: int) -> int:
    """The day's lessons that are too far from some place visited since their building was left."""
    t, first, found = s.t, day * s.t.periods, 0
    busy = s.busy[agenda, day]
    while busy:
        slot = first + past(busy) - 1
        busy ^= 1 << slot - first
        there = building_of(s, s.holder[agenda, slot])
        earlier, leave_by = 0 if there == NONE else busy, t.starts_at[slot]
        while earlier:
            before = first + past(earlier) - 1
            earlier ^= 1 << before - first
            here = building_of(s, s.holder[agenda, before])
            if here == there:
                break
            if here != NONE and leave_by - t.ends_at[before] < t.journey[here, there]:
                found += 1
                break
            leave_by -= t.ends_at[before] - t.starts_at[before]
    return found


@kernel
def _amount(s: Solution, agenda: int, demand: Demand, first: int, days: int) -> int:
    total = 0
    for day in range(first, first + days):
        found = changes(s, agenda, day)
        if found and demand.kind >= TRAVEL:
            timed = demand.kind == TRAVEL_MINUTES
            found = _late(s, agenda, day) if timed else _hurried(s, agenda, day, demand)
        total += max(0, found - demand.limit) if demand.kind == CHANGES_DAILY else found
    return max(0, total - demand.limit) if demand.kind == CHANGES_WEEKLY else total


@kernel
def route_excess(s: Solution, agenda: int, day: int) -> int:
    """By how much the hard rules are broken, given that only this day can have broken them."""
    excess = 0
    for demand in s.t.route_demands[agenda]:
        weekly = demand.kind == CHANGES_WEEKLY
        amount = _amount(s, agenda, demand, 0 if weekly else day, s.t.days if weekly else 1)
        if amount:
            excess += amount
            s.broken_rule = demand.rule
    return excess


@kernel
def route_cost(s: Solution, agenda: int) -> float:
    cost = 0.0
    for wish in s.t.route_wishes[agenda]:
        cost += wish.weight * _amount(s, agenda, wish, 0, s.t.days)
    return cost
