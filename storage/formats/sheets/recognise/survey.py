"""A layout for every table of every sheet: from the recipe where it has one, or else proposed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.ours import our_fields
from storage.formats.sheets.cells.text import words
from storage.formats.sheets.fields import AMOUNTS, CONTENTS, FIELDS, NEEDS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place, column_letter
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Layout, Recipe
from storage.formats.sheets.recognise.columns import Columns
from storage.formats.sheets.recognise.exams import holds_exams, lists_exams, propose_exams
from storage.formats.sheets.recognise.extras import EXTRAS, by_shape, is_borne_out, propose_extra
from storage.formats.sheets.recognise.header import Header, find_headers
from storage.formats.sheets.recognise.hints import hinted
from storage.formats.sheets.recognise.lists.fields import propose_list
from storage.formats.sheets.recognise.load import finish_load, propose_load
from storage.formats.sheets.recognise.proposal import Asking, Proposal
from storage.formats.sheets.recognise.shapes import Shape, shape_of
from storage.formats.sheets.recognise.staff import owner_of
from storage.formats.sheets.recognise.standing import likeliest_loads
from storage.formats.sheets.recognise.timetables.ruling import grid_layout
from storage.formats.sheets.recognise.views import without_our_grids
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_MOST_SHOWN = 40  # letters of a heading, and headings in a sentence


class _Found(NamedTuple):
    columns: Columns
    saved: Layout | None
    content: Content  # the likeliest
    known: bool  # whether its headings or the recipe say so
    shape: Shape | None = None  # if it is a finished timetable
    hints: tuple[Content, ...] = ()  # what else it may be, if it has days or times in it


def survey(sheets: Sequence[Sheet], recipe: Recipe, report: Report) -> list[Table]:
    """Every table, read or not. Table N of a question's key is the Nth of these."""
    found: list[_Found] = []
    for sheet in without_our_grids(sheets, report):
        if sheet.hidden:
            report.warn(sheet.place(), _("Left out: the sheet is hidden."))
            report.marks.sheet(sheet, Mark.UNREAD)
            report.dropped.append(sheet.place())
        elif any(map(any, sheet.rows)):
            found += _tables(sheet, recipe, report, len(found) + 1)
    if not any(one.known and one.content is Content.LOAD for one in found):
        found = _with_likeliest_loads(found)
    asking, tables = Asking(report, bool(recipe.session)), []
    for one in found:
        sheet = one.columns.sheet
        asking.sheets[one.columns.looks].add(sheet.name)
        if not one.known and (owner := owner_of(sheet)):
            asking.owners.setdefault(sheet.file, owner)
    is_mixed = any(one.known or not one.hints for one in found)  # else one answer does for all
    # Covers and legends stand beside a timetable too, though its shape is not known.
    with_known = {one.columns.sheet.file for one in found if one.known}
    with_hints = {one.columns.sheet.file for one in found if one.hints}
    has_a_load = any(one.known and one.content is Content.LOAD for one in found)
    for number, one in enumerate(found, 1):
        file, own = one.columns.sheet.file, number if len(found) > 1 else 0
        is_aside = not one.hints and one.content is Content.NOTHING
        beside = file in with_known or (is_aside and file in with_hints)
        # So does a list of staff or of groups in a file of its own.
        beside = beside or (is_aside and has_a_load and not one.columns.claiming("subject"))
        is_numbered = own and (is_mixed or report.questions.given(f"sheet:{own}"))
        key = f"sheet:{own}" if is_numbered else "sheet"
        tables.append(_settle(one, _content(one, key, beside, report, recipe), own, asking))
        _report(tables[-1], number > 1 and tables[-2].sheet is one.columns.sheet, report)
    read = {one.sheet for one in tables if one.content is not Content.NOTHING}
    report.dropped += (one.sheet.place() for one in tables if one.sheet not in read)
    for field, spec in asking.misfits.items():
        if field not in asking.fitted:
            cause = _("There is no column “{heading}” to be the field {field}.")
            report.error(Place(tables[0].sheet.file), cause.format(heading=spec, field=field))
    return tables


def _with_likeliest_loads(found: list[_Found]) -> list[_Found]:
    unknown = [one.columns for one in found if not (one.known or one.hints)]
    if loads := likeliest_loads(unknown) if found[1:] else []:
        return [
            one._replace(content=Content.LOAD, known=True) if one.columns in loads else one
            for one in found
        ]
    return [one._replace(known=one.known or _is_nearly_known(one)) for one in found]


def _is_nearly_known(found: _Found) -> bool:
    """Where no table is surely a load, the other sheets stand beside one that nearly is."""
    claiming = found.columns.claiming
    named = bool(claiming("subject") and (claiming("group") or claiming("teacher")))
    return named and found.content is Content.LOAD and not found.hints


def lacking(layout: Layout) -> list[str]:
    has = {one.field for one in layout.ingredients}
    has |= {"group" for one in layout.ingredients if one.group}
    return [fields[0] for fields in NEEDS[layout.content] if has.isdisjoint(fields)]


def _tables(sheet: Sheet, recipe: Recipe, report: Report, number: int) -> Iterator[_Found]:
    own = [one for one in recipe.layouts if (one.file, one.sheet) == (sheet.file, sheet.name)]
    given = report.questions.given(f"sheet:{number}")
    shape = shape_of(sheet, given or next((one.content for one in own), None))
    if shape and recipe.session and not (given or own) and lists_exams(sheet, shape):
        shape = None
    headers = [shape.header] if shape else find_headers(sheet)
    # A header that the dispatcher pointed at stands, if it still says the same.
    if len(own) == 1 and own[0].first_row <= len(sheet.rows):
        kept = Header(own[0].top_row, own[0].first_row, own[0].last_row)
        headers = [kept] if _same(own[0], Columns(sheet, kept)) else headers
    for at, header in enumerate(headers, number):
        if (rows := report.questions.given(f"header:{at}")) is not None:
            header = _given_header(rows, sheet, header, report)
        weighed = shape.listing.columns if shape and shape.listing else None
        columns = weighed if weighed and weighed.header == header else Columns(sheet, header)
        others = (one for one in recipe.layouts if any(one.headings))
        saved = next((one for one in (*own, *others) if _same(one, columns)), None)
        if shape and (given or not saved or saved.content is shape.content):
            yield _Found(columns, saved, shape.content, True, shape)
        elif saved:
            yield _Found(columns, saved, saved.content, True)
        else:
            likeliest = _likeliest(columns)
            is_of_exams = holds_exams(columns, *likeliest, bool(recipe.session))
            content, known = (Content.EXAMS, True) if is_of_exams else likeliest
            yield _Found(columns, None, content, known, None, () if known else hinted(columns))


def _given_header(rows: str, sheet: Sheet, found: Header, report: Report) -> Header:
    """`3` or `3-5`; `0` if the table has no header."""
    span = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", rows)
    if span is None or not int(span[1]) <= int(span[2] or span[1]) <= len(sheet.rows):
        cause = _("“{rows}” are not rows of this sheet. Give the header's rows like 3-5.")
        report.error(sheet.place(), cause.format(rows=rows))
        return found
    end = int(span[2] or span[1])
    return found._replace(top=max(0, int(span[1]) - 1, end - 20), end=end)


def _same(layout: Layout, columns: Columns) -> bool:
    said = "|".join(map(words, layout.headings)).rstrip("|")
    return said == columns.looks


def _likeliest(columns: Columns) -> tuple[Content, bool]:
    def named(content: Content) -> set[str]:
        return {found.field for one in columns if (found := one.claim(content))}

    if shape := by_shape(columns):
        return shape, True
    trial = Proposal(columns, Content.LOAD, 0, Asking(Report()))
    propose_load(trial)
    load = named(Content.LOAD) & FIELDS[Content.LOAD].keys()
    if "subject" in load and trial.of(*AMOUNTS, "frequency") and not trial.guessed:
        return Content.LOAD, True
    if len(load & {"subject", "hours", "per_week"}) < 2:
        for content in EXTRAS:
            fields = named(content)
            whole = all(fields.intersection(needed) for needed in NEEDS[content])
            if (
                whole
                and is_borne_out(columns, content)
                and len(fields) >= len(load) - ("students" in load)
            ):
                return content, True
    worded = "subject" in load and bool(
        load & {"hours", "per_week"} or any(one.kind for one in trial.of(*AMOUNTS))
    )
    possible = trial.of("subject") and trial.of(*AMOUNTS, "frequency")
    return Content.LOAD if possible else Content.NOTHING, worded and bool(possible)


def _content(found: _Found, key: str, beside: bool, report: Report, recipe: Recipe) -> Content:
    """A summary or a cover beside a load is no load, however much it looks like one."""
    is_close = bool(found.shape and found.shape.is_close)
    if found.known and not is_close and report.questions.given(key) is None:
        return found.content
    columns = found.columns
    is_of_exams = recipe.session and found.content is not Content.LOAD
    likeliest = Content.NOTHING if beside else Content.EXAMS if is_of_exams else Content.LOAD
    named = bool(columns.claiming("subject")) and len(columns.rows) > 2
    is_usual = not (beside and named and found.content is Content.LOAD)
    is_a_timetable = bool(found.hints) and not beside  # of a shape that is not known
    if found.known:
        leading = (found.content, Content.LIST, Content.GRID)[: 3 if found.shape else 1]
    else:
        leading = (*found.hints * is_a_timetable, likeliest, found.content)
    question = Question(
        key,
        _("What does this sheet hold?"),
        [Answer(one.value, _(CONTENTS[one])) for one in dict.fromkeys((*leading, *CONTENTS))],
        [columns.sheet.place(columns.header.top)],
        usual=leading[0].value if found.known or (is_usual and not is_a_timetable) else None,
        guessable=not is_a_timetable,
    )
    return Content(report.ask(question))


def _settle(found: _Found, content: Content, number: int, asking: Asking) -> Table:
    columns, saved = found.columns, found.saved
    proposal = Proposal(columns, content, number, asking)
    if content is Content.GRID:
        grid = found.shape.grid if found.shape else None
        return Table(columns.sheet, grid_layout(columns, grid, saved, number, asking))
    if saved and saved.content is content:
        width = len(columns.all)
        proposal.ingredients = [i for i in saved.ingredients if max(i.columns, default=0) < width]
        proposal.take_given()
    elif content is Content.LOAD:
        proposal.take_given()
        propose_load(proposal)
    elif content is Content.EXAMS:
        proposal.take_given()
        propose_exams(proposal)
    elif content is Content.LIST:
        proposal.take_given()
        propose_list(proposal, found.shape and found.shape.listing)
    else:
        if asking.report.questions.given(f"sheet:{number}") or not asking.fitted:
            proposal.take_given()
        propose_extra(proposal)
    if content in (Content.LOAD, Content.EXAMS):
        finish_load(proposal)
    sheet, (top, end, last) = columns.sheet, columns.header
    headings = tuple(one.heading.text for one in columns)
    layout = Layout(content, sheet.file, sheet.name, top, end, last, headings)
    return Table(sheet, replace(layout, ingredients=tuple(proposal.ingredients)))


def _report(table: Table, follows: bool, report: Report) -> None:
    """`follows` is whether another table stands above it on its sheet."""
    sheet, layout = table.sheet, table.layout
    place = sheet.place(layout.top_row)
    headings = _listed(layout.headings)
    if table.content is Content.NOTHING or lacking(layout):
        for row in range(layout.top_row if follows else 0, table.body.stop):
            report.marks.row(sheet, row, Mark.UNREAD)
    if table.content is Content.NOTHING:
        remark = _("The sheet is not read. Its headings are: {headings}.")
        report.warn(place, remark.format(headings=headings))
    elif fields := lacking(layout):
        cause = _(
            "The sheet is not read: no column is known to be {fields}. Its headings are: "
            "{headings}. Map the columns, as in: opora import --columns {field}=HEADER"
        )
        text = cause.format(fields=", ".join(fields), headings=headings, field=fields[0])
        report.error(place, text)
    elif table.content is not Content.GRID and table.unread and not our_fields(layout.headings):
        unread = _listed([table.heading(at) or column_letter(at) for at in table.unread])
        report.warn(place, _("These columns are not read: {headings}.").format(headings=unread))


def _listed(headings: Sequence[str]) -> str:
    shown = [text[:_MOST_SHOWN] for text in headings if text]
    return "; ".join(shown[:_MOST_SHOWN])
