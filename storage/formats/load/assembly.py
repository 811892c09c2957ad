"""Courses, rooms, wishes and availability, put together as a Problem."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.model import About, Calendar, Kind, Lesson, Problem, Rule, Source, State, Teacher
from solver.model.limits import MOST_LESSONS, MOST_ROOMS
from solver.text.language import _
from storage.formats.load.cells.rooms import RoomNeed
from storage.formats.load.cells.text import plain
from storage.formats.load.cells.times import Wish, wish
from storage.formats.load.courses import Course
from storage.formats.load.report import Place, Report
from storage.formats.load.students import Students
from storage.formats.load.tables.availability import read_availability
from storage.formats.load.tables.header import Table
from storage.formats.load.tables.rooms import Fit, RoomFund, too_many_rooms
from storage.formats.load.twins import Spellings, skeleton

# A rule's note begins with this if the load made it, so that a corrected load can remake it.


class Assembly:
    def __init__(
        self,
        courses: Sequence[Course],
        calendar: Calendar,
        fund: RoomFund,
        spellings: Spellings,
        report: Report,
    ) -> None:
        self._calendar, self._fund, self._report = calendar, fund, report
        self._spellings = spellings
        entries = [entry for course in courses for entry in course.entries]
        self._students = Students(entries, report)
        names = dict.fromkeys(name for entry in entries for name in entry.teachers)
        self._teachers = {name: number for number, name in enumerate(names, 1)}
        self._lessons: dict[int, Lesson] = {}
        self._wishes: dict[str, Wish | None] = {}
        self._wishing: dict[str, list[int]] = defaultdict(list)
        for course in courses:
            if self._fits(course):
                self._add(course)

    def problem(self, name: str, availability: Sequence[Table]) -> Problem:
        """With the load's own rules, and no others."""
        closed = read_availability(availability, self._calendar, self._find, self._report)
        rules = [*self._wish_rules(), *closed]
        if not self._fund.complete and any(not one.rooms for one in self._lessons.values()):
            remark = _(
                "No list of rooms is given: lessons that name no room are placed without one."
            )
            self._report.note(Place(), remark)
        return Problem(
            self._calendar,
            name,
            teachers={number: Teacher(number, name) for name, number in self._teachers.items()},
            groups=self._students.groups,
            buildings=self._fund.buildings,
            rooms=self._fund.rooms,
            lessons=self._lessons,
            rules={
                number: replace(rule, id=number, source=Source.LOAD, source_key=rule.note)
                for number, rule in enumerate(rules, 1)
            },
        )

    def _fits(self, course: Course) -> bool:
        lead, meetings = course.lead, course.plan.meetings
        field = "frequency" if lead.frequency.times else "per_week" if lead.per_week else "hours"
        days, periods = len(self._calendar.days), len(self._calendar.periods)
        count = sum(meeting.lessons for meeting in meetings)
        if any(meeting.length > periods for meeting in meetings):
            cause = _("The lesson is longer than a day of {periods} pairs.").format(periods=periods)
        elif count > 4 * days * periods or course.plan.pairs_a_week > days * periods:
            cause = _("The row alone asks for more than the week's {slots} pairs.")
            cause = cause.format(slots=days * periods)
        elif len(self._lessons) + count > MOST_LESSONS:
            cause = _("The load gives more than the limit of {limit} lessons.")
            cause = cause.format(limit=MOST_LESSONS)
        elif len(self._fund.rooms) > MOST_ROOMS:
            cause = too_many_rooms()
        else:
            return True
        self._report.error(lead.place(field), cause)
        return False

    def _add(self, course: Course) -> None:
        groups, students = self._students.attending(course.entries)
        teachers = {self._teachers[name] for entry in course.entries for name in entry.teachers}
        rooms, features = self._rooms(course)
        understood, notes = self._read_wishes(course)
        for count, length, weeks in course.plan.meetings:
            for number in range(len(self._lessons) + 1, len(self._lessons) + 1 + count):
                self._lessons[number] = Lesson(
                    id=number,
                    subject=course.subject,
                    kind=course.lead.kind,
                    teachers=tuple(sorted(teachers)),
                    groups=groups,
                    length=length,
                    weeks=weeks,
                    students=students,
                    rooms=rooms,
                    features=features,
                    note="; ".join(notes),
                )
                for text in understood:
                    self._wishing[text].append(number)

    def _rooms(self, course: Course) -> Fit:
        """A stream may have any room that one of its rows names."""
        needs = [self._fund.need(one.rooms, one.place("rooms")) for one in course.entries]
        lists = {frozenset(need.names) for need in needs if need.names}
        if len(lists) > 1:
            remark = _("The rows of a stream name different rooms. Any of them is taken.")
            for entry in course.entries:
                self._report.warn(entry.place("rooms"), remark)
        names = (self._spellings.get(("rooms", one), one) for need in needs for one in need.names)
        features = frozenset().union(*(need.features for need in needs))
        need = RoomNeed(tuple(names), features, any(need.needed for need in needs))
        asking = next((entry for entry in course.entries if entry.rooms), course.lead)
        return self._fund.fit(need, asking.place("rooms"))

    def _read_wishes(self, course: Course) -> tuple[list[str], list[str]]:
        """Those that become rules, and those that can only be kept as a note."""
        understood: dict[str, None] = {}
        notes: dict[str, None] = {}
        for entry in (entry for entry in course.entries if entry.wishes):
            text = plain(entry.wishes)
            if text not in self._wishes:
                self._wishes[text] = wish(text, self._calendar)
            if self._wishes[text] is None:
                notes[entry.wishes] = None
                remark = _("The wish “{text}” is not understood. It is kept as the lesson's note.")
                self._report.warn(entry.place("wishes"), remark.format(text=entry.wishes))
            else:
                understood[text] = None
                remark = _("The wish “{text}” is now a rule.")
                self._report.note(entry.place("wishes"), remark.format(text=entry.wishes))
        return list(understood), list(notes)

    def _wish_rules(self) -> Iterator[Rule]:
        for text, lessons in self._wishing.items():
            if (found := self._wishes[text]) and found.closed:
                yield Rule(
                    id=0,
                    kind=Kind.UNAVAILABLE,
                    named=tuple(lessons),
                    state=State.SOFT if found.soft else State.HARD,
                    slots=found.closed,
                    note=text,
                )

    def _find(self, about: About, name: str) -> Sequence[int]:
        field, ids = {
            About.TEACHERS: ("teacher", self._teachers),
            About.GROUPS: ("group", self._students.ids),
            About.ROOMS: ("rooms", {}),
        }[about]
        name = self._spellings.get((field, name), name)
        if about is About.ROOMS:
            return self._fund.find(name)
        if name in ids:
            return [ids[name]]
        wanted = skeleton(name)
        return [number for known, number in ids.items() if skeleton(known) == wanted]
