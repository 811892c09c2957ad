"""The smallest unit of an edit: one row before and after. Reversing it is undo."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from solver.model.problem import Problem
from solver.model.timetable import Placement, Timetable

Table = Literal[
    "name", "calendar", "teachers", "groups", "buildings", "rooms", "lessons", "rules", "pins"
]
KEYED: tuple[Table, ...] = ("teachers", "groups", "buildings", "rooms", "lessons", "rules", "pins")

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
    """The change that sets a row, or with None deletes it."""
    held = getattr(problem, table)
    return Delta(table, key, held if table in ("name", "calendar") else held.get(key), value)


def apply(problem: Problem, deltas: Iterable[Delta]) -> Problem:
    """A new problem that shares its untouched tables with the old one."""
    fields: dict[str, Any] = {}
    for table, key, _, after in deltas:
        if table in ("name", "calendar"):
            fields[table] = after
            continue
        if table not in fields:
            fields[table] = dict(getattr(problem, table))
        if after is None:
            fields[table].pop(key, None)
        else:
            fields[table][key] = after
    return replace(problem, **fields)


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
