"""Days and pairs in words: wishes such as `кроме 1-й пары`, and lists such as `Mon-Wed`."""

import re
from itertools import product
from typing import NamedTuple

from solver.model import Calendar, Slot
from solver.model.limits import MOST_PERIODS
from storage.formats.sheets.cells.text import number_list, plain

_DAYS = (
    r"пн|пон|понедельник\w*|mon|mondays?",
    r"вт|вторник\w*|tues?|tuesdays?",
    r"ср|сред[аеуы]|средам|wed|wednesdays?",
    r"чт|четверг\w*|thu|thurs?|thursdays?",
    r"пт|пятниц\w*|fri|fridays?",
    r"сб|суббот\w*|sat|saturdays?",
    r"вс|воскресень\w*|sun|sundays?",
)
_DAY = "|".join(_DAYS)
_ORDINALS = (
    r"перв\w+|first",
    r"втор(?:ая|ой|ую)|second",
    r"трет\w+|third",
    r"четверт\w+|fourth",
    r"пят(?:ая|ой|ую)|fifth",
    r"шест\w+|sixth",
    r"седьм\w+|seventh",
    r"восьм\w+|eighth",
)
_PAIR = r"\b(?:пар(?:а|ы|е|у|ой|ах|ами)?|pairs?|periods?)\b"
_FILLER = r"\b(?:в|во|на|по|и|или|ставить|занятия|on|in|at|the|and|or|please)\b|\."
_SOFT = r"\b(?:желательно|по возможности|лучше|preferably|if possible|prefer)\b"
_NOT = r"(?:кроме|кр\b\.?|не\b|без\b|нельзя|not\b|no\b|except|never|avoid)"
# Each gives the periods allowed, from 1, on one side of a number.
_BOUNDS = (
    (r"не (?:позже|позднее)|no later than|not after", -1, 0),
    (r"не (?:раньше|ранее)|no earlier than|not before|начиная со?|со?|from", 1, 0),
    (r"после|after", 1, 1),
    (r"before|раньше", -1, 1),
)


class Wish(NamedTuple):
    closed: frozenset[Slot]
    soft: bool


def wish(text: str, calendar: Calendar) -> Wish | None:
    """The slots that a wish rules out; None unless every word of it is understood."""
    text, soft = re.subn(_SOFT, " ", plain(text).replace("нежелательно", "желательно не"))
    closed: set[Slot] = set()
    for clause in re.split(rf";|(?:,| и| and) (?={_NOT}|только|only)", text):
        slots = _closed_by(" ".join(clause.split()).strip(","), calendar)
        if slots is None:
            return None
        closed |= slots
    return Wish(frozenset(closed), bool(soft))


def days(text: str, calendar: Calendar) -> frozenset[int] | None:
    """Days from 0, given by name or by number."""
    names = [plain(name) for name in calendar.days]
    if plain(text) in names:
        return frozenset({names.index(plain(text))})
    named, rest = _named_days(plain(text).replace(".", ""))
    if named:
        return None if rest.strip(" ,;") else named
    numbers = number_list(rest, len(names))
    return frozenset(day - 1 for day in numbers) if numbers else None


def periods(text: str) -> frozenset[int] | None:
    """Periods from 0."""
    text = re.sub(rf"{_PAIR}|{_FILLER}", " ", _with_digits(plain(text)))
    numbers = number_list(" ".join(text.split()), MOST_PERIODS)
    return frozenset(period - 1 for period in numbers) if numbers else None


def slots(calendar: Calendar, on: frozenset[int] | None, at: frozenset[int] | None) -> set[Slot]:
    """Those of the calendar on some days at some periods. None is all."""
    week = product(range(len(calendar.days)), range(len(calendar.periods)))
    return {(d, p) for d, p in week if (on is None or d in on) and (at is None or p in at)}


def _closed_by(clause: str, calendar: Calendar) -> set[Slot] | None:
    week = slots(calendar, None, None)
    about_pairs = re.search(_PAIR, clause) is not None
    clause = re.sub(r"последн\w+|\blast\b", str(len(calendar.periods)), _with_digits(clause))
    clause = re.sub(r"\b(?:с|со|from) (\d+) (?:по|to) (\d+)", r"\1-\2", clause)
    clause = re.sub(r"^(?:только|only)\b", "", clause).strip()
    for words, side, strict in _BOUNDS:
        bound = re.fullmatch(rf"(?:{words}) (.+)", clause)
        if bound and about_pairs and (at := periods(bound[1])) and len(at) == 1:
            return {slot for slot in week if (slot[1] - min(at)) * side < strict}
    clause, negated = re.subn(rf"^{_NOT}", "", clause)
    on, rest = _named_days(clause)
    rest = re.sub(_FILLER, " ", rest).strip(" ,")
    at = periods(rest) if rest and about_pairs else None
    if (rest and not at) or not (on or at):
        return None
    named = slots(calendar, on or None, at)
    return named if negated else week - named


def _with_digits(text: str) -> str:
    for number, word in enumerate(_ORDINALS, 1):
        text = re.sub(rf"\b(?:{word})\b", str(number), text)
    return re.sub(r"(?<=\d)-?(?:ой|ей|ая|ую|й|я|ю|st|nd|rd|th)\b", "", text)


def _named_days(text: str) -> tuple[frozenset[int], str]:
    """The days named in the text, and the rest of it."""
    run = re.compile(rf"\b({_DAY})\b(?: ?- ?({_DAY})\b)?")
    found: set[int] = set()
    for first, last in run.findall(text):
        found.update(range(_day(first), _day(last or first) + 1))
    return frozenset(found), run.sub(" ", text)


def _day(word: str) -> int:
    return next(day for day, names in enumerate(_DAYS) if re.fullmatch(names, word))
