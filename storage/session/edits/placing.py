"""Edits that pin, move and take off lessons."""

from collections.abc import Iterable

from solver.advice import Suggestion
from solver.model import About, Pin, Placement, Problem, Timetable
from solver.model.deltas import Delta, moves_between, put
from solver.model.fitting import fitting
from solver.model.scope import scopes_of
from solver.text.language import N_, _
from storage.project.records import describe
from storage.session.edit import Edit, Refused
from storage.session.edits.names import place_name, row_name, row_of


def pin(problem: Problem, lesson: int, at: Pin) -> Edit:
    name, slot = row_name(problem, "lessons", lesson), place_name(problem, at)
    description = describe(N_("Pin {lesson} to {slot}"), lesson=name, slot=slot)
    return Edit(description, (put(problem, "pins", lesson, at),))


def pin_here(problem: Problem, timetable: Timetable, lesson: int, *, room: bool = False) -> Edit:
    """Pin a lesson to the slot and weeks that it has, and with `room` to its room too."""
    return pin(problem, lesson, _pin_at(problem, lesson, _placed(problem, timetable, lesson), room))


def phase_for(problem: Problem, lesson: int, week: int) -> int:
    """The choice of weeks in which the lesson meets in that week; of several, the latest."""
    found, name = row_of(problem, "lessons", lesson), row_name(problem, "lessons", lesson)
    if found.phases == 1:
        message = _("The weeks of {lesson} are fixed, so --week does not apply.")
        raise Refused(message.format(lesson=name))
    term = max(week, problem.calendar.weeks)
    if not (phases := [phase for phase in range(found.phases) if week in found.held(phase, term)]):
        raise Refused(_("{lesson} cannot meet in week {week}.").format(lesson=name, week=week))
    return phases[-1]


def unpin(problem: Problem, lesson: int) -> Edit:
    name = row_name(problem, "lessons", lesson)
    if lesson not in problem.pins:
        raise Refused(_("{lesson} is not pinned.").format(lesson=name))
    return Edit(describe(N_("Unpin {lesson}"), lesson=name), (put(problem, "pins", lesson, None),))


def move(problem: Problem, lesson: int, to: Pin) -> Edit:
    """Put a lesson somewhere without pinning it. A pinned lesson takes its pin along."""
    name, slot = row_name(problem, "lessons", lesson), place_name(problem, to)
    description = describe(N_("Move {lesson} to {slot}"), lesson=name, slot=slot)
    return Edit(description, pins_along(problem, {lesson: to}), {lesson: to})


def follow(problem: Problem, lesson: int, suggestion: Suggestion) -> Edit:
    """Make a suggestion's move, with its chain."""
    to = _pin_at(problem, lesson, suggestion.placement, room=False)
    plain = move(problem, lesson, to)
    return Edit(plain.description, plain.deltas, plain.wanted, suggestion.moves)


def swap(problem: Problem, timetable: Timetable, first: int, second: int) -> Edit:
    wanted = {}
    for lesson, other in ((first, second), (second, first)):
        there = _placed(problem, timetable, other)
        phases = row_of(problem, "lessons", lesson).phases
        alike = phases > 1 and phases == problem.lessons[other].phases
        wanted[lesson] = Pin(there.day, there.period, there.phase if alike else None)
    description = describe(
        N_("Swap {first} with {second}"),
        first=row_name(problem, "lessons", first),
        second=row_name(problem, "lessons", second),
    )
    return Edit(description, pins_along(problem, wanted), wanted)


def change_room(problem: Problem, timetable: Timetable, lesson: int, room: int) -> Edit:
    at = _placed(problem, timetable, lesson)
    description = describe(
        N_("Move {lesson} to room {room}"),
        lesson=row_name(problem, "lessons", lesson),
        room=row_name(problem, "rooms", room),
    )
    wanted = {lesson: _pin_at(problem, lesson, at._replace(room=room), room=True)}
    return Edit(description, pins_along(problem, wanted), wanted)


def unplace(problem: Problem, lesson: int) -> Edit:
    name = row_name(problem, "lessons", lesson)
    if lesson in problem.pins:
        raise Refused(_("{lesson} is pinned. Unpin it first.").format(lesson=name))
    return Edit(describe(N_("Take off {lesson}"), lesson=name), moves={lesson: None})


def lessons_of(problem: Problem, timetable: Timetable, about: About, owner: int) -> list[int]:
    """A teacher's lessons, those that any of a group's students attend, or those in a room."""
    if about is About.LESSONS:
        return [owner]
    if about is About.ROOMS:
        return [lesson for lesson, at in timetable.items() if at.room == owner]
    scopes = scopes_of(problem)
    taught, attended = scopes.attendance
    if about is About.TEACHERS:
        return sorted(taught.get(owner, ()))
    return sorted(
        {lesson for leaf in scopes.leaves(owner) for lesson, _as in attended.get(leaf, ())}
    )


def lessons_on(timetable: Timetable, day: int) -> list[int]:
    return [lesson for lesson, at in timetable.items() if at.day == day]


def pin_all(problem: Problem, timetable: Timetable, lessons: Iterable[int], whose: str) -> Edit:
    """Pin those that are placed where they stand. `whose` names the group, teacher or day."""
    deltas = tuple(
        put(problem, "pins", lesson, _pin_at(problem, lesson, timetable[lesson], room=False))
        for lesson in dict.fromkeys(lessons)
        if lesson in timetable and lesson not in problem.pins
    )
    if not deltas:
        raise Refused(_("{whose}: no placed lesson is left to pin.").format(whose=whose))
    return Edit(describe(N_("Pin all lessons: {whose}"), whose=whose), deltas)


def unpin_all(problem: Problem, lessons: Iterable[int], whose: str) -> Edit:
    pinned = sorted(problem.pins.keys() & lessons)
    if not pinned:
        raise Refused(_("{whose}: no lesson is pinned.").format(whose=whose))
    deltas = tuple(put(problem, "pins", lesson, None) for lesson in pinned)
    return Edit(describe(N_("Unpin all lessons: {whose}"), whose=whose), deltas)


def clear(problem: Problem, lessons: Iterable[int], whose: str) -> Edit:
    """Take off those that are not pinned."""
    moves = dict.fromkeys(lesson for lesson in lessons if lesson not in problem.pins)
    return Edit(describe(N_("Clear the unpinned lessons: {whose}"), whose=whose), moves=moves)


def adopt(problem: Problem, timetable: Timetable, other: Timetable, name: str) -> Edit:
    """Replace the timetable with a version or a candidate, as far as the rules now allow."""
    other = fitting(problem, other)
    moves = dict.fromkeys(problem.lessons) | moves_between({}, other)
    return Edit(describe(N_("Adopt the timetable “{name}”"), name=name), moves=moves)


def _placed(problem: Problem, timetable: Timetable, lesson: int) -> Placement:
    if lesson not in timetable:
        name = row_name(problem, "lessons", lesson)
        raise Refused(_("{lesson} is not placed yet.").format(lesson=name))
    return timetable[lesson]


def _pin_at(problem: Problem, lesson: int, at: Placement, room: bool) -> Pin:
    chosen = row_of(problem, "lessons", lesson).phases > 1
    return Pin(at.day, at.period, at.phase if chosen else None, at.room if room else None)


def pins_along(problem: Problem, wanted: dict[int, Pin]) -> tuple[Delta, ...]:
    return tuple(
        put(problem, "pins", lesson, to._replace(room=held.room) if to.room is None else to)
        for lesson, to in wanted.items()
        if (held := problem.pins.get(lesson))
    )
