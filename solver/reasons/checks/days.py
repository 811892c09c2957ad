"""A participant's load against the limits on days and on each day."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from solver.model import Family, Kind, Rule
from solver.reasons import phrases
from solver.reasons.masks import Grid, union
from solver.reasons.subset import Owner
from solver.reasons.survey import Finding, Span, Survey
from solver.text.language import _
from solver.text.sentences import owner_name

_CAPS = (Kind.MOST_DAILY, Kind.MOST_SPAN, Kind.MOST_IN_ROW, Kind.MOST_DAYS)
_FLOORS = (Kind.LEAST_DAILY, Kind.LEAST_DAYS)


class _Limit(NamedTuple):
    kind: Kind
    limit: int
    window: tuple[int, int] | None


_Limits = tuple[_Limit, ...]


class _Week(NamedTuple):
    """What the limits leave of a week."""

    daily: list[int]  # the most periods on each usable day, largest first
    days: int
    periods: int


def findings(survey: Survey) -> Iterator[Finding]:
    of_day = cache(partial(_day_capacity, survey.grid))
    capacity = cache(partial(_capacity, survey.grid, of_day))
    limits: dict[tuple[int, ...], list[tuple[Rule, _Limits, _Limits]]] = {}
    seen = set()
    for owner, rules in _by_owner(survey).items():
        if (ids := tuple([rule.id for rule in rules])) not in limits:
            narrowings = {(rule.subject, rule.tag): rule for rule in rules}.values()
            limits[ids] = [(narrow, *_limits(rules, narrow)) for narrow in narrowings]
        for narrow, caps, floors in limits[ids]:
            for one in survey.scopes.participants[owner]:
                lessons = survey.scopes.counted(narrow, one.lessons)
                if (lessons, caps, floors) in seen or not survey.placeless.isdisjoint(lessons):
                    continue
                seen.add((lessons, caps, floors))
                week = capacity(union(map(survey.cover.__getitem__, lessons)), caps)
                if found := (
                    _too_long(survey, owner, lessons, caps)
                    or _too_many(survey, owner, lessons, week)
                    or (floors and _too_few(survey, owner, lessons, week, floors))
                ):
                    yield found


def _by_owner(survey: Survey) -> dict[Owner, list[Rule]]:
    found: dict[Owner, list[Rule]] = defaultdict(list)
    for rule in survey.rules[Family.AGENDA]:
        if rule.kind in _CAPS + _FLOORS:
            for owner in survey.scopes.owners(rule):
                if (rule.about, owner) in survey.scopes.participants:
                    found[rule.about, owner].append(rule)
    return found


def _limits(rules: list[Rule], narrow: Rule) -> tuple[_Limits, _Limits]:
    """The upper and lower limits on the lessons that `narrow` counts.

    An upper limit on a wider choice of lessons binds them too. A lower limit does not.
    """
    caps, floors = [], []
    for rule in rules:
        limit = _Limit(rule.kind, rule.limit, rule.window)
        if rule.kind in _FLOORS:
            if (rule.subject, rule.tag) == (narrow.subject, narrow.tag):
                floors.append(limit)
        elif rule.subject in ("", narrow.subject) and rule.tag in ("", narrow.tag):
            caps.append(limit)
    return tuple(caps), tuple(floors)


def _capacity(grid: Grid, of_day: Callable[..., int], slots: int, caps: _Limits) -> _Week:
    def daily(within: int) -> list[int]:
        return [of_day(day, caps) for day in grid.by_day(within)]

    most = daily(slots)
    days, periods = sum(map(bool, most)), sum(most)
    for kind, limit, window in caps:
        if kind is Kind.MOST_DAYS:
            # Only `limit` days may use the window. The others have just the periods outside it.
            outside = daily(slots & ~grid.window(*window or (0, grid.periods)))
            gains = sorted((a - b for a, b in zip(most, outside, strict=True)), reverse=True)
            periods = min(periods, sum(outside) + sum(gains[:limit]))
            days = min(days, sum(map(bool, outside)) + limit)
    return _Week(sorted(most, reverse=True)[:days], days, periods)


def _day_capacity(grid: Grid, slots: int, caps: _Limits) -> int:
    most = slots.bit_count()
    for kind, limit, window in caps if slots else ():
        if kind is Kind.MOST_DAILY and window:
            most = min(most, limit + (slots & ~grid.window(*window)).bit_count())
        elif kind in (Kind.MOST_DAILY, Kind.MOST_SPAN):
            most = min(most, limit)
        elif kind is Kind.MOST_IN_ROW:
            most = min(most, sum(run - run // (limit + 1) for run in grid.runs(slots)))
    return most


def _too_long(
    survey: Survey, owner: Owner, lessons: tuple[int, ...], caps: _Limits
) -> Finding | None:
    if survey.long.isdisjoint(lessons):
        return None
    limits = (cap.limit for cap in caps if cap.kind is not Kind.MOST_DAYS and not cap.window)
    most = min(limits, default=survey.grid.periods)
    long = [i for i in lessons if survey.length[i] > most and all(survey.patterned.get(i, ()))]

    def sentence() -> str:
        return _("{who} may have at most {periods} at a stretch, and has longer: {lessons}").format(
            who=owner_name(survey.problem, *owner),
            periods=phrases.periods(most),
            lessons=phrases.names(survey, long),
        )

    return Finding(("days", owner), long, sentence) if long else None


def _too_many(
    survey: Survey, owner: Owner, lessons: tuple[int, ...], week: _Week
) -> Finding | None:
    def sentence(span: Span) -> str:
        reason = _("{who} has {load}, and the limits leave {periods} on {days}").format(
            who=owner_name(survey.problem, *owner),
            load=phrases.load(survey, span.meetings),
            periods=phrases.periods(week.periods * span.size),
            days=phrases.days(week.days * span.size),
        )
        return phrases.during(span, reason)

    if sum(map(survey.length.__getitem__, lessons)) > week.periods:
        for span in survey.spans(lessons):
            if survey.periods(span.meetings) > week.periods * span.size:
                return Finding(("days", owner), span.meetings, partial(sentence, span), lessons)
    return None


def _too_few(
    survey: Survey, owner: Owner, lessons: tuple[int, ...], week: _Week, floors: _Limits
) -> Finding | None:
    """A finding if no number of days can share the week's load within the daily limits."""
    least = max([1, *(floor.limit for floor in floors if floor.kind is Kind.LEAST_DAILY)])
    fewest = max([1, *(floor.limit for floor in floors if floor.kind is Kind.LEAST_DAYS)])
    daily = [most for most in week.daily if most >= least]
    unsure = [i for i in lessons if len(survey.patterned.get(i, ())) > 1]

    def sentence(span: Span, meetings: dict[int, int]) -> str:
        if least == 1:
            text = _("{who} must come on {fewest}, and has {load} and {usable} for them")
        elif fewest > 1:
            text = _("{who} has {load}, which cannot make {fewest} or more of at least {least}")
        elif survey.periods(meetings) < least:
            text = _("{who} has only {load}, and a day must have at least {least}")
        else:
            text = _(
                "{who} has {load}, which cannot be split into days of at least {least}"
                " and at most {most}, with {usable} to use"
            )
        reason = text.format(
            who=owner_name(survey.problem, *owner),
            load=phrases.load(survey, meetings),
            fewest=phrases.days(fewest),
            least=phrases.periods(least),
            most=phrases.periods(max(week.daily, default=0)),
            usable=phrases.days(len(daily)),
        )
        return phrases.during(span, reason)

    for span in survey.spans(lessons):
        if span.size == 1 and span.meetings:
            meetings = {**span.meetings, **dict.fromkeys(unsure, 1)}
            low, high = survey.periods(span.meetings), survey.periods(meetings)
            counts = range(fewest, min(len(daily), len(meetings), high // least) + 1)
            if not counts or sum(daily[: counts[-1]]) < low:
                return Finding(("few", owner, lessons), lessons, partial(sentence, span, meetings))
    return None
