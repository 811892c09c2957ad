"""One real week, dressed as a weekly timetable so that the desk's grids can draw it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date
from typing import Any, cast

from solver.dated.entries import Entry, entries
from solver.model import About, Calendar, Kind, Lesson, Placement, Problem, Rule, Weeks
from solver.model.dates import DAY, WEEK, between
from solver.model.meetings import Diary
from solver.text.dates import date_name, what_name
from storage.session.session import Session
from tui.widgets.dates.lists import mark_of
from tui.widgets.desk.activity import Activity
from tui.widgets.desk.view import View
from tui.widgets.text import Span


class RealWeek:
    """Its lessons are the week's meetings, by their place in `entries`. Absences and holidays
    are its closed slots. In all else it stands for the session."""

    def __init__(self, session: Session, on: date) -> None:
        self._session, self.diary = session, Diary(session.problem, session.timetable)
        dates, whole = self.diary.dates, session.problem
        week = list(between(dates.week_of(on), dates.week_of(on) + WEEK - DAY))
        taught = (day for day in week if dates.day(day) is not None or self.diary.on(day))
        self.days = [*taught] or week
        self.entries = [entry for day in self.days for entry in entries(self.diary, day)]
        self.timetable = {
            key: Placement(self.days.index(meeting.on), meeting.period, 0, meeting.room)
            for key, (meeting, *_rest) in enumerate(self.entries)
        }
        periods = range(len(whole.calendar.periods))
        rules = {}
        for key, absence in whole.absences.items():
            away = (n for n, day in enumerate(self.days) if absence.first <= day <= absence.last)
            slots = frozenset((day, period) for day in away for period in periods)
            if slots and absence.owner in getattr(whole, absence.about):
                rules[key] = Rule(
                    key, Kind.UNAVAILABLE, absence.about, (absence.owner,), slots=slots
                )
        idle = (
            n for n, day in enumerate(self.days) if not (day in dates.held or self.diary.on(day))
        )
        rules[0] = Rule(
            0,
            Kind.UNAVAILABLE,
            About.GROUPS,
            slots=frozenset((day, period) for day in idle for period in periods),
        )
        self.problem = Problem(
            Calendar(tuple(map(date_name, self.days)), whole.calendar.periods, weeks=1),
            whole.name,
            whole.teachers,
            whole.groups,
            whole.buildings,
            whole.rooms,
            {key: _lesson(key, entry) for key, entry in enumerate(self.entries)},
            rules,
        )

    def __getattr__(self, name: str) -> Any:
        return getattr(self._session, name)


def _lesson(key: int, entry: Entry) -> Lesson:
    meeting = entry.meeting
    lesson = meeting.lesson or Lesson(key, what_name(meeting))
    held = replace(lesson, teachers=meeting.teachers, length=meeting.length, online=meeting.online)
    return replace(held, id=key, weeks=Weeks(), stretch=0)


class _Marks(Activity):
    week: RealWeek

    def mark(self, problem: Problem, lessons: Iterable[int]) -> Span | None:
        return next(filter(None, (mark_of(self.week.entries[one]) for one in lessons)), None)


class WeekView(View):
    def __init__(self, week: RealWeek, changed: Callable[[], None]) -> None:
        super().__init__(cast(Session, week), changed, changed)
        self.activity = self._marks = _Marks()
        self.show(week)

    def show(self, week: RealWeek) -> None:
        self.week = self._marks.week = week
        self.session = cast(Session, week)
        self.sync()

    @property
    def entry(self) -> Entry | None:
        return None if self.cursor.lesson is None else self.week.entries[self.cursor.lesson]
