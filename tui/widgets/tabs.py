"""The line that names a screen's lists."""

from collections.abc import Callable, Sequence

from textual import events

from tui.widgets.canvas import Canvas
from tui.widgets.text import Line, Span, width_of


class Tabs(Canvas):
    """The names of a screen's lists. Those far from the one in view give way."""

    DEFAULT_CSS = "Tabs { height: 1; }"

    def __init__(self, titles: Callable[[], Sequence[str]], turn: Callable[[int], None]) -> None:
        super().__init__()
        self.index = 0
        self._titles_now, self._turn = titles, turn

    def _tabs(self, width: int) -> dict[int, Span]:
        tabs = {
            index: (f"[{title}]", "badge") if index == self.index else (f" {title} ", "muted")
            for index, title in enumerate(self._titles_now())
        }
        while len(tabs) > 1 and width_of(tabs.values()) >= width:
            del tabs[max(tabs, key=lambda index: abs(index - self.index))]
        return tabs

    def draw(self, width: int, height: int) -> list[Line]:
        tabs = [(" ", ""), *self._tabs(width).values()]
        return [[*tabs, ("  ← →" * (width_of(tabs) + 5 < width), "key")]]

    def on_click(self, event: events.Click) -> None:
        x = event.x - 1
        for index, tab in self._tabs(self.size.width).items():
            x -= width_of([tab])
            if x < 0:
                self._turn(index - self.index)
                return
