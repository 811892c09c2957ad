"""The board under a filter."""

from collections.abc import Callable

from solver.model import About, Problem, Timetable
from solver.model.filters import Filter, Selection
from tui.widgets.desk.board import Board
from tui.widgets.desk.cursor import Cursor


class NarrowedBoard(Board):
    """Its rows are those that pass the filter. A search or a lesson may lead the cursor to another
    group or teacher, which then has a row for as long as the cursor is `at` it."""

    def __init__(
        self, problem: Problem, timetable: Timetable, by: Filter, at: Callable[[About], int | None]
    ) -> None:
        super().__init__(problem, timetable)
        self.selection, self._at = Selection(problem, by), at
        self._narrowed: dict[About, tuple[int | None, list[int]]] = {}

    def everyone(self, about: About) -> list[int]:
        return super().rows(about)

    def take(self, cursor: Cursor) -> None:
        """Bring the cursor onto this board, and within its filter."""
        cursor.board = self
        for about, owner in cursor.owners.items():
            if owner not in self.selection.of(about):
                cursor.owners[about] = None
        cursor.settle()

    def rows(self, about: About) -> list[int]:
        every = self.everyone(about)
        if not self.selection.filter:
            return every
        passing, at = self.selection.of(about), self._at(about)
        guest = None if at in passing else at
        if about not in self._narrowed or self._narrowed[about][0] != guest:
            self._narrowed[about] = guest, [one for one in every if one in passing or one == guest]
        return self._narrowed[about][1]

    def row_number(self, about: About, owner: int | None) -> int:
        if not self.selection.filter:
            return super().row_number(about, owner)
        rows = self.rows(about)
        return rows.index(owner) if owner in rows and owner is not None else 0
