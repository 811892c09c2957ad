"""Where the fields of the sheets that go with a load come from."""

import re

from solver.model import Calendar
from storage.formats.sheets.cells import times
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.rooms import building_key
from storage.formats.sheets.fields import FIELDS
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise.columns import HALF, Column, Columns
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal
from storage.formats.sheets.recognise.specs import spec_of
from storage.formats.sheets.recognise.timetables.sequences import is_a_time

EXTRAS = (Content.AVAILABILITY, Content.TRAVEL, Content.BELLS, Content.ROOMS)


def by_shape(columns: Columns) -> Content | None:
    """Of the tables whose headings are buildings or days, rather than fields."""
    if _destinations(columns):
        return Content.TRAVEL
    return Content.BELLS if _days_of_bells(columns) else None


def propose_extra(proposal: Proposal) -> None:
    columns, content = proposal.columns, proposal.content
    if content is Content.TRAVEL and (square := _destinations(columns)):
        proposal.settle("origin", Guess([columns.all[square[0].at - 1].spec], Confidence.SURE))
        proposal.settle("minutes", Guess([spec_of(square)], Confidence.SURE))
    if content is Content.BELLS and (days := _days_of_bells(columns)):
        proposal.settle("time", Guess([spec_of(days)], Confidence.SURE))
    for field in FIELDS[content]:
        claims = proposal.claiming(field)
        best = [column.spec for rank, column in claims if rank == claims[0][0]]
        proposal.settle(field, Guess(best, Confidence.LIKELY if best[1:] else Confidence.SURE))


def is_borne_out(columns: Columns, content: Content) -> bool:
    """Whether a table that has the headings of bells or of availability also has their cells.

    A timetable has teachers and pairs too, and a plan of work has starts and ends.
    """
    if content not in (Content.BELLS, Content.AVAILABILITY):
        return True
    others = [one for one in columns if one.filled > HALF and not one.claim(content)]
    if any(one.field == "subject" or one.mentions("subject") for one in others):
        return False
    if content is Content.AVAILABILITY:  # with its times unread, it would close whole days
        return not any(one.share(is_a_time) > HALF for one in others)
    starts = [one for field in ("start", "time") for _rank, one in columns.claiming(field, content)]
    is_timed = starts[0].share(lambda cell: bell(cell, True) and not re.search(r"20\d\d\b.", cell))
    repeats = starts[0].count > 2 * len(starts[0].values) and not columns.claiming("days", content)
    is_someones = any(one.field in ("teacher", "rooms") or one.people > HALF for one in others)
    return is_timed > HALF and not (repeats or is_someones) and sum(o.is_wordy for o in others) < 2


def _destinations(columns: Columns) -> list[Column]:
    """The columns of a square table, whose headings are the cells of its first column."""
    filled = [one for one in columns if one.count or one.words]
    if len(filled) < 3 or not all(one.heading.lines for one in filled[1:]):
        return []
    names = set(map(building_key, filled[0].values))
    square = names == {building_key(one.heading.text) for one in filled[1:]}
    return filled[1:] if square else []


def _days_of_bells(columns: Columns) -> list[Column]:
    found = [
        one
        for one in columns
        if one.words and times.days(one.heading.text, Calendar((), ())) and one.share(_is_span) == 1
    ]
    others = [one for one in columns if one.count and one not in found]
    return found if len(found) > 1 and len(others) == 1 and others[0].claim(Content.BELLS) else []


def _is_span(cell: str) -> bool:
    return len(cell) < 16 and sum(map(str.isdigit, cell)) >= 6 and not any(map(str.isalpha, cell))
