"""An open project, and what its commands about dates read from the command line."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from solver.model import About, Problem
from solver.model.filters import Filter, Owner
from solver.model.meetings import Diary
from solver.text.language import _
from storage.session.edit import Edit
from storage.session.edits.changes import require_dates
from storage.session.past import WHOLE_TERM, today
from storage.session.session import Session
from tui import date_parsing
from tui.cli.arguments import UsageError, find
from tui.cli.console import say
from tui.cli.filtering import known_filter, typed_filter
from tui.cli.sources import names_of, require_project
from tui.parsing import Invalid

_WHOSE = {"teacher": About.TEACHERS, "room": About.ROOMS, "group": About.GROUPS}


class Sitting:
    def __init__(self, session: Session) -> None:
        self.session, self.today = session, today(session.problem.calendar)

    @property
    def problem(self) -> Problem:
        return self.session.problem

    def diary(self) -> Diary:
        return require_dates(Diary(self.problem, self.session.timetable))

    def day(self, text: str | None, after: date | None = None) -> date:
        """With no text, `after` or else today."""
        if text is None:
            return after or self.today
        return date_parsing.near_day(text, self.today, self.problem.calendar, after)

    def span(self, first: str | None, last: str | None) -> tuple[date, date]:
        start = self.day(first)
        if (end := self.day(last, start)) < start:
            raise Invalid(_("The range {range} runs backwards.").format(range=f"{start}..{end}"))
        return start, end

    def since(self, text: str | None) -> date | None:
        """From when edits are to apply; None leaves it to the project."""
        if text in (None, "auto"):
            return None
        self.diary()
        return WHOLE_TERM if text == "start" else self.day(text)

    def apply_from(self, text: str) -> None:
        try:
            self.session.apply_from(self.since(text))
        except Invalid as error:
            raise UsageError(str(error)) from None

    def period(self, text: str) -> int:
        return date_parsing.period(text, self.problem.calendar)

    def find(self, about: About, name: str) -> int:
        return find(name, names_of(self.problem, about))

    def whose(self, arguments: dict[str, Any]) -> Owner | None:
        named = ((about, arguments[flag]) for flag, about in _WHOSE.items())
        return next(
            (Owner(of, self.find(of, name)) for of, name in named if name is not None), None
        )

    def filter(self, arguments: dict[str, Any]) -> Filter:
        by = known_filter(self.problem, typed_filter(arguments))
        return replace(by, owner=self.whose(arguments))

    async def commit(self, edit: Edit) -> None:
        edited = await self.session.edit(edit)
        say(edited.entry.sentence if edited.deltas else _("Nothing is changed."))


def run(
    work: Callable[..., Awaitable[int | None]], read_only: bool, project: Path, **arguments: Any
) -> int | None:
    async def sit() -> int | None:
        async with await Session.open(project, read_only=read_only, carry_on=False) as session:
            return await work(Sitting(session), **arguments)

    require_project(project)
    try:
        return asyncio.run(sit())
    except Invalid as error:
        raise UsageError(str(error)) from None
