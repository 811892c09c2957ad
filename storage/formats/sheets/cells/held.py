"""In which weeks a lesson of a timetable is held, by their numbers or by dates."""

import re
from functools import lru_cache
from typing import NamedTuple

from solver.model.limits import MOST_WEEKS, YEARS
from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, plain
from storage.formats.sheets.cells.weeks import WeekList, week_list

_MONTHS = (
    r"янв[а-я]*|січ[а-я]*|jan(?:uary)?",
    r"фев[а-я]*|лют[а-я]*|feb(?:ruary)?",
    r"мар(?:та?)?|бер(?:езня)?|mar(?:ch)?",
    r"апр[а-я]*|квіт[а-я]*|apr(?:il)?",
    r"ма[йя]|трав(?:ня)?|may",
    r"июн\w?|черв(?:ня)?|june?",
    r"июл\w?|лип(?:ня)?|july?",
    r"авг[а-я]*|серп(?:ня)?|aug(?:ust)?",
    r"сен(?:т[а-я]*)?|вер(?:есня)?|sep(?:t|tember)?",
    r"окт(?:ябр\w)?|жовт[а-я]*|oct(?:ober)?",
    r"ноя[а-я]*|лист(?:опада)?|nov(?:ember)?",
    r"дек(?:абр\w)?|груд(?:ня)?|dec(?:ember)?",
)
_MONTH = rf"(?:{'|'.join(_MONTHS)})(?![^\W\d_])\.?"
_YEAR = r"(?:[ ,-]{1,2}(?:19|20)\d\d(?!\d))?"
_ERA = r"(?: ?[гр]\b\.?)?"
DATE = (
    r"(?<![\d.:/])(?:\d{4}[-/.]\d\d?[-/.]\d\d?(?:[ t]00:00(?::00)?)?"
    r"|\d\d?\.\d\d\. \d\d(?=\))|\d\d?(?:\.\d\d?\.|/\d\d?/)(?:\d{4}|\d\d)|\d\d?-\d\d?-\d{4}"
    rf"|\d\d?(?:st|nd|rd|th)?[ -]?{_MONTH}(?:-\d\d(?![\d\w]))?{_YEAR}"
    rf"|(?<![^\W\d_])(?=[a-z]){_MONTH} ?\d\d?(?:st|nd|rd|th)?(?![:\d]){_YEAR}"
    rf"|[0-3]?\d[./](?:0[1-9]|1[0-2])(?![\d:])\.?){_ERA}(?!\d)"
)
FORTNIGHTLY = r"ч/н|через нед\w*\.?|через тижд\w*"
_DATE = re.compile(DATE)
_DAYS_OF_A_MONTH = re.compile(r"(?<![\d.])((?:\d\d?, ?)+\d\d?)(\.[01]\d)(?!\d)")  # 4,11,18.02
_EXCEPT = re.compile(r"\b(?:кроме|крім|кр\b\.?|искл\w*\.?|except|excl\w*\.?)")
_ALL = re.compile(
    r"all|все|всі|всегда|каждую(?: неделю)?|еженедельно|every(?: week)?|weekly|both|к/н"
)
_ODD = (
    r"н/[нп]|неч[её]?т?\w*|непарн\w*|числ(?:ит\w*)?|чис|чисельник|верх\w*|над чертой|odd|impar\w*"
    r"|单周?"
    r"|単"
)
_EVEN = r"ч[её]т(?:н\w*)?|парн\w*|(?<=\d )пар|знам\w*|ниж\w*|низ|под чертой|even|par[ae]?|双周?"
_WEEK = r"недел\w*|нед|н|тиж\w*|апта\w*|weeks?|wks?|周"
_MARKS = {"i": 1, "ii": 2, "і": 1, "іі": 2, "*": 1, "**": 2, "н": 1, "ч": 2, "a": 1, "b": 2}
_MARKS |= {"н/н": 1, "ч/н": 2, "в": 1, "з": 2}
PARITY = rf"(?:по )?(?:{_ODD}|{_EVEN})\.?(?: ?(?:{_WEEK})\.?)?|[iі]{{1,2}} ?(?:{_WEEK})\.?"
_LIST = r"\d\d?(?: ?(?:[-,;–]|\.\.) ?\d\d?){0,40}"
NUMBERED_WEEKS = (
    rf"(?:(?:кр\.?|кроме|except) ?|(?:со?|з) )?{_LIST}(?: по \d\d?)?(?:-?(?:я|й|ой))? ?"
    rf"(?:{_WEEK})\.?"
    rf"|(?:недел[ия]|нед\.?|тижні|weeks?|wks?):? ?{_LIST}"
)


class Day(NamedTuple):
    month: int
    day: int
    year: int = 0  # 0 if it is not written
    swappable: bool = False  # like 03/04/2027, in which the month may come first


class Run(NamedTuple):
    """A lone date is its own first and last. None is the term's start or end."""

    first: Day | None
    last: Day | None
    every: int = 1


class Held(NamedTuple):
    """By dates if it has any, or else by `weeks`."""

    weeks: WeekList | None = None
    runs: tuple[Run, ...] = ()
    excepted: tuple[Day, ...] = ()


def parity(first: int) -> Held:
    return Held(WeekList(frozenset(range(first, MOST_WEEKS + 1, 2)), to_end=True))


ALWAYS = Held(WeekList(frozenset(range(1, MOST_WEEKS + 1)), to_end=True))


@lru_cache(maxsize=2**14)
def held(text: str) -> Held | None:
    """None unless the whole text is understood. A lone number is that week.

    `1,3 of 4` is the first and the third of every four weeks.
    """
    text = re.sub(r"(?<=\d) ?(?:\.{2,3}|…) ?(?=\d)", "-", plain(text[:400])).strip(" ()[]")
    text = re.sub(r"^c(?= ?\d)", "с", text)  # a Latin letter for the Cyrillic
    text = _DAYS_OF_A_MONTH.sub(lambda one: re.sub(", ?", f"{one[2]}, ", one[1]) + one[2], text)
    if _ALL.fullmatch(text):
        return ALWAYS
    if (cycle := re.fullmatch(r"([\d, -]+) of ([2-4])", text)) and (own := week_list(cycle[1])):
        turns = (range(first, MOST_WEEKS + 1, int(cycle[2])) for first in own.numbers)
        return Held(WeekList(frozenset().union(*turns), to_end=True))
    bare = " ".join(
        re.sub(rf"(?<![^\W\d_])(?:{_WEEK})(?![^\W\d_]|/[^\W\d])[.:]?|№", " ", text).split()
    )
    if mark := _MARKS.get(text) or _MARKS.get(bare):
        return parity(mark)
    if _DATE.search(text):
        lead = re.match(rf"(?:{PARITY}) ", text)  # the dates may follow their weeks' name
        dates, named = _by_dates(text[lead.end() if lead else 0 :]), lead and held(lead[0])
        return dates._replace(weeks=named.weeks) if dates and named else dates
    for first, words in ((1, _ODD), (2, _EVEN)):
        bare = re.sub(rf"(?<![^\W\d_])(?:{words})(?![^\W\d_])", ("odd", "even")[first - 1], bare)
    bare = re.sub(r"(?<=\d)-?(?:ая|ой|я|й|st|nd|rd|th)\b|(?<=\d)\.0$|第", "", bare)
    bare = re.sub(r"^(?:со|з) ", "с ", bare)
    bare = re.sub(r"^(?:с|from) (\d+)$", rf"\1-{MOST_WEEKS}", bare).replace("крім", "кроме")
    listed = week_list(bare.replace(".", ",") if re.fullmatch(r"[\d.]+", bare) else bare)
    if listed and MOST_WEEKS in listed.numbers:
        listed = listed._replace(to_end=True)
    return Held(listed) if listed else None


@lru_cache(maxsize=2**14)
def date_within(text: str) -> Day | None:
    """The date of a cell like `Понедельник 06.09.2027`."""
    found = _DATE.findall(plain(text)) if len(text) < 80 else ()
    return _day(found[0]) if len(found) == 1 else None


def weeks_or_dates(cell: str) -> Held:
    """Of a cell that must hold them."""
    if (found := held(cell)) is None:
        cause = _("“{text}” names no weeks or dates. Write them as 1-8, odd or 07.02-30.05.")
        raise Unreadable(cause.format(text=cell))
    return found


def _by_dates(text: str) -> Held | None:
    taken, *excepted = _EXCEPT.split(text, maxsplit=1)
    left_out = [_day(one) for part in excepted for one in _DATE.findall(part)]
    taken, fortnightly = re.subn(FORTNIGHTLY, "-", taken)
    days, joints = [_day(one) for one in _DATE.findall(taken)], _DATE.split(taken)
    words = r"\b(?:[сз]о?|по|до|и|только|тільки|from|to|till|until|and|only|on)\b|[-_,;() ~]"
    rest = "".join((*joints, *(one for part in excepted for one in _DATE.split(part))))
    if None in (*days, *left_out) or re.sub(words, "", rest):
        return None
    runs: list[Run] = []
    every = 2 if fortnightly else 1
    for day, before in zip(days, joints, strict=False):
        if re.search(r"[-_~]|\b(?:по|до|to|till|until)\b", before):
            runs[-1:] = [Run(runs[-1].first if runs else None, day, every)]
        else:
            runs.append(Run(day, None if re.search(r"\b(?:[сз]о?|from)\b", before) else day, every))
    return Held(None, tuple(runs) or (Run(None, None),), tuple(filter(None, left_out)))


def _day(text: str) -> Day | None:
    numbers = list(map(int, re.findall(r"\d+", text)))
    word = re.search(r"[^\W\d_]{3,}", text)
    month = next((n for n, one in enumerate(_MONTHS, 1) if word and re.fullmatch(one, word[0])), 0)
    swappable = False
    if month:
        day, year = numbers[0], sum(numbers[1:2])
    elif numbers[0] > 31:
        if len(numbers) < 3:
            return None
        year, month, day = numbers[:3]
    else:
        day, month, year = numbers[0], numbers[1], sum(numbers[2:3])
        swappable = "." not in text
        if month > 12 and swappable:
            day, month, swappable = month, day, False
    year += 2000 * (0 < year < 100)
    fits = 1 <= month <= 12 and 1 <= day <= 31 and (not year or YEARS[0] <= year <= YEARS[1])
    return Day(month, day, year, swappable and day <= 12 and day != month) if fits else None
