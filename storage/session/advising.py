"""Advice that changes nothing: where a lesson can go, and what a timetable costs."""

import asyncio
from collections import deque
from collections.abc import Callable
from functools import cached_property, partial
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from solver.advice import Link, Suggestion
from solver.check import Breach, breaches
from solver.check.pins import refusal
from solver.kernels.native.cache import is_compiled
from solver.model import Pin, Problem, Timetable
from solver.model.filters import Filter
from storage.session.compiling import compile_faults
from storage.session.edits.names import row_of
from storage.session.narrowing import Narrowing
from storage.session.planning import Preview
from storage.session.store import Store

if TYPE_CHECKING:
    from solver.adviser import Adviser

_T = TypeVar("_T")


class Penalties(NamedTuple):
    """What an edit does to the penalty of what passes the filter."""

    before: float
    after: float
    outside: float  # by how much it changes that of the rest of the term


class _Known(NamedTuple):
    problem: Problem
    timetable: Timetable
    within: Filter
    penalty: tuple[float, float]


class Advising(Narrowing):
    """The part of Session that asks the adviser and the check, each in a thread."""

    def __init__(self, store: Store) -> None:
        self._store, self._replica = store, store.replica
        self._advising, self._turn = Lock(), asyncio.Lock()
        self._penalties: deque[_Known] = deque(maxlen=3)

    async def penalties(self, preview: Preview) -> Penalties:
        before = await self.penalty(preview.problem, preview.timetable)
        after = await self.penalty(preview.plan.problem, preview.plan.timetable)
        return Penalties(before[0], after[0], after[1] - before[1])

    async def penalty(self, problem: Problem, timetable: Timetable) -> tuple[float, float]:
        """Under the filter, and outside it. A university takes a tenth of a second, so the latest
        few answers are kept."""
        from solver.score.penalties import split_penalty

        for known in self._penalties:
            is_same = known.within == self.filter and known.timetable == timetable
            if is_same and problem.differs_only_in_pins(known.problem):
                self._penalties.remove(known)
                break
        else:
            asked = problem, dict(timetable), self.filter
            known = _Known(*asked, await self._in_turn(partial(split_penalty, *asked)))
        self._penalties.append(known)
        return known.penalty

    async def breaches(self) -> list[Breach]:
        """The hard rules that the timetable breaks."""
        problem, timetable = self._replica.problem, dict(self._replica.timetable)
        return await self._in_turn(lambda: breaches(problem, timetable)) if timetable else []

    async def links(self, lesson: int) -> list[Link]:
        asked = self._about(lesson)
        return await asyncio.to_thread(self._advise, lambda one: one.links(*asked))

    async def suggestions(self, lesson: int, count: int = 8) -> list[Suggestion]:
        asked = *self._about(lesson), count
        return await asyncio.to_thread(self._advise, lambda one: one.suggestions(*asked))

    def warm_up(self) -> asyncio.Future[None]:
        """Prepare in the background what the first pin would otherwise wait for."""
        problem = self._replica.problem
        work = asyncio.create_task(self._in_turn(lambda: self._warm_up(problem)))
        work.add_done_callback(self._store.report_failed)
        return work

    async def _in_turn(self, work: Callable[[], _T]) -> _T:
        """For work on the whole term. Each thread of it would slow a key as much again."""
        async with self._turn:
            return await asyncio.to_thread(work)

    def _about(self, lesson: int) -> tuple[Problem, Timetable, int]:
        problem = self._replica.problem
        return problem, dict(self._replica.timetable), row_of(problem, "lessons", lesson).id

    def _advise(self, question: Callable[["Adviser"], _T]) -> _T:
        """Blocking. The first call loads the kernels, and may compile them."""
        with self._advising, compile_faults():
            return question(self._adviser)

    def _warm_up(self, problem: Problem) -> None:
        """Blocking. It never compiles, since a quit would have to wait for that."""
        if problem.lessons and is_compiled():
            self._advise(lambda adviser: adviser.settle(problem, {}))
            refusal(problem, next(iter(problem.lessons)), Pin(0, 0))  # it caches its indexes

    @cached_property
    def _adviser(self) -> "Adviser":
        from solver.adviser import Adviser

        return Adviser()
