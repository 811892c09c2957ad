"""What the columns of a table hold, judged by their cells as well as their headings."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice, pairwise
from statistics import median

from solver.model.teaching import teaching
from storage.formats.sheets.cells import groups, people, text
from storage.formats.sheets.cells.text import is_blank, is_number, plain, words
from storage.formats.sheets.cells.totals import is_named_sums, is_numbering, is_totals
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import column_letter
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.header import Header, Heading, headings
from storage.formats.sheets.recognise.headings import INITIALS, Claim, claim, mentions

_SAMPLE_ROWS = 1500
_SAMPLE_CELLS = 60_000
_MOST_KINDS = 60
_LONGEST = 300  # characters of a cell that are looked at
# Shares of a column's cells from which it is taken to hold what they do.
HALF, MOST, NEARLY_ALL = 0.5, 0.6, 0.7


class Column:
    """Each share is of the filled cells in a sample of the records."""

    def __init__(self, at: int, heading: Heading, cells: Sequence[str]) -> None:
        self.at, self.heading, self.cells = at, heading, cells
        self.values = Counter(cell for cell in cells if not is_blank(cell))
        self.count = self.values.total()
        self.filled = self.count / max(1, len(cells))
        self.words = words(heading.text)

    @property
    def spec(self) -> str:
        return f"@{column_letter(self.at)}"

    def claim(self, content: Content = Content.LOAD) -> Claim | None:
        """By the whole heading, or else by one of its lines, the lowest first."""
        for depth, line in enumerate((self.heading.text, *reversed(self.heading.lines))):
            if found := claim(line, content):
                return found._replace(rank=found.rank + (depth > 1) / 2)
        return None

    @property
    def field(self) -> str:
        """Of a load, by its heading; empty if that names none."""
        return found.field if (found := self.claim()) else ""

    def mentions(self, field: str) -> bool:
        return mentions(self.heading.text, field)

    def is_initial_of(self, field: str) -> bool:
        return len(self.words) == 1 and self.words in INITIALS[field]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(n for cell, n in self.values.items() if test(cell)) / max(1, self.count)

    @cached_property
    def numbers(self) -> list[float]:
        """Those above 0, in the order of the rows."""
        return list(filter(None, self.figures))

    @cached_property
    def figures(self) -> tuple[float, ...]:
        """One for each row; 0 where the cell is no number."""
        known = {cell: _number(cell) for cell in self.values}
        return tuple(known.get(cell, 0) for cell in self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        return self.share(is_number) >= 0.7

    @cached_property
    def is_serial(self) -> bool:
        steps = [later - number for number, later in pairwise(self.numbers)]
        return self.is_numeric and len(steps) > 1 and steps.count(1) >= 0.7 * len(steps)

    @cached_property
    def people(self) -> float:
        named = self.share(lambda cell: not people.is_vacant(cell))
        return self.share(people.is_surely_a_person) / (named or 1)

    @cached_property
    def codes(self) -> float:
        """The share that begins with a group's name, or something shaped like one."""
        return self.share(_begins_with_a_code)

    @cached_property
    def trailing_codes(self) -> float:
        """The share in which groups' names follow other words."""
        return self.share(lambda cell: all(groups.split_off_groups(cell)[:2]))

    @cached_property
    def kinds(self) -> float:
        # A teacher's id like "P18" is no practical, nor the year "L2" a lecture.
        is_short = len(self.values) <= _MOST_KINDS and self.codes < HALF
        is_short = is_short and self.share(lambda cell: re.fullmatch(r"\w\d", cell)) < HALF
        return self.share(teaching) if is_short else 0

    @cached_property
    def is_wordy(self) -> bool:
        return self.share(lambda cell: re.search(r"[^\W\d]{3}", cell)) >= 0.7

    @cached_property
    def length(self) -> float:
        return sum(len(cell) * n for cell, n in self.values.items()) / max(1, self.count)

    def follows(self, other: "Column") -> float:
        """How far the other's cell tells this one's: the share of repeats that agree."""
        met: dict[str, Counter[str]] = defaultdict(Counter)
        for own, key in zip(self.cells, other.cells, strict=True):
            if own and key:
                met[key][own] += 1
        repeats = sum(found.total() - 1 for found in met.values())
        return sum(max(found.values()) - 1 for found in met.values()) / repeats if repeats else 0


class Columns:
    def __init__(self, sheet: Sheet, header: Header) -> None:
        self.sheet, self.header = sheet, header
        self.rows, self.others = self._sample()
        self.all = [
            Column(at, heading, [sheet.merged_down(row, at)[:_LONGEST] for row in self.rows])
            for at, heading in enumerate(headings(sheet, header))
        ]

    def __iter__(self) -> Iterator[Column]:
        return iter(self.all)

    @cached_property
    def looks(self) -> str:
        """The same for all tables with these headings."""
        return "|".join(one.words for one in self.all).rstrip("|")

    @cached_property
    def aside(self) -> list[Column]:
        """Columns with no headings beyond an empty one, where people keep sums of their own."""
        last = max((one.at for one in self.all if one.words), default=len(self.all))
        gap = next((one.at for one in self.all[last:] if not (one.words or one.count)), None)
        return [] if gap is None else self.all[gap:]

    def claiming(self, field: str, content: Content = Content.LOAD) -> list[tuple[float, Column]]:
        """The columns whose headings name the field, each with its rank; the surest first."""
        claims = ((column.claim(content), column) for column in self.all if column.heading.lines)
        found = [(one.rank, column) for one, column in claims if one and one.field == field]
        # A hidden column is more likely last year's.
        found = [(rank + (one.at in self.sheet.hidden_columns) / 4, one) for rank, one in found]
        return sorted(found, key=lambda one: one[0])

    def is_a_sum(self, column: Column) -> bool:
        """Whether it is the sum of some columns that stand side by side."""
        numeric = [one for one in self.all if one.is_numeric or one is column]
        values = [one.figures[:40] for one in numeric]
        here = numeric.index(column)
        for step in (-1, 1):
            sums = [0.0] * len(values[here])
            for taken, at in enumerate(range(here + step, len(numeric) if step > 0 else -1, step)):
                sums = [a + b for a, b in zip(sums, values[at], strict=True)]
                agreeing = sum(abs(a - b) < 0.06 for a, b in zip(sums, values[here], strict=True))
                if taken and len(sums) > 1 and agreeing >= 0.9 * len(sums):
                    return True
        return False

    def _sample(self) -> tuple[list[int], list[int]]:
        """Rows that seem to be records, and the titles above and among them."""
        sheet, (top, end, last) = self.sheet, self.header
        said = {plain(cell) for row in sheet.rows[top:end] for cell in row if cell}
        body = (
            row
            for row in range(end, len(sheet.rows))[: None if last is None else last + 1 - end]
            if any(sheet.rows[row])
        )
        widths, sums = {}, []
        for row in islice(body, min(_SAMPLE_ROWS, max(20, _SAMPLE_CELLS // (sheet.width or 1)))):
            cells = [cell for cell in sheet.rows[row] if cell]
            repeats = sum(plain(cell) in said for cell in cells) * 5 >= len(cells) * 4
            if not (repeats or is_numbering(cells) or is_totals(cells, named=True)):
                widths[row] = len(cells)
                if is_named_sums(cells):
                    sums.append(row)
        if len(sums) * 2 <= len(widths):
            widths |= dict.fromkeys(sums, 1)
        least = max(2, median([n for n in widths.values() if n > 2] or [0]) / 3)
        above = [row for row in range(max(0, top - 12), top) if any(sheet.rows[row])]
        records = [row for row, width in widths.items() if width >= least]
        return records, above + [row for row, width in widths.items() if width < least]


def _begins_with_a_code(cell: str) -> bool:
    """A subject may stand behind its own code, as in `ОУД.04 Математика`."""
    lead = re.split(r"[\s,;(]", cell)[0]
    return groups.is_code(lead) and not re.match(
        r"[ :-]+(?:[^\W\d]+ ){0,2}[^\W\d]{7}", cell[len(lead) :]
    )


def _number(cell: str) -> float:
    try:
        return float(text.number(cell)) if is_number(cell) else 0
    except text.Unreadable:
        return 0
