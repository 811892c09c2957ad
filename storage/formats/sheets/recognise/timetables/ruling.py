"""A grid's ingredients: what was recognised, with the dispatcher's corrections.

An answer names lines as in `specs`, and also rows: `@4`, or `@4+@40`.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from solver.text.language import _
from storage.formats.sheets.cells import owners, people
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.fields import FIELDS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.places import column_number
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Layout, Origin
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import Columns
from storage.formats.sheets.recognise.proposal import Asking
from storage.formats.sheets.recognise.timetables.grids import Grid
from storage.formats.sheets.recognise.timetables.headings import STOCK_NAME
from storage.formats.sheets.recognise.timetables.lines import OWNERS
from storage.formats.sheets.recognise.timetables.scan import Scan
from storage.formats.sheets.recognise.timetables.shapes import Shape

_ALWAYS_HEADINGS = ("day", "date", "period", "time")


def grid_layout(
    columns: Columns, shape: Shape | None, saved: Layout | None, number: int, asking: Asking
) -> Layout:
    """A saved layout stands if the sheet has the same headings, and its blocks have not moved."""
    sheet, (top, first, last) = columns.sheet, columns.header
    grid = shape.grid if shape and shape.grid else Grid(Scan(sheet))
    found: Sequence[Ingredient] = _ingredients(grid, sheet)
    is_sure = grid.is_sure
    if saved and saved.content is Content.GRID:
        rows = {row for one in saved.ingredients for row in one.rows}
        fits = max(rows, default=0) < len(sheet.rows) and rows >= grid.rows.keys() - range(first)
        is_own = (saved.file, saved.sheet) == (sheet.file, sheet.name)
        if fits and (is_own or rows == grid.rows.keys()):
            found, is_sure, last = saved.ingredients, True, saved.last_row
    found = _corrected(found, sheet, number, asking, is_sure)
    headings = tuple(one.heading.text for one in columns)
    return Layout(Content.GRID, sheet.file, sheet.name, top, first, last, headings, found)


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
        is_named = not (STOCK_NAME.fullmatch(sheet.name) or is_weekly or is_daily)
        field = (
            "teacher" if people.is_surely_a_person(sheet.name if is_named else stem) else "group"
        )
        yield Ingredient(field, origin=Origin.SHEET if is_named else Origin.FILE)


def _corrected(
    found: Sequence[Ingredient], sheet: Sheet, number: int, asking: Asking, is_sure: bool
) -> tuple[Ingredient, ...]:
    """Unless `is_sure`, it is a doubt whose lessons the lines hold."""
    questions, told = asking.report.questions, False
    for field in FIELDS[Content.GRID]:
        if (spec := questions.given(f"column:{field}:{number}")) is None:
            continue
        if (taken := _taking(found, field, spec, sheet)) is None:
            asking.misfits[field] = spec
        else:
            found, told = taken, told or field in OWNERS
            asking.fitted.add(field)
    own = next((one for one in found if one.field in OWNERS and (one.rows or one.carried)), None)
    if own is None or told:
        return tuple(found)
    texts = {"group": _("groups"), "teacher": _("teachers"), "rooms": _("rooms")}
    place = sheet.place(own.rows[0]) if own.rows else sheet.place(None, own.columns[0])
    question = Question(
        asking.key("whose", (own.field, is_sure), number),
        _("Whose names head the lessons?"),
        [Answer(one, texts[one]) for one in dict.fromkeys((own.field, *OWNERS))],
        [place],
        usual=own.field if is_sure else None,
    )
    given = questions.given(f"whose:{number}") if number else None
    whose = given if given in OWNERS else asking.report.ask(question)
    return tuple(replace(one, field=whose) if one is own else one for one in found)


def _taking(
    found: Sequence[Ingredient], field: str, spec: str, sheet: Sheet
) -> list[Ingredient] | None:
    """None if the sheet has no such line. A line that is named loses its other meaning."""
    kept = [one for one in found if one.field != field]
    names = [one.strip() for one in spec.split("+")]
    if spec.startswith("="):
        return [*kept, Ingredient(field, origin=Origin.CONSTANT, constant=spec[1:].strip())]
    if spec.casefold() in (Origin.SHEET, Origin.FILE):
        return [*kept, Ingredient(field, origin=Origin(spec.casefold()))]
    if spec.casefold() in ("", specs.NONE):
        return kept
    rows = sorted({int(one[1:]) - 1 for one in names if re.fullmatch(r"@[1-9]\d{0,5}", one)})
    columns = sorted({column_number(o[1:]) for o in names if re.fullmatch("@[A-Za-z]{1,3}", o)})
    fits = max(rows, default=0) < len(sheet.rows) and max(columns, default=0) < sheet.width
    if len(rows) + len(columns) < len(set(names)) or not fits:
        return None
    left = [
        replace(
            one,
            columns=tuple(at for at in one.columns if at not in columns),
            rows=tuple(row for row in one.rows if row not in rows),
        )
        for one in kept
    ]
    left = [one for one in left if one.columns or one.rows or one.origin is not Origin.CELL]
    lanes = [at for one in left if one.field == "subject" for at in one.columns]
    heads = field in _ALWAYS_HEADINGS or (field != "subject" and columns[:1] < lanes[:1])
    is_title = all(sum(map(bool, sheet.rows[row])) == 1 for row in rows) and len(lanes) > 1
    left += [Ingredient(field, rows=tuple(rows), mixed=is_title)] * bool(rows)
    if field in OWNERS:  # an owner that was only taken from a name gives way
        left = [
            o for o in left if o.field not in OWNERS or o.origin in (Origin.CELL, Origin.CONSTANT)
        ]
    return left + [Ingredient(field, tuple(columns), carried=heads)] * bool(columns)
