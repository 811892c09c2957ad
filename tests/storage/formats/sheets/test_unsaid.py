"""What a reading of a load must not pass over in silence, and cells that say several things."""

import pytest

from storage.formats.sheets.cells import people
from tests.storage.formats.sheets.books import as_xlsx, doubts, load_of, problem_of, said, week_of
from tests.storage.formats.sheets.test_ways_in import SUBJECTS, TEACHERS, names, table

STAFFED = [f"{one}|G-1|Dr {who}|2" for one, who in zip(SUBJECTS, TEACHERS, strict=True)]
HEADER = "Subject|Group|Teacher|Pairs a week"


def test_each_section_has_its_own_column_of_teachers():
    header = "Subject|Group|Pairs a week|SECTION - A (incharge)|SECTION -B (Incharge)"
    text = table(header, "Maps|G1|1|Dr Ann Reed and Dr Cy Ford|Dr Bo Marsh")
    assert week_of(problem_of(text, yes=True)) == [
        "Maps G1-A Dr Ann Reed+Dr Cy Ford 1",
        "Maps G1-B Dr Bo Marsh 1",
    ]


@pytest.mark.parametrize(("heading", "left"), [("Exam", ["other_people"]), ("Coordinator", [])])
def test_an_unread_column_of_people_is_a_question(heading, left):
    others = ("Dr Al Moor", "Dr Al Moor", "Dr Jo Fenn", "Dr Li Tarn", "Dr Li Tarn")
    rows = (f"{row}|{one}" for row, one in zip(STAFFED, others, strict=True))
    text = table(f"{HEADER}|{heading}", *rows)
    assert doubts(load_of(text))
    assert doubts(load_of(text, yes=True)) == left


def test_a_term_that_chooses_nothing_is_told():
    assert "names no terms" in load_of(table(HEADER, *STAFFED), term="1").report.totals[0]


def test_the_sheets_that_are_not_read_are_listed():
    sheets = {"Load": table(HEADER, *STAFFED), "Memo": "Ring|the dean", "Old": "a|b"}
    load = load_of(as_xlsx(sheets, hidden=["Old"]), yes=True)
    assert {one.sheet for one in load.report.dropped} == {"Memo", "Old"}


def test_a_total_of_a_few_rows_does_not_vouch_for_the_load():
    rows = [f"{one}|G-1|32" for one in SUBJECTS]
    for last, agrees in (("Total||160", True), ("Total||32", False)):
        totals = load_of(table("Subject|Group|Hours", *rows, last)).report.totals
        assert any("1 of 1 agree" in one for one in totals) == agrees


def test_a_summary_under_the_table_is_no_lessons():
    rows = (f"{row}|30|North" for row in STAFFED)
    under = ("|", "Mean load|||2", "Most load|||4", "|See the note")
    text = table(f"{HEADER}|Students|Faculty", *rows, *under)
    load = load_of(text, yes=True)
    assert {one.subject for one in load.problem.lessons.values()} == set(SUBJECTS)
    assert "a summary under the table" in said(load)


def test_a_discipline_of_few_names_yields_to_the_names_of_courses():
    text = table("Course Name|Discipline|Group|Pairs a week", *(f"{x}|Sea|G-1|1" for x in SUBJECTS))
    assert doubts(load_of(text)) == ["column:subject"]
    assert {one.subject for one in problem_of(text, yes=True).lessons.values()} == set(SUBJECTS)


def test_dashes_are_nobody_and_a_remark_is_no_more_people():
    assert all(map(people.is_vacant, ("-----", "(unknown)", "---- (Unknown)", "To be decided")))
    assert not people.is_vacant("Ann Unknown")
    assert len(people.people("Ann Reed (Chief, Dam Works), Bo Marsh")) == 2


def test_a_kind_and_a_subgroup_may_end_the_subject():
    rows = ("Maps (CM)|G-1|1", "Maps (TD) - G-1 Gr 1|G-1|1", "Maps (TD) - G-1 Gr 2|G-1|1")
    assert week_of(problem_of(table("Subject|Group|Pairs a week", *rows))) == [
        "Maps Cours magistral G-1 1",
        "Maps Travaux dirigés G-1/1 1",
        "Maps Travaux dirigés G-1/2 1",
    ]


@pytest.mark.parametrize("cell", ["[2-0-4]", "2-0-4 (3)", "2-0-4 [3]"])
def test_hours_of_three_kinds_may_have_brackets_and_credits(cell):
    problem = problem_of(table("Subject|Group|L-T-P", f"Maps|G-1|{cell}"), yes=True)
    assert week_of(problem) == ["Maps Lecture G-1 1", "Maps Lab G-1 2"]


@pytest.mark.parametrize("order", ["@B+@C", "@C+@B"])
def test_programmes_that_share_a_course_are_groups_in_any_order_of_columns(order):
    rows = ("Maps|Sea|BSc|1", "Dams|Air|BSc|1", "Tides|Sea & Air|BSc|1", "Wells|Oil & Gas|BSc|1")
    text = table("Subject|Branch|Degree|Pairs a week", *rows)
    problem = problem_of(text, columns=f"group={order}", yes=True)
    branches = [one.replace("BSc", "").strip("-") for one in names(problem)]
    assert branches == ["Air", "Oil&Gas", "Sea"]
