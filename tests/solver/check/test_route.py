from solver.model import About
from tests.solver.check.worked import (
    FORTNIGHTLY,
    LAB,
    LARGE,
    MON,
    SMALL,
    TUE,
    amount,
    at,
)

# Main, East, nowhere, Main; then East, Main.
TRIPS = (
    *(at(MON, period, room=room) for period, room in enumerate((SMALL, LAB, None, LARGE))),
    at(TUE, 0, room=LAB, length=2),
    at(TUE, 4, room=SMALL),
)


def of_ash(kind, limit, lessons=TRIPS):
    return amount(kind, *lessons, about=About.TEACHERS, limit=limit)


def test_changes_a_day():
    assert [of_ash("building_changes_daily", limit) for limit in range(3)] == [3, 1, 0]


def test_changes_a_week():
    assert [of_ash("building_changes_weekly", limit) for limit in range(4)] == [3, 2, 1, 0]


def test_travel_counts_the_changes_with_too_little_time():
    assert [of_ash("travel", limit) for limit in range(4)] == [0, 2, 2, 3]


def test_as_in_fet_a_lesson_in_no_building_is_time_to_travel():
    assert amount("travel", *TRIPS, about=About.TEACHERS, limit=1, roomless_free=True) == 1


def test_a_change_in_odd_weeks_counts_half():
    lessons = at(MON, 0, room=SMALL), at(MON, 1, room=LAB, weeks=FORTNIGHTLY)
    assert of_ash("travel", 1, lessons) == 1 / 2
