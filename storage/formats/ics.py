"""The timetable as an iCalendar file: one recurring event a lesson."""

import re
from datetime import UTC, date, datetime, timedelta
from math import gcd
from uuid import UUID, uuid5
from zoneinfo import ZoneInfo

import icalendar

from solver.model import About, Lesson, Placement, Problem, Timetable
from solver.model.meetings import teaching_dates
from solver.text.language import _
from storage.errors import StorageError
from storage.formats.labels import Labels, printable

Owner = tuple[About, int]  # a group, teacher or room

_UIDS = UUID("6f70d1a4-52c1-4b0e-9c53-0f6b1d7e8a35")
# The identity of a project that was upgraded from format 1.
_UPGRADED = re.compile(r"(?P<random>\w+)/(?P<last_lesson>\d{1,19})/(?P<name>.*)", re.DOTALL)
_FIRST_SEQUENCE = datetime(2020, 1, 1, tzinfo=UTC)


def write(
    problem: Problem, timetable: Timetable, only: Owner | None = None, now: datetime | None = None
) -> bytes:
    """Every lesson, or `only` those of one group, teacher or room.

    With no time zone in the calendar, the times are those of the reader's own clock.
    """
    return _Term(problem, timetable, now).calendar(only)


def write_each(problem: Problem, timetable: Timetable) -> dict[Owner, bytes]:
    """A calendar for each teacher, memberless group and room that has a lesson placed."""
    term = _Term(problem, timetable, None)
    owners = ((about, owner) for about, held in term.labels.agendas.items() for owner in held)
    return {owner: term.calendar(owner) for owner in owners}


def check_writable(problem: Problem) -> None:
    """Refuse, before a search, a calendar that can give no lesson a date and a time."""
    _dated(Labels(problem, {}))


def uid(problem: Problem, lesson: int) -> str:
    """What a calendar program knows a lesson by, from one export to the next."""
    project = problem.identity or problem.name
    # Format 1 knew a project by its name, and the lessons of that time may be published so.
    if upgraded := _UPGRADED.fullmatch(problem.identity):
        project = upgraded["name" if lesson <= int(upgraded["last_lesson"]) else "random"]
    # With the term's start, a copy that is made for the next term does not replace this one.
    return str(uuid5(_UIDS, f"{printable(project)}/{problem.calendar.term_start}/{lesson}"))


class _Term:
    def __init__(self, problem: Problem, timetable: Timetable, now: datetime | None) -> None:
        self.labels = Labels(problem, timetable)
        self._calendar = calendar = problem.calendar
        self._start = _dated(self.labels)
        self._now = (now or datetime.now(UTC)).astimezone(UTC)
        self._zone = ZoneInfo(calendar.time_zone) if calendar.time_zone else None
        self._dates = teaching_dates(calendar)
        self._events: dict[int, bytes] = {}
        self._zone_rules = b""
        if self._zone:
            self._zone_rules = icalendar.Timezone.from_tzid(
                calendar.time_zone,
                first_date=self._start - timedelta(weeks=1),
                last_date=self._start + timedelta(weeks=calendar.weeks + 1),
            ).to_ical()

    def calendar(self, only: Owner | None) -> bytes:
        labels = self.labels
        name, placed, unplaced = labels.title, labels.placed, labels.unplaced
        if only:
            about, owner = only
            name = f"{labels.names[about][owner]} – {name}"
            owners = labels.scopes.leaves(owner) if about is About.GROUPS else (owner,)
            held = (entry for one in owners for entry in labels.agendas[about].get(one, ()))
            placed = list({entry[0].id: entry for entry in held}.values())
            unplaced = [u for u in unplaced if set(owners) & set(labels.owners(about, u, None))]

        head = icalendar.Calendar()
        head.add("version", "2.0")
        head.add("prodid", "-//Opora//Timetable//EN")
        if labels.unplaced:
            name = _("{name} (incomplete)").format(name=name)
            missing = "\n".join((labels.incomplete(), *map(labels.summary, unplaced)))
            head.add("description", missing)
            head.add("x-wr-caldesc", icalendar.vText(missing))
        head.add("name", icalendar.vText(name))
        head.add("x-wr-calname", icalendar.vText(name))
        # Each event is serialised once, however many calendars it goes into.
        end = b"END:VCALENDAR\r\n"
        events = (self._event(*entry) for entry in placed)
        return b"".join((head.to_ical().removesuffix(end), self._zone_rules, *events, end))

    def _event(self, lesson: Lesson, at: Placement) -> bytes:
        if lesson.id not in self._events:
            weeks = sorted(self.labels.held(lesson, at))
            dates = sorted(on for week in weeks for on in self._dates[week, at.day])
            self._events[lesson.id] = self._recurring(lesson, at, dates) if dates else b""
        return self._events[lesson.id]

    def _recurring(self, lesson: Lesson, at: Placement, dates: list[date]) -> bytes:
        labels, periods = self.labels, self._calendar.periods
        start, end = periods[at.period].start, periods[at.period + lesson.length - 1].end
        assert start is not None and end is not None
        event = icalendar.Event()
        event.add("uid", uid(labels.problem, lesson.id))
        event.add("dtstamp", self._now)
        # A calendar program replaces an event only by one with a higher sequence number.
        event.add("sequence", max((self._now - _FIRST_SEQUENCE) // timedelta(minutes=1), 0))
        event.add("summary", labels.subject(lesson))
        event.add("dtstart", datetime.combine(dates[0], start, self._zone))
        event.add("dtend", datetime.combine(dates[0], end, self._zone))
        if dates[1:]:
            offsets = [(day - dates[0]).days // 7 for day in dates]
            step = gcd(*offsets)
            turns = range(0, offsets[-1] + 1, step)
            event.add("rrule", {"freq": "weekly", "interval": step, "count": len(turns)})
            for turn in sorted(set(turns).difference(offsets)):
                skipped = dates[0] + timedelta(weeks=turn)
                event.add("exdate", datetime.combine(skipped, start, self._zone))
        if at.room is not None:
            event.add("location", labels.room(at.room))
        details = labels.teachers(lesson), labels.groups(lesson), labels.weeks(lesson, at)
        if any(details):
            event.add("description", "\n".join(filter(None, details)))
        return bytes(event.to_ical())


def _dated(labels: Labels) -> date:
    """The term's start, once it is sure that every lesson can be given a date and a time."""
    calendar = labels.problem.calendar
    causes = []
    if len(calendar.days) > 7:
        causes.append(_("the timetable's week has more than 7 days"))
    if calendar.term_start is None:
        causes.append(_("the date on which the term starts is not set"))
    elif not 1900 <= calendar.term_start.year < 9000:
        causes.append(_("the term starts in the year {year}").format(year=calendar.term_start.year))
    untimed = not any(period.start and period.end for period in calendar.periods)
    silent = set(range(len(calendar.periods)) if untimed else ())
    for lesson, at in labels.placed:
        periods = calendar.periods[at.period : at.period + lesson.length]
        start, end = periods[0].start, periods[-1].end
        if start is None or end is None or end <= start:
            silent.update(range(at.period, at.period + len(periods)))
    if silent:
        causes.append(
            _("bell times are missing or out of order for these periods: {periods}").format(
                periods=", ".join(calendar.periods[period].name for period in sorted(silent))
            )
        )
    if causes or calendar.term_start is None:
        text = _(
            "An .ics calendar needs dates and times, but {causes}. Set them in the app under "
            "Data, Calendar, or give 'opora export' --term-start and --bells."
        )
        raise StorageError(text.format(causes="; ".join(causes)))
    return calendar.term_start
