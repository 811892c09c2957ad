"""From a proof to a reason: shrink the impossible subset, then find what would untie it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from solver.exact.answers import UnsatCore
from solver.exact.decide import ALL_ROOMS, Encoding, Verdict
from solver.exact.neighbourhood import Neighbourhood
from solver.model import About, Problem, Timetable
from solver.model.deltas import Delta, apply
from solver.model.scope import scopes_of
from solver.reasons.domains import Domains
from solver.reasons.masks import bits
from solver.reasons.remedies import Remedies, Remedy, deltas_of
from solver.reasons.subset import (
    Owner,
    Subset,
    minimal,
    narrowed,
    owners_of,
    whole,
    without_innocent_rules,
)

_LEAST_EFFORT = 0.4  # for one trial
_MARGIN = 6  # a trial may take this many times the effort of the first proof
_AROUND = 150  # a relaxation is also tried on this many lessons near the knot


class Explainer:
    """Drops an item only when the rest is proved impossible. An undecided trial keeps it."""

    def __init__(
        self, problem: Problem, near: Neighbourhood, hint: Timetable, proof_effort: float
    ) -> None:
        self._problem, self._scopes = problem, scopes_of(problem)
        self._near, self._hint = near, hint
        self._effort = max(_LEAST_EFFORT, _MARGIN * proof_effort)

    def cores(self, subset: Subset) -> Iterator[UnsatCore]:
        """Ever smaller cores. The subset must list its most suspect lessons first."""
        yield UnsatCore(subset)
        lessons = minimal(
            subset.lessons, lambda kept: self._impossible(self._only(subset, kept)), self._nearest
        )
        subset = without_innocent_rules(self._only(subset, sorted(lessons)), self._impossible)
        shared = self._shared(subset)
        yield UnsatCore(subset, shared)
        yield UnsatCore(subset, shared, self._remedy(subset), final=True)

    def _only(self, subset: Subset, lessons: Sequence[int]) -> Subset:
        return narrowed(self._problem, self._scopes, subset, lessons)

    def _impossible(self, subset: Subset, exempt: frozenset[Owner] = frozenset()) -> bool:
        encoding = Encoding(self._problem, subset, self._hint, exempt=exempt)
        return encoding.settle(self._effort) is Verdict.IMPOSSIBLE

    def _nearest(self, needed: list[int], rest: list[int]) -> list[int]:
        closeness = self._near.closeness(needed)
        return sorted(rest, key=lambda lesson: not closeness[lesson])

    def _shared(self, subset: Subset) -> tuple[Owner, ...]:
        """The teachers, groups and rooms whose clashes the proof needs."""
        problem, scopes = self._problem, self._scopes
        counts = Counter(one for i in subset.lessons for one in owners_of(problem, scopes, i))
        everyone = [*(owner for owner, count in counts.most_common() if count > 1), ALL_ROOMS]
        needed = minimal(
            everyone, lambda kept: self._impossible(subset, frozenset(everyone) - set(kept))
        )
        if ALL_ROOMS in needed:
            needed.remove(ALL_ROOMS)
            domains = Domains(problem, scopes, subset)
            reach = map(domains.units_of, domains.rooms.values())
            wanted = Counter(domains.room_ids[unit] for units in reach for unit in bits(units))
            needed += [
                (About.ROOMS, r) for r, count in wanted.items() if r is not None and count > 1
            ]
        return tuple(sorted(needed))

    def _remedy(self, knot: Subset) -> Remedy:
        """A remedy that lets the knot's lessons be placed, and if possible their neighbours too."""
        around = self._near.grow(knot.lessons, len(knot.lessons) + _AROUND)
        narrow, wide = self._helper(knot.lessons), self._helper(around)
        free_id = self._problem.next_id("rules")
        remedies = partial(Remedies, self._problem, self._scopes, knot, free_id=free_id)
        remedy = remedies(narrow).smallest(self._only(whole(self._problem), knot.lessons))
        if not remedy or len(around) == len(knot.lessons) or wide(deltas_of(remedy)):
            return remedy
        return remedies(lambda deltas: narrow(deltas) and wide(deltas)).single() or remedy

    def _helper(self, lessons: Sequence[int]) -> Callable[[tuple[Delta, ...]], bool]:
        def helps(deltas: tuple[Delta, ...]) -> bool:
            changed = apply(self._problem, deltas)
            subset = narrowed(changed, scopes_of(changed), whole(changed), lessons)
            return isinstance(Encoding(changed, subset, self._hint).settle(self._effort), dict)

        return helps
