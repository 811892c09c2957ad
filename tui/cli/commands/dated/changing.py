"""`opora change`, `book`, `withdraw` and `absent`."""

from datetime import date
from typing import Any

from solver.dated.altering import as_changed
from solver.dated.remedies import Remedy, Way, hits
from solver.dated.standing import standings
from solver.dated.wording import change_sentence, remedy_reasons, remedy_sentence, subject_of
from solver.model import About, Absence, Problem
from solver.model.meetings import Diary, Meeting
from solver.text.dates import date_name, meeting_name, time_name
from solver.text.language import _
from solver.text.sentences import lesson_name
from storage.session.edit import Edit, Refused
from storage.session.edits import changes
from storage.session.edits.names import row_of
from tui.cli.arguments import UsageError
from tui.cli.commands.dated.sitting import Sitting
from tui.cli.console import note, say, warn

_TRIES = 3


async def change(sitting: Sitting, lesson: int, day: str, period: str | None, **how: Any) -> None:
    alters = how["to"] or how["online"] or any(how[k] is not None for k in ("room", "teacher"))
    if alters and (how["cancel"] or how["restore"]):
        raise UsageError(_("--cancel and --restore go with no other change."))
    if not (alters or how["cancel"] or how["restore"] or how["add"] or how["note"]):
        raise UsageError(
            _("Say what to change: --cancel, --to, --room, --teacher, --online, --add.")
        )
    diary, on = sitting.diary(), sitting.day(day)
    at = None if period is None else sitting.period(period)
    if how["add"]:
        if at is None:
            raise UsageError(_("Give a period after the day."))
        before, meeting = (
            None,
            changes.draft(diary, row_of(diary.problem, "lessons", lesson), on, at),
        )
    else:
        before = meeting = _meeting(diary, lesson, on, at)
    if how["restore"]:
        if meeting.change is None:
            raise Refused(_("That meeting is as timetabled."))
        edit = changes.withdraw(diary.problem, [meeting.change.id])
    elif how["cancel"]:
        edit = changes.cancel(diary, meeting, how["note"] or "")
    else:
        meeting = _altered(sitting, diary, meeting, how)
        if not how["anyway"] and (cautions := changes.cautions(diary, meeting, before)):
            raise Refused("\n".join([*cautions, _("Give --anyway to do it all the same.")]))
        edit = changes.alter(diary, meeting)
    await _commit(sitting, edit)


async def book(
    sitting: Sitting, room: str, day: str, period: str, length: int | None, guest: str
) -> None:
    diary = sitting.diary()
    booking = changes.draft(diary, None, sitting.day(day), sitting.period(period), guest.strip())
    booking = booking._replace(room=sitting.find(About.ROOMS, room), length=length or 1)
    await _commit(sitting, changes.alter(diary, booking))


async def withdraw(sitting: Sitting, absence: int | None, **named: list[int]) -> None:
    if bool(named["changes"]) == (absence is not None):
        raise UsageError(_("Give the ids of changes, or --absence."))
    if absence is None:
        edit = changes.withdraw(sitting.problem, [*dict.fromkeys(named["changes"])])
    else:
        edit = changes.withdraw_absence(sitting.problem, absence, sitting.today)
    await sitting.commit(edit)


async def absent(sitting: Sitting, first: str, last: str | None, mend: bool, **how: Any) -> None:
    sitting.diary()
    who, span = sitting.whose(how), sitting.span(first, last)
    assert who is not None

    def wanted() -> Absence:
        return changes.absence_of(sitting.problem, who.about, who.id, *span, how["note"] or "")

    if not mend:
        await sitting.commit(changes.absent(sitting.problem, wanted()))
        return _offer(sitting, wanted())
    for tries_left in reversed(range(_TRIES)):
        problem, absence = sitting.problem, wanted()
        done = changes.mender_for(sitting.diary(), absence, sitting.today).mend()
        try:
            made = (change for _meeting, _remedy, some in done for change in some)
            await sitting.commit(changes.mended(problem, absence, made))
            break
        except Refused:  # a colleague may have just taken one of the times
            if not tries_left or sitting.problem is problem:
                raise
    for meeting, remedy, _changes in done:
        say(*_hit(problem, meeting), *_remedy(problem, remedy))
    lost = sum(remedy.way is Way.CANCEL for _meeting, remedy, _changes in done)
    note(_("Meetings hit: {count}.").format(count=len(done)))
    if lost:
        warn(_("Cancelled for want of any other remedy: {count}.").format(count=lost))


def _offer(sitting: Sitting, absence: Absence) -> None:
    problem, mender = sitting.problem, changes.mender_for(sitting.diary(), absence, sitting.today)
    found = hits(mender.diary, absence)
    for meeting in found:
        say(*_hit(problem, meeting))
        for rank, remedy in enumerate(mender.remedies(meeting), 1):
            say(f"  {rank}", *_remedy(problem, remedy))
    note(_("Meetings hit: {count}.").format(count=len(found)))
    if found:
        note(_("Give --mend to apply the best remedies, or choose with 'opora change'."))


def _hit(problem: Problem, meeting: Meeting) -> tuple[object, ...]:
    key = meeting.lesson.id if meeting.lesson else ""
    return key, time_name(problem, meeting), meeting_name(problem, meeting)


def _remedy(problem: Problem, remedy: Remedy) -> tuple[str, str]:
    return remedy_sentence(problem, remedy), remedy_reasons(problem, remedy)


def _meeting(diary: Diary, lesson: int, on: date, period: int | None) -> Meeting:
    found = [m for m in changes.meetings_of(diary, lesson, on) if period in (None, *m.periods)]
    if len(found) == 1:
        return found[0]
    row_of(diary.problem, "lessons", lesson)
    text = _("{lesson} does not meet then: {date}. See 'opora meetings'.")
    if found:
        text = _("{lesson} meets more than once on {date}. Give the period after the date.")
    name = lesson_name(diary.problem, lesson)
    raise Refused(text.format(lesson=name, date=date_name(on, year=True)))


def _altered(sitting: Sitting, diary: Diary, meeting: Meeting, how: dict[str, Any]) -> Meeting:
    meeting = as_changed(meeting, **{} if how["note"] is None else {"note": how["note"]})
    if how["teacher"]:
        teachers = (sitting.find(About.TEACHERS, name) for name in how["teacher"])
        meeting = meeting._replace(teachers=tuple(dict.fromkeys(teachers)))
    if how["to"]:
        on, period = sitting.day(how["to"][0], meeting.on), sitting.period(how["to"][1])
        meeting = changes.housed(diary, meeting._replace(on=on, period=period))
    if how["room"] is not None:
        return meeting._replace(room=sitting.find(About.ROOMS, how["room"]), online=False)
    return meeting._replace(room=None, online=True) if how["online"] else meeting


async def _commit(sitting: Sitting, edit: Edit) -> None:
    edited = await sitting.session.edit(edit)
    say(edited.entry.sentence if edited.deltas else _("Nothing is changed."))
    for change in (delta.after for delta in edited.deltas if delta.after):
        on = change.due or change.on
        for standing in standings(sitting.diary(), on, on):
            if standing.change == change:
                what = subject_of(sitting.problem, standing)
                say(f"  {change.id}", what, change_sentence(sitting.problem, standing))
