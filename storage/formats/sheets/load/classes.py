"""Rows that stand for several classes: one for each group, or for each subgroup."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report

_MOST_PARTS = 8  # of one group, whatever count a row gives


def with_classes_apart(records: list[Record], weeks: int, report: Report) -> list[Record]:
    """A row for several groups, or with a number of subgroups, may hold a class for each."""
    labs = {id(one.table) for one in records if teaching(one.kind) is Teaching.LAB}
    sets = {id(one): _classes(one, id(one.table) in labs) for one in records}
    splitting = [one for one in records if len(sets[id(one)]) > 1]
    if not splitting:
        return records
    counted = any(one.subgroups for one in splitting)
    # Our own form says that a list of groups meets together. Another's need not mean that.
    foreign = counted or any(one.table.unread for one in splitting)
    answers = [Answer("apart", _("each by itself")), Answer("together", _("all together"))]
    question = Question(
        "classes",
        _("Some rows have several groups or subgroups. How do they meet for practicals and labs?"),
        answers if foreign else answers[::-1],
        [one.place("hours") for one in splitting],
        usual=None if foreign else "together",
    )
    if report.ask(question) == "together":
        return records
    summed = _are_summed(splitting, records, sets, report)
    return [part for one in records for part in _split(one, sets[id(one)], summed, weeks)]


def _classes(record: Record, has_labs: bool) -> list[Attending]:
    """Who would meet by themselves."""
    sort, groups = teaching(record.kind), record.groups
    by_column = record.table.column("kind") is None
    if sort not in (Teaching.PRACTICE, Teaching.LAB) or record.stream:
        return [groups]
    halved = sort is Teaching.LAB or not (has_labs and by_column)
    count = (halved and record.subgroups) or record.classes
    if 0 < count < len(groups):  # small groups are put together
        return [groups[at::count] for at in range(count)]
    if not halved or record.subgroups <= len(groups) or any(part for _name, part in groups):
        return [(one,) for one in groups] if by_column else [groups]
    each, more = divmod(min(record.subgroups, _MOST_PARTS * len(groups)), len(groups))
    counts = [(name, each + (at < more)) for at, (name, _part) in enumerate(groups)]
    return [
        ((name, Part(number, parts) if parts > 1 else None),)
        for name, parts in counts
        for number in range(1, parts + 1)
    ]


def _are_summed(
    splitting: Sequence[Record],
    records: Sequence[Record],
    sets: dict[int, list[Attending]],
    report: Report,
) -> bool:
    def amount(one: Record) -> float:
        return float(one.hours or one.per_week or 0)

    usual = median([amount(one) for one in records if len(sets[id(one)]) == 1] or [0])
    ratio = median(amount(one) / usual for one in splitting) if usual else 1
    likely = ratio**2 > median(len(sets[id(one)]) for one in splitting)
    answers = [Answer("each", _("what each has")), Answer("sum", _("the sum for all of them"))]
    question = Question(
        "classes_hours",
        _("What are the hours of a row whose groups or subgroups meet by themselves?"),
        answers[::-1] if likely else answers,
        [one.place("hours") for one in splitting],
    )
    return report.ask(question) == "sum"


def _split(record: Record, classes: list[Attending], summed: bool, weeks: int) -> Iterator[Record]:
    heads, share = round(record.students / len(classes)), 1
    if summed and len(classes) > 1:
        # Hours that do not go round are those of the classes that this teacher takes.
        span = record.weeks if isinstance(record.weeks, int) else weeks
        fitting = (n for n in range(len(classes), 0, -1) if (record.hours or 0) % (n * span) == 0)
        share = next(fitting, len(classes))
    for at, attending in enumerate(classes[:share] if summed else classes):
        yield replace(
            record,
            groups=attending,
            students=heads,
            hours=record.hours and record.hours / share,
            per_week=record.per_week and record.per_week / share,
            written=record.written * (at == 0),
        )
