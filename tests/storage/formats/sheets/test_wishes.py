"""A wish is understood in full or not at all."""

import random
from itertools import product

import pytest

from solver.model import Calendar, Period, State
from storage.formats.sheets.cells.wishes import wish
from tests.storage.formats.sheets.books import problem_of, said
from tests.storage.formats.sheets.test_cases import imported

WEEK = Calendar(tuple("123456"), tuple(Period(name) for name in "123456"))


def slots(text):
    """`1:12 3:*` is the first two pairs of Monday, and all Wednesday."""
    terms = (term.replace("*", "123456").split(":") for term in text.split())
    return {(int(d) - 1, int(p) - 1) for days, pairs in terms for d, p in product(days, pairs)}


ALL = slots("*:*")


def test_each_day_keeps_its_own_pairs():
    problem = imported("term/01-*").problem
    left = {rule.named[0]: ALL - rule.slots for rule in problem.rules.values() if rule.named}
    both = slots("1:12 3:34")
    assert left == {1: both, 2: both, 3: ALL - slots("1:1 5:5"), 4: slots("1:1 3:4"), 5: both}


def test_a_count_of_pairs_is_not_taken_for_the_number_of_one():
    load = imported("term/02-*")
    assert not any(rule.named for rule in load.problem.rules.values())
    assert said(load).count("is not understood") == 2


@pytest.mark.parametrize(
    ("text", "closed"),
    [
        ("кроме субботы и 1 пары", "6:* *:1"),
        ("кроме 1 пары и субботы", "6:* *:1"),
        ("кроме 1 и 2 пары", "*:12"),
        ("кроме 2 пары", "*:2"),
        ("в субботу не ставить", "6:*"),
        ("в пн не ставить 1-ю пару", "1:1"),
        ("пн-пт кроме 1 пары", "6:* 12345:1"),
        ("пн кроме 1 пары; ср кроме 2 пары", "2456:* 1:1 3:2"),
        ("1-2 пары в пн, 3-4 пары в ср", "2456:* 1:3456 3:1256"),
        ("только пн, ср; 1-2 пары", "2456:* *:3456"),
        ("не раньше 2 пары, не позже 4 пары", "*:156"),
        ("только пн-пт, не позже 4 пары", "6:* *:56"),
        ("кроме пт после 3 пары", "5:456"),
        ("только 2-я пара", "*:13456"),
        ("крім понеділка", "1:*"),
        ("NOT ON FRIDAY, not the last pair", "5:* *:6"),
    ],
)
def test_what_a_wish_closes(text, closed):
    assert wish(text, WEEK) == (slots(closed), set(), None)


@pytest.mark.parametrize(
    "text",
    [
        "по 2 пары",
        "2 pairs on Monday",
        "не более 3 пар",
        "не ставить 2 пары",
        "кроме сб, 2 пары в пн",
        "только вс",
        "только пн; не пн",
        "пн с 3 пары",
        "пн 1 пара; 3 пара",
        "пн кроме 1 пары, ср кроме 2 пары",
        "до 4 пары",
        "не только пн",
        "только",
        "желательно",
    ],
)
def test_what_may_mean_two_things_is_not_understood(text):
    assert wish(text, WEEK) is None


def test_preferably_softens_only_its_own_part():
    text = "кроме субботы, желательно не 1-я пара"
    rules = problem_of(f"Subject|Group|Hours|Wishes\nA|G|32|{text}").rules
    assert (rules[1].state, rules[1].slots) == (State.HARD, slots("6:*"))
    assert (rules[2].state, rules[2].slots) == (State.SOFT, slots("12345:1"))


def test_a_strange_word_anywhere_leaves_the_whole_wish_unread():
    words = "пн ср-пт 1 2-3 пары pair кроме не только и , ; после с по желательно last - <"
    chance, understood = random.Random(1), 0
    for _ in range(4000):
        text = chance.choices(words.split(), k=chance.randint(1, 6))
        if found := wish(" ".join(text), WEEK):
            understood += 1
            assert found.closed | found.disliked < ALL
            text.insert(chance.randint(0, len(text)), "обед")
            assert wish(" ".join(text), WEEK) is None, text
    assert understood > 100
