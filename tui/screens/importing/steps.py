"""The course of an import in the app. Esc at any step abandons it, and nothing has changed."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from solver.model.limits import MOST_DAYS, MOST_PERIODS
from solver.text.language import _
from storage.errors import InputError
from storage.formats.load.files.opening import open_files
from storage.formats.load.files.sheet import Sheet
from storage.formats.load.reader import Choices, Load, read_load, term_name
from storage.formats.load.report import Place
from storage.formats.load.tables.header import Content, find_table
from storage.formats.load.twins import spellings
from storage.session.edits.loads import correct
from tui.screens.base import Answer, BaseScreen, Dialog
from tui.screens.dialogs import Prompt, menu
from tui.screens.importing import memory
from tui.screens.importing.mapping import MappingDialog
from tui.screens.importing.review import DifferencesDialog, Next, ReportDialog
from tui.screens.importing.twins import TwinsDialog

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
    def __init__(self, screen: BaseScreen, paths: Sequence[Path]) -> None:
        self._screen, self._app, self._paths = screen, screen.app, paths
        self._choices = Choices()
        self._sheets: list[Sheet] = []
        self._unopened: list[InputError] = []
        self._project = screen.session.problem

    async def run(self) -> None:
        load = await self._open()
        while (step := await self._ask(ReportDialog(load, self._first))) is not Next.GO_ON:
            if step is Next.WEEK:
                await self._ask_week(load)
                load = await self._read()
            else:
                load = await self._open()
        await self._apply(load)

    @property
    def _first(self) -> bool:
        return not self._project.lessons

    async def _open(self) -> Load:
        self._sheets, self._unopened = await self._work(partial(open_files, self._paths))
        await self._map_columns()
        load = await self._read()
        if load.terms:
            intro = _("The load holds several terms, and a project is for one.")
            terms = [(term_name(term), term) for term in load.terms]
            _name, term = await self._ask(menu(_("Which term?"), terms, intro))
            self._choices = replace(self._choices, term=term)
            load = await self._read()
        if load.problem and load.twins and (twins := await self._ask(TwinsDialog(load.twins))):
            merged = {**self._choices.spellings, **spellings(twins)}
            self._choices = replace(self._choices, spellings=merged)
            load = await self._read()
        return load

    async def _map_columns(self) -> None:
        """Once for all the sheets that have the same headings."""
        shown = [one for one in self._sheets if not one.hidden and any(map(any, one.rows))]
        tables = await self._work(lambda: [find_table(sheet, {}) for sheet in shown])
        answers: dict[str, dict[str, str]] = {}
        by_sheet: dict[Place, dict[str, str]] = {}
        for table in tables:
            if table.content is Content.LOAD and len(table.headings) > 2:
                layout = memory.layout_of(table)
                if layout not in answers:
                    answers[layout] = await self._ask(MappingDialog(table, memory.recall(layout)))
                    memory.remember(layout, answers[layout])
                by_sheet[table.sheet.place()] = answers[layout]
        self._choices = replace(self._choices, sheet_columns=by_sheet)

    async def _ask_week(self, load: Load) -> None:
        calendar = (load.problem or self._project).calendar
        answers = []
        for question, now, most in (
            (_("Days a week:"), len(calendar.days), MOST_DAYS),
            (_("Pairs a day:"), len(calendar.periods), MOST_PERIODS),
        ):
            prompt = Prompt(_("The week"), question, partial(_count, most=most), str(now))
            if (answer := await self._app.ask(prompt)) is None:
                return
            answers.append(answer)
        self._choices = replace(self._choices, days=answers[0], periods=answers[1])

    async def _apply(self, load: Load) -> None:
        session, adding = self._app.session, False
        while True:
            if session.problem is not self._project:  # someone else has edited it meanwhile
                load = await self._read()
                if load.problem is None:
                    await self._ask(ReportDialog(load, self._first))
                    raise _Abandoned
            held = self._project, dict(session.timetable)
            correction = await self._work(partial(correct, *held, load, adding=adding))
            if self._first or (not correction.edit.deltas and not adding):
                break
            if await self._ask(DifferencesDialog(correction, adding)) is Next.OTHER_WAY:
                adding = not adding
            elif session.problem is self._project:
                break
        if correction.edit.deltas:
            await self._app.session.edit(correction.edit)
            self._app.say(correction.summary)
        else:
            self._app.say(_("Nothing differs from the project."))

    def _read(self) -> Awaitable[Load]:
        self._project = self._app.session.problem
        given = self._sheets, self._choices, self._project, self._unopened
        return self._work(partial(read_load, *given))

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
