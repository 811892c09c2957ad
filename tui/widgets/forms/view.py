"""The widget that shows a form and takes its keys.

It draws the labels and values itself, and moves one Input and one list to the field under the
cursor. So a form opens at once, where a widget for each field would have to be mounted first.
"""

from contextlib import suppress
from typing import Any

from rich.cells import cell_len
from textual import events
from textual.app import ComposeResult
from textual.geometry import Region
from textual.message import Message
from textual.suggester import Suggester
from textual.widget import Widget

from solver.text.language import N_, _
from tui.actions import Action
from tui.keys import bind
from tui.parsing import Invalid
from tui.widgets.canvas import Canvas
from tui.widgets.forms.fields import Choice, Field, Typed
from tui.widgets.forms.form import Form
from tui.widgets.forms.picking import Option, Pick
from tui.widgets.rows import Column, RowList
from tui.widgets.search import TextLine
from tui.widgets.text import Line, clip, fit, fit_line, paragraph, plain, width_of

_FOOT = 5  # lines under the fields, for a divider, the hint and the preview
_LIST_ROWS = 8


class _Completer(Suggester):
    def __init__(self, line: "_FieldLine") -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._line = line

    async def get_suggestion(self, value: str) -> str | None:
        return self._line.completion or None


class _FieldLine(TextLine):
    """The Input in which the field under the cursor is typed."""

    def __init__(self) -> None:
        super().__init__(select_on_focus=False)
        self.field: Typed[Any] | None = None
        self.suggester = _Completer(self)

    @property
    def completion(self) -> str:
        typing_on = self.cursor_at_end and self.selection.is_empty
        return self.field.completion(self.value) if self.field and typing_on else ""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """With no text to delete, those keys go on to the names that are already chosen."""
        return bool(self.value) or not action.startswith("delete")

    def action_cursor_right(self, select: bool = False) -> None:
        # The Input's own suggestion is found by a worker, which a quick key would outrun.
        if not select and (completion := self.completion):
            self.replace(completion, 0, len(self.value))
        else:
            super().action_cursor_right(select)


class FormView(Canvas, can_focus=True):
    BINDINGS = bind(
        "fields",
        Action("take", "enter", N_("Choose the row"), N_("choose")),
        Action("close_list", "escape", N_("Close the list"), N_("close the list")),
        Action("browse(-1)", "up", N_("Previous row")),
        Action("browse(1)", "down", N_("Next row")),
        Action("browse(-5)", "pageup", N_("Previous page")),
        Action("browse(5)", "pagedown", N_("Next page")),
        Action("field(1)", "tab down", N_("Next field"), N_("next field")),
        Action("field(-1)", "shift+tab up", N_("Previous field")),
        Action("turn(1)", "right space", N_("Next choice")),
        Action("turn(-1)", "left", N_("Previous choice")),
        Action("drop(False)", "backspace delete ctrl+w", N_("Remove the last name")),
        Action("drop(True)", "ctrl+u", N_("Remove all the names")),
    )

    class Changed(Message):
        """A field has another value."""

    DEFAULT_CSS = """
    FormView > * { position: absolute; }
    FormView > RowList { background: $panel; border-left: solid $frame; }
    """

    def __init__(self, form: Form, start: int = 0) -> None:
        super().__init__()
        self._line = _FieldLine()
        self._list: RowList[Option[Any]] = RowList(
            self._cells, (Column(width=1), Column()), empty=_("Nothing matches.")
        )
        self._list.can_focus, self._list.always_lit, self._list.display = False, True, False
        self.form, self.field = form, form.shown[start]
        self.touched = False
        self.message = ("", "")  # shown in place of the hint, until the next key
        self.outlook = ("", "")  # what saving would do to the timetable
        self._top = 0
        self._agreed = ""  # the text that the field and the Input last both had

    def compose(self) -> ComposeResult:
        yield self._line
        yield self._list

    def on_mount(self) -> None:
        self._enter(self.field)

    def on_resize(self) -> None:
        self.update()

    def load(self, form: Form) -> None:
        self.form, self.touched, self.outlook = form, False, ("", "")
        self._enter(form.shown[0])

    def go(self, field: Field[Any]) -> None:
        self.field.leave()
        self._enter(field)

    def _enter(self, field: Field[Any]) -> None:
        self.field, line = field, self._line
        field.enter()
        line.field = field if isinstance(field, Typed) else None
        line.value = self._agreed = line.field.text if line.field else ""
        line.select_all()  # so that typing replaces what the field holds
        self.update()

    def changed(self) -> None:
        self.touched, self.message, self.field.error = True, ("", ""), ""
        self.outlook = ("", "")
        self.post_message(self.Changed())
        self.update()

    # Keys and the mouse.

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("take", "close_list", "browse"):
            return isinstance(self.field, Pick) and self.field.is_open
        if action == "drop":
            return isinstance(self.field, Pick)
        return action != "turn" or isinstance(self.field, Choice)

    def check_consume_key(self, key: str, character: str | None = None) -> bool:
        is_letter = character is not None and character.isprintable() and character != " "
        return is_letter and isinstance(self.field, Choice)

    def on_key(self, event: events.Key) -> None:
        event.stop()
        if event.character and isinstance(self.field, Choice):
            self.field.write(event.character)
            self.changed()

    def on_input_changed(self) -> None:
        if isinstance(self.field, Typed) and self._line.value != self._agreed:
            self._agreed = self._line.value
            self.field.write(self._agreed)
            self.changed()

    def action_field(self, step: int) -> None:
        self.field.leave()
        if self.touched:
            self.post_message(self.Changed())  # leaving a list takes its row
            with suppress(Invalid):
                self.field.read()
        shown = self.form.shown
        self.message = ("", "")
        self._enter(shown[(shown.index(self.field) + step) % len(shown)])

    def action_turn(self, step: int) -> None:
        if isinstance(self.field, Choice):
            self.field.turn(step)
            self.changed()

    @property
    def _pick(self) -> Pick[Any]:
        assert isinstance(self.field, Pick)  # or the action would be withdrawn
        return self.field

    def action_take(self) -> None:
        self._pick.take()
        self.changed()

    def action_close_list(self) -> None:
        self._pick.close()
        self.changed()

    def action_drop(self, every: bool) -> None:
        self._pick.drop(every=every)
        self.changed()

    def action_browse(self, rows: int) -> None:
        self._list.action_move(rows)

    def on_row_list_highlighted(self) -> None:
        if isinstance(self.field, Pick) and self.field.is_open:
            self.field.current = self._list.current

    def on_row_list_chosen(self) -> None:
        if self.check_action("take", ()):
            self.action_take()

    def on_click(self, event: events.Click) -> None:
        owners = self._laid_out(self.size.width)[1][self._top :][: self.size.height - _FOOT]
        if event.widget not in self.children and event.y < len(owners):
            if owners[event.y] is not self.field:
                self.go(owners[event.y])
            elif not isinstance(self.field, Typed):
                self.app.simulate_key("space")
        self.update()  # the click may have taken the focus from the Input

    # Drawing.

    def update(self) -> None:
        """Fit the box to the fields, and bring the Input and the list to the cursor."""
        field, line, width = self.field, self._line, self.size.width or self.app.size.width
        owners, margin = self._laid_out(width)[1], self._margin(width)
        # One line is spare, so that the first error does not move the box.
        height = max(len(owners), len(self.form.shown) + 1) + _FOOT
        self.styles.height = height = min(height, self.app.size.height - 4)
        room, at, tall = max(1, height - _FOOT), owners.index(field), owners.count(field)
        self._top = min(at, max(0, at + tall - room, min(self._top, len(owners) - room)))
        y = at - self._top

        self.screen.set_focus(line if isinstance(field, Typed) else self, scroll_visible=False)
        line.display = isinstance(field, Typed)
        if isinstance(field, Typed):
            if field.text != self._agreed:  # if not, the Input may be a letter ahead of the field
                line.value = self._agreed = field.text
            line.placeholder = plain(field.placeholder())
            x = margin + width_of(field.spans(width - margin, focused=True))
            _put(line, Region(x, y, width - x, 1))
        self._list.display = isinstance(field, Pick) and field.is_open
        if isinstance(field, Pick) and field.is_open:
            self._list.show(field.found)
            if field.current is not None:
                self._list.select(field.current)
            rows = max(1, min(len(field.found), _LIST_ROWS, height - y - tall))
            _put(self._list, Region(margin, y + tall, width - margin, rows))
        self.repaint()

    def _cells(self, option: Option[Any]) -> list[str]:
        chosen = isinstance(self.field, Pick) and option.value in self.field.chosen
        name = _("Add as new: {name}").format(name=option.name) if option.new else option.name
        return ["•" if chosen else "+" if option.new else "", name]

    def _margin(self, width: int) -> int:
        return min(max(cell_len(field.label) for field in self.form.shown) + 4, width * 2 // 5)

    def _laid_out(self, width: int) -> tuple[list[Line], list[Field[Any]]]:
        """The fields' lines, and the field that each belongs to."""
        margin = self._margin(width)
        lines: list[Line] = []
        owners: list[Field[Any]] = []
        for field in self.form.shown:
            lines += self._field(field, margin, width)
            owners += [field] * (len(lines) - len(owners))
        return lines, owners

    def draw(self, width: int, height: int) -> list[Line]:
        lines, room = self._laid_out(width)[0], max(1, height - _FOOT)
        more = "↑" * (self._top > 0) + "↓" * (self._top + room < len(lines))
        lines = lines[self._top : self._top + room]
        lines += [[]] * (room - len(lines))
        text, ink = self.outlook
        said = clip(f"{text} ", width - len(more)) if text else ""
        rule = "─" * (width - len(more) - cell_len(said))
        return [*lines, [(said, ink), (rule, "faint"), (more, "key")], *self._foot(width)]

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


def _put(widget: Widget, region: Region) -> None:
    widget.styles.offset = region.offset
    widget.styles.width, widget.styles.height = region.size
