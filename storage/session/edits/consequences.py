"""What an edit does beyond the rows that the dispatcher asked for."""

from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import replace

from solver.model import Lesson, Problem
from solver.model.deltas import put
from solver.text.language import N_, _
from storage.session.edit import Edit

_COUNTS = {
    ("lessons", True): N_("Lessons deleted: {count}"),
    ("lessons", False): N_("Lessons changed: {count}"),
    ("pins", True): N_("Pins removed: {count}"),
    ("pins", False): N_("Pins changed: {count}"),
    ("rules", True): N_("Rules deleted: {count}"),
    ("rules", False): N_("Rules changed: {count}"),
    ("groups", False): N_("Groups changed: {count}"),
    ("exams", True): N_("Exams deleted: {count}"),
    ("exams", False): N_("Exams changed: {count}"),
    ("buildings", False): N_("Buildings changed: {count}"),
    ("rooms", False): N_("Rooms changed: {count}"),
}


def consequences(edit: Edit, table: str, asked: Container[int]) -> str:
    """A line for each sort of row that changes along with the `asked` rows of `table`."""
    counts: Counter[tuple[str, bool]] = Counter(
        (delta.table, delta.after is None)
        for delta in edit.deltas
        if not (delta.table == table and delta.key in asked)
    )
    lines = [
        "• " + _(text).format(count=counts[key]) for key, text in _COUNTS.items() if counts[key]
    ]
    return "\n".join([_("This also has these effects:"), *lines]) if lines else ""


def with_lessons(problem: Problem, edit: Edit, lessons: Iterable[Lesson]) -> Edit:
    """The same edit, which now also leaves these lessons as given."""
    deltas = {(delta.table, delta.key): delta for delta in edit.deltas}
    for lesson in lessons:
        deltas["lessons", lesson.id] = put(problem, "lessons", lesson.id, lesson)
    return replace(edit, deltas=tuple(deltas.values()))
