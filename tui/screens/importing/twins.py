"""The offer to merge names that seem to be spelt in two ways."""

from collections.abc import Sequence

from textual.app import ComposeResult

from solver.text.language import _
from storage.formats.load.tables.columns import FIELDS
from storage.formats.load.twins import Twins
from tui.actions import BACK, IMPORT_TWINS
from tui.screens.dialogs import prose
from tui.screens.importing.frame import Step, StepRows
from tui.widgets.page import Page
from tui.widgets.rows import Column
from tui.widgets.text import Line, paragraph


class TwinsDialog(Step[list[Twins]]):
    """Answers with those to merge. None is ticked at first: a likeness is only a likeness."""

    ACTIONS = (*IMPORT_TWINS, BACK)
    DEFAULT_CSS = """
    TwinsDialog #detail { height: 5; border-top: solid $frame; }
    """

    def __init__(self, twins: Sequence[Twins]) -> None:
        super().__init__(_("Two spellings of one name?"))
        self._twins = list(twins)
        self._ticked: set[int] = set()
        columns = Column("", 3), Column("", 13), Column(_("Spelling")), Column(_("Becomes"))
        self._rows: StepRows[int] = StepRows(self._cells, columns)
        self._detail = Page(self._explain, id="detail")
        self._detail.can_focus = False

    def body(self) -> ComposeResult:
        yield prose(_("Tick those to merge. The others stay apart."), "muted")
        yield self._rows
        yield self._detail

    def on_mount(self) -> None:
        self._rows.show(range(len(self._twins)))

    def _cells(self, index: int) -> list[str]:
        twins = self._twins[index]
        tick = "[x]" if index in self._ticked else "[ ]"
        return [tick, _(FIELDS[twins.field]), twins.other, twins.kept]

    def _explain(self, width: int) -> list[Line]:
        return paragraph(self._twins[self._rows.index].sentence, width)

    def on_row_list_highlighted(self) -> None:
        self._detail.repaint()

    def action_tick(self) -> None:
        self._ticked ^= {self._rows.index}
        self._rows.repaint()

    def action_tick_all(self) -> None:
        every = set(range(len(self._twins)))
        self._ticked = set() if self._ticked == every else every
        self._rows.repaint()

    def on_row_list_chosen(self) -> None:
        self.action_tick()

    def action_go_on(self) -> None:
        self.dismiss([self._twins[index] for index in sorted(self._ticked)])
