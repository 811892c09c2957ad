"""The sheet as it was read, beside its lessons and questions. Nothing here changes the project."""

import asyncio
from collections import deque
from collections.abc import Callable, Sequence
from copy import copy
from functools import partial

from textual.app import ComposeResult
from textual.containers import Container

from solver.text.language import _
from storage.formats.sheets.fields import CONTENTS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import Place, column_letter
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Recipe
from storage.formats.sheets.report import Level
from storage.session.importing.pointing import Pointer, table_at
from storage.session.importing.workflow import Importer, census
from tui.actions import BACK, IMPORT_MATTER, IMPORT_SHEET
from tui.keys import bind
from tui.screens.base import Dialog
from tui.screens.dialogs import Confirm, Picker
from tui.screens.importing.colouring import SheetColours
from tui.screens.importing.matters import Matter, matters, tally
from tui.screens.importing.week import ask_week
from tui.widgets.page import Page
from tui.widgets.rows import Column, RowList
from tui.widgets.sheet import SheetView
from tui.widgets.text import Line, fit_line, paragraph

_MOST_STEPS_BACK = 30
_WIDE = 110  # columns from which the lessons stand beside the sheet
_TALL = 31


class _Matters(RowList[Matter]):
    BINDINGS = bind("matters", IMPORT_MATTER)


class Workbench(Dialog[Importer]):
    """It answers with the importer that has all the answers. Each answer makes a new one."""

    BINDINGS = bind("workbench", *IMPORT_SHEET, BACK)
    DEFAULT_CSS = """
    Workbench > #dialog { min-width: 100%; min-height: 100%; padding: 0; border: none; }
    Workbench #totals { height: auto; max-height: 2; padding: 0 1; }
    Workbench #cell { height: 1; padding: 0 1; }
    Workbench #panes { layout: grid; grid-size: 1; grid-rows: 1fr 5 6; height: 1fr; }
    Workbench #details { padding-left: 1; }
    Workbench #panes > .pane { height: 100%; }
    Workbench #panes.wide { grid-size: 2; grid-columns: 2fr 1fr; grid-rows: 1fr 11; }
    Workbench #panes.wide > #matters { column-span: 2; }
    """

    def __init__(self, importer: Importer, kept: Recipe) -> None:
        """`kept` is the recipe before the dispatcher said anything."""
        super().__init__("")
        self._importer, self._kept = importer, kept
        self._before: deque[Importer] = deque(maxlen=_MOST_STEPS_BACK)
        self._outcomes: dict[tuple[str, str], str] = {}
        self._trying, self._tally = False, ""
        self._answers: RowList[Answer] | None = None  # of the question that is open
        self._visited = 0  # which of a matter's places the cursor was last sent to
        sheet = self._sheets[0]
        self._colours = SheetColours(importer.found, sheet)
        self._view = SheetView(sheet, self._colours, classes="pane")
        self._list = _Matters(
            lambda one: (one.sign, one.text), (Column(width=1), Column()), id="matters"
        )
        self._totals, self._cell = Page(self._sum_up, id="totals"), Page(self._name_cell, id="cell")
        self._details = Page(self._explain, id="details", classes="pane")
        self._totals.can_focus = self._cell.can_focus = False

    @property
    def _sheets(self) -> list[Sheet]:
        return list(dict.fromkeys(table.sheet for table in self._importer.found.tables))

    def body(self) -> ComposeResult:
        yield self._totals
        yield self._cell
        with Container(id="panes"):
            yield self._view
            yield self._details
            yield self._list.add_class("pane")

    def on_mount(self) -> None:
        self.set_focus(self._list)
        self._show()

    def on_screen_resume(self) -> None:
        self._answers = None

    def on_resize(self) -> None:
        width, height = self.app.size
        panes = self.query_one("#panes")
        panes.set_class(width >= _WIDE and height >= _TALL, "wide")
        panes.set_class(not panes.has_class("wide"), "compact")
        self.call_after_refresh(self._repaint)

    # What is shown.

    def _show(self) -> None:
        self._outcomes = {}
        now, sheets = self._view.sheet.place(), self._sheets
        self._open(next((one for one in sheets if one.place() == now), sheets[0]))
        self._list.show(matters(self._importer.found))
        self._list.action_edge(-1)
        self._tally = tally(self._importer.found)
        self._totals.refresh(layout=True)
        self._follow()

    def _open(self, sheet: Sheet) -> None:
        self._colours = SheetColours(self._importer.found, sheet)
        self._view.show(sheet, self._colours)

    def _go(self, place: Place) -> None:
        sheet = next((one for one in self._sheets if one.place()[:2] == place[:2]), None)
        if sheet is not None:
            if sheet is not self._view.sheet:
                self._open(sheet)
            self._view.go(place.row or 0, place.column or 0, centred=True)

    def _follow(self) -> None:
        """While the list has the keys, the sheet shows the rows of the matter under its cursor."""
        if self.focused is self._list and (matter := self._list.current):
            self._visited = 0
            self._go(next(iter(matter.places), Place()))
        self._repaint()

    def _repaint(self) -> None:
        view, sheets, found = self._view, self._sheets, self._importer.found
        title = ", ".join(filter(None, (view.sheet.file, view.sheet.name)))
        content = _(CONTENTS[table_at(found, view.sheet, view.row).content])
        count = f" ({sheets.index(view.sheet) + 1}/{len(sheets)})" * bool(sheets[1:])
        view.entitle(f"{title}{count}: {content}")
        row = _("Lessons of row {row}").format(row=view.row + 1)
        if self._colours.is_grid(view.row):
            row = _("Lessons of the cell")
        self._details.entitle(_("Details") if self._explained else row)
        self._list.entitle(self._tally)
        for page in (self._totals, self._cell, self._details):
            page.repaint()
        if not self._trying and self._untried():
            self._trying = True
            self.run_worker(self._try_answers())

    @property
    def _explained(self) -> Matter | None:
        return self._list.current if self.focused is self._list else None

    def _sum_up(self, width: int) -> list[Line]:
        if (problem := self._importer.found.problem) is None:
            return paragraph(
                _("Nothing can be imported until the errors are mended."), width, "bad"
            )
        return paragraph(census(problem), width, "strong")

    def _name_cell(self, width: int) -> list[Line]:
        view = self._view
        meaning = self._colours.meaning(view.row, view.column)
        line = [
            (f"{column_letter(view.column)}{view.row + 1} ", "key"),
            (f"{meaning}: " * bool(meaning), "muted"),
            (view.sheet.shown(view.row, view.column)[:300], ""),
        ]
        return [fit_line(line, width)]

    def _explain(self, width: int) -> list[Line]:
        if matter := self._explained:
            return matter.explained(self._outcomes, width)
        return self._colours.outcome(self._view.row, self._view.column, width)

    def _untried(self) -> tuple[Question, Answer] | None:
        asked = self._list.current and self._list.current.asked
        if not asked or self.focused is not self._list:
            return None
        left = (
            o for o in asked.question.answers if (asked.question.key, o.value) not in self._outcomes
        )
        return next(((asked.question, one) for one in left), None)

    async def _try_answers(self) -> None:
        """One reading at a time, while the keys go on working."""
        while pair := self._untried():
            outcomes = self._outcomes  # an answer given meanwhile makes these stale
            outcome = await asyncio.to_thread(self._importer.outcome, *pair)
            outcomes[pair[0].key, pair[1].value] = outcome
            for widget in filter(None, (self._details, self._answers)):
                widget.repaint()
        self._trying = False

    def on_row_list_highlighted(self) -> None:
        self._follow()

    def on_descendant_focus(self) -> None:
        self._repaint()

    def on_sheet_view_moved(self) -> None:
        self._details.action_edge(-1)
        self._repaint()

    # What the dispatcher says.

    def on_sheet_view_pointed(self, event: SheetView.Pointed) -> None:
        importer, view = self._importer, self._view
        pointer = Pointer(
            importer.found, importer.recipe.answers, view.sheet, view.row, view.column
        )
        choices = [*pointer.of_column()] * event.at_letter or pointer.choices()

        async def point() -> None:
            intro = view.sheet.shown(view.row, view.column)[:70].replace("\n", " ")
            picker = Picker(_("What is this?"), choices, lambda one: [one.text], intro=intro)
            choice = await self.app.ask(picker)
            if choice and choice.narrower:
                picker = Picker(
                    _("What is this?"), choice.narrower, lambda one: [one.text], intro=choice.text
                )
                choice = await self.app.ask(picker)
            if choice:
                await self._change(choice.tell)

        self.app.attempt(point())

    def on_row_list_chosen(self, event: RowList.Chosen) -> None:
        matter: Matter = event.item
        if matter.asked:
            self.app.attempt(self._ask(matter.asked.question))
        elif matter.remark:
            self.set_focus(self._view)
        else:
            self.action_go_on()

    async def _ask(self, question: Question) -> None:
        def cells(answer: Answer) -> Sequence[str]:
            return answer.text, self._outcomes.get((question.key, answer.value), "…")

        columns = Column(), Column(_("would give"))
        picker = Picker(
            _("A question"), question.answers, cells, columns, intro=question.text, wide=True
        )
        self._answers = picker.rows
        if answer := await self.app.ask(picker):
            await self._change(partial(Importer.answer, answers={question.key: answer.value}))

    async def _change(self, change: Callable[[Importer], None]) -> None:
        changed, self.busy = copy(self._importer), True
        self.app.say(_("Reading…"))
        try:
            await asyncio.to_thread(change, changed)
        finally:
            self.busy = False
            self.app.say("")
        if not changed.found.tables:  # the file has gone, or no longer opens
            self.app.say(" ".join(map(str, changed.found.report.remarks(Level.ERROR))), "badge-bad")
        elif self.is_attached:
            self._before.append(self._importer)
            self._importer = changed
            self._show()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {
            "guess": not (self._importer.guessing or self._importer.found.is_settled),
            "take_back": bool(self._before),
            "turn": len(self._sheets) > 1,
            "visit": bool(self._list.current and not self._list.current.totals),
        }.get(action, True)

    def action_switch(self, step: int) -> None:
        panes = [self._list, self._view, self._details]
        at = next((n for n, pane in enumerate(panes) if pane is self.focused), 0)
        self.set_focus(panes[(at + step) % len(panes)])

    def action_turn(self, step: int) -> None:
        sheets = self._sheets
        self._go(sheets[(sheets.index(self._view.sheet) + step) % len(sheets)].place())
        self.set_focus(self._view)
        self._repaint()

    def action_visit(self, step: int) -> None:
        places = (self._list.current and self._list.current.places) or [Place()]
        self._visited = (self._visited + step * (self.focused is not self._list)) % len(places)
        self._go(places[self._visited])
        self.set_focus(self._view)
        self._repaint()

    def action_take_back(self) -> None:
        self._importer = self._before.pop()
        self._show()

    def action_week(self) -> None:
        async def change() -> None:
            problem = self._importer.found.problem or self.session.problem
            if week := await ask_week(self.app, problem.calendar):
                await self._change(lambda importer: importer.set_week(*week))

        self.app.attempt(change())

    def action_guess(self) -> None:
        def guess(importer: Importer) -> None:
            importer.guessing = True
            importer.read()

        async def take() -> None:
            await self._change(guess)
            if left := len(self._importer.found.report.questions.doubts):
                text = _("Questions with no likely answer, which are left to you: {count}.")
                self.app.say(text.format(count=left))

        self.app.attempt(take())

    def action_read_again(self) -> None:
        self.app.attempt(self._change(Importer.open))

    def action_go_on(self) -> None:
        found = self._importer.found
        if found.is_settled:
            self.dismiss(self._importer)
        elif left := len(found.report.questions.doubts):
            self.app.say(_("Answer the open questions first: {count}.").format(count=left))
        else:
            self.app.say(_("Nothing can be imported until the errors are mended."))

    def action_back(self) -> None:
        async def leave() -> None:
            question = Confirm(_("Import"), _("Leave the import, and drop your answers?"))
            if self._importer.recipe == self._kept or await self.app.ask(question):
                self.dismiss()

        self.app.attempt(leave())
