"""The flags that narrow a command to a faculty, a year or a department."""

from collections.abc import Sequence
from typing import Any

from solver.model import Problem
from solver.model.filters import Filter, memberships
from solver.model.limits import MOST_YEAR_OF_STUDY
from solver.text.language import _
from solver.text.sentences.filters import departments, faculties
from storage.errors import StorageError
from tui.cli.arguments import Parser, find, whole


def add_filter(parser: Parser) -> None:
    parser.add_argument("--faculty", metavar="NAME", help=_("Just this faculty's groups."))
    text = _("Just the groups in this year of study.")
    parser.add_argument("--year", type=whole(1, MOST_YEAR_OF_STUDY), metavar="N", help=text)
    text = _("Just this department's teachers.")
    parser.add_argument("--department", metavar="NAME", help=text)


def typed_filter(arguments: dict[str, Any]) -> Filter:
    """Takes the three flags out of a command's arguments."""
    faculty, year, department = map(arguments.pop, ("faculty", "year", "department"))
    return Filter(faculty or "", year or 0, department or "")


def known_filter(problem: Problem, typed: Filter) -> Filter:
    """With its names as the term spells them. One that the term lacks is refused."""
    faculty = _known(
        typed.faculty, faculties(problem), _("No group has a faculty yet. See 'opora faculties'.")
    )
    held = memberships(problem).values()
    if typed.year and not any(year == typed.year and faculty in ("", own) for own, year in held):
        text = _("No group is in year {number}. See 'opora faculties'.")
        raise StorageError(text.format(number=typed.year))
    lacking = _("No teacher has a department yet. Set them in the app, under Data.")
    return Filter(faculty, typed.year, _known(typed.department, departments(problem), lacking))


def _known(typed: str, names: Sequence[str], lacking: str) -> str:
    if not typed or typed in names:
        return typed
    if not names:
        raise StorageError(lacking)
    # The keys are below zero so that a typed number is never taken for one.
    return names[~find(typed, {~index: (name,) for index, name in enumerate(names)})]
