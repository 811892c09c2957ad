"""One record of a table, and what it holds for each field."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import TypeVar

from solver.text.language import _
from storage.formats.sheets.cells import groups, pieces, text
from storage.formats.sheets.cells.text import Unreadable, is_blank, is_nought, plain
from storage.formats.sheets.combining import combined
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.files.sheet import MOST_CELL_LENGTH, Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Origin
from storage.formats.sheets.report import Level, Report
from storage.formats.sheets.table import Table

_T = TypeVar("_T")


class Row:
    """The cells of one record, read so that each fault is reported at its cell."""

    def __init__(self, table: Table, index: int, report: Report, context: "Context") -> None:
        self.table, self.index, self.report = table, index, report
        self._context = context
        self.faulty = False

    def quietly(self) -> "Row":
        """The same row, of which nothing is reported."""
        return Row(self.table, self.index, Report(), self._context)

    def place(self, field: str | int | None = None) -> Place:
        at = self.table.column(field) if isinstance(field, str) else field
        return self.table.sheet.place(self.index, at)

    def fault(self, field: str | int | None, cause: str, level: Level = Level.ERROR) -> None:
        if level is Level.ERROR and self.table.content in (Content.LOAD, Content.LIST):
            report_faulty(self.table.sheet, self.place(field), cause, self.report)
        else:
            self.report.add(level, self.place(field), cause)
        self.faulty |= level is Level.ERROR

    def leave_out(self, field: str | int | None, remark: str, mark: Mark = Mark.LEFT_OUT) -> None:
        level = Level.WARNING if mark is Mark.LEFT_OUT else Level.NOTE
        self.report.add(level, self.place(field), remark)
        self.report.marks.row(self.table.sheet, self.index, mark)

    def text(self, field: str) -> str:
        found = (self.text_of(one) for one in self.table.ingredients.get(field, ()))
        return next((cell for cell in found if not is_blank(cell)), "")

    def text_of(self, one: Ingredient) -> str:
        sheet = self.table.sheet
        if one.origin is Origin.TITLE:
            beside = (sheet.merged_down(self.index, at) for at in one.columns)
            title = self._context.titles.get(one.field, "")
            return combined(one.field, [title, *beside]) if one.columns else title
        if one.origin is Origin.CONSTANT:
            return one.constant
        cells = []
        if one.origin is not Origin.CELL:
            name = sheet.name if one.origin is Origin.SHEET else PurePath(sheet.file).stem
            cells.append(name if one.columns else pieces.piece_of_name(one.field, name))
        for at in one.columns:
            counts = one.field in (*AMOUNTS, "students") and not one.nth
            cell = (sheet.value if counts else sheet.merged_down)(self.index, at)
            cell = self.table.dittos.get((self.index, at), "") if text.is_ditto(cell) else cell
            cells.append(self._context.above.get(at, "") if goes_on(one, cell) else cell)
        if one.mixed and one.field == "group" and cells[1:]:
            return combined(one.field, [groups.level_of(cell) or cell for cell in cells])
        if cells[1:] and one.field == "teacher" and self.table.has_name_parts:
            cells = [" ".join(filter(None, cells))]
        cell = cells[0] if len(cells) == 1 else combined(one.field, cells)
        if one.constant:
            return "" if is_nought(cell) else one.constant
        if len(cell) > MOST_CELL_LENGTH or text.is_formula_error(cell):
            return cell
        if one.nth:
            numbers = text.numbers_within(cell)
            return numbers[one.nth - 1] if len(numbers) >= one.nth else cell
        return pieces.piece(one.field, cell) if one.mixed else cell

    def read(self, field: str, parse: Callable[[str], _T], level: Level = Level.ERROR) -> _T | None:
        """None for a field that is blank, absent or faulty."""
        return self.read_from(self.table.ingredients.get(field, ()), parse, level)

    def read_from(
        self,
        ingredients: Sequence[Ingredient],
        parse: Callable[[str], _T],
        level: Level = Level.ERROR,
    ) -> _T | None:
        for one in ingredients:
            try:
                if not is_blank(cell := self._checked(one)):
                    return parse(cell)
            except Unreadable as cause:
                lenient = _("{cause} The cell is read as empty.").format(cause=cause)
                at = one.columns[0] if one.columns else None
                self.fault(at, str(cause) if level is Level.ERROR else lenient, level)
                break
        return None

    def _checked(self, one: Ingredient) -> str:
        for at in one.columns if self.table.sheet.uncomputed else ():
            if formula := self.table.sheet.uncomputed.get((self.index, at)):
                cause = _(
                    "The formula {formula} has no stored value. Open the file in a spreadsheet, "
                    "let it calculate, and save it."
                )
                raise Unreadable(cause.format(formula=formula))
        cell = self.text_of(one)
        if len(cell) > MOST_CELL_LENGTH:
            cause = _("The cell is longer than the limit of {limit} characters.")
            raise Unreadable(cause.format(limit=MOST_CELL_LENGTH))
        if text.is_formula_error(cell):
            raise Unreadable(_("The cell holds the formula error {text}.").format(text=cell))
        return cell


def report_faulty(sheet: Sheet, place: Place, cause: str, report: Report) -> None:
    """An error in a row, unless the dispatcher would rather do without such rows."""
    if report.questions.given("faulty") == "skip":
        report.warn(place, _("Left out: {cause}").format(cause=cause))
        report.marks.row(sheet, place.row or 0, Mark.LEFT_OUT)
    else:
        report.error(place, cause)
    text = _("Some rows cannot be read. Mend them in the file, or import the others?")
    answers = [Answer("skip", _("leave those rows out"))]
    report.ask(Question("faulty", text, answers, [place], guessable=False))


def goes_on(one: Ingredient, cell: str) -> bool:
    """Whether the cell stands for the one above. A teacher's post is no new name."""
    if one.carried and cell and one.mixed and one.field == "teacher":
        return not (pieces.piece(one.field, cell) or re.match("вакан|почас|погодин", plain(cell)))
    return one.carried and not cell


@dataclass(frozen=True)
class Context:
    """What the rows above have said. It is replaced and never changed, as rows keep theirs."""

    titles: dict[str, str]  # by field
    above: dict[int, str]  # by column
