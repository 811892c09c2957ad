import os
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import pytest

from solver.model import Calendar, Period, Placement, Problem, Source
from tests.storage.formats.sheets.books import HEADER, as_csv, problem_of
from tests.tui.harness import sitting

EMPTY = Problem(Calendar(("Mon", "Tue", "Wed"), tuple(map(Period, "1234"))))
TERSE = """
    Subject|Who|Teacher|H|Term
    Math [lab]|G-1|Room [/]|48|1
    Optics|g 1|\x1b[31mred|8|1
    Logic|G-1||32|2
"""
LOAD = f"{HEADER}\nA|L|G|T1|32|16\nB|L|G|T2|32|16"
LISTED = "Day|Pair|Subject|Group|Teacher\nMon|1|A|G|T1\nTue|3|B|G|T2"


def slots(user):
    lessons = user.session.problem.lessons
    return {lessons[key].subject: at[:2] for key, at in user.session.timetable.items()}


def subjects(user):
    return [lesson.subject for lesson in user.session.problem.lessons.values()]


BLOCKS = """
    Marlow A.B.
    Subject|Programme|No|Hours|Teacher
    Optics|PH|1|32|Dean
    Nerys C.D.
    Logic|PH|2|32|Dean
"""


async def keys(user, *pressed):
    for key in pressed:
        await user.press(key)
    await user.app.workers.wait_for_complete()
    await user.idle()


async def point(user, words):
    await keys(user, "enter")
    await user.type(words)
    await keys(user, "enter")


async def test_a_load_is_asked_about_and_imported_by_keys(tmp_path):
    (tmp_path / "terse.csv").write_bytes(as_csv(TERSE))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", *"ters", "enter")
        user.snapshot("import_sheet")
        for question in ("“Group”", "“Hours in the term”", "several terms", "another spelling"):
            await keys(user, "enter")
            assert question in user.text.partition("A question")[2]
            await keys(user, "enter")
        await keys(user, "d", "5", "enter", "enter", "enter")
        user.snapshot("import_report")
        assert not subjects(user)
        await user.press("enter")
        problem = user.session.problem
        assert subjects(user) == ["Math [lab]", "Math [lab]", "Optics"]
        assert (len(problem.groups), len(problem.calendar.days)) == (1, 5)
        assert problem.rules
        await user.press("u", "enter")
        assert not subjects(user)
    async with sitting(tmp_path / "p.db") as user:
        await keys(user, "i", "enter")
        assert "Lessons: 3," in user.text
        assert "Questions: 0" in user.text


async def test_a_sheet_is_corrected_by_pointing_and_offered_to_another_project(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(BLOCKS))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter", "tab", "home", "left", "left", "left")
        await point(user, "titles teacher")
        await keys(user, "down", "down", "right")
        await point(user, "group:")
        await keys(user, "right")
        await point(user, "add group")
        assert "1 × Optics, group PH-1; Marlow A.B." in user.text
        await keys(user, "u")
        assert "1 × Optics, group PH; Marlow A.B." in user.text
        await point(user, "add group")
        await keys(user, "ctrl+g", "enter")
        made = user.session.problem
        assert [one.name for one in made.teachers.values()] == ["Marlow A.B.", "Nerys C.D."]
        assert [one.name for one in made.groups.values()] == ["PH-1", "PH-2"]
    async with sitting(tmp_path / "next.db", EMPTY) as user:
        await keys(user, "i", "enter")
        assert "imported a sheet with these headings before" in user.text
        await keys(user, "enter", "enter", "enter")
        assert user.session.problem.lessons == made.lessons


async def test_the_likeliest_answers_are_taken_at_once(tmp_path):
    (tmp_path / "terse.csv").write_bytes(as_csv(TERSE))
    async with sitting(tmp_path / "p.db", EMPTY, env={"NO_COLOR": "1"}) as user:
        await keys(user, "i", "enter", "ctrl+y")
        assert "= Where is “Group”? “Who”" in user.text
        await keys(user, "enter", "enter")
        assert subjects(user) == ["Math [lab]", "Math [lab]", "Optics"]


async def test_the_keys_say_how_many_questions_stand_in_the_way(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv("Subject|Group|Hours\nMaps|G-1|32\nDams|G-1|lots"))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter", "ctrl+g")
        assert "Answer the open questions first: 1." in user.text
        await keys(user, "ctrl+y")
        assert "which are left to you: 1." in user.text


async def test_a_click_on_a_letter_asks_what_the_column_is(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(LOAD))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter")
        lines = user.text.splitlines()
        y = next(at for at, line in enumerate(lines) if "D Teacher" in line)
        await user.pilot.click(offset=(lines[y].index("D Teacher"), y + 3))
        await keys(user)
        assert "D3 Teacher: T2" in user.text
        await user.pilot.click(offset=(lines[y].index("D Teacher"), y))
        await keys(user, *"not to", "enter")
        assert "teachers: 0" in user.text
        await keys(user, "escape")
        assert "drop your answers?" in user.text


async def test_typed_text_imports_nothing(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(LOAD))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter")
        for word in ("Пётр", "да", "yes"):
            await user.press(*word, "enter")
        assert "Import report" in user.text
        assert user.session.problem == replace(EMPTY, identity=user.session.problem.identity)


async def test_differences_are_shown_before_they_are_made(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(f"{HEADER}\nA|L|G|T3|32|16"))
    (tmp_path / "b.csv").write_bytes(as_csv(f"{HEADER}\nC|L|G|T1|32|16"))
    async with sitting(tmp_path / "p.db", problem_of(LOAD)) as user:
        await keys(user, "i", "tab", "tab", "enter", "enter")
        user.snapshot("import_differences")
        await user.press("escape")
        assert subjects(user) == ["A", "B"]
        await keys(user, "]")
        assert "b.csv (2/2)" in user.text
        await keys(user, "ctrl+g", "tab", "enter")
        assert subjects(user) == ["A", "B", "C"]


async def test_rooms_alone_go_to_placed_lessons(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv("Room|Seats\n101|30"))
    async with sitting(tmp_path / "p.db", problem_of(LOAD), {1: Placement(0, 0)}) as user:
        await keys(user, "i", "enter", "enter", "enter")
        assert subjects(user) == ["A", "B"]
        assert user.session.timetable[1] == Placement(0, 0, room=1)


async def test_errors_lead_to_their_cells_and_block_until_the_file_is_mended(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(LOAD.replace("32", "lots")))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter")
        assert "a.csv, rows 2-3, column E" in user.text
        await keys(user, "n", "n", "ctrl+g")
        assert "E3 Hours in the term: lots" in user.text
        (tmp_path / "a.csv").write_bytes(as_csv(LOAD))
        await keys(user, "r", "ctrl+g", "enter")
        assert subjects(user) == ["A", "B"]


async def test_a_timetable_comes_in_with_its_clash_which_leads_to_its_cells(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(LISTED + "\nMon|1|C|H|T1"))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter")
        assert "Clashes: 1" in user.text
        await keys(user, "down", "n", "n")
        assert "1 × C, group H; T1; Mon 1" in user.text
        await keys(user, "ctrl+g", "enter")
        assert slots(user)["B"] == (1, 2)
        assert [*slots(user).values()].count((0, 0)) == 1
        assert "Moved to repair clashes: 1." in user.notice


@pytest.mark.parametrize("use", ["version", "start:", "faculty", "own:"])
async def test_the_dispatcher_says_what_a_timetable_is_to_the_project(tmp_path, use):
    (tmp_path / "a.csv").write_bytes(as_csv(LISTED))
    async with sitting(tmp_path / "p.db", problem_of(LOAD)) as user:
        await keys(user, "i", "enter", "ctrl+g", *use, "enter", "enter")
        placed = use in ("start:", "own:")
        assert slots(user) == ({"A": (0, 0), "B": (1, 2)} if placed else {})
        rules = user.session.problem.rules.values()
        busy = [rule.slots for rule in rules if rule.source is Source.TIMETABLE]
        assert busy == [{(0, 0)}, {(1, 2)}] * (use == "faculty")
        if use == "version":
            assert [one.name for one in await user.session.versions()] == ["a.csv"]


async def test_a_file_that_does_not_open_is_named(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04")
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "enter")
        assert "a.xlsx: The file is damaged" in user.notice


async def test_the_template_is_written_and_listed(tmp_path):
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        for key in ("i", "ctrl+t", "enter"):
            await user.press(key)
        assert "[ ] load.xlsx" in user.text


async def test_tab_marks_and_goes_down_and_the_desk_then_has_the_groups(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.csv").write_bytes(as_csv(f"{HEADER}\n{name}|L|G|T1|32|16"))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await keys(user, "i", "tab", "tab")
        assert "[x] a.csv" in user.text and "[x] b.csv" in user.text
        await keys(user, "enter", "ctrl+g", "enter")
        assert subjects(user) == ["a", "b"]
        assert user.app.focused.id == "groups" and "▶G" in user.text and "›T1" in user.text


async def test_a_mapping_of_the_first_release_is_offered(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv("What|Whom|Some|More\nA|G|32|64"))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        kept = Path(os.environ["XDG_CONFIG_HOME"], "opora", "columns")
        kept.mkdir(parents=True)
        name = sha256(b"what|whom|some|more").hexdigest()[:16]
        (kept / f"{name}.json").write_text('{"subject": "What", "group": "Whom", "hours": "More"}')
        await keys(user, "i", "enter")
        assert "with these headings before" in user.text
        await keys(user, "enter", "enter", "enter")
        assert subjects(user) == ["A", "A"]
