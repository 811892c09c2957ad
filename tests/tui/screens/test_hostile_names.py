"""Names that look like markup, are very long or wide, or hold escape codes, on every screen."""

from dataclasses import replace

import pytest
from rich.cells import cell_len

from solver.model import About, Division
from storage.session import edits
from tests.tui.harness import HOSTILE, sitting
from tests.tui.screens.college import TIMETABLE, college, keys
from tui.widgets.text import clip

# Each step leaves the name in view.
STEPS = (
    *("2", "<enter>", "<escape><right>", "<enter>", "<escape>w", "<escape>d", "<escape><right>"),
    *("<right>", "<right>", "<enter>", "<escape><right>", "<enter><tab><tab> "),
    *("<escape><escape><escape>3", "x", "<escape><end><enter>", "<escape>4<right>", "5", "6"),
    *("<enter>", "<escape>b", "<enter>", "m", "<escape>7", "e<tab><tab> "),
)


def named(name):
    """The college, with the name in every place that holds one."""
    problem = college(name=name)
    tables = {
        table: {key: replace(row, name=name + "'" * key) for key, row in rows.items()}
        for table in ("teachers", "groups", "buildings", "rooms")
        if (rows := getattr(problem, table))
    }
    tables["groups"][2] = replace(tables["groups"][2], divisions=(Division(2, name),))
    words = {"subject": name, "kind": name, "note": name, "tags": frozenset({name})}
    lessons = {key: replace(lesson, **words) for key, lesson in problem.lessons.items()}
    rules = {**problem.rules, 1: replace(problem.rules[1], about=About.GROUPS, named=(1,))}
    calendar = replace(problem.calendar, days=(name, *problem.calendar.days[1:]))
    return replace(problem, calendar=calendar, lessons=lessons, rules=rules, **tables)


@pytest.mark.parametrize(
    "name",
    ["Math [lab] Room [/]", "高ج\x1b[2J " + " ".join(HOSTILE)],
    ids=["markup", "wide, long and escapes"],
)
async def test_a_name_shows_as_text(tmp_path, name):
    async def candidates():
        return [TIMETABLE | {5: TIMETABLE[5]._replace(period=1)}, TIMETABLE]

    async with sitting(tmp_path / "p.db", named(name), TIMETABLE) as user:
        session = user.session
        session.candidates = candidates
        await session.save_version(name[:60])
        await session.edit(edits.unplace(session.problem, 5))
        for step in STEPS:
            await keys(user, step)
            _tabs, *lines = user.text.splitlines()
            assert clip(name, 8, "").strip() in "\n".join(lines), (step, user.text)
            assert all(line.isprintable() and cell_len(line) <= 80 for line in lines), step
        assert session.problem == named(name)
