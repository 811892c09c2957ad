"""What the stages of a run share: what was asked, the clock, and what has been found so far."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from solver.events import Batch, Blocker, Cause, Event, EventType, Knot, Options, Progress, Stage
from solver.model import Problem, Timetable
from solver.model.deltas import Moves, move, moves_between
from solver.search.clock import Clock
from solver.search.slices import Slice, switch_events


class Context:
    """What `__init__` sets lasts for the whole run. What `restart` sets lasts until an edit."""

    def __init__(self, problem: Problem, timetable: Timetable, options: Options) -> None:
        self.options, self.clock = options, Clock(options.seconds)
        self.stepwise = False  # whether a slice of the construction is a single step
        self.stage = Stage.SLOTS
        self.timetable = dict(timetable)  # as the slices so far have reported it
        self.activations = self.releases = self.backtracks = 0
        self.build_seconds = 0.0
        self.warning = ""
        self.restart(problem, None)

    def restart(self, problem: Problem, timetable: Timetable | None) -> None:
        self.problem = problem
        if timetable is not None:
            self.timetable = dict(timetable)
        self.penalty: float | None = None  # of `timetable`, once that is complete
        self.fullest: Timetable = {}  # the best of a construction that did not finish
        self.others: Sequence[Timetable] = ()  # the rest of the base set, best first
        self.knots: Sequence[Knot] | None = None  # set once no timetable is proved to exist
        self.blockers: tuple[Blocker, ...] = ()
        self._most_placed, self._most_placed_at = 0, self.clock.seconds

    @property
    def complete(self) -> bool:
        return len(self.timetable) == len(self.problem.lessons)

    @property
    def stuck(self) -> bool:
        return self.stage in (Stage.EJECTING, Stage.EXACT)

    def enter(self, stage: Stage) -> Iterator[Slice]:
        if stage is not self.stage:
            self.stage = stage
            yield [Event(EventType.STAGE, stage=stage)], {}

    def switch_to(self, timetable: Timetable, cause: Cause) -> Slice:
        """The slice that replaces the reported timetable with another."""
        return self.slice_of(moves_between(self.timetable, timetable), cause)

    def slice_of(self, moves: Moves, cause: Cause) -> Slice:
        return switch_events(self.timetable, moves, cause), moves

    @contextmanager
    def building(self) -> Iterator[None]:
        """Count the time spent inside towards `build_seconds`."""
        began = time.perf_counter()
        yield
        self.build_seconds += time.perf_counter() - began

    def note_placed(self, placed: int) -> None:
        """A run counts as stuck since it last placed more lessons than ever before."""
        if placed > self._most_placed:
            self._most_placed, self._most_placed_at = placed, self.clock.seconds

    def report(self, events: Sequence[Event], moves: Moves) -> Batch:
        """Apply a slice to the timetable, and add the run's progress to it."""
        move(self.timetable, moves)
        self.note_placed(len(self.timetable))
        return Batch(events, moves, self.progress())

    def progress(self) -> Progress:
        now = self.clock.seconds
        return Progress(
            stage=self.stage,
            lessons=len(self.problem.lessons),
            placed=len(self.timetable),
            activations=self.activations,
            releases=self.releases,
            backtracks=self.backtracks,
            seconds=now,
            stuck_seconds=now - self._most_placed_at if self.stuck else 0.0,
            penalty=self.penalty,
            blockers=self.blockers if self.stuck else (),
            warning=self.warning,
        )
