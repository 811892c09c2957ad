from dataclasses import replace
from xml.etree.ElementTree import fromstring

import pytest

from solver.model import About, Attendee, Kind, Rule, State
from storage.formats import fet
from tests.solver.search.problems import school

WISH = Rule(1, Kind.MOST_DAILY, About.GROUPS, state=State.SOFT, limit=2)


def with_a_stream(groups, *rules):
    problem = school(*[(1, group) for group in range(1, 5)], rules=rules)
    stream = replace(problem.lessons[1], groups=tuple(Attendee(g + 1) for g in range(groups)))
    return replace(problem, lessons={**problem.lessons, 1: stream})


def percentages(*wishes):
    """Each wish is (weight, firm)."""
    rules = [
        replace(WISH, id=key, weight=weight, firm=firm)
        for key, (weight, firm) in enumerate(wishes, 1)
    ]
    written = fromstring(fet.write(with_a_stream(1, *rules), {}))
    found = written.iter("ConstraintStudentsMaxHoursDaily")
    return [float(each.findtext("Weight_Percentage")) for each in found]


@pytest.mark.parametrize("groups", [1, 4])
@pytest.mark.parametrize(
    ("about", "weight", "firm"),
    [
        (About.GROUPS, 0.89, False),
        (About.GROUPS, 0.9, True),
        (About.TEACHERS, 0.995, False),
        (About.TEACHERS, 0.9975, True),
    ],
)
def test_firmness_follows_from_the_rule_and_not_from_its_streams(groups, about, weight, firm):
    problem = with_a_stream(groups, replace(WISH, about=about, weight=weight))
    for _ in range(2):
        problem = fet.read(fet.write(problem, {}), "x.fet").problem
        assert [(rule.weight, rule.firm) for rule in problem.rules.values()] == [(weight, firm)]


def test_the_import_says_which_rules_it_made_firm():
    weights = (0.95, 0.95, 0.5, 0.99)
    rules = [replace(WISH, id=key, weight=weight) for key, weight in enumerate(weights, 1)]
    (warning,) = fet.read(fet.write(with_a_stream(4, *rules), {}), "x.fet").warnings
    assert "firm" in warning and "1-2, 4" in warning
    assert "ConstraintStudentsMaxHoursDaily 95% ×2, ConstraintStudentsMaxHoursDaily 99%" in warning
    assert fet.read(fet.write(with_a_stream(4, rules[2]), {}), "x.fet").warnings == ()


def test_an_ordinary_wish_is_not_firm_when_read_back():
    data = fet.write(with_a_stream(4, replace(WISH, weight=30)), {})
    assert [rule.firm for rule in fet.read(data, "x.fet").problem.rules.values()] == [False]


@pytest.mark.parametrize(
    "wishes",
    [
        [(10, False), (1001, True)],
        [(10, False), (999, False), (1001, False), (1e6, False)],
        [(10, False), (1001, True), (1099, True), (1100, True), (5000, True)],
        [(10, False), (100, False), (0, True), (0.5, True), (1, True)],
        [(0.5, False), (0.999999, False), (1090, True), (1099.75, True)],
    ],
)
def test_percentages_keep_the_order_of_wishes(wishes):
    written = percentages(*wishes)
    assert len(written) == len(wishes)
    assert written == sorted(set(written)) and 0 < written[0] < written[-1] < 100


def test_weights_that_came_from_percentages_are_written_as_they_were():
    assert percentages((0.9, True), (0.95, False), (0.9975, True)) == [90, 95, 99.75]
    assert percentages((0.95, False), (1099, True))[0] == 95


def test_firm_wishes_that_the_first_release_read_are_written_at_their_own_percentages():
    def read_back(weight):
        rules = replace(WISH, weight=0.5), replace(WISH, id=2, weight=weight, firm=True)
        problem = fet.read(fet.write(with_a_stream(4, *rules), {}), "x.fet").problem
        return [(rule.weight, rule.firm) for rule in problem.rules.values()]

    assert read_back(1095) == [(0.5, False), (0.95, True)]
    weight, firm = read_back(1050)[1]  # at 50% it would not be firm, so it was made by hand
    assert firm and weight > 0.9999


def test_a_wish_that_the_dispatcher_made_firm_is_still_firm_when_read_back():
    data = fet.write(with_a_stream(1, replace(WISH, weight=3, firm=True)), {})
    assert [rule.firm for rule in fet.read(data, "x.fet").problem.rules.values()] == [True]
