"""From the weekly timetable to what really happens on each date.

lessons + timetable --calendar--> meetings --changes--> what really happens
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import NamedTuple, Self

from solver.model.changes import Change
from solver.model.dates import dates_of
from solver.model.lessons import Lesson
from solver.model.occupancy import Meeting, Occupancy
from solver.model.people import Attendee
from solver.model.problem import Problem
from solver.model.scope import scopes_of
from solver.model.stands import Stand, stands
from solver.model.timetable import Timetable

__all__ = ["Diary", "Meeting", "meetings"]


def meetings(problem: Problem, timetable: Timetable) -> list[Meeting]:
    """What really happens, in order of time."""
    return list(Diary(problem, timetable).between())


class _Day(NamedTuple):
    held: list[Meeting]
    suspended: list[Meeting]


class Diary:
    """What really happens. Each date is worked out when it is first asked for.

    A change whose meeting is gone has no effect. One that the weekly timetable or the calendar
    has since left no place for is *suspended*: its meeting is not held, so no date has a clash.
    """

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem, self.timetable = problem, dict(timetable)
        self.dates = dates_of(problem.calendar)
        self.changes = dict(problem.changes)
        self._altering: dict[object, Change] = {
            (change.lesson, change.due): change for change in self.changes.values() if change.due
        }
        self._arriving: dict[date | None, list[Change]] = {}
        for change in self.changes.values():
            self._arriving.setdefault(_arrival(change), []).append(change)
        self._timetabled: dict[date, dict[int, Meeting]] = {}
        self._days: dict[date, _Day] = {}
        self._occupancies: dict[date, Occupancy] = {}

    def having(self, changes: Iterable[Change]) -> Self:
        """The diary as it would be with these changes, which replace those with their ids."""
        self._by_day, self._formers  # noqa: B018 (so that the copies share them)
        new = copy(self)
        new.changes, new._altering = dict(self.changes), dict(self._altering)
        new._arriving, new._days = dict(self._arriving), dict(self._days)
        new._occupancies = dict(self._occupancies)
        for change in changes:
            new._put(change)
        return new

    def on(self, on: date) -> list[Meeting]:
        """In order of period."""
        return self._day(on).held

    def between(self, first: date = date.min, last: date = date.max) -> Iterator[Meeting]:
        return (meeting for on in self.days() if first <= on <= last for meeting in self.on(on))

    def days(self) -> list[date]:
        """The dates of teaching, and any other on which a change puts a meeting."""
        return sorted({*self.dates.held, *filter(None, self._arriving)})

    def suspended(self, on: date) -> list[Meeting]:
        """What changes would put on the date, had there been a place for it."""
        return self._day(on).suspended

    def occupancy(self, on: date) -> Occupancy:
        if on not in self._occupancies:
            held = self.on(on)  # which may itself make it
            if on not in self._occupancies:
                self._occupancies[on] = Occupancy(self.problem, held)
        return self._occupancies[on]

    def timetabled(self, on: date) -> dict[int, Meeting]:
        """By lesson, the meetings that the weekly timetable gives, before any change."""
        if on not in self._timetabled:
            week, day = self.dates.held.get(on, (0, -1))
            self._timetabled[on] = {
                stand.lesson.id: _meeting(stand.lesson, on, stand.at.period, stand)
                for stand, weeks in self._by_day.get(day, ())
                if week in weeks and stand.since <= on < stand.before
            }
        return self._timetabled[on]

    def change_of(self, meeting: Meeting) -> Change | None:
        """The change that alters or cancels a timetabled meeting."""
        return self._altering.get(meeting.key)

    def due(self, change: Change) -> Meeting | None:
        """The timetabled meeting that it alters; None if it adds one, or that one is gone."""
        if change.due is None or change.lesson is None:
            return None
        return self.timetabled(change.due).get(change.lesson)

    def outcome(self, change: Change) -> Meeting | None:
        """The meeting as the change would have it, whether or not there is a place for it."""
        meeting = self.due(change)
        if change.on and change.period is not None:
            were = self._formers.get(change.lesson, ())
            stand = next((one for one in were if change.on < one.before), None)
            if change.due:
                # Brought forward to before an edit of the weekly timetable, it is part of the past.
                if stand and stand.before <= change.due:
                    meeting = _meeting(stand.lesson, change.on, change.period, stand)
            elif change.lesson is None:
                meeting = Meeting(change.on, change.period, 1, None, None, (), online=False)
            elif lesson := stand.lesson if stand else self.problem.lessons.get(change.lesson):
                meeting = _meeting(lesson, change.on, change.period, None)
        if meeting is None or change.cancelled:
            return None
        names = "on", "period", "length", "room", "teachers", "online"
        said = {name: value for name in names if (value := getattr(change, name)) is not None}
        meeting, problem = meeting._replace(**said, change=change), self.problem
        return meeting._replace(
            lesson=meeting.lesson and self._without(meeting.lesson, change.without),
            room=meeting.room if meeting.room in problem.rooms and not change.online else None,
            teachers=tuple(one for one in meeting.teachers if one in problem.teachers),
        )

    @cached_property
    def stands(self) -> list[Stand]:
        return list(stands(self.problem, self.timetable))

    @cached_property
    def _by_day(self) -> dict[int, list[tuple[Stand, frozenset[int]]]]:
        found, term = defaultdict(list), self.problem.calendar.weeks
        for stand in sorted(self.stands, key=lambda one: (one.at.period, one.lesson.id)):
            found[stand.at.day].append((stand, stand.lesson.held(stand.at.phase, term)))
        return found

    @cached_property
    def _formers(self) -> dict[int | None, list[Stand]]:
        found: dict[int | None, list[Stand]] = defaultdict(list)
        for stand in self.stands:
            if stand.before < date.max:
                found[stand.lesson.id].append(stand)
        return found

    def _without(self, lesson: Lesson, absent: tuple[int, ...]) -> Lesson:
        if not absent:
            return lesson
        groups = []
        for attendee in lesson.groups:
            leaves = scopes_of(self.problem).leaves(attendee.group)
            rest = [Attendee(leaf) for leaf in leaves if leaf not in absent]
            groups += rest if len(rest) < len(leaves) else [attendee]
        return replace(lesson, groups=tuple(groups))

    def _day(self, on: date) -> _Day:
        if on not in self._days:
            timetabled = self.timetabled(on).items()
            day = _Day([one for key, one in timetabled if (key, on) not in self._altering], [])
            if arriving := sorted(self._arriving.get(on, ()), key=lambda change: change.id):
                occupancy = self._occupancies[on] = Occupancy(self.problem, day.held)
                for meeting in filter(None, map(self.outcome, arriving)):
                    if self._has_time(meeting) and not any(occupancy.clashes(meeting)):
                        occupancy.add(meeting)
                        day.held.append(meeting)
                    else:
                        day.suspended.append(meeting)
                day.held.sort(key=lambda meeting: meeting.period)
            self._days[on] = day
        return self._days[on]

    def _has_time(self, meeting: Meeting) -> bool:
        in_day = meeting.periods.stop <= len(self.problem.calendar.periods)
        return in_day and not (meeting.lesson and self.dates.is_holiday(meeting.on))

    def _put(self, change: Change) -> None:
        old, arrival = self.changes.get(change.id), _arrival(change)
        if old:
            left = _arrival(old)
            self._arriving[left] = [one for one in self._arriving[left] if one is not old]
            self._altering.pop((old.lesson, old.due), None)
        self.changes[change.id] = change
        self._arriving[arrival] = [*self._arriving.get(arrival, ()), change]
        if change.due:
            self._altering[change.lesson, change.due] = change
        touched = (on for one in (old, change) if one for on in (one.due, one.on))
        for on in filter(None, touched):
            self._days.pop(on, None)
            self._occupancies.pop(on, None)


def _arrival(change: Change) -> date | None:
    return None if change.cancelled else change.on or change.due


def _meeting(lesson: Lesson, on: date, period: int, stand: Stand | None) -> Meeting:
    room = stand.at.room if stand else None
    return Meeting(
        on, period, lesson.length, lesson, room, lesson.teachers, lesson.online, None, stand
    )
