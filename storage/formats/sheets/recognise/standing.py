"""Which of several tables is the load, where no table's headings say so in full."""

from collections.abc import Sequence

from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.columns import Columns
from storage.formats.sheets.recognise.load import propose_load
from storage.formats.sheets.recognise.proposal import Asking, Proposal
from storage.formats.sheets.report import Report

_ROLES = (("subject",), ("group",), ("teacher",), (*AMOUNTS, "frequency"))
_ENOUGH = 3  # roles


def likeliest_loads(tables: Sequence[Columns]) -> list[Columns]:
    """Those that have the most of what a load has, if that is nearly all of it."""
    counts = list(map(_roles, tables))
    most = max(counts, default=0)
    return [one for one, count in zip(tables, counts, strict=True) if count == most >= _ENOUGH]


def _roles(columns: Columns) -> int:
    """How many of them are found by more than a weak guess."""
    report = Report(guessing=True)
    trial = Proposal(columns, Content.LOAD, 0, Asking(report))
    propose_load(trial)
    weak = {one.key.removeprefix("column:") for one in report.questions.doubts}
    found = {one.field for one in trial.ingredients if one.field not in weak}
    found -= set(AMOUNTS) if "hours" in weak else set()
    found |= {"group" for one in trial.ingredients if one.group}
    return sum(not found.isdisjoint(role) for role in _ROLES) * ("subject" in found)
