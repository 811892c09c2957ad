"""The temperatures of one cooling, found from the problem's weights and how it takes moves."""

from statistics import median
from typing import NamedTuple

from solver.model import Family, Problem, State, Trait

_START_ACCEPTANCE = 0.3  # of what is accepted with no regard to cost
_COLD = 0.25  # of the lightest weight
_WIDEST_RANGE = 1_000
_LAST_LEG = 0.15  # of the time, spent below cold
_TIGHT = 0.04  # the share of valid moves below which Kempe chains alone get nowhere
_PROBE_MOVES = 8  # a lesson, at each trial temperature


class Heat(NamedTuple):
    temperature: float
    # Wishes about several lessons' rooms make every move dear and are met cheaply afterwards,
    # so they are left out until the temperature is near their weight.
    rooms_count: bool
    wish_unit: float  # a typical weight, if ejection chains are to be used; else 0


class Cooling:
    def __init__(self, problem: Problem) -> None:
        wishes = [r for r in problem.rules.values() if r.state is State.SOFT and r.weight > 0]
        weights = [rule.weight for rule in wishes] or [1.0]
        on_rooms = (r for r in wishes if Trait.ON_ROOMS in r.kind.traits)
        shared = [r for r in on_rooms if r.kind.family is not Family.LESSON]
        self._room_weight = max((rule.weight for rule in shared), default=0.0)
        self._cold, self._hot = _COLD * min(weights), 20 * max(weights)
        self._typical = median(weights)
        self._probe = max(2_000, _PROBE_MOVES * len(problem.lessons))
        self._free_rate: float | None = None
        self._counted = 0, 0
        self.ready = False

    def probe(self, tried: int, accepted: int) -> None:
        """Given a line's running counts, lower the start until cost begins to tell."""
        moves, taken = tried - self._counted[0], accepted - self._counted[1]
        if moves < self._probe:
            return
        self._counted, rate = (tried, accepted), taken / moves
        if self._free_rate is None:
            self._free_rate = rate
        self.ready = rate < _START_ACCEPTANCE * self._free_rate or self._hot < 3 * self._cold
        if not self.ready:
            self._hot *= 0.7

    def at(self, progress: float) -> Heat:
        if not self.ready:
            return Heat(self._hot, False, 0)
        unit = self._typical if (self._free_rate or 0) < _TIGHT else 0
        cold = max(self._cold, self._hot / _WIDEST_RANGE)
        past = (progress - 1 + _LAST_LEG) / _LAST_LEG
        if past > 0:
            return Heat(cold * 0.3**past, True, unit)
        temperature = self._hot * (cold / self._hot) ** (progress / (1 - _LAST_LEG))
        return Heat(temperature, temperature < _COLD * self._room_weight, unit)
