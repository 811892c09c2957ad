import pytest

from storage.formats.sheets.fields import column_answers
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import (
    HEADER,
    as_ods,
    as_xls,
    as_xlsx,
    doubts,
    load_of,
    meetings,
    problem_of,
    said,
)


def courses(problem):
    return [
        (one.subject, one.kind, *(problem.groups[a.group].name for a in one.groups))
        for one in problem.lessons.values()
    ]


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_titles_a_merged_header_column_numbers_and_a_merged_subject(save):
    text = """
        Преподаватель: на подпись
        №|Дисциплина|Группа|Часы|||Недель
        |||Лекции|Практика|Всего|
        1|2|3|4|5|6|7
        1|Алгебра|М-11|32|32|64|16
        2||М-12||32|32|16
        |Итого||32|64|96|
    """
    merges = [(1, 1, 2, 1), (1, 2, 2, 2), (1, 3, 1, 5), (4, 1, 5, 1)]
    load = load_of(save({"A": text}, merges), answers={"blanks": "apart"})
    assert courses(load.problem) == [
        ("Алгебра", "Лекции", "М-11"),
        ("Алгебра", "Практика", "М-11"),
        ("Алгебра", "Практика", "М-12"),
    ]
    assert not load.problem.teachers
    assert "one above" not in said(load)
    assert "row 4: Left out: a row of column numbers" in said(load)
    assert "row 7: Left out: a row of totals" in said(load)


def test_a_merged_subject_saved_as_text_is_carried_down_with_a_warning():
    load = load_of(f"{HEADER}\nLogic|Lec|G1|T|32|16\n|Lab|G1|T|32|16")
    assert courses(load.problem) == [("Logic", "Lec", "G1"), ("Logic", "Lab", "G1")]
    assert "row 3, column A: The subject is empty" in said(load, Level.WARNING)


def test_a_sheet_a_department_and_several_files_share_groups_and_teachers():
    sheets = {
        "Maths": f"{HEADER}\nLogic|Lec|G1|T|32|16",
        "Cover": "Approved by the dean",
        "Old": f"{HEADER}\nLatin|Lec|G1|T|32|16",
        "Physics": "Часов|Группа|Предмет|Преподаватель\n32|G1|Optics|T",
    }
    load = load_of(as_xlsx(sheets, hidden=["Old"]), f"{HEADER}\nArt|Lec|G1|T|32|16")
    assert [course[0] for course in courses(load.problem)] == ["Logic", "Optics", "Art"]
    assert len(load.problem.groups) == len(load.problem.teachers) == 1
    assert "sheet Old: Left out: the sheet is hidden" in said(load)
    assert "sheet Cover, row 1: The sheet is not read" in said(load, Level.WARNING)


def test_a_stream_beside_hours_of_each_kind_joins_only_the_lectures():
    problem = problem_of("Subject|Group|Lectures|Labs|Stream\nA|G1|32|32|1\nA|G2|32|32|1")
    assert courses(problem) == [
        ("A", "Lectures", "G1", "G2"),
        ("A", "Labs", "G1"),
        ("A", "Labs", "G2"),
    ]


def test_hours_of_each_kind_may_be_a_weeks():
    problem = problem_of("Дисциплина|Группа|Часов в неделю|\n||Лек|Пр\nA|G1|2|1")
    assert meetings(problem) == [(1, 1), (1, 2)]


TERSE = "Дисциплина|Г|Ч, всего|Л|П\nA|G1|96|32|64"


@pytest.mark.parametrize(
    ("mapping", "kinds"),
    [
        ("group=Г,hours=Ч, всего", [""] * 3),
        ("GROUP = г, hours=@d", [""]),
        ("group=Г,hours=Л+П", ["Л", "П", "П"]),
    ],
)
def test_columns_are_mapped(mapping, kinds):
    problem = problem_of(TERSE, columns=mapping)
    assert [lesson.kind for lesson in problem.lessons.values()] == kinds


def test_columns_are_mapped_by_letter_under_a_title_or_with_no_header():
    by_letter = "subject=@A,group=@B,hours=@C"
    for top in ("", "Title||\nx|y|z\n"):
        problem = problem_of(f"{top}A|G1|32\nB|G1|32", columns=by_letter)
        assert courses(problem) == [("A", "", "G1"), ("B", "", "G1")]


def test_columns_that_are_unknown_or_rivals_are_questions_and_absent_ones_errors():
    assert "column:group" in doubts(load_of(TERSE))
    assert "known to be hours" in said(load_of("Subject|Group\nA|G"), Level.ERROR)
    load = load_of(f"{HEADER}\nA|Lec|G|T|32|16", columns="stream=Flow")
    assert "no column “Flow”" in said(load, Level.ERROR)
    load = load_of("Subject|Group|Hours|Hours\nA|G|32|64")
    assert [one.value for one in load.report.questions.doubts[0].answers] == ["@C", "@D"]
    with pytest.raises(ValueError, match="is not FIELD=HEADER"):
        column_answers("colour=A")


@pytest.mark.parametrize(
    "file",
    [
        "Subject|Group|Hours|Term\nA|G|32|1\nB|G|32|2",
        "Subject|Group|Hours|Семестр\nA|G|32|3\nA|H|32|5\nB|G|32|4",
        "Subject|Group|Hours|Осень -1\n|||Весна-2\nA|G|32|1\nB|G|32|2",
        "Subject|Group|Hours\nОсенний семестр\nA|G|32\nВесенний семестр\nB|G|32",
        "Subject|Group|1 семестр||2 семестр|\n||Лек|Пр|Лек|Пр\nA|G|32|||\nB|G||||32",
        as_xlsx({"Осень": "Subject|Group|Hours\nA|G|32", "Весна": "Subject|Group|Hours\nB|G|32"}),
    ],
    ids=["column", "semesters", "two-row", "sections", "side-by-side", "sheets"],
)
def test_a_load_of_two_terms_asks_which(file):
    load = load_of(file)
    assert doubts(load) == ["term"]
    assert [one.value for one in load.report.questions.doubts[0].answers] == ["1", "2", "all"]
    for term, subject in (("1", "A"), ("spring", "B")):
        assert {course[0] for course in courses(problem_of(file, term=term))} == {subject}


def test_every_row_that_gives_no_lesson_is_reported():
    load = load_of(
        f"""
        {HEADER}|Term
        A|Lec|G|T|32|16|1
        B|Lec|G|T|32|16|2
        C|Lec|G|T|32|16|
        D|Lec|G|T||16|1
        E|Lec||T|32|16|1
        F|Exam|G|T|4|16|1
        Second year
        {HEADER}|Term
        Total||||132
        """,
        term="1",
    )
    assert courses(load.problem) == [("A", "Lec", "G")]
    left_out = [one for one in load.report.remarks() if one.text.startswith("Left out")]
    assert sorted(row + 1 for one in left_out for row in one.rows) == list(range(3, 11))


def test_one_report_has_every_error():
    load = load_of(f"{HEADER}\nA|Lec|G|T|many|16\nB|Lec|G|T|32|500000000\nC|Lec|G|T|9000|16")
    places = [(one.rows, one.place.column) for one in load.report.remarks(Level.ERROR)]
    assert (load.problem, places) == (None, [((1,), 4), ((2,), 5), ((3,), 4)])
