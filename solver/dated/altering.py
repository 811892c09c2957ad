"""The change that makes a meeting what it is to be."""

from dataclasses import replace

from solver.model import Change
from solver.model.meetings import Diary, Meeting


def change_to(diary: Diary, meeting: Meeting, key: int, *, cancelled: bool = False) -> Change:
    """A meeting has at most one change, which says how it differs from the timetable. So `key`
    is used only if it has none yet. Make the meeting by `_replace` from the one that stands."""
    lesson, held = meeting.lesson, meeting.change
    if held and diary.due(held) is None:
        own = lesson is not None and meeting.teachers == lesson.teachers
        return replace(
            held,
            cancelled=cancelled,
            on=meeting.on,
            period=meeting.period,
            length=meeting.length,
            room=meeting.room,
            teachers=None if own or lesson is None else meeting.teachers,
            online=meeting.online if lesson and meeting.online != lesson.online else None,
        )
    assert held and held.due and lesson, "see `as_changed`"
    due = diary.timetabled(held.due)[lesson.id]
    assert due.stand is not None
    change = Change(
        id=held.id or key,
        lesson=lesson.id,
        due=due.on,
        was=due.stand.at,
        cancelled=cancelled,
        absence=held.absence,
        note=held.note,
    )
    if cancelled:
        return change
    # A moved meeting keeps its time and room whatever the weekly timetable does later.
    moved = meeting[:2] != due[:2]
    return replace(
        change,
        on=meeting.on if moved else None,
        period=meeting.period if moved else None,
        length=meeting.length if meeting.length != due.length else None,
        room=meeting.room if moved or meeting.room != due.room else None,
        teachers=meeting.teachers if meeting.teachers != due.teachers else None,
        online=meeting.online if meeting.online != due.online else None,
        without=held.without,
    )


def as_changed(meeting: Meeting, **fields: object) -> Meeting:
    """The meeting with a change, which remembers when it was due however it is then moved.
    `fields` are set in that change. One that is not yet stored has the id 0."""
    assert meeting.change or meeting.lesson
    blank = meeting.change or Change(id=0, lesson=meeting.key[0], due=meeting.on)
    return meeting._replace(change=replace(blank, **fields))  # type: ignore[arg-type]


def is_idle(change: Change) -> bool:
    """Whether it leaves its meeting as timetabled."""
    bare = Change(id=change.id, lesson=change.lesson, due=change.due)
    return bare == replace(change, was=None, absence=None, note="")
