"""Whether a sheet is a list of lessons, a grid, or no timetable. Evidence for each is weighed."""

from collections import Counter
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from storage.formats.sheets.cells.classes import are_classes
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.lessons import is_free, lessons_in
from storage.formats.sheets.cells.ours import our_fields
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.columns import Columns
from storage.formats.sheets.recognise.header import Header, find_headers
from storage.formats.sheets.recognise.headings import claim
from storage.formats.sheets.recognise.lists.evidence import by_heading, said_share
from storage.formats.sheets.recognise.lists.listing import Listing, find_header
from storage.formats.sheets.recognise.timetables.grids import Grid
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.recognise.timetables.lines import owner_by_cells
from storage.formats.sheets.recognise.timetables.scan import Scan, may_be_a_grid
from storage.formats.sheets.recognise.timetables.sequences import is_a_time

_MOST_DRAWN, _MOST_CAST = 5, 2.5  # what the evidence that is slow to gather can add
_STATUSES = {"yes", "no", "да", "нет", "можно", "нельзя", "busy", "available", "unavailable"}
_STATUSES |= {"true", "false", "only", "preferred", "disliked"}
_STATUSES |= {"занят", "желательно", "нежелательно"}


class Shape(NamedTuple):
    content: Content
    header: Header
    grid: Grid | None = None
    listing: Listing | None = None
    is_close: bool = False  # it is nearly as like the other of the two


def shape_of(sheet: Sheet, given: str | None) -> Shape | None:
    """`given` is what the dispatcher has said that the sheet holds, and is always obeyed."""
    if given not in (None, Content.LIST, Content.GRID):
        return None
    header = find_header(sheet)
    headings = sheet.rows[header.top] if header and header.end > header.top else ()
    if header and given != Content.GRID and our_fields(headings) is not None:
        return Shape(Content.LIST, header._replace(end=header.top + 1))
    if given == Content.LIST:
        return Shape(Content.LIST, header or find_headers(sheet)[0]._replace(last=None))
    if given == Content.GRID:
        return _grid_shape(Grid(Scan(sheet)))
    fields = {field_of(cell) for cell in headings}
    if "subject" not in fields and _is_availability(sheet):
        return None
    if not fields & {"day", "date"} and _is_a_load(sheet):  # its 2/3 and 4.25 pass for dates
        return None
    is_a_grid = _heads_a_grid(headings, fields)
    listing = Listing(Columns(sheet, header)) if header and not is_a_grid else None
    share = listing.when.share if listing and listing.when.is_whole else 0
    if 0 < share <= 0.5 and _is_a_load(sheet):  # a few of its lessons are fixed
        return None
    listing, as_grid = listing if share > 0.1 else None, 0.0
    as_list = _as_a_list(listing, fields) if listing else -inf
    grid = None
    if as_list < _MOST_DRAWN and may_be_a_grid(sheet):
        grid = Grid(Scan(sheet))
    if grid and grid.slots and _holds_lessons(grid, sheet) and _is_dated(grid, sheet, fields):
        as_grid = _as_drawn(grid, fields)
    else:
        grid = None
    if listing and (not grid or as_list + _MOST_CAST > as_grid):
        as_list += _as_cast(listing)
    is_close = bool(grid) and abs(as_list - as_grid) < 1
    if listing and as_list > as_grid:
        return Shape(Content.LIST, listing.columns.header, None, listing, is_close)
    return _grid_shape(grid)._replace(is_close=is_close) if grid else None


def _grid_shape(grid: Grid) -> Shape:
    return Shape(Content.GRID, Header(*grid.header), grid)


def _as_a_list(listing: Listing, fields: set[str]) -> float:
    """A list names its fields, says the day in each row, and has many rows for one slot."""
    sheet, rows, found = listing.columns.sheet, listing.columns.rows, listing.when.found
    days = found.get("day") or found.get("date") or []
    written = sum(any(sheet.cell(row, one.at) for one in days) for row in rows) / max(1, len(rows))
    slots = Counter(filter(None, listing.slots))
    is_full = written > 0.9 * listing.when.share
    weight = 0.5 * len(fields & {"subject", "code", "teacher", "rooms", "kind"})
    weight += 4 * bool(fields & {"group", "section"}) + 5 * listing.when.is_compact
    return weight + (2.5 + 2 * (len(slots) < 0.7 * slots.total()) if is_full else -1.5 * bool(days))


def _as_cast(listing: Listing) -> float:
    """A list's columns differ: one has subjects, others teachers or rooms. A grid's are alike."""
    subject = listing.best.get("subject")
    if subject is None or (listing.subject_weight < 0.5 and subject.filled < 0.5):
        return -inf
    weight = min(listing.subject_weight, 1) + min(len(listing.best) - 1, 3) / 2
    others = [one for one, own in listing.traits.items() if one is not subject and own.words >= 0.5]
    if by_heading(subject, "subject") > 1:
        return weight
    share_lessons = any(
        0.1 < one.share(subject.values.__contains__) < 0.9 for one in listing.traits
    )
    are_lessons = sum(said_share(one, _has_details) > 0.6 for one in (subject, *others)) > 1
    is_unheaded = bool(others and listing.when.columns[0].words) and not subject.words
    return weight - 4 * (share_lessons or are_lessons or is_unheaded)


def _has_details(cell: str) -> bool:
    """Whether it reads as a whole lesson: a subject with its teacher or its room."""
    return len(cell) > 8 and any(
        one.subject and (one.teachers or one.rooms) for one in lessons_in(cell)
    )


def _heads_a_grid(headings: Sequence[str], fields: set[str]) -> bool:
    """A grid's columns are headed by whose they are, or come again for each group."""
    named = Counter(
        plain(cell) for cell in headings if field_of(cell) in ("subject", "rooms", "teacher")
    )
    timed = Counter(plain(cell) for cell in headings if field_of(cell) in ("day", "time"))
    repeats = max(named.values(), default=0) > 1
    has_one_subject = sum(field_of(cell) == "subject" for cell in headings) < 2
    is_sets = has_one_subject and max(timed.values(), default=0) > 1
    owners = sum(bool(owner_by_cells([one])) for one in headings if one and not field_of(one))
    is_owned = owners > 1 and not fields & {"subject", "code"}
    return (repeats and not is_sets) or is_owned or sum(map(is_a_time, headings)) > 2


def _as_drawn(grid: Grid, fields: set[str]) -> float:
    """A grid has days or times along its top, or someone's name over each column of lessons."""
    lanes = sum(field == "subject" for field in grid.columns.values())
    is_owned = grid.is_sure and bool({"group", "teacher"} & {*grid.rows.values()})
    return 2.5 + 2.5 * max(grid.runs_across, is_owned and (lanes > 1 or "subject" not in fields))


def _is_availability(sheet: Sheet) -> bool:
    """Whether its first full row has only such headings as "Who", "Days" and "Status"."""
    cells = next((own for row in sheet.rows if len(own := list(filter(None, row))) > 1), [])
    return all(claim(cell, Content.AVAILABILITY) for cell in cells)


def _is_a_load(sheet: Sheet) -> bool:
    header = find_headers(sheet)[0]
    cells = (cell for row in sheet.rows[header.top : header.end] for cell in row if cell)
    named = {found.field for cell in cells if (found := claim(cell, Content.LOAD))}
    return named >= {"subject", "group"} and bool(named & {"hours", "per_week", "frequency"})


def _holds_lessons(grid: Grid, sheet: Sheet) -> bool:
    """A grid of availability holds marks, and one of bells holds times."""
    lanes = [at for at, field in grid.columns.items() if field == "subject"]
    rows = range(grid.slots[0], grid.slots[-1] + 1)
    cells = [
        c for row in rows if row not in grid.rows for at in lanes if (c := sheet.cell(row, at))
    ]
    cells = [cell for cell in cells[:3000] if not is_free(cell)]
    worded = [
        cell
        for cell in cells
        if sum(map(str.isalpha, cell)) > 1 and plain(cell) not in _STATUSES and not bell(cell, True)
    ]
    return len(worded) * 3 > len(cells) or ("teacher" in grid.fields and are_classes(cells))


def _is_dated(grid: Grid, sheet: Sheet, fields: set[str]) -> bool:
    """With no days in it, a grid must have times or go through its pairs several times."""
    if grid.fields & {"day", "date"}:
        return bool(grid.rows) or not fields & {"teacher", "group", "rooms"} or "subject" in fields
    if "subject" in fields and not _heads_a_grid(sheet.rows[min(grid.rows, default=0)], fields):
        return False
    pairs = (
        sheet.cell(row, at)
        for at, field in grid.labels.items()
        if field == "period"
        for row in grid.slots
    )
    return "time" in grid.fields or (
        Counter(filter(None, pairs)).total() > 0 and _restarts(grid, sheet)
    )


def _restarts(grid: Grid, sheet: Sheet) -> bool:
    at = next(at for at, field in grid.labels.items() if field == "period")
    return max(Counter(filter(None, (sheet.cell(row, at) for row in grid.slots))).values()) > 2
