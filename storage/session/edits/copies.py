"""A new row that is made from an existing one."""

from dataclasses import fields, replace
from typing import TypeVar

from solver.model import Building, Group, Lesson, Room, Rule, Teacher

_Row = TypeVar("_Row", Teacher, Group, Building, Room, Lesson, Rule)
_OF_THE_ORIGINAL = {"long_name", "code", "cells", "source", "source_key"}


def as_new(row: _Row, key: int) -> _Row:
    """The copy drops what names the original, or says where that came from. Otherwise the next
    import would take the copy for its own."""
    blank = {one.name: one.default for one in fields(row) if one.name in _OF_THE_ORIGINAL}
    return replace(row, id=key, **blank)  # type: ignore[arg-type]
