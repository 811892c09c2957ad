"""What exports and edits of the weekly timetable say and remember about dates."""

import asyncio
from contextlib import suppress
from pathlib import Path

from solver.dated.standing import stale_changes
from solver.dated.wording import stale_warning
from solver.model import Problem, Timetable
from solver.model.meetings import Diary
from solver.text.dates import applying_name
from solver.text.language import _
from storage.errors import StorageError
from storage.formats.published import Published
from storage.project.opening import is_current
from storage.project.settings import Settings
from storage.session.publishing import publishing
from storage.session.session import Session
from tui.cli.console import note, warn


def note_export(
    project: Path, problem: Problem, settings: Settings, calendars: Published | None
) -> None:
    """A project that cannot be written, or only by upgrading it, is left as it is."""

    async def write() -> None:
        if await is_current(project):
            async with await Session.open(project, carry_on=False) as session:
                await session.set_settings(publishing(problem, session.settings, calendars))

    if publishing(problem, settings, calendars):
        with suppress(StorageError):
            asyncio.run(write())


def say_what_dates_keep(session: Session) -> None:
    """After a run or an import."""
    if since := session.applies_from:
        note(applying_name(since))
    warn_of_stale(session.problem, session.timetable)


def warn_of_stale(problem: Problem, timetable: Timetable) -> None:
    if problem.changes and (stale := stale_changes(Diary(problem, timetable))):
        warn(_("{warning}. See 'opora changes'.").format(warning=stale_warning(len(stale))))
