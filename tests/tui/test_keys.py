import pytest

from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys
from tui.actions import Action
from tui.keys import bind, declared


@pytest.mark.parametrize("script", ["", *"234567ie", "2<enter>", "2<right>w", ":", "S", "?"])
async def test_every_action_in_reach_has_its_method(tmp_path, script):
    """Textual passes over a binding with no method in silence."""
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await keys(user, script)
        offers = list(declared(user.app.screen))
        assert any(action.name == "help" for _node, action in offers)
        assert [a.call for node, a in offers if not hasattr(node, f"action_{a.name}")] == []


def test_two_actions_cannot_share_an_id():
    with pytest.raises(ValueError, match=r"desk\.pin"):
        bind("desk", Action("pin", "y", "Another"))


async def test_the_help_of_a_form_names_its_keys_in_full(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<enter><f1>")
        assert "Backspace Del Ctrl+W Remove the last name" in user.text
