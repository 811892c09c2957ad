"""A load that names its teachers, groups and subjects by ids, and lists them on other sheets.

What it lacks is looked up there and written to the right of its rows, as a dispatcher would with a
formula. The rest of the reader then sees one table.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import column_letter
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.header import find_headers
from storage.formats.sheets.recognise.headings import BARE_NAMES, mentions, spaced
from storage.formats.sheets.recognise.links import linked
from storage.formats.sheets.report import Report

_MOST_SHEETS = 20  # more are a sheet for each teacher or group, and no tables of a database
_FOUND_SHARE = 0.8  # of a column's ids that a list must have
_ID = re.compile(r"(?:.* )?(?:ids?|code|no|number|kode|kodu|codigo|код|шифр)|(?:id|kode|код) .*")
_AMOUNTS = {"hours", "per_week", "credits"}
# By what a list is of: the fields that it may give besides the name.
_GIVES = {
    "teacher": {"department"},
    "group": {"students", "year", "term", "programme"},
    "subject": {*_AMOUNTS, "kind", "teacher", "group", "year", "term", "programme", "length"},
}


class _List(NamedTuple):
    field: str  # what it is a list of
    columns: Columns
    rows: dict[str, int]  # by id
    key: Column


def joined(sheets: Sequence[Sheet], report: Report) -> list[Sheet]:
    """The lists that were looked into are left out, and the load is widened by what they gave."""
    if not 1 < len(sheets) <= _MOST_SHEETS:
        return list(sheets)
    tables = [Columns(one, headers[0]) for one in sheets if len(headers := find_headers(one)) == 1]
    tables = [one for one in tables if one.header.end > one.header.top and not one.sheet.hidden]
    used: list[Sheet] = []
    widened = {}
    timed = [one for one in tables if any(_topic(c) in _AMOUNTS and c.count for c in one)]
    timed = [one for one in timed if any(_topic(c) == "subject" for c in one)]
    if len(timed) == 1:
        sheet, used = linked(timed[0], [one for one in tables if one not in timed], report)
        if used:
            return [sheet if one is timed[0].sheet else one for one in sheets if one not in used]
    lists = [one for table in tables for one in _as_lists(table)]
    # The table that speaks of the most is the load, though it may look like a list as well.
    for table in sorted(tables, key=lambda one: -len({_topic(c) for c in one} & _GIVES.keys())):
        if table.sheet not in used:
            others = [one for one in lists if one.columns is not table]
            others = [one for one in others if one.columns.sheet not in widened]
            if (wide := _widened(table, others, used, report)) is not table.sheet:
                widened[table.sheet] = wide
    return [widened.get(one, one) for one in sheets if one not in used]


def _topic(column: Column) -> str:
    """The field that a heading speaks of."""
    if topics.kind_of(column) or specs.is_triple(column) or _is_lettered(column):
        return "hours"
    found = column.claim()
    if found and found.field != "code" and column.words not in BARE_NAMES:
        return found.field
    return next((one for one in (*_GIVES, "hours", "length") if column.mentions(one)), "")


def _is_lettered(column: Column) -> bool:
    return topics.without_unit(column.heading.text) in ("l", "t", "p")


def _is_id(column: Column) -> bool:
    return _ID.fullmatch(spaced(column.heading.text)) is not None


def _as_lists(table: Columns) -> Iterator[_List]:
    sheet = table.sheet
    name = sheet.name or PurePath(sheet.file).stem
    titled = next((one for one in _GIVES if mentions(name, one) or mentions(name[:-2], one)), "")
    for key in table.all[:3]:
        field = _topic(key) or titled * (_is_id(key) or key.words in BARE_NAMES)
        if field in _GIVES and titled in ("", field) and key.count == len(key.values) > 1:
            body = range(table.header.end, len(sheet.rows))
            yield _List(field, table, {plain(sheet.cell(row, key.at)): row for row in body}, key)


def _widened(table: Columns, lists: Sequence[_List], used: list[Sheet], report: Report) -> Sheet:
    """A subject's list may give the teacher's id in its turn, so subjects go first."""
    for field in ("subject", "group", "teacher"):
        for column, one in (
            (column, one)
            for column in table
            for one in lists
            if field == one.field == _topic(column) and _is_found(column, one)
        ):
            if brought := _lacking(table, column, one):
                _report(table, one, len(brought), report)
                used.append(one.columns.sheet)
                table = Columns(_with_columns(table, column, one, brought), table.header)
                break
            if _is_id(one.key) and _is_only_a_list(one):
                report.note(one.columns.sheet.place(), _("Left out: the load needs nothing of it."))
                report.marks.sheet(one.columns.sheet, Mark.UNREAD)
                used.append(one.columns.sheet)
    return table.sheet


def _is_only_a_list(listed: _List) -> bool:
    """A short load, or a sheet of availability, may also name each teacher once."""
    others = [one for one in listed.columns if _topic(one) != listed.field]
    return not any(one.claim(Content.AVAILABILITY) or _topic(one) in _GIVES for one in others)


def _is_found(column: Column, listed: _List) -> bool:
    found = column.share(lambda cell: all(one in listed.rows for one in _ids(cell, listed)))
    return found >= _FOUND_SHARE


def _ids(cell: str, listed: _List) -> list[str]:
    """A cell may hold several teachers or groups."""
    whole = plain(cell)
    return [whole] if whole in listed.rows else re.split(r" ?[,;] ?", whole.strip("[] "))


def _lacking(table: Columns, column: Column, listed: _List) -> dict[int, str]:
    """The list's columns to bring, with their headings; none if the load needs nothing of it."""
    others = [one for one in listed.columns if one is not listed.key and one.count]
    names = [one for one in others if one.words in BARE_NAMES or _topic(one) == listed.field]
    names = [one for one in names if not _is_id(one) and not one.is_numeric]
    own = [one for one in table if _topic(one) == listed.field]
    needs_name = all(map(_is_id, own)) or (_is_id(listed.key) and own == [column])
    brought = {one.at: f"{listed.field} name" for one in names[:1] if needs_name}
    has = {_topic(one) for one in table if one.count}
    has |= _AMOUNTS if has & (_AMOUNTS - {"credits"}) else set()
    more = {one.at: one for one in others if _topic(one) in _GIVES[listed.field] - has}
    if not brought and not {_topic(one) for one in more.values()} & {*_AMOUNTS, *_GIVES}:
        return {}
    return brought | {at: one.heading.text for at, one in more.items()}


def _with_columns(table: Columns, column: Column, listed: _List, brought: dict[int, str]) -> Sheet:
    sheet, source = table.sheet, listed.columns.sheet
    rows = list(sheet.rows)

    def extend(row: int, cells: Sequence[str]) -> None:
        rows[row] = [*rows[row], *[""] * (sheet.width - len(rows[row])), *cells]

    extend(table.header.end - 1, list(brought.values()))
    for row in range(table.header.end, len(rows)):
        if cell := sheet.merged_down(row, column.at):
            found = [listed.rows.get(one) for one in _ids(cell, listed)]
            if None in found:  # an id that is not listed stands for itself
                extend(row, [cell * (one == f"{listed.field} name") for one in brought.values()])
                continue
            cells = ([source.cell(one or 0, at) for one in found] for at in brought)
            extend(row, ["; ".join(dict.fromkeys(one)) for one in cells])
    return replace(sheet, rows=rows)


def _report(table: Columns, listed: _List, count: int, report: Report) -> None:
    first, source = table.sheet.width, listed.columns.sheet
    letters = ", ".join(column_letter(at) for at in range(first, first + count))
    remark = _("Looked up by “{heading}” in “{source}”, and read as columns {letters}.").format(
        heading=listed.key.heading.text,
        source=source.name or PurePath(source.file).name,
        letters=letters,
    )
    report.note(table.sheet.place(), remark)
    report.marks.sheet(source, Mark.UNREAD)
