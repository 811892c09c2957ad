"""The engines of a run. They are kept across edits that change only pins."""

from solver.events import Options
from solver.kernels.solution import Places
from solver.model import Problem, Timetable
from solver.search import firm
from solver.search.annealer import Scored
from solver.search.engine import Engine


class Engines:
    plain: Engine  # for the problem as it is stated

    def __init__(self, options: Options) -> None:
        self._options = options
        self._problem: Problem | None = None

    def prepare(self, problem: Problem) -> None:
        """Call before anything else, and again after each edit."""
        if self._problem is None or not problem.differs_only_in_pins(self._problem):
            self.plain = Engine(problem, self._options)
        self._problem = problem

    def firm_first(self, timetable: Timetable) -> Engine:
        """An engine that holds the timetable, with its unbroken firm wishes made hard."""
        assert self._problem
        if problem := firm.hardened(self._problem, timetable):
            engine = Engine(problem, self._options)
            if not engine.take(problem.pins, timetable)[1]:
                return engine
        if self.plain.timetable() != timetable:
            self.plain.take(self._problem.pins, timetable)
        return self.plain

    def penalty(self, found: Places | Scored) -> float:
        return round(found.cost if isinstance(found, Scored) else self.plain.cost_of(found), 6)
