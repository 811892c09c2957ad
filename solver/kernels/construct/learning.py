"""What ejection learns as it goes, and the prices that come of it.

- A lesson's *hardship* rises whenever it has to eject, so hard lessons come to stay.
- A lesson shuns the slots that it was thrown out of, the latest of them strongly.
- The *lure* of an agenda's holes rises whenever one of its lessons has to eject. Without this
  they would go on taking each other's places, and never the one slot that is hard to fill.

A placed lesson's eviction price is its hardship, and the lure of the slots that it covers.
"""

from typing import Annotated, NamedTuple

import numpy as np

from solver.kernels.bits import lowest
from solver.kernels.chance import below, uniform
from solver.kernels.construct.holes import Holes, find_holes
from solver.kernels.native.flat import Array, Flat, FloatGrid, Floats, MaskGrid
from solver.kernels.native.library import kernel
from solver.kernels.solution import LEARNED, Solution
from solver.kernels.tables import NONE


class Setting(NamedTuple):
    """One way to eject. No single one suits all problems, so they take turns."""

    rounds: float  # the length of its turn; a round is as many ejections as there are lessons
    gain: float  # the rise in a lesson's hardship each time it has to eject
    lure: float  # the rise in lure at the same time, shared among its agendas' holes
    shun: float  # the price of a slot, for each time the lesson was thrown out of it
    tabu: int  # for about so many steps, it hardly ever goes back there
    fade: float  # the share of all that was learned that is left after a round
    noise: float  # the most that chance adds to a link's price, as a share of the hardship
    wild: float  # the share of chains that begin at a link drawn almost by chance alone
    # An ejection may leave more lessons waiting than before. Its victims then get `depth` steps
    # to make up for that, unless over `width` more come to wait. If n more still wait at the end,
    # the chain is kept with a chance of `keep` ** n.
    depth: int
    width: int
    keep: float


_GROWTH = 1.3  # the turns grow by this factor each time all settings have had one


class Learning(Flat):
    s: Solution
    settings: Annotated[Array, Setting, 1]
    setting: int
    turn_began: int  # in ejections
    turn_scale: float
    steps: int  # each tries to place one lesson
    ejections: int
    hardship: Floats  # [leader]
    thrown: FloatGrid  # [variant, slot] how often it was thrown out of there
    shunned_until: MaskGrid  # [variant, slot] a step
    holes: Holes
    lure: FloatGrid  # [agenda, slot]
    blamed: FloatGrid  # [a Blame's cause, its culprit] how often it forced an ejection

    @staticmethod
    def empty(s: Solution, settings: list[Setting]) -> "Learning":
        t = s.t
        return Learning(
            s=s,
            settings=settings,
            turn_scale=1.0,
            hardship=np.diff(t.coupling.starts),
            thrown=np.zeros((len(t.lesson_of), t.slots)),
            shunned_until=np.zeros((len(t.lesson_of), t.slots), np.int64),
            holes=Holes.empty(s),
            lure=np.zeros((len(t.hours), t.slots)),
            blamed=np.zeros((3, max(t.rules, len(t.hours), len(t.building)))),
        )


@kernel
def set_price(known: Learning, leader: int) -> None:
    """Call when the leader has been placed."""
    s, t, price = known.s, known.s.t, known.hardship[leader]
    if s.at.slot[leader] != NONE:
        for coupled in t.coupling[leader]:
            slot = s.at.slot[coupled.lesson]
            for agenda in known.holes.agendas[s.at.variant[coupled.lesson]]:
                for held in range(slot, slot + t.length[coupled.lesson]):
                    price += known.lure[agenda, held]
    s.eviction_price[LEARNED, leader] = price


class Bias(Flat):
    of: Floats  # [link] what is added to the prices of its victims


@kernel
def set_bias(known: Learning, leader: int, noise: float, bias: Bias) -> None:
    s, t, setting = known.s, known.s.t, known.settings[known.setting]
    hardship, phases = known.hardship[leader], t.variants[leader + 1] - t.variants[leader]
    for phase in range(phases):
        variant, first = t.variants[leader] + phase, phase * t.slots
        for slot in range(t.slots):
            avoided = 2 * (known.shunned_until[variant, slot] > known.steps)
            avoided += noise * uniform(s)
            bias.of[first + slot] = setting.shun * known.thrown[variant, slot] + avoided * hardship
        for coupled in t.coupling[leader]:
            for agenda in known.holes.agendas[t.variants[coupled.lesson] + phase]:
                for later in range(coupled.offset, coupled.offset + t.length[coupled.lesson]):
                    for slot in range(t.slots - later):
                        bias.of[first + slot] -= known.lure[agenda, slot + later]
    peer = t.next_peer[leader]
    while peer != leader:  # taking a peer's place would most likely change nothing
        if s.at.slot[peer] != NONE:
            phase = s.at.variant[peer] - t.variants[peer]
            bias.of[phase * t.slots + s.at.slot[peer]] += 2 * hardship
        peer = t.next_peer[peer]


@kernel
def _raise_lure(known: Learning, agenda: int, rise: float) -> None:
    t, holes = known.s.t, find_holes(known.holes, agenda)
    for day in range(t.days):
        rest = known.holes.found[day]
        while rest:
            known.lure[agenda, day * t.periods + lowest(rest)] += rise / holes
            rest &= rest - 1


@kernel
def _end_round(known: Learning) -> None:
    s, setting = known.s, known.settings[known.setting]
    for counts in (known.thrown, known.lure, known.blamed):
        for row in range(len(counts)):
            for column in range(len(counts[row])):
                # The constant keeps counts from becoming subnormal numbers, which are slow.
                counts[row, column] = counts[row, column] * setting.fade + 1e-30
    for lesson in range(len(s.choice)):
        least = len(s.t.coupling[lesson])
        known.hardship[lesson] = least + (known.hardship[lesson] - least) * setting.fade
        set_price(known, lesson)
    if known.ejections - known.turn_began >= setting.rounds * known.turn_scale * len(s.choice):
        known.setting, known.turn_began = (known.setting + 1) % len(known.settings), known.ejections
        if known.setting == 0:
            known.turn_scale *= _GROWTH


@kernel
def learn(known: Learning, leader: int, since: int) -> None:
    """The leader has been placed by ejecting others, as the trail tells from `since` on."""
    s, t, setting, agendas = known.s, known.s.t, known.settings[known.setting], 0
    known.hardship[leader] += setting.gain
    s.eviction_price[LEARNED, leader] += setting.gain
    for coupled in t.coupling[leader]:
        agendas += len(known.holes.agendas[s.at.variant[coupled.lesson]])
    for coupled in t.coupling[leader]:
        for agenda in known.holes.agendas[s.at.variant[coupled.lesson]]:
            _raise_lure(known, agenda, setting.lure / agendas)
    for victim in range(s.victim_count):
        blame = s.blame[s.victims[victim]]
        known.blamed[blame.cause, blame.culprit] += 1
    for position in range(since, s.trail_size):
        change = s.trail[position]
        if change.slot != NONE and s.at.slot[change.lesson] == NONE:
            known.thrown[change.variant, change.slot] += 1
            until = known.steps + below(s, 2 * setting.tabu + 1)
            known.shunned_until[change.variant, change.slot] = until
    known.ejections += 1
    if known.ejections % len(s.choice) == 0:
        _end_round(known)
