"""The weeks of a row: how many there are, or which."""

import re
from functools import lru_cache
from typing import NamedTuple

from solver.model.limits import MOST_WEEKS
from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, number_list, plain

_UNIT = re.compile(r"(?<![а-яa-z])(?:недел\w*|нед|н|weeks?|wks?)(?![а-яa-z])\.?")
_EXCEPT = re.compile(r"кроме|кр\b\.?|кр(?=\d)|except|all but")
_ODD = re.compile(r"(?:по )?(?:неч\w*|числ\w*|odd)\.?")
_EVEN = re.compile(r"(?:по )?(?:чет(?:н\w*)?|знам\w*|even)\.?")
_EVERY = frozenset(range(1, MOST_WEEKS + 1))


class WeekList(NamedTuple):
    """With `to_end`, the numbers run on past the term and are cut to its length."""

    numbers: frozenset[int]
    to_end: bool = False

    def within(self, term_weeks: int) -> frozenset[int]:
        return frozenset(week for week in self.numbers if week <= term_weeks)


@lru_cache(maxsize=1024)
def weeks(text: str) -> int | WeekList:
    """A lone number is a count of weeks."""
    bare = _UNIT.sub("", plain(text)).strip()
    count = re.fullmatch(r"(\d{1,9})(?:[.,]0+)?", bare)
    if count and int(count[1]) > MOST_WEEKS:
        cause = _("{count} weeks are more than the limit of {limit}.")
        raise Unreadable(cause.format(count=count[1], limit=MOST_WEEKS))
    if count:
        return int(count[1])
    listed = week_list(text)
    if listed is None:
        cause = _(
            "“{text}” is neither a number of weeks nor a list such as 1,5,9,13 or 10-16, "
            "with weeks up to {limit}."
        )
        raise Unreadable(cause.format(text=text, limit=MOST_WEEKS))
    if re.fullmatch(r"\d\d,\d", bare):
        cause = _("“{text}” may be a fraction or two weeks. List weeks in rising order.")
        raise Unreadable(cause.format(text=text))
    return listed


def week_list(text: str) -> WeekList | None:
    """`1,5,9,13 н.`, `10-16 н.`, `кр. 1 н.`, `1-15 нечет.` or `odd`; None if it is none."""
    bare = re.sub(r"[()]", " ", _UNIT.sub(" ", plain(text)))
    bare = re.sub(r"(?:с|from) (\d+) (?:по|to) (\d+)", r"\1-\2", bare)
    bare, odd = _ODD.subn("", bare)
    bare, even = _EVEN.subn("", bare)
    taken, *excepted = (part.strip(" ,;") for part in _EXCEPT.split(bare, maxsplit=1))
    if (odd and even) or not (taken or excepted or odd or even):
        return None
    to_end = taken in ("", "все", "all")
    numbers = _EVERY if to_end else number_list(taken, MOST_WEEKS)
    left_out = number_list(excepted[0], MOST_WEEKS) if excepted else frozenset()
    if numbers is None or left_out is None:
        return None
    numbers = frozenset(n for n in numbers - left_out if not (even if n % 2 else odd))
    return WeekList(numbers, to_end) if numbers else None


def names_weeks(text: str) -> bool:
    """Whether a cell that may hold other things says outright that it is about weeks."""
    return bool(_UNIT.search(plain(text)) or _ODD.match(plain(text)) or _EVEN.match(plain(text)))
