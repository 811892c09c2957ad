"""All that a screen may ask of the app. The app builds on this class, so no screen imports it."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any, TypeVar

from textual.await_complete import AwaitComplete
from textual.screen import ModalScreen

from solver.model import About
from solver.text.language import _
from storage.errors import StorageError
from storage.session import notices
from storage.session.edit import Declined
from storage.session.session import Session
from tui.keys import Offer
from tui.terminal.app import TerminalApp
from tui.widgets.bars import Footer, Header, NewsBar

Answer = TypeVar("Answer")


class BaseDialog(ModalScreen[Answer | None]):
    """A screen that `Host.ask` waits for. Unlike Textual's callback, `answered` is called at
    once, so the answer takes effect before the next key."""

    answered: Callable[[Answer | None], None] | None = None
    busy = False  # while it is set, keys are kept for later
    is_form = False

    def dismiss(self, result: Any = None) -> AwaitComplete:
        if not self.is_active:  # a second Enter, sent before the first took effect
            return AwaitComplete()
        if self.answered is not None:
            self.answered(result)
        return super().dismiss(result)


class Host(TerminalApp):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.news = ("", "")  # the sentence above the keys, and its ink
        self.bookmarks: dict[object, Any] = {}  # where the cursor was in each list
        self._attempts: set[asyncio.Task[Any]] = set()
        self._asking: set[asyncio.Task[Any] | None] = set()  # those that wait for an answer
        # Each attempt keeps what kind of key began it, so a later key cannot vouch for an earlier.
        self._by_character: set[asyncio.Task[Any] | None] = set()
        self._after_character = False  # the latest command was one
        self._woken = asyncio.Event()
        self._bars_due = False  # a repaint has been asked for

    @property
    def read_only(self) -> bool:
        return self.session.read_only

    @property
    def project_name(self) -> str:
        path = self.session.path
        return self.session.problem.name or (path.name if path else "")

    @property
    def tab(self) -> str:
        """The name of the destination whose tab is in view."""
        raise NotImplementedError

    def jump(self, about: About, key: int) -> None:
        """Go to the desk, and there to a group's, teacher's or room's week, or to a lesson."""
        raise NotImplementedError

    def listen(self, listener: notices.Listener) -> Callable[[], None]:
        """As `Session.listen`, but in the app's context. The session's own tasks began outside
        that context, and a Textual timer that a listener set there would never fire."""

        def hear(notice: notices.Notice) -> None:
            with self.as_active_app():
                listener(notice)

        return self.session.listen(hear)

    def attempt(self, work: Coroutine[Any, Any, object]) -> None:
        """Do `work` while keys are still answered. If it is refused, say why."""
        task = asyncio.create_task(work)
        self._attempts.add(task)
        if self._after_character:
            self._by_character.add(task)
        task.add_done_callback(self._ended)

    async def ask(self, dialog: BaseDialog[Answer]) -> Answer | None:
        """Show a dialog and wait for its answer. Call it within an `attempt`."""
        task = asyncio.current_task()
        answer: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()

        def answered(value: Answer | None) -> None:
            self._asking.discard(task)
            if not self._after_character:
                self._by_character.discard(task)
            if not answer.done():
                answer.set_result(value)

        dialog.answered = answered
        self.push_screen(dialog)
        self._asking.add(task)
        self.wake()
        return await answer

    @property
    def by_character(self) -> bool:
        """Whether the key that began the caller's attempt was a character, and so may have been
        part of a word, and no other key has answered it since."""
        return asyncio.current_task() in self._by_character

    @property
    def is_attempting(self) -> bool:
        """Whether the caller is within an `attempt`, and so may ask."""
        return asyncio.current_task() in self._attempts

    def say(self, text: str, ink: str = "linked") -> None:
        """Show a sentence above the keys, until the next key. Use "badge-bad" for a refusal."""
        self.news = text, ink
        self.repaint_bars()

    def report(self, error: Exception) -> None:
        """Say what the dispatcher can mend. A fault in Opora itself ends the app, which saves."""
        if isinstance(error, Declined):
            self.say(str(error))
        elif isinstance(error, StorageError):
            self.say(str(error), "badge-bad")
        else:
            self.fail(error)

    def notify(self, message: str, *, severity: str = "information", **_rest: Any) -> None:
        self.say(message, "linked" if severity == "information" else "badge-bad")

    def repaint_bars(self) -> None:
        """Ask for one repaint, however often it is called: the footer checks every binding."""
        if not self._bars_due:
            self._bars_due = self.call_later(self._repaint_bars)

    async def perform(self, offer: Offer, *, by_character: bool = False) -> None:
        """Carry out an action, whether a key, a click or the palette asked for it."""
        if offer.action.edits and self.read_only:
            self.say(_("This project is open read-only, so nothing can be changed."), "badge-bad")
            return
        self._after_character = by_character
        try:
            await self.run_action(offer.action.call, offer.node)
        except StorageError as error:
            self.say(str(error), "badge-bad")
        await asyncio.sleep(0)  # an attempt that it began may have a dialog to open

    # The rest is for the app alone.

    @property
    def working(self) -> bool:
        """Whether an attempt is under way that does not wait for an answer."""
        return bool(self._attempts - self._asking)

    async def finish_work(self) -> None:
        while self.working:
            self._woken.clear()
            await self._woken.wait()

    def wake(self) -> None:
        """An attempt has ended, or has begun to wait for an answer."""
        self._woken.set()

    def _repaint_bars(self) -> None:
        self._bars_due = False
        for screen in self.screen_stack:
            for widget in screen.children:
                if isinstance(widget, NewsBar):
                    widget.say(*self.news if screen is self.screen else ("",))
                elif isinstance(widget, Header | Footer) and screen is self.screen:
                    widget.repaint()

    def on_unmount(self) -> None:
        for task in self._attempts & self._asking:
            task.cancel()

    def _ended(self, task: asyncio.Task[Any]) -> None:
        self._attempts.discard(task)
        self._asking.discard(task)
        self._by_character.discard(task)
        self.wake()
        if not task.cancelled() and isinstance(error := task.exception(), Exception):
            self.report(error)
        self.repaint_bars()
