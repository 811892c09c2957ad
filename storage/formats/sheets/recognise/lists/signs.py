"""Signs that a cell, a heading or a column of a list says when a lesson is."""

import re
from collections.abc import Mapping, Sequence

from solver.model.teaching import teaching
from storage.formats.sheets.cells import meetings as cells
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.day_codes import day_codes, day_words
from storage.formats.sheets.cells.held import date_within, held
from storage.formats.sheets.cells.meetings import Notation
from storage.formats.sheets.cells.weekdays import weekday, weekdays
from storage.formats.sheets.recognise.columns import Column
from storage.formats.sheets.recognise.lists.evidence import field_named, said_share

TIMES = ("period", "time", "start", "end")
_MAY_BE_JOINT = re.compile(r"[^\W\d]{0,13}(?:[ ,./&-]{1,2}[^\W\d]{1,9}){0,5}[ ,.:]{0,2}[\d(\[]")
HEADED, UNHEADED = 0.6, 0.8  # of a column's cells, which must be understood


def says_when(cell: str) -> bool:
    has_both = len(cell) > 1 and cells.meetings(cell, Notation())
    return bool(cell) and bool(weekdays(cell) or bell(cell) or date_within(cell) or has_both)


def names_weeks(cell: str) -> bool:
    """Each subgroup may have its own, as in `odd/even`."""
    return bool(held(cell)) or any(held(one) for one in cell.split("/") if one)


def day_columns(headings: Mapping[int, str]) -> dict[int, int]:
    """The day that each of some headings names, if most days of a week have one."""
    headings = {at: one for at, one in headings.items() if len(one) < 25}
    found = {at: days[0] for at, one in headings.items() if len(days := weekdays(one)) == 1}
    for at, heading in headings.items():  # such as "Mon start" and "monday_time"
        named = {weekday(word) for word in day_words(heading)[:2] if len(word) > 2} - {None}
        if len(named) == 1 and (day := named.pop()) is not None:
            found[at] = day
    short = {at: words[0] for at, one in headings.items() if len(words := day_words(one)) == 1}
    short = {at: word for at, word in short.items() if len(word) < 4}
    if len(found) < len(short) and len(set(short.values())) > 4:
        code = next(iter(day_codes(short.values())), ())
        found = {at: code.index(word) for at, word in short.items() if word in code} or found
    return found if len(set(found.values())) > 3 else {}


def notation_in(column: Column) -> Notation:
    return cells.notation_of(column.values)


def has_an_end(cell: str) -> bool:
    return any(one.end for one in cells.bells(cell, Notation(hours=True)))


def is_the_end_of(later: Column, column: Column) -> bool:
    notation = cells.notation_of(column.values + later.values)
    gaps = []
    for both in zip(column.cells, later.cells, strict=True):
        first, last = (next(iter(cells.bells(cell, notation)), None) for cell in both)
        if first and last and first.start and last.start:
            gaps.append(0 < (last.start - first.start) % 720 <= 6 * 60)
        elif first and last and first.first and last.first:
            gaps.append(0 <= last.first - first.first <= 5)
    return sum(gaps) >= 0.9 * len(gaps) > 0


def is_joint(column: Column) -> bool:
    """Whether its cells have days with their times. A room such as `F101` or `M2` has neither."""
    field = field_named(column)
    is_open = field in ("", "day", "date", *TIMES) or teaching(column.heading.text)
    if not is_open or column.is_numeric:
        return False
    if (
        said_share(column, lambda cell: _MAY_BE_JOINT.match(cell) and not date_within(cell))
        < HEADED
    ):
        return False
    notation = cells.notation_of(column.values, next(iter(cells.codes_of(column.values)), ()))
    if said_share(column, lambda cell: cells.meetings(cell, notation)) < UNHEADED:
        return False
    found = [one for cell in column.values for one in cells.meetings(cell, notation)]
    is_timed = sum(bool(one.bell and one.bell.end) for one in found) * 2 > len(found)
    return is_timed or len({one.day for one in found}) > (1 if field else 3)


def restates(joint: Column, other: Column) -> bool:
    """Whether it only says again what another column does."""

    def days(cell: str) -> set[int | None]:
        return {one.day for one in cells.meetings(cell, Notation())} or {*weekdays(cell)}

    both = [own for own in zip(joint.cells, other.cells, strict=True) if all(own)]
    same = sum(days(one) >= days(second) for one, second in both)
    return same > 0.9 * len(both) and len(both) > 0.9 * other.count


def without_copies(columns: Sequence[Column]) -> list[Column]:
    """Of columns with the same cells, the one with a known heading."""
    found: dict[tuple[str, ...], Column] = {}
    for one in sorted(columns, key=lambda one: not field_named(one)):
        is_own = field_named(one) or len(one.cells) < 5
        found.setdefault((field_named(one), *one.cells) if is_own else ("", *one.cells), one)
    named = {key[1:] for key in found if key[0]}
    own = (one for key, one in found.items() if key[0] or key[1:] not in named)
    return sorted(own, key=lambda one: one.at)
