"""A pane of groups, teachers or rooms: the overview, or one week."""

from textual import events

from solver.model import About
from solver.text.language import N_, _
from solver.text.sentences import owner_name
from tui.actions import GRID
from tui.keys import bind
from tui.widgets.desk.overview import Overview
from tui.widgets.desk.view import Pane, View
from tui.widgets.desk.week import WeekGrid
from tui.widgets.text import Line, paragraph

_TITLES = {About.GROUPS: N_("Groups"), About.TEACHERS: N_("Teachers"), About.ROOMS: N_("Rooms")}


class GridPane(Pane, can_focus=True):
    BINDINGS = bind("grid", *GRID)

    def __init__(self, view: View, *, id: str) -> None:
        super().__init__(view, id=id)
        self._overview, self._week = Overview(view), WeekGrid(view)

    @property
    def about(self) -> About:
        return About.GROUPS if self.id == "groups" else self.view.cursor.second

    def repaint(self) -> None:
        about, board = self.about, self.view.board
        owner = self.view.cursor.owners[about]
        title = _(_TITLES[about])
        if owner is not None:
            if self.view.zoomed:
                title = owner_name(self.view.problem, about, owner)
            title += f" · {board.row_number(about, owner) + 1}/{len(board.rows(about))}"
        self.entitle(title)
        super().repaint()

    def write(self, width: int, height: int) -> list[Line]:
        owner = self.view.cursor.owners[self.about]
        if owner is None or not self.view.board.slots:
            return paragraph(_("There are none. Press 2 to enter some."), width, "muted", (" ", ""))
        if self.view.zoomed:
            return self._week.write(self.about, owner, width, height)
        periods = self.id == "groups" or height > 6
        return self._overview.write(self.about, width, height, periods=periods)

    def _moving(self) -> None:
        """Before the cursor moves, deselect a lesson that was jumped to, unless it is in hand."""
        self.view.cursor.held = self.view.hand is not None

    def action_move(self, down: int, right: int) -> None:
        self._moving()
        if self.view.zoomed:
            self.view.cursor.across(right, down)
        elif right:
            self.view.cursor.along(right)
        else:
            self.view.cursor.turn(down)
        self.view.changed()

    def action_turn(self, rows: int) -> None:
        self._moving()
        self.view.cursor.turn(rows)
        self.view.changed()

    def action_page(self, pages: int) -> None:
        self.action_turn(pages * (1 if self.view.zoomed else max(1, self.size.height - 2)))

    def action_edge(self, direction: int) -> None:
        self.action_turn(direction * len(self.view.board.rows(self.about)))

    def action_day(self, days: int) -> None:
        self._moving()
        self.view.cursor.across(days, 0)
        self.view.changed()

    def on_click(self, event: events.Click) -> None:
        view, at = self.view, event.get_content_offset(self)
        if at is None:
            return
        self._moving()
        if view.zoomed:
            view.cursor.slot = self._week.locate(*at) or view.cursor.slot
        elif found := self._overview.locate(self.about, *at):
            view.cursor.owners[self.about], view.cursor.slot = found
        view.cursor.enter(self.about)
        view.changed()
        if event.chain == 2:
            self.app.post_message(events.Key("enter", None))

    def _wheel(self, direction: int) -> None:
        self.view.cursor.enter(self.about)
        self.screen.set_focus(self)
        self.action_turn(direction * (1 if self.view.zoomed else 3))

    def on_mouse_scroll_down(self) -> None:
        self._wheel(1)

    def on_mouse_scroll_up(self) -> None:
        self._wheel(-1)
