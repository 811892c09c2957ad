"""A `.sol` file: one line a lecture, with its course, room, day and period."""

from collections import defaultdict

from solver.model import Placement, Problem, Timetable, Weeks
from solver.text.language import _
from storage.errors import StorageError
from storage.formats.itc.text import lines_of


def read_solution(data: bytes, name: str, problem: Problem) -> Timetable:
    """A course's lines go to its lessons in order. Lessons left over stay unplaced."""
    waiting: dict[str, list[int]] = defaultdict(list)
    for lesson in reversed(list(problem.lessons.values())):
        waiting[_word(lesson.subject)].append(lesson.id)
    rooms = {_word(room.name): room for room in problem.rooms.values()}
    timetable = {}
    for line in lines_of(data, name):
        line.expect(4)
        lessons = line.course(0, waiting)
        if not lessons:
            cause = _("The course {name} has more lines than lectures.")
            raise line.error(cause.format(name=line.quote(0)))
        room = line.room(1, rooms).id
        timetable[lessons.pop()] = Placement(*line.slot(2, problem.calendar), room=room)
    return timetable


def check_writable(problem: Problem) -> None:
    """A `.sol` line has no place for a length, for weeks, or for a lesson with no room."""
    for lesson in problem.lessons.values():
        roomless = lesson.rooms == () or lesson.room_optional
        if lesson.length > 1 or lesson.weeks != Weeks() or roomless:
            raise StorageError(
                _(
                    "A .sol file holds only weekly lessons of one period, each in a room, and "
                    "{subject} is not one. Choose another format, such as .csv."
                ).format(subject=lesson.subject)
            )


def write(problem: Problem, timetable: Timetable) -> bytes:
    check_writable(problem)
    lines = (
        f"{_word(problem.lessons[lesson].subject)} {_word(problem.rooms[at.room].name)} "
        f"{at.day} {at.period}\n"
        for lesson, at in sorted(timetable.items())
        if at.room is not None
    )
    return "".join(lines).encode()


def _word(name: str) -> str:
    return "_".join(name.split()) or "_"
