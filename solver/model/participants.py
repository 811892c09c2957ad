"""Those who cannot be in two places at once, each with their lessons."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from solver.model.kinds import About
from solver.model.lessons import Lesson
from solver.model.people import Attendee, Division
from solver.model.subjects import Leaves


class Participant(NamedTuple):
    """One who cannot be in two places: a teacher, or the students of a memberless group who
    are in the same part of each division that its lessons use."""

    about: About
    id: int
    parts: tuple[Attendee, ...]
    share: float  # of the group; its participants' shares sum to 1
    lessons: tuple[int, ...]


class Attendance(NamedTuple):
    taught: dict[int, list[int]]  # each teacher's lessons
    attended: dict[int, list[tuple[int, Attendee]]]  # each memberless group's, and as what


def attendance(lessons: Iterable[Lesson], leaves: Leaves) -> Attendance:
    taught: dict[int, list[int]] = defaultdict(list)
    attended: dict[int, list[tuple[int, Attendee]]] = defaultdict(list)
    for lesson in lessons:
        for teacher in dict.fromkeys(lesson.teachers):
            taught[teacher].append(lesson.id)
        for attendee in lesson.groups:
            for leaf in leaves(attendee.group):
                attended[leaf].append((lesson.id, attendee))
    return Attendance(dict(taught), dict(attended))


def participants(everyone: Attendance) -> dict[tuple[About, int], tuple[Participant, ...]]:
    taught, attended = everyone
    found: dict[tuple[About, int], tuple[Participant, ...]] = {
        (About.TEACHERS, teacher): (Participant(About.TEACHERS, teacher, (), 1, tuple(ids)),)
        for teacher, ids in taught.items()
    }
    for group, entries in attended.items():
        found[About.GROUPS, group] = tuple(_students(group, entries))
    return found


def _students(group: int, entries: list[tuple[int, Attendee]]) -> Iterator[Participant]:
    # Parts that no lesson names are all alike, so the choice is among the parts in use.
    used: dict[Division, set[Attendee]] = defaultdict(set)
    for _, attendee in entries:
        if attendee.division is not None:
            used[attendee.division].add(attendee)
    choices: list[list[tuple[Attendee, float]]] = []
    for division, parts in used.items():
        choices.append([(part, 1 / division.parts) for part in sorted(parts)])
        taken = {part.part for part in parts}
        if idle := [part for part in range(division.parts) if part not in taken]:
            choices[-1].append((Attendee(group, division, idle[0]), len(idle) / division.parts))
    for choice in product(*choices):
        chosen, share = tuple(part for part, _ in choice), 1.0
        for _, fraction in choice:
            share *= fraction
        lessons = (i for i, attendee in entries if attendee.division is None or attendee in chosen)
        yield Participant(About.GROUPS, group, chosen, share, tuple(dict.fromkeys(lessons)))
