"""Whether each change still means what it did when it was made."""

from datetime import date
from enum import Enum, auto
from typing import NamedTuple

from solver.dated.check import Cause, Checker, Hindrance
from solver.model import Change
from solver.model.meetings import Diary, Meeting


class Stale(Enum):
    GONE = auto()  # its meeting is no longer timetabled, so it has no effect
    SUSPENDED = auto()  # there is no longer a place for its meeting, which is not held
    EXTRA = auto()  # it is held ahead of a meeting that is no longer timetabled
    BARRED = auto()  # it holds, but a rule that has since been made closes its time
    DELETED = auto()  # it holds, without a teacher or room that it names
    MOVED = auto()  # it holds, but its meeting is now timetabled in another period or room


class Standing(NamedTuple):
    """A change, with its meeting as timetabled and as it is held."""

    change: Change
    due: Meeting | None
    held: Meeting | None
    stale: Stale | None = None
    hindrance: Hindrance | None = None

    @property
    def on(self) -> date:
        """The earliest date that it concerns."""
        return min(filter(None, (self.change.due, self.change.on)))


def standings(diary: Diary, first: date = date.min, last: date = date.max) -> list[Standing]:
    """Of the changes that take a meeting from one of these dates or put one there, by time."""
    checker = Checker(diary.problem)
    found = [
        _standing(diary, checker, change)
        for change in diary.changes.values()
        if any(on and first <= on <= last for on in (change.due, change.on))
    ]
    return sorted(found, key=lambda one: (one.on, (one.due or one.held or one.change).period or 0))


def stale_changes(diary: Diary, first: date = date.min) -> list[Standing]:
    return [one for one in standings(diary, first) if one.stale]


def _standing(diary: Diary, checker: Checker, change: Change) -> Standing:
    problem, due, held = diary.problem, diary.due(change), diary.outcome(change)
    if due is None and held is None and (change.due or not change.cancelled):
        return Standing(change, None, None, Stale.GONE)
    if held:
        bars = [one for one in checker.novel(diary, held, due) if one.cause.bars]
        # An absence shows its own meetings, with remedies.
        bar = next((one for one in bars if one.cause is not Cause.AWAY), None)
        if held in diary.suspended(held.on):
            return Standing(change, due, None, Stale.SUSPENDED, bar)
        if bar:
            return Standing(change, due, held, Stale.BARRED, bar)
        if change.due and due is None:
            return Standing(change, None, held, Stale.EXTRA)
    lost_room = change.room is not None and change.room not in problem.rooms
    if lost_room or not problem.teachers.keys() >= set(change.teachers or ()):
        return Standing(change, due, held, Stale.DELETED)
    if due and change.was and (due.period, due.room) != (change.was.period, change.was.room):
        return Standing(change, due, held, Stale.MOVED)
    return Standing(change, due, held)
