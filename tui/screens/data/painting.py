"""The dialog in which one teacher's, group's or room's week after another is painted."""

from solver.model import About
from solver.text.language import N_
from tui.actions import Action
from tui.screens.data import wishes
from tui.screens.forms.naming import name_of
from tui.screens.forms.painter import PaintDialog
from tui.widgets.rows import RowList
from tui.widgets.text import label, plain


class WishesDialog(PaintDialog):
    """It follows the list that it was opened from. A painting that is refused stays in view."""

    ACTIONS = (
        PaintDialog.ACTIONS[0],
        Action("turn(1)", "]", N_("Save, and paint the next one's week"), N_("next")),
        Action("turn(-1)", "[", N_("Save, and paint the previous one's week")),
        *PaintDialog.ACTIONS[1:],
    )

    def __init__(self, about: About, rows: RowList[int]) -> None:
        self._about, self._owners, self._owner = about, rows, rows.items[rows.index]
        self._saving = False
        problem = self.session.problem
        week = wishes.week_of(problem, about, self._owner)
        super().__init__(name_of(problem, about.value, self._owner), week, wishes.brushes(about))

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
                painted = self._owner, painter.before, painter.painting
                await self.app.edit(wishes.paint(self.session.problem, about, *painted))
        finally:
            self._saving = False
        self._owners.action_move(step)
        if not step or self._owners.current is None:
            self.dismiss()
        elif self.is_attached:
            problem, self._owner = self.session.problem, self._owners.current
            painter.load(wishes.week_of(problem, about, self._owner))
            name = name_of(problem, about.value, self._owner)
            self.query_one("#dialog").border_title = label(plain(name))
