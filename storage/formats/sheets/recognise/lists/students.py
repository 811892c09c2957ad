"""Who attends the lessons of a list: groups, which have one subject at a time, or mere sections."""

import re
from collections import defaultdict
from collections.abc import Sequence

from storage.formats.sheets.cells import owners, people, pieces
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.places import column_letter
from storage.formats.sheets.recipe import Origin
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.lists.evidence import by_heading, field_named, filled_down
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal
from storage.formats.sheets.recognise.timetables.headings import STOCK_NAME

_SURE, _ASSUMED, _LIKELY, _UNSURE = Confidence
_SECTION = re.compile(r"(?i)[LTP]?\d+")  # of one course, where a group would have a letter


def settle_groups(proposal: Proposal, guess: Guess | None) -> None:
    """`guess` is that of the casting, which knows nothing of names made of several columns."""

    def first(*fields: str) -> list[Column]:
        own = [one for field in fields for one in proposal.free if field_named(one) == field]
        return sorted(own, key=lambda one: -by_heading(one, field_named(one)))[:1]

    own = first("group", "section")
    if own and _is_of_one_subject(own[0], proposal):
        proposal.settle("section", Guess([own[0].spec], _SURE))
        own = first("group")
    if not own and not first("year", "term"):
        own = [one for one in first("programme") if one.codes >= 0.7]
    cohort = [*first("programme"), *first("year", "term")]
    cohort = [o for o in cohort if o.filled > 0.5 and o not in own and (len(o.values) > 1 or own)]
    is_short = bool(own) and own[0].share(lambda cell: len(cell) <= 2 or is_kind(cell)) > 0.7
    if own and is_short and own[0].share(is_kind) > 0.05 and own[0].share(str.isdecimal) > 0.3:
        proposal.settle("subgroup", Guess([own[0].spec], _SURE))
        own = []
    is_shared = bool(own) and _overlaps(own, proposal)
    if (is_short or is_shared) and own and any(len(one.values) > 1 for one in cohort):
        own = [*cohort, *own]
    elif not own and len(cohort) == 2 and not _overlaps(cohort, proposal):
        own = cohort
    if own:
        _settle_named(own, is_short, proposal)
    elif guess and guess.specs[0] in (specs.NONE, *(one.spec for one in proposal.free)):
        proposal.settle("group", guess)
    if "group" not in proposal.settled:
        _settle_unnamed(proposal)
    if not proposal.of("group") and (subject := proposal.column("subject")):
        own = [one for one in proposal.free if not field_named(one) and one.length < 20]
        own = [
            one for one in own if len(one.values) > 1.2 * len(subject.values) and not one.is_serial
        ]
        coded = [one.spec for one in own if one.codes > 0.7 and _is_of_one_subject(one, proposal)]
        proposal.settle("section", Guess(coded[:1], _SURE))


def _settle_named(own: Sequence[Column], is_short: bool, proposal: Proposal) -> None:
    last, overlaps = own[-1], _overlaps(own, proposal)
    is_a_section = field_named(last) == "section"
    is_numbered = is_short and len(own) == 1 and last.share(_SECTION.fullmatch) > 0.6
    if (is_a_section and (is_numbered or overlaps)) or (is_short and overlaps):
        proposal.settle("section", Guess([last.spec], _SURE))
    elif overlaps and last.share(_has_a_number) > 0.7:
        proposal.settle("group", Guess([specs.NONE, specs.spec_of(own)], _LIKELY))
        proposal.settle("section", Guess([last.spec] * (last in proposal.free), _SURE))
    else:
        proposal.settle(
            "group", Guess([specs.spec_of(own), specs.NONE], _ASSUMED if own[1:] else _SURE)
        )


def _settle_unnamed(proposal: Proposal) -> None:
    sheet = proposal.columns.sheet
    listed = titles_of("group", proposal.columns)[:1]
    is_named = owners.names_a_group(sheet.name) and not STOCK_NAME.fullmatch(sheet.name)
    listed += [Origin.SHEET] * (is_named and not _overlaps([], proposal))
    if listed:
        proposal.settle("group", Guess([*listed, specs.NONE], _LIKELY))
    elif proposal.of("subgroup"):  # the sheet is one group's, which it does not name
        proposal.settle("group", Guess([Origin.FILE, specs.NONE], _ASSUMED))


def titles_of(field: str, columns: Columns) -> list[str]:
    """The answers to offer if the titles of blocks name a teacher or a group, or else none.

    Such a title may be one cell of a header that is repeated for each block.
    """
    sheet, (top, end, _last) = columns.sheet, columns.header
    titles = (tuple(filter(None, sheet.rows[row])) for row in columns.others)
    named = {pieces.piece_of_title(field, one, True) for one in titles} - {""}
    if len(named) > (field == "teacher"):  # one name is as likely a signature
        return [Origin.TITLE, specs.NONE]
    header = sheet.rows[top] if end > top else ()
    again = [
        row
        for row in sheet.rows[end:]
        if sum(a == b != "" for a, b in zip(row, header, strict=False)) > 3
    ]
    fits = _is_a_name if field == "teacher" else owners.names_a_group
    for at in range(len(header)):
        names = {row[at] for row in again if row[at:]} - {""}
        if len(names) > 1 and sum(map(fits, names)) > 0.7 * len(names):
            return [f"title@{column_letter(at)}", specs.NONE]
    return []


def _is_a_name(cell: str) -> bool:
    return " " in cell and people.is_maybe_a_person(cell.title())


def _has_a_number(cell: str) -> bool:
    """Like `Group 2`, which every course may have."""
    return re.search(r"(?<![\w-])\d\d?(?![\w-])", cell) is not None


def _is_of_one_subject(column: Column, proposal: Proposal) -> bool:
    subject = proposal.column("subject")
    pairs = set(zip(column.cells, filled_down(subject), strict=True)) if subject else set()
    return 10 < len(column.values) > 0.9 * sum(bool(name) for name, _subject in pairs) > 0


def _overlaps(names: Sequence[Column], proposal: Proposal) -> bool:
    """Whether those who share such a name often have different subjects at once."""
    own = proposal.of("day", "date", "period", "time", "start", "weeks")
    times = [proposal.columns.all[at] for one in own for at in one.columns]
    subject = proposal.column("subject")
    held_at: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for row, said in enumerate(subject.cells if subject else ()):
        is_timed = sum(bool(one.cells[row]) for one in times) > (1 < len(times) < 4)
        if is_timed and all(one.cells[row] for one in names):
            held_at[tuple(one.cells[row] for one in (*names, *times))].add(said)
    counts = list(map(len, held_at.values()))
    return sum(count for count in counts if count > 1) * 3 > sum(counts)
