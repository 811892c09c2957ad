"""Columns that nothing reads, and that could change the lessons all the same."""

import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from solver.model.teaching import teaching
from storage.formats.sheets.cells import people
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.arithmetic import factors, is_a_count
from storage.formats.sheets.recognise.columns import HALF, NEARLY_ALL, Column
from storage.formats.sheets.recognise.headings import TOTAL
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_FEW_REPEATS = 3  # of a class, which may be slips
_MOST_PARTS = 6
_SHARED = 0.3  # of a column's names, that the teachers' column has too
_PART = re.compile(r"[^\W\d]{0,2}[1-6]?|\d[A-Z][1-6]")


def ask_about_leftovers(proposal: Proposal) -> None:
    """A map of the columns is taken to be whole."""
    if proposal.mapped:
        return
    _count_of_classes(proposal)
    _labels(proposal)


def with_colleagues(guess: Guess | None, proposal: Proposal) -> Guess | None:
    """A second column of people may be who teaches with the first, or who has another kind."""
    own = guess and specs.columns_in(guess.specs[0], proposal.columns)
    if (
        guess is None
        or not own
        or "+" in guess.specs[0]
        or own[1:]
        or proposal.mapped
        or topics.teacher_of(own[0])
    ):
        return guess
    others = [one for one in proposal.free if one is not own[0] and _are_colleagues(one, own[0])]
    others = [one for one in others if one not in proposal.columns.aside]
    if not others:
        return guess
    together = specs.spec_of(sorted([*own, *others], key=lambda one: one.at))
    stems = {re.sub(r" ?(?:\d|\bi+)$", "", one.words) for one in (*own, *others)}
    is_told = all(
        one.mentions("teacher") or one.field == "teacher" or not one.words for one in others
    )
    likely = (
        len(stems) == 1 or is_told or bool(specs.kinds_served([*own, *others], proposal.columns))
    )
    return Guess([together, *guess.specs], Confidence.LIKELY if likely else Confidence.UNSURE)


def _are_colleagues(column: Column, teachers: Column) -> bool:
    """It has other people than the row's teacher, and is not just another name for them."""
    if column.field not in ("", "teacher") or column.is_numeric or people.oversees(column.words):
        return False
    if any((sort := teaching(line)) and not sort.is_lesson for line in column.heading.lines):
        return False
    shared = column.share(lambda cell: cell in teachers.values and not people.is_vacant(cell))
    named = column.share(
        lambda cell: people.is_surely_a_person(cell) and not people.is_vacant(cell)
    )
    is_alias = column.filled > NEARLY_ALL < column.follows(teachers) and not shared
    pairs = zip(column.cells, teachers.cells, strict=True)
    others = sum(own in column.values and bool(first) and own != first for own, first in pairs)
    return others > 1 and (shared >= _SHARED or (named >= NEARLY_ALL and not is_alias))


def _count_of_classes(proposal: Proposal) -> None:
    """Hours may be a class's times a count, or another column may be these times a count."""
    amounts = proposal.of(*AMOUNTS)
    hours = proposal.column(amounts[0].field) if len(amounts) == 1 else None
    if hours is None or amounts[0].columns[1:] or proposal.of("classes", "planned", "subgroups"):
        return
    free = [one for one in proposal.free if one.is_numeric and not _is_no_count(one)]
    each = next((own for own, count in factors(hours, free) if _counts(count, own)), None)
    if each is not None:
        proposal.settle("planned", Guess([each.spec, specs.NONE], Confidence.LIKELY))
        return
    products = (pair for one in free for pair in factors(one, [hours, *free]) if one not in pair)
    found = [count for own, count in products if own is hours]
    found += [one for one in free if one.field == "counts" and is_a_count(one)]
    if found:
        proposal.settle("classes", Guess([found[0].spec, specs.NONE], Confidence.LIKELY))


def _is_no_count(column: Column) -> bool:
    """Such as a lesson's length, or credits, of which hours are a multiple too."""
    is_other = column.field not in ("", "counts", "hours", "per_week", "planned")
    return is_other or column.mentions("length") or teaching(column.heading.text) is not None


def _counts(count: Column, hours: Column) -> bool:
    """Lessons a week times their length are hours too, so a count must be said to be one."""
    is_named = count.field == "counts" or count.mentions("group") or count.mentions("classes")
    return is_named or (
        median(hours.numbers) > 2 * max(count.numbers) and not re.search(TOTAL, hours.words)
    )


def _labels(proposal: Proposal) -> None:
    """A few labels that alone tell a group's like rows apart are kinds or subgroups."""
    keys = [
        proposal.columns.all[at]
        for one in proposal.of("group", "subject", "kind", "term")
        for at in one.columns
    ]
    if proposal.of("subgroups", "section") or proposal.column("group") is None:
        return
    timed = [
        proposal.columns.all[at] for one in proposal.of(*AMOUNTS) if one.kind for at in one.columns
    ]
    alike: dict[object, list[int]] = defaultdict(list)
    for at in range(len(proposal.columns.rows)):
        alike[(*(one.cells[at] for one in keys), *(bool(one.figures[at]) for one in timed))].append(
            at
        )
    runs = [run for run in alike.values() if run[1:]]
    free = [
        one for one in proposal.free if len(runs) >= _FEW_REPEATS and one.field in ("", "group")
    ]
    for one in (one for one in free if len(one.values) > 1 and _told_apart(one, runs)):
        guess = Guess([one.spec, specs.NONE], Confidence.LIKELY)
        is_rare = one.filled < 1 and _told_apart(one, runs) >= NEARLY_ALL * one.count
        if one.kinds >= _SHARED and len(one.values) <= _MOST_PARTS and not timed:
            proposal.settle("kind", guess)
        elif is_rare and one.share(_PART.fullmatch) == 1:
            proposal.settle("subgroup", guess)


def _told_apart(column: Column, runs: Sequence[Sequence[int]]) -> int:
    """How many of the like rows it tells apart; 0 if that is too few to mean anything."""
    labels = [{column.cells[at] for at in run} & column.values.keys() for run in runs]
    apart = [
        run for run, own in zip(runs, labels, strict=True) if len(run) == len(own) <= _MOST_PARTS
    ]
    return sum(map(len, apart)) * (len(apart) >= max(_FEW_REPEATS, HALF * len(runs)))
