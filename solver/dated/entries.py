"""One date as a dispatcher reads it: what is held, and what was to be but is not."""

from datetime import date
from typing import NamedTuple

from solver.dated.check import Checker
from solver.dated.standing import Standing, standings
from solver.model import Absence
from solver.model.meetings import Diary, Meeting


class Entry(NamedTuple):
    meeting: Meeting
    held: bool  # if not, it is cancelled or moved away, and stands as it was timetabled
    standing: Standing | None = None
    absences: tuple[Absence, ...] = ()  # of those whom it needs


def entries(diary: Diary, on: date) -> list[Entry]:
    """In order of period."""
    checker, occupancy = Checker(diary.problem), diary.occupancy(on)
    changed = {one.change.id: one for one in standings(diary, on, on)}
    found = []
    for meeting in diary.on(on):
        away = (one for holder in occupancy.holders(meeting) for one in checker.away(holder, on))
        standing = changed[meeting.change.id] if meeting.change else None
        found.append(Entry(meeting, True, standing, tuple(dict.fromkeys(away))))
    for standing in changed.values():
        due, held = standing.due, standing.held
        if due and due.on == on and not (held and held[:2] == due[:2]):
            found.append(Entry(due, False, standing))
    return sorted(found, key=lambda entry: (entry.meeting.period, not entry.held))


def to_change(diary: Diary, entry: Entry) -> Meeting:
    """The meeting from which a further change starts: as the present change would have it."""
    if entry.standing is None:
        return entry.meeting
    change = entry.standing.change
    return diary.outcome(change) or entry.meeting._replace(change=change)
