"""The small loads in tests/cases, each of which has the shape of a real one."""

import pytest

from storage.formats.sheets.files.opening import open_files
from storage.formats.sheets.reader import read_sheets
from storage.formats.sheets.recipe import Recipe, read_recipe, write_recipe
from tests.cases import CASES
from tests.storage.formats.sheets.books import doubts, said


def imported(pattern, yes=True, recipe=None, **answers):
    sheets, unopened = open_files(sorted(CASES.glob(pattern)))
    weeks = 15 if pattern[6:8] in ("03", "05", "16") and "loads" in pattern else None
    return read_sheets(sheets, recipe or Recipe((), answers, weeks=weeks), None, unopened, yes)


def counts(load):
    assert load.is_settled, (said(load), doubts(load))
    problem = load.problem
    streams = {one.course for one in problem.lessons.values() if len(one.groups) > 1}
    return len(problem.lessons), len(problem.groups), len(problem.teachers), len(streams)


# By case: lessons, groups, teachers and streams; and the doubts that --yes settles.
LOADS = {
    "01": ((4, 2, 3, 1), []),
    "03": ((8, 2, 2, 0), ["term"]),
    "05": ((7, 3, 0, 2), ["blanks"]),
    "06": ((6, 2, 3, 0), ["subgroups"]),
    "07": ((9, 2, 0, 1), ["column:hours", "classes", "classes_hours"]),
    "08": ((4, 2, 2, 1), []),
    "10": ((6, 2, 2, 1), ["column:teacher", "column:group", "classes", "classes_hours"]),
    "11": ((10, 2, 2, 0), ["hours"]),
    "12": ((8, 1, 3, 0), ["column:group", "hours"]),
    "13": ((6, 3, 2, 0), ["column:group"]),
    "14": ((6, 2, 4, 0), []),
    "16": ((6, 2, 0, 0), []),
}


@pytest.mark.parametrize("case", LOADS)
def test_a_load_comes_in_right_and_its_recipe_asks_nothing(case):
    expected, asked = LOADS[case]
    load = imported(f"loads/{case}-*")
    assert counts(load) == expected
    assert doubts(imported(f"loads/{case}-*", yes=False)) == asked
    recipe = read_recipe(write_recipe(load.recipe), "recipe.json")
    again = imported(f"loads/{case}-*", yes=False, recipe=recipe)
    assert (again.problem, doubts(again), again.recipe) == (load.problem, [], load.recipe)


def test_the_other_answers_are_honoured():
    assert counts(imported("loads/03-*", term="2"))[0] == 2
    assert counts(imported("loads/05-*", blanks="apart")) == (7, 3, 0, 0)
    assert counts(imported("loads/06-*", subgroups="no"))[1] == 6
    assert counts(imported("loads/10-*", classes_hours="each"))[0] == 8
    assert counts(imported("loads/11-*", pair="1"))[0] == 20


@pytest.mark.parametrize(("case", "halved"), [("06", 2), ("07", 2), ("08", 1), ("10", 1)])
def test_subgroups_belong_to_their_groups(case, halved):
    groups = imported(f"loads/{case}-*").problem.groups.values()
    assert [one.parts for group in groups for one in group.divisions] == [2] * halved


def test_an_exam_is_kept_for_the_session_and_is_no_lesson():
    problem = imported("loads/08-*").problem
    (exam,) = problem.exams.values()
    assert (exam.kind, problem.groups[exam.groups[0].group].name) == ("Экзамен", "бГД-232")


@pytest.mark.parametrize("name", ["electives", "electives-named"])
def test_electives_have_a_division_of_their_own(name):
    first, second, lab, _ = imported(f"term/05-{name}.csv", yes=False).problem.lessons.values()
    assert first.groups[0].division == second.groups[0].division != lab.groups[0].division
    assert first.groups[0].part != second.groups[0].part


def test_one_stream_under_two_names_is_one_lesson():
    (lesson,) = imported("term/09-*", yes=False).problem.lessons.values()
    assert (lesson.subject, lesson.aliases) == (
        "Numerical Methods",
        ((2, "Computing for Engineers"),),
    )
