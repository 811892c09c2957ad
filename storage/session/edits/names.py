"""Finding and naming the rows that an edit is about."""

from typing import Any

from solver.model import Pin, Placement, Problem
from solver.model.deltas import Table
from solver.text.language import _
from solver.text.sentences import lesson_name, room_name, rule_sentence, slot_name
from storage.session.edit import Refused


def row_of(problem: Problem, table: Table, key: int) -> Any:
    found = getattr(problem, table).get(key)
    if found is None:
        sentences = {
            "teachers": _("The project has no teacher number {id}."),
            "groups": _("The project has no group number {id}."),
            "buildings": _("The project has no building number {id}."),
            "rooms": _("The project has no room number {id}."),
            "lessons": _("The project has no lesson number {id}."),
            "rules": _("The project has no rule number {id}."),
        }
        raise Refused(sentences[table].format(id=key))
    return found


def row_name(problem: Problem, table: Table, key: int) -> str:
    row = row_of(problem, table, key)
    if table == "lessons":
        return lesson_name(problem, key)
    if table == "rooms":
        return room_name(problem, key)
    return rule_sentence(problem, row) if table == "rules" else str(row.name)


def place_name(problem: Problem, at: Pin | Placement) -> str:
    calendar = problem.calendar
    if not (0 <= at.day < len(calendar.days) and 0 <= at.period < len(calendar.periods)):
        raise Refused(_("The calendar has no such day or period."))
    return slot_name(calendar, at.day, at.period)
