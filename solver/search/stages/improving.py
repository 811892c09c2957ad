"""Improving the base set, in coolings that are fitted to the time that is left."""

import math
from collections.abc import Iterator

import numpy as np

from solver.kernels.solution import ANY, Places, Solution
from solver.kernels.tables import NONE
from solver.search.annealer import Heat
from solver.search.annealing import Annealers, anneal
from solver.search.clock import Clock
from solver.search.context import Context
from solver.search.cooling import Cooling
from solver.search.engine import Engine
from solver.search.engines import Engines
from solver.search.slices import Slice

# In seconds.
_FIRST_COOLING = 1.5
_LONGEST_COOLING = 600.0  # of a run with no time limit
_PINNED_COOLING = 0.2  # when every lesson is pinned
_SELECTIONS = (0.55, 0.65, 0.75, 0.85, 0.93)  # the points in a cooling at which annealers compete


def improve(
    context: Context, engines: Engines, engine: Engine, bases: list[Places]
) -> Iterator[Slice]:
    clock, cooling = context.clock, Cooling(engine.problem)
    first = _FIRST_COOLING if clock.left is None else min(_FIRST_COOLING, clock.left / 10)
    seconds = math.inf
    if (engine.state.pins.slot != NONE).all():
        first = min(first, _PINNED_COOLING)
        seconds = 1.5 * first if _has_choice_of_rooms_or_weeks(engine.state) else 0
    yield from anneal(context, engines, engine, bases, Coolings(cooling, clock, first, seconds))


def _has_choice_of_rooms_or_weeks(state: Solution) -> bool:
    t, pins = state.t, state.pins
    rooms = (pins.room == ANY) & (np.diff(t.choices.starts)[t.room_class] > 1)
    return bool((rooms | (pins.variant == NONE) & (np.diff(t.variants) > 1)).any())


class Coolings:
    """One cooling after another, for `seconds` in all. The `first` is short, to give a good
    timetable early. The next takes all the time that is left, or with no limit, three times as
    long as the one before."""

    def __init__(
        self, cooling: Cooling, clock: Clock, first: float, seconds: float = math.inf
    ) -> None:
        self._cooling, self._clock, self._end = cooling, clock, clock.seconds + seconds
        self._begin(first)

    def next_heat(self, annealers: Annealers) -> Heat | None:
        clock = self._clock
        if clock.seconds >= self._end:
            return None
        if not self._cooling.ready:  # the search for a first temperature is no part of a cooling
            self._cooling.probe(*annealers.counts)
            self._begin(min(self._length, clock.left or self._length))
        elif clock.seconds >= self._began + self._length:
            self._begin(clock.left or min(3 * self._length, _LONGEST_COOLING))
        progress = (clock.seconds - self._began) / self._length
        if self._selections and progress > self._selections[0]:
            del self._selections[0]
            annealers.select()
        return self._cooling.at(progress)

    def _begin(self, length: float) -> None:
        self._began, self._length = self._clock.seconds, length
        self._selections = list(_SELECTIONS)
