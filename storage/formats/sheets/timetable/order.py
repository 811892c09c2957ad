"""The order in which a timetable's cells give their fields, from the cells that are certain."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise

from storage.formats.sheets.cells.cutting import Order, Phrase, letters, shape
from storage.formats.sheets.cells.gaps import words_of
from storage.formats.sheets.cells.sorting import Sorted

_USUAL = 0.4  # of the certain lessons have a sort
_HABIT = 0.1  # of them have a joint or a kind
_FEWEST = 3  # lessons that show anything


def induce(cells: Sequence[Sorted]) -> Order:
    """A lesson is certain if its subject is all that its cell leaves to be guessed."""
    certain = [
        own
        for cell in cells
        for own in cell
        if sum(one.sort == "subject" for one in own) == 1
        if not any(one.sort == "note" for one in own)
    ]
    often = max(_FEWEST, _HABIT * len(certain))
    having = Counter(sort for own in certain for sort in {one.sort for one in own})
    usual = {sort for sort, count in having.items() if count >= max(_FEWEST, _USUAL * len(certain))}
    if len(usual) < 2:
        return Order()
    joints = Counter((a.sort, b.joint, b.sort) for own in certain for a, b in pairwise(own))
    habits = frozenset(joint for joint, count in joints.items() if count >= often)
    whole = [own for own in certain if usual <= {one.sort for one in own}]
    endings = _endings(cells) if ("subject", " ", "kind") not in habits else {}
    subjects = {_subject(own) for own in whole} - set(endings) | set(endings.values())
    kinds = Counter(one.text for own in certain for one in own if one.sort == "kind")
    shapes = Counter(shape(one.text) for own in certain for one in own if one.sort == "rooms")
    capitals = Counter(
        one.text.isupper() for own in certain for one in own if one.sort == "teacher"
    )
    return Order(
        _in_order(certain, usual),
        habits,
        frozenset(map(letters, subjects)),
        frozenset(word for one in subjects for word in words_of(one)),
        frozenset(kind for kind, count in kinds.items() if count >= often and _is_a_mark(kind)),
        frozenset(one for one, count in shapes.items() if count >= often and "9" in one),
        capitals[True] > capitals[False],
    )


def _subject(lesson: Sequence[Phrase]) -> str:
    return " ".join(one.text for one in lesson if one.sort == "subject")


def _is_a_mark(kind: str) -> bool:
    """Whether it cannot be a word of a subject, as `практика` can."""
    return re.fullmatch(r"[^\W\d]{1,4}\.|[^\W\d]/[^\W\d]", kind) is not None or (
        kind.isupper() and len(kind) < 4
    )


def _in_order(lessons: Sequence[Sequence[Phrase]], usual: set[str]) -> tuple[str, ...]:
    """Each sort stands after those that more often come before it."""
    before: Counter[tuple[str, str]] = Counter()
    for own in lessons:
        sorts = [sort for sort, _same in groupby(one.sort for one in own[:12])]
        before.update((a, b) for at, a in enumerate(sorts) for b in sorts[at + 1 :])
    rank = {b: sum(before[a, b] > before[b, a] for a in usual) for b in usual}
    return tuple(sorted(usual, key=lambda sort: (rank[sort], sort)))


def _endings(cells: Sequence[Sorted]) -> dict[str, str]:
    """Subjects that always end in capitals which only look like a kind, as `Инженерия ПЗ` does."""
    after: dict[str, set[str]] = defaultdict(set)
    for own in (own for cell in cells for own in cell):
        pairs = (
            b for a, b in pairwise(own) if (a.sort, b.joint, b.sort) == ("subject", " ", "kind")
        )
        after[_subject(own)].add(next((one.text for one in pairs), ""))
    marks = {kind for own in after.values() if len(own) > 1 for kind in own}
    lone = ((subject, *own) for subject, own in after.items() if len(own) == 1)
    return {
        subject: f"{subject} {kind}"
        for subject, kind in lone
        if kind.isupper() and 1 < len(kind) < 4 and kind not in marks
    }
