"""What must change along with a row, so that nothing refers to what is gone."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from solver.model import Attendee, Lesson, Problem, Rule
from solver.model.deltas import KEYED, Delta, Table, apply, put
from solver.model.fitting import fitting


def with_dependants(problem: Problem, asked: Iterable[Delta]) -> tuple[Delta, ...]:
    """The changes asked for, and those that follow from them; one for each row."""
    deltas = {(delta.table, delta.key): delta for delta in asked}
    given = {row for row, delta in deltas.items() if delta.after is not None}
    now = apply(problem, deltas.values())
    # Each step may delete rows that the later ones refer to.
    for step in (_groups, _rooms, _lessons, _rules, _pins):
        mended = [
            put(problem, table, key, row)
            for table, key, row in step(problem, now)
            if (table, key) not in given  # a fault in what was typed is refused, not mended
        ]
        deltas.update(((delta.table, delta.key), delta) for delta in mended)
        now = apply(now, mended)
    return tuple(delta for delta in deltas.values() if delta.before != delta.after)


_Mended = Iterator[tuple[Table, int, Any]]


def _kept(ids: tuple[int, ...], table: Mapping[int, object]) -> tuple[int, ...]:
    return tuple(one for one in ids if one in table)


def _groups(old: Problem, now: Problem) -> _Mended:
    for group in now.groups.values():
        if (members := _kept(group.members, now.groups)) != group.members:
            yield "groups", group.id, replace(group, members=members)


def _rooms(old: Problem, now: Problem) -> _Mended:
    for room in now.rooms.values():
        building = room.building if room.building in now.buildings else None
        parts = _kept(room.parts, now.rooms)
        if (building, parts) != (room.building, room.parts):
            yield "rooms", room.id, replace(room, building=building, parts=parts)


def _lessons(old: Problem, now: Problem) -> _Mended:
    same = ("teachers", "groups", "rooms", "calendar")
    if all(getattr(old, table) is getattr(now, table) for table in same):
        return
    for lesson in now.lessons.values():
        if (mended := _lesson(old, now, lesson)) is not lesson:
            yield "lessons", lesson.id, mended


def _lesson(old: Problem, now: Problem, lesson: Lesson) -> Lesson | None:
    teachers = _kept(lesson.teachers, now.teachers)
    attending = (_attendee(old, now, one) for one in lesson.groups if one.group in now.groups)
    groups = tuple(dict.fromkeys(attending))
    if lesson.groups and not groups:
        return None
    rooms = lesson.rooms
    if rooms:  # when the last room that fits is gone, any will do
        rooms = _kept(rooms, now.rooms) or None
    if rooms is None and old.rooms and not now.rooms:
        rooms = ()
    weeks = lesson.weeks
    if weeks.numbers:  # with none left the edit is refused, as the lesson would never meet
        left = frozenset(week for week in weeks.numbers if week <= now.calendar.weeks)
        weeks = weeks._replace(numbers=left or weeks.numbers)
    if (teachers, groups, rooms, weeks) == (
        lesson.teachers,
        lesson.groups,
        lesson.rooms,
        lesson.weeks,
    ):
        return lesson
    return replace(lesson, teachers=teachers, groups=groups, rooms=rooms, weeks=weeks)


def _attendee(old: Problem, now: Problem, attendee: Attendee) -> Attendee:
    """A part follows its division through a renaming; if it is gone, the whole group attends."""
    divisions = now.groups[attendee.group].divisions
    if attendee.division is None or attendee.division in divisions:
        return attendee
    were = old.groups[attendee.group].divisions if attendee.group in old.groups else ()
    gone = [division for division in were if division not in divisions]
    new = [division for division in divisions if division not in were]
    heir = dict(zip(gone, new, strict=False)).get(attendee.division)
    if heir is not None and attendee.part < heir.parts:
        return attendee._replace(division=heir)
    return Attendee(attendee.group)


def _rules(old: Problem, now: Problem) -> _Mended:
    shrunk = any(getattr(old, table).keys() - getattr(now, table).keys() for table in KEYED[:5])
    for rule in now.rules.values():
        if shrunk or old.calendar is not now.calendar:
            mended = _rule(now, rule)
            if mended != rule:
                yield "rules", rule.id, mended


def _rule(now: Problem, rule: Rule) -> Rule | None:
    owners = getattr(now, rule.about)
    days, periods = len(now.calendar.days), len(now.calendar.periods)
    mended = replace(
        rule,
        named=rule.named and _kept(rule.named, owners),
        excepted=_kept(rule.excepted, owners),
        rooms=_kept(rule.rooms, now.rooms),
        slots=frozenset(slot for slot in rule.slots if slot[0] < days and slot[1] < periods),
        window=rule.window and (rule.window[0], min(rule.window[1], periods)),
        published=tuple(fitting(now, dict(rule.published)).items()),
    )
    read = ("named", *rule.kind.parameters)
    lists = (name for name in read if name in ("named", "rooms", "slots"))
    emptied = any(getattr(rule, name) and not getattr(mended, name) for name in lists)
    return None if emptied or (rule.window and rule.window[0] >= periods) else mended


def _pins(old: Problem, now: Problem) -> _Mended:
    days, periods = len(now.calendar.days), len(now.calendar.periods)
    same_places = old.calendar is now.calendar and old.rooms.keys() <= now.rooms.keys()
    for lesson, pin in now.pins.items():
        found = now.lessons.get(lesson)
        if found is old.lessons.get(lesson) and same_places:
            continue
        if found is None or pin.day >= days or pin.period >= periods:
            yield "pins", lesson, None
            continue
        suits = pin.room in now.rooms and (found.rooms is None or pin.room in found.rooms)
        phase = pin.phase if (pin.phase or 0) < found.phases else None
        mended = pin._replace(phase=phase, room=pin.room if suits else None)
        if mended != pin:
            yield "pins", lesson, mended
