"""The legend under or beside a grid, which says what its subjects' and teachers' codes mean."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.lessons import Said
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.cards import Card
from storage.formats.sheets.timetable.patches import Patches

_LONGEST_CODE = 14
_JOINT = re.compile(r"\s*[:=]\s*|\s+[-–—]\s*|\s*[-–—]\s+")
_KIND = re.compile(r"\s*\(([^\W\d](?:&[^\W\d])?|(?i:lab|theory))\)$")


class _Item(NamedTuple):
    row: int
    kind: str  # its first letters, if the item is for some kinds of lesson only
    name: str
    teachers: tuple[str, ...]


def by_legend(
    lessons: Mapping[Card, Sequence[Said]], patches: Patches, report: Report
) -> dict[Card, list[Said]]:
    """The lessons with their codes written out; none unless the sheet explains several codes."""
    said = [one for own in lessons.values() for one in own]
    used = (text for one in said for text in (one.subject, *one.teachers, *one.notes))
    codes = {_key(text) for text in used if _is_a_code(text)} - {""}
    outside = _outside(patches)
    items: dict[str, list[_Item]] = defaultdict(list)
    for row, cells in outside.items():
        for code, item in _items(row, list(cells.values()), codes):
            items[code].append(item)
    if len(items) < 2:
        return {}
    rows = {item.row for own in items.values() for item in own}
    for _gap, run in groupby(enumerate(outside), lambda one: one[1] - one[0]):
        own = [row for _number, row in run]
        for row in own if rows.intersection(own) else ():
            for at in outside[row]:
                report.marks.cell(patches.table.sheet, row, at, Mark.TITLE)
    headings = sorted(patches.frame.heading_rows)
    return {
        card: [_written_out(one, items, _block(card.rows.start, headings)) for one in own]
        for card, own in lessons.items()
    }


def _is_a_code(text: str) -> bool:
    is_worded = re.search(r"[a-zа-я]{4}", text) or people.people_within(text)
    return len(text) <= _LONGEST_CODE and not is_worded


def _key(text: str) -> str:
    return letters(_KIND.sub("", text))


def _outside(patches: Patches) -> dict[int, dict[int, str]]:
    frame, inside = patches.frame, set(patches.frame.rows)
    last = max((*frame.lanes, *frame.attributes, *frame.heading_columns), default=0)
    lines = (
        (row, {at: c for at, c in enumerate(cells) if c and (row not in inside or at > last)})
        for row, cells in enumerate(patches.table.sheet.rows)
        if frame.heading_rows.get(row, "heading") == "heading"
    )
    return {row: line for row, line in lines if line}


def _items(row: int, cells: Sequence[str], codes: Collection[str]) -> Iterator[tuple[str, _Item]]:
    """A row has one item, or one from each code on, or else one to a cell."""
    split = [[one for one in _JOINT.split(cell[:300]) if one] for cell in cells]
    pieces = [one for own in split for one in own]
    starts = [at for at, one in enumerate(pieces) if _key(one) in codes and len(one) < 20]
    if len(starts) == 1 and not all(own[1:] for own in split):
        runs = [[pieces[starts[0]], *pieces[: starts[0]], *pieces[starts[0] + 1 :]]]
    elif starts and not all(own[1:] for own in split):
        runs = [pieces[at:end] for at, end in zip(starts, (*starts[1:], len(pieces)), strict=True)]
    else:
        runs = split if all(own[1:] for own in split) else [pieces]
    for run in runs:
        teachers = tuple(name for one in run[1:] for name in _teachers(one))
        worded = [one for one in run if re.search(r"[^\W\d]{4}", one) and not _teachers(one)]
        code = _key(run[0]) if _key(run[0]) in codes else ""
        name = max((one for one in worded if _key(one) != code), key=len, default="")
        code = code or next((one for one in _initials(_KIND.sub("", name)) if one in codes), "")
        kind = _KIND.search(run[0]) or _KIND.search(name)
        if code and (name or teachers):
            yield code, _Item(row, letters(kind[1]) if kind else "", _KIND.sub("", name), teachers)


def _teachers(text: str) -> tuple[str, ...]:
    named = [one.strip() for one in re.split(r"[,;/&\n]", text) if one.strip()]
    is_titled = re.match(r"(?i)(?:dr|mr|mrs|ms|prof|er)\b", text)
    return tuple(named) if is_titled else people.people_within(text)


def _initials(name: str) -> Iterator[str]:
    words = re.findall(r"[^\W\d]+", name)
    for own in (words, [one for one in words if len(one) > 3 or one.isupper()]):
        yield letters("".join(one[0] for one in own)) * (len(own) > 1)


def _block(row: int, headings: Sequence[int]) -> range:
    """From a lesson's row to the next block's header."""
    return range(row, next((one for one in headings if one > row), 2**31))


def _written_out(said: Said, items: Mapping[str, Sequence[_Item]], block: range) -> Said:
    def explained(code: str) -> list[_Item]:
        own = items.get(_key(code), ())
        is_for_all = len({one[1:] for one in own}) == len({one.kind for one in own})
        return [one for one in own if one.row in block] or list(own) * is_for_all

    def named(code: str) -> tuple[str, ...]:
        return next((one.teachers or (one.name,) for one in explained(code)), ())

    notes = tuple(one for one in said.notes if not any(o.teachers for o in explained(one)))
    coded = (*said.teachers, *(one for one in said.notes if one not in notes))
    teachers = tuple(name for one in coded for name in named(one) or (one,))
    kind = _KIND.search(said.subject)
    letter = letters(said.kind or (kind[1] if kind else ""))[:1]
    own = sorted(explained(said.subject), key=lambda one: letter not in one.kind or not letter)
    if not own:
        return replace(said, teachers=teachers, notes=notes)
    subject, teachers = own[0].name or said.subject, teachers or own[0].teachers
    kept = said.kind or (kind[1] if kind and own[0].name else "")
    return replace(said, subject=subject, kind=kept, teachers=teachers, notes=notes)
