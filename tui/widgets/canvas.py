"""The base of every Line API widget: it draws lines of spans, and repaints those that differ."""

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from themes.palette import palette
from tui.widgets.text import Line, label, plain


class Canvas(Widget):
    """Implement `draw`, and call `repaint` when what it shows may have changed."""

    ALLOW_SELECT = False

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.auto_links = False
        self._lines: list[Line] = []
        self._drawn_for: object = None
        self._inks: dict[str, Style] = {}
        self._titles = ("", "")

    def draw(self, width: int, height: int) -> list[Line]:
        """The visible lines. Control codes are removed afterwards, so names need no escaping."""
        raise NotImplementedError

    def repaint(self) -> None:
        width, height = self.size
        if not (width and height):
            self._drawn_for = None
            return
        before, self._lines = self._lines, self.draw(width, height)
        self._drawn_for = self.size
        changed = [y for y in range(height) if before[y : y + 1] != self._lines[y : y + 1]]
        if changed:
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def entitle(self, title: str, subtitle: str = "") -> None:
        """Set the frame's titles if they have changed. Setting one repaints the whole widget."""
        if title and not self.styles.border_left[0]:  # Textual pads a title only beside a corner
            title = f" {title} "
        if (title, subtitle) != self._titles:
            self._titles = title, subtitle
            self.border_title = label(plain(title)) if title else None
            self.border_subtitle = label(plain(subtitle)) if subtitle else None

    def render_line(self, y: int) -> Strip:
        if self._drawn_for != self.size:
            self._drawn_for = self.size
            self._lines = self.draw(*self.size)
        line = self._lines[y] if y < len(self._lines) else ()
        segments = [Segment(plain(text), self._style(inks)) for text, inks in line if text]
        return Strip(segments).adjust_cell_length(self.size.width, self._style(""))

    def _style(self, inks: str) -> Style:
        if inks not in self._inks:
            self._inks[inks] = self.rich_style + palette(self.app.theme).style(inks)
        return self._inks[inks]

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._inks.clear()

    def on_focus(self) -> None:
        self.call_later(self.repaint)

    def on_blur(self) -> None:
        self.call_later(self.repaint)
