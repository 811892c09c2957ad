"""A teacher's, group's or room's painted week, as the rules that it stands for."""

from collections.abc import Iterator
from dataclasses import replace

from solver.model import About, Kind, Problem, Rule, Slot, State
from solver.model.scope import scopes_of
from solver.text.language import N_
from storage.project.records import describe
from storage.session import edits
from storage.session.edit import Edit
from storage.session.edits.names import row_name
from tui.screens.forms.week import Brush, Painting, Week

UNAVAILABLE = Brush("x", "badge-bad", N_("unavailable"))
DISLIKED = Brush("-", "badge-warn", N_("disliked"))
PREFERRED = Brush("+", "badge-good", N_("preferred"))

# The rule that a brush starts. Where two cover a slot, the later brush shows.
_RULES = {
    PREFERRED: Rule(0, Kind.WITHIN, state=State.SOFT, weight=2.0),
    DISLIKED: Rule(0, Kind.UNAVAILABLE, state=State.SOFT, weight=5.0),
    UNAVAILABLE: Rule(0, Kind.UNAVAILABLE),
}
_BRUSHES = {(rule.kind, rule.state): brush for brush, rule in _RULES.items()}


def brushes(about: About) -> list[Brush]:
    """A room has no lessons of its own, so there is nothing for it to prefer."""
    return [UNAVAILABLE, DISLIKED] + [PREFERRED] * (about is not About.ROOMS)


def _about(problem: Problem, about: About) -> Iterator[Rule]:
    rules = problem.rules.values()
    return (r for r in rules if r.slots and r.about is about and not (r.subject or r.tag))


def _own(problem: Problem, about: About, owner: int, brush: Brush) -> list[Rule]:
    return [
        rule
        for rule in _about(problem, about)
        if rule.named == (owner,) and not rule.excepted
        if _BRUSHES.get((rule.kind, rule.state)) == brush
    ]


def week_of(problem: Problem, about: About, owner: int) -> Week:
    painted: Painting = {}
    own = set()
    for brush in _RULES:
        for rule in _own(problem, about, owner, brush):
            painted.update(dict.fromkeys(rule.slots, brush))
            own.add(rule.id)
    scopes, calendar = scopes_of(problem), problem.calendar
    leaves = set(scopes.leaves(owner)) if about is About.GROUPS else {owner}
    given: Painting = {}
    for rule in _about(problem, about):
        if rule.id in own or rule.state is State.OFF or not leaves.issubset(scopes.owners(rule)):
            continue
        if (rule.kind, rule.state) == (Kind.WITHIN, State.HARD):
            days, periods = range(len(calendar.days)), range(len(calendar.periods))
            outside = ((d, p) for d in days for p in periods if (d, p) not in rule.slots)
            given.update(dict.fromkeys(outside, UNAVAILABLE))
        elif found := _BRUSHES.get((rule.kind, rule.state)):
            given.update((slot, found) for slot in rule.slots if given.get(slot) != UNAVAILABLE)
    return Week(calendar, painted, given)


def paint(problem: Problem, about: About, owner: int, before: Week, after: Painting) -> Edit:
    """Only the slots that were repainted change, and rules keep their weights and notes."""
    name = row_name(problem, about.value, owner)
    touched = {s for s in (*before.painted, *after) if before.painted.get(s) != after.get(s)}
    key = problem.next_id("rules")
    rules: list[Rule] = []
    for brush, blank in _RULES.items():
        added: frozenset[Slot] = frozenset(slot for slot in touched if after.get(slot) == brush)
        own = _own(problem, about, owner, brush)
        if added and not own:
            own, key = [replace(blank, id=key, about=about, named=(owner,))], key + 1
        for rule in own:
            rules.append(replace(rule, slots=rule.slots - touched | added))
            added = frozenset()
    return edits.put_rows(
        problem,
        *(rule for rule in rules if rule.slots),
        deleting=[("rules", rule.id) for rule in rules if not rule.slots],
        description=describe(N_("Paint the week of {name}"), name=name),
    )
