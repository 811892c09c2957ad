"""A row list under a search line, and the input line that all screens use."""

from typing import Any, Generic

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Input

from solver.text.language import _
from tui.actions import SEARCH
from tui.keys import bind
from tui.widgets.rows import Item, RowList
from tui.widgets.text import plain


class TextLine(Input, inherit_bindings=False):
    """An input that holds only plain text. A blinking cursor would send bytes while idle."""

    # Enter, Up and Down are left to whatever holds the line.
    BINDINGS = [one for one in Binding.make_bindings(Input.BINDINGS) if one.key != "enter"]  # noqa: RUF012

    def __init__(self, value: str = "", placeholder: str = "", **options: Any) -> None:
        super().__init__(plain(value), plain(placeholder), **options)
        self.cursor_blink = False

    def validate_value(self, value: str) -> str:
        return plain(value)


class SearchList(Vertical, Generic[Item]):
    """`/` opens the search line. With `typing` it is always open and has the focus."""

    BINDINGS = bind("search", *SEARCH)

    def __init__(
        self,
        rows: RowList[Item],
        *,
        typing: bool = False,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.rows, self._typing = rows, typing
        self._line = TextLine(placeholder=_("Type to search"), select_on_focus=False)
        self._line.display = self._line.can_focus = typing
        rows.can_focus = not typing
        rows.always_lit = typing

    def compose(self) -> ComposeResult:
        yield self._line
        yield self.rows

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "search":
            return not self._typing
        if action == "to_rows":
            return self.screen.focused is self._line and not self._typing
        if action == "end_search":
            return self._line.display and not self._typing
        return True

    def action_search(self) -> None:
        self._line.display = self._line.can_focus = self.rows.always_lit = True
        self._line.select_all()  # so that typing begins another search
        self.screen.set_focus(self._line)

    def action_end_search(self) -> None:
        held = self.rows.current
        with self._line.prevent(Input.Changed):
            self._line.value = ""
        self.rows.search("")
        if held is not None:
            self.rows.select(held)
        self.screen.set_focus(self.rows)
        self._line.display = self._line.can_focus = self.rows.always_lit = False

    def action_move(self, rows: int) -> None:
        self.rows.action_move(rows)

    def action_page(self, pages: int) -> None:
        self.rows.action_page(pages)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self.rows.search(event.value)

    def action_to_rows(self) -> None:
        self.screen.set_focus(self.rows)
