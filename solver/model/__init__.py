"""What is to be timetabled, and a timetable for it.

Every value is immutable: an edit makes a new Problem. Days, periods, parts and phases count
from 0; the weeks of the term count from 1, as a dispatcher counts them.
"""

from solver.model.calendar import Calendar, DayBells, Period, Slot, WorkedDay
from solver.model.changes import Absence, Change, Former
from solver.model.kinds import About, Family, Kind, Parameter, Trait
from solver.model.lessons import Exam, Lesson, Weeks
from solver.model.people import Attendee, Division, Group, Teacher
from solver.model.problem import LongName, Problem
from solver.model.rooms import Building, Room
from solver.model.rules import Rule, Source, State
from solver.model.timetable import Pin, Placement, Timetable

__all__ = [
    "About",
    "Absence",
    "Attendee",
    "Building",
    "Calendar",
    "Change",
    "DayBells",
    "Division",
    "Exam",
    "Family",
    "Former",
    "Group",
    "Kind",
    "Lesson",
    "LongName",
    "Parameter",
    "Period",
    "Pin",
    "Placement",
    "Problem",
    "Room",
    "Rule",
    "Slot",
    "Source",
    "State",
    "Teacher",
    "Timetable",
    "Trait",
    "Weeks",
    "WorkedDay",
]
