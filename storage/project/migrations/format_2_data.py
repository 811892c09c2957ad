"""What format 1 kept in notes, weights and names, moved to the fields that format 2 has for it.

It works on the stored JSON and names nothing of the model, which later releases will change.
A journal entry that cannot be read is left as it is: it is no reason to refuse the project.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from uuid import uuid4

from pydantic import TypeAdapter, ValidationError
from sqlalchemy import Connection

from storage.project.connecting import to_json
from storage.project.migrations.format_2_rules import Origins, Rule

Delta = tuple[str, int, Any, Any]  # table, key, before, after

_NUMBERED = ("teachers", "groups", "buildings", "rooms", "lessons", "rules")
_TIMETABLES = ("placements", "version_placements", "base_set")
_DELTAS = TypeAdapter(list[Delta])
_Place = tuple[int, int, int, int | None]
_MOVES = TypeAdapter(dict[int, _Place | None])
_PUBLISHED = TypeAdapter(list[tuple[int, _Place]])
_OBJECT = TypeAdapter(dict[str, Any])


def convert(connection: Connection) -> None:
    execute = connection.exec_driver_sql
    journal = {
        entry: _read(_DELTAS, cell)
        for entry, cell in execute("SELECT id, deltas FROM journal ORDER BY id")
    }
    rules = [dict(row) for row in execute("SELECT * FROM rules").mappings()]
    for rule in rules:
        rule["named"] = json.loads(str(rule["named"] or "null"))
    name, cell = execute("SELECT name, run FROM project").first() or ("", None)
    run = _read(_OBJECT, cell) or {}

    origins = Origins(rules, [list(_rule_edits(deltas)) for deltas in journal.values()])
    for rule in rules:
        origins.convert(rule)
    if rules:
        execute(
            "UPDATE rules SET note = :note, firm = :firm, source = :source,"
            " source_key = :source_key WHERE id = :id",
            rules,
        )
    # Undo compares an entry's rows with the tables', so both must be converted alike.
    for entry, deltas in journal.items():
        if _convert_rules(deltas, origins):
            execute("UPDATE journal SET deltas = ? WHERE id = ?", (to_json(deltas), entry))
    _convert_run(run, origins)

    last_ids: dict[str, int] = defaultdict(int)
    for table, key in _mentions(connection, journal):
        last_ids[table] = max(last_ids[table], key)
    # Published calendars knew a lesson by the project's name: see `storage.formats.ics`.
    identity = f"{uuid4().hex}/{last_ids['lessons']}/{name}"
    execute(
        "UPDATE project SET run = ?, last_ids = ?, identity = ?",
        (to_json(run), to_json(last_ids), identity),
    )


def _read(shape: TypeAdapter[Any], cell: object) -> Any:
    try:
        return shape.validate_json(str(cell))
    except ValidationError:
        return ()


def _rule_edits(deltas: list[Delta]) -> Iterator[tuple[Rule | None, Rule | None]]:
    for table, _, *rows in deltas:
        if table == "rules":
            before, after = (row if isinstance(row, dict) else None for row in rows)
            yield before, after


def _convert_rules(deltas: list[Delta], origins: Origins) -> bool:
    """In place. Returns whether there were any."""
    rules = [rule for edit in _rule_edits(deltas) for rule in edit if rule]
    for rule in rules:
        origins.convert(rule)
    return bool(rules)


def _convert_run(run: dict[str, Any], origins: Origins) -> None:
    try:
        run["progress"]["stage"] = run["progress"].pop("phase")
        for *_, relaxation in run["outcome"]["knots"] if run["outcome"] else ():
            if relaxation:
                _convert_rules(relaxation[1], origins)
    except (LookupError, TypeError, ValueError, AttributeError):
        run.clear()  # there was no run, or its record is damaged


def _mentions(connection: Connection, journal: dict[int, list[Delta]]) -> Iterator[tuple[str, int]]:
    """A table and an id, for the highest ids that anything names, deleted rows included."""
    execute = connection.exec_driver_sql
    columns = [(table, "id", table) for table in _NUMBERED]
    for source in _TIMETABLES:
        columns += [("lessons", "lesson", source), ("rooms", "room", source)]
    for table, column, source in columns:
        highest = f"SELECT max({column}) FROM {source} WHERE typeof({column}) = 'integer'"
        yield table, execute(highest).scalar() or 0
    for deltas in journal.values():
        yield from ((table, key) for table, key, *_ in deltas if table in _NUMBERED)
    for timetable in _timetables(connection):
        yield "lessons", max(timetable, default=0)
        yield "rooms", max((at[3] or 0 for at in timetable.values() if at), default=0)


def _timetables(connection: Connection) -> Iterator[dict[int, _Place | None]]:
    """Those that are kept as JSON."""
    for cells in connection.exec_driver_sql('SELECT "before", moves, origin FROM journal'):
        yield from (dict(_read(_MOVES, cell)) for cell in cells)
    for (cell,) in connection.exec_driver_sql(
        "SELECT published FROM rules WHERE published != '[]'"
    ):
        yield dict(_read(_PUBLISHED, cell))
