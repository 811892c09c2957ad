"""Sheets that are versions of one timetable: they give the same people different weeks."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations

from solver.text.language import _
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.timetable.choosing import leave_out
from storage.formats.sheets.timetable.entries import Entry, Gathering

_FEWEST = 5  # lessons of a sheet
_MOST_SHEETS = 30  # of one owner; more are the weeks of a term
_Own = Mapping[Sheet, Sequence[Entry]]


def settle_versions(gathering: Gathering) -> None:
    """Read together, they would double everyone's lessons."""
    own: dict[Sheet, list[Entry]] = defaultdict(list)
    for entry in (one for one in gathering.entries if one.is_placed and not one.verbatim):
        own[entry.table.sheet].append(entry)
    rivals = _rivals(own)
    if not rivals:
        return
    sheets = [one for one in own if one in rivals]
    kept = {"first": _apart(sheets, rivals), "last": _apart(sheets[::-1], rivals)}
    answers = [
        Answer(key, _("only {sheets}").format(sheets=_named([s for s in sheets if s in found])))
        for key, found in kept.items()
    ]
    if all(len(found) == 1 for found in rivals.values()):
        answers.append(Answer("turns", _("the first is for odd weeks, and the other for even")))
    question = Question(
        "versions",
        _("Some sheets give the same groups or teachers different timetables. Which are read?"),
        [*answers, Answer("all", _("all of them, together"))],
        [one.place() for one in sheets],
        guessable=False,
    )
    answer = gathering.report.ask(question)
    if answer == "turns":
        for sheet in sheets:
            for entry in own[sheet]:
                is_odd = sheet in kept["first"]
                entry.weeks = frozenset(w for w in entry.weeks if w % 2 == is_odd) or entry.weeks
    elif answer in kept:
        _leave_out(set(sheets) - kept[answer], gathering)


def _rivals(own: _Own) -> dict[Sheet, set[Sheet]]:
    """For each sheet, those that are other versions of it."""
    by_owner: dict[str, dict[Sheet, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for sheet, entries in own.items():
        for entry in entries if len(entries) >= _FEWEST else ():
            for name in {name for name, _part in entry.groups} or entry.teachers:
                by_owner[name][sheet].append(entry)
    sizes = Counter[Sheet]()
    differing = Counter[tuple[Sheet, Sheet]]()
    for name, sheets in by_owner.items():
        sizes.update(sheets.keys())
        for one, other in combinations(sheets, 2) if len(sheets) <= _MOST_SHEETS else ():
            differing[one, other] += _are_versions(name, sheets[one], sheets[other])
    found: dict[Sheet, set[Sheet]] = defaultdict(set)
    for (one, other), count in differing.items():
        if count * 2 > min(sizes[one], sizes[other]):
            found[one].add(other)
            found[other].add(one)
    return found


def _are_versions(name: str, one: Sequence[Entry], other: Sequence[Entry]) -> bool:
    """Of one owner's lessons. A copy is none, nor is a sheet of other days or weeks."""

    def are_alike(said: Callable[[Entry], Iterable[object]], share: float = 0.5) -> bool:
        first, second = ({part for entry in own for part in said(entry)} for own in (one, other))
        return len(first & second) > share * max(len(first), len(second))

    first, second = ({(o.day, o.period, letters(o.subject)) for o in own} for own in (one, other))
    if first <= second or second <= first or min(len(one), len(other)) < _FEWEST:
        return False
    # Each year may have a group "1", but only one has "ФТ-101".
    is_unique = is_code(name) and re.search(r"\d\d", name) is not None
    is_the_same = are_alike(lambda entry: [letters(entry.subject)], 0.8)
    clashes = {own[:2] for own in first - second} & {own[:2] for own in second - first}
    is_the_same |= is_unique and len(clashes) >= _FEWEST
    return is_the_same and are_alike(lambda o: o.weeks) and are_alike(lambda o: [o.day])


def _apart(sheets: Iterable[Sheet], rivals: Mapping[Sheet, set[Sheet]]) -> set[Sheet]:
    kept: set[Sheet] = set()
    for sheet in sheets:
        kept.update([sheet] * kept.isdisjoint(rivals[sheet]))
    return kept


def _named(sheets: Sequence[Sheet]) -> str:
    return ", ".join(f"“{one.name or one.file}”" for one in sheets[:4]) + "…" * bool(sheets[4:])


def _leave_out(sheets: set[Sheet], gathering: Gathering) -> None:
    tables = list({id(one.table): one.table for one in gathering.entries}.values())
    remark = _("Left out: it is another version of the timetable.")
    leave_out([one for one in tables if one.sheet in sheets], tables, remark, gathering.report)
    names = {(one.file, one.name) for one in sheets}
    gathering.lost = [place for place in gathering.lost if place[:2] not in names]
    gathering.entries = [one for one in gathering.entries if one.table.sheet not in sheets]
