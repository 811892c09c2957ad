"""Streams that a load means but does not number."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report


def with_blank_rows(records: list[Record], report: Report) -> list[Record]:
    """Hours on a stream's first row, and none on the rows of its other groups below."""
    joins = [
        join
        for _key, run in groupby(records, key=lambda one: (id(one.table), one.subject))
        for join in _joins(list(run))
    ]
    giving = {(id(one.table), one.row) for one in records if one.asks}
    if joins:
        # One row with hours of other kinds is too little to show a convention.
        lone = len(joins) == 1 and (id(joins[0][0].table), joins[0][0].row) in giving
        answers = [Answer("stream", _("they meet with it")), Answer("apart", _("they do not"))]
        # Rows with teachers of their own are other classes, and only the hours are the same.
        others = sum(bool(one.teachers) and one.teachers != lead.teachers for one, lead in joins)
        alike = Answer("alike", _("they have the same hours, by themselves"))
        answers.insert(
            0 if others * 3 > len(joins) and not lone and _have_no_kinds(joins) else 2, alike
        )
        question = Question(
            "blanks",
            _("Some groups have no hours of their own under a group that has. What does it mean?"),
            answers,
            [follower.place("hours") for follower, _lead in joins],
            usual="apart" if lone else None,
        )
        answer = report.ask(question)
        for follower, lead in joins if answer == "alike" else ():
            follower.hours, follower.per_week = lead.hours, lead.per_week
        if lone and answer == "apart":
            remark = _(
                "The group gets no lecture. If it joins the previous row's, answer blanks=stream."
            )
            report.warn(question.places[0], remark)
        for follower, lead in joins if answer == "stream" else ():
            lead.stream = lead.stream or f"{id(lead)}:"
            _follow(follower, lead)
    kept = [one for one in records if one.asks]
    giving = {(id(one.table), one.row) for one in kept}
    for one in (one for one in records if (id(one.table), one.row) not in giving):
        level = report.note if one.kind and one.table.column("kind") is None else report.warn
        level(one.place("group"), _("Left out: the row gives neither hours nor a frequency."))
        report.marks.row(one.table.sheet, one.row, Mark.NO_LESSON)
    return kept


def _have_no_kinds(joins: Sequence[tuple[Record, Record]]) -> bool:
    """Where a row has several kinds, its teacher may have only those whose hours it gives."""
    return not any(one.kind for one in joins[0][0].table.layout.of(*AMOUNTS))


def _joins(records: Sequence[Record]) -> Iterator[tuple[Record, Record]]:
    """Of the successive rows of one subject: each record that may follow another, and that one."""
    table = records[0].table
    if table.column("stream") is not None or table.column("group") is None:
        return
    own = {(one.kind, name) for one in records if one.asks and not one.blank for name in one.groups}
    leads: dict[int | None, tuple[Record, set[Attending]]] = {}
    for _row, run in groupby(records, key=lambda one: one.row):
        row = list(run)
        idle = all(one.blank for one in row)
        for one in row:
            lead, met = leads.get(one.column, (None, set()))
            if not one.blank and one.asks and one.groups:
                leads[one.column] = one, {one.groups}
            elif lead and one.blank and one.kind in ("", lead.kind) and one.groups not in met:
                # A lecture gathers groups whose rows have hours of other kinds.
                gathers = idle or one.asks or teaching(lead.kind) is Teaching.LECTURE
                if gathers and own.isdisjoint((lead.kind, name) for name in one.groups):
                    met.add(one.groups)
                    yield one, lead
                elif not gathers:
                    del leads[one.column]
            else:
                leads.pop(one.column, None)


def with_numbered_streams(records: list[Record], report: Report) -> list[Record]:
    """A load may write the number of a lecture's stream on all the rows of its groups."""
    numbered = [one for one in records if one.stream]
    lectures = {
        (one.stream, one.subject): one
        for one in numbered
        if one.asks and teaching(one.kind) is Teaching.LECTURE
    }
    others: dict[object, list[Record]] = defaultdict(list)
    for one in numbered:
        lead = lectures.get((one.stream, one.subject))
        if lead and one.blank and not one.asks and one.kind == lead.kind and one.row != lead.row:
            _follow(one, lead)
        elif one.asks and teaching(one.kind) in (Teaching.PRACTICE, Teaching.LAB):
            others[one.stream, one.subject, one.kind].append(one)
    joined = [run for run in others.values() if run[1:]]
    shared = [run[0] for run in joined if (run[0].stream, run[0].subject) in lectures]
    if len(shared) * 2 <= len(joined) or not shared[0].table.unread:
        return records
    question = Question(
        "streams",
        _("Practicals and labs have the same stream numbers as lectures. Which meet together?"),
        [Answer("lectures", _("only the lectures")), Answer("all", _("every kind"))],
        [one.place("stream") for one in shared],
    )
    if report.ask(question) == "lectures":
        for one in (one for run in others.values() for one in run):
            one.stream = ""
    return records


def _follow(follower: Record, lead: Record) -> None:
    for name in ("hours", "per_week", "frequency", "weeks", "teachers", "stream", "kind"):
        setattr(follower, name, getattr(lead, name))


def with_like_lectures(records: list[Record], report: Report) -> list[Record]:
    """A load that says nothing of streams may still mean them."""
    if any(one.stream or len(one.groups) > 1 for one in records):
        return records
    alike: dict[object, list[Record]] = defaultdict(list)
    for one in records:
        if (
            one.teachers
            and [part for _name, part in one.groups] == [None]
            and teaching(one.kind) is Teaching.LECTURE
        ):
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
    if not streams or report.ask(question) == NO:
        return records
    numbers = {id(one): f"{id(run[0])}:" for run in streams for one in run}
    return [replace(one, stream=numbers.get(id(one), "")) for one in records]


def with_whole_years(records: list[Record]) -> list[Record]:
    """Where a group is a year and a section, a row with no section is for all of that year."""

    def year(one: Record) -> tuple[str, ...] | None:
        columns = [at for group in one.table.layout.of("group") for at in group.columns]
        return tuple(one.table.sheet.merged_down(one.row, at) for at in columns) or None

    years = [year(one) for one in records]
    sections: dict[object, dict[tuple[str, Part | None], None]] = defaultdict(dict)
    for one, cells in zip(records, years, strict=True):
        if cells and cells[1:] and cells[-1]:
            sections[(*cells[:-1], "")] |= {(name, None): None for name, _part in one.groups}
    return [
        replace(one, groups=tuple(sections[cells])) if cells in sections else one
        for one, cells in zip(records, years, strict=True)
    ]
