"""The optional sheet of bell times."""

import re
from datetime import time

from solver.model import Period
from solver.model.limits import MOST_PERIODS
from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, one_line, plain
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table, rows


def read_bells(table: Table, report: Report) -> tuple[Period, ...]:
    periods: list[Period] = []
    for row in rows(table, report):
        start, end = row.read("time", _span) or (row.read("start", _time), row.read("end", _time))
        name = row.read("period", one_line) or str(len(periods) + 1)
        before = (periods[-1].end or periods[-1].start) if periods else None
        if len(periods) == MOST_PERIODS:
            row.fault(None, _("A day has at most {limit} pairs.").format(limit=MOST_PERIODS))
        elif start and end and end <= start:
            row.fault("end", _("The pair does not end after it starts."))
        elif start and before and start < before:
            row.fault("start", _("The pair starts before the one above it ends."))
        else:
            periods.append(Period(name, start, end))
    return tuple(periods)


def _span(text: str) -> tuple[time | None, time | None]:
    start, _dash, end = plain(text).partition("-")
    return _time(start.strip()), _time(end.strip()) if end else None


def _time(text: str) -> time:
    found = re.fullmatch(r"([01]?\d|2[0-3])[:.,-]([0-5]\d)(?::00)?", text)
    if found is None:
        raise Unreadable(_("“{text}” is not a time. Write it like 8:30.").format(text=text))
    return time(int(found[1]), int(found[2]))
