"""Which stored placements still mean something in a problem that has since been edited."""

from solver.model.problem import Problem
from solver.model.timetable import Pin, Placement, Timetable


def fits(problem: Problem, lesson: int, at: Placement | Pin) -> bool:
    """Whether the lesson, its periods, its phase and its room all exist. No rule is asked."""
    found, calendar = problem.lessons.get(lesson), problem.calendar
    return (
        found is not None
        and 0 <= at.day < len(calendar.days)
        and 0 <= at.period <= len(calendar.periods) - found.length
        and 0 <= (at.phase or 0) < found.phases
        and (at.room is None or at.room in problem.rooms)
    )


def fitting(problem: Problem, timetable: Timetable) -> dict[int, Placement]:
    """The placements that fit. One that has lost only its room or its phase keeps its slot."""
    kept = {}
    for lesson, at in timetable.items():
        if not fits(problem, lesson, at):
            room = at.room if at.room in problem.rooms else None
            phase = at.phase if fits(problem, lesson, at._replace(room=None)) else 0
            at = at._replace(phase=phase, room=room)
            if not fits(problem, lesson, at):
                continue
        kept[lesson] = at
    return kept
