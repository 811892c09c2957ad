"""Kinds of lesson in the text of a timetable's cell: `лек.Физика`, `Физика (ПЗ)`, `Физика Л`."""

import re
from functools import lru_cache

from solver.model.teaching import Teaching, teaching
from storage.formats.sheets.cells.cutting import CAPITAL, Cutting, Vocabulary

_SHORT = re.compile(r"(?i)защита к[пр]|упр\.?|л[/\\.][рбк]\.?|п[/\\.]з\.?|к\.п?р\.?|л/п|л/пр")
_WORDS = r"[^\W\d_]{1,14}(?:(?:\. ?|[ /+\\]){1,2}[^\W\d_]{1,14}){0,2}\.?"
_FENCED = re.compile(
    rf"(?:^|(?<=[\0,;:(\[|/])|(?<=[ \0][-–]))[ .]{{0,2}}({_WORDS}) ?(?=$|[\0,;:)\]|/]|[-–]( |$))"
)
_LAST = re.compile(
    r"(?<=[ .])((?:[^\W\d_][/.])?[^\W\d_]{1,14}\.?(?: ?(?:зан|раб|роб)[^\W\d_]*\.?)?)"
    r"[ ,;-]{0,3}(?=$|\0)"
)
_LEADING = re.compile(
    rf"(?:^|(?<=\0))[ ,;)]{{0,2}}([^\W\d_]{{1,12}})(\.{{1,2}} ?|: ?| )(?=\d?{CAPITAL}|[A-Z])"
)
_AMID = re.compile(
    rf"(?<=[^\W\d_]{{2}} |[^\W\d_]\. )(?:лекц?|лаб|лб|упр|практ?)\.(?= {CAPITAL}{{2}})"
)
# These are more often words of a subject.
_WEAK = re.compile(r"(?i)теор|заняти|урок|тренинг|class|lesson|studio|theory")
# After these words, "пр." or "практика" is the end of a subject.
_UNFINISHED = re.compile(r"(?i)(?:\b(?:и|і|в|по|та|с|з)|ая|яя|ий|ый|ой|[нч]а)\)? $")


def take_kinds(cut: Cutting, known: Vocabulary) -> None:
    for one in list(_FENCED.finditer(cut.line)):
        word = one[1]
        is_bracketed = cut.line[: one.start()].endswith(("(", "["))
        is_alone = not re.search(r"[^\W_]", cut.line[: one.start()] + cut.line[one.end() :])
        is_own = word in known.kinds and is_bracketed
        is_a_subject = not (word.islower() or one.start() or is_alone) and len(word) > 5
        is_a_subject |= cut.line[one.end() :].startswith(":") and not word.islower()
        is_a_subject |= bool(_WEAK.match(word)) and not (is_bracketed or is_alone)
        if is_own or (is_kind(word) and (is_bracketed or len(word) > 1) and not is_a_subject):
            cut.blank(*one.span(1), "kind")
    for one in list(_LEADING.finditer(cut.line)):
        word, is_marked = one[1], one[2] != " "
        is_marked |= re.fullmatch(r"Лекци[яи]|Лекція|Сем[иі]нар", word) is not None
        is_apart = word.islower() or (
            len(word) > 1 and (is_marked or (word.isupper() and len(word) < 5))
        )
        is_apart &= not (one[2] == "." and cut.line[one.start(1) : one.end() + 3].isupper())
        if is_apart and (word in known.kinds or is_kind(word)) and not _WEAK.match(word):
            cut.blank(one.start(1), one.end(), "kind", word)
    cut.take("kind", _AMID)
    if not any(one.sort == "kind" for one in cut.found) or "\0" in cut.line.strip("\0 "):
        for one in list(_LAST.finditer(cut.line)):
            if _ends_a_subject(one[1], cut.line[: one.start()], cut.line[one.end() :]):
                cut.blank(*one.span(1), "kind")


def _ends_a_subject(word: str, before: str, after: str) -> bool:
    if word.isascii() or _WEAK.match(word) or not is_kind(word):  # "Physics Lab" is a subject
        return False
    if len(word) == 1:  # but not in a word that is spelt with spaces
        return bool(after) and re.search(r"\S\S $", before) is not None
    is_short = len(word.strip(".")) < 6 or "." in word[:-1] or (word.isupper() and before.islower())
    is_usual = teaching(word) in (Teaching.LECTURE, Teaching.PRACTICE, Teaching.LAB)
    if is_short:
        return re.search(r"(?i)\b(?:и|і|в|к|по|та) $", before) is None
    return is_usual and word.islower() and not _UNFINISHED.search(before)


@lru_cache(maxsize=2**14)
def is_kind(text: str) -> bool:
    """Such as `лек`, `лек+пр` or `Lab`. Work like `Учебная практика` may as well be a subject."""
    if len(text) > 40 or re.search(r"\d", text):
        return False
    if _SHORT.fullmatch(text):
        return True
    bare = re.sub(r"(?i)[ .]{1,2}(?:зан|раб|роб)\w*\.?|(?<=\w)[./] ?[зр]\.?$", "", text)
    sorts = [teaching(one) for one in re.split(r" ?[+/,\\] ?|\.? ", bare)]
    loose = Teaching.SUPERVISION in sorts and not re.fullmatch(r"(?i)конс\w*\.?|к[пр]|срс?", text)
    return all(sorts) and not loose
