"""Rows gathered into courses: a stream's rows are the same lessons, any other row its own."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.text.language import _
from storage.formats.load.cells.text import figure, plain
from storage.formats.load.cells.weeks import WeekList
from storage.formats.load.hours import Plan, plan
from storage.formats.load.report import Place, Report
from storage.formats.load.tables.rows import Entry

USUAL_TERM_WEEKS = 16


class Course(NamedTuple):
    entries: Sequence[Entry]
    lead: Entry  # the one that asks for the most
    plan: Plan

    @property
    def subject(self) -> str:
        """The shortest of its names, so that the order of the rows does not matter."""
        return min((len(entry.subject), entry.subject) for entry in self.entries)[1]


def usual_weeks(entries: Sequence[Entry]) -> int | None:
    counts = Counter(entry.weeks for entry in entries if isinstance(entry.weeks, int))
    return counts.most_common(1)[0][0] if counts else None


def term_weeks(entries: Sequence[Entry], least: int | None) -> int:
    """Enough for every row."""
    lists = (one for entry in entries for one in (entry.weeks, entry.frequency.listed))
    last = [max(one.numbers) for one in lists if isinstance(one, WeekList) and not one.to_end]
    counts = [entry.weeks for entry in entries if isinstance(entry.weeks, int)]
    return max([least or (0 if counts else USUAL_TERM_WEEKS), *last, *counts])


def gather(entries: Sequence[Entry], usual: int, weeks: int, report: Report) -> list[Course]:
    gathered: dict[object, list[Entry]] = defaultdict(list)
    for index, entry in enumerate(entries):
        # Numbers may start again for each subject; ", part 2" is still the same subject.
        stream = entry.stream, plain(entry.subject).partition(",")[0], plain(entry.kind)
        gathered[stream if entry.stream else index].append(entry)
    courses = []
    for rows in gathered.values():
        plans = [plan(entry, usual, weeks) for entry in rows]
        most = max(range(len(rows)), key=lambda i: (plans[i].pairs_a_week, rows[i].hours or 0))
        courses.append(Course(rows, rows[most], plans[most]))
        if len(rows) > 1:
            _report_stream(courses[-1], report)
        for entry in rows:
            _report_weeks(entry, usual, weeks, report)
    _report_repeats(courses, report)
    _report_rounding(courses, report)
    return courses


def _report_stream(course: Course, report: Report) -> None:
    remarks = {
        "subject": _("The rows of a stream name the subject differently. The shortest is taken."),
        "teacher": _("The rows of a stream name different teachers. It is given all of them."),
        "hours": _("The rows of a stream ask for different hours. The most are taken."),
        "weeks": _("The rows of a stream list different weeks. The busiest row's are taken."),
    }
    rows = course.entries
    values: dict[str, set[object]] = {
        "subject": {entry.subject for entry in rows},
        "teacher": {frozenset(entry.teachers) for entry in rows},
        "hours": {(entry.hours, entry.per_week, entry.frequency) for entry in rows},
        "weeks": {entry.weeks if isinstance(entry.weeks, WeekList) else None for entry in rows},
    }
    for field, found in values.items():
        if len(found) > 1:
            for entry in rows:
                report.warn(entry.place(field), remarks[field])


def _report_weeks(entry: Entry, usual: int, weeks: int, report: Report) -> None:
    listed = entry.frequency.listed or entry.weeks
    if isinstance(listed, WeekList):
        if not listed.within(weeks):
            report.error(entry.place("weeks"), _("None of these weeks is in the term."))
    elif listed is None and not (entry.per_week or entry.frequency.times):
        remark = _("The weeks are not given, so {count} are taken.")
        report.warn(entry.place("weeks"), remark.format(count=usual))
    elif listed is not None and listed < usual - 1:
        remark = _(
            "Fewer weeks than the term has, but not which: the lessons keep their slots all term. "
            "A list such as 1-8 frees the rest."
        )
        report.note(entry.place("weeks"), remark)


def _report_repeats(courses: Sequence[Course], report: Report) -> None:
    alike: dict[object, list[Entry]] = defaultdict(list)
    subjects: dict[str, list[Entry]] = defaultdict(list)
    for course in courses:
        lead = course.lead
        held = lead.weeks if isinstance(lead.weeks, WeekList) else lead.frequency.listed
        for attendee, entry in {one: e for e in course.entries for one in e.groups}.items():
            alike[lead.subject, lead.kind, attendee, held].append(entry)
        if lead.stream:
            subjects[lead.stream].append(lead)
    remark = _("The same students have this subject and kind in another row. Both are kept.")
    for entry in (entry for rows in alike.values() if len(rows) > 1 for entry in rows):
        report.warn(entry.place("subject"), remark)
    remark = _("One stream number stands for several subjects or kinds. Each has its own lessons.")
    for entry in (entry for rows in subjects.values() if len(rows) > 1 for entry in rows):
        report.note(entry.place("stream"), remark)


def _report_rounding(courses: Sequence[Course], report: Report) -> None:
    added = lost = Fraction(0)
    more = _("{hours} h in {weeks} weeks become {pairs} a week in pairs: {change} h are added.")
    fewer = _("{hours} h in {weeks} weeks become {pairs} a week in pairs: {change} h are lost.")
    for _entries, lead, made in courses:
        if lead.hours and (change := made.hours - lead.hours):
            added, lost = added + max(change, Fraction()), lost + max(-change, Fraction())
            remark = (more if change > 0 else fewer).format(
                hours=figure(lead.hours),
                weeks=made.weeks,
                pairs=figure(made.pairs_a_week),
                change=figure(abs(change)),
            )
            report.note(lead.place("hours"), remark)
    if added or lost:
        asked = sum((course.lead.hours or 0 for course in courses), Fraction(0))
        remark = _("Rounding to whole lessons added {added} h and lost {lost} h, of {hours} h.")
        figures = {"added": figure(added), "lost": figure(lost), "hours": figure(asked)}
        report.warn(Place(), remark.format(**figures))
