"""The days of the week as timetables name them, in any common language. Monday is 0."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache

from storage.formats.sheets.cells.text import as_cyrillic

_FULL = """
    monday tuesday wednesday thursday friday saturday sunday
    понедельник вторник среда четверг пятница суббота воскресенье
    понеділок вівторок середа четвер пятниця субота неділя
    панядзелак аўторак серада чацвер пятніца субота нядзеля
    понеделник вторник сряда четвъртък петък събота -
    понедељак уторак среда четвртак петак субота недеља
    дүйсенбі сейсенбі сәрсенбі бейсенбі жұма сенбі жексенбі
    дүйшөмбү шейшемби шаршемби бейшемби жума ишемби жекшемби
    dushanba seshanba chorshanba payshanba juma shanba yakshanba
    montag dienstag mittwoch donnerstag freitag samstag sonntag
    maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
    måndag tisdag onsdag torsdag fredag lördag söndag
    lundi mardi mercredi jeudi vendredi samedi dimanche
    lunes martes miércoles jueves viernes sábado domingo
    lunedì martedì mercoledì giovedì venerdì sabato domenica
    segunda terça quarta quinta sexta sábado domingo
    luni marți miercuri joi vineri sâmbătă duminică
    poniedziałek wtorek środa czwartek piątek sobota niedziela
    pondělí úterý středa čtvrtek pátek sobota neděle
    pondelok utorok streda štvrtok piatok sobota nedeľa
    ponedjeljak utorak srijeda četvrtak petak subota nedjelja
    ponedeljak torek sreda četrtek petek sobota nedelja
    hétfő kedd szerda csütörtök péntek szombat vasárnap
    pazartesi salı çarşamba perşembe cuma cumartesi pazar
    senin selasa rabu kamis jumat sabtu minggu
    isnin selasa rabu khamis jumaat sabtu ahad
    thứhai thứba thứtư thứnăm thứsáu thứbảy chủnhật
    δευτέρα τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή
    الاثنين الثلاثاء الأربعاء الخميس الجمعة السبت الأحد
    星期一 星期二 星期三 星期四 星期五 星期六 星期日
    周一 周二 周三 周四 周五 周六 周日
    月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日
    월요일 화요일 수요일 목요일 금요일 토요일 일요일
"""
_SHORT = """
    mon tue wed thu fri sat sun
    mo tu we th fr sa su
    - tues weds thur - - -
    - - - thurs - - -
    пн вт ср чт пт сб вс
    пон втр срд чтв птн сбт нд
    пнд вто сре чет пят суб вск
    mo di mi do fr sa so
    lu ma mi ju vi - -
    lun mar mie jue vie sab dom
    - - mer jeu ven sam dim
    seg ter qua qui sex sab dom
    pon wt sr czw pt sob -
    pzt sal car per cum cmt -
    月 火 水 木 金 土 日
    월 화 수 목 금 토 일
"""
# Registrars run days together: MWF, TTh, TR, MoWe.
_LETTERS = {"mo": 0, "tu": 1, "we": 2, "th": 3, "fr": 4, "sa": 5, "su": 6}
_LETTERS |= {"m": 0, "t": 1, "w": 2, "r": 3, "h": 3, "f": 4, "s": 5, "u": 6}
_LONGEST = 80


def _folded(text: str) -> str:
    apart = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i").replace("ł", "l"))
    return "".join(letter for letter in apart if not unicodedata.combining(letter))


def _table(names: str) -> dict[str, int]:
    lines = (line.split() for line in names.strip().splitlines())
    return {_folded(name): day for line in lines for day, name in enumerate(line) if name != "-"}


_FULL_NAMES = _table(_FULL)
_NAMES = _table(_SHORT) | _FULL_NAMES


@lru_cache(maxsize=2**14)
def weekday(text: str, exactly: bool = False) -> int | None:
    """The day of a cell that names one, and may add its date or a word or two."""
    if len(text) > _LONGEST:
        return None
    text = re.sub(r"['’ʼ`]|[- ]?feira", "", _folded(text))
    if numbered := re.fullmatch(r"thu ?([2-7])", text):  # Vietnamese counts from Sunday
        return int(numbered[1]) - 2
    text = as_cyrillic(text) if re.search("[а-я]", text) else text
    words = re.findall(r"[^\W\d_]+", text)
    whole = "".join(words)  # a day is often written a letter to a line
    if whole in _NAMES and (whole in _FULL_NAMES or not re.search(r"[^\W\d]-?\d", text)):
        return _NAMES[whole]
    dated = re.search(r"\d", text) is not None
    named = {_FULL_NAMES[word] for word in words if word in _FULL_NAMES}
    if dated and words and words[0] in _NAMES and len(words[0]) > 2:
        named = named or {_NAMES[words[0]]}
    if len(named) == 1 and len(words) <= 3:
        return named.pop()
    return _misspelt(whole) if len(words) == 1 and len(whole) > 5 and not exactly else None


def by_initials(letters: str) -> list[int]:
    """The days of `MTWTF` or `ПВСЧПС`: five or more from Monday on, and perhaps again."""
    weeks = ("".join(name[0] for name in line.split()) for line in _FULL.strip().splitlines())
    for week in map(_folded, (*weeks, "mtwrfsu", "lmxjvsd", "lamjvsd")):
        for size in (5, 6, 7):
            if letters and _folded(letters) == week[:size] * (len(letters) // size):
                return [at % size for at in range(len(letters))]
    return []


def _misspelt(word: str) -> int | None:
    alike = [name for name in _FULL_NAMES if name[:2] == word[:2] and len(name) > 5]
    close = get_close_matches(word, alike, 1, 0.87)
    return _FULL_NAMES[close[0]] if close else None


@lru_cache(maxsize=2**14)
def weekdays(text: str) -> tuple[int, ...]:
    """The days of `Mon, Wed`, `Mon-Thu` or `MWF`; none unless the whole text is understood."""
    if len(text) > _LONGEST:
        return ()
    if (one := weekday(text)) is not None:
        return (one,)
    bare = re.sub(r"[- ]?feira", "", _folded(text))
    words = [one for one in re.split(r"[\s,;/&+.|–-]+|\b(?:and|и|y|e)\b", bare) if one]
    if words and all(word in _NAMES for word in words):
        days = [_NAMES[word] for word in words]
        is_run = len(days) == 2 and re.search("[-–]", bare) and days[1] - days[0] > 2
        return tuple(range(days[0], days[1] + 1) if is_run else dict.fromkeys(days))
    letters = re.findall("mo|tu|we|th|fr|sa|su|.", "".join(words))
    if "".join(words).endswith("fr"):  # Friday is not followed by Thursday
        letters[-1:] = ["fr"]
    if not all(letter in _LETTERS for letter in letters):
        return ()
    days = [_LETTERS[letter] for letter in letters]
    return tuple(days) if days == sorted(set(days)) else ()


def leading_weekdays(text: str) -> tuple[tuple[int, ...], str]:
    """`MWF 10:00-11:00` as its days and the rest."""
    found = re.match(r"(\D{1,40}?)[\s:,(]*(?=\d)", text)
    days = weekdays(found[1]) if found else ()
    return (days, text[found.end() :].rstrip(") ")) if found and days else ((), text)
