"""When a row of a list meets: `MWF 10:00-11:00`, `11:00-13:50/SAT`, `T1T2T3`, `LU 10-12 (R1)`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.day_codes import DayCode, coded_days, day_codes, day_words
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.cells.weekdays import weekday, weekdays

_UNSET = re.compile(
    r"tb[ad]|arr(?:anged)?|n/?a|null|none|nan|by arrangement|online|по договор\w+|[\W0]*"
)
_ASIDE = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]")
_LETTERS = re.compile(r"[^\W\d_第]+")
_OF_A_TIME = re.compile(r"(?i)[ap]m|hr?s?|a|to|de|às|uhr|feira")
_NUMBERED_DAYS = re.compile(r"([^\W\d]{0,5}) ?(\d\d?(?:[,; ]+\d)*|\d{3,5})(?:[ªºa°]|-?feira)*")
# Brazil's registrars write the days from Sunday, the part of the day, and its hours: 24T34.
_SHIFTED = re.compile(r"\b([2-7]{1,6})([MTN])([1-6]{1,6})\b")
_SHIFTS = {"M": 0, "T": 6, "N": 12}
_HOURS = re.compile(r"(\d\d?)([.,]5)? ?[-–a] ?(\d\d?)([.,]5)? ?(?:hs?)?")
_ENGLISH = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"
_LONGEST = 300


class Notation(NamedTuple):
    """What a cell may mean in several ways, and its whole column settles."""

    code: DayCode = ()
    hours: bool = False  # `8-10` is from eight to ten, and no pairs
    early: bool = False  # its afternoons are written as 13:00, so `6:45` is in the morning
    digits: bool = False  # `345` is the third, fourth and fifth pairs


class Meeting(NamedTuple):
    day: int | None
    bell: Bell | None
    asides: tuple[str, ...] = ()  # what else is said of it, such as its room


def is_unset(cell: str) -> bool:
    return _UNSET.fullmatch(plain(cell)) is not None


def numbered_days(cell: str) -> tuple[str, list[int]]:
    """Of `3`, `2, 4`, `135`, `Day 3` or `3ª`: the word before the numbers, and those."""
    if not (found := _NUMBERED_DAYS.fullmatch(plain(cell))):
        return "", []
    return found[1], list(
        map(int, re.findall(r"\d" if found[2][2:].isdecimal() else r"\d+", found[2]))
    )


def are_numbered_days(cells: Iterable[str]) -> bool:
    """All have the same word, if any, as `T2` to `T7` do and `M2`, `T2` and `W3` do not."""
    found = [numbered_days(cell) for cell in cells if not is_unset(cell) or cell == "0"]
    words = Counter(word for word, numbers in found if numbers and max(numbers) < 9)
    return bool(words) and max(words.values()) >= 0.8 * len(found)


def names_in(cells: Mapping[str, int]) -> Counter[str]:
    """The words that would have to be days, in the order in which they are first met."""
    found: Counter[str] = Counter()
    for cell, count in cells.items():
        if (
            " " in cell and weekday(cell) is not None and not re.search(r"\d", cell)
        ):  # a name of two words
            found["".join(day_words(cell))] += count
            continue
        for line in _ASIDE.sub(" ", cell).split("\n") if not is_unset(cell) else ():
            lead = re.match(r"\D*", line)
            for word in day_words(lead[0] if lead else ""):
                found[word] += count
    return found


def codes_of(cells: Mapping[str, int]) -> list[DayCode]:
    """How a column of days may shorten them; nothing if it needs no code, or none fits."""
    names = names_in(cells)
    if len(names) > 40 or all(map(weekdays, names)):
        return []
    return day_codes(names) or day_codes(one for one, n in names.items() if n * 50 > names.total())


def notation_of(cells: Iterable[str], code: DayCode = ()) -> Notation:
    """Hours begin in the morning, but for a slip or two. Pairs begin at the first."""
    own: Counter[str] = Counter()
    for cell, count in Counter(cells).items():
        if not (is_unset(cell) or date_within(cell)):
            own[re.sub(r"(?<=\d)[.,]5(?!\d)", "", _ASIDE.sub(" ", cell))] += count
    runs = [run for cell in own for run in re.findall(r"(?<![\d:.])\d{3,}(?![\d:.-])", cell)]
    if runs and sum(map(_is_a_run, runs)) > 0.8 * len(runs):
        return Notation(code, digits=True)
    bare = [cell for cell in own if not re.search(r"\d[:.h]\d\d|\d{3}", cell)]
    firsts = [int(one) for cell in bare for one in re.findall(r"\d+", cell)[:1] * own[cell]]
    spans = [span for cell in bare for span in re.findall(r"(\d+) ?(?:[-–]|a|to) ?(\d+)", cell)]
    go_round = sum(int(first) > int(last) for first, last in spans) * 20 > len(spans)  # as "12-1"
    are_hours = go_round or sum(one >= 6 for one in firsts) > 0.95 * len(firsts)
    is_early = any(re.search(r"(?<![\d:.])1[3-9][:.]?[0-5]\d", cell) for cell in own)
    return Notation(code, are_hours or len(bare) * 2 < len(own), is_early)


def _is_a_run(digits: str) -> bool:
    return all((int(later) - int(one)) % 10 == 1 for one, later in pairwise(digits))


@lru_cache(maxsize=2**14)
def bells(text: str, notation: Notation) -> tuple[Bell, ...]:
    """Of a cell that has only pairs or times; none unless the whole of it is understood."""
    text = text.strip(" \n,;:/|@-")
    if notation.digits and text.isdecimal() and _is_a_run(text) and len(text) < 16:
        first = int(text[0]) or 10
        return (Bell(first, first + len(text) - 1),)
    lines = [_bell(line, notation) for line in text.split("\n")]
    if lines[1:] and all(one and one.end for one in lines):
        return tuple(filter(None, lines))
    if whole := _bell(text, notation):
        return (whole,)
    pieces = [_bell(one, notation) for one in re.split(r"[\n;|]|,(?!\d\d\b)|, | & | / ", text)]
    return tuple(filter(None, pieces)) if all(pieces) else ()


def _bell(text: str, notation: Notation) -> Bell | None:
    text = text.strip()
    if (
        notation.hours
        and (hours := _HOURS.fullmatch(text))
        and 0 < int(hours[3]) - int(hours[1]) < 7
    ):
        text = f"{hours[1]}:{'30' if hours[2] else '00'}-{hours[3]}:{'30' if hours[4] else '00'}"
    if notation.early:
        text = re.sub(r"^(\d\d?)(\d\d) ?[-–] ?(\d\d?)(\d\d)$", r"\1:\2-\3:\4", text)
        text = re.sub(r"^0?6[:.]\d\d(?::00)?(?!.*[APap])", r"\g<0> am", text)
    found = bell(text, notation.hours) or bell(text, not notation.hours)
    return found or (bell(text.partition(" ")[2], True) if date_within(text) else None)


@lru_cache(maxsize=2**14)
def timed(text: str, notation: Notation) -> tuple[Meeting, ...]:
    """Times with no day, each of which may have its room after it."""
    if found := bells(text, notation):
        return tuple(Meeting(None, one) for one in found)
    text, asides = _ASIDE.sub(" ", text[:_LONGEST]), _asides(text)
    cuts = [len(text), *(one.start() for one in re.finditer(r"[\s,/]", text[:60]))]
    for cut in sorted(cuts, reverse=True):
        found, rest = bells(text[:cut], notation), text[cut:].strip(" \n,;/-")
        if found and (not rest or found[-1].end) and not re.search(r"\d:\d\d", rest):
            return tuple(Meeting(None, one, (*asides, *[rest] * bool(rest))) for one in found)
    return ()


def _asides(text: str) -> tuple[str, ...]:
    return tuple(filter(None, ("".join(one).strip() for one in _ASIDE.findall(text))))


@lru_cache(maxsize=2**14)
def meetings(text: str, notation: Notation) -> tuple[Meeting, ...]:
    """Of a cell that has days with their times, in either order; none unless each has both."""
    if len(text) > _LONGEST:
        return ()
    if (shifted := _SHIFTED.findall(text)) and not re.search(
        r"\w", _SHIFTED.sub("", _ASIDE.sub("", text))
    ):
        hours = (
            (day, _SHIFTS[part] + int(n))
            for days, part, own in shifted
            for day in days
            for n in own
        )
        return _joined(Meeting(int(day) - 2, Bell(hour, hour)) for day, hour in hours)
    text = re.sub(r"(?i)thứ ?([2-7])", lambda one: _ENGLISH[int(one[1]) - 2], text)
    return _read(text, notation) or _read(re.sub(r"[()\[\]]", " ", text), notation)


def _read(text: str, notation: Notation) -> tuple[Meeting, ...]:
    spans = list(_day_spans(text, notation.code))
    edges = [0, *(at for span in spans for at in span), len(text)]
    between = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    is_after = not re.search(r"\d", _ASIDE.sub("", between[0]))  # the times follow their days
    rest = between.pop(0 if is_after else -1).strip(" \n,;/-.")
    if is_after and rest:
        return ()
    found = []
    for (start, end), said in zip(spans, between, strict=True):
        days, times = _days(text[start:end], notation.code), timed(said, notation)
        if not (days and times):
            return ()
        more = _asides(rest) or [rest] * bool(rest)
        found += [
            Meeting(day.day, one.bell, (*day.asides, *one.asides, *more))
            for day in days
            for one in times
        ]
    return _joined(found)


def _day_spans(text: str, code: DayCode) -> Iterator[tuple[int, int]]:
    """Where the runs of days' names stand, with what is in brackets between them."""
    bare = _ASIDE.sub(lambda one: " " * len(one[0]), text)
    run: tuple[int, int] | None = None
    for word in _LETTERS.finditer(bare):
        before = bare[: word.start()].rstrip(" ")
        is_a_unit = _OF_A_TIME.fullmatch(word[0]) and before[-1:].isdecimal()
        if is_a_unit or not coded_days(word[0], code):
            continue
        if run and re.search(r"\d", bare[run[1] : word.start()]):
            yield run
            run = None
        tail = re.match(r"(?i)(?:[- ]feira)?\.? *", bare[word.end() :])
        run = run[0] if run else word.start(), word.end() + (tail.end() if tail else 0)
    if run:
        yield run


def _days(text: str, code: DayCode) -> list[Meeting]:
    """Each may have its room after it in brackets."""
    found = []
    for said, *aside in re.findall(rf"([^(\[]+)(?:{_ASIDE.pattern})?", text):
        days = coded_days(said.strip(" ,/&"), code)
        found += [Meeting(day, None, tuple(filter(None, aside))) for day in days]
        if not days and re.search(r"\w", said):
            return []
    return found


def _joined(found: Iterable[Meeting]) -> tuple[Meeting, ...]:
    """Pairs that follow one another on one day are one lesson, and so is a time said twice."""
    joined: list[Meeting] = []
    for one in found:
        last = joined[-1] if joined and joined[-1].day == one.day else None
        if last and last.bell == one.bell:
            joined[-1] = last._replace(asides=(*last.asides, *one.asides))
        elif last and last.bell and one.bell and _goes_on(last.bell, one.bell):
            joined[-1] = last._replace(bell=Bell(last.bell.first, one.bell.last))
        else:
            joined.append(one)
    return tuple(joined)


def _goes_on(one: Bell, later: Bell) -> bool:
    return one.last is not None and one.start is None and later.first == one.last + 1


def paired(days: Sequence[Sequence[int]], times: Sequence[Meeting]) -> list[Meeting]:
    """Of the lines of a cell of days, and a cell of times. As many of each go together in order."""
    each = [day for line in days for day in line]
    if len(days) != len(times):
        days = [[day] for day in each] if len(each) == len(times) else [each] * len(times)
    return [one._replace(day=day) for own, one in zip(days, times, strict=True) for day in own]
