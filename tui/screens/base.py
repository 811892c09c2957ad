"""What every screen and dialog starts from."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.containers import Vertical
from textual.screen import ModalScreen, Screen

from storage.session import notices
from storage.session.session import Session
from tui.actions import BACK, Action
from tui.terminal.timers import SureTimers
from tui.widgets.bars import Footer, Header, Notice
from tui.widgets.text import label, plain

if TYPE_CHECKING:
    from tui.app import Opora

Answer = TypeVar("Answer")


class BaseScreen(Screen[None], SureTimers):
    """A whole screen, between the tabs and the keys. Implement `body`, and list its own keys as
    `ACTIONS = (..., BACK)`. It shows `self.session` and sends edits through `self.app.edit`."""

    ACTIONS: ClassVar[tuple[Action, ...]] = (BACK,)
    app: "Opora"

    @property
    def session(self) -> Session:
        return self.app.session

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def heard(self, notice: notices.Notice) -> None:
        """The session changed. Flat out this is called very often, so only take note."""

    def compose(self) -> ComposeResult:
        yield Header()
        yield from self.body()
        yield Notice()
        yield Footer()

    def on_mount(self) -> None:
        self._unsubscribe = self.app.listen(self.heard)

    def on_unmount(self) -> None:
        self._unsubscribe()

    def action_back(self) -> None:
        self.dismiss()


class Dialog(ModalScreen[Answer | None]):
    """A framed box over a screen. Implement `body`, and end with `dismiss(answer)`; Esc answers
    None. Show it with `await app.ask(dialog)`."""

    ACTIONS: ClassVar[tuple[Action, ...]] = (BACK,)
    DEFAULT_CSS = """
    Dialog > #dialog {
        width: 76;
        max-width: 100%;
        height: auto;
        max-height: 100%;
        padding: 0 1;
        background: $surface;
        border: round $primary;
        border-title-color: $primary;
        border-title-style: bold;
        border-subtitle-color: $muted;
    }
    Dialog:ansi > #dialog { background: ansi_default; }
    """
    app: "Opora"

    def __init__(self, title: str, *, classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self._heading = title
        self.answered: Callable[[Answer | None], None] | None = None

    @property
    def session(self) -> Session:
        return self.app.session

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical(id="dialog") as box:
            box.border_title = label(plain(self._heading))
            yield from self.body()
        yield Notice()
        yield Footer()

    def dismiss(self, result: Any = None) -> AwaitComplete:
        if not self.is_active:  # a second Enter, sent before the first took effect
            return AwaitComplete()
        if self.answered is not None:
            self.answered(result)
        return super().dismiss(result)

    def action_back(self) -> None:
        self.dismiss()
