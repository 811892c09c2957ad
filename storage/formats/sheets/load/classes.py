"""Rows that stand for several classes: one for each group, or for each subgroup."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from statistics import median

from solver.model.limits import MOST_PARTS
from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.cells.text import words
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recognise.headings import TOTAL
from storage.formats.sheets.report import Report

_RECKONED = r"\b(?:нагр|расчет|розрах)"  # the heading of hours that are a teacher's
_NEARLY_ALL = 0.95
_MOST_PARTS = 8  # of one group, whatever count a row gives


def with_classes_apart(records: list[Record], weeks: int, report: Report) -> list[Record]:
    """A row for several groups, or with a number of subgroups, may hold a class for each."""
    planned = _count_from_reckoning(records)
    labs = {id(one.table) for one in records if teaching(one.kind) is Teaching.LAB}
    sets = {id(one): _classes(one, id(one.table) in labs) for one in records}
    sets |= _lists_with_sums(records)
    sets |= _shared_out(records)
    splitting = [one for one in records if sets[id(one)] != [one.groups]]
    if not splitting:
        return records
    counted = any(one.subgroups or one.classes for one in splitting)
    # Our own form says that a list of groups meets together. Another's need not mean that.
    foreign = counted or any(one.table.unread for one in splitting)
    are_large = _are_large(splitting, records, sets)
    paid_once = not planned and _mostly(map(_is_paid_once, splitting))
    if paid_once and report.questions.given("classes_hours") != "each":
        sets |= _by_hours(records, sets)
    # Nor does one whose rows are single classes, some of them for one group and some for several.
    is_a_list = len({(id(one.table), one.row) for one in records}) > _NEARLY_ALL * len(records)
    is_a_list = is_a_list and not (counted or paid_once or are_large) and not records[0].hours
    apart = foreign and not is_a_list and any(len(sets[id(one)]) > 1 for one in splitting)
    answers = [Answer("apart", _("each by itself")), Answer("together", _("all together"))]
    question = Question(
        "classes",
        _("Some rows have several groups or subgroups. How do they meet for practicals and labs?"),
        answers if apart else answers[::-1],
        [one.place("hours") for one in splitting],
        usual=None if apart else "together",
    )
    if report.ask(question) == "together":
        return records
    answers = [Answer("each", _("what each has")), Answer("sum", _("the sum for all of them"))]
    question = Question(
        "classes_hours",
        _("What are the hours of a row whose groups or subgroups meet by themselves?"),
        answers[::-1] if paid_once or (are_large and not planned) else answers,
        question.places,
    )
    summed = report.ask(question) == "sum"
    return [part for one in records for part in _split(one, sets[id(one)], summed, weeks)]


def _classes(record: Record, has_labs: bool) -> list[Attending]:
    """Who would meet by themselves."""
    sort, groups = teaching(record.kind), record.groups
    by_column = record.table.column("kind") is None
    if not groups:
        return [groups] * min(max(1, record.classes), MOST_PARTS)
    if (
        sort in (Teaching.LECTURE, Teaching.OTHER, None)
        and record.classes > 1
        and not record.stream
    ):
        return in_classes(groups, record.classes)
    if sort not in (Teaching.PRACTICE, Teaching.LAB) or record.stream:
        return [groups]
    halved = sort is Teaching.LAB or not (has_labs and by_column)
    count = (halved and record.subgroups) or record.classes
    if count and (count < len(groups) or not any(part for _name, part in groups)):
        return in_classes(groups, count) if count != len(groups) or by_column else [groups]
    return [(one,) for one in groups] if by_column else [groups]


def _shared_out(records: Sequence[Record]) -> dict[int, list[Attending]]:
    """Teachers who each have some of a subject's classes have different ones."""
    alike: dict[object, list[Record]] = defaultdict(list)
    for one in records:
        if one.summed and not one.stream and [part for _name, part in one.groups] == [None]:
            each = one.written / one.classes
            alike[one.subject, one.kind, one.groups, one.weeks, each].append(one)
    found: dict[int, list[Attending]] = {}
    for run in alike.values():
        count = sum(one.classes for one in run)
        if len(run) == len({one.teachers for one in run}) > 1 and len(run) < count <= _MOST_PARTS:
            classes = iter(in_classes(run[0].groups, count))
            found |= {id(one): list(islice(classes, one.classes)) for one in run}
    return found


def _lists_with_sums(records: Sequence[Record]) -> dict[int, list[Attending]]:
    """A row of one kind is one class, unless the hours of such rows grow with their groups."""
    classes = [
        one
        for one in records
        if one.hours and one.table.unread and one.table.column("kind") is not None
        if teaching(one.kind) in (Teaching.PRACTICE, Teaching.LAB) and not one.stream
    ]
    usual = median([float(one.hours or 0) for one in classes if len(one.groups) == 1] or [0])
    listing = [one for one in classes if len(one.groups) > 1 and not (one.subgroups or one.classes)]
    if usual and _mostly((one.hours or 0) >= usual * len(one.groups) for one in listing):
        return {id(one): [(group,) for group in one.groups] for one in listing}
    return {}


def in_classes(groups: Attending, count: int) -> list[Attending]:
    """Small groups are put together, and large ones split."""
    if count < len(groups):
        return [groups[at::count] for at in range(count)]
    each, more = divmod(min(count, _MOST_PARTS * len(groups)), len(groups))
    counts = [(name, each + (at < more)) for at, (name, _part) in enumerate(groups)]
    return [
        ((name, Part(number, parts) if parts > 1 else None),)
        for name, parts in counts
        for number in range(1, parts + 1)
    ]


def _are_large(
    splitting: Sequence[Record], records: Sequence[Record], sets: dict[int, list[Attending]]
) -> bool:
    """Whether their hours are nearer to the sum for their classes than to one class's."""

    def amount(one: Record) -> float:
        return float(one.hours or one.per_week or 0)

    usual = median([amount(one) for one in records if len(sets[id(one)]) == 1] or [0])
    ratio = median(amount(one) / usual for one in splitting) if usual else 1
    return ratio**2 > median(len(sets[id(one)]) for one in splitting)


def _by_hours(
    records: Sequence[Record], sets: dict[int, list[Attending]]
) -> dict[int, list[Attending]]:
    """Where no column counts a row's classes, its teacher's hours tell how many there can be."""
    single: dict[object, list[Fraction]] = defaultdict(list)
    for one in (one for one in records if one.hours and len(sets[id(one)]) == 1):
        single[None].append(one.hours or Fraction(0))
        single[one.subject, one.kind] += single[None][-1:] * (len(one.groups) == 1)
    usual = {key: median(hours) for key, hours in single.items() if hours}
    found = {}
    for one in records if usual else ():
        most = len(sets[id(one)])
        if one.hours and most > 1 and not (one.subgroups or one.classes):
            own = usual.get((one.subject, one.kind))
            if own or one.hours * 2 <= usual[None] * most:
                count = min(most, max(1, round(one.hours / (own or usual[None]))))
                found[id(one)] = in_classes(one.groups, count) if count < most else sets[id(one)]
    return found


def _mostly(found: Iterable[bool]) -> bool:
    counts = Counter(found)
    return counts[True] > counts[False]


def _count_from_reckoning(records: Sequence[Record]) -> bool:
    """Whether other columns give the hours of all a row's classes, which then tell how many."""
    columns: dict[object, list[int]] = {}
    counts = []
    for one in records:
        table, sort = one.table, teaching(one.kind)
        if one.hours and sort in (Teaching.PRACTICE, Teaching.LAB) and table.column("kind") is None:
            if (key := (id(table), sort)) not in columns:
                columns[key] = [at for at in table.unread if _is_about(table.heading(at), sort)]
            cells = (table.sheet.cell(one.row, at) for at in columns[key])
            count = (
                sum(int(cell) for cell in cells if cell.isdecimal() and len(cell) < 6) / one.hours
            )
            counts += [(one, int(count))] * (count.denominator == 1 and count > 0)
    is_reckoned = any(count > 1 for _one, count in counts)
    for one, classes in counts if is_reckoned else ():
        one.classes, one.subgroups = classes, 0
    return is_reckoned


def _is_about(heading: str, sort: Teaching | None) -> bool:
    said = words(heading)
    kinds = (word for word in said.split() if len(word) > 2 and word not in ("практика", "сем"))
    return sort in map(teaching, kinds) and not re.search(r"\b(?:кол|кільк|число|руков|кер)", said)


def _is_paid_once(record: Record) -> bool:
    """Whether its hours are a teacher's, whose total counts every class, and no curriculum's."""
    table = record.table
    by_column = table.column("kind") is None
    if record.summed or (
        by_column and re.search(_RECKONED, words(table.heading(record.column or 0)))
    ):
        return True
    later = (words(table.heading(at)) for at in table.unread if at > (record.column or 0))
    is_totalled = any(re.search(TOTAL, heading) for heading in later)
    return bool(record.hours and table.layout.of("teacher")) and is_totalled


def _split(record: Record, classes: list[Attending], summed: bool, weeks: int) -> Iterator[Record]:
    heads, share = round(record.students / len(classes)), 1
    if summed and not record.subgroups:
        share = len(classes)
    elif summed and len(classes) > 1:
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
            elsewhere=record.elsewhere * (at == 0),
        )
