"""Improving the base set, in coolings that go on across edits."""

import math
from collections.abc import Iterator

import numpy as np

from solver.kernels.solution import ANY, Places, Solution
from solver.kernels.tables import NONE
from solver.model import Problem
from solver.search.annealing import anneal
from solver.search.context import Context
from solver.search.cooling import Cooling
from solver.search.coolings import FIRST_COOLING, Coolings, Improvement
from solver.search.engine import Engine
from solver.search.engines import Engines
from solver.search.slices import NOTHING, Slice

_PINNED_COOLING = 0.2  # seconds, when every lesson is pinned


class Improver:
    """It remembers the cooling that an edit has cut into, and where the annealers stood."""

    def __init__(self) -> None:
        self._coolings: Coolings | None = None
        self._cooling: tuple[Problem, Cooling] | None = None
        self._warm: tuple[Engine, list[Places]] | None = None

    def improve(
        self, context: Context, engines: Engines, engine: Engine, bases: list[Places]
    ) -> Iterator[Slice]:
        clock, seconds, warm = context.clock, math.inf, None
        first = min(FIRST_COOLING, (clock.left or math.inf) / 10)
        if (engine.state.pins.slot != NONE).all():
            first = min(first, _PINNED_COOLING)
            seconds = 1.5 * first if _has_choice_of_rooms_or_weeks(engine.state) else 0
        elif self._warm and len(bases) == 1:  # several are built anew, so that they stay unlike
            yield NOTHING
            warm = _carried_over(*self._warm, engine) or bases
        if warm is None or self._coolings is None:
            self._coolings = Coolings(first)
        del self._coolings.costs[:]  # they were those of another problem
        if not (self._cooling and context.problem.differs_only_in_pins(self._cooling[0])):
            self._cooling = context.problem, Cooling(engine.problem)
        schedule = Improvement(
            self._cooling[1],
            self._coolings,
            clock,
            warm=warm,
            seconds=seconds,
            until_no_gain=context.options.until_no_gain,
        )
        try:
            yield from anneal(context, engines, engine, bases, schedule)
        finally:
            self._warm = (engine, schedule.warm) if schedule.warm and seconds == math.inf else None


def _carried_over(old: Engine, warm: list[Places], engine: Engine) -> list[Places]:
    """The annealers' timetables made valid for the edited problem, where a few moves can do it."""
    given, found = engine.timetable(), []
    for places in warm:
        # The edit's new lessons start from where the edited timetable has them.
        engine.take(engine.problem.pins, given | old.timetable(places))
        if engine.complete:
            found.append(engine.state.at.copy())
    engine.take(engine.problem.pins, given)
    return found


def _has_choice_of_rooms_or_weeks(state: Solution) -> bool:
    t, pins = state.t, state.pins
    rooms = (pins.room == ANY) & (np.diff(t.choices.starts)[t.room_class] > 1)
    return bool((rooms | (pins.variant == NONE) & (np.diff(t.variants) > 1)).any())
