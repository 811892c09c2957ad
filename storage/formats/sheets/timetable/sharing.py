"""A cell that several lessons share: a subject over its teachers, or rooms beside two subjects."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.room_phrases import is_room


class Patch(NamedTuple):
    """A filled cell, merged or not."""

    row: int
    column: int
    rows: range
    lanes: Sequence[int]
    text: str


def apportioned(patches: Sequence[Patch]) -> Iterator[Patch]:
    """Of one slot's cells: a subject that is merged over several teachers is copied for each."""
    level: dict[int, list[Patch]] = defaultdict(list)
    for patch in patches:
        level[patch.row].append(patch)
    for patch in patches:
        is_wide = len(patch.lanes) > 1 and not people.people_within(patch.text[:300])
        lower = level.get(patch.rows.stop, ()) if is_wide and patch.row == patches[0].row else ()
        under = [one for one in lower if one.lanes and one.column in patch.lanes]
        named = [one for one in under if _is_a_teacher(one.text)]
        if len(named) < 2 or not all(one in named or is_room(one.text) for one in under):
            yield patch
            continue
        starts = [patch.column, *(one.column for one in named[1:])]
        for start, end in zip(starts, (*starts[1:], patch.lanes[-1] + 1), strict=True):
            yield patch._replace(column=start, lanes=[a for a in patch.lanes if start <= a < end])


def _is_a_teacher(text: str) -> bool:
    if people.people_within(text[:100]):
        return len(people.without_people(text)) < 5 or is_room(people.without_people(text))
    return 1 < len(text.split()) < 5 and text.isascii() and people.is_maybe_a_person(text)


def pieces(text: str, field: str, count: int) -> Sequence[str]:
    """One for each of `count` lessons side by side, if the text has as many. Some may be empty."""
    names = people.people_within(text) if field == "teacher" else ()
    found = (names, *(re.split(joint, text) for joint in (r"\n", ";", r"//?|\\", ",", " +")))
    kept = found[:-1] if field == "teacher" else found
    return next(([one.strip() for one in own] for own in kept if len(own) == count), ())
