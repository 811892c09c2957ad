"""A number as its cell shows it.

A format counts only where it makes a name: a date, leading zeros, or letters round the digits.
One that rounds, or groups thousands, is ignored, so that no hour is lost to it.
"""

import re
from datetime import datetime, timedelta
from functools import lru_cache

# The formats that a workbook names only by number. The spreadsheet's locale decides 14 and 22.
BUILT_IN = {
    2: "0.00",
    14: "yyyy-mm-dd",
    15: "d-mmm-yy",
    16: "d-mmm",
    17: "mmm-yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: "yyyy-mm-dd h:mm",
    45: "mm:ss",
    46: "[h]:mm:ss",
}
_TOKEN = re.compile(
    r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|am/pm|y+|m+|d+|h+|s+|.', re.IGNORECASE | re.DOTALL
)
_DATE_PART = re.compile(r"y+|m+|d+|h+|s+|\[h+\]", re.IGNORECASE)
_RUSSIAN = re.compile(r"\[\$-(?:\w*419|FC19|ru)\b", re.IGNORECASE)
_MONTHS = {
    False: "January February March April May June July August September October November December",
    True: "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
}
_WEEKDAYS = {
    False: "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
    True: "понедельник вторник среда четверг пятница суббота воскресенье",
}
_SHORT_WEEKDAYS = {False: "Mon Tue Wed Thu Fri Sat Sun", True: "пн вт ср чт пт сб вс"}
_LAST_DAY = 2_900_000
EPOCH, MAC_EPOCH = datetime(1899, 12, 30), datetime(1904, 1, 1)


def bare(value: float) -> str:
    return f"{value:.15g}"


@lru_cache(maxsize=1024)
def matters(code: str) -> bool:
    """Whether the format can make `shown` differ from the bare number."""
    return any(shown(value, code) != bare(value) for value in (7, 7.5))


def shown(value: float, code: str, epoch: datetime = EPOCH) -> str:
    tokens = _tokens(code)
    if not 0 <= value < 1e15:
        return bare(value)
    if not any(map(_DATE_PART.fullmatch, tokens)):
        return as_number(_number(value, tokens), value)
    if value > _LAST_DAY:
        return bare(value)
    # A time is a fraction of a day, so 8:30 may arrive as 8:29:59.999.
    moment = epoch + timedelta(seconds=round(value * 86_400))
    text = _date(moment, int(value * 24 + 1e-6), tokens, bool(_RUSSIAN.search(code)))
    return as_date(text, moment)


def as_number(text: str, value: float) -> str:
    """The text if it is a name made of the number, and otherwise the number."""
    text = text.strip()
    if re.fullmatch(r"\d+[.,]\d*0", text):
        exact = float(text.replace(",", ".")) == value and value != int(value)
        return text.replace(",", ".") if exact else bare(value)
    named = re.fullmatch(r"0\d+|[^\W\d].*\d.*|\d+(?:[-/]\d+)+|\d+-?[^\W\dчh]", text)
    whole = value == int(value) and re.sub(r"\D", "", text).endswith(str(int(value)))
    return text if named and whole else bare(value)


def as_date(text: str, moment: datetime) -> str:
    """A whole date that may be read in two ways, like 1/2/26, is given as 2026-01-02."""
    day = re.sub(r"\d+:\d+(?::\d+)?(?: ?[AP]M)?", "", text).strip()
    if len(re.findall(r"\d+|[^\W\d]{3,}", day)) < 3 or re.fullmatch(r"[\d.-]+", day):
        return text.strip()
    return moment.isoformat(" ", "minutes").removesuffix(" 00:00")


@lru_cache(maxsize=1024)
def _tokens(code: str) -> tuple[str, ...]:
    """Those of the part for numbers above zero."""
    tokens = _TOKEN.findall(code[:255])
    return tuple(tokens[: tokens.index(";")] if ";" in tokens else tokens)


def _literal(token: str) -> str:
    if token[0] in "[_*":
        return ""
    return token.strip('"') if token[0] == '"' else token[-1]


def _number(value: float, tokens: tuple[str, ...]) -> str:
    if any(one in ("%", ",", "?", "e", "E", "@") for one in tokens):
        return ""
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = sum(one == "0" for one in tokens[point:])
    digits, _point, fraction = f"{value:.{places}f}".partition(".")
    slots = [at for at, one in enumerate(tokens[:point]) if one.lower() in ("0", "#", "general")]
    shown = ["" if one in ("0", "#", ".") else _literal(one) for one in tokens]
    for at in reversed(slots):  # the first place takes all the digits that are left
        own, digits = (digits, "") if at == slots[0] else (digits[-1:], digits[:-1])
        shown[at] = own or "0" * (tokens[at] == "0")
    shown.insert(point, f".{fraction}" if places else "")
    return "".join(shown) if slots else ""


def _date(moment: datetime, hours: int, tokens: tuple[str, ...], russian: bool) -> str:
    parts = [(at, one.lower()) for at, one in enumerate(tokens) if _DATE_PART.fullmatch(one)]
    halves = any(one.lower() == "am/pm" for one in tokens)
    half = "AM" if moment.hour < 12 else "PM"
    shown = [half if one.lower() == "am/pm" else _literal(one) for one in tokens]
    month = _MONTHS[russian].split()[moment.month - 1]
    for nth, (at, part) in enumerate(parts):
        before, after = parts[nth - 1][1] * bool(nth), "".join(o for _, o in parts[nth + 1 :][:1])
        number = {
            "y": moment.year % 100 if len(part) < 3 else moment.year,
            "m": moment.minute if "h" in before or "s" in after else moment.month,
            "d": moment.day,
            "h": (moment.hour - 1) % 12 + 1 if halves else moment.hour,
            "s": moment.second,
            "[": hours,
        }[part[0]]
        if part[0] == "m" and len(part) > 2:
            shown[at] = month[:3] if len(part) == 3 else month
        elif part[0] == "d" and len(part) > 2:
            names = _SHORT_WEEKDAYS if len(part) == 3 else _WEEKDAYS
            shown[at] = names[russian].split()[moment.weekday()]
        else:
            shown[at] = str(number).zfill(min(2, len(part.strip("[]"))))
    return re.sub(r"(\d:\d\d):00", r"\1", "".join(shown))
