"""A run's time, and the size of the kernel calls that fill it."""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

SLICE = 0.02  # seconds between two chances to edit, pause or stop


class Clock:
    """Seconds of work since the run began. Pauses do not count."""

    def __init__(self, limit: float | None) -> None:
        self._began, self._limit = time.monotonic(), limit

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    @property
    def left(self) -> float | None:
        return None if self._limit is None else max(0.0, self._limit - self.seconds)

    def leave_half(self) -> None:
        """Put the end off, if need be, so that half of the time is still to come."""
        if self._limit is not None:
            self._limit = max(self._limit, self.seconds + self._limit / 2)

    def skip(self, seconds: float) -> None:
        self._began += seconds


class Budget:
    """Learns how many steps a kernel can take in one slice."""

    def __init__(self, steps: int) -> None:
        self._steps = steps

    def spend(self, call: Callable[[int], T], seconds: float = SLICE) -> T:
        began = time.perf_counter()
        result = call(self._steps)
        spent = max(time.perf_counter() - began, 1e-6)
        self._steps = max(1, min(round(self._steps * min(2.0, seconds / spent)), 10**7))
        return result
