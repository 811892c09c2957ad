"""The slots that a grid draws, as pairs: they may be academic hours, ticks, or each day's own."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import TypeVar

from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.timetable.entries import Gathering

_T = TypeVar("_T")
_LONGEST_TICK = 30  # minutes


def settle_slots(gathering: Gathering) -> None:
    _pair_hours(gathering)
    _join_ticks(gathering)
    _number_by_days(gathering)


def _pair_hours(gathering: Gathering) -> None:
    """Slots that are all numbered like `1-2` and `3-4` are pairs, known by their academic hours."""
    drawn = {own for one in gathering.entries for own in one.bells if one.box is not None}
    if not drawn or any(one.box is None for one in gathering.entries):
        return
    if all(one.first and one.first % 2 and one.last == one.first + 1 for one in drawn):

        def paired(one: Bell) -> Bell:
            number = one.first and (one.first + 1) // 2
            return one._replace(first=number, last=number)

        gathering.ruled = {(day, paired(one)) for day, one in gathering.ruled}
        for entry in gathering.entries:
            entry.bells = tuple(map(paired, entry.bells))


def _join_ticks(gathering: Gathering) -> None:
    """Rows or columns of a quarter of an hour are only a ruler, and a lesson has its own times."""
    ticks = sorted({one.start for _day, one in gathering.ruled if one.start is not None})
    step = commonest(later - one for one, later in pairwise(ticks))
    drawn = [one for one in gathering.entries if one.box is not None and one.bells]
    if not step or step > _LONGEST_TICK or any(one.bells[0].first for one in drawn):
        return
    ends = {one: min(later, one + step) for one, later in pairwise((*ticks, 1440))}
    timed = [one for one in drawn if all(own.start for own in one.bells)]
    spans = {
        id(one): (one.bells[0].start, one.bells[-1].end or ends.get(one.bells[-1].start or 0))
        for one in timed
    }
    if (commonest(end - start for start, end in spans.values() if start and end) or 0) <= step:
        return
    for entry in timed:
        entry.bells = (Bell(None, None, *spans[id(entry)]),)
    gathering.ruled = {(one.day, one.bells[0]) for one in timed}


def _number_by_days(gathering: Gathering) -> None:
    """A day whose bells ring at other times still has the same pairs, in the same order."""
    days: dict[int | None, list[Bell]] = defaultdict(list)
    for day, one in sorted(gathering.ruled, key=lambda one: one[1].start or 0):
        days[day].append(one)
    steps = [step for own in days.values() for step in pairwise(own)]
    if not all(one.first is None and one.end and one.end <= (to.start or 0) for one, to in steps):
        return
    usual = commonest(map(tuple, days.values())) or ()
    other = {one for own in days.values() for one in own} - {*usual}
    if not any(_overlap(one, own) for one in other for own in usual):
        return
    numbered = {}
    for day, own in days.items():
        met = [max(usual, key=lambda pair: _overlap(one, pair)) for one in own]
        is_matched = len(set(met)) == len(met) and all(map(_overlap, own, met))
        if not is_matched and abs((own[0].start or 0) - (usual[0].start or 0)) > 60:
            return
        for at, (one, pair) in enumerate(zip(own, met, strict=True)):
            number = 1 + (usual.index(pair) if is_matched else at)
            numbered[day, one] = one._replace(first=number, last=number)
    gathering.ruled = {(day, one) for (day, _was), one in numbered.items()}
    for entry in (one for one in gathering.entries if one.box is not None):
        entry.bells = tuple(numbered.get((entry.day, one), one) for one in entry.bells)


def _overlap(one: Bell, other: Bell) -> int:
    """In minutes."""
    return max(0, min(one.end or 0, other.end or 0) - max(one.start or 0, other.start or 0))


def commonest(values: Iterable[_T | None]) -> _T | None:
    return next((one for one, _n in Counter(values).most_common() if one is not None), None)
