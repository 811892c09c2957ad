"""The dialog round a form: it checks the fields, sends the edit, and loses nothing typed."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Any, ClassVar

from textual.app import ComposeResult

from solver.text.language import N_, _
from storage.errors import StorageError
from storage.session.planning import concerns_search
from tui.actions import BACK, Action
from tui.keys import bind
from tui.parsing import Invalid
from tui.screens.base import Dialog
from tui.screens.dialogs import UNSAVED, Confirm
from tui.screens.painting import choose_slots
from tui.widgets.forms.fields import Slots
from tui.widgets.forms.form import Form
from tui.widgets.forms.view import FormView
from tui.widgets.preview import outlook_span

_DWELL = 0.5  # seconds without a key before the edit is planned, which slows typing


class FormDialog(Dialog[None]):
    """A form that adds rows stays open for the next one until Esc, so an Enter too many can
    never turn the next entry into commands."""

    BINDINGS = bind(
        "form",
        Action("accept", "enter", N_("Save what is in the form"), N_("save")),
        Action("paint", "space", N_("Mark the slots on the week"), N_("week")),
        BACK,
    )
    is_form = True
    AUTO_FOCUS = ""  # the form gives the focus to its first field
    GUARDED: ClassVar[bool] = True  # Esc asks before it drops what was typed
    DEFAULT_CSS = "FormDialog.wide > #dialog { width: 100; max-width: 95%; }"

    def __init__(self, form: Form, start: int = 0) -> None:
        super().__init__(form.title, classes="wide")
        self.view = FormView(form, start)
        self._repeated = False

    def body(self) -> ComposeResult:
        yield self.view

    def on_resize(self) -> None:
        self.view.update()

    def on_form_view_changed(self) -> None:
        if self.session.timetable and type(self).save is FormDialog.save:
            # Not a coroutine yet: the next key may cancel the worker before it begins.
            work: Callable[[], Coroutine[Any, Any, Any]] = self._foresee
            self.run_worker(work, exclusive=True)

    async def _foresee(self) -> None:
        """Say what saving would move and cost, once the fields make an edit."""
        await asyncio.sleep(_DWELL)
        view, form = self.view, self.view.form
        errors = [(field, field.error) for field in form.fields]
        with suppress(Invalid, StorageError):  # saving will say what is wrong
            try:
                for field in form.shown:
                    field.read()
                edit = form.edit() if view.touched and not self.busy else None
            finally:
                for field, error in errors:
                    field.error = error
            if edit and concerns_search((preview := await self.session.preview(edit)).plan.effect):
                view.outlook = outlook_span(preview, await self.session.penalties(preview))
                view.repaint()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "paint" or isinstance(self.view.field, Slots)

    def action_paint(self) -> None:
        if isinstance(self.view.field, Slots):
            self.app.attempt(self._paint(self.view.field))

    async def _paint(self, field: Slots) -> None:
        slots = await choose_slots(self.app, field.label, field.calendar(), field.value())
        if slots is not None:
            field.slots = slots
            self.view.changed()

    def action_accept(self) -> None:
        if self._repeated and not self.view.touched:
            return
        if not self.busy:
            self.busy = True
            self.app.attempt(self._try())

    def action_back(self) -> None:
        again = _(UNSAVED)
        if self.GUARDED and self.view.touched and self.view.message[0] != again:
            self.view.message = again, "warn"
            self.view.update()
        else:
            self.dismiss()

    async def _try(self) -> None:
        view, form = self.view, self.view.form
        form.problem = self.session.problem
        view.field.leave()
        for field in form.shown:
            field.error = ""
            with suppress(Invalid):
                field.read()
        view.message = saving = _("Saving…"), "muted"
        view.repaint()
        try:
            if not any(field.error for field in form.shown):
                await self.save(form)
        except (Invalid, StorageError) as error:
            if not any(field.error for field in form.shown):
                view.message = str(error), "bad"
        self.busy = False
        if not self.is_attached or self not in self.app.screen_stack:
            return
        if view.message == saving:
            view.message = ("", "")
        if wrong := next((field for field in view.form.shown if field.error), None):
            view.go(wrong)
        view.update()

    async def save(self, form: Form) -> None:
        edit = form.edit()
        if warning := form.warning(edit):
            if not await self.app.ask(Confirm(form.title, warning)):
                return
            form.problem = self.session.problem
            edit = form.edit()
        if all(delta.before == delta.after for delta in edit.deltas):
            self.dismiss()
            return
        edited = await self.session.edit(edit)
        form.problem = self.session.problem
        if (following := form.following(edited)) is None:
            self.dismiss()
        else:
            self._repeated = True
            self.view.load(following)
            self.view.message = _("Added. Type the next one, or press Esc to finish."), "good"
