"""A whole run as blocking slices of work: build, choose rooms, branch, improve."""

import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing

from solver import check
from solver.events import (
    Batch,
    Cause,
    Event,
    EventType,
    Knot,
    Options,
    Outcome,
    Progress,
    Stage,
    Status,
)
from solver.kernels.native.library import load
from solver.kernels.rules.cost import penalty
from solver.model import Problem, Timetable
from solver.model.deltas import Moves, move, moves_between
from solver.reasons.counting import plain_knots
from solver.search import firm
from solver.search.base_set import base_set
from solver.search.blockers import blockers
from solver.search.clock import SLICE, Budget, Clock
from solver.search.cores import Cores
from solver.search.engine import Engine
from solver.search.improvement import Improvement
from solver.search.improver import choose_rooms
from solver.search.telling import NOTHING, Slice, leap_events
from solver.search.third_rung import ThirdRung

_FIRM_PATIENCE = 10  # steps a lesson with no more placed, after which firm wishes give way


class Search:
    """Call `advance` until `outcome` is set, then `close`. One thread at a time."""

    def __init__(self, problem: Problem, timetable: Timetable, options: Options) -> None:
        self.options, self.clock = options, Clock(options.seconds)
        self.outcome: Outcome | None = None
        self.stepwise = False  # one step of the construction a slice
        self._problem, self._timetable = problem, dict(timetable)
        self._engine: Engine | None = None
        self._exact: ThirdRung | None = None
        self._earlier = Progress()  # the counts of engines that edits have replaced
        self._stage = Stage.SLOTS
        self._penalty: float | None = None
        self._record = 0, 0.0  # the most lessons placed, and when
        self._build_seconds = 0.0
        self._knots: Sequence[Knot] | None = None  # set by a proof
        self._others: list[Timetable] = []  # the base set, best first
        self._flow: Generator[Slice, None, None] = self._stages()

    def update(self, problem: Problem, timetable: Timetable | None) -> None:
        self._flow.close()
        self._problem = problem
        self._timetable = self._timetable if timetable is None else dict(timetable)
        self._knots, self._others, self._penalty, self.outcome = None, [], None, None
        self._record = 0, self.clock.seconds
        self._flow = self._stages()

    def advance(self) -> Batch:
        """The first slice, and the first after `update`, only settles the timetable."""
        found = next(self._flow, None)
        return self.finish() if found is None else self._batch(*found)

    def finish(self) -> Batch:
        """End now with the best that there is."""
        self._flow.close()
        assert self._engine
        engine, best = self._engine, self._timetable
        if self._others:
            best = dict(self._others[0])
        elif engine.construction.best_placed > len(best):
            best = engine.fullest()
        events, moves = self._leap(best, Cause.BETTER)
        complete = len(best) == len(self._problem.lessons)
        timetables = tuple(self._others) or (best,)
        for timetable in timetables if complete else ():
            if faults := check.breaches(self._problem, timetable):
                raise RuntimeError(f"the check rejects the solver's timetable: {faults[0]}")
        status = Status.COMPLETE if complete else Status.INCOMPLETE
        status = status if self._knots is None else Status.IMPOSSIBLE
        self._stage = Stage.DONE
        batch = self._batch([*events, Event(EventType.VERDICT, status=status)], moves)
        self.outcome = Outcome(
            status=status,
            timetable=timetables[0],
            base_set=timetables,
            knots=tuple(self._knots or ()),
            activations=batch.progress.activations,
            releases=batch.progress.releases,
            penalty=check.penalty(self._problem, best) if self._penalty is None else self._penalty,
            build_seconds=self._build_seconds,
        )
        return batch

    def close(self) -> None:
        self._flow.close()

    def _stages(self) -> Generator[Slice, None, None]:
        problem = self._problem
        began = time.perf_counter()
        load()
        if (compiling := time.perf_counter() - began) > 1:
            self.clock.skip(compiling)
        began = time.perf_counter()
        engine = self._engine
        if engine is None or not engine.fits(problem):
            engine = self._use(Engine(problem, self.options))
        settled = engine.take(problem.pins, self._timetable)
        self._build_seconds += time.perf_counter() - began
        yield settled
        start = {} if engine.complete else dict(self._timetable)
        if building := not engine.complete:
            if knots := plain_knots(problem):
                self._knots = knots
                return
            engine = yield from self._build(engine)
        if not engine.complete:
            return
        self._penalty = round(penalty(engine.state), 6)
        if building and firm.is_any_broken(problem, self._timetable):
            yield from self._mend_firm_wishes(engine)
        if self.options.first and self.options.count == 1:
            return
        engine = self._firm_engine() or engine
        with closing(Cores()) as cores:
            bases = [engine.state.at.copy()]
            if self.options.count > 1:
                yield from self._enter(Stage.BRANCHING)
                bases = yield from base_set(self.options, start, engine, self.clock, cores)
            yield from self._improve(engine, Improvement(engine, bases, self.clock, cores))

    def _use(self, engine: Engine) -> Engine:
        self._earlier, self._engine = self._progress(), engine
        return engine

    def _firm_engine(self) -> Engine | None:
        """One that holds the timetable as it is, with its unbroken firm wishes made hard."""
        if problem := firm.hardened(self._problem, self._timetable):
            engine = Engine(problem, self.options)
            if not engine.take(problem.pins, self._timetable)[1]:
                return self._use(engine)
        return None

    def _build(self, engine: Engine) -> Generator[Slice, None, Engine]:
        before = engine.state.at.copy()
        if strict := self._firm_engine():
            strict.construction.most_stalled = _FIRM_PATIENCE * len(self._problem.lessons)
            yield from self._fill(strict)
            yield self._leap(strict.fullest(), Cause.BETTER)
            engine = self._use(Engine(self._problem, self.options))
            yield engine.take(self._problem.pins, self._timetable)
        yield from self._fill(engine)
        if engine.complete and len(engine.tables.building):
            yield from self._enter(Stage.ROOMS)
            began, seated = time.perf_counter(), engine.state.at.copy()
            choose_rooms(engine.state, seated.differing(before))
            moves = engine.moves(engine.state.at.differing(seated))
            self._build_seconds += time.perf_counter() - began
            yield leap_events(self._timetable, moves, Cause.BETTER), moves
        return engine

    def _fill(self, engine: Engine) -> Iterator[Slice]:
        """Climb the ladder until every lesson has a slot, or the engine gives up."""
        budget = Budget(64)
        with closing(ThirdRung(engine, self.options.seed)) as exact:
            self._exact = exact
            while not (engine.complete or engine.given_up or self.clock.left == 0):
                began = time.perf_counter()
                found = (
                    engine.advance(1) if self.stepwise else budget.spend(engine.advance, SLICE / 2)
                )
                spent = time.perf_counter() - began
                self._build_seconds += spent
                yield found
                if engine.complete:
                    break
                if answer := exact.attend(spent):
                    engine.take(self._problem.pins, answer)
                    yield self._leap(engine.timetable(), Cause.EXACT)
                elif exact.knots is not None and engine.fits(self._problem):
                    yield from self._explain(exact)
                    return
                elif exact.running or engine.ejecting:
                    yield from self._enter(Stage.EXACT if exact.running else Stage.EJECTING)
                else:
                    yield from self._enter(Stage.SLOTS)

    def _mend_firm_wishes(self, engine: Engine) -> Iterator[Slice]:
        yield from self._enter(Stage.IMPROVING)
        shown = None
        for best in firm.mend(engine, self.clock):
            if best is shown:
                yield NOTHING
            else:
                shown, self._penalty = best, round(best.penalty, 6)
                yield self._leap(engine.timetable(best.places), Cause.BETTER)
        engine.take(self._problem.pins, self._timetable)

    def _explain(self, exact: ThirdRung) -> Iterator[Slice]:
        self._knots = exact.knots
        yield from self._enter(Stage.EXPLAINING)
        while exact.running and self.clock.left != 0:
            time.sleep(SLICE)
            exact.attend(0)
            self._knots = exact.knots
            yield NOTHING

    def _improve(self, engine: Engine, improvement: Improvement) -> Iterator[Slice]:
        try:
            shown = engine.state.at
            while True:
                best = improvement.best
                if best.places is not shown:
                    moves = engine.moves(best.places.differing(shown), best.places)
                    shown, self._penalty = best.places, round(best.penalty, 6)
                    yield leap_events(self._timetable, moves, Cause.BETTER), moves
                if self.options.first or improvement.done:
                    break
                yield from self._enter(Stage.IMPROVING)
                if not improvement.advance():
                    yield NOTHING
        finally:
            self._others = [engine.timetable(found.places) for found in improvement.base_set()]
            self._penalty = round(improvement.best.penalty, 6)

    def _enter(self, stage: Stage) -> Iterator[Slice]:
        if stage is not self._stage:
            self._stage = stage
            yield [Event(EventType.STAGE, stage=stage)], {}

    def _leap(self, timetable: Timetable, cause: Cause) -> Slice:
        moves = moves_between(self._timetable, timetable)
        return leap_events(self._timetable, moves, cause), moves

    def _batch(self, events: Sequence[Event], moves: Moves) -> Batch:
        move(self._timetable, moves)
        return Batch(events, moves, self._progress())

    def _progress(self) -> Progress:
        if self._engine is None:
            return self._earlier
        engine, now, placed = self._engine, self.clock.seconds, len(self._timetable)
        most = max(placed, engine.construction.best_placed)
        if most > self._record[0]:
            self._record = most, now
        stuck = self._stage in (Stage.EJECTING, Stage.EXACT)
        return Progress(
            stage=self._stage,
            lessons=len(self._problem.lessons),
            placed=placed,
            activations=self._earlier.activations + engine.log.activations,
            releases=self._earlier.releases + engine.construction.releases,
            backtracks=self._earlier.backtracks + engine.log.backtracks,
            seconds=now,
            stuck_seconds=now - self._record[1] if stuck else 0.0,
            penalty=self._penalty,
            blockers=blockers(engine) if stuck else (),
            warning=self._exact.failure if self._exact else "",
        )
