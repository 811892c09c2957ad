"""`opora import --as`: a finished timetable as a version, a start or another faculty's."""

from collections.abc import Sequence
from pathlib import Path

from solver.text.language import _
from storage.formats.sheets.recipe import Recipe
from storage.session.importing.uses import Use, take, taking
from storage.session.importing.workflow import Importer
from storage.session.session import Session
from tui.cli.commands.loading import Importing, recipe_for, settle
from tui.cli.console import Exit, note, printable, say

_MOST_DETAILS = 6


async def borrow(
    paths: Sequence[Path], output: Path, said: Recipe, how: Importing, use: Use
) -> Exit:
    async with await Session.open(output, read_only=how.dry_run, carry_on=False) as session:
        recipe = await recipe_for(said, how, session.settings)
        importer = Importer(paths, recipe, session.problem, guessing=how.yes)
        if not settle(importer, said, how):
            return Exit.BAD_INPUT
        planned = taking(use, session.problem, importer.found)
        for line in planned.details[: None if how.full_report else _MOST_DETAILS]:
            note(printable(line))
        say(planned.summary)
        if how.dry_run:
            return Exit.COMPLETE
        if version := await take(planned, importer.found, session):
            say(printable(_("Saved as the version “{name}”.").format(name=version)))
    if planned.edit:
        say(_("Updated {file}. The import can be undone in the app.").format(file=output))
    return Exit.COMPLETE
