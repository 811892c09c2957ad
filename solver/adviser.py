"""Help with placing by hand: where a lesson can go, at what price, and what an edit must move."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from types import MappingProxyType

import numpy as np

from solver.advice import Link, Obstacle, Settlement, Suggestion, Weight
from solver.events import Options
from solver.kernels.construct import advise
from solver.kernels.construct.links import build_links
from solver.kernels.construct.victims import FOR_RULE
from solver.kernels.construct.weights import Factors, weigh
from solver.kernels.rules.cost import penalty
from solver.kernels.tables import BY_CALENDAR, BY_ROOMS, NONE
from solver.model import Pin, Placement, Problem, Timetable
from solver.search.engine import Engine

__all__ = ["Adviser"]

_MOST_CHAINS = 60  # links for which a chain of moves is looked for, the cheapest first


class Adviser:
    """Answers take milliseconds, and change nothing. Ask from one thread at a time."""

    def __init__(self) -> None:
        self._engine: Engine | None = None

    def settle(
        self,
        problem: Problem,
        timetable: Timetable,
        wanted: Mapping[int, Pin] = MappingProxyType({}),
    ) -> Settlement:
        """The fewest moves that make the timetable valid, with every pinned lesson placed and
        each `wanted` one put where it is wanted. A lesson that finds no place is taken off."""
        events, moves = self._engine_for(problem).take({**problem.pins, **wanted}, timetable)
        return Settlement(moves, tuple(events))

    def links(self, problem: Problem, timetable: Timetable, lesson: int) -> list[Link]:
        """One for each phase, day and period. The lesson's own pin bars nothing."""
        held = _InHand(self._engine_for(problem), problem, timetable, lesson)
        weights = held.weights()
        return [held.link(phase, slot, weights) for phase, slot in held.every_link()]

    def suggestions(
        self, problem: Problem, timetable: Timetable, lesson: int, count: int = 8
    ) -> list[Suggestion]:
        """Other places for the lesson, the best first. Each lesson that must move counts as one
        unit of penalty."""
        held = _InHand(self._engine_for(problem), problem, timetable, lesson)
        now = timetable.get(lesson)
        links = [(held.link(*link, {}), link) for link in held.every_link()]
        usable = [
            (len(found.displaced), link)
            for found, link in links
            if found.obstacle is None and not (now and found.placement[:3] == now[:3])
        ]
        chains = (held.chain(*link) for _, link in sorted(usable)[:_MOST_CHAINS])
        return sorted(filter(None, chains), key=lambda s: s.penalty_change + len(s.moves))[:count]

    def _engine_for(self, problem: Problem) -> Engine:
        if self._engine is None or not self._engine.fits(problem):
            self._engine = Engine(problem, Options())
        return self._engine


class _InHand:
    """The timetable with one lesson, and its coupling, picked up."""

    def __init__(self, engine: Engine, problem: Problem, timetable: Timetable, lesson: int) -> None:
        self._engine, self._id, t = engine, lesson, engine.tables
        self._lesson = engine.numbering.lesson_number[lesson]
        self._leader = int(t.leader[self._lesson])
        self._offset = next(
            int(o) for coupled, o in t.coupling[self._leader] if coupled == self._lesson
        )
        self._pins = {i: pin for i, pin in problem.pins.items() if i != lesson}
        engine.take(self._pins, timetable)
        self._before, self._penalty = engine.state.at.copy(), penalty(engine.state)
        advise.pick_up(engine.state, self._leader)

    def every_link(self) -> list[tuple[int, int]]:
        n = self._engine.numbering
        phases = n.lessons[self._lesson].phases
        return [(phase, slot) for phase in range(phases) for slot in range(n.slots)]

    def weights(self) -> dict[tuple[int, int], Weight]:
        engine, links = self._engine, self.every_link()
        build_links(engine.links)
        factors = Factors(of=np.full((len(links), len(Weight._fields)), np.nan))
        weigh(engine.construction.weights, engine.log, self._leader, factors)
        return {
            (phase, slot + self._offset): Weight(*row)
            for (phase, slot), row in zip(links, factors.of.tolist(), strict=True)
            if not np.isnan(row[0])
        }

    def link(self, phase: int, slot: int, weights: dict[tuple[int, int], Weight]) -> Link:
        engine, n = self._engine, self._engine.numbering
        state, t, start = engine.state, engine.tables, slot - self._offset
        place = Placement(*divmod(slot, n.periods), phase)
        if place.period < self._offset:
            return Link(place, obstacle=Obstacle.CALENDAR)
        barred = t.barred[n.variants[self._leader] + phase, start]
        if barred in (BY_CALENDAR, BY_ROOMS):
            return Link(place, obstacle=Obstacle.ROOM if barred == BY_ROOMS else Obstacle.CALENDAR)
        if barred != NONE:
            return Link(place, obstacle=Obstacle.RULE, culprit=n.rules[barred].id)
        for coupled, offset in t.coupling[self._leader]:
            if state.pins.slot[coupled] not in (NONE, start + offset):
                return Link(place, obstacle=Obstacle.PIN, culprit=n.lesson_ids[coupled])
        with self._trial():
            if not advise.try_link(state, self._leader, phase, start):
                return self._obstructed(place)
            place = engine.moves(np.array([self._lesson]))[self._id] or place
            victims = state.victims[: state.victim_count]
            displaced = tuple(n.lesson_ids[m] for leader in victims for m, _ in t.coupling[leader])
            return Link(place, None if displaced else weights.get((phase, slot)), displaced)

    def chain(self, phase: int, slot: int) -> Suggestion | None:
        engine, pins = self._engine, self._engine.state.pins
        variant = engine.numbering.variants[self._lesson] + phase
        pins.slot[self._lesson], pins.variant[self._lesson] = slot, variant
        with self._trial():
            if not advise.try_chain(engine.construction.release, self._leader):
                return None
            moves = engine.moves(engine.state.at.differing(self._before))
            change = round(penalty(engine.state) - self._penalty, 6)
        return Suggestion(placement, moves, change) if (placement := moves.get(self._id)) else None

    def _obstructed(self, place: Placement) -> Link:
        n = self._engine.numbering
        cause, other, culprit = self._engine.state.obstacle[0].tolist()
        if cause == FOR_RULE:
            return Link(place, obstacle=Obstacle.RULE, culprit=n.rules[culprit].id)
        if other == NONE:
            return Link(place, obstacle=Obstacle.ROOM)
        return Link(place, obstacle=Obstacle.PIN, culprit=n.lesson_ids[other])

    @contextmanager
    def _trial(self) -> Iterator[None]:
        try:
            yield
        finally:
            advise.take_back(self._engine.state)
            pins = self._engine.state.pins
            pins.slot[self._lesson] = pins.variant[self._lesson] = NONE
