"""Teachers or groups that list their subjects on a sheet of their own.

The load then has a row for each subject. Whoever lists that subject is written to the right of it.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from solver.text.language import _
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import column_letter
from storage.formats.sheets.recognise.columns import HALF, Column, Columns
from storage.formats.sheets.recognise.headings import BARE_NAMES, mentions, spaced
from storage.formats.sheets.report import Report

_KNOWN_SHARE = 0.8  # of a column's cells, that list nothing but the load's subjects
# The headings that the brought columns get. Many teachers of one subject may only be able to.
_HEADINGS = {"teacher": "teacher name", "group": "group name"}
_ELIGIBLE = "eligible teachers"


def linked(table: Columns, others: Sequence[Columns], report: Report) -> tuple[Sheet, list[Sheet]]:
    """The load's sheet, widened by what it lacks, and the sheets that gave it."""
    sheet, used = table.sheet, []
    keys = [one for one in table if one.field == "code" or _holds(one, "subject")]
    for field, heading in _HEADINGS.items():
        if any(_holds(one, field) for one in table if one.count):
            continue
        for other, key in ((other, key) for other in others for key in keys):
            if names := _listing(key, other, field):
                if field == "teacher" and sum(len(one) > 1 for one in names.values()) > HALF * len(
                    names
                ):
                    heading = _ELIGIBLE
                remark = _("Looked up by “{heading}” in “{source}”, and read as columns {letters}.")
                source = other.sheet.name or PurePath(other.sheet.file).name
                letters = column_letter(sheet.width)
                report.note(
                    sheet.place(),
                    remark.format(heading=key.heading.text, source=source, letters=letters),
                )
                report.marks.sheet(other.sheet, Mark.UNREAD)
                sheet = _widened(sheet, table, key, heading, names)
                used.append(other.sheet)
                break
    return sheet, used


def _holds(column: Column, field: str) -> bool:
    return column.field == field or column.mentions(field)


def _listing(key: Column, other: Columns, field: str) -> dict[str, dict[str, None]]:
    """By each of the load's subjects: who lists it there. Empty if the sheet is no such list."""
    subjects = set(map(plain, key.values))

    def listed(cell: str) -> list[str]:
        whole = plain(cell)
        pieces = [whole] if whole in subjects else whole.strip("[]").replace(";", ",").split(",")
        return [one.strip(" '\"") for one in pieces]

    # Any two columns of numbers may share their values, so those must share their heading too.
    lists = [one for one in other if not key.is_numeric or one.words == key.words != ""]
    lists = [one for one in lists if one.share(lambda c: subjects >= {*listed(c)}) >= _KNOWN_SHARE]
    title = other.sheet.name or PurePath(other.sheet.file).stem
    is_theirs = mentions(title, field) or mentions(title[:-1], field)
    own = [
        one
        for one in other
        if one.count
        and one not in lists
        and (_holds(one, field) or (is_theirs and one.words in BARE_NAMES))
    ]
    # A row for each teacher, subject and group is the load itself, which `joins` completes.
    is_a_load = all(
        any(_holds(one, role) for one in other if one not in lists) for role in _HEADINGS
    )
    is_a_load = is_a_load and len(lists) == 1 and not lists[0].share(lambda c: listed(c)[1:])
    if is_a_load or not (lists and own and len(subjects) > 2):
        return {}
    name = min(own, key=lambda one: (one.is_numeric, "id" in spaced(one.heading.text).split()))
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for row in range(other.header.end, len(other.sheet.rows)):
        cells = (other.sheet.cell(row, one.at) for one in lists)
        for subject in (own for cell in cells if cell for own in listed(cell)):
            found[subject][other.sheet.merged_down(row, name.at)] = None
    return found if len(subjects & found.keys()) >= HALF * len(subjects) else {}


def _widened(
    sheet: Sheet, table: Columns, key: Column, heading: str, names: dict[str, dict[str, None]]
) -> Sheet:
    rows = list(sheet.rows)
    for row in range(table.header.end - 1, len(rows)):
        own = "; ".join(names.get(plain(sheet.merged_down(row, key.at)), ()))
        cell = heading if row < table.header.end else own
        rows[row] = [*rows[row], *[""] * (sheet.width - len(rows[row])), cell]
    return replace(sheet, rows=rows)
