"""A term from an empty project to the exported list, by keys alone."""

import csv

from solver.check import breaches
from solver.model import Calendar, Period, Problem
from solver.score import with_default_rules
from solver.text.weekdays import day_names
from tests.tui.harness import sitting
from tests.tui.screens.college import keys


async def test_enter_pin_fill_undo_redo_and_export(tmp_path):
    calendar = Calendar(day_names(6), tuple(Period(str(n + 1)) for n in range(6)))
    async with sitting(tmp_path / "term.db", with_default_rules(Problem(calendar))) as user:
        session = user.session
        await keys(user, "2<right>n21<tab>24<tab>2<enter>22<tab>20<enter><escape>")
        await keys(user, "<right>nAlder<enter>Birch<enter>Cedar<enter><escape>")
        await keys(user, "<right><right>n101<tab>60<enter>204<tab>30<enter><escape>")
        await keys(user, "<right>nPhysics<tab>lecture<tab>21,22<tab>ald<tab>2<enter>")
        await keys(user, "Algebra<tab>seminar<tab>21<tab>bir<tab>3<enter><tab><tab>22<tab><enter>")
        await keys(user, "Physics<tab>lab<tab>21/1<tab>ced<tab>1<tab><right><enter>")
        await keys(user, "<tab><tab>21/2<tab><delete><enter><escape>")
        problem = session.problem
        assert [len(t) for t in (problem.groups, problem.teachers, problem.rooms)] == [2, 3, 2]
        assert len(problem.lessons) == 10

        await keys(user, "/lecture<enter>g")
        await keys(user, "<enter><right><down><enter>")
        ((pinned, pin),) = session.problem.pins.items()
        assert len(session.timetable) == 1

        await keys(user, " ")
        filled = dict(session.timetable)
        assert len(filled) == 10 and pin.holds(filled[pinned])
        assert breaches(session.problem, filled) == []

        await keys(user, "u<enter>")
        assert list(session.timetable) == [pinned]
        await keys(user, "U<enter>")
        assert session.timetable == filled
        await keys(user, "ec<enter>")

    with (tmp_path / "term-timetable.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    places = sorted((int(row["day"]) - 1, int(row["period"]) - 1) for row in rows)
    assert places == sorted(at[:2] for at in filled.values())
    assert {row["groups"] for row in rows} == {"21; 22", "21", "22", "21 [1/2]", "21 [2/2]"}
    assert {row["teachers"] for row in rows} == {"Alder", "Birch", "Cedar", ""}
