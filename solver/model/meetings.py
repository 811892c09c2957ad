"""From the weekly timetable to what really happens on each date.

lessons + timetable --calendar--> meetings --changes--> what really happens
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from solver.model.calendar import Calendar
from solver.model.changes import Change
from solver.model.lessons import Lesson
from solver.model.problem import Problem
from solver.model.timetable import Placement, Timetable

_WEEK = timedelta(weeks=1)
_WEEKDAYS = (
    ("mon", "пн", "пон"),
    ("tu", "вт"),
    ("wed", "ср"),
    ("th", "чт", "чет"),
    ("fri", "пт", "пят"),
    ("sat", "сб", "суб"),
    ("sun", "вс", "вос"),
)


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


def teaching_dates(calendar: Calendar) -> dict[tuple[int, int], list[date]]:
    """By week and day, the dates on which its lessons are held: one as a rule, none on a holiday.

    It is empty for a calendar that has no start, or whose week is longer than seven days.
    """
    if calendar.dates:
        places = {on: (1, day) for day, on in enumerate(calendar.dates)}
    elif calendar.term_start and len(calendar.days) <= len(_WEEKDAYS):
        places = dict(_numbered(calendar, calendar.term_start))
    else:
        return {}
    start = calendar.term_start or date.min
    held = {on: at for on, at in places.items() if on >= start and on not in calendar.holidays}
    for on, instead_of in calendar.worked_days:
        if instead_of in places:
            held[on] = places[instead_of]
    found: dict[tuple[int, int], list[date]] = {place: [] for place in places.values()}
    for on in sorted(held):
        found[held[on]].append(on)
    return found


def timetabled(problem: Problem, timetable: Timetable) -> Iterator[Meeting]:
    """The meetings that the weekly timetable gives, before any change."""
    dates, term = teaching_dates(problem.calendar), problem.calendar.weeks
    for lesson, at, since, before in _stands(problem, timetable):
        for week in sorted(lesson.held(at.phase, term)):
            for on in dates.get((week, at.day), ()):
                if since <= on < before:
                    yield _meeting(lesson, on, at.period, at.room)


def meetings(problem: Problem, timetable: Timetable) -> list[Meeting]:
    """What really happens, in order of time. A change whose meeting is gone has no effect."""
    changes = problem.changes.values()
    altering = {(change.lesson, change.due): change for change in changes if change.due}
    found = []
    for meeting in timetabled(problem, timetable):
        change = altering.get((meeting.lesson.id if meeting.lesson else None, meeting.on))
        if change is None:
            found.append(meeting)
        elif not change.cancelled:
            found.append(_changed(meeting, change))
    for change in changes:
        if change.due is None and change.on and change.period is not None:
            if change.lesson is None:
                booking = Meeting(change.on, change.period, 1, None, None, (), online=False)
                found.append(_changed(booking, change))
            elif lesson := problem.lessons.get(change.lesson):
                found.append(_changed(_meeting(lesson, change.on, change.period, None), change))
    return sorted(found, key=lambda meeting: (meeting.on, meeting.period))


def weekdays_of(calendar: Calendar) -> tuple[int, ...]:
    """Of each day, Monday being 0. Days that are not named as weekdays run from Monday."""
    named = tuple(
        weekday
        for name in calendar.days
        for weekday, spellings in enumerate(_WEEKDAYS)
        if name.strip().casefold().startswith(spellings)
    )
    days = len(calendar.days)
    return calendar.weekdays or (named if len(set(named)) == days else tuple(range(days)))


def _numbered(calendar: Calendar, start: date) -> Iterator[tuple[date, tuple[int, int]]]:
    """Each date of the term's weeks, with its week and day."""
    weekdays = weekdays_of(calendar)
    # A week that lacks Monday, say Wed and Fri, still begins on Monday.
    opening = 0 if list(weekdays) == sorted(weekdays) else weekdays[0]

    def week_of(on: date) -> date:
        return on - timedelta(days=(on.weekday() - opening) % 7)

    first, recesses = week_of(start), set(map(week_of, calendar.recesses))
    for week in range(1, calendar.weeks + 1):
        while first in recesses:
            first += _WEEK
        for day, weekday in enumerate(weekdays):
            yield first + timedelta(days=(weekday - opening) % 7), (week, day)
        first += _WEEK


def _stands(
    problem: Problem, timetable: Timetable
) -> Iterator[tuple[Lesson, Placement, date, date]]:
    """Each lesson with each place that it has had, from one date up to another."""
    since: dict[int, date] = defaultdict(lambda: date.min)
    for former in sorted(problem.formers.values(), key=lambda one: (one.before, one.id)):
        if former.placement:
            yield former.lesson, former.placement, since[former.lesson.id], former.before
        since[former.lesson.id] = former.before
    for lesson, at in timetable.items():
        yield problem.lessons[lesson], at, since[lesson], date.max


def _meeting(lesson: Lesson, on: date, period: int, room: int | None) -> Meeting:
    return Meeting(on, period, lesson.length, lesson, room, lesson.teachers, lesson.online)


def _changed(meeting: Meeting, change: Change) -> Meeting:
    names = "on", "period", "length", "room", "teachers", "online"
    said = {name: value for name in names if (value := getattr(change, name)) is not None}
    meeting = meeting._replace(**said, change=change)
    return meeting._replace(room=None) if change.online else meeting
