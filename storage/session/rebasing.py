"""Carrying an edit over to a problem that someone else has changed since it was built."""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from solver.model import Problem
from solver.model.deltas import KEYED, Delta, put
from solver.text.language import _
from storage.session.edit import Edit, Refused
from storage.session.edits.names import row_name
from storage.session.renumbering import renumbered


def rebased(problem: Problem, edit: Edit, *, reversing: bool = False) -> Edit:
    """Changes to different fields of a row merge; changes to the same field are refused.
    Two pins of one lesson are not merged: the later wins, unless it comes of an undo or redo."""
    if any(delta.before is None and delta.table != "pins" for delta in edit.deltas):
        edit = renumbered(problem, edit, reversing=reversing)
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
    """A three-way merge of a row, or of its field `name`."""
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
