from solver.model import State
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys


async def test_single_keys_relax_a_rule_and_one_restores_it(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await keys(user, "3<down>")
        user.snapshot("list")
        await keys(user, "<up>R")
        assert "nothing to restore" in user.notice
        await keys(user, "+<enter>+<enter>xbir<enter>s<enter>o<enter>")
        rule = user.session.problem.rules[1]
        assert (rule.limit, rule.excepted, rule.state) == (5, (2,), State.OFF)
        await keys(user, "R<enter>")
        assert user.session.problem == college()


async def test_each_key_has_its_opposite(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        steps = "3+", "-", *"ssoo", "xced", "xced", "<down>o", "o", ">", "<", "P", "P"
        for step in steps:
            await keys(user, step)
            await keys(user, "<enter>")
        assert len(await user.session.history()) == 14
        assert user.session.problem == college()


async def test_a_weight_and_a_limit_change_mid_run(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await user.session.start(paused=True)
        await keys(user, "3<right><right>w0<enter>")
        assert "above 0" in user.text
        await keys(user, "<backspace>7<enter>L1<enter>")
        rule = user.session.problem.rules[2]
        assert (rule.weight, rule.limit, user.session.state) == (7, 1, "paused")
        assert any("soft 7" in line and line.endswith("7 │") for line in user.text.split("\n"))


async def test_a_rule_is_found_by_its_kind_and_deleted(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "3/unavailable<enter>d<enter>")
        assert list(user.session.problem.rules) == [1, 2, 3]
