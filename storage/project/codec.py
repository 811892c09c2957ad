"""The model's values to and from plain JSON data. Reading checks every type."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from operator import methodcaller
from types import GenericAlias
from typing import Any

from pydantic import TypeAdapter, ValidationError

from solver.events import Outcome
from solver.model import (
    Absence,
    Building,
    Calendar,
    Change,
    Exam,
    Former,
    Group,
    Lesson,
    LongName,
    Pin,
    Placement,
    Room,
    Rule,
    Teacher,
)
from solver.model.deltas import Delta, Table
from storage.project.records import RunRecord

ROW_TYPES: dict[Table, Any] = {
    "name": str,
    "calendar": Calendar,
    "teachers": Teacher,
    "groups": Group,
    "buildings": Building,
    "rooms": Room,
    "lessons": Lesson,
    "rules": Rule,
    "exams": Exam,
    "long_names": LongName,
    "changes": Change,
    "absences": Absence,
    "formers": Former,
    "pins": Pin,
}


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def encode(kind: Any, value: object) -> Any:
    # numpy's numbers come from the kernels, and SQLite would keep them as BLOBs.
    return _adapter(kind).dump_python(
        value, mode="json", warnings=False, fallback=methodcaller("item")
    )


def decode(kind: Any, data: object) -> Any:
    return _adapter(kind).validate_python(data)


def decode_cells(kind: Any, cells: Sequence[Any], are_json: bool) -> list[Any]:
    """The values of a column. Equal cells share one."""
    distinct = list(set(cells))
    texts = ("null" if cell is None else str(cell) for cell in distinct)
    data = json.loads(f"[{','.join(texts)}]") if are_json else distinct
    values = dict(zip(distinct, decode(GenericAlias(list, kind), data), strict=True))
    return [values[cell] for cell in cells]


def encode_deltas(deltas: Iterable[Delta]) -> list[Any]:
    return [
        Delta(table, key, *(encode(ROW_TYPES[table] | None, row) for row in rows))
        for table, key, *rows in deltas
    ]


def decode_deltas(data: object) -> tuple[Delta, ...]:
    return tuple(
        Delta(table, key, *(decode(ROW_TYPES[table] | None, row) for row in rows))
        for table, key, *rows in decode(list[Delta], data)
    )


def place_columns(at: Pin | Placement | None) -> dict[str, int | None]:
    values = (None if value is None else int(value) for value in at or (None,) * 4)
    return dict(zip(Placement._fields, values, strict=True))


def encode_run(record: RunRecord) -> Any:
    """The outcome's timetables have tables of their own, and are left out."""
    outcome = record.outcome and replace(record.outcome, timetable={}, base_set=())
    return encode(RunRecord, replace(record, outcome=_with_deltas(outcome, encode_deltas)))


def decode_run(data: object) -> RunRecord:
    try:
        record: RunRecord = decode(RunRecord, data or {})
        return replace(record, outcome=_with_deltas(record.outcome, decode_deltas))
    except ValidationError:  # it holds nobody's work, and is no reason to refuse a project
        return RunRecord()


def _with_deltas(outcome: Outcome | None, convert: Callable[[Any], Any]) -> Outcome | None:
    # The type of a change's rows depends on its table, which pydantic cannot know.
    if outcome is None:
        return None
    knots = (
        knot._replace(relaxation=way._replace(deltas=tuple(convert(way.deltas))))
        if (way := knot.relaxation)
        else knot
        for knot in outcome.knots
    )
    return replace(outcome, knots=tuple(knots))
