"""Lists in any language: what their columns hold says more than their headings."""

import pytest

from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.cells.day_codes import coded_days, day_codes
from storage.formats.sheets.cells.meetings import meetings, notation_of
from storage.formats.sheets.files.opening import open_sheets
from storage.formats.sheets.recipe import Content
from tests.storage.formats.sheets.books import as_csv, doubts
from tests.storage.formats.sheets.timetable.sheets import imported, lines, sheet_of

NAMES = "Maps", "Soil", "Rivers"
LISTS = {
    "headings that nobody knows": (
        """
        Kodi|Lënda|Dita|Prej|Deri|Mësuesi|Salla
        HA101|Hartografi e përgjithshme|E hënë|8:00|9:30|Ana Guri|A-101
        HA101|Hartografi e përgjithshme|E martë|10:00|11:30|Ana Guri|A-102
        TO202|Shkenca e tokës 2|E hënë|10:00|11:30|Besim Lumi|A-101
        """,
        "Mon 1|Hartografi e përgjithshme||Ana Guri|A-101;"
        " Mon 2|Shkenca e tokës 2||Besim Lumi|A-101;"
        " Tue 2|Hartografi e përgjithshme||Ana Guri|A-102",
    ),
    "no header, and a line for each meeting": (
        """
        FÍSICA I|LU 08-10~MI 10-12|R1-450~R1-460|J. RIOS
        |VI 08-10|J3-182|A. SOTO
        QUÍMICA II|MA 10-12|R1-450|J. RIOS
        """,
        "Fri 1|FÍSICA I||A. SOTO|J3-182; Mon 1|FÍSICA I||J. RIOS|R1-450;"
        " Tue 2|QUÍMICA II||J. RIOS|R1-450; Wed 2|FÍSICA I||J. RIOS|R1-460",
    ),
    "no header, days of one letter, and times of four digits": (
        """
        M|MAP101|L17|1000|1100
        T|MAP101|L17|1100|1200
        Th|SOL202|L12|1000|1100
        W|SOL202|L12|1400|1500
        F|MAP101|L17|1000|1100
        """,
        "Fri 1|MAP101|||L17; Mon 1|MAP101|||L17; Thu 1|SOL202|||L12;"
        " Tue 2|MAP101|||L17; Wed 3|SOL202|||L12",
    ),
    "a second set of columns": (
        """
        Course|Faculty|Time|Day|Room|LabFaculty|LabTimeDay|LabRoom
        MAP101|ANR|08:00-09:20|MON,WED|U703|BOL|11:00-12:20/TUE|U604
        MAP102|BOL|11:00-12:20|THU|U703|||
        """,
        "Mon 1|MAP101||ANR|U703; Thu 2|MAP102||BOL|U703; Tue 2|MAP101||BOL|U604;"
        " Wed 1|MAP101||ANR|U703",
    ),
    "numbered sets of columns": (
        """
        Subject|Day 1|Time 1|Room 1|Day 2|Time 2|Room 2
        Maps|Mon|9:00-10:00|101|Wed|10:00-11:00|102
        Soil|Tue|9:00-10:00|103|||
        """,
        "Mon 1|Maps|||101; Tue 1|Soil|||103; Wed 2|Maps|||102",
    ),
    "a column for each day, with its times": (
        """
        Asignatura|Profesor|Lun|Mar|Mie|Jue|Vie
        Mapas|Ana Rios|07:00-08:30 A-101||07:00-08:30 A-102||
        Suelos|Luis Soto||08:30-10:00 A-101||-|07:00-08:30 A-101
        """,
        "Fri 1|Suelos||Luis Soto|A-101; Mon 1|Mapas||Ana Rios|A-101; Tue 2|Suelos||Luis Soto|A-101;"
        " Wed 1|Mapas||Ana Rios|A-102",
    ),
    "a column for each day, with a mark": (
        """
        Course|Start|End|M|T|W|R|F
        Maps|9:00|10:00|X||X||
        Soil|10:00|11:00||X||X|X
        """,
        "Fri 2|Soil; Mon 1|Maps; Thu 2|Soil; Tue 2|Soil; Wed 1|Maps",
    ),
    "days run together with their pairs": (
        "Ders Adı|Gün\nHarita|T1T2T3\nToprak|Th2Th3F1",
        "Fri 1|Toprak; Thu 2x2|Toprak; Tue 1x3|Harita",
    ),
    "pairs run together, and days from Sunday": (
        "Môn học|Thứ|Tiết\nBản đồ|2|123\nĐất đai|3|45\nKhí hậu|5|67890\nSông ngòi|7|12",
        "Mon 1x3|Bản đồ; Sat 1x2|Sông ngòi; Thu 6x5|Khí hậu; Tue 4x2|Đất đai",
    ),
    "the first pair, and how many": (
        "Ders Adı|Gün|Slot|Saat\nHarita|PA|1|3\nToprak|SA|4|2\nİklim|ÇA|1|2\nNehir|CU|2|1",
        "Fri 2|Nehir; Mon 1x3|Harita; Tue 4x2|Toprak; Wed 1x2|İklim",
    ),
    "a start, and minutes": (
        "Subject|Day|Start|Duration\nMaps|Mon|9:00|120\nSoil|Tue|10:00|60",
        "Mon 1x2|Maps; Tue 2|Soil",
    ),
    "the first and the last pair and week": (
        "课程名称|星期|开始节数|结束节数|开始周|结束周\n地图学概论|一|1|2|1|8\n土壤学基础|三|3|5|9|16",
        "Mon 1x2 1-8|地图学概论; Wed 3x3 9-16|土壤学基础",
    ),
    "a row for each teacher of a section": (
        """
        Title|Section|Days|Time|Instructor
        Maps|1|TH|9:00-10:00|Ann Reed
        Maps|1|TH|9:00-10:00|Bo Lake
        Maps|2|TH|9:00-10:00|Cy Moor
        """,
        "Thu 1|Maps||Ann Reed+Bo Lake; Thu 1|Maps||Cy Moor",
    ),
    "the teacher in each block's header": (
        "\n".join(
            f"Código|{name}|Día|Inicio|Fin|Aula\nMA10{n}|{subject} 1|Lunes|{7 + n}|{8 + n}|A-10{n}"
            for n, (name, subject) in enumerate(
                (("ANA RIOS", "MAPAS"), ("LUIS SOTO", "SUELOS"), ("EVA PAZ", "CLIMA"))
            )
        ),
        "Mon 1|MAPAS 1||ANA RIOS|A-100; Mon 2|SUELOS 1||LUIS SOTO|A-101;"
        " Mon 3|CLIMA 1||EVA PAZ|A-102",
    ),
}


@pytest.mark.parametrize("shape", LISTS)
def test_a_list_comes_in_right_and_again_by_its_recipe(shape):
    text, right = LISTS[shape]
    found = imported(text)
    assert found.has(Content.LIST) and lines(found) == right.split("; ")
    assert lines(imported(text, yes=False, recipe=found.recipe)) == lines(found)


@pytest.mark.parametrize(
    ("names", "text", "days"),
    [
        ("ma di wo do vr", "MA, WO", (0, 2)),
        ("pa sa ca pe cu ct", "CT", (5,)),
        ("l a m j v", "AJ", (1, 3)),
        ("lxv mj", "LXV", (0, 2, 4)),
        ("po ut st ct pa", "Út", (1,)),
    ],
)
def test_short_days_are_known_by_their_company(names, text, days):
    assert [coded_days(text, code) for code in day_codes(names.split())] == [days]


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("8:00 - 8:50 AM, TR", [(1, Bell(start=480, end=530)), (3, Bell(start=480, end=530))]),
        ("Mon 3-4; Wed 1", [(0, Bell(3, 4)), (2, Bell(1, 1))]),
        ("24T12", [(0, Bell(7, 8)), (2, Bell(7, 8))]),
        ("Thứ 3 (1-3)", [(1, Bell(1, 3))]),
        ("周一第1-2节", [(0, Bell(1, 2))]),
        ("Fri 0645-1330", [(4, Bell(start=405, end=810))]),
        ("W (L1) W (L2) 9:00-10:00", [(2, Bell(start=540, end=600), "L1", "L2")]),
        ("Maps 9:00", []),
    ],
)
def test_days_and_times_in_one_cell(text, right):
    found = meetings(text, notation_of([text]))
    assert [(one.day, one.bell, *one.asides) for one in found] == right


def test_days_of_no_known_language_are_asked_for():
    text = "Subject|Day|Time\nMaps|Qel|9:00\nSoil|Zor|9:00\nArt|Qel|10:00"
    assert imported(text).report.questions.doubts[0].answers[0].value == "QEL+ZOR"
    found = imported(text, weekdays="zor++qel")
    assert lines(found) == ["Mon 1|Soil", "Wed 1|Maps", "Wed 2|Art"]


def test_a_column_that_never_has_two_subjects_at_once_is_no_department():
    days = "Mon", "Tue", "Wed", "Thu", "Fri"
    names = ["Ann Reed", "Bo Lake", "Cy Moor", "Di Vale", "Ed Hill", "Flo Dale"]
    rows = (
        f"Maps {(n + t) % 9}|{day}|{9 + t}:00|{names[(n * t + d) % 5]}s|{names[(n + d) % 6]}"
        for d, day in enumerate(days)
        for t in range(3)
        for n in range(6)
    )
    found = imported(
        "\n".join(("Qa|Qb|Qc|Qd|Qe", *rows)), column__rooms="none", column__group="none"
    )
    assert {one.name for one in found.problem.teachers.values()} == set(names)


def test_a_name_that_has_many_lessons_at_once_is_nobody():
    rows = [f"Maps {n}|Mon|{9 + n // 4}:00|SIN ASIGNAR" for n in range(8)]
    text = "\n".join(("Subject|Day|Time|Teacher", *rows, "Soil|Tue|9:00|Ann Reed"))
    assert doubts(imported(text, yes=False)) == ["nobody:SIN ASIGNAR"]
    assert [one.name for one in imported(text).problem.teachers.values()] == ["Ann Reed"]
    assert doubts(imported(text, nobody="no")) == ["clashes"]


def test_rows_that_cannot_be_read_may_be_left_out():
    text = "Subject|Day|Time\nMaps|Mon|9:00\n#N/A|Tue|9:00"
    assert doubts(imported(text)) == ["faulty"]
    assert lines(imported(text, faulty="skip")) == ["Mon 1|Maps"]


@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_a_list_that_a_program_saved_gives_the_same_in_any_case(case):
    text = """Course Title|Section|Days|Start Time|Instructor|Room
        Maps|1.0|MW|9:00 AM|Ann Reed|101.0
        Soil||F|1:00 PM|Bo Lake|102.0"""
    found = imported(*open_sheets(as_csv(case(text), ";", "utf-16"), "t.csv"))
    assert [one.lower() for one in lines(found)] == [
        "fri 2|soil||bo lake|102",
        "mon 1|maps||ann reed|101",
        "wed 1|maps||ann reed|101",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Teacher|Room|Day|Start|End\nAnn Reed|101|Mon|9:00|10:00\nBo Lake|102|Tue|9:00|10:00",
        "№ пари|Назва предмета|Прізвище викладача\n1|Хімія|Луньов А.Б.\n2|Логіка|Мірова В.Г.",
    ],
)
def test_lessons_are_not_taken_for_bells_or_availability(text):
    found = imported(text)
    assert not (found.has(Content.BELLS) or found.has(Content.AVAILABILITY))


def test_codes_of_slots_are_read_by_their_grid():
    slots = "Slot|M|T|W|Th|F\n8:30-9:50|A1|B1|A2|B2|C1\n10:00-11:20|D1|E1|D2|E2|C2"
    courses = """Course Name|Lecture
        Map making|A1,A2~(7/101)
        Soil science|B1,B2
        Climate|C1,C2
        Rivers|E2"""
    found = lines(imported(sheet_of(courses, "Courses"), sheet_of(slots, "Slots")))
    assert len(found) == 7 and {"Wed 1|Map making|||7/101", "Thu 2|Rivers"} <= set(found)


def test_two_versions_of_a_timetable_are_not_read_together():
    def version(name, shift):
        rows = (f"G-11|{'Mon' if n < 3 else 'Tue'}|{n % 3 + shift}|Maps {n}" for n in range(6))
        return sheet_of("\n".join(("Group|Day|Pair|Subject", *rows)), name)

    sheets = version("Old", 1), version("New", 4)
    assert doubts(imported(*sheets)) == ["versions"]
    firsts = {one: lines(imported(*sheets, versions=one)) for one in ("last", "turns", "all")}
    assert [(len(own), own[0]) for own in firsts.values()] == [
        (6, "Mon 4|Maps 0|G-11"),
        (12, "Mon 1 odd|Maps 0|G-11"),
        (12, "Mon 1|Maps 0|G-11"),
    ]
    assert len(lines(imported(version("Old", 1), version("Copy", 1)))) == 6


def test_more_starts_than_a_day_has_pairs_are_thinned():
    starts = range(7 * 60, 21 * 60, 10)
    rows = (
        f"{NAMES[at % 3]}|Mon|{at // 60}:{at % 60:02}|{at // 60 + 1}:{at % 60:02}" for at in starts
    )
    found = imported("\n".join(("Subject|Day|Start|End", *rows)))
    assert found.is_settled and len(found.timetable) == len(starts)


def test_nothing_is_asked_of_a_load_that_is_left_out():
    courses = sheet_of("Subject|Teacher|Hours\nArt|Ann Reed|32\nRivers|Bo Lake|32", "Courses")
    week = sheet_of("Subject|Day|Time\nMaps|Mon|9:00\nSoil|Tue|9:00", "Week")
    assert lines(imported(courses, week, yes=False, take="timetable")) == [
        "Mon 1|Maps",
        "Tue 1|Soil",
    ]


def test_one_slip_does_not_make_hours_pairs():
    assert notation_of([*["8", "10", "12"] * 10, "1"]).hours
    assert not notation_of(["1-2", "3-4", "7-8"]).hours


def test_a_sheet_for_each_day():
    head = "Time|Group|Subject\n"
    sheets = (sheet_of(f"{head}9:00|G-1|{day} maps\n9:00|G-2|Soil", day) for day in ("Mon", "Tue"))
    assert lines(imported(*sheets))[1::2] == ["Mon 1|Soil|G-2", "Tue 1|Tue maps|G-1"]


@pytest.mark.parametrize("content", [Content.LIST, Content.GRID])
@pytest.mark.parametrize(
    "text",
    [
        "Subject|Group|Hours\nMaps|G-1|32",
        "Teacher|Day|Pairs|Status\nAnn Reed|Mon|1-2|unavailable",
        "День|Пара|ГД-11|ГД-12\nПн|1|Химия|Логика",
        "Subject|Group|Day|Time\nMaps|G-1|Mon|9:00",
    ],
)
def test_what_the_dispatcher_says_that_a_sheet_holds_is_obeyed(text, content):
    assert [one.content for one in imported(text, sheet=content).tables] == [content]


def test_a_list_that_is_not_recognised_asks_for_its_days_and_times():
    rows = (f"Map making {n}|{'QZX'[n % 3]}x|{n // 3 + 1}|Dr. Reed" for n in range(9))
    text = "\n".join(("Qa|Qb|Qc|Qd", *rows))
    answers = {"sheet": "list"}
    while asked := imported(text, **answers).report.questions.doubts:
        answers[asked[0].key] = asked[0].answers[0].value
        assert len(answers) <= 5
    assert lines(imported(text, **answers))[:2] == [
        "Mon 1|Map making 0||Reed",
        "Mon 2|Map making 3||Reed",
    ]


def test_sheets_with_times_are_never_guessed_to_be_a_load():
    text = "Группа|Дисциплина|Часы\n" + "\n".join(f"ГД-1{n}|Химия|{8 + n}:30" for n in range(5))
    text = text.replace("Часы", "Когда")
    found = imported(sheet_of(text, "A"), sheet_of(text, "B"))
    assert "sheet" in doubts(found)
    assert [one.value for one in found.report.questions.doubts[0].answers[:2]] == ["list", "grid"]
