"""Where each field of a teaching load comes from."""

import re
from collections import Counter
from itertools import groupby

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells import pieces
from storage.formats.sheets.cells.text import is_number, words
from storage.formats.sheets.fields import AMOUNTS, FIELDS
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Origin
from storage.formats.sheets.recognise import amounts, figures, specs
from storage.formats.sheets.recognise.cohorts import guess_group
from storage.formats.sheets.recognise.columns import HALF, MOST, Column
from storage.formats.sheets.recognise.counts import (
    guess_classes,
    guess_length,
    guess_planned,
    guess_unnamed,
)
from storage.formats.sheets.recognise.headings import ROOM, TEACHER, spaced
from storage.formats.sheets.recognise.kinds import settle_kinds_beside_hours
from storage.formats.sheets.recognise.leftovers import ask_about_leftovers, with_colleagues
from storage.formats.sheets.recognise.named import (
    by_kind,
    heads_blocks,
    is_spoken_for,
    named,
    titles,
)
from storage.formats.sheets.recognise.outlines import (
    LESSONS_SHARE,
    is_a_lesson,
    settle_outline,
    settle_outline_of_groups,
)
from storage.formats.sheets.recognise.proposal import Asking, Confidence, Guess, Proposal
from storage.formats.sheets.recognise.rivals import is_a_label, with_rivals
from storage.formats.sheets.recognise.roles import maybe_a_term, settle_by_contents
from storage.formats.sheets.recognise.staff import guess_teacher, name_in_parts, teachers_across
from storage.formats.sheets.recognise.unnamed import (
    halves,
    term_in_groups,
    unnamed_rooms,
    unnamed_term,
)
from storage.formats.sheets.report import Report

_PLAIN = (
    *("kind", "subgroup", "subgroups", "students", "weeks", "frequency", "stream"),
    *("wishes", "half", "term", "basket", "form", "year", "faculty", "department"),
)
_KINDS_SHARE = 0.8  # of a column's cells that name kinds, if it has no such heading
_MOST_CLASSES = 7  # of a usual subject
_FEW_SUBJECTS = 3
_BLANKS_SHARE = 0.3  # of the rows, from which empty cells may stand for the name above


def propose_load(proposal: Proposal) -> None:
    """The surest evidence goes first, so that each guess has fewer columns to choose from."""
    settle = proposal.settle
    proposal.guessed = _is_terse(proposal)
    if proposal.number and proposal.settled and not proposal.mapped:
        _share_answers(proposal)
    settle_outline(proposal)
    settle("subject", named(proposal, "subject"))
    settle_kinds_beside_hours(proposal)
    settle("half", halves(proposal))
    for field in _PLAIN:
        settle(field, named(proposal, field))
    settle("term", unnamed_term(proposal) or amounts.term_by_totals(proposal))
    if not any(one.field in proposal.settled for one in proposal.of(*AMOUNTS[:2])):
        settle("hours", amounts.named_amounts(proposal))
    if not any(one.kind for one in proposal.of(*AMOUNTS)):
        settle("per_week", named(proposal, "per_week"))
    settle("rooms", by_kind(proposal, "rooms", f"{ROOM}|assigned"))
    settle("teacher", teachers_across(proposal) if not named(proposal, "teacher") else None)
    settle("teacher", name_in_parts(proposal))
    settle("teacher", with_colleagues(by_kind(proposal, "teacher", TEACHER), proposal))
    settle("kind", _kind(proposal))
    settle("teacher", with_colleagues(guess_teacher(proposal), proposal))
    settle_outline_of_groups(proposal)
    settle("subject", guess_subject(proposal))
    settle_by_contents(proposal)
    if not any(one.group[1:] for one in proposal.ingredients):
        settle("group", with_rivals(guess_group(proposal), proposal))
        _settle_section(proposal)
    if not proposal.of(*AMOUNTS, "frequency"):
        settle("hours", figures.guessed_amounts(proposal))
    settle("term", term_in_groups(proposal) or maybe_a_term(proposal))
    guess_unnamed(proposal)
    settle("classes", guess_classes(proposal))
    settle("planned", guess_planned(proposal))
    settle("exam", _exams(proposal))
    settle("rooms", unnamed_rooms(proposal))
    _weeks_from_headings(proposal)
    _from_the_subject(proposal)
    _from_titles(proposal)
    for field in ("teacher", "group"):
        settle_blanks(proposal, field)
    figures.settle_unit(proposal)
    settle("length", guess_length(proposal))
    ask_about_leftovers(proposal)


def _share_answers(proposal: Proposal) -> None:
    """The tables that shared a question with this one share its answer, though it is not asked."""
    unaided = Proposal(proposal.columns, proposal.content, 0, Asking(Report()))
    unaided.asking.sheets, unaided.asking.owners = proposal.asking.sheets, proposal.asking.owners
    propose_load(unaided)
    for key, asked in unaided.asking.report.questions.asked.items():
        if key.startswith("column:"):
            proposal.asking.key(key, asked.value, proposal.number)


def _is_terse(proposal: Proposal) -> bool:
    """By the sheet alone, so that an answer about one field leaves the other doubts standing."""
    fresh = Proposal(proposal.columns, proposal.content, 0, Asking(Report()))
    fresh.settle("hours", amounts.named_amounts(fresh))
    has_amount = fresh.ingredients or named(fresh, "per_week") or named(fresh, "frequency")
    has_group = any(one.count for _rank, one in fresh.claiming("group"))
    has_group = has_group or any(one.group for one in fresh.ingredients)
    return not (named(fresh, "subject") and has_amount and has_group)


def finish_load(proposal: Proposal) -> None:
    """What follows from the other ingredients, whoever chose them."""
    if (
        proposal.content is Content.LOAD
        and proposal.of("subject")
        and proposal.of("teacher", "group")
    ):
        figures.ask_for_amounts(proposal)
    if column := proposal.column("subject"):
        shared = any(
            one.mixed and column.at in one.columns
            for one in proposal.ingredients
            if one.field != "subject"
        )
        proposal.change(proposal.of("subject"), carried=True, mixed=shared)


def _settle_section(proposal: Proposal) -> None:
    """A column that is headed like the groups' and is not part of them numbers the sections."""
    hinted = (one for one in proposal.free if one.field == "group" or one.mentions("group"))
    labels = [one for one in hinted if is_a_label(one, proposal)]
    proposal.settle("section", Guess([one.spec for one in labels[:1]], Confidence.SURE))


def _weeks_from_headings(proposal: Proposal) -> None:
    """As in "Term 1, 17 weeks"."""
    for one in proposal.of(*AMOUNTS) if "weeks" not in proposal.settled else ():
        headings = (proposal.columns.all[at].heading for at in one.columns[:1])
        said = words(" ".join(f"{heading.above} {heading.text}" for heading in headings))
        if found := re.search(r"\b([12]\d) ?(?:нед|тиж|апта|weeks)", said):
            weeks = Ingredient("weeks", (), Origin.CONSTANT, found[1], term=one.term)
            proposal.ingredients += [weeks] * (weeks not in proposal.ingredients)


def _kind(proposal: Proposal) -> Guess | None:
    if any(one.kind for one in proposal.of(*AMOUNTS)):
        return None
    found = [one for one in proposal.free if one.kinds >= _KINDS_SHARE and one.filled >= HALF]
    lessons = [one for one in found if one.share(is_a_lesson) > LESSONS_SHARE]
    return Guess(
        [one.spec for one in lessons], Confidence.SURE if len(lessons) == 1 else Confidence.LIKELY
    )


def guess_subject(proposal: Proposal) -> Guess:
    wordy = [one for one in proposal.free if one.is_wordy]
    wordy = [c for c in wordy if not is_spoken_for(c, "subject") or heads_blocks(proposal, c)]
    found = sorted(
        (one for one in wordy if one.codes < HALF and one.kinds < HALF),
        key=lambda one: (not one.mentions("subject"), -len(one.values) * min(one.length, 30)),
    )
    found += [column for _rank, column in proposal.claiming("code") if column.count]
    found += [one for one in proposal.free if one.mentions("subject")]
    found.sort(key=lambda one: any(_is_made_of(one, other) for other in wordy))
    found.sort(key=lambda one: one.filled < HALF and not heads_blocks(proposal, one))
    listed: list[str] = [one.spec for one in found]
    listed += [Origin.TITLE] * bool(titles(proposal, "subject"))
    # Any table has words and numbers. A load also has teachers, or a heading for its groups.
    is_varied = not found or found[0].mentions("subject") or _is_varied(found[0])
    is_a_load = proposal.of("teacher") or (proposal.columns.claiming("group") and is_varied)
    is_named = not found or not found[0].is_numeric or "id" in spaced(found[0].heading.text).split()
    is_named = is_named or found[0].claim() is not None
    return Guess(listed, Confidence.LIKELY if is_a_load and is_named else Confidence.UNSURE)


def _is_made_of(column: Column, other: Column) -> bool:
    """A class's name is its subject's with more after it."""
    pairs = zip(column.cells, other.cells, strict=True)
    longer = sum(own != part != "" and own.startswith(part) for own, part in pairs)
    is_varied = len(other.values) * _MOST_CLASSES > len(column.values) and other.codes < HALF
    return is_varied and longer > MOST * column.count


def _is_varied(column: Column) -> bool:
    """Unlike a column of ids, or of statuses."""
    return not column.is_numeric and len(column.values) >= min(_FEW_SUBJECTS, column.count)


def _exams(proposal: Proposal) -> Guess | None:
    counted = [
        one
        for one in proposal.free
        if one.is_numeric and one.heading.lines and teaching(one.heading.lines[-1]) is Teaching.EXAM
    ]
    worded = [one for _rank, one in proposal.claiming("exam") if one.count and not one.is_numeric]
    # Numbers up to 12 under "Экзамен" are as often semesters as hours, and both mean an exam.
    return (
        Guess([specs.spec_of(worded[:1] or counted)], Confidence.SURE)
        if worded or counted
        else None
    )


def _from_the_subject(proposal: Proposal) -> None:
    subject = proposal.column("subject")
    if subject is None:
        return
    if proposal.column("group") is subject and subject.share(_ends_in_a_count) >= MOST:
        proposal.settle("subgroups", Guess([subject.spec], Confidence.SURE))
    by_kind = any(one.kind for one in proposal.of(*AMOUNTS))
    if not by_kind and subject.share(lambda cell: pieces.piece("kind", cell)) >= MOST:
        proposal.settle("kind", Guess([subject.spec], Confidence.SURE))


def _ends_in_a_count(cell: str) -> str:
    return pieces.piece("subgroups", cell)


def _from_titles(proposal: Proposal) -> None:
    """A later title may name a term that the sample did not reach, so titles are always read."""
    sheet = proposal.columns.sheet
    if proposal.of("term") or "term" not in proposal.settled:
        proposal.ingredients.append(Ingredient("term", origin=Origin.TITLE))
        if pieces.piece_of_name("term", sheet.name):
            proposal.ingredients.append(Ingredient("term", origin=Origin.SHEET))
    for field in ("department", "form"):
        if titles(proposal, field):
            proposal.settle(field, Guess([Origin.TITLE], Confidence.SURE))
    if pieces.piece_of_name("form", sheet.name):
        proposal.settle("form", Guess([Origin.SHEET], Confidence.SURE))


def settle_blanks(proposal: Proposal, field: str) -> None:
    """A name that heads a run of empty cells, and never comes twice running, is the whole run's."""
    column = proposal.column(field)
    if column and field == "teacher" and column is not proposal.column("subject"):
        # A name with its post and rank on the lines below heads a block.
        proposal.change([one for one in proposal.of(field) if one.mixed], carried=True)
    if column is None or any(
        one.mixed or one.constant or one.group or one.kind for one in proposal.of(field)
    ):
        return
    sheet, rows = proposal.columns.sheet, proposal.columns.rows
    runs = [(name, len(list(run))) for name, run in groupby(column.cells)]
    repeated = sum(length - 1 for name, length in runs if name)
    blanks = [row for row, cell in zip(rows, column.cells, strict=True) if not cell]
    blanks = [row for row in blanks if any(map(is_number, sheet.rows[row]))]
    headed = bool(column.cells[:1] and column.cells[0]) and len(blanks) >= max(
        2, _BLANKS_SHARE * len(rows)
    )
    headed = headed and sum(not name for name, _length in runs) >= len(runs) / 3
    once = max(Counter(name for name, _length in runs if name).values(), default=0) <= 2
    # A list of teachers, each named once in its first column, is such a list however few its gaps.
    subject = proposal.column("subject")
    is_first = (
        subject is not None and column.at < subject.at and not repeated and len(column.values) > 2
    )
    headed = headed or (field == "teacher" and is_first and bool(blanks and column.cells[0]))
    if not (headed and repeated <= 0.05 * len(rows) and (once or field == "group")):
        return
    text = _("“{field}” is empty in many rows. What does an empty cell mean?")
    question = Question(
        "",
        text.format(field=_(FIELDS[Content.LOAD][field])),
        [Answer("above", _("the same as above")), Answer("nobody", _("nobody"))],
        [sheet.place(row, column.at) for row in blanks],
        usual="nobody" if field == "teacher" and len(column.values) < 3 else None,
    )
    if proposal.ask(f"empty:{field}", question) == "above":
        proposal.change(proposal.of(field), carried=True)
