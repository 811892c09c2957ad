"""Textual's App, fitted to a far terminal: few bytes, few colours, few glyphs."""

import os
from collections.abc import Iterable
from typing import Any

from rich.color import ColorSystem
from textual import events
from textual.screen import Screen

from solver.text.language import N_
from themes.palette import STYLESHEET, palette
from tui.terminal.abilities import Reduce, repertoire
from tui.terminal.driver import TerminalDriver
from tui.terminal.mirror import Mirror
from tui.terminal.preferences import remembered_theme
from tui.terminal.private import BaseApp, Piece

_MOST_BACKLOG = 4  # writes

THEMES = {
    "dark": N_("Dark"),
    "light": N_("Light"),
    "high-contrast": N_("High contrast"),
    "16-colours": N_("16 colours"),
    "no-colour": N_("No colour"),
}


class TerminalApp(BaseApp):
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__(driver_class=TerminalDriver, css_path=STYLESHEET)
        self.animation_level = "none"
        self.no_color = bool(os.environ.get("NO_COLOR"))
        self.bytes_written = 0
        self._mirror = Mirror(self.colours)
        # The no-colour theme stands in for Textual's filter, which turns colours into greys.
        encoding = repertoire()
        self.replace_filters(*[Reduce(encoding)] if encoding else [])
        for name in THEMES:
            self.register_theme(palette(name).theme)
        self.theme = self._first_theme()

    def _first_theme(self) -> str:
        if self.no_color:
            return "no-colour"
        chosen = remembered_theme()
        chosen = chosen if chosen in THEMES else "dark"
        # A theme chosen on a richer terminal would be unreadable on this one.
        too_rich = self.colours is ColorSystem.STANDARD and chosen in ("dark", "light")
        return "16-colours" if too_rich else chosen

    @property
    def terminal_is_behind(self) -> bool:
        return self.backlog > _MOST_BACKLOG

    def frame(self, screen: Screen[Any], pieces: Iterable[Piece]) -> str:
        if screen.outer_size != self.size:  # it was laid out for the size before a resize
            self._mirror.forget()
            return ""
        text = self._mirror.difference(pieces)
        self.bytes_written += len(text.encode())
        return text

    def on_resize(self, event: events.Resize) -> None:
        self.action_redraw()

    def action_redraw(self) -> None:
        self._mirror.forget()
        self.refresh()
