"""Trying one link of one lesson for the dispatcher, and taking the trial back."""

from solver.kernels.construct.activate import ANY_PRICE, activate
from solver.kernels.construct.release import Release, release
from solver.kernels.native.library import entry
from solver.kernels.solution import BY_MOVES, Solution, lift, roll_back

_MOVES, _BUDGET = 4, 300


@entry
def pick_up(s: Solution, leader: int) -> None:
    lift(s, leader)
    s.trail_size = 0


@entry
def try_link(s: Solution, leader: int, phase: int, slot: int) -> bool:
    s.pricing = BY_MOVES
    return activate(s, leader, phase, slot, ANY_PRICE)


@entry
def try_chain(r: Release, leader: int) -> bool:
    """The caller pins the leader to the link first."""
    return release(r, leader, _MOVES, _BUDGET)


@entry
def take_back(s: Solution) -> None:
    roll_back(s, 0)
