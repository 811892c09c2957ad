"""The pairs of the day, from the numbers or the times that a timetable gives."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import time
from itertools import pairwise

from solver.model import Calendar, DayBells, Period
from solver.model.limits import MOST_PERIODS
from solver.text.language import _
from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.timetable.entries import Entry, Gathering
from storage.formats.sheets.timetable.slots import commonest, settle_slots

_Span = tuple[int | None, int | None]
_SLIP = 15  # minutes by which two starts may differ and be one
_SHORTEST = 25  # minutes; a shorter slot that nothing fills is a break


def settle_periods(gathering: Gathering, given: Calendar) -> Calendar:
    """`given` has the pairs of a project or a sheet of bells, if there are any."""
    settle_slots(gathering)
    entries = [one for one in gathering.entries if one.bells and one.day is not None]
    rung = {*gathering.ruled, *((one.day, own) for one in entries for own in one.bells)}
    timed = [one for one in entries if one.bells[0].start is not None]
    numbered = [one for one in entries if one.bells[0].first is not None]
    has_times = any(period.start for period in given.periods)
    if has_times and len(timed) == len(entries) and not any(one.verbatim for one in entries):
        calendar, numbered = given, []
    elif numbered and len(numbered) * 2 >= len(entries) and not _has_shifts(numbered):
        calendar = _by_numbers(numbered, rung, given, keep=has_times)
    else:
        calendar, numbered = _by_times(timed, {own for _day, own in rung}, given), []
        if given.periods and timed:
            text = _("The project has no bell times, and the timetable no numbers of pairs.")
            answers = [Answer("order", _("take its times as the pairs, in order"))]
            gathering.report.ask(Question("times", text, answers, [timed[0].places[0]]))
        if len(calendar.periods) > MOST_PERIODS:
            cause = _("The lessons begin at more different times than the limit of {limit}.")
            gathering.report.error(timed[0].places[0], cause.format(limit=MOST_PERIODS))
    for entry in (one for one in entries if one.period is None):
        _cover(entry, calendar)
    _note_outsiders(gathering, [one for one in entries if one.period is None])
    for entry in gathering.entries:
        entry.length = entry.length or 1
    return calendar


def _minutes(moment: time | None) -> int | None:
    return None if moment is None else moment.hour * 60 + moment.minute


def _time(minutes: int | None) -> time | None:
    return None if minutes is None else time(*divmod(min(minutes, 1439), 60))


def _has_shifts(entries: Sequence[Entry]) -> bool:
    """Whether one pair of one day is at quite different times for different people."""
    starts: dict[tuple[int | None, int | None], Counter[int]] = defaultdict(Counter)
    for entry in entries:
        if (start := entry.bells[0].start) is None:
            return False
        starts[entry.day, entry.bells[0].first][start] += 1
    usual = {key: found.most_common(1)[0][0] for key, found in starts.items()}
    far = sum(n for key in starts for at, n in starts[key].items() if abs(at - usual[key]) > 60)
    return far * 10 > len(entries)


def _by_numbers(
    entries: Sequence[Entry], rung: Collection[tuple[int | None, Bell]], given: Calendar, keep: bool
) -> Calendar:
    numbers = {n for _day, one in rung for n in (one.first, one.last) if n is not None}
    zero = 0 if 0 in numbers and not given.periods else 1
    for entry in entries:
        own = [n for one in entry.bells for n in (one.first, one.last) if n is not None]
        if min(own) >= zero:
            entry.period = min(own) - zero
            entry.length = entry.length or max(own) - min(own) + 1
    count = max(
        len(given.periods) or max(numbers) + 1 - zero,
        *((one.period or 0) + one.length for one in entries),
    )
    starts: dict[int, list[tuple[int | None, int | None]]] = defaultdict(list)
    ends: dict[int, list[tuple[int | None, int | None]]] = defaultdict(list)
    listed = [one for one in entries if one.box is None]
    drawn = [(day, one, 0) for day, one in rung] if len(listed) < len(entries) else []
    for day, one, length in (*drawn, *((o.day, o.bells[0], o.length) for o in listed)):
        if one.first is not None and one.last is not None:
            starts[one.first - zero].append((day, one.start))
            ends[(one.first + length - 1 if length else one.last) - zero].append((day, one.end))

    def span(period: int, day: int | None = None) -> _Span:
        start, end = (
            commonest(sorted((at for on, at in said[period] if at and day in (None, on))))
            for said in (starts, ends)
        )
        return start, end if start and end and end > start else None

    periods = [Period(str(n + zero), *map(_time, span(n))) for n in range(min(count, MOST_PERIODS))]
    kept = len(given.periods) if keep or not any(one.start for one in periods) else 0
    periods[:kept] = given.periods[:kept]
    own_bells = []
    for day in sorted({day for day, _one in rung if day is not None}) if not keep else ():
        spans = [span(n, day) if span(n, day)[1] else span(n) for n in range(len(periods))]
        while spans and spans[-1] == span(len(spans) - 1):
            spans.pop()
        moments = [_time(at) for both in spans for at in both]
        times = list(filter(None, moments))
        if times and len(times) == len(moments) and times == sorted(times):
            own_bells.append(DayBells(day, tuple(zip(times[::2], times[1::2], strict=True))))
    return replace(given, periods=tuple(periods), day_bells=given.day_bells or tuple(own_bells))


def _by_times(entries: Sequence[Entry], drawn: Collection[Bell], given: Calendar) -> Calendar:
    """A pair begins wherever a lesson does, so two lessons share one only if they overlap."""
    used = {own for one in entries for own in one.bells}
    spans = [
        (one.start, one.end)
        for one in sorted(drawn, key=lambda one: (one.start or 0, one.end or 0))
        if one.start is not None and (one in used or (one.end or 1440) - one.start >= _SHORTEST)
    ]
    ends = sorted({end for _start, end in spans if end is not None})
    starts = sorted({start for start, _end in spans})
    usual = commonest(
        own.end - own.start for one in entries for own in one.bells if own.end and own.start
    )
    for slip in (_SLIP, 1440):  # too many are thinned to those that tell lessons apart
        if slip == _SLIP or len(starts) > MOST_PERIODS:
            starts = _thinned(starts, ends, slip)
    for minutes in (10, 15, 20, 30):  # and then to the first of each few minutes
        if len(starts) > MOST_PERIODS:
            starts = sorted({at // minutes: at for at in reversed(starts)}.values())
    step = commonest(later - one for one, later in pairwise(starts))
    if usual and step and usual <= step <= usual + 30:  # a long lesson spans pairs that none begins
        for start, end in spans:
            for at in range(start + step, (end or 0) - usual * 3 // 4, step):
                if all(abs(at - other) >= usual * 3 // 4 for other in starts):
                    starts = sorted((*starts, at))
    periods = []
    for number, (start, later) in enumerate(pairwise((*starts, 1440)), 1):
        own = commonest(end for at, end in spans if start <= at < later and end and end <= later)
        after = ends[bisect_right(ends, start) :]
        end = own or (min(after[0], later) if after else None)
        periods.append(Period(str(number), _time(start), _time(end)))
    return replace(given, periods=(*periods, *given.periods[len(periods) :]), day_bells=())


def _thinned(starts: Sequence[int], ends: Sequence[int], slip: int) -> list[int]:
    kept: list[int] = []
    for start in starts:
        if (
            not kept
            or start - kept[-1] > slip
            or bisect_right(ends, kept[-1]) < bisect_right(ends, start)
        ):
            kept.append(start)
    return kept


def _cover(entry: Entry, calendar: Calendar) -> None:
    """Give it the pairs that its times overlap."""
    times = [at for one in entry.bells for at in (one.start, one.end and one.end - 1) if at]
    periods = [one for one in calendar.periods_on(entry.day or 0) if one.start]
    starts = [_minutes(one.start) or 0 for one in periods]
    if not times or not starts or starts != sorted(starts):
        return
    first, last = bisect_right(starts, min(times)) - 1, bisect_right(starts, max(times)) - 1
    # A lesson that begins in the break before a pair belongs to that pair.
    if first < 0 or min(times) >= (_minutes(periods[first].end) or 1440):
        first += 1
        near = bisect_left(starts, min(times) + _SLIP + 1) > first
        if last < first and not (near and entry.bells[-1].end is None):
            return
    entry.period = calendar.periods_on(entry.day or 0).index(periods[first])
    entry.length = entry.length or max(last - first, 0) + 1


def _note_outsiders(gathering: Gathering, outside: Sequence[Entry]) -> None:
    """What stands at a time that is no pair becomes a note on its group's first lesson."""
    firsts: dict[tuple[object, int | None], Entry] = {}
    for entry in sorted(gathering.entries, key=lambda one: -(one.period or 0)):
        if entry.period is not None:
            firsts |= {(name, entry.day): entry for name, _part in entry.groups}
    for entry in outside:
        said = ", ".join(filter(None, (entry.bells[0].text, entry.subject, *entry.rooms)))
        hosts = [
            firsts[key] for name, _part in entry.groups if (key := (name, entry.day)) in firsts
        ]
        for host in hosts:
            host.notes += (said,)
        remark = (
            _("“{subject}” is at a time that is no pair. It is kept as a note on the day's first.")
            if hosts
            else _("Left out: “{subject}” is at a time that is no pair.")
        )
        gathering.leave_out(
            entry.table,
            entry.places,
            remark.format(subject=entry.subject[:40]),
            bool(entry.teachers or not hosts),
        )
    gone = set(map(id, outside))
    gathering.entries = [one for one in gathering.entries if id(one) not in gone]
