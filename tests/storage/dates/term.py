"""A small dated term, and readers of what goes out from it."""

import csv
import io
import json
from collections import Counter
from datetime import date, time, timedelta
from html.parser import HTMLParser

import icalendar
import recurring_ical_events

from solver.model import (
    Attendee,
    Calendar,
    DayBells,
    Division,
    Group,
    Lesson,
    Period,
    Placement,
    Problem,
    Room,
    Teacher,
    Weeks,
    WorkedDay,
)
from tests.storage.project.samples import by_id

HALVES = Division(2)
ASH, BIRCH, CEDAR = 1, 2, 3
HALL, SMALL, LAB, GYM = 1, 2, 3, 4
OPTICS, OPTICS_2, LOGIC, ETHICS, DRAWING, WELDING, ALGEBRA = range(1, 8)


def september(day):
    """The 6th, 13th and 27th are Mondays of weeks 1 to 3; the 20th begins a recess."""
    return date(2027, 8, 31) + timedelta(days=day)


def term():
    periods = tuple(Period(str(n + 1), time(9 + 2 * n), time(10 + 2 * n, 30)) for n in range(4))
    calendar = Calendar(
        ("Mon", "Tue", "Wed", "Thu", "Fri"),
        periods,
        weeks=5,
        term_start=september(6),
        time_zone="Europe/Berlin",
        holidays=frozenset({september(16)}),
        day_bells=(DayBells(4, ((time(8), time(9, 30)),)),),
        recesses=frozenset({september(22)}),
        worked_days=(WorkedDay(september(18), september(16)),),
    )
    one, two, half = Attendee(1), Attendee(2), (Attendee(1, HALVES, 0), Attendee(1, HALVES, 1))
    rows = (
        ("Optics", "lecture", ASH, (one, two), {"students": 40}, Placement(0, 0, 0, HALL)),
        ("Optics", "practice", BIRCH, (two,), {}, Placement(1, 0, 0, SMALL)),
        ("Logic", "", CEDAR, (one,), {}, Placement(0, 1, 0, SMALL)),
        ("Ethics", "", ASH, (one,), {"weeks": Weeks(2)}, Placement(0, 2, 0, SMALL)),
        ("Drawing", "lab", BIRCH, half[:1], {"length": 2}, Placement(3, 0, 0, LAB)),
        ("Welding", "lab", CEDAR, half[1:], {}, Placement(3, 0, 0, SMALL)),
        ("Algebra", "", CEDAR, (two,), {}, Placement(4, 0, 0, HALL)),
    )
    problem = Problem(
        calendar,
        "Autumn",
        by_id(Teacher(ASH, "Ash"), Teacher(BIRCH, "Birch"), Teacher(CEDAR, "Cedar")),
        by_id(Group(1, "G1", divisions=(HALVES,)), Group(2, "G2")),
        rooms=by_id(
            Room(HALL, "Hall", seats=60),
            Room(SMALL, "Small", seats=20),
            Room(LAB, "Lab", seats=20),
            Room(GYM, "Gym", seats=50, in_fund=False),
        ),
        lessons={
            key: Lesson(key, subject, kind, (teacher,), groups, rooms=None, **more)
            for key, (subject, kind, teacher, groups, more, _) in enumerate(rows, 1)
        },
    )
    return problem, {key: row[-1] for key, row in enumerate(rows, 1)}


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def listed(rows):
    """Meetings as all readers here give them: date, start, subject and room."""
    return Counter((row["date"], row["start"], row["subject"], row["room"]) for row in rows)


class Subscriber:
    """A calendar program that imports files. It never drops an event of its own accord, and
    replaces one only by a higher sequence number."""

    def __init__(self, *files):
        self.events = {}
        for data in files:
            self.take(data)

    def take(self, data):
        for event in icalendar.Calendar.from_ical(data).walk("VEVENT"):
            held = self.events.get(event["UID"])
            if held is None or event["SEQUENCE"] > held["SEQUENCE"]:
                self.events[event["UID"]] = event

    def meetings(self):
        calendar = icalendar.Calendar()
        for event in self.events.values():
            calendar.add_component(event)
        return Counter(
            (
                f"{one.start:%Y-%m-%d}",
                f"{one.start:%H:%M}",
                one["summary"].partition(" (")[0],
                one.get("location", "").removesuffix("online"),
            )
            for one in recurring_ical_events.of(calendar).between(2026, 2029)
        )


class Page(HTMLParser):
    """Reads the web page's data as its script does."""

    def __init__(self, data):
        super().__init__()
        self.cards, self.owners, self.bells, self._bold = {}, {}, {}, None
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if "data-start" in found:
            self.start = date.fromisoformat(found["data-start"])
        elif "data-days" in found:
            self.bells |= {day: bells for day, _name, bells in json.loads(found["data-days"])}
        elif "data-lessons" in found:
            self.owners[found["value"]] = found["data-lessons"].split()
        elif "data-at" in found:
            self._card = self.cards[found["id"][1:]] = found | {"room": ""}
            self._bold = False
        elif tag == "b" and self._bold is False:
            self._bold = True
        elif found.get("href", "").startswith("#room="):
            self._card["room"] = found["href"].removeprefix("#room=")

    def handle_data(self, data):
        if self._bold:
            self._card["subject"], self._bold = data, None

    def meetings(self, owner=None):
        cards = self.cards if owner is None else self.owners.get(owner, ())
        return Counter(
            (
                str(self.start + timedelta(days=day)),
                self.bells[day][int(card["data-at"].split()[1])][:5],
                card["subject"],
                card["room"],
            )
            for card in map(self.cards.get, cards)
            for day in map(int, card.get("data-on", "").split())
        )
