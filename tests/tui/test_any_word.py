"""Random words, in either layout, change nothing on any screen or dialog."""

from collections import deque
from random import Random

import pytest

from storage.session.notices import RunState
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys
from tui.actions import DESTINATIONS
from tui.keys import offered
from tui.screens.host import BaseDialog

WORDS = (
    "Иванов", "вн", "да", "Петров Пётр", "ров", "долг", "зачёт", "ИВТ-21", "Андрей", "1 курс",
    "yes", "dy", "pin", "Up", "note 2", "a sport", "x+y", "Smith, J.", "ъх",
)  # fmt: skip
LAYOUTS = (
    "abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRSTUVWXYZ",
    "фисвуапршолдьтщзкыегмцчняхъжэбюёФИСВУАПРШОЛДЬТЩЗКЫЕГМЦЧНЯХЪЖЭБЮЁ",
)
# These would only leave the app, or what is being walked.
NOT_WALKED = {"quit", "back", "redraw"}
PER_LIST = {"tab", "change"}  # these lead somewhere else from each list of a screen


def random_word(random):
    letters = random.choice(LAYOUTS)
    return random.choice(letters) + "".join(
        random.choices(letters + "+-=<>.,12 ", k=random.randint(0, 5))
    )


async def state(session):
    history = [(entry.id, entry.undone) for entry in await session.history()]
    return session.problem, dict(session.timetable), history, await session.versions()


async def furnished(user):
    """Give every list a row, so that all its actions are offered."""
    await user.session.save_version("First")
    await keys(user, "p<enter>")
    assert user.session.problem.pins


async def home(user):
    user.app.end_word()
    while len(user.app.screen_stack) > 1:
        await user.app.screen.dismiss()
        await user.idle()
    await user.press("escape", "escape")


def place(user):
    """What tells one screen, list or dialog from another: its class and what its keys do."""
    screen = user.app.screen
    return type(screen), frozenset(offer.action.call for offer in offered(screen))


async def follow(user, route):
    """Carry out the actions of a route as characters would, so that none of them commits."""
    await home(user)
    for call in route:
        found = [offer for offer in offered(user.app.screen) if offer.action.call == call]
        if not found:
            return False
        await user.app.perform(found[0], by_character=True)
        await user.idle()
    return True


async def walk(user, start, seen):
    """The routes to every place that actions lead to. It needs no list, so it finds new screens."""
    waiting = deque([start])
    while waiting:
        route = waiting.popleft()
        if not await follow(user, route) or place(user) in seen:
            continue
        seen.add(place(user))
        screen = user.app.screen
        if not isinstance(screen, BaseDialog):
            waiting += (
                (*route, action.call)
                for node, action in offered(screen)
                if node is not user.app or (not route and action.name != "open")
                if action.name not in NOT_WALKED and not action.asks
                if not action.motion or action.call == "tab(1)"
                if (type(screen), action.call) not in seen or action.name in PER_LIST
            )
            seen |= {(type(screen), action.call) for _node, action in offered(screen)}
        yield route


@pytest.mark.parametrize("tab", DESTINATIONS)
async def test_no_word_changes_anything_anywhere(tmp_path, monkeypatch, tab):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tui.app._PATIENCE", 600)
    random = Random(tab)
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await furnished(user)
        before, places = await state(user.session), 0
        async for route in walk(user, () if tab == "desk" else (f"open('{tab}')",), set()):
            places += 1
            # A dialog is a line to type in, or a question. A screen has many keys to trip over.
            for number in range(1 if isinstance(user.app.screen, BaseDialog) else 5):
                word = random_word(random) if number % 2 else random.choice(WORDS)
                if number:
                    await follow(user, route)
                await user.type(word)
                assert await state(user.session) == before, (route, word)
                assert user.session.state is RunState.IDLE, (route, word)
                assert user.app.return_code is None, (route, word)
        assert places
    assert sorted(path.suffix for path in tmp_path.glob("*.*")) == [".db"]
