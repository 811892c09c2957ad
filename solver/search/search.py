"""A whole run, done in short blocking slices. `Search._stages` is the algorithm, in order."""

from collections.abc import Generator

from solver import check
from solver.events import Batch, Cause, Event, EventType, Options, Outcome, Stage, Status
from solver.model import Problem, Timetable
from solver.reasons.counting import plain_knots
from solver.search.context import Context
from solver.search.engines import Engines
from solver.search.slices import Slice
from solver.search.stages.base_set import build_base_set
from solver.search.stages.improving import Improver
from solver.search.stages.mending import mend_firm_wishes
from solver.search.stages.rooms import choose_rooms
from solver.search.stages.settling import settle
from solver.search.stages.slots import fill_slots


class Search:
    """Call `advance` until `outcome` is set, then `close`. One thread at a time."""

    def __init__(self, problem: Problem, timetable: Timetable, options: Options) -> None:
        self.context = Context(problem, timetable, options)
        self.outcome: Outcome | None = None
        self._engines = Engines(options)
        self._improver = Improver()
        self._slices = self._stages()

    def _stages(self) -> Generator[Slice, None, None]:
        context, engines = self.context, self._engines
        start = yield from settle(context, engines)
        if not context.complete:
            if knots := plain_knots(context.problem):
                context.knots = knots
                return
            yield from fill_slots(context, engines)
            if not context.complete:
                return
            yield from mend_firm_wishes(context, engines)
        engine = engines.firm_first(context.timetable)
        context.penalty = engines.penalty(engine.state.at)
        yield from choose_rooms(context, engines, engine, start)
        bases = yield from build_base_set(context, engines, engine, start)
        if not context.options.first:
            yield from self._improver.improve(context, engines, engine, bases)

    def update(self, problem: Problem, timetable: Timetable | None) -> None:
        """Go through the stages again, from the timetable as it stands or from the one given."""
        self._slices.close()
        if timetable is not None and _is_another(self.context.timetable, timetable):
            self._improver = Improver()
        self.context.restart(problem, timetable)
        self.outcome, self._slices = None, self._stages()

    def advance(self) -> Batch:
        """The first slice, and the first after `update`, only settles the timetable."""
        found = next(self._slices, None)
        return self.finish() if found is None else self.context.report(*found)

    def finish(self) -> Batch:
        """End now with the best that there is."""
        self._slices.close()
        context, problem = self.context, self.context.problem
        fuller = len(context.fullest) > len(context.timetable)
        best = dict(context.fullest if fuller else context.timetable)
        status = Status.COMPLETE if len(best) == len(problem.lessons) else Status.INCOMPLETE
        for timetable in (best, *context.others) if status is Status.COMPLETE else ():
            if faults := check.breaches(problem, timetable):
                raise RuntimeError(f"the check rejects the solver's timetable: {faults[0]}")
        if context.knots is not None:
            status = Status.IMPOSSIBLE
        context.stage = Stage.DONE
        events, moves = context.switch_to(best, Cause.BETTER)
        batch = context.report([*events, Event(EventType.VERDICT, status=status)], moves)
        self.outcome = Outcome(
            status=status,
            timetable=best,
            base_set=(best, *context.others),
            knots=tuple(context.knots or ()),
            activations=context.activations,
            releases=context.releases,
            penalty=check.penalty(problem, best) if context.penalty is None else context.penalty,
            build_seconds=context.build_seconds,
        )
        return batch

    def close(self) -> None:
        self._slices.close()


def _is_another(before: Timetable, after: Timetable) -> bool:
    """Whether most lessons have left their places, as when a version is restored."""
    return 2 * sum(after.get(lesson) != at for lesson, at in before.items()) > len(before)
