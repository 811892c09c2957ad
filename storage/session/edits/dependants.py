"""What must change along with a row, so that nothing refers to what is gone.

Changes, absences and formers are left alone: they record what was, and may be stale.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from solver.model import Attendee, Division, Exam, Group, Lesson, Problem, Rule
from solver.model.deltas import KEYED, Delta, Table, apply, put
from solver.model.fitting import fitting
from solver.model.implied import implied_rules


def with_dependants(
    problem: Problem, asked: Iterable[Delta], *, mend_all: bool = False
) -> tuple[Delta, ...]:
    """The deltas asked for and those that follow from them, one for each row.

    A fault in a row that was asked for is left in it to be refused, unless `mend_all`.
    """
    deltas = {(delta.table, delta.key): _with_part_names(delta) for delta in asked}
    given = {row for row, delta in deltas.items() if delta.after is not None and not mend_all}
    now = apply(problem, deltas.values())
    # Each step may delete rows that the later ones refer to.
    for step in (
        _groups,
        _buildings,
        _rooms,
        _lessons,
        _exams,
        _long_names,
        _rules,
        _implied,
        _pins,
    ):
        mended = [
            put(problem, table, key, row)
            for table, key, row in step(problem, now)
            if (table, key) not in given
        ]
        deltas.update(((delta.table, delta.key), delta) for delta in mended)
        now = apply(now, mended)
    return tuple(delta for delta in deltas.values() if delta.before != delta.after)


_Mended = Iterator[tuple[Table, int, Any]]


def _kept(ids: tuple[int, ...], table: Mapping[int, object]) -> tuple[int, ...]:
    return tuple(one for one in ids if one in table)


def _with_part_names(delta: Delta) -> Delta:
    """The names of a group's parts follow their division, as long as they are as many."""
    group = delta.after
    if delta.table != "groups" or group is None or not group.part_names:
        return delta
    heirs = ((_heir(delta.before, group, division), names) for division, names in group.part_names)
    kept = tuple((heir, names) for heir, names in heirs if heir and heir.parts == len(names))
    return delta._replace(after=replace(group, part_names=kept))


def _heir(old: Group | None, now: Group, division: Division) -> Division | None:
    """The division itself, or the one that has replaced it, as when it is renamed."""
    if division in now.divisions:
        return division
    were = old.divisions if old else ()
    gone = [one for one in were if one not in now.divisions]
    new = [one for one in now.divisions if one not in were]
    return dict(zip(gone, new, strict=False)).get(division)


def _groups(old: Problem, now: Problem) -> _Mended:
    for group in now.groups.values():
        if (members := _kept(group.members, now.groups)) != group.members:
            yield "groups", group.id, replace(group, members=members)


def _buildings(old: Problem, now: Problem) -> _Mended:
    for building in now.buildings.values():
        travel = tuple(one for one in building.travel if one[0] in now.buildings)
        if travel != building.travel:
            yield "buildings", building.id, replace(building, travel=travel)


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
    groups = _attendees(old, now, lesson)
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
    held = lesson.teachers, lesson.groups, lesson.rooms, lesson.weeks
    if (teachers, groups, rooms, weeks) == held:
        return lesson
    return tidied(replace(lesson, teachers=teachers, groups=groups, rooms=rooms, weeks=weeks))


def tidied(lesson: Lesson) -> Lesson:
    """Drop a stretch that is longer than its weeks, and the aliases of groups that have left it."""
    groups = {attendee.group for attendee in lesson.groups}
    return replace(
        lesson,
        stretch=lesson.stretch if lesson.stretch <= len(lesson.weeks.numbers) else 0,
        aliases=tuple(alias for alias in lesson.aliases if alias[0] in groups),
    )


def _exams(old: Problem, now: Problem) -> _Mended:
    if old.teachers is now.teachers and old.groups is now.groups:
        return
    for exam in now.exams.values():
        teachers, groups = _kept(exam.teachers, now.teachers), _attendees(old, now, exam)
        if exam.groups and not groups:
            yield "exams", exam.id, None
        elif (teachers, groups) != (exam.teachers, exam.groups):
            yield "exams", exam.id, replace(exam, teachers=teachers, groups=groups)


def _attendees(old: Problem, now: Problem, row: Lesson | Exam) -> tuple[Attendee, ...]:
    attending = (_attendee(old, now, one) for one in row.groups if one.group in now.groups)
    return tuple(dict.fromkeys(attending))


def _attendee(old: Problem, now: Problem, attendee: Attendee) -> Attendee:
    """A part follows its division. If the part is gone, the whole group attends."""
    group, division, part = attendee
    if division is None or division in now.groups[group].divisions:
        return attendee
    heir = _heir(old.groups.get(group), now.groups[group], division)
    return Attendee(group, heir, part) if heir and part < heir.parts else Attendee(group)


def _long_names(old: Problem, now: Problem) -> _Mended:
    """The long name of a day or period follows it when it is renamed, and goes with it."""
    for of, were, are in (
        ("day", old.calendar.days, now.calendar.days),
        ("period", _period_names(old), _period_names(now)),
    ):
        renamed = {was: name for was, name in zip(were, are, strict=False) if name not in were}
        for row in now.long_names.values():
            if row.of == of and row.name in were and row.name not in are:
                name = renamed.get(row.name)
                yield "long_names", row.id, None if name is None else replace(row, name=name)


def _period_names(problem: Problem) -> tuple[str, ...]:
    return tuple(period.name for period in problem.calendar.periods)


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
        weeks=frozenset(week for week in rule.weeks if week <= now.calendar.weeks),
        published=tuple(fitting(now, dict(rule.published)).items()),
    )
    # With one of these emptied, the rule would bind nothing, or far more than it did.
    lists = ("named", "rooms", "slots", "weeks")
    emptied = any(getattr(rule, name) and not getattr(mended, name) for name in lists)
    return None if emptied or (rule.window and rule.window[0] >= periods) else mended


def _implied(old: Problem, now: Problem) -> _Mended:
    if now.buildings is not old.buildings or now.lessons is not old.lessons:
        yield from (("rules", key, rule) for key, rule in implied_rules(now, old).items())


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
