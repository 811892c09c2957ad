"""The course of an import: read, answer, read again, and then one write."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from solver.model import Calendar, Problem, Source
from solver.model.sittings import Role, role_of
from solver.text.dates import dates_name
from solver.text.language import _
from storage import files
from storage.formats.sheets.cells.text import figure
from storage.formats.sheets.files.opening import open_files
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.reader import Import, filled_cells, read_sheets
from storage.formats.sheets.recipe import Content, Recipe, read_recipe, write_recipe
from storage.formats.sheets.report import Level
from storage.session.edit import Refused

KEPT_RECIPE = "import.recipe"  # the key of a project's setting
_TRIAL_ROWS = 30_000  # that may be read in all to show what the answers would give
_ROWS_TO_A_CELL = 5


class Importer:
    """Nothing here changes a project. `correct` makes the edit that does."""

    def __init__(
        self,
        paths: Sequence[Path],
        recipe: Recipe,
        project: Problem | None = None,
        *,
        guessing: bool = False,
    ) -> None:
        self.paths, self.recipe, self.project, self.guessing = paths, recipe, project, guessing
        self.open()

    def open(self) -> None:
        """Take the files as they are now, and keep the answers."""
        self.sheets, self._unopened = open_files(self.paths)
        self.read()

    def read(self) -> None:
        self.found = self._read(self.recipe)

    def answer(self, answers: Mapping[str, str]) -> None:
        self.recipe = self.recipe.answering(answers)
        self.read()

    def set_week(self, days: int, periods: int) -> None:
        week = None if self.found.recipe.session else days
        self.recipe = replace(self.recipe, days=week, periods=periods)
        self.read()

    def set_session(self, dates: tuple[date, date]) -> None:
        self.recipe = replace(self.recipe, session=dates)
        self.read()

    def outcome(self, question: Question, answer: Answer) -> str:
        """What the import would give with that answer, the others being as they stand."""
        found = self.found
        if found.report.questions.asked[question.key].value != answer.value:
            recipe = self.recipe.answering({question.key: answer.value})
            found = self._read(recipe, found.report.questions.likeliest)
        if found.problem is None:
            return _("errors: {count}").format(count=len(found.report.remarks(Level.ERROR)))
        if self.found.report.traces:
            text = _("{gist}, doubtful: {count}")
            return text.format(gist=gist(found.problem), count=found.report.traces)
        return gist(found.problem)

    def outcomes(self, questions: Sequence[Question]) -> dict[tuple[str, str], str]:
        """By key and answer. Of a large import only the first few, as each takes a reading."""
        rows = sum(len(sheet.rows) for sheet in self.sheets)
        if self.found.has(Content.GRID):  # a cell of free text is as much work as several rows
            rows = filled_cells(self.sheets) * _ROWS_TO_A_CELL
        trials = max(2, _TRIAL_ROWS // max(1, rows))
        pairs = [(one, answer) for one in questions for answer in one.answers if one.answers[1:]]
        standing = self.found.report.questions.asked
        others = [pair for pair in pairs if standing[pair[0].key].value != pair[1].value][:trials]
        shown = [
            pair for pair in pairs if pair in others or standing[pair[0].key].value == pair[1].value
        ]
        return {(one.key, answer.value): self.outcome(one, answer) for one, answer in shown}

    def _read(self, recipe: Recipe, likeliest: Mapping[str, str] | None = None) -> Import:
        sheets, unopened = self.sheets, self._unopened
        return read_sheets(sheets, recipe, self.project, unopened, self.guessing, likeliest)


def gist(problem: Problem) -> str:
    return _("lessons: {lessons}, groups: {groups}, teachers: {teachers}").format(
        lessons=len(problem.lessons), groups=len(problem.groups), teachers=len(problem.teachers)
    )


def can_hold_exams(project: Problem) -> bool:
    """It is an exam session, or has nothing yet that is about a week."""
    is_blank = all(rule.source is Source.DEFAULTS for rule in project.rules.values())
    return bool(project.calendar.dates) or (is_blank and not project.lessons)


def require_dates(project: Problem, session: tuple[date, date] | None) -> None:
    """An import neither moves a project's dates, nor makes an exam session of a term."""
    held = project.calendar.dates
    if session and held and session != (held[0], held[-1]):
        text = _("The project's session is {dates}. Change that with 'opora calendar --session'.")
        raise Refused(text.format(dates=dates_name(held[0], held[-1], year=True)))
    if session and not can_hold_exams(project):
        raise Refused(_("The project is a term. The session needs a file of its own."))


def census(problem: Problem) -> str:
    if problem.calendar.dates:
        return _exam_census(problem)
    weeks = problem.calendar.weeks
    pairs = sum(
        one.length * ((one.stretch or len(one.weeks.numbers)) / weeks or 1 / one.weeks.every)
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


def _exam_census(problem: Problem) -> str:
    roles = Counter(map(role_of, problem.lessons.values()))
    return _(
        "Exams: {exams}, credits: {credits}, consultations: {consultations}, classes: {classes}, "
        "groups: {groups}, teachers: {teachers}, rooms: {rooms}."
    ).format(
        exams=roles[Role.EXAM],
        credits=roles[Role.CREDIT],
        consultations=roles[Role.CONSULTATION],
        classes=roles[Role.CLASS],
        **{table: len(getattr(problem, table)) for table in ("groups", "teachers", "rooms")},
    )


def week_sentence(calendar: Calendar) -> str:
    if held := calendar.dates:
        return _("Session: {dates}, days: {days}, pairs a day: {periods}.").format(
            dates=dates_name(held[0], held[-1], year=True),
            days=len(held),
            periods=len(calendar.periods),
        )
    return _("Days a week: {days}, pairs a day: {periods}, weeks: {weeks}.").format(
        days=len(calendar.days), periods=len(calendar.periods), weeks=calendar.weeks
    )


def load_recipe(path: Path) -> Recipe:
    return read_recipe(files.decode(files.read_bytes(path), str(path)), str(path))


def save_recipe(recipe: Recipe, path: Path) -> None:
    files.replace_file(path, write_recipe(recipe).encode())


def kept_recipe(settings: Mapping[str, object]) -> Recipe:
    """That of a project's last imports. The project's own week stands, so it says none."""
    text = settings.get(KEPT_RECIPE)
    kept = read_recipe(text, KEPT_RECIPE) if isinstance(text, str) else Recipe()
    return Recipe(kept.layouts, kept.answers)


def keeping(recipe: Recipe, settings: Mapping[str, object]) -> dict[str, str]:
    """The setting that keeps a recipe, with the layouts of earlier imports that it lacks."""
    earlier = kept_recipe(settings)
    own = {one.headings for one in recipe.layouts}
    layouts = (*recipe.layouts, *(one for one in earlier.layouts if one.headings not in own))
    return {KEPT_RECIPE: write_recipe(Recipe(layouts, {**earlier.answers, **recipe.answers}))}
