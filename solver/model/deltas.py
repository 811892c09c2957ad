"""The smallest unit of an edit: one row before and after. Reversing it is undo."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal, NamedTuple, get_args

from solver.model.problem import Problem
from solver.model.timetable import Placement, Timetable

Numbered = Literal[
    "teachers", "groups", "buildings", "rooms", "lessons", "rules",
    "exams", "long_names", "changes", "absences", "formers",
]  # fmt: skip
Table = Literal["name", "calendar", Numbered, "pins"]
NUMBERED: tuple[Table, ...] = get_args(Numbered)  # the tables whose rows have ids of their own
KEYED: tuple[Table, ...] = (*NUMBERED, "pins")

Moves = dict[int, Placement | None]  # by lesson id; None takes the lesson off


class Delta(NamedTuple):
    """`table` is a field of Problem. None is an absent row; name and calendar have key 0."""

    table: Table
    key: int
    before: Any
    after: Any

    def reversed(self) -> "Delta":
        return self._replace(before=self.after, after=self.before)


def put(problem: Problem, table: Table, key: int, value: Any) -> Delta:
    """The delta that sets a row, or with None deletes it."""
    held = getattr(problem, table)
    return Delta(table, key, held if table in ("name", "calendar") else held.get(key), value)


def apply(problem: Problem, deltas: Iterable[Delta]) -> Problem:
    """A new problem that shares its untouched tables with the old one."""
    fields: dict[str, Any] = {}
    last_ids = dict(problem.last_ids)
    for table, key, _, after in deltas:
        if table in ("name", "calendar"):
            fields[table] = after
            continue
        if table not in fields:
            fields[table] = dict(getattr(problem, table))
        if after is None:
            fields[table].pop(key, None)
            if table != "pins":
                last_ids[table] = max(key, last_ids.get(table, 0))
        else:
            fields[table][key] = after
    return replace(problem, **fields, last_ids=last_ids)


def moves_between(before: Timetable, after: Timetable) -> Moves:
    moves: Moves = {lesson: None for lesson in before if lesson not in after}
    moves.update((lesson, at) for lesson, at in after.items() if before.get(lesson) != at)
    return moves


def move(timetable: dict[int, Placement], moves: Moves) -> None:
    for lesson, placement in moves.items():
        if placement is None:
            timetable.pop(lesson, None)
        else:
            timetable[lesson] = placement
