"""Whose timetable a heading or a title says it is: a group's, a teacher's or a room's."""

import re
from functools import lru_cache

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.held import PARITY, held
from storage.formats.sheets.cells.text import one_line

_LABELS = {
    "group": r"(?:учебн\w+ )?групп[аы]|груп[аи]|гр\.|топ|тобы|guruh|group|grupo|grupa|groupe|gruppe"
    r"|class|section|sec\.|batch|division|turma|kelas|lớp|класс|班级",
    "teacher": r"преподавател[ья]|викладача?|teacher|instructor|lecturer|faculty name|profesor",
    "rooms": r"аудитори[яи]|аудиторія|ауд\.|кабинет|room(?: no\.?)?|aula|sala|salle|raum",
}
_LONG_TITLE = 80
_AFTER_A_YEAR = re.compile(
    r"(?i)\b(?:\d|[IVІ]{1,3})(?:-?\w{1,3})? ?(?:курс\w*|year|sem\w*)\W+(\S+)"
)
_COUNTED = re.compile(r"\s*\(?\b\d+ ?(?:чел|студ|ст|осіб|students)\w*\.?\)?|\s*\(\d{2,3}\)$")
_HOME = re.compile(r"(?i)(?<=\w)[\s,]*\(? ?\b(?:ауд|каб)\b[^()]*\)?$")
_NEXT_LABEL = re.compile(r"\s+(?:[^\W\d][\w.]*(?: no\.?)? ?:|на \d|за \d|w\.e\.f).*", re.IGNORECASE)


@lru_cache(maxsize=4096)
def owner(field: str, text: str) -> str:
    """The name in a heading that is known to hold one."""
    bare = _COUNTED.sub("", text[:300])
    if field == "teacher":
        return people.bare_name(one_line(bare))
    if field == "rooms":
        return one_line(bare)
    bare = re.sub(r"(?<=\w) -(?=\w)|(?<=\w)- (?=\w)", "-", _HOME.sub("", bare))
    named = re.sub(
        rf"(?im)^(?:{_LABELS[field]})(?![^\W\d])[ :№#-]*| (?:{_LABELS[field]})$", "", bare
    )
    named = re.sub(r"^([^\W\d]+)( \S*\d\S*)\s(?=\1 \d)", r"\1\2, ", named)  # "КБ 11-20 КБ 12-20"
    if len(named) < 3:  # "Group 1" says more than "1"
        return one_line(bare)
    lines = [one.strip() for one in named.split("\n")]
    if len(lines) > 1 and all(len(one) < 20 and _codes(one) for one in lines):
        return ", ".join(lines)  # a group to a line
    shapes = {re.sub(r"[^\W\d]+", "a", re.sub(r"\d", "0", one)) for one in named.split()}
    if len(shapes) == 1 and " " in named and re.search("00", min(shapes)) and len(min(shapes)) > 3:
        return ", ".join(one.strip(",;") for one in named.split())  # names of one shape
    codes = _codes(named)
    if len(named) > _LONG_TITLE:  # what follows its first line is about other things
        codes = _codes(named.partition("\n")[0]) or codes
    is_worded = len(one_line(named)) > 24 or "\n" in named
    return ", ".join(codes) if codes and is_worded else one_line(named)


def _codes(text: str) -> list[str]:
    words = re.split(r"[\s,;()]+", text)
    return [word for word in words if is_group(word) and not re.match("[а-я]{4}", word)]


@lru_cache(maxsize=4096)
def titled(field: str, text: str) -> str:
    """What a title that may say other things too gives for a field; empty if nothing."""
    text = one_line(text[:300])
    if field == "weeks":
        found = re.search(rf"(?i)(?<!\w)(?:{PARITY}|\d\d?(?:-?я)? ?(?:недел|тижд)\w+"
            r"|(?:неделя|тиждень|week) ?№? ?\d\d?)(?![\w-])", text)  # fmt: skip
        is_legend = found and re.search(
            rf"(?i)[*=]|\b(?:{PARITY})\b|^ ?[-–—]", text.replace(found[0], "", 1)
        )
        return found[0] if found and held(found[0]) and not is_legend else ""
    is_a_tutor = field == "teacher" and re.search(r"(?i)class teacher|куратор|руководител", text)
    if "__" in text or is_a_tutor:  # a signature
        return ""
    found = re.search(rf"(?i)(?<![^\W\d])(?:{_LABELS[field]})(?![^\W\d])( ?[:№#-]+)? *(.+)", text)
    value = _NEXT_LABEL.sub("", found[2]).strip(' ,;:«»"()') if found else ""
    if field == "teacher":
        within = people.people_within(value)
        if not found and people.people_within(text) == (people.bare_name(text),) and len(text) < 45:
            return people.bare_name(text) * (len(people.without_people(text)) < 3)
        return within[0] if within else value * bool(found and found[1])
    codes = [word for word in re.split(r"[ ,;()«»\"]+", value) if is_group(word)]
    if found and found[1] and value and len(value) <= 24:
        return value
    if codes or re.fullmatch(r"\d+\w?|[A-Z]", value):
        return ", ".join(codes) or value
    last = re.fullmatch(r"(?i)(?:.* (?:для|for) )?(\S+)", text) or _AFTER_A_YEAR.search(text)
    name = last[1].strip(",;)") if last and field == "group" else ""
    return name if is_group(name) else ""


def in_a_form(field: str, cell: str, other: str) -> str:
    """The name in one of two cells, if the other is only its label."""
    is_a_label = re.compile(rf"(?i)(?:{_LABELS[field]})[ :№]*").fullmatch
    name = other if is_a_label(cell) else cell if is_a_label(other) else ""
    return name if is_group(name) else ""


@lru_cache(maxsize=8192)
def is_group(word: str) -> bool:
    """Whether it is shaped like a group's name, which may be all digits, and unlike a year."""
    if re.fullmatch(
        r"(?:19|20)\d\d(?:[-/]\d+)?\w?\.?|\d\d?\.\d\d\.\d+|\d\d?[-.]?[а-яa-z]{3,}", word
    ):
        return False
    numeric = r"\d{3,7}(?:[-/.]\d+)?|\d+-\d{3,}(?:-\d+)?|\d\d\.\d\d\.\d\d-\d+"
    return is_code(word) or re.fullmatch(numeric, word) is not None


def names_a_group(text: str) -> bool:
    """Whether a heading is likely a group's."""
    if len(text) > 200:
        return False
    name = owner("group", text)
    first = re.split(r"[,(]", name)[0].strip()
    spaced = len(first) < 16 and not first.islower() and is_group(first.replace(" ", ""))
    return spaced or is_group(first) or bool(titled("group", text))


def is_a_part_of(heading: str, group: str) -> bool:
    """Whether it is the group's name and a subgroup's mark: `11_2`, `ГД-11 (2)`, `ГД-11б`."""
    name, whole = letters(heading), letters(re.sub(r"\(\D*\)$", "", group))
    is_marked = re.search(r"(?i)(?:[(\[_/. ]\d|\d ?[абab])[)\]]?$|п/г|п[оі]дгр", heading)
    return bool(whole and is_marked) and name != whole and name.startswith(whole)
