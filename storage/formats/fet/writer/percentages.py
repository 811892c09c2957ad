"""FET's percentages for our weights. A wish that comes before another gets a higher one."""

from collections.abc import Iterable

from solver.model import Rule, State

_HEAVIEST = 95  # the percentage that FET's users give their strongest ordinary wishes
_FIRM = 99.999  # above this percentage FET keeps any wish in practice


class Percentages:
    def __init__(self, rules: Iterable[Rule]) -> None:
        wishes = [rule for rule in rules if rule.state is State.SOFT]
        ordinary = max((rule.weight for rule in wishes if not rule.firm), default=0)
        self._heaviest_firm = max((rule.weight for rule in wishes if rule.firm), default=0)
        # Weights that are all below 1 are taken for percentages that were read from FET.
        self._as_read = max(ordinary, self._heaviest_firm) < 1
        self._scale = 100 if ordinary < 1 else _HEAVIEST / ordinary
        self._floor = max(_FIRM, ordinary * self._scale)

    def of(self, rule: Rule) -> float:
        if rule.state is State.HARD:
            return 100
        if self._as_read or not rule.firm:
            return rule.weight * self._scale
        # Firm wishes lie between the floor and 100, which would be hard, and touch neither.
        share = 0.1 + 0.8 * rule.weight / (self._heaviest_firm or 1)
        return self._floor + (100 - self._floor) * share
