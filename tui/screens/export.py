"""The export dialog: the timetable to a file, in any format."""

import asyncio
import os
from pathlib import Path

from solver.model import About, Problem, Timetable
from solver.text.language import N_, _, ngettext
from solver.text.sentences import owner_name
from storage.errors import StorageError
from storage.formats import registry
from storage.formats.provenance import is_foreign
from storage.session.session import Session
from tui.actions import BACK, Action
from tui.keys import bind
from tui.screens.dialogs import Confirm, warnings_of
from tui.screens.form_dialog import FormDialog
from tui.widgets.forms.fields import Choice, Text
from tui.widgets.forms.form import Form
from tui.widgets.forms.naming import in_order
from tui.widgets.forms.picking import Pick

_FORMATS = {
    ".xlsx": N_("The grid to print and sign, with sheets by teacher and by room."),
    ".html": N_("One page for the university's site, for phones too."),
    ".ics": N_("Calendars for phones and mail programs. They need bell times and a term start."),
    ".csv": N_("A flat list, with a row for each lesson."),
    ".fet": N_("A file for FET, with the timetable locked."),
    ".sol": N_("A solution in the form of the ITC-2007 competition."),
}
_EVERYONE, _EACH = "everyone", "each"
Whose = tuple[About, int] | str


class ExportForm(Form):
    def __init__(self, session: Session) -> None:
        super().__init__(_("Export"), session.problem)
        self._session = session
        formats = {suffix: suffix[1:] for suffix in (*_FORMATS, *registry.WRITERS)}
        self.format = self.add(Choice(_("Format"), ".xlsx", formats))
        hint = _("A name or a path on this server. An extension that you type sets the format.")
        self.file = self.add(Text(_("File"), "", str, hint, placeholder=lambda: str(self.path)))
        self.whose: Pick[Whose] = self.add(
            Pick(
                _("Whose"),
                (),
                self._owners,
                self._owner,
                single=True,
                empty=self._owner(_EVERYONE),
            )
        )
        self.whose.shown = lambda: self.path.suffix.lower() == ".ics"

    def _owners(self) -> list[Whose]:
        sorts = About.GROUPS, About.TEACHERS, About.ROOMS
        owners = ((about, key) for about in sorts for key in in_order(self.problem, about.value))
        return [_EVERYONE, _EACH, *owners]

    def _owner(self, whose: Whose) -> str:
        if isinstance(whose, tuple):
            return owner_name(self.problem, *whose)
        if whose == _EACH:
            return _("a file for each group, teacher and room")
        return _("everyone, in one file")

    @property
    def path(self) -> Path:
        typed, project = self.file.value(), self._session.path
        stem = project.stem if project else "timetable"
        if project and self.format.value() in registry.READERS:
            stem += "-timetable"  # load.db may have been made from load.xlsx beside it
        if not typed:
            return (project.parent if project else Path()) / (stem + self.format.value())
        typed = os.path.expanduser(typed)
        if os.path.isdir(typed):
            typed = os.path.join(typed, stem)
        named = Path(typed).suffix.lower() in registry.WRITERS
        return Path(typed if named else typed + self.format.value())

    def preview(self) -> str:
        said = _(_FORMATS.get(self.path.suffix.lower(), ""))
        if missing := len(self.problem.lessons) - len(self._session.timetable):
            text = ngettext(
                "{count} lesson is not placed.", "{count} lessons are not placed.", missing
            )
            return f"{said} {text.format(count=missing)}"
        return said


def _write(
    problem: Problem, timetable: Timetable, path: Path, whose: Whose
) -> tuple[str, list[str]]:
    """What was written, and a warning for each thing that the format left out."""
    if whose == _EACH:
        warnings: list[str] = []
        count = len(registry.export_calendars(problem, timetable, path, warn=warnings.append))
        text = ngettext(
            "Wrote {count} calendar to {folder}", "Wrote {count} calendars to {folder}", count
        )
        return text.format(count=count, folder=path.absolute().parent), warnings
    options = {} if whose == _EVERYONE else {"only": whose}
    warnings = registry.export(problem, timetable, path, **options)
    return _("Wrote {file}").format(file=path.absolute()), warnings


class ExportDialog(FormDialog):
    BINDINGS = bind("export", Action("accept", "enter", N_("Write the file"), N_("export")), BACK)
    GUARDED = False

    def __init__(self) -> None:
        self._form = ExportForm(self.session)
        super().__init__(self._form)

    async def save(self, form: Form) -> None:
        form, session = self._form, self.session
        path = form.path
        whose = next(iter(form.whose.read()), _EVERYONE) if form.whose.shown() else _EVERYONE
        try:
            registry.check_output(path)
        except StorageError as error:
            raise form.file.refuse(str(error)) from None
        if whose == _EACH:
            taken = any(name.startswith(f"{path.stem}-") for name in _calendars(path.parent))
            question = _("Calendars named like {file} exist. Replace them?")
        elif is_foreign(path):
            taken = True
            question = _("{file} is not an export of Opora's. Replace it, and keep a backup?")
        else:
            taken, question = os.path.exists(path), _("{file} exists. Replace it?")
        if taken and not await self.app.ask(Confirm(_("Export"), question.format(file=path))):
            return
        said, warnings = await asyncio.to_thread(
            _write, session.problem, dict(session.timetable), path, whose
        )
        self.dismiss()
        self.app.say(said)
        if warnings:
            self.app.push_screen(warnings_of(warnings))


def _calendars(folder: Path) -> list[str]:
    return [path.name for path in folder.glob("*.ics")]
