"""The app: it holds the session, opens screens, and turns keys into actions."""

import asyncio
import gc
import sys
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from contextlib import suppress
from importlib import import_module
from inspect import isawaitable
from typing import Any

from textual import events
from textual.actions import parse
from textual.screen import Screen

from solver.events import Options
from solver.model import About
from solver.text.language import _
from storage.errors import StorageError
from storage.session import notices
from storage.session.edit import Edit
from storage.session.session import Session
from tui import keys
from tui.actions import EVERYWHERE, PLACES
from tui.screens.base import Answer, Dialog
from tui.screens.desk.screen import Desk
from tui.screens.desk.steering import followable
from tui.screens.dialogs import Reader, menu
from tui.screens.help import help_for, palette_for
from tui.screens.news import news_of, warnings_of
from tui.screens.saving import save_as
from tui.terminal.app import THEMES, TerminalApp
from tui.terminal.preferences import remember_theme
from tui.widgets.bars import Footer, Header, Notice

_PATIENCE = 0.5  # seconds that a key waits for the edit before it


def run_app(
    opening: Awaitable[Session],
    *,
    start: Options | None = None,
    warnings: Sequence[str] = (),
) -> Session:
    """Work on a project until the dispatcher quits: `run_app(Session.open(path))`.

    With `start` a run begins at once. Returns the session, saved and closed.
    """

    async def sit() -> Session:
        async with await opening as session:
            session.pace = followable(len(session.problem.lessons))
            app = Opora(session, start=start, warnings=warnings)
            session.save_on_signals(lambda _signal: app.exit())
            gc.freeze()  # a full collection over a university's lessons would hold up a key
            await app.run_async()
        if app.fault is not None:
            raise app.fault
        if app.desk.view.compiling:
            with suppress(OSError):  # the terminal may be gone
                print(_("Finishing the kernels, so that the next start is quick."), file=sys.stderr)
        return session

    sys.setswitchinterval(0.001)  # a key takes many turns of the loop, each behind the workers
    return asyncio.run(sit())


class Opora(TerminalApp):
    """Screens use `attempt`, `ask`, `edit`, `say` and `jump`."""

    ACTIONS = EVERYWHERE
    TITLE = "Opora"

    def __init__(
        self, session: Session, *, start: Options | None = None, warnings: Sequence[str] = ()
    ) -> None:
        super().__init__()
        self.session = session
        self.desk = Desk()
        self._start, self._warnings = start, warnings
        self._tasks: set[asyncio.Task[Any]] = set()
        self._asking: set[asyncio.Task[Any] | None] = set()  # those that wait for an answer
        self._stirred = asyncio.Event()  # a task ended, or began to wait for an answer
        self._news = ("", "")
        self._run_warning = ""  # the latest, which every batch repeats

    @property
    def read_only(self) -> bool:
        return self.session.read_only

    @property
    def project_name(self) -> str:
        path = self.session.path
        return self.session.problem.name or (path.name if path else "")

    @property
    def place(self) -> str:
        """The tab in view."""
        shown = {f"{type(s).__module__}:{type(s).__name__}" for s in self.screen_stack}
        return [name for name, p in PLACES.items() if p.tab and p.screen in shown][-1]

    @property
    def fault(self) -> Exception | None:
        return self._exception

    def get_default_screen(self) -> Screen[Any]:
        return self.desk

    def on_mount(self) -> None:
        self._unsubscribe = self.listen(self._heard)
        if not self.read_only and (self._start or self.session.interrupted):
            self.attempt(self.session.start(self._start))
        if not self.read_only:
            self.call_after_refresh(self._warm_up)
        if self._warnings:
            self.push_screen(warnings_of(self._warnings))

    def on_unmount(self) -> None:
        self._unsubscribe()
        for task in self._tasks & self._asking:
            task.cancel()

    # What screens call.

    def listen(self, listener: notices.Listener) -> Callable[[], None]:
        """As `Session.listen`, but in the app's context. Another process's news comes from a
        task older than the app, in which a timer would die unseen."""

        def hear(notice: notices.Notice) -> None:
            with self._context():
                listener(notice)

        return self.session.listen(hear)

    def attempt(self, work: Coroutine[Any, Any, object]) -> None:
        """Do `work` while keys are still answered. If it is refused, say why."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._done)

    async def ask(self, dialog: Dialog[Answer]) -> Answer | None:
        """Show a dialog and wait for its answer. Call it within an `attempt`."""
        task = asyncio.current_task()
        answer: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()

        def answered(value: Answer | None) -> None:
            self._asking.discard(task)
            if not answer.done():
                answer.set_result(value)

        dialog.answered = answered
        self.push_screen(dialog)
        self._asking.add(task)
        self._stirred.set()
        return await answer

    async def edit(self, edit: Edit) -> notices.Edited:
        """Send an edit; the notice says what it did. It raises if the edit is refused."""
        return await self.session.edit(edit)

    def say(self, text: str, ink: str = "linked") -> None:
        """Show a sentence above the keys, until the next key. Use "badge-bad" for a refusal."""
        self._news = text, ink
        self.call_later(self._show_news)

    def notify(self, message: str, *, severity: str = "information", **_rest: Any) -> None:
        self.say(message, "linked" if severity == "information" else "badge-bad")

    def jump(self, about: About, key: int) -> None:
        """Go to the desk, and there to a group's, teacher's or room's week, or to a lesson."""
        self._unwind()
        self.desk.jump(about, key)

    async def idle(self, *, run: bool = True) -> None:
        """Wait until every key has taken effect and is on the screen; with `run`, also until
        the run has ended or is paused."""
        for _round in range(2):  # what the first round paints may itself ask the adviser
            await keys.drain(self)
            await keys.catch_up(self)
            await self._finish_work()
            if run:
                await self.session.idle()
            await self.desk.catch_up()
        await keys.drain(self)
        await keys.catch_up(self)

    # Keys.

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key) or event.is_forwarded:
            await super().on_event(event)
            return
        self.say("")
        if not await keys.catch_up(self):
            return
        offer = keys.meaning(self.screen, event)
        if self._tasks - self._asking and not (offer and offer.action.motion):
            with suppress(TimeoutError):
                await asyncio.wait_for(self._finish_work(), _PATIENCE)
            if not await keys.catch_up(self):
                return
            offer = keys.meaning(self.screen, event)
        if offer is not None:
            await self.perform(offer)
        elif keys.is_typing(self.screen, event) or not await self._check_bindings(event.key):
            await super().on_event(event)
        self.call_later(self._show_news)

    async def perform(self, offer: keys.Offer) -> None:
        if offer.action.edits and self.read_only:
            self.say(_("This project is open read-only, so nothing can be changed."), "badge-bad")
            return
        try:
            _target, name, arguments = parse(offer.action.call)
            if isawaitable(result := getattr(offer.owner, f"action_{name}")(*arguments)):
                await result
        except StorageError as error:
            self.say(str(error), "badge-bad")
        await asyncio.sleep(0)  # an attempt that it began may have a dialog to open

    def offers(self, action: str) -> bool:
        return action in ("help", "redraw") or not isinstance(self.screen, Dialog)

    def on_descendant_focus(self) -> None:
        self._show_news()

    # Its own actions.

    def action_help(self) -> None:
        if not isinstance(self.screen, Reader):
            self.push_screen(help_for(self.screen, self.read_only))

    def action_palette(self) -> None:
        async def choose() -> None:
            offer = await self.ask(palette_for(self.screen, self.read_only))
            if offer is not None and keys.is_offered(offer):
                await self.perform(offer)

        self.attempt(choose())

    def action_undo(self) -> None:
        self.attempt(self.session.undo())

    def action_redo(self) -> None:
        self.attempt(self.session.redo())

    def action_open(self, name: str) -> None:
        place = PLACES[name]
        if name == self.place:
            return
        if place.tab:
            self._unwind()
        if name != "desk":
            module, _colon, screen = place.screen.partition(":")
            self.push_screen(getattr(import_module(module), screen)())

    def action_save_as(self) -> None:
        self.attempt(save_as(self))

    def action_choose_theme(self) -> None:
        async def choose() -> None:
            choices = [(_(title), name) for name, title in THEMES.items()]
            if chosen := await self.ask(menu(_("Theme"), choices)):
                self.theme = chosen[1]
                remember_theme(chosen[1])

        self.attempt(choose())

    def _warm_up(self) -> None:
        self.session.warm_up()  # not returned, or Textual would wait for it

    def _unwind(self) -> None:
        while len(self.screen_stack) > 1:
            self.screen.dismiss()

    async def _finish_work(self) -> None:
        while self._tasks - self._asking:
            self._stirred.clear()
            await self._stirred.wait()

    def _done(self, task: asyncio.Task[Any]) -> None:
        self._tasks.discard(task)
        self._asking.discard(task)
        self._stirred.set()
        error = None if task.cancelled() else task.exception()
        if isinstance(error, StorageError):
            self.say(str(error), "badge-bad")
        elif isinstance(error, Exception):
            self._handle_exception(error)
        self.call_later(self._show_news)

    def _heard(self, notice: notices.Notice) -> None:
        if isinstance(notice, notices.Failed):
            self.say(notice.message, "badge-bad")
        elif isinstance(notice, notices.Edited):
            self.say(news_of(notice))
        elif isinstance(notice, notices.Advanced) and notice.progress.warning != self._run_warning:
            self._run_warning = notice.progress.warning
            if self._run_warning:
                self.say(self._run_warning, "badge-bad")

    def _show_news(self) -> None:
        for screen in self.screen_stack:
            for widget in screen.children:
                if isinstance(widget, Notice):
                    widget.say(*self._news if screen is self.screen else ("",))
                elif isinstance(widget, Header | Footer) and screen is self.screen:
                    widget.repaint()
