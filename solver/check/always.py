"""The conditions that always hold: the calendar, fitting rooms, pins, and no clashes."""

from collections.abc import Iterator
from operator import attrgetter

from solver.check.layout import Layout, Placed
from solver.model import About, Placement, Room, Timetable
from solver.model.breach import Breach, Broken
from solver.model.weeks import alike_weeks


def breaches(layout: Layout, timetable: Timetable) -> Iterator[Breach]:
    pins = layout.problem.pins
    for lesson, placement in timetable.items():
        broken = misplacement(layout, lesson, layout.placed.get(lesson))
        if broken:
            yield misplaced(lesson, placement, broken)
        if lesson in pins and not pins[lesson].holds(placement):
            yield misplaced(lesson, placement, Broken.PIN)
    yield from _clashes(layout)
    for room in layout.shared.values():
        yield from crowds(layout, room, layout.among(layout.taking(room.id)))


def misplacement(layout: Layout, lesson: int, placed: Placed | None) -> Broken | None:
    """What is wrong with a lesson's place, whatever the rules and the other lessons."""
    problem = layout.problem
    if placed is None:
        return Broken.CALENDAR if lesson in problem.lessons else Broken.UNKNOWN
    if placed.slots & layout.breaks:
        return Broken.BREAK
    room = None if placed.room is None else problem.rooms.get(placed.room)
    if problem.lessons[lesson].rooms is None and room and room.is_general:
        return None  # any general room fits, so a list of thousands need not be searched
    return None if placed.room in layout.scopes.rooms(lesson) else Broken.ROOM


def misplaced(lesson: int, placement: Placement, broken: Broken) -> Breach:
    about, owner = (About.ROOMS, placement.room) if broken is Broken.ROOM else (None, None)
    return Breach(None, 1, (lesson,), about, owner, broken, placement.day, placement.period)


def clash(about: About, owner: int, first: Placed, second: Placed) -> Breach:
    start, end = max(first.start, second.start), min(first.end, second.end)
    lessons = first.lesson, second.lesson
    return Breach(None, end - start, lessons, about, owner, Broken.CLASH, first.day, start)


def _clashes(layout: Layout) -> Iterator[Breach]:
    """Two lessons give at most three breaches: over teachers, over students and over rooms."""
    holders: dict[tuple[About, tuple[int, ...]], int] = {}
    for (about, owner), participants in layout.scopes.participants.items():
        for participant in participants:
            holders.setdefault((about, participant.lessons), owner)
    for room in layout.problem.rooms:
        holders.setdefault((About.ROOMS, layout.taking(room)), room)

    seen = set()
    for (about, lessons), owner in holders.items():
        for first, second in _overlapping(layout.among(lessons)):
            if about is About.ROOMS and _may_share(layout, first, second):
                continue
            if (key := (about, first.lesson, second.lesson)) not in seen:
                seen.add(key)
                yield clash(about, owner, first, second)


def _may_share(layout: Layout, first: Placed, second: Placed) -> bool:
    return first.room == second.room and first.room in layout.shared


def crowds(layout: Layout, room: Room, placed: list[Placed]) -> Iterator[Breach]:
    """Each set of those lessons that meets in the room at once and is too much for it."""
    seen, every = set(), layout.problem.lessons
    placed = sorted(one for one in placed if one.room == room.id)
    for day, period in sorted({(one.day, one.start) for one in placed}):
        present = [one for one in placed if one.day == day and one.start <= period < one.end]
        for weeks in alike_weeks(layout.term.whole, frozenset(one.weeks for one in present)):
            lessons = tuple(one.lesson for one in present if one.weeks & weeks)
            if lessons not in seen and not room.holds([every[i].students for i in lessons]):
                seen.add(lessons)
                yield Breach(None, 1, lessons, About.ROOMS, room.id, Broken.CROWD, day, period)


def _overlapping(placed: list[Placed]) -> Iterator[list[Placed]]:
    busy = twice = 0
    for one in placed:
        twice |= busy & one.slots
        busy |= one.slots
    if not twice:
        return
    suspects = sorted([m for m in placed if m.slots & twice], key=attrgetter("day", "start"))
    for index, first in enumerate(suspects, 1):
        for later in range(index, len(suspects)):
            second = suspects[later]
            if not first.slots & second.slots:
                break
            if first.weeks & second.weeks:
                yield sorted((first, second))
