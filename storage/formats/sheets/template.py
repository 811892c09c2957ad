"""The template workbook: a small load that shows every sheet and column, and imports as it is."""

import io
import os
from collections.abc import Sequence
from pathlib import Path

import xlsxwriter

from solver.text.language import _
from storage.files import replace_file, unwritable

# Not in the catalogue: these are the very words that the reader knows, and must stay so.

_SHEETS = {
    "en": {
        "Load": """
            Subject|Kind|Group|Subgroup|Students|Teacher|Hours|Weeks|Frequency|Stream|Rooms|Wishes
            Algebra|Lecture|M-11||24|Teacher 1|32|16||1|with a projector|not the first pair
            Algebra|Lecture|M-12||22|Teacher 1|32|16||1|with a projector|
            Algebra|Practice|M-11||24|Teacher 2|48|16|||201, 202|
            Algebra|Practice|M-12||22|Teacher 2|48|16|||201, 202|preferably not on Saturday
            Optics|Lab|M-11|1|12|Teacher 3|32|16|double, fortnightly||305|
            Optics|Lab|M-11|2|12|vacant|32|16|double, fortnightly||305|
            Logic|Seminar|M-12||22|Teacher 3|8|1,5,9,13|||Main|
            Ethics|Lecture|M-12||22|Teacher 1|16|16|||Zoom|
        """,
        "Rooms": """
            Room|Building|Campus|Seats|Kind|Equipment|At once
            101|Main|Centre|60||projector|
            201|Main|Centre|30|||
            202|Main|Centre|30|computer room|projector|
            305|Annexe|North|14|lab||
            Gym|Annexe|North|90|gym||3
        """,
        "Availability": """
            Who|Days|Pairs|Status
            Teacher 1|Mon, Sat||unavailable
            Teacher 2||5-6|disliked
            M-11|Mon-Fri|1-4|preferred
            305|Wed|1-2|unavailable
        """,
        "Travel": """
            From|To|Minutes
            Main|Annexe|10
        """,
        "Bells": "Pair|Start|End|Days",
    },
    "ru": {
        "Нагрузка": """
            Дисциплина|Вид занятий|Группа|Подгруппа|Кол-во студентов|Преподаватель|Часов|Недель|\
Режим занятий|Поток|Аудитория|Пожелания
            Алгебра|Лек|М-11||24|Преподаватель 1|32|16||1|с проектором|кроме 1-й пары
            Алгебра|Лек|М-12||22|Преподаватель 1|32|16||1|с проектором|
            Алгебра|Пр|М-11||24|Преподаватель 2|48|16|||201, 202|
            Алгебра|Пр|М-12||22|Преподаватель 2|48|16|||201, 202|желательно не в субботу
            Оптика|Лаб|М-11|1|12|Преподаватель 3|32|16|2 п ч/н||305|
            Оптика|Лаб|М-11|2|12|вакансия|32|16|2 п ч/н||305|
            Логика|Семинар|М-12||22|Преподаватель 3|8|1,5,9,13|||Главный|
            Этика|Лек|М-12||22|Преподаватель 1|16|16|||Zoom|
        """,
        "Аудитории": """
            Аудитория|Корпус|Площадка|Мест|Тип|Оборудование|Групп одновременно
            101|Главный|Центр|60||проектор|
            201|Главный|Центр|30|||
            202|Главный|Центр|30|компьютерный класс|проектор|
            305|Второй|Север|14|лаборатория||
            Спортзал|Второй|Север|90|спортзал||3
        """,
        "Занятость": """
            Кто|Дни|Пары|Статус
            Преподаватель 1|пн, сб||нельзя
            Преподаватель 2||5-6|нежелательно
            М-11|пн-пт|1-4|желательно
            305|ср|1-2|нельзя
        """,
        "Переходы": """
            Откуда|Куда|Минут
            Главный|Второй|10
        """,
        "Звонки": "Пара|Начало|Конец|Дни",
    },
}
_BELLS = """
    1|8:30|10:00|
    2|10:10|11:40|
    3|12:20|13:50|
    4|14:00|15:30|
    5|15:40|17:10|
    6|17:20|18:50|
"""


def write_template(path: Path, language: str) -> None:
    """In Russian for "ru", and otherwise in English. It never replaces a file."""
    if path.suffix.lower() != ".xlsx":
        raise unwritable(path, _("The template is a workbook, so its name ends in .xlsx."))
    if os.path.lexists(path):
        raise unwritable(path, _("It already exists."))
    replace_file(path, _workbook(language))


def _workbook(language: str) -> bytes:
    *sheets, (bells, header) = _SHEETS.get(language, _SHEETS["en"]).items()
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        # As text, so that a spreadsheet makes no date of 10-16 and no fraction of 201,202.
        text = book.add_format({"num_format": "@"})
        heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        for (name, table), hint in zip([*sheets, (bells, header + _BELLS)], _hints(), strict=True):
            rows = [line.strip().split("|") for line in table.strip().splitlines()]
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for column, cells in enumerate(zip(*rows, strict=True)):
                sheet.set_column(column, column, max(map(len, cells)) + 3, text)
                sheet.write_column(1, column, cells[1:], text)
                sheet.write_string(0, column, cells[0], heading)
            sheet.write_comment(0, 0, hint, {"x_scale": 3, "y_scale": 2})
            sheet.ignore_errors({"number_stored_as_text": "A1:Z100000"})
    return output.getvalue()


def _hints() -> Sequence[str]:
    return (
        _(
            "One row for each subject, kind and group. A pair is 2 hours. Weeks is a count or a "
            "list. Rows with one stream number are the same lessons. Replace the examples."
        ),
        _("Optional. Without this sheet, only the rooms that the load names are booked."),
        _(
            "Optional. Name a teacher, a group or a room. No day means every day, and no pair "
            "the whole day. The status is unavailable, disliked, preferred or only."
        ),
        _("Optional. The minutes that it takes to get from one building to another."),
        _(
            "Optional. One row for each pair of the day. If a day has other bells, add its rows "
            "below and name it in the last column."
        ),
    )
