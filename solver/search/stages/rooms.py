"""The paper's second subproblem: the best rooms for lessons whose slots are known."""

from collections.abc import Iterator

from solver.events import Cause, Stage
from solver.kernels.solution import Places
from solver.search.annealer import improve_rooms
from solver.search.context import Context
from solver.search.engine import Engine
from solver.search.engines import Engines
from solver.search.slices import Slice


def choose_rooms(
    context: Context, engines: Engines, engine: Engine, start: Places
) -> Iterator[Slice]:
    """Only the lessons that have moved since `start` ask for better rooms."""
    moved = engine.state.at.differing(start)
    if not (context.problem.rooms and len(moved)):
        return
    yield from context.enter(Stage.ROOMS)
    with context.building():
        tentative = engine.state.at.copy()
        improve_rooms(engine.state, moved)
        moves = engine.moves(engine.state.at.differing(tentative))
    context.penalty = engines.penalty(engine.state.at)
    yield context.slice_of(moves, Cause.BETTER)
