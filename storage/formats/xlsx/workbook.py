"""Which sheets the workbook has."""

import io

import xlsxwriter

from solver.model import About, Problem, Timetable
from solver.text.language import _
from storage.formats.labels import Labels
from storage.formats.xlsx.bands import LYING, UPRIGHT, Band, bands_of
from storage.formats.xlsx.grid_sheet import write_grid
from storage.formats.xlsx.list_sheet import write_contents, write_placed, write_unplaced
from storage.formats.xlsx.pen import FONT, Book

_MOST_BANDS = 250  # on a sheet, which Excel limits to 16,384 columns
_MOST_GROUP_SHEETS = 100
_TABS_IN_SIGHT = 8


def write(problem: Problem, timetable: Timetable) -> bytes:
    labels = Labels(problem, timetable)
    data = io.BytesIO()
    options = {"in_memory": True, "default_format_properties": FONT}
    with xlsxwriter.Workbook(data, options) as workbook:
        book = Book(workbook)
        workbook.set_properties({"title": labels.title[:255]})
        _group_sheets(book, labels)
        for about, name, heading in (
            (About.TEACHERS, _("Teachers"), _("Timetable by teacher")),
            (About.ROOMS, _("Rooms"), _("Timetable by room")),
        ):
            for bands in _batches(bands_of(labels, about, LYING), _MOST_BANDS):
                write_grid(book.sheet(name), labels, about, bands, heading)
        write_placed(book.sheet(_("List")), labels)
        if labels.unplaced:
            write_unplaced(book.sheet(_("Unplaced")), labels)
    return data.getvalue()


def _group_sheets(book: Book, labels: Labels) -> None:
    """A sheet for each band: with rows of its own, a whole week usually fits on one page."""
    every = bands_of(labels, About.GROUPS, UPRIGHT)
    sheets = _batches(every, min(len(every) // _MOST_GROUP_SHEETS + 1, _MOST_BANDS))
    contents = book.sheet(_("Contents")) if len(sheets) > _TABS_IN_SIGHT else None
    sheet_of: dict[int, str] = {}
    for bands in sheets:
        names = [labels.names[About.GROUPS][group] for band in bands for group in band]
        ends = " – ".join(name[:14] for name in names[:1] + names[1:][-1:])
        pen = book.sheet(ends if sheets[1:] else _("Groups"))
        write_grid(pen, labels, About.GROUPS, bands, _("Timetable of classes"))
        sheet_of.update((group, pen.sheet.name) for band in bands for group in band)
    if contents:
        write_contents(contents, labels, sheet_of)


def _batches(bands: list[Band], size: int) -> list[list[Band]]:
    return [bands[first : first + size] for first in range(0, len(bands), size)]
