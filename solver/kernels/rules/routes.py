"""The route family: by how much one participant's way between buildings breaks a rule."""

from solver.kernels.bits import lowest
from solver.kernels.native.library import kernel
from solver.kernels.solution import Solution
from solver.kernels.tables import NONE, Demand
from solver.model import Kind

ROUTE_KINDS = (Kind.BUILDING_CHANGES_DAILY, Kind.BUILDING_CHANGES_WEEKLY, Kind.TRAVEL)
CHANGES_DAILY, CHANGES_WEEKLY, TRAVEL = range(len(ROUTE_KINDS))


@kernel
def building_of(s: Solution, lesson: int) -> int:
    room = s.at.room[lesson]
    return NONE if room == NONE else int(s.t.building[room])


@kernel
def changes(s: Solution, agenda: int, day: int, within: int) -> int:
    """The day's changes of building with fewer than `within` periods to make them."""
    busy, found, last, last_period = s.busy[agenda, day], 0, NONE, 0
    if busy & (busy - 1) == 0:
        return 0
    while busy:
        period = lowest(busy)
        busy &= busy - 1
        building = building_of(s, s.holder[agenda, day * s.t.periods + period])
        if building != NONE:
            found += last != NONE and building != last and period - last_period <= within
            last, last_period = building, period
    return found


@kernel
def _amount(s: Solution, agenda: int, demand: Demand, first: int, days: int) -> int:
    total = 0
    for day in range(first, first + days):
        found = changes(s, agenda, day, demand.limit if demand.kind == TRAVEL else s.t.periods)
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
