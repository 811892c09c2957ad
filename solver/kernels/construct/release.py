"""The paper's release: place a lesson by moving the fewest others, the latest placed first.
Each lesson that is moved must find a place in turn."""

from typing import Annotated, NamedTuple

import numpy as np

from solver.kernels.chance import jitter
from solver.kernels.construct.activate import activate, is_allowed, least_price
from solver.kernels.native.flat import Array, Flat, FloatGrid, Ints, dtype_of
from solver.kernels.native.library import kernel
from solver.kernels.solution import BY_MOVES, Places, Solution, roll_back
from solver.kernels.tables import NEVER, NONE

MOST_MOVES = 12


class Level(NamedTuple):
    """The search as it stood before one lesson of the chain was placed."""

    trail_size: int
    length: int  # of the chain


class Release(Flat):
    s: Solution
    home: Places  # where an edit found each lesson; it goes back there if it can
    chain: Ints  # the leader, then those that it moves, then those that they move
    levels: Annotated[Array, Level, 1]  # [place in the chain]
    prices: FloatGrid  # [place in the chain, link] NEVER once tried
    budget: int  # the activations that it may still try

    @staticmethod
    def empty(s: Solution) -> "Release":
        links = int(np.diff(s.t.variants).max(initial=1)) * s.t.slots
        return Release(
            s=s,
            home=Places.empty(len(s.choice)),
            chain=np.zeros(MOST_MOVES + 2),
            levels=np.zeros(MOST_MOVES + 2, dtype_of(Level)),
            prices=np.zeros((MOST_MOVES + 2, links)),
        )


@kernel
def _price_links(r: Release, level: int, most: float) -> None:
    s, t, leader = r.s, r.s.t, r.chain[level]
    for phase in range(t.variants[leader + 1] - t.variants[leader]):
        variant = t.variants[leader] + phase
        for slot in range(t.slots):
            price = (
                least_price(s, leader, phase, slot) if is_allowed(s, leader, phase, slot) else NEVER
            )
            if price > most:
                price = NEVER
            elif r.home.slot[leader] != slot or r.home.variant[leader] != variant:
                wish = t.link_cost[variant, slot]
                price += 1e-2 * wish / (1 + wish) + 1e-9 * (1 + jitter(s.seed, slot))
            r.prices[level, phase * t.slots + slot] = price


@kernel
def _next_link(r: Release, level: int) -> int:
    t, leader, prices, best = r.s.t, r.chain[level], r.prices[level], 0
    for link in range((t.variants[leader + 1] - t.variants[leader]) * t.slots):
        if prices[link] < prices[best]:
            best = link
    if prices[best] >= NEVER:
        return NONE
    prices[best] = NEVER
    return best


@kernel
def _search(r: Release, moves: int) -> bool:
    """Depth first, for a chain that moves at most `moves` leaders."""
    s, t, level = r.s, r.s.t, 0
    r.levels[0].trail_size, r.levels[0].length = s.trail_size, 1
    _price_links(r, 0, NEVER / 2 if moves else 0.0)
    while True:
        leader, length = r.chain[level], r.levels[level].length
        roll_back(s, r.levels[level].trail_size)
        link = _next_link(r, level) if r.budget > 0 else NONE
        if link == NONE:
            if level == 0:
                return False
            level -= 1
            s.locked[r.chain[level]] -= 1
            continue
        r.budget -= 1
        spare = moves + 1 - length
        if not activate(s, leader, link // t.slots, link % t.slots, spare * 1.5):
            continue
        if s.victim_count > spare:
            continue
        for index in range(s.victim_count):
            r.chain[length + index] = s.victims[index]
        length += s.victim_count
        if level + 1 == length:
            for index in range(level):
                s.locked[r.chain[index]] -= 1
            return True
        s.locked[leader] += 1
        level += 1
        r.levels[level].trail_size, r.levels[level].length = s.trail_size, length
        _price_links(r, level, (moves + 1 - length) * 1.5)


@kernel
def release(r: Release, leader: int, most_moves: int, budget: int) -> bool:
    """On success the chain is on the trail; on failure nothing has changed."""
    r.s.pricing, r.chain[0], r.budget = BY_MOVES, leader, budget
    for moves in range(most_moves + 1):
        if _search(r, moves):
            return True
        if r.budget <= 0:
            break
    return False
