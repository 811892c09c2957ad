"""What each part of a sheet was taken for, as colours, signs and words."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from solver.text.language import N_, _
from solver.text.sentences.names import (
    lesson_name,
    lesson_weeks_name,
    listed,
    room_name,
    whereabouts,
)
from storage.formats.sheets.fields import AMOUNTS, FIELDS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.reader import Import
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.report import Level, Remark, level_name
from storage.session.importing.pointing import table_at
from tui.widgets.text import Line, Span, paragraph

LEVEL_INKS = {Level.ERROR: "bad", Level.WARNING: "warn", Level.NOTE: "muted"}
_FIELD_INKS = {
    **dict.fromkeys(("subject", "room", "who"), "strong"),
    **dict.fromkeys(("group", "subgroup", "subgroups", "groups"), "kind-0"),
    **dict.fromkeys(("teacher", "teachers"), "kind-2"),
    **dict.fromkeys(AMOUNTS, "good"),
}
# For a cell that gives no lesson: its ink, its row's sign, and why.
_MARKS: dict[str, tuple[str, str, str]] = {
    Mark.HEADER: ("key", "#", N_("part of the header")),
    Mark.TITLE: ("accent", '"', N_("a title or a signature")),
    Mark.TOTALS: ("muted", "=", N_("a row of totals")),
    Mark.UNREAD: ("muted", " ", N_("not read")),
    Mark.OTHER_TERM: ("faint", "-", N_("of another term")),
    Mark.NO_LESSON: ("faint", "-", N_("not a lesson")),
    Mark.LEFT_OUT: ("warn", "-", N_("left out")),
}
_MOST_LESSONS = 40


class SheetColours:
    """One sheet of one reading."""

    def __init__(self, found: Import, sheet: Sheet) -> None:
        self._found, self._sheet, self._marks = found, sheet, found.report.marks
        own = sheet.file, sheet.name
        self._lessons: dict[int, dict[int, set[int | None]]] = defaultdict(dict)  # and columns
        for lesson, places in found.origins.items() if found.problem else ():
            for place in places:
                if place[:2] == own and place.row is not None:
                    self._lessons[place.row].setdefault(lesson, set()).add(place.column)
        self._remarks: dict[int, list[Remark]] = defaultdict(list)
        self._clashing: set[tuple[int | None, int | None]] = set()
        for remark in found.report.remarks():
            for place in (one for one in remark.cells if one[:2] == own):
                self._remarks[place.row or 0].append(remark._replace(place=place))
                self._clashing.add(place[2:])
            for row in remark.rows if remark.place[:2] == own else ():
                self._remarks[row].append(remark)
        doubted = chain.from_iterable(one.places for one in found.report.questions.doubts)
        self._doubted = {place.row for place in doubted if place[:2] == own}

    def is_grid(self, row: int) -> bool:
        """Whether lessons come from single cells here, rather than from whole rows."""
        return table_at(self._found, self._sheet, row).content is Content.GRID

    def records(self) -> Sequence[int]:
        own = (table.body for table in self._found.tables if table.sheet is self._sheet)
        return [row for row in chain(*own) if sum(map(bool, self._sheet.rows[row])) > 1]

    def label(self, row: int, column: int) -> Span:
        table = table_at(self._found, self._sheet, row)
        fields = dict.fromkeys(i.field for i in table.layout.ingredients if column in i.columns)
        names = " + ".join(_(FIELDS[table.content].get(field, field)) for field in fields)
        if table.content is Content.GRID and "subject" in fields:  # the heading scrolls away
            names = table.heading(column) or names
        return names, _FIELD_INKS.get(next(iter(fields)), "kind-3") if fields else "muted"

    def ink(self, row: int, column: int) -> str:
        if (row, column) in self._clashing:
            return "badge-warn"
        for remark in self._remarks.get(row, ()):
            if remark.level is Level.ERROR and remark.place.column == column:
                return "badge-bad"
        mark = self._marks.of(self._sheet, row, column)
        if mark in _MARKS:
            return _MARKS[mark][0]
        return _FIELD_INKS.get(mark, "kind-3") if mark else ""

    def sign(self, row: int) -> Span:
        gravest = min((remark.level for remark in self._remarks.get(row, ())), default=Level.NOTE)
        if gravest is Level.ERROR:
            return "!", "badge-bad"
        if row in self._doubted:
            return "?", "badge-warn"
        if row in self._lessons:
            return ("*", "warn") if gravest is Level.WARNING else ("+", "good")
        own = self._marks.of(self._sheet, row, self._sheet.width)  # past any cell's own
        ink, sign, _why = _MARKS.get(own or "", ("", " ", ""))
        return sign, ink

    def meaning(self, row: int, column: int) -> str:
        mark = self._marks.of(self._sheet, row, column)
        if mark in _MARKS:
            return _(_MARKS[mark][2])
        fields = FIELDS[table_at(self._found, self._sheet, row).content]
        return _(fields[mark]) if mark in fields else ""

    def outcome(self, row: int, column: int, width: int) -> list[Line]:
        """The row's errors, its lessons, and then its other remarks."""
        said: list[list[Line]] = [[], []]
        remarks = self._remarks.get(row, ())
        for remark in (
            o for o in remarks if not self.is_grid(row) or o.place.column in (None, column)
        ):
            lead = f"{level_name(remark.level)}: ", LEVEL_INKS[remark.level]
            said[remark.level is not Level.ERROR] += paragraph(remark.text, width, "", lead)
        own = [*self._lessons.get(row, {})]
        if self.is_grid(row):
            row, column, *_end = self._sheet.merge_at(row, column) or (row, column)
            own = [one for one, columns in self._lessons.get(row, {}).items() if column in columns]
        texts = [self._lesson(lesson) for lesson in own[:_MOST_LESSONS]]
        lessons = [
            line
            for text in dict.fromkeys(texts)
            for line in paragraph(text, width, "", (f"{texts.count(text)} × ", "good"))
        ]
        lines = [*said[0], *lessons, *said[1]]
        return lines or paragraph(_("No lesson comes from here."), width, "muted")

    def _lesson(self, key: int) -> str:
        problem = self._found.problem
        assert problem is not None
        lesson, at = problem.lessons[key], self._found.timetable.get(key)
        teachers = listed(problem.teachers[one].name for one in lesson.teachers)
        rooms = listed(room_name(problem, room) for room in lesson.rooms or ())
        parts = (
            lesson_name(problem, key),
            teachers or _("vacant") * (at is None),
            whereabouts(problem, key, at) if at else rooms,
            lesson_weeks_name(lesson, at.phase if at else None),
            _("pairs in a row: {count}").format(count=lesson.length) * (lesson.length > 1),
            (lesson.platform or _("online")) * lesson.online,
        )
        return "; ".join(filter(None, parts))
