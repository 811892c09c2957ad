"""Which half of the year a row, a sheet or a column is about."""

import re

from storage.formats.sheets.cells.text import one_line, plain

AUTUMN, SPRING, BOTH = "1", "2", "1+2"

SEMESTER_IN_A_NAME = re.compile(r"(?<=\D)[_ /-]([1-9]|1[0-2])(?=_[^\W\d]|$)")

_SEASONS = {
    AUTUMN: r"\b(?:осен\w*|осін\w*|күз\w*|autumn|fall|odd sem\w*)\b",
    SPRING: r"\b(?:весн\w*|весен\w*|көктем\w*|spring|even sem\w*)\b",
}
_WORD = r"(?:семестр[аеуі]?|сем\b\.?|полугоди[еия]|півріччя|term\b|sem(?:ester)?\b)"
_ORDINALS = {
    word: number
    for series in (
        "i ii iii iv v vi vii viii ix x",
        "і іі ііі",
        "первый второй третий четвертый пятый шестой седьмой восьмой девятый десятый",
        "первое второе",
        "перший другий третій четвертий",
        "перше друге",
        "бірінші екінші",
        "first second third fourth fifth sixth seventh eighth",
    )
    for number, word in enumerate(series.split(), 1)
}
_NUMBER = rf"(\d\d?|{'|'.join(_ORDINALS)})(?:-?(?:й|ой|ый|е|st|nd|rd|th))?"
_SESSIONS = {AUTUMN: r"(?:\d/)?(?:уст|зим|ос)\w*\.?|odd", SPRING: r"(?:\d/)?(?:лет|вес)\w*\.?|even"}
_HALVES = {
    1: r"1(?:st|я)?|i|first|перв\w+|pre\w*mid\w*",
    2: r"2(?:nd|я)?|ii|second|втор\w+|post\w*mid\w*",
}
_SEMESTER = re.compile(rf"\b{_NUMBER} ?{_WORD}|{_WORD} ?{_NUMBER}\b(?! ?нед)")


def term(text: str) -> str:
    """Odd semesters of study are the autumn term. A name that is not known stands for itself."""
    said = plain(text)
    if numbered := re.fullmatch(rf"(?:\d/)?{_NUMBER}(?:[.,]0+| (?!sem|term)[a-z]{{2,4}})?", said):
        return _half(numbered[1])
    two = re.fullmatch(rf"{_NUMBER} ?[-,.;+и&] ?{_NUMBER}(?: ?{_WORD})?", said)
    if (two and _half(two[1]) != _half(two[2])) or said in ("год", "рік", "оба", "annual", "both"):
        return BOTH
    sessions = (half for half, names in _SESSIONS.items() if re.fullmatch(names, said))
    return term_named_in(text) or next(sessions, "") or one_line(text).capitalize()


def is_a_term(text: str) -> bool:
    return term(text) in (AUTUMN, SPRING, BOTH)


def semester_in(text: str) -> str:
    """As it is written: `3 семестр` and `5 семестр` are one term, and not one semester."""
    found = _SEMESTER.search(plain(text))
    return found[1] or found[2] if found else ""


def without_term(text: str) -> str:
    return re.sub("|".join(_SEASONS.values()), " ", _SEMESTER.sub(" ", plain(text)))


def term_named_in(text: str) -> str:
    """The one term that a title speaks of, or nothing."""
    text = plain(text)
    found = {half for half, season in _SEASONS.items() if re.search(season, text)}
    for before, after in _SEMESTER.findall(text):
        found.add(_half(before or after))
    return found.pop() if len(found) == 1 else ""


def is_only_a_term(text: str) -> bool:
    """`Весенний семестр 2025/26` is; `Spring mechanics` is not."""
    rest = re.sub("|".join((*_SEASONS.values(), _WORD, rf"\b{_NUMBER}\b")), "", plain(text))
    return bool(term_named_in(text)) and not re.search(
        r"[^\W\d]", re.sub(r"уч\w*|год\w*|\b(?:[гнр]|за|на)\b", "", rest)
    )


def half_of_term(text: str) -> int | None:
    """1 or 2 for a course that lasts half a term, 0 for a whole one, and None if it is neither."""
    said = plain(text)
    if re.fullmatch(r"0|(?:full|whole)(?:[ -]?(?:sem\w*|term))?|весь(?: семестр)?", said):
        return 0
    rest = re.sub(rf"half|половин[аы]?|{_WORD}|[ ()_-]", "", said)
    return next((half for half, names in _HALVES.items() if re.fullmatch(names, rest)), None)


def is_part_time(text: str) -> bool:
    """Whether a form of study is one whose students come for sessions, and not every week."""
    said = plain(text)
    return bool(re.search(r"(?<!очно-)(?<!очно )\bзаоч|сырттай|^(?:зф?о|з|заочн?)\b", said))


def _half(number: str) -> str:
    return AUTUMN if (_ORDINALS.get(number) or int(number)) % 2 else SPRING
