"""What a load leaves to custom: its term, the length of a lesson, and who meets with whom."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from statistics import median

from solver.text.language import _
from solver.text.teaching import Teaching, teaching
from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.cells.text import is_number, plain
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table


def term_name(term: str) -> str:
    return {terms.AUTUMN: _("1 (autumn)"), terms.SPRING: _("2 (spring)")}.get(term, term)


def chosen_term(by_table: Sequence[Counter[str]], file: str, report: Report) -> str | None:
    """None if the load has no more than one."""
    found = sum(by_table, Counter[str]())
    given = report.questions.given("term")
    term = terms.term(given) if given and found else None
    if term is not None and term not in found:
        cause = _("The load has no term “{term}”. It has: {terms}.")
        report.error(Place(file), cause.format(term=given, terms=", ".join(map(term_name, found))))
    if len(found) < 2:
        return term
    first = next(one for one in by_table if one)
    order = sorted(found, key=lambda one: (first[one] * 5 < first.total(), one))
    text = _("The load holds several terms, and a project is for one. Which?")
    answers = [Answer(one, term_name(one)) for one in order]
    return report.questions.ask(Question("term", text, answers, [Place(file)], free=True), term)


def hours_in_a_pair(tables: Sequence[Table], report: Report) -> int:
    """Two, except where a week's hours are often odd and the headings are not Cyrillic."""
    weekly = [(table, one) for table in tables for one in table.layout.of("weekly_hours")]
    cells = [
        cell
        for table, one in weekly
        for row in table.body
        for at in one.columns
        for cell in re.split(r"[-:/]", table.sheet.cell(row, at))[max(0, one.nth - 1) :][:1]
        if is_number(cell) and re.search("[1-9]", cell)
    ]
    odd = sum(re.fullmatch(r"\d*[13579](?:[.,]0+)?", cell) is not None for cell in cells)
    latin = not any(re.search("[а-я]", plain(one)) for t in tables for one in t.layout.headings)
    single = latin and odd * 5 > len(cells)
    answers = [Answer("2", _("two, as in a pair")), Answer("1", _("one"))]
    question = Question(
        "pair",
        _("How many of the load's hours is one lesson?"),
        answers[::-1] if single else answers,
        [table.sheet.place(None, one.columns[0]) for table, one in weekly if one.columns],
        usual=None if single and any(one.kind or t.unread for t, one in weekly) else "2",
    )
    return int(report.ask(question))


def without_copies(records: list[Record], report: Report) -> list[Record]:
    """A sheet that repeats another would double its load."""
    seen: dict[object, Table] = {}
    kept = []
    for _key, run in groupby(records, key=lambda one: id(one.table)):
        own = list(run)
        table = own[0].table
        said = frozenset(
            (one.subject, one.kind, one.groups, one.teachers, one.hours, one.per_week)
            for one in own
        )
        if seen.setdefault(said, table) is not table:
            question = Question(
                "copies",
                _("Some sheets repeat others, row for row. Do they count again?"),
                [Answer("skip", _("leave them out")), Answer("read", _("they add to the load"))],
                [table.sheet.place()],
            )
            if report.ask(question) == "skip":
                report.warn(table.sheet.place(), _("Left out: it repeats another sheet."))
                for one in own:
                    report.marks.row(table.sheet, one.row, Mark.LEFT_OUT)
                continue
        kept += own
    return kept


def with_blank_rows(records: list[Record], report: Report) -> list[Record]:
    """Hours on a stream's first row, and none on the rows of its other groups below."""
    joins = [
        join
        for _key, run in groupby(records, key=lambda one: (id(one.table), one.subject))
        for join in _joins(list(run))
    ]
    if joins:
        question = Question(
            "blanks",
            _("Some groups have no hours of their own under a group that has. What does it mean?"),
            [Answer("stream", _("they meet with it")), Answer("apart", _("they do not"))],
            [follower.place("hours") for follower, _lead in joins],
        )
        for follower, lead in joins if report.ask(question) == "stream" else ():
            lead.stream = lead.stream or f"{id(lead)}:"
            for name in ("hours", "per_week", "frequency", "weeks", "teachers", "stream", "kind"):
                setattr(follower, name, getattr(lead, name))
    kept = [one for one in records if one.asks]
    giving = {(id(one.table), one.row) for one in kept}
    for one in (one for one in records if (id(one.table), one.row) not in giving):
        level = report.note if one.kind and one.table.column("kind") is None else report.warn
        level(one.place("group"), _("Left out: the row gives neither hours nor a frequency."))
        report.marks.row(one.table.sheet, one.row, Mark.NO_LESSON)
    return kept


def _joins(records: Sequence[Record]) -> Iterator[tuple[Record, Record]]:
    """Of the successive rows of one subject: each record that may follow another, and that one."""
    table = records[0].table
    if table.column("stream") is not None or table.column("group") is None:
        return
    own = {(one.kind, one.groups) for one in records if one.asks and not one.blank}
    leads: dict[int | None, tuple[Record, set[Attending]]] = {}
    for _row, run in groupby(records, key=lambda one: one.row):
        row = list(run)
        idle = all(one.blank for one in row)
        for one in row:
            lead, met = leads.get(one.column, (None, set()))
            if not one.blank and one.asks:
                leads[one.column] = one, {one.groups}
            elif lead and one.blank and one.kind in ("", lead.kind) and one.groups not in met:
                # A lecture gathers groups whose rows have hours of other kinds.
                gathers = idle or one.asks or teaching(lead.kind) is Teaching.LECTURE
                if gathers and (lead.kind, one.groups) not in own:
                    met.add(one.groups)
                    yield one, lead
                elif not gathers:
                    del leads[one.column]
            else:
                leads.pop(one.column, None)


def with_like_lectures(records: list[Record], report: Report) -> None:
    """A load that says nothing of streams may still mean them."""
    if any(one.stream or len(one.groups) > 1 for one in records):
        return
    alike: dict[object, list[Record]] = defaultdict(list)
    for one in records:
        if one.teachers and not one.groups[0][1] and teaching(one.kind) is Teaching.LECTURE:
            amount = one.hours, one.per_week, one.frequency, one.weeks
            alike[one.subject, one.teachers, one.year, amount].append(one)
    streams = [run for run in alike.values() if 1 < len(run) == len({one.groups for one in run})]
    question = Question(
        "lectures",
        _("The load names no streams. Do groups with the same lecture and teacher meet together?"),
        [Answer(NO, _("each has its own lectures")), Answer(YES, _("they make a stream"))],
        [one.place("group") for run in streams for one in run],
        usual=NO,
    )
    if streams and report.ask(question) == YES:
        for run in streams:
            for one in run:
                one.stream = f"{id(run[0])}:"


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
    if not halved or record.subgroups <= len(groups) or any(part for _name, part in groups):
        return [(one,) for one in groups] if by_column else [groups]
    each, more = divmod(min(record.subgroups, 8 * len(groups)), len(groups))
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
