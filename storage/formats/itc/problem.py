"""ITC-2007 curriculum-based timetabling: reading `.ctt` and `.ectt`."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from typing import Any

from solver.model import (
    About,
    Attendee,
    Building,
    Calendar,
    Group,
    Kind,
    Lesson,
    Period,
    Problem,
    Room,
    Rule,
    Slot,
    State,
    Teacher,
    limits,
)
from solver.text.language import _
from solver.text.weekdays import day_names
from storage.formats.itc.text import Line, Sections
from storage.formats.reading import Reading

_MOST_ATTENDANCES = 5_000_000  # a short line can name thousands of lectures


@dataclass(slots=True)
class _Course:
    teacher: int
    lessons: tuple[int, ...]
    least_days: int
    students: int
    doubles: bool
    curricula: list[Attendee] = field(default_factory=list)
    barred: set[Slot] = field(default_factory=set)
    unsuitable: list[int] = field(default_factory=list)


def read(data: bytes, name: str) -> Reading:
    """A course is a subject and a curriculum a group. The penalty is the competition's cost."""
    file = Sections(data, name)
    days = file.number("Days", limits.MOST_DAYS, least=1)
    periods = file.number("Periods_per_day", limits.MOST_PERIODS, least=1)
    calendar = Calendar(day_names(days), tuple(Period(str(p + 1)) for p in range(periods)))
    teachers, courses = _courses(file)
    buildings, rooms = _rooms(file)
    groups = _curricula(file, courses)
    barred = "UnavailabilityConstraints" if file.extended else "Constraints"
    for line in file.section("UNAVAILABILITY_CONSTRAINTS", barred, 3):
        line.course(0, courses).barred.add(line.slot(1, calendar))
    if file.extended:
        for line in file.section("ROOM_CONSTRAINTS", "RoomConstraints", 2):
            line.course(0, courses).unsuitable.append(line.room(1, rooms).id)

    lessons = {}
    for subject, course in courses.items():
        who = tuple(course.curricula)
        for i in course.lessons:
            lessons[i] = Lesson(
                i, subject, "", (course.teacher,), who, students=course.students, rooms=None
            )
    entries, warnings = list(_rules(courses)), []
    if file.extended:
        entries += _extended_rules(file, courses)
        warnings.append(
            _(
                "{file}: the competition's cost ignores daily limits, double lectures, travel and "
                "unsuitable rooms, so these rules are switched off."
            ).format(file=name)
        )
    problem = Problem(
        calendar,
        " ".join(file.header("Name").words[1:]),
        teachers={i: Teacher(i, teacher) for teacher, i in teachers.items()},
        groups=groups,
        buildings={i: Building(i, building) for building, i in buildings.items()},
        rooms={room.id: room for room in rooms.values()},
        lessons=lessons,
        rules={i: Rule(i, **entry) for i, entry in enumerate(entries, 1)},
    )
    return Reading(problem, warnings=tuple(warnings))


def _courses(file: Sections) -> tuple[dict[str, int], dict[str, _Course]]:
    teachers: dict[str, int] = {}
    courses: dict[str, _Course] = {}
    total = 0
    for line in file.section("COURSES", "Courses", 5 + file.extended, limits.MOST_LESSONS):
        first, total = total + 1, total + line.number(2, limits.MOST_LESSONS, least=1)
        if total > limits.MOST_LESSONS:
            cause = _("There are more lessons than the limit of {limit}.")
            raise line.error(cause.format(limit=limits.MOST_LESSONS))
        courses[_new_name(line, courses)] = _Course(
            teacher=teachers.setdefault(line.words[1], len(teachers) + 1),
            lessons=tuple(range(first, total + 1)),
            least_days=line.number(3, limits.MOST_DAYS),
            students=line.number(4, limits.MOST_NUMBER),
            doubles=file.extended and line.number(5, 1) == 1,
        )
    return teachers, courses


def _rooms(file: Sections) -> tuple[dict[str, int], dict[str, Room]]:
    buildings: dict[str, int] = {}
    rooms: dict[str, Room] = {}
    for line in file.section("ROOMS", "Rooms", 2 + file.extended, limits.MOST_ROOMS):
        name, seats = _new_name(line, rooms), line.number(1, limits.MOST_NUMBER)
        site = buildings.setdefault(line.words[2], len(buildings) + 1) if file.extended else None
        rooms[name] = Room(len(rooms) + 1, name, site, seats)
    return buildings, rooms


def _curricula(file: Sections, courses: dict[str, _Course]) -> dict[int, Group]:
    groups: dict[str, Group] = {}
    attendances = 0
    for line in file.section("CURRICULA", "Curricula", None, limits.MOST_GROUPS):
        line.expect(2 + line.number(1, limits.MOST_LESSONS))
        group = Group(len(groups) + 1, _new_name(line, groups))
        groups[group.name], attendee = group, Attendee(group.id)
        for index in range(2, len(line.words)):
            course = line.course(index, courses)
            if course.curricula[-1:] == [attendee]:
                raise line.error(_("{name} is listed twice.").format(name=line.quote(index)))
            course.curricula.append(attendee)
            attendances += len(course.lessons)
        if attendances > _MOST_ATTENDANCES:
            cause = _("The curricula together have more lectures than the limit of {limit}.")
            raise line.error(cause.format(limit=_MOST_ATTENDANCES))
    return {group.id: group for group in groups.values()}


def _rules(courses: dict[str, _Course]) -> Iterator[dict[str, Any]]:
    soft = {"state": State.SOFT}
    yield soft | {"kind": Kind.SEATS}
    yield soft | {"kind": Kind.NOT_ISOLATED, "about": About.GROUPS, "weight": 2.0}
    yield soft | {"kind": Kind.MOST_ROOMS, "limit": 1}
    for course in courses.values():
        if course.least_days > 1:
            limit = course.least_days
            yield soft | {
                "kind": Kind.SPREAD,
                "named": course.lessons,
                "limit": limit,
                "weight": 5.0,
            }
        if course.barred:
            slots = frozenset(course.barred)
            yield {"kind": Kind.UNAVAILABLE, "named": course.lessons, "slots": slots}


def _extended_rules(file: Sections, courses: dict[str, _Course]) -> Iterator[dict[str, Any]]:
    off = {"state": State.OFF}
    daily = file.header("Min_Max_Daily_Lectures")
    for index, kind in enumerate((Kind.LEAST_DAILY, Kind.MOST_DAILY), 1):
        limit = daily.number(index, limits.MOST_NUMBER)
        yield off | {"kind": kind, "about": About.GROUPS, "limit": limit}
    yield off | {"kind": Kind.TRAVEL, "about": About.GROUPS, "limit": 1}
    for course in courses.values():
        if course.doubles and len(course.lessons) > 1:
            yield off | {"kind": Kind.ADJOIN_IF_SAME_DAY, "named": course.lessons}
        if course.unsuitable:
            rooms = tuple(dict.fromkeys(course.unsuitable))
            yield off | {"kind": Kind.NOT_IN_ROOMS, "named": course.lessons, "rooms": rooms}


def _new_name(line: Line, taken: Container[str]) -> str:
    if line.words[0] in taken:
        raise line.error(_("{name} is listed twice.").format(name=line.quote(0)))
    return line.words[0]
