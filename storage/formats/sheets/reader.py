"""Sheets and a recipe to a Problem, with a report on everything met on the way."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from solver.dated.exam_days import Span, on_dates
from solver.model import Calendar, Period, Problem, Timetable
from solver.score import with_default_rules
from solver.text.language import _
from solver.text.weekdays import USUAL_DAYS, USUAL_PERIODS, day_names
from solver.validate import faults
from storage.errors import InputError, StorageError
from storage.formats.reading import Reading
from storage.formats.sheets.exams.reader import read_exam_session
from storage.formats.sheets.extras.alone import amended
from storage.formats.sheets.extras.bells import read_bells, with_day_bells
from storage.formats.sheets.extras.fund import RoomFund
from storage.formats.sheets.extras.rooms import read_rooms
from storage.formats.sheets.extras.travel import read_travel
from storage.formats.sheets.files.opening import open_sheets
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.load.assembly import Assembly
from storage.formats.sheets.load.reader import read_load
from storage.formats.sheets.load.reconcile import doubt, reconcile_groups, reconcile_staff
from storage.formats.sheets.load.trials import Leanings, best_reading
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place, where_first
from storage.formats.sheets.recipe import Content, Recipe
from storage.formats.sheets.recognise.blocks import unfolded
from storage.formats.sheets.recognise.extras import EXTRAS
from storage.formats.sheets.recognise.joins import joined
from storage.formats.sheets.recognise.lists.slots import with_slots_written_out
from storage.formats.sheets.recognise.survey import lacking, survey
from storage.formats.sheets.recognise.views import days_of_our_grids
from storage.formats.sheets.report import Level, Report
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.choosing import is_a_timetable
from storage.formats.sheets.timetable.reader import read_timetable
from storage.formats.sheets.timetable.taken import explain_grids
from storage.formats.sheets.unseen import decoded, report_unseen
from storage.formats.sheets.weighing import cleanest

_SINGLE_HOURS_A_DAY = 8
# A layout says these for itself, so a recipe need not keep their answers.
_IN_LAYOUTS = ("column", "sheet", "header", "hours", "empty", "whose")


@dataclass
class Import:
    """`problem` is None if the report holds an error. With a doubt, it is the likeliest reading."""

    report: Report
    recipe: Recipe  # whole: with it the same sheets raise no question
    tables: Sequence[Table] = ()
    problem: Problem | None = None
    timetable: Timetable = field(default_factory=dict)
    # The rows, or a timetable's cells, that gave each lesson.
    origins: dict[int, list[Place]] = field(default_factory=dict)
    is_timetable: bool = False  # the sheets are a finished timetable, and no load

    def has(self, content: Content) -> bool:
        return any(table.content is content for table in self.tables)

    @property
    def only_amends(self) -> bool:
        """Whether the sheets give no lessons, so that `problem` is the project itself, amended."""
        contents = {table.content for table in self.tables} - {Content.NOTHING}
        return bool(contents) and contents <= set(EXTRAS)

    @property
    def is_settled(self) -> bool:
        return self.problem is not None and not self.report.questions.doubts


def read(data: bytes, name: str) -> Reading:
    """A spreadsheet that raises no doubt."""
    found = read_sheets(open_sheets(data, name), Recipe())
    if found.problem is None or not found.is_settled:
        lines = [str(remark) for remark in found.report.remarks(Level.ERROR)]
        if doubts := found.report.questions.doubts:
            lines += [f"{where_first(one.places) or name}: {one.text}" for one in doubts]
            lines.append(_("To answer, make a project first: opora import FILE -o PROJECT.db"))
        raise StorageError("\n".join(lines))
    warnings = tuple(map(str, found.report.remarks(Level.WARNING)))
    return Reading(found.problem, found.timetable, warnings)


def read_sheets(
    sheets: Sequence[Sheet],
    recipe: Recipe,
    project: Problem | None = None,
    unopened: Sequence[InputError] = (),
    guessing: bool = False,
    likeliest: Mapping[str, str] | None = None,
) -> Import:
    """With a project, its calendar and rooms stand wherever the files are silent.

    With `guessing`, each question that has a likely answer takes it. A doubted timetable is read
    several times to find the `likeliest` answers, unless they are passed.
    """

    cells = filled_cells(sheets)

    def read_by(best: Mapping[str, str]) -> Import:
        def reading(leanings: Leanings) -> Import:
            report = Report(recipe.answers, guessing, leanings, best)
            return _read(sheets, recipe, project, unopened, report)

        return best_reading(reading, cells)

    return cleanest(read_by, cells) if likeliest is None else read_by(likeliest)


def filled_cells(sheets: Sequence[Sheet]) -> int:
    return sum(sum(map(bool, row)) for sheet in sheets for row in sheet.rows)


def _read(
    sheets: Sequence[Sheet],
    recipe: Recipe,
    project: Problem | None,
    unopened: Sequence[InputError],
    report: Report,
) -> Import:
    if project and project.calendar.dates:
        recipe = replace(recipe, session=(project.calendar.dates[0], project.calendar.dates[-1]))
    for error in unopened:
        report.error(Place(), str(error))
    sheets = decoded(sheets, report)
    file = sheets[0].file if sheets else ""
    sheets = joined(unfolded(with_slots_written_out(sheets, report)), report)
    found = Import(report, recipe, survey(sheets, recipe, report))
    report_unseen(found.tables, report)
    problem = _problem(found, file, project, days_of_our_grids(sheets))
    if not report.failed:
        _account_for_cells(sheets, report)
    explain_grids(found.tables, report)
    for cause in report.questions.refused:
        report.error(Place(), cause)
    found.problem = None if report.failed else problem
    answers = {
        key: asked.value
        for key, asked in report.questions.asked.items()
        if (asked.given or asked.guessed) and key.partition(":")[0] not in _IN_LAYOUTS
    }
    layouts = tuple(table.layout for table in found.tables)
    found.recipe = replace(recipe, layouts=layouts, answers=answers)
    return found


def _problem(found: Import, file: str, project: Problem | None, days_drawn: int | None) -> Problem:
    report, recipe = found.report, found.recipe
    whole = [table for table in found.tables if not lacking(table.layout)]
    tables = {kind: [one for one in whole if one.content is kind] for kind in Content}
    fund = RoomFund(report, project)
    read_rooms(tables[Content.ROOMS], fund, report)
    read_travel(tables[Content.TRAVEL], fund, report)
    if project is not None and found.only_amends:
        week = _week(tables[Content.BELLS], recipe, USUAL_PERIODS, project, report, keep=True)
        return amended(project, week, fund, tables[Content.AVAILABILITY], report)
    if recipe.session:
        return _exam_session(found, tables, project, fund)
    if tables[Content.EXAMS]:
        cause = _("This is a list of exams. Give its dates, as in: --session 10.1.2028..27.1.2028")
        report.add(Level.WARNING if tables[Content.LOAD] else Level.ERROR, Place(file), cause)
        for table in tables[Content.EXAMS]:
            report.marks.sheet(table.sheet, Mark.UNREAD)
    if is_a_timetable(found.tables, report):
        report.rivals.clear()  # they are a load's
        if not (project and project.lessons):
            recipe = replace(recipe, days=recipe.days or days_drawn)
        week = _week(tables[Content.BELLS], replace(recipe, periods=None), 0, project, report)
        published = read_timetable(found.tables, recipe, week, project, fund, report)
        if published is None:
            return Problem(week)
        problem, found.timetable, found.origins = published
        found.is_timetable = True
        return problem
    load = read_load(tables[Content.LOAD], recipe.weeks, project, report)
    if not load.courses and not report.failed:
        cause = (
            _("No row gives a lesson.")
            if tables[Content.LOAD] or not any(table.body for table in found.tables)
            else _("No sheet holds a teaching load.")
        )
        report.error(Place(file), cause)
    usual = USUAL_PERIODS if load.pair > 1 else _SINGLE_HOURS_A_DAY
    calendar = replace(
        _week(tables[Content.BELLS], recipe, usual, project, report), weeks=load.weeks
    )
    assembly = Assembly(load, calendar, fund, report)
    named_for = next((table.sheet.file for table in tables[Content.LOAD]), file)
    problem = assembly.problem(PurePath(named_for).stem, tables[Content.AVAILABILITY])
    problem = with_default_rules(problem)
    found.origins = assembly.origins
    if not report.failed:
        for fault in faults(problem):
            report.error(Place(file), fault)
    if not report.failed:
        reconcile_groups(problem, file, report)
        reconcile_staff(problem, file, report)
    return problem


def _exam_session(
    found: Import, tables: Mapping[Content, list[Table]], project: Problem | None, fund: RoomFund
) -> Problem:
    report, recipe = found.report, found.recipe
    remark = _("Left out: a session takes no finished timetable. For a list, answer sheet=exams.")
    for table in (*tables[Content.LIST], *tables[Content.GRID]):
        report.warn(table.sheet.place(), remark)
        report.marks.sheet(table.sheet, Mark.UNREAD)
    week = _week(tables[Content.BELLS], replace(recipe, days=None), USUAL_PERIODS, project, report)
    assert recipe.session
    calendar = week if week.dates else on_dates(week, Span(*recipe.session))
    problem, found.origins = read_exam_session(tables, calendar, project, fund, report)
    for fault in () if report.failed else faults(problem):
        report.error(Place(), fault)
    return problem


def _week(
    bells: Sequence[Table],
    recipe: Recipe,
    usual: int,
    project: Problem | None,
    report: Report,
    keep: bool = False,
) -> Calendar:
    """With `keep`, a short sheet of bells takes no pair from the project's day."""
    rung = read_bells(bells, report)
    calendar = project.calendar if project else Calendar(day_names(USUAL_DAYS), ())
    periods = rung.get(None) or calendar.periods
    count = recipe.periods or max(len(periods), len(calendar.periods) * keep) or usual
    periods = (*periods, *(Period(str(n + 1)) for n in range(len(periods), count)))[:count]
    days = calendar.days
    if recipe.days and recipe.days != len(days):
        days = day_names(recipe.days)
    breaks = frozenset((d, p) for d, p in calendar.breaks if d < len(days) and p < count)
    return with_day_bells(replace(calendar, days=days, periods=periods, breaks=breaks), rung)


def _account_for_cells(sheets: Sequence[Sheet], report: Report) -> None:
    places = [sheet.place(*cell) for sheet in sheets for cell in report.marks.unmarked(sheet)]
    if places:
        sentence = _("Cells that are in no table that was read: {count}.")
        doubt(report, "cells", sentence.format(count=len(places)), places, False)
