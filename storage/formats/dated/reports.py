"""Writing the change sheet or the report of hours to a file. Its extension gives the format."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from solver.model import About, Problem, Timetable
from solver.model.filters import EVERYTHING, Filter
from solver.text.language import _
from storage import files
from storage.formats import registry
from storage.formats.dated.change_sheet import change_sheet
from storage.formats.dated.hours_report import hours_report
from storage.formats.dated.printed import WRITERS, Table
from storage.formats.dated.term import Term
from storage.formats.excerpt import USUAL, Heading, excerpt
from storage.formats.labels import Labels

SHEET_FORMATS = ".xlsx", ".html"  # its dates stand between its rows, so it is no list
HOURS_FORMATS = tuple(WRITERS)


def term_of(
    problem: Problem, timetable: Timetable, within: Filter = EVERYTHING, heading: Heading = USUAL
) -> Term:
    return Term(Labels(*excerpt(problem, timetable, within, heading, dated=True)))


def check_output(path: Path, formats: Sequence[str]) -> None:
    if path.suffix.lower() not in formats:
        cause = _("Its name should end in one of {extensions}.")
        raise files.unwritable(path, cause.format(extensions=", ".join(formats)))
    files.check_writable(path)


def write_changes(term: Term, path: Path, first: date, last: date) -> list[str]:
    """Like `write_hours`, it returns a warning if it has made a backup."""
    check_output(path, SHEET_FORMATS)
    return _save(path, change_sheet(term, first, last))


def write_hours(term: Term, path: Path, today: date, sorts: Sequence[About]) -> list[str]:
    check_output(path, HOURS_FORMATS)
    return _save(path, hours_report(term, today, sorts))


def _save(path: Path, tables: list[Table]) -> list[str]:
    return registry.save(path, WRITERS[path.suffix.lower()](tables))
