"""The part of a term that one export shows, and what stands above and below it."""

from dataclasses import dataclass, fields, replace
from typing import NamedTuple

from solver.model import Problem, Timetable
from solver.model.filters import Filter, Selection
from solver.text.language import _
from solver.text.sentences.filters import filter_name
from storage.errors import StorageError


class Heading(NamedTuple):
    """What is left empty is worded as usual."""

    title: str = ""
    approver: str = ""  # who approves the grid, above it
    signers: tuple[str, ...] = ()  # who sign it, below


USUAL = Heading()


@dataclass(frozen=True, kw_only=True)
class Excerpt(Problem):
    """A problem with only the lessons that pass a filter, and no rules. A format takes it as any
    other: `Labels` gives it its title, and timetables only to those who pass."""

    selection: Selection  # of the whole term
    heading: Heading


def excerpt(
    problem: Problem, timetable: Timetable, by: Filter, heading: Heading, *, dated: bool = False
) -> tuple[Problem, Timetable]:
    """A `dated` export may have meetings to give, or to take back, though no lesson passes."""
    if not by and heading == USUAL:
        return problem, timetable
    selection = Selection(problem, by, timetable)
    whole = {field.name: getattr(problem, field.name) for field in fields(Problem)}
    found = Excerpt(**whole, selection=selection, heading=heading)
    if not by:
        return found, timetable
    kept = selection.lessons
    if not kept and not (dated and by.owner):
        text = _("No lesson passes the filter “{filter}”.")
        raise StorageError(text.format(filter=filter_name(problem, by)))
    lessons = {
        i: replace(row, subject=selection.subject(row)) if row.aliases else row
        for i, row in problem.lessons.items()
        if i in kept
    }
    found = replace(
        found,
        lessons=lessons,
        rules={},
        pins={i: pin for i, pin in problem.pins.items() if i in kept},
        changes={i: one for i, one in problem.changes.items() if one.lesson in kept},
        formers={i: one for i, one in problem.formers.items() if one.lesson.id in kept},
    )
    return found, {i: at for i, at in timetable.items() if i in kept}
