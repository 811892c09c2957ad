"""The annealers of a run. Those of one base timetable compete, as in population annealing."""

from collections import defaultdict
from functools import partial
from itertools import cycle
from random import Random

import numpy as np

from solver.kernels.solution import Places, Solution
from solver.search.annealer import Annealer, Heat, Scored
from solver.search.cores import Cores

_PRESSURE = 2  # at 1, the population would stay in equilibrium as it cools


class Population:
    """An annealer for each base timetable. A lone one gets at least one on every core."""

    def __init__(self, like: Solution, bases: list[Places], cores: Cores) -> None:
        self._like, self._cores, self._lone = like, cores, len(bases) == 1
        self._random = Random(like.seed)
        self._all: list[Annealer] = []  # one that has stopped still holds its best
        self._turn = 0  # they take turns if there are more of them than cores
        self.restart(bases)

    @property
    def best(self) -> Scored:
        return min((one.best for one in self._all), key=lambda found: found.cost)

    @property
    def counts(self) -> tuple[int, int]:
        """The moves that one of them has tried, and has accepted."""
        return self._all[0].annealing.tried, self._all[0].annealing.accepted

    @property
    def mixing(self) -> float:
        """The moves that all of them have accepted, for each lesson."""
        return sum(one.annealing.accepted for one in self._all) / max(1, len(self._like.choice))

    def results(self) -> list[Scored]:
        """The best that has come of each base timetable, the cheapest first."""
        found = [self.best] if self._lone else [one.best for one in self._all]
        return sorted(found, key=lambda one: one.cost)

    def places(self, *, few: bool = False) -> list[Places]:
        """Where they stand. `few` is one for each core, if they share a base timetable."""
        going = self._going[: self._cores.count] if few and self._lone else self._going
        return [one.state.at.copy() for one in going]

    def restart(self, starts: list[Places]) -> None:
        """If there are too few starts, they are used again in turn."""
        least = self._cores.count if self._lone else len(self._all)
        size = max(least, len(starts))
        for index, start in zip(range(size), cycle(starts)):
            if index == len(self._all):
                self._all.append(Annealer(self._like, start, self._like.seed + 1 + index))
            elif len(start.differing(self._all[index].state.at)):
                self._all[index].restart(start)
        self._going = self._all[:size]
        # Since then: each one's cost after its slices, and the temperatures.
        self._costs: dict[Annealer, list[float]] = defaultdict(list)
        self._temperatures: list[float] = []

    def advance(self, heat: Heat) -> None:
        going, count = self._going, min(self._cores.count, len(self._going))
        turn = [going[(self._turn + index) % len(going)] for index in range(count)]
        self._turn += count
        self._cores.run([partial(one.advance, heat) for one in turn])
        self._temperatures.append(heat.temperature)
        for one in turn:
            self._costs[one].append(one.annealing.cost)

    def select(self, size: int) -> None:
        """About `size` annealers carry on, from where the cheaper ones are. Different base
        timetables are never merged, and nobody is judged before all have had a turn."""
        if not self._lone or len(self._costs) < len(self._going):
            return
        size = max(1, size // self._cores.count) * self._cores.count
        # One cost is too noisy to judge by, as a hot timetable's rises and falls all the time.
        costs = np.array([np.mean(self._costs[one]) for one in self._going])
        cooled = max(0.0, 1 / self._temperatures[-1] - 1 / self._temperatures[0])
        shares = np.cumsum(np.exp(_PRESSURE * cooled * (costs.min() - costs)))
        marks = (np.arange(size) + self._random.random()) * shares[-1] / size
        places = self.places()
        self.restart([places[index] for index in np.searchsorted(shares[:-1], marks)])
