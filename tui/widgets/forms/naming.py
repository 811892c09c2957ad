"""Rows as a dispatcher looks for them: by name, in order."""

from collections.abc import Callable

from solver.model import Problem
from solver.model.deltas import Table
from solver.text.ordering import natural
from storage.session.edits.names import row_name
from tui.widgets.forms.form import Form


def name_of(problem: Problem, table: Table, key: int | str) -> str:
    """A string stands for a row that is yet to be added. Another user may have deleted one."""
    if isinstance(key, str):
        return f"+{key}"
    return row_name(problem, table, key) if key in getattr(problem, table) else f"#{key}"


def namer(form: Form, table: Table) -> Callable[[int | str], str]:
    return lambda key: name_of(form.problem, table, key)


def in_order(problem: Problem, table: Table) -> list[int]:
    return sorted(getattr(problem, table), key=lambda key: natural(row_name(problem, table, key)))
