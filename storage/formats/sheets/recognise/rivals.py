"""Other ways to tell a load's groups, for when the likeliest takes several for one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.recipe import Origin
from storage.formats.sheets.recognise import specs, topics
from storage.formats.sheets.recognise.columns import HALF, NEARLY_ALL, Column
from storage.formats.sheets.recognise.proposal import Guess, Proposal
from storage.formats.sheets.report import Rival

_MOST_SUBJECTS = 25  # of one group; a label with more is a section of each of them
_LONGEST_LABEL = 5  # letters
_MOST_BRANCHES = 2  # that are tried
_BRANCH = (
    r"\b(?:dept|depart\w+|progr\w+|branch|major|degree|discipline"
    r"|специальн\w+|направл\w+|профил\w+)\b"
)
_STAGE = re.compile(r"\b(?:year|section|class|batch|grade|semestre|nivel|курс|класс?)\b")


def with_rivals(guess: Guess, proposal: Proposal) -> Guess:
    own = specs.columns_in(guess.specs[0], proposal.columns) or []
    is_whole = len(own) == 1 and own[0].codes >= NEARLY_ALL and own[0].length > _LONGEST_LABEL
    if is_whole or ("+" in guess.specs[0] and not own):  # a full name, or the sheet's with it
        return guess
    rivals = [one for one in _finer(own, proposal) if one.value != guess.specs[0]]
    if own and is_a_label(own[-1], proposal):
        rivals.insert(min(1, sum(one.plausible for one in rivals)), Rival(specs.NOBODY))
    return guess._replace(rivals=rivals)


def is_a_label(column: Column, proposal: Proposal) -> bool:
    """Whether it numbers each subject's sections: its commonest value has too many subjects."""
    subject = proposal.column("subject")
    if subject is None or not column.count or column.length > _LONGEST_LABEL:
        return False
    first = column.values.most_common(1)[0][0]
    pairs = zip(subject.cells, column.cells, strict=True)
    return len({name for name, cell in pairs if cell == first}) > _MOST_SUBJECTS


def titled_groups(proposal: Proposal) -> Rival | None:
    """Lines of one cell among the rows may say whose the rows under them are."""
    columns = proposal.columns
    lines: dict[int, set[str]] = defaultdict(set)
    for row in (
        row for row in columns.others if columns.header.end <= row < max(columns.rows, default=0)
    ):
        filled = [at for at, cell in enumerate(columns.sheet.rows[row]) if cell]
        if len(filled) == 1:
            lines[filled[0]].add(columns.sheet.cell(row, filled[0]))
    at = max(lines, key=lambda one: len(lines[one]), default=0)
    if len(lines[at]) < 2 or proposal.titled:
        return None
    stages = [one for one in lines[at] if _STAGE.search(plain(one)) or terms.semester_in(one)]
    are_terms = len(lines[at]) == 2 and all(map(terms.is_only_a_term, lines[at]))
    spec = f"{Origin.TITLE}{columns.all[at].spec}"
    return None if are_terms else Rival(spec, len(stages) > HALF * len(lines[at]))


def _finer(own: Sequence[Column], proposal: Proposal) -> Iterator[Rival]:
    """With a programme, a year, the sheet or a title before the columns that it has."""
    taken = {at for one in proposal.ingredients for at in one.columns}
    kept = (proposal.column(one) for one in ("term", "year", "department", "faculty", "form"))
    others = [
        one
        for one in (*(c for c in proposal.columns if c.at not in taken), *filter(None, kept))
        if one not in own and one.filled >= HALF and len(one.values) > 1
    ]
    stages = [one for one in others if _is_a_stage(one)]
    stage = [] if any(map(_is_a_stage, own)) else stages[:1]
    if not (stage or any(map(_is_a_stage, own))):
        stage = [one for one in others if topics.is_a_course_code(one)][:1]
    is_plain = not any(map(topics.is_a_course_code, stage))
    branches = [one for one in others if one not in stages and _may_be_a_branch(one, proposal)]
    branches.sort(key=lambda one: (not _is_a_branch(one), -len(one.values)))
    rest = specs.spec_of([*stage, *own])
    if proposal.has_like_sheets and (stage or own):
        yield Rival(f"{Origin.SHEET}+{rest}", is_plain)
    for one in branches[:_MOST_BRANCHES]:
        yield Rival(specs.spec_of([one, *stage, *own]), is_plain and _is_a_branch(one))
    if stage:
        yield Rival(rest, is_plain and not branches)
    if (title := titled_groups(proposal)) and (title.plausible or not own):
        yield Rival(f"{title.value}+{specs.spec_of(own)}" if own else title.value, title.plausible)


def _is_a_stage(column: Column) -> bool:
    return column.field in ("year", "term") or column.mentions("year") or column.mentions("term")


def _is_a_branch(column: Column) -> bool:
    is_named = column.field in ("programme", "department", "faculty", "form")
    return is_named or re.search(_BRANCH, column.words) is not None


def _may_be_a_branch(column: Column, proposal: Proposal) -> bool:
    """Most subjects are one programme's, while a post or a kind of lesson varies within them."""
    met: dict[str, set[str]] = defaultdict(set)
    for subject, cell in zip(
        (proposal.column("subject") or column).cells, column.cells, strict=True
    ):
        met[subject].add(cell)
    is_bound = sum(len(own) == 1 for own in met.values()) >= NEARLY_ALL * len(met)
    few = len(column.values) <= max(3, column.count / 4) and column.filled >= NEARLY_ALL
    is_unknown = not (column.claim() or column.is_numeric or column.kinds >= HALF)
    return few and (_is_a_branch(column) or (is_unknown and is_bound))
