"""Rows that have hours and name no group, among rows that do."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.cells.text import is_number
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report

_FEW_SLIPS, _TELLING_SHARE = 2, 0.1  # of the rows; fewer are only warned of
_OWN_SLIPS, _OWN_SHARE = 8, 0.3  # the same, in a table of which every column is known
_MOST_GROUPS = 12  # that one such row may be for
_AGREEING = 0.9  # of the groups, whose rows all have one value in a column that describes them


def with_groupless(records: list[Record], report: Report) -> list[Record]:
    """They may be for all the groups of a programme and year, for nobody, or no lessons."""
    lost = [one for one in records if not (one.groups or one.table.is_ungrouped)]
    if not lost:
        return records
    kin = {
        key: names
        for _table, run in groupby(records, key=lambda one: id(one.table))
        for key, names in _kin(list(run)).items()
    }
    answers = [Answer("skip", _("leave them out")), Answer("nobody", _("lessons with no group"))]
    if kin:
        text = _("the groups of their programme and year, such as {groups}")
        first = ", ".join(next(iter(kin.values()))[:4])
        answers.insert(
            0 if len(kin) * 2 >= len(lost) else 2, Answer("alike", text.format(groups=first))
        )
    rows, missing = ({(id(one.table), one.row) for one in own} for own in (records, lost))
    few, share = (_FEW_SLIPS, _TELLING_SHARE) if lost[0].table.unread else (_OWN_SLIPS, _OWN_SHARE)
    are_many = len(missing) > max(few, share * len(rows))
    # A class of a known kind that has its teacher and the usual hours is no slip and no sum.
    most = max((one.written for one in records if one.groups), default=0)
    classes = [x for x in lost if x.teachers and teaching(x.kind) and 0 < x.written <= most]
    are_classes = len({one.row for one in classes}) > _FEW_SLIPS and lost[0].table.unread
    is_plain = are_classes and not are_many and len(classes) >= _AGREEING * len(lost)
    if are_classes and answers[0].value == "skip":
        answers[:2] = answers[1::-1]
    are_many = are_many or bool(are_classes)
    question = Question(
        "ungrouped",
        _("Some rows have hours and name no group. Whose are they?"),
        answers,
        [one.place("group") for one in lost],
        usual=None if are_many else "skip",
        guessable=not are_many or bool(is_plain) or len(kin) >= _AGREEING * len(lost),
    )
    answer = report.ask(question)
    if are_many and not question.guessable:
        report.misfits["ungrouped"] = 0.5 + len(missing) / len(rows)
    for one in lost if answer != "nobody" else ():
        one.groups = tuple((name, None) for name in kin.get(id(one), ()) if answer == "alike")
        if not one.groups:
            report.warn(one.place("group"), _("Left out: the row names no group."))
            report.marks.row(one.table.sheet, one.row, Mark.LEFT_OUT)
    return [one for one in records if one.groups or one.table.is_ungrouped or answer == "nobody"]


def _kin(records: Sequence[Record]) -> dict[int, list[str]]:
    """By each record with no group: those that agree with it in all that describes a group."""
    table, named = records[0].table, [one for one in records if one.groups]
    cell = table.sheet.merged_down
    worded = [at for at in table.unread if not any(is_number(cell(x.row, at)) for x in named)]
    known = (table.column(field) for field in ("year", "faculty", "form"))
    columns = [at for at in (*worded, *known) if at is not None and _describes(at, named)]
    cohorts: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for one in named if table.column("year") in columns and columns[1:] else ():
        cohorts[tuple(cell(one.row, at) for at in columns)] |= {n: None for n, _part in one.groups}
    found = (
        (one, cohorts.get(tuple(cell(one.row, at) for at in columns), {}))
        for one in records
        if not one.groups
    )
    return {id(one): list(names) for one, names in found if 0 < len(names) <= _MOST_GROUPS}


def _describes(column: int, records: Sequence[Record]) -> bool:
    values: dict[object, set[str]] = defaultdict(set)
    for one in records:
        values[one.groups].add(one.table.sheet.merged_down(one.row, column))
    constant = sum(len(own) == 1 and "" not in own for own in values.values())
    return bool(values) and constant >= _AGREEING * len(values)
