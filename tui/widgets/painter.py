"""The widget in which slots are painted on a week."""

from collections.abc import Sequence
from itertools import product

from rich.cells import cell_len
from textual import events

from solver.model import Slot
from solver.text.language import N_, _
from tui.actions import GRID, Action
from tui.keys import bind
from tui.widgets.canvas import Canvas
from tui.widgets.marked_week import Brush, MarkedWeek, Painting
from tui.widgets.text import Line, paragraph

_FOOT = 4  # lines under the week


class Painter(Canvas, can_focus=True):
    BINDINGS = bind(
        "painter",
        Action("paint('')", "space", N_("Paint with the last brush, or rub out"), N_("paint")),
        Action("paint('x')", "x", N_("Paint as unavailable, or mark the slot")),
        Action("paint('-')", "-", N_("Paint as disliked")),
        Action("paint('+')", "+ =", N_("Paint as preferred")),
        Action("rub_out", "delete backspace 0", N_("Rub out")),
        Action("block", "v", N_("Start a block here, or drop it"), N_("block")),
        Action("day", "d", N_("Select the whole day"), N_("day")),
        Action("period", "p", N_("Select this period of every day"), N_("period")),
        Action("week", "a", N_("Select the whole week")),
        # These are not marked as motions, so that they wait for a save that may change the week.
        *(action._replace(motion=False) for action in GRID[:4]),
    )

    def __init__(self, week: MarkedWeek, brushes: Sequence[Brush]) -> None:
        super().__init__()
        self.warning = ""
        self._brushes, self._brush = brushes, brushes[0]
        self._cursor: Slot = (0, 0)
        self._corners: tuple[Slot, Slot | None] | None = None  # None: the cursor
        self._left = self._top = 0
        self.load(week)

    def load(self, week: MarkedWeek) -> None:
        self.before = week
        self.painting: Painting = dict(week.painted)
        self.week = week._replace(painted=self.painting)
        self._last = len(week.calendar.days) - 1, len(week.calendar.periods) - 1
        self._corners = None
        self.action_move(0, 0)

    def _block(self) -> list[Slot]:
        first, second = self._corners or (self._cursor, None)
        ends = zip(first, second or self._cursor, strict=True)
        days, periods = (range(min(pair), max(pair) + 1) for pair in ends)
        return list(product(days, periods))

    def _select(self, corners: tuple[Slot, Slot | None] | None) -> None:
        self._corners, self.warning = corners, ""
        self.repaint()

    def drop_block(self) -> bool:
        held = self._corners is not None
        if held:
            self._select(None)
        return held

    def action_move(self, periods: int, days: int) -> None:
        day, period = self._cursor
        self._cursor = (
            max(0, min(day + days, self._last[0])),
            max(0, min(period + periods, self._last[1])),
        )
        self._select(self._corners if self._corners and not self._corners[1] else None)

    def action_block(self) -> None:
        self._select(None if self._corners else (self._cursor, None))

    def action_day(self) -> None:
        self._select(((self._cursor[0], 0), (self._cursor[0], self._last[1])))

    def action_period(self) -> None:
        self._select(((0, self._cursor[1]), (self._last[0], self._cursor[1])))

    def action_week(self) -> None:
        self._select(((0, 0), self._last))

    def action_paint(self, sign: str) -> None:
        brush = next((b for b in self._brushes if b.sign == (sign or self._brush.sign)), None)
        if brush is None:
            return
        self._brush = brush
        if all(self.painting.get(slot) == brush for slot in self._block()):
            self.action_rub_out()
        else:
            self.painting.update(dict.fromkeys(self._block(), brush))
            self._select(None)

    def action_rub_out(self) -> None:
        for slot in self._block():
            self.painting.pop(slot, None)
        self._select(None)

    def on_click(self, event: events.Click) -> None:
        labels, wide = self.week.columns(self.size.width)
        day, period = (event.x - cell_len(labels[0])) // wide, event.y - 1
        slot = day + self._left, period + self._top
        if min(day, period) >= 0 and slot[0] <= self._last[0] and slot[1] <= self._last[1]:
            self._cursor = slot
            self.action_paint("")

    def _foot(self, width: int) -> list[Line]:
        if self.warning:
            return [[], *paragraph(self.warning, width, "warn")]
        how = _("A mark's key paints the slot or the selection, and again rubs it out.")
        return [[], *self.week.legend(self._brushes, width), *paragraph(how, width, "muted")]

    def get_content_height(self, container: object, viewport: object, width: int) -> int:
        return min(self._last[1] + 2 + _FOOT, self.app.size.height - 4)

    def draw(self, width: int, height: int) -> list[Line]:
        labels, wide = self.week.columns(width)
        across, down = max(1, (width - cell_len(labels[0])) // wide), max(1, height - 1 - _FOOT)
        day, period = self._cursor
        self._left = max(day - across + 1, min(self._left, day))
        self._top = max(period - down + 1, min(self._top, period))
        head, *rows = self.week.lines(width, self._left, self._cursor, self._block())
        return [head, *rows[self._top : self._top + down], *self._foot(width)]
