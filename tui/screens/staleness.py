"""Saying that an edit or a run has left changes on dates stale."""

import asyncio

from solver.dated.standing import stale_changes
from solver.dated.wording import stale_warning
from solver.model.meetings import Diary
from solver.text.language import _
from storage.project.records import Effect
from storage.session.notices import Edited
from storage.session.planning import concerns_search
from tui.screens.host import Host


def warn_of_stale(app: Host, edited: Edited | None) -> None:
    """It adds to the news. With no edit, a run has ended."""
    session = app.session
    weekly = edited is None or concerns_search(Effect(deltas=edited.deltas, moves=edited.moves))

    async def count(diary: Diary, news: str) -> None:
        if stale := await asyncio.to_thread(stale_changes, diary):
            warning = _("{warning}: see Dates (8), Changes").format(
                warning=stale_warning(len(stale))
            )
            app.say(" · ".join(filter(None, (news, warning))), "badge-warn")

    if weekly and session.problem.changes:
        app.attempt(count(Diary(session.problem, session.timetable), app.news[0]))
