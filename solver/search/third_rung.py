"""When to call the exact search, and what it has said."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from solver.events import Knot
from solver.model import Timetable
from solver.search.blockers import troubled
from solver.search.engine import Engine
from solver.text.language import _

if TYPE_CHECKING:
    from solver.exact.process import ExactSearch

_PATIENCE = 0.4  # seconds of ejection
_LEAST_TURN = 2.5  # seconds that the exact search keeps a hint


class ThirdRung:
    def __init__(self, engine: Engine, seed: int) -> None:
        self._problem, self._engine, self._seed = engine.problem, engine, seed
        self._search: ExactSearch | None = None
        self._ejecting = 0.0
        self._hinted: tuple[int, float] | None = None  # the lessons that it lacked, and when
        self.knots: Sequence[Knot] | None = None  # once it has a proof
        self.failure = ""

    @property
    def running(self) -> bool:
        return self._search is not None

    def attend(self, seconds: float) -> Timetable | None:
        """Call after each slice of construction. Returns a complete timetable if one came."""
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
        """It starts anew when ejection has come much nearer. That can happen only a few times,
        so a long proof is finished in the end."""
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
