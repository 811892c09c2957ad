"""An ejection chain as a move of the annealing, for timetables too tight for Kempe chains:
take a costly lesson off, and let ejection, minding the wishes, complete the timetable again."""

from solver.kernels.chance import below, uniform
from solver.kernels.construct.eject import Ejection, eject, wait
from solver.kernels.improve.anneal import Annealing, allowance, recount
from solver.kernels.native.library import entry, kernel
from solver.kernels.rules.cost import entry_cost, penalty
from solver.kernels.solution import Solution, lift, place
from solver.kernels.tables import NONE

_SAMPLES = 40
_LONGEST = 2_000  # steps


@kernel
def _costly(s: Solution) -> int:
    """A leader that may move, and if one is soon found, one whose slot costs something."""
    found = NONE
    for _ in range(_SAMPLES if below(s, 4) else 1):
        lesson = below(s, len(s.choice))
        if not s.locked[s.t.leader[lesson]]:
            found = s.t.leader[lesson]
            if entry_cost(s, lesson, s.at.slot[lesson], s.at.variant[lesson]) > 0:
                break
    return found


@kernel
def _remember(a: Annealing) -> None:
    """Move the trail into the annealing's move, which keeps where each lesson first was."""
    m, s = a.move, a.move.s
    for index in range(s.steps):
        step = s.trail[index]
        if m.other.slot[step.lesson] == NONE:
            m.other.slot[step.lesson], m.other.variant[step.lesson] = step.slot, step.variant
            a.favourite[step.lesson] = step.choice
            m.lessons[m.count] = step.lesson
            m.count += 1
    s.steps = 0


@kernel
def _restore(a: Annealing) -> None:
    m, s = a.move, a.move.s
    for index in range(m.count):
        place(s, m.lessons[index], NONE, NONE, NONE)
        s.steps = 0
    for index in range(m.count):
        lesson = m.lessons[index]
        place(s, lesson, m.other.slot[lesson], m.other.variant[lesson], a.favourite[lesson])
        s.steps = 0


@entry
def rebuild(a: Annealing, e: Ejection, steps: int, unit: float) -> None:
    """Spend about `steps` steps of ejection. `unit` is the cost of a typical broken wish."""
    m, s, cost = a.move, a.move.s, penalty(a.move.s)
    for lesson in range(len(s.choice)):
        m.other.slot[lesson] = NONE
    while steps > 0 and cost > 0:
        leader, patience = _costly(s), int(_LONGEST ** uniform(s)) + 10
        steps -= 1
        if leader == NONE:
            continue
        e.count = m.count = 0
        e.care = (1 + 4 * uniform(s)) / unit
        e.thrown[s.at.variant[leader], s.at.slot[leader]] += 1
        lift(s, leader)
        wait(e, leader)
        _remember(a)
        while e.count and patience:
            eject(e)
            _remember(a)
            patience -= 1
            steps -= 1
        new_cost = cost if e.count else penalty(s)
        if e.count or new_cost - cost > allowance(a):
            _restore(a)
        else:
            cost = new_cost
        for index in range(m.count):
            m.other.slot[m.lessons[index]] = NONE
    recount(a)
