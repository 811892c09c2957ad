"""What sort of teaching a kind of lesson names, in the languages that loads are read in."""

import re
from enum import StrEnum
from functools import lru_cache

from solver.model.lessons import Lesson


class Teaching(StrEnum):
    LECTURE = "lecture"
    PRACTICE = "practice"  # seminars and tutorials too
    LAB = "lab"
    OTHER = "other"  # a lesson of some other sort
    EXAM = "exam"  # credits too
    SUPERVISION = "supervision"  # work that a load counts but a timetable does not hold

    @property
    def is_lesson(self) -> bool:
        return self not in (Teaching.EXAM, Teaching.SUPERVISION)


_PLACEMENT = (
    r"учебн\w*|уч|производств\w*|произв|пр|преддипл\w*|педагогич\w*|пед|прочая|другая|научн\w*"
    r"|ознакомит\w*|технологич\w*|навчальн\w*|виробнич\w*|переддипл\w*|оқу|өндірістік"
    r"|педагогикалық|диплом алды\w*|industrial|field"
)
# Each is matched against the whole kind, and the first that fits wins.
_WORDS = {
    Teaching.SUPERVISION: (
        rf"(?:{_PLACEMENT}) ?практик\w*.*|практик\w* (?:{_PLACEMENT}).*|учпр|прпр"
        r"|конс(?:ульт\w*)?(?: .*)?|.*консультац\w+|срсп?|ср|кср|гэк|гак|гиа|дек|мак|вкр|нирс?"
        r"|кп|кр|ргр|курс(?:ов\w+)? ?(?:р|п|работ|проект|робот|жұмыс)\w*.*|курсов\w+|курстық.*"
        r"|(?:научное )?руководство.*|керівництво.*|.*жетекші\w*|реценз\w*.*|защита .*|реферат\w*"
        r"|эссе|(?:самостоятельн|самостійн|индивидуальн|контрольн|расчетно)\w*.*|контр|дип(?:лом.*)?"
        r"|аспир\w*|маг|о?с?ө?ож|о?сөж.*|.*бақылау|шолу.*"
        r"|икр|крп|катт?|иная контактн.*|.*период аттестации|проверка .*|перевірка .*|нормоконтроль"
        r"|(?:модульн|рубежн|рейтинг|текущ|поточн)\w* ?(?:рейтинг\w* )?контрол\w*|консультації .*"
        r"|consultations?|.*supervision|self study|thesis|dissertation|internship|office hours"
    ),
    Teaching.EXAM: (
        r"эк|экз(?:амен\w*)?|(?:диф\w* ?)?(?:зач(?:ет\w*)?|зч)(?: ?с? ?оц\w*)?|зао"
        r"|(?:сем )?екз(?:амен\w*)?"
        r"|іспит\w*|(?:диф\w* )?залік\w*|емтихан\w*|сынақ\w*|(?:final )?exam(?:ination)?s?"
    ),
    Teaching.LECTURE: (
        r"л|лк|лек(?:ц\w*)?|дәріс\w*|l|lect?(?:ures?|ions?)?|theory|теори[яи]|теоретич\w*"
        r"|te[oó]r[ií](?:k|c?as?)?|vorlesung|wyk[łl]ady?|ma ruza|lý thuyết|理论|הרצאה|نظري"
        r"|cours magistral"
    ),
    Teaching.LAB: (
        r"лаб(?:ор\w*)?|лр|лб|лз|лпз|зертх?(?:ана\w*)?|labs?|laborat[oóu]\w+|praktikum|thực hành"
        r"|travaux pratiques|thí nghiệm|实验|מעבדה|عملي"
    ),
    Teaching.PRACTICE: (
        r"п|пз|пр|прак(?:т|тик[аи]?|тич\w*|тикалық|тикум\w*)?|сем|с[еі]м[иі]н(?:ар\w*)?"
        r"|тәжірибелік|p|t|pra|prac|practi\w+|seminars?|tut(?:orials?)?|exercises?|recitations?"
        r"|pr[aá]c?ticas?|übung|[ćc]wiczenia|audytoryjne|uygulama|amaliy|praktek|bài tập"
        r"|travaux dirigés|实践|תרגיל"
    ),
    Teaching.OTHER: r"урок\w*|заняти[ея]|тренинг\w*|коллоквиум\w*|workshops?|studio|class|lesson",
}
_ASTRAY = str.maketrans("aceiopxy", "асеіорху")  # Latin letters in Cyrillic words
_FILLER = (
    r"\b(?:зан\w*|работ[аы]?|робот[аи]?|раб|час\w*|ч|год(?:ин\w*)?|сабақ\w*|сағат\w*|кол во|всего"
    r"|чит|читан\w+|чтение|пров|провед\w*|прием|приймання|horas?|saati?"
    r"|hours?|hrs?|h|work|classes|sessions?|no of|number of)\b"
)


@lru_cache(maxsize=4096)
def teaching(kind: str) -> Teaching | None:
    """None for a kind that is not known."""
    if not kind:  # the patterns are slow to compile
        return None
    found = re.findall(r"[^\W\d_]+", kind[:200].casefold().replace("ё", "е"))
    text = " ".join(one.translate(_ASTRAY) if re.search("[а-я]", one) else one for one in found)
    bare = " ".join(re.sub(_FILLER, " ", text).split())
    # A narrow column makes people break words: "Прак тичес ких занятий".
    for form in (text, bare, bare.replace(" ", "")):
        for sort, words in _WORDS.items():
            if re.fullmatch(words, form):
                return sort
    # "Практические (семинарские) занятия" names one sort twice.
    sorts = {teaching(word) for word in bare.split()} if 1 < len(bare.split()) <= 3 else {None}
    return sorts.pop() if len(sorts) == 1 else None


def is_taught_as(lesson: Lesson, sort: Teaching) -> bool:
    """By its kind, or by its tags if the kind does not tell."""
    if own := teaching(lesson.kind):
        return own is sort
    return any(teaching(tag) is sort for tag in lesson.tags)
