"""What a session tells its listeners. Its own state is up to date by the time they hear."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from solver.events import Event, Outcome, Progress
from solver.model.deltas import Delta, Moves
from storage.project.records import Entry, Holder


class RunState(StrEnum):
    IDLE = "idle"
    RUNNING = "running"
    PAUSED = "paused"


@dataclass(frozen=True)
class Advanced:
    """A run moved on. `moves` is complete. Of another process's run, `events` has the last few."""

    events: Sequence[Event]
    moves: Moves
    progress: Progress


@dataclass(frozen=True)
class Edited:
    """An edit, undo or redo took effect, from this session or (`remote`) from another."""

    entry: Entry
    deltas: tuple[Delta, ...]  # as stored: a new row may have been given another id
    moves: Moves
    before: Moves  # where the lessons of `moves` had been
    events: tuple[Event, ...] = ()  # the moves with their causes, where they are known
    remote: bool = False


@dataclass(frozen=True)
class StateChanged:
    state: RunState
    holder: Holder | None  # the other process, if the run is not this session's


@dataclass(frozen=True)
class Finished:
    outcome: Outcome


@dataclass(frozen=True)
class Failed:
    """A fault in the background, such as a full disk. What is unsaved is kept and tried again."""

    message: str


@dataclass(frozen=True)
class Narrowed:
    """The session's filter has changed."""


Notice = Advanced | Edited | StateChanged | Finished | Failed | Narrowed
Listener = Callable[[Notice], None]
