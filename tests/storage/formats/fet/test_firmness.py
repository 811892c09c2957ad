from dataclasses import replace

import pytest

from solver.model import About, Attendee, Rule, State
from storage.formats import fet
from tests.solver.search.problems import school

FIRM_WEIGHT = 1000


@pytest.mark.parametrize(("groups", "weight"), [(2, 0.99), (3, FIRM_WEIGHT + 99)])
def test_a_wish_that_fet_would_never_break_is_firm_and_keeps_its_percentage(groups, weight):
    wish = Rule(1, "most_daily", About.GROUPS, state=State.SOFT, weight=0.99, limit=2)
    problem = school((1, 1), (1, 2), (1, 3), rules=[wish])
    stream = replace(problem.lessons[1], groups=tuple(Attendee(g + 1) for g in range(groups)))
    problem = replace(problem, lessons={**problem.lessons, 1: stream})
    for _ in range(2):
        problem = fet.read(fet.write(problem, {}), "x.fet").problem
        assert [r.weight for r in problem.rules.values() if r.kind == "most_daily"] == [weight]
