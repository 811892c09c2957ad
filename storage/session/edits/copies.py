"""A new row that is made from an existing one."""

from dataclasses import fields, replace
from typing import TypeVar

from solver.model import Building, Exam, Group, Lesson, Room, Rule, Teacher

_Row = TypeVar("_Row", Teacher, Group, Building, Room, Lesson, Rule, Exam)
_OF_THE_ORIGINAL = {"long_name", "code", "cells", "source", "source_key"}


def as_new(row: _Row, key: int) -> _Row:
    """The copy has every field but those that name the original or say where it came from.
    With those, the next import would mistake the copy for the original."""
    blank = {one.name: one.default for one in fields(row) if one.name in _OF_THE_ORIGINAL}
    return replace(row, id=key, **blank)  # type: ignore[arg-type]
