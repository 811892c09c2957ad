"""The weights that the kernels keep up, against the paper's formula worked out from nothing."""

import random
from dataclasses import replace

import numpy as np
import pytest

from solver.check import breaches, penalty
from solver.events import Cause, Compact, EventType, Options
from solver.kernels.construct.weights import Factors, weigh
from solver.model import Placement, State
from solver.model.scope import scopes_of
from solver.search.engine import Engine
from tests.solver.tiny import tiny_problem

KINDS = ["unavailable", "within", "starts", "not_late", "days_apart", "ordered", "same_day"]


def problem_for(seed):
    problem = tiny_problem(random.Random(seed), lessons=9, soft=seed % 2, kinds=KINDS)
    rules = {
        i: rule
        for i, rule in problem.rules.items()
        if rule.state is not State.SOFT or (rule.kind in KINDS[:4] and rule.about != "rooms")
    }
    return replace(problem, rules=rules, pins={})


def live_links(problem, timetable, lesson):
    """By (phase, day, period): the free rooms, and how well the link suits."""
    calendar, links = problem.calendar, {}
    for phase in range(problem.lessons[lesson].phases):
        for day, period in np.ndindex(len(calendar.days), len(calendar.periods)):
            places = [Placement(day, period, phase, r) for r in scopes_of(problem).rooms(lesson)]
            free = [at for at in places if not breaches(problem, {**timetable, lesson: at})]
            if free:
                links[phase, day, period] = len(free), 1 / (1 + penalty(problem, {lesson: free[0]}))
    return links


def neighbours(problem, lesson):
    def weeks(i):
        found = problem.lessons[i].weeks
        return {w for p in range(found.phases) for w in found.held(p, problem.calendar.weeks)}

    everyone = (one for ones in scopes_of(problem).participants.values() for one in ones)
    shared = {other for one in everyone if lesson in one.lessons for other in one.lessons}
    return {lesson} | {other for other in shared if weeks(other) & weeks(lesson)}


def direct_weights(problem, timetable):
    links = {i: live_links(problem, timetable, i) for i in problem.lessons if i not in timetable}
    weights = {}
    for lesson, own in links.items():
        mc = {}
        for other in neighbours(problem, lesson) & links.keys():
            for _, *slot in links[other]:
                mc[tuple(slot)] = min(mc.get(tuple(slot), 10**6), len(links[other]))
        for link, (free, suit) in own.items():
            spread = max(mc.values()) - min(mc.values())
            dc = (mc[link[1:]] - min(mc.values())) / spread if spread else 0
            ds = suit / sum(s for _, s in own.values())
            dr = free / sum(f for f, _ in own.values())
            weights[lesson, link] = ds * (1 - dc) * dr / len(own)
    return weights


def kept_weights(engine):
    """As they stand after the last step's incremental update."""
    n, weights = engine.numbering, {}
    for number in np.flatnonzero(engine.state.at.slot < 0).tolist():
        factors = Factors(of=np.full((n.lessons[number].phases * n.slots, 5), np.nan))
        weigh(engine.construction.weights, engine.log, number, factors)
        for link in np.flatnonzero(~np.isnan(factors.of[:, 0])).tolist():
            key = link // n.slots, *divmod(link % n.slots, n.periods)
            weights[n.lesson_ids[number], key] = factors.of[link, 0]
    return weights


@pytest.mark.parametrize("batch", range(4))
def test_weights_equal_the_formula_and_the_heaviest_link_is_activated(batch):
    heaviest = 0
    for seed in range(batch * 8, batch * 8 + 8):
        problem = problem_for(seed)
        engine = Engine(problem, Options(seed=seed, compact=Compact.OFF))
        engine.take({}, {})
        engine.advance(0)
        for _ in range(12):
            if engine.complete:
                break
            direct = direct_weights(problem, engine.timetable())
            assert kept_weights(engine) == pytest.approx(direct), seed
            for event in engine.advance(1)[0]:
                if event.type is EventType.ACTIVATE and event.cause is Cause.HEAVIEST:
                    day, period, phase, _room = event.placement
                    chosen = direct[event.lesson, (phase, day, period)]
                    assert chosen == pytest.approx(max(direct.values()), rel=1e-5), seed
                    heaviest += 1
    assert heaviest > 10
