"""Who teaches, in a load that has no heading for it."""

import re
from pathlib import PurePath
from string import ascii_uppercase

from solver.model.teaching import teaching
from storage.formats.sheets.cells import people, terms
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recipe import Origin
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.arithmetic import sharers
from storage.formats.sheets.recognise.columns import HALF, MOST, NEARLY_ALL, Column
from storage.formats.sheets.recognise.headings import BARE_NAMES, TEACHER, TOTAL
from storage.formats.sheets.recognise.named import is_spoken_for, titles
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_PLAN = r"^(?:индивидуальный|індивідуальний) план|жеке .*жоспар"
_COVER_ROWS = 40
_FEW_NAMES = 4
_MOST_ROWS = 60  # of one teacher
_LONGEST_MARK = 6  # letters


def guess_teacher(proposal: Proposal) -> Guess | None:
    unclaimed = [one for one in proposal.free if not one.claim()]
    found = sorted(
        (one for one in unclaimed if one.people >= HALF),
        key=lambda one: (-round(one.people * one.filled, 1), bool(one.words)),
    )
    subject = proposal.column("subject")
    if subject and subject.share(people.people_within) >= MOST:
        found.append(subject)
    if not proposal.mapped:
        mentioned = [one for one in unclaimed if one.mentions("teacher")]
        mentioned += [one for one in unclaimed if _speaks_of_teachers(one) and not mentioned]
        found += sorted(mentioned, key=lambda one: not one.is_wordy)
        bare = [one for one in proposal.free if subject and one.words in BARE_NAMES]
        found += [one for one in bare if one.share(people.is_maybe_a_person) >= NEARLY_ALL]
    listed = [one.spec for one in found]
    # A name may stand after the hours of each kind, with no heading of its own.
    columns = proposal.columns.all
    beside = [one for one in found if one.at and topics.kind_of(columns[one.at - 1])]
    if beside[1:]:
        listed.insert(0, specs.spec_of(sorted(beside, key=lambda one: one.at)))
    if len(titles(proposal, "teacher")) > (1 if listed else 0):
        listed.append(Origin.TITLE)
    sheet = proposal.columns.sheet
    if not listed and (owner := proposal.asking.owners.get(sheet.file)):
        listed.append(f"={owner}")
    for origin, name in ((Origin.SHEET, sheet.name), (Origin.FILE, PurePath(sheet.file).stem)):
        name = name.replace("_", " ")
        listed += [origin] * (people.is_surely_a_person(name) and not terms.term_named_in(name))
    if not listed and not proposal.mapped:
        names = _like_names(proposal, subject)
        if not proposal.guessed:  # where the other headings are known, this one would be too
            names = [
                one
                for one in names
                if len(one.values) > _FEW_NAMES and not _is_the_groups(one, proposal)
            ]
            return Guess([names[0].spec, specs.NONE], Confidence.UNSURE) if names else None
        listed = [one.spec for one in names]
    return Guess([*listed, specs.NONE], Confidence.LIKELY) if listed else None


def name_in_parts(proposal: Proposal) -> Guess | None:
    """A surname alone would make one teacher of namesakes."""
    parts = [one for one in proposal.free if people.is_a_name_part(one.heading.text)]
    whole = (one for _rank, one in proposal.claiming("teacher") if one not in parts)
    if len(parts) < 2 or any(one.is_wordy and one.codes < HALF for one in whole):
        return None
    return Guess([specs.spec_of(parts)], Confidence.SURE)


def _speaks_of_teachers(column: Column) -> bool:
    """In a heading of any length."""
    is_said = re.search(rf"\b(?:{TEACHER})\b", column.words) and column.words != "faculty"
    return bool(is_said) and column.is_wordy and column.share(people.is_maybe_a_person) >= HALF


def owner_of(sheet: Sheet) -> str:
    """The teacher whose plan it is, if the sheet is the cover of one."""
    rows = [" ".join(filter(None, row))[:300] for row in sheet.rows[:_COVER_ROWS]]
    start = next((at for at, row in enumerate(rows) if re.search(_PLAN, plain(row))), len(rows))
    named = (row for row in rows[start:] if not re.search(r"__|\b(?:зав|декан|ректор)", plain(row)))
    return next((name for row in named for name in people.people_within(row)), "")


def teachers_across(proposal: Proposal) -> Guess | None:
    """A column of hours or marks for each teacher, or one of names for each section."""
    columns = proposal.columns.all
    staff = [one for one in columns if topics.teacher_of(one) and one.length < _LONGEST_MARK]
    if len(staff) > 1:
        return Guess([specs.spec_of(staff), specs.NONE], Confidence.LIKELY)
    run = [one for one in sharers(proposal.columns) if not re.search(TOTAL, one.words)]
    if run and not any(teaching(one.heading.text) or topics.share_of(one) for one in run):
        are_names = sum(people.is_maybe_a_person(one.heading.text) for one in run) > MOST * len(run)
        if are_names and not proposal.of(*AMOUNTS)[1:]:
            return Guess([specs.spec_of(run), specs.NONE], Confidence.LIKELY)
    named = [
        one
        for one in proposal.free
        if not one.is_numeric and (topics.group_of(one) or topics.section_of(one))
    ]
    letters = {topics.section_of(one)[-1:] for one in named} - {""}
    are_sections = letters and letters == set(ascii_uppercase[: len(letters)])
    if named[1:] and (are_sections or all(one.people >= HALF for one in named)):
        return Guess([specs.spec_of(named), specs.NONE], Confidence.LIKELY)
    return None


def _like_names(proposal: Proposal, subject: Column | None) -> list[Column]:
    """Columns of capitalised words. The first is more likely the subject, if none is known."""
    wordy = [one for one in proposal.free if one.is_wordy and not is_spoken_for(one, "teacher")]
    names = [one for one in wordy if one.share(_is_two_names) >= NEARLY_ALL and one.codes < HALF]
    names = [one for one in reversed(names) if subject or one is not wordy[0]]
    # So few that each would have a great many rows are posts or statuses.
    names = [one for one in names if len(one.values) > 1 or one.count <= _FEW_NAMES]
    return sorted(names, key=lambda one: len(one.values) * _MOST_ROWS < one.count)


def _is_the_groups(column: Column, proposal: Proposal) -> bool:
    """Such as a programme's name, or the subject's in another language."""
    group, subject = (
        next(iter(proposal.columns.claiming(one)), (0, column))[1] for one in ("group", "subject")
    )
    return (
        column.follows(group) > NEARLY_ALL
        or column.share(lambda cell: cell in subject.values) > HALF
    )


def _is_two_names(cell: str) -> bool:
    return " " in cell and people.is_maybe_a_person(cell)
