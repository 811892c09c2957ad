"""One event: a series of meetings, or word that an earlier event is withdrawn."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from math import gcd
from zoneinfo import ZoneInfo

import icalendar

from solver.dated.series import Series, all_series, single
from solver.dated.standing import Standing
from solver.dated.wording import change_sentence
from solver.model.meetings import Diary
from solver.text.dates import time_name
from solver.text.language import _
from storage.formats.dated.term import Term
from storage.formats.labels import printable


def recurring(diary: Diary) -> Iterator[Series]:
    """Series whose dates fall on one day of the week. The meetings of a day that is worked as
    another stand alone, since not every program reads extra dates."""
    dates = diary.dates
    odd = {on for on, (_week, day) in dates.held.items() if dates.own_day(on) != day}
    for series in all_series(diary):
        if series.meeting.change is None and not odd.isdisjoint(series.held + series.dropped):
            yield from (single(series.meeting._replace(on=on)) for on in series.held if on in odd)
            held, dropped = ([on for on in some if on not in odd] for some in series[2:])
            series = series._replace(held=held, dropped=dropped)
        if series.held:
            yield series


class Events:
    def __init__(self, term: Term, zone: ZoneInfo | None, now: datetime, sequence: int) -> None:
        self._term, self._zone, self._sequence = term, zone, sequence
        self._now = now.astimezone(UTC)

    def held(self, uid: str, series: Series, subject: str) -> bytes:
        term, meeting, dates = self._term, series.meeting, sorted(series.held + series.dropped)
        periods = term.diary.dates.periods(dates[0])
        start, end = periods[meeting.period].start, periods[meeting.periods[-1]].end
        assert start is not None and end is not None
        dates = dates[dates.index(series.held[0]) :]
        event = self._event(uid, subject, dates[0], start, end)
        if dates[1:]:
            offsets = [(on - dates[0]).days // 7 for on in dates]
            step = gcd(*offsets)
            turns = range(0, offsets[-1] + 1, step)
            event.add("rrule", {"freq": "weekly", "interval": step, "count": len(turns)})
            for on in (dates[0] + timedelta(weeks=turn) for turn in turns):
                if on not in series.held:
                    event.add("exdate", datetime.combine(on, start, self._zone))
        if place := term.place(meeting):
            event.add("location", place)
        if details := "\n".join(filter(None, self._details(series))):
            event.add("description", details)
        return bytes(event.to_ical())

    def withdrawn(self, uid: str, on: date) -> bytes:
        """Its one date is also excepted, for programs that pay no heed to the status."""
        event = self._event(uid, _("Cancelled"), on, time(0), time(0, 1))
        event.add("status", "CANCELLED")
        event.add("exdate", datetime.combine(on, time(0), self._zone))
        return bytes(event.to_ical())

    def _event(self, uid: str, summary: str, on: date, start: time, end: time) -> icalendar.Event:
        event = icalendar.Event()
        event.add("uid", uid)
        event.add("dtstamp", self._now)
        event.add("sequence", self._sequence)
        event.add("summary", summary)
        event.add("dtstart", datetime.combine(on, start, self._zone))
        event.add("dtend", datetime.combine(on, end, self._zone))
        return event

    def _details(self, series: Series) -> Iterator[str]:
        term, meeting = self._term, series.meeting
        labels, lesson, problem = term.labels, term.lesson(meeting), term.diary.problem
        yield labels.teachers(lesson)
        yield labels.groups(lesson)
        if meeting.change is None:
            yield labels.weeks(lesson, meeting.stand and meeting.stand.at)
        elif meeting.lesson:
            due = term.diary.due(meeting.change)
            change = change_sentence(problem, Standing(meeting.change, due, meeting))
            yield printable(_("Change: {change}").format(change=change))
            if due and due[:2] != meeting[:2]:
                yield printable(_("Instead of {time}").format(time=time_name(problem, due)))
            yield term.note(meeting)
