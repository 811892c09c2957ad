"""From the bytes of a .fet file to a Problem."""

import re
from collections import Counter
from dataclasses import replace
from textwrap import shorten
from xml.etree.ElementTree import Element

from solver.model import About, Kind, Lesson, Placement, Problem, Rule, State, Timetable, limits
from solver.text.language import _
from solver.text.ordering import runs_text
from storage.errors import InputError
from storage.formats.fet import blocks
from storage.formats.fet.reader import activities, people, rooms
from storage.formats.fet.reader.document import (
    Dangling,
    Fault,
    brief,
    entries,
    flag,
    parse,
    text,
    true_to_its_mark,
)
from storage.formats.fet.reader.fields import says_nothing, unknown_in, unknown_in_lists
from storage.formats.fet.reader.firmness import with_firm_wishes
from storage.formats.fet.reader.resources import Resources
from storage.formats.fet.reader.rulebook import Rulebook, Unsupported, is_hard
from storage.formats.reading import Reading
from storage.garbage import uncollected

_TRANSLATORS = {
    f"Constraint{name}": translator
    for module in (people, activities, rooms)
    for name, translator in module.TRANSLATORS.items()
}
_ALWAYS_HELD = ("ConstraintBasicCompulsoryTime", "ConstraintBasicCompulsorySpace")
_MODES = ("Official", blocks.MODE, "Terms")
_MOST_NAMES = 200  # in one message: more than FET has kinds of constraint
_WIDEST_NUMBERS = 160  # characters of rule numbers in one message

# Before version 6 the other modes were separate programs, told apart by their version.
_CUSTOM_VERSIONS = {
    "ma": "Mornings_Afternoons",
    "algeria": "Mornings_Afternoons",
    "morocco": "Mornings_Afternoons",
    "bp": blocks.MODE,
    "mathmake": "Terms",
}


def read(data: bytes, name: str, *, skip_unsupported: bool = False) -> Reading:
    """Raises InputError for a bad file, and for a hard constraint or a mode that we cannot
    express, unless `skip_unsupported` makes that a warning."""
    # Looking for cycles among a million new elements, which have none, would take half the time.
    with uncollected():
        return _read(true_to_its_mark(data), name, skip_unsupported)


def _read(data: bytes, name: str, skip_unsupported: bool) -> Reading:
    root = parse(data, name)
    try:
        mode = _mode(root)
        book = Rulebook(Resources(root))
        hard, soft, remarks = _translate(root, book)
        if mode == blocks.MODE:
            book.add(Element("Mode"), Kind.PERIODS_ONCE, hard=True, about=About.GROUPS)
        lessons = _lessons(book)
    except Fault as fault:
        raise fault.located(data, name, root) from None
    for rule in list(book.rules.values()):
        if rooms.counts_choices(rule, book, lessons):
            del book.rules[rule.id]
            (hard if rule.state is State.HARD else soft)[f"{book.origins[rule.id]} + Virtual"] += 1
    problem = _problem(book, lessons, text(root, "Institution_Name"))
    if mode == blocks.MODE and blocks.shares_rooms(problem):
        hard[f"Mode {mode} + Room"] += 1
    if mode not in _MODES:
        hard = Counter({f"Mode {brief(mode)}": 1}) + hard
    if hard and not skip_unsupported:
        cause = _("Opora cannot express these, and a timetable could break them: {names}.")
        raise InputError(name, "", cause.format(names=_listing(hard)))
    warnings = list(remarks)
    if hard:
        warning = _("These are left out, and the timetable may break them: {names}.")
        warnings.append(warning.format(names=_listing(hard)))
    if soft:
        warning = _("These soft constraints cannot be expressed and are left out: {names}.")
        warnings.append(warning.format(names=_listing(soft)))
    problem = with_firm_wishes(problem)
    if firm := [rule for rule in problem.rules.values() if rule.firm]:
        warnings.append(_firm_warning(book, firm))
    return Reading(problem, _locked(problem), tuple(warnings))


def _firm_warning(book: Rulebook, firm: list[Rule]) -> str:
    names = Counter(f"{book.origins[rule.id]} {100 * rule.weight:.12g}%" for rule in firm)
    warning = _(
        "These soft constraints are all but hard, so they are firm wishes, which come "
        "before all others: {names}. Their rule numbers: {numbers}."
    )
    numbers = shorten(runs_text(rule.id for rule in firm), _WIDEST_NUMBERS, placeholder=" …")
    return warning.format(names=_listing(names), numbers=numbers)


def _mode(root: Element) -> str:
    if root.tag.lower() != "fet":
        raise Fault(root, _("This is not a FET data file."))
    version = re.match(r"([567])\.[\d.]*(?:-([a-z]+))?", root.get("version", "6.").strip())
    if version is None:
        cause = _("Files of FET 5, 6 and 7 can be read, and this one is of version “{version}”.")
        raise Fault(root, cause.format(version=brief(root.get("version", ""))))
    return text(root, "Mode").strip() or _CUSTOM_VERSIONS.get(version[2], "Official")


def _translate(root: Element, book: Rulebook) -> tuple[Counter[str], Counter[str], list[str]]:
    """Fills the book. Returns the hard and the soft things left out, by name, and warnings."""
    hard, soft, idle = Counter[str](), Counter[str](), Counter(unknown_in_lists(root))
    roomless = Counter[str]()
    for listing in ("Time_Constraints_List", "Space_Constraints_List"):
        for constraint in entries(root, listing, "*", limits.MOST_RULES):
            if constraint.tag in _ALWAYS_HELD or not flag(constraint, "Active", True):
                continue
            try:
                if (translator := _TRANSLATORS.get(constraint.tag)) is None:
                    raise Unsupported(brief(constraint.tag))
                translator.translate(book, constraint)
                for field in unknown_in(constraint, translator.fields):
                    left = idle if says_nothing(field) else hard if is_hard(constraint) else soft
                    left[f"{constraint.tag} + {brief(field.tag)}"] += 1
            except Unsupported as what:
                (hard if is_hard(constraint) else soft)[str(what)] += 1
            except Dangling as fault:
                if listing != "Space_Constraints_List":
                    raise
                # Real files often keep these after a room or its user is deleted.
                roomless[f"{constraint.tag} ({fault.cause.rstrip('.')})"] += 1
    warnings = list(book.resources.unlisted)[:_MOST_NAMES]
    if roomless:
        warning = _(
            "These constraints name something that the file lacks, and are left out: {names}."
        )
        warnings.append(warning.format(names=_listing(roomless)))
    if idle:
        warning = _("These fields are not known, and are not read: {names}.")
        warnings.append(warning.format(names=_listing(idle)))
    return hard, soft, warnings


def _listing(counts: Counter[str]) -> str:
    names = [name if count == 1 else f"{name} ×{count}" for name, count in counts.items()]
    return ", ".join(names[:_MOST_NAMES] + ["…"] * (len(names) > _MOST_NAMES))


def _lessons(book: Rulebook) -> dict[int, Lesson]:
    housing = rooms.Housing(book)
    lessons = {}
    for key, each in book.resources.activities.items():
        fit = housing.fit(each)
        lessons[key] = Lesson(
            key,
            each.subject,
            teachers=each.teachers,
            groups=each.groups,
            length=each.length,
            students=each.students,
            rooms=fit.rooms,
            room_optional=fit.optional,
            tags=each.tags,
            note=each.note,
        )
    return lessons


def _problem(book: Rulebook, lessons: dict[int, Lesson], name: str) -> Problem:
    resources = book.resources
    if resources.rooms:
        seats = Rule(max(book.rules, default=0) + 1, Kind.SEATS)
        book.rules[seats.id] = seats
    return Problem(
        replace(resources.calendar, breaks=frozenset(book.breaks)),
        name,
        resources.teachers,
        resources.groups,
        resources.buildings,
        resources.rooms,
        lessons,
        book.rules,
        book.pins,
        long_names=resources.long_names,
    )


def _locked(problem: Problem) -> Timetable:
    """The pins that leave nothing to choose. A lesson that may go without a room is taken to have
    none only if the file is a whole timetable; otherwise the solver looks for one."""
    settled, roomless = {}, {}
    for key, pin in problem.pins.items():
        lesson, at = problem.lessons[key], Placement(pin.day, pin.period, 0, pin.room)
        if pin.room is not None or lesson.rooms == ():
            settled[key] = at
        elif lesson.room_optional:
            roomless[key] = at
    return settled | roomless if len(settled) + len(roomless) == len(problem.lessons) else settled
