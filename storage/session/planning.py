"""What an edit would do, or why it cannot be made. Blocking, and it changes nothing."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from solver.advice import Settlement
from solver.check import refusal
from solver.events import Event
from solver.model import Kind, Pin, Problem, State, Timetable
from solver.model.deltas import Delta, apply, move, moves_between
from solver.model.fitting import fits, fitting
from solver.text.language import _
from solver.text.sentences import lesson_name
from solver.validate import faults
from storage.project.records import Description, Effect
from storage.session.edit import Edit, Refused
from storage.session.rebasing import rebased

Settle = Callable[[Problem, Timetable, Mapping[int, Pin]], Settlement]


class Plan(NamedTuple):
    effect: Effect
    events: tuple[Event, ...]
    leaves_waiting: bool  # lessons are unplaced after it, and the edit asked for none to be


def plan(
    problem: Problem,
    timetable: Timetable,
    edit: Edit,
    settle: Settle,
    *,
    reversing: bool = False,
    trusted: bool = False,
) -> Plan:
    """A `trusted` edit returns to a state that there once was, even one with no timetable."""
    edit = rebased(problem, edit, reversing=reversing)
    new = apply(problem, edit.deltas) if edit.deltas else problem
    only_pins = new.differs_only_in_pins(problem)
    if not only_pins:
        _refuse_faults(new)

    after = dict(timetable)
    move(after, edit.moves)
    if edit.moves or not only_pins:
        after = fitting(new, after)
    pinned = {one.key: one.after for one in edit.deltas if one.table == "pins" and one.after}
    asked = {**pinned, **edit.wanted}
    unmet = [lesson for lesson, pin in asked.items() if not _holds(pin, after, lesson)]
    if only_pins and not (asked.keys() <= new.lessons.keys()):
        raise Refused(_("What this would change has been deleted in the meantime."))
    if not trusted:
        novel = (lesson for lesson, pin in asked.items() if not _holds(pin, timetable, lesson))
        _refuse_pins(replace(new, pins={**new.pins, **edit.wanted}), novel)

    if only_pins and not all(fits(new, *pin) for pin in pinned.items()):
        _refuse_faults(new)

    # Taking a lesson off breaks no rule, nor does pinning one where it stands.
    shaken = any(at is not None or lesson in new.pins for lesson, at in edit.moves.items())
    shaken |= not all(map(_is_harmless, edit.deltas))
    events: tuple[Event, ...] = ()
    if unmet or (shaken and (after or new.pins)):
        moves, events = settle(new, after, edit.wanted)
        move(after, moves)
    if not trusted:
        _refuse_pins(new, (one for one in new.pins if one in timetable and one not in after))
    for lesson, pin in edit.wanted.items():
        if not _holds(pin, after, lesson):
            sentence = _("{lesson} cannot go there without breaking a hard rule or a pin.")
            raise Refused(sentence.format(lesson=lesson_name(new, lesson)))

    moves = moves_between(timetable, after)
    before = {lesson: timetable.get(lesson) for lesson in moves}
    cleared = any(at is None and lesson not in after for lesson, at in edit.moves.items())
    effect = Effect(deltas=edit.deltas, before=before, moves=moves)
    return Plan(effect, events, len(after) < len(new.lessons) and not cleared)


def reversal(effect: Effect, timetable: Timetable, kept: set[int]) -> Edit:
    """The edit that takes `effect` back. Lessons that have moved on since stay where they are;
    after a run, though, all go back to its origin but those in `kept`."""
    if effect.origin is not None:
        moves = moves_between(timetable, effect.origin)
        moves = {lesson: at for lesson, at in moves.items() if lesson not in kept}
    else:
        still = (lesson for lesson, at in effect.moves.items() if timetable.get(lesson) == at)
        moves = {lesson: effect.before.get(lesson) for lesson in still}
    deltas = tuple(delta.reversed() for delta in reversed(effect.deltas))
    return Edit(Description(""), deltas, moves=moves)


def _is_harmless(delta: Delta) -> bool:
    """Whether a valid timetable surely stays valid, which spares loading the kernels."""
    if delta.table != "rules":
        return delta.table in ("name", "teachers", "buildings", "pins")
    # Even when eased, these two bear on others: on what is a gap, and on whom a home room binds.
    rules = [rule for rule in (delta.before, delta.after) if rule]
    plain = all(rule.kind not in (Kind.UNAVAILABLE, Kind.IN_ROOMS) for rule in rules)
    return plain and (delta.after is None or delta.after.state is not State.HARD)


def _holds(pin: Pin, timetable: Timetable, lesson: int) -> bool:
    return lesson in timetable and pin.holds(timetable[lesson])


def _refuse_faults(problem: Problem) -> None:
    if found := faults(problem):
        raise Refused("\n".join(found[:10]))


def _refuse_pins(problem: Problem, lessons: Iterable[int]) -> None:
    for lesson in lessons:
        if reason := refusal(problem, lesson, problem.pins[lesson]):
            raise Refused(reason)
