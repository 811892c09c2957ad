"""Entries as lessons: those that are one lesson are joined, and parallel ones told apart."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from solver.model.limits import MOST_PARTS
from solver.text.language import _
from storage.formats.sheets.cells.groups import Attending, Part
from storage.formats.sheets.cells.rooms import is_gym, platform
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.entries import Entry


def joined(entries: Sequence[Entry], report: Report) -> list[Entry]:
    """One teacher or room at one time with one subject is one lesson, whoever attends it."""
    alike: dict[Hashable, list[Entry]] = defaultdict(list)
    for number, entry in enumerate(entries):
        alike[_likeness(entry, number)].append(entry)
    found = [one for same in alike.values() for run in _together(same) for one in _by_weeks(run)]
    found = _with_joint_subjects(_with_teams(found), report)
    _make_whole(found)
    _part_parallels(found, report)
    return found


def _likeness(entry: Entry, number: int) -> Hashable:
    is_meeting = any(held.runs for held in entry.held)
    if not entry.is_placed or (entry.verbatim and not is_meeting):
        return number
    # With no teacher and no room, nothing shows that two groups sit together.
    is_shared = (entry.teachers or entry.rooms) and not entry.verbatim
    who = None if is_shared else entry.groups
    sections = entry.notes if not entry.groups and not entry.teachers else None
    what = plain(entry.subject), plain(entry.kind), frozenset(entry.teachers), _rooms(entry)
    return entry.day, entry.period, entry.length, what, who, sections


def _rooms(entry: Entry) -> frozenset[str]:
    return frozenset(map(plain, entry.rooms))


def _together(same: Sequence[Entry]) -> Iterator[list[Entry]]:
    """A grid's halves and a list's dates add up. Rows for different weeks stay apart."""
    if all(one.box is not None or len(one.weeks) == 1 for one in same):
        yield list(same)
        return
    runs: list[tuple[frozenset[int], list[Entry]]] = []
    for entry in same:
        met = [run for run in runs if run[0] & entry.weeks]
        runs = [run for run in runs if not run[0] & entry.weeks]
        weeks = entry.weeks.union(*(run[0] for run in met))
        members = met[0][1] if met else []
        members += [*(one for run in met[1:] for one in run[1]), entry]
        runs.append((weeks, members))
    yield from (run for _weeks, run in runs)


def _by_weeks(same: Sequence[Entry]) -> Iterator[Entry]:
    """A lesson for each set of students, in the weeks when just they attend."""
    if len(same) == 1:
        yield same[0]
        return
    attending: dict[int, dict[tuple[str, Part | None], None]] = defaultdict(dict)
    for entry in same:
        for week in entry.weeks:
            attending[week].update(dict.fromkeys(entry.groups))
    sets: dict[frozenset[tuple[str, Part | None]], list[int]] = defaultdict(list)
    for week, groups in sorted(attending.items()):
        sets[frozenset(groups)].append(week)
    for weeks in sets.values():
        own = [one for one in same if not one.weeks.isdisjoint(weeks)]
        yield _one_of(own, tuple(attending[weeks[0]]), frozenset(weeks))


def _one_of(same: Sequence[Entry], groups: Attending, weeks: frozenset[int]) -> Entry:
    whole = {name for name, part in groups if part is None}
    return replace(
        same[0],
        groups=tuple(one for one in groups if one[1] is None or one[0] not in whole),
        weeks=weeks,
        places=tuple(dict.fromkeys(place for one in same for place in one.places)),
        notes=tuple(dict.fromkeys(note for one in same for note in one.notes)),
        students=sum({one.groups: one.students for one in same}.values()),
    )


def _make_whole(entries: Sequence[Entry]) -> None:
    """A lesson that all the subgroups of a group attend is the whole group's."""
    own = [one for one in entries if not one.verbatim]
    known: dict[str, set[int]] = defaultdict(set)
    for name, part in (one for entry in own for one in entry.groups):
        known[name].update((part.number, *range(1, part.of + 1)) if part else ())
    for entry in own:
        parts: dict[str, set[int]] = defaultdict(set)
        for name, part in entry.groups:
            parts[name].update([part.number] if part and part.number else ())
        whole = {name for name, found in parts.items() if len(found) > 1 and found >= known[name]}
        attending = ((name, None if name in whole else part) for name, part in entry.groups)
        entry.groups = tuple(dict.fromkeys(attending))


def _with_teams(entries: Sequence[Entry]) -> list[Entry]:
    """Teachers who have one group in one room for one subject teach it together."""
    alike: dict[Hashable, list[Entry]] = defaultdict(list)
    for number, one in enumerate(entries):
        is_housed = one.rooms and not any(is_gym(r) or platform(r) is not None for r in one.rooms)
        what = plain(one.subject), plain(one.kind), frozenset(name for name, _part in one.groups)
        key = one.day, one.period, one.length, one.weeks, _rooms(one), what
        alike[key if one.is_placed and is_housed and not one.verbatim else number].append(one)
    found = []
    for same in alike.values():
        groups = tuple(dict.fromkeys(own for one in same for own in one.groups))
        found.append(_one_of(same, groups, same[0].weeks) if same[1:] else same[0])
        found[-1].teachers = tuple(dict.fromkeys(name for one in same for name in one.teachers))
    return found


def _with_joint_subjects(entries: Sequence[Entry], report: Report) -> list[Entry]:
    """A course that two programmes know by different names is taught once."""
    alike: dict[Hashable, list[Entry]] = defaultdict(list)
    for number, one in enumerate(entries):
        is_known = one.is_placed and one.teachers and one.rooms and not one.verbatim
        key = one.day, one.period, one.length, one.weeks, frozenset(one.teachers), _rooms(one)
        alike[key if is_known else number].append(one)
    joint = {
        key: same
        for key, same in alike.items()
        if len(same) > 1
        and len({name for one in same for name, _part in one.groups})
        == sum(len(one.groups) for one in same)
    }
    question = Question(
        "joint",
        _("Some lessons have one teacher, room and time, but different subjects. Are they one?"),
        [Answer("one", _("they are one lesson under two names")), Answer("clash", _("they clash"))],
        [one.places[0] for same in joint.values() for one in same],
    )
    if not joint or report.ask(question) == "clash":
        return list(entries)
    for own_key, same in joint.items():
        lesson = _one_of(same, tuple(own for one in same for own in one.groups), same[0].weeks)
        others = [one for one in same if one.subject != lesson.subject]
        lesson.aliases = tuple((name, one.subject) for one in others for name, _part in one.groups)
        lesson.notes += tuple(dict.fromkeys(one.subject for one in others if not one.groups))
        alike[own_key] = [lesson]
    return [one for same in alike.values() for one in same]


def _part_parallels(entries: Sequence[Entry], report: Report) -> None:
    """Lessons that a whole group seems to have at once may be those of its subgroups."""
    texts = {
        "parallel": _("Some groups have one subject with several teachers or rooms at once. Why?"),
        "electives": _("Some cells of one group hold several subjects at once. Why?"),
    }
    answers = [
        Answer("subgroups", _("the group is split between them")),
        Answer("clash", _("they clash")),
    ]
    for key, text in texts.items():
        beside: dict[tuple[str, Hashable], list[Entry]] = defaultdict(list)
        for entry in (one for one in entries if one.is_placed and not one.verbatim):
            if key == "parallel" or entry.box is not None:
                tie = plain(entry.subject) if key == "parallel" else entry.box
                for name in (name for name, part in entry.groups if part is None):
                    beside[name, (entry.day, entry.period, tie)].append(entry)
        splits = [(own, parts) for own, same in beside.items() if (parts := _parts(same))]
        places = [entry.places[0] for _own, parts in splits for entry, _part in parts]
        # If most subjects share their cells, the cells are more likely several groups'.
        is_likely = key == "parallel" or len(places) <= max(6, len(entries) / 2)
        question = Question(key, text, answers, places, guessable=is_likely)
        report.traces += len(places) * (key == "electives")  # a misread cell gives the same
        if splits and report.ask(question) == "subgroups":
            for own, parts in splits:
                for entry, part in parts:
                    entry.groups = tuple(
                        (name, part if name == own[0] else was) for name, was in entry.groups
                    )


def _parts(same: Sequence[Entry]) -> list[tuple[Entry, Part]]:
    """A subgroup for each of the lessons that share a week with another."""
    if not 1 < len(same) <= MOST_PARTS:
        return []
    met = [one for one in same if any(one is not o and one.weeks & o.weeks for o in same)]
    taken: list[set[int]] = []
    numbers = []
    for entry in met:
        free = next((n for n, weeks in enumerate(taken) if not weeks & entry.weeks), len(taken))
        taken[free : free + 1] = [set(entry.weeks).union(*taken[free : free + 1])]
        numbers.append(free + 1)
    return [(entry, Part(number, len(taken))) for entry, number in zip(met, numbers, strict=True)]
