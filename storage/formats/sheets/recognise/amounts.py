"""Which columns of a load say how much is taught, by their headings."""

import re
from collections.abc import Sequence
from itertools import pairwise

from solver.model.teaching import Teaching, teaching
from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.text import is_formula_error, is_nought, is_number, words
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import HALF, Column
from storage.formats.sheets.recognise.headings import (
    LOOSE,
    WEEKLY,
)
from storage.formats.sheets.recognise.kinds import (
    kind_columns,
    sets_of_kinds,
    sort_of,
    with_unknown_kinds,
)
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_INCLUDED = r"\b(?:в т ч|в том числе|из них|of which)\b"
_IN_CLASS = r"\bауд|обязат|контактн"
_NOT_IN_CLASS = re.compile(r"самост|\bсрс?\b|максим|консульт|факт|выполн|ставк|(?<!в )\bнедель$")


def named_amounts(proposal: Proposal) -> Guess | None:
    """By the headings: a column for each kind, group or term, or else one for all."""
    # An empty column may be a kind that nobody has, or only the right half of a merged one.
    empty = (b for a, b in pairwise(proposal.columns) if b.words and b.heading != a.heading)
    free = proposal.free + [one for one in empty if not one.count]
    numeric = sorted(filter(_may_hold_hours, free), key=lambda c: c.at)
    if triples := [one for one in proposal.free if specs.is_triple(one)]:
        return Guess([triples[0].spec], Confidence.SURE)
    # A kind whose cells are nearly numbers is a fault to report, and no column to pass over.
    nearly = [one for one in free if one not in numeric and one.share(_is_figures) >= HALF]
    by_kind = kind_columns(sorted([*numeric, *nearly], key=lambda one: one.at))
    general = [one for one in numeric if one.numbers and one.field in ("hours", "per_week")]
    general = [one for one in general if one not in by_kind]
    is_dated = proposal.of("term") and any(not topics.term_of(one) for one in general)
    by_term = [] if is_dated else _by_term(numeric)
    if by_term and not proposal.of("term") and not any(map(topics.term_of, by_kind)):
        by_kind = []  # they are the whole year's
    if (general or by_term) and Teaching.LECTURE not in map(sort_of, by_kind):
        by_kind = [one for one in by_kind if not re.search(_INCLUDED, one.words)]
    if general and Teaching.LECTURE not in map(sort_of, by_kind):
        by_kind = [one for one in by_kind if set(one.numbers) != {1}]  # it only marks the labs
        filled = [one for one in by_kind if one.numbers]
        if len(filled) == 1 and filled[0].cells != general[0].cells:
            both = specs.spec_of([general[0], *filled])
            return Guess([both, general[0].spec, filled[0].spec], Confidence.UNSURE)
    if any(one.count for one in by_kind):
        return with_unknown_kinds(by_kind, proposal) or sets_of_kinds(
            by_kind, numeric, proposal.columns
        )
    by_group = list(filter(topics.group_of, numeric))
    if len(by_group) > 1 and not topics.are_marks(by_group):
        return Guess([specs.spec_of(by_group)], Confidence.SURE)
    if by_term:
        rivals = [one for one in numeric if topics.term_of(one) and one.field != "weeks"]
        sure = all(one in by_term or not one.count for one in rivals)
        return Guess([specs.spec_of(by_term)], Confidence.SURE if sure else Confidence.LIKELY)
    by_teacher = list(filter(topics.teacher_of, numeric))
    if by_teacher[1:] and not general:
        return Guess([specs.spec_of(by_teacher)], Confidence.LIKELY)
    # Cells that are no numbers are faults to report, unless the heading is a loose one.
    claims = [(r, c) for r, c in proposal.claiming("hours") if c.is_numeric or r < LOOSE]
    claims = [one for one in claims if one[1].count] or claims or proposal.claiming("planned")
    if not claims:
        return None
    best = [column for rank, column in claims if rank == claims[0][0]]
    if best[1:] and all(map(topics.share_of, best)):
        return Guess([specs.spec_of(best)], Confidence.SURE)
    sure = all(column.cells == best[0].cells for column in best)
    sure = sure and not proposal.columns.is_a_sum(best[0])
    others = [one for one in numeric if one.count and not one.field and not one.is_serial]
    listed = [column.spec for _rank, column in claims] + [specs.spec_of(others)] * bool(others)
    return Guess(listed, Confidence.SURE if sure else Confidence.LIKELY)


def _by_term(numeric: Sequence[Column]) -> list[Column]:
    """For each semester, its column of the term's hours and its column of a week's."""
    chosen: dict[object, Column] = {}
    for one in numeric:
        own = " ".join(terms.without_term(line) for line in one.heading.lines[-1:])
        is_hours = one.field in ("", "hours", "per_week", "term") and not teaching(own)
        if topics.term_of(one) and is_hours and not _NOT_IN_CLASS.search(one.words):
            key = topics.term_of(one), topics.share_of(one), bool(re.search(WEEKLY, one.words))
            if key not in chosen or re.search(_IN_CLASS, words(own)):
                chosen[key] = one
    found = sorted((one for one in chosen.values() if one.count), key=lambda one: one.at)
    return found if len(set(map(topics.term_of, chosen.values()))) > 1 else []


def term_by_totals(proposal: Proposal) -> Guess | None:
    """A form may tell a row's term only by which term's total it fills."""
    totals = _by_term([one for one in proposal.free if one.is_numeric])
    if len(totals) < 2 or not kind_columns([c for c in proposal.free if not topics.term_of(c)]):
        return None
    rows = zip(*(one.cells for one in totals), strict=True)
    filled = [
        {topics.term_of(c) for c, cell in zip(totals, row, strict=True) if not is_nought(cell)}
        for row in rows
    ]
    are_apart = all(len(one) < 2 for one in filled)
    return Guess([specs.spec_of(totals)], Confidence.LIKELY) if are_apart else None


def _may_hold_hours(column: Column) -> bool:
    """Under a kind of lesson, a few bad cells are faults to report, and must not lose the rest."""
    if column.is_numeric or not column.count:
        return True
    numbers = column.share(lambda cell: is_number(cell) or is_formula_error(cell) or cell[0] == "=")
    return numbers >= 0.5 and bool(topics.kind_of(column))


def _is_figures(cell: str) -> bool:
    return re.fullmatch(r"\d[\d .,+/()*]*", cell) is not None
