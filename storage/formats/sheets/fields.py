"""The fields that a sheet can fill, and what a dispatcher calls them."""

import re

from solver.text.language import N_, _
from storage.formats.sheets.recipe import Content

AMOUNTS = ("hours", "weekly_hours", "per_week")  # how much teaching a row asks for
SUMMED = (*AMOUNTS, "students", "subgroups", "classes")  # their columns add up
LEAST_MINUTES = 30  # a lesson's length from which it is in minutes, and not in pairs
MAPPED = "mapped"  # the key that tells a whole map of the columns from an answer about one

FIELDS = {
    Content.LOAD: {
        "subject": N_("Subject"),
        "kind": N_("Kind of lesson"),
        "group": N_("Group"),
        "subgroup": N_("Subgroup"),
        "subgroups": N_("Number of subgroups"),
        "section": N_("Section of a course"),
        "classes": N_("Number of classes"),
        "students": N_("Students"),
        "teacher": N_("Teacher"),
        "hours": N_("Hours in the term"),
        "planned": N_("Hours of one class"),
        "weekly_hours": N_("Hours a week"),
        "per_week": N_("Pairs a week"),
        "weeks": N_("Weeks"),
        "frequency": N_("Frequency"),
        "length": N_("Pairs in a lesson"),
        "stream": N_("Stream"),
        "rooms": N_("Rooms"),
        "wishes": N_("Wishes"),
        "term": N_("Term"),
        "half": N_("Half of the term"),
        "basket": N_("Set of electives"),
        "form": N_("Form of study"),
        "exam": N_("Exam or credit"),
        "faculty": N_("Faculty"),
        "year": N_("Year of study"),
        "department": N_("Department"),
    },
    Content.EXAMS: {
        "subject": N_("Subject"),
        "kind": N_("Exam or credit"),
        "exam": N_("Marks under each kind"),
        "group": N_("Group"),
        "subgroup": N_("Subgroup"),
        "students": N_("Students"),
        "teacher": N_("Examiner"),
        "rooms": N_("Rooms"),
        "length": N_("Pairs in a row"),
        "stream": N_("Stream"),
        "consultation": N_("Consultation"),
        "first_date": N_("The group's first day"),
        "last_date": N_("The group's last day"),
        "date": N_("Date"),
        "time": N_("Time"),
        "wishes": N_("Wishes"),
        "faculty": N_("Faculty"),
        "year": N_("Year of study"),
        "department": N_("Department"),
    },
    Content.LIST: {
        "subject": N_("Subject"),
        "kind": N_("Kind of lesson"),
        "group": N_("Group"),
        "subgroup": N_("Subgroup"),
        "section": N_("Section of a course"),
        "students": N_("Students"),
        "teacher": N_("Teacher"),
        "rooms": N_("Rooms"),
        "building": N_("Building"),
        "day": N_("Day"),
        "date": N_("Date"),
        "period": N_("Pair"),
        "time": N_("Time"),
        "start": N_("Starts at"),
        "end": N_("Ends at"),
        "duration": N_("Duration"),
        "length": N_("Pairs in a row"),
        "weeks": N_("Weeks"),
        "frequency": N_("Frequency"),
        "first_date": N_("First date"),
        "last_date": N_("Last date"),
        "status": N_("Status"),
        "note": N_("Note"),
    },
    Content.GRID: {
        "subject": N_("Lessons"),
        "day": N_("Day"),
        "date": N_("Date"),
        "period": N_("Pair"),
        "time": N_("Time"),
        "weeks": N_("Weeks"),
        "group": N_("Group"),
        "subgroup": N_("Subgroup"),
        "teacher": N_("Teacher"),
        "rooms": N_("Rooms"),
        "kind": N_("Kind of lesson"),
        "note": N_("Note"),
        "heading": N_("Other headings"),
    },
    Content.ROOMS: {
        "room": N_("Room"),
        "building": N_("Building"),
        "seats": N_("Seats"),
        "features": N_("Equipment"),
        "kind": N_("Kind of room"),
        "special": N_("Special room"),
        "at_once": N_("Classes at once"),
        "campus": N_("Campus"),
    },
    Content.AVAILABILITY: {
        "who": N_("Who"),
        "teachers": N_("Teacher"),
        "groups": N_("Group"),
        "rooms": N_("Room"),
        "days": N_("Days"),
        "periods": N_("Pairs"),
        "weeks": N_("Weeks"),
        "status": N_("Status"),
    },
    Content.BELLS: {
        "period": N_("Pair"),
        "start": N_("Starts at"),
        "end": N_("Ends at"),
        "time": N_("Time"),
        "days": N_("Days"),
    },
    Content.TRAVEL: {
        "origin": N_("From building"),
        "destination": N_("To building"),
        "minutes": N_("Minutes"),
    },
    Content.NOTHING: {},
}
# A table needs one field of each of these sets.
NEEDS = {
    Content.LOAD: (("subject",), ("group",), (*AMOUNTS, "frequency")),
    Content.EXAMS: (("subject", "first_date", "last_date"), ("group",)),
    Content.LIST: (("subject",),),
    Content.GRID: (("subject",), ("period", "time")),
    Content.ROOMS: (("room",), ("building", "seats", "features", "kind", "at_once")),
    Content.AVAILABILITY: (("who", "teachers", "groups", "rooms"), ("days", "periods")),
    Content.BELLS: (("start", "time"), ("period", "end")),
    Content.TRAVEL: (("origin",), ("minutes",)),
    Content.NOTHING: (),
}
CONTENTS = {
    Content.LOAD: N_("a teaching load"),
    Content.EXAMS: N_("a list of exams"),
    Content.LIST: N_("a timetable, as a list"),
    Content.GRID: N_("a timetable, as a grid"),
    Content.ROOMS: N_("a list of rooms"),
    Content.AVAILABILITY: N_("availability"),
    Content.BELLS: N_("bell times"),
    Content.TRAVEL: N_("minutes between buildings"),
    Content.NOTHING: N_("nothing to import"),
}


def column_answers(text: str) -> dict[str, str]:
    """Of `group=Г,hours=Ч`. A heading may hold commas. Raises ValueError with a message."""
    known = dict.fromkeys(field for fields in FIELDS.values() for field in fields)
    answers: dict[str, str] = {}
    for entry in filter(str.strip, re.split(r",(?=[^,=]*=)", text)):
        field, equals, heading = (part.strip() for part in entry.partition("="))
        if not equals or field.lower() not in known:
            cause = _("“{entry}” is not FIELD=HEADER. The fields are: {fields}.")
            raise ValueError(cause.format(entry=entry, fields=", ".join(known)))
        if f"column:{field.lower()}" in answers:
            raise ValueError(_("The field {field} is given twice.").format(field=field))
        answers[f"column:{field.lower()}"] = heading
    return answers | ({MAPPED: "yes"} if answers else {})
