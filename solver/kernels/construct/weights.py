"""The weight of a link, W = ds * (1 - dc) * dr * rc, and the search for the heaviest.

The sums that scale ds and dr, and the count behind rc, are kept up by `links`. They bound each
lesson's weights from above, so dc is worked out only for the few lessons that might win.
"""

import numpy as np

from solver.kernels.bits import lowest
from solver.kernels.chance import jitter
from solver.kernels.construct.links import BLOCK_BITS, URGENT, Links, set_bound, suit, update_links
from solver.kernels.construct.log import Log
from solver.kernels.native.flat import Flat, FloatGrid, Floats, MaskGrid, Masks
from solver.kernels.native.library import entry, kernel
from solver.kernels.solution import new_stamp
from solver.kernels.tables import NONE

COMPACT_BONUS = 1.1


class Weights(Flat):
    links: Links
    tie: float  # weights within this share of each other count as tied, and the salt decides
    dc: Floats  # [slot] of the lesson last weighed
    takers: MaskGrid  # [C, day] the slots that a neighbour with C links can take; 0 between uses
    seen: Masks  # [day]
    weight: float  # this and the next two describe the heaviest link so far
    leader: int
    link: int

    @staticmethod
    def empty(links: Links, tie: float) -> "Weights":
        t = links.s.t
        most_links = int(np.diff(t.variants).max(initial=1)) * t.slots
        return Weights(
            links=links,
            tie=tie,
            dc=np.zeros(t.slots),
            takers=np.zeros((most_links + 1, t.days)),
            seen=np.zeros(t.days),
        )


class Factors(Flat):
    of: FloatGrid  # [link] W, ds, dc, dr, rc; left alone unless the link is live


@kernel
def _add_taker(w: Weights, leader: int) -> int:
    links, t = w.links, w.links.s.t
    for variant in range(t.variants[leader], t.variants[leader + 1]):
        for day in range(t.days):
            w.takers[links.left[leader], day] |= links.live[variant, day]
    return int(links.left[leader])


@kernel
def _find_dc(w: Weights, leader: int) -> None:
    links, s, t = w.links, w.links.s, w.links.s.t
    stamp = s.lesson_mark[leader] = new_stamp(s)
    least = most = _add_taker(w, leader)
    for variant in range(t.variants[leader], t.variants[leader + 1]):
        for agenda in t.agendas[variant]:
            for other in t.attending[agenda]:
                if links.bound[other] >= 0 and s.lesson_mark[other] != stamp:
                    s.lesson_mark[other] = stamp
                    left = _add_taker(w, other)
                    least, most = min(least, left), max(most, left)
    for slot in range(t.slots):
        w.dc[slot] = 0.0
    min_c = max_c = 0
    for left in range(least, most + 1):
        for day in range(t.days):
            fresh = w.takers[left, day] & ~w.seen[day]
            w.takers[left, day] = 0
            w.seen[day] |= fresh
            while fresh:
                w.dc[day * t.periods + lowest(fresh)] = left
                min_c, max_c = min_c or left, left
                fresh &= fresh - 1
    for day in range(t.days):
        w.seen[day] = 0
    for slot in range(t.slots):
        mc = w.dc[slot]
        if mc == 0 or max_c == min_c:
            w.dc[slot] = 0.0
        else:
            w.dc[slot] = (mc - min_c) / (max_c - min_c)


@kernel
def _unscaled(w: Weights, variant: int, slot: int) -> float:
    links, t = w.links, w.links.s.t
    weight = suit(t, variant, slot) * int(links.free[t.fund[variant], slot])
    if links.compact[variant, t.day_of[slot]] >> t.period_of[slot] & 1:
        weight *= COMPACT_BONUS
    return weight


@kernel
def _scan(w: Weights, leader: int, scale: float) -> float:
    """The leader's greatest unscaled weight. With a `scale` above 0, a link that outweighs the
    heaviest so far also takes its place."""
    links, t, ceiling = w.links, w.links.s.t, 0.0
    for variant in range(t.variants[leader], t.variants[leader + 1]):
        for day in range(t.days):
            live = links.live[variant, day]
            while live:
                slot = day * t.periods + lowest(live)
                live &= live - 1
                luck = jitter(links.salt ^ 1, variant * t.slots + slot)
                weight = luck if links.uniform else _unscaled(w, variant, slot) * (1 + w.tie * luck)
                ceiling = max(ceiling, weight)
                if scale and weight * scale * (1 - w.dc[slot]) > w.weight:
                    w.weight, w.leader = weight * scale * (1 - w.dc[slot]), leader
                    w.link = (variant - t.variants[leader]) * t.slots + slot
    return ceiling


@kernel
def _scale(links: Links, leader: int) -> float:
    return 1.0 / float(links.suit_sum[leader] * links.free_sum[leader] * links.left[leader])


@kernel
def _consider(w: Weights, leader: int) -> None:
    links = w.links
    if links.bound[leader] >= URGENT or links.uniform:
        w.weight, w.leader, w.link = links.bound[leader], leader, NONE
        return
    links.ceiling[leader] = _scan(w, leader, 0.0)
    set_bound(links, leader)
    if links.bound[leader] > w.weight:
        _find_dc(w, leader)
        _scan(w, leader, _scale(links, leader))


@kernel
def _search_block(w: Weights, block: int) -> None:
    bound, most = w.links.bound, -1.0
    for leader in range(block << BLOCK_BITS, min(len(bound), (block + 1) << BLOCK_BITS)):
        if bound[leader] > w.weight:
            _consider(w, leader)
        most = max(most, bound[leader])
    w.links.block_bound[block] = most


@kernel
def heaviest(w: Weights) -> None:
    """Set `leader` and `link`: a lesson with no link left (its link is NONE), else a forced
    link, else the heaviest. `leader` is NONE when no lesson waits."""
    bounds, top = w.links.block_bound, 0
    w.weight, w.leader, w.link = -0.5, NONE, NONE
    for block in range(len(bounds)):
        if bounds[block] > bounds[top]:
            top = block
    _search_block(w, top)
    for block in range(len(bounds)):
        if block != top and bounds[block] > w.weight:
            _search_block(w, block)
    if w.leader != NONE and w.link == NONE:
        w.weight = -0.5
        for slot in range(len(w.dc)):
            w.dc[slot] = 0.0
        _scan(w, w.leader, 1.0)


@entry
def weigh(w: Weights, log: Log, leader: int, factors: Factors) -> None:
    """Write out the factors of each live link of a waiting leader."""
    links, t = w.links, w.links.s.t
    update_links(links, log)
    _find_dc(w, leader)
    for variant in range(t.variants[leader], t.variants[leader + 1]):
        for slot in range(t.slots):
            if links.live[variant, t.day_of[slot]] >> t.period_of[slot] & 1:
                row = factors.of[(variant - t.variants[leader]) * t.slots + slot]
                row[0] = _unscaled(w, variant, slot) * _scale(links, leader) * (1 - w.dc[slot])
                row[1] = suit(t, variant, slot) / links.suit_sum[leader]
                row[2] = w.dc[slot]
                row[3] = links.free[t.fund[variant], slot] / links.free_sum[leader]
                row[4] = 1 / links.left[leader]
