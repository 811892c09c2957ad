"""`opora meetings`, `free`, `changes` and `hours`. Each prints rows with a tab between fields."""

from datetime import date
from pathlib import Path
from typing import Any

from solver.dated.free import Finder
from solver.dated.remedies import hits
from solver.dated.standing import Standing, standings
from solver.dated.wording import change_sentence, stale_sentence, subject_of, teacher_reasons
from solver.model import About
from solver.model.dates import DAY, WEEK
from solver.model.filters import Filter
from solver.text import dates as said
from solver.text.language import _
from solver.text.sentences import room_name
from solver.text.sentences.names import periods_name
from storage.formats.dated import reports
from storage.formats.dated.hours_report import hours_report
from storage.formats.dated.term import Term
from storage.session.edit import Refused
from storage.session.edits.changes import draft
from storage.session.edits.names import row_of
from storage.session.headings import heading_for
from tui.cli.commands.dated.sitting import Sitting
from tui.cli.console import note, say, warn
from tui.cli.dated_notes import warn_of_stale
from tui.cli.replacing import ask_to_replace

_SORTS = {"teacher": About.TEACHERS, "group": About.GROUPS, "subject": About.LESSONS}


async def meetings(sitting: Sitting, first: str | None, last: str | None, **whose: Any) -> None:
    term, problem = _term(sitting, sitting.filter(whose)), sitting.problem
    for meeting in filter(term.passes, term.diary.between(*sitting.span(first, last))):
        change = meeting.change and Standing(meeting.change, None, meeting)
        say(
            meeting.lesson.id if meeting.lesson else "",
            meeting.on,
            periods_name(problem.calendar, meeting.periods),
            said.meeting_name(problem, meeting),
            said.teachers_name(problem, meeting),
            said.place_name(problem, meeting),
            change_sentence(problem, change) if change else "",
        )


async def free(
    sitting: Sitting, sort: str, day: str, period: str, lesson: int | None, **how: Any
) -> None:
    diary, problem, on, at = (
        sitting.diary(),
        sitting.problem,
        sitting.day(day),
        sitting.period(period),
    )
    row = None if lesson is None else row_of(problem, "lessons", lesson)
    own = (one for one in diary.on(on) if row and one.lesson and one.lesson.id == lesson)
    meeting = next((one for one in own if at in one.periods), None) or draft(diary, row, on, at)
    meeting = meeting._replace(length=how["length"] or meeting.length)
    if meeting.periods.stop > len(problem.calendar.periods):
        raise Refused(_("It would end after the day's last period") + ".")
    if sort == "teachers":
        for one in Finder(problem).teachers(diary, meeting):
            say(one.teacher, problem.teachers[one.teacher].name, teacher_reasons(problem, one))
        return
    for room in map(problem.rooms.__getitem__, Finder(problem).rooms(diary, meeting)):
        if room.seats is None or room.seats >= how["seats"]:
            seats = "" if room.seats is None else room.seats
            say(room.id, room_name(problem, room.id), seats, ", ".join(sorted(room.features)))


async def changes(
    sitting: Sitting, first: str | None, last: str | None, output: Path | None, **how: Any
) -> None:
    term, (start, end) = _term(sitting, sitting.filter(how)), sitting.span(first, last)
    if how["week"]:
        start, end = term.diary.dates.week_of(start), term.diary.dates.week_of(end) + WEEK - DAY
    elif first is None and output is None:
        start, end = date.min, date.max
    if output is None:
        return _list_changes(term, start, end)
    reports.check_output(output, reports.SHEET_FORMATS)
    ask_to_replace([output])
    _wrote(output, reports.write_changes(term, output, start, end))
    warn_of_stale(sitting.problem, sitting.session.timetable)


async def hours(
    sitting: Sitting, by: str | None, on: str | None, output: Path | None, **whose: Any
) -> None:
    within = sitting.filter(whose)
    if within.sets(About.ROOMS):
        raise Refused(_("Hours are counted by teacher, group and subject, and not by room."))
    term, today = _term(sitting, within), sitting.day(on)
    sorts = [_SORTS[by]] if by else [*_SORTS.values()]
    if not by and within.sets(About.GROUPS):
        sorts.insert(0, sorts.pop(1))
    if output:
        reports.check_output(output, reports.HOURS_FORMATS)
        ask_to_replace([output])
        return _wrote(output, reports.write_hours(term, output, today, sorts))
    (table,) = hours_report(term, today, sorts[:1])
    say(*(name for name, _width in table.columns))
    for row in (row for section in table.sections for row in section.rows):
        say(*row)


def _term(sitting: Sitting, within: Filter) -> Term:
    session = sitting.session
    heading = heading_for(session.problem, session.settings, within)
    term = reports.term_of(session.problem, session.timetable, within, heading)
    term.require_dates()
    return term


def _list_changes(term: Term, first: date, last: date) -> None:
    problem = term.diary.problem
    for one in standings(term.diary, first, last):
        meetings = [meeting for meeting in (one.due, one.held) if meeting]
        if not meetings or any(map(term.passes, meetings)):
            stale = one.stale and _("STALE: {why}").format(why=stale_sentence(problem, one))
            what = subject_of(problem, one), change_sentence(problem, one), one.change.note
            say(one.change.id, one.change.due or one.change.on, *what, stale or "")
    for absence in problem.absences.values():
        if absence.first <= last and first <= absence.last:
            text = _("Absence {id}. {absence}. Meetings still to mend: {count}.")
            name, count = said.absence_name(problem, absence), len(hits(term.diary, absence))
            note(text.format(id=absence.id, absence=name, count=count))


def _wrote(output: Path, warnings: list[str]) -> None:
    for warning in warnings:
        warn(warning)
    note(_("Wrote {file}.").format(file=output))
