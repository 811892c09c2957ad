"""The cells round a grid's lessons: headings, titles, signatures, and lessons that have strayed."""

from solver.text.language import _
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.held import date_within, held
from storage.formats.sheets.cells.lessons import is_free
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.cards import Cards
from storage.formats.sheets.timetable.frame import Frame


def mark_the_rest(reader: Cards, report: Report) -> None:
    """A cell in no slot that reads like a lesson is left unmarked, and so becomes a doubt."""
    sheet, frame = reader.patches.table.sheet, reader.patches.frame
    inside, lanes = set(frame.rows), set(frame.lanes)
    texts = {one.text for own in reader.patches.boxes.values() for one in own[:1]}
    first, last = min(inside, default=0), max(inside, default=0)
    for row, cells in enumerate(sheet.rows):
        field = frame.heading_rows.get(row)
        for at, cell in enumerate(cells):
            if not cell or report.marks.of(sheet, row, at):
                continue
            if field and field != "heading":
                is_named = at not in frame.heading_columns and at not in frame.attributes
                report.marks.cell(sheet, row, at, field if is_named else Mark.HEADER)
            elif row in inside and at in frame.heading_columns:
                report.marks.cell(sheet, row, at, frame.heading_columns[at])
            elif is_free(cell):
                report.marks.cell(sheet, row, at, Mark.NO_LESSON)
            elif row in inside and not _is_a_label(cell) and _is_by_a_lane(at, lanes):
                continue
            elif (
                row < first - 1
                or _is_a_title(sheet, frame, row, at)
                or not _is_a_lesson(cell, texts, reader, first <= row <= last)
            ):
                report.marks.cell(sheet, row, at, Mark.HEADER if field else Mark.TITLE)
                if not field:
                    report.note(
                        sheet.place(row), _("Left out: it stands outside the grid's slots.")
                    )
        marks = [report.marks.of(sheet, row, at) for at, cell in enumerate(cells) if cell]
        if row not in inside and marks and all(marks):
            report.marks.row(sheet, row, Mark.HEADER if field else Mark.TITLE)


def _is_a_title(sheet: Sheet, frame: Frame, row: int, column: int) -> bool:
    """A signature is one, and so is all of a row whose label runs into the lessons' columns."""
    merge = (
        sheet.merge_at(row, frame.lanes[0]) if row in frame.heading_rows and frame.lanes else None
    )
    return "___" in sheet.cell(row, column) or (merge is not None and merge[1] < frame.lanes[0])


def _is_a_label(cell: str) -> bool:
    return weekday(cell) is not None or bool(bell(cell) or held(cell) or date_within(cell))


def _is_by_a_lane(column: int, lanes: set[int]) -> bool:
    return column not in lanes and not lanes.isdisjoint(range(column - 2, column + 3))


def _is_a_lesson(cell: str, texts: set[str], reader: Cards, is_amid: bool) -> bool:
    """Under a grid a legend may name its subjects, so there only a whole lesson counts."""
    said = reader.read(cell[:300])[:1]
    is_known = any(letters(one.subject) in reader.known.subjects for one in said)
    is_whole = any(one.subject and one.teachers and (one.rooms or one.kind) for one in said)
    return cell in texts or is_whole or (is_known and is_amid)
