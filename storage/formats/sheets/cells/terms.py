"""Which half of the year a row, a sheet or a column is about."""

import re

from storage.formats.sheets.cells.text import one_line, plain

AUTUMN, SPRING = "1", "2"

_SEASONS = {
    AUTUMN: r"\b(?:осен\w*|осін\w*|күз\w*|autumn|fall|odd sem\w*)\b",
    SPRING: r"\b(?:весн\w*|весен\w*|көктем\w*|spring|even sem\w*)\b",
}
_WORD = r"(?:семестр|сем\b\.?|полугодие|півріччя|term\b|sem(?:ester)?\b)"
_ORDINALS = {
    word: number
    for series in (
        "i ii iii iv v vi vii viii",
        "і іі",
        "первый второй",
        "перший другий",
        "first second",
    )
    for number, word in enumerate(series.split(), 1)
}
_NUMBER = rf"(\d\d?|{'|'.join(_ORDINALS)})(?:-?(?:й|ой|ый|е|st|nd|rd|th))?"


def term(text: str) -> str:
    """Odd semesters of study are the autumn term. A name that is not known stands for itself."""
    numbered = re.fullmatch(rf"(?:\d/)?{_NUMBER}(?:[.,]0+)?", plain(text))
    return _half(numbered[1]) if numbered else term_named_in(text) or one_line(text).capitalize()


def term_named_in(text: str) -> str:
    """The one term that a title speaks of, or nothing."""
    text = plain(text)
    found = {half for half, season in _SEASONS.items() if re.search(season, text)}
    for before, after in re.findall(rf"\b{_NUMBER} ?{_WORD}|{_WORD} ?{_NUMBER}\b", text):
        found.add(_half(before or after))
    return found.pop() if len(found) == 1 else ""


def is_only_a_term(text: str) -> bool:
    """`Весенний семестр 2025/26` is; `Spring mechanics` is not."""
    rest = re.sub("|".join((*_SEASONS.values(), _WORD, rf"\b{_NUMBER}\b")), "", plain(text))
    return bool(term_named_in(text)) and not re.search(
        r"[^\W\d]", re.sub(r"уч\w*|год\w*|\b[гнр]\b", "", rest)
    )


def _half(number: str) -> str:
    return AUTUMN if (_ORDINALS.get(number) or int(number)) % 2 else SPRING
