"""A row of a list that Opora wrote. Its names are taken letter for letter."""

import re
from collections.abc import Iterator, Sequence

from solver.model.limits import MOST_PARTS, MOST_WEEKS
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import weeks_or_dates
from storage.formats.sheets.cells.ours import our_fields
from storage.formats.sheets.cells.text import one_line, plain
from storage.formats.sheets.row import Row
from storage.formats.sheets.timetable.entries import Entry

_IN_CSV = re.compile(r"(.*?) ?\[(?:(.*) )?(\d{1,2})/(\d{1,2})\]")
_IN_WORKBOOK = re.compile(r"(.+?) \(((?:[^()]+? )\d{1,2}(?:, \d{1,2})*)\)")
_PARTS = re.compile(r"(.+?) (\d{1,2}(?:, \d{1,2})*)")
_UNLABELLED = ("subgroup", "subgroups", "подгруппа", "подгруппы")
_EVERY = re.compile(r"(every second week|через неделю)|(?:once in|раз в) (\d\d?) \w+")


def is_ours(headings: Sequence[str]) -> bool:
    return our_fields(headings) is not None


def entry(row: Row) -> Entry:
    is_csv = "length" in row.table.ingredients and "day" in row.table.ingredients
    listed = _by_semicolons if is_csv else _by_commas
    found = Entry(
        row.table,
        (row.place("subject"),),
        _text(row, "subject"),
        _text(row, "kind"),
        tuple(listed(_text(row, "teacher"))),
        tuple(one for name in listed(_text(row, "group")) for one in _attending(name, is_csv)),
        tuple(filter(None, [_text(row, "rooms")])),
        pinned=plain(row.text("status")) == "pinned",
        verbatim=True,
    )
    weeks = plain(row.text("weeks"))
    if every := _EVERY.fullmatch(weeks):
        found.every = min(MOST_WEEKS, max(1, int(every[2] or 2)))
    elif weeks and not row.text("date"):
        found.held = tuple(filter(None, [row.read("weeks", weeks_or_dates)]))
    elif not weeks and not row.text("day"):  # the list is silent where the solver has a choice
        found.every = 2
    return found


def _text(row: Row, field: str) -> str:
    """Without the apostrophe that keeps a formula's look-alike text."""
    return re.sub(r"^'(?=\s*[=+@-])", "", one_line(row.read(field, str) or row.text(field)))


def _by_semicolons(text: str) -> list[str]:
    return [re.sub(r"^'(?=[=+@-])", "", one.strip()) for one in text.split(";") if one.strip()]


def _by_commas(text: str) -> list[str]:
    """Not at those in brackets, nor before initials."""
    return list(filter(None, re.split(r", (?![^()]*\))(?!\w\.(?: ?\w\.)?(?:,|$))", text)))


def _attending(text: str, is_csv: bool) -> Iterator[tuple[str, Part | None]]:
    found = (_IN_CSV if is_csv else _IN_WORKBOOK).fullmatch(text)
    if found and is_csv and 1 <= int(found[3]) <= int(found[4]) <= MOST_PARTS:
        yield found[1], Part(int(found[3]), int(found[4]), found[2] or "")
    elif found and not is_csv:
        for label, numbers in _PARTS.findall(found[2]):
            label = "" if plain(label := label.strip("; ")) in _UNLABELLED else label
            for number in map(int, numbers.split(",")):
                yield found[1], Part(min(max(number, 1), MOST_PARTS), 0, label)
    else:
        yield text, None
