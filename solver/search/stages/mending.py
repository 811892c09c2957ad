"""Mending the firm wishes that had to give way while the timetable was built."""

from collections.abc import Iterator

from solver.search.annealer import Heat
from solver.search.annealing import anneal
from solver.search.clock import Clock
from solver.search.context import Context
from solver.search.engines import Engines
from solver.search.population import Population
from solver.search.slices import Slice

_HEAT = Heat(0.06, rooms_count=True, wish_unit=1)  # the lightest firm wish weighs 1 here
_PATIENCE = 0.01  # seconds for each lesson, with nothing mended


def mend_firm_wishes(context: Context, engines: Engines) -> Iterator[Slice]:
    """Anneal with no regard to other wishes, until all firm ones hold or mending has stalled."""
    if engines.firm.broken(context.problem, context.timetable):
        engine = engines.firm_alone(context.timetable)
        schedule = _SteadyHeat(context.clock, _PATIENCE * len(context.problem.lessons))
        yield from anneal(context, engines, engine, [engine.state.at.copy()], schedule)


class _SteadyHeat:
    """One low temperature, until nothing has been mended for `patience` seconds. If it took
    longer than that to mend the latest wish, it waits as long again."""

    def __init__(self, clock: Clock, patience: float) -> None:
        self._clock, self._patience = clock, patience
        self._began = self._mended_at = clock.seconds
        self._least = float("inf")

    def next_heat(self, annealers: Population) -> Heat | None:
        now = self._clock.seconds
        if annealers.best.cost < self._least:
            self._least, self._mended_at = annealers.best.cost, now
        patience = max(self._patience, self._mended_at - self._began)
        return _HEAT if now - self._mended_at <= patience else None
