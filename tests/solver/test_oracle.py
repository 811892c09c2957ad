"""The scopes and the check against an oracle that shares no code with them."""

import random
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from solver.check import Broken, breaches, penalty
from solver.model import About, Family, Kind, State
from solver.model.scope import Scopes
from tests.solver import oracle
from tests.solver.oracle import amounts, binds, judge
from tests.solver.tiny import placements, tiny_problem, tiny_rule

SEEDS = range(40)
# A rule of the first kind changes what the others see, so they are drawn together.
COMPANIONS = {
    Kind.IN_ROOMS: {Kind.HOME_ROOM, Kind.SPECIAL_ROOMS},
    Kind.UNAVAILABLE: set(amounts.AGENDA),
    Kind.LUNCH: {Kind.GAPS_DAILY, Kind.GAPS_WEEKLY},
    Kind.DOUBLES: {Kind.DAYS_APART},
}


def drawn(kind, seed):
    """A problem with two rules of the kind, and the generator that drew it."""
    rng = random.Random(f"{kind} {seed}")
    problem = tiny_problem(rng, lessons=rng.choice((5, 5, 10)), kinds=[kind], rules=0)
    # The order in which a stream's groups are written means nothing.
    lessons = {i: replace(x, groups=x.groups[:: (-1) ** i]) for i, x in problem.lessons.items()}
    problem = replace(problem, lessons=lessons)
    kinds = [kind, kind, *(one for one, others in COMPANIONS.items() if kind in others)]
    rules = [tiny_rule(rng, problem, one, i, rng.random() < 0.5) for i, one in enumerate(kinds, 1)]
    return replace(problem, rules={rule.id: varied(rng, problem, rule) for rule in rules}), rng


def varied(rng, problem, rule):
    """More often in some weeks only than `tiny_rule` has it, and with exceptions to names."""
    if rng.random() < 0.3:
        rule = replace(rule, weeks=frozenset(rng.sample(sorted(binds.term(problem)), 2)))
    if rule.named and rng.random() < 0.2:
        rule = replace(rule, excepted=(rng.choice(list(getattr(problem, rule.about))),))
    return rule


def scattered(rng, problem, *, clash):
    """All or most of the lessons at random places, often crowded into one day."""
    timetable, share, crowd = {}, rng.choice((1, 1, 0.7)), rng.random() < 0.5
    for lesson in problem.lessons:
        options = placements(problem, lesson)
        options = [at for at in options if crowd and at.day == 0] or options
        if options and rng.random() < share:
            timetable[lesson] = rng.choice(options)
    for _, _, later in () if clash else judge.clashes(problem, timetable):
        timetable.pop(later, None)
    return timetable


def week_numbers(mask):
    return {week for week in range(1, 64) if mask >> week - 1 & 1}


def test_the_oracle_imports_nothing_of_the_product():
    for source in Path(oracle.__file__).parent.glob("*.py"):
        assert not any(f"{word} solver" in source.read_text() for word in ("from", "import"))


@pytest.mark.parametrize("family", Family)
def test_the_oracle_knows_every_kind(family):
    assert getattr(amounts, family.name).keys() == {k for k in Kind if k.family is family}


def test_participants_weeks_and_closed_slots():
    for seed in range(100):
        problem, _ = drawn(Kind.UNAVAILABLE, seed)
        scopes = Scopes(problem)
        for lesson in problem.lessons.values():
            held = list(map(week_numbers, scopes.weeks.phases(lesson)))
            assert held == binds.phases(problem, lesson), seed
        for about in (About.TEACHERS, About.GROUPS):
            for owner in binds.everyone(problem, about):
                choices, shares = binds.participants(problem, about, owner), Counter()
                for one in scopes.participants.get((about, owner), ()):
                    shares[frozenset(one.lessons)] += one.share * len(choices)
                expected = Counter(map(frozenset, choices)) if any(choices) else {}
                assert shares == pytest.approx(expected), seed
                for week in binds.term(problem):
                    closed = scopes.closed(about, owner, 1 << week - 1)
                    assert closed == binds.closed(problem, about, owner, week), seed


@pytest.mark.parametrize("kind", Kind)
def test_a_rule_binds_what_the_docs_say(kind):
    for seed in SEEDS:
        problem, _ = drawn(kind, seed)
        scopes = Scopes(problem)
        for rule in problem.rules.values():
            assert sorted(scopes.owners(rule)) == sorted(binds.owners(problem, rule)), seed
            assert sorted(scopes.lessons(rule)) == sorted(binds.lessons(problem, rule)), seed
            if rule.kind.family is Family.SET:
                found, expected = scopes.sets(rule), binds.sets(problem, rule)
            elif rule.kind.family is Family.PAIR:
                found, expected = scopes.pairs(rule), binds.pairs(problem, rule)
            else:
                continue
            # The order within a pair shows in the amounts.
            assert sorted(map(sorted, found)) == sorted(map(sorted, expected)), seed


@pytest.mark.parametrize("kind", Kind)
def test_the_check_finds_the_amounts_that_the_docs_give(kind):
    broken = set()
    for seed in SEEDS:
        problem, rng = drawn(kind, seed)
        # Someone who is in two places at once has no route.
        timetable = scattered(rng, problem, clash=kind.family is not Family.ROUTE)
        hard, soft = breaches(problem, timetable), breaches(problem, timetable, soft=True)
        cost = 0
        for rule in problem.rules.values():
            expected = judge.amount(problem, timetable, rule)
            for state, found in ((State.HARD, hard), (State.SOFT, soft)):
                total = sum(breach.amount for breach in found if breach.rule == rule.id)
                assert total == pytest.approx(expected * (rule.state is state)), (seed, rule)
            cost += expected * rule.weight * (rule.state is State.SOFT)
            if rule.kind is kind:
                broken.add(expected > 0)
        assert penalty(problem, timetable) == pytest.approx(cost), seed
    assert broken == {True, False}


def test_the_check_finds_every_clash_and_no_other():
    seen = set()
    for seed in range(150):
        problem, rng = drawn(Kind.SEATS, seed)
        timetable = scattered(rng, problem, clash=True)
        found = [b for b in breaches(problem, timetable) if b.broken is Broken.CLASH]
        expected = judge.clashes(problem, timetable)
        assert sorted((b.about, *b.lessons) for b in found) == sorted(expected), seed
        crowds = [b for b in breaches(problem, timetable) if b.broken is Broken.CROWD]
        assert {b.owner for b in crowds} == judge.crowded(problem, timetable), seed
        seen.update([b.about for b in found] + [b.broken for b in crowds])
    assert seen == {About.TEACHERS, About.GROUPS, About.ROOMS, Broken.CROWD}
