import pytest

from solver.check import breaches
from solver.model import Pin
from tests.tui.college import (
    AWAY,
    CALCULUS,
    DRAWING,
    HISTORY,
    LAW,
    PHYSICS,
    SPORT,
    TIMETABLE,
    college,
    without,
)
from tests.tui.harness import sitting


@pytest.fixture
def desk(tmp_path):
    """The cursor starts on Calculus, Monday's first period."""
    return lambda timetable=TIMETABLE: sitting(tmp_path / "p.db", college(), timetable)


async def test_pin_unpin_undo_and_redo(desk):
    async with desk() as user:
        await user.press("p", "enter")
        assert user.session.problem.pins == {CALCULUS: Pin(0, 0)}
        assert "◆Ca" in user.text
        await user.press("p", "enter")
        assert not user.session.problem.pins
        await user.press("u", "enter")
        assert CALCULUS in user.session.problem.pins and user.notice.startswith("Undo")
        await user.press("U", "enter")
        assert not user.session.problem.pins


async def test_in_hand_each_slot_says_what_is_in_the_way(desk):
    async with desk() as user:
        await user.press("enter", "down")
        assert "Moves 1 other lesson." in user.text and "Physics (seminar)" in user.text
        await user.press("right", "right", "right")
        assert "Thu 2. Barred" in user.text and "Alder" in user.text
        user.snapshot("in_hand")
        await user.press("escape")
        assert user.session.timetable == TIMETABLE and "In hand" not in user.text


async def test_a_pin_displaces_what_is_in_its_way_and_shows_it(desk):
    async with desk() as user:
        await user.press("enter", "down", "enter", "enter")
        timetable = user.session.timetable
        assert timetable[CALCULUS][:2] == (0, 1) != timetable[PHYSICS][:2]
        assert not breaches(user.session.problem, timetable)
        assert "2 lessons moved" in user.notice
        assert "→Ph" in user.text


async def test_a_refused_pin_says_why_and_stays_in_hand(desk):
    async with desk() as user:
        await user.press("right", "p", "enter", "left", "enter", "down", "enter")
        assert user.session.problem.pins.keys() == {PHYSICS}
        assert "Physics" in user.notice and user.app.desk.view.hand.lesson == CALCULUS


async def test_move_swap_and_unplace(desk):
    async with desk() as user:
        await user.press("enter", "down", "w", "enter")
        timetable = user.session.timetable
        assert (timetable[CALCULUS][:2], timetable[PHYSICS][:2]) == ((0, 1), (0, 0))
        await user.press("enter", "down", "m", "enter")
        assert timetable[CALCULUS][:2] == (0, 2) and not user.session.problem.pins
        await user.press("x", "enter")
        assert CALCULUS not in timetable


async def test_an_empty_slot_offers_the_rows_waiting_lessons(desk):
    async with desk(without(PHYSICS, SPORT)) as user:
        await user.press("right", "right", "enter")
        assert "Physics" in user.text and "Sport (seminar)" not in user.text
        await user.press("enter", "enter")
        assert user.session.problem.pins == {PHYSICS: Pin(0, 2)}


async def test_the_weeks_of_a_fortnightly_lesson_can_be_chosen(desk):
    async with desk() as user:
        await user.press("L", "up", "c")
        assert user.app.desk.view.cursor.lesson == LAW
        await user.press("enter", "down", "c", "enter")
        assert user.session.problem.pins == {LAW: Pin(1, 1, 0)}
        assert user.session.timetable[HISTORY] == TIMETABLE[HISTORY]


async def test_barring_a_link_moves_the_lesson_and_can_be_lifted(desk):
    async with desk() as user:
        await user.press("b", "enter")
        assert user.session.timetable[CALCULUS][:2] != (0, 0)
        await user.press("/", *"calc", "enter", "enter", *"HHHHkkk", "up", "b", "enter")
        assert user.session.problem.rules == college().rules


async def test_a_room_is_changed_and_free_ones_are_found(desk):
    async with desk() as user:
        await user.press("right", "o", *"103", "enter", "enter")
        assert user.session.timetable[PHYSICS] == (0, 1, 0, 3)
        await user.press("F")
        assert user.app.screen.rows.items == [1, 2]
        await user.press("enter")
        assert "Room 101" in user.text


async def test_a_suggestion_is_followed_with_its_chain(desk):
    async with desk() as user:
        await user.press("g")
        suggestion = user.app.screen.rows.current
        assert "Mon 1 →" in user.text
        await user.press("enter")
        assert user.session.timetable == TIMETABLE | suggestion.moves != TIMETABLE


async def test_a_whole_group_is_pinned_and_a_day_cleared(desk):
    async with desk() as user:
        await user.press("down", "P", "enter", "enter")
        assert user.session.problem.pins.keys() == {CALCULUS, DRAWING, SPORT}
        await user.press("P", *"mon take off", "enter", "enter")
        assert user.session.timetable == without(PHYSICS)


async def test_the_rule_that_bars_a_slot_is_first_to_relax_and_can_be_restored(desk):
    async with desk() as user:
        await user.press("enter", *"LLL")
        await user.press("r", "enter", *"switch", "enter")
        assert user.session.problem.rules[AWAY].state == "off"
        assert "Thu 1. Free" in user.text
        await user.press("r", *"alder", "enter", *"restore", "enter")
        assert user.session.problem.rules == college().rules
