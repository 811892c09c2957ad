"""A layout applied to a sheet: which rows are records, and what each holds for a field."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from pathlib import PurePath
from typing import TypeVar

from solver.text.language import _
from storage.formats.sheets.cells import groups, people, pieces, terms, text
from storage.formats.sheets.cells.text import Unreadable, is_blank, is_nought, is_number, plain
from storage.formats.sheets.combining import combined
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.files.sheet import MOST_CELL_LENGTH, Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Layout, Origin
from storage.formats.sheets.report import Level, Report

_T = TypeVar("_T")
_TOTAL = re.compile(
    r"(?:итог[ои]?|общий итог|всего|разом|усього|всього|жиыны|в том числе)\b.*"
    r"|.*\b(?:барлығы|итого):?"
    r"|(?:grand |sub-?)?totals?(?: ?:.*| for .*| (?:hours|credits|load)\b.*)?|сумма:?"
    r"|(?:total(?:es|e|i)|summe|razem|toplam|jumlah|jami|tổng(?: cộng)?)\b.{0,12}"
)


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    layout: Layout

    @property
    def content(self) -> Content:
        return self.layout.content

    @cached_property
    def ingredients(self) -> dict[str, list[Ingredient]]:
        return {one.field: self.layout.of(one.field) for one in self.layout.ingredients}

    @cached_property
    def columns(self) -> dict[int, str]:
        """What each column is taken for."""
        read = {at: one.field for one in reversed(self.layout.ingredients) for at in one.columns}
        return dict.fromkeys(range(self.sheet.width), Mark.UNREAD.value) | read

    @cached_property
    def unread(self) -> list[int]:
        """The columns that hold something and are taken for nothing."""
        body = [self.sheet.rows[row] for row in self.body]
        idle = (at for at, mark in self.columns.items() if mark == Mark.UNREAD)
        return [at for at in idle if any(at < len(cells) and cells[at] for cells in body)]

    @cached_property
    def dittos(self) -> dict[tuple[int, int], str]:
        """What each cell that says "the same" stands for."""
        found, above = {}, dict[int, str]()
        for row, at in product(range(len(self.sheet.rows)), self.columns):
            cell = self.sheet.merged_down(row, at)
            if text.is_ditto(cell):
                found[row, at] = above.get(at, "")
            elif cell and row in self.body:
                above[at] = cell
        return found

    @property
    def body(self) -> range:
        last = len(self.sheet.rows) - 1
        last = last if self.layout.last_row is None else min(last, self.layout.last_row)
        return range(self.layout.first_row, last + 1)

    @cached_property
    def has_name_parts(self) -> bool:
        """Whether the teachers' columns are the parts of one name."""
        own = (self.heading(at) for one in self.layout.of("teacher") for at in one.columns)
        return all(map(people.is_a_name_part, own))

    @cached_property
    def shortest(self) -> int:
        """The least of the lessons' lengths."""
        columns = [at for one in self.layout.of("length") for at in one.columns]
        cells = (self.sheet.cell(row, at) for row in self.body for at in columns)
        return min(filter(None, (int(x) for x in cells if x.isdecimal() and len(x) < 4)), default=1)

    @cached_property
    def is_ungrouped(self) -> bool:
        """Whether its lessons are said to have no groups."""
        return self.layout.of("group") == [Ingredient("group", origin=Origin.CONSTANT)]

    def column(self, field: str) -> int | None:
        return next((at for one in self.ingredients.get(field, ()) for at in one.columns), None)

    def heading(self, column: int) -> str:
        return self.layout.headings[column] if column < len(self.layout.headings) else ""


class Row:
    """The cells of one record, read so that each fault is reported at its cell."""

    def __init__(self, table: Table, index: int, report: Report, context: "_Context") -> None:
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
            cells.append(self._context.above.get(at, "") if _goes_on(one, cell) else cell)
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


def _goes_on(one: Ingredient, cell: str) -> bool:
    """Whether the cell stands for the one above. A teacher's post is no new name."""
    if one.carried and cell and one.mixed and one.field == "teacher":
        return not (pieces.piece(one.field, cell) or re.match("вакан|почас|погодин", plain(cell)))
    return one.carried and not cell


@dataclass(frozen=True)
class _Context:
    """What the rows above have said. It is replaced and never changed, as rows keep theirs."""

    titles: dict[str, str]  # by field
    above: dict[int, str]  # by column


def rows(
    table: Table, report: Report, is_record: Callable[[Row], bool] = lambda row: True
) -> Iterator[Row]:
    """The records of a table. Every other row is marked and reported, and may be a title."""
    sheet, layout = table.sheet, table.layout
    titled = {one.field for one in layout.ingredients if one.origin is Origin.TITLE}
    carried = {at: one for one in layout.ingredients if one.carried for at in one.columns}
    header = {plain(cell) for row in sheet.rows[layout.top_row : layout.first_row] for cell in row}
    context = _Context({}, {})
    for index in range(min(layout.first_row, len(sheet.rows))):
        if any(sheet.rows[index]) and report.marks.of(sheet, index, 0) is None:
            is_title = index < layout.top_row
            report.marks.row(sheet, index, Mark.TITLE if is_title else Mark.HEADER)
            if is_title:
                report.note(sheet.place(index), _("Left out: it stands above the header."))
        if index < layout.top_row and report.marks.of(sheet, index, 0) is Mark.TITLE:
            context = _after_title(table, index, titled, context, report)
    context = context if context.titles else _after_header(table, layout.top_row, context)
    for index in table.body:
        cells = [cell for cell in sheet.rows[index] if cell]
        if not cells:
            continue
        row = Row(table, index, report, context)
        if is_totals(sheet.rows[index], named=bool(_own_text(row, "group"))):
            row.leave_out(None, _("Left out: a row of totals."), Mark.TOTALS)
            # A teacher's block may have totals of its own, such as each term's.
            staff = {at: n for at, n in context.above.items() if carried[at].field == "teacher"}
            context = _Context(context.titles, staff)
            continue
        if is_numbering(cells):
            row.leave_out(None, _("Left out: a row of column numbers."), Mark.HEADER)
            continue
        if len(cells) > 1 and sum(plain(cell) in header for cell in cells) * 5 >= len(cells) * 4:
            row.leave_out(None, _("Left out: it repeats the header."), Mark.HEADER)
            context = _after_header(table, index, context)
            continue
        if not is_record(row):
            remark = _("Left out: a heading or a signature, with no hours for any group.")
            row.leave_out(None, remark, Mark.TITLE)
            context = _after_title(table, index, titled, context, report)
        elif not _is_withdrawn(row):
            report.marks.record(sheet, index, table.columns)
            is_headed = layout.first_row > layout.top_row
            if not sheet.name and is_headed and any(sheet.rows[index][_width(table) :]):
                cause = _("The row has more cells than the header. Put lists in quotation marks.")
                row.fault(_width(table), cause)
            else:
                yield row
        own = {at: sheet.cell(index, at) for at in carried}
        if own := {at: cell for at, cell in own.items() if not _goes_on(carried[at], cell)}:
            context = _Context(context.titles, context.above | own)


def is_totals(cells: Sequence[str], named: bool = False) -> bool:
    """In a row that is `named` for a group, only the first words can make it one of totals."""
    worded = [cell for cell in cells if cell and not is_number(cell)]
    if len(worded) > 4:
        worded = worded[:1]
    return any(_TOTAL.fullmatch(plain(cell[:200])) for cell in worded[: 2 if named else None])


def is_named_sums(cells: Sequence[str]) -> bool:
    """Whether filled cells are a teacher's name or a term, perhaps with the hours of its block."""
    worded = [cell for cell in cells if not (is_number(cell) or is_blank(cell))]
    if not worded or not all(map(people.is_only_a_post, worded[1:])):
        return False
    return bool(people.name_spans(worded[0][:200])) or terms.is_only_a_term(worded[0][:200])


def is_numbering(cells: Sequence[str]) -> bool:
    """Whether filled cells are the numbers that a form prints under its headings."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 4]
    if len(numbers) < 3 or len(cells) - len(numbers) > len(cells) // 12:
        return False
    steps = [later - number for number, later in pairwise(numbers)]
    return steps.count(1) * 2 > len(steps)


def _width(table: Table) -> int:
    layout = table.layout
    return max(map(len, table.sheet.rows[layout.top_row : layout.first_row]), default=0)


def _own_text(row: Row, field: str) -> str:
    at = row.table.column(field)
    return "" if at is None else row.table.sheet.cell(row.index, at)


def _after_header(table: Table, index: int, context: _Context) -> _Context:
    """Each block of a list may have its teacher or its group in place of one heading."""
    own = table.layout.ingredients if table.content is Content.LIST else ()
    pointed = (one for one in own if one.origin is Origin.TITLE and one.nth)
    said = {one.field: table.sheet.cell(index, one.nth - 1) for one in pointed}
    is_first = index == table.layout.top_row
    first = table.sheet.rows[table.layout.top_row] if said and not is_first else ()
    titles = {field: cell for field, cell in said.items() if cell and cell not in first}
    return _Context(context.titles | titles, context.above)


def _after_title(
    table: Table, index: int, fields: set[str], context: _Context, report: Report
) -> _Context:
    cells = table.sheet.rows[index]
    filled, titles = tuple(filter(None, cells)), dict(context.titles)
    for field in fields if filled else ():
        pointed = (
            one for one in table.ingredients[field] if one.origin is Origin.TITLE and one.nth
        )
        cell = next((table.sheet.cell(index, one.nth - 1) for one in pointed), "")
        # Where groups are known by their semesters, a term's title names one.
        by_terms = field == "group" and terms.is_only_a_term(titles.get(field, cell))
        cell = "" if field != "term" and terms.is_only_a_term(cell) and not by_terms else cell
        if value := pieces.piece_of_title(field, filled, index < table.layout.top_row) or cell:
            titles[field] = value
            report.marks.cell(table.sheet, index, cells.index(filled[0]), field)
    return _Context(titles, context.above)


def _is_withdrawn(row: Row) -> bool:
    """Whether a row that is hidden or struck out is left out for that."""
    sheet = row.table.sheet
    if row.index in sheet.hidden_rows:
        key, text = "hidden", _("Some rows are hidden. Do they count?")
        remark = _("Left out: the row is hidden.")
    elif sheet.struck and any(
        (row.index, at) in sheet.struck
        for at, mark in row.table.columns.items()
        if mark != Mark.UNREAD
    ):
        key, text = "struck", _("Some rows have cells that are struck out. Do those rows count?")
        remark = _("Left out: the row is struck out.")
    else:
        return False
    answers = Answer("skip", _("leave them out")), Answer("read", _("read them like the others"))
    if row.report.ask(Question(key, text, answers, [row.place()])) == "read":
        return False
    row.leave_out(None, remark)
    return True
