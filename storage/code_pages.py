"""Which code page a text is in, judged by whether its words then fit one language's alphabet.

General detectors often miss on a file with only a name or two beyond ASCII.
"""

import re
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

_VOWEL = "[aeiouyáéíóú]"
_CONSONANT = "[b-df-hj-np-tv-xz]"
_SLAVIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ"
_KAZAKH = _SLAVIC[:-3] + "әғқңөұүһ"
_WESTERN = "äöüßé", "àâçèéêëîïôùûüœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "åæøé"
_CENTRAL = "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"
# By page: the alphabets of its languages, and what their words hardly ever hold.
CODE_PAGES: dict[str, tuple[tuple[str, ...], str]] = {
    "cp1251": ((_SLAVIC, _SLAVIC + "ў", _SLAVIC + "јљњћђџ"), "[б-джзк-нп-тф-щ]ї"),
    "cp866": ((_SLAVIC,), ""),
    "koi8-r": ((_SLAVIC,), ""),
    "cp1252": (
        _WESTERN,
        f"è(?![a-z]{{1,3}}[eso])|ñ(?!{_VOWEL})|{_VOWEL}[æø]|æ\\b|ê(?![ltmncsvq])|[ãõ](?![oes]|\\b)",
    ),
    "cp1250": (_CENTRAL, f"ń{_VOWEL}|ăo|őe|[b-df-hj-mpstvz]č{_CONSONANT}e"),
    "cp1254": (("çğıöşüâîi̇",), r"\bğ"),
    "cp1257": (("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"), f"{_CONSONANT}[ķč]{_CONSONANT}|cķ|ē[aou]"),
    "kz1048": ((_KAZAKH,), "[аеоиі]ү|ғ\\b|^[^әқңұ]*$"),
    "ptcp154": ((_KAZAKH,), "[аеоиі]ү|ғ\\b|^[^әқңұ]*$"),
    "iso8859-2": (_CENTRAL, f"ń{_VOWEL}|ăo|őe|[b-df-hj-mpstvz]č{_CONSONANT}e"),
}
_RUSSIAN = ("cp1251", "cp866", "koi8-r")
_FAMILIAR = (*_RUSSIAN, "cp1252")  # these have always been read without a question
_UNWEIGHED = ("gbk", "cp932", "cp949", "cp950", "cp1253", "cp1255", "cp1256")
# By page of two bytes to a letter: its older, stricter form, and the letters that its texts have.
_WIDE = {
    "cp949": ("euc_kr", "가-힣"),
    "gbk": ("gb2312", "一-鿿"),
    "cp932": ("shift_jis", "ぁ-ヿ一-鿿"),
    "cp950": ("big5", "一-鿿"),
}
_ENOUGH = 8  # words, all of an even number of bytes, that are no chance
_COMMONEST = "оеаинтсрвл"
_PUNCTUATION = "\xa0\xad№«»–—‘’“”„…•·°§€"
_FAULT = re.compile(
    r"[A-Za-z](?=[Ѐ-ӿ])|[Ѐ-ӿ](?=[A-Za-z])|[À-ž](?=[À-ž]{3})|[a-zß-ÿа-я](?=[À-ÞА-Я])|[ђѓќѕЂЃЌЅ]"
)
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,40}")
_MOST_WORDS = 2000
_CLEAR = 3  # faults by which a page must beat the others


class Guess(NamedTuple):
    pages: tuple[str, ...]  # those that may be meant, each giving another text; the likeliest first
    usual: bool = True  # whether the first will do unless someone says otherwise
    words: tuple[bytes, ...] = ()  # a few that tell them apart


def guess_code_page(data: bytes) -> Guess:
    lines = b"\n".join(line for line in data.splitlines() if not line.isascii())
    words = [one for one in dict.fromkeys(_WORD.findall(lines[: 2**22])) if not one.isascii()]
    sample = b" ".join(words[:: len(words) // _MOST_WORDS + 1])
    russian = max(_RUSSIAN, key=lambda page: _likeness(sample.decode(page, "replace")))
    texts: dict[str, str] = {}
    for page in (one for one in CODE_PAGES if one == russian or one not in _RUSSIAN):
        with suppress(UnicodeDecodeError):
            texts.setdefault(b" ".join(words).decode(page), page)
    faults = {page: _faults(sample.decode(page), page) for page in texts.values()}
    wide = tuple(page for page in _WIDE if _is_written_in(lines, page))
    if not faults:
        return Guess(wide or (russian,), not wide[1:])
    best, *others = sorted(faults, key=lambda page: sum(faults[page]))
    least = sum(faults[best])
    if best in _FAMILIAR:
        rivals = [page for page in others if sum(faults[page]) == least]
    else:  # a mixture of Western names fits no one alphabet, and may still be right
        rivals = [p for p in others if sum(faults[p]) < least + _CLEAR or not faults[p][0]]
    pages = best, *rivals[:3]
    # Where nothing fits, the text is likely in a script that is not weighed here.
    is_strange = least * 6 > sum(byte > 127 for byte in sample) and least > _CLEAR
    if is_strange:
        pages += tuple(page for page in _UNWEIGHED if _decodes(data, page))
    is_wide = bool(wide) and (least > 0 or best not in _FAMILIAR or len(words) >= _ENOUGH)
    if is_wide:  # a line of Western text with one accent may pass for a letter of two bytes
        is_likelier = len(re.findall(rb"[\x80-\xff]", sample)) * 3 > len(sample)
        pages = tuple(dict.fromkeys((*wide, *pages) if is_likelier else (*pages, *wide)))
        is_strange |= is_likelier
    telling = [
        one for one in words if len({one.decode(page, "replace") for page in pages}) > 1
    ] or words
    usual = not pages[1:] or (best in _FAMILIAR and not (faults[best][0] or is_strange))
    return Guess(pages, usual, tuple(sorted(telling[:12], key=len)[-3:]))


def _decodes(data: bytes, page: str) -> bool:
    with suppress(UnicodeDecodeError):
        return bool(data.decode(page))
    return False


def _is_written_in(data: bytes, page: str) -> bool:
    strict, letters = _WIDE[page]
    with suppress(UnicodeDecodeError):
        text = re.sub(r"[\0-\x7f、。（），：－～・·№]", "", data.decode(strict))
        return len(re.findall(f"[{letters}Ѐ-ӿ]", text)) > 0.95 * len(text) > 1
    return False


def _faults(text: str, page: str) -> tuple[int, int]:
    """How much is unlike any word, and how many letters are foreign to the nearest alphabet."""
    alphabets, unlikely = CODE_PAGES[page]
    counts = Counter(one for one in text.lower().replace("i̇", "i") if not one.isascii())
    signs = sum(n for one, n in counts.items() if not one.isalpha() and one not in _PUNCTUATION)
    odd = len(_FAULT.findall(text)) + (len(re.findall(unlikely, text.lower())) if unlikely else 0)
    foreign = min(
        sum(n for one, n in counts.items() if one.isalpha() and one not in alphabet)
        for alphabet in alphabets
    )
    return signs + odd, foreign


def _likeness(text: str) -> int:
    """The Russian pages share an alphabet, and are told apart by its commonest letters and case."""
    score = 0
    for before, letter in zip(" " + text, text, strict=False):
        if not (letter.isascii() or letter.isalpha()):
            score -= letter not in _PUNCTUATION
        elif before.islower() and letter.isupper():
            score -= 2
        else:
            score += before.isalpha() and letter.lower() in _COMMONEST
    return score
