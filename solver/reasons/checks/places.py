"""A lesson that has no slot or no room, even with the timetable to itself."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from solver.reasons import phrases
from solver.reasons.survey import Finding, Survey
from solver.text.language import _


def findings(survey: Survey) -> Iterator[Finding]:
    courses: dict[object, list[int]] = defaultdict(list)
    for lesson in sorted(survey.placeless):
        found = survey.problem.lessons[lesson]
        # Lessons that were left the same rooms nearly always fail for the same reason.
        alike = found.course, found.teachers, found.length, survey.domains.rooms[lesson]
        courses[lesson if lesson in survey.domains.pins else alike].append(lesson)
    for lessons in courses.values():
        yield Finding(
            ("place", survey.problem.lessons[lessons[0]].course),
            lessons,
            partial(_sentence, survey, lessons),
        )


def _sentence(survey: Survey, lessons: list[int]) -> str:
    length = survey.length[lessons[0]]
    if not survey.domains.rooms[lessons[0]]:
        text = _("{lessons}: no room is left that it may have")
    elif lessons[0] in survey.domains.pins:
        text = _("{lessons}: it cannot be held where it is pinned")
    elif length > 1:
        text = _("{lessons}: it lasts {periods}, and no day has so many free in a row")
    else:
        text = _("{lessons}: no slot is left at which it may be held")
    return text.format(lessons=phrases.names(survey, lessons), periods=phrases.periods(length))
