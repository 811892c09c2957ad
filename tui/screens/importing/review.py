"""What is read before an import is made: the report, and what differs from the project."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from textual.app import ComposeResult

from solver.text.language import _
from storage.formats.sheets.reader import Import
from storage.formats.sheets.report import Level, level_name
from storage.session.importing.edit import Correction
from storage.session.importing.workflow import census, week_sentence
from tui.actions import BACK, IMPORT_DIFFERENCES, IMPORT_REPORT
from tui.keys import bind
from tui.screens.dialogs import Question, prose
from tui.screens.importing.colouring import LEVEL_INKS
from tui.widgets.page import Page
from tui.widgets.text import Line, paragraph


class Review(Question):
    """A few lines that stay in view, over a long text that scrolls."""

    DEFAULT_CSS = """
    Review > #dialog { min-width: 100%; min-height: 100%; }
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


class ReportDialog(Review):
    BINDINGS = bind("report", *IMPORT_REPORT, BACK)

    def __init__(self, load: Import) -> None:
        assert load.problem is not None
        self._remarks = load.report.remarks()
        counts = Counter(remark.level for remark in self._remarks)
        head = [census(load.problem), week_sentence(load.problem.calendar), *load.report.totals]
        tally = _("Errors: {errors}, warnings: {warnings}, notes: {notes}.").format(
            errors=counts[Level.ERROR], warnings=counts[Level.WARNING], notes=counts[Level.NOTE]
        )
        super().__init__(_("Import report"), "\n".join([*head, tally]))

    def _write(self, width: int) -> list[Line]:
        lines: list[Line] = []
        for remark in self._remarks:
            lead = f"{level_name(remark.level)}: ", LEVEL_INKS[remark.level]
            lines += paragraph(remark.text, width, "", lead)
            if remark.where:
                lines += paragraph(remark.where, width, "muted", (" " * len(lead[0]), ""))
        return lines


class ChangesDialog(Review):
    BINDINGS = bind("differences", IMPORT_DIFFERENCES[0], BACK)

    def __init__(self, head: str, changes: Sequence[str]) -> None:
        super().__init__(_("What differs"), head)
        self._changes = changes

    def _write(self, width: int) -> list[Line]:
        bullet = "• ", "muted"
        return [line for text in self._changes for line in paragraph(text, width, "", bullet)]


class DifferencesDialog(ChangesDialog):
    """False asks for the other way: adding rather than correcting, or back."""

    BINDINGS = bind("differences", *IMPORT_DIFFERENCES, BACK)

    def __init__(self, correction: Correction, adding: bool | None) -> None:
        """`adding` is None if the files hold no lessons."""
        if adding is None:
            way = _("These files hold no lessons, so only what they name changes.")
        elif adding:
            way = _("Adding to the project: lessons that are not in these files stay.")
        else:
            way = _("Correcting the project: lessons that are not in these files go.")
        super().__init__(f"{way}\n{correction.summary}", correction.differences)
        self._adding = adding

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {"add": self._adding is False, "correct": self._adding is True}.get(action, True)

    def action_add(self) -> None:
        self.dismiss(False)

    action_correct = action_add
