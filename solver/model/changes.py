"""What happens on particular dates. None of it touches the weekly timetable.

These rows may name a lesson, teacher or room that has since been deleted. Ids are never used
twice, so such a row can be shown as stale and need never be dropped.
"""

from dataclasses import dataclass
from datetime import date

from solver.model.kinds import About
from solver.model.lessons import Lesson
from solver.model.timetable import Placement


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """One meeting cancelled, altered or added. A field of None stays as timetabled."""

    id: int
    lesson: int | None = None  # None: a guest's booking of a room
    due: date | None = None  # when the meeting was to be; None if it is added
    was: Placement | None = None  # where the lesson stood when the change was made
    cancelled: bool = False
    on: date | None = None
    period: int | None = None
    length: int | None = None
    room: int | None = None
    teachers: tuple[int, ...] | None = None
    online: bool | None = None
    without: tuple[int, ...] = ()  # the memberless groups of a stream that miss it
    absence: int | None = None  # the one that it mends
    note: str = ""  # the reason, or who the guest is


@dataclass(frozen=True, slots=True)
class Absence:
    """A teacher, group or room is away from the first date to the last, both counted."""

    id: int
    about: About
    owner: int
    first: date
    last: date
    note: str = ""


@dataclass(frozen=True, slots=True)
class Former:
    """A lesson as it was, and where it stood, before an edit that applies from a date."""

    id: int
    before: date
    lesson: Lesson
    placement: Placement | None  # None: it did not meet yet
