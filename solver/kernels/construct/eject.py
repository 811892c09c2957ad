"""Ejection, which takes over when the release fails.

A random waiting lesson takes the link whose victims have the least eviction price, and the victims
wait in turn. It learns as it goes. A lesson's own price rises whenever it has to eject, so hard
lessons come to stay, and a lesson shuns the slots that it was thrown out of.
"""

from typing import Annotated, NamedTuple

import numpy as np

from solver.kernels.chance import below, uniform
from solver.kernels.construct.activate import ANY_PRICE, activate, is_allowed, least_price
from solver.kernels.native.flat import Array, Flat, FloatGrid, Floats, Ints
from solver.kernels.native.library import kernel
from solver.kernels.rules.cost import entry_cost
from solver.kernels.solution import LEARNED, Solution, roll_back
from solver.kernels.tables import NEVER, NONE


class Setting(NamedTuple):
    """One way to eject. No single one suits all problems, so they take turns."""

    rounds: float  # the length of its turn; a round is as many ejections as there are lessons
    gain: float  # the rise in a lesson's eviction price each time it has to eject
    shun: float  # the price of a slot, for each time the lesson was thrown out of it
    fade: float  # the share of all that was learned that is left after a round
    noise: float  # the most that chance adds to a link's price, as a share of the lesson's own
    # An ejection may leave more lessons waiting than before. Its victims then get `depth` steps
    # to make up for that. If n more still wait, it is kept with a chance of `keep` ** n.
    depth: int
    keep: float


SETTINGS = [
    Setting(rounds=30, gain=0.1, shun=0.02, fade=0.97, noise=0.6, depth=20, keep=0.2),
    Setting(rounds=60, gain=0.02, shun=0.01, fade=0.97, noise=0.3, depth=20, keep=0.2),
    Setting(rounds=20, gain=1, shun=0.3, fade=0.9, noise=0.3, depth=20, keep=0.1),
    Setting(rounds=60, gain=0.05, shun=0.02, fade=0.997, noise=0.3, depth=20, keep=0.3),
    Setting(rounds=15, gain=0.1, shun=0.4, fade=0.95, noise=0.3, depth=20, keep=0.1),
    Setting(rounds=20, gain=0.1, shun=0.05, fade=0.97, noise=0.1, depth=1, keep=1),
]
_GROWTH = 1.3  # the turns grow by this factor each time all settings have had one
_WIDEST = 2  # the victims get no more steps once over this many more lessons wait


class Ejection(Flat):
    s: Solution
    waiting: Ints  # leaders
    count: int
    waiting_before: Ints
    ejections: int
    thrown: FloatGrid  # [variant, slot] how often it was thrown out of there
    blamed: FloatGrid  # [a Blame's cause, its culprit] how often it forced an ejection
    price: Floats  # [link] the least that it can cost
    bias: Floats  # [link] the part of that which is not eviction prices
    settings: Annotated[Array, Setting, 1]
    setting: int
    turn_began: int  # in ejections
    turn_scale: float
    wish_price: float  # how many victims one unit of penalty is worth; 0 to ignore wishes

    @staticmethod
    def empty(s: Solution) -> "Ejection":
        t = s.t
        links = int(np.diff(t.variants).max(initial=1)) * t.slots
        return Ejection(
            s=s,
            waiting=np.zeros(len(t.length)),
            waiting_before=np.zeros(len(t.length)),
            thrown=np.zeros((len(t.lesson_of), t.slots)),
            blamed=np.zeros((3, max(t.rules, len(t.hours), len(t.building)))),
            price=np.zeros(links),
            bias=np.zeros(links),
            settings=SETTINGS,
            turn_scale=1.0,
        )


@kernel
def wait(e: Ejection, leader: int) -> None:
    e.waiting[e.count] = leader
    e.count += 1


@kernel
def take_cheapest(e: Ejection, leader: int, most: float) -> bool:
    """Activate the link with the least price plus `bias`. False if none is below `most`."""
    s, t = e.s, e.s.t
    links, saved = (t.variants[leader + 1] - t.variants[leader]) * t.slots, s.trail_size
    for phase in range(t.variants[leader + 1] - t.variants[leader]):
        for slot in range(t.slots):
            link = phase * t.slots + slot
            e.price[link] = NEVER
            if is_allowed(s, leader, phase, slot):
                e.price[link] = e.bias[link] + least_price(s, leader, phase, slot)
    best, best_link = most, NONE
    while True:
        link = 0
        for other in range(1, links):
            if e.price[other] < e.price[link]:
                link = other
        least, e.price[link] = e.price[link], NEVER
        if least >= best:
            break
        if activate(s, leader, link // t.slots, link % t.slots, best - e.bias[link]):
            best, best_link = s.price + e.bias[link], link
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
def _end_round(e: Ejection) -> None:
    s, setting = e.s, e.settings[e.setting]
    for lesson in range(len(s.choice)):
        floor = len(s.t.coupling[lesson])
        s.eviction_price[LEARNED, lesson] = (
            floor + (s.eviction_price[LEARNED, lesson] - floor) * setting.fade
        )
    for counts in (e.thrown, e.blamed):
        for row in range(len(counts)):
            for column in range(len(counts[row])):
                # The constant keeps counts from becoming subnormal numbers, which are slow.
                counts[row, column] = counts[row, column] * setting.fade + 1e-30
    if e.ejections - e.turn_began >= setting.rounds * e.turn_scale * len(s.choice):
        e.setting, e.turn_began = (e.setting + 1) % len(e.settings), e.ejections
        if e.setting == 0:
            e.turn_scale *= _GROWTH


@kernel
def _set_bias(e: Ejection, leader: int) -> None:
    s, t, setting = e.s, e.s.t, e.settings[e.setting]
    own_price = s.eviction_price[LEARNED, leader]
    for phase in range(t.variants[leader + 1] - t.variants[leader]):
        for slot in range(t.slots):
            thrown = e.thrown[t.variants[leader] + phase, slot]
            e.bias[phase * t.slots + slot] = (
                setting.shun * thrown + setting.noise * own_price * uniform(s)
            )
            if e.wish_price and t.barred[t.variants[leader] + phase, slot] == NONE:
                for coupled in t.coupling[leader]:
                    variant = t.variants[coupled.lesson] + phase
                    cost = entry_cost(s, coupled.lesson, slot + coupled.offset, variant)
                    e.bias[phase * t.slots + slot] += e.wish_price * own_price * cost
    twin = t.next_twin[leader]
    while twin != leader:  # taking a twin's place would most likely change nothing
        if s.at.slot[twin] != NONE:
            e.bias[(s.at.variant[twin] - t.variants[twin]) * t.slots + s.at.slot[twin]] += (
                2 * own_price
            )
        twin = t.next_twin[twin]


@kernel
def _place(e: Ejection, index: int) -> None:
    """Place the waiting leader with that index, and learn from the ejections."""
    s, saved, leader = e.s, e.s.trail_size, e.waiting[index]
    _set_bias(e, leader)
    if not take_cheapest(e, leader, ANY_PRICE):
        return
    e.count -= 1
    e.waiting[index] = e.waiting[e.count]
    if s.victim_count == 0:
        return
    s.eviction_price[LEARNED, leader] += e.settings[e.setting].gain
    for victim in range(s.victim_count):
        blame = s.blame[s.victims[victim]]
        e.blamed[blame.cause, blame.culprit] += 1
        wait(e, s.victims[victim])
    for position in range(saved, s.trail_size):
        change = s.trail[position]
        if change.slot != NONE and s.at.slot[change.lesson] == NONE:
            e.thrown[change.variant, change.slot] += 1
    e.ejections += 1
    if e.ejections % len(s.choice) == 0:
        _end_round(e)


@kernel
def eject(e: Ejection) -> None:
    """Place a waiting leader, leaving the change on the trail. If more lessons then wait, its
    victims are placed in turn. If those who wait after that are both more and dearer than before,
    the moves may be taken back. What was learned from them stays."""
    s, count, setting = e.s, e.count, e.settings[e.setting]
    s.pricing = LEARNED
    for index in range(count if setting.keep < 1 else 0):
        e.waiting_before[index] = e.waiting[index]
    first = 0
    for _ in range(setting.depth):
        _place(e, first + below(s, e.count - first))
        first = count - 1
        if e.count <= count or e.count > count + _WIDEST:
            break
    if e.count <= count or uniform(s) <= setting.keep ** (e.count - count):
        return
    relief = 0.0
    for index in range(count):
        relief += s.eviction_price[LEARNED, e.waiting_before[index]]
    for index in range(e.count):
        relief -= s.eviction_price[LEARNED, e.waiting[index]]
    if relief < 0:
        roll_back(s, 0)
        e.count = count
        for index in range(count):
            e.waiting[index] = e.waiting_before[index]
