"""The paper's first subproblem: a slot for every lesson, by the methods of the ladder."""

import time
from collections.abc import Iterator

from solver.events import Cause, Stage
from solver.model import Timetable
from solver.search.blockers import blockers
from solver.search.clock import SLICE, Budget
from solver.search.context import Context
from solver.search.engine import Engine
from solver.search.engines import Engines
from solver.search.exact import ExactSupervisor
from solver.search.rival import Rival
from solver.search.slices import NOTHING, Slice

_FIRM_PATIENCE = 25  # steps for each lesson, with no more placed, before firm wishes give way
_FIRM_PRICE = 1.5  # how many victims the lightest firm wish is worth, at first
_BLOCKERS_REST = 0.25  # seconds between two counts of what blocks a run


def fill_slots(context: Context, engines: Engines) -> Iterator[Slice]:
    """Try with the firm wishes hard. If that stalls, each gives way only where keeping it would
    cost more evictions than it weighs, and they come to weigh less and less.

    The timetable is left incomplete if the time runs out, or if none exists.
    """
    engine = engines.firm_first(context.timetable)
    if engine is not engines.plain:
        yield from _construct(context, engine, _FIRM_PATIENCE * len(context.problem.lessons))
        if engine.complete:
            return
        yield context.switch_to(engine.fullest(), Cause.BETTER)
        engine = engines.firm_alone(context.timetable)
        engine.construction.wish_price = _FIRM_PRICE
        yield context.switch_to(engine.timetable(), Cause.BETTER)
    yield from _construct(context, engine)


def _construct(context: Context, engine: Engine, patience: int = 0) -> Iterator[Slice]:
    """Place lessons until all have slots. If ejection drags on, a rival construction and the
    exact search work alongside.

    With `patience` this is only an attempt: it ends after so many steps that place no more
    lessons, and a proof that it cannot succeed is no verdict on the problem.
    """
    engine.construction.most_stalled = patience
    budget, exact = Budget(64), ExactSupervisor(engine, context.options.seed)
    rival = Rival(engine, context.options, context.timetable)
    try:
        while not (engine.complete or engine.given_up or context.clock.left == 0):
            began = context.build_seconds
            yield _advance(context, engine, rival, budget)
            if rival.has_won:
                yield _adopt(context, engine, rival.best(), Cause.BETTER)
            if engine.complete:
                break
            answer = exact.attend(context.build_seconds - began)
            context.warning = exact.failure
            if answer:
                yield _adopt(context, engine, answer, Cause.EXACT)
            elif exact.knots is not None and not patience:
                yield from _explain(context, exact)
                break
            elif exact.running:
                yield from context.enter(Stage.EXACT)
            else:
                yield from context.enter(Stage.EJECTING if engine.ejecting else Stage.SLOTS)
    finally:
        exact.close()
        rival.close()
        if not engine.complete:
            context.fullest = max(engine.fullest(), rival.best(), key=len)


def _advance(context: Context, engine: Engine, rival: Rival, budget: Budget) -> Slice:
    """One slice of the paper's steps 2 to 4, or of ejection, added to the run's counts."""
    log, construction = engine.log, engine.construction
    activations, releases, backtracks = log.activations, construction.releases, log.backtracks
    began = context.build_seconds
    # Ejection moves few lessons, so less of the slice need be left for telling of them.
    seconds = SLICE if engine.ejecting else SLICE / 2
    with context.building():
        found = rival.race(1) if context.stepwise else budget.spend(rival.race, seconds)
    context.activations += log.activations - activations
    context.releases += construction.releases - releases
    context.backtracks += log.backtracks - backtracks
    context.note_placed(construction.best_placed)
    is_due = began // _BLOCKERS_REST < context.build_seconds // _BLOCKERS_REST
    if (context.stuck or engine.ejecting) and (is_due or not context.blockers):
        context.blockers = blockers(engine)
    return found


def _adopt(context: Context, engine: Engine, timetable: Timetable, cause: Cause) -> Slice:
    engine.take(context.problem.pins, timetable)
    return context.switch_to(engine.timetable(), cause)


def _explain(context: Context, exact: ExactSupervisor) -> Iterator[Slice]:
    """Wait while the exact search narrows down why no timetable exists."""
    context.knots = exact.knots
    yield from context.enter(Stage.EXPLAINING)
    while exact.running and context.clock.left != 0:
        time.sleep(SLICE)
        exact.attend(0)
        context.knots, context.warning = exact.knots, exact.failure
        yield NOTHING
