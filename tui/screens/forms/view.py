"""The widget that shows a form and takes its keys."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from rich.cells import cell_len
from textual import events

from solver.text.language import N_
from tui.actions import Action
from tui.parsing import Invalid
from tui.screens.forms.fields import Field, Slots
from tui.screens.forms.form import Form
from tui.screens.forms.painter import choose_slots
from tui.widgets.sheet import Sheet
from tui.widgets.text import Line, fit, fit_line, paragraph, plain

if TYPE_CHECKING:
    from tui.app import Opora

_FOOT = 5  # lines under the fields, for a rule, the hint and the preview; a list drops over them


class FormView(Sheet, can_focus=True):
    ACTIONS = (
        Action("field(1)", "tab", N_("Next field"), N_("next field"), motion=True),
        Action("field(-1)", "shift+tab", N_("Previous field"), motion=True),
    )
    takes_letters = True
    app: "Opora"

    def __init__(self, form: Form, start: int = 0) -> None:
        super().__init__()
        self.waiting: list[Callable[[], None]] | None = None  # keys typed during a save
        self.load(form, start)

    def load(self, form: Form, start: int = 0) -> None:
        self.form = form
        self.field: Field[Any] = form.shown[start]
        self.field.enter()
        self.touched = False
        self.message = ("", "")  # shown in place of the hint, until the next key
        self._top = 0
        self._rows: list[Field[Any]] = []  # the field on each line

    def go(self, field: Field[Any]) -> None:
        self.field.leave()
        self.field = field
        field.enter()
        self.update()

    def update(self) -> None:
        lines, _owners = self._laid_out(self.size.width or self.app.size.width)
        # One line is spare, so that the first error does not move the box.
        tall = max(len(lines), len(self.form.shown) + 1) + _FOOT
        self.styles.height = min(tall, self.app.size.height - 4)
        self.repaint()

    def on_mount(self) -> None:
        self.update()

    def in_turn(self, act: Callable[[], None]) -> None:
        """A quick typist is into the next row before this one is saved. Those keys wait."""
        if self.waiting is None:
            act()
        else:
            self.waiting.append(act)

    def action_field(self, step: int) -> None:
        self.in_turn(partial(self._step, step))

    def _step(self, step: int) -> None:
        self.field.leave()
        if self.touched:
            with suppress(Invalid):
                self.field.read()
        shown = self.form.shown
        self.message = ("", "")
        self.go(shown[(shown.index(self.field) + step) % len(shown)])

    def press(self, key: str) -> bool:
        """Offer a key to the field under the cursor."""
        if not self.field.press(key):
            return False
        self.changed()
        return True

    def changed(self) -> None:
        self.touched, self.message, self.field.error = True, ("", ""), ""
        self.update()

    def on_key(self, event: events.Key) -> None:
        event.stop()
        event.prevent_default()
        self.in_turn(partial(self._key, event))

    def _key(self, event: events.Key) -> None:
        if event.is_printable and event.character:
            self._write(event.character)
        elif not self.press(event.key) and event.key in ("up", "down"):
            self._step(1 if event.key == "down" else -1)

    def on_paste(self, event: events.Paste) -> None:
        self.in_turn(partial(self._write, plain(event.text).strip()))

    def _write(self, letters: str) -> None:
        if isinstance(self.field, Slots):
            self.app.attempt(self._paint(self.field))
        else:
            self.field.write(letters)
            self.changed()

    async def _paint(self, field: Slots) -> None:
        slots = await choose_slots(self.app, field.label, field.calendar(), field.value())
        if slots is not None:
            field.slots = slots
            self.changed()

    def on_click(self, event: events.Click) -> None:
        if event.y < len(self._rows) and self.waiting is None:
            field = self._rows[event.y]
            if field is self.field and not field.press("right"):
                self._write(" ")
            self.go(field)

    def _margin(self, width: int) -> int:
        return min(max(cell_len(field.label) for field in self.form.shown) + 4, width * 2 // 5)

    def _laid_out(self, width: int) -> tuple[list[Line], list[Field[Any]]]:
        """The fields' lines, and whose each is."""
        margin = self._margin(width)
        lines: list[Line] = []
        owners: list[Field[Any]] = []
        for field in self.form.shown:
            lines += self._field(field, margin, width)
            owners += [field] * (len(lines) - len(owners))
        return lines, owners

    def draw(self, width: int, height: int) -> list[Line]:
        (lines, owners), margin = self._laid_out(width), self._margin(width)
        room = max(1, height - _FOOT)
        at, tall = owners.index(self.field), owners.count(self.field)
        self._top = min(at, max(0, at + tall - room, min(self._top, len(lines) - room)))
        more = "↑" * (self._top > 0) + "↓" * (self._top + room < len(lines))
        self._rows = owners[self._top : self._top + room]
        lines = lines[self._top : self._top + room]
        lines += [[]] * (room - len(lines))
        lines += [[("─" * (width - len(more)), "faint"), (more, "key")], *self._foot(width)]
        lines += [[]] * (height - len(lines))
        below = at - self._top + tall
        for y, line in enumerate(self.field.menu(width - margin, min(8, height - below)), below):
            lines[y] = [*fit_line(lines[y][:2] if y < room else [], margin), *line]
        return lines

    def _field(self, field: Field[Any], margin: int, width: int) -> list[Line]:
        here = field is self.field
        ink = "bad" if field.error else "strong accent" if here else "muted"
        value = fit_line(field.spans(width - margin, here), width - margin)
        if here:
            value = [(text, f"bar {inks}") for text, inks in value]
        line = [("› " if here else "  ", ink), (fit(field.label, margin - 3) + " ", ink), *value]
        lead = (" " * (margin - 2) + "! ", "bad")
        return [line, *(paragraph(field.error, width, "bad", lead) if field.error else ())]

    def _foot(self, width: int) -> list[Line]:
        text, ink = self.message if self.message[0] else (self.field.hint, "muted")
        hint = paragraph(text, width, ink) if text else []
        preview = self.form.preview() if ink != "bad" else ""
        said = paragraph(preview, width, "strong") if preview else []
        return [*said[: _FOOT - 2], *hint][: _FOOT - 1]
