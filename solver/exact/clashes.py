"""No teacher or student has two lessons at once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from solver.exact.formula import ones
from solver.exact.variables import Bundle, Variables
from solver.model import Rule
from solver.reasons.subset import Owner, owners_of

_TIGHT = 0.7  # a load that fills this share of a participant's slots is also stated as a sum


def encode(variables: Variables, exempt: frozenset[Owner]) -> None:
    problem, scopes = variables.domains.problem, variables.domains.scopes
    owners = dict.fromkeys(
        o for b in variables.bundles for o in owners_of(problem, scopes, b.lesson.id)
    )
    everyone = (
        one for owner in owners if owner not in exempt for one in scopes.participants[owner]
    )
    distinct = dict.fromkeys(one.lessons for one in everyone)
    for bundles in widest(variables.among(lessons) for lessons in distinct):
        one_at_a_time(variables, bundles)


def one_at_a_time(
    variables: Variables, bundles: tuple[Bundle, ...], rule: Rule | None = None
) -> None:
    formula = variables.formula
    for week in variables.views(bundles, rule):
        slots = [literals for literals in variables.cover(bundles, week) if literals]
        load = sum(bundle.load(week) for bundle in bundles)
        # Clauses are bad at counting, so the solver is told what follows from the load.
        for literals in slots:
            if load == len(slots):
                formula.exactly_one(literals)
            else:
                formula.at_most(literals, 1)
        if load >= _TIGHT * len(slots) and load != len(slots):
            formula.between(ones(formula.any_of(x, exclusive=True) for x in slots), load)


def widest(groups: Iterable[tuple[Bundle, ...]]) -> Iterator[tuple[Bundle, ...]]:
    """The groups that no other group contains. A limit on them also limits the rest."""
    holding: dict[Bundle, list[set[Bundle]]] = defaultdict(list)
    for bundles in sorted(filter(None, groups), key=len, reverse=True):
        members = set(bundles)
        if not any(members <= other for other in min((holding[b] for b in bundles), key=len)):
            for bundle in bundles:
                holding[bundle].append(members)
            yield bundles
