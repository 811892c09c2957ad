"""All that a dispatcher has entered."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.model.calendar import Calendar
from solver.model.lessons import Lesson
from solver.model.people import Group, Teacher
from solver.model.rooms import Building, Room
from solver.model.rules import Rule
from solver.model.timetable import Pin


@dataclass(frozen=True)
class Problem:
    """Each mapping is keyed by id, and `pins` by lesson id. None is changed once built."""

    calendar: Calendar
    name: str = ""
    teachers: Mapping[int, Teacher] = field(default_factory=dict)
    groups: Mapping[int, Group] = field(default_factory=dict)
    buildings: Mapping[int, Building] = field(default_factory=dict)
    rooms: Mapping[int, Room] = field(default_factory=dict)
    lessons: Mapping[int, Lesson] = field(default_factory=dict)
    rules: Mapping[int, Rule] = field(default_factory=dict)
    pins: Mapping[int, Pin] = field(default_factory=dict)

    def differs_only_in_pins(self, other: "Problem") -> bool:
        """A quick test, by identity, that lets what was derived from `other` be kept."""
        return self.calendar is other.calendar and all(
            getattr(self, table) is getattr(other, table)
            for table in ("teachers", "groups", "buildings", "rooms", "lessons", "rules")
        )
