"""What the exact search says."""

from dataclasses import dataclass

from solver.events import Knot
from solver.model import Timetable
from solver.reasons.remedies import Remedy
from solver.reasons.subset import Owner, Subset


@dataclass(frozen=True)
class Found:
    timetable: Timetable


@dataclass(frozen=True)
class Proved:
    """No timetable exists. Reasons follow."""


@dataclass(frozen=True)
class Explained:
    knots: tuple[Knot, ...]
    final: bool = False


@dataclass(frozen=True)
class Failed:
    message: str


@dataclass(frozen=True)
class UnsatCore:
    """A knot without its words, which only the parent process has the language for."""

    subset: Subset
    shared: tuple[Owner, ...] = ()
    remedy: Remedy = ()
    final: bool = False
