"""`opora demo`, `open` and `watch`: the commands that start the app."""

import os
import sys
from pathlib import Path

from solver.events import Options
from solver.model import Calendar, Period, Problem
from solver.text.language import _
from solver.text.weekdays import USUAL_DAYS, USUAL_PERIODS, day_names
from storage.errors import StorageError
from tui.cli.arguments import Handler, Parser
from tui.cli.console import note


def demo(parser: Parser) -> Handler:
    return _demo


def open_(parser: Parser) -> Handler:
    parser.add_source()
    return _open


def watch(parser: Parser) -> Handler:
    parser.add_project()
    return _watch


def _demo() -> None:
    _require_terminal()
    from solver.generate import faculty
    from storage.session.session import Session
    from tui.app import run_app

    session = run_app(Session.create(None, faculty.demo()), start=Options())
    if session.path:
        _say_kept(session.path)


def _open(source: Path, skip_unsupported: bool) -> None:
    _require_terminal()
    from storage.formats import registry
    from storage.session.session import Session
    from tui.app import run_app

    project = source if registry.is_project(source) else _beside(source)
    if os.path.lexists(project):
        warnings = [] if project == source else [_made_earlier(project, source)]
        run_app(Session.open(project), warnings=warnings)
    elif project == source:
        run_app(Session.create(project, _empty()))
    else:
        reading = registry.read(source, skip_unsupported=skip_unsupported)
        opening = Session.create(project, reading.problem, reading.timetable)
        run_app(opening, warnings=reading.warnings)
    if project != source:
        _say_kept(project)


def _watch(project: Path) -> None:
    from tui.cli.sources import require_project

    require_project(project)
    _require_terminal()
    from storage.session.session import Session
    from tui.app import run_app

    run_app(Session.open(project, read_only=True))


def _beside(source: Path) -> Path:
    from storage.formats import registry

    registry.check_input(source)
    return source.with_suffix(registry.PROJECT)


def _made_earlier(project: Path, source: Path) -> str:
    return _(
        "{project} already exists, so it was opened and {source} was not read. To start afresh "
        "from the file, use 'opora import' with another project name."
    ).format(project=project, source=source)


def _say_kept(project: Path) -> None:
    note(_("The work is kept in {project}.").format(project=project))


def _empty() -> Problem:
    from solver.score import with_default_rules

    periods = tuple(Period(str(number + 1)) for number in range(USUAL_PERIODS))
    return with_default_rules(Problem(Calendar(day_names(USUAL_DAYS), periods)))


def _require_terminal() -> None:
    if not (sys.stdin and sys.stdin.isatty()):
        raise StorageError(
            _("This command needs a terminal. Over SSH use 'ssh -t'; in a script, 'opora solve'.")
        )
