"""The fields of a load that a heading or a title names, where the cells bear that out."""

import re
from collections.abc import Callable

from storage.formats.sheets.cells import people, pieces, terms
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import HALF, NEARLY_ALL, Column
from storage.formats.sheets.recognise.headings import BARE_NAMES, LOOSE, MENTIONS
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

SECTIONS = ("section", "sec", "div", "division")  # these headings name a part of a year
_FEW_NAMES = 0.1  # of a column's cells
_FINER = 3  # times as many names
_DIVIDED = ("students", "subgroups", "weeks", "teacher")  # into a column for each term or payer
_MOST_SEMESTERS = 12  # higher numbers under "Сем." are hours of seminars
# What the cells of a column must be like for its heading to be believed.
_FITS: dict[str, Callable[[Column], bool]] = {
    "subject": lambda one: not one.is_numeric or not one.count,
    "teacher": lambda one: not one.is_numeric or one.words != "faculty",
    "students": lambda one: one.is_numeric or not (one.is_wordy or one.codes >= HALF),
    "group": lambda one: not (one.is_numeric and topics.kind_of(one)),
    "subgroups": lambda one: one.is_numeric,
    "term": lambda one: not topics.kind_of(one) or max(one.numbers, default=0) <= _MOST_SEMESTERS,
    "half": lambda one: one.share(lambda cell: terms.half_of_term(cell) is None) == 0,
    "year": lambda one: not one.is_wordy or one.share(_is_a_year) >= NEARLY_ALL,
    "faculty": lambda one: not one.is_numeric,
    "department": lambda one: not one.is_numeric,
    "exam": lambda one: not one.is_numeric,
    "rooms": lambda one: not (one.words == "ауд" and re.search("час", one.heading.above)),
}


def named(proposal: Proposal, field: str) -> Guess | None:
    claims = [one for one in proposal.claiming(field) if _FITS.get(field, bool)(one[1])]
    if field == "kind":  # "Type" may as well be "core" or "elective"
        claims = [(r, c) for r, c in claims if r < LOOSE or c.kinds >= HALF]
    if field == "stream":
        claims = [(r, c) for r, c in claims if not is_a_branch(c, proposal)]
        claims = [(r, c) for r, c in claims if not _is_a_count(c, proposal)]
    if field == "teacher":  # "Faculty" and "Name" may as well be no people
        claims = [(r, c) for r, c in claims if _may_be_teachers(r, c)]
        if titles(proposal, field):  # the names may stand on lines of their own
            claims = [(r, c) for r, c in claims if c.count and not heads_blocks(proposal, c)]
    claims = [one for one in claims if one[1].count] or claims
    if not claims:
        return None
    best = [column for rank, column in claims if rank == claims[0][0]]
    if field in ("subject", "teacher"):  # a name, rather than a code
        best = [one for one in best if one.codes < HALF] or best
    if field == "subject":  # a "discipline" may be a whole field of study
        rivals = (one for rank, one in claims if rank < LOOSE and one.codes < HALF)
        best = [one for one in rivals if _is_finer(one, best[0])] + best
    if field == "group" and best[0].is_numeric:
        best = [one for one in best if one.is_wordy or one.codes >= HALF] or best
    apart = {(topics.term_of(one), topics.share_of(one)) for one in best}
    if field in _DIVIDED and len(apart - {("", "")}) == len(best) > 1:
        return Guess([specs.spec_of(best)], Confidence.SURE)
    alike = all(column.cells == best[0].cells for column in best)
    harmless = field in ("year", "faculty", "department", "wishes", "students")
    listed = [column.spec for column in (*best, *(column for _rank, column in claims))]
    if field == "teacher" and not alike:
        before = [proposal.columns.all[one.at - 1] for one in best]
        hours = {at for one in proposal.of(*AMOUNTS) for at in one.columns}
        listed.insert(not all(one.at in hours for one in before), specs.spec_of(best))
    return Guess(listed, Confidence.SURE if alike or harmless else Confidence.LIKELY)


def _is_finer(column: Column, other: Column) -> bool:
    return column.is_wordy and len(column.values) > _FINER * len(other.values)


def heads_blocks(proposal: Proposal, column: Column) -> bool:
    """Whether its teachers' names stand on lines of their own, with something else under them."""
    columns = proposal.columns
    lines = (columns.sheet.cell(row, column.at) for row in columns.others)
    return column.people < _FEW_NAMES and sum(bool(people.name_spans(one)) for one in lines) > 1


def is_a_branch(column: Column, proposal: Proposal) -> bool:
    """Beside a column of sections, a "stream" that every row has is a programme."""
    sections = any(one.words in SECTIONS for one in proposal.columns)
    return sections and column.filled == 1 and not column.share(lambda c: re.search(r"\d", c))


def _is_a_count(column: Column, proposal: Proposal) -> bool:
    """Beside the numbers of groups and subgroups, a "stream" that is mostly 1 is a number too."""
    beside = proposal.columns.all[max(0, column.at - 1) : column.at + 2]
    counted = any(one.field in ("counts", "subgroups") for one in beside)
    return counted and column.share(lambda cell: cell == "1") >= NEARLY_ALL


def _is_a_year(cell: str) -> bool:
    return re.search(r"(?i)\d|year|first|second|third|final", cell) is not None


def _may_be_teachers(rank: float, column: Column) -> bool:
    if rank < LOOSE and column.words != "faculty":
        return True
    if column.mentions("teacher") and column.words != "faculty":  # "Teacher ID"
        return True
    schools = column.share(lambda cell: re.search(r"(?i)faculty|school|science|engineer", cell))
    return column.people >= HALF or (
        column.words == "faculty" and schools < 0.3 and len(column.values) > 1
    )


def by_kind(proposal: Proposal, field: str, noun: str) -> Guess | None:
    """A column for each kind of lesson, beside or in place of one for all."""
    own = [
        one
        for one in proposal.free
        if re.search(rf"\b(?:{noun}|фио)\b", one.words) and topics.kind_of(one)
    ]
    own += [one for one in proposal.free if field == "teacher" and topics.is_an_assistants(one)]
    guess = named(proposal, field)
    if not own or not any(one.kind for one in proposal.of(*AMOUNTS)):
        return guess
    general = [
        one for one in (guess.specs[:1] if guess else ()) if one not in {c.spec for c in own}
    ]
    return Guess(["+".join([specs.spec_of(own), *general])], Confidence.SURE)


def titles(proposal: Proposal, field: str) -> list[str]:
    columns = proposal.columns
    rows = ((tuple(filter(None, columns.sheet.rows[row])), row) for row in columns.others)
    found = (pieces.piece_of_title(field, cells, row < columns.header.top) for cells, row in rows)
    return list(filter(None, found))


def is_spoken_for(column: Column, field: str) -> bool:
    """Whether its heading says that it holds something else than the field."""
    found = column.claim()
    if found and found.field != field:
        return not (field == "subject" and column.words in BARE_NAMES)
    return not column.mentions(field) and any(map(column.mentions, MENTIONS))
