"""What can be done about the meetings that an absence hits, the best first."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from datetime import date
from enum import Enum, auto
from itertools import islice
from typing import NamedTuple

from solver.dated.altering import as_changed, change_to
from solver.dated.check import Cause, beside
from solver.dated.free import Finder, FreeTeacher
from solver.model import About, Absence, Change
from solver.model.dates import DAY
from solver.model.meetings import Diary, Meeting
from solver.model.occupancy import Occupancy


class Way(Enum):
    CARRY_ON = auto()  # its other teachers hold it
    SUBSTITUTE = auto()
    ROOM = auto()
    SWAP = auto()
    MAKE_UP = auto()
    WITHOUT = auto()  # the rest of its stream has it
    ONLINE = auto()
    CLOSE_GAP = auto()
    CANCEL = auto()


# What each way costs before its own drawbacks are added. Only the order matters.
_COSTS = dict(zip(Way, (0, 10, 10, 500, 40, 1000, 1000, 2000, 3000), strict=True))
_GAP, _EXTRA_DAY, _DAY_OF_WAITING, _EARLY, _ODD_ROOM = 8, 12, 0.5, 10, 60
_OF_EACH_WAY = 3
_SWAP_DAYS = 14


class Strain(NamedTuple):
    """What a meeting at some time adds to the day of its students and teachers."""

    gaps: int  # the most for any of them
    extra_day: bool  # some of them would come in for it alone
    last: int  # its last period, if it is also the last of somebody's day; else 0

    @property
    def cost(self) -> float:
        return _GAP * self.gaps + _EXTRA_DAY * self.extra_day + self.last


class Remedy(NamedTuple):
    way: Way
    cost: float
    meeting: Meeting  # as it will be; as it is now if it is cancelled
    other: Meeting | None = None  # another meeting that it moves, as that will be
    why: FreeTeacher | Strain | None = None

    @property
    def is_modest(self) -> bool:
        """Whether it may be applied unseen: it moves nothing else, and needs no new agreement."""
        return self.other is None and self.way is not Way.ONLINE


def hits(diary: Diary, absence: Absence) -> list[Meeting]:
    """The meetings that still need whoever is away."""
    parts = Occupancy(diary.problem).parts(absence.about, absence.owner)
    found = {
        meeting.key: meeting
        for on in diary.days()
        if absence.first <= on <= absence.last
        for part in parts
        for meeting in diary.occupancy(on).of((absence.about, part))
    }
    return sorted(found.values(), key=lambda meeting: meeting[:2])


class Mender:
    """The absence must be in the diary's problem."""

    def __init__(self, diary: Diary, absence: Absence, today: date) -> None:
        self.diary, self._absence, self._today = diary, absence, today
        self._finder = Finder(diary.problem)
        self._checker = self._finder.checker
        self._away = Occupancy(diary.problem).parts(absence.about, absence.owner)
        self._next_id = diary.problem.next_id("changes")

    def remedies(self, meeting: Meeting) -> list[Remedy]:
        """Never empty, as a meeting can always be cancelled."""
        return self._ranked(meeting, modest=False)

    def mend(self) -> list[tuple[Meeting, Remedy, list[Change]]]:
        """Apply the best modest remedy to each meeting that is hit. Those with the most groups
        choose first, since they have the fewest times to choose from."""
        done = []
        waiting = hits(self.diary, self._absence)
        for meeting in sorted(waiting, key=lambda m: -len(self._people(m))):
            best = next(one for one in self._ranked(meeting, modest=True) if one.is_modest)
            done.append((meeting, best, self.apply(best)))
        return sorted(done, key=lambda one: one[0][:2])

    def apply(self, remedy: Remedy) -> list[Change]:
        """Its changes. From now on the mender's diary has them."""
        changes = []
        for meeting in filter(None, (remedy.meeting, remedy.other)):
            cancelled = meeting is remedy.meeting and remedy.way in (Way.CANCEL, Way.CLOSE_GAP)
            change = change_to(self.diary, meeting, self._next_id, cancelled=cancelled)
            self._next_id = max(self._next_id, change.id + 1)
            changes.append(replace(change, absence=self._absence.id))
        self.diary = self.diary.having(changes)
        return changes

    def _ranked(self, meeting: Meeting, *, modest: bool) -> list[Remedy]:
        meeting = as_changed(meeting)
        found = [_remedy(Way.CANCEL, meeting), *islice(self._in_place(meeting), _OF_EACH_WAY + 1)]
        settled = modest and any(one.cost < _COSTS[Way.MAKE_UP] for one in found)
        if meeting.lesson and not settled:
            found += self._make_ups(meeting, 1 if modest else _OF_EACH_WAY)
        if meeting.lesson and not modest:
            found += [*islice(self._swaps(meeting), 2), *self._closing(meeting)]
        return sorted(found, key=lambda remedy: remedy.cost)

    def _in_place(self, meeting: Meeting) -> Iterator[Remedy]:
        diary, about, lesson = self.diary, self._absence.about, meeting.lesson
        if about is About.TEACHERS:
            rest = tuple(one for one in meeting.teachers if one not in self._away)
            if any(not self._checker.away((about, one), meeting.on) for one in rest):
                yield _remedy(Way.CARRY_ON, meeting._replace(teachers=rest))
            for free in self._finder.teachers(diary, meeting, anyone=False):
                trial = meeting._replace(teachers=(*rest, free.teacher))
                if self._checker.is_clear(diary, trial, meeting):
                    lacks = 8 * (not free.kind) + 4 * (not free.students) + 2 * (not free.periods)
                    yield _remedy(Way.SUBSTITUTE, trial, lacks, why=free)
        elif about is About.ROOMS:
            if lesson:
                yield _remedy(Way.ONLINE, meeting._replace(room=None, online=True))
            for cost, trial in self._housed(meeting, meeting):
                yield _remedy(Way.ROOM, trial, cost)
        elif lesson and meeting.change:
            attending = {key for of, key in self._people(meeting) if of is About.GROUPS}
            if attending.difference(self._away):
                without = sorted({*meeting.change.without, *attending.intersection(self._away)})
                yield _remedy(Way.WITHOUT, as_changed(meeting, without=tuple(without)))

    def _housed(self, trial: Meeting, before: Meeting) -> Iterator[tuple[float, Meeting]]:
        """The meeting in each room that will do, the best first, with what that room costs."""
        if trial.room is None:
            yield 0, trial
            return
        lesson, rooms = trial.lesson, self.diary.problem.rooms
        for room in self._finder.rooms(self.diary, trial):
            usual = room == trial.room or lesson is None or self._finder.suits(lesson, room)
            # An ordinary room may stand in for one that the lesson names, but not for a lab.
            if usual or (rooms[room].is_general and not rooms[trial.room].special):
                housed = trial._replace(room=room)
                if self._checker.is_clear(self.diary, housed, before):
                    yield (room != trial.room) + _ODD_ROOM * (not usual), housed

    def _moved(self, meeting: Meeting, on: date, period: int) -> tuple[float, Meeting] | None:
        """The meeting at that time, if everyone is free and a room is found."""
        trial = meeting._replace(on=on, period=period)
        if not self._checker.is_clear(self.diary, trial._replace(room=None)):
            return None
        return next(self._housed(trial, meeting), None)

    def _make_ups(self, meeting: Meeting, count: int) -> list[Remedy]:
        """The best time on each of a few dates. The past is offered only for an absence that is
        over, and only if the term has no time left."""
        absence, held = self._absence, self.diary.dates.held
        found = self._make_ups_on(meeting, count, [on for on in held if on > self._today])
        if not found and absence.last < self._today:
            found = self._make_ups_on(meeting, count, [on for on in held if on <= self._today])
        return found

    def _make_ups_on(self, meeting: Meeting, count: int, dates: list[date]) -> list[Remedy]:
        def waiting(on: date) -> float:
            return abs((on - meeting.on).days) * _DAY_OF_WAITING + _EARLY * (on < meeting.on)

        found: list[Remedy] = []
        for on in sorted(dates, key=waiting):
            if len(found) >= count and found[count - 1].cost <= _COSTS[Way.MAKE_UP] + waiting(on):
                break
            offers = []
            for period in range(len(self.diary.problem.calendar.periods)):
                if moved := self._moved(meeting, on, period):
                    strain = self._strain(moved[1])
                    cost = waiting(on) + moved[0] + strain.cost
                    offers.append(_remedy(Way.MAKE_UP, moved[1], cost, why=strain))
            found += sorted(offers, key=lambda remedy: remedy.cost)[:1]
            found.sort(key=lambda remedy: remedy.cost)
        return found[:count]

    def _swaps(self, meeting: Meeting) -> Iterator[Remedy]:
        """With a later meeting of the same students, whose week then keeps its shape."""
        first = max(meeting.on, self._today - DAY)
        for on in self.diary.dates.held if meeting.on >= self._today else ():
            if first < on <= self._absence.last + DAY * _SWAP_DAYS:
                for other in self._of_same_students(meeting, on):
                    if other.length == meeting.length and (pair := self._trade(meeting, other)):
                        cost = (on - meeting.on).days * _DAY_OF_WAITING
                        yield _remedy(Way.SWAP, pair[0], cost, pair[1])

    def _closing(self, meeting: Meeting) -> Iterator[Remedy]:
        """Cancel it, and bring the students' last or first meeting of the day into its place."""
        groups = [one for one in self._people(meeting) if one[0] is About.GROUPS]
        taken = set().union(*(beside(self.diary, meeting, group) for group in groups))
        if not (taken and min(taken) < meeting.period < max(taken)):
            return
        for other in reversed(self._of_same_students(meeting, meeting.on)):
            outer = min(taken) in other.periods or max(taken) in other.periods
            if outer and other.length <= meeting.length:
                moved = self._having_cancelled(meeting)._moved(other, *meeting[:2])
                if moved:
                    yield _remedy(Way.CLOSE_GAP, meeting, 0, moved[1])
                    return

    def _trade(self, meeting: Meeting, other: Meeting) -> tuple[Meeting, Meeting] | None:
        without_both = self._having_cancelled(meeting, other)
        there = without_both._moved(meeting, *other[:2])
        here = there and without_both._moved(other, *meeting[:2])
        return (there[1], here[1]) if there and here else None

    def _having_cancelled(self, *meetings: Meeting) -> "Mender":
        trial = copy(self)
        for meeting in meetings:
            trial.apply(_remedy(Way.CANCEL, meeting))
        return trial

    def _of_same_students(self, meeting: Meeting, on: date) -> list[Meeting]:
        groups = [one for one in self._people(meeting) if one[0] is About.GROUPS]
        assert meeting.lesson is not None
        students = set(meeting.lesson.groups)
        return [
            as_changed(other)
            for other in (self.diary.occupancy(on).of(groups[0]) if groups else ())
            if other.lesson and set(other.lesson.groups) == students and other.key != meeting.key
            if not any(h.cause is Cause.AWAY for h in self._checker.hindrances(self.diary, other))
        ]

    def _people(self, meeting: Meeting) -> list[tuple[About, int]]:
        return self.diary.occupancy(meeting.on).holders(meeting._replace(room=None))

    def _strain(self, meeting: Meeting) -> Strain:
        gaps, extra_day, last = 0, False, 0
        for holder in self._people(meeting):
            taken = beside(self.diary, meeting, holder)
            extra_day |= not taken
            gaps = max(gaps, _gaps({*taken, *meeting.periods}) - _gaps(taken))
            if meeting.period > max(taken, default=-1):
                last = meeting.periods[-1]
        return Strain(gaps, extra_day, last)


def _remedy(
    way: Way,
    meeting: Meeting,
    cost: float = 0,
    other: Meeting | None = None,
    why: FreeTeacher | Strain | None = None,
) -> Remedy:
    return Remedy(way, _COSTS[way] + cost, meeting, other, why)


def _gaps(periods: set[int]) -> int:
    return max(periods) - min(periods) + 1 - len(periods) if periods else 0
