"""The headings of timetables that are known. Days and times are known by their cells as well."""

import re
import unicodedata
from functools import lru_cache

from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.text import words
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.recognise import headings
from storage.formats.sheets.recognise.headings import Claim

_OF = r"(?:(?:class|course|meeting|mtg|lesson|lecture|session|event|slot) )?"
_NAMED = r"(?: ?(?:names?|no|number|id|code|s|\d))?"
# By field: patterns for a whole heading without its accents. The first is sure, the second likely.
_NAMES = {
    "first_date": (rf"{_OF}(?:(?:start|begin|from|first) ?date|date (?:from|start))|дата начала",),
    "last_date": (rf"{_OF}(?:(?:end|to|last) ?date|date (?:to|end))|дата окончания",),
    "first_week": (r"(?:start|begin|from|first) ?week|week from|с недели|(?:开始|起始)周数?",),
    "last_week": (r"(?:end|to|last) ?week|week to|по неделю|(?:结束|终止)周数?",),
    "frequency": (r"every|(?:week )?interval|cach tuan",),
    "duration": (
        rf"{_OF}duration(?: .*)?|duracion|duracao|duree|dauer|durasi|sure|длительность|тривалість"
        r"|продолжительность",
    ),
    "date": (rf"{_OF}dates?|дат[аы](?: .*)?|число|fecha|data|datum|tanggal|tarih|ngay|日期",),
    "day": (
        rf"{_OF}(?:week ?)?days?(?: of (?:the )?week| s| name| pattern)?|день(?: недели| тижня)?"
        r"|дни(?: недели)?|дні(?: тижня)?|(?:class|meeting) pattern|күн\w*|dias?(?: de la semana"
        r"| da semana)?|jours?|(?:wochen)?tag"
        r"|giorno|dzien(?: tygodnia)?|den|hari|gun|thu|kun|星期|曜日|요일",
    ),
    "start": (
        rf"{_OF}(?:start|begin|from)s?(?: ?(?:time|hour|at))?|time (?:from|start|in)"
        rf"|(?:время )?нач\w*"
        r"(?: .*)?|початок|(?:(?:hora|hr) (?:de )?)?(?:inicio|ini)|(?:heure (?:de )?)?debut|beginn"
        r"|von|od"
        r"|(?:jam |waktu )?mulai|baslangic(?: saati)?|с|开始(?:时间|节[数次]?)",
    ),
    "end": (
        rf"{_OF}(?:end|finish|to|stop)s?(?: ?(?:time|hour|at))?|time (?:to|end|out)|конец"
        r"|(?:время )?оконч\w*(?: .*)?|кінець|(?:(?:hora|hr) (?:de )?)?(?:fin|fim|final|termino)"
        r"|ende|bis|do"
        r"|heure (?:de )?fin|(?:jam |waktu )?selesai|bitis(?: saati)?|по|до|结束(?:时间|节[数次]?)",
    ),
    "time": (
        rf"{_OF}(?:times?|timings?|time ?slots?)|время(?: .*)?|часы?|уақыт\w*|hora"
        rf"|horarios?|heures?"
        r"|horaires?|(?:uhr)?zeit|ora|orario|godzin[ay]|jam|waktu|pukul|saat|gio|时间|시간",
    ),
    "period": (
        r"(?:(?:номер|no?) )?(?:пар[аыи]|урока?)|(?:номер|no?) ?заняти[яй]|pairs?|slot"
        r"|periods?(?: no| number| id)?|tiet(?: bd| bat dau| hoc)?|sesi|节次|時限|교시|stunde|para",
    ),
    "length": (r"кол(?: во|ичество)? пар|(?:number|no) of (?:periods|pairs|slots)|length|so tiet",),
    "weeks": (
        r"(?:номера? |тип |четность )?(?:недел[яьи]|нед|тижні|тиждень)|четность|сроки"
        r"|период(?:ичность)?"
        r"|(?:teaching )?weeks?(?: type| no| number| pattern| s)?|parity|semanas?|semaines?|wochen?"
        r"|tuan|周次",
    ),
    "subject": (
        r"(?:course|subject|module|class|unit|paper) ?(?:name|title)|(?:long |short )?title"
        r"|(?:nombre (?:de (?:la )?)?)?(?:asignatura|materia)|nombre (?:del? )?curso"
        r"|(?:nome (?:da )?)?disciplina"
        r"|matiere|intitule|fach|veranstaltung|insegnamento|(?:nazwa )?przedmiotu?|predmet"
        r"|(?:nama )?(?:mata ?kuliah|matkul|mk)|mata pelajaran|ders(?:in)? adi"
        r"|ten (?:mon hoc|hoc phan|hp)"
        r"|课程(?:名称?)?|科目名?|занятие|заняття",
        r"courses?|module|cours|curso|ders|mon hoc|hoc phan|lesson|lecture|activity(?: name)?|event"
        r"|summary|название|description",
    ),
    "code": (
        r"(?:course|subject|module|class|unit) ?(?:code|id|no|number|num)|catalog(?:ue)?(?: \w+)?"
        r"|code|codigo|sigla|kode(?: mk| mata ?kuliah)?|ders(?:in)? kodu",
    ),
    "kind": (
        r"вид(?: зан\w*)?|тип(?: зан\w*)?|(?:class|lesson|activity|session|meeting|schedule) type"
        r"|component|tipo?|typ|art|rodzaj|forma(?: zajec)?|jenis",
    ),
    "teacher": (
        rf"(?:primary |course |name of (?:the )?)?(?:teacher|instructor|lecturer|professor|tutor"
        rf"|staff|faculty){_NAMED}|(?:nombre (?:del )?)?(?:profesor|docente)(?:es|s| a)?"
        rf"|enseignants?"
        r"|professeur|prof|intervenants?|dozent\w*|prowadzacy|(?:nama |kode )?(?:dosen"
        r"|guru)(?: pengampu)?"
        r"|pengajar|ogretim (?:uyesi|elemani)|giang vien|(?:任课)?教师|担当教員",
    ),
    "rooms": (
        rf"(?:class ?|lecture )?(?:room|venue|location|hall){_NAMED}|(?:no? )?ауд\w*|каб\w*"
        r"|место(?: проведения)?|aulas?|salas?|salon|salle|raum|ucionica|local|ruang(?:an)?|derslik"
        r"|phong(?: hoc)?|教室|(?:上课)?地点",
    ),
    "subgroup": (r"п гр?|п[оі]дгр\w*|sub ?groups?",),
    "group": (
        r"гр|групп?[аыи]|класс|groups?|grupo|grupa|grupe|groupe|gruppe|turma|kelas|lop|sinif|班级"
        r"|student ?(?:groups?|sets?)|students sets",
    ),
    "section": (
        r"(?:class )?(?:sec|sect|section)(?: no| number| id| name)?|secc(?:ion)?|sube|paralelo"
        r"|ma lop|gpo|comision",
        r"crn|nrc|class (?:nbr|id)",
    ),
    "programme": (r"programa|carrera|prodi|program studi",),
    "year": (r"academic ?year",),
    "building": (r"building|bldg|корпус|здание",),
    "note": (r"ссылка|link|примечани\w|notes?|comments?|remarks?",),
}
_FORMS = [
    (Claim(field, rank), re.compile(pattern))
    for field, patterns in _NAMES.items()
    for rank, pattern in enumerate(patterns)
]
# Of a load's headings, those that mean the same in a timetable.
_SHARED = ("subject", "kind", "group", "subgroup", "teacher", "rooms", "weeks", "students")
_SHARED += ("programme", "year", "term", "code")  # type: ignore[assignment]
STOCK_NAME = re.compile(
    r"(?i)(?:(?:work|td)?sheet|лист|аркуш|table|hoja|feuil|tabelle|page|planilha|sayfa)? ?\d*"
)
_WISHED = re.compile(r"prefer|avail|wish|desired|желат|пожел|доступ")


@lru_cache(maxsize=8192)
def claim(heading: str) -> Claim | None:
    said = words(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading[:120]))
    is_a_code = is_code(heading) and re.search("[А-Я]{2}", heading)
    if not said or is_a_code or _WISHED.search(said):
        return None
    bare = said if re.search("[а-я가-힣]", said) else _unaccented(said)
    if own := next((found for found, form in _FORMS if form.fullmatch(bare)), None):
        return own
    found = headings.claim(heading, Content.LOAD)
    return found if found and found.field in _SHARED else None


def field_of(heading: str) -> str:
    return found.field if (found := claim(heading)) else ""


def is_a_wish(heading: str) -> bool:
    return _WISHED.search(words(heading)) is not None


def _unaccented(text: str) -> str:
    apart = unicodedata.normalize("NFKD", text.replace("ı", "i").replace("ł", "l"))
    return "".join(letter for letter in apart if not unicodedata.combining(letter))
