"""A room of FET holds one class. This writes a room that takes several as so many rooms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from solver.model import About, Placement, Problem, Rule, Timetable

_MOST_COPIES = 50


def unshared(problem: Problem, timetable: Timetable) -> tuple[Problem, Timetable]:
    """Whatever names such a room then names all its copies, and its classes each have one."""
    shared = [room for room in problem.rooms.values() if room.at_once > 1]
    if not shared:
        return problem, timetable
    rooms, ids, copies = dict(problem.rooms), count(problem.next_id("rooms")), {}
    for room in shared:
        copies[room.id] = [room.id, *(next(ids) for _ in range(1, min(room.at_once, _MOST_COPIES)))]
        for number, key in enumerate(copies[room.id], 1):
            name = room.name if number == 1 else f"{room.name} ({number})"
            rooms[key] = replace(room, id=key, name=name, at_once=1)

    def every(named: Iterable[int]) -> tuple[int, ...]:
        return tuple(copy for key in named for copy in copies.get(key, (key,)))

    def widened(rule: Rule) -> Rule:
        if rule.about is About.ROOMS:
            named = rule.named and every(rule.named)
            return replace(rule, named=named, excepted=every(rule.excepted))
        return replace(rule, rooms=every(rule.rooms))

    moved = dict(_shared_out(problem, timetable, copies))
    pins = {
        key: pin._replace(room=moved[key].room if key in moved else None)
        if pin.room in copies
        else pin
        for key, pin in problem.pins.items()
    }
    return replace(
        problem,
        rooms={key: replace(room, parts=every(room.parts)) for key, room in rooms.items()},
        lessons={
            i: replace(x, rooms=x.rooms and every(x.rooms)) for i, x in problem.lessons.items()
        },
        rules={key: widened(rule) for key, rule in problem.rules.items()},
        pins=pins,
    ), {**timetable, **moved}


def _shared_out(
    problem: Problem, timetable: Timetable, copies: dict[int, list[int]]
) -> Iterator[tuple[int, Placement]]:
    """From the earliest lesson on, each takes the first copy that is free."""
    free_from: dict[tuple[int, int], int] = defaultdict(int)  # by copy and day
    for key, at in sorted(timetable.items(), key=lambda item: item[1][:2]):
        if at.room is not None and at.room in copies:
            room = min(copies[at.room], key=lambda copy: max(free_from[copy, at.day], at.period))
            free_from[room, at.day] = at.period + problem.lessons[key].length
            yield key, at._replace(room=room)
