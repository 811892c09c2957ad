"""The free text of a timetable's cell, cut into phrases that each say one thing."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from storage.formats.sheets.cells import room_phrases
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.cutting import (
    CAPITAL,
    COURSE,
    END,
    START,
    TEXT,
    TURNS,
    Cutting,
    Phrase,
    Vocabulary,
    shape,
    trimmed,
)
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.held import DATE, FORTNIGHTLY, NUMBERED_WEEKS, PARITY, held
from storage.formats.sheets.cells.kind_phrases import is_kind, take_kinds
from storage.formats.sheets.cells.room_phrases import is_a_place, is_room
from storage.formats.sheets.cells.teacher_phrases import take_surnames, take_teachers

_PART = r"(?:п[/\\]гр?|п[оі]?д?гр(?:упп?[аы]?)?|погруппа|п\. ?гр?|пг|топша|sub-?groups?|batch)"
_SUBGROUP = re.compile(
    rf"{START}(?:{_PART}[.:]{{0,2}} ?№? ?(?:\d{{1,2}}|[iі]{{1,3}})(?: ?\(?(?:из|of"
    rf"|/) ?\d\d?\)?)?{END}"
    rf"(?![-,] ?\d+ ?н|[-.]\d)|(?:\d|[iі]{{1,3}})(?:-?а?я)?[ -]?(?:{_PART}|гр(?:упп?а)?){END}\.?"
    rf"|{_PART}(?=\))|гр\. ?\d(?![\w.-]))"
    rf"|(?<=[а-я.] )\[[1-6]\]$|(?-i:{START}[12]П(?=[ /]{{1,3}}{CAPITAL}[а-я]))"
    r"|(?<=[А-Я]\.):[1-4](?![\w.])|(?<=\], )\d\d?(?=\))|(?<= )I{1,3}(?= \d[-_]\d{3})",
    re.IGNORECASE,
)
SUBGROUPS = re.compile(r"(?i)(?:subgroups|подгруппы) \d\d?(?:, \d\d?(?!\d))+")
_JOINT = rf"(?:[-–_,;() ]|{FORTNIGHTLY}|{START}(?:по|до|и|кроме|крім|to|till|except){END}){{1,14}}"
_DAYS = rf"(?:(?<![\d.])(?:[0-3]?\d, ?){{1,6}}(?=\d\d?\.))?{DATE}"  # perhaps several of one month
_DATES = re.compile(
    rf"{START}(?<!МДК )(?:(?:[сзc]о?|до|по|только|тільки|кроме|крім|from|until) ?)?"
    rf"{_DAYS}(?:{_JOINT}{_DAYS}){{0,40}}",
    re.IGNORECASE,
)
_WEEKS = re.compile(rf"{START}(?<![.-])(?:{NUMBERED_WEEKS}|{PARITY})(?![^\W_]|-)", re.IGNORECASE)
_RANGE = re.compile(r"\d\d?-\d\d(?: (?:н/п|непар|пар)\b\.?)?(?=$| [^\W\d])")
_LONE_DATE = re.compile(rf"^[0-3]?\d\.[01]\d(?= {CAPITAL}[^\W\d])")
_AFTER_A_KIND = re.compile(r"(?<=[(,;]) ?([^\W\d]{1,8}\.?) ?(\d\d?(?:[-,] ?\d\d?)*)(?= ?[),;])")
INNER_NUMBER = re.compile(r"(?<= )[\d.:/-]+(?= )")
NUMBERS = re.compile(r"^[1-4](?:[,-] ?[1-4]){0,3}(?= [^\W\d])|(?<![\d(] )(?<!\d)\([12]\)")
_TIME = re.compile(
    r"(?<![\d.:])(?:с )?(?P<span>\d\d?[:.]\d\d(?: ?[ap]m)? ?(?:[-–]|to|до) ?\d\d?[:.]\d\d"
    r"(?: ?[ap]m)?)"
    r"(?![\d.])",
    re.IGNORECASE,
)
_PAIRS = re.compile(rf"{START}(\d)(?: и | ?[-,] ?)(\d) пар[аыи]{END}")
# Such dates are those on which the lesson is not held.
_CHANGE = re.compile(
    rf"(?i)(?:^|(?<=[;,] ))(?:заняти[ея] )?{DATE}[^;\0]{{0,12}}(?:отмен|перен[ое]с|скасов)[^;\0]*"
)
_MOMENT = r"(?:\d\d?:[0-5]\d|(?:[7-9]|[12]\d)[.-](?:00|1[35-9]|[2-5]\d))(?![\d.:-])"
_REMARK = re.compile(
    rf"(?i){START}(?:[сз]|до|в|о|начало в) {_MOMENT}|^{_MOMENT}(?= [^\W\d])|^\d\d?[:.][03]0$"
    r"|(?:идентификатор конф|код доступа|пароль:|meeting id|passcode)[^\0]*|(?<=\. )\d час\w*\.?"
    r"|\((?P<mode>offline|оф+лайн|очно)\)|\((?P<share>1/2)\)|(?:1/2|0,5) (?:гр|gr)\w*\.?|\*"
    r"(?P<aside>см\b[^*\0]*)\*?"
)
# Such as "L-CS101 A1,A2 (BKP) LT2", where only the order tells a batch from a room.
_CODED = re.compile(
    rf"(?:(?P<kind>[LTP])-)?{COURSE}(?:(?: (?P<group>[A-Z]{{1,3}}\d+(?:[,-] ?[A-Z]{{1,3}}\d+)*))?"
    r" ?\((?P<teacher>[A-Z]{2,4}\d?(?:[,/] ?[A-Z]{2,4}\d?)*)(?<!\(LAB)(?<!\(LEC)(?<!\(TUT)\)"
    r"| (?P<rooms>[A-Z]{1,3}-?\d{1,4})$)"
)
# The second line of a cell in our own grids, whose names may be of any shape.
_OUR_DETAILS = re.compile(
    r"(?=.* · )(?:(?:subgroup|подгрупп)[^·]+ · )?(?:(?P<teacher>[^·]+) · )?"
    r"(?P<rooms>[^·\d]{0,4}\d[^·]*?)(?: · (?:week|недел)[^·]+)?"
)
_STARS = re.compile(r"(?<!\*)\*\*?(?!\*)")
_GROUP = re.compile(
    rf"{START}(?:(?<=\S )[A-Z]{{2,5}}|[А-ЯЁ]{{2,5}}[а-я]{{0,2}})-\d\d?(?:-?[A-ZА-Я]\d?|-\d\d?)?"
    rf"(?![\w.-])"
)
_COHORT = re.compile(r"[А-Я]{2,} ?\d\d?|[А-Я]{2,} \d\d-\d\d.*")
_CODE = re.compile(r"[^\s,;()\0]*\d[^\s,;()\0]*")


@lru_cache(maxsize=2**15)
def phrases(line: str, wanted: frozenset[str], known: Vocabulary) -> tuple[Phrase, ...]:
    """Those of one line, in order. A sort that is not `wanted` stays in the text."""
    cut = Cutting(line)
    if line in known.likes:
        cut.blank(0, len(line), known.likes[line])
    for form, sort in known.meanings:
        cut.take(sort, form)
    room_phrases.take_links(cut)
    if known.record:
        _take_record(cut, *known.record)
    _take_patterns(cut, wanted)
    if known.numbers and (lead := NUMBERS.search(cut.line)):
        cycle = f" of {known.cycle}" * bool(known.cycle)
        cut.blank(*lead.span(), known.numbers, lead[0].strip("()") + cycle)
    cut.take("note", _CHANGE)
    if "subgroup" in wanted:
        cut.take("subgroup", SUBGROUPS)
        cut.take("subgroup", _SUBGROUP)
    if "time" in wanted:
        cut.take("time", _TIME, lambda text: bell(text) and not _is_dated(text))
        for one in list(_PAIRS.finditer(cut.line)):
            cut.blank(*one.span(), "time", f"{one[1]}-{one[2]} пара")
    if "weeks" in wanted:
        _take_weeks(cut, known)
    if "time" in wanted:
        cut.take("note", _REMARK)
    if "rooms" in wanted:
        room_phrases.take_labelled_rooms(cut)
    cut.take("group", _CODE, lambda text: text in known.groups and not text.isdecimal())
    if "group" in wanted:
        cut.take("group", _GROUP)
    if "teacher" in wanted:
        take_teachers(cut, known)
    if "rooms" in wanted:
        room_phrases.take_bare_rooms(cut, known)
    if "teacher" in wanted:
        take_surnames(cut, known)
    if "kind" in wanted:
        take_kinds(cut, known)
    runs = (one for run in cut.rest() for one in _of_run(run, wanted, known))
    found = (taught for one in (*cut.found, *runs) for taught in _taught(one, known.likes))
    found = (o._replace(sort="weeks", text=o.sort) if o.sort in TURNS else o for o in found)
    return tuple(_with_joints(sorted(found, key=lambda one: one.start), line))


def _taught(phrase: Phrase, likes: Mapping[str, str]) -> list[Phrase]:
    """What is taught holds for a whole phrase, for either end of a run, and for a number in it."""
    text = phrase.text
    if not likes or phrase.sort != TEXT or text in likes:
        return [phrase._replace(sort=likes.get(text, phrase.sort))]
    gaps = [one.start() for one in re.finditer(" ", text)]
    numbers = (one.span() for one in INNER_NUMBER.finditer(text))
    for start, end in (*((at, len(text)) for at in gaps), *((0, at) for at in gaps[:1]), *numbers):
        if sort := likes.get(trimmed(text[start:end])):
            rest = phrase.piece(TEXT, 0, start), phrase.piece(TEXT, end)
            return [phrase.piece(sort, start, end), *(one for one in rest if one.text)]
    return [phrase]


def _with_joints(found: Sequence[Phrase], line: str) -> Iterator[Phrase]:
    yield from (one._replace(joint="\n") for one in found[:1])
    for before, one in pairwise(found):
        between = line[before.end : one.start + 1]
        yield one._replace(joint=next((sign for sign in "|·/;(,:-" if sign in between), " "))


def _take_record(cut: Cutting, sign: str, sorts: Sequence[str]) -> None:
    """The subject is left to be cut further. A teacher's name may have the sign in it."""
    fields, start = cut.line.split(sign, len(sorts) - 1), 0
    if len(fields) < len(sorts) or (sign in fields[-1] and sorts[-1] != "teacher"):
        return
    for sort, text in zip(sorts, fields, strict=True):
        if sort != "subject" and re.search(r"[^\W_]", text) and "\0" not in text:
            start_at = start + len(text) - len(text.lstrip())
            cut.blank(start_at, start + len(text), sort, text.replace("_", " "))
            cut.found[-1] = cut.found[-1]._replace(is_guessed=True)
        start += len(text) + 1


def _take_patterns(cut: Cutting, wanted: frozenset[str]) -> None:
    """Lines whose parts are known by their order alone."""
    if (ours := _OUR_DETAILS.fullmatch(cut.line)) and wanted >= {"teacher", "rooms"}:
        cut.blank(*ours.span("rooms"), "rooms")
        for name in re.finditer(r"[^,]+", ours["teacher"] or ""):
            start = ours.start("teacher")
            cut.blank(start + name.start(), start + name.end(), "teacher")
    elif coded := _CODED.match(cut.line):
        for sort in wanted.intersection(name for name, text in coded.groupdict().items() if text):
            cut.blank(*coded.span(sort), sort)


def _take_weeks(cut: Cutting, known: Vocabulary) -> None:
    line = cut.line
    if (
        (lead := _RANGE.match(line))
        and is_kind(line[lead.end() :].strip() or "лек")
        and held(lead[0])
    ):
        cut.blank(*lead.span(), "weeks" if lead[0] != line or " " in line else "rooms")
    cut.take("weeks", _DATES, lambda text: _is_dated(text, line) and held(text))
    if known.has_dates:
        cut.take("weeks", _LONE_DATE, held)
    cut.take("weeks", _WEEKS, lambda text: _is_weeks(text, line))
    if known.has_weeks:
        for one in list(_AFTER_A_KIND.finditer(cut.line)):
            if is_kind(one[1]) and held(one[2]):
                cut.blank(*one.span(2), "weeks")
    if known.has_stars:
        cut.take("weeks", _STARS)


def _is_dated(text: str, line: str = "") -> bool:
    """A bare `01.03` is more often part of a course's code, and `10.10-11.10` a time."""
    if re.search(r"[^\W\d]|\d{4}|\d\.\d\d\.\d\d|^\d\d?,", text):
        is_bare = re.fullmatch(r"\d\d\.\d\d\.\d\d\.?", text)
        return not (is_bare and re.search(rf"[А-Я]{{2}}[ .]{re.escape(text)}", line))
    numbers = [(int(a), int(b)) for a, b in re.findall(r"(\d+)[./](\d+)", text)]
    is_first = line.startswith(text) and text.endswith(".")
    return is_first or (len(numbers) > 1 and (not bell(text) or any(b % 5 for _a, b in numbers)))


def _is_weeks(text: str, line: str) -> bool:
    """`Численные методы` or `Числ. методы` only begins like a numerator."""
    worded = re.search(r"\d|нед|тиж|week|周|/|\bн\b", text, re.IGNORECASE)
    alone = re.search(rf"(?:^|[(,·|] ?){re.escape(text)}(?:$| ?[),:·|])", line)
    short = re.fullmatch(r"(?i)(?:неч[её]?т?|ч[её]тн?|числ|знам)\.?|числитель|знаменатель", text)
    goes_on = re.search(rf"^{re.escape(text)} ([^\W\d]+)", line)
    is_an_adjective = goes_on and goes_on[1].islower() and not is_kind(goes_on[1])
    return bool((worded or alone or (short and not is_an_adjective)) and held(text))


def _of_run(run: Phrase, wanted: frozenset[str], known: Vocabulary) -> Iterator[Phrase]:
    """Peel the rooms and groups that brackets or a comma part from a run of text."""
    text = run.text
    for _peeling in range(6):
        is_a_room = "rooms" in wanted and all(
            shape(one) in known.room_shapes for one in text.split(", ")
        )
        if sort := "rooms" if is_a_room else _sort_of(text, wanted, bracketed=False):
            yield run._replace(sort=sort, text=text, end=run.start + len(text))
            return
        last = re.search(
            r"[(\[]([^()\[\]]{1,60})[)\]]\.?$|(?:[,;] ?| [-–@] )([^,;()]{1,30})$", text
        )
        own = (last[1] or last[2]).strip() if last else ""
        if not (last and (sort := _sort_of(own, wanted, bool(last[1])))):
            break
        start, end = last.span(1 if last[1] else 2)
        yield Phrase(sort, own, 0, run.start + start, run.start + end)
        text = trimmed(text[: last.start()])
    if text:
        yield run._replace(text=text, end=run.start + len(text))


def _sort_of(text: str, wanted: frozenset[str], bracketed: bool) -> str:
    """What a whole piece is beyond doubt. A lone code may be the subject, so it stays text."""
    if len(text) > 7 and re.fullmatch(COURSE, text):
        return ""
    inner = text[1:-1] if re.fullmatch(r"\([^()]+\)", text) else text
    bracketed = bracketed or inner != text
    if "rooms" in wanted and is_a_place(inner):
        return "rooms"
    if "group" in wanted and bracketed and are_groups(inner):
        return "group"
    is_numbered = inner[:1].isdigit() and not re.match(r"\d[^\W\d]{0,2}\.? [^\W\d]{2}|1[СC]", inner)
    is_apart = is_numbered or (bracketed and not _COHORT.fullmatch(inner))
    return "rooms" * ("rooms" in wanted and is_room(inner) and is_apart)


def are_groups(text: str) -> bool:
    """Codes with two letters or more, and no such number as a room's."""
    codes = re.split(r" ?[,;+&] ?| ", text)
    return all(
        is_code(one) and re.search(r"[^\W\d]{2}", one) and not re.fullmatch(r"[IVX]+-.*", one)
        for one in codes
    )
