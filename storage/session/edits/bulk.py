"""One value for many rows, as one edit."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from solver.model import Lesson, Problem, Timetable
from solver.model.deltas import Table
from solver.text.language import N_
from storage.project.records import describe
from storage.session.edit import Edit
from storage.session.edits.copies import as_new
from storage.session.edits.dependants import tidied
from storage.session.edits.groups import head_count, recounted
from storage.session.edits.lessons import by_work_done
from storage.session.edits.rows import Row, put_rows

_SET = N_("Set “{field}” in rows: {count}")


def set_fields(
    problem: Problem,
    table: Table,
    keys: Iterable[int],
    values: Mapping[str, Any],
    label: str,
    added: Sequence[Row] = (),
) -> Edit:
    """`added` are new rows to which the values refer. `students` of None follows the groups."""
    held = getattr(problem, table)
    rows = [_with(problem, held[key], values) for key in keys if key in held]
    description = describe(_SET, field=label, count=len(rows))
    edit = put_rows(problem, *rows, *added, description=description)
    return recounted(problem, edit) if table == "groups" else edit


def _with(problem: Problem, row: Any, values: Mapping[str, Any]) -> Any:
    changed = replace(row, **values)
    if not isinstance(row, Lesson):
        return changed
    if changed.online != row.online:
        changed = replace(changed, rooms=() if changed.online or not problem.rooms else None)
    followed = "students" not in values and row.students == head_count(problem, row.groups)
    if followed or changed.students is None:
        changed = replace(changed, students=head_count(problem, changed.groups))
    return tidied(changed)


def set_times(
    problem: Problem, timetable: Timetable, series: Sequence[Sequence[int]], count: int, label: str
) -> Edit:
    """Each series of like lessons comes to have `count`, keeping the pinned and the placed."""
    copies: list[Lesson] = []
    surplus: list[int] = []
    first = problem.next_id("lessons")
    for held in filter(None, (by_work_done(problem, timetable, keys) for keys in series)):
        surplus += held[count:]
        for _more in range(count - len(held)):
            copies.append(as_new(problem.lessons[held[0]], first + len(copies)))
    description = describe(_SET, field=label, count=len(series))
    deleting: list[tuple[Table, int]] = [("lessons", key) for key in surplus]
    return put_rows(problem, *copies, deleting=deleting, description=description)
