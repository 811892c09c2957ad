"""When to cool, and how fast, so that a run has a good timetable whenever it is stopped."""

import math
from dataclasses import dataclass, field

from solver.kernels.solution import Places
from solver.search.annealer import Heat
from solver.search.clock import Clock
from solver.search.cooling import Cooling
from solver.search.population import Population

# In seconds.
FIRST_COOLING = 1.5
_LONGEST_COOLING = 600.0  # of a run with no time limit
_SHORTEST_QUENCH = 0.5  # a cooling that is too short for this has none
_BETWEEN_SELECTIONS = 0.3  # at the least

_GROWTH = 3  # of each cooling over the last, with no time limit
_PROBING = 0.2  # the most of the time that goes on finding the first temperature
_QUENCH, _LIMITED_QUENCH = 0.1, 0.01  # shares of a cooling's time, without a limit and with one
_POLISH_PAYS = 0.03  # if a polish saves this share of the cost, a longer one follows
_NO_GAIN = 0.01  # the share of the cost that two coolings must save between them
_SELECTIONS = 40  # in a cooling, evenly spaced
_MIXING = 1_200  # accepted moves for each lesson: one annealer gains little from more in a cooling
_MOST_ANNEALERS = 32
# Points in a cooling, from 0 to 1.
_QUENCHES = (0.3, 0.5)
_POLISH_FROM, _POLISH_HOTTER = 0.65, 0.15


@dataclass
class Coolings:
    """How far a run's coolings have come. This outlasts an edit.

    The first is short, to give a good timetable early. The next takes all the time that is left,
    or with no limit, three times as long as the one before.
    """

    length: float = FIRST_COOLING  # of the present one, in seconds
    progress: float = 0.0  # from 0 to 1
    costs: list[float] = field(default_factory=list)  # the best at the end of each
    last: bool = False  # whether it ends just as the time does
    mixing: float = 0.0  # the moves accepted in it so far, for each lesson
    size: int = 1  # how many annealers it has time for

    def advance(self, seconds: float, left: float | None) -> None:
        if self.last and left:  # it makes up for the time that quenches and edits have taken
            self.progress += (1 - self.progress) * seconds / (seconds + left)
        else:
            self.progress += seconds / self.length

    def begin_next(self, cost: float, left: float | None) -> None:
        self.costs.append(cost)
        length = left or min(_GROWTH * self.length, _LONGEST_COOLING)
        self.size = min(int(self.mixing * length / self.length / _MIXING), _MOST_ANNEALERS)
        self.length, self.progress, self.mixing, self.last = length, 0.0, 0.0, left is not None

    @property
    def gain_no_more(self) -> bool:
        return len(self.costs) > 2 and self.costs[-1] >= (1 - _NO_GAIN) * self.costs[-3]


@dataclass
class _Quench:
    """The rest of a cooling, done in a hurry on the side. The annealers then go `back`."""

    start: float  # the point in a cooling
    began: float
    seconds: float
    back: list[Places]
    few: list[Places]  # of those, the ones that an edit would carry over
    polishes: float | None = None  # the cost of the edited timetable, if it began from that


class Improvement:
    """The schedule of the coolings, with a quench now and then to show what they have gained.

    After an edit, `warm` is where the annealers were. The edited timetable is first polished,
    which is a quench from it, and then the cooling goes on from there.
    """

    def __init__(
        self,
        cooling: Cooling,
        coolings: Coolings,
        clock: Clock,
        *,
        warm: list[Places] | None = None,
        seconds: float = math.inf,
        until_no_gain: bool = False,
    ) -> None:
        self._cooling, self._coolings, self._clock = cooling, coolings, clock
        self._warm, self._until_no_gain = warm, until_no_gain
        self._now, self._end = clock.seconds, clock.seconds + seconds
        self._probed_by = clock.seconds + _PROBING * (clock.left or math.inf)
        self._mixing = 0.0
        self._quench: _Quench | None = None
        self._annealers: Population | None = None

    @property
    def warm(self) -> list[Places] | None:
        """Where the annealers stand in the cooling, whatever they are doing on the side."""
        if self._quench:
            return self._quench.few
        return self._warm or (self._annealers.places(few=True) if self._annealers else None)

    def next_heat(self, annealers: Population) -> Heat | None:
        now, coolings, self._annealers = self._clock.seconds, self._coolings, annealers
        passed, self._now = now - self._now, now
        mixed, self._mixing = annealers.mixing - self._mixing, annealers.mixing
        if now >= self._end:
            return None
        if not self._cooling.ready:  # the search for a first temperature is no part of a cooling
            self._cooling.probe(*annealers.counts, hurry=now > self._probed_by)
            passed = 0.0
        if not self._cooling.ready:
            return self._cooling.at(0)
        if self._warm:
            self._polish(annealers, _POLISH_FROM, FIRST_COOLING / 2, self._warm)
            self._warm = None
        elif self._quench is None:
            coolings.mixing += mixed
            self._cool(annealers, passed)
        elif now >= self._quench.began + self._quench.seconds:
            self._end_quench(annealers, self._quench)
        if self._until_no_gain and coolings.gain_no_more:
            return None
        if quench := self._quench:
            done = (now - quench.began) / quench.seconds
            return self._cooling.at(quench.start + (1 - quench.start) * done)
        return self._cooling.at(coolings.progress)

    def _cool(self, annealers: Population, seconds: float) -> None:
        coolings, left = self._coolings, self._clock.left
        before = coolings.progress
        coolings.advance(seconds, left)
        if coolings.progress >= 1:
            coolings.begin_next(annealers.best.cost, left)
            return
        selections = min(_SELECTIONS, coolings.length / _BETWEEN_SELECTIONS)
        if int(before * selections) < int(coolings.progress * selections):
            annealers.select(coolings.size)
        length = coolings.length * (_QUENCH if left is None else _LIMITED_QUENCH)
        due = any(before < point <= coolings.progress for point in _QUENCHES)
        if due and length >= _SHORTEST_QUENCH:
            back, few = annealers.places(), annealers.places(few=True)
            self._quench = _Quench(coolings.progress, self._now, length, back, few)
            annealers.restart(few)

    def _polish(
        self, annealers: Population, start: float, seconds: float, back: list[Places]
    ) -> None:
        best = annealers.best
        annealers.restart([best.places])
        seconds = min(seconds, (self._clock.left or math.inf) / 4)
        self._quench = _Quench(start, self._now, seconds, back, back, best.cost)

    def _end_quench(self, annealers: Population, quench: _Quench) -> None:
        # A polish that saves much shows that the edit has changed what is wanted.
        before, start = quench.polishes, quench.start - _POLISH_HOTTER
        if before and start > 0 and annealers.best.cost < (1 - _POLISH_PAYS) * before:
            self._polish(annealers, start, 2 * quench.seconds, quench.back)
        else:
            annealers.restart(quench.back)
            self._quench = None
