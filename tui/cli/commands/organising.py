"""`opora faculties` and `opora next-term`."""

import asyncio
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solver.model import Problem
from solver.model.filters import memberships
from solver.model.limits import MOST_YEAR_OF_STUDY
from solver.text.language import _
from solver.text.ordering import natural
from tui.cli.arguments import Handler, Parser, UsageError, whole
from tui.cli.console import note, say
from tui.cli.dates import Dates, add_dates

if TYPE_CHECKING:
    from storage.session.edits.patterns import Pattern

_MOST_PATTERNS = 99


def faculties(parser: Parser) -> Handler:
    parser.add_project()
    text = _("Fill in what is missing by the likeliest patterns in the names.")
    parser.add_flag("--from-names", text)
    text = _("Set them all by the pattern that is listed under this number.")
    for field in ("faculty", "year", "department"):
        flag = f"--{field}-pattern"
        parser.add_argument(flag, type=whole(1, _MOST_PATTERNS), metavar="N", help=text)
    return _faculties


def _faculties(project: Path, from_names: bool, **numbers: int | None) -> None:
    from tui.cli.sources import require_project

    require_project(project)
    chosen = {flag.removesuffix("_pattern"): n for flag, n in numbers.items() if n is not None}
    asyncio.run(_organise(project, from_names, chosen))


async def _organise(project: Path, likeliest: bool, chosen: Mapping[str, int]) -> None:
    from storage.session.edits import patterns
    from storage.session.session import Session

    looking = not (likeliest or chosen)
    async with await Session.open(project, read_only=looking, carry_on=False) as session:
        offered = patterns.proposals(session.problem)
        taken = {field: found[0] for field, found in offered.items() if likeliest and found}
        for field, number in chosen.items():
            if number > len(offered[field]):
                text = _("There is no pattern {number}. Without flags, the command lists them.")
                raise UsageError(text.format(number=number))
            taken[field] = offered[field][number - 1]
        if taken:
            await session.edit(patterns.from_names(session.problem, taken, anew=chosen))
        _say_counts(session.problem)
        if looking:
            _propose(session.problem, offered)
        elif not taken:
            note(_("No pattern was found in the names."))


def _say_counts(problem: Problem) -> None:
    groups = Counter(memberships(problem).values())
    for faculty, year in sorted(groups, key=lambda one: (natural(one[0]), one[1])):
        name = _("year {number}").format(number=year) if year else _("no year")
        count = _("groups: {count}").format(count=groups[faculty, year])
        say(faculty or _("no faculty"), name, count)
    teachers = Counter(one.department for one in problem.teachers.values() if one.department)
    for department in sorted(teachers, key=natural):
        say(department, "", _("teachers: {count}").format(count=teachers[department]))


def _propose(problem: Problem, offered: Mapping[str, Sequence["Pattern[Any]"]]) -> None:
    from storage.session.edits.patterns import outline

    for field, found in offered.items():
        for number, pattern in enumerate(found, 1):
            note(f"--{field}-pattern {number}: {pattern.sentence}")
            note(f"    {outline(problem, field, pattern)}")
    if any(offered.values()):
        note(_("--from-names takes the first of each, where nothing is set yet."))


def next_term(parser: Parser) -> Handler:
    parser.add_project()
    parser.add_path("-o", "--output", required=True, metavar="NEXT.db", help=_("The new project."))
    parser.add_argument("--name", metavar="TEXT", help=_("Its name. Default: the file's."))
    years = parser.add_mutually_exclusive_group()
    text = _("Keep the groups in their year, as from autumn to spring.")
    years.add_argument("--same-year", action="store_true", help=text)
    text = _("Groups in this year or above finish. Default: judged by the programmes.")
    years.add_argument("--last-year", type=whole(1, MOST_YEAR_OF_STUDY), metavar="N", help=text)
    add_dates(parser, _("dates and times"))
    return _next_term


def _next_term(
    project: Path,
    output: Path,
    name: str | None,
    same_year: bool,
    last_year: int | None,
    **dates: Any,
) -> None:
    from storage.session.next_term import create_next_term, next_term
    from tui.cli.sources import read_project, require_project

    require_project(project)
    require_project(output)
    reading, settings = read_project(project)
    term = next_term(
        reading.problem, name or output.stem, None, move_up=not same_year, last=last_year or 0
    )
    term = term._replace(problem=Dates(**dates).put_on(term.problem))
    asyncio.run(create_next_term(output, term, settings))
    for line in term.report:
        say(line)
    note(
        _("Created {file}. Add the new load with: opora import LOAD -o {file} --add").format(
            file=output
        )
    )
