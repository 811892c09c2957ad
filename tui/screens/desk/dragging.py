"""Moving a lesson with the mouse. The grids say where the pointer is; this makes the edit."""

from storage.session import edits
from tui.screens.desk.placing import Placing
from tui.widgets.desk.grid import GridPane
from tui.widgets.desk.view import Hand


class Dragging(Placing):
    def on_grid_pane_dragged(self, message: GridPane.Dragged) -> None:
        view = self.view
        if view.hand is None and not self.app.read_only and message.lesson in view.problem.lessons:
            view.hand = Hand(message.lesson, view.zoomed, dragged=True)
            view.cursor.select(message.lesson, hold=True)
        if view.hand is not None and view.hand.dragged:
            view.cursor.go(message.slot)
            view.changed()

    def on_grid_pane_dropped(self, message: GridPane.Dropped) -> None:
        view, hand = self.view, self.view.hand
        if hand is None or not hand.dragged:
            return
        was = self.session.timetable.get(hand.lesson)
        if message.slot is not None and (was is None or message.slot != was[:2]):
            view.cursor.go(message.slot)
            self.app.attempt(self._drop())
        else:
            self.action_put_back()

    async def _drop(self) -> None:
        """Unlike a lesson that was picked up by a key, it leaves the hand even if refused."""
        try:
            await self.session.edit(edits.move(self.view.problem, self._lesson, self.view.target))
        finally:
            self.action_put_back()
