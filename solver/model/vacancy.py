"""When a room can be had, and whether it suits a lesson."""

from collections import defaultdict
from collections.abc import Iterable
from enum import IntEnum

from solver.model.calendar import Slot
from solver.model.kinds import About, Kind
from solver.model.lessons import Lesson
from solver.model.problem import Problem
from solver.model.rules import State
from solver.model.scope import scopes_of
from solver.model.timetable import Timetable

_CLOSING = Kind.UNAVAILABLE, About.ROOMS, State.HARD


class Misfit(IntEnum):
    """Why a room does not suit a lesson. The later ones are the harder to mend."""

    EQUIPMENT = 1
    SEATS = 2
    CLOSED = 3


class Vacancy:
    """It reads the rooms, the calendar and the hard rules, and no timetable."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._term = frozenset(range(1, problem.calendar.weeks + 1))
        self._takers = {room: [room] for room in problem.rooms}
        for room in problem.rooms.values():
            for part in room.parts:
                self._takers[part].append(room.id)
        self._closures: dict[int, dict[Slot, frozenset[int]]] = defaultdict(dict)
        for rule in problem.rules.values():
            closes = (rule.kind, rule.about, rule.state) == _CLOSING
            if closes and not (rule.subject or rule.tag):
                for key in scopes_of(problem).owners(rule):
                    for taker in self._takers[key]:
                        closed, weeks = self._closures[taker], rule.weeks or self._term
                        closed |= {slot: weeks.union(closed.get(slot, ())) for slot in rule.slots}

    def overlapping(self, room: int) -> list[int]:
        """The room itself, and those that share a part with it."""
        parts = (room, *self._problem.rooms[room].parts)
        return list(dict.fromkeys(taker for part in parts for taker in self._takers[part]))

    def open_weeks(self, room: int, slot: Slot) -> frozenset[int]:
        if slot in self._problem.calendar.breaks:
            return frozenset()
        return self._term.difference(self._closures[room].get(slot, ()))

    def full_weeks(self, room: int, there: Timetable, students: int) -> frozenset[int]:
        """The weeks in which the lessons that take the room at one slot leave no space in it for
        a class of that size."""
        holds = self._problem.rooms[room].holds
        full: set[int] = set()
        classes: dict[int, list[int]] = defaultdict(list)
        for key, at in there.items():
            lesson = self._problem.lessons[key]
            for week in lesson.held(at.phase, self._problem.calendar.weeks):
                classes[week].append(lesson.students)
                if at.room != room or not holds([students, *classes[week]]):
                    full.add(week)
        return frozenset(full)

    def closed(self, room: int) -> frozenset[Slot]:
        """The breaks, and the slots at which the room is closed all term."""
        shut = (slot for slot in self._closures[room] if not self.open_weeks(room, slot))
        return self._problem.calendar.breaks.union(shut)

    def misfit(
        self, room: int, lesson: Lesson, slots: Iterable[Slot], weeks: frozenset[int]
    ) -> Misfit | None:
        offered = self._problem.rooms[room]
        if any(not weeks <= self.open_weeks(room, slot) for slot in slots):
            return Misfit.CLOSED
        if offered.seats is not None and offered.seats < lesson.students:
            return Misfit.SEATS
        return None if lesson.features <= offered.features else Misfit.EQUIPMENT
