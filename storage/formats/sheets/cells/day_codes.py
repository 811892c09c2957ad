"""How one list shortens the days, which only all of its short names together can tell.

`MA` is Monday beside `DI` and `WO`, and Tuesday beside `LU` and `MI`.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache

from storage.formats.sheets.cells.day_names import FULL, INITIALS
from storage.formats.sheets.cells.weekdays import folded, weekdays

DayCode = tuple[str, ...]  # a name for each day from Monday, or "" for a day that has none
_WORD = re.compile(r"[^\W\d_]+")
_RARITY = (0, 0, 0, 0, 0.1, 0.4, 0.7)  # of lessons on each day
_CLEAR = 0.25  # by which one code must beat the next


def day_words(text: str) -> list[str]:
    """`LuMi` is two."""
    apart = (b if not (a.islower() and b.isupper()) else f" {b}" for a, b in _pairs(text))
    return _WORD.findall(folded("".join(apart)))


def _pairs(text: str) -> Iterator[tuple[str, str]]:
    return zip(f" {text}", text, strict=False)


@lru_cache(maxsize=2**14)
def coded_days(text: str, code: DayCode) -> tuple[int, ...]:
    """As `weekdays`, with the names of a code before all others. They may be run together."""
    if not code or re.search(r"\d", text):
        return weekdays(text)
    names = sorted(filter(None, code), key=len, reverse=True)
    bare = "".join(day_words(text))
    found = re.findall("|".join(map(re.escape, names)), bare)
    is_whole = "".join(found) == bare and len(set(found)) == len(found)
    return tuple(map(code.index, found)) if is_whole else weekdays(text)


def day_codes(words: Iterable[str]) -> list[DayCode]:
    """The ways in which the words can all be days of one language; the likeliest and its rivals."""
    names = frozenset(words)
    letters = frozenset("".join(names))
    return list(_codes(names) or (_codes(letters) if max(map(len, names), default=9) < 6 else ()))


@lru_cache(maxsize=256)
def _codes(names: frozenset[str]) -> tuple[DayCode, ...]:
    costs: dict[DayCode, float] = {}
    for language in _languages() if 1 < len(names) <= 7 else ():
        for code, cost in _matchings(sorted(names), language, ("",) * 7):
            costs[code] = min(cost, costs.get(code, cost))
    ranked = sorted(costs, key=costs.__getitem__)
    return tuple(one for one in ranked if costs[one] < costs[ranked[0]] + _CLEAR)


@cache
def _languages() -> list[list[str]]:
    return [folded(line).split() for line in (FULL + INITIALS).splitlines() if line.strip()]


def _matchings(
    names: Sequence[str], language: Sequence[str], code: DayCode
) -> Iterator[tuple[DayCode, float]]:
    """A name is the beginning of its day's, or else its initial and some more of its letters."""
    if not names:
        yield code, 0
        return
    name = names[0]
    for day, whole in enumerate(language):
        letters = iter(whole)
        if not code[day] and name[0] == whole[0] and all(one in letters for one in name):
            own = _RARITY[day] + (not whole.startswith(name))
            for found, cost in _matchings(names[1:], language, _with(code, day, name)):
                yield found, own + cost


def _with(code: DayCode, day: int, name: str) -> DayCode:
    return (*code[:day], name, *code[day + 1 :])
