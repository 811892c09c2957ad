"""The course of an import in the app. Esc at any step abandons it, and nothing has changed."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from solver.model.limits import MOST_DAYS, MOST_PERIODS
from solver.text.language import _
from storage.formats.sheets.places import where_first
from storage.session.importing.edit import correct, make
from storage.session.importing.workflow import Importer, kept_recipe
from tui.screens.base import Answer, BaseScreen, Dialog
from tui.screens.dialogs import Prompt, menu
from tui.screens.importing.review import DifferencesDialog, Next, ReportDialog

_Result = TypeVar("_Result")


class _Abandoned(Exception):
    pass


async def import_files(screen: BaseScreen, paths: Sequence[Path]) -> bool:
    """Whether the import went through."""
    try:
        await _Import(screen, paths).run()
    except _Abandoned:
        return False
    return True


class _Import:
    _importer: Importer

    def __init__(self, screen: BaseScreen, paths: Sequence[Path]) -> None:
        self._screen, self._app, self._paths = screen, screen.app, paths
        self._project = screen.session.problem

    async def run(self) -> None:
        recipe = kept_recipe(self._app.session.settings)
        self._importer = await self._work(partial(Importer, self._paths, recipe, self._project))
        while True:
            await self._ask_questions()
            step = await self._ask(ReportDialog(self._importer.found, self._first))
            if step is Next.GO_ON:
                return await self._apply()
            await (self._ask_week() if step is Next.WEEK else self._work(self._importer.open))

    @property
    def _first(self) -> bool:
        return not self._project.lessons

    async def _ask_questions(self) -> None:
        importer = self._importer
        while unanswered := [
            asked.question
            for key, asked in importer.found.report.questions.asked.items()
            if key not in importer.recipe.answers and (asked.is_doubt or key.startswith("same:"))
        ]:
            question = unanswered[0]
            outcomes = await self._work(partial(importer.outcomes, [question]))
            choices = [
                (" → ".join(filter(None, (text, outcomes.get((question.key, value))))), value)
                for value, text in question.answers
            ]
            intro = f"{question.text}\n{where_first(question.places)}"
            _text, value = await self._ask(menu(_("A question"), choices, intro))
            await self._work(partial(importer.answer, {question.key: value}))

    async def _ask_week(self) -> None:
        calendar = (self._importer.found.problem or self._project).calendar
        answers = []
        for question, now, most in (
            (_("Days a week:"), len(calendar.days), MOST_DAYS),
            (_("Pairs a day:"), len(calendar.periods), MOST_PERIODS),
        ):
            prompt = Prompt(_("The week"), question, partial(_count, most=most), str(now))
            if (answer := await self._app.ask(prompt)) is None:
                return
            answers.append(answer)
        await self._work(partial(self._importer.set_week, *answers))

    async def _apply(self) -> None:
        session, importer, adding = self._app.session, self._importer, False
        while True:
            if session.problem is not self._project:  # someone else has edited it meanwhile
                self._project = importer.project = session.problem
                await self._work(importer.read)
                if not importer.found.is_settled:
                    await self._ask(ReportDialog(importer.found, self._first))
                    raise _Abandoned
            held = self._project, dict(session.timetable)
            correction = await self._work(partial(correct, *held, importer.found, adding=adding))
            if self._first or (not correction.edit.deltas and not adding):
                break
            if await self._ask(DifferencesDialog(correction, adding)) is Next.OTHER_WAY:
                adding = not adding
            elif session.problem is self._project:
                break
        if correction.edit.deltas:
            await make(correction, session)
            self._app.say(correction.summary)
        else:
            self._app.say(_("Nothing differs from the project."))

    async def _work(self, work: Callable[[], _Result]) -> _Result:
        self._app.say(_("Reading…"))
        result = await asyncio.to_thread(work)
        self._app.say("")
        if self._screen not in self._app.screen_stack:
            raise _Abandoned
        return result

    async def _ask(self, dialog: Dialog[Answer]) -> Answer:
        answer = await self._app.ask(dialog)
        if answer is None:
            raise _Abandoned
        return answer


def _count(text: str, most: int) -> int:
    if not (text.isdecimal() and len(text) < 4 and 1 <= int(text) <= most):
        raise ValueError(_("Give a whole number from 1 to {most}.").format(most=most))
    return int(text)
