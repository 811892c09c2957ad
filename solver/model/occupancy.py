"""A meeting, and who and what the meetings of one date take."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from solver.model.changes import Change
from solver.model.kinds import About
from solver.model.lessons import Lesson
from solver.model.problem import Problem
from solver.model.scope import scopes_of
from solver.model.stands import Stand

Holder = tuple[About, int]  # a teacher, a memberless group or a plain room


class Meeting(NamedTuple):
    """One lesson on one date."""

    on: date
    period: int
    length: int
    lesson: Lesson | None  # None: a guest's booking
    room: int | None
    teachers: tuple[int, ...]
    online: bool
    change: Change | None = None  # the one that made it so
    stand: Stand | None = None  # the one that it comes of; None if it is added

    @property
    def periods(self) -> range:
        return range(self.period, self.period + self.length)

    @property
    def key(self) -> tuple[int, date | None]:
        """It stays the same whatever is changed: the lesson and the date on which it was due,
        or the id of the change that adds it."""
        if self.change and self.change.due is None:
            return self.change.id, None
        assert self.lesson is not None
        return self.lesson.id, (self.change and self.change.due) or self.on


class Occupancy:
    def __init__(self, problem: Problem, meetings: Iterable[Meeting] = ()) -> None:
        self._problem, self._leaves = problem, scopes_of(problem).leaves
        self._held: dict[Holder, list[Meeting]] = defaultdict(list)
        for meeting in meetings:
            self.add(meeting)

    def add(self, meeting: Meeting) -> None:
        for holder in self.holders(meeting):
            self._held[holder].append(meeting)

    def of(self, holder: Holder) -> list[Meeting]:
        return self._held.get(holder, [])

    def parts(self, about: About, owner: int) -> tuple[int, ...]:
        """The holders that make up a teacher, group or room; none if it has been deleted."""
        if owner not in getattr(self._problem, about):
            return ()
        if about is About.GROUPS:
            return self._leaves(owner)
        return (about is About.ROOMS and self._problem.rooms[owner].parts) or (owner,)

    def holders(self, meeting: Meeting) -> list[Holder]:
        found = [(About.TEACHERS, teacher) for teacher in meeting.teachers]
        for attendee in meeting.lesson.groups if meeting.lesson else ():
            found += [(About.GROUPS, leaf) for leaf in self._leaves(attendee.group)]
        if meeting.room is not None:
            found += [(About.ROOMS, part) for part in self.parts(About.ROOMS, meeting.room)]
        return list(dict.fromkeys(found))

    def clashes(self, meeting: Meeting) -> Iterator[tuple[Holder, Meeting]]:
        """Whoever would be in two places, and the other meeting. It never clashes with itself."""
        start, end = meeting.period, meeting.period + meeting.length
        for holder in self.holders(meeting):
            others = [
                other
                for other in self.of(holder)
                if start < other.period + other.length and other.period < end
                if other.key != meeting.key
            ]
            if others and holder[0] is About.GROUPS:
                others = [one for one in others if self.share_students(holder[1], meeting, one)]
            elif others and holder[0] is About.ROOMS and self._has_place(holder, meeting, others):
                continue
            yield from ((holder, other) for other in others)

    def share_students(self, group: int, first: Meeting, second: Meeting) -> bool:
        """Of a memberless group's, only those in different parts of one division are apart."""
        ours, theirs = (
            [one for one in (m.lesson.groups if m.lesson else ()) if group in self._leaves(one[0])]
            for m in (first, second)
        )
        return any(
            a.division is None or a.division != b.division or a.part == b.part
            for a in ours
            for b in theirs
        )

    def _has_place(self, room: Holder, meeting: Meeting, others: list[Meeting]) -> bool:
        """A guest or a joined room takes the whole room, however many classes it can hold."""
        everyone, holds = (meeting, *others), self._problem.rooms[room[1]].holds
        return all(one.lesson and one.room == room[1] for one in everyone) and all(
            holds([one.lesson.students for one in everyone if one.lesson and period in one.periods])
            for period in meeting.periods
        )
