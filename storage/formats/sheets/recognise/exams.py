"""Whether a table is a list of exams, and where each of its fields comes from."""

from solver.model.sittings import SITTINGS, Role, role_named
from storage.formats.sheets.cells import pieces
from storage.formats.sheets.cells.held import date_within, held
from storage.formats.sheets.cells.ours import our_fields
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.recipe import Content, Ingredient, Origin
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.cohorts import guess_group
from storage.formats.sheets.recognise.columns import HALF, MOST, NEARLY_ALL, Column, Columns
from storage.formats.sheets.recognise.header import find_headers
from storage.formats.sheets.recognise.headings import LOOSE
from storage.formats.sheets.recognise.load import guess_subject, settle_blanks
from storage.formats.sheets.recognise.named import named, titles
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal
from storage.formats.sheets.recognise.shapes import Shape
from storage.formats.sheets.recognise.staff import guess_teacher
from storage.formats.sheets.recognise.topics import kind_of

_DATES = "first_date", "last_date", "date"
_PLAIN = (
    *("subgroup", "students", "stream", "rooms", "wishes", "year", "faculty", "department"),
    *("time", "length", "teacher"),
)
_LONGEST_KIND = 40  # letters
_LONGEST_MARK = 3


def holds_exams(columns: Columns, likeliest: Content, known: bool, has_dates: bool) -> bool:
    """Of a table that would else be taken for `likeliest`, surely if that is `known`.

    `has_dates` is whether an exam session is being made.
    """

    def has(*fields: str) -> bool:
        return any(columns.claiming(field, Content.EXAMS) for field in fields)

    if known and likeliest is not Content.LOAD:  # days and rooms also suit a sheet of availability
        return has_dates and has("subject") and has("group")
    if known and not has_dates:
        return False
    if any(_names_classes(one) or (one.is_numeric and kind_of(one)) for one in columns):
        return False
    has_hours = known or bool(columns.claiming("hours"))
    # Beside hours, a "form of assessment" ends a course, while a "kind" is what the row is.
    ending = [one for _rank, one in columns.claiming("exam")] if has_hours else []
    if any(_is_of_kinds(x) and x.filled >= NEARLY_ALL and x not in ending for x in columns):
        return has_dates or (has("subject") and has("group") and likeliest is Content.NOTHING)
    if has_hours or not has_dates:
        return False
    own_days = (
        one for field in _DATES[:2] for _rank, one in columns.claiming(field, Content.EXAMS)
    )
    if has("group") and any(map(_is_of_dates, own_days)):
        return True
    return has("subject") and has("group", "teacher")


def lists_exams(sheet: Sheet, shape: Shape) -> bool:
    """A list of exams that has dates in it looks like a finished timetable."""
    is_ours = our_fields(sheet.rows[shape.header.top]) is not None
    tables = (Columns(sheet, header) for header in find_headers(sheet))
    return not is_ours and any(holds_exams(one, Content.NOTHING, False, True) for one in tables)


def propose_exams(proposal: Proposal) -> None:
    settle = proposal.settle
    for field in _DATES:
        dated = [one.spec for _rank, one in proposal.claiming(field) if _is_of_dates(one)]
        settle(field, Guess(dated, Confidence.LIKELY if dated[1:] else Confidence.SURE))
    kinds = [one.spec for one in proposal.free if _is_of_kinds(one)]
    settle("kind", Guess(kinds, Confidence.LIKELY if kinds[1:] else Confidence.SURE))
    settle("kind", named(proposal, "kind"))
    settle("consultation", named(proposal, "consultation"))
    if marked := [one for one in proposal.free if _is_of_marks(one)]:
        settle("exam", Guess([specs.spec_of(marked)], Confidence.SURE))
    settle("subject", named(proposal, "subject"))
    for field in _PLAIN:
        settle(field, named(proposal, field))
    settle("teacher", guess_teacher(proposal))
    if not proposal.of(*_DATES[:2]) or proposal.of("kind", "teacher"):
        settle("subject", guess_subject(proposal))
    settle("group", guess_group(proposal))
    _kind_elsewhere(proposal)
    for field in ("teacher", "group"):
        settle_blanks(proposal, field)


def _kind_elsewhere(proposal: Proposal) -> None:
    """With no column for it, the kind may stand after the subject, in a title or in a name."""
    if proposal.of("kind", "exam") or "kind" in proposal.settled:
        return
    subject = proposal.column("subject")
    if subject and subject.share(lambda cell: pieces.piece("kind", cell)) >= MOST:
        proposal.ingredients.append(Ingredient("kind", (subject.at,), mixed=True))
    elif subject and role_named(subject.heading.text) in SITTINGS:
        heading = subject.heading.lines[-1]
        proposal.ingredients.append(Ingredient("kind", origin=Origin.CONSTANT, constant=heading))
    if titles(proposal, "kind"):
        proposal.ingredients.append(Ingredient("kind", origin=Origin.TITLE))
    if pieces.piece_of_title("kind", (proposal.columns.sheet.name,), False):
        proposal.ingredients.append(Ingredient("kind", origin=Origin.SHEET))


def _is_of_kinds(column: Column) -> bool:
    share = column.share(lambda cell: len(cell) <= _LONGEST_KIND and bool(role_named(cell)))
    claim = column.claim(Content.EXAMS)
    if column.codes >= HALF or (claim and claim.field == "subject" and claim.rank < LOOSE):
        return False
    return share >= (HALF if claim and claim.field == "kind" else 0.9)


def _names_classes(column: Column) -> bool:
    return column.kinds >= HALF and column.share(lambda cell: role_named(cell) is Role.CLASS) > 0.2


def _is_of_marks(column: Column) -> bool:
    """A column for each kind, as in a curriculum: `Экзамен` over `+` or a semester's number."""
    is_a_kind = column.heading.lines and role_named(column.heading.lines[-1]) in SITTINGS
    return bool(is_a_kind) and column.length <= _LONGEST_MARK


def _is_of_dates(column: Column) -> bool:
    def is_dated(cell: str) -> object:
        return date_within(cell) or ((found := held(cell)) and found.runs)

    return column.share(is_dated) >= HALF
