"""What really happens, with the meetings that are alike kept together: for calendars and pages."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from solver.model.meetings import Diary, Meeting


class Series(NamedTuple):
    """The timetabled meetings of one stand, or one meeting that a change has altered or added."""

    key: str  # it stays the same from one export to the next
    meeting: Meeting  # the first
    held: list[date]
    dropped: list[date]  # on which it is timetabled, but cancelled or changed


def all_series(diary: Diary) -> list[Series]:
    """A lesson's first stand has the lesson's id as its key, so an edit from a date shortens
    the series that was published and begins another."""
    regular: dict[tuple[int, date], Series] = {}
    seen: set[int] = set()
    for on in diary.dates.held:
        for lesson, meeting in diary.timetabled(on).items():
            assert meeting.stand is not None
            if (series := regular.get((lesson, meeting.stand.since))) is None:
                key = f"{lesson}>{meeting.stand.since}" if lesson in seen else str(lesson)
                series = regular[lesson, meeting.stand.since] = Series(key, meeting, [], [])
                seen.add(lesson)
            (series.dropped if diary.change_of(meeting) else series.held).append(on)
    return [*regular.values(), *_singles(diary)]


def single(meeting: Meeting) -> Series:
    key, due = meeting.key
    return Series(f"{key}@{due}" if due else f"+{key}", meeting, [meeting.on], [])


def _singles(diary: Diary) -> Iterator[Series]:
    arrivals = {change.on or change.due for change in diary.changes.values()}
    for on in sorted(filter(None, arrivals)):
        yield from (single(meeting) for meeting in diary.on(on) if meeting.change)
