"""Rows that add up their neighbours without saying so."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from storage.formats.sheets.cells import text
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.cells.totals import is_totals
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.table import Table

_SECTION = re.compile(
    r"\b(?:цикл\w*|блок|часть|частина|дисциплины|предметы|модули|подготовка|пм)\b"
)
_FEW_ROWS = 5
_Hours = tuple[int, ...]  # in hundredths, by column


def subtotals(table: Table) -> set[int]:
    """Such as a cycle of subjects with its hours. A row that names its group is none."""
    columns = sorted({at for one in table.layout.of(*AMOUNTS) if not one.nth for at in one.columns})
    rows = {
        row: hours
        for row in table.body
        if any(hours := tuple(_hundredths(table.sheet.cell(row, at)) for at in columns))
        if not is_totals(table.sheet.rows[row])
    }
    headings = set(_summing(table, reversed(rows.items()), heads=True))
    others = (one for one in rows.items() if one[0] not in headings)
    return headings | set(_summing(table, others, heads=False))


def summary(table: Table) -> range:
    """The rows under the last group, past a gap, that leave empty most of what all records fill."""
    rows, at = table.sheet.rows, table.column("group")
    if at is None or any(one.carried for one in table.layout.of("group")):
        return range(0)
    named = [row for row in table.body if table.sheet.merged_down(row, at)]
    named = [row for row in named if sum(map(bool, rows[row])) > 1]  # a footnote is no group
    below = range(max(named, default=table.body.stop) + 1, table.body.stop)
    gap = next((row for row in below if not any(rows[row])), below.stop)
    rest = [row for row in range(gap, below.stop) if any(rows[row])]
    if len(named) < _FEW_ROWS or all(is_totals(rows[row]) for row in rest):
        return range(0)
    counts = Counter(at for row in named for at, cell in enumerate(rows[row]) if cell)
    usual = [at for at, count in counts.items() if count >= 0.9 * len(named)]
    shares = [sum(bool(table.sheet.cell(row, at)) for at in usual) for row in rest]
    has_hours = any(
        text.is_number(table.sheet.cell(row, at))
        for row in rest
        if not is_totals(rows[row])
        for one in table.layout.of(*AMOUNTS)
        for at in one.columns
    )
    is_apart = has_hours and sum(shares) * 2 < len(usual) * len(rest)
    return range(gap, below.stop) if is_apart else range(0)


def _summing(table: Table, rows: Iterable[tuple[int, _Hours]], heads: bool) -> Iterator[int]:
    """Those that are the sum of the rows met just before them."""
    counts: dict[_Hours, int] = {}  # by running sum: how many rows give it
    running: _Hours = ()
    for row, hours in rows:
        if not running:
            running = (0,) * len(hours)
            counts[running] = 0
        before = tuple(a - b for a, b in zip(running, hours, strict=True))
        added = counts[running] - counts.get(before, counts[running])
        if added and _is_bare(table, row, added * sum(map(bool, hours)), added, heads):
            yield row
        else:
            count, running = (
                counts[running],
                tuple(a + b for a, b in zip(running, hours, strict=True)),
            )
            counts[running] = count + 1


def _is_bare(table: Table, row: int, cells: int, added: int, heads: bool) -> bool:
    """Whether it lacks what a record has. A sum of few cells may be chance."""

    def own(field: str) -> str | None:
        at = table.column(field)
        return None if at is None else table.sheet.merged_down(row, at)

    if own("group") or added < 2:
        return False
    if own("subject") == "":
        return all(text.is_number(cell) or text.is_blank(cell) for cell in table.sheet.rows[row])
    is_section = bool(_SECTION.search(plain(" ".join(table.sheet.rows[row]))))
    is_unstaffed = own("teacher") == "" and cells > 2 and bool(table.layout.of("hours"))
    is_unstaffed = is_unstaffed and not any(one.carried for one in table.layout.of("teacher"))
    return heads and (is_section or (is_unstaffed and own("group") is None))


def _hundredths(cell: str) -> int:
    try:
        return round(text.number(cell) * 100) if text.is_number(cell) else 0
    except text.Unreadable:
        return 0
