"""The tables of a finished timetable as a Problem, with every lesson where it stood."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from solver.model import Calendar, Kind, Period, Problem, Rule, State, Timetable
from solver.model.limits import MOST_LESSONS, MOST_PERIODS
from solver.score import with_default_rules
from solver.text.language import _
from solver.text.weekdays import USUAL_DAYS, USUAL_PERIODS, day_names
from solver.validate import faults
from storage.formats.sheets.cells.cutting import NO_VOCABULARY
from storage.formats.sheets.extras.alone import amended
from storage.formats.sheets.extras.fund import RoomFund
from storage.formats.sheets.places import Place
from storage.formats.sheets.recipe import Content, Recipe
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable import reconcile
from storage.formats.sheets.timetable.assembly import Assembled, assemble
from storage.formats.sheets.timetable.booking import respell_rooms
from storage.formats.sheets.timetable.choosing import without_other_views
from storage.formats.sheets.timetable.entries import Entry, Gathering
from storage.formats.sheets.timetable.grids import read_grids
from storage.formats.sheets.timetable.joining import joined
from storage.formats.sheets.timetable.lists import read_list
from storage.formats.sheets.timetable.misreading import check_reading
from storage.formats.sheets.timetable.periods import settle_periods
from storage.formats.sheets.timetable.spelling import respell
from storage.formats.sheets.timetable.term import settle_weeks
from storage.formats.sheets.timetable.versions import settle_versions

_WORKING_DAYS = 5
_MOVE_WEIGHT = 10.0


def read_timetable(
    tables: Sequence[Table],
    recipe: Recipe,
    week: Calendar,
    project: Problem | None,
    fund: RoomFund,
    report: Report,
) -> Assembled | None:
    """`tables` are all of the import's, and `week` has only the pairs that are already known."""
    numbers = {id(one): number * (len(tables) > 1) for number, one in enumerate(tables, 1)}
    gathering = Gathering(report, NO_VOCABULARY, numbers)
    own = without_other_views(tables, report)
    read_grids([one for one in own if one.content is Content.GRID], gathering)
    for table in (one for one in own if one.content is Content.LIST):
        read_list(table, gathering)
    file, read = Place(own[0].sheet.file), len(gathering.entries)
    settled = project if project and project.lessons else None
    term = settle_weeks(gathering, recipe, settled.calendar if settled else None)
    calendar = settle_periods(gathering, week)
    if not gathering.entries and not report.failed:
        report.error(file, _("No cell of the timetable gives a lesson."))
    if report.failed:
        return None
    settle_versions(gathering)
    respell(gathering.entries, project, report)
    respell_rooms(gathering.entries, fund, report)
    entries = gathering.entries = joined(gathering.entries, report)
    if len(entries) > MOST_LESSONS:
        cause = _("The timetable has more than the limit of {limit} lessons.")
        report.error(file, cause.format(limit=MOST_LESSONS))
    if report.failed or reconcile.is_crowded(entries, report):
        return None
    calendar = replace(calendar, weeks=term.weeks, term_start=calendar.term_start or term.start)
    calendar = _wide_enough(calendar, gathering, recipe, is_new=settled is None)
    is_short = not (recipe.days or settled) and len(calendar.days) < USUAL_DAYS
    if is_short and all(one.verbatim for one in entries):
        sentence = _("The list does not show empty days. If the week has more, give --days.")
        report.totals.append(sentence)
    found = assemble(gathering, PurePath(file.file).stem, calendar, fund)
    availability = [one for one in tables if one.content is Content.AVAILABILITY]
    problem = with_default_rules(found.problem)
    if availability:
        problem = replace(
            amended(problem, calendar, fund, availability, report), lessons=problem.lessons
        )
    problem = _staying_close(problem, found.timetable, file.file)
    for fault in faults(problem):
        report.error(file, fault)
    if report.failed:
        return None
    found = found._replace(problem=problem)
    reconcile.reconcile_cells(gathering, read)
    check_reading(gathering, tables, calendar.weeks)
    reconcile.reconcile_clashes(found, report)
    return found


def _staying_close(problem: Problem, timetable: Timetable, name: str) -> Problem:
    """People know this timetable, so a lesson is moved only for a good reason."""
    published = tuple(sorted(timetable.items()))
    rule = Rule(problem.next_id("rules"), Kind.STAY_CLOSE, state=State.SOFT, published=published)
    rule = replace(rule, weight=_MOVE_WEIGHT, note=PurePath(name).name)
    return replace(problem, rules={**problem.rules, rule.id: rule}) if published else problem


def _wide_enough(
    calendar: Calendar, gathering: Gathering, recipe: Recipe, is_new: bool
) -> Calendar:
    """The week holds every lesson. It has room to spare only if some are still to be placed."""
    entries = gathering.entries
    used = {one.day for one in entries if one.day is not None and one.is_placed}
    drawn = used | {day for day, _bell in gathering.ruled if day is not None and day < USUAL_DAYS}
    is_whole = all(one.is_placed for one in entries)
    least = (_WORKING_DAYS if is_whole else USUAL_DAYS) if is_new else len(calendar.days)
    count = max(
        recipe.days or max(least, max(drawn, default=0) + 1 if is_new else 0),
        max(used, default=0) + 1,
    )
    days = calendar.days if count == len(calendar.days) else day_names(count)
    if is_new and 6 in used and 4 not in drawn and count == 7 and not calendar.term_start:
        days = _from_sunday(entries)
        calendar = replace(calendar, day_bells=())
    has_bells = any(one.start for one in calendar.periods)
    spare = USUAL_PERIODS * (is_new and not (is_whole and has_bells))
    needed = max((one.period or 0) + one.length for one in entries)
    last = min(max(recipe.periods or spare, len(calendar.periods), needed), MOST_PERIODS)
    periods = (*calendar.periods, *(Period(str(n + 1)) for n in range(len(calendar.periods), last)))
    own_bells = tuple(one for one in calendar.day_bells if one.day < len(days))
    return replace(calendar, days=days, periods=periods, day_bells=own_bells)


def _from_sunday(entries: Sequence[Entry]) -> tuple[str, ...]:
    """Where Friday is the day of rest, the week is Sunday to Thursday, and Saturday before it."""
    order = [5, 6, 0, 1, 2, 3] if any(one.day == 5 for one in entries) else [6, 0, 1, 2, 3]
    for entry in entries:
        entry.day = order.index(entry.day) if entry.day in order else None
    return tuple(day_names(7)[day] for day in order)
