"""The list with a row for each meeting that takes place."""

import csv
import io
from datetime import date

from solver.model import Problem, Timetable
from solver.model.dates import TermDates
from solver.model.meetings import Meeting
from storage.formats.dated.term import Term
from storage.formats.listing import COLUMNS, as_text, list_labels, what_row


def write(problem: Problem, timetable: Timetable) -> bytes:
    term = Term(list_labels(problem, timetable))
    term.require_dates()
    dates, calendar = term.diary.dates, problem.calendar
    held = [meeting for meeting in term.diary.between() if term.passes(meeting)]
    places = _places(dates, calendar.weeks, len(calendar.days), term.diary.days())
    text = io.StringIO()
    online = any(meeting.online for meeting in held)
    rows = csv.DictWriter(text, (*COLUMNS, "date", *["online"] * online))
    rows.writeheader()
    alike: dict[object, dict[str, object]] = {}  # a stand's meetings are worded once
    for meeting in held:
        (week, day), (start, end) = places[meeting.on], term.times(meeting)
        key = meeting.change or (meeting.key[0], meeting.stand and meeting.stand.since)
        if key not in alike:
            alike[key] = what_row(term.labels, term.lesson(meeting))
        row = alike[key] | {
            "id": meeting.lesson.id if meeting.lesson else "",
            "room": term.labels.room(meeting.room),
            "day": day + 1,
            "period": meeting.period + 1,
            "weeks": week,
            "day_name": as_text(calendar.days[day]) if day < len(calendar.days) else "",
            "start": start,
            "end": end,
            "status": _status(problem, meeting),
            "date": meeting.on.isoformat(),
        }
        rows.writerow(row)
    return text.getvalue().encode("utf-8-sig")


def _places(
    dates: TermDates, weeks: int, days: int, wanted: list[date]
) -> dict[date, tuple[int, int]]:
    """No two dates share a week and a day. So a day that is worked as another keeps its own,
    and the weeks and days that the calendar lacks are numbered after those that it has."""
    odd = [on for on in wanted if on not in dates.own]
    lacking = sorted({dates.week_of(on) for on in odd if dates.number(on) is None})
    free = sorted(set(range(7)) - {on.weekday() for on in dates.own})
    places = dict(dates.own)
    for index, on in enumerate(odd):
        week = dates.number(on) or weeks + 1 + lacking.index(dates.week_of(on))
        day = dates.own_day(on)
        if day is None:  # an exam session's one "week" may hold several Sundays
            day = days + (index if weeks == 1 else free.index(on.weekday()))
        places[on] = week, day
    return places


def _status(problem: Problem, meeting: Meeting) -> str:
    if meeting.lesson is None:
        return "booked"
    if meeting.change:
        return "changed" if meeting.change.due else "added"
    return "pinned" if meeting.lesson.id in problem.pins else "placed"
