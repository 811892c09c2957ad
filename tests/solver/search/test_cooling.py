"""The temperatures of a cooling."""

from itertools import pairwise

import pytest

from solver.model import About, Kind, Rule, State
from solver.search.cooling import Cooling
from tests.solver.search.problems import school

LIGHT = Rule(1, Kind.NOT_LATE, state=State.SOFT, weight=2)
HEAVY = Rule(2, Kind.GAPS_WEEKLY, About.GROUPS, state=State.SOFT, weight=10)
HOTTEST, COLD = 20 * HEAVY.weight, LIGHT.weight / 4
TRIAL = 2_000  # moves


def probed(*rates, rules=(LIGHT, HEAVY)):
    """A cooling after trials that accepted these shares of their moves."""
    cooling, accepted = Cooling(school((1, 1), rules=rules)), 0
    for trial, rate in enumerate(rates, 1):
        accepted += round(rate * TRIAL)
        cooling.probe(trial * TRIAL, accepted)
    return cooling


def test_the_first_temperature_is_the_first_to_refuse_most_moves():
    assert not probed(0.5, 0.4, 0.2).ready
    cooling = probed(0.5, 0.4, 0.2, 0.1)
    assert cooling.ready
    assert cooling.at(0).temperature == pytest.approx(HOTTEST * 0.7**3)


def test_too_few_moves_are_no_trial():
    cooling = probed(0.5)
    cooling.probe(2 * TRIAL - 1, TRIAL // 2)
    assert not cooling.ready


def test_the_trials_end_even_if_no_temperature_refuses_moves():
    cooling = probed(*[0.5] * 30)
    assert cooling.ready
    assert COLD < cooling.at(0).temperature < 3 * COLD


def test_the_temperature_falls_all_the_way_to_below_the_lightest_weight():
    cooling = probed(0.5, 0.1)
    temperatures = [cooling.at(step / 100).temperature for step in range(101)]
    assert all(earlier > later for earlier, later in pairwise(temperatures))
    assert (temperatures[85], temperatures[100]) == pytest.approx((COLD, 0.3 * COLD))


def test_a_firm_wish_does_not_raise_the_temperature():
    firm = Rule(3, Kind.MOST_DAILY, About.GROUPS, state=State.SOFT, weight=1e4, firm=True)
    assert probed(0.5, 0.1, rules=(LIGHT, HEAVY, firm)).at(0) == probed(0.5, 0.1).at(0)


def test_ejection_chains_are_only_for_problems_with_few_valid_moves():
    assert probed(0.5, 0.1).at(0.5).wish_unit == 0
    assert probed(0.02, 0.001).at(0.5).wish_unit == (LIGHT.weight + HEAVY.weight) / 2


def test_wishes_about_shared_rooms_count_once_the_temperature_is_near_their_weight():
    one_room = Rule(3, Kind.MOST_ROOMS, state=State.SOFT, weight=8, limit=1)
    cooling = probed(0.5, 0.1, rules=(LIGHT, HEAVY, one_room))
    heats = [cooling.at(step / 20) for step in range(21)]
    assert [heat.rooms_count for heat in heats] == [heat.temperature < 2 for heat in heats]
    assert {heat.rooms_count for heat in heats} == {False, True}


def test_in_a_hurry_the_trials_end_at_once_at_a_typical_weight():
    cooling = probed()
    cooling.probe(100, 50, hurry=True)
    assert cooling.ready and cooling.at(0) == (6, False, 0)
