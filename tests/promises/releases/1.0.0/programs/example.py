"""The example of docs/api.md."""

from dataclasses import replace
from pathlib import Path

from solver.check import breaches
from solver.events import Options, Status
from solver.model import Attendee, Calendar, Group, Lesson, Period, Pin, Problem, Rule, Teacher
from solver.run import solve
from solver.validate import faults
from storage.formats.registry import export

problem = Problem(
    Calendar(days=("Mon", "Tue", "Wed"), periods=(Period("1"), Period("2"))),
    teachers={1: Teacher(1, "Lecturer")},
    groups={1: Group(1, "CS-11")},
    lessons={i: Lesson(i, "Algebra", teachers=(1,), groups=(Attendee(1),)) for i in (1, 2, 3)},
    rules={1: Rule(1, "days_apart", named=(1, 2, 3), limit=1)},
)
assert not faults(problem)
first = solve(problem, options=Options(first=True, seconds=10))

taken = first.timetable[2]
problem = replace(problem, pins={1: Pin(taken.day, taken.period)})
second = solve(problem, first.timetable, Options(first=True, seconds=10))

assert second.status is Status.COMPLETE and not breaches(problem, second.timetable)
export(problem, second.timetable, Path("timetable.csv"))
