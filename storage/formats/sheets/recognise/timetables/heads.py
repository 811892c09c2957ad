"""Which of the rows above a block of lessons names their owners, and which their subgroups."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from storage.formats.sheets.cells import owners
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.held import held
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import (
    Line,
    is_a_subgroup,
    is_weak,
    owner_by_cells,
    owner_named,
    share,
)

# A row that says something about each group, but does not name it.
_ASIDE = re.compile(
    r"(?i)курат|руковод|керівник|старост|тьютор|\bчел|кол-?во|количеств|числ[ое]|кількість|направлени"
    r"|специальн|спеціальн|профил|программ|\bкурс|форма обуч|смена|tutor|strength"
)
_WEEKS = re.compile(r"(?i)^(?!д)(?:\S+ )?(?:недел|тижд|тижн|week)")
_YEAR = re.compile(r"(?i)\W*(?:курс ?\d|\d ?курс)")
_SURE = 2.0


class Head(NamedTuple):
    """A row above the lessons."""

    corner: Sequence[str]  # what it says over the days and the pairs
    cells: Mapping[int, str]  # and over each column of lessons
    is_hidden: bool

    @property
    def names(self) -> list[str]:
        return [cell for cell in self.cells.values() if not field_of(cell)]


class Heads:
    """`leads` are the columns of lessons, and `body` some of the rows of their block."""

    def __init__(
        self, heads: Mapping[int, Head], leads: Sequence[int], body: Sequence[Line]
    ) -> None:
        self._heads, self._leads = heads, leads
        self._body = [{at: one[at] for at in leads if len(one.get(at, "")) > 5} for one in body]
        full = {row: one for row, one in heads.items() if len(one.names) * 3 >= len(leads)}
        self._full = {row: one for row, one in full.items() if not _names_weeks(one)}
        self._scores = {row: _score(one) for row, one in self._full.items()}
        self.ranked = sorted(self._full, key=self._rank, reverse=True)

    def owner_rows(
        self, told: tuple[int, str] | None, earlier: Collection[str]
    ) -> tuple[dict[int, str], bool]:
        """The rows with their fields, and whether those are sure.

        The dispatcher may have `told` the owners' row, and `earlier` blocks have such owners.
        """
        if told:
            return self._with_neighbours(*told, True) if told[0] in self._heads else {}, True
        if not self.ranked:
            return {}, True
        full, row = self._full, self.ranked[0]
        score, field = self._scores[row]
        is_worded = score < _SURE and not is_weak(full[row].names)
        if is_worded and row + 1 in full and _is_half_a_name(full[row + 1], full[row]):
            row += 1  # the numbers under a programme are its groups'
        # Of a group's row and its subgroups', both of which look like names, the upper is theirs.
        row = next((up for up in full if up < row and _are_named_parts(full[row], full[up])), row)
        names = full[row].names
        is_a_title = len(set(names)) == 1 and len(names[0]) >= 20
        if len(set(names)) == 1 and _YEAR.fullmatch(names[0]):
            return {}, True
        # Any headings will do where the columns cannot all be one owner's.
        is_needed = self._crowding() > self._crowding(row) + 0.3
        if score < _SURE and (is_a_title or (score < 0 and not (is_weak(names) or is_needed))):
            return {}, True
        if earlier and field not in earlier:
            return (self._with_neighbours(row, min(earlier)) if is_needed else {}), True
        return self._with_neighbours(row, field), score >= _SURE

    def _rank(self, row: int) -> tuple[float, int]:
        filled = len(self._full[row].names) / len(self._leads) - self._full[row].is_hidden
        return round(self._scores[row][0] + filled - max(0, self._crowding(row) - 0.2), 1), row

    def _crowding(self, *rows: int) -> float:
        """The share of lessons that would be at once with another, if these rows named owners."""
        names: dict[int, tuple[str, ...]] = {}
        name = ("",) * len(rows)
        for at in self._leads:
            own = (self._heads[row].cells.get(at) for row in rows)
            name = names[at] = tuple(cell or was for cell, was in zip(own, name, strict=True))
        lessons = [{(names[at], cell) for at, cell in line.items()} for line in self._body]
        crowded = sum(len(own) - len({name for name, _cell in own}) for own in lessons)
        return crowded / (sum(map(len, lessons)) or 1)

    def _with_neighbours(self, row: int, field: str, is_told: bool = False) -> dict[int, str]:
        """The owners' row, the rest of their names, and their subgroups or weeks."""
        heads, found = self._heads, {row: field}
        for low in (one for one in heads if one > row and heads[one].names):
            if _names_weeks(heads[low]) and _is_split(heads[low], heads[row]):
                found[low] = "weeks"
            elif _are_parts(heads[low], heads[row]) and field == "group":
                found[low] = "subgroup"
        near = (one for one in (row - 1, row + 1) if one in heads and one not in found)
        others = [one for one in near if _alternate(heads[row], heads[one])]
        return found | dict.fromkeys(others or self._first_half(row, is_told), field)

    def _first_half(self, row: int, is_told: bool) -> list[int]:
        """A name that comes again over other lessons needs a higher row, such as its year's."""
        full = self._full
        higher = [up for up in sorted(full, reverse=True) if up < row and row in full]
        halves = [up for up in higher if _is_half_a_name(full[row], full[up])]
        needed = [up for up in halves if self._crowding(row, up) < self._crowding(row) - 0.1]
        return (needed or [up for up in halves if up == row - 1 and not is_told])[:1]


def _score(head: Head) -> tuple[float, str]:
    """How much the row is like the owners', and whose names it has."""
    names = head.names
    corner = (cell for cell in head.corner if "груп" in cell.casefold() or not _ASIDE.search(cell))
    named = next(filter(None, map(owner_named, corner)), "")
    field = owner_by_cells(names) if not is_weak(names) else ""
    # A corner that names a field counts for much, and names shaped like groups' for more. Among
    # rows that are alike in those, the one whose cells differ most wins.
    score = 0.5 * len(set(names)) / len(names) + 2 * bool(named)
    score += {"group": 3.0, "teacher": 2.0, "rooms": 2.0, "": 0.0}[field]
    score += 0.5 * share(names, owners.names_a_group)
    is_aside = any(map(_ASIDE.search, head.corner)) or share(names, _ASIDE.search) > 0.5
    if share(names, is_a_subgroup) > 0.6 or (is_aside and not named and field != "group"):
        score -= 2.4 if field else 0.6
    score -= 0.3 * is_weak(names)
    if not field and _hide_groups(names):
        score = max(score, _SURE)
    return score, named or field or "group"


def _hide_groups(titles: Sequence[str]) -> bool:
    """Whether long titles differ in a name that is shaped like a group's."""
    names = [owners.owner("group", one) for one in set(titles)]
    are_named = all(owners.is_group(one.partition(",")[0]) and len(one) < 40 for one in names)
    return are_named and len(set(names)) == len(names) > 1


def _under(low: Head, up: Head) -> dict[str, set[str]]:
    found: dict[str, set[str]] = defaultdict(set)
    for at, cell in low.cells.items():
        if at in up.cells and not field_of(cell):
            found[up.cells[at]].add(cell)
    return found


def _are_named_parts(low: Head, up: Head) -> bool:
    under = _under(low, up).items()
    pairs = [(cell, owners.owner("group", name)) for name, own in under for cell in own]
    return bool(pairs) and sum(owners.is_a_part_of(*pair) for pair in pairs) * 2 > len(pairs)


def _are_parts(low: Head, up: Head) -> bool:
    """Counts of students are as short as subgroups' marks, but there is one for each group."""
    if share(low.names, is_a_subgroup) > 0.6 or _are_named_parts(low, up):
        return True
    are_marks = share(low.names, lambda cell: re.fullmatch(r"[1-6]|[iіI]{1,3}|[^\W\d]", cell)) > 0.8
    is_named = any(field_of(cell) == "subgroup" for cell in low.corner)
    return is_named or (are_marks and _is_split(low, up))


def _is_split(low: Head, up: Head) -> bool:
    return any(len(own) > 1 for own in _under(low, up).values())


def _names_weeks(head: Head) -> bool:
    """Its corner says so, unless that only heads a column; or else its cells do."""
    is_headed = any(field_of(cell) in ("day", "time", "period") for cell in head.corner)
    if any(map(_WEEKS.search, head.corner)) and not is_headed:
        return share(head.names, held) > 0.8
    return share(head.names, lambda cell: owners.titled("weeks", cell) and len(cell) < 30) > 0.8


def _is_half_a_name(head: Head, up: Head) -> bool:
    """Whether it takes the row above, such as a year's or a programme's, to tell them apart."""
    is_repeated = _is_split(up, head)
    is_bare = max(map(len, head.names)) == 1 and max(map(len, up.names)) < 40
    are_counts = share(up.names, lambda cell: re.fullmatch(r"\d\d", cell)) > 0.8
    is_a_name = max(map(len, up.names)) < 90 and not (are_counts and not _is_split(head, up))
    return is_a_name and (is_bare or (is_repeated and not any(map(is_code, head.names))))


def _alternate(head: Head, other: Head) -> bool:
    """Whether names stand a row higher in some columns than in others."""
    alone = [cell for at, cell in other.cells.items() if at not in head.cells]
    is_apart = all(head.cells.get(at, cell) == cell for at, cell in other.cells.items())
    return bool(alone) and is_apart and owner_by_cells(alone) != ""
