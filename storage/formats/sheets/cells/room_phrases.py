"""Rooms in the text of a timetable's cell: `ауд. 605, 705 (Кремл. 16)`, `Г-305`, `спортзал`."""

import re
from functools import lru_cache

from storage.formats.sheets.cells.cutting import CAPITAL, END, START, Cutting, Vocabulary
from storage.formats.sheets.cells.people import name_spans
from storage.formats.sheets.cells.rooms import platform

_LABEL = (
    r"(?i:ауд(?:итори[яи]|иторія)?|каб(?:инет|інет)?|комн|room(?: no)?|rm|venue|aula|sala|salle"
    r"|raum|ruang)"
)
_BUILDING = r"(?:[ ,]{0,2}(?i:корп(?:ус)?|у?к|общ)\.? ?№? ?\d\d?\w?(?![\w-]))"
_STREET = (
    r"(?:\b(?:в?ул|пр-к?т|просп|пер|пров|наб|бул)(?:\. ?| )(?:\d\d?\S{0,3} )?[^\W\d][\w.-]{2,24}"
    r"(?: [^\W\d]{3,16})?,? ?(?:д\. ?|буд\. ?)?\d{1,3}[а-я]?(?:/\d\d?)?(?![\w-]))"
)
_BARE_STREET = rf"{CAPITAL}[а-я]{{4,20}}, ?\d\d?[а-я]?"
_ADDRESS = re.compile(
    rf"(?<!\d \()(?<!\d\()(?:{_STREET}|(?:^|(?<=[\0,;] )){_BARE_STREET}(?=, ?(?:\0|\d{{3}})))"
)
_HOUSED = re.compile(rf"{_BUILDING}|{_STREET}|{_BARE_STREET}")
HOUSE_NAME = re.compile(r"(?![a-zа-я])[^\W\d_]{4,20}(?: [a-zа-яії]{3,20}){0,2}")
_NUMBER = (
    r"(?:(?:(?:[IVX]{1,4}-)?[A-ZА-ЯЁІ]{1,4}(?:- ?)?|[^\W\d]{1,4}-|[а-я]|"
    r"(?<=[\0.,:а-я] )[А-КМ-ОР-Я][ .])?\d[^\W_]{0,6}(?:[-./\\_+][^\W_]{1,6}){0,3}(?:\+(?![\w+]))?)"
)
_SUFFIX = (
    rf"(?:\[\d\]|(?: [^\W\d])?{_BUILDING}|(?: - | )(?:[A-ZА-ЯЁ]{{1,4}}|[а-д])(?= ?(?:$"
    rf"|[\0,;()/])))?"
)
_HOUSE = r"(?P<house> ?\([^()\0]{1,48}\))?"
_LIST = rf"(?P<list>{_NUMBER}{_SUFFIX}(?:(?:, ?| )(?=\d\d|\d\w?-){_NUMBER}{_SUFFIX}){{0,12}})"
_NO_INITIAL = r"(?<! [а-я]\.)"  # such as the second of `ким с.а. 321`
_LABELLED = re.compile(
    rf"{START}(?:{_LABEL}[.: -]{{0,3}}№? ?"
    rf"|{_NO_INITIAL}(?:к\. ?(?=\d{{3}})|а(?:\. ?| )(?=\d))){_LIST}{END}{_HOUSE}"
)
_NAMED = re.compile(
    rf"{START}(?:{_LABEL}\.? ?[:#] ?(?P<rest>[^·|;]+)|(?i:ауд)\. ?(?P<name>[^\W\d][^·"
    rf"|;,\0]{{0,60}}))"
)
# The numbers of `МДК.01.02` are a subject's, but that of `ЛЕК.319` is a room's.
_NO_CODE = r"(?:(?<![А-Я]{2}\.)|(?=[1-9]\d\d(?![.\d])))(?<!(?i:мдк)[ .])(?<!\b(?:уп|пп|пм)\.)"
_BARE = re.compile(rf"(?<![\w№#+\"«-])(?<!\d[.:]){_NO_CODE}{_LIST}{END}(?![\"»+]|:\d){_HOUSE}")
SHORT_ROOM = re.compile(r"(?<=[а-яії.)] )\d\d?[а-я]?(?= ?(?:$|\0))")
_LETTERED = re.compile(rf"^{CAPITAL} \d{{3,4}}\w?$")  # a line to itself
_GLUED = re.compile(r"(?<=[а-я]{4})\d{3}(?!\w)")  # to a surname
_PLACES = (
    r"(?:(?:больш|мал|спорт|акт|чит|трен|конф)\w*[. -]{0,2}){0,2}зал[аы]?(?: ?№? ?\d\d?)?"
    r"|[са][/\\]з"
    r"|с\.з\.?|стадион|стадіон|бассейн|басейн|манеж|спорт\w*\.? ?(?:комплекс|площадка|корпус)"
    r"|комп\w*\.? ?кл\w*\.?|(?:корп(?:ус)?|к)(?:\. ?| )№? ?\d\d?[а-я]?"
)
_PLACE = re.compile(
    rf"(?i){_PLACES}|музей|библиотека|gym|library|auditorium|(?:[a-z]+ ){{1,2}}hall"
    r"|(?:[a-z]+[ -]){0,2}(?:lab|hall|lt|lh|cr)[ -]?\d\w*"
)
_PLACE_WITHIN = re.compile(rf"{START}(?i:{_PLACES})(?: {CAPITAL}{{1,4}})?(?= ?(?:$|[\0,;()/]))")
_REMOTE = re.compile(
    rf"(?i){START}(?:занятие проводится )?(?:в дистанционном формате|дистанц[иі]\w+о|он-?лайн"
    rf"|on-?line"
    r"|(?-i:(?<=, )ДО)|дист\.(?:\[\d\])?)(?= ?(?:$|[\0,;()/]))"
)
_LINK = re.compile(
    r"https?://\S+|\b(?P<name>(?i:zoom|teams|meet)) ?\d{0,2}:?(?= ?(?:$|[,;)]|http))"
)
_CODE_BEFORE = re.compile(
    r"(?:\b(?:(?i:МДК|ПМ|УП|ПП)|гр|ул|ГОСТ)|[A-Z]{2}|№)[. ]{0,2}$|\([А-Я]{2,9} $"
)


def take_links(cut: Cutting) -> None:
    """A link is where a lesson is held, and a platform's name may lead it."""
    cut.take("rooms", _LINK)


def take_labelled_rooms(cut: Cutting) -> None:
    for one in list(_LABELLED.finditer(cut.line)):
        _take(cut, one)
    cut.take("rooms", _NAMED, lambda text: not name_spans(text))
    cut.take("rooms", _ADDRESS)


def take_bare_rooms(cut: Cutting, known: Vocabulary) -> None:
    """A number is a room if nothing but another phrase follows it. A line's first is a code."""
    cut.take("rooms", _LETTERED)
    for one in list(_BARE.finditer(cut.line)):
        before, after = cut.line[: one.start()], cut.line[one.end() :]
        is_first = not before.strip(" (*")
        is_closed = re.match(rf" ?(?:$|[\0,;/)*|(]|\.(?!\w)|{CAPITAL})", after)
        is_fenced = re.search(r"[\0,;(/] ?$", before) and re.match(r" ?(?:$|[\0,;)])", after)
        number = one["list"]
        is_leading = re.match(r" (?:лек|лаб|пр|пз|лр|лк|сем)\w{0,2}\b", after)
        is_leading = is_leading or re.match(r" [А-Я][а-я]{3}", after * is_first)
        is_leading = is_leading or _leads_a_lesson(after, known)
        is_alone = re.match(r"[ ,.]*(?:$|\0)", after) or is_leading
        if (is_first and not (number[0].isdigit() and is_alone)) or re.match(r"\d{5}", number):
            continue
        is_long = re.search(r"\d{3}|\d\w?[-_]\d\d|[^\W\d]-\d\d|^\d\.[^\W\d]", number)
        is_a_year = re.fullmatch(r"\D*(?:19|20)\d\d(?:-\d+)?(?: ?г+)?", number) and not is_fenced
        is_small = is_fenced and re.fullmatch(r"\d\d\w?|[А-Я]\d\d?", number)
        if (
            (is_closed or is_leading)
            and (is_long or is_small)
            and not (is_a_year or _CODE_BEFORE.search(before))
        ):
            _take(cut, one)
    cut.take("rooms", _GLUED)
    if known.has_short_rooms:
        cut.take("rooms", SHORT_ROOM)
    for one in list(_REMOTE.finditer(cut.line)):
        cut.blank(*one.span(), "rooms", one[0] if platform(one[0]) is not None else "дистанционно")
    cut.take("rooms", _PLACE_WITHIN)


def _leads_a_lesson(after: str, known: Vocabulary) -> re.Match[str] | None:
    word = re.match(rf" ([^\W\d]+)\.? {CAPITAL}", after)
    return word if word and word[1] in known.kinds else None


def _take(cut: Cutting, found: re.Match[str]) -> None:
    """What stands in brackets after rooms is their building or their size, and part of each."""
    house = re.sub(r"\. ", ".", (found["house"] or "").strip()).replace(" )", ")")
    is_a_remark = re.search(r"\d\d\.\d\d|^\((?:лек|лаб|пр|сем)\w*\.?\)", house)
    house = "" if is_a_remark else " " * (len(house) > 5) + house
    names = re.split(r", ?(?![кК])", found["list"])
    end = found.end("list") if is_a_remark else found.end()
    cut.blank(found.start(), end, "rooms", ", ".join(name + house for name in names))


def with_room(rooms: tuple[str, ...], text: str) -> tuple[str, ...]:
    """A building or an address is a part of the room beside it. Its comma parts no rooms."""
    text = text[1:-1] if re.fullmatch(r"\([^()]+\)", text) else text
    both = sorted((*rooms[-1:], text), key=_is_a_house)
    if len(both) == 2 and _is_a_house(both[1]) and _is_a_door(both[0]):
        rooms, text = rooms[:-1], " ".join(both)
    return (*rooms, re.sub(_STREET, lambda one: re.sub(", ?", " ", one[0]), text))


def _is_a_house(text: str) -> bool:
    return bool(_HOUSED.fullmatch(text) or (HOUSE_NAME.fullmatch(text) and not is_a_place(text)))


def _is_a_door(text: str) -> bool:
    return not (
        _HOUSED.search(text) or re.search(r"[^\W\d]{5}", text) or platform(text) is not None
    )


def is_a_place(text: str) -> bool:
    """Whether it can be nothing but where a lesson is held."""
    return _PLACE.fullmatch(text) is not None or platform(text) is not None


@lru_cache(maxsize=2**14)
def is_room(text: str) -> bool:
    """Whether it is shaped like one room or several. A group's or a course's code may be too."""
    if len(text) > 60 or not text:
        return False
    if is_a_place(text) or _LABELLED.match(text) or _NAMED.match(text):
        return True
    text = re.sub(r"(?i) \((?:корп|building|bldg)[^()]*\)$", "", text)
    numbered = re.search(r"\d\d|\d[-./]\d|[^\W\d]-?\d|^\d$", text) is not None
    if re.match(
        r"(?i)(?!корп|общ|спорт)[^\d,;]{4,}[,;] ?\S*\d", text
    ):  # a subject, and then its room
        return False
    is_coded = re.match(r"(?i)(?:МДК|ПМ|УП|ПП|ОП|ОУД|ДВ)[. ]{0,2}\d", text)
    return numbered and not (is_coded or re.search(r"[^\W\d]{6}|[^\W\d]{4} [^\W\d]{4}", text))
