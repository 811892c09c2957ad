"""Naming or changing the teacher of lessons, among those who are free."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.model import About, Lesson, Problem, Teacher, Timetable
from solver.model.scope import scopes_of
from solver.model.weeks import week_mask
from solver.text.language import N_, _
from solver.text.ordering import natural
from storage.project.records import describe
from storage.session.edit import Edit
from storage.session.edits.clashes import overlapping
from storage.session.edits.names import row_name, row_of
from storage.session.edits.placing import lessons_of
from storage.session.edits.rows import put_rows


class Candidate(NamedTuple):
    teacher: int
    teaches_it: bool  # the subject, to anyone
    free_for_course: bool
    periods: float  # a week, now


def course_of(problem: Problem, lesson: int) -> list[int]:
    """The lessons of its course that have the same teachers, or are as vacant."""
    own = problem.lessons[lesson]
    alike = (one for one in problem.lessons.values() if one.subject == own.subject)
    return [one.id for one in alike if (one.course, one.teachers) == (own.course, own.teachers)]


def free_teachers(problem: Problem, timetable: Timetable, lesson: int) -> list[Candidate]:
    """Those with no other lesson and no closed slot where it stands. Those who teach the subject
    come first, then their departments' other teachers, and of those the free for the course."""
    own, course, term = problem.lessons[lesson], course_of(problem, lesson), problem.calendar.weeks
    teaching = {
        t for one in problem.lessons.values() if one.subject == own.subject for t in one.teachers
    }
    departments = {problem.teachers[teacher].department for teacher in teaching} - {""}
    found = []
    for teacher in problem.teachers.keys() - own.teachers:
        taught = lessons_of(problem, timetable, About.TEACHERS, teacher)
        busy = {i for i in course if _is_busy(problem, timetable, teacher, taught, i)}
        if lesson not in busy:
            rows = map(problem.lessons.__getitem__, taught)
            periods = sum(one.length * len(one.held(0, term)) for one in rows) / term
            found.append(Candidate(teacher, teacher in teaching, not busy, periods))

    def rank(one: Candidate) -> tuple[bool, bool, bool, object]:
        row = problem.teachers[one.teacher]
        near = row.department in departments
        return not one.teaches_it, not near, not one.free_for_course, natural(row.name)

    return sorted(found, key=rank)


def _is_busy(
    problem: Problem, timetable: Timetable, teacher: int, taught: Iterable[int], lesson: int
) -> bool:
    if (at := timetable.get(lesson)) is None:
        return False
    row, scopes = problem.lessons[lesson], scopes_of(problem)
    slots = {(at.day, period) for period in range(at.period, at.period + row.length)}
    weeks = row.held(at.phase, problem.calendar.weeks)
    closed = (scopes.closed(About.TEACHERS, teacher, week_mask([week])) for week in weeks)
    return any(slots & one for one in closed) or bool(
        overlapping(problem, timetable, row, at, taught)
    )


def staff(
    problem: Problem, lessons: Sequence[int], teacher: int | str | None, instead_of: int | None
) -> Edit:
    """The teacher takes the place of one of theirs, or joins them. A name is a new teacher's,
    and None is nobody."""
    added = [Teacher(problem.next_id("teachers"), teacher)] if isinstance(teacher, str) else []
    new = (
        added[0]
        if added
        else None
        if teacher is None
        else row_of(problem, "teachers", int(teacher))
    )

    def staffed(lesson: Lesson) -> Lesson:
        kept = [one for one in lesson.teachers if one != instead_of] + ([new.id] if new else [])
        return replace(lesson, teachers=tuple(dict.fromkeys(kept)))

    rows = [staffed(row_of(problem, "lessons", lesson)) for lesson in lessons]
    text = N_("{lesson}, the whole course: {teacher}") if rows[1:] else N_("{lesson}: {teacher}")
    name = new.name if new else _("vacant")
    description = describe(text, lesson=row_name(problem, "lessons", lessons[0]), teacher=name)
    return put_rows(problem, *rows, *added, description=description)
