from dataclasses import replace

from solver.check import breaches
from solver.model import About, Rule
from tests.tui.college import DAILY, TIMETABLE, college
from tests.tui.harness import sitting
from tests.tui.screens.college import keys

MILITARY = 4


def tight():
    """Both groups lose three days, so one period a day is too few for either."""
    problem = college()
    days = frozenset((day, period) for day in (1, 2, 3) for period in range(4))
    military = Rule(MILITARY, "unavailable", About.GROUPS, slots=days)
    lessons = {key: replace(lesson, length=1) for key, lesson in problem.lessons.items()}
    return replace(problem, lessons=lessons, rules={**problem.rules, MILITARY: military})


async def made_impossible(user):
    await keys(user, " 3<down>")
    while user.app.screen.row != DAILY:
        await keys(user, "<up>")
    complete = dict(user.session.timetable)
    await keys(user, "L1<enter><enter>1")
    assert "No timetable exists" in user.text
    await keys(user, "a")
    return complete


async def test_undoing_the_edit_comes_first(tmp_path):
    async with sitting(tmp_path / "p.db", tight()) as user:
        complete = await made_impossible(user)
        assert user.app.screen.rows.current.undoes and len(user.app.screen.rows.items) > 2
        user.snapshot("remedies")
        await keys(user, "<enter><enter>")
        assert user.session.problem == tight() and user.session.timetable == complete


async def test_one_choice_unties_every_knot(tmp_path):
    async with sitting(tmp_path / "p.db", tight()) as user:
        await made_impossible(user)
        assert len(user.session.outcome.knots) > 1
        await keys(user, "<end><enter>")
        shown = user.app.screen.preview.plan
        await keys(user, "<enter>")
        problem, timetable = user.session.problem, user.session.timetable
        assert timetable == shown.timetable and timetable.keys() == TIMETABLE.keys()
        assert not breaches(problem, timetable) and user.app.screen is user.app.desk
        assert not any(rule.protected for rule in problem.rules.values())


async def test_a_rule_is_marked_as_never_to_be_offered(tmp_path):
    async with sitting(tmp_path / "p.db", tight()) as user:
        await made_impossible(user)
        rows = user.app.screen.rows
        rows.select(next(remedy for remedy in rows.items if MILITARY in remedy.rules))
        await keys(user, "<delete>no lessons<enter>")
        assert user.session.problem.rules[MILITARY].protected
        assert rows.items[0].undoes and len(rows.items) > 1
        assert not any(MILITARY in remedy.rules for remedy in rows.items)
