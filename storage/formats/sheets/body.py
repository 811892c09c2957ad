"""The rows of a table in turn: which are records, and what the others say about them."""

from collections.abc import Callable, Container, Iterator

from solver.text.language import _
from storage.formats.sheets.cells import pieces, terms
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.cells.totals import is_numbering, is_totals
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Origin
from storage.formats.sheets.report import Report
from storage.formats.sheets.row import Context, Row, goes_on
from storage.formats.sheets.table import Table


def rows(
    table: Table,
    report: Report,
    is_record: Callable[[Row], bool] = lambda row: True,
    summary: Container[int] = (),
) -> Iterator[Row]:
    """The records of a table. Every other row is marked and reported, and may be a title."""
    sheet, layout = table.sheet, table.layout
    titled = {one.field for one in layout.ingredients if one.origin is Origin.TITLE}
    carried = {at: one for one in layout.ingredients if one.carried for at in one.columns}
    header = {plain(cell) for row in sheet.rows[layout.top_row : layout.first_row] for cell in row}
    context = Context({}, {})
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
        if index in summary:
            report.warn(row.place(), _("Left out: a summary under the table."))
            report.marks.row(sheet, index, Mark.TITLE)
            continue
        if is_totals(sheet.rows[index], named=bool(_own_text(row, "group"))):
            row.leave_out(None, _("Left out: a row of totals."), Mark.TOTALS)
            # A teacher's block may have totals of its own, such as each term's.
            staff = {at: n for at, n in context.above.items() if carried[at].field == "teacher"}
            context = Context(context.titles, staff)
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
        if own := {at: cell for at, cell in own.items() if not goes_on(carried[at], cell)}:
            context = Context(context.titles, context.above | own)


def _width(table: Table) -> int:
    layout = table.layout
    return max(map(len, table.sheet.rows[layout.top_row : layout.first_row]), default=0)


def _own_text(row: Row, field: str) -> str:
    at = row.table.column(field)
    return "" if at is None else row.table.sheet.cell(row.index, at)


def _after_header(table: Table, index: int, context: Context) -> Context:
    """Each block of a list may have its teacher or its group in place of one heading."""
    own = table.layout.ingredients if table.content is Content.LIST else ()
    pointed = (one for one in own if one.origin is Origin.TITLE and one.nth)
    said = {one.field: table.sheet.cell(index, one.nth - 1) for one in pointed}
    is_first = index == table.layout.top_row
    first = table.sheet.rows[table.layout.top_row] if said and not is_first else ()
    titles = {field: cell for field, cell in said.items() if cell and cell not in first}
    return Context(context.titles | titles, context.above)


def _after_title(
    table: Table, index: int, fields: set[str], context: Context, report: Report
) -> Context:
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
    return Context(titles, context.above)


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
