"""`opora export`."""

import asyncio
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solver.model import About, Attendee, Problem
from solver.model.filters import Owner, Selection
from solver.text.language import _
from solver.text.sentences import attendee_name
from solver.text.sentences.filters import subgroups_of
from storage.errors import StorageError
from tui.cli.arguments import Handler, Parser, UsageError, find
from tui.cli.console import note, warn
from tui.cli.dates import Dates, add_dates
from tui.cli.filtering import add_filter, known_filter, typed_filter

if TYPE_CHECKING:
    from storage.project.settings import Settings


def export(parser: Parser) -> Handler:
    parser.add_project()
    parser.add_output(required=True)
    add_filter(parser)
    text = _("Just this group, or a subgroup such as CS-11/2.")
    parser.add_argument("--group", metavar="NAME", help=text)
    parser.add_argument("--teacher", metavar="NAME", help=_("Just this teacher."))
    parser.add_argument("--room", metavar="NAME", help=_("Just this room."))
    parser.add_flag("--each", _("For .ics: a file for each group, teacher and room."))
    text = _("The title. It is remembered for this filter, as are the next two.")
    parser.add_argument("--title", metavar="TEXT", help=text)
    parser.add_argument("--approver", metavar="TEXT", help=_("Who approves the printed grid."))
    text = _("Who signs the printed grid. Give it once for each.")
    parser.add_argument("--signer", action="append", metavar="TEXT", help=text)
    parser.add_flag("--room-column", _("For .xlsx: the rooms in a column of their own."))
    parser.add_flag("--dated", _("For .csv: a row for each meeting that takes place."))
    add_dates(parser, _("dates and times, for this file only"))
    return _export


def _export(project: Path, output: Path, each: bool, room_column: bool, **arguments: Any) -> None:
    typed, suffix = typed_filter(arguments), output.suffix.lower()
    flags = {About.GROUPS: "group", About.TEACHERS: "teacher", About.ROOMS: "room"}
    named = {about: name for about in flags if (name := arguments.pop(flags[about])) is not None}
    if len(named) + each > 1 or (each and suffix != ".ics"):
        message = _("Give at most one of --group, --teacher, --room and --each (only for .ics).")
        raise UsageError(message)
    if room_column and suffix != ".xlsx":
        raise UsageError(_("--room-column is only for .xlsx."))
    if (dated := arguments.pop("dated")) and suffix != ".csv":
        raise UsageError(_("--dated is only for .csv."))
    title, approver, signers = map(arguments.pop, ("title", "approver", "signer"))
    said = {"title": title, "approver": approver, "signers": signers and (*filter(None, signers),)}
    said = {field: value for field, value in said.items() if value is not None}

    from solver.check import breaches
    from storage.formats import registry
    from storage.session.headings import heading_for, remembering
    from storage.session.publishing import published
    from tui.cli.dated_notes import note_export, warn_of_stale
    from tui.cli.replacing import ask_to_replace
    from tui.cli.sources import read_project, require_different, require_project, way_out

    require_project(project)
    require_different(project, output)
    registry.check_output(output)
    reading, settings = read_project(project)
    problem, timetable = Dates(**arguments).put_on(reading.problem), reading.timetable
    within = known_filter(problem, typed)
    for about, name in named.items():
        within = replace(within, owner=_owner(problem, about, name))
    heading = heading_for(problem, settings, within)._replace(**said)
    options: dict[str, Any] = {"within": within, "heading": heading}
    options |= {"dated": True} if dated else {}
    options |= {"published": published(problem, settings)} if suffix == ".ics" else {}
    try:
        if each:
            written = registry.export_calendars(
                problem, timetable, output, before=ask_to_replace, warn=warn, **options
            )
            text = _("Calendars written in {folder}: {count}.")
            note(text.format(folder=output.parent, count=len(written)))
        else:
            ask_to_replace([output])
            options |= {"room_column": True} if room_column else {}
            for warning in registry.export(problem, timetable, output, **options):
                warn(warning)
            note(_("Wrote {file}.").format(file=output))
    except StorageError as error:
        if breaches(problem, timetable):
            raise StorageError(f"{error}\n{way_out()}") from error
        raise
    if changes := remembering(problem, settings, within, heading):
        asyncio.run(_remember(project, changes))
    own_start = problem.calendar.term_start == reading.problem.calendar.term_start
    if own_start and suffix not in registry.WHOLE_TERM:
        note_export(project, reading.problem, settings, options.get("published"))
        warn_of_stale(problem, timetable)
    if unplaced := len(Selection(problem, within, timetable).lessons - timetable.keys()):
        warn(_("The timetable is partial. Lessons unplaced: {count}.").format(count=unplaced))


def _owner(problem: Problem, about: About, name: str) -> Owner:
    from tui.cli.sources import names_of

    names = names_of(problem, about)
    if about is About.GROUPS and name.casefold() not in (
        one.casefold() for (one,) in names.values()
    ):
        for part in (part for group in names for part in subgroups_of(problem, group)):
            if attendee_name(problem, Attendee(*part[1:])).casefold() == name.casefold():
                return part
    return Owner(about, find(name, names))


async def _remember(project: Path, changes: "Settings") -> None:
    from storage.session.session import Session

    try:
        async with await Session.open(project, carry_on=False) as session:
            await session.set_settings(changes)
    except StorageError as error:
        warn(_("The title and signatures are not remembered. {cause}").format(cause=error))
