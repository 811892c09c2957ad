"""A change of the calendar, with what follows from it for the lessons' weeks."""

from collections.abc import Iterator
from dataclasses import replace

from solver.model import Calendar, Lesson, Problem, Weeks
from solver.model.deltas import put
from storage.session.edit import Edit
from storage.session.edits.consequences import with_lessons
from storage.session.edits.rows import rename, set_calendar

_SHORTEST_PATTERN = 4  # weeks; in a shorter term, "all the odd weeks" may be just week 1


def change_calendar(problem: Problem, calendar: Calendar, name: str | None = None) -> Edit:
    """With a name, the project is renamed in the same edit."""
    edit = set_calendar(problem, _fitted(problem.calendar, calendar))
    if name is not None:
        if not edit.deltas:
            return rename(problem, name)
        edit = replace(edit, deltas=(*edit.deltas, put(problem, "name", 0, name)))
    return with_lessons(problem, edit, _lengthened(problem, calendar.weeks))


def _fitted(old: Calendar, new: Calendar) -> Calendar:
    """What is kept for each day loses the days and periods that are gone."""
    days, periods = len(new.days), len(new.periods)
    bells = (one._replace(times=one.times[:periods]) for one in new.day_bells if one.day < days)
    new = replace(new, day_bells=tuple(bells))
    if days == len(old.days):
        return new
    weekdays = new.weekdays[:days] if days <= len(new.weekdays) else ()
    return replace(new, weekdays=weekdays, dates=new.dates[:days])


def _lengthened(problem: Problem, weeks: int) -> Iterator[Lesson]:
    """Lessons in all the odd or all the even weeks carry on to the end of a longer term."""
    were = problem.calendar.weeks
    if _SHORTEST_PATTERN <= were < weeks:
        longer = {Weeks(2).held(phase, were): Weeks(2).held(phase, weeks) for phase in (0, 1)}
        for lesson in problem.lessons.values():
            if numbers := longer.get(lesson.weeks.numbers):
                yield replace(lesson, weeks=lesson.weeks._replace(numbers=numbers))
