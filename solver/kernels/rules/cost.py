"""What soft rules cost: for one lesson, and for the whole timetable."""

from solver.kernels.native.library import entry, kernel
from solver.kernels.rules.agendas import day_cost, week_cost
from solver.kernels.rules.pairs import against_placed
from solver.kernels.rules.routes import route_cost
from solver.kernels.rules.sets import set_amount
from solver.kernels.solution import Solution, covered
from solver.kernels.tables import NEVER, NONE


@kernel
def room_cost(s: Solution, lesson: int, choice: int, slot: int, variant: int) -> float:
    found = s.t.choices[s.t.room_class[lesson]][choice]
    return found.cost + float(s.t.room_cost[found.calendar + s.t.room_row[variant], slot])


@kernel
def own_cost(s: Solution, lesson: int, slot: int, variant: int) -> float:
    """The cost of the link, and of the lesson's pair wishes with placed lessons."""
    cost = float(s.t.link_cost[variant, slot])
    for pair in s.t.soft_pairs[lesson]:
        cost += pair.weight * against_placed(s, pair, slot, variant)
    return cost


@kernel
def entry_cost(s: Solution, lesson: int, slot: int, variant: int) -> float:
    """Roughly what the lesson costs there: its own cost, and what it adds to its agendas' day."""
    t, cost = s.t, own_cost(s, lesson, slot, variant)
    day, mask = t.day_of[slot], covered(t, lesson, slot)
    for agenda in t.agendas[variant]:
        if len(t.daily_wishes[agenda]):
            busy = s.busy[agenda, day]
            cost += day_cost(s, agenda, day, busy | mask) - day_cost(s, agenda, day, busy & ~mask)
    return max(0.0, cost)


@entry
def penalty(s: Solution) -> float:
    """For a complete timetable this equals `solver.check.penalty`."""
    t, cost = s.t, 0.0
    for lesson in range(len(t.length)):
        slot, variant = s.at.slot[lesson], s.at.variant[lesson]
        if slot != NONE:
            cost += t.link_cost[variant, slot] + room_cost(
                s, lesson, s.choice[lesson], slot, variant
            )
            for pair in t.soft_pairs[lesson]:
                if pair.first:
                    cost += pair.weight * against_placed(s, pair, slot, variant)
    for agenda in range(len(t.hours)):
        cost += week_cost(s, agenda) + route_cost(s, agenda)
        for day in range(t.days):
            cost += day_cost(s, agenda, day, s.busy[agenda, day])
    for index in range(len(t.sets)):
        if t.sets[index].weight < NEVER:
            cost += t.sets[index].weight * set_amount(s, index)
    return cost
