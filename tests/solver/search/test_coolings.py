"""The timing of coolings and quenches on a made-up clock, and what outlasts an edit."""

from dataclasses import replace
from itertools import groupby
from types import SimpleNamespace

import pytest

from solver.check import breaches
from solver.events import Options, Stage
from solver.generate.faculty import demo
from solver.model import Kind, Pin, Rule, State
from solver.search import clock as clocks
from solver.search.coolings import Coolings, Improvement
from solver.search.search import Search
from tests.solver.search.problems import school

TICK = 1 / 64


class Rig:
    """Annealers whose places are the time at which they were taken, and whose heat is the point
    in the cooling."""

    def __init__(self, limit=None, cost=lambda _seconds: 100.0, coolings=None, **keywords):
        self.clock, self._limit, self._cost = SimpleNamespace(seconds=0.0, left=limit), limit, cost
        self.coolings = coolings or Coolings(1.0)
        cooling = SimpleNamespace(ready=True, at=lambda point: [point])
        self.schedule = Improvement(cooling, self.coolings, self.clock, **keywords)
        self.points, self.selections, self.restarts = {}, [], []
        self.mixing = 0.0

    @property
    def best(self):
        return SimpleNamespace(cost=self._cost(self.clock.seconds), places="best")

    def places(self, few=False):
        return [self.clock.seconds]

    def select(self, size):
        self.selections.append(size)

    def restart(self, starts):
        if starts != self.places():
            self.restarts.append((self.clock.seconds, *starts))

    def run(self, until, mixing=0):
        """`mixing` is the moves accepted in a second, for each lesson."""
        while self.clock.seconds < until and (heat := self.schedule.next_heat(self)):
            self.points[self.clock.seconds] = heat[0]
            self.clock.seconds += TICK
            self.mixing += mixing * TICK
            self.clock.left = self._limit and self._limit - self.clock.seconds
        return self

    @property
    def beginnings(self):
        return [seconds for seconds, point in self.points.items() if point == 0]


def test_with_no_limit_each_cooling_is_three_times_as_long_as_the_last():
    assert Rig().run(20).beginnings == pytest.approx([0, 1, 4, 14.8], abs=0.1)


def test_with_a_limit_the_second_cooling_ends_with_the_time_in_spite_of_its_quenches():
    rig = Rig(101).run(101)
    assert rig.beginnings == [0, 1]
    assert (len(rig.selections), len(rig.restarts)) == (42, 2)
    assert rig.points[101 - TICK] == pytest.approx(1, abs=0.001)


@pytest.mark.parametrize(("mixing", "size"), [(10, 0), (126, 10), (10_000, 32)])
def test_a_cooling_has_as_many_annealers_as_its_time_can_mix(mixing, size):
    assert Rig(101).run(101, mixing).selections[-1] == size


def test_a_quench_ends_cold_and_the_cooling_goes_on_from_where_it_was():
    rig = Rig().run(44)
    assert len(rig.restarts) == 4
    for ended, began in rig.restarts:
        assert rig.points[ended - TICK] > 0.99 and rig.points[ended] == rig.points[began] < 0.7


def test_with_no_limit_a_cold_timetable_is_never_older_than_half_of_the_run():
    points = Rig().run(1500).points
    for cold, times in groupby(points, lambda seconds: points[seconds] > 0.95):
        first, *_between, last = [*times] * 2
        assert cold or last < 20 or first > last / 2


def test_the_schedule_ends_after_its_seconds():
    assert Rig(seconds=2).run(20).clock.seconds == 2


def test_a_run_may_end_once_two_coolings_have_gained_nothing():
    def cost(seconds):
        return 100 - 10 * min(seconds, 3)

    assert Rig(cost=cost).run(100).clock.seconds == 100
    assert 45 < Rig(cost=cost, until_no_gain=True).run(100).clock.seconds < 50


def test_after_an_edit_the_best_is_polished_and_the_cooling_goes_on():
    rig = Rig(coolings=Coolings(100, 0.2), warm=["warm"]).run(1)
    assert rig.restarts == [(0, "best"), (0.75, "warm")]
    assert rig.points[0.75] == 0.2 < rig.points[1 - TICK] < 0.21


def test_a_polish_that_pays_is_followed_by_a_longer_and_hotter_one():
    rig = Rig(cost=lambda seconds: 50 if seconds else 100, warm=["warm"]).run(2)
    assert rig.schedule.warm == ["warm"]
    assert rig.run(3).restarts == [(0, "best"), (0.75, "best"), (2.25, "warm")]
    assert rig.points[0.75] < rig.points[0]


@pytest.fixture
def ticking(monkeypatch):
    """A clock that goes on by a tick whenever it is read."""
    ticks = iter(range(10**9))
    fake = SimpleNamespace(monotonic=lambda: next(ticks) / 30, perf_counter=lambda: next(ticks))
    monkeypatch.setattr(clocks, "time", fake)
    monkeypatch.setattr(clocks.Budget, "spend", lambda _self, call, _seconds=0: call(500))


@pytest.mark.parametrize("edit", ["pin", "rule", "lesson", "another timetable"])
def test_an_edit_keeps_the_cooling_unless_it_brings_another_timetable(ticking, edit):
    problem = demo()
    search = Search(problem, {}, Options())
    while not ((coolings := search._improver._coolings) and coolings.costs and coolings.progress):
        search.advance()
    timetable, progress = dict(search.context.timetable), coolings.progress
    lesson, at = next(iter(timetable.items()))
    if edit == "pin":
        problem = replace(problem, pins={lesson: Pin(*at)})
    elif edit == "rule":
        barred = Rule(9999, Kind.UNAVAILABLE, named=(lesson,), slots=frozenset({at[:2]}))
        problem = replace(problem, rules={**problem.rules, 9999: barred})
    elif edit == "lesson":
        added = replace(problem.lessons[lesson], id=9999, groups=())
        problem = replace(problem, lessons={**problem.lessons, 9999: added})
    search.update(problem, {} if edit == "another timetable" else timetable)
    while search.advance().progress.stage is not Stage.IMPROVING:
        pass
    kept = search._improver._coolings is coolings
    assert kept == (edit != "another timetable")
    while kept and coolings.progress == progress:
        search.advance()
    assert (coolings.progress > progress) == kept
    search.finish()
    assert not breaches(problem, search.outcome.timetable)


def test_a_run_that_gains_no_more_ends_by_itself(ticking):
    late = Rule(1, Kind.NOT_LATE, state=State.SOFT, limit=1)
    search = Search(school((1, 1), (2, 1), rules=[late]), {}, Options(until_no_gain=True))
    while search.outcome is None:
        search.advance()
    assert search.outcome.penalty == 1


def test_a_short_run_still_searches_if_making_the_tables_took_all_its_time(ticking):
    search = Search(demo(), {}, Options(seconds=2, first=True))
    search.context.clock.skip(-5)
    while search.outcome is None:
        search.advance()
    assert search.context.complete
