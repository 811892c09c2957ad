"""Improving the base set on all cores, in coolings fitted to the time that is left."""

import math
from functools import partial

import numpy as np

from solver.kernels.solution import ANY, Places, Solution
from solver.kernels.tables import NONE
from solver.search.clock import Clock
from solver.search.cooling import Cooling
from solver.search.cores import Cores
from solver.search.engine import Engine
from solver.search.improver import Improver, Scored

_FIRST_COOLING, _LONGEST_OPEN_COOLING = 1.5, 600.0  # seconds
_SELECTIONS = (0.55, 0.65, 0.75, 0.85, 0.93)  # the points in a cooling at which lines compete
_PINNED_COOLING = 0.2


def _has_leeway(state: Solution) -> bool:
    t, pins = state.t, state.pins
    rooms = (pins.room == ANY) & (np.diff(t.choices.starts)[t.room_class] > 1)
    return bool((rooms | (pins.variant == NONE) & (np.diff(t.variants) > 1)).any())


class Improvement:
    """Each base timetable has a line of its own. A lone one is given a line on every core."""

    def __init__(self, engine: Engine, bases: list[Places], clock: Clock, cores: Cores) -> None:
        self._clock, self._cores, self._lone = clock, cores, len(bases) == 1
        state = engine.state
        starts = bases * cores.count if self._lone else bases
        self._lines = [Improver(state, start, state.seed + 1 + i) for i, start in enumerate(starts)]
        self._turns, self._selections = list(self._lines), list(_SELECTIONS)
        self._cooling = Cooling(engine.problem)
        self._began, self._length = clock.seconds, _FIRST_COOLING
        if clock.left is not None:
            self._length = min(_FIRST_COOLING, clock.left / 10)
        self._end = math.inf
        if (state.pins.slot != NONE).all():  # only rooms and weeks can be left to choose
            self._length = min(self._length, _PINNED_COOLING)
            self._end = self._began + (1.5 * self._length if _has_leeway(state) else 0)

    @property
    def best(self) -> Scored:
        return min((line.best for line in self._lines), key=lambda found: found.penalty)

    @property
    def done(self) -> bool:
        perfect = (line.best.penalty < 1e-9 for line in self._lines)
        nothing_to_gain = any(perfect) if self._lone else all(perfect)
        return nothing_to_gain or self._clock.seconds >= self._end or self._clock.left == 0

    def base_set(self) -> list[Scored]:
        found = [self.best] if self._lone else [line.best for line in self._lines]
        return sorted(found, key=lambda one: one.penalty)

    def advance(self) -> bool:
        """One slice. True if it found a new best."""
        before, clock = self.best, self._clock
        if clock.seconds >= self._began + self._length:
            self._began = clock.seconds
            self._length = clock.left or min(3 * self._length, _LONGEST_OPEN_COOLING)
            self._selections = list(_SELECTIONS)
        progress = (clock.seconds - self._began) / self._length
        if self._lone and self._selections and progress > self._selections[0]:
            del self._selections[0]
            self._select()
        heat = self._cooling.at(progress)
        turn = self._turns[: self._cores.count]
        self._cores.run([partial(line.advance, heat) for line in turn])
        self._turns = self._turns[len(turn) :] + turn
        if not self._cooling.ready:
            self._cooling.probe(self._lines[0].annealing.tried, self._lines[0].annealing.accepted)
            self._began = clock.seconds
            self._length = min(self._length, clock.left or self._length)
        return self.best.penalty < before.penalty

    def _select(self) -> None:
        """The worse half of the lines carry on from where the better half are."""
        ranked = sorted(self._lines, key=lambda line: line.annealing.cost)
        for better, worse in zip(ranked[: len(ranked) // 2], reversed(ranked), strict=False):
            worse.restart(better.state.at)
