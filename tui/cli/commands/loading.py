"""The course of an import at the command line: questions, the report, then one write."""

import asyncio
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from solver.model import Problem
from solver.text.language import _
from storage.errors import StorageError
from storage.formats.load.files.opening import open_files
from storage.formats.load.reader import Choices, Load, census, read_load, term_name
from storage.formats.load.report import Level, level_name
from storage.formats.load.twins import spellings
from storage.formats.reading import Reading
from tui.cli.console import Exit, note, printable, say
from tui.cli.dates import Dates
from tui.cli.sources import read_input


class Importing(NamedTuple):
    merge_twins: bool
    update: bool
    add: bool
    replace: bool
    dry_run: bool
    dates: Dates


def import_problem(path: Path, output: Path, skip_unsupported: bool, how: Importing) -> Exit:
    if os.path.lexists(output) and not (how.replace or how.dry_run):
        message = _("{file} already exists. Choose another name, or overwrite it with --replace.")
        raise StorageError(message.format(file=output))
    reading = read_input(path, skip_unsupported)
    return _create(replace(reading, problem=how.dates.put_on(reading.problem)), output, how)


def import_load(paths: Sequence[Path], output: Path, choices: Choices, how: Importing) -> Exit:
    if how.update or how.add or (os.path.lexists(output) and not how.replace):
        return asyncio.run(_correct(paths, output, choices, how))
    if how.dates.bells and not choices.periods:
        choices = replace(choices, periods=len(how.dates.bells))
    load = _read(paths, choices, how, None)
    return _create(Reading(load.problem), output, how) if load.problem else Exit.BAD_INPUT


def _create(reading: Reading, output: Path, how: Importing) -> Exit:
    if not how.dry_run:
        from storage.project.creating import create_project

        asyncio.run(
            create_project(output, reading.problem, reading.timetable, overwrite=how.replace)
        )
        say(_("Created {file}.").format(file=output))
    say(census(reading.problem))
    return Exit.COMPLETE


async def _correct(paths: Sequence[Path], output: Path, choices: Choices, how: Importing) -> Exit:
    from storage.session.edits.loads import correct
    from storage.session.session import Session

    async with await Session.open(output, read_only=how.dry_run, carry_on=False) as session:
        problem = session.problem
        load = _read(paths, choices, how, problem)
        if load.problem is None:
            return Exit.BAD_INPUT
        correction = correct(problem, session.timetable, load, adding=how.add)
        if not correction.edit.deltas:
            say(_("Nothing differs from {file}.").format(file=output))
            return Exit.COMPLETE
        for line in (*correction.differences, correction.summary):
            say(line)
        if how.dry_run:
            return Exit.COMPLETE
        question = _("Make these changes in {file}?").format(file=output)
        if not (how.update or how.add or _agrees(question)):
            message = _(
                "{file} already exists, and is not changed. Give --update to make these changes, "
                "--add to make them and remove nothing, or --replace to start afresh."
            )
            raise StorageError(message.format(file=output))
        await session.edit(correction.edit)
    say(_("Updated {file}. The import can be undone in the app.").format(file=output))
    return Exit.COMPLETE


def _read(paths: Sequence[Path], choices: Choices, how: Importing, project: Problem | None) -> Load:
    sheets, unopened = open_files(paths)
    load = read_load(sheets, choices, project, unopened)
    if load.terms:
        question = _("Which term? {terms}:").format(terms=", ".join(map(term_name, load.terms)))
        if term := _ask(question):
            choices = replace(choices, term=term)
            load = read_load(sheets, choices, project, unopened)
    merged = [
        twins
        for twins in (load.twins if load.problem else ())
        if how.merge_twins or _agrees(_("{twins} Merge them?").format(twins=twins.sentence))
    ]
    if merged:
        load = read_load(sheets, replace(choices, spellings=spellings(merged)), project)
    _show(load)
    load.problem = load.problem and how.dates.put_on(load.problem)
    return load


def _show(load: Load) -> None:
    """The gravest comes last, where it is seen."""
    for level in reversed(Level):
        for remark in load.report.remarks(level):
            note(printable(f"{level_name(level)}: {remark}"))
    if load.terms:
        note(_("Choose the term, as in: --term {term}").format(term=load.terms[0]))
    elif load.problem is None:
        note(_("Nothing was imported."))
    elif load.twins:
        note(_("To merge the names that are spelt in two ways, give --merge-twins."))


def _ask(question: str) -> str:
    """Nothing, if nobody is there to answer."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return ""
    print(printable(question), end=" ", file=sys.stderr, flush=True)
    return sys.stdin.buffer.readline().decode(errors="replace").strip()


def _agrees(question: str) -> bool:
    answer = _ask(_("{question} [y/N]").format(question=question))
    return answer.casefold() in ("y", "yes", "д", "да")
