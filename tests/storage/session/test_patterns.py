from dataclasses import replace

import pytest

from solver.model import Group, Teacher
from solver.model.deltas import apply
from storage.session.edits.patterns import from_names, proposals
from tests.university import university


def named(names):
    problem, _timetable = university()
    groups = {n: Group(n, name) for n, name in enumerate(names.split(), 1)}
    return replace(problem, groups=groups, lessons={})


@pytest.mark.parametrize(
    ("names", "faculties", "years"),
    [
        ("ДГг-1-1 ДГг-2-1 ДТмБ-2-1 ДТук-2-2", "ДГ ДГ ДТ ДТ", "1222"),
        ("ДГг-2-1 ДГг-2-2 ДТмБ-2-3", "ДГ ДГ ДТ", "222"),
        ("CS-11 CS-21 CS-22 EE-31", "CS CS CS EE", "1223"),
        ("ИВТ-27-1 ИВТ-25-1 ЭК-26-1 ЭК-26-2", "ИВТ ИВТ ЭК ЭК", "1322"),
        ("ЭК-2027 ЭК-2024 Ю-2026", "ЭК ЭК Ю", "142"),
        ("МТ-11 МТ-31 МТ-51 РК-71", "МТ МТ МТ РК", "1234"),
    ],
)
def test_the_likeliest_patterns(names, faculties, years):
    found = proposals(named(names))
    assert " ".join(found["faculty"][0].values.values()) == faculties
    assert "".join(map(str, found["year"][0].values.values())) == years


def test_names_without_a_pattern_get_no_proposal():
    assert not proposals(named("Red Green Blue"))["year"]
    assert not any(proposals(named("")).values())


def test_what_is_set_already_stays_unless_asked():
    problem = named("CS-11 EE-21")
    problem = replace(
        problem,
        groups={**problem.groups, 1: Group(1, "CS-11", faculty="Computing")},
        teachers={1: Teacher(1, "Alder A. (Physics)"), 2: Teacher(2, "Birch B.")},
    )
    taken = {field: found[0] for field, found in proposals(problem).items()}
    after = apply(problem, from_names(problem, taken).deltas)
    assert [(one.faculty, one.year) for one in after.groups.values()] == [
        ("Computing", 1),
        ("EE", 2),
    ]
    assert [one.department for one in after.teachers.values()] == ["Physics", ""]
    assert apply(problem, from_names(problem, taken, ["faculty"]).deltas).groups[1].faculty == "CS"
