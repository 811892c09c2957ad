"""A field's own piece of a cell, a title or a name that holds other things too."""

import re
from functools import lru_cache

from solver.model.sittings import role_named
from solver.model.teaching import teaching
from storage.formats.sheets.cells import groups, people, terms
from storage.formats.sheets.cells.text import one_line, plain

_LABELS = {
    "teacher": r"преподавател[ья]|викладач|оқытушы|ф\.? ?и\.? ?о\.?|teacher|instructor|lecturer",
    "group": r"групп[аы]|груп[аи]|топ|group|class|section|batch",
    "department": r"кафедр[аыи]|department(?: of)?",
    "faculty": r"факультета?|faculty of",
    "subject": r"дисциплина|дисципліна|предмет|пән|subject",
}
_ANY_LABEL = re.compile(rf"\b(?:{'|'.join(_LABELS.values())})(?!\w)| на \d| за \d|__", re.I)
_FORM = re.compile(r"\b(?:(?:очно.)?(?:за)?очн|дневн|денн|вечерн|сырттай|күндізгі)\w*|\b[оз]фо\b")
_LONGEST_FORM = 60  # letters of a title that names a form of study
_KIND_LAST = re.compile(r"(.+?)(?: ?\(([^()]{1,30})\)|(?:,| -) ([^,]{1,30}))")
_KIND_AND_PART = re.compile(r"(.+?) ?\(([^()]{1,30})\)[^()]{0,40} (?i:gr|groupe?)\.? ?(\d\d?)")
# Anywhere but after a subject these may be a teacher's.
_INITIALS = {"CM": "Cours magistral", "TD": "Travaux dirigés", "TP": "Travaux pratiques"}


@lru_cache(maxsize=8192)
def piece(field: str, text: str) -> str:
    """Of a cell."""
    if field == "term":
        end = terms.SEMESTER_IN_A_NAME.search(text)
        return terms.term_named_in(text.replace("_", " ")) or (terms.term(end[1]) if end else "")
    if field == "teacher":
        return "; ".join(people.people_within(text))
    found = _KIND_AND_PART.fullmatch(one_line(text)) if field in ("subject", "kind") else None
    if found and (kind := _kind_named(found[2])):
        return kind if field == "kind" else f"{found[1]}, subgroup {found[3]}"
    lead, named, count = groups.split_off_groups(text)
    if field == "group":
        return named
    if field == "subgroups":
        return count
    lead = people.without_people(lead) or lead
    last = _KIND_LAST.fullmatch(lead)
    kind = _kind_named(last[2] or last[3]) if last else ""
    if field == "kind":
        return kind
    return last[1] if last and kind else lead or text


def _kind_named(text: str) -> str:
    return _INITIALS.get(text) or text * bool(teaching(text))


def piece_of_name(field: str, name: str) -> str:
    """Of a sheet's or a file's name."""
    if field == "term":
        return terms.term_named_in(name.replace("_", " "))
    if field == "form":
        return _form_in(name.replace("_", " "))
    if field == "teacher":
        return "; ".join(people.people_within(name.replace("_", " "))) or name
    return groups.code_within(name) if field == "group" else name


@lru_cache(maxsize=4096)
def piece_of_title(field: str, cells: tuple[str, ...], above_header: bool) -> str:
    """Of the filled cells of a row that is no record. It is empty if they do not name the field."""
    text = " ".join(one_line(cell[:300]) for cell in cells[:12])
    if field == "term":
        return terms.term_named_in(text) if above_header or terms.is_only_a_term(text) else ""
    if field == "form":
        return _form_in(text) if above_header or len(text) < _LONGEST_FORM else ""
    if "__" in text and not above_header:  # a signature
        return ""
    label = _LABELS.get(field)
    if label and (found := re.search(rf"\b(?:{label})(?!\w)[ :№_-]*", text, re.IGNORECASE)):
        after = text[found.end() :]
        value = _ANY_LABEL.split(after)[0].strip(' ,;:«»"')
        if field == "teacher":
            within = people.people_within(after)
            plausible = people.is_vacant(value) or people.is_maybe_a_person(value)
            return within[0] if within else value * plausible
        if field == "group":
            codes = re.split(r"[ ,;]+", value)
            taken = next((n for n, word in enumerate(codes) if not groups.is_code(word)), None)
            return ", ".join(codes[:taken]) or codes[0] * bool(re.search(r"\d", codes[0]))
        return value if re.search(r"[^\W\d]", value) else ""
    lone = next((one_line(cell) for cell in cells if re.search(r"[^\W\d]", cell)), "")[:300]
    if field == "kind":  # a title over the exams, or over the credits
        roles = set(map(role_named, lone.split())) - {None}
        return lone.strip(" :.") * (len(roles) == 1 and len(lone.split()) <= 2)
    if field == "teacher" and people.is_surely_a_person(lone):
        return people.bare_name(people.people(lone)[0]) if "," in lone else people.people(lone)[0]
    is_an_index = re.fullmatch(r"\w+(?:\.\w+)*\.\d+", lone)  # of a curriculum, like "ОУД.00"
    return ", ".join(_leading_codes(lone)) if field == "group" and not is_an_index else ""


def _form_in(text: str) -> str:
    """The one form of study that it names."""
    found = _FORM.findall(plain(text))
    return found[0] if len(found) == 1 else ""


def _leading_codes(text: str) -> list[str]:
    """Of a line of groups, in which a remark may follow a name after a plus."""
    names = [one.partition("+")[0].strip() for one in re.split("[;,]", text) if one.strip()]
    return names if all(map(groups.is_code, names)) else []
