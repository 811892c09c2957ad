"""The names by which columns are known, and the mapping that a user gives for the rest."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from solver.text.language import N_, _
from storage.formats.load.cells.text import as_cyrillic, plain

Names = Mapping[str, tuple[str, ...]]  # by field: patterns for a whole heading, the surest first

FIELDS = {
    "subject": N_("Subject"),
    "kind": N_("Kind of lesson"),
    "group": N_("Group"),
    "subgroup": N_("Subgroup"),
    "students": N_("Students"),
    "teacher": N_("Teacher"),
    "hours": N_("Hours in the term"),
    "weeks": N_("Weeks"),
    "per_week": N_("Pairs a week"),
    "frequency": N_("Frequency"),
    "stream": N_("Stream"),
    "rooms": N_("Rooms"),
    "wishes": N_("Wishes"),
    "term": N_("Term"),
}

_COUNT = r"(?:(?:кол во|количество|кол|число|number of|no of) )?"
LOAD: Names = {
    "subject": (
        r"дисциплин[аы]|предмет|subject|discipline",
        r"(?:(?:наименование|название|учебная) (?:учебной )?)?(?:дисциплин|предмет)\w*(?: .*)?"
        r"|(?:subject|course|module) (?:name|title)",
        r"course|module|наименование",
    ),
    "kind": (
        r"(?:вид|тип|форма)ы? (?:учебн\w+ )?(?:занят\w+|работ\w*|нагрузки)|kind(?: of lesson)?"
        r"|(?:lesson|class|activity|session) (?:type|kind)|type of (?:lesson|class)",
        r"вид|тип|type|activity",
    ),
    "group": (
        r"групп[аы]|groups?",
        r"(?:учебн\w+|академическ\w+|шифр|номер|название|наименование|код|индекс) групп\w?"
        r"|гр|student groups?|group (?:name|code)",
        r"class|cohort|класс",
    ),
    "subgroup": (r"(?:номер )?подгрупп[аы]|п гр?|подгр|sub ?groups?",),
    "students": (
        rf"{_COUNT}(?:студ\w*|обучающихся|человек|чел|students)(?: чел| в группе)?"
        r"|контингент(?: .*)?|численность(?: .*)?|head ?count|(?:group |class )?size|enrol+ment",
    ),
    "teacher": (
        r"преподавател[ьи]|teachers?|(?:фио|ф и о|фамилия) (?:и о )?преп\w*|teacher name",
        r"преподаватель .*|преп|фио|ф и о|педагог|учитель|lecturers?|instructors?|tutor|staff",
    ),
    "per_week": (
        rf"{_COUNT}(?:пар\w?|занятий|час\w*|ч) (?:в )?нед\w*|в неделю|недельная нагрузка"
        r"|(?:(?:pairs|lessons|periods|classes|hours) )?(?:per|a) week|weekly hours",
    ),
    "hours": (
        rf"{_COUNT}(?:час(?:ов|ы)?|hours|hrs)(?: (?:в|за) семестр\w?| (?:in the|per|a) term)?"
        r"|term hours",
        rf"{_COUNT}час(?:ов|ы) (?!.*нед).*|(?:всего|объем|аудиторных|аудиторные|ауд) час\w*"
        r"|(?:total|contact) hours|нагрузка(?: ч\w*)?",
    ),
    "weeks": (rf"{_COUNT}(?:учебн\w+ |номера )?(?:недел[ьи]|нед|weeks)(?: в семестре)?",),
    "frequency": (r"режим(?: занятий)?|периодичность(?: .*)?|частота|frequency|recurrence",),
    "stream": (r"(?:номер |n )?потока?|stream(?: number| no)?",),
    "rooms": (
        r"аудитори[яи]|rooms?",
        r"(?:рекоменд\w+ |желаем\w+ |номер )?(?:аудитори[яи]|ауд|кабинет\w?|помещение)"
        r"(?: (?!час).*)?|(?:preferred |class ?)rooms?|venue",
    ),
    "wishes": (r"пожелани[яе](?: .*)?|wish(?:es)?|preferences?", r"примечани[яе]|notes?|comments?"),
    "term": (r"семестр|сем|полугодие|term|semester|осень(?: 1)? весна(?: 2)?",),
}
ROOMS: Names = {
    "room": (LOAD["rooms"][0], LOAD["rooms"][1] + "|название|номер|name"),
    "building": (r"корпус|здание|building",),
    "seats": (rf"{_COUNT}(?:посадочных )?(?:места?|seats)|вместимость|capacity",),
    "features": (r"оборудование|оснащение|features|equipment",),
    "kind": (r"(?:тип|вид)(?: аудитории)?|(?:room )?(?:type|kind)",),
}
AVAILABILITY: Names = {
    "who": (r"кто|who",),
    "teachers": LOAD["teacher"],
    "groups": LOAD["group"],
    "rooms": LOAD["rooms"],
    "days": (r"(?:день|дни)(?: недели)?|days?",),
    "periods": (r"пар[аы]|pairs?|periods?",),
    "weeks": LOAD["weeks"],
    "status": (r"статус|доступность|status|availability",),
}
BELLS: Names = {
    "period": (r"(?:номер )?пар[аы]|pair|period",),
    "start": (r"(?:время )?начал[оа]|starts?(?: time)?|from",),
    "end": (r"конец|(?:время )?окончани[ея]|ends?(?: time)?|to",),
    "time": (r"время|time",),
}

_TAUGHT = re.compile(
    r"(?:час\w* )?(лек(?:ц\w*)?|лк|пр(?:акт|актики?|актика|актическ\w+)?|пз|лаб(?:ор\w*)?|лр|лб"
    r"|семинар\w*|lec(?:tures?)?|practi\w+|labs?|laborator\w+|seminars?|tutorials?)"
    r"(?: (?:зан\w*|раб\w*|час\w*|ч|hours|h|work))*"
)
_NOT_TAUGHT = re.compile(
    r"экз(?:амены?)?|(?:диф\w* )?зач(?:еты?)?(?: с оценкой)?|конс(?:ультаци[яи])?|срс|гэк|гак|вкр"
    r"|курсов\w+ (?:работ|проект)\w*|руководство.*|рецензирование.*|самостоятельная работа"
    r"|exams?|examinations?|consultations?|supervision|self study"
)


@lru_cache(maxsize=4096)
def words(heading: str) -> str:
    """A heading without case, punctuation, or Latin letters astray in Russian words."""
    found = re.findall(r"[^\W_]+", plain(re.sub(r"(?<![Кк]ол)-\n", "", heading[:200])))
    return " ".join(word if word.isascii() else as_cyrillic(word) for word in found)


def recognise(heading: str, names: Names) -> tuple[str, int] | None:
    """The field that a heading names, and how far down its patterns."""
    found = _matcher(tuple(names.items())).fullmatch(words(heading))
    field, _joint, rank = (found.lastgroup or "" if found else "").rpartition("_")
    return (field, int(rank)) if field else None


@cache
def _matcher(names: tuple[tuple[str, tuple[str, ...]], ...]) -> re.Pattern[str]:
    return re.compile(
        "|".join(
            f"(?P<{field}_{rank}>{pattern})"
            for field, patterns in names
            for rank, pattern in enumerate(patterns)
        )
    )


def is_lecture(kind: str) -> bool:
    return re.search(r"\b(?:лек|лк|lec)", words(kind)) is not None


def is_taught_kind(heading: str) -> bool:
    return _TAUGHT.fullmatch(words(heading)) is not None


def is_untaught_kind(kind: str) -> bool:
    """Work that is counted in a load but has no place in a weekly timetable."""
    return _NOT_TAUGHT.fullmatch(words(kind)) is not None


def parse_mapping(text: str) -> dict[str, str]:
    """`group=Г,hours=Ч`. A heading may hold commas. Raises ValueError with a message."""
    mapping: dict[str, str] = {}
    for entry in filter(str.strip, re.split(r",(?=[^,=]*=)", text)):
        field, equals, heading = (part.strip() for part in entry.partition("="))
        if not equals or field.lower() not in FIELDS:
            cause = _("“{entry}” is not FIELD=HEADER. The fields are: {fields}.")
            raise ValueError(cause.format(entry=entry, fields=", ".join(FIELDS)))
        if field.lower() in mapping:
            raise ValueError(_("The field {field} is given twice.").format(field=field))
        mapping[field.lower()] = heading
    return mapping
