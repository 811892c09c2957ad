"""What really happens, as one export sees and words it."""

from dataclasses import replace

from solver.model import About, Lesson
from solver.model.filters import EVERYTHING, Selection
from solver.model.meetings import Diary, Meeting
from solver.text.dates import what_name
from solver.text.language import _
from storage.errors import StorageError
from storage.formats.excerpt import Excerpt
from storage.formats.labels import Labels, clock, printable

_NO_LESSON = Lesson(0, "")


class Term:
    """The diary is the whole term's, since a change can bring any lesson to a teacher or room."""

    def __init__(self, labels: Labels) -> None:
        self.labels, problem = labels, labels.problem
        timetable = {lesson.id: at for lesson, at in labels.placed}
        whole = Selection(problem, EVERYTHING, timetable)
        self.selection = problem.selection if isinstance(problem, Excerpt) else whole
        self.diary = Diary(self.selection.problem, self.selection.timetable)

    def require_dates(self) -> None:
        if not self.diary.dates:
            raise StorageError(no_dates())

    def passes(self, meeting: Meeting, selection: Selection | None = None) -> bool:
        lesson = meeting.lesson or _NO_LESSON
        return (selection or self.selection).passes(lesson, meeting.teachers, meeting.room)

    def passes_lesson(self, lesson: Lesson) -> bool:
        return self.selection.passes(lesson, lesson.teachers, None)

    def lesson(self, meeting: Meeting) -> Lesson:
        """As it is held in this meeting, under today's name. A guest is a lesson of nobody's."""
        if meeting.lesson is None:
            return replace(_NO_LESSON, subject=what_name(meeting), length=meeting.length)
        lesson = meeting.lesson
        named = self.labels.problem.lessons.get(lesson.id, lesson)
        if named is lesson and meeting.change is None:
            return lesson
        held = {"teachers": meeting.teachers, "online": meeting.online, "length": meeting.length}
        return replace(lesson, subject=named.subject, kind=named.kind, **held)  # type: ignore[arg-type]

    def owners(self, meeting: Meeting) -> list[tuple[About, int]]:
        """The memberless groups, teachers and rooms whose timetable shows it."""
        lesson, labels = self.lesson(meeting), self.labels
        every = (
            (of, key) for of in labels.names for key in labels.owners(of, lesson, meeting.room)
        )
        return [owner for owner in every if labels.shows(*owner)]

    def place(self, meeting: Meeting) -> str:
        return self.labels.place(self.lesson(meeting), meeting.room)

    def times(self, meeting: Meeting) -> tuple[str, str]:
        periods = self.diary.dates.periods(meeting.on)
        return clock(periods[meeting.period].start), clock(periods[meeting.periods[-1]].end)

    def note(self, meeting: Meeting) -> str:
        return printable(meeting.change.note) if meeting.change and meeting.lesson else ""


def no_dates() -> str:
    return _(
        "The term has no dates yet. Set its start in the app under Data, Calendar, or with "
        "'opora calendar --term-start'. Its week may have at most 7 days."
    )
