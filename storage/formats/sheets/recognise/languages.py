"""The plainest headings of a load in some more languages, written without accents.

They are Spanish, Portuguese, French, Italian, German, Polish, Romanian, Turkish, Uzbek, Indonesian,
Vietnamese, Chinese, Arabic, Persian and Hebrew.
"""

HOURS = r"horas?|horaria|heures?|ore|stunden|godzin\w?|saati?|soat|jam|jp|tiet|שעות|(?:ال)?ساعات"
WEEKLY = (
    r"semana(?:l|les|is)?|semaine|hebdo\w*|settiman\w+|woche|tygodni\w+|saptaman\w+|haftalik|minggu"
    r"|tuan|שבועיות|周[学课]时"
)

NOUNS = {
    "subject": (
        r"asignaturas?|materias?|disciplinas?|matieres?|fach|przedmiotu?|ders(?:in|ler)?|fan"
        r"|mata ?(?:kuliah|pelajaran)|matkul|mapel|mk|mon(?: hoc)?|hoc phan|insegnamento"
        r"|veranstaltung|componente curricular|unidade curricular|课程(?:名称?)?|科目(?:名称?)?"
        r"|(?:اسم )?(?:ال)?(?:مادة|مقرر)|(?:نام )?درس|(?:שם )?ה?קורס"
    ),
    "kind": (
        r"tipo de (?:clase|aula|actividad)|rodzaj zajec|forma zajec"
        r"|学时类型|授课类型|סוג(?: שיעור)?"
    ),
    "group": (
        r"grupos?|turmas?|groupes?|gruppe|klas[sa]e?|grupa|sinif|guruh|(?:no )?kelas|rombel"
        r"|lop|classe|paralelo|seccion|(?:上课|授课|行政)?班级(?:名称)?|教学班组成|(?:ال)?(?:شعبة|مجموعة)|گروه|קבוצה"
    ),
    "teacher": (
        r"profesor(?:es)?|professor(?:es)?|docent(?:es?|i)|enseignants?|formateur|dozent|lehrer"
        r"|prowadzacy|nauczyciel|ogretim (?:uyesi|elemani)|ogretmen|o qituvchi|cadru didactic"
        r"|(?:dosen |guru )?pengampu|dosen|guru|giang vien|giao vien"
        r"|(?:任课|授课|上课)?(?:教师|老师)(?:姓名)?"
        r"|(?:اسم )?(?:ال)?(?:أستاذ|مدرس|محاضر)|(?:نام )?استاد|(?:שם )?ה?מרצה"
    ),
    "students": (
        r"alumnos|alunos|effectif|kontenjan|(?:jumlah )?mahasiswa|(?:jml|jumlah) peserta|si so"
        r"|vagas?|cupo|\w{0,3}人数|عدد الطلاب"
    ),
    "hours": rf"(?:carga |liczba |jumlah |so |ders |عدد )?(?:{HOURS})|שע|(?:排课)?[学课]时",
    "per_week": (
        rf"(?:carga )?(?:{HOURS}|aulas) (?:por |par |per |x |a la )?(?:{WEEKLY})|sws"
        r"|haftalik (?:ders )?saati?|周[学课]时"
    ),
    "weeks": r"semanas|(?:开课|上课)?周次(?:学时)?|起止周",
    "credits": r"creditos?|kredi|sks|(?:so )?(?:tin chi|tc)|cfu|(?:课程)?学分|(?:تعداد )?واحد",
    "term": r"semestre?|semestrul?|cuatrimestre|periodo|donem|yariyil|hoc ky|smt|学期|ترم|סמסטר",
    "year": r"ano|annee|anno|rok|angkatan|tingkat|seviye|niveau|nivel|年级|(?:ال)?مستوى",
    "programme": r"curso|carrera|filiere|kierunek|bolum|prodi|program studi|jurusan|nganh|专业",
    "rooms": r"sala|salle|raum|derslik|ruang(?:an)?|phong|(?:指定)?教室",
    "code": (
        r"codigo|kode(?: mk| mata ?kuliah| matkul)?|ders kodu|ma (?:hp|mh|mon|hoc phan|mon hoc)"
        r"|课程(?:编号|代码|号)|מס קורס"
    ),
}
_NAME_OF = r"(?:(?:nombre|nome|nom|nama|nazwa|ten) (?:d[eaou]l? )?(?:la )?)?"


def added(field: str, patterns: tuple[str, ...]) -> tuple[str, ...]:
    """A field's own patterns, with these among the likely ones."""
    if field not in NOUNS:
        return patterns
    foreign = rf"{_NAME_OF}(?:{NOUNS[field]})(?: adi| nomi)?"
    return patterns[0], "|".join((*patterns[1:2], foreign)), *patterns[2:]
