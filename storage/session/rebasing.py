"""Carrying an edit over to a problem that someone else has changed since it was built."""

from collections import defaultdict
from dataclasses import fields, is_dataclass, replace
from typing import Any

from solver.model import Problem
from solver.model.deltas import KEYED, NUMBERED, Delta, put
from solver.text.language import _
from storage.session.edit import Edit, Refused
from storage.session.edits.names import row_name

_NewIds = dict[str, dict[int, int]]  # by table, then by the id that was taken


def rebased(problem: Problem, edit: Edit, *, reversing: bool = False) -> Edit:
    """Changes to different fields of a row merge; changes to the same field are refused.
    A pin says all there is to say about its lesson, so the later one wins, unless `reversing`."""
    if new_ids := _new_ids(problem, edit):
        edit = _renumbered(edit, new_ids)
    deltas: dict[tuple[str, int], Delta] = {}
    for table, key, before, after in edit.deltas:
        delta = put(problem, table, key, after)
        earlier = deltas.get((table, key))
        held = earlier.after if earlier else delta.before
        if held != before and (reversing or table != "pins"):
            try:
                delta = delta._replace(after=_merged(before, after, held))
            except _Conflict:
                raise Refused(_conflict(problem, delta)) from None
        deltas[table, key] = delta
    return replace(edit, deltas=tuple(one for one in deltas.values() if one.before != one.after))


class _Conflict(Exception):
    pass


def _merged(base: Any, ours: Any, theirs: Any, name: str = "") -> Any:
    if theirs in (base, ours):
        return ours
    if ours == base:
        return theirs
    if isinstance(base, frozenset):
        return (theirs | (ours - base)) - (base - ours)
    if name == "excepted":
        return tuple(sorted(_merged(frozenset(base), frozenset(ours), frozenset(theirs))))
    if not all(map(is_dataclass, (base, ours, theirs))):
        raise _Conflict
    merged = {
        name: _merged(getattr(base, name), getattr(ours, name), getattr(theirs, name), name)
        for name in (field.name for field in fields(base))
    }
    return replace(theirs, **merged)


def _conflict(problem: Problem, delta: Delta) -> str:
    if delta.table not in KEYED:
        return _("The project's name or calendar has been changed in the meantime.")
    table = "lessons" if delta.table == "pins" else delta.table
    if delta.key not in getattr(problem, table):
        return _("What this would change has been deleted in the meantime.")
    name = row_name(problem, table, delta.key)
    return _("This has been changed in the meantime: {name}").format(name=name)


def _new_ids(problem: Problem, edit: Edit) -> _NewIds:
    new_ids: _NewIds = defaultdict(dict)
    for table in NUMBERED:
        held = getattr(problem, table)
        added = [one.key for one in edit.deltas if one.table == table and one.before is None]
        if taken := [key for key in added if key in held]:
            first = max(*held, *added) + 1
            new_ids[table] = {key: first + offset for offset, key in enumerate(taken)}
    return new_ids


def _renumbered(edit: Edit, new_ids: _NewIds) -> Edit:
    def new(table: str, key: Any) -> Any:
        return new_ids[table].get(key, key)

    def in_room(at: Any) -> Any:
        return at and at._replace(room=new("rooms", at.room))

    def mended(delta: Delta) -> Delta:
        table, key, before, row = delta
        if table not in KEYED or row is None:
            return delta
        if table == "pins":
            return Delta(table, new("lessons", key), before, in_room(row))
        lists = {
            "groups": {"members": "groups"},
            "rooms": {"parts": "rooms"},
            "lessons": {"teachers": "teachers", "rooms": "rooms"},
        }.get(table, {})
        if table == "rules":
            lists = {"named": row.about, "excepted": row.about, "rooms": "rooms"}
        values: dict[str, Any] = {"id": new(table, key)}
        for name, target in lists.items():
            # What the row referred to before this edit is an old row, whatever its id.
            old = getattr(before, name, None) or ()
            ids = getattr(row, name)
            values[name] = ids and tuple(one if one in old else new(target, one) for one in ids)
        if table == "rooms":
            values["building"] = new("buildings", row.building)
        if table == "lessons":
            values["groups"] = tuple(a._replace(group=new("groups", a.group)) for a in row.groups)
        return Delta(table, values["id"], before, replace(row, **values))

    return replace(
        edit,
        deltas=tuple(map(mended, edit.deltas)),
        wanted={new("lessons", lesson): in_room(at) for lesson, at in edit.wanted.items()},
        moves={new("lessons", lesson): in_room(at) for lesson, at in edit.moves.items()},
    )
