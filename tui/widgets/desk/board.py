"""The problem as the grids need it: whose rows there are, and what stands in each slot.

Nothing is updated for each move. A row is looked up when it is drawn, so the cost of a frame
depends on the size of the screen and not on the pace of the run.
"""

from collections import defaultdict
from functools import cached_property

from rich.cells import cell_len

from solver.model import About, Problem, Slot, Timetable
from solver.model.filters import subject_for
from solver.model.scope import scopes_of
from solver.model.vacancy import Vacancy
from solver.text.ordering import natural
from solver.text.sentences.names import bare_name
from storage.session.edits import lessons_of
from tui.widgets.telling import telling
from tui.widgets.text import plain


class Board:
    """It reads no pins, so it need not be made again when only they change."""

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem, self.timetable = problem, timetable
        self._rows: dict[About, list[int]] = {}
        self._numbers: dict[About, dict[int, int]] = {}
        self._longest: dict[About, int] = {}
        self._lessons: dict[tuple[About, int], list[int]] = {}
        self._brief: dict[tuple[About, int, str], dict[str, str]] = {}
        self._in_rooms: dict[int, list[int]] | None = None

    def moved(self, timetable: Timetable) -> None:
        self.timetable, self._in_rooms = timetable, None

    def name(self, about: About, owner: int) -> str:
        return bare_name(self.problem, about, owner)

    def brief(self, about: About, owner: int, width: int) -> str:
        """The name in `width` cells, with what tells it from the others."""
        name = self.name(about, owner)
        # A shortened name keeps its first letter, so only those that share it can be confused.
        if (key := (about, width, name[:1])) not in self._brief:
            names = (self.name(about, one) for one in getattr(self.problem, about))
            self._brief[key] = telling((one for one in names if one[:1] == name[:1]), width)
        return self._brief[key][name]

    def subjects(self, about: About, owner: int) -> frozenset[str]:
        return frozenset(self.subject(about, owner, one) for one in self.lessons(about, owner))

    def subject(self, about: About, owner: int | None, lesson: int) -> str:
        """A group sees it under its own name."""
        found = self.problem.lessons[lesson]
        if found.aliases and about is About.GROUPS and owner is not None:
            return subject_for(self.problem, found, owner)
        return found.subject

    def rows(self, about: About) -> list[int]:
        """The groups, teachers or rooms, by name."""
        if about not in self._rows:
            owners = getattr(self.problem, about)
            self._rows[about] = sorted(owners, key=lambda one: natural(self.name(about, one)))
            self._numbers[about] = {owner: row for row, owner in enumerate(self._rows[about])}
        return self._rows[about]

    def longest_name(self, about: About) -> int:
        if about not in self._longest:
            names = (plain(self.name(about, owner)) for owner in self.rows(about))
            self._longest[about] = max(map(cell_len, names), default=0)
        return self._longest[about]

    def row_number(self, about: About, owner: int | None) -> int:
        self.rows(about)
        return 0 if owner is None else self._numbers[about].get(owner, 0)

    @cached_property
    def slots(self) -> list[Slot]:
        """The overview's columns: every slot but the breaks that end a day."""
        calendar = self.problem.calendar
        slots: list[Slot] = []
        for day in range(len(calendar.days)):
            periods = len(calendar.periods)
            while periods > 1 and (day, periods - 1) in calendar.breaks:
                periods -= 1
            slots += [(day, period) for period in range(periods)]
        return slots

    def lessons(self, about: About, owner: int) -> list[int]:
        """All of a teacher's or group's lessons, or those now in a room or in a part of it."""
        if about is About.ROOMS:
            if self._in_rooms is None:
                self._in_rooms = defaultdict(list)
                for lesson, at in self.timetable.items():
                    if at.room is not None:
                        self._in_rooms[at.room].append(lesson)
            rooms = self.vacancy.overlapping(owner)
            return [i for room in rooms for i in self._in_rooms.get(room, ())]
        if (about, owner) not in self._lessons:
            self._lessons[about, owner] = lessons_of(self.problem, {}, about, owner)
        return self._lessons[about, owner]

    def week(self, about: About, owner: int | None) -> dict[Slot, list[int]]:
        """The lessons in each slot: odd weeks before even ones, then by subgroup."""
        week: dict[Slot, list[int]] = {}
        for lesson in () if owner is None else self.lessons(about, owner):
            if (at := self.timetable.get(lesson)) is not None:
                for period in range(at.period, at.period + self.problem.lessons[lesson].length):
                    week.setdefault((at.day, period), []).append(lesson)
        for lessons in week.values():
            if len(lessons) > 1:
                lessons.sort(key=self._order)
        return week

    def _order(self, lesson: int) -> tuple[int, int, int]:
        groups = self.problem.lessons[lesson].groups
        return self.timetable[lesson].phase, groups[0].part if groups else 0, lesson

    def owners(self, about: About, lesson: int) -> tuple[int, ...]:
        found = self.problem.lessons[lesson]
        if about is About.ROOMS:
            at = self.timetable.get(lesson)
            return () if at is None or at.room is None else (at.room,)
        return found.teachers if about is About.TEACHERS else tuple(a.group for a in found.groups)

    def closed(self, about: About, owner: int) -> frozenset[Slot]:
        """The breaks, and the slots at which the owner is unavailable."""
        if about is About.ROOMS:
            return self.vacancy.closed(owner)
        return scopes_of(self.problem).closed(about, owner)

    def free_weeks(self, room: int, slot: Slot) -> frozenset[int]:
        """The weeks in which the room is open at that slot, and has space for one more class."""
        there = {i: self.timetable[i] for i in self.week(About.ROOMS, room).get(slot, ())}
        return self.vacancy.open_weeks(room, slot) - self.vacancy.full_weeks(room, there, 1)

    def ink(self, lesson: int) -> str:
        """A colour for each kind of lesson; where there are no kinds, they go by subject."""
        found = self.problem.lessons[lesson]
        return f"kind-{self._kinds[found.kind or found.subject] % 4}"

    @cached_property
    def _kinds(self) -> dict[str, int]:
        kinds = dict.fromkeys(one.kind or one.subject for one in self.problem.lessons.values())
        return {kind: number for number, kind in enumerate(kinds)}

    @cached_property
    def vacancy(self) -> Vacancy:
        return Vacancy(self.problem)
