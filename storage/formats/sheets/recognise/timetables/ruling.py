"""A grid's ingredients: what was recognised, with the dispatcher's corrections."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from solver.text.language import _
from storage.formats.sheets.cells import owners, people
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.fields import FIELDS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Layout, Origin
from storage.formats.sheets.recognise.columns import Columns
from storage.formats.sheets.recognise.header import Header
from storage.formats.sheets.recognise.proposal import Asking
from storage.formats.sheets.recognise.specs import NONE
from storage.formats.sheets.recognise.timetables.grids import Grid
from storage.formats.sheets.recognise.timetables.headings import STOCK_NAME
from storage.formats.sheets.recognise.timetables.lines import DAYS, OWNERS, TIMES
from storage.formats.sheets.recognise.timetables.scan import Scan
from storage.formats.sheets.recognise.timetables.told import Lines, lines_named

_ORDER = "order"  # what the pairs are in a grid that names none
_NAMES = (Origin.SHEET, Origin.FILE)


def grid_layout(
    columns: Columns, grid: Grid | None, saved: Layout | None, number: int, asking: Asking
) -> Layout:
    """A saved layout stands if the sheet has the same headings, and its blocks have not moved."""
    sheet, (top, first, last) = columns.sheet, columns.header
    grid = grid or Grid(Scan(sheet))
    is_kept = saved is not None and _still_holds(saved, sheet, grid, first)
    answers = _answers(sheet, grid, number, asking)
    has_pairs = grid.fields & TIMES or answers.keys() & TIMES or is_kept
    if not has_pairs and (grid.fields & DAYS or answers.keys() & DAYS):
        answers |= {"period": f"={_ORDER}"} if _rows_are_pairs(sheet, number, asking) else {}
    told = {field: lines_named(spec, sheet) or Lines() for field, spec in answers.items()}
    if told:  # the rest is worked out afresh round what has been said
        grid = Grid(Scan(sheet, told))
    if told and not is_kept:
        top, first = grid.header if grid.slots else (top, first)
        columns = Columns(sheet, Header(top, first, last))
    found: Sequence[Ingredient] = _ingredients(grid, sheet)
    if saved and is_kept:
        found, last = saved.ingredients, saved.last_row
    for field, spec in answers.items():
        lines = _with_repeats(field, told[field], grid)
        found = _taking(found, field, spec, lines, grid.titles)
    if not answers.keys() & {*OWNERS}:
        found = _owned(found, sheet, number, asking, is_kept or grid.is_sure)
    headings = tuple(one.heading.text for one in columns)
    return Layout(Content.GRID, sheet.file, sheet.name, top, first, last, headings, tuple(found))


def _rows_are_pairs(sheet: Sheet, number: int, asking: Asking) -> bool:
    text = _("The grid names no pairs. Is each row of a day one pair?")
    answers = Answer(YES, _("yes, from the first on")), Answer(NO, _("no"))
    question = Question(asking.key("pairs", None, number), text, answers, [sheet.place()])
    return asking.report.ask(question) == YES


def _still_holds(saved: Layout, sheet: Sheet, grid: Grid, first: int) -> bool:
    rows = {row for one in saved.ingredients for row in one.rows}
    is_own = (saved.file, saved.sheet) == (sheet.file, sheet.name)
    is_alike = rows >= grid.rows.keys() - range(first) if is_own else rows == grid.rows.keys()
    return saved.content is Content.GRID and max(rows, default=0) < len(sheet.rows) and is_alike


def _answers(sheet: Sheet, grid: Grid, number: int, asking: Asking) -> dict[str, str]:
    """By field, those that fit the sheet."""
    found = {}
    for field in FIELDS[Content.GRID]:
        if (spec := asking.report.questions.given(f"column:{field}:{number}")) is None:
            continue
        lines = lines_named(spec, sheet)
        if lines or spec.startswith("=") or spec.casefold() in ("", NONE, *_NAMES):
            is_for_all = spec == asking.report.questions.given(f"column:{field}")
            found[field] = _moved(lines, sheet, grid, asking) if lines and is_for_all else spec
            asking.fitted.add(field)
        else:
            asking.misfits[field] = spec
    return found


def _moved(lines: Lines, sheet: Sheet, grid: Grid, asking: Asking) -> str:
    """A row is named as the first grid has it, and the others may have more or fewer titles."""
    if not (lines.repeats and lines.rows and grid.slots):
        return lines.spec
    row = lines.rows[0]
    height, looks = asking.rows.setdefault(row, (grid.slots[0] - row, _looks(sheet.rows[row])))
    moved = grid.slots[0] - height
    if not 0 <= moved < len(sheet.rows):
        return lines.spec
    likeness = {at: len(looks & _looks(sheet.rows[at])) for at in (row, moved)}
    return f"@{max(likeness, key=likeness.__getitem__) + 1}"


def _looks(cells: Sequence[str]) -> set[str]:
    """The shapes of a row's cells, such as `a-0` for `ГД-11`."""
    return {re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", one[:40])) for one in cells if one}


def _with_repeats(field: str, lines: Lines, grid: Grid) -> Lines:
    if not lines.repeats:
        return lines
    if lines.rows:
        return Lines(tuple({*lines.rows, *(r for r, own in grid.rows.items() if own == field)}))
    if field in DAYS | TIMES:
        like = [at for at, own in grid.labels.items() if own == field]
        return Lines((), tuple({*lines.columns, *like}))
    return Lines((), tuple(grid.like(lines.columns[0])))


def _ingredients(grid: Grid, sheet: Sheet) -> list[Ingredient]:
    found = []
    for field in FIELDS[Content.GRID]:
        rows = sorted(row for row, own in grid.rows.items() if own == field)
        for own in (
            [r for r in rows if r not in grid.titles],
            [r for r in rows if r in grid.titles],
        ):
            found += (
                [Ingredient(field, rows=tuple(own), mixed=own[0] in grid.titles)] if own else []
            )
        for lines, carried in ((grid.labels, True), (grid.columns, False)):
            columns = tuple(sorted(at for at, own in lines.items() if own == field))
            found += [Ingredient(field, columns, carried=carried)] * bool(columns)
    if grid.turned:
        found.append(Ingredient("weeks", tuple(grid.turned), mixed=True, carried=True))
    has = grid.fields | ({*grid.columns.values()} & {"group"})
    # A title's room is more often a group's home than the grid's owner.
    if grid.has_rooms_between or any(grid.rows[row] == "rooms" for row in grid.titles):
        has -= {"rooms"}
    return [*found, *_from_names(sheet, has)]


def _from_names(sheet: Sheet, has: set[str]) -> Iterator[Ingredient]:
    stem = PurePath(sheet.file).stem
    is_daily = False
    for origin, name in ((Origin.SHEET, sheet.name), (Origin.FILE, stem.replace("_", " "))):
        if not has & {"day", "date"} and (weekday(name) is not None or date_within(name)):
            yield Ingredient("day", origin=origin)
            has, is_daily = has | {"day"}, True
    is_weekly = bool(owners.titled("weeks", sheet.name))
    if is_weekly and "weeks" not in has:
        yield Ingredient("weeks", origin=Origin.SHEET)
    if not has & {*OWNERS}:
        is_stock = STOCK_NAME.fullmatch(sheet.name) and not re.fullmatch(r" ?\d{2,} ?", sheet.name)
        is_named = not (is_stock or is_weekly or is_daily)
        field = (
            "teacher" if people.is_surely_a_person(sheet.name if is_named else stem) else "group"
        )
        yield Ingredient(field, origin=Origin.SHEET if is_named else Origin.FILE)


def _owned(
    found: Sequence[Ingredient], sheet: Sheet, number: int, asking: Asking, is_sure: bool
) -> Sequence[Ingredient]:
    """Unless `is_sure`, it is a doubt whose lessons the lines hold."""
    own = next((one for one in found if one.field in OWNERS and (one.rows or one.carried)), None)
    if own is None:
        return found
    texts = {"group": _("groups"), "teacher": _("teachers"), "rooms": _("rooms")}
    place = sheet.place(own.rows[0]) if own.rows else sheet.place(None, own.columns[0])
    question = Question(
        asking.key("whose", (own.field, is_sure), number),
        _("Whose names head the lessons?"),
        [Answer(one, texts[one]) for one in dict.fromkeys((own.field, *OWNERS))],
        [place],
        usual=own.field if is_sure else None,
    )
    given = asking.report.questions.given(f"whose:{number}") if number else None
    whose = given if given in OWNERS else asking.report.ask(question)
    return tuple(replace(one, field=whose) if one is own else one for one in found)


def _taking(
    found: Sequence[Ingredient], field: str, spec: str, lines: Lines, titles: Container[int]
) -> list[Ingredient]:
    """A line that is named loses its other meaning."""
    kept = [one for one in found if one.field != field]
    if spec.startswith("="):
        return [*kept, Ingredient(field, origin=Origin.CONSTANT, constant=spec[1:].strip())]
    if spec.casefold() in _NAMES:
        return [*kept, Ingredient(field, origin=Origin(spec.casefold()))]
    rows, columns = sorted(lines.rows), sorted(lines.columns)
    if not (rows or columns):
        return kept
    left = [
        replace(
            one,
            columns=tuple(at for at in one.columns if one.mixed or at not in columns),
            rows=tuple(row for row in one.rows if row not in rows),
        )
        for one in kept
    ]
    left = [one for one in left if one.columns or one.rows or one.origin is not Origin.CELL]
    lanes = [at for one in left if one.field == "subject" for at in one.columns]
    heads = field in DAYS | TIMES or (field != "subject" and columns[:1] < lanes[:1])
    is_title = all(row in titles for row in rows)
    left += [Ingredient(field, rows=tuple(rows), mixed=is_title)] * bool(rows)
    if field in OWNERS:  # an owner that was only taken from a name gives way
        left = [
            o for o in left if o.field not in OWNERS or o.origin in (Origin.CELL, Origin.CONSTANT)
        ]
    return left + [Ingredient(field, tuple(columns), carried=heads)] * bool(columns)
