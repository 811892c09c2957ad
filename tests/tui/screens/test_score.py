from solver.model import About
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys, under


async def test_the_worst_come_first_and_a_weight_changes_the_order(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await keys(user, "4")
        # Group 21 has two gaps and group 22 one, at 10 each; one lesson is late, at a half.
        assert "Penalty 30.5" in user.text and "Worst 20" in user.text
        user.snapshot("score_by_rule")
        await keys(user, "<right>")
        assert under(user, "│ Group  ").split()[1:3] == ["21", "20.5"]
        user.snapshot("score_by_group")
        await keys(user, "<left><down>w99<enter>")
        assert "Penalty 129" in user.text and "All lessons" in under(user, "│ Rule  ")


async def test_each_row_is_a_jump_to_the_desk(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        jumps, jump = [], user.app.desk.jump
        user.app.desk.jump = lambda *target: (jumps.append(target), jump(*target))
        await keys(user, "4<right><down><enter>4<enter><enter>4<left><end><enter>")
        assert jumps == [(About.GROUPS, 2), (About.GROUPS, 1), (About.LESSONS, 2)]
        assert user.app.tab == "desk"
