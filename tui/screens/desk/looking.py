"""The keys that change what the desk shows, and nothing in the project."""

from solver.model import About
from tui.actions import VIEW
from tui.screens.desk import choosing
from tui.screens.desk.base import DeskBase
from tui.widgets.desk.overview import WIDE_CELLS

_PANES = ("groups", "second", "unplaced", "log", "report")


_ACTIONS = {action.name for action in VIEW}


class Looking(DeskBase):
    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action not in _ACTIONS:
            return super().check_action(action, parameters)
        view, cursor = self.view, self.view.cursor
        return bool(view.problem.lessons) and {
            "next_lesson": len(cursor.here) > 1 and view.hand is None,
            "links": cursor.lesson is not None,
            "widen": not view.zoomed,
            "find": view.hand is None,
            "free_rooms": bool(view.problem.rooms),
        }.get(action, True)

    def action_zoom(self) -> None:
        self.view.zoomed = not self.view.zoomed
        self.view.changed()

    def action_widen(self, steps: int) -> None:
        self.view.widening = max(0, min(self.view.widening + steps, len(WIDE_CELLS)))
        self.view.changed()

    def action_enlarge(self) -> None:
        self.view.enlarged = not self.view.enlarged
        self.view.changed()

    def action_next_pane(self, step: int) -> None:
        panes = _PANES[:2] if self.view.hand else _PANES
        at = panes.index(self.view.pane) if self.view.pane in panes else 0
        self.to_pane(panes[(at + step) % len(panes)])

    def action_report(self) -> None:
        self.view.enlarged = True
        self.to_pane("report")

    def action_next_lesson(self) -> None:
        self.view.cursor.next_lesson()
        self.view.changed()

    def action_other_grid(self) -> None:
        cursor = self.view.cursor
        cursor.second = About.ROOMS if cursor.second is About.TEACHERS else About.TEACHERS
        if cursor.about is not About.GROUPS:
            cursor.enter(cursor.second)
        self.view.changed()

    def action_back(self) -> None:
        view = self.view
        if view.pane in _PANES[:2] and not view.enlarged:
            view.zoomed = False
            view.activity.clear_marks()
        view.enlarged = False
        self.to_grid()

    def action_find(self) -> None:
        async def find() -> None:
            if found := await self.app.ask(choosing.anything(self.view)):
                self.jump(*found)

        self.app.attempt(find())

    def action_free_rooms(self) -> None:
        async def find() -> None:
            room = await self.app.ask(choosing.free_rooms(self.view))
            if room is not None:
                self.jump(About.ROOMS, room)

        self.app.attempt(find())

    def action_links(self) -> None:
        async def show(lesson: int) -> None:
            view = self.view
            links = await view.session.links(lesson)
            link = await self.app.ask(choosing.link_of(view, lesson, links))
            if link is not None and lesson in view.problem.lessons and not self.app.read_only:
                view.cursor.slot = link.placement[:2]
                self.pick_up(lesson, stay=True)

        if (lesson := self.view.cursor.lesson) is not None:
            self.app.attempt(show(lesson))
