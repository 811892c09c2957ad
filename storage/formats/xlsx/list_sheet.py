"""The sheets that are lists: of lessons, and of where each group's grid is."""

from collections.abc import Iterable, Mapping, Sequence

from solver.model import About, Lesson
from solver.text.language import _
from storage.formats.labels import Labels, clock, printable
from storage.formats.xlsx.pen import A4, MOST_ROW_HEIGHT, SHADE, WARNING, Box, Line, Pen, height

_CONTENTS_COLUMNS = 6


def write_contents(pen: Pen, labels: Labels, sheet_of: Mapping[int, str]) -> None:
    """The groups by name, each a link to its sheet."""
    last = _CONTENTS_COLUMNS - 1
    pen.text(Box(0, 0, 0, last), labels.title, bold=True, font_size=16)
    note = labels.incomplete() or _("Choose a group to go to its timetable.")
    pen.text(Box(1, 0, 1, last), note, font_color=WARNING if labels.unplaced else "black")
    for row in (0, 1):
        pen.sheet.set_row(row, 28)
    for column in range(_CONTENTS_COLUMNS):
        pen.width(column, 120)
    rows = -(-len(sheet_of) // _CONTENTS_COLUMNS)
    for index, group in enumerate(labels.agendas[About.GROUPS]):
        row, column = 2 + index % rows, index // rows
        pen.sheet.write_url(row, column, f"internal:'{sheet_of[group]}'!A1", string="-")
        name = labels.names[About.GROUPS][group]
        pen.text(Box(row, column, row, column), name, font_color="#1D5BB5", underline=1)
    pen.sheet.hide_gridlines(2)
    pen.sheet.set_paper(A4)
    pen.sheet.fit_to_pages(1, 0)


def write_placed(pen: Pen, labels: Labels) -> None:
    calendar = labels.problem.calendar
    columns = [(_("Day"), 72), (_("Period"), 56), (_("Time"), 72), *_columns(), (_("Room"), 110)]
    rows = []
    for lesson, at in labels.placed:
        periods = calendar.periods_on(at.day)[at.period : at.period + lesson.length]
        ends = periods[:1] + periods[1:][-1:]
        rows.append(
            (
                printable(calendar.days[at.day]),
                "–".join(printable(period.name) for period in ends),
                "–".join(filter(None, (clock(ends[0].start), clock(ends[-1].end)))),
                *_described(labels, lesson, labels.weeks(lesson, at)),
                labels.place(lesson, at.room),
            )
        )
    _table(pen, labels, columns, rows)


def write_unplaced(pen: Pen, labels: Labels) -> None:
    rows = (
        (*_described(labels, lesson, labels.weeks(lesson, None)), str(lesson.length))
        for lesson in labels.unplaced
    )
    _table(pen, labels, [*_columns(), (_("Periods"), 60)], rows)
    pen.sheet.set_tab_color(WARNING)


def _columns() -> list[tuple[str, int]]:
    return [
        (_("Weeks"), 96),
        (_("Subject"), 200),
        (_("Kind"), 70),
        (_("Groups"), 170),
        (_("Teachers"), 140),
    ]


def _described(labels: Labels, lesson: Lesson, weeks: str) -> tuple[str, ...]:
    return (
        weeks or _("every week"),
        printable(lesson.subject),
        printable(lesson.kind),
        labels.groups(lesson),
        labels.teachers(lesson),
    )


def _table(
    pen: Pen, labels: Labels, columns: list[tuple[str, int]], rows: Iterable[Sequence[str]]
) -> None:
    sheet, top, right = pen.sheet, 0, len(columns) - 1
    if labels.unplaced:
        pen.text(Box(0, 0, 0, right), labels.incomplete(), bold=True, font_color=WARNING)
        sheet.set_row(0, 22)
        top = 1
    for column, (name, wide) in enumerate(columns):
        pen.width(column, wide)
        pen.text(Box(top, column, top, column), name, bold=True, border=1, bg_color=SHADE)
    row = top
    for row, texts in enumerate(rows, top + 1):
        tall = 0.0
        for column, text in enumerate(texts):
            pen.text(Box(row, column, row, column), text, border=1)
            tall = max(tall, height([Line(text)], columns[column][1]))
        sheet.set_row(row, min(tall, MOST_ROW_HEIGHT))
    sheet.autofilter(top, 0, row, right)
    sheet.ignore_errors({"number_stored_as_text": f"A1:Z{row + 1}"})
    sheet.freeze_panes(top + 1, 0)
    sheet.repeat_rows(0, top)
    sheet.set_paper(A4)
    sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.4, 0.6)
    sheet.fit_to_pages(1, 0)
    pen.footer(labels.title)
