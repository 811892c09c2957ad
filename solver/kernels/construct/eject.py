"""Ejection, which takes over when the release fails.

A waiting lesson takes the link whose victims have the least eviction price, and the victims wait
in turn. The prices are learned as it goes: see `learning`.
"""

import numpy as np

from solver.kernels.chance import below, uniform
from solver.kernels.construct.activate import ANY_PRICE, activate, is_allowed, least_price
from solver.kernels.construct.learning import Bias, Learning, Setting, learn, set_bias, set_price
from solver.kernels.native.flat import Flat, Floats, Ints, Masks
from solver.kernels.native.library import kernel
from solver.kernels.rules.cost import entry_cost
from solver.kernels.rules.excess import agenda_excess
from solver.kernels.solution import EJECTION_TRAIL, LEARNED, Solution, covered, roll_back
from solver.kernels.tables import NEVER, NONE

BUILDING = [
    # rounds, gain, lure, shun, tabu, fade, noise, wild, depth, width, keep
    Setting(60, 0.2, 0.1, 0.04, 6, 0.985, 0.3, 0.1, 60, 8, 0.06),
    Setting(60, 0.6, 0.25, 0.05, 5, 0.97, 0.15, 0.3, 200, 6, 0.02),
    Setting(120, 0.07, 0.07, 0.005, 8, 0.997, 0.35, 0.1, 60, 8, 0.06),
    Setting(60, 0.02, 0.01, 0.005, 8, 0.97, 0.3, 0.3, 40, 4, 0.02),
]
# Short chains, since in annealing each is one move among many.
IMPROVING = [Setting(30, 0.1, 0.05, 0.02, 4, 0.97, 0.5, 0, 20, 2, 0.2)]
# A few lessons can take each other's places for ever, while the way out always looks dearer.
_WILD_NOISE = 30.0
_FEW = 3  # while more than so many wait, there is variety enough and fewer chains are wild
_GUESS = 1.2  # the likely price of the victims of a rule, as a share of the lesson's hardship


class Ejection(Flat):
    s: Solution
    learning: Learning
    waiting: Ints  # leaders
    count: int
    waiting_before: Ints
    waiting_since: Masks  # [leader] a step
    lured: float  # the lure that this chain has covered, less what it has uncovered
    price: Floats  # [link] the least that it is likely to cost
    guessed: Ints  # [link] 1 once that allows for the rules of its agendas
    bias: Bias  # the part of that which is not eviction prices
    wish_price: float  # how many victims one unit of penalty is worth; 0 to ignore wishes

    @staticmethod
    def empty(s: Solution, settings: list[Setting]) -> "Ejection":
        lessons, links = len(s.choice), int(np.diff(s.t.variants).max(initial=1)) * s.t.slots
        return Ejection(
            s=s,
            learning=Learning.empty(s, settings),
            waiting=np.zeros(lessons),
            waiting_before=np.zeros(lessons),
            waiting_since=np.zeros(lessons),
            price=np.zeros(links),
            guessed=np.zeros(links),
            bias=Bias(of=np.zeros(links)),
        )


@kernel
def wait(e: Ejection, leader: int) -> None:
    e.waiting[e.count] = leader
    e.count += 1


@kernel
def _breaks_a_week(s: Solution, leader: int, phase: int, slot: int) -> bool:
    """Whether the link breaks a hard rule of an agenda in which its slot is free."""
    mask, day, excess = covered(s.t, leader, slot), s.t.day_of[slot], 0
    for agenda in s.t.guarded[s.t.variants[leader] + phase]:
        busy = s.busy[agenda, day]
        if excess == 0 and busy & mask == 0:
            s.busy[agenda, day] = busy | mask
            excess = agenda_excess(s, agenda)
            s.busy[agenda, day] = busy
    return excess > 0


@kernel
def take_cheapest(e: Ejection, leader: int, guess: float) -> bool:
    """Activate the link with the least price plus `bias`. False if it has none.

    It is slow to find the victims of an agenda's rule. So a link that needs any is taken to cost
    `guess` more, and is tried only if it could still win.
    """
    s, t = e.s, e.s.t
    links, saved = (t.variants[leader + 1] - t.variants[leader]) * t.slots, s.trail_size
    for phase in range(t.variants[leader + 1] - t.variants[leader]):
        for slot in range(t.slots):
            link = phase * t.slots + slot
            e.price[link], e.guessed[link] = NEVER, guess == 0
            if is_allowed(s, leader, phase, slot):
                e.price[link] = e.bias.of[link] + least_price(s, leader, phase, slot)
    best, best_link = ANY_PRICE, NONE
    while True:
        link = 0
        for other in range(1, links):
            if e.price[other] < e.price[link]:
                link = other
        least, e.price[link] = e.price[link], NEVER
        if least >= best:
            break
        if not e.guessed[link] and _breaks_a_week(s, leader, link // t.slots, link % t.slots):
            e.price[link], e.guessed[link] = least + guess, 1
            continue
        if activate(s, leader, link // t.slots, link % t.slots, best - e.bias.of[link]):
            best, best_link = s.price + e.bias.of[link], link
            if best <= least + 1e-9:
                return True
        roll_back(s, saved)
    if best_link == NONE:
        return False
    if activate(s, leader, best_link // t.slots, best_link % t.slots, ANY_PRICE):
        return True
    roll_back(s, saved)
    return False


@kernel
def _price_wishes(e: Ejection, leader: int) -> None:
    s, t, rate = e.s, e.s.t, e.wish_price * e.learning.hardship[leader]
    for phase in range(t.variants[leader + 1] - t.variants[leader]):
        for slot in range(t.slots):
            if t.barred[t.variants[leader] + phase, slot] == NONE:
                for coupled in t.coupling[leader]:
                    variant = t.variants[coupled.lesson] + phase
                    cost = entry_cost(s, coupled.lesson, slot + coupled.offset, variant)
                    e.bias.of[phase * t.slots + slot] += rate * cost


@kernel
def _lure_of(e: Ejection, leader: int) -> float:
    return float(e.s.eviction_price[LEARNED, leader] - e.learning.hardship[leader])


@kernel
def _place(e: Ejection, index: int, noise: float) -> None:
    """Place the waiting leader with that index, and learn from the ejections."""
    s, known, saved, leader = e.s, e.learning, e.s.trail_size, e.waiting[index]
    known.steps += 1
    set_bias(known, leader, noise, e.bias)
    if e.wish_price:
        _price_wishes(e, leader)
    if not take_cheapest(e, leader, _GUESS * known.hardship[leader]):
        return
    e.count -= 1
    e.waiting[index] = e.waiting[e.count]
    set_price(known, leader)
    e.lured += _lure_of(e, leader)
    for position in range(s.victim_count):
        victim = s.victims[position]
        e.lured -= _lure_of(e, victim)
        e.waiting_since[victim] = known.steps
        wait(e, victim)
    if s.victim_count:
        learn(known, leader, saved)


@kernel
def _pick(e: Ejection, first: int) -> int:
    """An index from `first` on. Of two at random, the lesson that was thrown out later."""
    one, other = first + below(e.s, e.count - first), first + below(e.s, e.count - first)
    return one if e.waiting_since[e.waiting[one]] > e.waiting_since[e.waiting[other]] else other


@kernel
def _take_back(e: Ejection, count: int) -> None:
    s, size = e.s, e.s.trail_size
    roll_back(s, 0)
    for position in range(size):
        set_price(e.learning, s.t.leader[s.trail[position].lesson])
    e.count = count
    for index in range(count):
        e.waiting[index] = e.waiting_before[index]


@kernel
def eject(e: Ejection) -> int:
    """Place a waiting leader, leaving the change on the trail, and return the steps taken.

    If more lessons then wait, its victims are placed in turn. If those who wait after that are
    both more and dearer than before, the moves may be taken back. What was learned stays.
    """
    s, known, count = e.s, e.learning, e.count
    setting, began = known.settings[known.setting], known.steps
    s.pricing, e.lured = LEARNED, 0.0
    for index in range(count):
        e.waiting_before[index] = e.waiting[index]
    is_wild = uniform(s) < setting.wild * min(1.0, _FEW / count)
    _place(e, _pick(e, 0), _WILD_NOISE if is_wild else setting.noise)
    while count < e.count <= count + setting.width and known.steps - began < setting.depth:
        if s.trail_size > EJECTION_TRAIL:
            break
        _place(e, _pick(e, count - 1), setting.noise)
    if e.count > count and uniform(s) > setting.keep ** (e.count - count):
        relief = e.lured
        for index in range(count):
            relief += known.hardship[e.waiting_before[index]]
        for index in range(e.count):
            relief -= known.hardship[e.waiting[index]]
        if relief < 0:
            _take_back(e, count)
    return known.steps - began
