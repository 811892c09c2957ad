"""When the exact search is started beside ejection, and what it has answered."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from solver.events import Knot
from solver.model import Timetable
from solver.search.blockers import troubled
from solver.search.engine import Engine
from solver.text.language import _

if TYPE_CHECKING:
    from solver.exact.process import ExactSearch

_PATIENCE = 0.4  # seconds of ejection before it starts
_LEAST_TURN = 2.5  # seconds that it is left to work on one hint


class ExactSupervisor:
    def __init__(self, engine: Engine, seed: int) -> None:
        self._problem, self._engine, self._seed = engine.problem, engine, seed
        self._search: ExactSearch | None = None
        self._ejecting = 0.0  # the seconds that ejection has had
        self._hinted: tuple[int, float] | None = None  # how many lessons the hint lacked, and when
        self.knots: Sequence[Knot] | None = None  # once it has a proof
        self.failure = ""

    @property
    def running(self) -> bool:
        return self._search is not None

    def attend(self, seconds: float) -> Timetable | None:
        """Call with the length of each slice. Returns a complete timetable if one has come."""
        engine = self._engine
        self._ejecting += seconds if engine.ejecting else 0
        if self._ejecting < _PATIENCE:
            return None
        from solver.exact.process import ExactSearch, Explained, Failed, Found, Proved

        if self._wants_hint():
            self.close()
            hint = engine.fullest()
            self._hinted = len(self._problem.lessons) - len(hint), self._ejecting
            self._search = ExactSearch(self._problem, hint, troubled(engine), self._seed)
        match self._search and self._search.poll():
            case Found(timetable):
                self.close()
                return timetable
            case Proved():
                self.knots = [Knot((_("The exact search has proved that no timetable exists."),))]
            case Explained() as explained:
                self.knots = explained.knots
                if explained.final:
                    self.close()
            case Failed(message):
                self.failure = message
                self.close()
        return None

    def _wants_hint(self) -> bool:
        """The search starts again with a new hint once ejection has halved the number of
        unplaced lessons. That can happen only a few times, so a long proof still ends."""
        if self._hinted is None:
            return True
        lacked, when = self._hinted
        lacking = len(self._problem.lessons) - self._engine.construction.best_placed
        due = self._ejecting > 2 * when + _LEAST_TURN
        return self.running and self.knots is None and due and 2 * lacking < lacked

    def close(self) -> None:
        if self._search:
            self._search.close()
        self._search = None
