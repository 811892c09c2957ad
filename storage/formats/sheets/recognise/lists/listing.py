"""A table read as a list of lessons: the likeliest fields for all of its columns together."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from storage.formats.sheets.cells import meetings
from storage.formats.sheets.cells.meetings import Notation
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.header import Header
from storage.formats.sheets.recognise.lists.evidence import (
    Traits,
    as_subject,
    beside,
    by_heading,
    field_named,
    said_share,
)
from storage.formats.sheets.recognise.lists.signs import day_columns
from storage.formats.sheets.recognise.lists.when import When
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.sequences import is_a_date, is_a_time

_SEARCHED_ROWS = 40
_MOST_COLUMNS = 80
_RIVALS = 3  # columns that are tried for each field
_LEAST = -2.0  # the weight below which a column is not even offered


class Casting(NamedTuple):
    """One way to give the fields their columns."""

    weight: float
    columns: dict[str, Column]  # by field


class Choice(NamedTuple):
    """A field's column, or None, and how far the best casting with it trails the best of all."""

    column: Column | None
    behind: float


class Listing:
    """`given` has the columns that the dispatcher has named, by field."""

    def __init__(
        self,
        columns: Columns,
        given: Mapping[str, Sequence[int]] | None = None,
    ) -> None:
        self.columns, self._given = columns, given or {}
        self.when = When(columns)

    def choices(self, field: str) -> list[Choice]:
        """The likeliest first."""
        found: dict[Column | None, float] = {}
        for one in self._castings:
            found.setdefault(one.columns.get(field), self._castings[0].weight - one.weight)
        return [Choice(*one) for one in found.items()]

    @property
    def best(self) -> dict[str, Column]:
        return self._castings[0].columns if self._castings else {}

    @cached_property
    def traits(self) -> dict[Column, Traits]:
        taken = {at for own in self._given.values() for at in own}
        taken |= {
            o.at for field, own in self.when.found.items() if field not in self._given for o in own
        }
        own = (one for one in self.columns if one.count and one.at not in taken)
        return {one: Traits(one, self.slots) for one in islice(own, _MOST_COLUMNS)}

    @cached_property
    def slots(self) -> list[Hashable]:
        """For each row: when it meets, as it is written; None if it does not say."""
        own = self.when.columns
        own += [one for one in self.columns if own and field_named(one) == "weeks"]
        rows = (
            zip(*(one.cells for one in own), strict=True) if own else [()] * len(self.columns.rows)
        )
        return [None if all(map(meetings.is_unset, row)) else row for row in rows]

    @cached_property
    def _castings(self) -> list[Casting]:
        """What the other columns are depends on which is the subject, so each rival is tried."""
        traits = list(self.traits.values())
        if given := self._given.get("subject"):
            subjects = {self.columns.all[given[0]]: 0.0}
        else:
            subjects = _rivals({one.column: as_subject(one, traits) for one in traits})
        found: list[Casting] = []
        for subject, weight in subjects.items():
            weights = {
                one.column: beside(one, subject, traits)
                for one in traits
                if one.column is not subject
            }
            fields = [one for one in next(iter(weights.values()), {}) if self._is_open(one)]
            rivals = [(f, _rivals({one: own[f] for one, own in weights.items()})) for f in fields]
            found += _cast(rivals, Casting(weight, {"subject": subject}))
        return sorted(found, key=lambda one: -one.weight)

    def _is_open(self, field: str) -> bool:
        """A field whose own column is empty is nowhere else."""
        headed = [one for one in self.columns if by_heading(one, field) > 4]
        return field not in self._given and (
            not headed or any(said_share(one, bool) for one in headed)
        )

    @cached_property
    def subject_weight(self) -> float:
        subject = self.best.get("subject")
        own = self.traits.get(subject) if subject else None
        return as_subject(own, list(self.traits.values())) if own else _LEAST


def _rivals(weights: Mapping[Column, float]) -> dict[Column, float]:
    ranked = sorted(weights, key=lambda one: -weights[one])[:_RIVALS]
    return {one: weights[one] for one in ranked if weights[one] > _LEAST}


def _cast(
    rivals: Sequence[tuple[str, Mapping[Column, float]]], begun: Casting
) -> Iterator[Casting]:
    """Every way to give each field one of its rivals, or none."""
    if not rivals:
        yield begun
        return
    field, own = rivals[0]
    for column, weight in own.items():
        if column not in begun.columns.values():
            yield from _cast(
                rivals[1:], Casting(begun.weight + weight, begun.columns | {field: column})
            )
    yield from _cast(rivals[1:], begun)


def find_header(sheet: Sheet) -> Header | None:
    """The row that names most fields, or else the full one above the first day or time."""
    rows = list(islice((row for row, cells in enumerate(sheet.rows) if any(cells)), _SEARCHED_ROWS))
    cells = {row: [cell for cell in sheet.rows[row][:_MOST_COLUMNS] if cell] for row in rows}
    named = {row: len(set(map(field_of, cells[row])) - {""}) for row in rows}
    named |= {row: named[row] + 2 for row in rows if day_columns(dict(enumerate(cells[row])))}
    best = max(rows, key=named.__getitem__)
    is_a_record = named[best] * 2 < len(cells[best]) and 0 < sum(map(is_a_time, cells[best])) < 3
    if named[best] >= 2 and not is_a_record:
        merges = (sheet.merge_at(best, at) for at in range(len(sheet.rows[best])))
        end = max((merge[2] for merge in merges if merge), default=best) + 1
        under = cells[end] if named.get(end, 0) >= 2 else ()
        is_lower = bool(under) and not any(letter.isdigit() for cell in under for letter in cell)
        return Header(best, min(end + is_lower, best + 4, len(sheet.rows)))
    first = next((r for r in rows if cells[r][1:] and any(map(_is_of_a_record, cells[r]))), None)
    if first is None:
        return None
    for row in reversed(rows[: rows.index(first)]):
        if _outline(cells[row]) == _outline(cells[first]) and any(
            _outline(cells[row])
        ):  # a record whose day is one letter
            first = row
            continue
        is_worded = sum(not any(map(str.isdigit, cell)) for cell in cells[row]) * 2 > len(
            cells[row]
        )
        if is_worded and len(cells[row]) > max(2, 0.6 * len(cells[first])):
            return Header(row, row + 1)
    return Header(first, first)


def _outline(cells: Sequence[str]) -> list[bool]:
    return [any(map(str.isdigit, cell)) for cell in cells]


def _is_of_a_record(cell: str) -> bool:
    found = meetings.meetings(cell, Notation(hours=":" in cell)) if len(cell) > 3 else ()
    is_joint = any(one.bell and (one.bell.end or one.bell.first != one.bell.last) for one in found)
    is_a_day = len(cell) > 1 and weekday(cell) is not None
    return is_joint or is_a_day or is_a_time(cell) or is_a_date(cell)
