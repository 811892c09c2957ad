"""The app: it holds the session, opens screens, and has the actions that work everywhere."""

import asyncio
import gc
import sys
from collections.abc import Awaitable, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from textual.screen import Screen
from textual.worker import WorkerCancelled

from solver.events import Options
from solver.model import About
from solver.text.language import _
from storage.garbage import uncollected
from storage.session import notices
from storage.session.session import Session
from tui import keys
from tui.actions import DESTINATIONS, EVERYWHERE
from tui.screens.breaches import show_breaches
from tui.screens.desk.screen import Desk
from tui.screens.desk.steering import followable
from tui.screens.dialogs import TextDialog, menu, warnings_of
from tui.screens.filtering import choose_filter, news_of_part
from tui.screens.help import help_for, palette_for
from tui.screens.keyboard import Keyboard
from tui.screens.leaving import left_going_sentence, run_news
from tui.screens.previewing import approve
from tui.screens.saving import save_as
from tui.screens.staleness import warn_of_stale
from tui.terminal.app import THEMES
from tui.terminal.preferences import remember_theme
from tui.widgets.bars import Footer, Header
from tui.widgets.news import news_of

# A screen is imported when it is first opened, which keeps the start quick.
_SCREENS = {
    "desk": "tui.screens.desk.screen:Desk",
    "data": "tui.screens.data:DataScreen",
    "rules": "tui.screens.rules:RulesScreen",
    "score": "tui.screens.score:ScoreScreen",
    "history": "tui.screens.history:HistoryScreen",
    "versions": "tui.screens.versions:VersionsScreen",
    "candidates": "tui.screens.candidates:CandidatesScreen",
    "dates": "tui.screens.dates.screen:DatesScreen",
    "week": "tui.screens.dates.week:WeekScreen",
    "import": "tui.screens.importing.screen:ImportScreen",
    "export": "tui.screens.export:ExportDialog",
}


def run_app(
    opening: Awaitable[Session],
    *,
    start: Options | None = None,
    warnings: Sequence[str] = (),
) -> Session:
    """Work on a project until the dispatcher quits: `run_app(Session.open(path))`.

    With `start` a run begins at once. Returns the session, saved and closed.
    """

    async def work() -> Session:
        with uncollected():
            session = await opening
            gc.freeze()  # a full collection over a university's lessons would hold up a key
        gc.set_threshold(5_000, 5, 1_000)  # so would a large one, of what is made later
        async with session:
            session.pace = followable(len(session.problem.lessons))
            app = Opora(session, start=start, warnings=warnings)
            session.leave_going = True
            session.give_way_to_keys()
            session.save_on_signals(app.leave_on_signal)
            await app.run_async()
            session.leave_going &= app.fault is None
        if app.fault is not None:
            raise app.fault
        if session.left_going:
            with suppress(OSError):
                print(left_going_sentence(session), file=sys.stderr)
        if app.desk.view.compiling:
            with suppress(OSError):  # the terminal may be gone
                print(_("Finishing the kernels, so that the next start is quick."), file=sys.stderr)
        return session

    sys.setswitchinterval(0.0003)  # so that a key does not wait long behind the solver's threads
    return asyncio.run(work())


class Opora(Keyboard):
    BINDINGS = keys.bind("app", *EVERYWHERE)
    TITLE = "Opora"

    def __init__(
        self, session: Session, *, start: Options | None = None, warnings: Sequence[str] = ()
    ) -> None:
        super().__init__(session)
        self.desk = Desk()
        self._start, self._warnings = start, warnings
        self._run_warning = ""  # kept so that it is said once, though every batch has it

    @property
    def tab(self) -> str:
        shown = {f"{type(s).__module__}:{type(s).__name__}" for s in self.screen_stack}
        return [name for name, p in DESTINATIONS.items() if p.tab and _SCREENS[name] in shown][-1]

    def get_default_screen(self) -> Screen[Any]:
        return self.desk

    def on_mount(self) -> None:
        self._unsubscribe = self.listen(self._heard)
        self.session.approve = partial(approve, self)
        if not self.read_only and self._start:
            self.attempt(self.session.start(self._start))
        if not self.read_only:
            self.call_after_refresh(self._warm_up)
        if self._warnings:
            self.push_screen(warnings_of(self._warnings))
        if self.session.interrupted and not (self.read_only or self._start):
            self.attempt(self._check_and_resume())
        else:  # a university takes half a second to check, so the desk is drawn first
            self.call_after_refresh(lambda: self.attempt(show_breaches(self, quietly=True)))
        if news := run_news(self.session):
            self.say(*news)

    def on_unmount(self) -> None:
        self._unsubscribe()
        self.session.approve = None

    def jump(self, about: About, key: int) -> None:
        self._unwind()
        self.desk.jump(about, key)

    async def idle(self, *, run: bool = True) -> None:
        """Wait until every key has taken effect and is on the screen; with `run`, also until
        the run has ended or is paused."""
        for _round in range(2):  # what the first round paints may itself ask the adviser
            await keys.drain(self)
            await keys.catch_up(self)
            await self.finish_work()
            while self._typed and self.return_code is None:
                await keys.drain(self)
                await self.finish_work()
            if run:
                await self.session.idle()
            for worker in list(self.workers):
                with suppress(WorkerCancelled):
                    await worker.wait()
            await self.desk.catch_up()
        await keys.drain(self)
        await keys.catch_up(self)

    def on_footer_clicked(self, message: Footer.Clicked) -> None:
        self.call_later(self.perform, message.offer)

    def on_header_clicked(self, message: Header.Clicked) -> None:
        self.action_open(message.tab)

    def on_descendant_focus(self) -> None:
        self.repaint_bars()

    # Its own actions.

    def action_help(self) -> None:
        if not isinstance(self.screen, TextDialog):
            self.push_screen(help_for(self.screen, self.read_only))

    def action_palette(self) -> None:
        async def choose() -> None:
            offer = await self.ask(palette_for(self.screen, self.read_only))
            if offer is not None:
                await self.perform(offer)

        self.attempt(choose())

    def action_undo(self) -> None:
        self.attempt(self.session.undo())

    def action_redo(self) -> None:
        self.attempt(self.session.redo())

    def action_open(self, name: str) -> None:
        destination = DESTINATIONS[name]
        if name == self.tab:
            return
        if destination.tab:
            self._unwind()
        if name != "desk":
            module, _colon, screen = _SCREENS[name].partition(":")
            self.push_screen(getattr(import_module(module), screen)())

    def action_narrow(self) -> None:
        self.attempt(choose_filter(self))

    def action_next_term(self) -> None:
        self.push_screen(import_module("tui.screens.next_term").NextTermDialog())

    def action_exam_session(self) -> None:
        self.push_screen(import_module("tui.screens.exam_session").ExamSessionDialog())

    def action_running_term(self) -> None:
        self.attempt(import_module("tui.screens.exam_session").ask_running_term(self))

    def action_breaches(self) -> None:
        self.attempt(show_breaches(self))

    def action_save_as(self) -> None:
        self.attempt(save_as(self))

    def action_choose_theme(self) -> None:
        async def choose() -> None:
            choices = [(_(title), name) for name, title in THEMES.items()]
            if chosen := await self.ask(menu(_("Theme"), choices)):
                self.theme = chosen[1]
                remember_theme(chosen[1])

        self.attempt(choose())

    async def _check_and_resume(self) -> None:
        """A run moves the lessons that break a rule, so opening resumes none if there are any."""
        if not await show_breaches(self, quietly=True) and self.session.interrupted:
            await self.session.start()

    def _warm_up(self) -> None:
        self.session.warm_up()  # Textual would wait for the future if it were returned

    def _heard(self, notice: notices.Notice) -> None:
        if isinstance(notice, notices.Finished) and (
            part := news_of_part(self.session, notice.outcome)
        ):
            self.say(*part)
        if isinstance(notice, notices.Failed):
            self.say(notice.message, "badge-bad")
        elif isinstance(notice, notices.Edited):
            self.say(news_of(notice))
            warn_of_stale(self, notice)
        elif isinstance(notice, notices.Finished):
            warn_of_stale(self, None)
        elif isinstance(notice, notices.Advanced) and notice.progress.warning != self._run_warning:
            self._run_warning = notice.progress.warning
            if self._run_warning:
                self.say(self._run_warning, "badge-bad")
