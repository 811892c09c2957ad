"""What the counting checks share: the slots each lesson may take, and the weeks to count in."""

from collections.abc import Callable, Collection, Hashable, Mapping
from functools import cached_property, lru_cache
from math import lcm
from typing import NamedTuple

from solver.model import Problem, Weeks
from solver.model.scope import Scopes
from solver.reasons.domains import Domains
from solver.reasons.subset import Subset


class Finding(NamedTuple):
    """A plain impossibility."""

    key: Hashable  # names what is wrong, so that a trial can see whether it still is
    lessons: Collection[int]
    sentence: Callable[[], str]  # worded on demand, since most findings are never shown
    context: Collection[int] = ()  # other lessons that the check needs in order to find it
    rule: int | None = None  # the one that pinned lessons break


class Span(NamedTuple):
    """Some successive weeks, and how often each lesson is sure to meet in them, in any phase."""

    meetings: Mapping[int, int]
    weeks: int = 0  # as a mask; 0 if every week is alike

    @property
    def size(self) -> int:
        return self.weeks.bit_count() or 1


class Survey:
    def __init__(self, problem: Problem, scopes: Scopes, subset: Subset) -> None:
        self.problem, self.scopes = problem, scopes
        self.domains = domains = Domains(problem, scopes, subset)
        self.grid, self.starts = domains.grid, domains.starts
        # Counting goes by the rules that hold all term. The others are left to the exact search.
        self.rules = {
            family: [rule for rule in rules if not rule.weeks]
            for family, rules in domains.rules.items()
        }
        self.length = {i: lesson.length for i, lesson in domains.lessons.items()}
        self.placeless = {i for i, starts in self.starts.items() if not starts}
        self.cover = dict(self.starts)
        self.long = {i for i, length in self.length.items() if length > 1}
        for lesson in self.long:
            self.cover[lesson] = domains.cover(lesson)

    @cached_property
    def patterned(self) -> dict[int, tuple[int, ...]]:
        """For each lesson that is not weekly: its weeks in each phase that it may have."""
        domains, term, weekly = self.domains, self.scopes.weeks, Weeks()
        return {
            i: tuple(domains.weeks(i).values()) if i in domains.phase else term.phases(x)
            for i, x in domains.lessons.items()
            if x.weeks != weekly
        }

    def placeable(self, lessons: tuple[int, ...]) -> tuple[int, ...]:
        """A lesson with no place is reported once, not again in every count."""
        return tuple(i for i in lessons if i not in self.placeless) if self.placeless else lessons

    def periods(self, meetings: Mapping[int, int]) -> int:
        return sum(count * self.length[lesson] for lesson, count in meetings.items())

    def spans(self, lessons: Collection[int]) -> list[Span]:
        """The distinct single weeks, then the distinct cycles of weeks.

        A fortnightly lesson is sure to meet in no single week, but meets once in a cycle of two.
        """
        patterned, term = self.patterned, self.scopes.weeks.count
        if patterned.keys().isdisjoint(lessons):
            return [Span(dict.fromkeys(lessons, 1))]
        weekly = ((1 << term) - 1,)
        phases = {lesson: patterned.get(lesson, weekly) for lesson in lessons}
        patterns = frozenset(phases.values())
        found = []
        for weeks, counts in _spans(patterns, term):
            meetings = {i: counts[held] for i, held in phases.items() if counts[held]}
            if meetings:
                found.append(Span(meetings, weeks))
        return found


@lru_cache(maxsize=1024)
def _spans(
    patterns: frozenset[tuple[int, ...]], term: int
) -> list[tuple[int, dict[tuple[int, ...], int]]]:
    found: dict[tuple[int, ...], tuple[int, dict[tuple[int, ...], int]]] = {}
    for size in sorted({1, min(lcm(*map(len, patterns)), term)}):
        for first in range(0, term - size + 1, size):
            weeks = (1 << size) - 1 << first
            counts = {p: min((held & weeks).bit_count() for held in p) for p in patterns}
            found.setdefault((size, *counts.values()), (weeks, counts))
    return list(found.values())
