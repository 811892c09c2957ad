"""The real weeks that a page offers. A date is written as days since the page's first week."""

import json
from collections.abc import Iterable, Iterator
from datetime import date
from html import escape

from solver.model.dates import DAY, WEEK, between
from solver.text.dates import date_name, day_remark, week_name
from storage.formats.dated.term import Term
from storage.formats.labels import clock, printable


class RealWeeks:
    def __init__(self, term: Term) -> None:
        self._diary, self._days = term.diary, set(term.diary.days())
        self.start = term.diary.dates.week_of(min(self._days))

    def numbers(self, dates: Iterable[date]) -> str:
        return " ".join(str((on - self.start).days) for on in dates)

    def options(self) -> Iterator[str]:
        """The term's weeks with its recesses, and any other that has a meeting."""
        dates, calendar = self._diary.dates, self._diary.problem.calendar
        term = between(dates.first, dates.last)
        for first in sorted({dates.week_of(on) for on in (*term, *self._days)}):
            week = between(first, first + WEEK - DAY)
            days = [on for on in week if on in self._days or dates.own_day(on) is not None]
            if days:
                span = f"{days[0]:%d.%m}–{days[-1]:%d.%m}"
                name = ", ".join(filter(None, (span, week_name(calendar, first))))
                data = json.dumps(list(map(self._column, days)), ensure_ascii=False)
                yield f'<option value="{first}" data-days="{escape(data)}">{escape(name)}</option>'

    def _column(self, on: date) -> tuple[int, str, list[str]]:
        remark = day_remark(self._diary.problem.calendar, on)
        ends = ((clock(one.start), clock(one.end)) for one in self._diary.dates.periods(on))
        bells = ["–".join(filter(None, both)) for both in ends]
        title = printable(", ".join(filter(None, (date_name(on), remark))))
        return (on - self.start).days, title, bells
