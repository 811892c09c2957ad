"""Giving an edit's new rows other ids, when theirs have been used since the edit was built."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from solver.model import (
    Absence,
    Attendee,
    Building,
    Change,
    Exam,
    Former,
    Group,
    Lesson,
    Problem,
    Room,
    Rule,
)
from solver.model.deltas import NUMBERED, Delta
from storage.session.edit import Edit

_NewId = Callable[[str, Any], Any]  # from a table and an id (or None) to the id to use


def renumbered(problem: Problem, edit: Edit, *, reversing: bool) -> Edit:
    """No new row gets the id of a deleted one, which versions and changes may still name.
    Only `reversing` a deletion brings a row back under its own id."""
    new_ids: dict[tuple[str, int], int] = {}
    for table in NUMBERED:
        added = [one.key for one in edit.deltas if one.table == table and one.before is None]
        held, last = getattr(problem, table), 0 if reversing else problem.last_ids.get(table, 0)
        if used := [key for key in added if key in held or 0 < key <= last]:
            first = max(problem.next_id(table), max(added) + 1)
            new_ids |= {(table, key): first + offset for offset, key in enumerate(used)}
    if not new_ids:
        return edit

    def new(table: str, key: Any) -> Any:
        return new_ids.get((table, key), key)

    return replace(
        edit,
        deltas=tuple(_delta(delta, new) for delta in edit.deltas),
        wanted={new("lessons", lesson): _place(at, new) for lesson, at in edit.wanted.items()},
        moves={new("lessons", lesson): _place(at, new) for lesson, at in edit.moves.items()},
    )


def _delta(delta: Delta, new: _NewId) -> Delta:
    table, key, before, row = delta
    if table == "pins":
        return Delta(table, new("lessons", key), before, _place(row, new))
    if table not in NUMBERED or row is None:
        return delta
    # What the row referred to before this edit is an old row, whatever its id.
    old: set[tuple[str, int]] = set()
    _references(before, lambda *reference: old.add(reference))
    fields = _references(row, lambda of, one: one if (of, one) in old else new(of, one))
    return Delta(table, new(table, key), before, replace(row, id=new(table, key), **fields))


def _references(row: object, new: _NewId) -> dict[str, Any]:
    """The fields in which the row refers to other rows, with each id passed through `new`."""

    def ids(table: str, keys: tuple[int, ...] | None) -> tuple[int, ...] | None:
        return keys and tuple(new(table, key) for key in keys)

    def keyed(table: str, pairs: Iterable[tuple[int, Any]]) -> tuple[tuple[int, Any], ...]:
        return tuple((new(table, key), value) for key, value in pairs)

    def attending(groups: Iterable[Attendee]) -> tuple[Attendee, ...]:
        return tuple(one._replace(group=new("groups", one.group)) for one in groups)

    match row:
        case Group():
            return {"members": ids("groups", row.members)}
        case Building():
            return {"travel": keyed("buildings", row.travel)}
        case Room():
            return {"building": new("buildings", row.building), "parts": ids("rooms", row.parts)}
        case Exam():
            return {"teachers": ids("teachers", row.teachers), "groups": attending(row.groups)}
        case Lesson():
            return {
                "teachers": ids("teachers", row.teachers),
                "groups": attending(row.groups),
                "rooms": ids("rooms", row.rooms),
                "aliases": keyed("groups", row.aliases),
            }
        case Rule():  # the version that it holds is older than the edit, so its ids stay
            return {
                "named": ids(row.about, row.named),
                "excepted": ids(row.about, row.excepted),
                "rooms": ids("rooms", row.rooms),
            }
        case Absence():
            return {"owner": new(row.about, row.owner)}
        case Change():
            return {
                "lesson": new("lessons", row.lesson),
                "was": _place(row.was, new),
                "room": new("rooms", row.room),
                "teachers": ids("teachers", row.teachers),
                "without": ids("groups", row.without),
                "absence": new("absences", row.absence),
            }
        case Former():
            fields = {"id": new("lessons", row.lesson.id), **_references(row.lesson, new)}
            return {
                "lesson": replace(row.lesson, **fields),
                "placement": _place(row.placement, new),
            }
    return {}


def _place(at: Any, new: _NewId) -> Any:
    """Takes a Pin, a Placement or None."""
    return at and at._replace(room=new("rooms", at.room))
