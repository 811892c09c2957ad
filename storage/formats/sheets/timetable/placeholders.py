"""Names in a list's teachers or rooms that stand for none: `SIN ASIGNAR`, `New teacher`, `000`.

No list of such words can be whole. They are known by having many lessons at once, all week.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from math import inf

from solver.text.language import _
from storage.formats.sheets.cells.rooms import is_gym, platform
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.entries import Entry

_CROWD = 3  # meetings at once
_FEWEST = 8  # lessons in such crowds
_MOST_NAMES = 0.05  # of all; more show that the sheet is misread


def drop_placeholders(entries: Sequence[Entry], report: Report) -> None:
    """Such a name stays as a note."""
    listed = [one for one in entries if not one.verbatim]
    for name, own in _crowded(listed, lambda one: one.teachers):
        for entry in own if _is_nobody(name, own, report) else ():
            entry.teachers = tuple(one for one in entry.teachers if one != name)
            entry.notes += (name,)
    for name, own in _crowded(listed, lambda one: one.rooms):
        is_shared = is_gym(name) or platform(name) is not None
        for entry in own if not is_shared and _is_nobody(name, own, report) else ():
            entry.rooms = tuple(one for one in entry.rooms if one != name)
            entry.notes += (name,)


def _crowded(
    entries: Sequence[Entry], names: Callable[[Entry], Sequence[str]]
) -> Iterator[tuple[str, list[Entry]]]:
    uses: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        for name in names(entry):
            uses[name].append(entry)
    found = [name for name, own in uses.items() if len(own) >= _FEWEST and _is_crowded(own)]
    subjects = {name: len({one.subject for one in own}) for name, own in uses.items()}
    # Someone who supervises several projects at once still has no more subjects than others.
    most = max((count for name, count in subjects.items() if name not in found), default=inf)
    if len(found) <= max(1, _MOST_NAMES * len(uses)):
        yield from ((name, uses[name]) for name in found if subjects[name] > 1.5 * most)


def _is_crowded(own: Sequence[Entry]) -> bool:
    """Courses that are taught together have one teacher and one room, and so are no crowd."""
    slots: dict[Hashable, list[Entry]] = defaultdict(list)
    for entry in (one for one in own if one.bells and one.day is not None):
        slots[entry.day, entry.bells[0].first, entry.bells[0].start, entry.held].append(entry)
    crowded = sum(
        len(found) for found in slots.values() if len(set(map(_meeting, found))) >= _CROWD
    )
    return crowded >= max(_FEWEST, sum(map(len, slots.values())) / 3)


def _meeting(entry: Entry) -> Hashable:
    is_told = entry.teachers and entry.rooms and not entry.groups
    return (entry.teachers, entry.rooms) if is_told else entry.subject


def _is_nobody(name: str, own: Sequence[Entry], report: Report) -> bool:
    text = _("“{name}” has many lessons at once. Does it only say that none is assigned?")
    answers = [Answer(YES, _("yes: keep it as a note")), Answer(NO, _("no: the lessons clash"))]
    if re.search(r"\d\d", name.lstrip("0")):  # it is as likely a hall that classes share
        answers.reverse()
    places = [one.places[0] for one in own]
    return report.ask(Question(f"nobody:{name}", text.format(name=name), answers, places)) == YES
