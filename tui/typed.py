"""Telling typed text from commands, on screens where letters are commands."""

import asyncio
from dataclasses import dataclass, field
from typing import Any

from textual import events

from tui.actions import Action

PAUSE = 0.7  # seconds; keys that come closer together are taken to be one piece of text


def is_letter(event: events.Key) -> bool:
    return event.is_printable and (event.character or "").isalpha()


@dataclass
class Word:
    """The characters that were typed last with no line to take them."""

    text: str = ""
    at: float = 0.0  # when the latest came
    is_text: bool = False  # they have proved to be no commands
    saved_at: float | None = None  # when the Enter just before it was pressed in a form
    begun: set[asyncio.Task[Any]] = field(default_factory=set)  # what they set going as commands

    def runs_on(self, event: events.Key) -> bool:
        return bool(self.text) and event.time - self.at < PAUSE

    def is_given_away(self, event: events.Key, action: Action | None) -> bool:
        """Whether this character shows that the dispatcher is writing, not commanding."""
        if action is None:
            return is_letter(event) or (self.runs_on(event) and self.text[-1].isalpha())
        if action.motion or not (self.runs_on(event) and self.text[-1].isalpha()):
            return False
        if is_letter(event):
            return action.edits or event.character != self.text[-1]
        return action.edits

    def add(self, event: events.Key) -> None:
        # A digit or a sign, such as the key of a tab, is no part of the name that follows it.
        if not (self.is_text or (self.runs_on(event) and self.text[-1].isalpha())):
            self.text = ""
        self.text, self.at = self.text + (event.character or ""), event.time
