"""FET's percentages for our weights. A wish that comes before another gets a higher one."""

from collections.abc import Iterable
from dataclasses import replace

from solver.model import Problem, Rule, State
from solver.model.rules import FIRM_UNLESS_SAID
from storage.formats.fet.reader.firmness import FIRM_FOR_STUDENTS, is_firm, limits_students

_HEAVIEST = 95  # the percentage that FET's users give their strongest ordinary wishes
_HEAVIEST_FOR_STUDENTS = 100 * FIRM_FOR_STUDENTS - 1
_FIRM = 99.999  # above this percentage FET keeps any wish in practice


class Percentages:
    def __init__(self, problem: Problem, rules: Iterable[Rule]) -> None:
        wishes = [rule for rule in rules if rule.state is State.SOFT]
        ordinary = max((rule.weight for rule in wishes if not rule.firm), default=0)
        self._heaviest_firm = max((rule.weight for rule in wishes if rule.firm), default=0)
        # Weights that are all below 1 are taken for percentages that were read from FET.
        self._as_read = max(ordinary, self._heaviest_firm) < 1
        self._first_release = 100 * ordinary < _FIRM and _read_by_first_release(problem)
        limits = (rule.weight for rule in wishes if not rule.firm and limits_students(rule))
        # No ordinary wish is given a percentage at which it would be read back as firm.
        heaviest = max(ordinary, max(limits, default=0) * _HEAVIEST / _HEAVIEST_FOR_STUDENTS)
        self._scale = 100 if ordinary < 1 else _HEAVIEST / heaviest
        self._floor = max(_FIRM, ordinary * self._scale)

    def of(self, rule: Rule) -> float:
        if rule.state is State.HARD:
            return 100
        if self._first_release and rule.firm:
            return rule.weight - FIRM_UNLESS_SAID
        if self._as_read or not rule.firm:
            return rule.weight * self._scale
        # Firm wishes lie between the floor and 100, which would be hard, and touch neither.
        share = 0.1 + 0.8 * rule.weight / (self._heaviest_firm or 1)
        return self._floor + (100 - self._floor) * share


def _read_by_first_release(problem: Problem) -> bool:
    """Release 1.0 gave a firm wish from FET the weight 1,000 plus its percentage. Weights are
    taken for such only if, at those percentages, all would be read back as firm."""
    as_read = (
        replace(rule, weight=(rule.weight - FIRM_UNLESS_SAID) / 100)
        for rule in problem.rules.values()
        if rule.state is State.SOFT and rule.firm
    )
    return all(rule.weight < 1 and is_firm(rule) for rule in as_read)
