"""The one driver of annealing. A `Schedule` says how hot each slice is, and when to end."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import cycle
from typing import Protocol

from solver.events import Cause, Stage
from solver.kernels.solution import Places, Solution
from solver.search.annealer import Annealer, Heat, Scored
from solver.search.context import Context
from solver.search.cores import Cores
from solver.search.engine import Engine
from solver.search.engines import Engines
from solver.search.slices import NOTHING, Slice


class Annealers:
    """An annealer for each base timetable. A lone base timetable gets one on every core."""

    def __init__(self, like: Solution, bases: list[Places], cores: Cores) -> None:
        self._cores, self._lone = cores, len(bases) == 1
        starts = bases * cores.count if self._lone else bases
        self._all = [Annealer(like, start, like.seed + 1 + i) for i, start in enumerate(starts)]
        self._queue = list(self._all)  # they take turns if there are more of them than cores

    @property
    def best(self) -> Scored:
        return min((one.best for one in self._all), key=lambda found: found.cost)

    @property
    def counts(self) -> tuple[int, int]:
        """The moves that one of them has tried, and has accepted."""
        return self._all[0].annealing.tried, self._all[0].annealing.accepted

    def results(self) -> list[Scored]:
        """The best that has come of each base timetable, the cheapest first."""
        found = [self.best] if self._lone else [one.best for one in self._all]
        return sorted(found, key=lambda one: one.cost)

    def places(self) -> list[Places]:
        return [one.state.at.copy() for one in self._all]

    def restart(self, starts: list[Places]) -> None:
        """If there are fewer starts than annealers, they are used again in turn."""
        for one, start in zip(self._all, cycle(starts)):
            one.restart(start)

    def advance(self, heat: Heat) -> None:
        turn = self._queue[: self._cores.count]
        self._cores.run([partial(one.advance, heat) for one in turn])
        self._queue = self._queue[len(turn) :] + turn

    def select(self) -> None:
        """The worse half carry on from where the better half are, unless that would merge
        different base timetables."""
        ranked = sorted(self._all, key=lambda one: one.annealing.cost) if self._lone else []
        for better, worse in zip(ranked[: len(ranked) // 2], reversed(ranked), strict=False):
            worse.restart(better.state.at)


class Schedule(Protocol):
    def next_heat(self, annealers: Annealers) -> Heat | None:
        """The heat of the next slice, or None to end. It may also restart annealers."""


def anneal(
    context: Context, engines: Engines, engine: Engine, bases: list[Places], schedule: Schedule
) -> Iterator[Slice]:
    """Lower the cost of `bases` by the engine's rules, and report each new best timetable.

    The first of `bases` is the best, and the one that the run has last reported.
    """
    with closing(Cores()) as cores:
        annealers, reported = Annealers(engine.state, bases, cores), bases[0]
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
