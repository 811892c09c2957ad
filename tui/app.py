"""The app: it holds the session, opens screens, and turns keys into actions."""

import asyncio
import gc
import signal
import sys
from collections import deque
from collections.abc import Awaitable, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from textual import events
from textual.screen import Screen
from textual.worker import WorkerCancelled

from solver.events import Options
from solver.model import About
from solver.text.language import _
from storage.session import notices
from storage.session.session import Session
from tui import keys
from tui.actions import DESTINATIONS, EVERYWHERE
from tui.screens.breaches import show_breaches
from tui.screens.desk.screen import Desk
from tui.screens.desk.steering import followable
from tui.screens.dialogs import Confirm, Question, TextDialog, menu, warnings_of
from tui.screens.filtering import choose_filter, news_of_part
from tui.screens.help import help_for, palette_for
from tui.screens.host import BaseDialog, Host
from tui.screens.leaving import leave, left_going_sentence, run_news
from tui.screens.previewing import approve
from tui.screens.saving import save_as
from tui.screens.staleness import warn_of_stale
from tui.terminal.app import THEMES
from tui.terminal.preferences import remember_theme
from tui.terminal.private import key_for
from tui.typed import PAUSE, Word, is_letter
from tui.widgets.bars import Footer, Header
from tui.widgets.news import news_of

_PATIENCE = 0.5  # seconds that a key waits for the edit before it
_BEFORE_QUITTING = 0.25  # seconds in which a letter shows that q began a word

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
        async with await opening as session:
            session.pace = followable(len(session.problem.lessons))
            app = Opora(session, start=start, warnings=warnings)
            session.leave_going = True
            session.save_on_signals(app.leave_on_signal)
            gc.freeze()  # a full collection over a university's lessons would hold up a key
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

    sys.setswitchinterval(0.001)  # so that a key does not wait long behind the solver's threads
    return asyncio.run(work())


class Opora(Host):
    BINDINGS = keys.bind("app", *EVERYWHERE)
    TITLE = "Opora"

    def __init__(
        self, session: Session, *, start: Options | None = None, warnings: Sequence[str] = ()
    ) -> None:
        super().__init__(session)
        self.desk = Desk()
        self._start, self._warnings = start, warnings
        self._typed: deque[events.Key | events.Paste] = deque()  # not yet acted on
        self._word = Word()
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

    def leave_on_signal(self, number: int) -> None:
        """A dropped connection is no wish to stop the run, as the other signals are."""
        self.session.leave_going &= number == signal.SIGHUP
        self.exit()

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

    # Keys.

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            if isinstance(event, events.MouseDown):
                self._after_character = False
                self.end_word()
            await super().on_event(event)
        elif isinstance(event, events.Key) and keys.key_of(event) == "ctrl+c":
            self.leave_on_signal(signal.SIGINT)
        else:
            self._typed.append(event)
            await self._take_typed()

    def wake(self) -> None:
        super().wake()
        if self._typed:
            self.call_later(self._take_typed)

    async def _take_typed(self) -> None:
        """Act on the typed keys in order. While a dialog is saving, they wait."""
        while self._typed and await keys.catch_up(self):
            if isinstance(self.screen, BaseDialog) and self.screen.busy:
                return
            if isinstance(event := self._typed[0], events.Key):
                await self._press(event)
            else:
                await super().on_event(event)
            self._typed.popleft()

    async def _press(self, event: events.Key) -> None:
        """Textual would look for a binding only after the key had bubbled up to the app, and by
        then the later keys of a burst would have overtaken it."""
        self.news = ("", "")
        offer = keys.meaning(self.screen, event)
        if self.working and not (offer and offer.action.motion):
            with suppress(TimeoutError):
                await asyncio.wait_for(self.finish_work(), _PATIENCE)
            if not await keys.catch_up(self):
                return
            offer = keys.meaning(self.screen, event)
        word = self._word
        if keys.is_typing(self.screen, event):
            self.end_word()
            await super().on_event(event)
        elif event.is_printable:
            await self._take_character(event, offer)
        else:
            self.end_word()
            if (event.key != "enter" or self._means_enter(word, event)) and offer is not None:
                await self.perform(offer)
        self.repaint_bars()

    def _means_enter(self, word: Word, event: events.Key) -> bool:
        """The Enter that ends stray text agrees to nothing, nor does one too many after a form."""
        screen = self.screen
        if word.is_text and word.text[1:]:
            self.say(_("That was taken for text, and has changed nothing."))
            return False
        if isinstance(screen, BaseDialog):
            self._word.saved_at = event.time if screen.is_form else None
            return True
        return word.saved_at is None or event.time - word.saved_at >= PAUSE

    def end_word(self) -> None:
        self._word = Word()

    async def _take_character(self, event: events.Key, offer: keys.Offer | None) -> None:
        """A character that no line takes is a command, unless it proves to be part of a word."""
        word, screen = self._word, self.screen
        # A lone Space begins no word.
        is_safe = event.key == "space" and not word.runs_on(event)
        if isinstance(screen, Question):
            word.is_text |= offer is None or is_letter(event)
            word.at = event.time  # however slow the typist, the letter before belongs with it
        elif not isinstance(screen, BaseDialog):  # in a dialog, letters only make a draft
            word.is_text |= word.is_given_away(event, offer and offer.action)
        word.add(event)
        if word.is_text:
            await self._search_for(word)
        elif offer is not None:
            under_way = set(self._attempts)
            if offer.action.asks and not (is_safe or self.read_only):
                self.attempt(self._propose(offer))
                await asyncio.sleep(0)
            else:
                await self.perform(offer, by_character=not is_safe)
            if offer.action.edits:
                word.begun |= self._attempts - under_way

    async def _propose(self, offer: keys.Offer) -> None:
        if await self.ask(Confirm(_("Go ahead?"), _(offer.action.title))):
            await self.perform(offer)

    async def _search_for(self, word: Word) -> None:
        """Drop what the word began, and give it to the search if the screen has one."""
        if isinstance(self.screen, Question) and word.begun & self._asking:
            self.screen.dismiss()
        for task in word.begun:
            task.cancel()
        word.begun = set()
        await keys.catch_up(self)
        search = keys.meaning(self.screen, events.Key("slash", "/"))
        if search is None:
            self.say(_("Typed text does nothing here. Enter or an arrow returns to the keys."))
            return
        await self.perform(search)
        for character in word.text:
            if await keys.catch_up(self):
                await super().on_event(events.Key(key_for(character), character))
        self.end_word()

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

    async def action_quit(self) -> None:
        async def unless_a_word() -> None:
            await asyncio.sleep(_BEFORE_QUITTING * self.by_character)
            letters = (key for key in self._typed if isinstance(key, events.Key) and is_letter(key))
            if all(keys.key_of(key) == "q" for key in letters):
                await leave(self)

        self.attempt(unless_a_word())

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

    def _unwind(self) -> None:
        while len(self.screen_stack) > 1:
            self.screen.dismiss()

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
