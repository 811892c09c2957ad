"""The flat list as .csv, one row a lesson. It is read by programs, so it is never translated."""

import csv
import io
import re
from collections import Counter
from dataclasses import replace

from solver.model import About, Attendee, Lesson, Placement, Problem, Timetable
from storage.formats.labels import Labels, clock, printable

COLUMNS = (
    *("id", "subject", "kind", "groups", "teachers", "room", "day", "period", "length", "weeks"),
    *("day_name", "start", "end", "status"),
)

_LIKE_A_PART = re.compile(r"\[([^\[]*\d+/\d+)\]$")


def write(problem: Problem, timetable: Timetable) -> bytes:
    """Unplaced lessons come first, with no day or period."""
    labels = list_labels(problem, timetable)
    text = io.StringIO()
    online = any(lesson.online for lesson in problem.lessons.values())
    rows = csv.DictWriter(text, (*COLUMNS, *["online"] * online))
    rows.writeheader()
    for lesson in labels.unplaced:
        weeks = _weeks(problem, lesson, 0) if lesson.phases == 1 else ""
        rows.writerow({**what_row(labels, lesson), "weeks": weeks, "status": "unplaced"})
    for lesson, placement in labels.placed:
        rows.writerow(what_row(labels, lesson) | _where(labels, lesson, placement))
    # Without the byte-order mark Excel takes the file for a legacy code page.
    return text.getvalue().encode("utf-8-sig")


def list_labels(problem: Problem, timetable: Timetable) -> Labels:
    return Labels(_with_needed_buildings(problem), timetable, _name)


def _with_needed_buildings(problem: Problem) -> Problem:
    """Only a room whose name repeats is written with its building."""
    names = Counter(room.name for room in problem.rooms.values())
    rooms = {
        room.id: room if names[room.name] > 1 else replace(room, building=None)
        for room in problem.rooms.values()
    }
    return replace(problem, rooms=rooms) if len(problem.buildings) > 1 else problem


def what_row(labels: Labels, lesson: Lesson) -> dict[str, object]:
    groups = (
        labels.names[About.GROUPS][leaf] + _part(attendee)
        for attendee in lesson.groups
        for leaf in labels.scopes.leaves(attendee.group)
    )
    return {
        "id": lesson.id,
        "subject": as_text(lesson.subject),
        "kind": as_text(lesson.kind),
        "groups": "; ".join(dict.fromkeys(groups)),
        "teachers": "; ".join(labels.names[About.TEACHERS][one] for one in lesson.teachers),
        "length": lesson.length,
        **({"online": as_text(lesson.platform) or "yes"} if lesson.online else {}),
    }


def _where(labels: Labels, lesson: Lesson, at: Placement) -> dict[str, object]:
    problem = labels.problem
    periods = problem.calendar.periods_on(at.day)[at.period : at.period + lesson.length]
    return {
        "room": labels.room(at.room),
        "day": at.day + 1,
        "period": at.period + 1,
        "weeks": _weeks(problem, lesson, at.phase),
        "day_name": as_text(problem.calendar.days[at.day]),
        "start": clock(periods[0].start),
        "end": clock(periods[-1].end),
        "status": "pinned" if lesson.id in problem.pins else "placed",
    }


def _weeks(problem: Problem, lesson: Lesson, phase: int) -> str:
    if not lesson.weeks.numbers and lesson.weeks.every <= 2:
        return "all" if lesson.weeks.every == 1 else ("odd", "even")[phase]
    return ",".join(map(str, sorted(lesson.held(phase, problem.calendar.weeks))))


def _part(attendee: Attendee) -> str:
    if attendee.division is None:
        return ""
    label = re.sub(r"[\[\];\s]+", " ", printable(attendee.division.label))
    return " [" + f"{label} {attendee.part + 1}/{attendee.division.parts}]".lstrip()


def _name(name: str) -> str:
    """A name that cannot be taken for two names, or for a subgroup of another."""
    return as_text(_LIKE_A_PART.sub(r"(\1)", " ".join(name.replace(";", ",").split())))


def as_text(text: str) -> str:
    """A spreadsheet would run what starts like a formula. An apostrophe keeps it text."""
    text = printable(text)
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
