"""Marking many rows of a list, to act on them together."""

from typing import Any

from solver.text.language import N_, _
from tui.actions import Action
from tui.screens.listing import Listing

MARKING = (
    Action(
        "mark(1)", "space shift+down", N_("Mark the row, or unmark it"), N_("mark"), motion=True
    ),
    Action("mark(-1)", "shift+up", N_("The same, going up"), motion=True),
    Action("mark_range", "+", N_("Mark from the last marked row to here")),
    Action("mark_all", "*", N_("Mark all the rows listed, or unmark them"), N_("all")),
    Action("unmark", "escape", N_("Unmark every row"), N_("unmark")),
)


class Marking(Listing):
    """A list whose frame counts the marked rows."""

    _anchor: Any = None  # the row that was marked last
    _unmarked_title = ""

    @property
    def marked(self) -> list[Any]:
        """Those in view first, in their order."""
        marked = self.rows.marked
        listed = [item for item in self.rows.items if item in marked]
        return listed + sorted(marked.difference(listed))

    def entitle(self, title: str) -> None:
        self._unmarked_title = title
        if count := len(self.rows.marked):
            title = _("{title} · marked: {count}").format(title=title, count=count)
        super().entitle(title)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "unmark":
            return bool(self.rows.marked)
        if action in ("mark", "mark_range", "mark_all"):
            return self.rows.current is not None
        return super().check_action(action, parameters)

    def action_mark(self, step: int) -> None:
        self._anchor = self.row
        self._set_marks(self.rows.marked ^ {self.row})
        self.rows.action_move(step)

    def action_mark_range(self) -> None:
        items, here = self.rows.items, self.rows.index
        first, last = sorted((items.index(self._anchor) if self._anchor in items else here, here))
        self._anchor = self.row
        self._set_marks(self.rows.marked.union(items[first : last + 1]))

    def action_mark_all(self) -> None:
        marked, listed = self.rows.marked, set(self.rows.items)
        self._set_marks(marked - listed if listed <= marked else marked | listed)

    def action_unmark(self) -> None:
        self._set_marks(set())

    def _set_marks(self, marked: set[Any]) -> None:
        self.rows.marked = marked
        self.entitle(self._unmarked_title)
        self.rows.repaint()
