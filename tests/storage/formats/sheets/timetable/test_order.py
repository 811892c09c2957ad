"""The cells that are certain show the order of fields, which settles the others."""

import pytest

from tests.storage.formats.sheets.timetable.sheets import grid_of, imported

SUBJECTS = "Химия", "Оптика", "Логика", "Этика", "Физика"


def last_of(form, cell):
    cells = (form.format(subject=one, room=f"10{n}") for n, one in enumerate(SUBJECTS))
    found = imported(grid_of(*cells, cell))
    assert found.is_settled and len(found.problem.lessons) == len(SUBJECTS) + 1
    lesson = found.problem.lessons[len(SUBJECTS) + 1]
    teachers = "+".join(found.problem.teachers[one].name for one in lesson.teachers)
    room = found.problem.rooms.get(found.timetable[lesson.id].room)
    return "|".join((lesson.subject, lesson.kind, teachers, room.name if room else ""))


@pytest.mark.parametrize(
    ("form", "cell", "right"),
    [
        ("{subject}~Лунёв А.Б.~{room}", "Музыка~Цой..~101", "Музыка||Цой|101"),
        ("{subject}~Лунёв А.Б.~{room}", "Музыка~для всех~101", "Музыка для всех|||101"),
        ("{subject} (пр) Лунёв А.Б. {room}", "Музыка (пр) Ли Д. 101", "Музыка|пр|Ли Д.|101"),
        ("{subject} Лунёв А.Б.", "Химия Борисова", "Химия||Борисова|"),
        ("{subject} Лунёв А.Б.", "Химия Земли", "Химия Земли|||"),
        ("{subject} Л {room} Лунёв А.Б.", "Химия оЛ 101 Жук В.Г.", "Химия|оЛ|Жук В.Г.|101"),
        (
            "{subject} ЛР {room} Лунёв А.Б.",
            "Пение ЛР Новый цех Жук В.Г.",
            "Пение|ЛР|Жук В.Г.|Новый цех",
        ),
        ("{subject} {room}", "Музыка XX 117", "Музыка XX|||117"),
        ("{subject} (л)~Лунёв А.Б.", "Тестирование ПЗ~Жук В.Г.", "Тестирование ПЗ||Жук В.Г.|"),
        ("{subject} ПЗ~Лунёв А.Б.", "Тестирование ПЗ~Жук В.Г.", "Тестирование|ПЗ|Жук В.Г.|"),
        (
            "{subject}~Лунёв А.Б.~пр./УЛК{room}",
            "Химия~Жук В.Г.~пр./УЛК412",
            "Химия|пр.|Жук В.Г.|УЛК412",
        ),
        (
            "{subject}~Лунёв А.Б.~{room}",
            "Химия~Жук В.Г.~Ангар 334",
            "Химия||Жук В.Г.|Ангар 334",
        ),
        (
            "{subject}~Лунёв А.Б.~Новый корпус-Аудитория {room}",
            "Химия~Жук В.Г.~Старый корпус-Аудитория 7",
            "Химия||Жук В.Г.|Старый корпус 7",
        ),
        (
            "{subject}~Лунёв А.Б.",
            "МДК 02.01 (СН 24-01)~Жук В.Г.",
            "МДК 02.01 (СН 24-01)||Жук В.Г.|",
        ),
        ("{subject} Лунёв А.Б.", "Новые технологииЖук В.Г.", "Новые технологии||Жук В.Г.|"),
        ("{subject}-C-P{room}- Popa_I", "Alg-S-PII2- Ene-Radu_N", "Alg|S|Ene-Radu N|PII2"),
        ("{subject}~Лунёв А.Б.~{room}", "Химия~Жук В.Г.~24.09 ауд. 402", "Химия||Жук В.Г.|402"),
        (
            "{subject}~Лунёв А.Б.",
            "Химия~Консультация к КР~Жук В.Г.",
            "Химия|Консультация к КР|Жук В.Г.|",
        ),
        ("{subject} (лек) {room}", "Химия( зачет с оценкой) 101", "Химия|зачет с оценкой||101"),
        ("{subject}/AD/{room}", "SE/KMY/408", "SE||KMY|408"),
        ("{subject} (Л 1-8н) {room}", "Химия (ПЗ 3-13) 101", "Химия|ПЗ||101"),
        ("{subject} (лек) {room}", "Числ. методы (лек) 101", "Числ. методы|лек||101"),
    ],
)
def test_a_doubtful_cell_is_read_like_the_others(form, cell, right):
    assert last_of(form, cell) == right
