"""The engines of a run: one for the problem as it is stated, and more if it has firm wishes."""

from functools import lru_cache

from solver.events import Options
from solver.kernels.solution import Places
from solver.model import Problem, Timetable
from solver.search.annealer import Scored
from solver.search.engine import Engine
from solver.search.firm import FirmWishes
from solver.search.tables import lower

_KEPT = 3  # engines beside the plain one: for building, mending and improving


class Engines:
    """Tables are slow to build, so engines are kept across edits that change only pins."""

    plain: Engine  # for the problem as it is stated
    firm: FirmWishes

    def __init__(self, options: Options) -> None:
        self._options = options
        self._restated = lru_cache(_KEPT)(self._restate)

    def prepare(self, problem: Problem) -> None:
        """Call before anything else, and again after each edit."""
        if not (hasattr(self, "plain") and self.plain.fits(problem)):
            self.plain, self.firm = Engine(problem, self._options), FirmWishes(problem)
            self._restated.cache_clear()
        self._problem = problem

    def firm_first(self, timetable: Timetable) -> Engine:
        """An engine that holds the timetable, and puts firm wishes before all others. Those
        that the timetable keeps are hard in it, unless the kernels see that they cannot hold."""
        if self.firm:
            for hard in (self.firm.holding(self._problem, timetable), frozenset[int]()):
                engine = self._restated(hard)
                _events, moves = engine.take(self._problem.pins, timetable)
                if not moves:
                    return engine
        return self.plain

    def firm_alone(self, timetable: Timetable) -> Engine:
        """An engine that holds the timetable, and whose cost is that of the firm wishes alone."""
        engine = self._restated(None)
        engine.take(self._problem.pins, timetable)
        return engine

    def penalty(self, found: Places | Scored) -> float:
        """By the stated weights, whichever engine found the timetable."""
        if isinstance(found, Scored):
            return self.penalty(found.places) if self.firm else round(found.cost, 6)
        return round(self.plain.cost_of(found), 6)

    def _restate(self, hard: frozenset[int] | None) -> Engine:
        firm, stated = self.firm, self._problem
        problem = firm.alone(stated) if hard is None else firm.put_first(stated, hard)
        # These tables are not shared, or they would push out the ones that an adviser needs.
        return Engine(problem, self._options, lowered=lower(problem))
