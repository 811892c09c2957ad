"""The dialogs in which a week is painted."""

from collections.abc import Sequence

from textual.app import ComposeResult

from solver.model import About, Calendar, Slot
from solver.text.language import N_, _
from storage.session.edits import wishes
from tui.actions import Action
from tui.keys import bind
from tui.screens.base import Dialog
from tui.screens.dialogs import UNSAVED
from tui.screens.host import Host
from tui.widgets.forms.naming import name_of
from tui.widgets.marked_week import (
    MARKED,
    Brush,
    MarkedWeek,
    Painting,
    as_marks,
    brushes_for,
    week_of,
)
from tui.widgets.painter import Painter
from tui.widgets.rows import RowList
from tui.widgets.text import label, plain

_KEEP = Action("accept", "enter", N_("Keep the painting"), N_("save"))


class PaintDialog(Dialog[Painting]):
    BINDINGS = bind("painting", _KEEP)
    DEFAULT_CSS = "PaintDialog Painter { height: auto; }"

    def __init__(self, title: str, week: MarkedWeek, brushes: Sequence[Brush]) -> None:
        super().__init__(title)
        self.painter = Painter(week, brushes)

    def body(self) -> ComposeResult:
        yield self.painter

    def action_accept(self) -> None:
        self.dismiss(self.painter.painting)

    def action_back(self) -> None:
        painter = self.painter
        if painter.drop_block():
            return
        if painter.painting == painter.before.painted or painter.warning:
            self.dismiss()
        else:
            painter.warning = _(UNSAVED)
            painter.repaint()


async def choose_slots(
    app: Host, title: str, calendar: Calendar, slots: frozenset[Slot]
) -> frozenset[Slot] | None:
    week = MarkedWeek(calendar, dict.fromkeys(slots, MARKED))
    painting = await app.ask(PaintDialog(title, week, [MARKED]))
    return None if painting is None else frozenset(painting)


class WishesDialog(PaintDialog):
    """Paints the week of one teacher, group or room after another, down the list that it was
    opened from. A painting that is refused stays in view."""

    BINDINGS = bind(
        "wishes",
        _KEEP,
        Action("turn(1)", "pagedown ]", N_("Save, and paint the next one's week"), N_("next")),
        Action("turn(-1)", "pageup [", N_("Save, and paint the previous one's week")),
    )

    def __init__(self, about: About, rows: RowList[int]) -> None:
        self._about, self._owners, self._owner = about, rows, rows.items[rows.index]
        self._saving = False
        problem = self.session.problem
        week = week_of(problem, about, self._owner)
        super().__init__(name_of(problem, about.value, self._owner), week, brushes_for(about))

    def action_accept(self) -> None:
        self.action_turn(0)

    def action_turn(self, step: int) -> None:
        if not self._saving:
            self._saving = True
            self.app.attempt(self._save(step))

    async def _save(self, step: int) -> None:
        about, painter = self._about, self.painter
        try:
            if painter.painting != painter.before.painted:
                painted = self._owner, as_marks(painter.before.painted), as_marks(painter.painting)
                await self.session.edit(wishes.paint(self.session.problem, about, *painted))
        finally:
            self._saving = False
        self._owners.action_move(step)
        if not step or self._owners.current is None:
            self.dismiss()
        elif self.is_attached:
            problem, self._owner = self.session.problem, self._owners.current
            painter.load(week_of(problem, about, self._owner))
            name = name_of(problem, about.value, self._owner)
            self.query_one("#dialog").border_title = label(plain(name))
