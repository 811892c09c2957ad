"""Other timetables to set beside a project's own: its versions, other projects, and files."""

import asyncio
from pathlib import Path
from typing import NamedTuple

from solver.model import Problem, Timetable
from solver.text.language import _
from storage.errors import InputError
from storage.formats import registry
from storage.session.session import Session


class Compared(NamedTuple):
    name: str
    problem: Problem
    timetable: Timetable


async def from_file(path: Path) -> Compared:
    """The timetable of a project, or a finished one in any file that can be imported."""
    if registry.is_project(path):
        async with await Session.open(path, read_only=True) as session:
            found = Compared(path.name, session.problem, dict(session.timetable))
    else:
        reading = await asyncio.to_thread(registry.read, path, skip_unsupported=True)
        found = Compared(path.name, reading.problem, reading.timetable)
    if not found.timetable:
        raise InputError(str(path), "", _("It holds no timetable."))
    return found
