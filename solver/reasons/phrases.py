"""Counted nouns and lists for the sentences of the counting checks."""

from collections.abc import Iterable, Mapping

from solver.model import Weeks
from solver.reasons.masks import bits
from solver.reasons.survey import Span, Survey
from solver.text.language import _, ngettext
from solver.text.sentences import lesson_names, slots_name, weeks_name


def lessons(count: int) -> str:
    return ngettext("{count} lesson", "{count} lessons", count).format(count=count)


def periods(count: int) -> str:
    return ngettext("{count} period", "{count} periods", count).format(count=count)


def days(count: int) -> str:
    return ngettext("{count} day", "{count} days", count).format(count=count)


def free_slots(count: int) -> str:
    return ngettext("{count} free slot", "{count} free slots", count).format(count=count)


def load(survey: Survey, meetings: Mapping[int, int]) -> str:
    """So many lessons; or if any is long, so many periods."""
    count = survey.periods(meetings)
    if survey.long.isdisjoint(meetings):
        return lessons(count)
    text = ngettext("{count} period of lessons", "{count} periods of lessons", count)
    return text.format(count=count)


def names(survey: Survey, ids: Iterable[int]) -> str:
    return lesson_names(survey.problem, sorted(ids), 7)


def times(survey: Survey, slots: int) -> str:
    return slots_name(survey.problem.calendar, survey.grid.slots(slots))


def during(span: Span, reason: str) -> str:
    if not span.weeks:
        return reason
    weeks = weeks_name(Weeks(numbers=frozenset(week + 1 for week in bits(span.weeks))))
    return _("In {weeks}: {reason}").format(weeks=weeks, reason=reason)
