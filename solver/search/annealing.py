"""The one driver of annealing. A `Schedule` says how hot each slice is, and when to end."""

from collections.abc import Iterator
from contextlib import closing
from typing import Protocol

from solver.events import Cause, Stage
from solver.kernels.solution import Places
from solver.search.annealer import Heat
from solver.search.context import Context
from solver.search.cores import Cores
from solver.search.engine import Engine
from solver.search.engines import Engines
from solver.search.population import Population
from solver.search.slices import NOTHING, Slice


class Schedule(Protocol):
    def next_heat(self, annealers: Population) -> Heat | None:
        """The heat of the next slice, or None to end. It may also restart annealers."""


def anneal(
    context: Context, engines: Engines, engine: Engine, bases: list[Places], schedule: Schedule
) -> Iterator[Slice]:
    """Lower the cost of `bases` by the engine's rules, and report each new best timetable.

    The first of `bases` is the best, and the one that the run has last reported.
    """
    with closing(Cores()) as cores:
        annealers, reported = Population(engine.state, bases, cores), bases[0]
        try:
            while context.clock.left != 0 and annealers.results()[-1].cost > 1e-9:
                if (heat := schedule.next_heat(annealers)) is None:
                    break
                yield from context.enter(Stage.IMPROVING)
                annealers.advance(heat)
                if (best := annealers.best).places is reported:
                    yield NOTHING
                    continue
                moves = engine.moves(best.places.differing(reported), best.places)
                reported, context.penalty = best.places, engines.penalty(best)
                yield context.slice_of(moves, Cause.BETTER)
        finally:
            context.others = [engine.timetable(one.places) for one in annealers.results()[1:]]
