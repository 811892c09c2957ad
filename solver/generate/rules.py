"""Rules drawn round a planted timetable, so that it breaks no hard one."""

from collections.abc import Iterator, Mapping
from functools import partial
from random import Random

from solver.generate import catalogue
from solver.generate.catalogue import DAYS, PERIODS
from solver.generate.planting import MOST_DAILY, MOST_TEACHER_DAYS, Owner
from solver.model import About, Kind, Rule, Slot, State
from solver.text.language import _

_WEEK = frozenset((day, period) for day in range(DAYS) for period in range(PERIODS))
_DISLIKES = (
    frozenset(slot for slot in _WEEK if slot[1] == 0),
    frozenset(slot for slot in _WEEK if slot[1] >= PERIODS - 2),
    frozenset(slot for slot in _WEEK if slot[0] == DAYS - 1),
)
_WISHING = 0.3  # the share of teachers who state a wish
_rule = partial(Rule, 0)  # numbered by the caller


def hard_rules(
    busy: Mapping[Owner, set[Slot]], breaks: frozenset[Slot], density: float, random: Random
) -> Iterator[Rule]:
    """`density` is the chance that time which the planted timetable does not need is closed."""
    yield _rule(Kind.MOST_DAILY, About.GROUPS, limit=MOST_DAILY)
    yield _rule(Kind.MOST_DAILY, About.TEACHERS, limit=MOST_DAILY)
    yield _rule(Kind.MOST_DAYS, About.TEACHERS, limit=MOST_TEACHER_DAYS)
    by_days: dict[tuple[About, int], list[int]] = {}
    for (about, owner), slots in sorted(busy.items()):
        days = len({day for day, _period in slots})
        if closed := frozenset(_closed(about, slots, density, random)) - breaks:
            yield _rule(Kind.UNAVAILABLE, about, (owner,), slots=closed)
        if about is About.GROUPS and days < DAYS:
            by_days.setdefault((about, DAYS - 1), []).append(owner)
        elif about is About.TEACHERS and 0 < days < MOST_TEACHER_DAYS and random.random() < density:
            by_days.setdefault((about, max(days, 3)), []).append(owner)
    for (about, limit), owners in sorted(by_days.items()):
        yield _rule(Kind.MOST_DAYS, about, tuple(owners), limit=limit)


def _closed(about: About, busy: set[Slot], density: float, random: Random) -> Iterator[Slot]:
    """Whole days, mornings and evenings. Rooms are lent out only when the faculty is dense."""
    if about is About.GROUPS:
        return
    chance = density if about is About.TEACHERS else density**3
    for day in range(DAYS):
        periods = [period for d, period in busy if d == day]
        if periods:
            stretches = [range(min(periods)), range(max(periods) + 1, PERIODS)]
        else:
            stretches = [range(PERIODS)]
        for stretch in stretches:
            if random.random() < (chance**2 if periods and about is About.TEACHERS else chance):
                yield from ((day, period) for period in stretch)


def wishes(teachers: list[int], random: Random) -> Iterator[Rule]:
    for slots in _DISLIKES:
        named = tuple(t for t in teachers if random.random() < _WISHING / len(_DISLIKES))
        if named:
            yield _rule(Kind.UNAVAILABLE, About.TEACHERS, named, state=State.SOFT, slots=slots)
    midweek = frozenset(slot for slot in _WEEK if 1 <= slot[0] <= 3)
    hardest = _(catalogue.YEARS[0].major.name)
    yield _rule(Kind.WITHIN, state=State.SOFT, weight=0.5, subject=hardest, slots=midweek)
