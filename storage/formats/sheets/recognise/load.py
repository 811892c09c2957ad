"""Where each field of a teaching load comes from."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import PurePath
from statistics import median

from solver.text.language import _
from solver.text.teaching import Teaching, teaching
from storage.formats.sheets.cells import groups, people, pieces, terms
from storage.formats.sheets.cells.text import is_number
from storage.formats.sheets.fields import AMOUNTS, FIELDS
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Origin
from storage.formats.sheets.recognise import amounts, specs
from storage.formats.sheets.recognise.columns import Column
from storage.formats.sheets.recognise.headings import INITIALS, LOOSE, ROOM, TEACHER
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal

_SURE, _ASSUMED, _LIKELY, _UNSURE = Confidence
# What the cells of a column must be like for its heading to be believed.
_FITS: dict[str, Callable[[Column], bool]] = {
    "subject": lambda one: not one.is_numeric or not one.count,
    "teacher": lambda one: not one.is_numeric or one.words != "faculty",
    "students": lambda one: one.is_numeric or not one.is_wordy,
    "subgroups": lambda one: one.is_numeric,
    "year": lambda one: not one.is_wordy,
    "faculty": lambda one: not one.is_numeric,
    "department": lambda one: not one.is_numeric,
    "exam": lambda one: not one.is_numeric,
    "rooms": lambda one: not (one.words == "ауд" and re.search("час", one.heading.above)),
}
_PLAIN = (
    *("kind", "subgroup", "subgroups", "students", "weeks", "frequency", "stream"),
    *("wishes", "term", "year", "faculty", "department"),
)


def propose_load(proposal: Proposal) -> None:
    """The surest evidence goes first, so that each guess has fewer columns to choose from."""
    settle = proposal.settle
    settle("subject", _named(proposal, "subject"))
    for field in _PLAIN:
        settle(field, _named(proposal, field))
    if not any(one.field in proposal.settled for one in proposal.of(*AMOUNTS[:2])):
        settle("hours", amounts.named_amounts(proposal))
    if not any(one.kind for one in proposal.of(*AMOUNTS)):
        settle("per_week", _named(proposal, "per_week"))
    settle("rooms", _by_kind(proposal, "rooms", f"{ROOM}|assigned"))
    settle("teacher", _by_kind(proposal, "teacher", TEACHER))
    settle("kind", _kind(proposal))
    settle("teacher", _teacher(proposal))
    if not proposal.of("subject"):
        proposal.guessed = True
        settle("subject", _subject(proposal))
    if not any(one.group for one in proposal.ingredients):
        settle("group", _group(proposal))
    if not proposal.of(*AMOUNTS, "frequency"):
        proposal.guessed = True
        settle("hours", amounts.guessed_amounts(proposal))
    for field, test in (("weeks", _is_weeks), ("students", _is_students), ("stream", _is_stream)):
        settle(field, _by_cells(proposal, field, test))
    settle("exam", _exams(proposal))
    _from_the_subject(proposal)
    _from_titles(proposal)
    for field in ("teacher", "group"):
        _settle_blanks(proposal, field)
    amounts.settle_unit(proposal)


def finish_load(proposal: Proposal) -> None:
    """What follows from the other ingredients, whoever chose them."""
    if column := proposal.column("subject"):
        shared = any(
            one.mixed and column.at in one.columns
            for one in proposal.ingredients
            if one.field != "subject"
        )
        proposal.change(proposal.of("subject"), carried=True, mixed=shared)


def _named(proposal: Proposal, field: str) -> Guess | None:
    claims = [one for one in proposal.claiming(field) if _FITS.get(field, bool)(one[1])]
    if field == "kind":  # "Type" may as well be "core" or "elective"
        claims = [(r, c) for r, c in claims if r < LOOSE or c.kinds >= 0.5]
    if field == "teacher":  # "Faculty" and "Name" may as well be no people
        claims = [(r, c) for r, c in claims if _may_be_teachers(r, c)]
    claims = [one for one in claims if one[1].count] or claims
    if not claims:
        return None
    best = [column for rank, column in claims if rank == claims[0][0]]
    if field == "subject":  # its name, rather than its code
        best = [one for one in best if one.codes < 0.5] or best
    alike = all(column.cells == best[0].cells for column in best)
    harmless = field in ("year", "faculty", "department", "wishes", "students")
    listed = [column.spec for column in (*best, *(column for _rank, column in claims))]
    if field == "teacher" and not alike:
        listed.insert(1, specs.spec_of(best))
    return Guess(listed, _SURE if alike or harmless else _LIKELY)


def _may_be_teachers(rank: float, column: Column) -> bool:
    if rank < LOOSE and column.words != "faculty":
        return True
    schools = column.share(lambda cell: re.search(r"(?i)faculty|school|science|engineer", cell))
    return column.people >= 0.5 or (
        column.words == "faculty" and schools < 0.3 and len(column.values) > 1
    )


def _by_kind(proposal: Proposal, field: str, noun: str) -> Guess | None:
    """A column for each kind of lesson, beside or in place of one for all."""
    own = [
        one
        for one in proposal.free
        if re.search(rf"\b(?:{noun}|фио)\b", one.words) and specs.kind_of(one)
    ]
    guess = _named(proposal, field)
    if not own or not any(one.kind for one in proposal.of(*AMOUNTS)):
        return guess
    general = [
        one for one in (guess.specs[:1] if guess else ()) if one not in {c.spec for c in own}
    ]
    return Guess(["+".join([specs.spec_of(own), *general])], _SURE)


def _kind(proposal: Proposal) -> Guess | None:
    if any(one.kind for one in proposal.of(*AMOUNTS)):
        return None
    found = [one for one in proposal.free if one.kinds >= 0.8 and one.filled >= 0.5]
    lessons = [
        one for one in found if one.share(lambda c: (s := teaching(c)) and s.is_lesson) > 0.2
    ]
    return Guess([one.spec for one in lessons], _SURE if len(lessons) == 1 else _LIKELY)


def _teacher(proposal: Proposal) -> Guess | None:
    found = sorted(
        (one for one in proposal.free if one.people >= 0.5 and not one.claim()),
        key=lambda one: (-round(one.people * one.filled, 1), bool(one.words)),
    )
    subject = proposal.column("subject")
    if subject and subject.share(people.people_within) >= 0.6:
        found.append(subject)
    listed = [one.spec for one in found]
    if len(_titles(proposal, "teacher")) > (1 if listed else 0):
        listed.append(Origin.TITLE)
    sheet = proposal.columns.sheet
    for origin, name in ((Origin.SHEET, sheet.name), (Origin.FILE, PurePath(sheet.file).stem)):
        listed += [origin] * people.is_surely_a_person(name.replace("_", " "))
    if not listed and (not subject or proposal.guessed):
        wordy = [one for one in proposal.free if one.is_wordy and not one.claim()]
        names = [one for one in wordy if one.share(_is_two_names) >= 0.7 and one.codes < 0.3]
        # The first such column is more likely the subject.
        listed = [one.spec for one in reversed(names) if subject or one is not wordy[0]]
    return Guess([*listed, specs.NONE], _LIKELY) if listed else None


def _is_two_names(cell: str) -> bool:
    return " " in cell and people.is_maybe_a_person(cell)


def _subject(proposal: Proposal) -> Guess:
    wordy = [one for one in proposal.free if one.is_wordy and not one.claim()]
    found = sorted(
        (one for one in wordy if one.codes < 0.5 and one.kinds < 0.5),
        key=lambda one: -len(one.values) * min(one.length, 30),
    )
    found += [column for _rank, column in proposal.claiming("code") if column.count]
    listed: list[str] = [one.spec for one in found]
    listed += [Origin.TITLE] * bool(_titles(proposal, "subject"))
    return Guess(listed, _LIKELY)


def _group(proposal: Proposal) -> Guess:
    subject, sheet = proposal.column("subject"), proposal.columns.sheet
    named = _named(proposal, "group")
    own = specs.columns_in(named.specs[0], proposal.columns) if named else None
    cohort = _cohort(proposal, own or [])
    if named and own and (own[0].count or not cohort):
        # A section's "A" or "1" means nothing without its programme and year.
        if own[0].count and own[0].length <= 2.5 and _tells_more(cohort, proposal.column("term")):
            return Guess([specs.spec_of(cohort), *named.specs], _LIKELY)
        return named
    proposal.guessed = True
    listed: list[str] = [subject.spec] if subject and subject.trailing_codes >= 0.6 else []
    coded = [
        one
        for one in proposal.free
        if max(one.codes, one.trailing_codes) >= 0.6 and one.filled >= 0.2 and not one.claim()
        # A subject's own code goes with the subject, whereas a group has several subjects.
        if not (subject and min(one.follows(subject), subject.follows(one)) > 0.8)
        if len(one.values) < one.count or one.count < 3
    ]
    listed += [one.spec for one in sorted(coded, key=lambda c: -c.filled) if one.filled >= 0.7]
    listed += [Origin.TITLE] * bool(_titles(proposal, "group"))
    listed += (
        [Origin.SHEET] * groups.is_code(sheet.name.replace(" ", "-")) * (not _is_stock(sheet.name))
    )
    listed += [specs.spec_of(cohort)] * bool(cohort) + [one.spec for one in coded]
    stem = PurePath(sheet.file).stem
    # One group has no more subjects than this; a longer list is several groups' and must say whose.
    small = subject is not None and len(subject.values) <= 20
    likely = bool(listed) or (
        small and groups.is_code(groups.code_within(stem)) and not stem.islower()
    )
    repeating = [one for one in proposal.free if 1 < len(one.values) <= one.count * 0.7]
    listed += [Origin.FILE, *(one.spec for one in repeating), *[Origin.SHEET] * bool(sheet.name)]
    return Guess(listed, _LIKELY if likely else _UNSURE)


def _tells_more(cohort: Sequence[Column], term: Column | None) -> bool:
    """Whether its last column, the section, has one name for several groups of one term."""
    named = [row for row, cell in enumerate(cohort[-1].cells) if cell]
    whole = {tuple(one.cells[row] for one in cohort) for row in named}
    halves = [terms.term(term.cells[row]) if term in cohort and term else "" for row in named]
    return len(whole) > len(set(zip((cohort[-1].cells[row] for row in named), halves, strict=True)))


def _is_stock(name: str) -> bool:
    return (
        re.fullmatch(r"(?i)(?:sheet|лист|аркуш|table|hoja|feuil|tabelle|page) ?\d+", name)
        is not None
    )


def _cohort(proposal: Proposal, section: Sequence[Column]) -> list[Column]:
    """The columns that together name a group: its programme, its year or semester, its section."""

    def first(*fields: str) -> list[Column]:
        found = (c for field in fields for _rank, c in proposal.columns.claiming(field))
        return [one for one in found if one.filled >= 0.5 and one is not subject][:1]

    subject = proposal.column("subject")
    stage = first("year", "term")
    programme = first("programme", "subject", *["department"] * bool(stage))
    programme = [one for one in programme if len(one.values) <= max(1, one.count / 2)]
    if stage and not programme:  # alone, it must tell apart groups of one term
        halves = (
            set(map(terms.term, stage[0].values)) if stage[0] is proposal.column("term") else {""}
        )
        stage = stage if len(stage[0].values) > len(halves) else []
    return [*programme, *stage, *(one for one in section if one.count)]


def _by_cells(
    proposal: Proposal, field: str, test: Callable[[Column, Proposal], bool]
) -> Guess | None:
    """A load whose headings are known says what it has. Only a terse one is searched."""
    if not (proposal.guessed or proposal.told) or field in proposal.settled:
        return None
    found = [one for one in proposal.free if one.numbers and not one.claim()]
    found = [one for one in found if one.is_numeric and test(one, proposal)]
    found.sort(key=lambda one: not (len(one.words) == 1 and one.words in INITIALS[field]))
    return (
        Guess([*(one.spec for one in found), specs.NONE], _LIKELY if proposal.guessed else _ASSUMED)
        if found
        else None
    )


def _is_weeks(column: Column, proposal: Proposal) -> bool:
    usual = sum(12 <= value <= 22 for value in column.numbers) >= 0.8 * len(column.numbers)
    few = len(column.values) <= max(2, min(12, column.count / 8)) and max(column.numbers) <= 40
    return usual and few and column.filled >= 0.7


def _is_students(column: Column, proposal: Proposal) -> bool:
    group = proposal.column("group")
    sized = 8 <= median(column.numbers) <= 150 and column.filled >= 0.7
    return group is not None and sized and column.follows(group) >= 0.55


def _is_stream(column: Column, proposal: Proposal) -> bool:
    """Rows with one number have one subject, and different groups."""
    subject, group = proposal.column("subject"), proposal.column("group")
    if subject is None or group is None or len(column.values) < max(5, column.count / 12):
        return False
    return column.filled < 0.95 and subject.follows(column) >= 0.6 and group.follows(column) < 0.7


def _exams(proposal: Proposal) -> Guess | None:
    counted = [
        one
        for one in proposal.free
        if one.is_numeric and one.heading.lines and teaching(one.heading.lines[-1]) is Teaching.EXAM
    ]
    worded = [one for _rank, one in proposal.claiming("exam") if one.count and not one.is_numeric]
    # Numbers up to 12 under "Экзамен" are as often semesters as hours, and both mean an exam.
    return Guess([specs.spec_of(worded[:1] or counted)], _SURE) if worded or counted else None


def _from_the_subject(proposal: Proposal) -> None:
    subject = proposal.column("subject")
    if subject is None:
        return
    if proposal.column("group") is subject and subject.share(_ends_in_a_count) >= 0.6:
        proposal.settle("subgroups", Guess([subject.spec], _SURE))
    by_kind = any(one.kind for one in proposal.of(*AMOUNTS))
    if not by_kind and subject.share(lambda cell: pieces.piece("kind", cell)) >= 0.6:
        proposal.settle("kind", Guess([subject.spec], _SURE))


def _ends_in_a_count(cell: str) -> str:
    return pieces.piece("subgroups", cell)


def _titles(proposal: Proposal, field: str) -> list[str]:
    columns = proposal.columns
    rows = ((tuple(filter(None, columns.sheet.rows[row])), row) for row in columns.others)
    found = (pieces.piece_of_title(field, cells, row < columns.header.top) for cells, row in rows)
    return list(filter(None, found))


def _from_titles(proposal: Proposal) -> None:
    """A later title may name a term that the sample did not reach, so titles are always read."""
    sheet = proposal.columns.sheet
    if proposal.of("term") or "term" not in proposal.settled:
        proposal.ingredients.append(Ingredient("term", origin=Origin.TITLE))
        if pieces.piece_of_name("term", sheet.name):
            proposal.ingredients.append(Ingredient("term", origin=Origin.SHEET))
    if _titles(proposal, "department"):
        proposal.settle("department", Guess([Origin.TITLE], _SURE))


def _settle_blanks(proposal: Proposal, field: str) -> None:
    """A name that heads a run of empty cells, and never comes twice running, is the whole run's."""
    column = proposal.column(field)
    if column is None or any(one.mixed for one in proposal.of(field)):
        return
    sheet, rows = proposal.columns.sheet, proposal.columns.rows
    runs = [(name, len(list(run))) for name, run in groupby(column.cells)]
    repeated = sum(length - 1 for name, length in runs if name)
    blanks = [row for row, cell in zip(rows, column.cells, strict=True) if not cell]
    blanks = [row for row in blanks if any(map(is_number, sheet.rows[row]))]
    headed = bool(column.cells[:1] and column.cells[0]) and len(blanks) >= max(2, 0.3 * len(rows))
    once = max(Counter(name for name, _length in runs if name).values(), default=0) <= 2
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
