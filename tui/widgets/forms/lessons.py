"""The form for lessons. Those that differ only in their id are entered and changed together."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import count

from solver.model import Attendee, Group, Lesson, Problem, Teacher, Timetable, Weeks
from solver.model.deltas import Table
from solver.text.language import N_, _
from solver.text.sentences import attendee_name, weeks_name
from storage.session.edit import Edit
from storage.session.edits.dependants import tidied
from storage.session.edits.groups import head_count
from storage.session.edits.lessons import alike, by_work_done, housed, put_series, room_choices
from tui import parsing
from tui.widgets.forms.fields import Choice, Text, yes_or_no
from tui.widgets.forms.form import RowForm, Settable
from tui.widgets.forms.lesson_rooms import rooms_field
from tui.widgets.forms.naming import in_order, name_of, namer
from tui.widgets.forms.picking import Pick
from tui.widgets.forms.rooms import equipment_field

_MOST_ALIKE = 99


def week_patterns(term: int) -> dict[Weeks | None, str]:
    """The patterns that have a name."""
    patterns: dict[Weeks | None, str] = {Weeks(): weeks_name(Weeks())}
    if term >= 2:
        patterns[Weeks(2)] = weeks_name(Weeks(2))
        for phase in (0, 1):
            patterns[Weeks(numbers=Weeks(2).held(phase, term))] = weeks_name(Weeks(2), phase)
    if term >= 4:
        patterns[Weeks(4)] = weeks_name(Weeks(4))
    return patterns


class LessonForm(RowForm[Lesson]):
    TABLE = "lessons"
    TITLES = N_("Lesson"), N_("New lesson")

    def __init__(
        self, problem: Problem, row: Lesson, *, new: bool, timetable: Timetable | None = None
    ) -> None:
        self._timetable = timetable or {}
        self._alike = alike(problem, row)
        super().__init__(problem, row, new=new)

    def build(self) -> None:
        self._who()
        self._when()
        self._where()
        row = self.row
        hint, text = _("Words by which a rule can pick it out."), parsing.words_text(row.tags)
        known = (tag for lesson in self.problem.lessons.values() for tag in lesson.tags)
        self.tags = self.add(Text(_("Tags"), row.tags, parsing.words, hint, text=text, known=known))
        self.note = self.add(Text(_("Note"), row.note, str))
        options = {False: _("all of them"), True: _("just one")}
        self.just_one = self.add(Choice(_("Change"), False, options))
        self.just_one.shown = lambda: not self.new and len(self._alike) > 1
        self.count.shown = lambda: not self.just_one.value()

    def _who(self) -> None:
        row, lessons = self.row, self.problem.lessons.values()
        hint = _("Right completes a subject that is already known.")
        known = (lesson.subject for lesson in lessons)
        self.subject = self.add(
            Text(_("Subject"), row.subject, parsing.required, hint, known=known)
        )
        hint = _("Such as lecture, seminar or lab. Right completes a kind that is already known.")
        known = (lesson.kind for lesson in lessons)
        self.kind = self.add(Text(_("Kind"), row.kind, str, hint, known=known))
        hint = _("Several make a stream; 21/2 is the second subgroup of 21.")
        self.groups: Pick[Attendee | str] = self.add(
            Pick(_("Groups"), row.groups, self._attendees, self._attendee, hint, create=str)
        )
        self.teachers: Pick[int | str] = self.add(
            Pick(
                _("Teachers"),
                row.teachers,
                lambda: in_order(self.problem, "teachers"),
                namer(self, "teachers"),
                _("Leave it empty for a vacant post."),
                empty=_("vacant"),
                create=str,
            )
        )

    def _when(self) -> None:
        row, calendar = self.row, self.problem.calendar
        times = max(1, len(self._alike))
        counts = partial(parsing.whole, least=1, most=max(times, _MOST_ALIKE))
        hint = _("How many such lessons there are in a week in which they meet.")
        self.count = self.add(Text(_("Times a week"), times, counts, hint))
        patterns = week_patterns(calendar.weeks)
        if not row.weeks.numbers:
            patterns[row.weeks] = weeks_name(row.weeks)
        patterns[None] = _("listed weeks")
        chosen = row.weeks if row.weeks in patterns and not row.stretch else None
        hint = _("Left and Right change it. For every second week, the fill chooses odd or even.")
        self.pattern = self.add(Choice(_("Weeks"), chosen, patterns, hint))
        self.numbers = self.add(
            Text(
                _("Week numbers"),
                row.weeks.numbers,
                lambda text: parsing.numbers(text, self.problem.calendar.weeks),
                _("Such as 1,5,9,13 or 10-16."),
                text=parsing.numbers_text(row.weeks.numbers),
            )
        )
        self.numbers.shown = lambda: self.pattern.value() is None
        self.stretch = self.add(
            Text(
                _("Weeks in a row"),
                row.stretch or None,
                parsing.optional_whole,
                _("It meets in only so many of those weeks in a row, and the fill chooses which."),
                placeholder=lambda: _("all of them"),
            )
        )
        self.stretch.shown = self.numbers.shown
        lengths = partial(parsing.whole, least=1, most=len(calendar.periods))
        hint = _("How many periods in a row one lesson takes.")
        self.length = self.add(Text(_("Length"), row.length, lengths, hint))

    def _where(self) -> None:
        row = self.row
        self.rooms = self.add(rooms_field(self, room_choices(row)))
        # An online lesson has no room, unless it came with one to be broadcast from.
        self.rooms.shown = lambda: not self.online.value() or (row.online and row.rooms != ())
        hint = _("What its room must have, with commas between.")
        self.features = self.add(equipment_field(self.problem, row.features, hint))
        usual = row.students == head_count(self.problem, row.groups)
        self.students = self.add(
            Text(
                _("Students"),
                None if usual else row.students,
                parsing.optional_whole,
                _("Left empty, it follows the sizes of the groups."),
                placeholder=lambda: str(self._head_count()),
            )
        )
        hint = _("An online lesson is neither a journey nor time for one.")
        self.online = self.add(yes_or_no(_("Online"), row.online, hint))
        self.platform = self.add(
            Text(_("Platform"), row.platform, str, _("Such as Zoom, or a link."))
        )
        self.platform.shown = self.online.value

    def settables(self) -> list[Settable]:
        """The teachers come first, as vacant posts are what is most often filled in bulk."""
        found = [one for one in super().settables() if one.fields != (self.rooms,)]
        found += [
            Settable((self.rooms,), ("rooms", "room_optional")),
            Settable((self.pattern, self.numbers), ("weeks",)),
            Settable((self.count,), ()),
        ]
        order = [self.teachers, *self.fields]
        return sorted(found, key=lambda one: order.index(one.fields[0]))

    def _attendees(self) -> Iterator[Attendee]:
        for group in in_order(self.problem, "groups"):
            yield Attendee(group)
            for division in self.problem.groups[group].divisions:
                yield from (Attendee(group, division, part) for part in range(division.parts))

    def _attendee(self, one: Attendee | str) -> str:
        if isinstance(one, str):
            return name_of(self.problem, "groups", one)
        return attendee_name(self.problem, one)

    def _head_count(self) -> int:
        return head_count(self.problem, (g for g in self.groups.chosen if not isinstance(g, str)))

    def _added(self, table: Table) -> dict[str, int]:
        """Ids for the groups or teachers that are named here for the first time."""
        chosen = (self.groups if table == "groups" else self.teachers).read()
        names = (name for name in chosen if isinstance(name, str))
        return dict(zip(names, count(self.problem.next_id(table)), strict=False))

    def preview(self) -> str:
        names = [
            one for one in (*self.groups.chosen, *self.teachers.chosen) if isinstance(one, str)
        ]
        return _("To be added as new: {names}").format(names=", ".join(names)) if names else ""

    def typed(self) -> Lesson:
        groups, teachers = self._added("groups"), self._added("teachers")
        if not (self.groups.read() or self.teachers.read()) and (self.new or self.row.groups):
            raise self.groups.refuse(_("Name at least one group or teacher."))
        known = {group.name for group in self.problem.groups.values()}
        for name in groups:  # as a group of its own, it would never clash with the whole one
            if (whole := name.rpartition("/")[0]) in known:
                text = _("Group {name} has no such subgroup. Give it a division first.")
                raise self.groups.refuse(text.format(name=whole))
        weeks = self.pattern.read()
        if weeks is None and not self.numbers.read():
            raise self.numbers.refuse(_("Name at least one week."))
        if self.row.weeks.numbers == self.numbers.peek(frozenset()) and weeks is None:
            weeks = self.row.weeks
        stretch = (self.stretch.read() or 0) if self.stretch.shown() else 0
        if stretch and stretch > len(self.numbers.read()):
            raise self.stretch.refuse(_("That is more weeks than are listed."))
        students = self.students.read()
        lesson = replace(
            housed(self.row, self.rooms.read() if self.rooms.shown() else ["none"]),
            stretch=stretch,
            online=self.online.value(),
            platform=self.platform.value(),
            subject=self.subject.read(),
            kind=self.kind.read(),
            groups=tuple(
                Attendee(groups[g]) if isinstance(g, str) else g for g in self.groups.read()
            ),
            teachers=tuple(teachers[t] if isinstance(t, str) else t for t in self.teachers.read()),
            length=self.length.read(),
            weeks=weeks or Weeks(numbers=self.numbers.read()),
            students=self._head_count() if students is None else students,
            features=self.features.read(),
            tags=self.tags.read(),
            note=self.note.read(),
        )
        return tidied(lesson)

    def edit(self) -> Edit:
        problem, typed = self.problem, self.typed()
        wanted = self.count.read() if self.count.shown() else 1
        held = [] if self.new else by_work_done(problem, self._timetable, self._alike)
        if self.just_one.value():
            held = held[-1:]
        return put_series(
            problem,
            [self.to_save(typed, key) for key in held] or [self.to_save(typed)],
            wanted,
            *(Group(key, name) for name, key in self._added("groups").items()),
            *(Teacher(key, name) for name, key in self._added("teachers").items()),
        )
