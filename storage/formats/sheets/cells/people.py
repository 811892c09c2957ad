"""Teachers as sheets write them: with titles and contract marks, several to a cell, or nobody."""

import re
from functools import lru_cache

from storage.formats.sheets.cells.text import is_blank, one_line, plain

TITLES = (
    r"(?:[cс]т\.? ?)?(?:преп(?:од(?:аватель)?)?|викл(?:адач)?)|ст\.? ?(?:пр|в(?=\.))|пр-ль"
    r"|старш(?:ий|ая) (?:преподаватель|викладач)|аға оқ(?:ытушы)?|оқытушы"
    r"|доц(?:ент)?|проф(?:есс?ор)?|асс?(?:ист(?:ент)?)?|ассоц|мет(?=\.)|методист|маг(?:истр)?(?=[.,])"
    r"|[кд]\. ?(?:-?[а-яі-]{1,14}\. ?){1,3}н(?:аук)?|[свм]\. ?н\. ?с|(?<=\()н\.с"
    r"|(?:доктор|кандидат|канд\.|д-р) ?(?:[а-я.-]{1,16} ?){0,2}наук"
    r"|чл\.?-корр(?:\.? ран)?|академик(?: ран)?|(?:зам\. ?)?зав\. ?(?:каф|лаб)[а-я]*"
    r"|drs?|prof(?:essor)?|ph\.?d|mrs?|ms|miss|engr?|ir|doc|ing|mgr|asst|assoc"
)
_UPPER = "".join(letter for letter in map(chr, range(0x530)) if letter.isupper())
_WORD = rf"[{_UPPER}][^\W\d_]+(?:['’-][^\W\d_]+)*"
_INITIALS = rf"(?:[{_UPPER}]\.[ -]?){{1,2}}(?:[{_UPPER}](?![^\W\d_])\.?)?"
_PATRONYMIC = rf"[{_UPPER}][^\W\d_]+(?i:вич|вна|ична|ьич|ұлы|улы|қызы|кызы)\b"
# The forms that can only be a person's name.
_NAME = re.compile(
    rf"(?<![^\W\d_])(?:{_WORD} {_WORD} {_PATRONYMIC}|{_WORD},? ?(?<![{_UPPER}]){_INITIALS}"
    rf"|{_WORD} {_INITIALS}|{_INITIALS} ?{_WORD})"
)
_TITLE = re.compile(rf"(?<![^\W\d_])(?:{TITLES})(?:\.+ ?|\b(?!-) ?)", re.IGNORECASE)
_DEGREE = re.compile(r"(?:[A-Z][A-Za-z]{0,3}\. ?)+[A-Za-z]{0,4}\.?")  # "M.Sc.", after a comma
_CONTRACT = re.compile(
    r" ?\((?:[^()]{0,20}(?:совм|сумісн|почас|погодин|гпх|штат|ставк|внеш|внутр|contract|adjunct"
    r"|visiting|guest|part.time)[^()]{0,20}|\d[.,]\d+(?: ?ст\.?)?"
    r"|\d(?:[.,]\d+)? ?(?:sks|h|hrs?|ч\.?))\)",
    re.IGNORECASE,
)
_POST = re.compile(
    r"\b(?:доцент|профес+ор|ас+истент|преподаватель|викладач|оқытушы|ставк\w+|декан|зав|сумісн\w+"
    r"|совмест\w+|штат\w*|[кд]\.[а-я. -]{1,8}\.н)\b"
)
_SHARE_OF_A_POST = re.compile(r"[ ,]+\d(?:[.,]\d+)? ?ст(?:авк\w+)?\b\.?(?! ?(?:преп|викл))")
_VACANT = re.compile(
    r"(?:вакан\w*|вак\.?|почас\w*\.?(?: фонд)?|нет|не (?:назначен|определен|указан|распределен)\w*"
    r"|бос орын|(?:ст\.? ?)?преп\.?|vacan\w*|tb[adc]|staff|none|n/?a|unassigned)[ №#-]*\(?\d*\)?\?*"
    rf"|(?:{TITLES})?\.? ?\?*|вакан\w*[ (,].*"
    r"|[-_?*. ]*(?:\(?(?:unknown|inconnu|неизвест\w+|(?:not|to be) (?:assigned|decided))\)?)?"
)
_NAME_PART = re.compile(
    r"(?:(?:teacher|faculty|instructor) )?(?:first|last|middle|given|family|sur) ?name"
    r"|(?:фамилия|имя|отчество|инициалы|прізвище|ім.я|по батькові)(?: преподавателя| викладача)?"
)
_JOINT = re.compile(r"[;, ]and |;| [/&] |(?<=\w\w\w|\.\w\.)/ ?(?=\w\w\w)")
_OVERSEER = re.compile(
    r"\b(?:coordin\w+|koordin\w+|responsa\w+|in ?charge|head|hod|advis\w+|examiner|prev\w*|last"
    r"|куратор\w*|зав\w*|экзаменатор\w*|руковод\w+|ответств\w+|прошл\w+|substitut\w+|backup)\b"
)
_NEXT_PERSON = re.compile(rf"(?<=[{_UPPER}]\.[{_UPPER}]\.) (?={_WORD} {_INITIALS})")


def is_a_name_part(heading: str) -> bool:
    """Whether a heading is that of a surname, a given name or a patronymic alone."""
    return _NAME_PART.fullmatch(plain(heading).replace("_", " ")) is not None


def oversees(heading: str) -> bool:
    """Whether a heading's words are of people who need not be at the lesson."""
    return _OVERSEER.search(heading) is not None


def is_vacant(name: str) -> bool:
    return is_blank(name) or _VACANT.fullmatch(plain(name)) is not None


@lru_cache(maxsize=4096)
def people(text: str) -> tuple[str, ...]:
    """The names in a cell that holds nothing else, those of vacant posts included."""
    lines = _CONTRACT.sub("", text).split("\n")
    text = ";".join(lines) if all(" " in line for line in lines) else " ".join(lines)
    text = _SHARE_OF_A_POST.sub("", text)
    found: list[str] = []
    for run in _JOINT.split(_NEXT_PERSON.sub(";", text)):
        names: list[str] = []
        for piece in filter(None, map(str.strip, re.split(r",(?![^()]{0,80}\))", run))):
            # "Ivanov, I. I., доц." is one person.
            goes_on = re.fullmatch(rf"{_INITIALS}|(?i:{TITLES})\.?", piece)
            is_a_post = names and name_spans(names[-1]) and _is_a_post(piece)
            if names and (goes_on or is_a_post or _DEGREE.fullmatch(piece)):
                names[-1] += f", {piece}"
            else:
                names.append(piece)
        found += names
    return tuple(dict.fromkeys(found))


def is_only_a_post(text: str) -> bool:
    """Such as `к.т.н., доцент` or `0,5 ставки`, which forms write on the lines under a name."""
    return bool(_POST.search(plain(text[:200]))) and not name_spans(text[:200]) and len(text) < 60


def _is_a_post(text: str) -> bool:
    """Such as `зав. кафедрой`, after a name."""
    return text[0].islower() and not (name_spans(text) or re.match("вакан|почас", text))


@lru_cache(maxsize=4096)
def name_spans(text: str) -> tuple[tuple[int, int], ...]:
    """Where a text that holds other things too has a surname with initials or a patronymic."""
    line = one_line(text)
    if line.islower() and len(line.title()) == len(line):
        line = line.title()
    return tuple((one.start(), one.start() + len(one[0].rstrip())) for one in _NAME.finditer(line))


def people_within(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(one_line(text)[start:end] for start, end in name_spans(text)))


def without_people(text: str) -> str:
    """What stands before the first name and its title."""
    spans = name_spans(text)
    before = one_line(text)[: spans[0][0]] if spans else one_line(text)
    return re.sub(rf"(?:\b(?:{TITLES})\b|[ ,./(-])+$", "", before) if spans else before


@lru_cache(maxsize=4096)
def bare_name(name: str) -> str:
    """A person's name without the titles and remarks round it."""
    if len(within := people_within(name)) == 1 and not re.search(r"\d", name):
        start, end = name_spans(name)[0]
        # A capital word beside it is more of the name: "Arun K. Velu".
        beside = _TITLE.sub("", f"{name[:start]} {name[end:]}").split()
        if not (name.isascii() and any(word.istitle() for word in beside)):
            return within[0]
    return _TITLE.sub("", name).strip(" ,.") or name


def is_surely_a_person(text: str) -> bool:
    first = people(text[:200])[0] if people(text[:200]) else ""
    titled = _TITLE.match(first) is not None and is_maybe_a_person(bare_name(first))
    with_degree = any(map(_DEGREE.fullmatch, first.split(", ")[1:]))
    named = sum(end - start for start, end in name_spans(first)) * 5 > len(first) * 2
    return titled or with_degree or named


def is_maybe_a_person(text: str) -> bool:
    """A few words with capitals, and no digits. Many subjects look the same."""
    words = re.split(r"[ ,;\n]+", text)
    return len(words) <= 6 and all(re.fullmatch(rf"[{_UPPER}][^\d_]*", word) for word in words)
