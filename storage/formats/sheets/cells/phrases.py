"""The free text of a timetable's cell, cut into phrases that each say one thing."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from solver.model.teaching import Teaching, teaching
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.clock import bell
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.held import DATE, FORTNIGHTLY, NUMBERED_WEEKS, PARITY, held
from storage.formats.sheets.cells.rooms import platform

TEXT = "text"  # a phrase of no known sort: a subject, or else a remark
SORTS = frozenset({"subgroup", "weeks", "time", "rooms", "teacher", "kind", "group"})
STARS = "stars"  # wanted where a legend says that * is odd weeks and ** even
SURNAMES = "surnames"  # wanted where most cells end in a surname that has no initials
Meanings = tuple[tuple[str, str], ...]  # phrases, each with the field that the dispatcher gave it

_B, _E = r"(?<![^\W_])", r"(?![^\W_])"  # the edges of a word
_PART = r"(?:п/гр?|п[оі]?д?гр(?:упп?[аы]?)?|погруппа|п\.гр?|пг|топша|sub-?groups?|batch)"
_SUBGROUP = re.compile(
    rf"{_B}(?:{_PART}[.:]{{0,2}} ?№? ?(?:\d{{1,2}}|[iі]{{1,3}})(?: ?\(?(?:из|of|/) ?\d\d?\)?)?{_E}"
    rf"(?![-,] ?\d+ ?н)|(?:\d|[iі]{{1,3}})(?:-?а?я)? ?{_PART}{_E}\.?|{_PART}(?=\)))"
    rf"|(?<=[а-я] )\[[1-6]\]$"
    r"|(?<=\], )\d\d?(?=\))|(?<= )I{1,2}(?= \d-\d{3})",
    re.IGNORECASE,
)
SUBGROUPS = re.compile(r"(?i)(?:subgroups|подгруппы) \d\d?(?:, \d\d?(?!\d))+")
_JOINT = rf"(?:[-–_,;() ]|{FORTNIGHTLY}|{_B}(?:по|до|и|кроме|крім|to|till|except){_E}){{1,14}}"
_DATES = re.compile(
    rf"{_B}(?:(?:[сз]|до|по|только|кроме|from|until) )?{DATE}(?:{_JOINT}{DATE}){{0,40}}", re.I
)
_WEEKS = re.compile(rf"{_B}(?<![.-])(?:{NUMBERED_WEEKS}|{PARITY})(?![^\W_]|-)", re.IGNORECASE)
_TIME = re.compile(
    r"(?<![\d.:])\d\d?[:.]\d\d(?: ?[ap]m)? ?(?:[-–]|to) ?\d\d?[:.]\d\d(?: ?[ap]m)?(?![\d.])", re.I
)
_ROOM_WORD = r"ауд(?:итори[яи])?|каб(?:инет)?|комн|room(?: no)?|rm|venue|aula|sala|salle|raum|ruang"
_NUMBERED = r"(?:[^\W\d]{1,4}[- .]?)?\d[\w./+-]{0,12}(?: ?[A-ZА-ЯЁ]{1,4}(?![\w.]))?"
_LABELLED_ROOM = re.compile(
    rf"{_B}(?:(?i:{_ROOM_WORD})\.? ?[:#] ?(?P<rest>[^·|;]+)"
    rf"|(?:(?i:{_ROOM_WORD})[. -]{{0,2}}№? ?|а\. ?(?=\d))(?P<list>{_NUMBERED}(?:, ?\d{{3}}\w?)*))"
)
_PLACE = re.compile(
    r"(?:спорт\w*\.? ?|акт\w*\.? ?|чит\w*\.? ?|конференц-)?зал|с/з|стадион|бассейн|музей|библиотека"
    r"|gym|library|auditorium|(?:[a-z]+ ){1,2}hall|(?:[a-z]+[ -]){0,2}(?:lab|hall|lt|lh"
    r"|cr)[ -]?\d\w*",
    re.IGNORECASE,
)
_LAST_ROOM = re.compile(
    r"(?<=[^\W\d]{2}[ .])(?:[^\W\d]{1,3}-?)?(?:\d\d?-)?\d{3,4}\w?(?: ?[A-ZА-ЯЁ]{1,4})?$"
)
COURSE = r"\d{0,2}[A-Z]{1,5}(?:\d{1,2}[A-Z]{2,3})?[ -]?\d{3,4}[A-Z]?"
# Such as "L-CS101 A1,A2 (BKP) LT2", where only the order tells a batch from a room.
_CODED = re.compile(
    rf"(?:(?P<kind>[LTP])-)?{COURSE}(?:(?: (?P<group>[A-Z]{{1,3}}\d+(?:[,-] ?[A-Z]{{1,3}}\d+)*))?"
    r" ?\((?P<teacher>[A-Z]{2,4}\d?(?:[,/] ?[A-Z]{2,4}\d?)*)(?<!\(LAB)(?<!\(LEC)(?<!\(TUT)\)"
    r"| (?P<rooms>[A-Z]{1,3}-?\d{1,4})$)"
)
_SURNAME = r"[А-ЯЁ][а-яё]{2,}"
LAST_SURNAME = re.compile(rf"(?<=[^\W\d] ){_SURNAME}$")
_ROOM_AND_SURNAMES = re.compile(
    rf"(?<=[ \0])((?:\d[-_])?\d{{3}}\w?|к\.\d),? ({_SURNAME}(?:, {_SURNAME})*)(?= ?(?:\0|$))"
)
_SMALL_NAME = re.compile(rf"{_B}[^\W\d]{{3,30}} [^\W\d]\. ?[^\W\d]\.(?<!т\.д\.)")
# The second line of a cell in our own grids, whose names may be of any shape.
_OUR_DETAILS = re.compile(
    r"(?=.* · )(?:(?:subgroup|подгрупп)[^·]+ · )?(?:(?P<teacher>[^·]+) · )?"
    r"(?P<rooms>[^·\d]{0,4}\d[^·]*?)(?: · (?:week|недел)[^·]+)?"
)
_STARS = re.compile(r"(?<!\*)\*\*?(?!\*)")
_LATER_GROUP = re.compile(r"(?<=\S )[A-ZА-ЯЁ]{2,5}[а-я]?-\d\d?(?:-?[A-ZА-Я]\d?|-\d\d?)?(?![\w.-])")
_LINK = re.compile(r"https?://\S+")
_RANK = re.compile(
    rf"{_B}(?:{people.TITLES}|чл\.?-корр|академик|ран|зав\.? ?каф|ст\.? ?пр|пр-ль|[cс]т\. ?викл)"
    rf"{_E}\.{{0,2}}",
    re.IGNORECASE,
)
_TITLED = re.compile(
    rf"{_B}(?i:dr|prof|mrs?|ms|miss|engr|sir|доц|проф|преп|асс?|ст\. ?преп)(?:\. ?| )"
    r"(?:(?i:dr|prof)\.? )?[A-ZА-ЯЁ][^\W\d]*\.?(?: ?[A-ZА-ЯЁ][^\W\d]*\.?(?![\w-])){0,3}"
)
_RANKED_AFTER = re.compile(rf"{_B}[А-ЯЁ][а-яё]+(?= (?:доц|проф|асс|ст\. ?преп){_E})")
_CONTRACT = re.compile(r" ?\((?:вн|почас|совм|сумісн|гпх)[^()]{0,20}\)", re.IGNORECASE)
_LEADING_KIND = re.compile(r"([^\W\d]{1,12})(?:\. ?|: ?| )(?=[A-ZА-ЯЁІЇЄ])")
_LAST_KIND = re.compile(r"(?:[,:.] ?| - | )([^\W\d]{2,14}\.?(?: (?:занятие|работа|заняття))?)$")
_EDGES = " ,;:/\\-–—|·_*"


class Phrase(NamedTuple):
    sort: str  # the field that it fills, or TEXT
    text: str
    line: int
    start: int
    fenced: bool = False  # it stands in brackets, or after a slash or a bar


@lru_cache(maxsize=2**15)
def phrases(line: str, wanted: frozenset[str], meanings: Meanings = ()) -> tuple[Phrase, ...]:
    """Those of one line, in order. A sort that is not `wanted` stays in the text."""
    cut = _Cutting(line)
    for phrase, field in meanings:
        cut.take(field, re.compile(rf"{_B}{re.escape(phrase)}(?![^\W_])"))
    cut.take("rooms", _LINK)
    if (ours := _OUR_DETAILS.fullmatch(line)) and wanted >= {"teacher", "rooms"}:
        cut.blank(*ours.span("rooms"), "rooms")
        for name in re.finditer(r"[^,]+", ours["teacher"] or ""):
            start = ours.start("teacher")
            cut.blank(start + name.start(), start + name.end(), "teacher")
    if "subgroup" in wanted:
        cut.take("subgroup", SUBGROUPS)
        cut.take("subgroup", _SUBGROUP)
    if "time" in wanted:
        cut.take("time", _TIME, lambda text: bell(text) and not _is_dated(text))
    if "weeks" in wanted:
        cut.take("weeks", _DATES, lambda text: _is_dated(text) and held(text))
        cut.take("weeks", _WEEKS, lambda text: _is_weeks(text, line))
    if coded := _CODED.match(cut.line):
        for sort in wanted.intersection(name for name, text in coded.groupdict().items() if text):
            cut.blank(*coded.span(sort), sort)
    if STARS in wanted:
        cut.take("weeks", _STARS)
    if "rooms" in wanted:
        cut.take("rooms", _LABELLED_ROOM)
    if "group" in wanted:
        cut.take("group", _LATER_GROUP)
    if "teacher" in wanted:
        _take_people(cut)
        for one in list(_ROOM_AND_SURNAMES.finditer(cut.line)):
            cut.blank(*one.span(1), "rooms")
            for name in re.finditer(_SURNAME, one[2]):
                cut.blank(one.start(2) + name.start(), one.start(2) + name.end(), "teacher")
    found = [*cut.found, *(one for run in cut.rest() for one in _of_run(run, wanted))]
    return tuple(sorted(found, key=lambda one: one.start))


class _Cutting:
    """What is taken is blanked out, so that every phrase keeps its place."""

    def __init__(self, line: str) -> None:
        self.line = line
        self.found: list[Phrase] = []

    def blank(self, start: int, end: int, sort: str = "", text: str = "") -> None:
        if sort:
            self.found.append(Phrase(sort, (text or self.line[start:end]).strip(), 0, start))
        self.line = self.line[:start] + "\0" * (end - start) + self.line[end:]

    def take(self, sort: str, form: re.Pattern[str], test: Callable[[str], object] = bool) -> None:
        for one in list(form.finditer(self.line)):
            text = next(filter(None, one.groupdict().values()), one[0]).partition("\0")[0]
            if test(text):
                self.blank(one.start(), one.end(), sort, text)

    def rest(self) -> Iterator[Phrase]:
        for run in re.finditer(r"(?:(?! [/·|] )[^\0·|])+", self.line):
            text = _balanced(run[0])
            if re.search(r"[^\W_]", text):
                fenced = re.match(r"[ .]*[/|·]", self.line[max(0, run.start() - 1) : run.end()])
                fenced = fenced or re.match(r"[ .]*/", run[0])
                yield Phrase(TEXT, text, 0, run.start(), fenced is not None)


def _balanced(text: str) -> str:
    """Without the punctuation and the halves of brackets that a taken phrase left."""
    while True:
        bare = text.strip(_EDGES).lstrip(".)]").rstrip("([")
        if bare.count("(") > bare.count(")"):
            bare = bare.removeprefix("(")
        elif bare.count(")") > bare.count("("):
            bare = bare.removesuffix(")")
        if bare == text:
            return text
        text = bare


def _is_dated(text: str) -> bool:
    """A bare `01.03` is more often part of a course's code, and `10.10-11.10` a time."""
    if re.search(r"[^\W\d]|\d{4}", text):
        return True
    numbers = [(int(a), int(b)) for a, b in re.findall(r"(\d+)[./](\d+)", text)]
    return len(numbers) > 1 and (bell(text) is None or any(b % 5 for _a, b in numbers))


def _is_weeks(text: str, line: str) -> bool:
    """`Численные методы` only begins like a numerator."""
    worded = re.search(r"\d|нед|тиж|week|周|/|\bн\b", text, re.IGNORECASE)
    alone = re.search(rf"(?:^|[(,·|] ?){re.escape(text)}(?:$| ?[),:·|])", line)
    short = re.fullmatch(r"(?i)(?:неч[её]?т?|ч[её]тн?|числ|знам)\.?|числитель|знаменатель", text)
    return bool((worded or alone or short) and held(text))


def _take_people(cut: _Cutting) -> None:
    if cut.line.islower():  # with no capitals, only two initials show a name
        cut.take("teacher", _SMALL_NAME)
        return
    cut.line = re.sub(r"(?<=\b[А-ЯІЄ]\.[А-ЯІЄ]),(?=[А-ЯІЄ][а-яії])", ".", cut.line)  # a slip
    spans = list(people.name_spans(cut.line))
    if spans and cut.line[spans[0][0] + 1] != ".":  # then "Б.Физ." is a hall
        spans = [one for one in spans if not re.match(r"\w\. ?\w\w", cut.line[one[0] :])]
    for form in (_TITLED, _RANKED_AFTER):
        for one in form.finditer(cut.line):
            beside = [span for span in spans if span[0] < one.end() and one.start() < span[1]]
            if not beside or one[0].isascii():
                spans = [span for span in spans if span not in beside]
                spans.append((one.start(), max(one.end(), *(end for _start, end in beside), 0)))
    for start, end in spans:
        cut.blank(start, end, "teacher")
    if spans:
        for one in list(_CONTRACT.finditer(cut.line)):
            cut.blank(*one.span())
        ranks = rf"(?i:{_RANK.pattern}[ ,]{{0,3}}){{1,5}}"
        for one in list(re.finditer(rf"{ranks}(?=\0)|(?<=\0)[ ,.]{{0,3}}{ranks}", cut.line)):
            cut.blank(*one.span())


def _of_run(run: Phrase, wanted: frozenset[str]) -> Iterator[Phrase]:
    """Peel kinds, rooms and groups off the ends of a run of text."""
    text = run.text
    if "kind" in wanted and (lead := _LEADING_KIND.match(text)) and _is_short_kind(lead):
        yield run._replace(sort="kind", text=lead[1])
        text, run = text[lead.end() :], run._replace(start=run.start + 1)
    for _peeling in range(6):
        if sort := _sort_of(text, wanted, bracketed=False):
            yield run._replace(sort=sort, text=text)
            return
        last = _last_phrase(text, wanted)
        if last is None:
            break
        yield last._replace(start=run.start + last.start)
        text = _balanced(text[: last.start])
    if text:
        yield run._replace(text=text)


def _last_phrase(text: str, wanted: frozenset[str]) -> Phrase | None:
    if SURNAMES in wanted and (found := LAST_SURNAME.search(text)):
        return Phrase("teacher", found[0], 0, found.start())
    found = re.search(r"[(\[]([^()\[\]]{1,60})[)\]]\.?$|(?:[,;] ?| [-–@] )([^,;()]{1,30})$", text)
    if found and (sort := _sort_of(own := (found[1] or found[2]).strip(), wanted, bool(found[1]))):
        return Phrase(sort, own, 0, found.start(), True)
    if "rooms" in wanted and (found := re.search(r"[,;] ?([А-ЯЁ]{1,4}-\d{3}\w?)$", text)):
        return Phrase("rooms", found[1], 0, found.start())
    if "rooms" in wanted and (found := _LAST_ROOM.search(text)):
        is_code_of_course = re.fullmatch(r"[A-Z]{2,5} ", text[: found.start()])
        return None if is_code_of_course else Phrase("rooms", found[0], 0, found.start())
    if "rooms" in wanted and (found := re.search(r"(?i) (с/з|(?:спорт|акт)\w*\.? ?зал)$", text)):
        return Phrase("rooms", found[1], 0, found.start())
    found = _LAST_KIND.search(text) if "kind" in wanted else None
    if found and is_kind(found[1]) and (found[0][0] in ",:" or len(found[1].strip(".")) < 5):
        is_name = found[1].isascii() and found[0][0] == " "  # "Physics Lab" is a subject
        return None if is_name else Phrase("kind", found[1], 0, found.start())
    return None


def _sort_of(text: str, wanted: frozenset[str], bracketed: bool) -> str:
    """What a whole piece is beyond doubt. A lone code may be the subject, so it stays text."""
    if len(text) > 7 and re.fullmatch(COURSE, text):
        return ""
    inner = text[1:-1] if re.fullmatch(r"\([^()]+\)", text) else text
    bracketed = bracketed or inner != text
    if "kind" in wanted and is_kind(inner) and (bracketed or len(inner) > 1):
        return "kind"
    if "rooms" in wanted and (platform(inner) is not None or _PLACE.fullmatch(inner)):
        return "rooms"
    if "group" in wanted and bracketed and are_groups(inner):
        return "group"
    return (
        "rooms"
        if "rooms" in wanted and is_room(inner) and (bracketed or inner[0].isdigit())
        else ""
    )


def _is_short_kind(lead: re.Match[str]) -> bool:
    word, marked = lead[1], not lead[0].endswith(lead[1] + " ")
    return is_kind(word) and len(word) > 1 and (marked or word.islower() or word.isupper())


@lru_cache(maxsize=2**14)
def is_kind(text: str) -> bool:
    """Such as `лек`, `лек+пр` or `Lab`. Work like `Учебная практика` may as well be a subject."""
    if len(text) > 40 or re.search(r"\d", text):
        return False
    if text.casefold() in ("упр", "упр."):
        return True
    bare = re.sub(r"(?i) (?:зан|раб|роб)\w*\.?", "", text)
    sorts = [teaching(one) for one in re.split(r" ?[+/,] ?|\.? ", bare)]
    loose = Teaching.SUPERVISION in sorts and not re.fullmatch(r"(?i)конс\w*\.?|к[пр]|срс?", text)
    return all(sorts) and not loose


@lru_cache(maxsize=2**14)
def is_room(text: str) -> bool:
    """Whether it is shaped like one room or several. A group's or a course's code may be too."""
    if len(text) > 60 or not text:
        return False
    if _PLACE.fullmatch(text) or _LABELLED_ROOM.match(text) or platform(text) is not None:
        return True
    text = re.sub(r"(?i) \((?:корп|building|bldg)[^()]*\)$", "", text)
    numbered = re.search(r"\d\d|\d[-./]\d|[^\W\d]-?\d|^\d$", text) is not None
    return numbered and not re.search(r"[^\W\d]{6}|[^\W\d]{4} [^\W\d]{4}", text)


def are_groups(text: str) -> bool:
    """Codes with two letters or more, and no such number as a room's."""
    codes = re.split(r" ?[,;+&] ?| ", text)
    return all(
        is_code(one) and re.search(r"[^\W\d]{2}", one) and not re.fullmatch(r"[IVX]+-.*", one)
        for one in codes
    )
