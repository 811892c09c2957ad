from random import Random

import pytest
from rich.cells import cell_len

from tests.tui.harness import HOSTILE
from tui.widgets.desk.wording import titles
from tui.widgets.telling import telling


def test_the_middle_goes_where_the_beginnings_are_alike():
    names = ["Преподаватель-012", "Преподаватель-112", "Иванова Анна", "Ли"]
    assert telling(names, 8) == dict(
        zip(names, ["Преп…012", "Преп…112", "Иванова…", "Ли"], strict=True)
    )


@pytest.mark.parametrize("seed", range(20))
def test_names_fit_and_with_room_stay_apart(seed):
    random = Random(seed)
    parts = (
        ["Иванов", "Иванова", "Преподаватель"],
        ["Александр", "Алексей"],
        ["Петрович", "Павлович", "7", "17"],
    )
    names = {" ".join(map(random.choice, parts)) for _ in range(8)}
    for width in range(1, 30):
        found = telling([*names, *HOSTILE], width)
        assert all(cell_len(text) <= width and text.isprintable() for text in found.values())
        assert width < 18 or len({found[name] for name in names}) == len(names)


@pytest.mark.parametrize("width", [2, 4, 6, 12])
def test_the_subjects_of_one_week_are_told_apart(width):
    subjects = frozenset({"Иностранный язык. Немецкий", "Иностранный язык. Английский", "История"})
    assert len(set(titles(subjects, width).values())) == 3
