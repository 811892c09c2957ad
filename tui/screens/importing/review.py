"""What is read before an import is made: the report, and what differs from the project."""

from collections import Counter
from enum import Enum, auto
from functools import lru_cache

from textual.app import ComposeResult

from solver.text.language import _
from storage.formats.sheets.reader import Import
from storage.formats.sheets.report import Level, level_name
from storage.session.importing.edit import Correction
from storage.session.importing.workflow import census, week_sentence
from tui.actions import BACK, IMPORT_DIFFERENCES, IMPORT_REPORT
from tui.screens.dialogs import prose
from tui.screens.importing.frame import Step
from tui.widgets.page import Page
from tui.widgets.text import Line, paragraph

_INKS = {Level.ERROR: "bad", Level.WARNING: "warn", Level.NOTE: "muted"}


class Next(Enum):
    GO_ON = auto()
    READ_AGAIN = auto()
    WEEK = auto()
    OTHER_WAY = auto()


class Review(Step[Next]):
    """A few lines that stay in view, over a long text that scrolls."""

    DEFAULT_CSS = """
    Review #text { height: 1fr; border-top: solid $frame; }
    """

    def __init__(self, title: str, head: str) -> None:
        super().__init__(title)
        self._head = head

    def body(self) -> ComposeResult:
        yield prose(self._head, "strong")
        yield Page(lru_cache(maxsize=1)(self._write), id="text")

    def _write(self, width: int) -> list[Line]:
        raise NotImplementedError

    def action_go_on(self) -> None:
        self.dismiss(Next.GO_ON)


class ReportDialog(Review):
    ACTIONS = (*IMPORT_REPORT, BACK)

    def __init__(self, load: Import, first: bool) -> None:
        self._load, self._first, self._remarks = load, first, load.report.remarks()
        counts = Counter(remark.level for remark in self._remarks)
        if load.problem is None:
            head = [_("Nothing can be imported until the errors are mended.")]
        else:
            head = [census(load.problem), week_sentence(load.problem.calendar), *load.report.totals]
        tally = _("Errors: {errors}, warnings: {warnings}, notes: {notes}.").format(
            errors=counts[Level.ERROR], warnings=counts[Level.WARNING], notes=counts[Level.NOTE]
        )
        super().__init__(_("Import report"), "\n".join([*head, tally]))

    def _write(self, width: int) -> list[Line]:
        lines: list[Line] = []
        for remark in self._remarks:
            lead = f"{level_name(remark.level)}: ", _INKS[remark.level]
            lines += paragraph(remark.text, width, "", lead)
            if remark.where:
                lines += paragraph(remark.where, width, "muted", (" " * len(lead[0]), ""))
        return lines

    def offers(self, action: str) -> bool:
        if action in ("go_on", "compare"):
            return self._load.problem is not None and self._first == (action == "go_on")
        return True

    def action_compare(self) -> None:
        self.action_go_on()

    def action_read_again(self) -> None:
        self.dismiss(Next.READ_AGAIN)

    def action_week(self) -> None:
        self.dismiss(Next.WEEK)


class DifferencesDialog(Review):
    ACTIONS = (*IMPORT_DIFFERENCES, BACK)

    def __init__(self, correction: Correction, adding: bool) -> None:
        if adding:
            way = _("Adding to the project: lessons that are not in these files stay.")
        else:
            way = _("Correcting the project: lessons that are not in these files go.")
        super().__init__(_("What differs"), f"{way}\n{correction.summary}")
        self._differences, self._adding = correction.differences, adding

    def _write(self, width: int) -> list[Line]:
        bullet = "• ", "muted"
        return [line for text in self._differences for line in paragraph(text, width, "", bullet)]

    def offers(self, action: str) -> bool:
        return action != ("add" if self._adding else "correct")

    def action_add(self) -> None:
        self.dismiss(Next.OTHER_WAY)

    action_correct = action_add
