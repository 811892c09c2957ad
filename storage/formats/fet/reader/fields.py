"""The fields that we know, so that one which a later FET adds is never passed over in silence."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

NAMED = frozenset({"Name", "Long_Name", "Code", "Comments"})
TIMES = frozenset(
    f"{sort}{field}"
    for sort in ("", "Preferred_", "Preferred_Starting_", "Selected_")
    for field in ("Day", "Hour")
) | {
    "Break_Time",
    "Not_Available_Time",
    "Preferred_Starting_Time",
    "Preferred_Time_Slot",
    "Selected_Time_Slot",
}
_OF_ANY_CONSTRAINT = frozenset({"Weight_Percentage", "Active", "Comments"})
# These only say how FET's own screens divide a year, or what it prints and counts.
_STUDENTS = NAMED | {
    *("Number_of_Students", "Group", "Subgroup", "Category", "Division", "Separator"),
    "First_Category_Is_Permanent",
}
_OF_LISTS = {
    "Days_List": NAMED | {"Day", "Number"},
    "Hours_List": NAMED | {"Hour", "Number"},
    "Subjects_List": NAMED | {"Subject"},
    "Activity_Tags_List": NAMED | {"Activity_Tag", "Printable"},
    "Teachers_List": NAMED
    | {"Teacher", "Target_Number_of_Hours", "Qualified_Subjects", "Qualified_Subject"}
    | {"Mornings_Afternoons_Behavior"},
    "Students_List": _STUDENTS | {"Year"},
    "Activities_List": frozenset(
        (
            *("Activity", "Teacher", "Subject", "Activity_Tag", "Students", "Duration", "Id"),
            *("Total_Duration", "Activity_Group_Id", "Number_Of_Students", "Active", "Comments"),
        )
    ),
    "Buildings_List": NAMED | {"Building"},
    "Rooms_List": NAMED
    | {"Room", "Building", "Capacity", "Virtual", "Set_of_Real_Rooms", "Real_Room"},
}
# A list's length is given before it, and says nothing more.
_COUNT = "Number_of_"


def unknown_in(constraint: Element, known: frozenset[str]) -> Iterator[Element]:
    for field in constraint.iter():
        is_known = field.tag in known or field.tag in _OF_ANY_CONSTRAINT or field is constraint
        if not (is_known or field.tag.startswith(_COUNT)):
            yield field


def unknown_in_lists(root: Element) -> Iterator[str]:
    for listing in root:
        if known := _OF_LISTS.get(listing.tag):
            tags = {field.tag for field in listing.iter()} - known - {listing.tag}
            yield from (f"{listing.tag} + {tag}" for tag in sorted(tags) if _COUNT not in tag)


def says_nothing(field: Element) -> bool:
    """Whether it is an option that is switched off."""
    return not len(field) and (field.text or "").strip().lower() in ("", "false", "no")
