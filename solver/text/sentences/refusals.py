"""Why a pin is refused."""

from solver.model import Pin, Problem, Rule
from solver.model.participants import Participant
from solver.text.language import _
from solver.text.sentences.names import (
    lesson_name,
    lesson_names,
    lesson_weeks_name,
    listed,
    owner_name,
    room_name,
    slot_name,
)
from solver.text.sentences.rules import rule_sentence


def clash(problem: Problem, lesson: int, pin: Pin, shared: Participant, others: list[int]) -> str:
    return _("{owner}, {slot}: another lesson is pinned there ({others})").format(
        owner=owner_name(problem, shared.about, shared.id),
        slot=slot_name(problem.calendar, pin.day, pin.period),
        others=lesson_names(problem, others),
    )


def against_rule(problem: Problem, lesson: int, pin: Pin, rule: Rule, others: list[int]) -> str:
    if others:
        text = _("{lesson}, {slot}: with other pins ({others}) it breaks the rule “{rule}”")
    else:
        text = _("{lesson}, {slot}: it breaks the rule “{rule}”")
    pins = (
        f"{lesson_name(problem, other)}, {slot_name(problem.calendar, *problem.pins[other][:2])}"
        for other in sorted(others, key=lambda other: abs(problem.pins[other].day - pin.day))
    )
    return text.format(
        **_place(problem, lesson, pin),
        others=listed(pins, 2, "; "),
        rule=rule_sentence(problem, rule),
    )


def no_open_room(problem: Problem, lesson: int, pin: Pin, rules: list[int]) -> str:
    if not rules:
        text = _("{lesson}, {slot}: no room fits it")
    elif pin.room is not None:
        text = _("{lesson}, {slot}: room {room} is ruled out ({rules})")
    else:
        text = _("{lesson}, {slot}: every room that fits it is ruled out ({rules})")
    return text.format(
        **_place(problem, lesson, pin),
        room=room_name(problem, pin.room),
        rules=listed((rule_sentence(problem, problem.rules[rule]) for rule in rules), 2, "; "),
    )


def rooms_held(
    problem: Problem, lesson: int, pin: Pin, rooms: list[int], holders: list[int]
) -> str:
    if len(rooms) == 1:
        text = _("{lesson}, {slot}: room {rooms} is needed by what is pinned there ({others})")
    else:
        text = _(
            "{lesson}, {slot}: its rooms ({rooms}) are needed by what is pinned there ({others})"
        )
    return text.format(
        **_place(problem, lesson, pin),
        rooms=listed(room_name(problem, room) for room in rooms),
        others=lesson_names(problem, holders),
    )


def in_every_phase(problem: Problem, lesson: int, reasons: list[str]) -> str:
    """`reasons` has one for each of the lesson's phases, or just one for the phase pinned."""
    if len(set(reasons)) == 1:
        return reasons[0]
    found = problem.lessons[lesson]
    return ". ".join(
        _("In {weeks}: {reason}").format(weeks=lesson_weeks_name(found, phase), reason=reason)
        for phase, reason in enumerate(reasons)
    )


def _place(problem: Problem, lesson: int, pin: Pin) -> dict[str, str]:
    slot = slot_name(problem.calendar, pin.day, pin.period)
    return {"lesson": lesson_name(problem, lesson), "slot": slot}
