"""Files of a teaching load to a Problem, with a report on everything met on the way."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from solver.model import Calendar, Period, Problem
from solver.score import default_rules
from solver.text.language import _
from solver.text.weekdays import USUAL_DAYS, USUAL_PERIODS, day_names
from solver.validate import faults
from storage.errors import InputError, StorageError
from storage.formats.load import courses
from storage.formats.load.assembly import Assembly
from storage.formats.load.cells import terms
from storage.formats.load.cells.text import figure
from storage.formats.load.files.opening import open_sheets
from storage.formats.load.files.sheet import Sheet
from storage.formats.load.report import Level, Place, Report
from storage.formats.load.tables.bells import read_bells
from storage.formats.load.tables.header import Content, Table
from storage.formats.load.tables.rooms import RoomFund
from storage.formats.load.tables.rows import Entry, Rows
from storage.formats.load.tables.survey import survey
from storage.formats.load.twins import Spellings, Twins, find_twins
from storage.formats.reading import Reading


@dataclass(frozen=True)
class Choices:
    """What the files cannot say for themselves."""

    columns: Mapping[str, str] = field(default_factory=dict)  # by field, for every sheet
    sheet_columns: Mapping[Place, Mapping[str, str]] = field(default_factory=dict)
    term: str | None = None
    days: int | None = None
    periods: int | None = None
    weeks: int | None = None
    spellings: Spellings = field(default_factory=dict)


@dataclass
class Load:
    """`problem` is None if the report holds an error."""

    report: Report = field(default_factory=Report)
    problem: Problem | None = None
    tables: Sequence[Table] = ()
    terms: Sequence[str] = ()  # to choose from, when that choice is still to be made
    twins: Sequence[Twins] = ()

    def has(self, content: Content) -> bool:
        return any(table.content is content for table in self.tables)


def read(data: bytes, name: str) -> Reading:
    """A load that needs no choices made."""
    load = read_load(open_sheets(data, name), Choices())
    if load.problem is None:
        lines = [str(remark) for remark in load.report.remarks(Level.ERROR)]
        if load.terms:
            lines = [f"{name}: {lines[0]}", _("Import it with: opora import --term TERM")]
        raise StorageError("\n".join(lines))
    return Reading(load.problem, warnings=tuple(map(str, load.report.remarks(Level.WARNING))))


def read_load(
    sheets: Sequence[Sheet],
    choices: Choices,
    project: Problem | None = None,
    unopened: Sequence[InputError] = (),
) -> Load:
    """With a project, its calendar and rooms stand wherever the files are silent."""
    load = Load()
    report = load.report
    for error in unopened:
        report.error(Place(), str(error))
    load.tables = survey(sheets, choices.columns, choices.sheet_columns, report)
    tables = {kind: [one for one in load.tables if one.content is kind] for kind in Content}
    entries = _entries(load, [Rows(table, report) for table in tables[Content.LOAD]], choices.term)
    if load.terms:
        return load
    if not entries and not report.failed:
        report.error(Place(sheets[0].file if sheets else ""), _("No row gives a lesson."))
    fund = RoomFund(report, project)
    for table in tables[Content.ROOMS]:
        fund.read_sheet(table)
    _respell(entries, choices.spellings)
    for (_column, other), kept in choices.spellings.items():
        report.note(Place(), _("“{other}” is merged into “{kept}”.").format(other=other, kept=kept))
    load.twins = list(_twins(entries, fund, choices.spellings, project))
    for twins in load.twins:
        for place in twins.places:
            report.warn(place, twins.sentence)
    known_weeks = choices.weeks or (project.calendar.weeks if project and project.lessons else None)
    weeks = courses.term_weeks(entries, known_weeks)
    usual = choices.weeks or courses.usual_weeks(entries) or weeks
    calendar = replace(_week(tables[Content.BELLS], choices, project, report), weeks=weeks)
    gathered = courses.gather(entries, usual, weeks, report)
    assembly = Assembly(gathered, calendar, fund, choices.spellings, report)
    name = PurePath(sheets[0].file).stem if sheets else ""
    problem = assembly.problem(name, tables[Content.AVAILABILITY])
    if not report.failed:
        wishes = {rule.id: rule for rule in default_rules(len(problem.rules) + 1)}
        problem = replace(problem, rules={**problem.rules, **wishes})
        for fault in faults(problem):
            report.error(Place(sheets[0].file), fault)
    load.problem = None if report.failed else problem
    return load


def census(problem: Problem) -> str:
    weeks = problem.calendar.weeks
    pairs = sum(
        one.length * (len(one.weeks.numbers) / weeks or 1 / one.weeks.every)
        for one in problem.lessons.values()
    )
    return _(
        "Lessons: {lessons}, pairs a week: {pairs}, groups: {groups}, teachers: {teachers}, "
        "rooms: {rooms}."
    ).format(
        lessons=len(problem.lessons),
        pairs=figure(pairs),
        groups=len(problem.groups),
        teachers=len(problem.teachers),
        rooms=len(problem.rooms),
    )


def term_name(term: str) -> str:
    return {terms.AUTUMN: _("1 (autumn)"), terms.SPRING: _("2 (spring)")}.get(term, term)


def _entries(load: Load, sheets: Sequence[Rows], chosen: str | None) -> list[Entry]:
    found = sorted({term for rows in sheets for term in rows.terms})
    term = terms.term(chosen) if chosen and found else None
    if term in found or (term is None and len(found) < 2):
        return [entry for rows in sheets for entry in rows.entries(term)]
    if chosen:
        cause = _("The load has no term “{term}”. It has: {terms}.")
    else:
        cause = _("The load holds several terms, and one must be chosen: {terms}.")
    load.report.error(Place(), cause.format(term=chosen, terms=", ".join(map(term_name, found))))
    load.terms = found
    return []


def _week(
    bells: Sequence[Table], choices: Choices, project: Problem | None, report: Report
) -> Calendar:
    periods = read_bells(bells[0], report) if bells else ()
    for table in bells[1:]:
        if read_bells(table, report) != periods:
            report.error(table.sheet.place(), _("An earlier sheet gives other bell times."))
    calendar = project.calendar if project else Calendar(day_names(USUAL_DAYS), ())
    periods = periods or calendar.periods
    count = choices.periods or len(periods) or USUAL_PERIODS
    periods = (*periods, *(Period(str(n + 1)) for n in range(len(periods), count)))[:count]
    days = calendar.days
    if choices.days and choices.days != len(days):
        days = day_names(choices.days)
    breaks = frozenset((d, p) for d, p in calendar.breaks if d < len(days) and p < count)
    return replace(calendar, days=days, periods=periods, breaks=breaks)


def _respell(entries: Sequence[Entry], spellings: Spellings) -> None:
    for entry in entries if spellings else ():
        entry.subject = spellings.get(("subject", entry.subject), entry.subject)
        entry.kind = spellings.get(("kind", entry.kind), entry.kind)
        entry.teachers = tuple(spellings.get(("teacher", name), name) for name in entry.teachers)
        entry.groups = tuple((spellings.get(("group", n), n), part) for n, part in entry.groups)


def _twins(
    entries: Sequence[Entry], fund: RoomFund, spellings: Spellings, project: Problem | None
) -> Iterator[Twins]:
    uses: dict[str, dict[str, list[Place]]] = defaultdict(lambda: defaultdict(list))
    uses["rooms"].update({room.name: [] for room in fund.rooms.values()})
    for entry in entries:
        rooms = fund.need(entry.rooms, entry.place("rooms")).names
        named = {
            "teacher": entry.teachers,
            "group": [name for name, _part in entry.groups],
            "rooms": [n for n in rooms if ("rooms", n) not in spellings and not fund.find(n)],
            "subject": [entry.subject],
            "kind": [entry.kind],
        }
        for column, names in named.items():
            for name in filter(None, names):
                uses[column][name].append(entry.place(column))
    known = [room.name for room in fund.rooms.values()]
    if project:
        known += [one.name for one in project.teachers.values()]
        known += [one.name for one in project.groups.values()]
        known += [one.subject for one in project.lessons.values()]
    for column, places in uses.items():
        yield from (twins for twins in find_twins(column, places, known) if twins.places)
