"""Loads in which a subject is a line of its own, with its kinds, teachers or groups under it."""

import re

from solver.model.teaching import teaching
from storage.formats.sheets.cells import groups, people
from storage.formats.sheets.recipe import Origin
from storage.formats.sheets.recognise.columns import HALF, NEARLY_ALL, Column
from storage.formats.sheets.recognise.named import named
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

LESSONS_SHARE = 0.2  # of a column's kinds that are lessons rather than exams or supervision
_OUTLINED = 0.3  # of a column's cells that are groups, where the rest are their subjects


def settle_outline(proposal: Proposal) -> None:
    """The subjects' column may hold mostly kinds of lesson, or teachers."""
    column = next((one for _rank, one in proposal.claiming("subject")), None)
    if column and column.kinds >= HALF and column.share(is_a_lesson) > LESSONS_SHARE:
        proposal.settle("kind", Guess([column.spec], Confidence.SURE))
        proposal.settle("subject", Guess([f"{Origin.TITLE}{column.spec}"], Confidence.LIKELY))
    elif column and _holds_teachers(column, proposal):
        proposal.settle("teacher", Guess([column.spec], Confidence.LIKELY))
        proposal.settle("subject", Guess([f"{Origin.TITLE}{column.spec}"], Confidence.LIKELY))


def _holds_teachers(column: Column, proposal: Proposal) -> bool:
    """Where the names head their subjects instead, it is the subjects' rows that have groups."""
    group = next((one for _rank, one in proposal.claiming("group")), None)
    if group is None or "teacher" in proposal.settled or named(proposal, "teacher"):
        return False
    taught = [cell for cell, own in zip(column.cells, group.cells, strict=True) if cell and own]
    names = [one for one in taught if people.name_spans(one) and not people.without_people(one)]
    return len(names) > NEARLY_ALL * len(taught)


def settle_outline_of_groups(proposal: Proposal) -> None:
    """Or its groups may stand under it, in the first column."""
    column = next(iter(proposal.free), None)
    if "subject" in proposal.settled or column is None or named(proposal, "group"):
        return
    if column.codes >= _OUTLINED and column.share(_is_a_heading) >= _OUTLINED / 2:
        proposal.settle("group", Guess([column.spec], Confidence.LIKELY))
        proposal.settle("subject", Guess([f"{Origin.TITLE}{column.spec}"], Confidence.LIKELY))


def _is_a_heading(cell: str) -> bool:
    return re.match(r"[^\W\d]{4}", cell) is not None and not groups.is_code(cell.split(",")[0])


def is_a_lesson(kind: str) -> bool:
    return (sort := teaching(kind)) is not None and sort.is_lesson
