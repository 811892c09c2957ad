"""Hindrances, remedies and changes as sentences. None has a full stop."""

from collections.abc import Iterator

from solver.dated.check import Cause, Hindrance
from solver.dated.free import FreeTeacher
from solver.dated.remedies import Remedy, Strain, Way
from solver.dated.standing import Stale, Standing
from solver.model import About, Absence, Problem, Rule
from solver.model.meetings import Meeting
from solver.text import dates as said
from solver.text.language import _, ngettext
from solver.text.sentences import lesson_name, owner_name, rule_sentence
from solver.text.sentences.names import bare_name, periods_name


def hindrance_sentence(problem: Problem, meeting: Meeting, found: Hindrance) -> str:
    who = owner_name(problem, *found.holder) if found.holder else ""
    match found.other:
        case Absence():
            return said.absence_name(problem, found.other)
        case Meeting():
            return _("{who}: busy on {time} with {other}").format(
                who=who,
                time=said.time_name(problem, found.other),
                other=said.meeting_name(problem, found.other),
            )
        case Rule():
            rule = rule_sentence(problem, found.other)
            return _("It breaks the hard rule “{rule}”").format(rule=rule)
    text = {
        Cause.NO_PERIOD: _("It would end after the day's last period"),
        Cause.HOLIDAY: _("{date} is a holiday"),
        Cause.BREAK: _("That period of {date} is a break"),
        Cause.DAY_OFF: _("{date} is not a day of teaching"),
        Cause.SEATS: _("{who}: too few seats"),
        Cause.EQUIPMENT: _("{who}: it lacks the lesson's equipment"),
    }[found.cause]
    return text.format(who=who, date=said.date_name(meeting.on, year=True))


def remedy_sentence(problem: Problem, remedy: Remedy) -> str:
    meeting, other = remedy.meeting, remedy.other
    text = {
        Way.CARRY_ON: _("Its other teachers hold it: {teachers}"),
        Way.SUBSTITUTE: _("Substitute: {teachers}"),
        Way.ROOM: _("Another room: {room}"),
        Way.SWAP: _("Swap with {other} of {time}"),
        Way.MAKE_UP: _("Make up on {time}"),
        Way.WITHOUT: _("Hold it for the other groups"),
        Way.ONLINE: _("Hold it online"),
        Way.CLOSE_GAP: _("Cancel, and bring {other} into its place"),
        Way.CANCEL: _("Cancel"),
    }[remedy.way]
    return text.format(
        teachers=said.teachers_name(problem, meeting),
        room=said.place_name(problem, meeting),
        time=_whereabouts(problem, meeting),
        other=said.what_name(other) if other else "",
    )


def remedy_reasons(problem: Problem, remedy: Remedy) -> str:
    if isinstance(remedy.why, FreeTeacher):
        return teacher_reasons(problem, remedy.why)
    if isinstance(remedy.why, Strain):
        return "; ".join(_strain_reasons(remedy.why))
    if remedy.way is Way.ROOM and remedy.meeting.room is not None:
        seats = problem.rooms[remedy.meeting.room].seats
        free = _("the room is free, and the time stays")
        return f"{free}; " + _("seats: {count}").format(count=seats) if seats else free
    return {
        Way.CARRY_ON: _("nothing moves, and no hour is lost"),
        Way.SWAP: _("the students keep their times; another meeting moves"),
        Way.WITHOUT: _("nothing moves, but the absent students miss it"),
        Way.ONLINE: _("the time stays, and no room is needed"),
        Way.CLOSE_GAP: _("the students have no gap, but the hours are owed"),
        Way.CANCEL: _("the hours are owed") if remedy.meeting.lesson else _("the guest is put off"),
    }[remedy.way]


def teacher_reasons(problem: Problem, free: FreeTeacher) -> str:
    teaches = _("teaches the subject") if free.kind else _("teaches the subject in other forms")
    that_day = (
        _("is in that day for periods {periods}") if free.periods else _("is not in that day")
    )
    reasons = (
        teaches * free.subject,
        _("knows the students") * free.students,
        _("is of the same department") * free.department,
        that_day.format(periods=periods_name(problem.calendar, free.periods)),
    )
    return "; ".join(filter(None, reasons))


def _strain_reasons(strain: Strain) -> Iterator[str]:
    yield _("everyone is free")
    yield _("some come in for it alone") if strain.extra_day else _("all are in that day")
    gaps = ngettext("it leaves a gap of {count}", "it leaves gaps of {count}", strain.gaps)
    yield gaps.format(count=strain.gaps) if strain.gaps else _("it leaves no gap")


def subject_of(problem: Problem, standing: Standing) -> str:
    """What the change is about, even if its meeting is gone."""
    change = standing.change
    if meeting := standing.due or standing.held:
        return said.meeting_name(problem, meeting)
    return change.note if change.lesson is None else lesson_name(problem, change.lesson)


def change_sentence(problem: Problem, standing: Standing) -> str:
    """What it does to its meeting, such as "moved to Sat 16.10, period 2, 305; teacher: Ash"."""
    change = standing.change
    if change.cancelled:
        return _("cancelled")
    parts = []
    room = "" if change.room is None else bare_name(problem, About.ROOMS, change.room)
    if change.on and change.period is not None:
        meeting = Meeting(change.on, change.period, change.length or 1, None, None, (), False)
        text = _("moved to {time}") if change.due else _("added on {time}")
        time = ", ".join(filter(None, (said.time_name(problem, standing.held or meeting), room)))
        parts.append((text if change.lesson else _("booked for {time}")).format(time=time))
    elif room:
        parts.append(_("in room {room}").format(room=room))
    if change.teachers is not None:
        names = ", ".join(bare_name(problem, About.TEACHERS, one) for one in change.teachers)
        parts.append(_("taught by {teachers}").format(teachers=names or _("nobody")))
    if change.online:
        parts.append(_("online"))
    if change.without:
        names = ", ".join(bare_name(problem, About.GROUPS, one) for one in change.without)
        parts.append(_("without {groups}").format(groups=names))
    if change.due and change.length:
        parts.append(_("periods: {count}").format(count=change.length))
    return "; ".join(parts) or _("changed")


def stale_sentence(problem: Problem, standing: Standing) -> str:
    """Empty for a change that is not stale."""
    change, due = standing.change, standing.due
    cause = ""
    if standing.hindrance:
        when = Meeting(change.on or standing.on, 0, 1, None, None, (), online=False)
        cause = hindrance_sentence(problem, when, standing.hindrance)
    text = {
        None: "",
        Stale.GONE: _("The weekly timetable no longer has this meeting, so nothing is changed"),
        Stale.SUSPENDED: _("The meeting is not held, as its place is gone. {cause}"),
        Stale.EXTRA: _("It is held, though the meeting that it replaces is no longer timetabled"),
        Stale.BARRED: "{cause}",
        Stale.DELETED: _("A teacher or room that it names has been deleted"),
        Stale.MOVED: _("The weekly timetable now has this meeting on {time}"),
    }[standing.stale]
    return text.format(cause=cause, time=_whereabouts(problem, due) if due else "")


def stale_warning(count: int) -> str:
    return ngettext(
        "{count} change on a date is stale", "{count} changes on dates are stale", count
    ).format(count=count)


def _whereabouts(problem: Problem, meeting: Meeting) -> str:
    parts = said.time_name(problem, meeting), said.place_name(problem, meeting)
    return ", ".join(filter(None, parts))
