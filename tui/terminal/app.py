"""Textual's App, fitted to a far terminal: few bytes, few colours, few glyphs."""

import os
from typing import Any

from rich.color import ColorSystem
from rich.console import RenderableType
from textual import events
from textual._compositor import ChopsUpdate, LayoutUpdate
from textual.app import App
from textual.screen import Screen

from solver.text.language import N_
from themes.palette import STYLESHEET, palette
from tui.terminal.abilities import Reduce, repertoire
from tui.terminal.driver import Driver
from tui.terminal.mirror import Mirror
from tui.terminal.preferences import remembered_theme
from tui.terminal.timers import SureTimers

THEMES = {
    "dark": N_("Dark"),
    "light": N_("Light"),
    "high-contrast": N_("High contrast"),
    "16-colours": N_("16 colours"),
    "no-colour": N_("No colour"),
}


class TerminalApp(App[None], SureTimers, inherit_bindings=False):
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__(driver_class=Driver, css_path=STYLESHEET)
        self.animation_level = "none"
        self.no_color = bool(os.environ.get("NO_COLOR"))
        self.bytes_written = 0
        colours = self.console._color_system or ColorSystem.STANDARD
        self._mirror = Mirror(colours)
        # The no-colour theme stands in for Textual's filter, which turns colours into greys.
        self._filters = self._filters[:1]
        if (encoding := repertoire()) is not None:
            self._filters.append(Reduce(encoding))
        for name in THEMES:
            self.register_theme(palette(name).theme)
        self.theme = self._first_theme(colours)

    def _first_theme(self, colours: ColorSystem) -> str:
        if self.no_color:
            return "no-colour"
        chosen = remembered_theme()
        chosen = chosen if chosen in THEMES else "dark"
        # A theme chosen on a richer terminal would be unreadable on this one.
        too_rich = colours is ColorSystem.STANDARD and chosen in ("dark", "light")
        return "16-colours" if too_rich else chosen

    @property
    def link_is_behind(self) -> bool:
        return isinstance(self._driver, Driver) and self._driver.is_behind

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        driver = self._driver
        if self.is_headless or not isinstance(renderable, LayoutUpdate | ChopsUpdate):
            super()._display(screen, renderable)
            return
        if self._closed or self._batch_count or not self._running or driver is None:
            return
        if screen.outer_size != self.size:  # laid out for the size before a resize
            self._mirror.forget()
        elif text := self._mirror.difference(renderable):
            self.bytes_written += len(text.encode())
            driver.write(f"\x1b[?2026h{text}\x1b[?2026l" if self._sync_available else text)

    def on_resize(self, event: events.Resize) -> None:
        self.action_redraw()

    def action_redraw(self) -> None:
        self._mirror.forget()
        self.refresh()

    def _fatal_error(self) -> None:
        """Leave quietly: whoever ran the app saves the project, then reports the fault."""
        self._close_messages_no_wait()
