"""The headings that are known, in Russian, Ukrainian, Kazakh and English; `languages` adds a few.

A heading is only evidence: `columns` holds it against what the column contains.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from storage.formats.sheets.cells.text import plain, unaccented, words
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise import exam_headings, languages

# By field: patterns for a whole heading. The first is sure, the second likely, the third loose.
Names = Mapping[str, tuple[str, ...]]
LOOSE = 2

_COUNT = r"(?:кол во|к во|количество|кол|число|к сть|кільк(?:ість)?|number of|num(?:ber)?|no of|no)"
_MANY = rf"(?:{_COUNT} )?"
_SUBJECT = r"дисциплин\w*|дисциплін\w*|предмет\w*|пән\w*|модул\w+|освітн\w+ компонент\w*"
TEACHER = (
    r"преподавател\w*|викладач\w*|оқытушы\w*|ппс|нпп|лектор|teachers?|lecturers?|instructors?"
    r"|professors?|faculty"
)
ROOM = r"аудитори[яиюй]|аудиторі[яї]|дәрісхана|кабинет\w?|(?:class ?)?rooms?|venue"
WEEKLY = r"\b(?:(?:в|на) (?:нед|тижд)\w*|недельн\w+|тижнев\w+|апта\w*|(?:per|a) ?week|weekly|pw)\b"
WEEKLY += r"|(?:(?<=\bчас )|(?<=часов )|(?<=\bч ))нед\w*|(?<=год )тиж\w*"
WEEKLY += rf"|(?<=s )(?:week|wk)\b|\b(?:{languages.WEEKLY})\b"
LESSONS = r"пар[аы]?|занятий|занять|pairs|lessons|lectures|periods|classes|sessions|slots|aulas"
LESSONS += r"|tutorials|practicals|labs"
HOURS = r"час\w*|ч|год(?:ин\w*)?|сағат\w*|hours?|hrs?|" + languages.HOURS
TOTAL = (
    r"\b(?:всего|итого|разом|усього|всього|барлығы|жалпы|total(?:es)?|sum(?:a|me)?|razem|toplam)\b"
)
# Who pays. A load may give the same hours or heads in a column for each.
FUNDING = (
    r"\b(?:(?:вне ?|поза)?бюдж\w*|контракт\w*|коммерч\w*|платн\w*|договор\w*|грант\w*|ақылы"
    r"|почасов\w*|штатн\w*|шт|пч|в ?б|(?<=\w )[бдк]$|спецфонд)\b"
)

_LOAD: Names = {
    "subject": (
        r"дисциплин[аы]|дисципліна|предмет|пән|subject|discipline",
        rf"(?:(?:наименование|название|назв[аи]|найменування|уч[еб]+[но]\w+|навчальн\w+) )*"
        rf"(?:{_SUBJECT})(?! (?:код|шифр|цикл))(?: .*)?"
        r"|(?:наименование )?(?:уд|мдк|пм)(?: (?:уд|мдк|пм|и|дисциплин\w*|практик\w*))*"
        r"|(?:subject|course|module|paper|unit) ?(?:name|title)|(?:name|title) of (?:the )?"
        r"(?:subject|course|paper)|subjects(?: particulars)?",
        r"courses?|module|наименование|назва|title|paper",
    ),
    "kind": (
        r"(?:вид|тип|форма)[ыи]? (?:учебн\w+ |навчальн\w+ )?(?:зан\w*|работ\w*|роб\w+|нагрузки)"
        r"|kind(?: of lesson)?|сабақ түрі"
        r"|(?:lesson|class|activity|session) ?(?:type|kind)|type of (?:lesson|class)",
        r"вид|тип|type|activity|component",
        r"(?:course|subject) ?type",
    ),
    "group": (
        r"групп[аы]|груп[аи]|топ(?:тар)?|groups?",
        r"группа ы|поток группа|группа поток|(?:академ|учебн|навчальн)\w+ груп\w+ .*"
        r"|(?:(?:учебн|академическ|академічн|навчальн)\w+|шифр|номер|название|назва|наименование"
        r"|код|индекс|курс|n) (?:учебн\w+ )?групп?\w?|(?:курс )?топ (?:атауы|шифры)|гр"
        r"|оқу то(?:бы|птары)|students? groups?|(?:group|class|batch|section) ?(?:name|code|id)",
        r"class(?:es)?|cohort|класс?|batch(?:es)?|sec(?:tions?)?|div(?:ision)?",
    ),
    "subgroups": (
        rf"{_COUNT} (?:п[оі]дгр(?:упп?)?|п гр?|п груп|sub ?groups|batches)(?: для .*)?"
        r"|п[оі]дгрупп?",
    ),
    "subgroup": (r"(?:номер )?(?:подгрупп[аы]|підгрупа)|п гр?|подгр|топша|sub ?groups?",),
    "students": (
        rf"{_MANY}(?:студ\w*|обучающихся|уч ся|учащихся|здобувачів|человек|чел|students)"
        r"(?: чел| в группе| саны| count)?|білім алушылар саны|student ?(?:count|strength)"
        r"|контингент(?: .*)?|численность(?: .*)?|head ?count|(?:group |class )?size|enrol+ment",
        r"strength|enrolled|registered students",
        r"capacity",
    ),
    "teacher": (
        r"преподавател[ьи]|викладач|оқытушы|teachers?|teacher ?name"
        rf"|(?:фио|ф и о|фамилия|піб|п і б|прізвище) (?:и о )?(?:преп\w*|{TEACHER})",
        rf"(?:преподаватель|викладач|оқытушы\w*) .*|преп|фио|ф и о|піб|п і б|аты жөні|педагог"
        rf"|учитель|сотрудник|(?:фио|піб) (?:учителя|педагога|сотрудника|вчителя)|вчитель"
        rf"|(?:\w+ )?(?:фио|ф и о|піб|прізвище|фамилия) (?:\w+ ){{0,4}}(?:{TEACHER})\b.*"
        rf"|(?:name of (?:the )?|course |assigned )?(?:{TEACHER})(?: ?names?| member)?"
        r"|tutor|staff",
        r"(?:фамилия|прізвище) .*|coordinator|name|nome|nombre|nama"
        rf"|(?:{TEACHER}) ?(?:id|code|initials)",
    ),
    "per_week": (
        rf"{_MANY}(?:пар\w?|занятий|занять|уроков|{HOURS}) (?:в |на )?(?:нед|тижд)\w*|в неделю"
        r"|недельная нагрузка|тижневе навантаження|апталық сағат\w*"
        rf"|{_MANY}(?:(?:pairs|lessons|periods|classes|sessions|slots|{HOURS}) ?)?(?:per|a) ?week"
        rf"|weekly (?:{LESSONS}|hours|load|frequency)|(?:{LESSONS}|{HOURS}) (?:per )?(?:week|wk)",
    ),
    "hours": (
        rf"{_MANY}(?:час(?:ов|ы)?|годин[иа]?|сағат(?: саны)?|hours?|hrs)"
        r"(?: (?:в|за) семестр\w?| (?:in the|per|a) term)?|term hours",
        rf"{_MANY}(?:час(?:ов|ы)|годин) (?!.*(?:нед|тижд)).*|аудиторн\w+ (?:{HOURS})|ауд час\w*"
        r"|(?:contact|teaching) hours",
        rf"(?:всего|объем|всього|усього|total) (?:{HOURS})|нагрузка(?: ч\w*)?|навантаження"
        r"|аудиторн\w+|(?:загальна кількість годин|общее количество часов) .*",
    ),
    "planned": (rf"(?:\w+ )?(?:{HOURS}) (?:по|за) (?:р?уп|(?:учебн\w+ )?план\w*)",),
    "credits": (r"credits?(?: (?:hours|hrs))?|cr(?: hrs?)?|chs|units?|кредит саны",),
    "weeks": (
        rf"{_MANY}(?:учебн\w+ |номера )?(?:недел[ьи]|нед|тижні|тижнів|weeks|апта саны)"
        r"(?: в семестре)?",
    ),
    "frequency": (r"режим(?: занятий)?|периодичность(?: .*)?|частота|frequency|recurrence",),
    "stream": (r"(?:номер |n )?(?:потока?|потік|потоку)|ағын|stream(?: number| no)?",),
    "counts": (
        rf"{_COUNT} (?:групп?|гр|поток[оі]в|groups|sections)(?: \w)?|групп|потоков|топ саны",
    ),
    "rooms": (
        r"аудитори[яи]|аудиторія|rooms?",
        rf"(?:\w+(?:ая|ые|ана|ені) |номер |требования к |preferred |assigned |required )?"
        rf"(?:{ROOM}|ауд|помещение)"
        r"(?: (?!час|type|capac).*)?",
    ),
    "wishes": (
        r"пожелани[яе](?: .*)?|побажання|wish(?:es)?|preferences?",
        r".*\b(?:пожелания|побажання|пропозиції до)\b.*"
        r"|примечани[яе]|примітк[аи]|ескерту|notes?|comments?|remarks?",
    ),
    "term": (
        r"семестр[іы]?|период контроля|сем|полугодие|півріччя|term|sem(?:ester)?"
        r"|осень(?: 1)? весна(?: 2)?",
        r"академи\w+ (?:период|кезең)|период(?: обучения)?|номер семестра",
    ),
    "half": (r"(?:sem(?:ester)? |term )?half(?: sem(?:ester)?| term)?|половина семестра",),
    "basket": (
        r"(?:elective )?baskets?(?: (?:no|id|name|code))?|elective (?:group|slot|set)|блок выбора",
    ),
    "form": (r"форм[аы] (?:обуч|навч)\w*|ф ?о|оқу (?:түрі|нысаны|формасы)",),
    "exam": (r"(?:вид|форм)\w* (?:\w+ )?(?:контрол[яю]|аттестации|отчетности)|контроль",),
    "faculty": (r"факультет(?: группы)?|институт|інститут|school",),
    "department": (r"кафедра|department|dept(?: id| name)?",),
    "year": (
        r"курсы?|курс (?:семестр|обучения|навчання).*|year(?: of study| level)?|standard|std|grade",
    ),
    "programme": (
        r"специальность|спеціальність|мамандық.*|направление.*|напрям.*|program(?:me)?(?: name)?"
        r"|branch|degree|major|(?:код|шифр) (?:специальност|спеціальност|направлени).*",
    ),
    "code": (
        r"(?:(?:course|subject|module|paper|sub) ?)?(?:code?|id|no)|(?:course|subject) number"
        r"|(?:код|шифр|индекс)(?! (?:\w+ )?гру).*",
    ),
}
# A heading that is not known may still have a field's word in it. That only ranks the guesses.
MENTIONS = {
    field: rf"{words}|{languages.NOUNS.get(field, words)}"
    for field, words in {
        "students": r"студ\w*|students|strength|size|enrol\w+|nos|effectif",
        "classes": rf"{_COUNT} (?:групп?|поток[оі]в)|групп|потоков",
        "length": r"(?:hours|periods|slots) per (?:session|class|lesson)|duration|length"
        r"|block size|consecutive|continuous|длительность",
        "hours": rf"{HOURS}|{LESSONS}|ch|(?:work)?load|нагрузк\w|{WEEKLY}",
        "weeks": r"weeks|недель",
        "rooms": rf"{ROOM}|hall",
        "teacher": rf"{TEACHER}|faculties|prof|staff|фио",
        "group": r"групп[аы]|груп[аи]|groups?|batch(?:es)?|sections?|class|cohort",
        "subject": rf"{_SUBJECT}|subjects?|courses?|modules?",
        "year": r"year|level",
        "term": r"sem(?:ester)?",
        "programme": r"program(?:me)?|спец",
    }.items()
}
# Such a heading says something about the field, and does not hold it.
_ABOUT = re.compile(
    r"\b(?:max\w*|min(?!$)|type|e?mail|phone|dept|department|prefer\w*|availab\w*|map|elective"
    r"|cat[ae]gory|nature|half|capacity|fusion|sous|total|макс\w*|кафедр\w+|должность|ставк\w+)\b"
)
# The words of headings that people shorten. Of several that begin alike, the first is meant.
_SHORTENED = (
    *("дисциплина", "преподаватель", "предмет", "группа", "подгруппа", "количество", "студентов"),
    *("аудитория", "факультет", "кафедра", "специальность", "направление", "семестр", "недель"),
    *("наименование", "название", "требуемая", "рекомендуемая", "учебная", "институт", "поток"),
    *("контингент", "численность", "примечание", "пожелания", "форма", "обучения", "викладач"),
    *("subject", "teacher", "students"),
)
_MOST_WORDS = 7  # of a heading that mentions a field
BARE_NAMES = ("name", "nome", "nombre", "nama")  # of a teacher or a subject, as the cells show
NAMES: Mapping[Content, Names] = {
    Content.LOAD: {field: languages.added(field, own) for field, own in _LOAD.items()},
    Content.EXAMS: exam_headings.added(
        {field: languages.added(field, own) for field, own in _LOAD.items()}
    ),
    Content.ROOMS: {
        "room": (
            _LOAD["rooms"][0],
            rf"(?:номер )?(?:{ROOM}|ауд|помещение)(?: ?(?:no|number|name|id))?|название|номер|name",
        ),
        "building": (r"корпус|здание|будівля|ғимарат|building",),
        "seats": (
            rf"{_MANY}(?:посадочных )?(?:места?|місць|seats)|вместимость|місткість|орын саны"
            r"|(?:room |seating )?capacit(?:y|ies)",
        ),
        "features": (r"оборудование|оснащение|обладнання|features|equipment",),
        "kind": (r"(?:тип|вид)(?: аудитори[иї])?|(?:room ?)?(?:type|kind)",),
        "special": (r"специальн\w+|специализированн\w+|спеціальн\w+|special(?: room)?",),
        "at_once": (
            rf"{_MANY}(?:(?:групп|занятий) )?(?:одновременно|одночасно)(?: групп| занятий)?"
            r"|(?:classes |groups )?at once",
        ),
        "campus": (r"кампус|площадка|территория|campus|site",),
    },
    Content.TRAVEL: {
        "origin": (r"откуда|из(?: корпуса)?|звідки|from(?: building)?",),
        "destination": (r"куда|в корпус|куди|to(?: building)?",),
        "minutes": (r"(?:время )?(?:мин(?:уты?)?|в пути(?: мин)?)|хвилини?|(?:travel )?minutes",),
    },
    Content.AVAILABILITY: {
        "who": (r"кто|хто|кім|who",),
        "teachers": _LOAD["teacher"][:LOOSE],
        "groups": _LOAD["group"],
        "rooms": _LOAD["rooms"],
        "days": (r"(?:день|дни|дні)(?: недели| тижня)?|күн|days?",),
        "periods": (r"пар[аыи]|pairs?|periods?",),
        "weeks": _LOAD["weeks"],
        "status": (r"статус|доступность|status|availability",),
    },
    Content.BELLS: {
        "period": (r"(?:номер )?пар[аыи]|pair|period",),
        "start": (r"(?:время )?начал[оа]|початок|басталуы|starts?(?: time)?|from",),
        "end": (r"конец|(?:время )?окончани[ея]|кінець|аяқталуы|ends?(?: time)?|to",),
        "time": (r"время|час|уақыты?|time",),
        "days": (r"(?:день|дни|дні)(?: недели| тижня)?|күн|days?",),
    },
}
# What a heading of one letter may stand for.
INITIALS = {
    "subject": "дs",
    "group": "гg",
    "kind": "твk",
    "students": "кs",
    "weeks": "нw",
    "hours": "чh",
    "stream": "п",
}


class Claim(NamedTuple):
    field: str
    rank: float  # the lower the surer


@lru_cache(maxsize=8192)
def claim(heading: str, content: Content) -> Claim | None:
    said = spaced(re.sub(r"№(?= ?(?:груп|подгр|пот))", "номер ", heading[:200]))
    # A narrow column makes people shorten words, or break them: "Ф-т", "Сту ден тов".
    forms = (
        (said, _written_out(heading), said.replace(" ", "")) if content is Content.LOAD else (said,)
    )
    found = next(filter(None, map(_matcher(content).fullmatch, forms)), None)
    field, _joint, rank = (found.lastgroup or "" if found else "").rpartition("_")
    return Claim(field, int(rank)) if field else None


def spaced(heading: str) -> str:
    """The words of a heading, without accents. "CourseName" and "FacultyID" are two each."""
    return words(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID)", " ", unaccented(heading[:200])))


def _written_out(heading: str) -> str:
    def whole(short: re.Match[str]) -> str:
        start, end = short[1] or short[3], short[2] or ""
        fitting = (one for one in _SHORTENED if one.startswith(start) and one.endswith(end))
        return next(fitting, short[0]) + " "

    shortened = r"\b([^\W\d]{1,4})-([^\W\d]{1,3})\b|\b([^\W\d]{3,})(?:\.|$)"
    return spaced(re.sub(shortened, whole, plain(heading[:200])))


def mentions(heading: str, field: str) -> bool:
    return _mentioned(heading) == field


@lru_cache(maxsize=8192)
def _mentioned(heading: str) -> str:
    """The first field wins, as "hours of the course" are hours and "class size" is a head count."""
    said = spaced(heading)
    if len(said.split()) > _MOST_WORDS or _ABOUT.search(said):
        return ""
    return next((one for one in MENTIONS if re.search(rf"\b(?:{MENTIONS[one]})\b", said)), "")


@cache
def _matcher(content: Content) -> re.Pattern[str]:
    named = [
        (rank, f"(?P<{field}_{rank}>{pattern})")
        for field, patterns in NAMES[content].items()
        for rank, pattern in enumerate(patterns)
    ]
    return re.compile("|".join(pattern for _, pattern in sorted(named, key=lambda one: one[0])))
