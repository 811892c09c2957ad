"""The numbers of a load that are not hours: weeks, heads, streams, classes and lengths."""

import re
from statistics import median

from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.fields import AMOUNTS, LEAST_MINUTES
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import HALF, MOST, NEARLY_ALL, Column
from storage.formats.sheets.recognise.named import is_spoken_for, named
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_TERM_WEEKS = range(12, 23)
_MOST_WEEKS = 40
_DIVIDED = 0.4  # of the hours, that are a whole number for each week
_YEARS = 5
_HEADS = range(8, 151)
_LONGEST_LESSON = 4  # pairs


def guess_unnamed(proposal: Proposal) -> None:
    """A load whose headings are known says what it has. Only a terse one is searched."""
    tests = ("weeks", _is_weeks), ("students", _is_students), ("stream", _is_stream)
    for field, test in tests if proposal.guessed else ():
        free = [one for one in proposal.free if one.numbers and not is_spoken_for(one, field)]
        free = [one for one in free if not (len(one.words) > 1 and teaching(one.heading.text))]
        free = [one for one in free if not _is_among_hours(one, proposal)]
        found = [one for one in free if one.is_numeric and test(one, proposal)]
        hinted = [one for one in found if one.is_initial_of(field) or one.mentions(field)]
        listed = [one.spec for one in (*hinted, *found)]
        if not listed:
            continue
        if not proposal.mapped:
            proposal.settle(field, Guess([*listed, specs.NONE], Confidence.LIKELY))
        elif hinted:  # a map of the columns is taken to be whole, but for the plainest gaps
            proposal.settle(field, Guess([*listed, specs.NONE], Confidence.ASSUMED))


def _is_among_hours(column: Column, proposal: Proposal) -> bool:
    """After the kinds of lesson come the hours of other work."""
    kinds = [at for one in proposal.of("hours") if one.kind for at in one.columns]
    return bool(kinds) and column.at > min(kinds) and len(column.words) > 1


def _is_weeks(column: Column, proposal: Proposal) -> bool:
    usual = sum(value in _TERM_WEEKS for value in column.numbers) >= 0.8 * len(column.numbers)
    few = len(column.values) <= max(2, min(12, column.count / 8))
    # A year of entry looks the same, but does not divide the hours.
    hours = [
        (a, b)
        for one in proposal.of("hours")
        for at in one.columns
        for a, b in zip(proposal.columns.all[at].figures, column.figures, strict=True)
        if a and b
    ]
    divides = sum(own * 2 % weeks == 0 for own, weeks in hours) >= _DIVIDED * len(hours) > 0
    usual = usual and (divides or column.is_initial_of("weeks") or column.mentions("weeks"))
    return usual and few and max(column.numbers) <= _MOST_WEEKS and column.filled >= NEARLY_ALL


def _is_students(column: Column, proposal: Proposal) -> bool:
    group = proposal.column("group")
    sized = round(median(column.numbers)) in _HEADS and column.filled >= NEARLY_ALL
    # The years in which the groups entered follow them too, and differ by a few.
    is_varied = len(column.values) < 3 or max(column.numbers) - min(column.numbers) > _YEARS
    sized = sized and (is_varied or column.is_initial_of("students") or column.mentions("students"))
    return group is not None and sized and column.follows(group) > HALF


def _is_stream(column: Column, proposal: Proposal) -> bool:
    """Rows with one number have one subject, and different groups."""
    subject, group = proposal.column("subject"), proposal.column("group")
    if subject is None or group is None or len(column.values) < max(5, column.count / 12):
        return False
    return (
        column.filled < 0.95
        and subject.follows(column) >= MOST
        and group.follows(column) < NEARLY_ALL
    )


def guess_classes(proposal: Proposal) -> Guess | None:
    """Forms give a subject's planned hours in every row, and count the classes that it holds."""
    if not any(one.kind for one in proposal.of(*AMOUNTS)):
        return None
    counts = [one for one in proposal.free if one.is_numeric and _counts_classes(one)]
    streams = [one for one in counts if "поток" in one.words and len(one.words.split()) < 4]
    streams = [one for one in streams if topics.kinds_counted(one) == [_("Lecture")]]
    if by_kinds := [one for one in counts if topics.kinds_counted(one) and one not in streams]:
        return Guess([specs.spec_of(by_kinds), specs.NONE], Confidence.LIKELY)
    of_groups = [one for one in counts if re.search(r"груп|groups|топ", one.words)]
    chosen = list(filter(topics.share_of, of_groups)) or of_groups[:1]
    chosen += [one for one in streams if len(one.numbers) == len(one.cells) < sum(one.numbers)]
    return Guess([specs.spec_of(chosen)], Confidence.SURE) if chosen else None


def _counts_classes(column: Column) -> bool:
    of_a_kind = topics.kind_of(column) and re.search(r" (?:гр|(?:под)?групп)$", column.words)
    return column.mentions("classes") or bool(of_a_kind)


def guess_planned(proposal: Proposal) -> Guess | None:
    """Beside a teacher's hours, the curriculum's tell how many subgroups a row stands for."""
    hours = proposal.of("hours")
    return named(proposal, "planned") if len(hours) == 1 and not hours[0].kind else None


def _in_pairs(column: Column) -> set[float]:
    """Where they are minutes, the shortest lesson is one pair."""
    least = min(column.numbers, default=0)
    return {round(one / least) if least >= LEAST_MINUTES else one for one in column.numbers}


def guess_length(proposal: Proposal) -> Guess | None:
    """If all lessons are as long, that is one pair, in whatever unit the column is."""
    lengths = set(range(1, _LONGEST_LESSON + 1))
    found = [
        one
        for one in proposal.free
        if one.mentions("length") and one.is_numeric and {1} < _in_pairs(one) <= lengths
    ]
    if not found or not proposal.of(*AMOUNTS[1:]):
        return None
    if all(map(topics.kind_of, found)):
        own = [one for one in proposal.free if one.mentions("length") and topics.kind_of(one)]
        found = own if own[1:] else found
        return Guess([specs.spec_of(found), specs.NONE], Confidence.LIKELY)
    return Guess([found[0].spec, specs.NONE], Confidence.LIKELY)
