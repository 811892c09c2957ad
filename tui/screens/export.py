"""The export dialog: the timetable to a file, in any format."""

import asyncio
from pathlib import Path
from typing import Any

from solver.model import Problem, Timetable
from solver.text.language import N_, _, ngettext
from storage.errors import StorageError
from storage.formats import registry
from storage.formats.provenance import is_foreign
from storage.session.headings import remembering
from storage.session.publishing import published, publishing
from tui.actions import BACK, Action
from tui.keys import bind
from tui.screens.dialogs import Confirm, warnings_of
from tui.screens.form_dialog import FormDialog
from tui.widgets.forms.export import ExportForm
from tui.widgets.forms.form import Form


def _write(
    problem: Problem, timetable: Timetable, path: Path, each: bool, options: dict[str, Any]
) -> tuple[str, list[str]]:
    """What was written, and a warning for each backup and each thing that was left out."""
    if each:
        warnings: list[str] = []
        written = registry.export_calendars(
            problem, timetable, path, warn=warnings.append, **options
        )
        count = len(written)
        text = ngettext(
            "Wrote {count} calendar to {folder}", "Wrote {count} calendars to {folder}", count
        )
        return text.format(count=count, folder=path.absolute().parent), warnings
    warnings = registry.export(problem, timetable, path, **options)
    return _("Wrote {file}").format(file=path.absolute()), warnings


def _question(path: Path, each: bool) -> str:
    if each:
        taken = any(one.name.startswith(f"{path.stem}-") for one in path.parent.glob("*.ics"))
        return _("Calendars named like {file} exist. Replace them?") * taken
    if is_foreign(path):
        return _("{file} is not an export of Opora's. Replace it, and keep a backup?")
    return _("{file} exists. Replace it?") * path.exists()


class ExportDialog(FormDialog):
    BINDINGS = bind("export", Action("accept", "enter", N_("Write the file"), N_("export")), BACK)
    GUARDED = False

    def __init__(self) -> None:
        self._form = ExportForm(self.session)
        super().__init__(self._form)

    async def save(self, form: Form) -> None:
        form, session = self._form, self.session
        path, each, within, heading = form.path, form.is_each, form.within, form.heading
        try:
            registry.check_output(path)
        except StorageError as error:
            raise form.file.refuse(str(error)) from None
        question = _question(path, each).format(file=path)
        if question and not await self.app.ask(Confirm(_("Export"), question)):
            return
        options: dict[str, Any] = {"within": within, "heading": heading}
        if form.room_column.shown():
            options["room_column"] = form.room_column.value()
        problem, suffix = session.problem, path.suffix.lower()
        if form.dated.shown():
            options["dated"] = form.dated.value()
        if suffix == ".ics":
            options["published"] = published(problem, session.settings)
        said, warnings = await asyncio.to_thread(
            _write, problem, dict(session.timetable), path, each, options
        )
        changes = {**remembering(session.problem, session.settings, within, heading)}
        if suffix not in registry.WHOLE_TERM:
            changes |= publishing(problem, session.settings, options.get("published"))
        if changes and not session.read_only:
            await session.set_settings(changes)
        self.dismiss()
        self.app.say(said)
        if warnings:
            self.app.push_screen(warnings_of(warnings))
