"""The exact search's plan: small subsets round the troubled lessons first, then the whole."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count
from random import Random

from solver.check import breaches
from solver.exact.answers import Found, Proved, UnsatCore
from solver.exact.decide import Encoding, Method, Verdict
from solver.exact.explain import Explainer
from solver.exact.neighbourhood import Neighbourhood
from solver.model import Pin, Problem, Timetable
from solver.model.scope import scopes_of
from solver.reasons.domains import Domains
from solver.reasons.subset import Subset, narrowed, whole

_FIRST_EFFORT = 3.0  # on the whole; all efforts are in CP-SAT's deterministic seconds
_GROWTH = 1.4  # of the effort, from round to round
_SUSPECT_SHARE, _REPAIR_SHARE = 0.06, 0.08
_FEWEST_SUSPECTS, _FEWEST_FREED = 16, 60
_TURNS = Method.CLAUSES, Method.REASONS, Method.PRESOLVED, Method.CLAUSES, Method.LINEAR
# Presolve and the LP cost little on a small model, and settle some at once.
_OPENING = (Method.PRESOLVED, 0.5), (Method.LINEAR, 0.2)
_MOST_OPENING_VARIABLES = 8_000


def search(
    problem: Problem, hint: Timetable, troubled: Sequence[int], seed: int
) -> Iterator[Found | Proved | UnsatCore]:
    """It ends only with a timetable, or with a proof and its reasons."""
    plan = _Plan(problem, hint, troubled, seed)
    for turn in count():
        effort = _FIRST_EFFORT * _GROWTH**turn
        answer = (
            plan.accuse(effort * _SUSPECT_SHARE)
            or plan.repair(effort * _REPAIR_SHARE)
            or (plan.open() if turn == 0 else None)
            or plan.ask_whole(_TURNS[turn % len(_TURNS)], effort, vary=turn > 1)
        )
        if isinstance(answer, Found):
            if breaches(problem, answer.timetable):
                raise AssertionError("the check rejects the timetable that was found")
            yield answer
            return
        if answer is not None:
            yield Proved()
            yield from Explainer(problem, plan.near, plan.hint, plan.proof_effort).cores(answer)
            return


class _Plan:
    def __init__(
        self, problem: Problem, hint: Timetable, troubled: Sequence[int], seed: int
    ) -> None:
        self._problem, self._scopes, self._whole = problem, scopes_of(problem), whole(problem)
        self._random = Random(seed)
        self.near = Neighbourhood(Domains(problem, self._scopes, self._whole))
        self.hint = {lesson: at for lesson, at in hint.items() if lesson in problem.lessons}
        self._unplaced = [lesson for lesson in problem.lessons if lesson not in self.hint]
        self._troubled = [lesson for lesson in dict.fromkeys(troubled) if lesson in problem.lessons]
        self.proof_effort = 0.0
        self._suspects = _FEWEST_SUSPECTS
        self._freed = max(_FEWEST_FREED, 4 * len(self._unplaced))

    def accuse(self, effort: float) -> Subset | None:
        """Look for a subset that is impossible by itself, in ever larger subsets."""
        while self._suspects <= len(self._problem.lessons) // 2:
            lessons = self.near.grow(self._most_troubled(self._suspects // 2), self._suspects)
            subset = narrowed(self._problem, self._scopes, self._whole, lessons)
            encoding = Encoding(self._problem, subset, self.hint)
            answer = encoding.settle(effort)
            if answer is Verdict.IMPOSSIBLE:
                self.proof_effort = encoding.spent
                return subset
            if answer is Verdict.UNDECIDED:
                break
            self._suspects *= 3
        return None

    def repair(self, effort: float) -> Found | None:
        """A timetable that moves only lessons near the unplaced ones. Failing proves nothing."""
        while self.hint and self._freed <= 0.7 * len(self._problem.lessons):
            first = [*self._unplaced, *self._troubled[: self._freed // 4]]
            freed = set(self.near.grow(first, self._freed, self._random))
            held = {lesson: Pin(*at) for lesson, at in self.hint.items() if lesson not in freed}
            encoding = Encoding(self._problem, self._whole, self.hint, held)
            answer = encoding.ask(Method.CLAUSES, effort)
            if isinstance(answer, dict):
                return Found(answer)
            if answer is Verdict.UNDECIDED:
                break
            self._freed *= 2
        return None

    def open(self) -> Found | Subset | None:
        if self._encoding.size > _MOST_OPENING_VARIABLES:
            return None
        return next(filter(None, (self.ask_whole(*turn) for turn in _OPENING)), None)

    def ask_whole(
        self, method: Method, effort: float, *, vary: bool = False
    ) -> Found | Subset | None:
        answer = self._encoding.ask(method, effort, self._random.getrandbits(31) if vary else None)
        if answer is Verdict.UNDECIDED:
            return None
        if isinstance(answer, dict):
            return Found(answer)
        self.proof_effort = self._encoding.spent
        first = self.near.grow(self._most_troubled(_FEWEST_SUSPECTS), len(self._whole.lessons))
        return self._whole._replace(lessons=tuple(dict.fromkeys([*first, *self._whole.lessons])))

    @cached_property
    def _encoding(self) -> Encoding:
        return Encoding(self._problem, self._whole, self.hint)

    def _most_troubled(self, most: int) -> list[int]:
        """The lessons most often thrown out, and the unplaced, which may never have been placed."""
        unplaced = self._unplaced if len(self._unplaced) <= most // 2 else []
        found = [*self._troubled[: most - len(unplaced)], *unplaced]
        found = found or self._unplaced
        return list(dict.fromkeys(found))[:most]
