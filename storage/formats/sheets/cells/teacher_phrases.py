"""Teachers in the free text of a timetable's cell, where a subject's word may stand next to one."""

import re
from collections.abc import Iterator

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import CAPITAL, END, SMALL, START, Cutting, Vocabulary

_QUOTED = r'(?:"[яюєї][а-яії]{1,12})?'  # a quotation mark may stand for an apostrophe
WORD = (
    rf"{CAPITAL}(?:{SMALL}{{1,30}}{_QUOTED}|(?:{CAPITAL}|['’]){{2,30}})"
    rf"(?:-{CAPITAL}[^\W\d_]{{1,30}})?"
)
_LETTER = rf"(?:{CAPITAL}|[ABCEHIKMOPTX])"
_TWO_INITIALS = (
    rf"{_LETTER}(?: ?\.{{1,2}} ?|,(?={_LETTER}\.)){_LETTER}(?![^\W\d_])(?:\.{{1,2}}|,(?=\w))?"
)
_INITIALS = re.compile(
    rf"(?<!{CAPITAL})(?P<two>{_TWO_INITIALS})|{START}(?<![-/]){CAPITAL}(?:\.| ?{CAPITAL}{END}"
    rf"(?<!ПО|ИС|БД|ИТ|ПЗ|ЛР|ЛК|ГК))"
)
_BEFORE = re.compile(rf"(?:(?<![^\W\d_])|(?<={SMALL}{{3}})(?=.{SMALL}))({WORD})([.,]? ?)$")
_AFTER = re.compile(rf" ?({WORD})(?![^\W\d_])")
_IN_FULL = re.compile(
    rf"{START}{WORD} {WORD} {CAPITAL}[^\W\d_]*(?i:вич|вна|ична|ьич|ұлы|улы|қызы|кызы){END}"
    rf"|{START}{CAPITAL}{SMALL}{{2,30}} (?P<surname>{CAPITAL}{{4,30}}){END}"
)
_SURNAME = re.compile(
    r".{2,}(?:[оеёєі]ва?|[^цчшл][иыії]на?|[иы]н|[сцз]ь?к(?:ая|ий|а|ой)|ко|[уюя]к|[иы]х|[еоі]вич"
    r"|ян|дзе|швили)"
)
_TITLES = rf"(?:(?i:{people.TITLES})(?![^\W\d_])[ .,-]{{0,3}}){{1,6}}"
_DEGREE = re.compile(rf"{START}[КД]\.(?:[^\W\d]{{1,4}}\.-?){{1,2}}[Нн]\.(?= ?{WORD})")
_TITLED = re.compile(rf"{START}{_TITLES}(?<=[. ])(?P<name>{WORD})(?![\w.-])")
_TITLED_AFTER = re.compile(rf"{START}(?P<name>{WORD}),? {_TITLES}(?=$|\0|[,;)/])")
_LATIN = re.compile(
    rf"{START}(?i:dr|prof|mrs?|ms|miss|engr|sir)(?:\. ?| )"
    r"(?:(?i:dr|prof)\.? )?[A-Z][^\W\d]*\.?(?: ?[A-Z][^\W\d]*\.?(?![\w-])){0,3}"
)
_SMALL_NAME = re.compile(rf"{START}[^\W\d]{{3,30}} [^\W\d]\. ?[^\W\d]\.(?<!т\.д\.)")
_MISTYPED = re.compile(rf"{START}{WORD} (?:{SMALL}\. ?{CAPITAL}|{CAPITAL}\.{SMALL})\.(?!\w)")
_VACANCY = re.compile(
    rf"{START}(?:(?P<name>{WORD}) \(ваканс[^()]*\)|[Вв]аканс\w+(?: ?№? ?\d\d?{END})?)"
)
_ROUND_A_NAME = re.compile(
    rf"{START}{_TITLES}(?=\0)|(?<=\0)[ ,.]{{0,4}}\(?{_TITLES}\)?(?![^\W\d_])"
    rf"|(?<=\0) ?\((?:(?i:вн|почас|совм|сумісн|гпх)[^()\0]{{0,20}}|пр\.)\)"
)
OWN_TITLE = re.compile(
    rf"(?<![\w.-])(?!яз|ан)((?:(?:ст)?{SMALL}{{1,2}}\.){{1,3}}) ?$"
)  # before a name
_CASELESS_WORD = re.compile(
    r"(?P<kept>[кд]\. ?(?:[^\W\d]{1,4}\.-? ?){1,2}н\.|(?<=\bи )т\. ?[дп]\.)"
    r"|[^\W\d_](?:[^\W\d_]|['’ʼ`])*(?=(?P<initial>\.[^\W\d]\.)?)"
)
_BARE = re.compile(rf"(?<![^\W_])(?<![\"«-]){WORD}(?![^\W\d_]|[\"»-])")


def is_like_a_surname(word: str) -> bool:
    return _SURNAME.fullmatch(word.casefold()) is not None


def take_teachers(cut: Cutting, known: Vocabulary) -> None:
    """Those whose initials, titles or full names show them."""
    if known.is_caseless and re.search(CAPITAL, cut.line.upper()):
        _take_recased(cut, known)
    elif cut.line.islower():  # with no capitals, only two initials show a name
        cut.take("teacher", _SMALL_NAME)
    else:
        _take_by_capitals(cut, known)


def _take_recased(cut: Cutting, known: Vocabulary) -> None:
    """They are sought in a copy with the capitals that names would have, and keep their case."""
    copy = Cutting(_recased(cut.line))
    if len(copy.line) == len(cut.line):
        _take_by_capitals(copy, known)
        case = str.upper if cut.line.isupper() else str.lower
        cut.found += (one._replace(text=case(one.text)) for one in copy.found)
        for taken in re.finditer("\0+", copy.line):
            cut.blank(*taken.span())


def _recased(line: str) -> str:
    """Any word but a degree may be a name, and a surname's last letter may be an initial."""

    def word(found: re.Match[str]) -> str:
        text = found[0]
        if found["initial"] and is_like_a_surname(text[:-1]) and not is_like_a_surname(text):
            return text[:-1].capitalize() + text[-1].upper()
        return text if found["kept"] else text.capitalize()

    return _CASELESS_WORD.sub(word, line.lower())


def _take_by_capitals(cut: Cutting, known: Vocabulary) -> None:
    before = len(cut.found)
    cut.take("", _DEGREE)
    if re.search(CAPITAL, cut.line):
        for one in list(_IN_FULL.finditer(cut.line)):
            if not one["surname"] or (one[0] == cut.line and is_like_a_surname(one["surname"])):
                cut.blank(*one.span(), "teacher")
        cut.take("teacher", _MISTYPED, lambda text: is_like_a_surname(text.split()[0]))
        for one in list(_INITIALS.finditer(cut.line)):
            if span := _with_surname(cut.line, one, known):
                name = re.sub(r"(?<=\b\w),(?=\w)", ".", cut.line[span[0] : span[1]])
                cut.blank(
                    *span,
                    "teacher",
                    re.sub(rf"(?<={SMALL})(?:\. ?|(?={CAPITAL}\.))", " ", name).replace("..", "."),
                )
        cut.take("teacher", _TITLED, is_like_a_surname)
        # With no capitals to go by, a word before a teacher's title is the subject's last.
        if not (known.is_caseless and cut.found[before:]):
            cut.take("teacher", _TITLED_AFTER, is_like_a_surname)
        cut.take("teacher", _VACANCY)
    else:
        for start, end in _latin_names(cut.line):
            cut.blank(start, end, "teacher")
    if len(cut.found) > before:
        _drop_titles(cut, known)


def take_surnames(cut: Cutting, known: Vocabulary) -> None:
    """Those with no initials. The other phrases are gone, so one ends its run of text."""
    for one in list(_BARE.finditer(cut.line))[::-1] if known.surnames else ():
        is_last = re.match(r"[ ,;./\\)-]*(?:$|\0)", cut.line[one.end() :])
        is_fenced = re.search(r"[\0,;] ?$", cut.line[: one.start()])
        if one[0].casefold() in known.surnames and (is_last or is_fenced):
            cut.blank(*one.span(), "teacher")


def _with_surname(line: str, initials: re.Match[str], known: Vocabulary) -> tuple[int, int] | None:
    """Of the words on both sides of some initials, the surname is the one that is more like one."""
    start, end = initials.span()
    if "\0" in line[start:end]:
        return None
    before, after = _BEFORE.search(line, max(0, start - 64), start), _AFTER.match(line, end)
    if after and re.match(rf" ?{_TWO_INITIALS}(?! ?{WORD})", line[after.end() :]) and before:
        after = None

    def likeness(found: re.Match[str] | None) -> int:
        word = found[1] if found else ""
        return bool(word) + is_like_a_surname(word) + (word.casefold() in known.surnames)

    left = likeness(before) - (bool(before and before[2].strip()) and bool(after))
    right = likeness(after)
    if "." not in initials[0]:  # then only the end of a phrase tells them from an abbreviation
        is_last = re.match(r" ?(?:$|[\0,;)/]|\d)", line[end:])
        left, right = left * bool(is_last and before and before[1].istitle()), 0
    if max(left, right) < (1 if initials["two"] else 2):
        return None
    if before and left >= min(right, 2):
        return before.start(), end - line[:end].endswith(",")
    return (start, after.end()) if after else None


def _latin_names(line: str) -> Iterator[tuple[int, int]]:
    spans = list(people.name_spans(line))
    for one in _LATIN.finditer(line):
        beside = [span for span in spans if span[0] < one.end() and one.start() < span[1]]
        spans = [span for span in spans if span not in beside]
        yield one.start(), max((one.end(), *(end for _start, end in beside)))
    for start, end in spans:  # the last capital may be a room's: "Rusu V. D-02"
        yield start, end - 2 * bool(re.match(r" [A-Z]-?\d", line[end - 2 :]))


def _drop_titles(cut: Cutting, known: Vocabulary) -> None:
    names = [(one.start, one.start + len(one.text)) for one in cut.found if one.sort == "teacher"]
    for one in list(_ROUND_A_NAME.finditer(cut.line)):
        if any(abs(one.end() - start) < 9 or abs(one.start() - end) < 5 for start, end in names):
            cut.blank(*one.span())
    for start, _end in names if known.titles else ():
        if (own := OWN_TITLE.search(cut.line, 0, start)) and own[1] in known.titles:
            cut.blank(*own.span())
