"""Loads that a first reading gets wrong, and the checks and answers that put them right."""

import pytest

from tests.storage.formats.sheets.books import (
    as_form,
    doubts,
    load_of,
    problem_of,
    said,
    week_of,
)

SUBJECTS = ("Tides", "Maps", "Dams", "Wells", "Soils")
TEACHERS = ("Ann Reed", "Bo Marsh", "Cy Ford", "Di Brook", "Ed Lake")


def table(header, *rows):
    return "\n".join((header, *rows))


def names(problem):
    return sorted(one.name for one in problem.groups.values())


def answers_to(load, key):
    return [one.value for one in load.report.questions.asked[key].question.answers]


def test_a_column_that_tells_overloaded_groups_apart_joins_their_name():
    rows = (
        f"{subject} {dept}|{teacher} {dept}|{batch}|4|{dept}"
        for dept in ("Sea", "Air", "Land")
        for batch in ("Red", "Blue")
        for subject, teacher in zip(SUBJECTS, TEACHERS, strict=True)
    )
    text = table("Subject|Teacher|Group|Pairs a week|Course dept", *rows)
    assert doubts(load_of(text)) == ["column:group"]
    assert names(problem_of(text, yes=True))[:3] == ["Air-Blue", "Air-Red", "Land-Blue"]


def test_sections_that_belong_to_no_group_are_lessons_of_nobody():
    rows = (f"Topic {n}|Dr. T{n}|{one}|3" for n in range(26) for one in "AB"[: 1 + n % 2])
    text = table("Subject|Teacher|Section|Pairs a week", *rows)
    load = load_of(text, yes=True)
    assert doubts(load) == ["column:group"]
    assert answers_to(load, "column:group")[0] == "nobody"
    problem = problem_of(text, answers={"column:group": "nobody"})
    assert (len(problem.lessons), problem.groups) == (39 * 3, {})
    assert {one.note for one in problem.lessons.values()} == {"section A", "section B"}


def test_a_course_code_gives_its_year_to_the_group():
    text = table("Code|Subject|For|Hours", "SE101|Tides|Sea|32", "SE305L|Maps|Sea|32")
    assert names(problem_of(text, columns="group=For+Code")) == ["Sea-1", "Sea-3"]


REPEATED = table(
    "Subject|Teacher|Program|Year|Hours|Shift",
    *(
        f"{s}|{t}|Sea|1|32|day"
        for s, n in (("Tides", 4), ("Maps", 2), ("Dams", 4))
        for t in TEACHERS[:n]
    ),
)


@pytest.mark.parametrize(
    ("answer", "maps"),
    [
        ("sections", ["Maps Sea-1/1+Sea-1/2 Ann Reed 1", "Maps Sea-1/3+Sea-1/4 Bo Marsh 1"]),
        ("together", ["Maps Sea-1 Ann Reed+Bo Marsh 1"]),
        ("first", ["Maps Sea-1 Ann Reed 1"]),
        ("accept", ["Maps Sea-1 Ann Reed 1", "Maps Sea-1 Bo Marsh 1"]),
    ],
)
def test_repeated_rows_are_what_the_dispatcher_says(answer, maps):
    problem = problem_of(REPEATED, yes=True, answers={"repeats": answer})
    assert [line for line in week_of(problem) if line.startswith("Maps")] == maps


def test_rows_with_no_group_are_for_their_programme_and_year():
    text = table(
        "Subject|Kind|Year|Track|Group|Hours",
        *("Tides|lab|1|Sea|W-11|32", "Tides|lab|1|Sea|W-12|32", "Maps|lab|1|Air|A-11|32"),
        *(f"{one}|lecture|1|Sea||32" for one in SUBJECTS[2:]),
    )
    assert doubts(load_of(text)) == ["ungrouped"]
    assert week_of(problem_of(text, yes=True))[-1] == "Soils lecture W-11+W-12 1"
    assert week_of(problem_of(text, answers={"ungrouped": "nobody"}))[-1] == "Soils lecture 1"


def test_faulty_rows_can_be_left_out_and_are_listed():
    text = table("Subject|Group|Hours", "Tides|W-1|32", "Maps|W-1|many", "Dams|W-1|7200")
    assert doubts(load_of(text, yes=True)) == ["faulty"]
    load = load_of(text, answers={"faulty": "skip"})
    assert load.is_settled
    assert week_of(load.problem) == ["Tides W-1 1"]
    assert said(load).count("Left out") == 2


def test_a_list_with_no_hours_asks_how_often_each_row_meets():
    text = table("Subject|Teacher|Group", "Tides|Ann Reed|W-1", "Maps|Bo Marsh|W-1")
    assert doubts(load_of(text, yes=True)) == ["column:per_week"]
    assert week_of(problem_of(text, columns="per_week==3"))[0] == "Tides W-1 Ann Reed 3"


def test_an_answer_about_a_column_holds_for_the_tables_with_the_same_headings():
    one, other = (table("Subject|Group|Hours|Other", f"Tides|W-{n}|32|64") for n in (1, 2))
    problem = problem_of(one, other, answers={"column:hours:1": "@D"})
    assert week_of(problem) == ["Tides W-1 2", "Tides W-2 2"]


FORMS = {
    "terms-side-by-side": """
        |1 семестр|<|<|2 семестр|<|<
        Преподаватель|Дисциплина|Группа|Часов|Дисциплина|Группа|Часов
        Орлов П.И.|Карты|М-11|32|Реки|М-12|64
        Зуева А.Л.|||| Горы|М-11|32
        Котов Л.И.|Моря|М-12|64|||
        ---
        Карты М-11 Орлов П.И. 1
        Моря М-12 Котов Л.И. 2""",
    "a-teachers-first-and-second-subject": """
        Teacher|Subject 1|Group 1|Hours 1|Subject 2|Group 2|Hours 2
        Ann Reed|Tides|W-1|32|Maps|W-2|64
        Bo Marsh|Dams|W-2|32|||
        ---
        Tides W-1 Ann Reed 1
        Dams W-2 Bo Marsh 1
        Maps W-2 Ann Reed 2""",
    "bare-surnames-share-out-the-hours": """
        Subject|Group|Hours|REED|MARSH|FORD|BROOK|LAKE
        Tides|W-1|32|32||||
        Maps|W-1|64||32|32||
        Dams|W-1|32||||32|
        Wells|W-1|32|||||32
        ---
        Tides W-1 REED 1
        Maps W-1 MARSH 1
        Maps W-1 FORD 1
        Dams W-1 BROOK 1
        Wells W-1 LAKE 1""",
    "a-name-in-two-columns-and-years-in-titles": """
        Subject|First name|Last name|Hours
        1st year
        Tides|Ann|Reed|32
        2nd year
        Maps|Bo|Reed|32
        ---
        Tides 1st year Ann Reed 1
        Maps 2nd year Bo Reed 1""",
    "a-second-teacher": """
        Subject|Group|Hours|Teacher|Co-teacher
        Tides|W-1|32|Ann Reed|Bo Marsh
        Maps|W-1|32|Bo Marsh|Ann Reed
        Dams|W-1|32|Bo Marsh|
        ---
        Tides W-1 Ann Reed+Bo Marsh 1
        Maps W-1 Ann Reed+Bo Marsh 1
        Dams W-1 Bo Marsh 1""",
    "an-unknown-kind-completes-the-total": """
        Дисциплина|Группа|Лек|Пр|Экз|ЛДК|Ауд. всего
        Карты|М-11|32|||32|64
        Реки|М-11||32||32|64
        Горы|М-11|32|||32|64
        Моря|М-11|32||||32
        Льды|М-11||32|||32
        ---
        Карты Лек М-11 1
        Карты ЛДК М-11 1
        Реки Пр М-11 1
        Реки ЛДК М-11 1
        Горы Лек М-11 1
        Горы ЛДК М-11 1
        Моря Лек М-11 1
        Льды Пр М-11 1""",
    "a-total-is-hours-times-classes": """
        Subject|Group|Hours|Zed|Sum
        Tides|W-1|32|2|64
        Maps|W-1|32|1|32
        Dams|W-2|32|2|64
        Wells|W-3|64|2|128
        ---
        Tides W-1/1 1
        Tides W-1/2 1
        Maps W-1 1
        Dams W-2/1 1
        Dams W-2/2 1
        Wells W-3/1 2
        Wells W-3/2 2""",
    "labels-that-tell-like-rows-apart": """
        Subject|Group|Hours|Zed
        Tides|W-1|32|
        Maps|W-1|32|a
        Maps|W-1|32|b
        Dams|W-1|32|a
        Dams|W-1|32|b
        Wells|W-1|32|a
        Wells|W-1|32|b
        ---
        Tides W-1 1
        Maps W-1/1 1
        Maps W-1/2 1
        Dams W-1/1 1
        Dams W-1/2 1
        Wells W-1/1 1
        Wells W-1/2 1""",
    "names-for-several-groups": """
        Дисциплина|Вид|Группа|Часов
        Карты|лек|М-2|32
        Карты|пр|М-2 ГИС|32
        Карты|пр|М-2 ЭКО|32
        Реки|лек|К-3аб|32
        Льды|лек|К-4а|32
        Горы|лек|Био+Эко-2|32
        Моря|лек|Био-2|32
        ---
        Карты лек М-2 ГИС+М-2 ЭКО 1
        Карты пр М-2 ГИС 1
        Карты пр М-2 ЭКО 1
        Реки лек К-3а+К-3б 1
        Льды лек К-4а 1
        Горы лек Био-2+Эко-2 1
        Моря лек Био-2 1""",
    "a-count-under-the-groups-heading": """
        Дисциплина|Преподаватель|Специальность|Курс|Группа|Студентов|Часов
        Карты|Орлов П.И.|Гео|2|4|94|32
        Реки|Орлов П.И.|Гео|2||94|32
        Горы|Орлов П.И.|Гео|3|1|20|32
        ---
        Карты Гео-2 Орлов П.И. 1
        Реки Гео-2 Орлов П.И. 1
        Горы Гео-3 Орлов П.И. 1""",
    "hours-only-on-a-subjects-first-row": """
        Subject|Group|Teacher|Hours
        Tides|W-1|Ann Reed|32
        |W-2|Bo Marsh|
        |W-3|Cy Ford|
        ---
        Tides W-1 Ann Reed 1
        Tides W-2 Bo Marsh 1
        Tides W-3 Cy Ford 1""",
    "listed-sections-and-hours-with-their-parts": """
        Subject|Teacher|Program|Year|Section|Hours a week
        Tides|Ann Reed|Sea|1|A, B|4(2+2)
        Maps|Bo Marsh|Sea|2|A|2
        Dams|Bo Marsh|Sea|1|A|2
        Sport|Cy Ford|Sea|2|A|NC
        ---
        Tides Sea-1-A+Sea-1-B Ann Reed 2
        Maps Sea-2-A Bo Marsh 1
        Dams Sea-1-A Bo Marsh 1""",
    "teachers-under-their-subjects": """
        Дисциплина|Группа|Часов
        Карты||96
        Орлов П.И.|М-11|32
        доц. Зуева А.Л.|М-12|64
        Реки||32
        Орлов П.И.|М-12|32
        ---
        Карты М-11 Орлов П.И. 1
        Карты М-12 Зуева А.Л. 2
        Реки М-12 Орлов П.И. 1""",
    "shortened-kinds": """
        Module|Groupe|CM|TD|TP
        Tides|W-1|32|32|
        Maps|W-1|||32
        ---
        Tides Lecture W-1 1
        Tides Tutorial W-1 1
        Maps Lab W-1 1""",
    "theory-comes-first": """
        Ders|Sınıf|T|U|K
        Tides|W-1|32|32|3
        ---
        Tides Lecture W-1 1
        Tides Tutorial W-1 1""",
    "lengths-in-minutes": """
        Subject|Group|Sessions per week|Duration (min)
        Tides|W-1|2|50
        Maps|W-1|1|150
        ---
        Tides W-1 2
        Maps W-1 3""",
    "a-length-for-each-kind": """
        Subject|Group|Lectures per week|Lecture duration|Labs per week|Lab duration
        Tides|W-1|2|1|1|3
        Maps|W-1|1|2|1|1
        ---
        Tides Lectures W-1 2
        Tides Labs W-1 3
        Maps Lectures W-1 2
        Maps Labs W-1 1""",
    "a-terms-hours-among-weekly-ones": """
        Subject|Group|Hours a week
        Tides|W-1|2
        Maps|W-1|4
        Dams|W-1|32
        ---
        Tides W-1 1
        Maps W-1 2
        Dams W-1 1""",
}


@pytest.mark.parametrize("name", FORMS)
def test_a_form_comes_in_with_yes(name):
    text, week = FORMS[name].split("---")
    problem = problem_of(as_form(Sheet=text), yes=True)
    assert week_of(problem) == [line.strip() for line in week.strip().split("\n")]


def test_the_semester_may_be_a_part_of_the_groups_name():
    rows = (f"Тема {n}|Гео_очная_{n}|32" for n in range(1, 9))
    problem = problem_of(table("Дисциплина|Группа|Часов", *rows), yes=True)
    assert [name[-1] for name in names(problem)] == list("1357")


def test_each_column_of_rooms_serves_the_kind_that_fills_the_same_rows():
    text = table(
        "Subject|Group|Lecture|Lab|sala_x|sala_y",
        *("Tides|W-1|32|32|B-11|C-21", "Maps|W-1|32||B-12|", "Dams|W-1||32||C-22"),
    )
    problem = problem_of(text, yes=True)
    rooms = [problem.rooms[at].name for one in problem.lessons.values() for at in one.rooms]
    assert rooms == ["B-11", "C-21", "B-12", "C-22"]


def test_of_two_forms_of_one_load_that_with_teachers_is_read():
    rows = [f"{subject}|{group}|32" for subject in SUBJECTS[:2] for group in ("W-1", "W-2")]
    volume = table("Subject|Group|Hours", *rows)
    staffed = table("Teacher|Subject|Group|Hours", *(f"Bo Marsh|{row}" for row in rows))
    assert doubts(load_of(volume, staffed)) == ["copies"]
    lessons = problem_of(volume, staffed, yes=True).lessons.values()
    assert [len(one.teachers) for one in lessons] == [1] * 4


def test_a_column_of_statuses_is_no_teachers():
    rows = (f"Topic {n}|W-{n}|{'Sent' if n % 2 else 'Held'}|6" for n in range(20))
    assert doubts(load_of(table("Subject|Group|Teacher|Pairs a week", *rows))) == ["overwork"]


def test_a_table_with_no_known_word_is_asked_about_with_the_right_answers_first():
    rows = (
        f"{track} topic {'xyz'[year]}{'abcdefghij'[s]}|2-0-{s % 2 * 2}|"
        f"{'abcdefg'[(s + year) % 7] * 3}|{track}|{year}"
        for track in ("sea", "air")
        for year in (1, 2)
        for s in range(10)
    )
    load = load_of("\n".join(rows), yes=True)
    firsts = {key: answers_to(load, key)[0] for key in doubts(load)}
    assert firsts == {"column:subject": "@A", "column:teacher": "@C", "column:group": "@D+@E"}
    assert week_of(load.problem)[1:3] == [
        "sea topic yb Lecture sea-1 ccc 1",
        "sea topic yb Lab sea-1 ccc 1",
    ]


def test_teachers_and_groups_may_list_their_subjects_in_files_of_their_own():
    subjects = table("Subject|Hours", "Tides|32", "Maps|64", "Dams|32")
    staff = table("Teacher|Takes|Also", "Ann Reed|Tides|Dams", "Bo Marsh|Maps|")
    groups = table("Group|Has", "W-1|Tides, Maps", "W-2|Tides, Dams")
    offices = table("Office|Wing", "North|old")
    assert week_of(problem_of(subjects, staff, groups, offices, yes=True)) == [
        "Tides W-1+W-2 Ann Reed 1",
        "Maps W-1 Bo Marsh 2",
        "Dams W-2 Ann Reed 1",
    ]


def test_the_year_of_entry_is_neither_weeks_nor_students():
    rows = (
        f"{one}|W-{n}|{19 + n}|30" for n in (1, 2, 3) for one in (*SUBJECTS, "Ice", "Air", "Fog")
    )
    problem = problem_of(table("Subject|Zed|Intake|Hours", *rows), yes=True)
    assert (problem.calendar.weeks, problem.groups[1].size) == (15, 0)


def test_lessons_of_nobody_are_still_those_of_one_term():
    text = table("Subject|Term|Hours", "Tides|1|32", "Maps|2|32")
    assert week_of(problem_of(text, yes=True, columns="group=nobody")) == ["Tides 1"]


def test_each_of_a_rows_classes_has_the_kind_beside_its_hours():
    load = table(
        "Subject|Group|Teacher|Weekly hours|Class 1 type|Class 1 time|Class 2 type|Class 2 time",
        "Tides|G-1|Ann Reed|6|Lecture|4|Lab|2",
        "Maps|G-1|Bo Marsh|2|Lab|2||",
        "Dams|G-2|Cy Ford|4|Seminar|2|Lecture|2",
    )
    lessons = problem_of(load, yes=True, answers={"pair": "2"}).lessons.values()
    assert sorted(f"{one.subject} {one.kind}" for one in lessons) == [
        *("Dams Lecture", "Dams Seminar", "Maps Lab"),
        *("Tides Lab", "Tides Lecture", "Tides Lecture"),
    ]


def test_groups_whose_words_are_cut_short_differently_are_twins():
    groups = "ГорноеДело-2", "ГорноеДело-2", "ГорнДело-2", "ГорнДело-3", "ГородДело-2", "ГД-2а"
    groups += "SY-GEO-A", "SY-GEOPHY-A"
    rows = (f"Курс {n}|лек|{name}|Ким А.Б.|32|16" for n, name in enumerate(groups))
    load = table("Subject|Kind|Group|Teacher|Hours|Weeks", *rows)
    assert "“ГорнДело-2” may be another spelling of “ГорноеДело-2”" in said(load_of(load))
    assert names(problem_of(load, yes=True)) == sorted(set(groups))
    merged = problem_of(load, answers={"same": "yes"})
    assert names(merged) == sorted(set(groups) - {"ГорнДело-2"})
