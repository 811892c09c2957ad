from dataclasses import replace

from solver.model import About, Calendar, Period, Pin, Rule, State
from solver.model.deltas import apply
from storage.session.edits import wishes
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, by_id, college, keys, under


def painted(problem, about, owner):
    rules = (r for r in problem.rules.values() if (r.about, r.named) == (about, (owner,)))
    return {(rule.kind, rule.state.value): rule.slots for rule in rules}


async def test_three_brushes_and_on_to_the_next_teacher(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        # The Russian layout: ч is x, and ъ is ].
        await keys(user, "2<right><right>wdч<right>v<right><down>-<delete><down><down>+")
        user.snapshot("painter")
        await keys(user, "<pagedown>px]<enter><left><left>x<enter>")
        problem = user.session.problem
        assert painted(problem, About.TEACHERS, 1) == {
            ("unavailable", "hard"): {(0, period) for period in range(4)},
            ("unavailable", "soft"): {(1, 0), (1, 1), (2, 0)},
            ("within", "soft"): {(2, 3)},
        }
        assert painted(problem, About.TEACHERS, 2) == {
            ("unavailable", "hard"): {(day, 3) for day in range(5)}
        }
        assert problem.rules[4].slots == {(0, 2)}


async def test_closing_a_room_lists_what_moved(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await keys(user, "2<left><left>w<right>dx<enter><enter>")
        assert user.session.timetable[3].room != 2 or user.session.timetable[3].day != 1
        assert "Algebra" in under(user, "The last edit moved 1 lesson")


async def test_a_painting_over_a_pin_is_refused_and_stays_in_view(tmp_path):
    async with sitting(tmp_path / "p.db", college(pins={1: Pin(0, 0)}), TIMETABLE) as user:
        await keys(user, "2<right>wdx<enter>")
        assert "Physics" in user.notice
        await keys(user, "x<enter><enter>")
        assert painted(user.session.problem, About.GROUPS, 1) == {
            ("unavailable", "hard"): {(0, 1), (0, 2), (0, 3)}
        }


async def test_the_largest_week_scrolls(tmp_path):
    calendar = Calendar(
        tuple(f"D{n}" for n in range(62)), tuple(Period(f"P{n}") for n in range(62))
    )
    async with sitting(tmp_path / "p.db", college(calendar=calendar)) as user:
        await keys(user, "2<right>w" + "<right><down>" * 30)
        assert "D30" in user.text and "[" in next(s for s in user.text.split("\n") if "P30" in s)


def test_painting_keeps_weights_drops_empty_rules_and_leaves_shared_ones():
    own = Rule(1, "unavailable", About.TEACHERS, (1,), slots=frozenset({(0, 0)}))
    wish = replace(own, id=2, state=State.SOFT, weight=40, slots=frozenset({(1, 1)}))
    shared = replace(own, id=3, named=None, slots=frozenset({(4, 3)}))
    problem = college(rules=by_id(own, wish, shared))
    marks, given = wishes.marks_of(problem, About.TEACHERS, 1)
    assert given == {(4, 3): wishes.Mark.UNAVAILABLE}
    edit = wishes.paint(problem, About.TEACHERS, 1, marks, {(0, 0): wishes.Mark.DISLIKED})
    assert apply(problem, edit.deltas).rules == by_id(replace(wish, slots=own.slots), shared)
