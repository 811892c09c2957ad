"""The dialog that offers whole remedies for an impossible term, the best first."""

from textual.app import ComposeResult

from solver.text.language import N_, _, ngettext
from solver.text.sentences import rule_sentence
from storage.errors import StorageError
from storage.session.edits.tuning import protect
from storage.session.remedying import WholeRemedy, whole_remedies
from tui.actions import BACK, Action
from tui.keys import bind
from tui.screens.base import Dialog
from tui.screens.dialogs import menu
from tui.widgets.page import Page
from tui.widgets.rows import Column, RowList
from tui.widgets.text import Line, Span, label, paragraph

REMEDIES = (
    Action("take", "enter", N_("See what this remedy moves, and apply it"), N_("apply"), True),
    Action("protect", "delete x", N_("Never offer to relax this rule"), N_("never offer it"), True),
    Action("read(-1)", "pageup", N_("Read the earlier steps"), motion=True),
    Action("read(1)", "pagedown", N_("Read the later steps"), motion=True),
)


class _Rows(RowList[WholeRemedy]):
    """It leaves Enter and the pages to the dialog."""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("choose", "page")


class RemediesDialog(Dialog[None]):
    BINDINGS = bind("remedies", *REMEDIES, BACK)
    DEFAULT_CSS = """
    RemediesDialog > #dialog { width: 110; }
    RemediesDialog RowList { height: 4; }
    RemediesDialog Page { height: 12; border-top: solid $frame; }
    """

    def __init__(self) -> None:
        super().__init__(_("Ways out, the best first"))
        self.rows = _Rows(self._cells, (Column(), Column(width=13, align="right")))
        self._page = Page(self._steps)
        self._page.can_focus = False

    def body(self) -> ComposeResult:
        yield self.rows
        yield self._page

    def on_mount(self) -> None:
        self._look()

    def _look(self) -> None:
        self.run_worker(self._gather(), exclusive=True)

    async def _gather(self) -> None:
        box, found = self.query_one("#dialog"), []
        self.rows.empty = _("Trying the ways out…")
        box.border_subtitle = label(self.rows.empty)
        self.rows.show(())
        try:
            async for remedy in whole_remedies(self.session):
                found.append(remedy)
                self.rows.show(sorted(found, key=lambda one: one.rank))
                self.app.repaint_bars()
        except StorageError as error:
            self.app.report(error)
        box.border_subtitle = None
        self.rows.empty = _("Nothing that may be offered helps. R on the desk gives the reasons.")
        self.rows.repaint()

    def _cells(self, remedy: WholeRemedy) -> list[str | Span]:
        title = _undo(remedy) if remedy.undoes else remedy.steps[0]
        count = len(remedy.steps)
        size = ngettext("{count} change", "{count} changes", count).format(count=count)
        return [title, (size, "good") if remedy.proved else (_("unproved"), "warn")]

    def _steps(self, width: int) -> list[Line]:
        if (remedy := self.rows.current) is None:
            return []
        text = ngettext(
            "Tried: the timetable can be completed. It moves {count} placed lesson.",
            "Tried: the timetable can be completed. It moves {count} placed lessons.",
            remedy.moved,
        )
        if not remedy.proved:
            text = _("A short trial met no further obstacle, but did not finish the timetable.")
        lines = paragraph(
            text.format(count=remedy.moved), width, "good" if remedy.proved else "warn"
        )
        for step in [_undo(remedy)] if remedy.undoes else remedy.steps:
            lines += paragraph(step, width, "", ("• ", "accent"))
        return lines

    def on_row_list_highlighted(self) -> None:
        self._page.action_edge(-1)

    def on_row_list_chosen(self) -> None:
        self.action_take()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        remedy = self.rows.current
        return {"take": remedy is not None, "protect": bool(remedy and remedy.rules)}.get(
            action, True
        )

    def action_read(self, pages: int) -> None:
        self._page.action_page(pages)

    def action_take(self) -> None:
        async def take(remedy: WholeRemedy) -> None:
            if remedy.edit is not None:
                await self.session.edit(remedy.edit, ask=True)
            elif remedy.undoes is not None:
                await self.session.undo(remedy.undoes.id)
            self.dismiss()

        if self.rows.current is not None:
            self.app.attempt(take(self.rows.current))

    def action_protect(self) -> None:
        async def choose(rules: tuple[int, ...]) -> None:
            problem = self.session.problem
            choices = [
                (rule_sentence(problem, problem.rules[key]), key)
                for key in rules
                if key in problem.rules
            ]
            if chosen := await self.app.ask(menu(_("Never offer to relax which rule?"), choices)):
                await self.session.edit(protect(self.session.problem, [chosen[1]]))
                self._look()

        if self.rows.current is not None:
            self.app.attempt(choose(self.rows.current.rules))


def _undo(remedy: WholeRemedy) -> str:
    return _("Undo: {edit}").format(edit=remedy.steps[0])
