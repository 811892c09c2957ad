"""The optional sheet of bell times, which may differ by day."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import time
from functools import partial

from solver.model import Calendar, DayBells, Period
from solver.model.limits import MOST_PERIODS
from solver.text.language import _
from solver.text.weekdays import day_names
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells import times
from storage.formats.sheets.cells.text import Unreadable, one_line, plain
from storage.formats.sheets.report import Report
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table

Bells = dict[int | None, tuple[Period, ...]]  # by day; None is every day that has none of its own
_Span = tuple[time | None, time | None]
_WEEK = Calendar(day_names(7), ())


def read_bells(tables: Sequence[Table], report: Report) -> Bells:
    """The bells that most days share are under None."""
    found: Bells = {}
    for table in tables:
        for day, periods in _of_table(table, report).items():
            if found.setdefault(day, periods) != periods:
                report.error(table.sheet.place(), _("An earlier sheet gives other bell times."))
    if found and None not in found:
        shared = Counter(found.values())
        found[None] = max(shared, key=lambda periods: (shared[periods], len(periods)))
    usual = found.get(None, ())
    longest = max(found.values(), key=len, default=())
    if later := longest[len(usual) :]:  # the usual day has no times for these
        found[None] = (*usual, *(Period(one.name) for one in later))
    return found


def with_day_bells(calendar: Calendar, bells: Bells) -> Calendar:
    """Without a sheet of bells the calendar keeps its own, as far as its week has room."""
    own = dict(calendar.day_bells)
    if bells:
        differing = {
            day: periods
            for day, periods in bells.items()
            if day is not None and periods != calendar.periods[: len(periods)]
        }
        own = {
            day: tuple((one.start, one.end) for one in periods if one.start and one.end)
            for weekday, periods in differing.items()
            for day in times.falling_on(frozenset({weekday}), calendar)
        }
    kept = (
        DayBells(day, spans[: len(calendar.periods)])
        for day, spans in sorted(own.items())
        if day < len(calendar.days) and spans
    )
    return replace(calendar, day_bells=tuple(kept))


def _of_table(table: Table, report: Report) -> Bells:
    found: dict[int | None, list[Period]] = defaultdict(list)
    named: frozenset[int] | None = None
    for row in rows(table, report):
        if row.text("days"):  # it may be written only at a day's first pair
            named = row.read("days", partial(times.listed_days, calendar=_WEEK))
        for days, (start, end) in _spans(row, named):
            for day in days or [None]:
                _add(found[day], row, start, end, own=day is not None)
    return {day: tuple(periods) for day, periods in found.items() if periods}


def _spans(row: Row, days: frozenset[int] | None) -> Iterator[tuple[frozenset[int] | None, _Span]]:
    """The times of a row. Each day may have a column of its own."""
    columns = [(one, at) for one in row.table.ingredients.get("time", ()) for at in one.columns]
    if len(columns) < 2:
        yield days, row.read("time", _span) or (row.read("start", _time), row.read("end", _time))
        return
    for one, at in columns:
        if span := row.read_from([replace(one, columns=(at,))], _span):
            yield times.days(row.table.heading(at), _WEEK), span


def _add(periods: list[Period], row: Row, start: time | None, end: time | None, own: bool) -> None:
    before = (periods[-1].end or periods[-1].start) if periods else None
    if len(periods) == MOST_PERIODS:
        row.fault(None, _("A day has at most {limit} pairs.").format(limit=MOST_PERIODS))
    elif start and end and end <= start:
        row.fault("end", _("The pair does not end after it starts."))
    elif start and before and start < before:
        row.fault("start", _("The pair starts before the one above it ends."))
    elif own and not ((start and end) or row.faulty):
        row.fault("end", _("Bells that differ by day need a start and an end."))
    else:
        periods.append(Period(row.read("period", one_line) or str(len(periods) + 1), start, end))


def _span(text: str) -> _Span:
    start, _dash, end = plain(text).partition("-")
    return _time(start.strip()), _time(end.strip()) if end else None


def _time(text: str) -> time:
    found = re.fullmatch(r"([01]?\d|2[0-3])[:.,-]([0-5]\d)(?::00)? ?([ap]m)?", plain(text))
    if found is None:
        raise Unreadable(_("“{text}” is not a time. Write it like 8:30.").format(text=text))
    hour = int(found[1]) % 12 + 12 * (found[3] == "pm") if found[3] else int(found[1])
    return time(hour, int(found[2]))
