"""How often a row meets, in words: `1 п к/н`, `2 п ч/н`, `double, monthly`."""

import re
from functools import lru_cache
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, plain
from storage.formats.sheets.cells.weeks import WeekList, names_weeks, week_list

_EVERY = {
    4: r"р\.? ?в\.? ?м\b\.?|(?:раз )?в (?:месяц|мес\b\.?|м\b\.?|4 нед\w*\.?)|ежемес\w*\.?|monthly"
    r"|(?:a|per|every) month|every (?:4|four|fourth|4th) weeks?",
    2: r"ч/н|через нед\w*\.?|(?:раз )?в (?:2|две) нед\w*\.?|fortnightly|bi-?weekly"
    r"|(?:a|per|every) fortnight|every (?:2|two|second|2nd|other) weeks?",
    1: r"к/н|кажд\w*\.? нед\w*\.?|еженед\w*\.?|(?:раз )?в нед\w*\.?|weekly|(?:a|per|every) week",
}
_PAIRS = re.compile(r"(?<![\d,.-])(\d{1,2}) ?(?:пар[аы]?|п|pairs?|periods?|p)\b\.?(?: подряд)?")
_DOUBLE = re.compile(r"сдвоен\w*\.?(?: пар\w*)?|спарен\w*(?: пар\w*)?|(?:a )?doubles?(?: pairs?)?")
_TIMES = re.compile(r"(\d{1,2}) ?(?:раза?|times?|x|х|×)?|(once)|(twice)")


class Frequency(NamedTuple):
    every: int | None = None  # weeks from one meeting to the next
    length: int = 1
    times: int | None = None  # None: as many as the hours need
    listed: WeekList | None = None


@lru_cache(maxsize=1024)
def frequency(text: str) -> Frequency:
    rest, every, length, times, listed = plain(text), None, 1, None, None
    for weeks, pattern in _EVERY.items():
        rest, found = re.subn(pattern, " ", rest, count=1)
        if found:
            every = weeks
            break
    if pairs := _PAIRS.search(rest):
        rest, length = rest.replace(pairs[0], " ", 1), int(pairs[1])
    rest, double = _DOUBLE.subn(" ", rest)
    rest = re.sub(r"^по\b", "", rest).strip(" ,;.")
    if every and (count := _TIMES.fullmatch(rest)):
        rest, times = "", int(count[1] or (1 if count[2] else 2))
    elif names_weeks(rest) and (listed := week_list(rest)):
        rest = ""
    if rest or 0 in (length, times):
        cause = _(
            "“{text}” is not a frequency. Write it like “1 п к/н”, “2 п ч/н”, “2 п р.в.м.”, "
            "“weekly” or “double, fortnightly”."
        )
        raise Unreadable(cause.format(text=text))
    if pairs and (every or listed):
        times = times or 1
    return Frequency(every, 2 if double else length, times, listed)
