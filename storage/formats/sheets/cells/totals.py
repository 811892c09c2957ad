"""Rows that are known by their cells alone to be no records: totals, and columns' numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise

from storage.formats.sheets.cells import people, terms
from storage.formats.sheets.cells.text import is_blank, is_number, plain

_TOTAL = re.compile(
    r"(?:итог[ои]?|общий итог|всего|разом|усього|всього|жиыны|в том числе)\b.*"
    r"|.*\b(?:барлығы|итого):?"
    r"|(?:grand |sub-?)?totals?(?: ?:.*| for .*| (?:hours|credits|load)\b.*)?|сумма:?"
    r"|(?:total(?:es|e|i)|summe|razem|toplam|jumlah|jami|tổng(?: cộng)?)\b.{0,12}"
)


def is_totals(cells: Sequence[str], named: bool = False) -> bool:
    """In a row that is `named` for a group, only the first words can make it one of totals."""
    worded = [cell for cell in cells if cell and not is_number(cell)]
    if len(worded) > 4:
        worded = worded[:1]
    return any(_TOTAL.fullmatch(plain(cell[:200])) for cell in worded[: 2 if named else None])


def is_named_sums(cells: Sequence[str]) -> bool:
    """Whether filled cells are a teacher's name or a term, perhaps with the hours of its block."""
    worded = [cell for cell in cells if not (is_number(cell) or is_blank(cell))]
    if not worded or not all(map(people.is_only_a_post, worded[1:])):
        return False
    return bool(people.name_spans(worded[0][:200])) or terms.is_only_a_term(worded[0][:200])


def is_numbering(cells: Sequence[str]) -> bool:
    """Whether filled cells are the numbers that a form prints under its headings."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 4]
    if len(numbers) < 3 or len(cells) - len(numbers) > len(cells) // 12:
        return False
    steps = [later - number for number, later in pairwise(numbers)]
    return steps.count(1) * 2 > len(steps)
