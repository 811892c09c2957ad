from dataclasses import replace
from datetime import date

from tests.tui.college import TIMETABLE, college
from tests.tui.harness import sitting


async def test_a_timetable_that_is_in_use_is_not_improved_by_one_key(tmp_path):
    problem = college()
    problem = replace(problem, calendar=replace(problem.calendar, term_start=date(2027, 9, 6)))
    async with sitting(tmp_path / "p.db", problem, TIMETABLE) as user:
        user.session.apply_from(date(2027, 10, 4))
        await user.press("space")
        assert "Improve in the middle of term?" in user.text
        await user.press("escape")
        assert user.session.run_number == 0
