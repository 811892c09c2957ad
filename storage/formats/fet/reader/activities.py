"""Constraints on the times of activities, alone and together."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations, product
from typing import Any
from xml.etree.ElementTree import Element

from solver.model import About, Family, Kind, Parameter, Pin, State
from storage.formats.fet.reader.document import flag, number, text, texts
from storage.formats.fet.reader.fields import TIMES
from storage.formats.fet.reader.rulebook import Rulebook, Translator, Unsupported, is_hard, reading
from storage.formats.fet.vocabulary import COUNTED, LISTED, MOST_ID, ORDINALS, Equivalent

_MOST_SPELT_PAIRS = 5_000  # for a constraint between two sets, which takes a rule for each pair
_FILTERED = ("Teacher", "Students", "Subject", "Activity_Tag")
_TWO_SETS = ("First_Activities_Ids_Set", "Second_Activities_Ids_Set")


def _breaks(book: Rulebook, constraint: Element) -> None:
    slots = book.resources.slots(constraint)
    if is_hard(constraint):
        book.breaks |= slots
    else:
        book.add(constraint, Kind.UNAVAILABLE, slots=slots)


def _start(book: Rulebook, constraint: Element) -> None:
    """A day, an hour, or both, which at full weight is FET's lock."""
    resources = book.resources
    day, hour = text(constraint, "Preferred_Day", "Day"), text(constraint, "Preferred_Hour", "Hour")
    days = [resources.day(constraint, day)] if day else range(len(resources.calendar.days))
    hours = [resources.hour(constraint, hour)] if hour else range(len(resources.calendar.periods))
    for lesson in resources.lessons(constraint):
        pin = Pin(days[0], hours[0])
        if not (day and hour and is_hard(constraint) and book.pins.setdefault(lesson, pin) == pin):
            book.add(
                constraint, Kind.STARTS, named=(lesson,), slots=frozenset(product(days, hours))
            )


def _one(kind: Kind, book: Rulebook, constraint: Element) -> None:
    if named := book.resources.lessons(constraint):
        book.add(constraint, kind, named=named, slots=book.resources.slots(constraint))


def _filtered(kind: Kind, book: Rulebook, constraint: Element) -> None:
    scope = _scope(book, constraint)
    if scope.get("named") != ():
        book.add(constraint, kind, **scope, slots=book.resources.slots(constraint))


def _scope(book: Rulebook, constraint: Element) -> dict[str, Any]:
    """The activities that a filter selects: as a scope where one says it, else by name."""
    resources = book.resources
    teacher, students, subject, tag = (
        text(constraint, field + "_Name", field) for field in _FILTERED
    )
    subject = subject and resources.subject(constraint, subject)
    tag = tag and resources.tag(constraint, tag)
    teachers = (resources.teacher(constraint, teacher),) if teacher else ()
    about, named = (About.TEACHERS, teachers) if teacher else (About.LESSONS, None)
    if students:
        about, named = About.GROUPS, (resources.group(constraint, students),)
    length = number(constraint, "Duration", -1, least=-1)
    component = number(constraint, "Component_Number", -1)
    if length < 0 and component < 0 and not (teacher and students):
        return {"about": about, "named": named, "subject": subject, "tag": tag}
    resources.allowance.spend(constraint, len(resources.activities))
    chosen = (
        each.id
        for each in map(resources.activities.__getitem__, book.select(about, named, subject, tag))
        if length in (-1, each.length)
        and component in (-1, each.component)
        and all(wanted in each.teachers for wanted in teachers)
    )
    return {"named": tuple(sorted(chosen))}


def _listed(equivalent: Equivalent, book: Rulebook, constraint: Element) -> None:
    named = book.resources.lessons(constraint)
    kind = equivalent.kind
    if len(named) < (1 if Parameter.SLOTS in kind.parameters else 2):
        return
    limit = number(constraint, equivalent.limit) if equivalent.limit else 0
    slots = book.resources.slots(constraint) if kind.family is Family.SET else frozenset()
    rule = book.add(constraint, equivalent.kind, named=named, limit=limit, slots=slots)
    # At any weight FET holds a min-days rule to these two, which its being hard implies.
    if equivalent.kind is Kind.DAYS_APART and not (rule.state is State.HARD and limit):
        if len(named) > 2:
            book.add(constraint, Kind.MOST_ON_A_DAY, hard=True, named=named, limit=2)
        if flag(
            constraint, "Consecutive_If_Same_Day", flag(constraint, "Adjacent_If_Broken", True)
        ):
            book.add(constraint, Kind.ADJOIN_IF_SAME_DAY, hard=True, named=named)


def _counted(kind: Kind, count: int, book: Rulebook, constraint: Element) -> None:
    for field in ORDINALS[:count]:
        number(constraint, field, most=MOST_ID)  # none may be missing
    named = book.resources.lessons(constraint, *ORDINALS[:count])
    if len(named) == count:
        book.add(constraint, kind, named=named)


def _sets_ordered(book: Rulebook, constraint: Element) -> None:
    sets = [
        [lesson for ids in constraint.findall(field) for lesson in book.resources.lessons(ids)]
        for field in _TWO_SETS
    ]
    _across(Kind.ORDERED, sets, book, constraint)


def _tags_not_overlapping(book: Rulebook, constraint: Element) -> None:
    tags = dict.fromkeys(
        book.resources.tag(constraint, tag) for tag in texts(constraint, "Activity_Tag")
    )
    _across(Kind.NOT_OVERLAPPING, [book.resources.tagged[tag] for tag in tags], book, constraint)


def _across(kind: Kind, sets: Sequence[list[int]], book: Rulebook, constraint: Element) -> None:
    """A rule for every two lessons of different sets."""
    sizes = [len(lessons) for lessons in sets]
    if (sum(sizes) ** 2 - sum(size**2 for size in sizes)) // 2 > _MOST_SPELT_PAIRS:
        raise Unsupported(constraint.tag)
    pairs = [pair for two in combinations(filter(None, sets), 2) for pair in product(*two)]
    if any(first == second for first, second in pairs):
        raise Unsupported(constraint.tag)
    for pair in pairs:
        book.add(constraint, kind, named=pair)


def _reading_listed(equivalent: Equivalent) -> Translator:
    fields = ["Activity_Id", equivalent.limit]
    if equivalent.kind is Kind.DAYS_APART:
        fields += ["Consecutive_If_Same_Day", "Adjacent_If_Broken"]
    if Parameter.SLOTS in equivalent.kind.parameters:
        fields += TIMES
    return reading(partial(_listed, equivalent), *fields)


_ONE = ("Activity_Id", *TIMES)
_FILTER = (
    *(field + name for field in _FILTERED for name in ("", "_Name")),
    *("Duration", "Component_Number", *TIMES),
)
TRANSLATORS: dict[str, Translator] = {
    "BreakTimes": reading(_breaks, *TIMES),
    "ActivityPreferredStartingTime": reading(_start, *_ONE, "Permanently_Locked"),
    "ActivityPreferredDay": reading(_start, *_ONE),
    "ActivityPreferredStartingTimes": reading(partial(_one, Kind.STARTS), *_ONE),
    "ActivityPreferredTimeSlots": reading(partial(_one, Kind.WITHIN), *_ONE),
    "ActivityEndsStudentsDay": reading(partial(_one, Kind.ENDS_DAY), "Activity_Id"),
    "ActivitiesPreferredStartingTimes": reading(partial(_filtered, Kind.STARTS), *_FILTER),
    "ActivitiesPreferredTimeSlots": reading(partial(_filtered, Kind.WITHIN), *_FILTER),
    "SubactivitiesPreferredStartingTimes": reading(partial(_filtered, Kind.STARTS), *_FILTER),
    "SubactivitiesPreferredTimeSlots": reading(partial(_filtered, Kind.WITHIN), *_FILTER),
    "ActivitiesEndStudentsDay": reading(partial(_filtered, Kind.ENDS_DAY), *_FILTER),
    "TwoSetsOfActivitiesOrdered": reading(_sets_ordered, "Activity_Id", *_TWO_SETS),
    "ActivityTagsNotOverlapping": reading(_tags_not_overlapping, "Activity_Tag"),
    **{name: _reading_listed(equivalent) for name, equivalent in LISTED.items()},
    **{
        name: reading(partial(_counted, kind, count), *ORDINALS[:count])
        for name, (kind, count) in COUNTED.items()
    },
}
