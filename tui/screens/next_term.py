"""The dialog that starts the next term's project."""

import os
from pathlib import Path

from solver.model import Problem
from solver.text.language import _
from storage.errors import StorageError
from storage.session.next_term import NextTerm, create_next_term, next_term
from tui import parsing
from tui.screens.form_dialog import FormDialog
from tui.widgets.forms.fields import Text, yes_or_no
from tui.widgets.forms.form import Form
from tui.widgets.forms.people import year_of_study

_MOST_SHOWN = 300  # characters of the report, which may name every group that finishes


class NextTermForm(Form):
    def __init__(self, problem: Problem, folder: Path) -> None:
        super().__init__(_("Next term"), problem)
        self._folder = folder
        hint = _("The new project, beside this one. This one stays as it is.")
        self.file = self.add(Text(_("File"), "", parsing.required, hint))
        self.name = self.add(Text(_("Name"), "", str, placeholder=lambda: self.path.stem))
        hint = _("The first day of teaching, such as 2027-09-01 or 1.9.2027. Its week is odd.")
        self.start = self.add(
            Text(_("Term start"), None, lambda text: parsing.day(text) if text else None, hint)
        )
        hint = _("Say no from autumn to spring.")
        self.move_up = self.add(yes_or_no(_("Groups move up"), True, hint))
        hint = _("Groups in this year or above finish. Default: judged by the programmes.")
        self.last = self.add(Text(_("Last year"), 0, year_of_study, hint, text=""))
        self.last.shown = self.move_up.value
        self._reports: dict[tuple[bool, int], str] = {}

    @property
    def path(self) -> Path:
        typed = os.path.expanduser(self.file.peek(""))
        return self._folder / (typed if typed.lower().endswith(".db") else f"{typed}.db")

    def term(self) -> NextTerm:
        name, start = self.name.value() or self.path.stem, self.start.peek(None)
        move_up, last = self.move_up.value(), self.last.peek(0)
        return next_term(self.problem, name, start, move_up=move_up, last=last)

    def preview(self) -> str:
        if (asked := (self.move_up.value(), self.last.peek(0))) not in self._reports:
            try:
                self._reports[asked] = " ".join(self.term().report)
            except StorageError as error:
                self._reports[asked] = str(error)
        text = self._reports[asked]
        return text[:_MOST_SHOWN] + "…" * (len(text) > _MOST_SHOWN)


class NextTermDialog(FormDialog):
    def __init__(self) -> None:
        path = self.session.path
        self._form = NextTermForm(self.session.problem, path.parent if path else Path())
        super().__init__(self._form)

    async def save(self, form: Form) -> None:
        path = self._form.path
        if os.path.lexists(path):
            raise self._form.file.refuse(_("It already exists."))
        await create_next_term(path, self._form.term(), self.session.settings)
        self.dismiss()
        text = _("Created {file}. Open it with 'opora open', and press i to import the new load.")
        self.app.say(text.format(file=path))
