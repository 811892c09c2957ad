"""Text that is laid out for the width at hand, and scrolls."""

from collections.abc import Callable

from tui.actions import SCROLL
from tui.keys import bind
from tui.widgets.canvas import Canvas
from tui.widgets.text import Line, fit_line


class Page(Canvas, can_focus=True):
    """Shows `write(width)`. With `height: auto` it is as tall as its text."""

    BINDINGS = bind("page", *SCROLL)

    def __init__(
        self,
        write: Callable[[int], list[Line]],
        *,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        super().__init__(id=id, classes=classes)
        self._write = write
        self._top = 0

    def get_content_height(self, container: object, viewport: object, width: int) -> int:
        return len(self._write(width - 1))

    def draw(self, width: int, height: int) -> list[Line]:
        lines = self._write(width - 1)
        hidden = max(0, len(lines) - height)
        self._top = max(0, min(self._top, hidden))
        shown = lines[self._top : self._top + height]
        if hidden and shown:
            thumb = self._top * (height - 1) // hidden
            shown[thumb] = [*fit_line(shown[thumb], width - 1), ("┃", "muted")]
        return shown

    def action_move(self, rows: int) -> None:
        self._top += rows
        self.repaint()

    def action_page(self, pages: int) -> None:
        self.action_move(pages * max(1, self.size.height - 1))

    def action_edge(self, direction: int) -> None:
        self.action_move(direction * len(self._write(self.size.width - 1)))

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3)
