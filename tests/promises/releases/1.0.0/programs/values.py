"""Every value of the model, made with arguments by position, then checked and solved."""

import pickle
from dataclasses import FrozenInstanceError, replace
from datetime import date, time

import pytest

from solver.check import breaches, penalty
from solver.events import Options, Outcome, Status
from solver.model import (
    About,
    Attendee,
    Building,
    Calendar,
    Division,
    Group,
    Lesson,
    Period,
    Pin,
    Placement,
    Problem,
    Room,
    Rule,
    State,
    Teacher,
    Weeks,
)
from solver.run import solve
from solver.validate import faults

halves, lab = Division(2, "labs"), frozenset({"lab"})
periods = (Period("1", time(9), time(10, 30)), Period("2", time(11), time(12, 30)))
calendar = Calendar(
    ("Mon", "Tue"), periods, frozenset({(1, 1)}), 4, date(2027, 9, 6), "UTC", frozenset()
)
lecture = Lesson(1, "Algebra", "Lecture", (1,), (Attendee(2),), 1, Weeks(), 20, None)
practice = Lesson(
    2,
    "Optics",
    "Lab",
    (1,),
    (Attendee(1, halves, 0),),
    1,
    Weeks(2),
    10,
    (2,),
    False,
    lab,
    lab,
    "Note",
)
closed = Rule(
    1, "unavailable", About.TEACHERS, (1,), (), State.HARD, 1.0, "", "", 0, frozenset({(1, 0)})
)
early = Rule(2, "not_late", About.LESSONS, None, (), State.SOFT, 3.0, "Optics", "", 1)
problem = Problem(
    calendar,
    "Term",
    {1: Teacher(1, "Alder")},
    {1: Group(1, "CS-11", 20, (halves,)), 2: Group(2, "Year 1", 20, (), (1,))},
    {1: Building(1, "Main")},
    {1: Room(1, "Hall", 1, 40), 2: Room(2, "Lab", 1, 12, lab, ())},
    {1: lecture, 2: practice},
    {1: closed, 2: early},
    {1: Pin(0, 0, None, 1)},
)
assert faults(problem) == []
assert all(isinstance(fault, str) for fault in faults(replace(problem, teachers={})) or [None])

assert pickle.loads(pickle.dumps(problem)) == problem
assert len({lecture, replace(lecture), closed, calendar}) == 3
with pytest.raises(FrozenInstanceError):
    lecture.subject = "Logic"
assert (closed.kind, f"{closed.kind}", About("teachers")) == (
    "unavailable",
    "unavailable",
    closed.about,
)
assert lecture.course == ("Algebra", "Lecture", (Attendee(2),))
assert practice.has_tag("Lab") and practice.has_tag("lab") and not lecture.has_tag("lab")
assert (practice.weeks.phases, practice.weeks.held(1, 4)) == (2, {2, 4})
assert replace(problem, pins={}).differs_only_in_pins(problem)

# The pin and the closed slot leave the practice only the second period, at a cost of 3.
outcome = solve(problem, {}, Options(first=True, seconds=60, seed=1))
assert isinstance(outcome, Outcome)
assert (outcome.status, outcome.penalty, outcome.reasons) == (Status.COMPLETE, 3, [])
assert outcome.timetable[1] == Placement(0, 0, 0, 1) and problem.pins[1].holds(outcome.timetable[1])
day, period, phase, room = outcome.timetable[2]
assert (day, period, room) == (0, 1, 2) and phase in (0, 1)
assert (breaches(problem, outcome.timetable), penalty(problem, outcome.timetable)) == ([], 3)
assert breaches(problem, {}) == []
assert [breach.rule for breach in breaches(problem, {2: Placement(1, 0, 0, 2)})] == [1]

refused = solve(replace(problem, rules={1: closed, 2: replace(early, state=State.HARD)}))
assert refused.status is Status.IMPOSSIBLE and isinstance(refused.reasons[0], str)

# With neither `first` nor `seconds`, a run ends at a penalty of 0.
free = solve(replace(problem, rules={2: replace(early, state=State.OFF)}))
assert (free.status, free.penalty) == ("complete", 0)
