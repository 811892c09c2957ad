"""Every private name of Textual and Rich that Opora needs, each behind a public one.

Nothing promises that these names stay, so a test checks that they are all still there, and that
no other module uses one.
"""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Any, ClassVar

from rich.color import ColorSystem
from rich.console import RenderableType
from textual._compositor import ChopsUpdate, LayoutUpdate
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.filter import LineFilter
from textual.keys import _character_to_key
from textual.message_pump import MessagePump
from textual.screen import Screen
from textual.strip import Strip
from textual.timer import Timer

Piece = tuple[int, int, Iterable[Strip]]  # a column, a row, and what is drawn from there
KeyParser = XTermParser


def key_for(character: str) -> str:
    """Textual's name for the key that types the character: "?" is "question_mark"."""
    return _character_to_key(character)


class SureTimers(MessagePump):
    """Timers that fire late on a busy machine, where Textual's would not fire at all."""

    def set_timer(self, *args: Any, **options: Any) -> Timer:
        # Textual skips a tick that is already due, even a one-shot timer's only one. That
        # would stop the desk's frames, or the app's resizes, for good.
        timer = super().set_timer(*args, **options)
        timer._skip = False
        return timer


class BaseDriver(LinuxDriver):
    MOUSE_ON: ClassVar[str]
    MOUSE_OFF: ClassVar[str]

    def write_to(self, file: Any) -> None:
        self._file = file

    @property
    def backlog(self) -> int:
        """How many writes the terminal has yet to take."""
        return 0 if self._writer_thread is None else self._writer_thread._queue.qsize()

    def _enable_mouse_support(self) -> None:
        self.write(self.MOUSE_ON)

    def _disable_mouse_support(self) -> None:
        self.write(self.MOUSE_OFF)


class BaseApp(App[None], SureTimers, inherit_bindings=False):
    @property
    def colours(self) -> ColorSystem:
        return self.console._color_system or ColorSystem.STANDARD

    @property
    def backlog(self) -> int:
        return self._driver.backlog if isinstance(self._driver, BaseDriver) else 0

    @property
    def fault(self) -> Exception | None:
        """The exception that ended the app."""
        return self._exception

    def fail(self, error: Exception) -> None:
        self._handle_exception(error)

    def as_active_app(self) -> AbstractContextManager[None]:
        return self._context()

    def replace_filters(self, *filters: LineFilter) -> None:
        """Only Textual's first filter stays, which turns ANSI colours into the theme's."""
        self._filters = [self._filters[0], *filters]

    def frame(self, screen: Screen[Any], pieces: Iterable[Piece]) -> str:
        """What to write to the terminal so that it shows these pieces of the screen."""
        raise NotImplementedError

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if self.is_headless or not isinstance(renderable, LayoutUpdate | ChopsUpdate):
            super()._display(screen, renderable)
            return
        if self._closed or self._batch_count or not self._running or self._driver is None:
            return
        if text := self.frame(screen, _pieces(renderable)):
            self._driver.write(f"\x1b[?2026h{text}\x1b[?2026l" if self._sync_available else text)

    def _fatal_error(self) -> None:
        """Leave quietly: whoever ran the app saves the project, then reports the fault."""
        self._close_messages_no_wait()


def _pieces(update: LayoutUpdate | ChopsUpdate) -> Iterator[Piece]:
    if isinstance(update, LayoutUpdate):
        for y, strips in enumerate(update.strips, update.region.y):
            yield update.region.x, y, strips
        return
    for y, left, right in update.spans:
        for end, (x, strip) in zip(update.chop_ends[y], update.chops[y].items(), strict=False):
            if strip is not None and x < right and end > left:
                yield x, y, [strip if end <= right else strip.crop(0, right - x)]
