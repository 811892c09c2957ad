"""Plain text and numbers, however they were typed."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from solver.model.limits import MOST_NUMBER
from solver.text.language import _

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u2060\ufeff\xad"))
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | {"ё": "е"})
_LOOKALIKES = str.maketrans("abcehkmoptxy", "авсенкмортху")
_STROKED = str.maketrans("ıđĐłŁ", "idDlL")
_NUMBER = re.compile(
    r"'?\+?((?:\d{1,9}(?:[.,]\d{0,20})?|[.,]\d{1,20})(?:e[+-]?\d\d?)?)"
    r" ?(?:ч|час\w*|чел\w*|h\w*|sks|jp|cr(?:edits?)?|saat|\(\d ?[-+,] ?\d(?: ?[-+,] ?\d)?\))?"
    r"\.?\*{0,2}"
)
_DITTO = re.compile(r"-* ?(?://|\\\\|[\"«»“”„]{1,2}|,,) ?-*|-do-|ditto|то же|те ж")
_CREDITS = re.compile(r"(?<=[-:]\d) ?[(\[]\d\d?(?:\.\d)?[)\]]$")  # after L-T-P
_FORMULA_ERROR = re.compile(r"#[\w/]+[!?]|#N/A|#Н/Д|#{3,}|Err:\d+")


class Unreadable(Exception):
    """A cell that cannot be understood. Its text says why, and the caller knows where."""


def tidy(text: str) -> str:
    """Without stray, hard or invisible spaces. Line breaks stay: they may separate names."""
    text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.splitlines())))


def one_line(text: str) -> str:
    return text.replace("\n", " ")


@lru_cache(maxsize=2**16)
def plain(text: str) -> str:
    """For matching words: one line, lower case, one kind of dash."""
    return one_line(text).casefold().translate(_DASHES)


def as_cyrillic(text: str) -> str:
    """Plain text with the Latin letters that look like Cyrillic ones replaced by those."""
    return plain(text).translate(_LOOKALIKES)


@lru_cache(maxsize=4096)
def words(heading: str) -> str:
    """A text without case, punctuation, or Latin letters astray in Cyrillic words."""
    found = re.findall(r"[^\W_]+", plain(re.sub(r"(?<![Кк]ол)-\n", "", heading[:200])))
    cyrillic = (as_cyrillic(word).replace("i", "і") for word in found)
    return " ".join(b if re.search("[а-я]", a) else a for a, b in zip(found, cyrillic, strict=True))


def unaccented(text: str) -> str:
    """Latin letters without their marks, which people leave out as often as not."""
    apart = unicodedata.normalize("NFD", text.translate(_STROKED))
    return unicodedata.normalize("NFC", re.sub(r"(?<=[A-Za-z])[\u0300-\u036f]+", "", apart))


def is_blank(text: str) -> bool:
    return not text or plain(text) in ("-", "--")


def is_ditto(text: str) -> bool:
    return len(text) < 9 and _DITTO.fullmatch(plain(text)) is not None


def is_nought(text: str) -> bool:
    return is_blank(text) or (is_number(text) and not re.search("[1-9]", text))


def is_formula_error(text: str) -> bool:
    return _FORMULA_ERROR.fullmatch(text) is not None


@lru_cache(maxsize=8192)
def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(plain(text)) is not None


@lru_cache(maxsize=4096)
def number(text: str) -> Fraction:
    found = _NUMBER.fullmatch(plain(text))
    if found is None:
        raise Unreadable(_("“{text}” is not a number from 0 up.").format(text=text))
    if re.fullmatch(r"[1-9][.,]\d{3}|[1-9]\d{1,2}[.,]\d00", found[1]):
        cause = _("“{text}” may be thousands or a fraction. Write it with at most two decimals.")
        raise Unreadable(cause.format(text=text))
    # Rounded, because a formula leaves 33.99999999999999 where it shows 34.
    value = round(Fraction(found[1].replace(",", ".")), 4)
    if value > MOST_NUMBER:
        cause = _("{text} is more than the limit of {limit}.")
        raise Unreadable(cause.format(text=text, limit=MOST_NUMBER))
    return value


def addends(text: str) -> list[str]:
    """The numbers of a cell like `32`, `20+5` or `1.5, 1.5`; none if it holds anything else."""
    pieces = [text] if is_number(text) else re.split(r" ?\+ ?|, ", text)
    return pieces if all(map(is_number, pieces)) else []


def amount(text: str) -> Fraction:
    """A number, or the sum of several."""
    return sum(map(number, addends(text) or [text]), Fraction(0))


def numbers_within(text: str) -> list[str]:
    """The numbers of a cell like `3-1-2` or `[3:0:2]`; none if it holds anything else."""
    bare = _CREDITS.sub("", plain(text)).strip("()[]")
    noughts = re.sub(r"(?<=/)-(?=/|$)|^-(?=/)", "0", bare)
    pieces = re.split(r" ?[-:/+] ?| ", noughts)
    return pieces if all(map(is_number, pieces)) else []


def whole_number(text: str) -> int:
    value = amount(text)
    if value.denominator != 1:
        raise Unreadable(_("“{text}” is not a whole number.").format(text=text))
    return int(value)


def number_list(text: str, most: int) -> frozenset[int] | None:
    """`1, 5, 9-12` as a set, or None if it is no such list of numbers from 1 to `most`."""
    found: set[int] = set()
    for piece in re.split(r"[,; ]+", re.sub(r" ?- ?", "-", text).strip(",; ")):
        run = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", piece)
        if run is None or not 1 <= int(run[1]) <= int(run[2] or run[1]) <= most:
            return None
        found.update(range(int(run[1]), int(run[2] or run[1]) + 1))
    return frozenset(found)


def figure(value: Fraction | float) -> str:
    """A number for a sentence: 17, 8.5 or 0.25."""
    return f"{float(value):.2f}".rstrip("0").rstrip(".")
