"""The check of an edit of changes, absences or formers. It is made as the edit is committed, so
two people cannot take one room."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from solver.dated.check import Cause, Checker
from solver.dated.wording import hindrance_sentence
from solver.model import Change, Problem, Timetable
from solver.model.deltas import Delta
from solver.model.meetings import Diary, Meeting
from solver.model.occupancy import Occupancy
from solver.text.dates import date_name, meeting_name
from solver.text.language import _
from solver.validate import dates
from storage.session.edit import Refused

_DATED = ("changes", "absences", "formers")
_MOST_SAID = 5


def refuse_on_dates(
    old: Problem, new: Problem, timetable: Timetable, deltas: Sequence[Delta], reversing: bool
) -> None:
    """An undo may bring back a meeting whose teacher is away, but never a clash."""
    if not any(delta.table in _DATED for delta in deltas):
        return
    changed = [delta for delta in deltas if delta.table == "changes"]
    altered = [(one.lesson, one.due) for one in new.changes.values() if one.due]
    if len(set(altered)) < len(altered):
        raise Refused(_("That meeting has been changed in the meantime."))
    _refuse(list(dates.faults(new)))
    if not all(delta.table in _DATED for delta in deltas):
        return  # it replaces the term as well, so what does not fit is stale like any other change
    before, after = Diary(old, timetable), Diary(new, timetable)
    if not after.dates:
        return
    checker = Checker(new)
    for _table, _key, was, change in () if reversing else changed:
        if change and not (was and _acts_alike(was, change)):
            _refuse(list(_bars(checker, before, after, was, change)))
    rows = (row for delta in changed for row in delta[2:] if row)
    for on in sorted({on for row in rows for on in (row.due, row.on) if on}):
        known = {meeting.change for meeting in before.suspended(on)}
        known |= {delta.after for delta in changed if _acts_alike(*delta[2:])}
        for meeting in (one for one in after.suspended(on) if one.change not in known):
            _refuse(list(_hindrances(checker, after, meeting, None, clashes_only=True)))
    if reversing and any(one.table == "formers" and one.after for one in deltas):
        _refuse_clashing_past(after, max(former.before for former in new.formers.values()))


def _acts_alike(was: Change | None, change: Change | None) -> bool:
    if was is None or change is None:
        return False
    return was == replace(change, was=was.was, note=was.note, absence=was.absence)


def _bars(
    checker: Checker, before: Diary, after: Diary, was: Change | None, change: Change
) -> Iterator[str]:
    problem, due, meeting = after.problem, after.due(change), after.outcome(change)
    named = [(change.room, problem.rooms), *((t, problem.teachers) for t in change.teachers or ())]
    lesson_gone = change.due is None and not (meeting or change.cancelled)
    if lesson_gone or any(key is not None and key not in rows for key, rows in named):
        yield _("What this would change has been deleted in the meantime.")
    elif change.due and not (change.was in (None, due.stand and due.stand.at) if due else meeting):
        yield _("The weekly timetable has changed in the meantime, and that meeting with it.")
    elif meeting:
        previous = (before.outcome(was) if was else None) or due
        yield from _hindrances(checker, after, meeting, previous, clashes_only=False)


def _hindrances(
    checker: Checker, diary: Diary, meeting: Meeting, previous: Meeting | None, clashes_only: bool
) -> Iterator[str]:
    for found in checker.novel(diary, meeting, previous):
        passes = clashes_only and found.cause in (Cause.AWAY, Cause.UNAVAILABLE, Cause.BREAK)
        if found.cause.bars and not passes:
            why = hindrance_sentence(diary.problem, meeting, found)
            yield f"{meeting_name(diary.problem, meeting)}. {why}."


def _refuse_clashing_past(diary: Diary, before: date) -> None:
    for on in (on for on in diary.dates.held if on < before):
        meetings = diary.timetabled(on).values()
        occupancy = Occupancy(diary.problem, meetings)
        if any(any(occupancy.clashes(meeting)) for meeting in meetings):
            text = _("Lessons have been moved since, so this would leave a clash on {date}.")
            raise Refused(text.format(date=date_name(on, year=True)))


def _refuse(sentences: list[str]) -> None:
    if sentences:
        raise Refused("\n".join([*dict.fromkeys(sentences)][:_MOST_SAID]))
