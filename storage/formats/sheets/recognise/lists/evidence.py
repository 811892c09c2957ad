"""What speaks for a column of a list being a field: its cells, its ties to others, its heading.

A weight is like the logarithm of odds: above 0 the column is more likely that field than nothing.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, lru_cache

from storage.formats.sheets.cells import owners, people
from storage.formats.sheets.cells.held import date_within, held
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.meetings import is_unset
from storage.formats.sheets.cells.room_phrases import is_a_place, is_room
from storage.formats.sheets.cells.weekdays import folded
from storage.formats.sheets.recognise.columns import Column
from storage.formats.sheets.recognise.headings import spaced
from storage.formats.sheets.recognise.timetables.headings import claim, field_of

_MOST_VALUES = 120  # of one column that are looked at
_CHINESE = "[\u2e80-\ud7af]"  # and Japanese and Korean
_BY_RANK = (4.5, 3.5, 1.5)
# Headings that some use for one of these fields, and some for another.
_AMBIGUOUS = {
    "sinif": ("group", "rooms"),
    "class": ("group", "subject", "rooms"),
    "classes": ("group", "subject"),
    "name": ("teacher", "subject"),
    "faculty": ("teacher",),
}
_OF_A_TITLE = re.compile(
    r"\d|[&:/+]|\b(?:[IVX]{1,4}$|(?i:and|of|to|in|for|the|y|en|ve|dan|et|und|em|para)\b)|\w{12}"
    r"|(?i:tion|ción|cion|ção|ics|ing|log[yií]a?|ica|ik|ia)\b"
)


def field_named(column: Column) -> str:
    lines = (column.heading.text, *reversed(column.heading.lines))
    return next(filter(None, map(field_of, lines)), "")


def is_headed(column: Column, *fields: str) -> bool:
    """By one of some fields, or by its name and then more words, as in `Day 2`."""
    lead = "" if column.claim() else field_of("".join(spaced(column.heading.text).split()[:1]))
    return (field_named(column) or lead) in fields


def said_share(column: Column, test: Callable[[str], object]) -> float:
    """Of the cells that say anything. Of a column with many values, some stand for all."""
    values = list(column.values.items())
    sample = values[:: len(values) // _MOST_VALUES + 1]
    said = [(cell, count) for cell, count in sample if not is_unset(cell)]
    return sum(n for cell, n in said if test(cell)) / max(1, sum(n for _cell, n in said))


def by_heading(column: Column, field: str) -> float:
    """A heading that is not known may still have a known one among its words."""
    if (fields := _AMBIGUOUS.get(folded(column.heading.text))) is not None:
        return 2.5 - fields.index(field) / 2 if field in fields else -2
    named = field_named(column)
    if named == field:
        found = claim(column.heading.text)
        return _BY_RANK[min(int(found.rank), 2) if found else 1]
    if (named, field) == ("code", "subject"):
        return 0.5
    if named or (column.claim() and column.field != "exam"):
        return -3
    within = _fields_within(column.heading.text)
    return 1.5 if field in within or column.mentions(field) else -0.5 * bool(within)


@lru_cache(maxsize=1024)
def _fields_within(heading: str) -> set[str]:
    said = spaced(heading).split()[:6]
    runs = (" ".join(said[at : at + n]) for n in (1, 2) for at in range(len(said)))
    return {field_of(run) for run in runs if len(run) > 2} - {""}


class Traits:
    """Each is the share of a column's cells that look like something."""

    def __init__(self, column: Column, slots: Sequence[Hashable]) -> None:
        self.column, self._slots = column, slots
        share = self._share
        self.numbers = share(lambda cell: re.fullmatch(r"[\d.,]+", cell))
        self.words = share(_is_worded)
        self.codes = share(_is_a_code)
        self.initials = share(
            lambda cell: re.fullmatch(r"[^\W\d]{2,4}(?:, ?\w{2,4})*", cell) and cell.isupper()
        )
        self.people = share(people.is_surely_a_person)
        self.names = share(_may_be_a_name)
        self.titles = share(
            lambda cell: not _may_be_a_name(cell) and not people.is_surely_a_person(cell)
        )
        self.rooms = share(
            lambda cell: is_room(_first(cell).partition(" (")[0]) and not date_within(cell)
        )
        self.doors = share(
            lambda cell: re.search(r"(?<![\d.])[1-9]\d{2,3}(?![\d.])|\d[-./]\d\d\b", cell)
        )
        self.surnames = share(
            lambda cell: cell.isalpha() and cell[4:] and not _OF_A_TITLE.search(cell)
        )
        self.places = share(_is_a_place)
        self.groups = share(lambda cell: owners.names_a_group(cell) and not cell.isdecimal())
        self.kinds = share(is_kind) if len(column.values) < 30 else 0
        self.weeks = share(
            lambda cell: (
                len(cell) > 2
                and not re.fullmatch(r"[\d.]+", cell)
                and held(cell)
                and not date_within(cell)
            )
        )
        # A list of any length has more than a few subjects, teachers and rooms.
        self.is_narrow = len(column.values) < min(column.count**0.5 / 2, 12)

    def _share(self, test: Callable[[str], object]) -> float:
        return said_share(self.column, test)

    @cached_property
    def _said(self) -> list[tuple[int, str]]:
        cells = enumerate(self.column.cells)
        return [
            (row, _first(cell)) for row, cell in cells if self._slots[row] and not is_unset(cell)
        ]

    def alone(self, subjects: Sequence[str]) -> float:
        """1 if no value has two subjects at once, -1 if as often as by chance, 0 if unknown."""
        met = {(self._slots[row], cell, subjects[row]) for row, cell in self._said}
        all_pairs = _unlike_pairs(((), one[2]) for one in met)
        chance = _unlike_pairs(one[1:] for one in met) / max(1, all_pairs)
        expected = chance * _unlike_pairs(one[::2] for one in met)
        seen = _unlike_pairs((one[:2], one[2]) for one in met)
        return max(-1, 1 - 2 * seen / expected) * min(1, expected / 5) if expected else 0

    def spread(self, subjects: Sequence[str]) -> float:
        """The share of its cells whose value goes with several subjects."""
        met: dict[str, set[str]] = defaultdict(set)
        for row, cell in self._said:
            met[cell].add(subjects[row])
        return sum(len(met[cell]) > 1 for _row, cell in self._said) / max(1, len(self._said))


def _first(cell: str) -> str:
    return cell.partition("\n")[0].partition(" / ")[0]


def _unlike_pairs(rows: Iterable[tuple[Hashable, ...]]) -> int:
    """How many pairs of them have the same first part and another second."""
    both = Counter(rows)
    firsts: Counter[Hashable] = Counter()
    for one, count in both.items():
        firsts[one[0]] += count
    return (sum(n * n for n in firsts.values()) - sum(n * n for n in both.values())) // 2


def _is_worded(cell: str) -> bool:
    """Whether it begins with words, and not with a code such as `IDS 001` or `Lab05`."""
    if (re.search(r"@|://|^\S*[^\W\d]-?\d\d", cell) and cell.count(" ") < 3) or _is_a_code(cell):
        return False
    letters = sum(map(str.isalpha, cell))
    has_a_word = re.search(r"[^\W\d]{3}", cell) and letters > 3
    return bool(has_a_word or re.search(_CHINESE, cell)) and letters > 2 * sum(
        map(str.isdigit, cell)
    )


def _is_a_code(cell: str) -> bool:
    return (
        re.fullmatch(r"[^\W\d]{2,5}[ _-]{0,2}[^\W\d]?\d\w?\d[\w.\n-]{0,12}|[^\W\d]{2,5}\d\d", cell)
        is not None
    )


def _is_a_place(cell: str) -> bool:
    is_worded = re.search(r"[^\W\d]{3}", cell) and re.match(
        r"(?i)\W*(?:ауд|каб|lab|aul|sal|room|ruang)", cell
    )
    return is_a_place(cell) or (bool(is_worded) and len(cell) < 25)


def _may_be_a_name(cell: str) -> bool:
    """A few words with capitals and nothing of a subject's title, or a few Chinese characters."""
    first = re.split(r"[;\n/(]|,(?=.*,)", cell)[0].strip(" .")
    if re.fullmatch(rf"{_CHINESE}{{2,3}}(?:[,，、].*)?", first):
        return True
    said = re.sub(r"\b(?:d[aeo]s?|del|la|van|von|bin|al|el) ", "", first).replace(" - ", " ")
    said = said.title() if said.islower() else said
    return " " in said and people.is_maybe_a_person(said) and not _OF_A_TITLE.search(said)


def as_subject(own: Traits, others: Sequence[Traits]) -> float:
    """Of several columns of titles, a subject's has most values, and a code that goes with it."""
    column = own.column
    worded = [one.column for one in others if one.words * one.titles > 0.6]
    variety = len(column.values) / max(len(one.values) for one in (column, *worded))
    has_a_code = any(
        max(one.codes, one.numbers) > 0.7 and are_twins(column, one.column) for one in others
    )
    is_a_department = column.length < 5 and variety < 0.7  # MATH, beside the titles
    weight = own.words * (0.5 + 1.5 * own.titles + variety + has_a_code + (column.length > 14) / 2)
    weight += 1.5 * own.codes + own.initials - own.rooms * (1 - own.codes) - 2 * own.places
    weight -= 3 * (own.people + own.kinds + own.numbers + own.weeks + (column.filled < 0.1))
    weight -= 2 * (own.is_narrow and (variety < 1 or len(column.values) < 3)) + 2 * (
        1 - column.filled
    )
    return by_heading(column, "subject") * (not is_a_department) + weight - 0.8 - column.at / 50


def filled_down(column: Column) -> list[str]:
    found = [""]
    for cell in column.cells:
        found.append(cell or found[-1])
    return found[1:]


def are_twins(column: Column, other: Column) -> bool:
    """Whether each tells the other, as a name and its code do."""
    is_varied = column is not other and 2 < len(column.values) < 1.3 * len(other.values)
    return is_varied and min(column.follows(other), other.follows(column)) > 0.85


def beside(own: Traits, subject: Column, others: Sequence[Traits]) -> dict[str, float]:
    """Its weights as each other field, if that column is the subject's."""
    column, subjects = own.column, filled_down(subject)
    alone, is_long = own.alone(subjects), own.column.count > 30
    # Nobody has two subjects at once, though weeks and subgroups may make it seem so.
    owner = alone * (1.5 if alone > 0 else 0.8) - 1.5 * own.is_narrow - 2 * (own.kinds + own.weeks)
    teacher = 5 * max(own.people, 0.8 * own.names, 0.45 * own.surnames, 0.5 * own.initials)
    teacher += own.words - 2 * own.rooms - 4 * own.numbers - 2 * own.places
    # A room or a group has several subjects in a week, and is no code of a teacher or a subject.
    shared = (
        owner
        - 3 * (is_long and own.spread(subjects) < 0.2)
        - 2 * own.people
        - own.numbers * (2.5 - 2 * own.doors)
    )
    shared -= 4 * (own.codes > 0.7 and column.follows(subject) == 1 == subject.follows(column))
    shared -= 1.5 * (is_long and column.follows(subject) > 0.97)
    shared -= 4 * any(o.names > 0.6 > own.words and are_twins(column, o.column) for o in others)
    is_once = len(set(map(_first, column.values))) > max(
        5, 0.8 * column.count
    )  # as a section's code is
    shared -= 3 * is_once
    side = 0.4 if column.at > subject.at else -0.4
    is_first = column.at == next(
        one.column.at for one in others if not one.column.is_serial or one is own
    )
    found = {
        "teacher": owner + teacher - 2.2,
        "rooms": shared + 2 * own.rooms + own.doors + 3 * own.places + side - 1.8,
        "group": shared + 1.5 * own.groups + 1.5 * is_first - 3 * own.places - side - 1.7,
        "kind": 5 * own.kinds - 3 * own.numbers - 3 * (not 1 < len(column.values) < 30) - 2.5,
        "weeks": 5 * own.weeks - 3.5,
    }
    return {field: weight + by_heading(column, field) for field, weight in found.items()}
