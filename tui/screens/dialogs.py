"""The small dialogs that all screens share."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, Generic

from textual.app import ComposeResult
from textual.widgets import Static

from solver.text.language import N_, _
from tui.actions import BACK, CONFIRM, Action
from tui.keys import bind
from tui.screens.base import Dialog
from tui.screens.host import Answer
from tui.widgets.page import Page
from tui.widgets.rows import Cells, Column, Item, RowList
from tui.widgets.search import SearchList, TextLine
from tui.widgets.text import Line, label, paragraph

UNSAVED = N_("This is not saved. Press Esc again to drop it, or Enter to save it.")
_ENTER = Action("enter", "enter", N_("Take the answer"), N_("choose"), motion=True)


def prose(text: str, ink: str = "") -> Page:
    """Wrapped text, as tall as it needs to be, that takes no keys."""
    page = Page(
        lambda width: [ln for part in text.split("\n") for ln in paragraph(part, width, ink)]
    )
    page.can_focus = False
    page.styles.height = "auto"
    return page


class Picker(Dialog[Item], Generic[Item]):
    """Choose one item; typing narrows the list. `detail` explains the one under the cursor."""

    BINDINGS = bind("picker", _ENTER, BACK)
    DEFAULT_CSS = """
    Picker.wide > #dialog { width: 110; }
    Picker #detail { height: 6; border-top: solid $frame; }
    """
    _MOST_ROWS, _DETAIL_ROWS = 20, 6

    def __init__(
        self,
        title: str,
        items: Sequence[Item],
        cells: Cells[Item],
        columns: Sequence[Column] = (Column(),),
        *,
        intro: str = "",
        empty: str = "",
        detail: Callable[[Item, int], list[Line]] | None = None,
        wide: bool = False,
    ) -> None:
        super().__init__(title, classes="wide" if wide else None)
        self.rows = RowList(cells, columns, empty=empty)
        self._items, self._intro, self._detail = items, intro, detail

    def body(self) -> ComposeResult:
        if self._intro:
            yield prose(self._intro, "muted")
        yield SearchList(self.rows, typing=True)
        if self._detail is not None:
            page = Page(self._explain, id="detail")
            page.can_focus = False
            yield page

    def _explain(self, width: int) -> list[Line]:
        item = self.rows.current
        return [] if item is None or self._detail is None else self._detail(item, width)

    def on_mount(self) -> None:
        self.show(self._items)

    def show(self, items: Sequence[Item]) -> None:
        """Give it items that were not known when it opened."""
        self._items = items
        if self.query(SearchList):
            self.rows.show(items)
            room = self.app.size.height - 6 - 3 * bool(self._intro)
            room -= self._DETAIL_ROWS * bool(self._detail)
            self.query_one(SearchList).styles.height = min(
                max(2, len(items)) + 1 + self.rows.heading, self._MOST_ROWS, max(4, room)
            )

    def on_resize(self) -> None:
        self.show(self._items)

    def on_row_list_highlighted(self) -> None:
        for page in self.query("#detail").results(Page):
            page.repaint()

    def on_row_list_chosen(self, event: RowList.Chosen) -> None:
        self.dismiss(event.item)

    def action_enter(self) -> None:
        self.rows.action_choose()


def menu(
    title: str, choices: Sequence[tuple[str, Any]], intro: str = ""
) -> Picker[tuple[str, Any]]:
    """A picker of (sentence, value) pairs."""
    return Picker(title, choices, lambda choice: [choice[0]], intro=intro)


class Prompt(Dialog[Answer], Generic[Answer]):
    """Ask for one value. `parse` raises ValueError with a sentence, shown under the line."""

    BINDINGS = bind("prompt", _ENTER._replace(hint=N_("accept")), BACK)

    def __init__(
        self, title: str, question: str, parse: Callable[[str], Answer], value: str = ""
    ) -> None:
        super().__init__(title)
        self._question, self._parse = question, parse
        self._line = TextLine(value)

    def body(self) -> ComposeResult:
        yield prose(self._question)
        yield self._line
        yield Static(classes="error")

    def action_enter(self) -> None:
        try:
            answer = self._parse(self._line.value.strip())
        except ValueError as error:
            self.query_one(".error", Static).update(label(str(error)))
        else:
            self.dismiss(answer)


class Question(Dialog[bool]):
    """Answers True, or None. No letter answers it, since any letter may be part of a word."""

    BINDINGS = bind("confirm", *CONFIRM, BACK._replace(hint=N_("no")))

    def action_confirm(self) -> None:
        self.dismiss(True)


class Confirm(Question):
    def __init__(self, title: str, question: str) -> None:
        super().__init__(title)
        self._question = question

    def body(self) -> ComposeResult:
        yield prose(self._question)


class TextDialog(Dialog[None]):
    """A long text to scroll through."""

    BINDINGS = bind("reader", BACK._replace(keys="escape q enter"))
    DEFAULT_CSS = "TextDialog Page { height: auto; max-height: 75vh; }"

    def __init__(self, title: str, write: Callable[[int], list[Line]]) -> None:
        super().__init__(title)
        self._write = cache(write)

    def body(self) -> ComposeResult:
        yield Page(self._write)


def warnings_of(warnings: Sequence[str]) -> TextDialog:
    def write(width: int) -> list[Line]:
        return [line for text in warnings for line in paragraph(text, width, "", ("• ", "warn"))]

    return TextDialog(_("Warnings"), write)
