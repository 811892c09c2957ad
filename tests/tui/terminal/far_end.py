"""The real command in a pseudo-terminal, read as a terminal at the far end would show it."""

import fcntl
import os
import select
import struct
import subprocess
import sys
import termios
import time

import pyte


class FarEnd:
    def __init__(self, *arguments, size=(80, 24), env=()):
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.received = 0  # bytes
        self.received_at = 0.0
        self._line, near = os.openpty()
        fcntl.ioctl(near, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        environment = {
            k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES", "NO_COLOR")
        }
        environment |= {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
        self.process = subprocess.Popen(
            [sys.executable, "-m", "tui.cli", *map(str, arguments)],
            stdin=near,
            stdout=near,
            stderr=near,
            env=environment | dict(env),
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(near)

    def __enter__(self):
        return self

    def __exit__(self, *fault):
        self.process.kill()  # first, or it would leave its run going
        self.hang_up()
        self.process.wait()

    def line(self, y):
        return "".join(self.screen.buffer[y][x].data for x in range(self.screen.columns))

    @property
    def text(self):
        return "\n".join(map(self.line, range(self.screen.lines)))

    def send(self, keys):
        os.write(self._line, keys if isinstance(keys, bytes) else keys.encode())

    def _read(self, deadline):
        if select.select([self._line], [], [], max(0, deadline - time.perf_counter()))[0]:
            try:
                data = os.read(self._line, 65536)
            except OSError:
                raise AssertionError(f"The app has ended:\n{self.text}") from None
            self.received, self.received_at = self.received + len(data), time.perf_counter()
            self._stream.feed(data)

    def watch(self, seconds):
        """How many bytes come in that time."""
        before, deadline = self.received, time.perf_counter() + seconds
        while time.perf_counter() < deadline:
            self._read(deadline)
        return self.received - before

    def wait_for(self, text, *, y=None, patience=180):
        deadline = time.perf_counter() + patience
        while text not in (self.text if y is None else self.line(y)):
            assert time.perf_counter() < deadline, f"No {text!r} in:\n{self.text}"
            self._read(deadline)

    def hang_up(self):
        if self._line is not None:
            os.close(self._line)
            self._line = None
