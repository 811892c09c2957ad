"""What is to be timetabled, and a timetable for it.

Every value is immutable: an edit makes a new Problem. Days, periods, parts and phases count
from 0; the weeks of the term count from 1, as a dispatcher counts them.
"""

from solver.model.calendar import Calendar, Period, Slot
from solver.model.kinds import About, Family, Kind, Parameter, Trait
from solver.model.lessons import Lesson, Weeks
from solver.model.people import Attendee, Division, Group, Teacher
from solver.model.problem import Problem
from solver.model.rooms import Building, Room
from solver.model.rules import FIRM_WEIGHT, Rule, State
from solver.model.timetable import Pin, Placement, Timetable

__all__ = [
    "FIRM_WEIGHT",
    "About",
    "Attendee",
    "Building",
    "Calendar",
    "Division",
    "Family",
    "Group",
    "Kind",
    "Lesson",
    "Parameter",
    "Period",
    "Pin",
    "Placement",
    "Problem",
    "Room",
    "Rule",
    "Slot",
    "State",
    "Teacher",
    "Timetable",
    "Trait",
    "Weeks",
]
