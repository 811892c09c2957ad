"""A file's extension gives its format. A format's module is imported only when it is needed."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from solver.check import breaches
from solver.model import Problem, Timetable
from solver.text.language import _
from solver.text.sentences import breach_sentence
from solver.text.sentences.names import bare_name
from solver.validate import faults
from storage import files
from storage.errors import InputError, StorageError
from storage.formats.reading import Reading

PROJECT = ".db"
# Each has `read(data, name) -> Reading`.
READERS = {
    ".ctt": "itc",
    ".ectt": "itc",
    ".fet": "fet",
    ".xlsx": "sheets.reader",
    ".xls": "sheets.reader",
    ".ods": "sheets.reader",
    ".csv": "sheets.reader",
}
# Each has `write(problem, timetable) -> bytes`, and `check_writable(problem)` if it cannot
# hold every problem.
WRITERS = {
    ".sol": "itc",
    ".fet": "fet",
    ".csv": "listing",
    ".xlsx": "xlsx",
    ".html": "html",
    ".ics": "ics",
}
_MOST_FAULTS = 20
_LONGEST_NAME = 48  # characters of a name that go into a file's name


def is_project(path: Path) -> bool:
    return path.suffix.lower() == PROJECT


def check_input(path: Path) -> None:
    if path.suffix.lower() not in READERS:
        cause = _("Opora reads only files whose names end in {extensions}.")
        raise InputError(str(path), "", cause.format(extensions=", ".join([*READERS, PROJECT])))


def read(path: Path, *, skip_unsupported: bool = False) -> Reading:
    """A problem that is fit for the solver, or an InputError."""
    check_input(path)
    name = READERS[path.suffix.lower()]
    options = {"skip_unsupported": skip_unsupported} if name == "fet" else {}
    reading: Reading = _module(name).read(files.read_bytes(path), str(path), **options)
    if found := faults(reading.problem):
        raise InputError(str(path), "", "\n".join(found[:_MOST_FAULTS]))
    return reading


def read_timetable(path: Path, problem: Problem) -> Timetable:
    if path.suffix.lower() != ".sol":
        raise InputError(str(path), "", _("A separate timetable is read only from a .sol file."))
    timetable: Timetable = _module("itc").read_solution(files.read_bytes(path), str(path), problem)
    return timetable


def check_output(path: Path, problem: Problem | None = None) -> None:
    """Raise before a search what `export` would raise after it."""
    if path.suffix.lower() not in WRITERS:
        cause = _("Its name should end in one of {extensions}.")
        raise files.unwritable(path, cause.format(extensions=", ".join(WRITERS)))
    files.check_writable(path)
    if problem and (check := getattr(_writer(path), "check_writable", None)):
        with _writing(path):
            check(problem)


def export(problem: Problem, timetable: Timetable, path: Path, **options: Any) -> list[str]:
    """Write a valid timetable, partial or not, whole or not at all. `options` are the format's.

    Returns a warning for each thing that the format had to leave out.
    """
    with _writing(path):
        judge(problem, timetable)
    return write(problem, timetable, path, **options)


def write(problem: Problem, timetable: Timetable, path: Path, **options: Any) -> list[str]:
    """As `export`, for a timetable that the check has already accepted."""
    check_output(path)
    warnings: list[str] = []
    if WRITERS[path.suffix.lower()] == "fet":
        options = {"warn": warnings.append} | options
    with _writing(path):
        data = _writer(path).write(problem, timetable, **options)
    files.replace_file(path, data)
    return warnings


def export_calendars(problem: Problem, timetable: Timetable, path: Path) -> list[Path]:
    """An `.ics` for each group, teacher and room, beside `path`: NAME-groups-21.ics, say."""
    check_output(path)
    with _writing(path):
        judge(problem, timetable)
        calendars = _module("ics").write_each(problem, timetable)
    written: dict[str, Path] = {}
    for (about, owner), data in calendars.items():
        name = "-".join(re.findall(r"\w+", bare_name(problem, about, owner)[:_LONGEST_NAME]))
        while (stem := f"{path.stem}-{about}-{name}").casefold() in written:
            name += f"-{owner}"
        written[stem.casefold()] = target = path.with_name(stem + path.suffix)
        files.replace_file(target, data)
    return list(written.values())


def judge(problem: Problem, timetable: Timetable) -> None:
    """Raise unless the plain check accepts the timetable."""
    if found := breaches(problem, timetable):
        lines = [breach_sentence(problem, breach) for breach in found[:_MOST_FAULTS]]
        raise StorageError("\n".join([_("The timetable is not valid."), *lines]))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    """A format knows no file names, so its refusal is given one here."""
    try:
        yield
    except StorageError as error:
        raise files.unwritable(path, str(error)) from error


def _writer(path: Path) -> ModuleType:
    return _module(WRITERS[path.suffix.lower()])


def _module(name: str) -> ModuleType:
    return import_module(f"storage.formats.{name}")
