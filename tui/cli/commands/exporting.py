"""`opora export`."""

from pathlib import Path
from typing import Any

from solver.model import About
from solver.text.language import _
from storage.errors import StorageError
from tui.cli.arguments import Handler, Parser, UsageError, find
from tui.cli.console import note, warn
from tui.cli.dates import Dates, add_dates


def export(parser: Parser) -> Handler:
    parser.add_project()
    parser.add_output(required=True)
    parser.add_argument("--group", metavar="NAME", help=_("For .ics: just this group."))
    parser.add_argument("--teacher", metavar="NAME", help=_("For .ics: just this teacher."))
    parser.add_argument("--room", metavar="NAME", help=_("For .ics: just this room."))
    parser.add_flag("--each", _("For .ics: a file for each group, teacher and room."))
    add_dates(parser, _("dates and times, for this file only"))
    return _export


def _export(
    project: Path,
    output: Path,
    group: str | None,
    teacher: str | None,
    room: str | None,
    each: bool,
    **dates: Any,
) -> None:
    named = {About.GROUPS: group, About.TEACHERS: teacher, About.ROOMS: room}
    chosen = [(about, name) for about, name in named.items() if name is not None]
    if len(chosen) + each > (1 if output.suffix.lower() == ".ics" else 0):
        message = _("Give at most one of --group, --teacher, --room and --each, and only for .ics.")
        raise UsageError(message)
    from solver.check import breaches
    from storage.formats import registry
    from tui.cli.sources import names_of, read_source, require_different, require_project, way_out

    require_project(project)
    require_different(project, output)
    registry.check_output(output)
    reading = read_source(project)
    problem, timetable = Dates(**dates).put_on(reading.problem), reading.timetable
    try:
        if each:
            count = len(registry.export_calendars(problem, timetable, output))
            note(
                _("Calendars written in {folder}: {count}.").format(
                    folder=output.parent, count=count
                )
            )
        else:
            owners = [(about, find(name, names_of(problem, about))) for about, name in chosen]
            options = {"only": owners[0]} if owners else {}
            for warning in registry.export(problem, timetable, output, **options):
                warn(warning)
            note(_("Wrote {file}.").format(file=output))
    except StorageError as error:
        if breaches(problem, timetable):
            raise StorageError(f"{error}\n{way_out()}") from error
        raise
    if unplaced := len(problem.lessons) - len(timetable):
        warn(_("The timetable is partial. Lessons unplaced: {count}.").format(count=unplaced))
