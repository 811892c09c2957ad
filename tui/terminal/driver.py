"""Textual's terminal driver, made to survive stray bytes and a connection that drops."""

import os
import re
import select
import signal
from codecs import getincrementaldecoder
from contextlib import suppress
from typing import Any

from tui.terminal.abilities import encoding
from tui.terminal.private import BaseDriver, KeyParser

# An old-style mouse report. Its three bytes would otherwise arrive as keys.
_OLD_MOUSE = re.compile(rb"\x1b\[M...", re.DOTALL)


class _Output:
    """Drops what cannot be written: a dead writer thread would block the app before it saved."""

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor
        self._encoding = encoding()
        self._waiting: list[str] = []

    def write(self, text: str) -> None:
        self._waiting.append(text)

    def flush(self) -> None:
        data = "".join(self._waiting).encode(self._encoding, "replace")
        self._waiting.clear()
        with suppress(OSError):
            while data:
                data = data[os.write(self._descriptor, data) :]


class TerminalDriver(BaseDriver):
    # Clicks, drags and the wheel are reported, but not every movement of the pointer.
    MOUSE_ON = "\x1b[?1000h\x1b[?1002h\x1b[?1006h"
    MOUSE_OFF = "\x1b[?1002l\x1b[?1000l\x1b[?1006l"

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.write_to(_Output(1))

    def run_input_thread(self) -> None:
        parser = KeyParser()
        decoder = getincrementaldecoder(encoding())("ignore")
        while not self.exit_event.is_set():
            if select.select([self.fileno], [], [], 0.05)[0]:
                try:
                    data = os.read(self.fileno, 4096)
                except OSError:
                    data = b""
                if not data:  # the terminal is gone, and under nohup no signal says so
                    os.kill(os.getpid(), signal.SIGHUP)
                    return
                if text := decoder.decode(_OLD_MOUSE.sub(b"", data)):
                    for message in parser.feed(text):
                        self.process_message(message)
            for message in parser.tick():
                self.process_message(message)
