"""Edits on particular dates: changes, absences and their remedies. None moves a lesson."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date

from solver.dated.altering import as_changed, change_to, is_idle
from solver.dated.check import Checker
from solver.dated.free import Finder
from solver.dated.remedies import Mender, Remedy
from solver.dated.wording import hindrance_sentence
from solver.model import About, Absence, Change, Lesson, Problem
from solver.model.deltas import Delta, apply, put
from solver.model.meetings import Diary, Meeting
from solver.text.dates import date_name, meeting_name, what_name
from solver.text.language import N_, _
from solver.text.sentences import owner_name
from storage.formats.dated.term import no_dates
from storage.project.records import Description, describe
from storage.session.edit import Edit, Refused
from storage.session.edits.names import row_name, row_of


def require_dates(diary: Diary) -> Diary:
    if not diary.dates:
        raise Refused(no_dates())
    return diary


def meetings_of(diary: Diary, lesson: int, on: date) -> list[Meeting]:
    """Those held on the date. Failing that, the one that was due then, as it now is or, if it
    is cancelled, as it was."""
    found = [one for one in diary.on(on) if one.lesson and one.lesson.id == lesson]
    if not found and (due := diary.timetabled(on).get(lesson)):
        change = diary.change_of(due)
        found = [(change and diary.outcome(change)) or due._replace(change=change)]
    return found


def draft(diary: Diary, lesson: Lesson | None, on: date, period: int, note: str = "") -> Meeting:
    """A meeting to add, in the best room that is free; with no lesson, a guest's booking."""
    change = Change(id=0, lesson=lesson.id if lesson else None, note=note)
    if lesson is None:
        return Meeting(on, period, 1, None, None, (), False, change)
    room = diary.timetable[lesson.id].room if lesson.id in diary.timetable else None
    meeting = Meeting(
        on, period, lesson.length, lesson, room, lesson.teachers, lesson.online, change
    )
    return housed(diary, meeting, needs_room=lesson.rooms != () and not lesson.online)


def housed(diary: Diary, meeting: Meeting, *, needs_room: bool = False) -> Meeting:
    """It keeps its room if that is free, or if none is."""
    if meeting.room is None and not needs_room:
        return meeting
    rooms = Finder(diary.problem).rooms(diary, meeting)
    return meeting._replace(room=next(rooms, meeting.room))


def alter(diary: Diary, meeting: Meeting, *, cancelled: bool = False) -> Edit:
    """Make it so. The meeting comes of `draft`, or of `as_changed` and then `_replace`."""
    problem, held = diary.problem, meeting.change
    assert held is not None
    if held.due and not (diary.due(held) or diary.outcome(held)):
        raise Refused(
            _("The weekly timetable has changed in the meantime, and that meeting with it.")
        )
    change = change_to(diary, meeting, problem.next_id("changes"), cancelled=cancelled)
    change = replace(change, id=change.id or problem.next_id("changes"))
    undone = is_idle(change) or (cancelled and change.due is None)
    if cancelled:
        template = N_("Cancel {what} on {date}")
    elif held.due or held.id:
        template = N_("Change {what} on {date}")
    else:
        template = N_("Add {what} on {date}") if meeting.lesson else N_("Book {what} on {date}")
    what = meeting_name(problem, meeting)
    if meeting.lesson is None and meeting.room is not None:
        what = f"{row_name(problem, 'rooms', meeting.room)} ({what_name(meeting)})"
    description = describe(template, what=what, date=f"{change.due or change.on:%d.%m}")
    # The row as the dispatcher saw it, so that a colleague's change to it is not overwritten.
    seen = problem.changes.get(held.id)
    return Edit(description, (Delta("changes", change.id, seen, None if undone else change),))


def cancel(diary: Diary, meeting: Meeting, note: str = "") -> Edit:
    return alter(diary, as_changed(meeting, **{"note": note} if note else {}), cancelled=True)


def cautions(diary: Diary, meeting: Meeting, before: Meeting | None) -> list[str]:
    """What the dispatcher must agree to. There is nothing to agree to if it is barred anyway."""
    found = list(Checker(diary.problem).novel(diary, meeting, before))
    if any(one.cause.bars for one in found):
        return []
    return [*dict.fromkeys(hindrance_sentence(diary.problem, meeting, one) + "." for one in found)]


def withdraw(problem: Problem, changes: Sequence[int]) -> Edit:
    """Their meetings are as timetabled again."""
    for key in changes:
        if key not in problem.changes:
            raise Refused(_("The project has no change number {id}.").format(id=key))
    name = row_name(problem, "changes", changes[0])
    one, several = (
        N_("Withdraw the change: {name}"),
        N_("Withdraw changes: {name} and {count} more"),
    )
    description = describe(several if changes[1:] else one, name=name, count=len(changes) - 1)
    return Edit(description, tuple(put(problem, "changes", key, None) for key in changes))


def reaffirm(diary: Diary, change: Change) -> Edit:
    """Keep a change whose meeting the weekly timetable has moved within its day."""
    due, problem = diary.due(change), diary.problem
    if due is None or due.stand is None:
        raise Refused(_("The weekly timetable no longer has this meeting, so nothing is changed"))
    description = describe(
        N_("Keep the change: {name}"), name=row_name(problem, "changes", change.id)
    )
    return Edit(
        description, (put(problem, "changes", change.id, replace(change, was=due.stand.at)),)
    )


def absence_of(
    problem: Problem, about: About, owner: int, first: date, last: date, note: str = ""
) -> Absence:
    """One that is already entered is not entered again."""
    row_of(problem, about.value, owner)
    if last < first:
        text = _("An absence cannot end on {last}, before it begins on {first}.")
        raise Refused(
            text.format(first=date_name(first, year=True), last=date_name(last, year=True))
        )
    wanted = Absence(problem.next_id("absences"), about, owner, first, last, note)
    for held in problem.absences.values():
        if replace(held, id=wanted.id, note=note) == wanted:
            return replace(held, note=note or held.note)
    return wanted


def absent(problem: Problem, absence: Absence) -> Edit:
    description = _about(N_("{who}: away from {first} to {last}"), problem, absence)
    return Edit(description, (put(problem, "absences", absence.id, absence),))


def mender_for(diary: Diary, absence: Absence, today: date) -> Mender:
    """The absence need not be entered yet."""
    problem = diary.problem
    if problem.absences.get(absence.id) != absence:
        diary = Diary(apply(problem, absent(problem, absence).deltas), diary.timetable)
    return Mender(diary, absence, today)


def mended(problem: Problem, absence: Absence, changes: Iterable[Change]) -> Edit:
    """The absence, if it is new, and the changes that mend it, as one edit."""
    deltas = [put(problem, "changes", change.id, change) for change in changes]
    description = _about(N_("Mend the absence of {who}, {first} to {last}"), problem, absence)
    return Edit(description, (*absent(problem, absence).deltas, *deltas))


def remedied(diary: Diary, absence: Absence, remedy: Remedy, today: date) -> Edit:
    changes = Mender(diary, absence, today).apply(remedy)
    what, on = meeting_name(diary.problem, remedy.meeting), changes[0].due or changes[0].on
    template = (
        N_("Cancel {what} on {date}") if changes[0].cancelled else N_("Change {what} on {date}")
    )
    description = describe(template, what=what, date=f"{on:%d.%m}")
    return replace(mended(diary.problem, absence, changes), description=description)


def withdraw_absence(problem: Problem, key: int, today: date) -> Edit:
    """Its changes go with it, except for those that are already past."""
    if key not in problem.absences:
        raise Refused(_("The project has no absence number {id}.").format(id=key))
    deltas = [put(problem, "absences", key, None)]
    for change in problem.changes.values():
        if change.absence == key and change.due and min(change.due, change.on or date.max) >= today:
            deltas.append(put(problem, "changes", change.id, None))
    template = N_("Withdraw the absence of {who}, {first} to {last}")
    return Edit(_about(template, problem, problem.absences[key]), tuple(deltas))


def forget_past(problem: Problem) -> Edit:
    deltas = tuple(put(problem, "formers", key, None) for key in problem.formers)
    return Edit(describe(N_("Make the weekly timetable hold for the whole term")), deltas)


def _about(template: str, problem: Problem, absence: Absence) -> Description:
    who = owner_name(problem, absence.about, absence.owner)
    return describe(template, who=who, first=f"{absence.first:%d.%m}", last=f"{absence.last:%d.%m}")
