"""The grids of our own workbook, which show again what its list has, and the whole week."""

from collections.abc import Iterator, Sequence

from solver.model.limits import MOST_DAYS
from solver.text.language import _
from storage.formats.sheets.cells.ours import is_by_group, is_our_corner, is_our_view, our_fields
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report


def days_of_our_grids(sheets: Sequence[Sheet]) -> int | None:
    """How many days they draw. The list is silent about a day that has no lessons."""
    for sheet in (one for one in sheets if is_by_group(one.rows[:8])):
        corner = next((at for at, row in enumerate(sheet.rows[:8]) if is_our_corner(row)), None)
        if corner is not None:
            days = {row[0] for row in sheet.rows[corner + 1 :] if row[1:] and row[0] and row[1]}
            return min(len(days), MOST_DAYS) or None
    return None


def without_our_grids(sheets: Sequence[Sheet], report: Report) -> Iterator[Sheet]:
    """Our own workbook shows each lesson in three grids, and once, exactly, in its list."""

    def lists_the_placed(sheet: Sheet) -> bool:
        return any("day" in (our_fields(row) or {}).values() for row in sheet.rows[:2])

    listed = {sheet.file for sheet in sheets if lists_the_placed(sheet)}
    ours = [sheet for sheet in sheets if is_our_view(sheet.name, sheet.rows[:8])]
    by_group = [sheet for sheet in ours if is_by_group(sheet.rows[:8])]
    grouped = {sheet.file for sheet in by_group} - listed
    for sheet in sheets:
        if sheet.file in grouped and sheet in ours and sheet not in by_group:
            report.note(sheet.place(), _("Left out: the groups' grids have the same lessons."))
            report.marks.sheet(sheet, Mark.UNREAD)
        elif sheet.file in listed and sheet in ours:
            remark = _("The list is read, and not the grids. If you changed one, delete the list.")
            report.warn(Place(sheet.file), remark)
            report.marks.sheet(sheet, Mark.UNREAD)
        else:
            yield sheet
