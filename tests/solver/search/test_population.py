"""Which annealers carry on at a selection."""

from collections import Counter
from types import SimpleNamespace

import pytest

from solver.events import Options
from solver.generate.faculty import demo
from solver.search.annealer import Annealer, Heat
from solver.search.engine import Engine
from solver.search.population import Population

CORES = SimpleNamespace(count=2, run=lambda jobs: [job() for job in jobs])


@pytest.fixture(scope="module")
def built():
    """An engine, and two of its timetables: the cheaper first."""
    engine = Engine(demo(), Options())
    engine.take({}, {})
    while not engine.complete:
        engine.construct(1000)
    walker = Annealer(engine.state, engine.state.at.copy(), 1)
    walker.walk(20_000)
    return engine, sorted((engine.state.at.copy(), walker.state.at.copy()), key=engine.cost_of)


def selected(built, monkeypatch, bases, temperatures, size):
    engine, starts = built
    monkeypatch.setattr(Annealer, "advance", lambda _self, _heat: None)
    population = Population(engine.state, starts[:bases], CORES)
    population.restart(starts)
    for temperature in temperatures:
        population.advance(Heat(temperature, True, 0))
    population.select(size)
    assert len(population.places(few=True)) == 2
    found = Counter(len(one.differing(starts[0])) == 0 for one in population.places())
    return found[True], found[False]


def test_as_it_cools_the_cheaper_annealer_takes_the_others_place(built, monkeypatch):
    assert selected(built, monkeypatch, 1, (2, 1), size=7) == (6, 0)


def test_at_a_steady_heat_all_carry_on(built, monkeypatch):
    assert selected(built, monkeypatch, 1, (1, 1), size=6) == (3, 3)


def test_different_base_timetables_are_never_merged(built, monkeypatch):
    assert selected(built, monkeypatch, 2, (2, 1), size=6) == (1, 1)


def test_nobody_is_judged_before_a_turn(built, monkeypatch):
    assert selected(built, monkeypatch, 1, (), size=6) == (1, 1)
