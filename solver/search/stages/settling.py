"""Taking over the timetable that a run is given, at its start and after each edit."""

import time
from collections.abc import Generator

from solver.kernels.native.library import load
from solver.kernels.solution import Places
from solver.search.context import Context
from solver.search.engines import Engines
from solver.search.slices import Slice

_COMPILING = 1.0  # seconds; loading the kernels takes this long only if they had to be compiled


def settle(context: Context, engines: Engines) -> Generator[Slice, None, Places]:
    """Make the timetable valid by the fewest moves, and return where the lessons then stand."""
    began = time.perf_counter()
    load()
    if (loading := time.perf_counter() - began) > _COMPILING:
        context.clock.skip(loading)
    first = context.build_seconds == 0
    with context.building():
        engines.prepare(context.problem)
        settled = engines.plain.take(context.problem.pins, context.timetable)
    if first:  # on a busy machine, making the tables could take all of a short run's time
        context.clock.leave_half()
    yield settled
    return engines.plain.state.at.copy()
