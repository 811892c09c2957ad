"""Courses, rooms, wishes and availability, put together as a Problem."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.model import (
    Attendee,
    Calendar,
    Exam,
    Kind,
    Lesson,
    Problem,
    Rule,
    Source,
    State,
    Teacher,
)
from solver.model.implied import implied_rules
from solver.model.limits import MOST_LESSONS, MOST_ROOMS
from solver.text.language import _
from storage.formats.sheets.cells.rooms import RoomNeed
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.cells.wishes import Wish, wish
from storage.formats.sheets.extras.availability import finder, read_availability
from storage.formats.sheets.extras.fund import Fit, RoomFund, too_many_rooms
from storage.formats.sheets.load.courses import Course
from storage.formats.sheets.load.reader import Load
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.load.rhythm import Rhythms
from storage.formats.sheets.load.students import Students
from storage.formats.sheets.names import one_spelling
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report
from storage.formats.sheets.row import report_faulty
from storage.formats.sheets.table import Table
from storage.formats.sheets.twins import Spellings


class Assembly:
    def __init__(self, load: Load, calendar: Calendar, fund: RoomFund, report: Report) -> None:
        self._calendar, self._fund, self._report = calendar, fund, report
        records = [record for course in load.courses for record in course.records]
        self._spellings = {**load.spellings, **self._room_spellings(records)}
        self._students = Students(records, report)
        # A group that has no lessons this term is another project's concern, with its exams.
        self._exams = [
            one for one in load.exams if any(n in self._students.ids for n, _ in one.groups)
        ]
        self._departments: dict[str, str] = {}
        for record in records:
            for name in record.teachers:
                self._departments[name] = self._departments.get(name) or record.department
        self._teachers = {name: number for number, name in enumerate(self._departments, 1)}
        self.find = finder(self._teachers, self._students.ids, fund, self._spellings)
        self.origins: dict[int, list[Place]] = {}
        self._lessons: dict[int, Lesson] = {}
        self._wishes: dict[str, Wish | None] = {}
        self._wishing: dict[str, list[int]] = defaultdict(list)
        self._rhythms = Rhythms(load.courses, load.usual_weeks, len(calendar.periods), report)
        for course in load.courses:
            if self._fits(course):
                self._add(course)

    def problem(self, name: str, availability: Sequence[Table]) -> Problem:
        """With the load's own rules, and no others."""
        closed = read_availability(availability, self._calendar, self.find, self._report)
        rules = [*self._wish_rules(), *closed]
        if not self._fund.complete and any(
            not (one.rooms or one.online) for one in self._lessons.values()
        ):
            remark = _(
                "No list of rooms is given: lessons that name no room are placed without one."
            )
            self._report.note(Place(), remark)
        problem = Problem(
            self._calendar,
            name,
            file_name=name,
            teachers={
                number: Teacher(number, name, department=self._departments[name])
                for name, number in self._teachers.items()
            },
            groups=self._students.groups,
            buildings=self._fund.buildings,
            rooms=self._fund.rooms,
            lessons=self._lessons,
            exams={exam.id: exam for exam in self._sittings()},
            rules={
                number: replace(
                    rule, id=number, source=Source.LOAD, source_key=rule.source_key or rule.note
                )
                for number, rule in enumerate(rules, 1)
            },
        )
        return replace(problem, rules={**problem.rules, **implied_rules(problem)})

    def _room_spellings(self, records: Sequence[Record]) -> Spellings:
        uses: dict[str, list[Place]] = defaultdict(list)
        for record in records:
            for name in self._fund.need(record.rooms, record.place("rooms")).names:
                if not self._fund.is_known(name):
                    uses[name].append(record.place("rooms"))
        known = [room.name for room in self._fund.rooms.values()]
        found = one_spelling("rooms", uses, known, self._report)
        return {("rooms", other): kept for other, kept in found.items()}

    def _sittings(self) -> Iterator[Exam]:
        """One for each group, subject and kind of exam, with everyone who is named for it."""
        examiners: dict[tuple[str, str, int], set[str]] = defaultdict(set)
        for one in self._exams:
            for name in {name: None for name, _part in one.groups if name in self._students.ids}:
                examiners[one.subject, one.kind, self._students.ids[name]].update(one.teachers)
        for number, ((subject, kind, group), names) in enumerate(examiners.items(), 1):
            teachers = sorted(self._teachers[name] for name in names if name in self._teachers)
            others = tuple(sorted(names - self._teachers.keys()))
            size = self._students.groups[group].size
            yield Exam(number, subject, kind, tuple(teachers), (Attendee(group),), size, others)

    def _fits(self, course: Course) -> bool:
        lead, series = course.lead, course.plan.series
        field = "frequency" if lead.frequency.times else "per_week" if lead.per_week else "hours"
        days, periods = len(self._calendar.days), len(self._calendar.periods)
        count = sum(one.lessons for one in series)
        if any(one.length > periods for one in series):
            cause = _("The lesson is longer than a day of {periods} pairs.").format(periods=periods)
        elif count > 4 * days * periods or course.plan.pairs_a_week > days * periods:
            cause = _("The row alone asks for more than the week's {slots} pairs.")
            cause = cause.format(slots=days * periods)
            report_faulty(lead.table.sheet, lead.place(field), cause, self._report)
            return False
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
        groups, students = self._students.attending(course.records)
        teachers = {self._teachers[name] for record in course.records for name in record.teachers}
        need, fit = self._rooms(course)
        understood, notes = self._read_wishes(course)
        if not (need.needed or need.online or self._fund.complete):
            notes.append(_("no room"))  # so that a later list of rooms gives it none
        if course.lead.section:
            notes.append(_("section {name}").format(name=course.lead.section))
        aliases = tuple(sorted((self._students.ids[n], own) for n, own in course.aliases.items()))
        origins = [record.place("hours") for record in course.records]
        for number, beat in enumerate(self._rhythms.beats(course), len(self._lessons) + 1):
            self._lessons[number] = Lesson(
                id=number,
                subject=course.subject,
                kind=course.lead.kind,
                teachers=tuple(sorted(teachers)),
                groups=groups,
                length=beat.length,
                weeks=beat.weeks,
                stretch=beat.stretch,
                students=students,
                rooms=fit.rooms,
                features=fit.features,
                online=fit.online,
                platform=fit.platform,
                note="; ".join(notes),
                aliases=aliases,
            )
            self.origins[number] = origins
            for text in understood:
                self._wishing[text].append(number)

    def _rooms(self, course: Course) -> tuple[RoomNeed, Fit]:
        """A stream may have any room that one of its rows names."""
        needs = [self._fund.need(one.rooms, one.place("rooms")) for one in course.records]
        lists = {frozenset(need.names) for need in needs if need.names}
        if len(lists) > 1:
            remark = _("The rows of a stream name different rooms. Any of them is taken.")
            for record in course.records:
                self._report.warn(record.place("rooms"), remark)
        # A row that is silent goes where the stream's other rows say.
        needs = [need for need in needs if need != RoomNeed()] or needs
        need = RoomNeed(
            tuple(
                tuple(self._spellings.get(("rooms", name), name) for name in choice)
                for need in needs
                for choice in need.choices
            ),
            frozenset().union(*(need.features for need in needs)),
            any(need.needed for need in needs),
            any(need.online for need in needs),
            ", ".join(dict.fromkeys(need.platform for need in needs if need.platform)),
        )
        asking = next((record for record in course.records if record.rooms), course.lead)
        return need, self._fund.fit(need, asking.place("rooms"))

    def _read_wishes(self, course: Course) -> tuple[list[str], list[str]]:
        """Those that become rules, and those that can only be kept as a note."""
        understood: dict[str, None] = {}
        notes: dict[str, None] = {}
        for record in (record for record in course.records if record.wishes):
            text = plain(record.wishes)
            if text not in self._wishes:
                self._wishes[text] = wish(text, self._calendar)
            if self._wishes[text] is None:
                notes[record.wishes] = None
                remark = _("The wish “{text}” is not understood. It is kept as the lesson's note.")
                self._report.warn(record.place("wishes"), remark.format(text=record.wishes))
            else:
                understood[text] = None
                remark = _("The wish “{text}” is now a rule.")
                self._report.note(record.place("wishes"), remark.format(text=record.wishes))
        return list(understood), list(notes)

    def _wish_rules(self) -> Iterator[Rule]:
        for text, lessons in self._wishing.items():
            found = self._wishes[text] or Wish(frozenset(), frozenset())
            rule = Rule(0, Kind.UNAVAILABLE, named=tuple(lessons), note=text)
            if found.closed:
                yield replace(rule, slots=found.closed)
            if found.after_lecture:
                key, state = f"{text} (lecture)", found.after_lecture
                yield replace(rule, kind=Kind.LECTURE_FIRST, state=state, source_key=key)
            if found.disliked:
                key = f"{text} (soft)" if found.closed else text
                yield replace(rule, slots=found.disliked, state=State.SOFT, source_key=key)
