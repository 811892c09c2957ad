"""One line of annealing from a complete timetable."""

from typing import NamedTuple

import numpy as np

from solver.kernels.construct import settle
from solver.kernels.construct.eject import Ejection
from solver.kernels.improve import anneal
from solver.kernels.improve.moves import Move
from solver.kernels.improve.rebuild import rebuild
from solver.kernels.native.flat import Array
from solver.kernels.rules.cost import penalty
from solver.kernels.solution import Places, Solution
from solver.search.clock import SLICE, Budget
from solver.search.cooling import Heat

_BOILING = 1e12


class Scored(NamedTuple):
    penalty: float
    places: Places


def _annealing(state: Solution) -> anneal.Annealing:
    favourite = np.zeros(len(state.choice))
    return anneal.Annealing(move=Move.empty(state), favourite=favourite, swaps=20, reach=12)


def choose_rooms(state: Solution, lessons: Array) -> None:
    """The second subproblem, for the lessons with these numbers."""
    annealing = _annealing(state)
    annealing.move.lessons[: len(lessons)], annealing.move.count = lessons, len(lessons)
    anneal.choose_rooms(annealing)


class Improver:
    def __init__(self, like: Solution, start: Places, seed: int) -> None:
        self.state = Solution.empty(like.t, seed)
        self.state.pins = like.pins.copy()
        self.annealing = _annealing(self.state)
        self._ejection = Ejection.empty(self.state)
        self._moves, self._chains = Budget(200), Budget(20)
        self.restart(start)
        self.best = Scored(penalty(self.state), start)

    def restart(self, places: Places) -> None:
        settle.load(self.state, places)
        anneal.recount(self.annealing)

    def advance(self, heat: Heat) -> None:
        """Anneal for one slice."""
        a = self.annealing
        if a.move.room_focus != heat.rooms_count:
            a.move.room_focus = float(heat.rooms_count)
            anneal.recount(a)
        a.temperature, a.room_moves = heat.temperature, 30 if heat.rooms_count else 3
        if heat.wish_unit:
            unit = heat.wish_unit
            self._chains.spend(lambda steps: rebuild(a, self._ejection, steps, unit), SLICE / 2)
            self._keep_if_best()
        self._moves.spend(
            lambda moves: anneal.anneal(a, moves), SLICE / 2 if heat.wish_unit else SLICE
        )
        self._keep_if_best()

    def wander(self, moves: int) -> None:
        """Take every valid move, so as to end far from the start."""
        self.annealing.temperature = self.annealing.cost = _BOILING
        anneal.anneal(self.annealing, moves)

    def _keep_if_best(self) -> None:
        if self.annealing.cost < self.best.penalty - 1e-6:
            cost = penalty(self.state)
            if cost < self.best.penalty - 1e-6:
                self.best = Scored(cost, self.state.at.copy())
