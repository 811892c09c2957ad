"""What only the numbers tell: which column is most like hours, and in what unit they are."""

import re
from statistics import median

from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.cells.text import is_number
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import Column
from storage.formats.sheets.recognise.headings import (
    HOURS,
    LESSONS,
    spaced,
)
from storage.formats.sheets.recognise.named import is_spoken_for
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_TERM_LENGTHS = range(14, 19)  # weeks
_MOST_WEEKLY = 8  # hours of one kind that a row is likely to have in a week
_MOST_HOURS = 300  # of a usual row in a term
_MOST_CREDITS = 3  # a usual course's, where a credit is an hour a week rather than ECTS
_LEAD = 0.5  # in merit, by which a column must be more like hours than the next


def guessed_amounts(proposal: Proposal) -> Guess | None:
    """By the cells: the numbers that are most like hours."""
    credits = [one for _rank, one in proposal.claiming("credits") if one.share(is_number) > 0.5]
    found = [
        one
        for one in proposal.free
        if one.is_numeric and one.numbers and not (one.is_serial or is_spoken_for(one, "hours"))
        if median(one.numbers) <= _MOST_HOURS and not teaching(one.heading.text.ljust(2, "?"))
    ]
    found = [one for one in found if one not in proposal.columns.aside]
    group = proposal.column("group")
    merit = {one.at: _like_hours(one, group) for one in found}
    found.sort(key=lambda one: -merit[one.at])
    listed = [one.spec for one in found]
    if mentioned := [one for one in found if one.mentions("hours")]:
        mentioned.sort(key=lambda one: len(one.numbers) * 2 < len(one.cells))
        # So many lessons are a term's, and there is no field for that.
        in_term = _counts_lessons(mentioned[0]) and median(mentioned[0].numbers) > _MOST_WEEKLY
        rivals = [one for one in proposal.free if one.mentions("hours") and one.numbers]
        likely = len(rivals) == 1 and not in_term
        return Guess([one.spec for one in mentioned] + listed, _likely_if(likely))
    good = sorted((one for one in found if merit[one.at] >= 1), key=lambda one: one.at)
    parts = [one for one in good if not proposal.columns.is_a_sum(one)]
    if credits and not parts:
        are_hours = median(credits[0].numbers or [0]) <= _MOST_CREDITS
        return Guess([credits[0].spec, *listed], _likely_if(are_hours))
    # Columns for kinds stand side by side, and a row seldom fills them all.
    adjoining = len(parts) > 1 and parts[-1].at - parts[0].at == len(parts) - 1
    if adjoining and any(len(one.numbers) < len(one.cells) for one in parts):
        return Guess([specs.spec_of(parts), *listed], Confidence.LIKELY)
    if len(found) == 1 and not good:  # where the other headings are known, this one would be too
        is_foreign = not any(one.claim() for one in proposal.columns)
        return Guess(listed, _likely_if(is_foreign and merit[found[0].at] >= 0))
    leads = len(found) == 1 or (bool(good) and merit[found[0].at] - merit[found[1].at] >= _LEAD)
    return Guess(listed, _likely_if(leads))


def ask_for_amounts(proposal: Proposal) -> None:
    """A list of who teaches what may give no hours, and each row then meets equally often."""
    is_named = proposal.columns.claiming("subject") or proposal.columns.claiming("group")
    is_plain = is_named and proposal.of("teacher")
    if is_plain and not (proposal.of(*AMOUNTS, "frequency") or proposal.asking.for_a_session):
        numbers = [one.spec for one in proposal.free if one.is_numeric and not one.claim()]
        proposal.settle("per_week", Guess(["=2", *numbers[:1], "=1", "=3"], Confidence.UNSURE))


def _likely_if(likely: bool) -> Confidence:
    return Confidence.LIKELY if likely else Confidence.UNSURE


def settle_unit(proposal: Proposal) -> None:
    """Hours are the term's, unless they are so few that they seem to be a week's."""
    hours = proposal.of("hours")
    columns = [proposal.columns.all[at] for one in hours for at in one.columns]
    values = sorted(value for column in columns for value in column.numbers)
    if any(one.nth for one in hours):
        cells = (cell for column in columns for cell in column.values)
        values = sorted(float(n) for cell in cells for n in re.findall(r"[1-9]\d*", cell)[:3])
    said = any(re.search(r"семестр|term\b", column.words) for column in columns)
    if not values or said or proposal.of("frequency", *AMOUNTS[1:]):
        return
    few = values[len(values) * 9 // 10] <= _MOST_WEEKLY or any(one.nth for one in hours)
    weekly = few and median(values) < _MOST_WEEKLY and not proposal.asking.for_a_session
    weekly = weekly and not (proposal.of("weeks") and len(values) < 10)
    # Under the same heading, a short table's few hours are in the same unit as a long one's.
    weekly = weekly and proposal.asking.units.get(columns[0].words if columns else "", True)
    proposal.asking.units |= {one.words: weekly for one in columns if one.words}
    answers = [Answer("term", _("the whole term")), Answer("week", _("one week"))]
    question = Question(
        "",
        _("Are the hours those of a week or of the whole term?"),
        answers[::-1] if weekly else answers,
        [proposal.columns.sheet.place(proposal.columns.header.top, one.at) for one in columns],
        usual=None if weekly else "term",
    )
    if proposal.ask("hours", question) == "week":
        in_lessons = len(columns) == 1 and _counts_lessons(columns[0])
        proposal.change(hours, field="per_week" if in_lessons else "weekly_hours")


def _counts_lessons(column: Column) -> bool:
    said = spaced(column.heading.text)
    return bool(re.search(rf"\b(?:{LESSONS})\b", said)) and not re.search(rf"\b(?:{HOURS})\b", said)


def _like_hours(column: Column, group: Column | None) -> float:
    values = column.numbers
    whole = max(sum(value * 2 % weeks == 0 for value in values) for weeks in _TERM_LENGTHS)
    merit = whole / len(values) + column.is_initial_of("hours")
    merit += 0.3 * (median(values) >= 14) - (max(values) > 400)
    # Weeks and head counts belong to the group, and hours to the row.
    return merit - (group is not None and len(values) > 20 and column.follows(group) > 0.75)
