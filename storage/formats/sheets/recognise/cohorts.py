"""Which group a row is for: by a column, by several together, or by a title or a name."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from storage.formats.sheets.cells import groups, people, terms
from storage.formats.sheets.recipe import Origin
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import HALF, MOST, NEARLY_ALL, Column
from storage.formats.sheets.recognise.header import Heading
from storage.formats.sheets.recognise.named import (
    SECTIONS,
    is_a_branch,
    is_spoken_for,
    named,
    titles,
)
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal
from storage.formats.sheets.recognise.rivals import titled_groups
from storage.formats.sheets.recognise.roles import keyed_groups

_SECTION_LENGTH = 2.5  # letters; a name like "A" or "B1" needs its programme and year
_MOST_SUBJECTS = 20  # of one group; a longer list is several groups' and must say whose
_MOST_HEADS = 40  # of one group
_FEW = 3  # programmes, however short the load
_SOME = 0.2  # of the rows
_IN_STEP = 0.8  # how far two columns follow each other if they name the same thing
_CLASS = re.compile(r"\d\d?[A-ZА-Я]")
_STOCK_NAME = re.compile(r"(?i:sheet|лист|page) ?\d+|[^\W\d][a-zа-я]{3,} ?\d")  # "Hoja1"


def guess_group(proposal: Proposal) -> Guess:
    ticked = [one for one in proposal.free if topics.group_of(one)]
    if ticked[1:] and topics.are_marks(ticked):
        return Guess([specs.spec_of(ticked)], Confidence.LIKELY)
    claimed = named(proposal, "group")
    own = (specs.columns_in(claimed.specs[0], proposal.columns) or []) if claimed else []
    if claimed is None or not (own[0].count or not _cohort(proposal, [])):
        return _unnamed(proposal)
    # A class "10" and its section "A" both have headings that may mean a group.
    own += [c for _rank, c in proposal.claiming("group") if c not in own and _is_section(c)]
    if _counts_groups(own[0], proposal) and (cohort := _cohort(proposal, [])):
        return Guess([specs.spec_of(cohort), specs.spec_of([*cohort, own[0]])], Confidence.LIKELY)
    cohort = _cohort(proposal, own)
    term = proposal.column("term")
    if _is_section(own[0]) and own[0].filled < NEARLY_ALL <= cohort[0].filled:
        return Guess([specs.spec_of(cohort), *claimed.specs], Confidence.LIKELY)
    if (_is_section(own[0]) and _tells_more(cohort, own[:1], term)) or _tells_more(own, own[:1]):
        whole = cohort if _is_section(own[0]) else own
        return Guess([specs.spec_of(whole), *claimed.specs], Confidence.LIKELY)
    is_lettered = own[0].words in SECTIONS and _is_section(own[0])
    if is_lettered and _is_named_for_a_programme(proposal):
        return Guess([f"{Origin.SHEET}+{own[0].spec}", *claimed.specs], Confidence.LIKELY)
    return claimed


def _counts_groups(column: Column, proposal: Proposal) -> bool:
    """Numbers that are mostly left out, or that grow with the students, are no names."""
    students, subject = proposal.column("students"), proposal.column("subject")
    if not (column.is_numeric and _is_section(column) and students and subject):
        return False
    rows = zip(column.cells, _joined([subject, *_cohort(proposal, [])]).cells, strict=True)
    numbered = {(course, number) for number, course in rows if number}
    if len(numbered) > len(dict(numbered)) * (1 + _SOME):  # a course has groups 1 and 2
        return False
    sizes = [(n, size) for n, size in zip(column.figures, students.figures, strict=True) if n]
    large = [n > 1 for n, size in sizes if size > _MOST_HEADS]
    return column.filled < HALF or (bool(large) and all(large))


def _is_named_for_a_programme(proposal: Proposal) -> bool:
    """Whether the sheet is one of several whose names tell their groups apart."""
    name = proposal.columns.sheet.name
    is_other = terms.term_named_in(name) or people.name_spans(name) or _STOCK_NAME.fullmatch(name)
    return bool(name) and proposal.has_like_sheets and not is_other


def _unnamed(proposal: Proposal) -> Guess:
    """Each candidate is listed with whether --yes may take it, should it be the first."""
    subject, sheet = proposal.column("subject"), proposal.columns.sheet
    found: list[tuple[str, bool]] = []
    if subject and subject.trailing_codes >= MOST:
        found.append((subject.spec, True))
    mentioned = [one for one in proposal.free if one.mentions("group") and not one.claim()]
    mentioned = [one for one in mentioned if not _is_section(one) and one.filled >= HALF]
    # "Контингент" is a head count in one system, and the groups in another.
    mentioned += [one for _rank, one in proposal.claiming("students") if one.codes >= MOST]
    found += [(one.spec, len(mentioned) == 1) for one in mentioned]
    coded = sorted(_coded(proposal, subject), key=lambda one: -one.filled)
    full = [one for one in coded if one.filled >= NEARLY_ALL]
    lettered = [one for _rank, one in proposal.claiming("programme") if one.length == 1]
    cohort = _cohort(proposal, [one for one in lettered if not one.is_numeric][:1])
    # Classes like "1A" stand after their programme, and then the codes are something else.
    unknown = [one for one in proposal.free if not one.claim()]
    classes = [one for one in unknown if one.share(_CLASS.fullmatch) >= NEARLY_ALL <= one.filled]
    for one in classes[:1] if not mentioned else ():
        before = [other for other in unknown if other.at == one.at - 1 and not other.is_numeric]
        found.append((specs.spec_of([*before, one]), bool(proposal.of("teacher"))))
    found += [(one.spec, len(full) == 1) for one in full]
    if (title := titled_groups(proposal)) and title.plausible and not cohort:
        found.append((title.value, bool(proposal.of("teacher"))))
    if titles(proposal, "group"):
        found.append((Origin.TITLE, True))
    is_other = _STOCK_NAME.fullmatch(sheet.name) or terms.term_named_in(
        sheet.name.replace("_", " ")
    )
    has_many = cohort[1:] and len(_joined(cohort).values) > _FEW
    if groups.is_code(sheet.name.replace(" ", "-")) and not (is_other or has_many):
        found.append((Origin.SHEET, True))
    are_stages = not cohort[1:] or all(one.field in ("year", "term") for one in cohort)
    if (
        cohort
        and are_stages
        and all(map(_is_section, cohort))
        and _is_named_for_a_programme(proposal)
    ):
        found.append((f"{Origin.SHEET}+{specs.spec_of(cohort)}", _is_a_group(cohort, proposal)))
    if cohort:
        found.append((specs.spec_of(cohort), _is_a_group(cohort, proposal)))
    stem = PurePath(sheet.file).stem
    small = subject is not None and len(subject.values) <= _MOST_SUBJECTS
    name = groups.code_within(stem)
    is_code = groups.is_code(name) and not (stem.islower() or _STOCK_NAME.fullmatch(name))
    is_code = is_code and not re.search(r"20[1-4]\d", name)
    if not (small and is_code):
        found += [(spec, False) for spec in keyed_groups(proposal)]
    found += [(one.spec, False) for one in coded]
    found.append((Origin.FILE, small and is_code))
    repeating = [one for one in proposal.free if 1 < len(one.values) <= one.count * NEARLY_ALL]
    listed = [spec for spec, _likely in found] + [one.spec for one in repeating]
    listed += [Origin.SHEET] * bool(sheet.name)
    if found[0] == (Origin.FILE, False):  # nothing speaks of groups
        listed.insert(0, specs.NOBODY)
    listed[1:1] = [title.value] if title else []
    return Guess(listed, Confidence.LIKELY if found[0][1] else Confidence.UNSURE)


def _coded(proposal: Proposal, subject: Column | None) -> list[Column]:
    """The columns of codes that repeat, but for those of the subject or the teacher."""
    owners = [one for one in (subject, proposal.column("teacher")) if one]
    return [
        one
        for one in proposal.free
        if max(one.codes, one.trailing_codes) >= MOST and one.filled >= _SOME
        if not is_spoken_for(one, "group")
        if len(one.values) <= one.count * NEARLY_ALL or one.count < 3
        if not any(_are_in_step(one, owner) for owner in owners)
        if subject is None or subject.follows(one) < _IN_STEP or len(subject.values) < _FEW
    ]


def _are_in_step(one: Column, other: Column) -> bool:
    return len(one.values) > 1 and min(one.follows(other), other.follows(one)) > _IN_STEP


def _is_section(column: Column) -> bool:
    return column.count > 0 and column.length <= _SECTION_LENGTH


def _tells_more(
    whole: Sequence[Column], part: Sequence[Column], term: Column | None = None
) -> bool:
    """Whether `part` has one name for several groups of one term that `whole` tells apart."""
    names = _joined(part).cells
    halves = map(terms.term, term.cells) if term and term in whole else [""] * len(names)
    apart = {pair for pair in zip(names, halves, strict=True) if pair[0]}
    pairs = zip(_joined(whole).cells, names, strict=True)
    return len({cell for cell, name in pairs if name}) > len(apart)


def _joined(columns: Sequence[Column]) -> Column:
    rows = zip(*(one.cells for one in columns), strict=True)
    return Column(columns[0].at, Heading(()), ["-".join(filter(None, row)) for row in rows])


def _is_a_group(cohort: Sequence[Column], proposal: Proposal) -> bool:
    """A curriculum has years and no teachers; a year of many groups has many head counts."""
    students = proposal.column("students")
    sizes = students is None or len(cohort) > 2 or students.follows(_joined(cohort)) >= HALF
    return sizes and bool(proposal.of("teacher") or proposal.columns.claiming("counts"))


def _cohort(proposal: Proposal, section: Sequence[Column]) -> list[Column]:
    """The columns that together name a group: its programme, its year or semester, its section."""
    subject = proposal.column("subject")

    def first(*fields: str) -> list[Column]:
        claiming = [c for field in fields for _rank, c in proposal.columns.claiming(field)]
        unknown = [one for one in proposal.free if not one.claim() and "0" not in one.values]
        claiming += [one for one in unknown if any(map(one.mentions, fields))]
        found = [one for one in claiming if one.filled >= HALF and one not in (subject, *section)]
        return sorted(found, key=lambda one: len(one.values) == 1)[:1]

    stage = first("year", "term")
    branch = [one for one in first("stream") if is_a_branch(one, proposal)]
    programme = first("programme") or branch or first("subject", *["department"] * bool(stage))
    programme = [one for one in programme if one.claim() or not one.is_numeric]
    programme = [one for one in programme if len(one.values) <= max(_FEW, one.count / 2)]
    if stage and not programme and not section:  # alone, it must tell apart groups of one term
        is_term = stage[0] is proposal.column("term")
        halves = set(map(terms.term, stage[0].values)) if is_term else {""}
        stage = stage if len(stage[0].values) > len(halves) else []
    form = [one for one in first("form") if programme and len(one.values) > 1]
    return [*programme, *form, *stage, *(one for one in section if one.count)]
