"""The columns of a load that hold the hours of one kind of lesson each."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from statistics import median

from solver.model.teaching import Teaching, teaching
from storage.formats.sheets.cells.text import is_nought, words
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.arithmetic import addends_after, has_a_total
from storage.formats.sheets.recognise.columns import NEARLY_ALL, Column, Columns
from storage.formats.sheets.recognise.headings import (
    ROOM,
    TEACHER,
    TOTAL,
    spaced,
)
from storage.formats.sheets.recognise.outlines import is_a_lesson
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_FEW_ROWS = 0.15  # of those that have hours
_LEAST_HOURS = 8  # of a usual row in a term
_ABOUT_ELSE = re.compile(
    rf"\b(?:{TEACHER}|{ROOM}|фио|capacity|size|duration"
    r"|(?<!на )(?:под)?групп|гр$|потоков|students|assigned)\b"
)


def kind_columns(numeric: Sequence[Column]) -> list[Column]:
    found = [one for one in numeric if topics.kind_of(one) and not _is_about_else(one)]
    lettered = {one.at: one for one in numeric if topics.is_a_letter(one) and one not in found}
    beside = lettered.keys() | {one.at for one in found}
    found += [one for at, one in lettered.items() if beside & {at - 1, at + 1}]
    # Beside practical classes, a bare "практика" is work outside the university.
    names = {words(topics.kind_of(one)) for one in found if sort_of(one) is Teaching.PRACTICE}
    if any(name.startswith("пр") for name in names - {"практика"}):
        found = [one for one in found if words(topics.kind_of(one)) != "практика"]
    return sorted(found, key=lambda one: one.at)


def _is_about_else(column: Column) -> bool:
    return _ABOUT_ELSE.search(spaced(column.heading.text)) is not None


def sort_of(column: Column) -> Teaching | None:
    return teaching(topics.kind_of(column) or topics.spelt_out(column.heading.lines[-1]))


def settle_kinds_beside_hours(proposal: Proposal) -> None:
    """A row may list its classes: a kind and its hours, then another kind and its hours."""
    free = {one.at: one for one in proposal.free}
    kinds = [one for one in free.values() if one.kinds and _has_hours_beside(one, free)]
    if len(kinds) < 2 or not proposal.settled.isdisjoint({"kind", *AMOUNTS}):
        return
    hours = [free[one.at + 1] for one in kinds]
    proposal.settle("hours", Guess([specs.spec_of(hours)], Confidence.LIKELY))
    if {at for one in proposal.of(*AMOUNTS) for at in one.columns} == {one.at for one in hours}:
        proposal.settle("kind", Guess([specs.spec_of(kinds)], Confidence.SURE))


def _has_hours_beside(column: Column, free: Mapping[int, Column]) -> bool:
    hours = free.get(column.at + 1)
    if hours is None or not hours.is_numeric or column.share(is_a_lesson) < 1:
        return False
    both = zip(column.cells, hours.cells, strict=True)
    return all(bool(kind) != is_nought(own) for kind, own in both)


def with_unknown_kinds(by_kind: Sequence[Column], proposal: Proposal) -> Guess | None:
    """One known kind that begins a sum stands beside kinds whose names are not known."""
    columns, parts = proposal.columns, list(by_kind)
    for one in columns.all[by_kind[0].at + 1 :] if len(by_kind) == 1 else ():
        if not one.is_numeric or teaching(one.heading.text):
            break
        if len(parts) > 1 and one.numbers and columns.is_a_sum(one):
            return Guess([specs.spec_of(parts), by_kind[0].spec], Confidence.UNSURE)
        parts.append(one)
    return None


def sets_of_kinds(by_kind: Sequence[Column], numeric: Sequence[Column], columns: Columns) -> Guess:
    """A form may give each kind twice: as planned for a group, and as reckoned for the teacher."""
    if len(set(map(topics.term_of, by_kind)) - {""}) > 1:
        by_kind = list(filter(topics.term_of, by_kind))
    met: Counter[object] = Counter()
    sets: dict[object, list[Column]] = defaultdict(list)
    for column in by_kind:
        name = words(topics.kind_of(column) or column.heading.lines[-1])
        share = topics.share_of(column)
        name = next(filter(teaching, name.split()), name)  # seminars are not practicals over again
        likeness = sort_of(column), name[:1], topics.term_of(column), share
        sets[met[likeness], len(share.split())].append(column)
        met[likeness] += 1
    filled = [one for one in sets.values() if any(column.count for column in one)]
    first = filled[0]
    unknown = [one for one in numeric if one not in by_kind and _is_unknown(one)]
    # The sheet's own total of the kinds tells whether another column is one of them.
    is_whole = first[1:] and has_a_total(first, columns)
    if added := [one for one in unknown if not is_whole and has_a_total([*first, one], columns)]:
        whole = specs.spec_of(sorted([*first, added[0]], key=lambda one: one.at))
        # Hours of self-study complete a total too, but every subject has those.
        is_rare = len(added[0].numbers) < NEARLY_ALL * len(added[0].cells)
        listed = [whole, *map(specs.spec_of, filled)]
        return Guess(
            listed, Confidence.LIKELY if is_rare and _are_pairs(added[0]) else Confidence.UNSURE
        )
    beside = [] if is_whole else addends_after(first[-1], first[0], columns)[:1]
    if (
        beside
        and beside[0] in unknown
        and len(beside[0].numbers) < NEARLY_ALL * len(beside[0].cells)
    ):
        return Guess(
            [specs.spec_of([*first, *beside]), *map(specs.spec_of, filled)], Confidence.UNSURE
        )
    if strays := [one for one in unknown if not is_whole and _is_a_stray(one, first)]:
        filled.insert(1, sorted([*first, *strays], key=lambda one: one.at))
    confidence = Confidence.SURE if len(filled) == 1 else Confidence.LIKELY
    if any(_has_more(one, first) for one in filled[1:]):
        confidence = Confidence.UNSURE
    return Guess([specs.spec_of(one) for one in filled], confidence)


def _is_unknown(column: Column) -> bool:
    is_known = column.field or any(map(teaching, column.heading.lines))
    return bool(column.numbers) and not (is_known or re.search(TOTAL, column.words))


def _are_pairs(column: Column) -> bool:
    """Hours that are reckoned by the student are odd or fractional as often as not."""
    whole = [value for value in column.numbers if value % 2 == 0 or value in (1, 3, 15, 17)]
    return len(whole) >= NEARLY_ALL * len(column.numbers)


def _is_a_stray(column: Column, kinds: Sequence[Column]) -> bool:
    """Whether an unknown column stands among the kinds, or beside them with hours of its own."""
    if column.at not in (kinds[0].at - 1, kinds[-1].at + 1):
        return kinds[0].at < column.at < kinds[-1].at
    are_hours = (
        _are_pairs(column) and median(column.numbers) >= _LEAST_HOURS and column.filled < NEARLY_ALL
    )
    return are_hours and _has_more([column], kinds)


def _has_more(others: Sequence[Column], chosen: Sequence[Column]) -> bool:
    """Whether many rows have hours only in the other columns."""

    def rows(columns: Sequence[Column]) -> set[int]:
        return {n for one in columns for n, cell in enumerate(one.cells) if not is_nought(cell)}

    return len(rows(others) - rows(chosen)) > _FEW_ROWS * len(rows(chosen))
