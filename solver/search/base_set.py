"""The base set: fork the construction at near-ties, and keep the timetables least alike."""

from collections.abc import Generator
from dataclasses import replace

from solver.events import Options
from solver.kernels.solution import Places
from solver.model import Problem, Timetable
from solver.score import distance
from solver.search.clock import Budget, Clock
from solver.search.cores import Cores
from solver.search.engine import Engine
from solver.search.improver import Improver, choose_rooms
from solver.search.telling import NOTHING, Slice

_NEAR_TIE = 0.15
_BRANCHES_EACH = 3  # built for each one that is kept
_WANDER = 200  # moves a lesson


class _Branch:
    """It takes its own side at every near-tie, so two branches part at the first on which they
    disagree. One that cannot finish in its steps wanders from the trunk's timetable instead."""

    def __init__(self, problem: Problem, options: Options, start: Timetable, trunk: Engine) -> None:
        self.engine, self._trunk = Engine(problem, options, tie=_NEAR_TIE), trunk
        self.engine.take(problem.pins, start)
        self._steps = 3 * trunk.log.activations + 20 * len(problem.lessons)
        self._budget = Budget(256)
        self.found: Places | None = None

    def advance(self) -> None:
        self._budget.spend(self._construct)
        state = self.engine.state
        if self.engine.complete:
            choose_rooms(state, state.at.differing(Places.empty(len(state.choice))))
            self.found = state.at
        elif self._steps == 0:
            wanderer = Improver(state, self._trunk.state.at, state.seed)
            wanderer.wander(min(_WANDER * len(state.choice), 300_000))
            self.found = wanderer.state.at

    def _construct(self, steps: int) -> None:
        self._steps -= self.engine.construct(min(steps, self._steps))


def base_set(
    options: Options,
    start: Timetable,
    trunk: Engine,
    clock: Clock,
    cores: Cores,
) -> Generator[Slice, None, list[Places]]:
    """The trunk's timetable comes first; there may be fewer than asked."""
    problem = trunk.problem
    seeds = [options.seed + 7919 * (n + 1) for n in range(_BRANCHES_EACH * options.count)]
    found, growing = {options.seed: trunk.state.at.copy()}, dict[int, _Branch]()
    share = None if options.first or clock.left is None else clock.left * 0.7
    while (seeds or growing) and clock.left != 0:
        if share is not None and len(found) >= options.count and (clock.left or 0) < share:
            break  # the rest of the time is better spent improving
        while seeds and len(growing) < cores.count:
            seed = seeds.pop()
            growing[seed] = _Branch(problem, replace(options, seed=seed), start, trunk)
        cores.run([branch.advance for branch in growing.values()])
        for seed, branch in list(growing.items()):
            if branch.found:
                found[seed] = branch.found
                del growing[seed]
        yield NOTHING
    candidates = [found[seed] for seed in sorted(found)]
    timetables = [trunk.timetable(places) for places in candidates]
    kept, nearest = [0], [1.0] * len(candidates)
    while len(kept) < options.count:
        for index, timetable in enumerate(timetables):
            nearest[index] = min(nearest[index], distance(problem, timetables[kept[-1]], timetable))
        if max(nearest) == 0:
            break
        kept.append(nearest.index(max(nearest)))
        yield NOTHING
    return [candidates[index] for index in kept]
