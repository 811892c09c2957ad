"""The days of the week as timetables name them, in any common language. Monday is 0."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache

from storage.formats.sheets.cells.day_names import FULL, INITIALS, SHORT
from storage.formats.sheets.cells.text import as_cyrillic

# Registrars run days together: MWF, TTh, TR, MoWe.
_LETTERS = {"mo": 0, "tu": 1, "we": 2, "th": 3, "fr": 4, "sa": 5, "su": 6}
_LETTERS |= {"m": 0, "t": 1, "w": 2, "r": 3, "h": 3, "f": 4, "s": 5, "u": 6}
_LONGEST = 80


def folded(text: str) -> str:
    apart = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i").replace("ł", "l"))
    return "".join(letter for letter in apart if unicodedata.category(letter)[0] != "M")


def _table(names: str) -> dict[str, int]:
    lines = (line.split() for line in names.strip().splitlines())
    return {folded(name): day for line in lines for day, name in enumerate(line) if name != "-"}


_FULL_NAMES = _table(FULL)
_NAMES = _table(SHORT) | _FULL_NAMES


@lru_cache(maxsize=2**14)
def weekday(text: str, exactly: bool = False) -> int | None:
    """The day of a cell that names one, and may add its date or a word or two."""
    if len(text) > _LONGEST:
        return None
    text = re.sub(r"['’ʼ`]|[- ]?feira", "", folded(text))
    if numbered := re.fullmatch(r"thu ?([2-7])", text):  # Vietnamese counts from Sunday
        return int(numbered[1]) - 2
    text = as_cyrillic(text) if re.search("[а-я]", text) else text
    words = re.findall(r"[^\W\d_]+", text)
    whole = "".join(words)  # a day is often written a letter to a line
    if whole in _NAMES and (whole in _FULL_NAMES or not re.search(r"[^\W\d]-?\d", text)):
        return _NAMES[whole]
    dated = re.search(r"\d", text) is not None
    named = {_FULL_NAMES[word] for word in words if word in _FULL_NAMES}
    if dated and words and words[0] in _NAMES and len(words[0]) > 2:
        named = named or {_NAMES[words[0]]}
    if len(named) == 1 and len(words) <= 3:
        return named.pop()
    return _misspelt(whole) if len(words) == 1 and len(whole) > 5 and not exactly else None


def by_initials(letters: str) -> list[int]:
    """The days of `MTWTF` or `ПВСЧПС`: five or more from Monday on, and perhaps again."""
    weeks = (
        "".join(name[0] for name in line.split())
        for line in (FULL + INITIALS).split("\n")
        if line.strip()
    )
    for week in map(folded, weeks):
        for size in (5, 6, 7):
            if letters and folded(letters) == week[:size] * (len(letters) // size):
                return [at % size for at in range(len(letters))]
    return []


def _misspelt(word: str) -> int | None:
    alike = [name for name in _FULL_NAMES if name[:2] == word[:2] and len(name) > 5]
    close = get_close_matches(word, alike, 1, 0.87)
    return _FULL_NAMES[close[0]] if close else None


@lru_cache(maxsize=2**14)
def weekdays(text: str) -> tuple[int, ...]:
    """The days of `Mon, Wed`, `Mon-Thu` or `MWF`; none unless the whole text is understood."""
    if len(text) > _LONGEST:
        return ()
    if (one := weekday(text)) is not None:
        return (one,)
    bare = re.sub(r"[- ]?feira", "", folded(text))
    words = [one for one in re.split(r"[\s,;/&+.|–-]+|\b(?:and|и|y|e)\b", bare) if one]
    if words and all(word in _NAMES for word in words):
        days = [_NAMES[word] for word in words]
        is_run = len(days) == 2 and re.search("[-–]", bare) and days[1] - days[0] > 2
        return tuple(range(days[0], days[1] + 1) if is_run else dict.fromkeys(days))
    letters = re.findall("mo|tu|we|th|fr|sa|su|.", "".join(words))
    if "".join(words).endswith("fr"):  # Friday is not followed by Thursday
        letters[-1:] = ["fr"]
    if not all(letter in _LETTERS for letter in letters):
        return ()
    days = [_LETTERS[letter] for letter in letters]
    return tuple(days) if days == sorted(set(days)) else ()
