"""Which lessons each cell of a grid shows, and how far it stretches.

A slot has an upper half for odd weeks and a lower for even, if any lesson tells them apart. A
group whose subgroups meet at once has a left and a right half. Equal neighbours are one cell.
With a room column, each column or half is followed by a narrow one for the rooms.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.model import About, Lesson, Placement
from storage.formats.labels import Labels
from storage.formats.xlsx.pen import Box, Line

ROOM_WIDTH = 60


class Shown(NamedTuple):
    lesson: int
    subject: str  # a stream's groups may each have their own name for it
    subgroups: str
    side: int | None  # 0 or 1 for a subgroup in the first or second half of its division


class Cell(NamedTuple):
    box: Box
    lines: tuple[Line, ...]


Content = tuple[Shown, ...]
Column = dict[int, Content]  # by row


class Grid:
    """Rows count from the first period of the first day, and columns from the first owner."""

    def __init__(
        self, labels: Labels, about: About, bands: Sequence[Iterable[int]], room_column: bool
    ) -> None:
        self._labels, self._about = labels, about
        self.room_column = room_column and about is not About.ROOMS
        step = 1 + self.room_column
        calendar = labels.problem.calendar
        held = [entry for band in bands for owner in band for entry in labels.agendas[about][owner]]
        self._placements = {lesson.id: at for lesson, at in held}
        patterns = {labels.held(*entry) for entry in held}
        self._parities = {weeks: {1 - week % 2 for week in weeks} for weeks in patterns}
        split = calendar.weeks > 1 and any(len(halves) == 1 for halves in self._parities.values())
        self.halves = 2 if split else 1
        self.day_rows = len(calendar.periods) * self.halves
        self.rows = len(calendar.days) * self.day_rows
        self.columns: dict[int, range] = {}  # by owner
        self.cells: list[Cell] = []
        left = 0
        for band in bands:
            columns: list[Column] = []
            spans: list[range] = []
            for owner in band:
                own = self._columns_of(owner)
                first = left + len(columns) * step
                self.columns[owner] = range(first, first + len(own) * step)
                spans += [range(len(columns), len(columns) + len(own))] * len(own)
                columns += own
            for box, content in self._merged(columns, spans):
                moved = box._replace(left=left + box.left * step, right=left + box.right * step)
                self.cells.append(Cell(moved, tuple(self._lines(content))))
                if self.room_column:
                    beside = moved._replace(left=moved.right + 1, right=moved.right + 1)
                    self.cells.append(Cell(beside, self._rooms(content)))
            left += len(columns) * step

    def widths(self, owner: int, whole: float) -> list[float]:
        """Of an owner's columns, when together they are so wide."""
        count = len(self.columns[owner])
        if not self.room_column:
            return [whole / count] * count
        return [whole * 2 / count - ROOM_WIDTH, ROOM_WIDTH] * (count // 2)

    def _columns_of(self, owner: int) -> list[Column]:
        rows: dict[int, list[Shown]] = defaultdict(list)
        for lesson, at in self._labels.agendas[self._about][owner]:
            shown = self._shown(owner, lesson)
            halves = self._parities[self._labels.held(lesson, at)] if self.halves == 2 else {0}
            for period in range(at.period, at.period + lesson.length):
                for half in halves:
                    rows[at.day * self.day_rows + period * self.halves + half].append(shown)
        left: Column = {}
        right: Column = {}
        for row, held in rows.items():
            held.sort(key=lambda shown: shown.subgroups)
            if {shown.side for shown in held} == {0, 1}:
                left[row] = tuple(shown for shown in held if not shown.side)
                right[row] = tuple(shown for shown in held if shown.side)
            else:
                left[row] = right[row] = tuple(held)
        return [left] if left == right else [left, right]

    def _shown(self, owner: int, lesson: Lesson) -> Shown:
        parts = [one for one in lesson.groups if one.group == owner]
        subject = self._labels.subject(lesson, owner if self._about is About.GROUPS else None)
        if self._about is not About.GROUPS or not parts or not parts[0].division:
            return Shown(lesson.id, subject, "", None)
        side = int(parts[0].part * 2 >= parts[0].division.parts)
        return Shown(lesson.id, subject, self._labels.subgroups(lesson)[owner], side)

    def _merged(self, columns: list[Column], spans: list[range]) -> Iterator[tuple[Box, Content]]:
        """Grow each cell to the right and then down. An empty one stays in its slot and owner."""
        done: set[tuple[int, int]] = set()

        def joins(row: int, column: int, content: Content) -> bool:
            return (row, column) not in done and columns[column].get(row, ()) == content

        for top in range(self.rows):
            for left, column in enumerate(columns):
                if (top, left) in done:
                    continue
                content = column.get(top, ())
                across = content and self._about is About.GROUPS
                right, end = left, len(columns) if across else spans[left].stop
                while right + 1 < end and joins(top, right + 1, content):
                    right += 1
                reach = self.day_rows if content else self.halves
                bottom, width = top, range(left, right + 1)
                while (bottom + 1) % reach and all(joins(bottom + 1, c, content) for c in width):
                    bottom += 1
                done.update((row, c) for row in range(top, bottom + 1) for c in width)
                yield Box(top, left, bottom, right), content

    def _lines(self, content: Content) -> Iterator[Line]:
        labels = self._labels
        for shown in content:
            lesson, at = labels.problem.lessons[shown.lesson], self._placements[shown.lesson]
            yield Line(shown.subject, bold=True)
            room = None if self._about is About.ROOMS else at.room
            details = (
                shown.subgroups,
                "" if self._about is About.GROUPS else labels.groups(lesson),
                "" if self._about is About.TEACHERS else labels.teachers(lesson),
                "" if self.room_column else labels.place(lesson, room),
                self._weeks(lesson, at),
            )
            if any(details):
                yield Line(" · ".join(filter(None, details)))

    def _rooms(self, content: Content) -> tuple[Line, ...]:
        """A line for each lesson, so a dash where one of several has no room."""
        lessons, place = self._labels.problem.lessons, self._labels.place
        said = [place(lessons[one.lesson], self._placements[one.lesson].room) for one in content]
        return tuple(Line(one or "–") for one in said) if any(said) else ()

    def _weeks(self, lesson: Lesson, at: Placement) -> str:
        told_by_half = lesson.weeks.every == 2 and not lesson.weeks.numbers
        return "" if told_by_half else self._labels.weeks(lesson, at)
