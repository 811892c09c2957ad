"""The fields of a load whose cells give them away, under headings that only hint or say nothing."""

import re
from collections import defaultdict
from functools import partial

from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.pieces import piece
from storage.formats.sheets.cells.room_phrases import is_room
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import HALF, MOST, NEARLY_ALL, Column
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_LEAST_SEMESTERS, _MOST_SEMESTERS = 7, 12  # with fewer, they may be years


def halves(proposal: Proposal) -> Guess | None:
    """Cells such as "Full", "Half-1" and "Half-2", though they stand under "Semester"."""
    found = [
        one
        for one in proposal.free
        if one.share(lambda cell: re.search("half|полови|mid", plain(cell)))
        if not one.share(lambda cell: terms.half_of_term(cell) is None)
    ]
    return Guess([one.spec for one in found], Confidence.SURE)


def unnamed_term(proposal: Proposal) -> Guess | None:
    """A term that goes unread would put both halves of the year into one week."""
    of_years = [one for one in proposal.columns if re.match("курс семестр", one.words)]
    if of_years and of_years[0].share(lambda cell: "/" in cell) >= NEARLY_ALL:
        return Guess([of_years[0].spec], Confidence.SURE)
    found = [one for one in proposal.free if not one.claim() and _holds_terms(one)]
    return _doubt(found, proposal)


def _holds_terms(column: Column) -> bool:
    if column.filled < HALF or column.share(terms.is_a_term) < NEARLY_ALL or topics.term_of(column):
        return False
    is_hinted = re.search(r"\bсеместр\b", column.words) and not column.mentions("hours")
    is_hinted = is_hinted and max(column.numbers, default=0) <= _MOST_SEMESTERS
    is_worded = column.share(terms.term_named_in) >= NEARLY_ALL
    return bool(is_hinted or is_worded) and len(set(map(terms.term, column.values))) > 1


def term_in_groups(proposal: Proposal) -> Guess | None:
    """A name may hold its semester. Unlike groups 1 and 2, those have other subjects."""
    group, subject = proposal.column("group"), proposal.column("subject")
    if group is None or subject is None or proposal.of("term") or proposal.mapped:
        return None
    numbers: dict[tuple[str, str], set[int]] = defaultdict(set)
    for name, own in zip(group.cells, subject.cells, strict=True):
        if found := terms.SEMESTER_IN_A_NAME.search(name):
            numbers[name[: found.start()], own].add(int(found[1]))
    stages: dict[str, set[int]] = defaultdict(set)
    for (stem, _subject), own_numbers in numbers.items():
        stages[stem] |= own_numbers
    lone = sum(len(one) == 1 for one in numbers.values())
    is_whole = any(set(range(1, _LEAST_SEMESTERS + 1)) <= one for one in stages.values())
    if is_whole and lone >= MOST * len(numbers) and group.share(partial(piece, "term")) > 0.9:
        return Guess([group.spec, specs.NONE], Confidence.LIKELY)
    return None


def unnamed_rooms(proposal: Proposal) -> Guess | None:
    hinted = [one for one in proposal.free if one.mentions("rooms") and not one.claim()]
    if hinted[1:] and specs.kinds_served(hinted, proposal.columns) and not proposal.mapped:
        return Guess([specs.spec_of(hinted), specs.NONE], Confidence.LIKELY)
    return _doubt([one for one in hinted if one.share(is_room) >= HALF], proposal)


def _doubt(found: list[Column], proposal: Proposal) -> Guess | None:
    """A map of the columns is taken to be whole."""
    if not found or proposal.mapped:
        return None
    return Guess([*(one.spec for one in found), specs.NONE], Confidence.LIKELY)
