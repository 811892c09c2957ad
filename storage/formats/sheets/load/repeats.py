"""The same students with the same subject and kind in several rows."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from solver.model.limits import MOST_PARTS
from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import ACCEPT, Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_FEW_ROWS = 8  # so many may be slips, and are only warned of
_MOST = 0.6
_TELLING_SHARE = 0.3  # of all the rows


def with_repeats(records: list[Record], report: Report) -> list[Record]:
    """They may be sections that have no names, or one class with a row for each teacher."""
    records = _with_named_sections(records)
    leads = list({(one.stream or id(one), one.subject, one.kind): one for one in records}.values())
    runs = repeated(leads)
    if not runs:
        return records
    answers = [
        Answer("sections", _("each row is a class for a part of those students")),
        Answer("together", _("they are one class, with all their teachers")),
        Answer("first", _("they are one class, which the first teacher takes")),
        Answer(ACCEPT, _("import it as it is")),
    ]
    are_sittings = sum(len({one.teachers for one in run}) == 1 for run in runs) > _MOST * len(runs)
    if are_sittings and _is_named(runs[0][0].table):  # a row for each meeting of a real group
        answers.insert(0, answers.pop())
    question = replace(
        question_of(runs, answers),
        guessable=answers[0].value == "sections" and _are_regular(runs, leads),
    )
    answer = report.ask(question)
    report.misfits["repeats"] = (1 + sum(map(len, runs)) / len(leads)) / 2
    changed: dict[int, Record | None] = {}
    if answer == "sections":
        return _as_sections(records, [[[one] for one in run] for run in runs])
    for run in runs if answer != ACCEPT else ():
        for at, one in enumerate(run):
            if answer == "together":
                changed[id(one)] = replace(one, stream=f"{id(run[0])}:")
            elif at:
                changed[id(one)] = None
                report.note(one.place("teacher"), _("Left out: another teacher takes the class."))
                report.marks.cell(one.table.sheet, one.row, one.column or 0, Mark.LEFT_OUT)
    return list(filter(None, (changed.get(id(one), one) for one in records)))


def _are_regular(runs: Sequence[Sequence[Record]], leads: Sequence[Record]) -> bool:
    """Whether each year has as many rows for most of its subjects, and some years have more."""
    counts: dict[object, Counter[int]] = defaultdict(Counter)
    for (groups, *_class), rows in Counter((x.groups, x.subject, x.kind) for x in leads).items():
        counts[groups][rows] += 1
    usual = [own.most_common(1)[0] for own in counts.values()]
    is_regular = sum(n for _rows, n in usual) >= _MOST * sum(own.total() for own in counts.values())
    return is_regular and len({rows for rows, _n in usual}) > 1 and not _is_named(runs[0][0].table)


def _is_named(table: Table) -> bool:
    """Whether its groups have names of their own, rather than a programme's and a year's."""
    is_one = [len(one.columns) for one in table.layout.of("group")] == [1]
    return is_one and table.column("group") not in map(table.column, ("term", "year"))


def repeated(leads: Sequence[Record]) -> list[list[Record]]:
    """The sets of such rows; none if they are few enough to be slips."""
    alike: dict[object, list[Record]] = defaultdict(list)
    # A plain list of lessons may well give one subject several rows.
    for one in (one for one in leads if one.table.unread and one.groups):
        alike[one.subject, _sort(one), one.groups, one.weeks, one.frequency].append(one)
    runs = list(filter(_is_repeated, alike.values()))
    return runs if sum(map(len, runs)) > max(_FEW_ROWS, _TELLING_SHARE * len(leads)) else []


def question_of(runs: Sequence[Sequence[Record]], answers: Sequence[Answer]) -> Question:
    places = [one.place("subject") for run in runs for one in run]
    sentence = _(
        "The same students have the same subject and kind several times over, in {count} "
        "rows. Are several groups, or several terms, being read as one?"
    )
    return Question("repeats", sentence.format(count=len(places)), answers, places, guessable=False)


def _with_named_sections(records: list[Record]) -> list[Record]:
    """A subject's sections share out the group's students. Its only section has them all."""
    sections: dict[object, dict[str, list[Record]]] = defaultdict(lambda: defaultdict(list))
    for one in (one for one in records if one.section):
        sections[one.subject, one.kind, one.groups][one.section].append(one)
    courses = [[own[name] for name in sorted(own)] for own in sections.values() if len(own) > 1]
    return _as_sections(records, courses)


def _as_sections(
    records: list[Record], courses: Sequence[Sequence[Sequence[Record]]]
) -> list[Record]:
    """Each course lists the records of each of its sections.

    A group splits once, into as many parts as its largest course has sections. The sections of a
    smaller course take several parts each, so that those of different courses can meet at once.
    """
    most: dict[str, int] = defaultdict(int)
    for sections in courses:
        for name, _part in sections[0][0].groups:
            most[name] = min(MOST_PARTS, max(most[name], len(sections)))

    def parts(name: str, at: int, count: int) -> list[Part]:
        own = [n for n in range(most[name]) if n * count // most[name] == at] or [at % most[name]]
        return [Part(n + 1, most[name]) for n in own]

    split = {
        id(one): replace(
            one,
            groups=tuple(
                (name, part)
                for name, own in one.groups
                for part in ([own] if own else parts(name, at, len(sections)))
            ),
        )
        for sections in courses
        for at, section in enumerate(sections)
        for one in section
    }
    return [split.get(id(one), one) for one in records]


def _sort(record: Record) -> object:
    """Two sheets may give the same lectures under different headings."""
    return Teaching.LECTURE if teaching(record.kind) is Teaching.LECTURE else record.kind


def _is_repeated(rows: Sequence[Record]) -> bool:
    table = rows[0].table
    if len({(id(one.table), one.row) for one in rows}) < 2:
        return False
    if any(one.kind for one in table.layout.of("hours", "weekly_hours")):
        return True
    return not _is_named(table) and len({one.teachers for one in rows}) > 1
