"""Who teaches and who attends, told only by how the columns repeat and follow each other."""

from collections import Counter, defaultdict
from itertools import combinations, pairwise
from math import log
from statistics import median

from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import HALF, NEARLY_ALL, Column
from storage.formats.sheets.recognise.named import is_spoken_for
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_FEW = 5  # values, of a column of kinds, terms or statuses
_MOST_ROWS = 40  # of one teacher
_LONGEST_NAME = 45
_MOST_WEIGHED = 12  # columns
_SUBJECTS = range(3, 19)  # of a usual group
_USUAL_SUBJECTS = 7
_STRAY_REPEATS = 0.15  # of the rows
_STAGES = set(map(str, (*range(1, 13), *range(100, 700, 100), *range(2000, 2050))))
_IN_STEP = 0.9
_FULL = 0.9


def settle_by_contents(proposal: Proposal) -> None:
    """Where not even the subject's heading is known, no column may go unread without a question."""
    subject = proposal.column("subject")
    if subject is None or proposal.mapped or subject.claim() or len(subject.cells) < 2 * _FEW:
        return
    unknown = [one for one in proposal.free if not (one.claim() or one.is_numeric)]
    staff = sorted(
        (one for one in unknown if _is_staff(one, subject)), key=lambda one: -len(one.values)
    )
    if staff:
        proposal.settle(
            "teacher", Guess([*(one.spec for one in staff[:2]), specs.NONE], Confidence.UNSURE)
        )
    few = [
        one
        for one in proposal.free
        if one in unknown and 1 < len(one.values) <= _FEW and one.filled >= _FULL
    ]
    kinds = [one for one in few if _varies_within(one, subject) and not _is_sorted_by(one)]
    if kinds and not any(one.kind for one in proposal.ingredients):
        proposal.settle("kind", Guess([kinds[0].spec, specs.NONE], Confidence.UNSURE))


def maybe_a_term(proposal: Proposal) -> Guess | None:
    """Two words by which the rows are sorted, or that are alike, may be the halves of the year."""
    subject = proposal.column("subject")
    if subject is None or proposal.mapped or subject.claim() or len(subject.cells) < 2 * _FEW:
        return None
    unknown = [one for one in proposal.free if one.words and not (one.claim() or one.is_numeric)]
    halves = [one for one in unknown if len(one.values) == 2 and one.filled >= _FULL]
    halves = [one for one in halves if _is_sorted_by(one) or _share_words(one)]
    return Guess([specs.NONE, halves[0].spec], Confidence.UNSURE) if halves else None


def keyed_groups(proposal: Proposal) -> list[str]:
    """The columns, or pairs of them, each of whose values has a term's subjects once each."""
    subject, kind = proposal.column("subject"), proposal.column("kind")
    if subject is None or len(subject.cells) < 2 * _FEW:
        return []
    own = [one for one in proposal.free if _may_name_groups(one, subject)][:_MOST_WEIGHED]
    classes = list(zip(subject.cells, (kind or subject).cells, strict=True))
    ranked = []
    for columns in (*combinations(own, 1), *combinations(own, 2)):
        names = list(zip(*(one.cells for one in columns), strict=True))
        repeats = 1 - len(set(zip(names, classes, strict=True))) / len(names)
        sizes = Counter(name for name, _subject in set(zip(names, subject.cells, strict=True)))
        if repeats <= _STRAY_REPEATS and median(sizes.values()) // 1 in _SUBJECTS:
            is_weak = max(sizes.values()) > 2.5 * median(sizes.values())
            is_weak = is_weak or all(one.is_numeric for one in columns)  # they may be hours
            odd = round(abs(log(median(sizes.values()) / _USUAL_SUBJECTS)), 1)
            ranked.append((round(repeats, 1), is_weak, odd, len(columns), specs.spec_of(columns)))
    return [spec for *_rank, spec in sorted(ranked)[:2]]


def _may_name_groups(column: Column, subject: Column) -> bool:
    is_a_stage = not column.is_numeric or column.values.keys() <= _STAGES
    return (
        column.filled >= _FULL
        and 1 < len(column.values) <= column.count / 2.5
        and is_a_stage
        and not is_spoken_for(column, "group")
        and subject.follows(column) < _IN_STEP
    )


def _is_staff(column: Column, subject: Column) -> bool:
    count = len(column.values)
    is_its_own = subject.follows(column) > _IN_STEP < column.follows(subject)
    return (
        max(_FEW, column.count / _MOST_ROWS) < count < column.count * _FULL
        and column.filled >= NEARLY_ALL
        and column.length <= _LONGEST_NAME
        and column.share(_has_digits) < HALF
        and not (is_its_own or is_spoken_for(column, "teacher"))
    )


def _has_digits(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _varies_within(column: Column, subject: Column) -> bool:
    met: dict[str, set[str]] = defaultdict(set)
    for name, cell in zip(subject.cells, column.cells, strict=True):
        met[name].add(cell)
    return column.length > 2 and sum(len(own) > 1 for own in met.values()) >= HALF * len(met)


def _is_sorted_by(column: Column) -> bool:
    return sum(a != b for a, b in pairwise(column.cells)) < 2 * len(column.values)


def _share_words(column: Column) -> bool:
    """As `Term A` and `Term B` do."""
    first, second = (set(one.split()) for one in column.values)
    return bool(first & second)
