"""A teacher's, group's or room's painted week, as the rules that it stands for."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto

from solver.model import About, Kind, Problem, Rule, Slot, State
from solver.model.scope import scopes_of
from solver.text.language import N_
from storage.project.records import describe
from storage.session.edit import Edit
from storage.session.edits.names import row_name
from storage.session.edits.rows import put_rows


class Mark(Enum):
    """How a slot is painted. Where two marks fall on one slot, the later in this list shows."""

    PREFERRED = auto()
    DISLIKED = auto()
    UNAVAILABLE = auto()


Marks = dict[Slot, Mark]

# The rule that is added when a mark is first used for someone.
_RULES = {
    Mark.PREFERRED: Rule(0, Kind.WITHIN, state=State.SOFT, weight=2.0, firm=False),
    Mark.DISLIKED: Rule(0, Kind.UNAVAILABLE, state=State.SOFT, weight=5.0, firm=False),
    Mark.UNAVAILABLE: Rule(0, Kind.UNAVAILABLE, firm=False),
}
_MARKS = {(rule.kind, rule.state): mark for mark, rule in _RULES.items()}


def marks_for(about: About) -> list[Mark]:
    """A room has no lessons of its own, so there is nothing for it to prefer."""
    return [Mark.UNAVAILABLE, Mark.DISLIKED] + [Mark.PREFERRED] * (about is not About.ROOMS)


def _about(problem: Problem, about: About) -> Iterator[Rule]:
    rules = problem.rules.values()
    return (r for r in rules if r.slots and r.about is about and not (r.subject or r.tag))


def _own(problem: Problem, about: About, owner: int, mark: Mark) -> list[Rule]:
    return [
        rule
        for rule in _about(problem, about)
        if rule.named == (owner,) and not (rule.excepted or rule.weeks)
        if _MARKS.get((rule.kind, rule.state)) == mark
    ]


def marks_of(problem: Problem, about: About, owner: int) -> tuple[Marks, Marks]:
    """The owner's own marks, which can be repainted; and those from rules that are shared with
    others or hold only in some weeks, which cannot."""
    painted: Marks = {}
    own = set()
    for mark in _RULES:
        for rule in _own(problem, about, owner, mark):
            painted.update(dict.fromkeys(rule.slots, mark))
            own.add(rule.id)
    scopes, calendar = scopes_of(problem), problem.calendar
    leaves = set(scopes.leaves(owner)) if about is About.GROUPS else {owner}
    given: Marks = {}
    for rule in _about(problem, about):
        if rule.id in own or rule.state is State.OFF or not leaves.issubset(scopes.owners(rule)):
            continue
        if (rule.kind, rule.state) == (Kind.WITHIN, State.HARD):
            days, periods = range(len(calendar.days)), range(len(calendar.periods))
            outside = ((d, p) for d in days for p in periods if (d, p) not in rule.slots)
            given.update(dict.fromkeys(outside, Mark.UNAVAILABLE))
        elif found := _MARKS.get((rule.kind, rule.state)):
            given.update(
                (slot, found) for slot in rule.slots if given.get(slot) != Mark.UNAVAILABLE
            )
    return painted, given


def paint(problem: Problem, about: About, owner: int, before: Marks, after: Marks) -> Edit:
    """Only the slots that were repainted change, and rules keep their weights and notes."""
    name = row_name(problem, about.value, owner)
    touched = {s for s in (*before, *after) if before.get(s) != after.get(s)}
    key = problem.next_id("rules")
    rules: list[Rule] = []
    for mark, blank in _RULES.items():
        added: frozenset[Slot] = frozenset(slot for slot in touched if after.get(slot) == mark)
        own = _own(problem, about, owner, mark)
        if added and not own:
            own, key = [replace(blank, id=key, about=about, named=(owner,))], key + 1
        for rule in own:
            rules.append(replace(rule, slots=rule.slots - touched | added))
            added = frozenset()
    return put_rows(
        problem,
        *(rule for rule in rules if rule.slots),
        deleting=[("rules", rule.id) for rule in rules if not rule.slots],
        description=describe(N_("Paint the week of {name}"), name=name),
    )
