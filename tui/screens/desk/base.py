"""What the desk's three sets of keys share. Each set is a class, and the desk inherits them all."""

from solver.model import About
from tui.screens.base import BaseScreen
from tui.widgets.desk.view import Hand, View


class DeskBase(BaseScreen):
    view: View

    def jump(self, about: About, key: int) -> None:
        """Show a group's, teacher's or room's week, or a lesson."""
        raise NotImplementedError

    def to_pane(self, pane: str) -> None:
        raise NotImplementedError

    def to_grid(self) -> None:
        self.to_pane(self.view.grid)

    def pick_up(self, lesson: int, *, stay: bool = False) -> None:
        """With `stay` the cursor keeps its slot."""
        view, slot = self.view, self.view.cursor.slot
        view.hand = Hand(lesson, view.zoomed)
        view.zoomed = True
        view.cursor.select(lesson, hold=True)
        if stay:
            view.cursor.go(slot)
        self.to_grid()
