"""These fail when a new OR-Tools moves a name or a setting that the exact search uses."""

import pytest

from solver.exact.cp_sat import Model
from solver.exact.decide import Method
from solver.exact.formula import Formula


def pigeons(count, holes):
    formula = Formula()
    rows = [[formula.new() for _ in range(holes)] for _ in range(count)]
    for row in rows:
        formula.exactly_one(row)
    for column in zip(*rows, strict=True):
        formula.at_most(column, 1)
    return Model(formula.text()), rows


@pytest.mark.parametrize("method", Method)
def test_each_method_finds_a_solution_and_a_proof(method):
    model, rows = pigeons(3, 3)
    found = model.solve(method.settings(effort=1, seed=7))
    assert sorted([found.values[x] for x in row].index(1) for row in rows) == [0, 1, 2]
    assert pigeons(4, 3)[0].solve(method.settings(effort=1))[:2] == (None, True)


def test_running_out_of_effort_proves_nothing():
    response = pigeons(13, 12)[0].solve(Method.CLAUSES.settings(effort=0.001))
    assert response[:2] == (None, False)
    assert response.effort > 0


def test_what_cp_sat_does_not_know_is_an_error():
    with pytest.raises(ValueError, match="settings"):
        pigeons(1, 1)[0].solve("no_such_setting:1")
    with pytest.raises(ValueError, match="model"):
        Model("no_such_field{}")
    with pytest.raises(ValueError, match="domain"):
        Model("variables{domain:[0]}").solve("")
