"""Which sheets can be read and as what, and why the others cannot."""

from collections.abc import Mapping, Sequence

from solver.text.language import _
from storage.formats.load.files.sheet import Sheet
from storage.formats.load.report import Level, Place, Report, column_letter
from storage.formats.load.tables.header import Content, Table, find_table

_MOST_SHOWN = 40  # letters of a heading, and headings in a sentence


def survey(
    sheets: Sequence[Sheet],
    mapping: Mapping[str, str],
    by_sheet: Mapping[Place, Mapping[str, str]],
    report: Report,
) -> list[Table]:
    tables = []
    for sheet in sheets:
        if sheet.hidden:
            report.warn(sheet.place(), _("Left out: the sheet is hidden."))
        elif any(map(any, sheet.rows)):
            tables.append(find_table(sheet, by_sheet.get(sheet.place(), mapping)))
    whole = [table for table in tables if not table.lacking]
    loads = [table for table in whole if table.content is Content.LOAD]
    for table in tables:
        if table.lacking:
            # A title page or a summary beside a load does no harm; a file that gives nothing does.
            beside = loads and any(one.sheet.file == table.sheet.file for one in whole)
            _report_lacking(table, Level.WARNING if beside else Level.ERROR, report)
        else:
            _report_columns(table, report)
    readers = [one for one in tables if one.content is Content.LOAD and one.columns]
    for name, heading in mapping.items():
        if readers and all(name in table.unmatched for table in readers):
            cause = _("There is no column “{heading}” to be the field {field}.")
            place = readers[0].sheet.place(readers[0].top)
            report.error(place, cause.format(heading=heading, field=name))
    if not loads and not report.failed:
        report.error(Place(sheets[0].file if sheets else ""), _("No sheet holds a teaching load."))
    return [table for table in whole if not table.rivals]


def _report_lacking(table: Table, level: Level, report: Report) -> None:
    cause = _(
        "The sheet is not read: no column is known to be {fields}. Its headings are: {headings}. "
        "Map the columns, as in: opora import --columns {field}=HEADER"
    )
    fields = table.lacking
    headings = _listed([heading.text for heading in table.headings])
    text = cause.format(fields=", ".join(fields), headings=headings, field=fields[0])
    report.add(level, table.sheet.place(table.top), text)


def _report_columns(table: Table, report: Report) -> None:
    for name, rivals in table.rivals.items():
        letters = [column_letter(index) for index in rivals]
        if table.content is Content.LOAD:
            cause = _(
                "Columns {letters} could each be the field {field}. "
                "Choose one, as in: opora import --columns {field}=@{letter}"
            )
        else:
            cause = _("Columns {letters} have the same meaning. Keep one of them.")
        text = cause.format(letters=_listed(letters), field=name, letter=letters[0])
        report.error(table.sheet.place(table.top, rivals[1]), text)
    used = table.used().union(*table.rivals.values())
    rows = table.sheet.rows[table.first_row :]
    unread = [
        heading.text or column_letter(index)
        for index, heading in enumerate(table.headings)
        if index not in used and any(index < len(row) and row[index] for row in rows)
    ]
    if unread:
        remark = _("These columns are not read: {headings}.").format(headings=_listed(unread))
        report.warn(table.sheet.place(table.top), remark)
    if table.content is Content.LOAD and "teacher" not in table.columns:
        remark = _("No column names the teachers, so every post is vacant.")
        report.warn(table.sheet.place(table.top), remark)
    titles = (row for row in range(table.top) if any(table.sheet.rows[row]))
    for row in titles:
        report.note(table.sheet.place(row), _("Left out: it stands above the header."))


def _listed(headings: Sequence[str]) -> str:
    shown = [text[:_MOST_SHOWN] for text in headings if text]
    return "; ".join(shown[:_MOST_SHOWN])
