"""Names and numbers in the order that people expect, the same on screen and on paper."""

import re
from collections.abc import Iterable
from itertools import groupby

_PIECES = re.compile(r"(?=.)([^0-9]*)0*([0-9]*)", re.DOTALL)


def natural(name: str) -> list[tuple[str, int, str]]:
    """A sort key that puts group 9 before group 10."""
    pieces = _PIECES.findall(name.casefold().replace("ё", "е"))
    return [(letters, len(digits), digits) for letters, digits in pieces]


def runs(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of successive numbers."""
    grouped = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    return [(run[0][1], run[-1][1]) for run in (list(pairs) for _offset, pairs in grouped)]


def runs_text(numbers: Iterable[int], dash: str = "-", comma: str = ", ") -> str:
    """Such as "1, 5, 10-16"."""
    return comma.join(
        f"{low}{dash}{high}" if high > low else str(low) for low, high in runs(numbers)
    )
