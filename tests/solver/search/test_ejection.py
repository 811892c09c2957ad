"""Ejection on a timetable that it could go round and round in."""

from solver.events import Options
from solver.kernels.construct.eject import BUILDING
from solver.model import About, Kind, Placement, Rule
from solver.search.engine import Engine
from tests.solver.search.problems import school


def completed(settings, seed):
    """Six lessons of 3 periods and one of 7, in days of 9, 8 and 9. The long one must have the
    short day, where it would throw out two, and it starts on a day where it throws out none."""
    short_day = Rule(1, Kind.UNAVAILABLE, About.TEACHERS, slots=frozenset({(1, 8)}))
    lessons = [(1, n, {"length": 3}) for n in range(6)] + [(1, 6, {"length": 7})]
    problem = school(*lessons, days=3, periods=9, rules=[short_day])
    start = {1: (0, 0), 2: (0, 3), 3: (0, 6), 4: (1, 0), 5: (1, 3), 7: (2, 0)}
    engine = Engine(problem, Options(seed=seed))
    engine.take({}, {lesson: Placement(*at) for lesson, at in start.items()})
    engine.construction.ejection.learning.settings = settings
    engine.construction.wish_price = 1.0  # so that only ejection places lessons
    for _ in range(20):
        engine.construct(10)
    return engine.complete


def test_wild_chains_find_a_way_out_that_always_looks_dearer():
    tame = [setting._replace(wild=0) for setting in BUILDING]
    without, with_them = (sum(completed(one, n) for n in range(20)) for one in (tame, BUILDING))
    assert with_them > 10 > without
