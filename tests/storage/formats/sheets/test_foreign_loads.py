"""Invented loads in the shapes that other universities' files have."""

import pytest

from storage.formats.sheets.files.opening import open_sheets
from storage.formats.sheets.reader import read_sheets
from storage.formats.sheets.recipe import Recipe
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import as_xlsx, doubts, load_of, problem_of, said
from tests.storage.formats.sheets.test_recognition import lessons

SUBJECTS = ["Tides", "Maps", "Dams", "Wells", "Canals"]
NAMES = ["Ann Reed", "Bo Marsh", "Cy Brook", "Di Ford", "Ed Lake"]


def table(header, row, groups):
    """Each group has every subject, which `row` writes."""
    rows = (
        row.format(subject=subject, teacher=NAMES[(at + number) % 5], group=group)
        for number, group in enumerate(groups)
        for at, subject in enumerate(SUBJECTS)
    )
    return "\n".join([header, *rows])


def group_names(problem):
    return sorted(one.name for one in problem.groups.values())


@pytest.mark.parametrize(
    "header",
    [
        "Asignatura|Docente|Grupo|Horas por semana",
        "Nama Mata Kuliah|Dosen Pengampu|Kelas|SKS",
        "Dersin Adı|Öğretim Üyesi|Sınıf|Haftalık Saat",
        "Tên môn học|Giảng viên|Lớp|Số tiết",
        "disciplina|nome|turma|carga_horaria",
        "subject_taught|main_teacher|target_batch|weekly_workload",
        "SubjectName|FacultyID|StudentGroup|Lectures/Week",
    ],
)
def test_headings_in_other_languages_and_manners(header):
    text = table(header, "{subject}|{teacher}|{group}|3", ["Red", "Blue"])
    problem = problem_of(text, yes=True)
    assert (len(problem.lessons), len(problem.teachers)) == (30, 5)
    assert group_names(problem) == ["Blue", "Red"]


@pytest.mark.parametrize(
    ("heads", "cells", "names"),
    [
        ("Class|Section", ["9|A", "9|B"], ["9-A", "9-B"]),
        ("Standard|Section", ["4th|A", "5th|A"], ["4th-A", "5th-A"]),
        ("Department|college_year", ["Arts|FY", "Arts|SY"], ["Arts-FY", "Arts-SY"]),
        ("Stream|Semester|Section", ["CSE|3|A", "ECE|3|A"], ["CSE-3-A", "ECE-3-A"]),
        ("Curso|Período", ["CC|1", "CC|2"], ["CC-1", "CC-2"]),
        ("Prodi|Semester|Kelas", ["Air|1|A", "Air|3|A"], ["Air-1-A", "Air-3-A"]),
    ],
)
def test_a_group_of_several_columns(heads, cells, names):
    text = table(f"Subject|Teacher|{heads}|Periods a week", "{subject}|{teacher}|{group}|1", cells)
    assert group_names(problem_of(text, yes=True)) == names


def test_semesters_in_which_each_group_has_its_whole_week_run_at_once():
    header = "Subject|Teacher|Group|Semester|Pairs a week"
    text = table(header, "{subject}|{teacher}|{group}|1", ["W-4|4", "W-5|5"])
    assert doubts(load_of(text)) == ["term"]
    assert group_names(problem_of(text, yes=True)) == ["W-4", "W-5"]
    assert group_names(problem_of(text, term="2")) == ["W-4"]


def test_terms_with_unknown_names_are_not_guessed():
    text = "Subject|Group|Pairs a week|Semester\nTides|W-1|1|Main\nMaps|W-1|1|Monsoon"
    assert doubts(load_of(text, yes=True)) == ["term"]
    assert len(problem_of(text, term="all").lessons) == 2


def test_a_count_of_streams_says_which_kinds_a_row_holds():
    text = """
        Дисциплина|Группы|Кол-во потоков (лекции)|Кол-во потоков (практические)|Лекции|Практические
        Гидрология|ГД-11, ГД-12|1||32|32
        Гидрология|ГД-11||1|32|32
        Гидрология|ГД-12|0|1|32|32"""
    load = load_of(text, yes=True)
    assert [one[1] for one in lessons(load.problem)] == ["ГД-11", "ГД-11+ГД-12", "ГД-12"]
    assert load.report.totals == ["Hours: 192, of which 96 in lessons, 96 no lessons."]


def test_small_groups_that_a_row_counts_as_one_meet_together():
    text = """
        Дисципліна|Шифр групи|К-сть груп|К-сть підгруп|Чит. лекцій|Провед. практ. занять|Пров. лаб.
        Гідрологія|ГД-11, ГД-12|1|1|32|32|32
        Карти|ГД-11, ГД-12|2|2|32|32|32"""
    found = lessons(problem_of(text, yes=True))
    assert [one[1] for one in found if one[0] == "Гідрологія"] == ["ГД-11+ГД-12"] * 3
    assert len(found) == 3 + 5


def test_groups_on_a_line_above_each_row_and_a_footnote():
    text = """
        Преподаватель|Дисциплина|Курс|Лекции|Лабораторные
        |ГД-11;
        Орлова А.Б.|Гидрология|1|32|
        |ГД-11; ГД-12 + заочники
        Орлова А.Б.|Карты|1|32*|"""
    load = load_of(text, yes=True)
    assert [one[:2] for one in lessons(load.problem)] == [
        ("Гидрология", "ГД-11"),
        ("Карты", "ГД-11+ГД-12"),
    ]
    assert "row 5, column D: The number has a footnote" in said(load, Level.WARNING)


def test_a_column_for_the_length_of_a_lesson():
    text = "Subject|Group|Sessions per week|Duration\nTides|W-1|2|1\nMaps|W-1|1|3"
    assert [one.length for one in problem_of(text, yes=True).lessons.values()] == [1, 1, 3]


LISTS = {
    "Teachers": "id|name|max_hours\n1|Ann Reed|20\n2|Bo Marsh|18",
    "Subjects": "Subject_ID|Subject_Name|Periods per week\nS1|Tides|1\nS2|Maps|2",
    "Classes": "Class_ID|Program\nW-1|Water\nW-2|Water",
}


@pytest.mark.parametrize(
    "book",
    [
        LISTS | {"Plan": "class_id|subject_id|teacher_id\nW-1|S1|1\nW-2|S2|2"},
        {
            "Plan": "Group|Course code\nW-1|S1\nW-2|S2",
            "Courses": "Code|Name|Teacher ID|Periods per week\nS1|Tides|1|1\nS2|Maps|2|2",
            "Teachers": LISTS["Teachers"],
        },
    ],
)
def test_ids_are_looked_up_on_other_sheets(book):
    load = load_of(as_xlsx(book), yes=True)
    assert load.is_settled, (said(load), doubts(load))
    assert lessons(load.problem) == [
        *[("Maps", "W-2", "Bo Marsh")] * 2,
        ("Tides", "W-1", "Ann Reed"),
    ]


def test_numbered_groups_get_their_names_and_one_eligible_teacher_is_taken():
    book = {
        "Courses": "Course|batchId|Periods a week|eligibleFacultyIds\nTides|1|1|2;1\nMaps|2|1|1",
        "Batches": "id|batchName\n1|Red\n2|Blue",
        "Faculty": LISTS["Teachers"],
    }
    assert lessons(problem_of(as_xlsx(book), yes=True)) == [
        ("Maps", "Blue", "Ann Reed"),
        ("Tides", "Red", "Bo Marsh"),
    ]


def test_teachers_ids_are_no_kinds():
    text = table("Subject|Group|Pairs a week|id_professor", "{subject}|{group}|1|P18", ["W-1"])
    assert lessons(problem_of(text, yes=True))[0] == ("Canals", "W-1", "P18")


def test_a_row_with_no_section_is_for_its_whole_year():
    rows = ["Tides|2|A", "Tides|2|B", "Maps|2|", "Dams|2|", "Wells|4|"]
    text = "\n".join(["Subject|Semester|Section|Pairs a week", *(f"{row}|1" for row in rows)])
    found = {one[0]: one[1] for one in lessons(problem_of(text, yes=True))}
    assert (found["Maps"], found["Wells"]) == ("2-A+2-B", "4")


def test_a_few_pairs_are_a_weeks_and_many_are_not_guessed():
    text = "Дисциплина|Группа|Количество пар\nКарты|ГД-11|{}"
    assert len(problem_of(text.format(3), yes=True).lessons) == 3
    assert doubts(load_of(text.format(17), yes=True)) == ["column:hours"]


@pytest.mark.parametrize(
    ("name", "group"), [("HY_3_A_courses", "HY-3-A"), ("Load_2025", None), ("Book1", None)]
)
def test_a_files_name_may_be_its_group(name, group):
    sheets = open_sheets(b"Subject,Pairs a week\nTides,1", f"{name}.csv")
    load = read_sheets(sheets, Recipe(), guessing=True)
    assert (group_names(load.problem) if load.is_settled else [None]) == [group]


def test_side_sheets_of_a_load_that_is_only_guessed_are_left_out():
    plan = table("Fach|Klasse|Lessons wanted", "{subject}|{group}|2", ["Rot"])
    book = as_xlsx({"Plan": plan, "Tage": "Klasse|Erste|Zweite\nRot|6|5"})
    assert group_names(problem_of(book, yes=True)) == ["Rot"]


def test_numbers_that_look_like_dates_and_times_make_no_timetable_of_a_load():
    header = "Курс/Семестр|Дисциплина|Группа|Часов|Норма|Ауд."
    text = table(header, "2/3|{subject}|{group}|32|9.45|45.12", [f"ГД-1{n}" for n in range(4)])
    assert len(problem_of(text).lessons) == 20


def test_a_kind_whose_cells_are_no_numbers_is_not_passed_over():
    load = load_of("Subject|Group|l|t|p\nTides|W-1|3/2|1|2", yes=True)
    assert "column C: “3/2” is not a number" in said(load, Level.ERROR)


def test_kinds_by_a_letter_and_a_unit():
    text = "Subject|Group|l_hours|t_hours|p_hours|continuous_slots\nTides|W-1|3|1|0|2"
    kinds = [one.kind for one in problem_of(text, yes=True).lessons.values()]
    assert kinds == ["Lecture"] * 3 + ["Tutorial"]


def test_a_column_for_each_class_of_a_school():
    text = "Предмет|Учитель|5А|5Б\nКарты|Орлова А.Б.|2|\nРеки|Котов В.Г.|2|2"
    assert [one[1] for one in lessons(problem_of(text, yes=True))] == ["5А", "5А", "5Б"]


def test_one_group_without_a_lecture_is_only_a_warning():
    load = load_of("Дисциплина|Группа|Лекции|Практика\nКарты|ГД-11|32|32\nКарты|ГД-12||32")
    assert load.is_settled
    assert "blanks=stream" in said(load, Level.WARNING)


def test_a_column_of_labs_does_not_displace_the_other_hours():
    text = "Subject|Group|Hours per week|Lab\nTides|W-1|4|{}\nMaps|W-1|2|0"
    assert len(problem_of(text.format(1)).lessons) == 3
    assert doubts(load_of(text.format(2), yes=True)) == ["column:hours"]


def test_lists_in_cells_do_not_decide_the_separator():
    (sheet,) = open_sheets(b"a,b\n" + b"x,1;2;3;4;5\n" * 5, "a.csv")
    assert sheet.width == 2


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (table("Subject|Semester|Hours", "{subject}|{group}|32", "135"), "column:group"),
        (table("Subject|Group|Priority", "{subject}|{group}|3", ["W-1"]), "column:hours"),
        (table("Subject|Group|Credits", "{subject}|{group}|5", ["W-1"]), "column:hours"),
        (
            table(
                "Subject|Teacher|Program|Year|Hours|Shift",
                "{subject}|{teacher}|Water|1|32|day",
                "ABC",
            ),
            "repeats",
        ),
        (
            table("Subject|Group|Hours", "{subject}|{group}|32", ["", "", "W-1", "W-1", "", ""]),
            "ungrouped",
        ),
        (
            table("Materia|Grupo|Teoría|Campo|Suma", "{subject}|{group}|30|15|45", ["W-1"]),
            "column:hours",
        ),
        ("Outcome|Quiz1|Quiz2\nReads maps|1|2\nKnows tides|2|1", "column:subject"),
        (
            "Teacher|Group|Hours|Remote module\nAnn Reed|W-1|32|0\nBo Marsh|W-1|32|4",
            "column:subject",
        ),
    ],
    ids=[
        "a-curriculum",
        "any-number",
        "ects",
        "sections-as-one",
        "groupless",
        "unknown-kinds",
        "marks",
        "sums",
    ],
)
def test_a_weak_guess_is_not_taken_by_yes(text, key):
    assert key in doubts(load_of(text, yes=True))


CZECH = table("Věc|Kdo|Kruh|Týdny|Rozsah", "{subject}|{teacher}|{group}|17|34", ["W-1", "W-2"])
COHORTS = "Subject|Teacher|Program|Semester|Pairs a week", "{subject}|{teacher}|{group}|1"


@pytest.mark.parametrize(
    ("files", "count"),
    [
        ([CZECH], 5),
        ([table(*COHORTS, ["Water|1", "Water|2"]), table(*COHORTS, ["Soil|1", "Soil|2"])], 2),
    ],
)
def test_an_answer_leaves_the_other_doubts_standing(files, count):
    load = load_of(*files)
    assert len(doubts(load)) == count
    for one in load.report.questions.doubts:
        answered = load_of(*files, answers={one.key: one.answers[0].value})
        assert doubts(answered) == [key for key in doubts(load) if key != one.key]
        assert answered.problem == load.problem
