"""Pinned lessons that break a rule by themselves. Placing the others can never mend that."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from solver.check import agenda, pair, route, sets
from solver.check.layout import Layout
from solver.model import Family, Placement, Problem
from solver.model.breach import Breach
from solver.reasons.subset import owners_of
from solver.reasons.survey import Finding, Survey
from solver.text.language import _
from solver.text.sentences import breach_sentence

_FAMILIES = {Family.PAIR: pair, Family.AGENDA: agenda, Family.ROUTE: route, Family.SET: sets}


def findings(survey: Survey) -> Iterator[Finding]:
    if not any(survey.domains.rules[family] for family in _FAMILIES) or not (
        fixed := _fixed(survey)
    ):
        return
    layout = Layout(survey.problem, fixed)
    busy = {owner for i in fixed for owner in owners_of(survey.problem, survey.scopes, i)}
    for family, check in _FAMILIES.items():
        for rule in survey.domains.rules[family]:
            if family in (Family.AGENDA, Family.ROUTE):
                owners = tuple(i for i in survey.scopes.owners(rule) if (rule.about, i) in busy)
                rule = replace(rule, named=owners)
            elif fixed.keys().isdisjoint(survey.scopes.lessons(rule)):
                continue
            for breach in check.breaches(layout, rule):
                if lessons := [lesson for lesson in breach.lessons if lesson in fixed]:
                    ones = survey.scopes.participants.get((breach.about, breach.owner), ())
                    context = [i for one in ones for i in one.lessons] or breach.lessons
                    key = "pins", rule.id, breach.owner if ones else breach.lessons
                    sentence = partial(_sentence, survey.problem, breach)
                    yield Finding(key, lessons, sentence, context, rule.id)


def _fixed(survey: Survey) -> dict[int, Placement]:
    """The pinned lessons whose phase is known. An undecided room is None, which breaks no rule."""
    domains, fixed = survey.domains, {}
    for lesson, pin in domains.pins.items():
        phases, rooms = domains.weeks(lesson), domains.rooms[lesson]
        if survey.starts[lesson] and len(phases) == 1:
            room = domains.room_ids[rooms.bit_length() - 1] if rooms.bit_count() == 1 else None
            fixed[lesson] = Placement(pin.day, pin.period, min(phases), room)
    return fixed


def _sentence(problem: Problem, breach: Breach) -> str:
    text = _("The pinned lessons break a rule by themselves. {breach}")
    return text.format(breach=breach_sentence(problem, breach))
