"""What a column is about, by its heading: a kind of lesson, a term, a group or a teacher."""

import re
from collections.abc import Sequence
from functools import lru_cache

from solver.model.teaching import Teaching, teaching
from solver.text.language import N_, _
from storage.formats.sheets.cells import people, terms
from storage.formats.sheets.cells.groups import is_code, level_of
from storage.formats.sheets.cells.text import one_line, words
from storage.formats.sheets.recognise.columns import NEARLY_ALL, Column
from storage.formats.sheets.recognise.header import Heading
from storage.formats.sheets.recognise.headings import (
    FUNDING,
    HOURS,
    ROOM,
    TEACHER,
    WEEKLY,
    spaced,
)

_BESIDE_A_KIND = re.compile(
    rf"{WEEKLY}|{FUNDING}|\b(?:{HOURS}|{TEACHER}|{ROOM}|фио|name|assigned|no of|number of|credits?"
    r"|duration"
    r"|(?:по )?плану?|факт|в т ч|в том числе|из них)\b"
)
_SHORT_KINDS = {
    **dict.fromkeys(("l", "th", "cm", "ht"), N_("Lecture")),
    **dict.fromkeys(("t", "td", "u", "hp"), N_("Tutorial")),
    **dict.fromkeys(("p", "pr", "tp", "hl"), N_("Lab")),
}
# Only after the word may the letter have a remark in brackets.
_SECTION = re.compile(r"((?i:sec(?:tion)?|div(?:ision)?)[ .-]*)?([A-Z])(?(1)(?:\s*\([^()]*\))?)")
# A heading that begins so is that kind's, whatever follows.
_LEADING_KIND = re.compile(
    r"(?:лекц|лаборатор|практическ|практичн|семинар|семінар)\w+|лек|лаб|практ"
)


def kind_of(column: Column) -> str:
    """The kind of lesson that a heading names, as it is written there."""
    return _kind_in(column.heading)


@lru_cache(maxsize=4096)
def _kind_in(heading: Heading) -> str:
    whole = teaching(heading.text)
    if (whole and not whole.is_lesson) or "№" in heading.text:
        return ""
    for line in reversed(_lines(heading)):
        own = teaching(line)
        if own and not own.is_lesson:
            return ""
        said = spaced(line)
        rest = _BESIDE_A_KIND.sub(" ", terms.without_term(said)).split()
        sort = teaching(" ".join(rest)) or (None if terms.term_named_in(line) else own)
        if sort is None and rest and _LEADING_KIND.fullmatch(rest[0]):
            sort, rest = teaching(rest[0]), rest[:1]
        if _is_a_kind(sort) and len("".join(rest)) > 1:
            if rest == said.split():
                return _unbroken(one_line(line))
            return " ".join([w for w in re.split(r"[\s_,]+", line) if words(w) in rest] or rest)
    return ""


def _lines(heading: Heading) -> tuple[str, ...]:
    """Where cells are not merged, a bare "contract" goes on from the heading to its left."""
    is_bare = len(heading.lines) == 1 and re.fullmatch(FUNDING, words(heading.text))
    return (heading.above, *heading.lines) if is_bare else heading.lines


def _is_a_kind(sort: Teaching | None) -> bool:
    return sort is not None and sort.is_lesson and sort is not Teaching.OTHER


def _unbroken(kind: str) -> str:
    """A narrow column makes people write "Лаборат орных занятий"."""
    head, joint, tail = kind.partition(" зан")
    whole = head.replace(" ", "")
    if head.casefold().startswith("провед"):
        return kind
    is_broken = not whole.isascii() and whole.isalpha() and not all(map(teaching, head.split()))
    is_broken = is_broken and re.search(r"(?:ческ|чн|рн|нн)\w{2,3}$", whole) is not None
    return whole + joint + tail if is_broken else kind


def kinds_counted(column: Column) -> list[str]:
    """Of a heading like "Number of streams (practicals/labs)". Bare streams are for lectures."""
    said = column.words.split()
    found = [word for word in said if len(word) > 2 and _is_a_kind(teaching(word))]
    return found or [_("Lecture")] * bool(re.search(r"\bпоток", column.words))


def is_a_letter(column: Column) -> bool:
    """Whether a kind's initial is its heading, which counts only beside other kinds."""
    letter = without_unit("".join(column.heading.lines[-1:]))
    return letter in _SHORT_KINDS or (len(letter) == 1 and teaching(letter) is not None)


def spelt_out(heading: str) -> str:
    """The kind that a letter or two stand for."""
    known = _SHORT_KINDS.get(without_unit(heading))
    return _(known) if known else one_line(heading)


def without_unit(heading: str) -> str:
    return re.sub(rf" (?:{HOURS})$", "", spaced(heading))


def term_of(column: Column) -> str:
    return terms.term_named_in(column.heading.text) or terms.term_named_in(column.heading.above)


def group_of(column: Column) -> str:
    """The group, or the class such as 5A, that a heading names."""
    for line in reversed(column.heading.lines):
        is_named = is_code(line) or re.fullmatch(r"\d\d?[ -]?[A-ZА-Яа-ж]|\d{2,5}", line)
        if is_named and not (terms.term_named_in(line) or re.search("[a-z]{4}", line)):
            return line
    return ""


def section_of(column: Column) -> str:
    found = _SECTION.fullmatch("".join(column.heading.lines[-1:]))
    programme = column.heading.above if is_code(column.heading.above.replace("I", "1")) else ""
    return "-".join(filter(None, (programme, found[2]))) if found else ""


def teacher_of(column: Column) -> str:
    """The teacher, or the vacant post, that a heading names."""
    for line in map(one_line, column.heading.lines):
        is_vacancy = re.match("вакан|почас\\w* фонд|vacan", words(line))
        is_other = (line.isascii() and line.isupper()) or people.is_only_a_post(line)  # "H.TOTAL"
        if is_vacancy or (people.is_surely_a_person(line) and not (is_other or column.claim())):
            return line
    return ""


def is_a_course_code(column: Column) -> bool:
    """Whether it holds codes like CS301, whose first digit is the year of study."""
    return column.field == "code" and column.share(level_of) >= NEARLY_ALL


def is_an_assistants(column: Column) -> bool:
    """Whether it holds whoever has the practicals and labs, beside a lecturer."""
    return re.fullmatch(r"(?:фио |піб )?(?:ас+истент|семинарист)\w*", column.words) is not None


def share_of(column: Column) -> str:
    """Whose part of a row's hours or heads it holds: a payer's, a teacher's or a semester's."""
    said = f"{column.heading.above} {column.heading.text}"
    payers = re.findall(FUNDING, column.words) or re.findall(FUNDING, words(column.heading.above))
    whose = (*payers[-1:], teacher_of(column), terms.semester_in(said), group_of(column))
    return " ".join(filter(None, whose))


def are_marks(columns: Sequence[Column]) -> bool:
    """Whether they only tick the rows that they are about."""
    cells = {words(cell) or cell for one in columns for cell in one.values} - {"0"}
    return len(cells) == 1 and cells <= {"1", "x", "х", "+", "v", "да", "yes"}
