"""In which weeks a course's lessons meet, where its hours leave that open."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.model import Weeks
from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.load.courses import Course
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report


class Beat(NamedTuple):
    """When one lesson meets."""

    length: int
    weeks: Weeks
    stretch: int = 0


class Rhythms:
    def __init__(self, courses: Sequence[Course], usual: int, periods: int, report: Report) -> None:
        self._usual, self._periods, self._report = usual, periods, report
        self._terms: dict[str, int] = defaultdict(int)  # by group: its longest course's weeks
        self._turns: Counter[object] = Counter()
        for course in courses:
            last = (max(one.weeks.numbers, default=0) for one in course.plan.series)
            weeks = max(course.plan.weeks, *last, 0)
            for name in _groups(course):
                self._terms[name] = max(self._terms[name], weeks)

    def beats(self, course: Course) -> Iterator[Beat]:
        """One for each of its lessons."""
        series = course.plan.series
        beats = [Beat(length, weeks) for count, length, weeks in series for _one in range(count)]
        if beats == [Beat(1, Weeks())] and self._is_doubled(course):
            beats = [Beat(2, Weeks(2))]
        term = self._term_to_share(course)
        return (self._stretched(beat, course, term) if term else beat for beat in beats)

    def _is_doubled(self, course: Course) -> bool:
        lead = course.lead
        open_to_choice = (
            not (lead.frequency.times or lead.frequency.every) and course.plan.weeks > 1
        )
        if teaching(lead.kind) is not Teaching.LAB or not open_to_choice or self._periods < 2:
            return False
        question = Question(
            "double_labs",
            _("How is a lab of one pair a week held?"),
            [Answer(NO, _("a pair every week")), Answer(YES, _("a double every second week"))],
            [lead.place("hours")],
            usual=NO,
        )
        return self._report.ask(question) == YES

    def _term_to_share(self, course: Course) -> int:
        """The weeks among which a short course may take any run, or 0 if it keeps its slots.

        A course is short if two such fit into the term of each of its groups. So a group whose
        whole term is short keeps its lessons together, and 17 weeks of 18 are no choice.
        """
        count = course.lead.weeks
        if not isinstance(count, int) or any(one.weeks.numbers for one in course.plan.series):
            return 0
        term = min((self._terms[name] for name in _groups(course)), default=0)
        short = 0 < 2 * count <= term
        if short:
            remark = _("The weeks are counted but not named: the fill chooses so many in a row.")
        else:
            remark = _(
                "Fewer weeks than the term has, but not which: the lessons keep their slots all "
                "term. A list such as 1-8 frees the rest."
            )
        for record in course.records if short or count < self._usual - 1 else ():
            self._report.note(record.place("weeks"), remark)
        return term if short else 0

    def _stretched(self, beat: Beat, course: Course, term: int) -> Beat:
        # A stretch cannot also choose between odd and even weeks, so a group's lessons take turns.
        every, key = beat.weeks.every, (min(_groups(course)), beat.weeks.every)
        numbers = frozenset(range(1 + self._turns[key] % min(every, term), term + 1, every))
        self._turns[key] += 1
        return Beat(beat.length, Weeks(1, numbers), max(1, course.plan.weeks // every))


def _groups(course: Course) -> set[str]:
    return {name for record in course.records for name, _part in record.groups}
