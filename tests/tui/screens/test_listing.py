import pytest

from solver.model import Teacher
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys


@pytest.mark.parametrize("way_in", ["2<right><right>", "3<right><right>", "4<right>", "6"])
async def test_coming_back_to_a_list_keeps_its_cursor(tmp_path, way_in):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        for name in "AB":
            await user.session.save_version(name)
        await keys(user, way_in)
        await keys(user, "<down>")
        row, text = user.app.screen.row, user.text
        assert user.app.screen.rows.index == 1
        for away_and_back in ("1" + way_in[0], "<right><left>"):
            await keys(user, away_and_back)
            assert (user.app.screen.row, user.text) == (row, text)


async def test_a_narrow_column_keeps_what_tells_its_names_apart(tmp_path):
    teachers = {key: Teacher(key, f"{'Преподаватель ' * 4}{key:03}") for key in (1, 2, 3)}
    async with sitting(tmp_path / "p.db", college(teachers=teachers)) as user:
        await keys(user, "2<left>")
        assert "…001" in user.text and "…002" in user.text
