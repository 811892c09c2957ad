"""A spreadsheet with a cursor. Only the cells in view are ever looked at."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from rich.cells import cell_len
from textual import events
from textual.message import Message

from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import column_letter
from tui.actions import SHEET
from tui.keys import bind
from tui.widgets.canvas import Canvas
from tui.widgets.text import Line, Span, fit

_WIDEST, _WIDEST_LABEL = 24, 11
_SAMPLED_ROWS = 200


class Colouring(Protocol):
    def label(self, row: int, column: int) -> Span:
        """What the column is taken for, in the table that the row is in."""

    def ink(self, row: int, column: int) -> str: ...

    def sign(self, row: int) -> Span:
        """One character beside the row's number."""

    def records(self) -> Sequence[int]:
        """The rows by which the columns' widths are judged."""


class SheetView(Canvas, can_focus=True):
    BINDINGS = bind("sheet", *SHEET)

    class Moved(Message):
        pass

    @dataclass
    class Pointed(Message):
        """Enter, a double click or the right button; or a click on a column's letter."""

        at_letter: bool = False

    def __init__(self, sheet: Sheet, colouring: Colouring, *, classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self.row = self.column = self._top = self._left = 0
        self._edges: list[tuple[int, int]] = []  # where each column in view begins, and which
        self.show(sheet, colouring)

    def show(self, sheet: Sheet, colouring: Colouring) -> None:
        self.sheet, self._colouring = sheet, colouring
        rows = colouring.records()
        self._sample = rows[:: len(rows) // _SAMPLED_ROWS + 1]
        self._widths: dict[int, int] = {}
        self.go(self.row, self.column)

    def go(self, row: int, column: int, centred: bool = False) -> None:
        self.row = max(0, min(row, len(self.sheet.rows) - 1))
        self.column = max(0, min(column, self.sheet.width - 1))
        if centred and not self._top <= self.row < self._top + self.size.height - 1:
            self._top = self.row - (self.size.height - 1) // 2
        self.repaint()

    def _width(self, column: int) -> int:
        if column not in self._widths:
            merges = ((row, self.sheet.merge_at(row, column)) for row in self._sample)
            own = (row for row, merge in merges if merge is None or merge[1] == merge[3])
            cells = filter(None, (self.sheet.cell(row, column) for row in own))
            lengths = sorted(cell_len(cell[: 2 * _WIDEST]) for cell in cells)
            self._widths[column] = min(_WIDEST, lengths[len(lengths) * 4 // 5]) if lengths else 0
        if not self._colouring.label(self.row, column)[0]:  # it is not read, so it gives way
            return max(3, min(_WIDEST_LABEL, self._widths[column]))
        return max(self._widths[column], min(_WIDEST_LABEL, cell_len(self._label(column)[0])))

    def _label(self, column: int) -> Span:
        name, ink = self._colouring.label(self.row, column)
        return f"{column_letter(column)} {name}".rstrip(), ink

    def draw(self, width: int, height: int) -> list[Line]:
        count, room = len(self.sheet.rows), max(1, height - 1)
        self._top = max(0, self.row - room + 1, min(self._top, self.row, count - room))
        digits = len(str(count))
        columns = self._in_view(digits + 2, width)
        hidden = self.sheet.width - 1 - columns[-1][0] if columns else 0
        heads: list[Span] = [(fit("<" * bool(self._left), digits + 2), "key")]
        for column, wide in columns:
            text, ink = self._label(column)
            heads += [(fit(text, wide), f"strong {ink} bar"), ("│", "faint bar")]
        if hidden:
            heads[-1] = ">", "key"
        rows = range(self._top, min(count, self._top + room))
        return [heads, *(self._line(row, digits, columns) for row in rows)]

    def _in_view(self, start: int, width: int) -> list[tuple[int, int]]:
        """Each column with its width. The last may be cut short, unless the cursor is in it."""
        left, spare = self.column, width - start - self._width(self.column) - 1
        while left > self._left and (spare := spare - self._width(left - 1) - 1) >= 0:
            left -= 1
        self._left, self._edges = left, []
        columns = []
        for column in range(left, self.sheet.width):
            if (wide := min(self._width(column), width - start - 1)) < 1:
                break
            columns.append((column, wide))
            self._edges.append((start, column))
            start += wide + 1
        return columns

    def _line(self, row: int, digits: int, columns: list[tuple[int, int]]) -> Line:
        sheet, here = self.sheet, row == self.row
        number = str(row + 1).rjust(digits), "key" if here else "muted"
        line = [number, self._colouring.sign(row), (" ", "")]
        lone = sum(map(bool, sheet.rows[row])) <= 2
        left = list(columns)
        while left:
            (column, wide), last = left[0], left.pop(0)[0]
            text, merge = sheet.shown(row, column), sheet.merge_at(row, column)
            # A merged cell is one, and a title runs on over empty cells, as in a spreadsheet.
            while left and (
                (merge and left[0][0] <= merge[3])
                or (lone and cell_len(text) > wide and not sheet.shown(row, left[0][0]))
            ):
                last, more = left.pop(0)
                wide += more + 1
            ink = self._colouring.ink(*(merge[:2] if merge else (row, column))) if text else ""
            if here and column <= self.column <= last:
                ink = "cursor" if self.has_focus else "linked"
            line += [(fit(text[:200], wide), ink), ("│", "faint")]
        return line

    def _move_to(self, row: int, column: int) -> None:
        self.go(row, column)
        self._tell(self.Moved())

    def _tell(self, message: Message) -> None:
        # Straight to the parent, whose queue is drained before the next key is read.
        if self.parent is not None:
            self.parent.post_message(message.set_sender(self))

    def action_move(self, rows: int, columns: int) -> None:
        self._move_to(self.row + rows, self.column + columns)

    def action_page(self, pages: int) -> None:
        self.action_move(pages * max(1, self.size.height - 2), 0)

    def action_edge(self, direction: int) -> None:
        self.action_move(direction * len(self.sheet.rows), 0)

    def action_point(self) -> None:
        self._tell(self.Pointed())

    def on_click(self, event: events.Click) -> None:
        if (at := event.get_content_offset(self)) is None:
            return
        passed = [column for start, column in self._edges if start <= at.x]
        row = self._top + at.y - 1 if at.y else self.row
        self._move_to(row, passed[-1] if passed else self.column)
        if (passed and not at.y) or event.chain > 1 or event.button == 3:
            self._tell(self.Pointed(at_letter=not at.y))

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3, 0)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3, 0)
