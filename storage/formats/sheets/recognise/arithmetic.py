"""What a table's columns of numbers are to each other, row by row."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from storage.formats.sheets.recognise.columns import Column, Columns

_ROWS = 120  # that are compared
_LEAST_ROWS = 3  # in which a relation must say something
_AGREEING = 0.85  # of those
_SLACK = 0.06  # a sheet may show rounded numbers
_MOST_CLASSES = 12
_LEAST_SHARERS, _MOST_SHARING = 5, 3  # columns that share out a total, and those of one row


def has_a_total(parts: Sequence[Column], columns: Columns) -> bool:
    """Whether another column is their sum, and would not be without the last of them."""
    sums = [sum(row) for row in zip(*(one.figures[:_ROWS] for one in parts), strict=True)]
    telling = [at for at, own in enumerate(parts[-1].figures[:_ROWS]) if own]
    totals = (one for one in columns if one.numbers and one not in parts)
    return any(
        _agree(one.figures, sums, telling) and _agree(one.figures, sums, range(len(sums)))
        for one in totals
    )


def addends_after(last: Column, first: Column, columns: Columns) -> list[Column]:
    """The columns after `last` that a total just before `first` counts too."""
    total = columns.all[first.at - 1] if first.at else first
    rest = list(total.figures[:_ROWS]) if total.numbers and first.at else []
    for one in columns.all[first.at :] if rest else ():
        rest = [left - own for left, own in zip(rest, one.figures, strict=False)]
        if one.at >= last.at and _agree(rest, [0] * len(rest), range(len(rest))):
            return columns.all[last.at + 1 : one.at + 1]
    return []


def factors(product: Column, others: Sequence[Column]) -> Iterator[tuple[Column, Column]]:
    """Each pair of hours and a count of classes whose product it is."""
    for count in filter(is_a_count, others):
        several = [at for at, own in enumerate(count.figures[:_ROWS]) if own > 1]
        for hours in (one for one in others if one is not count and one.numbers):
            own = [a * b for a, b in zip(hours.figures[:_ROWS], count.figures, strict=False)]
            if _agree(product.figures, own, [at for at in several if own[at]]):
                yield hours, count


def is_a_count(column: Column) -> bool:
    numbers = set(column.numbers)
    return len(numbers) > 1 and numbers <= set(range(1, _MOST_CLASSES + 1))


def sharers(columns: Columns) -> list[Column]:
    """A long run of nearly empty columns among which each row's total is shared out."""

    def is_sparse(one: Column) -> bool:
        return bool(one.words) and not one.field and len(one.numbers) * 2 < len(one.cells)

    for sparse, own in groupby(
        columns, key=lambda one: is_sparse(one) and (one.is_numeric or not one.count)
    ):
        run = list(own)
        rows = list(zip(*(one.figures for one in run), strict=True))
        filled = [at for at, row in enumerate(rows) if 0 < sum(map(bool, row)) <= _MOST_SHARING]
        if sparse and len(run) >= _LEAST_SHARERS and len(filled) * 2 > len(rows):
            sums = list(map(sum, rows))
            if any(_agree(one.figures, sums, filled) for one in columns if one not in run):
                return run
    return []


def _agree(one: Sequence[float], other: Sequence[float], rows: Sequence[int]) -> bool:
    agreeing = sum(abs(one[at] - other[at]) < _SLACK for at in rows)
    return len(rows) >= _LEAST_ROWS and agreeing >= _AGREEING * len(rows)
