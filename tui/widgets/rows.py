"""A list with columns and a search. Only the visible rows are ever drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from textual import events
from textual.message import Message

from solver.text.language import _
from tui.actions import LIST
from tui.keys import bind
from tui.widgets.canvas import Canvas
from tui.widgets.telling import telling
from tui.widgets.text import Align, Line, Span, fit, paragraph

Item = TypeVar("Item")
Cells = Callable[[Item], Sequence[str | Span]]


class Column(NamedTuple):
    """`width` is in cells. Columns of width 0 divide what is left by their `share`."""

    title: str = ""
    width: int = 0
    share: int = 1
    align: Align = "left"


def folded(text: str) -> str:
    return text.casefold().replace("ё", "е")


def _told_apart(rows: list[Sequence[str | Span]], widths: list[int]) -> list[list[Span]]:
    """The rows, with each column cut so that texts which differ still look different."""
    spans = [[(cell, "") if isinstance(cell, str) else cell for cell in row] for row in rows]
    for x, width in enumerate(widths):
        filled = [row for row in spans if x < len(row)]
        cut = telling((row[x][0] for row in filled), width)
        for row in filled:
            row[x] = cut[row[x][0]], row[x][1]
    return spans


class RowList(Canvas, Generic[Item], can_focus=True):
    """Shows `cells(item)` for each item given to `show`. Items are compared with `==`."""

    BINDINGS = bind("rows", *LIST)
    DEFAULT_CSS = "RowList { height: 1fr; }"

    @dataclass
    class Chosen(Message):
        """Enter, or a double click."""

        rows: "RowList[Any]"
        item: Any

    @dataclass
    class Highlighted(Message):
        """The cursor came to another item; None when there is none."""

        rows: "RowList[Any]"
        item: Any

    def __init__(
        self,
        cells: Cells[Item],
        columns: Sequence[Column] = (Column(),),
        *,
        empty: str = "",
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.cells, self.columns, self.empty = cells, columns, empty
        self.items: Sequence[Item] = ()  # those that match the search
        self.index = 0
        self.always_lit = False  # show the cursor even while the keys go elsewhere
        self.resting_ink = "tile"  # for the cursor at other times
        self.marked: set[Item] = set()  # a search leaves them marked, though it hides them
        self._all: Sequence[Item] = ()
        self._texts: list[str] | None = None
        self._words: list[str] = []
        self._top = 0

    @property
    def current(self) -> Item | None:
        return self.items[self.index] if self.items else None

    def show(self, items: Sequence[Item]) -> None:
        """Replace the items, keeping the cursor on its item if that is still there."""
        held = self.current
        self._all, self._texts = items, None
        self.items = self._matching()
        if self.marked:
            self.marked.intersection_update(items)
        stays = held is not None and held in self.items
        self.go_to(self.items.index(held) if stays else self.index, held)

    def search(self, query: str) -> None:
        """Keep the rows that hold every word of `query`, in any letter case."""
        held, self._words = self.current, folded(query).split()
        self.items = self._matching()
        self.go_to(0, held)

    def select(self, item: Item) -> None:
        if item in self.items:
            self.go_to(self.items.index(item), self.current)

    def _matching(self) -> Sequence[Item]:
        if not self._words:
            return self._all
        if self._texts is None:
            self._texts = [
                folded(" ".join(c if isinstance(c, str) else c[0] for c in self.cells(item)))
                for item in self._all
            ]
        found = list(zip(self._all, self._texts, strict=True))
        for word in self._words:
            found = [pair for pair in found if word in pair[1]]
        # A name typed in full should not lose to a longer one that holds it.
        start = " ".join(self._words) + " "
        found.sort(key=lambda pair: not (pair[1] + " ").startswith(start))
        return [item for item, _text in found]

    def go_to(self, index: int, held: Item | None) -> None:
        self.index = max(0, min(index, len(self.items) - 1))
        if self.current != held:
            self._tell(self.Highlighted(self, self.current))
        self.repaint()

    def _tell(self, message: Message) -> None:
        # Straight to the parent, whose queue is drained before the next key is read.
        if self.parent is not None:
            self.parent.post_message(message.set_sender(self))

    @property
    def heading(self) -> int:
        """The lines above the first row."""
        return int(any(column.title for column in self.columns))

    def draw(self, width: int, height: int) -> list[Line]:
        if not self.items:
            text = _("Nothing matches the search.") if self._all else self.empty
            return paragraph(text, width, "muted", (" ", ""))
        room = max(1, height - self.heading)
        count = len(self.items)
        self._top = max(0, self.index - room + 1, min(self._top, self.index, count - room))
        widths = self._widths(width - 1)
        lines = [self._row([c.title for c in self.columns], widths, "muted")] * self.heading
        thumb = self._top * (room - 1) // max(1, count - room) if count > room else None
        lit = self.has_focus or self.always_lit
        shown = self.items[self._top : self._top + room]
        rows = _told_apart([self.cells(item) for item in shown], widths)
        for y, (item, cells) in enumerate(zip(shown, rows, strict=True)):
            ink = "" if self._top + y != self.index else "cursor" if lit else self.resting_ink
            edge = ("┃", "muted") if y == thumb else (" ", ink)
            line = list(self._row(cells, widths, ink))
            if self.marked and item in self.marked:
                line[:1] = [("●", f"key {ink}"), (line[0][0][1:], f"key {ink}")]
            lines.append([*line, edge])
        return lines

    def _widths(self, width: int) -> list[int]:
        spare = max(0, width - sum(column.width + 1 for column in self.columns))
        shares = sum(column.share for column in self.columns if not column.width)
        widths = []
        for column in self.columns:
            taken = 0 if column.width else spare * column.share // shares
            spare, shares = spare - taken, shares - (0 if column.width else column.share)
            widths.append(column.width or taken)
        return widths

    def _row(self, cells: Sequence[str | Span], widths: list[int], ink: str) -> Line:
        spans = ((cell, "") if isinstance(cell, str) else cell for cell in cells)
        return [
            (" " + fit(text, width, column.align), f"{own} {ink}")
            for (text, own), width, column in zip(spans, widths, self.columns, strict=False)
        ]

    def action_move(self, rows: int) -> None:
        self.go_to(self.index + rows, self.current)

    def action_page(self, pages: int) -> None:
        self.action_move(pages * max(1, self.size.height - self.heading - 1))

    def action_edge(self, direction: int) -> None:
        self.action_move(direction * len(self.items))

    def action_choose(self) -> None:
        if self.items:
            self._tell(self.Chosen(self, self.current))

    def on_click(self, event: events.Click) -> None:
        at = event.get_content_offset(self)
        if at is not None and 0 <= at.y - self.heading < len(self.items) - self._top:
            self.go_to(self._top + at.y - self.heading, self.current)
            if event.chain > 1:
                self.action_choose()

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3)
