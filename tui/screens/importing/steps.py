"""The course of an import in the app. Esc goes back a step, and nothing changes until the last."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from solver.text.language import _
from storage.errors import StorageError
from storage.formats.sheets.report import Level
from storage.session.importing import memory
from storage.session.importing.edit import correct, make
from storage.session.importing.workflow import Importer, kept_recipe
from tui.screens.base import BaseScreen
from tui.screens.dialogs import menu
from tui.screens.importing.review import DifferencesDialog, ReportDialog
from tui.screens.importing.workbench import Workbench

_Result = TypeVar("_Result")


class _Abandoned(Exception):
    pass


async def import_files(screen: BaseScreen, paths: Sequence[Path]) -> bool:
    """Whether the import went through."""
    try:
        await _Import(screen).run(paths)
    except _Abandoned:
        return False
    return True


class _Import:
    def __init__(self, screen: BaseScreen) -> None:
        self._screen, self._app = screen, screen.app

    async def run(self, paths: Sequence[Path]) -> None:
        importer = await self._open(paths)
        kept = importer.recipe
        while importer.found.tables:
            answered = await self._app.ask(Workbench(importer, kept))
            if answered is None:
                raise _Abandoned
            if await self._apply(importer := answered):
                return memory.remember(importer)
        raise StorageError(" ".join(map(str, importer.found.report.remarks(Level.ERROR))))

    async def _open(self, paths: Sequence[Path]) -> Importer:
        session = self._app.session
        own = kept_recipe(session.settings)
        earlier = memory.earlier_layouts(own)
        recipe = replace(own, layouts=(*own.layouts, *earlier))
        importer = await self._work(partial(Importer, paths, recipe, session.problem))
        if used := memory.used(earlier, importer):
            intro = _("You have imported a sheet with these headings before: {file}.")
            ways = [(_("Read it as it was read then"), True), (_("Work it out afresh"), False)]
            way = await self._app.ask(menu(_("Import"), ways, intro.format(file=used[0].file)))
            if way is None:
                raise _Abandoned
            if not way[1]:
                importer.recipe = own
                await self._work(importer.read)
        return importer

    async def _apply(self, importer: Importer) -> bool:
        """False takes the dispatcher back to the sheet."""
        session, adding = self._app.session, False
        while True:
            project = session.problem
            if project is not importer.project:  # someone else has edited it meanwhile
                importer.project = project
                await self._work(importer.read)
                if not importer.found.is_settled:
                    return False
            held = project, dict(session.timetable)
            correction = await self._work(partial(correct, *held, importer.found, adding=adding))
            if not correction.edit.deltas and not adding:
                self._app.say(_("Nothing differs from the project."))
                return True
            step = await self._app.ask(
                DifferencesDialog(correction, None if importer.found.only_amends else adding)
                if project.lessons or importer.found.only_amends
                else ReportDialog(importer.found)
            )
            if step is None:
                return False
            if not step:
                adding = not adding
            elif session.problem is project:
                break
        if correction.edit.deltas:
            await make(correction, session)
        self._app.say(correction.summary)
        return True

    async def _work(self, work: Callable[[], _Result]) -> _Result:
        self._app.say(_("Reading…"))
        try:
            result = await asyncio.to_thread(work)
        finally:
            self._app.say("")
        if self._screen not in self._app.screen_stack:
            raise _Abandoned
        return result
