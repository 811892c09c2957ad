"""Why a pin can never hold. What is not proved impossible here is left to the search.

The proofs rest on one fact: taking a lesson off never breaks a hard rule. So a rule that the
pinned lessons break by themselves, in every phase and room left open, stays broken.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from typing import NamedTuple

from solver.check import agenda, always, pair, route, sets
from solver.check.choices import Choices
from solver.check.fund import room_holders
from solver.check.layout import Layout, Placed
from solver.check.weekly import WeekMeasure, mean_amount, spells_of
from solver.model import Family, Pin, Placement, Problem, Rule, Trait
from solver.model.breach import Breach, Broken
from solver.text.sentences import breach_sentence, refusals

_MOST_TRIALS = 400  # for one tie; after that many, the pin gets the benefit of the doubt


class _Tie(NamedTuple):
    """One condition that binds the lesson to other pinned lessons."""

    others: list[int]
    is_broken: Callable[[], object]  # judged on the lessons that are in the layout just then
    on_rooms: bool
    sentence: Callable[[], str]


def refusal(problem: Problem, lesson: int, pin: Pin) -> str | None:
    """The reason, as a sentence, or None. The pin takes the place of the lesson's present one."""
    layout = Layout(problem, {})
    at = Placement(pin.day, pin.period, pin.phase or 0, pin.room)
    placed = layout.at(lesson, at) if lesson in problem.lessons else None
    broken = always.misplacement(layout, lesson, placed)
    if broken and (broken is not Broken.ROOM or pin.room is not None):
        return breach_sentence(problem, always.misplaced(lesson, at, broken))

    choices = Choices(layout, {**problem.pins, lesson: pin})
    ties = list(_ties(choices, lesson))
    reasons = []
    for placed in choices.phases(lesson):
        reason = _refuse_phase(choices, placed, ties)
        if reason is None:
            return None
        reasons.append(reason)
    return refusals.in_every_phase(problem, lesson, reasons)


def _refuse_phase(choices: Choices, placed: Placed, ties: list[_Tie]) -> str | None:
    problem, lesson = choices.layout.problem, placed.lesson
    if breach := choices.time_breach(placed):
        return breach_sentence(problem, breach)
    for tie in ties:
        if not tie.on_rooms and _forbids(choices, tie, placed):
            return tie.sentence()

    ways = list(choices.rooms(placed))
    if not ways:
        closed = (choices.room_breach(placed._replace(room=r)) for r in choices.fitting(lesson))
        return refusals.no_open_room(problem, lesson, choices.pins[lesson], _rules_of(closed))
    for tie in ties:
        if tie.on_rooms and not (ways := _spared(choices, tie, ways)):
            return tie.sentence()
    rivals = _overlapping(choices, lesson)
    if holders := room_holders(choices, ways, rivals):
        rooms = [way.room for way in ways if way.room is not None]
        return refusals.rooms_held(problem, lesson, choices.pins[lesson], rooms, holders)
    return None


def _rules_of(breaches: Iterator[Breach | None]) -> list[int]:
    return list(dict.fromkeys(b.rule for b in breaches if b and b.rule is not None))


def _spared(choices: Choices, tie: _Tie, ways: list[Placed]) -> list[Placed]:
    """The `ways` that the tie allows. A long list is kept whole if any is, to save time."""
    allowed = (way for way in ways if not _forbids(choices, tie, way))
    if len(ways) <= 8:
        return list(allowed)
    return ways if next(allowed, None) else []


def _forbids(choices: Choices, tie: _Tie, placed: Placed) -> bool:
    """Whether the tie can hold without the placed lesson, but not with it."""
    layout = choices.layout
    layout.put(placed.lesson, placed)
    with_it = _can_hold(choices, tie)
    layout.put(placed.lesson, None)
    return not with_it and _can_hold(choices, tie)


def _can_hold(choices: Choices, tie: _Tie) -> bool:
    layout = choices.layout
    undecided: list[list[Placed]] = []
    for other in tie.others:
        phases = choices.phases(other)
        if len(phases) == 1 and (not tie.on_rooms or choices.pins[other].room is not None):
            layout.put(other, phases[0])
        elif phases:
            undecided.append(phases)
    trials = 0

    def extend(depth: int) -> bool:
        nonlocal trials
        trials += 1
        if trials > _MOST_TRIALS:
            return True
        if tie.is_broken():
            return False
        if depth == len(undecided):
            return True
        for phase in undecided[depth]:
            for way in choices.rooms(phase) if tie.on_rooms else (phase,):
                layout.put(way.lesson, way)
                if extend(depth + 1):
                    return True
            layout.put(phase.lesson, None)
        return False

    held = extend(0)
    for other in tie.others:
        layout.put(other, None)
    return held


def _overlapping(choices: Choices, lesson: int) -> list[int]:
    """The other lessons pinned to any of its periods."""
    lessons, own = choices.layout.problem.lessons, choices.pins[lesson]
    day, start, end = own.day, own.period, own.period + lessons[lesson].length
    return [
        other
        for other, pin in choices.pins.items()
        if pin.day == day and start - lessons[other].length < pin.period < end and other != lesson
    ]


def _ties(choices: Choices, lesson: int) -> Iterator[_Tie]:
    layout, binding, pins = choices.layout, choices.binding, choices.pins
    problem = layout.problem

    def pinned(lessons: tuple[int, ...]) -> list[int]:
        return [other for other in lessons if other in pins and other != lesson]

    def ruled(rule: Rule, lessons: tuple[int, ...], is_broken: Callable[[], object]) -> _Tie:
        others = pinned(lessons)
        on_rooms = Trait.ON_ROOMS in rule.kind.traits
        sentence = partial(refusals.against_rule, problem, lesson, pins[lesson], rule, others)
        return _Tie(others, is_broken, on_rooms, sentence)

    participants = {(one.about, one.id, one.lessons): one for one in binding.participants(lesson)}
    rivals = set(_overlapping(choices, lesson))
    for one in participants.values():
        if others := [other for other in one.lessons if other in rivals]:
            sentence = partial(refusals.clash, problem, lesson, pins[lesson], one, others)
            yield _Tie(others, partial(_clash, layout), False, sentence)

    for rule in binding.of_lesson(lesson, Family.PAIR) if len(pins) > 1 else ():
        for lessons in binding.tied(rule, lesson):
            if pinned(lessons):
                yield ruled(rule, lessons, partial(_pair_amount, layout, rule, lessons))
    for rule in binding.of_lesson(lesson, Family.SET):
        for lessons in binding.tied(rule, lesson):
            yield ruled(rule, lessons, partial(sets.amount, layout, rule, lessons))

    measures: dict[int, WeekMeasure] = {}
    for one in participants.values():
        for rule in binding.of_owner(one.about, one.id):
            family = {Family.AGENDA: agenda, Family.ROUTE: route}.get(rule.kind.family)
            if family and lesson in (lessons := layout.scopes.counted(rule, one.lessons)):
                if rule.id not in measures:
                    measures[rule.id] = family.measure(layout, rule)
                spells = spells_of(layout, rule, one.id)
                amount = partial(mean_amount, layout, measures[rule.id], lessons, spells)
                yield ruled(rule, lessons, amount)


def _clash(layout: Layout) -> bool:
    return any(one.overlaps(other) for one, other in combinations(layout.placed.values(), 2))


def _pair_amount(layout: Layout, rule: Rule, lessons: tuple[int, ...]) -> int:
    placed = layout.among(lessons)
    return pair.amount(layout, rule, *placed) if len(placed) == 2 else 0
