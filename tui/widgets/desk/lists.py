"""The desk's two lists: the event log, and the lessons that wait."""

from solver.events import EventType
from solver.text.language import _, ngettext
from solver.text.sentences import lesson_name
from tui.widgets.desk.activity import ACTIVATED, BACKTRACKED, MOVED, LogLine
from tui.widgets.desk.view import View
from tui.widgets.rows import Column, RowList
from tui.widgets.text import Span


class LogPane(RowList[LogLine]):
    """The latest first. It holds still while it has the keys, so that it can be read."""

    def __init__(self, view: View) -> None:
        empty = _("Each step of a run and each edit is told here.")
        columns = Column(width=1), Column()
        super().__init__(self._cells, columns, empty=empty, id="log", classes="pane")
        self._view = view
        self.resting_ink = ""

    def update(self) -> None:
        self.entitle(_("Log"))
        if not (self.has_focus and self.items):
            self.items, self.index = (), 0
            self.show(list(self._view.activity.log))

    def _cells(self, line: LogLine) -> list[Span]:
        if line.skipped:
            text = ngettext("{count} more event", "{count} more events", line.skipped)
            return [("…", "muted"), (text.format(count=line.skipped), "muted")]
        sentence = line.sentence(self._view.problem)
        if line.event is None:
            return [("▶", "key"), (sentence, "key")]
        if line.event.type is EventType.BACKTRACK:
            return [(BACKTRACKED[0], "bad"), (sentence, "bad")]
        if line.backtrack is not None:
            return [(MOVED[0], "warn"), (sentence, "warn")]
        if line.event.type is EventType.ACTIVATE:
            return [(ACTIVATED[0], "good"), (sentence, "")]
        if line.event.type is EventType.ROOM:
            return [("·", "muted"), (sentence, "")]
        return [("•", "accent"), (sentence, "accent")]


class Unplaced(RowList[int]):
    def __init__(self, view: View) -> None:
        empty = _("Every lesson is placed.")
        super().__init__(self._cells, empty=empty, id="unplaced", classes="pane")
        self._view = view
        self.resting_ink = ""

    def update(self) -> None:
        view = self._view
        placed = view.session.timetable
        waiting = [] if view.complete else [i for i in view.problem.lessons if i not in placed]
        waiting = [lesson for lesson in waiting if lesson in view.board.selection.lessons]
        self.entitle(f"{_('Unplaced')} · {len(waiting)}")
        self.show(waiting)

    def _cells(self, lesson: int) -> list[Span]:
        ink = "bad" if lesson in self._view.activity.vacated else ""
        return [(lesson_name(self._view.problem, lesson), ink)]
